"""Names are unique and unambiguous, and every name that a record refers to exists."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from functools import cached_property
from operator import attrgetter

from rigidez.model import records as r
from rigidez.model.fields import definition, field_types
from rigidez.model.model import LOAD_TABLES, RECORDS
from rigidez.model.problems import Phrase
from rigidez.model.validation.findings import Findings, shown
from rigidez.model.validation.tables import Tables
from rigidez.text import input_pattern, input_words

LOADS = tuple(RECORDS[table] for table in LOAD_TABLES)
COMPARED = 200  # a misspelt name is compared with this many, its neighbours in alphabetical order

_ALL = input_words("all")
SELECTION = re.compile(rf"{input_pattern('all')}|.*;.*|\d+\s+{input_pattern('to')}\s+\d+", re.IGNORECASE | re.DOTALL)

Entry = tuple[r.Record, str, str]  # a record, its field, and the name in it


class Names:
    """The names of one kind of thing."""

    def __init__(self, kind: str, names: Iterable[object], found: Findings) -> None:
        self.kind, self.found = kind, found
        self.known = {name if isinstance(name, str) else shown(name) for name in names}
        self.headers = self  # the names that may head a column
        self._nearest: dict[str, str | None] = {}

    def require(self, records: Sequence[r.Record], field: str) -> None:
        with suppress(TypeError):  # a name that is a list
            if self.known.issuperset(map(attrgetter(field), records)):
                return
        for record, name in zip(records, map(attrgetter(field), records), strict=True):
            if isinstance(name, str) and name not in self.known and name.strip():
                self.refuse(record, field, name)

    def require_items(self, records: Sequence[r.Record], field: str) -> None:
        for record in records:
            items = getattr(record, field)
            for name in items if isinstance(items, tuple) else ():
                if isinstance(name, str) and name not in self.known and name.strip():
                    self.refuse(record, field, name)

    def refuse(self, record: r.Record, field: str, name: str) -> None:
        values = {"name": shown(name), "thing": Phrase(f"model.thing.{self.kind}")}
        if not self.known:
            if self.found.first("no_names", self.kind):
                self.found.error("unknown_name.none", record, field, **values)
        elif near := self.nearest(name):
            self.found.error("unknown_name.near", record, field, near=shown(near), **values)
        else:
            self.found.error("unknown_name.far", record, field, **values)

    def nearest(self, name: str) -> str | None:
        if name not in self._nearest and not self.found.is_full("unknown_name"):
            word = _fold(shown(name))
            start = max(0, min(bisect_left(self._ordered, word) - COMPARED // 2, len(self._ordered) - COMPARED))
            near = get_close_matches(word, self._ordered[start : start + COMPARED], 1)
            self._nearest[name] = self._folded[near[0]] if near else None
        return self._nearest.get(name)

    @cached_property
    def _folded(self) -> dict[str, str]:
        return {_fold(shown(name)): name for name in sorted(self.known)}

    @cached_property
    def _ordered(self) -> list[str]:
        return sorted(self._folded)


def check_names(tables: Tables, found: Findings) -> None:
    defining = {table: defines for table in RECORDS.values() if (defines := definition(table))}
    for table, defines in defining.items():
        if not defines.repeats and not _are_plain(tables.every(table)):
            check_unique(_entries(tables.every(table), "name"), found)
            if table in (r.Node, r.Member):
                _check_not_reserved(first_uses(tables.every(table), "name"), found)
    layouts = first_uses([*tables.every(r.Node), *tables.every(r.LateralStiffness)], "layout")
    check_unique(layouts.values(), found)
    for table, defines in defining.items():
        if defines.repeats:
            check_unique(first_uses(tables.every(table), "name").values(), found)
    check_unique(first_uses(tables.every(r.Combination), "group").values(), found)
    for table, defines in defining.items():
        if table is not r.Case:
            _check_references(Names(defines.thing, (record.name for record in tables.every(table)), found), tables)
    _check_case_names(tables, found)
    if tables.kind and tables.kind.name == "building":
        Names("layout", layouts, found).require(tables.every(r.Frame), "layout")


def _are_plain(records: Sequence[r.Record]) -> bool:
    """The usual names, told at a glance: distinct single words, none of which selects all."""
    names = list(map(attrgetter("name"), records))
    if not set(map(type, names)) <= {str} or re.search(r"[\s,;]", "".join(names)):
        return False
    folded = set(map(str.casefold, names))
    return len(folded) == len(names) and folded.isdisjoint(_ALL)


def case_entries(tables: Tables) -> dict[str, Entry]:
    """Where each case is declared, or else first used."""
    if tables.every(r.Case):
        found = first_uses(tables.every(r.Case), "name")
    else:
        found = first_uses([load for table in LOADS for load in tables.every(table)], "case")
    own = first_uses([*tables.every(r.Seismic), *tables.every(r.MovingLoad)], "name")
    return found | {name: entry for name, entry in own.items() if name not in found}


def first_uses(records: Sequence[r.Record], field: str) -> dict[str, Entry]:
    first: dict[str, Entry] = {}
    for record, name in zip(records, map(attrgetter(field), records), strict=True):
        if isinstance(name, str) and name not in first and name.strip():
            first[name] = record, field, name
    return first


def _entries(records: Sequence[r.Record], field: str) -> Iterator[Entry]:
    for record, name in zip(records, map(attrgetter(field), records), strict=True):
        if isinstance(name, str) and name.strip():
            yield record, field, name


def _fold(name: str) -> str:
    return name.strip().casefold()


def check_unique(entries: Iterable[Entry], found: Findings) -> None:
    seen: dict[str, str] = {}
    for record, field, name in entries:
        if (folded := _fold(name)) not in seen:
            seen[folded] = name
        elif seen[folded] == name:
            found.error("duplicate_name.same", record, field)
        else:
            found.error("duplicate_name.case", record, field, name=shown(name), other=shown(seen[folded]))


def _check_not_reserved(names: Mapping[str, Entry], found: Findings) -> None:
    """Commas and spaces make a list only where every piece is another name."""
    for record, field, name in names.values():
        pieces = name.replace(",", " ").split()
        if SELECTION.fullmatch(name.strip()) or (len(pieces) > 1 and all(piece in names for piece in pieces)):
            found.error("reserved_name", record, field)


def _check_references(names: Names, tables: Tables) -> None:
    """Of every field that refers to this kind of thing."""
    for holds, require in (("one", Names.require), ("tuple", Names.require_items), ("mapping", _require_headers)):
        for table in (r.Project, *RECORDS.values()):
            for field, kind in field_types(table).items():
                if (kind.refers_to, kind.holds) == (names.kind, holds):
                    require(names, tables.every(table), field)


def _check_case_names(tables: Tables, found: Findings) -> None:
    used = case_entries(tables)
    check_unique(used.values(), found)
    if tables.every(r.Case):
        cases = Names("case", [*used, *(case.name for case in tables.every(r.Case))], found)
    else:
        cases = Names("case", used or ["1"], found)
    cases.headers = Names("case", [*cases.known, *first_uses(tables.every(r.Case), "family")], found)
    _check_references(cases, tables)
    folded = {_fold(name): name for name in sorted(cases.known)}
    for record, field, name in _entries(tables.every(r.Combination), "name"):
        if _fold(name) in folded:
            found.error("duplicate_name.combination", record, field, other=shown(folded[_fold(name)]))


def _require_headers(names: Names, records: Sequence[r.Record], field: str) -> None:
    """The keys of a mapping head a sheet's columns, so an unknown one is refused once."""
    names = names.headers
    for record in records:
        if isinstance(mapping := getattr(record, field), Mapping):
            for name in mapping:
                unknown = isinstance(name, str) and name not in names.known and name.strip()
                if unknown and names.found.first(field, name):
                    names.refuse(record, f"{field}.{name}", name)
