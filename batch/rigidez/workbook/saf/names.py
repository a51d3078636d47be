"""The names of a sheet's rows, and the names that they get in the model."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from rigidez.model.validation.names import SELECTION
from rigidez.workbook.saf.table import Row, SafSheet
from rigidez.workbook.words import shortened

T = TypeVar("T")


class Index(Generic[T]):
    """A table's rows by name, and in `found` what was made of those that could be read."""

    def __init__(self, table: SafSheet) -> None:
        self.table = table
        self.rows: dict[str, Row] = {}
        self.found: dict[str, T] = {}
        for row in table.rows:
            if (name := row.required("Name")) and self.rows.setdefault(name, row) is not row:
                row.refuse("saf.duplicate_name")

    def get(self, row: Row, header: str, name: str | None = None) -> T | None:
        """What a cell, or one `name` in it, refers to. Without it the row fails, but the cause is told only once."""
        name = row.required(header) if name is None else name
        if name and name not in self.rows:
            row.refuse("saf.unknown_name", header, text=shortened(name), sheet=self.table.sheet.name)
        found = self.resolve(name) if name in self.rows else None
        row.failed |= found is None
        return found

    def resolve(self, name: str) -> T | None:
        return self.found.get(name)


class Namer:
    """Hands out names that our rules allow: none reads as a list or a run, and no two differ only by letter case."""

    def __init__(self, selectable: bool = False) -> None:
        self._taken: set[str] = set()
        self._known: set[str] = set()
        self._repeats: dict[str, int] = {}
        self._selectable = selectable

    def keep(self, rows: Iterable[tuple[str, Row]]) -> dict[str, str]:
        """Our name for each of the file's. Those that can stay as they are come first, so that they all do."""
        names, changed, listed = {}, [], dict(rows)
        self._known |= listed.keys()
        for name, row in listed.items():
            if self._allowed(name) == name and name.casefold() not in self._taken:
                names[name] = self.new(name)
            else:
                changed.append((name, row))
        for name, row in changed:
            names[name] = self.new(name)
            place = row.table.place(row.index, "Name")
            row.table.log.warn("saf.renamed", place, f"{shortened(name)} → {shortened(names[name])}")
        return names

    def new(self, wanted: str) -> str:
        name = stem = self._allowed(wanted)
        while name.casefold() in self._taken:
            count = self._repeats[stem.casefold()] = self._repeats.get(stem.casefold(), 1) + 1
            name = f"{stem} ({count})"
        self._taken.add(name.casefold())
        return name

    def _allowed(self, name: str) -> str:
        if not self._selectable:
            return name
        pieces = name.replace(",", " ").split()
        if len(pieces) > 1 and self._known.issuperset(pieces):
            name = "_".join(pieces)
        name = name.replace(";", "_")
        return f"{name}_" if SELECTION.fullmatch(name) else name
