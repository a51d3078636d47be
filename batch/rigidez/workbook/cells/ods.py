"""OpenDocument spreadsheets, read directly: the libraries turn their error values into blanks."""

import re
from itertools import groupby
from xml.etree.ElementTree import Element

from rigidez.workbook.cells.archive import Archive, local_name
from rigidez.workbook.cells.book import WIDEST, Book, Cell, Merge, Sheet, Suffixed, Tally, Unusable, refusal, text_cell
from rigidez.workbook.cells.formats import TRUTH_WORDS
from rigidez.workbook.limits import check_limit

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SUFFIX = re.compile(r"[-−]?[\d.,\s]*\d(?:E[-+]\d+)?\s*([^\d\s.,].*)")


def read_ods(archive: Archive) -> Book:
    if b"opendocument.spreadsheet" not in archive.head("mimetype"):
        raise refusal("not_spreadsheet.other")
    manifest = "META-INF/manifest.xml"
    if manifest in archive and next(archive.elements(manifest, ("encryption-data",)), None):
        raise refusal("password")
    archive.weigh(["content.xml"], b"office:value-type=")
    tally = Tally()
    sheets: list[Sheet] = []
    hidden_styles = set()
    found = archive.elements("content.xml", ("table-row", "table-column", "style", "shapes", "dde-links"), "table")
    for table, group in groupby(found, key=lambda pair: pair[0]):
        if local_name(table.tag) != "table":
            hidden_styles |= {style.get(f"{_STYLE}name") for _, style in group if _hides(style)}
        else:
            hidden = table.get(f"{_TABLE}style-name", "") in hidden_styles
            reader = _SheetReader(Sheet(table.get(f"{_TABLE}name", ""), hidden=hidden), tally)
            for _, element in group:
                reader.add(element)
            sheets.append(reader.sheet)
            check_limit("sheets", len(sheets))
    return Book("ods", sheets)


def _hides(style: Element) -> bool:
    return any(properties.get(f"{_TABLE}display") == "false" for properties in style)


class _SheetReader:
    """Equal neighbouring rows and cells are stored once, with a count."""

    def __init__(self, sheet: Sheet, tally: Tally) -> None:
        self.sheet, self.tally = sheet, tally
        self.row = self.column = 1

    def add(self, element: Element) -> None:
        hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
        if element.tag == f"{_TABLE}table-column":
            span = range(self.column, self.column + _count(element, "columns-repeated"))
            self.column = span.stop
            if hidden and span.start <= WIDEST:
                self.sheet.hidden_columns.append(span)
        elif element.tag == f"{_TABLE}table-row":
            span = range(self.row, self.row + _count(element, "rows-repeated"))
            if cells := self._cells(element):
                self.tally.add(len(cells), len(span))
                self.sheet.rows.update((row, dict(cells)) for row in span)
                self.sheet.hidden_rows.update(span if hidden else ())
            self.row = span.stop

    def _cells(self, row: Element) -> dict[int, Cell]:
        cells: dict[int, Cell] = {}
        column = 1
        for element in row:
            repeated = _count(element, "columns-repeated")
            cell = _cell(element) if element.tag == f"{_TABLE}table-cell" else None
            if cell is not None:
                if column + repeated > WIDEST + 1:
                    raise refusal("damaged")
                for place in range(column, column + repeated):
                    cells[place] = cell
                self._note_merge(element, column)
            column += repeated
        return cells

    def _note_merge(self, element: Element, column: int) -> None:
        height, width = _count(element, "rows-spanned"), _count(element, "columns-spanned")
        if height * width > 1:
            self.sheet.merges.append(Merge(self.row, column, self.row + height - 1, column + width - 1))
            check_limit("merges", len(self.sheet.merges))


def _count(element: Element, what: str) -> int:
    count = element.get(f"{_TABLE}number-{what}")
    return max(1, int(count)) if count else 1


def _cell(element: Element) -> Cell | None:
    kind, formula = element.get(f"{_OFFICE}value-type"), element.get(f"{_TABLE}formula")
    paragraphs = element.findall(f"{_TEXT}p")
    shown = text_cell("\n".join(map(_text, paragraphs)))
    if isinstance(shown, Unusable) or element.get(_CALC_TYPE) == "error":
        return shown if isinstance(shown, Unusable) else Unusable("error", str(shown or "#N/A"))
    stored = element.get(f"{_OFFICE}value")
    if kind in ("float", "percentage", "currency") and stored:
        return _number(float(stored), kind, str(shown or ""), formula)
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value") in ("true", "1")
    if kind in ("date", "time"):
        return Unusable("date", element.get(f"{_OFFICE}date-value", "")[:10] or str(shown))
    text = element.get(f"{_OFFICE}string-value")
    if formula and not paragraphs and text is None:
        return Unusable("formula", formula.removeprefix("of:"))
    return text_cell(text) if text else shown


def _number(value: float, kind: str | None, shown: str, formula: str | None) -> Cell:
    if kind == "percentage":
        return Suffixed.of(value, "%")
    if shown in TRUTH_WORDS or formula in ("of:=TRUE()", "of:=FALSE()"):
        return bool(value)
    suffix = None if shown.isdigit() else _SUFFIX.fullmatch(shown[:80])
    if not suffix or suffix[1][:2] in ("E+", "E-"):
        return value
    return Suffixed.of(value / 100 if suffix[1] == "%" else value, suffix[1])


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    if not len(element):
        return element.text or {f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(element.tag, "")
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
