"""Frames in plan, and their typed lateral stiffness."""

from collections.abc import Sequence

from rigidez.model import Floor, Frame, LateralStiffness
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD


def read_frames(book: Workbook) -> list[Frame]:
    """A frame parallel to an axis needs no coordinate along it."""
    frames = []
    for origin, values in book.rows(schema.FRAMES):
        reader, angle = book.readers[schema.FRAMES], values.get("angle", 0.0)
        if "angle" not in reader.headers:
            reader.refuse_blank(origin.row, "angle")
        for field, parallel in (("x", 0), ("y", 90)):
            if field not in values and angle is not BAD and angle % 180 != parallel:
                reader.refuse_blank(origin.row, field)
        frames.append(Frame(**values, origin=origin))
    return frames


def read_lateral_stiffness(book: Workbook, floors: Sequence[Floor]) -> list[LateralStiffness]:
    found = []
    for origin, values in book.rows(schema.LATERAL_STIFFNESS, {floor.name for floor in floors}):
        row = {field.removeprefix("row."): values.pop(field) for field in list(values) if field.startswith("row.")}
        found.append(LateralStiffness(**values, row=row or None, origin=origin))
    return found
