"""Other programs' files, told by their first bytes, their sheets or their extension, to be refused by name."""

import codecs
import re
from pathlib import PurePath

from rigidez.model import ModelError, error
from rigidez.workbook.cells.book import Book, Sheet

_CSI = re.compile(r"SAP2000|ETABS|CSiBridge|SAFE\b")

# What it holds, its name, its extensions, and a mark near its start. The first match counts.
_FORMATS = (
    ("model", "ETABS", "e2k $et edb ebk", r'^\s*PROGRAM\s+"ETABS|ProgramName="?ETABS'),
    ("model", "SAFE", "f2k $sf fdb", r'^\s*PROGRAM\s+"SAFE|ProgramName="?SAFE'),
    ("model", "CSiBridge", "b2k $br bdb", r'ProgramName="?CSiBridge'),
    ("model", "SAP2000", "s2k $2k sdb sbk", r'ProgramName="?SAP2000|^TABLE: +"[A-Z]'),
    ("model", "STAAD", "std", r"^\s*STAAD\s+(?:SPACE|PLANE|TRUSS|FLOOR)"),
    ("model", "midas", "mgt mct mgb mcb", r"^;\s*MIDAS|^\*UNIT\s+;"),
    ("model", "RISA", "r3d r2d", r"^\[RISA"),
    ("model", "Robot", "rtd str", r"^ROBOT97"),
    ("model", "RFEM / RSTAB", "rf5 rf6 rs8 rs9", ""),
    ("model", "SCIA Engineer", "esa", ""),
    ("model", "GSA", "gwa gwb", ""),
    ("model", "Ftool", "ftl", ""),
    ("model", "OpenSees", "", r"^\s*model\s+basic(?:builder)?\s+-ndm"),
    ("model", "Abaqus", "", r"^\*(?:Heading\s*$|Element,\s*type=)"),
    ("model", "Nastran", "bdf nas", r"^(?:BEGIN BULK|CEND)\s*$"),
    ("model", "Ansys", "cdb", r"^/PREP7"),
    ("drawing", "IFC", "ifc ifczip ifcxml", r"FILE_SCHEMA\s*\(\s*\(\s*'IFC|<(?:\w+:)?ifcXML"),
    ("drawing", "STEP", "stp step", r"\AISO-10303-21"),
    ("drawing", "DXF", "dxf", r"\AAutoCAD Binary DXF|^ *0\r?\nSECTION\r?\n *2\r?$"),
    ("drawing", "DWG", "dwg", r"\AAC10\d\d\x00"),
    ("drawing", "Revit", "rvt", ""),
    ("drawing", "SketchUp", "skp", ""),
    ("drawing", "Rhino", "3dm", r"\A3D Geometry File Format"),
)


def foreign_file(data: bytes, name: str) -> ModelError | None:
    """The refusal of a file that is no spreadsheet, if its format is known."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    head = re.sub(r"\s{40,}", "\n", data[:8192].decode("utf-16" if wide else "utf-8-sig", "replace"))
    extension = PurePath(name).suffix[1:].lower()
    found = [(kind, known) for kind, known, _, mark in _FORMATS if mark and re.search(mark, head, re.I | re.M)]
    found += [(kind, known) for kind, known, extensions, _ in _FORMATS if extension in extensions.split()]
    return _refusal(*found[0]) if found else None


def foreign_tables(book: Book, project: Sheet) -> ModelError | None:
    """The refusal of a workbook that is mostly the tables that SAP2000, ETABS and their kin export.

    Beside a filled `project` sheet of ours, they are only kept for reference.
    """
    filled = [sheet for sheet in book.sheets if sheet.rows]
    tables = [sheet for sheet in filled if str(sheet.cell(1, 1)).startswith("TABLE:")]
    if 2 * len(tables) <= len(filled) or (project.rows and project not in tables):
        return None
    control = (sheet for sheet in tables if "program control" in str(sheet.cell(1, 1)).lower())
    programs = (_CSI.match(str(cell)) for sheet in control for row in sheet.rows.values() for cell in row.values())
    return _refusal("tables", next((found[0] for found in programs if found), "SAP2000 / ETABS"))


def _refusal(kind: str, name: str) -> ModelError:
    return ModelError([error(f"workbook.other_program.{kind}", format=name)])
