"""What a text takes among the names of one table."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from fnmatch import translate
from functools import cached_property
from itertools import islice, pairwise
from typing import Any

from rigidez.model import Member, Phrase
from rigidez.text import input_pattern
from rigidez.workbook.log import Refused
from rigidez.workbook.selecting.planes import PLANE, Planes
from rigidez.workbook.words import fold, folded, nearest, shortened

WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,14}")
SUGGESTED = 100  # the most misspelt names that get a suggestion, and the most of a kind that each is compared with

_PREPARING = 4000  # a new pattern or plane takes about as long as going through this many names
_ALL = folded("all")
_RUN = re.compile(rf"([0-9]{{1,15}})\s+{input_pattern('to')}\s+([0-9]{{1,15}})", re.IGNORECASE)
_COMMA, _AND = r"[,\n]", rf",|\s{input_pattern('and')}\s"


class Picker:
    """A real name goes first; then a run, `all`, a group, a section, planes, and a pattern.

    A subclass says what becomes of a warning, and may limit the work. With `earlier`, texts are read as in format 1:
    whatever it accepted takes the same names in the same order, and a name taken twice is refused.
    """

    def __init__(self, names: Iterable[str], sheet: Phrase, earlier: bool = False) -> None:
        self.names, self.sheet, self.earlier = dict.fromkeys(names), sheet, earlier
        self.planes: Planes | None = None
        self.groups: dict[str, list[str]] = {}
        self.sections: dict[str, list[str]] = {}
        self._on_planes: dict[str, tuple[list[str], list[str]]] = {}
        self._matches: dict[str, list[str]] = {}
        self._nearest: dict[str, str | None] = {}

    def know_members(self, members: Sequence[Member], typed: Mapping[str, str], spellings: Mapping[str, str]) -> None:
        """A member counts under its own section, or else those of its segments.

        `typed` has the sections' names by member. `spellings` lead from a profile's other names to that of its section.
        """
        for member in members:
            for group in member.groups if isinstance(member.groups, tuple) else ():
                self.groups.setdefault(group, []).append(member.name)
            own = (member.section.name if member.section else "") or typed.get(member.name)
            along = (s.name for segment in member.segments for s in (segment.section, segment.end_section) if s)
            for section in (own,) if own else dict.fromkeys(along):
                if section and isinstance(section, str):
                    self.sections.setdefault(spellings.get(section, section), []).append(member.name)
        self.sections |= {other: self.sections[name] for other, name in spellings.items() if name in self.sections}

    def warn(self, key: str, /, **values: Any) -> None:
        raise NotImplementedError

    def spend(self, names: int) -> None:
        """Told before that many names are searched or gathered."""

    def pick(self, text: str) -> list[str]:
        """Each name once, in the order of the items. An item that is nothing else is passed on as a name."""
        chosen: dict[str, None] = {}
        self.spend(len(text) // 4)
        items = self._items(text)
        for item in items if self.earlier else dict.fromkeys(items):
            names = self._expand(item)
            self.spend(len(names))
            if self.earlier and (again := next((name for name in names if name in chosen), None)) is not None:
                raise Refused("repeated_in_list", name=shortened(again))
            chosen |= dict.fromkeys(names)
        if not chosen:
            raise Refused("empty_selection.run", text=shortened(text), sheet=self.sheet)
        self._warn_of_levels(items)
        return list(chosen)

    def _items(self, text: str) -> list[str]:
        """Commas and spaces part a list only where every piece is a name, and the whole is no decimal name.

        Only commas part groups and patterns, since `roof beams` or `beams and P*` may mean what both have in common.
        """
        if text in self.names or (self._is_set(text) and not self.earlier):
            return [text]
        items = _pieces(text, ";")
        if len(items) != 1 or _RUN.fullmatch(text) or text.replace(",", ".") in self.names:
            return items
        for separator in (_COMMA, r"[\s,]", _AND):
            pieces = _pieces(items[0], separator)
            if all(piece in self.names or _RUN.fullmatch(piece) for piece in pieces):
                return pieces
        if self._is_set(text):
            return [text]
        if len(pieces := _pieces(items[0], _COMMA)) > 1 and not self._matching(items[0]):
            known = (p in self.names or self._is_set(p) or _RUN.fullmatch(p) or self._matching(p) for p in pieces)
            return pieces if all(known) else items
        return items

    def _is_set(self, item: str) -> bool:
        return item in self.groups or item in self.sections

    def _expand(self, item: str) -> Sequence[str]:
        if item in self.names:
            if self.groups.get(item, [item]) != [item]:
                self.warn("shadowed_group", name=shortened(item))
            return (item,)
        if run := _RUN.fullmatch(item):
            return self._run(item, int(run[1]), int(run[2]))
        if fold(item) in _ALL and (self.earlier or item.isalpha() or not (self._is_set(item) or _is_pattern(item))):
            return list(self.names)
        if self._is_set(item):
            return self.groups.get(item) or self._of_section(item)
        if self.planes and PLANE.match(item) and not _is_pattern(item):
            return self._on(item, self.planes)
        if _is_pattern(item):
            if not (names := self._matching(item)):
                raise Refused("empty_selection.pattern", text=shortened(item), sheet=self.sheet)
            return names
        return self.unknown(item)

    def unknown(self, item: str) -> Sequence[str]:
        """Refused here if it is likely a slip for a group or a section, which validation knows nothing of."""
        if item not in self._nearest and len(self._nearest) < SUGGESTED and (self.groups or self.sections):
            known = (self.groups, self.sections, self.names)
            self._nearest[item] = nearest(item, (name for names in known for name in islice(names, SUGGESTED)))
        if (near := self._nearest.get(item)) and near not in self.names:
            raise Refused("unknown_name.set", name=shortened(item), near=shortened(near))
        return (item,)

    def _run(self, item: str, first: int, last: int) -> list[str]:
        low, high = sorted((first, last))
        numbers = self._numbers[bisect_left(self._numbers, low) : bisect_right(self._numbers, high)]
        if not numbers:
            raise Refused("empty_selection.run", text=item, sheet=self.sheet)
        return [str(number) for number in (numbers if first == low or self.earlier else numbers[::-1])]

    def _of_section(self, item: str) -> list[str]:
        if others := [name for name in self._alike[_squeezed(item)] if self.sections[name] is not self.sections[item]]:
            self.warn("section_spelling", name=shortened(item), other=shortened(others[0]))
        return self.sections[item]

    def _on(self, item: str, planes: Planes) -> list[str]:
        if item not in self._on_planes:
            self.spend(_PREPARING + len(self.names) // 4)
            self._on_planes[item] = planes.find(item)
        names, near = self._on_planes[item]
        if near:
            self.warn("off_plane", text=shortened(item), names=shortened(", ".join(map(str, near[:40]))))
        return names

    def _matching(self, item: str) -> list[str]:
        """`translate` never goes back past a `*`, so the work is at most a name's length times the pattern's."""
        if not _is_pattern(item):
            return []
        if item not in self._matches:
            self.spend((_PREPARING + len(self.names) + self._characters // 16) * (1 + len(item) // 16))
            pattern = re.compile(translate(item.replace("[", "[[]")))
            self._matches[item] = list(filter(pattern.match, self.names))
        return self._matches[item]

    def _warn_of_levels(self, items: Sequence[str]) -> None:
        """In `Z = 3; 6`, the 6 is a name."""
        for plane, name in pairwise(items):
            if self.planes and plane in self._on_planes and name in self.names and WHOLE_NUMBER.fullmatch(name):
                self.spend(len(self.names) // 4)
                if self.planes.has_level(plane, int(name)):
                    self.warn("name_after_plane", name=name, text=shortened(plane))

    @cached_property
    def _numbers(self) -> list[int]:
        return sorted(int(name) for name in self.names if WHOLE_NUMBER.fullmatch(name))

    @cached_property
    def _characters(self) -> int:
        return sum(map(len, self.names))

    @cached_property
    def _alike(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self.sections:
            found.setdefault(_squeezed(name), []).append(name)
        return found


def _pieces(text: str, separator: str) -> list[str]:
    return list(filter(None, map(str.strip, re.split(separator, text))))


def _is_pattern(item: str) -> bool:
    return "*" in item or "?" in item


def _squeezed(name: str) -> str:
    return "".join(name.split()).casefold()
