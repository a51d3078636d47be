"""The sheets of floors and buildings."""

from dataclasses import replace

from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import (
    BUILDING,
    CASE,
    DIAPHRAGMS,
    FLOOR_WORDS,
    FLOORED,
    LAYOUT_WORDS,
    along,
    load_sheet_words,
    name_column,
    number_column,
    position_column,
    symbol_column,
)

FLOORS = SheetSchema(
    "floors",
    (
        name_column("name", "floor", FLOOR_WORDS),
        replace(number_column("level", "length", "elevation, cota, elevación"), lookalikes="Z", required=True),
        position_column("x", "centre", DIAPHRAGMS),
        position_column("y", "centre", DIAPHRAGMS),
    ),
    synonyms="floor, storeys, stories, piso, plantas",
    structures=FLOORED,
    defines=True,
)
FLOOR_LOADS = SheetSchema(
    "floor_loads",
    (
        CASE,
        name_column("floor", "loaded_floor", FLOOR_WORDS, lookalikes="level, nivel"),
        along(replace(symbol_column("FX", "force"), key="force")),
        along(replace(symbol_column("FY", "force", "", DIAPHRAGMS), key="force")),
        along(replace(symbol_column("MZ", "moment", "", DIAPHRAGMS), key="moment")),
    ),
    labels=("floor", "case"),
    synonyms=load_sheet_words("floor, storey, story", "piso, pisos, planta, plantas"),
    structures=FLOORED,
    adds_up=True,
)
FRAMES = SheetSchema(
    "frames",
    (
        name_column("name", "frame", "marco", lookalikes="axis, gridline, eje"),
        name_column("layout", "frame_layout", LAYOUT_WORDS, lookalikes="type, tipo, model, modelo"),
        replace(number_column("angle", "angle", "α, alpha, alfa, orientation, orientación"), key="frame_angle"),
        position_column("x", "frame_point"),
        position_column("y", "frame_point"),
    ),
    synonyms="frame, pórtico, marcos",
    structures=BUILDING,
    defines=True,
)
LATERAL_STIFFNESS = SheetSchema(
    "lateral_stiffness",
    (
        name_column("layout", "layout", LAYOUT_WORDS, lookalikes="type, tipo, frame, pórtico"),
        name_column("floor", "layout_floor", FLOOR_WORDS, lookalikes="level, nivel"),
        number_column("storey_stiffness", "stiffness", "story stiffness, stiffness, rigidez de piso, rigidez"),
    ),
    labels=("layout", "floor"),
    synonyms="rigideces laterales",
    structures=BUILDING,
    matrix=Column("row", "row", "number", quantity="stiffness"),
)
