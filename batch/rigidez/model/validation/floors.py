"""Floors, and the loads on them."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise

from rigidez.model.model import FLOOR_TOLERANCE
from rigidez.model.records import Floor, FloorLoad, Node
from rigidez.model.validation.findings import shown
from rigidez.model.validation.survey import Survey

NEAR_MISS = 0.01  # of the lowest storey


def check_floors(survey: Survey) -> None:
    tables, found, name = survey.tables, survey.found, survey.kind.name
    if not tables.every(Floor):
        return
    if name not in ("plane frame", "space frame", "building"):
        found.error("misplaced_sheet.floors", tables.every(Floor)[0], "name", structure=survey.structure)
        return
    floors = tables.sound(Floor)
    for below, floor in pairwise(floors):
        if floor.level - below.level <= 2 * FLOOR_TOLERANCE * survey.size:  # no node may be on both
            found.error("floor.order", floor, "level", below=shown(below.name), level=float(below.level))
    if name == "plane frame":
        for load in tables.sound(FloorLoad):
            survey.refuse_absent(load, ("FY", "MZ"), ("FX",))
    else:
        for floor in floors:
            for field in ("x", "y"):
                if getattr(floor, field) is None:
                    found.error("floor.centre", floor, field)
    if not survey.is_building and survey.has_every_node:
        _check_occupied(survey, floors)
    _check_near_misses(survey, survey.tables.sound(Floor))


def heights(survey: Survey, nodes: Iterable[Node]) -> list[float]:
    """In rising order, each once."""
    return sorted({float(node.z if survey.kind.up == "Z" else node.y) for node in nodes})


def nearest_height(rising: Sequence[float], level: float) -> float:
    above = bisect_left(rising, level)
    return min(rising[max(above - 1, 0) : above + 1], key=lambda height: abs(height - level))


def _check_near_misses(survey: Survey, floors: Sequence[Floor]) -> None:
    """A node a little off a level is not on that floor, which can change the lateral stiffness entirely."""
    levels, rising = sorted({float(floor.level) for floor in floors}), heights(survey, survey.nodes.values())
    if not levels or not rising:
        return
    storeys = [top - bottom for bottom, top in pairwise([rising[0], *levels]) if top > bottom]
    near, on_level = NEAR_MISS * min(storeys, default=survey.size), {float(floor.level): floor for floor in floors}
    for node in survey.nodes.values():
        height = float(node.z if survey.kind.up == "Z" else node.y)
        level = nearest_height(levels, height)
        if FLOOR_TOLERANCE * survey.size < abs(height - level) <= near:
            field = "z" if survey.kind.up == "Z" else "y"
            survey.found.warning(
                "off_floor", node, field, floor=shown(on_level[level].name), level=level, height=height
            )


def _check_occupied(survey: Survey, floors: Sequence[Floor]) -> None:
    rising = heights(survey, survey.nodes.values())
    for floor in floors:
        nearest = nearest_height(rising, floor.level)
        if abs(nearest - floor.level) > FLOOR_TOLERANCE * survey.size:
            values = {"axis": survey.kind.up, "level": float(floor.level), "nearest": nearest}
            survey.found.error("floor.empty", floor, "level", **values)
            survey.tables.set_aside(floor)
