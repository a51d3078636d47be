"""The sheets of vehicles, moving loads and influence lines."""

from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import LOADED, UPRIGHT, name_column, number_column

_CARRYING = LOADED & UPRIGHT

VEHICLES = SheetSchema(
    "vehicles",
    (
        name_column("name", "vehicle"),
        Column("distance", "axle_distance", "number", quantity="length", required=True),
        Column("weight", "axle_weight", "number", quantity="force", required=True),
    ),
    structures=_CARRYING,
    defines=True,
    adds_up=True,
    since=2,
)
MOVING_LOADS = SheetSchema(
    "moving_loads",
    (
        name_column("name", "moving_case"),
        Column("members", "path", "selection", required=True),
        name_column("vehicle", "moving_vehicle", required=False, offers="vehicles"),
        number_column("line_weight", "line_force"),
        Column("factor", "moving_factor", "number"),
    ),
    structures=_CARRYING,
    defines=True,
    adds_up=True,
    since=2,
)
INFLUENCE_LINES = SheetSchema(
    "influence_lines",
    (
        name_column("name", "influence_line"),
        name_column("case", "influence_case", offers="moving_loads"),
        name_column("quantity", "influence_quantity"),
        name_column("node", "influence_node", required=False, offers="nodes"),
        name_column("member", "influence_member", required=False, offers="members"),
        Column("at", "influence_at", "number", quantity="length"),
    ),
    structures=_CARRYING,
    defines=True,
    since=2,
)
