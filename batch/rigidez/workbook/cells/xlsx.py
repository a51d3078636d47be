"""Office Open XML: .xlsx, .xlsm and .saf.

The XML is read directly, since the libraries turn error values and formulas without a value into blanks or zeros,
lose merges and hidden rows, or fill the whole grid up to a stray cell.
"""

import posixpath
import re
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from rigidez.workbook.cells.archive import Archive, local_name
from rigidez.workbook.cells.book import Book, Cell, Merge, Sheet, Tally, Unusable, column_number, refusal, text_cell
from rigidez.workbook.cells.formats import Reading, format_reading
from rigidez.workbook.limits import check_limit

_TRUE = ("1", "true")
_DIGITS = "0123456789"
_ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
_MOST_STYLES = 200_000  # Excel's own limit is 65,490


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
    archive.weigh([*shared.values(), *(part for _, part in sheets)], b"</c>")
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
        for _, link in archive.elements(listing, ("Relationship",))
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
    for around, element in archive.elements(part, ("numFmt", "xf", "dxf"), "cellXfs"):
        number = int(element.get("numFmtId", 0))
        if local_name(element.tag) == "numFmt":
            codes[number] = element.get("formatCode", "")[:255]
        elif local_name(around.tag) == "cellXfs" and len(formats) < _MOST_STYLES:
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
            elif name == "col" and hidden:
                sheet.hidden_columns.append(range(int(element.attrib["min"]), int(element.attrib["max"]) + 1))
        return sheet

    def _row(self, row: Element) -> dict[int, Cell]:
        space = row.tag[:-3]
        value_tag, formula_tag = f"{space}v", f"{space}f"
        cells: dict[int, Cell] = {}
        column = 0
        for element in row:
            reference = element.get("r")
            column = column_number(reference.rstrip(_DIGITS)) if reference else column + 1
            if not len(element):
                continue
            stored, kind = element.findtext(value_tag), element.get("t", "n")
            cell: Cell | None
            if element[0].tag == formula_tag and self._uncalculated(stored, kind):
                cell = Unusable("formula", f"={element[0].text or ''}")
            elif kind == "n" and stored:
                reading = self.readings.get(element.get("s", "0"))
                cell = reading(float(stored)) if reading else float(stored)
            elif kind == "s" and stored:
                cell = self.strings[int(stored)]
            else:
                cell = _other_cell(kind, stored, element.find(f"{space}is"))
            if cell is not None:
                cells[column] = cell
        return cells

    def _uncalculated(self, stored: str | None, kind: str) -> bool:
        if not stored:
            return kind != "inlineStr" and (kind != "str" or stored is None or self.placeholders)
        return self.placeholders and stored == "0" and kind != "b"


def _other_cell(kind: str, stored: str | None, inline: Element | None) -> Cell | None:
    if inline is not None:
        return _rich_text(inline)
    if not stored:
        return None
    if kind == "b":
        return stored in _TRUE
    if kind == "e":
        return Unusable("error", stored)
    return Unusable("date", stored[:10]) if kind == "d" else _text(stored)
