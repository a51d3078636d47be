"""Floors, and the loads on them."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise

from rigidez.model.model import FLOOR_TOLERANCE
from rigidez.model.records import Floor, FloorLoad, Mass, Node
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown

NEAR_MISS = 0.01  # of the lowest storey


def check_floors(context: Context) -> None:
    tables, found, name = context.tables, context.found, context.kind.name
    if not tables.every(Floor):
        return
    if name not in ("plane frame", "space frame", "building"):
        found.error("misplaced_sheet.floors", tables.every(Floor)[0], "name", structure=context.structure)
        return
    floors = tables.sound(Floor)
    for below, floor in pairwise(floors):
        if floor.level - below.level <= 2 * FLOOR_TOLERANCE * context.size:  # no node may be on both
            found.error("floor.order", floor, "level", below=shown(below.name), level=float(below.level))
    if name == "plane frame":
        for load in tables.sound(FloorLoad):
            context.refuse_absent(load, ("FY", "MZ"), ("FX",))
    else:
        for floor in floors:
            blanks = [field for field in ("x", "y") if getattr(floor, field) is None]
            for field in () if len(blanks) == 2 and tables.every(Mass) else blanks:
                found.error("floor.centre", floor, field)
    if not context.is_building and context.has_every_node:
        _check_occupied(context, floors)
    _check_near_misses(context, context.tables.sound(Floor))


def heights(context: Context, nodes: Iterable[Node]) -> list[float]:
    """In rising order, each once."""
    return sorted({float(node.z if context.kind.up == "Z" else node.y) for node in nodes})


def nearest_height(rising: Sequence[float], level: float) -> float:
    above = bisect_left(rising, level)
    return min(rising[max(above - 1, 0) : above + 1], key=lambda height: abs(height - level))


def _check_near_misses(context: Context, floors: Sequence[Floor]) -> None:
    """A node a little off a level is not on that floor, which can change the lateral stiffness entirely."""
    levels, rising = sorted({float(floor.level) for floor in floors}), heights(context, context.nodes.values())
    if not levels or not rising:
        return
    storeys = [top - bottom for bottom, top in pairwise([rising[0], *levels]) if top > bottom]
    near, on_level = NEAR_MISS * min(storeys, default=context.size), {float(floor.level): floor for floor in floors}
    for node in context.nodes.values():
        height = float(node.z if context.kind.up == "Z" else node.y)
        level = nearest_height(levels, height)
        if FLOOR_TOLERANCE * context.size < abs(height - level) <= near:
            field = "z" if context.kind.up == "Z" else "y"
            context.found.warning(
                "off_floor", node, field, floor=shown(on_level[level].name), level=level, height=height
            )


def _check_occupied(context: Context, floors: Sequence[Floor]) -> None:
    rising = heights(context, context.nodes.values())
    for floor in floors:
        nearest = nearest_height(rising, floor.level)
        if abs(nearest - floor.level) > FLOOR_TOLERANCE * context.size:
            values = {"axis": context.kind.up, "level": float(floor.level), "nearest": nearest}
            context.found.error("floor.empty", floor, "level", **values)
            context.tables.set_aside(floor)
