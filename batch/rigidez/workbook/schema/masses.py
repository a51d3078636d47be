"""The sheet of masses."""

from dataclasses import replace

from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import DIAPHRAGMS, FLOORED, LOADED, UPRIGHT, number_column, position_column

MASSES = SheetSchema(
    "masses",
    (
        Column("case", "mass_case", "name", structures=UPRIGHT & LOADED, offers="cases"),
        Column("factor", "mass_factor", "number", structures=UPRIGHT & LOADED),
        Column("node", "mass_nodes", "selection", structures=LOADED),
        Column("floor", "mass_floor", "name", structures=FLOORED, offers="floors"),
        replace(number_column("weight", "force"), key="mass_weight"),
        *(position_column(axis, "part_centre", DIAPHRAGMS) for axis in "xy"),
        *(number_column(field, "length", DIAPHRAGMS) for field in ("size_x", "size_y", "radius")),
    ),
    labels=("case",),
    forms=(("case", "factor"), ("node", "weight"), ("floor", "weight")),
    adds_up=True,
    since=2,
)
