"""Columns that the schema doesn't know: notes, near misses, and data that would be dropped."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from rigidez.model.problems import ProblemLog
from rigidez.model.units import QUANTITIES, UnitSystem, parse_unit
from rigidez.text import LANGUAGES
from rigidez.workbook.cells import Cell, Unusable
from rigidez.workbook.log import Refused, at
from rigidez.workbook.schema import keywords
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.sheets import BY_KEY, FORMAT
from rigidez.workbook.tables.headers import ROW_NAMES, Header, HeaderFinder, Heading, by_strength, split_unit
from rigidez.workbook.values import DASHES, as_text, looks_numeric, refuse_unusable
from rigidez.workbook.words import fold, folded, is_typo, shortened, words_of

NOTES, _SWITCHES, _UNITS = folded("notes"), folded("switches"), folded("units")

# By sheet: the sheets whose columns people put there, by the columns' keys.
_FORCES = dict.fromkeys(("force", "moment"), "node_loads")
_HOMES = {
    **dict.fromkeys(("nodes", "supports", "settlements", "floor_loads"), _FORCES),
    "floors": dict.fromkeys(("force", "moment"), "floor_loads"),
    "node_loads": {"settlement": "settlements", "imposed_rotation": "settlements", "spring": "supports"},
}
_LOAD_HEADERS = {
    "nodes": ("node_loads", folded("like.node_loads")),
    "members": ("member_loads", folded("like.member_loads")),
}

Values = Sequence[tuple[int, Cell]]


class UnknownColumns:
    """Judges each column that has no known header. A near miss is refused, then read as what it was meant to be.

    `doubt` tells of one that looks like input.
    """

    def __init__(
        self, finder: HeaderFinder, heading: Heading, structure: str | None, log: ProblemLog, doubt: Callable[..., None]
    ) -> None:
        self.doubt = doubt
        self.sheet, self.table, self.names = finder.sheet, finder.table, finder.names
        self.heading, self.log, self.above = heading, log, finder.above(heading.row)
        self.columns = [c for c in self.table.columns.values() if structure is None or structure in c.structures]
        if structure is None and not {"z", "FZ", "UZ", "held.UZ"} & heading.fields:
            self.columns.sort(key=lambda column: "plane frame" not in column.structures)
        self.significant = _significant_keywords(self.table)
        self.values: dict[int, list[tuple[int, Cell]]] = defaultdict(list)

    def judge(self, units: UnitSystem) -> None:
        self._drop_repeats()
        known = self.heading.known
        for row, cells in self.sheet.rows.items():
            if row > self.heading.last:
                for place in cells.keys() - known.keys():
                    if cells[place] not in DASHES:
                        self.values[place].append((row, cells[place]))
        first, last = min(known), max(known)
        for place, header in list(self.heading.headers.items()):
            if not header.column:
                beside = any(between not in self.heading.headers for between in range(last, min(place, last + 200)))
                self._judge(header, self.values[place], beside or place < first, units)
        for place, values in self.values.items():
            if place not in self.heading.headers and first < place <= last + 1:
                for row in [row for row, cell in values if looks_numeric(cell)][:1]:
                    self.log.warning("unknown_column.unheaded", at(self.sheet.name, row, place))

    def _drop_repeats(self) -> None:
        """Of two headers for one column, an empty one is harmless, unless they stand under the titles of two cases."""
        by_field: dict[str, list[Header]] = defaultdict(list)
        for header in self.heading.headers.values():
            if header.column:
                by_field[header.column.field].append(header)
        for headers in (headers for headers in by_field.values() if len(headers) > 1):
            filled = [header for header in headers if self._is_filled(header.place)] or headers[:1]
            if "case" in self.table.labels and len({self.above.get(header.place) for header in headers} - {None}) > 1:
                filled = headers
            for header in filled[1:]:
                first = at(self.sheet.name, filled[0].row, filled[0].place)[1]
                self.log.error("duplicate_column", self._place(header), column=shortened(header.text), other=first)
                for later in BY_KEY[self.table.key].own:  # Profile, which is also a synonym of Section
                    if later.field not in self.table.columns and fold(header.text) in later.spellings:
                        values = {"name": shortened(header.text), "format": later.since}
                        self.log.warning("later_format.column", self._place(header), **values)
            for header in headers:
                if header is not filled[0]:
                    del self.heading.headers[header.place]

    def _is_filled(self, place: int) -> bool:
        return any(row > self.heading.last and place in cells for row, cells in self.sheet.rows.items())

    def _place(self, header: Header) -> tuple[str | None, str | None]:
        return at(self.sheet.name, header.row, header.place)

    def _judge(self, header: Header, values: Values, beside: bool, units: UnitSystem) -> None:
        name, text = fold(split_unit(header.text)[0]), shortened(header.text)
        numeric = any(looks_numeric(cell) or isinstance(cell, Unusable) for _, cell in values)
        cell = self.sheet.cell(header.row, header.place)
        if isinstance(cell, Unusable) and cell.kind != "date" and values and not beside:
            try:
                refuse_unusable(cell)
            except Refused as refused:
                refused.tell(self.log, self._place(header))
        elif since := self._since(header, values):
            if values:
                self.log.warning("later_format.column", self._place(header), name=text, format=since)
        elif name in _UNITS:
            self._refuse_other_units(header, values, units)
        elif name in NOTES:
            pass
        elif numeric and not header.is_apart and (home := self._home(header, values)):
            self._tell_of_home(header, values, home)
        elif values and not (header.is_apart or name in ROW_NAMES) and (meant := self._meant(header, values, numeric)):
            self.log.error("misspelt_column", self._place(header), column=text, near=meant.title)
            self._adopt(header, meant, split_unit(header.text)[1])
        elif self.table.key == "combinations" and self.table.matrix and self._is_meant_as_case(header, numeric, beside):
            factors = replace(self.table.matrix, field=f"factors.{header.text}")
            self._adopt(header, factors, "")
        elif numeric and self._lacks_amounts() and name not in ROW_NAMES:
            titles = [column.title for column in self.columns if column.kind == "number"]
            self.log.error("unknown_column.only", self._place(header), column=text, columns=titles)
        elif any(self._looks_like_data(name, as_text(cell)) for _, cell in values):
            is_input = not (header.is_apart or beside or numeric)
            (self.doubt if is_input else self.log.warning)("unknown_column.headed", self._place(header), column=text)
        elif any(looks_numeric(cell) for _, cell in values):
            self.log.warning("unknown_column.headed", self._place(header), column=text)

    def _since(self, header: Header, values: Values) -> int:
        """The later Format that reads a column under this header, or 0."""
        if by_strength(header.text, self.table) and not header.is_apart:
            return FORMAT
        column = BY_KEY[self.table.key].lookup.get(fold(split_unit(header.text)[0]))
        if column is None or column.field in self.table.columns or header.is_apart:
            return 0
        return 0 if column.any_format and values else column.since

    def _home(self, header: Header, values: Values) -> SheetSchema | None:
        """The sheet that has this column of numbers. Over flags, `FX` may say "fixed along X"."""
        name, marks = fold(split_unit(header.text)[0]), {keywords.FLAG.lookup.get(fold(as_text(c))) for _, c in values}
        if self.table.key == "supports" and None not in marks:
            return None
        for key, home in _HOMES.get(self.table.key, {}).items():
            if (column := BY_KEY[home].lookup.get(name)) and column.key == key:
                return BY_KEY[home]
        home, headers = _LOAD_HEADERS.get(self.table.key, ("", frozenset()))
        return BY_KEY[home] if name in headers else None

    def _tell_of_home(self, header: Header, values: Values, home: SheetSchema) -> None:
        """What is near one of this sheet's own columns, or would be its only load, is refused in any Format."""
        if all(cell == 0 for _, cell in values):
            return
        tell = self.log.error if self._meant(header, values, True) or self._lacks_amounts() else self.doubt
        text, titles = shortened(header.text), [column.title for column in self.columns if column.kind == "number"]
        if self.table.key == "floor_loads":
            tell("unknown_column.of_floors", self._place(header), column=text, columns=titles)
        else:
            tell("unknown_column.elsewhere", self._place(header), column=text, sheet=home.title)

    def _lacks_amounts(self) -> bool:
        """A table of loads with no column for any load would be left out whole."""
        is_loads = "case" in self.table.labels and not any(c.kind == "amount" for c in self.columns)
        return is_loads and self.heading.fields <= set(self.table.labels)

    def _looks_like_data(self, name: str, text: str) -> bool:
        """A keyword, a short text that starts with one, or a `no` under `Active`."""
        words = words_of(text)
        if name in _SWITCHES and keywords.FLAG.lookup.get(fold(text)) == "no":
            return True
        return fold(text) in self.significant or (
            1 < len(words) < 4 and len(words[0]) > 3 and words[0] in self.significant
        )

    def _adopt(self, header: Header, column: Column, unit: str) -> None:
        if column.field not in self.heading.fields:
            self.heading.headers[header.place] = replace(header, column=column, unit=unit)

    def _is_meant_as_case(self, header: Header, numeric: bool, beside: bool) -> bool:
        """Numbers set apart from the table are scratch work only if every case has its column."""
        if numeric:
            return not beside or any(f"factors.{name}" not in self.heading.fields for name in self.names)
        return not (beside or self.values[header.place]) and len(header.text.split()) < 3

    def _refuse_other_units(self, header: Header, values: Values, units: UnitSystem) -> None:
        for row, cell in values:
            unit = parse_unit(as_text(cell).strip("[]()"), units.metric)
            if unit and not any(units.ratio(unit, quantity) == 1 for quantity in QUANTITIES):
                self.log.error("unit_column", at(self.sheet.name, row, header.place), unit=as_text(cell))

    def _meant(self, header: Header, values: Values, numeric: bool) -> Column | None:
        name, unit = split_unit(header.text)
        measure = parse_unit(unit)
        present = self.heading.fields
        for column in sorted(self.columns, key=lambda column: (column.field in present, not column.required)):
            if column.kind in ("number", "amount") and not numeric:
                continue
            if column.quantity in ("force", "moment") and measure and measure.dimension.length < 0:
                continue  # a load per length or area, from which the real one was worked out
            if column.kind == "flag" and not _would_suit(values, column):
                continue
            if column.field in present:
                if self.table.adds_up and column.kind in ("number", "amount") and _is_doubled(fold(name), column):
                    return column
            elif _is_near(name, column) or _is_vague(name, column, values):
                return column
        return None


def _significant_keywords(table: SheetSchema) -> set[str]:
    """The keywords that would change the model in their own column. `beam` and `column` are mostly just labels."""
    lists = [keywords.FLAG if column.kind == "flag" else column.keywords for column in table.columns.values()]
    meanings = {word: value for words in lists if words for word, value in words.lookup.items()}
    return {word for word, value in meanings.items() if value not in (None, "no", "frame", "global", "I", "T")}


def _is_doubled(typed: str, column: Column) -> bool:
    """`FY2` beside `FY`."""
    return any(len(word) > 1 and word in (typed.rstrip("0123456789"), typed[:-1]) for word in column.spellings)


def _is_near(name: str, column: Column) -> bool:
    """Short symbols are all one slip apart (`Wz`, `Iz`), so they must start alike, unless the column is needed."""
    typed = fold(name)
    for word in column.spellings:
        if len(typed) > 5 and word.startswith(typed) and column.kind != "name":
            return True
        if typed and is_typo(typed, word):
            if len(word) > 3 or (len(word) > 1 and (typed[0] == word[0] or sorted(typed) == sorted(word))):
                return True
            if word in typed and (column.required or set(typed) == set(word) or typed[1:].isdigit()):
                return True
            if (
                len(word) > 1
                and (column.quantity in ("force", "moment") or column.key in ("hold", "settlement"))
                and typed[-1] == word[-1]
            ):
                return True
    return False


def _is_vague(name: str, column: Column, values: Values) -> bool:
    """A header that may mean the column, over values that would suit it."""
    if fold(name) in column.lookalikes:
        return column.kind == "name" or _would_suit(values, column)
    return _has_more_or_less(name, column) and _would_suit(values, column)


def _has_more_or_less(name: str, column: Column) -> bool:
    """`Release` for `Release start`, or `FY total` for `FY`."""
    typed = set(words_of(name))
    titles = [set(words_of(column.title.text(language))) for language in LANGUAGES]
    fewer = any(typed < title and len(fold(name)) > 3 for title in titles)
    more = len(typed) <= 3 and any(title < typed and (column.required or len("".join(title)) > 1) for title in titles)
    return fewer or more or any(fold(name) == f"{word}s" for title in titles for word in title if len(word) > 3)


def _would_suit(values: Values, column: Column) -> bool:
    words = keywords.FLAG if column.kind == "flag" else column.keywords
    if words:
        return any(word in words.lookup for _, cell in values for word in words_of(as_text(cell))[:1])
    return column.kind not in ("name", "text") or column.required
