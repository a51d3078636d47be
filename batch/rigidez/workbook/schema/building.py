"""The sheets of floors and buildings."""

from dataclasses import replace

from rigidez.workbook.schema.columns import Column, Table
from rigidez.workbook.schema.common import (
    BUILDING,
    CASE,
    DIAPHRAGMS,
    FLOOR_WORDS,
    FLOORED,
    LAYOUT_WORDS,
    name_column,
    number_column,
    position_column,
    symbol_column,
)

FLOORS = Table(
    "floors",
    (
        name_column("name", "floor", FLOOR_WORDS),
        replace(number_column("level", "length", "elevation, cota, elevación"), required=True),
        position_column("x", "centre", DIAPHRAGMS),
        position_column("y", "centre", DIAPHRAGMS),
    ),
    synonyms="floor, storeys, stories, piso, plantas",
    structures=FLOORED,
    defines=True,
)
FLOOR_LOADS = Table(
    "floor_loads",
    (
        CASE,
        name_column("floor", "loaded_floor", FLOOR_WORDS),
        replace(symbol_column("FX", "force"), key="force"),
        replace(symbol_column("FY", "force", "", DIAPHRAGMS), key="force"),
        replace(symbol_column("MZ", "moment", "", DIAPHRAGMS), key="moment"),
    ),
    labels=("floor", "case"),
    synonyms="floor load, storey loads, story loads, cargas en pisos, cargas de pisos",
    structures=FLOORED,
    adds_up=True,
)
FRAMES = Table(
    "frames",
    (
        name_column("name", "frame", "marco"),
        name_column("layout", "frame_layout", LAYOUT_WORDS),
        replace(number_column("angle", "angle", "α, alpha, alfa"), key="frame_angle"),
        position_column("x", "frame_point"),
        position_column("y", "frame_point"),
    ),
    synonyms="frame, pórtico, marcos",
    structures=BUILDING,
    defines=True,
)
LATERAL_STIFFNESS = Table(
    "lateral_stiffness",
    (
        name_column("layout", "layout", LAYOUT_WORDS),
        name_column("floor", "layout_floor", FLOOR_WORDS),
        number_column("storey_stiffness", "stiffness", "story stiffness, stiffness, rigidez de piso, rigidez"),
    ),
    labels=("layout", "floor"),
    synonyms="rigideces laterales",
    structures=BUILDING,
    matrix=Column("row", "row", "number", quantity="stiffness"),
)
