"""Office Open XML: .xlsx, .xlsm and .saf.

The XML is read directly, since the libraries turn error values and formulas without a value into blanks or zeros,
lose merges and hidden rows, or fill the whole grid up to a stray cell.
"""

import posixpath
import re
from itertools import islice
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from rigidez.workbook.cells.archive import Archive, local_name
from rigidez.workbook.cells.book import (
    WIDEST,
    Book,
    Cell,
    Merge,
    Sheet,
    Tally,
    Unusable,
    column_number,
    refusal,
    text_cell,
)
from rigidez.workbook.cells.formats import Reading, format_reading
from rigidez.workbook.limits import check_limit

_TRUE = ("1", "true")
_DIGITS = "0123456789"
_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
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
    return Book("xlsx", [reader.sheet(entry, part) for entry, part in sheets])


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
    for _, element in archive.elements(main, ("sheet", "calcPr", "workbookPr")):
        if local_name(element.tag) == "sheet":
            entries.append(element)
            check_limit("sheets", len(entries))
        else:
            settings |= element.attrib
    return entries, settings


def _readings(archive: Archive, part: str, since_1904: bool) -> dict[str | None, Reading]:
    """By style number, for the styles under which a number is more than a number."""
    codes: dict[int, str] = {}
    formats: list[int] = []
    for around, element in islice(archive.elements(part, ("numFmt", "xf", "dxf"), "cellXfs"), _MOST_ENTRIES):
        number = int(element.get("numFmtId", 0))
        if local_name(element.tag) == "numFmt":
            codes[number] = element.get("formatCode", "")[:255]
        elif local_name(around.tag) == "cellXfs":
            formats.append(number)
    by_format = {number: format_reading(number, codes.get(number), since_1904) for number in set(formats)}
    return {str(style): reading for style, number in enumerate(formats) if (reading := by_format[number])}


def _rich_text(element: Element) -> Cell | None:
    """The text of a string item, without its phonetic guide."""
    if len(element) == 1 and not len(element[0]):
        return _text(element[0].text or "")
    runs = (run for run in element if local_name(run.tag) != "rPh")
    return _text("".join(t.text or "" for run in runs for t in run.iter() if local_name(t.tag) == "t"))


def _text(text: str) -> Cell | None:
    return text_cell(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text)


def _merge(reference: str) -> Merge:
    corners = [(int(row), column_number(letters)) for letters, row in re.findall(r"([A-Z]+)\$?(\d+)", reference)]
    return Merge(*corners[0], *corners[-1])


class _Reader:
    def __init__(self, archive: Archive, shared: dict[str, str], settings: dict[str, str]) -> None:
        self.archive = archive
        self.tally = Tally()
        # Programs that can't calculate store 0 for every formula, and ask for a calculation on opening.
        self.placeholders = settings.get("fullCalcOnLoad") in _TRUE
        self.readings: dict[str | None, Reading] = {}
        self.strings: list[Cell | None] = []
        if "styles" in shared:
            self.readings = _readings(archive, shared["styles"], settings.get("date1904") in _TRUE)
        if "sharedStrings" in shared:
            for _, item in archive.elements(shared["sharedStrings"], ("si",)):
                self.strings.append(_rich_text(item))
                check_limit("cells", len(self.strings))

    def sheet(self, entry: Element, part: str) -> Sheet:
        sheet = Sheet(entry.attrib["name"], hidden=entry.get("state", "visible") != "visible")
        number = 0
        for _, element in self.archive.elements(part, ("row", "mergeCell", "col", "AlternateContent", "controls")):
            name = local_name(element.tag)
            hidden = element.get("hidden") in _TRUE
            if name == "row":
                number = int(element.get("r") or number + 1)
                if cells := self._row(element):
                    self.tally.add(len(cells))
                    sheet.rows[number] = sheet.rows[number] | cells if number in sheet.rows else cells
                    if hidden or element.get("ht") == "0":
                        sheet.hidden_rows.add(number)
            elif name == "mergeCell":
                sheet.merges.append(_merge(element.attrib["ref"]))
                check_limit("merges", len(sheet.merges))
            elif name == "col" and hidden and len(sheet.hidden_columns) < WIDEST:
                sheet.hidden_columns.append(range(int(element.attrib["min"]), int(element.attrib["max"]) + 1))
        return sheet

    def _row(self, row: Element) -> dict[int, Cell]:
        """Plain numbers and shared strings are nearly all the cells of a large sheet, so they are read in place."""
        value_tag, readings = f"{row.tag[:-3]}v", self.readings
        cells: dict[int, Cell] = {}
        column = 0
        for element in row:
            attributes = element.attrib
            column = column_number(attributes["r"].rstrip(_DIGITS)) if "r" in attributes else column + 1
            if not len(element):
                continue
            first, kind = element[0], attributes.get("t", "n")
            stored = first.text if first.tag == value_tag else None
            if stored and kind == "n" and attributes.get("s", "0") not in readings:
                cells[column] = float(stored)
            elif (cell := self.strings[int(stored)] if stored and kind == "s" else self._cell(element)) is not None:
                cells[column] = cell
        return cells

    def _cell(self, element: Element) -> Cell | None:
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
            return self.readings.get(element.get("s", "0"), float)(float(stored))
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
