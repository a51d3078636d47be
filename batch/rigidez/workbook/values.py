"""From one cell to one value. What can't be used raises `Refused`."""

import math
import operator
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rigidez.model.units import QUANTITIES, UnitSystem, convert, parse_unit
from rigidez.text import Phrase, input_words
from rigidez.workbook.cells import Cell, Suffixed, Unusable
from rigidez.workbook.log import Refused
from rigidez.workbook.numerals import split_number
from rigidez.workbook.schema.keywords import FLAG, Keywords
from rigidez.workbook.words import fold, folded, nearest, shortened

DASHES = frozenset({"-", "–", "—", "−", "--", "---", "[-]", "(-)", "[–]", "[]", "[ ]"})  # blank, as people write it
_DITTOS = frozenset({'"', '""', "''", "“", "”", "〃", "„", "»", "↓", *input_words("ditto")})
_UNUSABLE = {"error": "error_value", "formula": "uncalculated", "date": "date"}
_WAY = re.compile(r"([-+]?)U?([XYZ])([-+]?)")


class Amount(NamedTuple):
    """A number and its unit as typed; no unit means the project's. `doubtful` is its cell, if that is in doubt."""

    number: float
    unit: str = ""
    doubtful: Suffixed | None = None


class Share(NamedTuple):
    """Such as L/300."""

    divisor: float


def refuse_unusable(cell: Cell) -> None:
    if isinstance(cell, Unusable):
        raise Refused(_UNUSABLE[cell.kind], text=shortened(cell.text))


def as_text(cell: Cell) -> str:
    """Any cell as its user would say it: the number 1.0 is `1`. A number format doesn't change a name."""
    if isinstance(cell, Suffixed) and cell.suffix != "%":
        cell = cell.stored
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e16 else f"{cell:.15g}"
    return cell if isinstance(cell, str) else cell.text


def read_text(cell: Cell) -> str:
    if isinstance(cell, Unusable) and cell.kind != "date":
        refuse_unusable(cell)
    return as_text(cell)


def read_name(cell: Cell) -> str:
    if isinstance(cell, str):
        if cell.lower() in _DITTOS:
            raise Refused("ditto", text=cell)
        return cell
    refuse_unusable(cell)
    if isinstance(cell, bool) or (isinstance(cell, float) and not math.isfinite(cell)):
        raise Refused("not_a_name", text=as_text(cell))
    return as_text(cell)


def read_amount(cell: Cell, header_unit: str = "") -> Amount:
    """A unit in the cell, or shown by its number format, goes before that of its header."""
    refuse_unusable(cell)
    if isinstance(cell, str):
        number, unit = split_number(cell) or (math.nan, "")
        unit = unit[1:-1].strip() if unit[:1] + unit[-1:] in ("[]", "()") else unit
        if unit and not re.search(r"[^\W\d_]|[%°\"'″′]", unit):
            number = math.nan
    elif isinstance(cell, Suffixed) and cell.doubts and cell and math.isfinite(cell):
        if header_unit == "%":
            raise Refused("unclear_format", text=shortened(cell.suffix))
        return Amount(float(cell), header_unit, cell)
    elif isinstance(cell, Suffixed) and cell.suffix == "%":
        number, unit = float(f"{cell * 100:.15g}"), "%"
    else:
        number = cell if isinstance(cell, float) else math.nan
        unit = cell.suffix if isinstance(cell, Suffixed) and not cell.doubts else ""
    if not math.isfinite(number):
        raise Refused("not_a_number", text=shortened(as_text(cell)))
    return Amount(float(number), unit or header_unit)


def read_limit(cell: Cell, header_unit: str = "") -> Amount | Share:
    whole, slash, divisor = as_text(cell).partition("/")
    if slash and isinstance(cell, str) and fold(whole) in folded("whole_length"):
        number, rest = split_number(divisor.strip()) or (0.0, "?")
        if rest or not math.isfinite(number):
            raise Refused("not_a_number", text=shortened(cell))
        return Share(number)
    return read_amount(cell, header_unit)


def in_units(amount: Amount, quantity: str, units: UnitSystem) -> float:
    if amount.doubtful is not None:
        in_use = unit_ratio(amount.unit, quantity, units) if amount.unit else Fraction(1)
        if not all(_agrees(unit, quantity, in_use, units) for unit in amount.doubtful.doubts):
            raise Refused("unclear_format", text=shortened(amount.doubtful.suffix))
    if not amount.unit:
        return amount.number
    number = convert(amount.number, unit_ratio(amount.unit, quantity, units))
    if not math.isfinite(number):
        raise Refused("not_a_number", text=f"{amount.number:g} {amount.unit}")
    return number


def read_numbers(cell: Cell, header_unit: str, quantity: str, units: UnitSystem) -> tuple[float, ...]:
    """One, or a list such as `3.5; 6.5`. In `350; 650 cm` it is unclear which of them the unit is for."""
    items: list[Cell] = [item.strip() for item in cell.split(";") if item.strip()] if isinstance(cell, str) else []
    amounts = [read_amount(item, header_unit) for item in items or [cell]]
    if len({bool(amount.unit) for amount in amounts}) > 1:
        raise Refused("some_units", text=shortened(as_text(cell)))
    return tuple(in_units(amount, quantity, units) for amount in amounts)


def _agrees(text: str, quantity: str, in_use: Fraction, units: UnitSystem) -> bool:
    """Whether a unit that a format mentions makes no difference: it is in use, or measures something else."""
    if (unit := parse_unit(text, units.metric)) is None:
        return False
    if (ratio := units.ratio(unit, quantity)) is not None:
        return ratio == in_use
    if any(unit.dimension) and not any(map(operator.mul, unit.dimension, QUANTITIES[quantity])):
        return True
    return in_use == 1 and any(units.ratio(unit, other) == 1 for other in QUANTITIES)


@lru_cache(maxsize=1024)
def unit_ratio(text: str, quantity: str, units: UnitSystem) -> Fraction:
    example = units.label(quantity)
    values = {"unit": shortened(text), "quantity": Phrase(f"schema.quantity.{quantity}"), "example": example}
    variant = "measure" if example else "number"
    if (unit := parse_unit(text, units.metric)) is None:
        raise Refused(f"unknown_unit.{variant}", **values)
    ratio = units.ratio(unit, quantity)
    if ratio is None:
        raise Refused(f"wrong_dimension.{variant}", **values)
    return ratio


def read_keyword(cell: Cell, keywords: Keywords, language: str) -> str | None:
    refuse_unusable(cell)
    text = as_text(cell)
    if (word := fold(text)) in keywords.lookup:
        return keywords.lookup[word]
    names = keywords.names(language)
    if near := nearest(text, names):
        raise Refused("unknown_keyword.near", text=shortened(text), near=near, words=names)
    raise Refused("unknown_keyword.far", text=shortened(text), words=names)


def read_keywords(cell: Cell, keywords: Keywords, language: str) -> tuple[str, ...]:
    refuse_unusable(cell)
    found = (read_keyword(word, keywords, language) for word in re.split(r"[\s,;+]+", as_text(cell)) if word)
    return tuple(dict.fromkeys(word for word in found if word))


def read_ways(cell: Cell) -> tuple[str, ...]:
    """Such as `UZ+ UX-`, or with the signs first."""
    text = as_text(cell)
    words = re.findall(r"[^\s,;]+", re.sub("[−–]", "-", text.upper()))
    ways = [_WAY.fullmatch(word) for word in words]
    if not (ways and all(way and len(way[1] + way[3]) == 1 for way in ways)):
        raise Refused("not_a_way", text=shortened(text))
    return tuple(dict.fromkeys(f"U{way[2]}{way[1]}{way[3]}" for way in ways if way))


def read_flag(cell: Cell) -> bool:
    refuse_unusable(cell)
    text = as_text(cell)
    word = FLAG.lookup.get(re.sub(r"^([01])[.,]0+$", r"\1", text) if text[0].isdigit() else fold(text))
    if word is None:
        raise Refused("not_a_flag", text=shortened(text))
    return word == "yes"


def looks_numeric(cell: Cell) -> bool:
    """A number, or a text that is one, with a unit or without."""
    if not isinstance(cell, str):
        return isinstance(cell, float)
    try:
        found = split_number(cell)
    except Refused:
        return True
    return found is not None and (not found[1] or parse_unit(found[1]) is not None)
