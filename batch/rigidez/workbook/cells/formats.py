"""What a number is under its format: a date, a truth value, or the number and unit that are shown, unrounded."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

from rigidez.model.units import Dimension, convert, parse_unit
from rigidez.text import input_pattern
from rigidez.workbook.cells.book import MULTIPLES, UNKNOWN_UNIT, Cell, PlusMinus, Suffixed, Undecided, Unusable
from rigidez.workbook.cells.format_codes import Section, parse_code

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt, "<=": operator.le, "=": operator.eq, "<>": operator.ne, "!=": operator.ne,
    ">=": operator.ge, ">": operator.gt,
}  # fmt: skip
PLUS_MINUS = re.compile(r"±|\+ ?/? ?[-−–]")
_BUILT_IN = {
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "d"),
    **dict.fromkeys((9, 10, 67, 68), "0%"),
}
_MINUS = re.compile(r"(?:^[\s(]*|[=:]\s*)[-−–](?![-−–])|\s[-−–]$")
_ORNAMENT = re.compile(r"""^[^\w%‰°º˚"'″′/×℃℉]+|[^\w%‰°º˚"'″′℃℉]+$""")
_WORD = re.compile(r"""[°º]?[^\W\d_]+|[%‰°º″′℃℉]|(?<!\w)["'](?!\w)""")
_OTHER_UNITS = re.compile(r"‰|[µμ](?:m|rad)|mN|Mg|GN|(?i:km|yds?|yards?|bar|atm|hpa|msi|tsf|gon)")
_PLURAL = re.compile(r"(?i)\b(?:(kg|tn|kn|[cm]m)s|(m)ts)\b")
_MULTIPLIER = re.compile(rf"(?i)[x×*] ?1[ ,.]?000|\b{input_pattern('multipliers')}\b")
_SYMBOL = re.compile(r"[A-Z][a-z]?\d?|[a-z]\d?")  # before a number, Mn and t may be symbols as well as units
_ONE = Fraction(1)
_NUMERAL = re.compile(r"[-+−]?[\d.,\s]*\d")


class _Meaning(NamedTuple):
    """Of one section. The stored number is multiplied by `scale`, and negated by `minus`. See also `Suffixed`."""

    scale: Fraction = _ONE
    suffix: str = ""
    doubts: tuple[str, ...] = ()
    surprising: bool = False
    minus: bool = False
    plus_minus: bool = False


class NumberFormat:
    def __init__(self, sections: Sequence[Section], since_1904: bool = False) -> None:
        self.since_1904 = since_1904
        numbers = [section for section in sections if section.kind != "text"]
        if any(section.kind == "unclear" and not section.condition for section in numbers[:-1]):
            numbers = [Section("unclear", after=" ".join(f"{s.before} {s.after}" for s in numbers))]
        conditions = list(takewhile(bool, (section.condition for section in numbers)))
        numbers = [*numbers, Section()][: len(conditions) + 1]
        self._conditions = [(place, COMPARISONS[c[0]], c[1]) for place, c in enumerate(conditions) if c]
        self._settled = [[(own, _settle(own, other, numbers)) for other in numbers] for own in numbers]
        self.has_text = any(section.before.strip() or section.after.strip() for section in numbers)
        tail = numbers[0].after.lstrip()
        self._tail = tail if tail == tail.rstrip() and parse_unit(tail) else ""
        texts = (_meaning(section) for section in sections if section.kind == "text")
        self.text_unit = next((text.suffix for text in texts if text.suffix), "")

    @cached_property
    def is_plain(self) -> bool:
        """Whether every number stands as it is stored."""
        settled = [pair for pairs in self._settled for pair in pairs]
        kinds = {section.kind for section, _ in settled}
        if self.text_unit or kinds & {"date", "truth"}:
            return False
        if all(limit == 0 for _, _, limit in self._conditions):
            return type(self.read(1.0)) is type(self.read(-1.0)) is float
        return all(meaning is None for _, meaning in settled)

    def read(self, stored: float) -> Cell:
        own = other = 0
        if self._conditions:
            own, other = self._choose(stored), self._choose(abs(stored))
        section, meaning = self._settled[own][other]
        if section.kind == "date":
            return _date(stored, self.since_1904)
        if section.kind == "truth":
            return bool(stored)
        if meaning is None:
            return stored
        scale, suffix, doubts, surprising, flipped, plus_minus = meaning
        number = stored if scale is _ONE else convert(stored, scale)
        if not stored:
            return Suffixed.of(number, suffix, stored, doubts, tail=self._tail)
        kind = PlusMinus if plus_minus else Suffixed
        return kind.of(-number if flipped else number, suffix, stored, doubts, surprising or flipped, self._tail)

    def read_text(self, cell: Cell) -> Cell:
        """A number kept as text takes the unit that the format shows after texts."""
        takes_unit = self.text_unit and isinstance(cell, str) and _NUMERAL.fullmatch(cell)
        return f"{cell} {self.text_unit}" if takes_unit else cell

    def _choose(self, number: float) -> int:
        for place, holds, limit in self._conditions:
            if holds(number, limit):
                return place
        return len(self._conditions)


def _settle(section: Section, positive: Section, sections: Sequence[Section]) -> _Meaning | None:
    """How to read a number shown by `section`, whose magnitude would be shown by `positive`. None: as it stands."""
    meaning = _meaning(section)
    if section.kind == "words":  # the number counts although it is hidden, in the unit that its fellows show
        fellow = next((_meaning(other) for other in sections if other.kind == "number"), _Meaning())
        meaning = fellow._replace(surprising=not section.before.strip(), minus=False)
    elif positive is not section:  # which shows the sign in its own way: by a minus, brackets, a colour or a word
        hides_sign = not meaning.minus and _look(section) == _look(positive)
        drops_unit = bool(_meaning(positive).suffix) and not meaning.suffix
        flipped = _meaning(positive).minus and not meaning.minus
        meaning = meaning._replace(surprising=meaning.surprising or hides_sign or drops_unit, minus=flipped)
    meaning = meaning._replace(plus_minus=bool(PLUS_MINUS.search(f"{section.before} {section.after}")))
    return None if meaning == _Meaning() else meaning._replace(scale=_ONE if meaning.scale == 1 else meaning.scale)


@lru_cache(maxsize=1024)
def excel_format(number: int, code: str | None, since_1904: bool) -> NumberFormat:
    """Excel's format `number`, whose `code` may be built in."""
    return NumberFormat(parse_code(code or _BUILT_IN.get(number, "0")), since_1904)


def one_of(cells: Sequence[Cell]) -> Cell:
    """A number that may be shown in any of these ways. It stands as the first, in doubt if the units differ."""
    shown = [cell if isinstance(cell, Suffixed) else Suffixed.of(cell, "") for cell in cells if isinstance(cell, float)]
    if not isinstance(cells[0], float) or len({(float(cell), cell.suffix) for cell in shown}) == 1:
        return cells[0]
    first, suffixes = shown[0], list(dict.fromkeys(cell.suffix for cell in shown if cell.suffix))
    if not suffixes:
        return Suffixed.of(first, "", first.stored, surprising=True)
    doubts = [unit for cell in shown for unit in cell.doubts or [cell.suffix] if unit]
    doubts += [UNKNOWN_UNIT] * (len(set(shown)) > 1)
    undecided = Undecided.of(first, " | ".join(suffixes), first.stored, tuple(doubts), tail=first.tail)
    undecided.options = tuple(shown)
    return undecided


def _look(section: Section) -> Section:
    return replace(section, before=section.before.strip(), after=section.after.strip(), condition=None)


@lru_cache(maxsize=1024)
def _meaning(section: Section) -> _Meaning:
    scale, shown = section.scale, " ".join(f"{section.before} {section.after}".split())
    if section.kind == "unclear":
        return _Meaning(suffix=shown, doubts=(UNKNOWN_UNIT,)) if _units_in(shown) else _Meaning()
    minus = bool(_MINUS.search(section.before)) and not section.after.rstrip().endswith(("-", "−", "–"))
    label, before = _split_label(section.before)
    after, is_symbol = _ORNAMENT.sub("", section.after), _SYMBOL.fullmatch(before)
    if section.percent:
        return _Meaning(scale, "%", minus=minus)
    if after.startswith("%") or before == "%":  # the sign is only text: 50 shows as 50%
        return _Meaning(scale / 100, "%", minus=minus)
    if scale != 1 and after in MULTIPLES:
        return _Meaning(suffix=after, doubts=(UNKNOWN_UNIT,))
    for text, other in ((after, "" if is_symbol else before), ("" if is_symbol else before, after)):
        if (unit := parse_unit(text)) and set(_units_in(f"{label} {other}")) <= {text}:
            if unit.dimension == Dimension():  # such as ×10⁶
                return _Meaning(scale * unit.size, minus=minus)
            return _Meaning(scale, text, minus=minus)
    if is_symbol and before not in ("N", "T", "t", "m", "k", "Pa", "Kg", "Tn"):
        before = ""
    doubts = _units_in(after) + _units_in(label) + _units_in(before)
    if _MULTIPLIER.search(shown):  # it undoes the scale, or with none it is one that the stored number lacks
        if scale == 1:
            return _Meaning(suffix=shown, doubts=(UNKNOWN_UNIT,))
        return _Meaning(suffix=" ".join(doubts), doubts=doubts, surprising=True, minus=minus)
    if doubts:
        return _Meaning(scale, shown, doubts, minus=minus)
    if scale != 1 and _WORD.search(after):  # a word that may undo the scale
        return _Meaning(surprising=True, minus=minus)
    return _Meaning(scale, surprising=scale != 1, minus=minus)


def _split_label(text: str) -> tuple[str, str]:
    """What stands before the number: a label such as `P [tf] =` without its symbol, and the rest."""
    label, mark, rest = text.replace("=", "=:").rpartition(":")
    if mark and (label.endswith("=") or _SYMBOL.fullmatch(label.strip())):
        label = re.sub(r"^\s*\w+", "", label)
    return label, _ORNAMENT.sub("", rest)


def _units_in(text: str) -> tuple[str, ...]:
    """The units among other words. After the first word, a lone capital is a symbol, as in `kN (C)`."""
    found: list[str] = []
    text = _PLURAL.sub(r"\1\2", text)
    for place, piece in enumerate(_ORNAMENT.sub("", piece) for piece in text.split()):
        if place and len(piece) == 1 and piece.isupper() and piece != "N":
            continue
        if not piece.isdigit() and parse_unit(piece):
            found.append(piece)
        elif units := [word for word in _WORD.findall(piece) if parse_unit(word) or _OTHER_UNITS.fullmatch(word)]:
            found += units + ["m"] * ("/" in piece)  # what divides by an unknown word is at best per metre
    return tuple(found)


def _date(days: float, since_1904: bool) -> Unusable:
    try:
        moment = (datetime(1904, 1, 1) if since_1904 else datetime(1899, 12, 30)) + timedelta(days=days)
    except (OverflowError, ValueError):
        return Unusable("date", f"{days:g}")
    return Unusable("date", moment.strftime("%H:%M") if 0 <= days < 1 else moment.date().isoformat())
