"""Models in the Structural Analysis Format (SAF), read as space frames.

`table` and `settings` read the cells, `sections` the properties, `frame` the structure, and `loads` what acts on it.
"""

from rigidez.model import Model, Source
from rigidez.text import LANGUAGES, say
from rigidez.workbook.cells import Book
from rigidez.workbook.words import fold

__all__ = ["is_saf", "read_saf"]


def is_saf(book: Book) -> bool:
    """By the version that it states, or else by its sheets. One kept beside a Rigidez model doesn't count."""
    sheets = {fold(sheet.name): sheet for sheet in book.sheets}
    rows = sheets["model"].rows.values() if "model" in sheets else ()
    if any(isinstance(key := cells.get(1), str) and fold(key) == "safversion" for cells in rows):
        return True
    ours = (fold(say(language, "schema.sheet.members")) for language in LANGUAGES)
    return {"structuralpointconnection", "structuralcurvemember"} <= sheets.keys() and sheets.keys().isdisjoint(ours)


def read_saf(book: Book, source: Source | None = None) -> Model:
    """Raises ModelError with every problem found. `source` gives the file's name and hash."""
    from rigidez.workbook.saf.reading import read_model

    return read_model(book, source or Source())
