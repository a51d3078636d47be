"""Office Open XML: .xlsx, .xlsm and .saf.

The XML is read directly, since the libraries turn error values and formulas without a value into blanks or zeros,
lose merges and hidden rows, or fill the whole grid up to a stray cell.
"""

import posixpath
import re
import string
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from rigidez.workbook.cells.archive import Archive, local_name
from rigidez.workbook.cells.book import (
    TALLEST,
    WIDEST,
    Book,
    Cell,
    Sheet,
    Tally,
    Unusable,
    column_number,
    corners,
    refusal,
    text_cell,
)
from rigidez.workbook.cells.conditional import Rule, apply_rules, value_tests
from rigidez.workbook.cells.formats import NumberFormat, excel_format, one_of
from rigidez.workbook.limits import check_limit

_TRUE, _FALSE = ("1", "true"), ("0", "false")
_DIGITS, _LETTERS = string.digits, string.ascii_letters
_ESCAPE = re.compile(r"_x((?i:D[89AB][0-9A-F]{2}_(?-i:_x)D[C-F][0-9A-F]{2}|(?!D[89A-F])[0-9A-F]{4}))_")
_SIGNS = {
    "lessThan": "<", "lessThanOrEqual": "<=", "equal": "=", "notEqual": "<>", "greaterThanOrEqual": ">=",
    "greaterThan": ">",
}  # fmt: skip
_SHEET_ELEMENTS = ("row", "mergeCell", "col", "conditionalFormatting", "anchor")  # an anchor has a row of its own
_XLSXWRITER = "124519"  # as the version that last calculated
_MOST_ENTRIES = 500_000  # of styles, or of links between parts: far more than Excel allows


def read_xlsx(archive: Archive) -> Book:
    main = next((part for kind, part in _links(archive, "").values() if kind == "officeDocument"), "xl/workbook.xml")
    if main.endswith(".bin"):
        raise refusal("not_spreadsheet.binary")
    if main not in archive or b"workbook" not in archive.head(main).replace(b"\0", b""):
        raise refusal("not_spreadsheet.other")
    links = _links(archive, main)
    entries, settings = _contents(archive, main)
    parts = [(entry, *links[_link_id(entry)]) for entry in entries if _link_id(entry)]
    sheets = [(entry, part) for entry, kind, part in parts if kind == "worksheet"]
    shared = {kind: part for kind, part in links.values() if kind in ("styles", "sharedStrings") and part in archive}
    archive.weigh([*shared.values(), *(part for _, part in sheets)])
    reader = _Reader(archive, shared, settings)
    book = Book("xlsx", [reader.sheet(entry, part) for entry, part in sheets])
    apply_rules(book.sheets, reader.rules)
    return book


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the name of each part that `part` refers to."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if listing not in archive:
        return {}
    return {
        link.attrib["Id"]: (
            link.attrib["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, unquote(link.attrib["Target"]))),
        )
        for _, link in islice(archive.elements(listing, ("Relationship",)), _MOST_ENTRIES)
    }


def _link_id(entry: Element) -> str:
    return next((value for name, value in entry.attrib.items() if name.endswith("}id")), "")


def _contents(archive: Archive, main: str) -> tuple[list[Element], dict[str, str]]:
    entries: list[Element] = []
    settings: dict[str, str] = {}
    for _, element in archive.elements(main, ("sheet", "calcPr", "workbookPr", "fileVersion")):
        if local_name(element.tag) == "sheet":
            entries.append(element)
            check_limit("sheets", len(entries))
        else:
            settings |= element.attrib
    return entries, settings


class _Styles:
    """`of_cells` is by style number, for the styles under which a number is more than a number."""

    def __init__(self, elements: Iterable[tuple[Element, Element]], since_1904: bool) -> None:
        self.since_1904 = since_1904
        self.of_rules: list[NumberFormat | None] = []
        declared: dict[int, NumberFormat] = {}
        numbers: list[int] = []
        for around, element in islice(elements, _MOST_ENTRIES):
            name, number = local_name(element.tag), int(element.get("numFmtId", 0))
            if name == "numFmt":
                declared[number] = self._format(element)
            elif name == "dxf":
                self.of_rules.append(self.within(element))
            elif local_name(around.tag) == "cellXfs":
                numbers.append(number)
        used = {number: declared.get(number) or excel_format(number, None, since_1904) for number in set(numbers)}
        telling = {number: found for number, found in used.items() if not found.is_plain}
        self.of_cells = {str(style): telling[number] for style, number in enumerate(numbers) if number in telling}

    def within(self, element: Element) -> NumberFormat | None:
        return next((self._format(part) for part in element.iter() if local_name(part.tag) == "numFmt"), None)

    def _format(self, element: Element) -> NumberFormat:
        code = _unescaped(element.get("formatCode", ""))
        return excel_format(int(element.get("numFmtId", 0)), code, self.since_1904)


def _rules(element: Element, styles: _Styles) -> Iterator[tuple[int, Rule]]:
    """Each with its priority. Those that refer to other sheets hold their own ranges and formats."""
    ranges = element.get("sqref") or element.findtext("{*}sqref") or ""
    areas = [area for reference in ranges.split() if (area := corners(reference))]
    for rule in element.findall("{*}cfRule") if areas else ():
        index = int(rule.get("dxfId", -1))
        applied = styles.of_rules[index] if 0 <= index < len(styles.of_rules) else styles.within(rule)
        if applied or rule.get("stopIfTrue") in _TRUE:
            formulas = [part.text or "" for part in rule if local_name(part.tag) in ("formula", "f")]
            kind, comparison = rule.get("type"), rule.get("operator", "")
            tests = formulas if kind == "expression" and formulas else [""]
            if kind == "cellIs":
                tests = value_tests(_SIGNS.get(comparison, ""), formulas)
            base = min(area.top for area in areas), min(area.left for area in areas)
            yield int(rule.get("priority", 0)), Rule(areas, base, tests, applied, comparison == "notBetween")


def _rich_text(element: Element) -> Cell | None:
    """The text of a string item, without its phonetic guide."""
    if len(element) == 1 and not len(element[0]):
        return _text(element[0].text or "")
    runs = (run for run in element if local_name(run.tag) != "rPh")
    return _text("".join(t.text or "" for run in runs for t in run.iter() if local_name(t.tag) == "t"))


def _text(text: str) -> Cell | None:
    return text_cell(_unescaped(text) if "_x" in text else text)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: bytes.fromhex(code[1].replace("__x", "")).decode("utf-16-be"), text)


def _numbered(row: Element, previous: int) -> Iterable[tuple[int, Iterable[Element]]]:
    """A row's cells, by the number of the row that they are in. Their own addresses go before their row's."""
    own = row.get("r")
    numbers = [cell.get("r", "").lstrip(_LETTERS) for cell in row]
    number, numbered = int(own or next(filter(None, numbers), previous + 1)), []
    for cell, typed in zip(row, numbers, strict=True):
        numbered.append((number := int(typed or number), cell))
    groups = [(found, [cell for _, cell in group]) for found, group in groupby(numbered, key=lambda pair: pair[0])]
    return groups or [(number, [])]


class _Reader:
    def __init__(self, archive: Archive, shared: dict[str, str], settings: dict[str, str]) -> None:
        self.archive = archive
        self.tally = Tally()
        # Programs that can't calculate store 0 for every formula, and ask for a calculation on opening.
        self.placeholders = settings.get("fullCalcOnLoad") in _TRUE
        by_hand = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE
        # A program that edits a workbook also asks for one, and leaves the old values. XlsxWriter starts from none.
        edited = self.placeholders and settings.get("calcId") != _XLSXWRITER
        self.stale = by_hand or edited or settings.get("calcCompleted") in _FALSE
        self.by_excel = settings.get("appName") == "xl"
        self.strings: list[Cell | None] = []
        self.rules: list[list[Rule]] = []
        styles = archive.elements(shared["styles"], ("numFmt", "xf", "dxf"), "cellXfs") if "styles" in shared else ()
        self.styles = _Styles(styles, settings.get("date1904") in _TRUE)
        self.formats = self.styles.of_cells
        self.text_units = any(found.text_unit for found in self.formats.values())
        if "sharedStrings" in shared:
            for _, item in archive.elements(shared["sharedStrings"], ("si",)):
                self.strings.append(_rich_text(item))
                check_limit("cells", len(self.strings))

    def sheet(self, entry: Element, part: str) -> Sheet:
        sheet = Sheet(_unescaped(entry.attrib["name"]), hidden=entry.get("state", "visible") != "visible")
        number = 0
        rules: list[tuple[int, Rule]] = []
        of_columns: dict[int, NumberFormat] = {}
        for _, element in self.archive.elements(part, _SHEET_ELEMENTS):
            name, hidden = local_name(element.tag), element.get("hidden") in _TRUE
            if name == "row":
                own, value_tag = element.get("r"), f"{element.tag[:-3]}v"
                agreed = own and (not len(element) or element[-1].get("r", own).lstrip(_LETTERS) == own)
                for number, elements in ((int(own), element),) if own and agreed else _numbered(element, number):  # noqa: B020
                    if cells := self._row(elements, value_tag):
                        if self.stale or self.text_units or of_columns or element.get("s") in self.formats:
                            self._look_again(sheet, number, element, cells, of_columns)
                        self.tally.add(len(cells))
                        sheet.rows[number] = sheet.rows[number] | cells if number in sheet.rows else cells
                        if hidden or element.get("ht") == "0":
                            sheet.hidden_rows.add(number)
            elif name == "mergeCell" and (merge := corners(element.attrib["ref"])):
                sheet.merges.append(merge)
                check_limit("merges", len(sheet.merges))
            elif name == "conditionalFormatting":
                rules += _rules(element, self.styles)
                check_limit("cells", len(rules))
            elif name == "col" and (hidden or element.get("style") in self.formats):
                span = range(max(int(element.attrib["min"]), 1), min(int(element.attrib["max"]), WIDEST) + 1)
                if hidden and len(sheet.hidden_columns) < WIDEST:
                    sheet.hidden_columns.append(span)
                if not self.by_excel and len(of_columns) < WIDEST and element.get("style") in self.formats:
                    of_columns |= dict.fromkeys(span, self.formats[element.attrib["style"]])
        if sheet.rows and not 0 < min(sheet.rows) <= max(sheet.rows) <= TALLEST:
            raise refusal("damaged")
        self.rules.append([rule for _, rule in sorted(rules, key=lambda pair: pair[0])])
        return sheet

    def _row(self, elements: Iterable[Element], value_tag: str) -> dict[int, Cell]:
        """Numbers and shared strings are nearly all the cells of a large sheet, so they are read in place."""
        formats, strings = self.formats, self.strings
        cells: dict[int, Cell] = {}
        column = 0
        for element in elements:
            place = element.get("r")
            column = column + 1 if place is None else column_number(place.rstrip(_DIGITS))
            if not len(element):
                continue
            first, kind = element[0], element.get("t")
            stored = first.text if first.tag == value_tag else None
            if stored and (kind is None or kind == "n"):
                found = formats.get(element.get("s", "0")) if formats else None
                cells[column] = found.read(float(stored)) if found else float(stored)
            elif (cell := strings[int(stored)] if stored and kind == "s" else self._cell(element)) is not None:
                cells[column] = cell
        return cells

    def _look_again(
        self, sheet: Sheet, number: int, row: Element, cells: dict[int, Cell], of_columns: dict[int, NumberFormat]
    ) -> None:
        """For what few files have: stale formulas, a unit after texts, and cells with no style among styled ones.

        LibreOffice shows those in their row's or column's format, and Excel doesn't. So unless Excel saved the file,
        there is no telling which its author saw.
        """
        of_row = self.formats.get(row.get("s", "")) if row.get("customFormat") in _TRUE and not self.by_excel else None
        column = 0
        for element in row:
            column = column_number(element.attrib["r"].rstrip(_DIGITS)) if "r" in element.attrib else column + 1
            if (cell := cells.get(column)) is None:
                continue
            if self.stale and element.find("{*}f") is not None:
                sheet.stale.append((number, column))
            if own := self.formats.get(element.get("s", "0")):
                cells[column] = own.read_text(cell)
            elif "s" not in element.attrib and type(cell) is float and (around := of_row or of_columns.get(column)):
                cells[column] = one_of([cell, around.read(cell)])

    def _cell(self, element: Element) -> Cell | None:
        if len(element) == 1 and element[0].tag.endswith("}is"):
            return _rich_text(element[0])
        space = element.tag[:-1]
        stored, kind = element.findtext(f"{space}v"), element.get("t", "n")
        formula = element.findtext(f"{space}f")
        if formula is not None and self._uncalculated(stored, kind):
            return Unusable("formula", f"={formula or '…'}")
        if (inline := element.find(f"{space}is")) is not None:
            return _rich_text(inline)
        if not stored:
            return None
        if kind == "n":
            found = self.formats.get(element.get("s", "0"))
            return found.read(float(stored)) if found else float(stored)
        if kind == "s":
            return self.strings[int(stored)]
        if kind == "b":
            return stored in _TRUE
        if kind in ("e", "d"):
            return Unusable("error", stored) if kind == "e" else Unusable("date", stored[:10])
        return _text(stored)

    def _uncalculated(self, stored: str | None, kind: str) -> bool:
        if not stored:
            return kind != "inlineStr" and (kind != "str" or stored is None or self.placeholders)
        return self.placeholders and stored == "0" and kind != "b"
