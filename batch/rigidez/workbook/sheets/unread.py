"""Numbers that were not read: the sheets that look like input are told of, and the report lists them all."""

import re
from collections.abc import Iterator
from itertools import islice

from rigidez.model import Model, Phrase
from rigidez.model.problems import Place, listed
from rigidez.text import input_words
from rigidez.workbook.cells import Book, Cell, Sheet, address
from rigidez.workbook.log import at
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import SheetSchema, in_format
from rigidez.workbook.schema.keywords import FLAG
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.headers import HeaderFinder, split_unit
from rigidez.workbook.tables.rows import TableReader
from rigidez.workbook.tables.sheet_names import GLANCE, SET_ASIDE, first_number, is_related
from rigidez.workbook.values import as_text, looks_numeric
from rigidez.workbook.words import fold, folded, words_of

LISTED = 30  # places in one note

_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_FORCES = frozenset().union(*(c.spellings for c in schema.NODE_LOADS.own if c.key in ("force", "moment")))
_SPAN_LOADS = folded("like.member_loads") - {"p"}  # beside a member, P is often its axial force


def unread_sheets(file: Book, book: Workbook) -> list[str]:
    """The names of those with numbers."""
    read = {sheet.name for sheet in book.contents.sheets.values()}
    return [sheet.name for sheet in file.sheets if sheet.name not in read and first_number(sheet)]


def unread_notes(file: Book, book: Workbook) -> tuple[Phrase, ...]:
    cells = [place for reader in book.readers.values() for place in islice(_stray_numbers(reader), LISTED)]
    sheets = unread_sheets(file, book)
    notes = [Phrase("workbook.note.sheets", {"names": sheets})] if sheets else []
    return (*notes, Phrase("workbook.note.cells", {"names": listed(cells, LISTED)})) if cells else tuple(notes)


def _stray_numbers(reader: TableReader) -> Iterator[str]:
    """The first in each column: over the table, under no header, or in a row that was skipped, such as a total."""
    heading, seen = reader.heading, set()
    amounts = {place for place, column in heading.known.items() if column.kind in ("number", "amount")}
    for row, cells in reader.sheet.rows.items():
        if row in reader.rows and cells.keys() <= heading.headers.keys():
            continue
        for place, cell in cells.items():
            is_stray = row < heading.row or place not in heading.headers
            is_skipped = row > heading.last and row not in reader.rows and place in amounts
            if (is_stray or is_skipped) and place not in seen and cell != 0 and looks_numeric(cell):
                seen.add(place)
                yield f"{reader.sheet.name}!{address(row, place)}"


def judge_strangers(book: Workbook, model: Model) -> None:
    for sheet in book.contents.strangers:
        stranger = _Stranger(sheet, book, model)
        if not stranger.holds_results() and not stranger.tell_by_headers():
            stranger.tell_by_hints()


class _Stranger:
    """A sheet with no name of ours, judged by its headers, by its name and by whether it names nodes or members."""

    def __init__(self, sheet: Sheet, book: Workbook, model: Model) -> None:
        self.sheet, self.contents, self.context, self.model = sheet, book.contents, book.context, model
        self.is_set_aside = bool(set(words_of(sheet.name)) & SET_ASIDE)
        self.words = words_of(_CAMEL.sub(" ", sheet.name))
        self.cells = [cell for cells in islice(sheet.rows.values(), GLANCE) for cell in cells.values()]
        self.texts = {fold(split_unit(cell)[0]) for cell in self.cells if isinstance(cell, str)}

    def says(self, hint: str) -> bool:
        starts = tuple(map(fold, input_words(f"hint.{hint}")))
        return any(word.startswith(starts) for word in self.words)

    def _values(self, table: SheetSchema, kind: str) -> Iterator[tuple[str, str, Cell]]:
        """Read as a table of nodes: the node, field and cell under each column of a kind."""
        heading = HeaderFinder(self.sheet, in_format(table, self.context.format)).find(GLANCE)
        known = heading.known if heading else {}
        key = next((place for place, column in known.items() if column.field == "node"), 0)
        for row, cells in self.sheet.rows.items():
            if heading and row > heading.last and (node := as_text(cells.get(key, ""))) in self.model.node_index:
                yield from ((node, c.field, cells[p]) for p, c in known.items() if c.kind == kind and p in cells)

    def holds_results(self) -> bool:
        """Displacements where no support could impose them, or reactions at the supports."""
        supports = [support for support in self.model.supports if isinstance(support.held, tuple)]
        if self.context.structure is None or not supports:
            return False
        held = {(support.node, direction) for support in supports for direction in self.model.held(support)}
        moved = [(node, field, cell) for node, field, cell in self._values(schema.SETTLEMENTS, "number") if cell != 0]
        if any((node, field) not in held and looks_numeric(cell) and cell != 1 for node, field, cell in moved):
            return not self.says("settlements") and not self.says("supports")
        loaded = {node for node, _, cell in self._values(schema.NODE_LOADS, "number") if cell != 0}
        return self.says("reactions") and loaded <= {support.node for support in supports}

    def tell_by_headers(self) -> bool:
        """Whether it has the headers of a table that is missing, or whose rows add up."""
        for table in self.contents.tables:
            missing = self.contents.lacks(table)
            if (missing and is_related(self.sheet, table)) if self.is_set_aside else (missing or table.adds_up):
                count, place = self.contents.likeness(self.sheet, table)
                if place and (count > 1 or (missing and self._names_combinations(table))) and self._suits(table):
                    is_sure = table.adds_up and not (self.is_set_aside or self.says("working"))
                    tell = self.context.doubt if is_sure else self.context.log.warning
                    tell("unknown_sheet.headers", place, name=self.sheet.name, near=table.title)
                    return True
        return False

    def _suits(self, table: SheetSchema) -> bool:
        """Supports and Settlements share their headers."""
        flags = self._values(table, "flag") if table is schema.SUPPORTS else ()
        return all(fold(as_text(cell)) in FLAG.lookup for *_, cell in flags) or self.says("supports")

    def _names_combinations(self, table: SheetSchema) -> bool:
        """Their other headers are the user's own, so one tells: unless it is only `Name` or `ID`."""
        return table is schema.COMBINATIONS and bool(self.texts & table.columns["name"].spellings)

    def tell_by_hints(self) -> None:
        """Refused only if it names nodes or members, since a sheet about loads may just work them out."""
        place: Place | None = first_number(self.sheet)
        if place is None and self.says("supports") and self.texts & FLAG.lookup.keys():
            row, cells = next(iter(self.sheet.rows.items()))
            place = at(self.sheet.name, row, min(cells))
        if place is None or self.is_set_aside or self.says("working"):
            return
        at_nodes = self._names(schema.NODE_LOADS.columns["node"].spellings, self.model.node_index)
        on_members = self._names(schema.MEMBER_LOADS.columns["member"].spellings, self.model.member_index)
        if tables := self._homes(at_nodes, on_members):
            tell = self.context.doubt if at_nodes or on_members else self.context.log.warning
            near = tables[0].title
            if len(tables) > 1:
                near = Phrase("workbook.either", {"first": near, "second": tables[1].title})
            tell("unknown_sheet.alike", place, name=self.sheet.name, near=near)

    def _names(self, headers: frozenset[str], names: dict[str, int]) -> int:
        """2 if a header says so; 1 if its rows start with such names, or hold some that are no numbers."""
        firsts = [as_text(cells[min(cells)]) for cells in islice(self.sheet.rows.values(), 1, GLANCE)]
        is_named = any(isinstance(cell, str) and len(cell) > 1 and cell in names for cell in self.cells)
        return 2 if self.texts & headers else int(is_named or (bool(firsts) and all(name in names for name in firsts)))

    def _homes(self, at_nodes: int, on_members: int) -> list[SheetSchema]:
        """Where its rows would belong."""
        node_like = at_nodes == 2 and self.texts & (_FORCES | folded("like.node_loads"))
        member_like = on_members == 2 and self.texts & _SPAN_LOADS
        is_keyed = bool(at_nodes or on_members)
        if self.says("combinations") and self.contents.lacks(schema.COMBINATIONS):
            return [schema.COMBINATIONS]
        for table in (schema.SETTLEMENTS, schema.SUPPORTS):
            if self.says(table.key) and not self.says("loads") and (at_nodes or not self.model.supports):
                return [table]
        if self.says("members") and on_members:
            return [schema.MEMBERS]
        is_named = self.says("loads") or (self.says("forces") and not self.says("internal"))
        if is_named or node_like or member_like or (is_keyed and self.says("of_loads")):
            if self.context.structure == "building" or self.texts & schema.FLOOR_LOADS.columns["floor"].spellings:
                return [schema.FLOOR_LOADS]
            at_nodes, on_members = at_nodes + self.says("node_loads"), on_members + self.says("member_loads")
            return [schema.NODE_LOADS] * (at_nodes >= on_members) + [schema.MEMBER_LOADS] * (on_members >= at_nodes)
        return [schema.SUPPORTS] if at_nodes == 2 and self.texts & folded("like.supports") else []
