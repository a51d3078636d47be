"""OpenDocument spreadsheets, read directly: the libraries turn their error values into blanks."""

import re
from dataclasses import dataclass, field
from itertools import groupby, islice
from xml.etree.ElementTree import Element

from rigidez.workbook.cells.archive import Archive, local_name
from rigidez.workbook.cells.book import (
    TRUTH_WORDS,
    WIDEST,
    Book,
    Cell,
    Merge,
    Sheet,
    Suffixed,
    Tally,
    Unusable,
    refusal,
    text_cell,
)
from rigidez.workbook.cells.conditional import Rule, apply_rules
from rigidez.workbook.cells.formats import NumberFormat
from rigidez.workbook.cells.ods_styles import OFFICE, STYLE_ELEMENTS, TABLE, TEXT, Styles, as_shown
from rigidez.workbook.limits import MEGABYTE, check_limit

_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_CELL, _PARAGRAPH, _FORMULA = f"{TABLE}table-cell", f"{TEXT}p", f"{TABLE}formula"
_SPACES = f"{TEXT}s"
_KIND, _VALUE, _STRING = f"{OFFICE}value-type", f"{OFFICE}value", f"{OFFICE}string-value"
_OWN_STYLE, _DEFAULT_STYLE = f"{TABLE}style-name", f"{TABLE}default-cell-style-name"
_ROWS, _COLUMNS = f"{TABLE}number-rows-repeated", f"{TABLE}number-columns-repeated"
_HEIGHT, _WIDTH = f"{TABLE}number-rows-spanned", f"{TABLE}number-columns-spanned"
_MOST_STYLES = 500_000


def read_ods(archive: Archive) -> Book:
    if b"opendocument.spreadsheet" not in archive.head("mimetype"):
        raise refusal("not_spreadsheet.other")
    manifest = "META-INF/manifest.xml"
    if manifest in archive and next(archive.elements(manifest, ("encryption-data",)), None):
        raise refusal("password")
    archive.weigh(["content.xml"], b"office:value-type=")
    styles, tally, stale = Styles(), Tally(), _calculated_by_hand(archive)
    if "styles.xml" in archive:
        for _, style in islice(archive.elements("styles.xml", STYLE_ELEMENTS), _MOST_STYLES):
            styles.add(style)
    readers: list[_SheetReader] = []
    wanted = {"table-row", "table-column", "shapes", "dde-links", *STYLE_ELEMENTS}
    for table, group in groupby(archive.elements("content.xml", wanted, "table"), key=lambda pair: pair[0]):
        if local_name(table.tag) != "table":
            for _, style in islice(group, _MOST_STYLES):
                styles.add(style)
        else:
            sheet = Sheet(table.get(f"{TABLE}name", ""), hidden=table.get(_OWN_STYLE) in styles.hidden_tables)
            readers.append(_SheetReader(sheet, styles, tally, stale))
            check_limit("sheets", len(readers))
            for _, element in group:
                readers[-1].add(element)
    book = Book("ods", [reader.sheet for reader in readers])
    apply_rules(book.sheets, [reader.rules() for reader in readers])
    return book


def _calculated_by_hand(archive: Archive) -> bool:
    settings = archive.head("settings.xml", 4 * MEGABYTE) if "settings.xml" in archive else b""
    return re.search(rb'"AutoCalculate"[^<>]{0,99}>false<', settings) is not None


@dataclass
class _SheetReader:
    """Equal neighbouring rows and cells are stored once, with a count."""

    sheet: Sheet
    styles: Styles
    tally: Tally
    stale: bool
    row: int = 1
    column: int = 1
    of_columns: dict[int, str] = field(default_factory=dict)
    conditional: dict[str, list[Merge]] = field(default_factory=dict)  # by style

    def add(self, element: Element) -> None:
        hidden = element.get(f"{TABLE}visibility", "visible") != "visible"
        if element.tag == f"{TABLE}table-column":
            span = range(self.column, min(self.column + _count(element, _COLUMNS), WIDEST + 1))
            self.column = span.stop
            style = element.get(_DEFAULT_STYLE, "")
            if self.styles.format(style) or self.styles.rules(style):
                self.of_columns |= dict.fromkeys(span, style)
            if hidden and span:
                self.sheet.hidden_columns.append(span)
        elif element.tag == f"{TABLE}table-row":
            span = range(self.row, self.row + _count(element, _ROWS))
            if cells := self._cells(element, span):
                self.tally.add(len(cells), len(span))
                self.sheet.rows.update((row, dict(cells)) for row in span)
                self.sheet.hidden_rows.update(span if hidden else ())
            self.row = span.stop

    def rules(self) -> list[Rule]:
        styled = self.conditional.items()
        return [rule._replace(areas=areas) for style, areas in styled for rule in self.styles.rules(style)]

    def _cells(self, row: Element, rows: range) -> dict[int, Cell]:
        """A cell with no style has its row's, or else its column's."""
        cells: dict[int, Cell] = {}
        column, of_row = 1, row.get(_DEFAULT_STYLE)
        for element in row:
            attributes = element.attrib
            repeated = _count(element, _COLUMNS) if _COLUMNS in attributes else 1
            if element.tag == _CELL and (len(element) or _KIND in attributes or _FORMULA in attributes):
                cell, read_as = None, None
                for place in range(column, min(column + repeated, WIDEST + 2)):
                    style = attributes.get(_OWN_STYLE) or of_row or self.of_columns.get(place, "")
                    if style != read_as:
                        cell, read_as = _cell(element, self.styles.format(style)), style
                    if cell is None:
                        break
                    if place > WIDEST:
                        raise refusal("damaged")
                    cells[place] = cell
                    if style and self.styles.rules(style):
                        self.conditional.setdefault(style, []).append(Merge(rows[0], place, rows[-1], place))
                    if self.stale and _FORMULA in attributes:
                        self.sheet.stale.append((rows[0], place))
                if column in cells and (_HEIGHT in attributes or _WIDTH in attributes):
                    self._note_merge(element, column)
            column += repeated
        return cells

    def _note_merge(self, element: Element, column: int) -> None:
        height, width = _count(element, _HEIGHT), _count(element, _WIDTH)
        if height * width > 1:
            self.sheet.merges.append(Merge(self.row, column, self.row + height - 1, min(column + width - 1, WIDEST)))
            check_limit("merges", len(self.sheet.merges))


def _count(element: Element, attribute: str) -> int:
    count = element.get(attribute)
    return max(1, int(count)) if count else 1


def _cell(element: Element, number_format: NumberFormat | None) -> Cell | None:
    kind, formula = element.get(_KIND), element.get(_FORMULA)
    paragraphs = element.findall(_PARAGRAPH)
    shown = text_cell(_text(paragraphs[0]) if len(paragraphs) == 1 else "\n".join(map(_text, paragraphs)))
    if isinstance(shown, Unusable) or element.get(_CALC_TYPE) == "error":
        return shown if isinstance(shown, Unusable) else Unusable("error", str(shown or "#N/A"))
    stored = element.get(_VALUE)
    if kind in ("float", "percentage", "currency") and stored:
        if shown in TRUTH_WORDS or formula in ("of:=TRUE()", "of:=FALSE()"):
            return bool(float(stored))
        return _number(float(stored), kind, str(shown or ""), number_format)
    if kind == "boolean":
        return element.get(f"{OFFICE}boolean-value") in ("true", "1")
    if kind in ("date", "time"):
        return Unusable("date", element.get(f"{OFFICE}date-value", "")[:10] or str(shown))
    text = element.get(_STRING)
    if formula and not paragraphs and text is None:
        return Unusable("formula", formula.removeprefix("of:"))
    cell = text_cell(text) if text else shown
    return number_format.read_text(cell) if number_format and cell else cell


def _number(stored: float, kind: str | None, shown: str, number_format: NumberFormat | None) -> Cell:
    if number_format and not number_format.is_plain:
        return number_format.read(stored)
    if kind == "percentage":
        return Suffixed.of(stored, "%")
    return stored if number_format and number_format.has_text else as_shown(stored, shown)


def _text(element: Element) -> str:
    if element.tag == _SPACES:
        return " " * min(int(element.get(f"{TEXT}c", 1)), 100)
    if not len(element):
        return element.text or {f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}.get(element.tag, "")
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
