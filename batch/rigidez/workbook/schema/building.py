"""The sheets of floors and buildings."""

from dataclasses import replace

from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import (
    BUILDING,
    CASE,
    DIAPHRAGMS,
    FLOORED,
    name_column,
    number_column,
    position_column,
    symbol_column,
)

FLOORS = SheetSchema(
    "floors",
    (
        name_column("name", "floor"),
        replace(number_column("level", "length"), required=True),
        position_column("x", "centre", DIAPHRAGMS),
        position_column("y", "centre", DIAPHRAGMS),
    ),
    structures=FLOORED,
    defines=True,
)
FLOOR_LOADS = SheetSchema(
    "floor_loads",
    (
        CASE,
        name_column("floor", "loaded_floor", offers="floors"),
        replace(symbol_column("FX", "force"), key="force"),
        replace(symbol_column("FY", "force", DIAPHRAGMS), key="force"),
        replace(symbol_column("MZ", "moment", DIAPHRAGMS), key="moment"),
    ),
    labels=("floor", "case"),
    structures=FLOORED,
    adds_up=True,
)
FRAMES = SheetSchema(
    "frames",
    (
        name_column("name", "frame"),
        name_column("layout", "frame_layout"),
        replace(number_column("angle", "angle"), key="frame_angle"),
        position_column("x", "frame_point"),
        position_column("y", "frame_point"),
    ),
    structures=BUILDING,
    defines=True,
)
LATERAL_STIFFNESS = SheetSchema(
    "lateral_stiffness",
    (
        name_column("layout", "layout"),
        name_column("floor", "layout_floor", offers="floors"),
        number_column("storey_stiffness", "stiffness"),
    ),
    labels=("layout", "floor"),
    structures=BUILDING,
    matrix=Column("row", "row", "number", quantity="stiffness"),
)
