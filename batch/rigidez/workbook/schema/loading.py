"""The sheets of cases, loads and combinations."""

from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import (
    CASE,
    DESCRIPTION,
    LOADED,
    NODE,
    SPACE,
    STRETCHING,
    UPRIGHT,
    name_column,
    number_column,
    per_direction,
)

CASES = SheetSchema(
    "cases",
    (
        name_column("name", "case"),
        number_column("self_weight", "number", UPRIGHT & LOADED),
        Column("family", "family", "name", since=2),
        Column("pattern", "pattern", "keyword", keywords=words.PATTERN, structures=LOADED, since=2),
        DESCRIPTION,
    ),
    defines=True,
    limit="cases",
)
NODE_LOADS = SheetSchema(
    "node_loads",
    (CASE, NODE, *per_direction(FORCES, "number", ("force", "force"), ("moment", "moment"))),
    labels=("node", "case"),
    structures=LOADED,
    adds_up=True,
)
MEMBER_LOADS = SheetSchema(
    "member_loads",
    (
        CASE,
        Column("member", "members", "selection", required=True),
        Column("type", "load_type", "keyword", keywords=words.LOAD_TYPE, required=True),
        Column("direction", "load_direction", "keyword", keywords=words.AXIS),
        Column("axes", "axes", "keyword", keywords=words.AXES),
        Column("value", "value", "amount", required=True),
        Column("end_value", "end_value", "amount"),
        Column("start", "from", "amount", quantity="length"),
        Column("end", "to", "amount", quantity="length"),
    ),
    labels=("member", "case"),
    structures=LOADED,
    adds_up=True,
)
AREA_LOADS = SheetSchema(
    "area_loads",
    (
        CASE,
        Column("value", "area_value", "number", quantity="stress", required=True),
        Column("levels", "levels", "number", quantity="length", several=True),
        Column("nodes", "corners", "selection"),
        Column("span", "area_span", "keyword", keywords=words.SPAN),
        Column("direction", "area_direction", "keyword", keywords=words.AREA_DIRECTION),
        Column("axes", "area_axes", "keyword", keywords=words.AREA_AXES),
    ),
    labels=("value", "case"),
    structures=("grid", "space frame"),
    adds_up=True,
    since=2,
)
SETTLEMENTS = SheetSchema(
    "settlements",
    (CASE, NODE, *per_direction(DIRECTIONS, "number", ("settlement", "length"), ("imposed_rotation", "rotation"))),
    labels=("node", "case"),
    structures=LOADED,
    adds_up=True,
)
USE = Column("use", "use", "keyword", keywords=words.USE, since=2, any_format=True)
SWAYS = (
    Column("sway_x", "sway_x", "number", structures=UPRIGHT & STRETCHING & LOADED, since=2),
    Column("sway_y", "sway_y", "number", structures=SPACE, since=2),
)
COMBINATIONS = SheetSchema(
    "combinations",
    (name_column("name", "combination"), DESCRIPTION, Column("group", "group", "text"), USE, *SWAYS),
    defines=True,
    adds_up=True,
    matrix=Column("factors", "factors", "number"),
    limit="combinations",
)
