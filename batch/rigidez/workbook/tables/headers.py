"""Finding a table's header row, and what each of its cells names."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import islice

from rigidez.model.units import UnitSystem, parse_unit
from rigidez.text import input_pattern
from rigidez.workbook.cells import Cell, Sheet
from rigidez.workbook.log import Refused
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.values import DASHES, as_text, in_units, read_amount
from rigidez.workbook.words import fold, folded, words_of

SEARCHED_ROWS = 1000  # of those with a value
_CELLS_PER_ROW = 50  # on average, so that a sheet full of text is not searched for long
ROW_NAMES = folded("name", "row_number")

_BRACKETED = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|\{(.*)\})\s*[*:]?", re.DOTALL)
_IN = input_pattern("in")
_PREPOSITION = re.compile(rf"^(?:(?!in\s){_IN}\s+|in\s+(?=[mc]?m|k?N|[kMG]Pa))")  # in `in lb`, it is the inch
_BEFORE_UNIT = rf"\s+(?:{_IN}|/)\s+|[\s,_]+|/(?=[a-z]?m$)"
_NAME = folded("name")
_NO_UNIT = folded("no_unit")
_BY_STRENGTH = dict.fromkeys(folded("strong_inertia"), "Iz") | dict.fromkeys(folded("weak_inertia"), "Iy")


@dataclass(frozen=True)
class Header:
    """A header cell. `column` is None if it names nothing known. `unit` stands as typed, in the cell `unit_row`.

    `is_apart` says that it heads a column of another table, beside this one.
    """

    row: int
    place: int
    text: str
    column: Column | None = None
    unit: str = ""
    unit_row: int = 0
    is_apart: bool = False


@dataclass
class Heading:
    """A header row, by the number of each column. `last` is the last row before the data."""

    row: int
    last: int
    headers: dict[int, Header] = field(default_factory=dict)

    @property
    def known(self) -> dict[int, Column]:
        return {place: header.column for place, header in self.headers.items() if header.column}

    @property
    def fields(self) -> set[str]:
        return {column.field for column in self.known.values()}


def split_unit(text: str) -> tuple[str, str]:
    """`E [GPa]` is `E` and `GPa`."""
    found = _BRACKETED.fullmatch(text) if len(text) < 200 else None
    if not found:
        return text, ""
    unit = (found[2] or found[3] or found[4] or "").strip()
    unit = _PREPOSITION.sub("", unit)
    return found[1], "" if unit in DASHES or fold(unit) in _NO_UNIT else unit


def by_strength(text: str, table: SheetSchema) -> Column | None:
    """The inertia that a header such as `I strong [cm4]` names."""
    name = split_unit(text)[0].removesuffix(_unit_after(text)) if text.strip() else ""
    return table.columns.get(_BY_STRENGTH.get(fold(text)) or _BY_STRENGTH.get(fold(name), ""))


def _unit_after(text: str) -> str:
    """In brackets, or as the last word."""
    unit = split_unit(text)[1] or text.split()[-1]
    return "" if fold(text) in _BY_STRENGTH or not (split_unit(text)[1] or parse_unit(unit)) else unit


def _is_blank_or_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and (cell in DASHES or bool(parse_unit(cell.strip("[]()"))))


class HeaderFinder:
    """`names` are the user's own cases or floors, which head the further columns of a matrix."""

    def __init__(self, sheet: Sheet, table: SheetSchema, names: Collection[str] = ()) -> None:
        self.sheet, self.table, self.names = sheet, table, names
        self.spans = {(merge.top, merge.left): merge for merge in sheet.merges}
        self.key = table.labels[0]

    def find(self, rows: int = SEARCHED_ROWS) -> Heading | None:
        """The first row that names the table's key and another column; failing that, the likeliest."""
        best: Heading | None = None
        budget = _CELLS_PER_ROW * rows
        for row, cells in islice(self.sheet.rows.items(), rows):
            if not any(isinstance(cell, str) for cell in cells.values()):
                continue
            if (budget := budget - len(cells)) < 0:
                break
            heading = self._heading(row)
            if self.key in heading.fields and len(heading.fields) > 1:
                return self._heading(row + 1) if self._has_lower_tier(heading) else heading
            if heading.fields and (best is None or self._merit(heading) > self._merit(best)):
                best = heading
        return best

    def take_strong_and_weak(self, heading: Heading, number: int) -> None:
        """`I strong` and `I weak` head Iz and Iy. In Format 1 they do only where nothing else gives the inertias,
        and where they can't get a workbook refused that needs none.
        """
        has_others = bool({"shape", "section", "Iz"} & heading.fields)
        for place, header in heading.headers.items():
            if (
                not header.column
                and (column := by_strength(header.text, self.table))
                and (number > 1 or not (has_others or column.field in heading.fields or self._is_flawed(header)))
            ):
                heading.headers[place] = replace(header, column=column, unit=_unit_after(header.text))

    def _is_flawed(self, header: Header) -> bool:
        """Whether its unit, or a cell under it, is not an inertia's."""
        cells = (cells.get(header.place, "-") for row, cells in self.sheet.rows.items() if row > header.row)
        try:
            amounts = [read_amount(cell, _unit_after(header.text)) for cell in cells if not _is_blank_or_unit(cell)]
            return any(in_units(amount, "inertia", UnitSystem("N", "m")) < 0 for amount in amounts)
        except Refused:
            return True

    def _merit(self, heading: Heading) -> tuple[int, bool, bool]:
        return len(heading.fields), self.key in heading.fields, len(heading.headers) > 1

    def _has_lower_tier(self, heading: Heading) -> bool:
        """Whether the next row goes on naming columns, as `b` and `h` do under a merged `Section`."""
        below = self.sheet.rows.get(heading.row + 1, {})
        if any(heading.known[place].field == self.key for place in below if place in heading.known):
            return False
        if not below or not all(isinstance(cell, str) for cell in below.values()):
            return False
        lower = self._heading(heading.row + 1)
        return self.key in lower.fields and len(lower.fields) > len(heading.fields)

    def above(self, row: int) -> dict[int, str]:
        """The texts of the row before, each over all the columns that it is merged across."""
        texts: dict[int, str] = {}
        for place, cell in self.sheet.rows.get(row - 1, {}).items():
            if isinstance(cell, str):
                span = self.spans.get((row - 1, place))
                texts |= dict.fromkeys(range(place, min(span.right, place + 100) + 1 if span else place + 1), cell)
        return texts

    def _heading(self, row: int) -> Heading:
        cells, above = self.sheet.rows[row], self.above(row)
        headers = {place: self._header(row, place, cell, above.get(place, "")) for place, cell in cells.items()}
        if any(header.column or header.text in self.names for header in headers.values()):
            headers |= self._from_upper_tier(row, headers)
        heading = Heading(row, row, dict(sorted(headers.items())))
        self._take_names(heading)
        self._take_profile(heading)
        self._take_row_name(heading)
        self._take_i_and_j(heading)
        self._take_lookalikes(heading)
        return heading

    def _from_upper_tier(self, row: int, headers: dict[int, Header]) -> dict[int, Header]:
        """A header that is merged down into this row, or that stands over a gap in it while its key is missing."""
        has_key = any(header.column and header.column.field == self.key for header in headers.values())
        upper = {
            place: self._header(row - 1, place, cell, "")
            for place, cell in self.sheet.rows.get(row - 1, {}).items()
            if place not in headers and isinstance(cell, str)
        }
        merged = {place for place in upper if (span := self.spans.get((row - 1, place))) and span.bottom >= row}
        return {place: header for place, header in upper.items() if place in merged or not has_key}

    def _header(self, row: int, place: int, cell: Cell, above: str) -> Header:
        text = as_text(cell)
        header = Header(row, place, text, unit_row=row)
        if not isinstance(cell, str):
            return header
        lookup = self.table.lookup
        name, unit = split_unit(text)
        if above and (column := lookup.get(fold(split_unit(above)[0] + name))):
            return replace(header, column=column, unit=unit)
        if column := lookup.get(fold(text)):
            return replace(header, column=column)
        if column := lookup.get(fold(name)) or self._named_twice(name):
            is_symbol = lookup.get(fold(unit)) is column and not parse_unit(unit)
            return replace(header, column=column, unit="" if is_symbol else unit)
        for gap in re.finditer(_BEFORE_UNIT, text[:60]):
            column, unit = lookup.get(fold(text[: gap.start()])), text[gap.end() :]
            if column and column.kind in ("number", "amount") and parse_unit(unit):
                return replace(header, column=column, unit=unit)
        return header

    def _named_twice(self, name: str) -> Column | None:
        """By two names or languages, as `Node / Joint`, or by its name and its symbol, as `Area A`."""
        words, lookup = words_of(name), self.table.lookup
        first, *others = (lookup.get(fold(part)) for part in re.split(r"[/|\n]", name[:200]))
        if first and others == [first]:
            return first
        column = lookup.get(words[-1]) if len(words) > 1 else None
        if column and len(words[-1]) < 4 and not parse_unit(words[-1]):
            return column if lookup.get("".join(words[:-1])) is column else None
        return None

    def _take_names(self, heading: Heading) -> None:
        """A case may be called `Group`; where two headers say so, it is the later one."""
        matrix = self.table.matrix
        if matrix is None:
            return
        texts = [header.text for header in heading.headers.values()]
        for index, (place, header) in enumerate(heading.headers.items()):
            name, unit = (header.text, "")
            if name not in self.names and matrix.quantity != "number":
                name, unit = split_unit(header.text)
            is_label = header.column and (header.column.required or header.text in texts[index + 1 :])
            if name in self.names and (not is_label or header.text in texts[:index]):
                column = replace(matrix, field=f"{matrix.field}.{name}", symbol=name)
                heading.headers[place] = replace(header, column=column, unit=unit)

    def _take_profile(self, heading: Heading) -> None:
        """`Profile` heads the sections' own names, unless another header does."""
        if profile := self.table.columns.get("profile"):
            names = [h for h in heading.headers.values() if h.column is self.table.own[0] or fold(h.text) in _NAME]
            for header in names if len(names) > 1 else ():
                if fold(split_unit(header.text)[0]) in profile.spellings:
                    heading.headers[header.place] = replace(header, column=profile)

    def _take_row_name(self, heading: Heading) -> None:
        """`Name` or `ID` heads the key column, where nothing better does."""
        if self.table.defines and self.key not in heading.fields:
            named = [h for h in heading.headers.values() if not h.column and fold(h.text) in ROW_NAMES]
            for header in sorted(named, key=lambda header: fold(header.text) not in _NAME)[:1]:
                heading.headers[header.place] = replace(header, column=self.table.columns[self.key])

    def _take_lookalikes(self, heading: Heading) -> None:
        """`w` heads a load's Value, where nothing better does and nothing else might."""
        for column in self.table.own if heading.fields else ():
            if column.required and column.lookalikes and column.field not in heading.fields:
                words = column.lookalikes
                found = [h for h in heading.headers.values() if not h.column and fold(split_unit(h.text)[0]) in words]
                for header in found if len(found) == 1 else ():
                    heading.headers[header.place] = replace(header, column=column, unit=split_unit(header.text)[1])

    def _take_i_and_j(self, heading: Heading) -> None:
        """Side by side, and with no other headers for a member's ends, `i` and `j` are nodes rather than inertias."""
        if self.table.key != "members" or {"start", "end"} & heading.fields:
            return
        for place, header in heading.headers.items():
            if fold(header.text) == "i" and (after := heading.headers.get(place + 1)) and fold(after.text) == "j":
                heading.headers[place] = replace(header, column=self.table.columns["start"])
                heading.headers[place + 1] = replace(after, column=self.table.columns["end"])
                return
