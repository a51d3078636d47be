"""Frames in plan."""

from collections.abc import Iterator

from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD, Row


def frame_rows(book: Workbook) -> Iterator[Row]:
    """A frame parallel to an axis needs no coordinate along it."""
    for origin, values in book.rows(schema.FRAMES):
        reader, angle = book.readers[schema.FRAMES], values.get("angle", 0.0)
        if "angle" not in reader.headers:
            reader.refuse_blank(origin.row, "angle")
        for field, parallel in (("x", 0), ("y", 90)):
            if field not in values and angle is not BAD and angle % 180 != parallel:
                reader.refuse_blank(origin.row, field)
        yield origin, values
