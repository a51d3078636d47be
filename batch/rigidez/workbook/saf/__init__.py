"""Models in the Structural Analysis Format (SAF), read as space frames.

`table` and `settings` read the cells, `sections` the properties, `frame` the structure, and `loads` what acts on it.
"""

from rigidez.model import Model, Source
from rigidez.workbook.cells import Book
from rigidez.workbook.words import fold

__all__ = ["is_saf", "read_saf"]


def is_saf(book: Book) -> bool:
    """By its sheets, or by the version that it states. SAF sheets kept beside a Rigidez model don't make it one."""
    sheets = {fold(sheet.name): sheet for sheet in book.sheets}
    if sheets.keys() & {"members", "barras"}:
        return False
    if sheets.keys() & {"structuralpointconnection", "structuralcurvemember", "structuralsurfacemember"}:
        return True
    rows = sheets["model"].rows.values() if "model" in sheets else ()
    return any(isinstance(key := cells.get(1), str) and fold(key) == "safversion" for cells in rows)


def read_saf(book: Book, source: Source | None = None) -> Model:
    """Raises ModelError with every problem found. `source` gives the file's name and hash."""
    from rigidez.workbook.saf.reading import read_model

    return read_model(book, source or Source())
