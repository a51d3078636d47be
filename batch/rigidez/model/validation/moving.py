"""Vehicles, moving loads and influence lines."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from rigidez.model.model import POSITION_TOLERANCE
from rigidez.model.paths import quantities, quantity_named, senses
from rigidez.model.records import Axle, Case, InfluenceLine, MovingLoad, Project, Seismic, Support
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown
from rigidez.model.validation.properties import check_signs
from rigidez.model.validation.seismic import acts_one_way, check_alone

MOST_AXLES = 200


def check_moving(context: Context) -> None:
    tables, found = context.tables, context.found
    _check_vehicles(context)
    rows, earthquakes = tables.sound(MovingLoad), {row.name for row in tables.sound(Seismic)}
    if rows:
        check_alone(context, {row.name for row in rows}, "moving.other_loads")
        _check_analysis(context, rows)
    for row in rows:
        if context.is_building or context.kind.up is None:
            found.error("moving.structure", row, "name", structure=context.structure)
            continue
        if row.name in earthquakes:
            found.error("moving.earthquake", row, "name")
        if acts_one_way(context):
            found.error("moving.one_way", row, "name")
        good = check_signs(row, found, positive=("factor",), or_zero=("line_weight",))
        if good and not (row.vehicle or row.line_weight):
            found.error("moving.nothing", row, "vehicle")
        _check_path(context, row)
    for line in tables.sound(InfluenceLine):
        _check_line(context, line)


def _check_analysis(context: Context, rows: Sequence[MovingLoad]) -> None:
    found, names = context.found, {row.name for row in rows}
    for case in context.tables.sound(Case):
        if case.pattern and case.name in names:
            found.error("moving.pattern", case, "pattern")
    for project in context.tables.sound(Project):
        if project.analysis == "second order" or project.buckling_modes:
            found.warning("linear_moving", rows[0], "name")


def _check_vehicles(context: Context) -> None:
    tables, found = context.tables, context.found
    vehicles: dict[str, list[Axle]] = {}
    for axle in tables.sound(Axle):
        check_signs(axle, found, positive=("weight",), or_zero=("distance",))
        vehicles.setdefault(axle.name, []).append(axle)
    used = {row.vehicle for row in tables.sound(MovingLoad)}
    for name, axles in vehicles.items():
        distances = [axle.distance for axle in axles]
        if len(axles) > MOST_AXLES:
            found.error("moving.axles", axles[MOST_AXLES], "name", limit=MOST_AXLES)
        elif distances[0] > 0 or distances != sorted(set(distances)):
            odd = next((b for a, b in pairwise(axles) if b.distance <= a.distance), axles[0])
            found.warning("axle_distances", odd, "distance")
        if name not in used and tables.is_sound(*tables.every(MovingLoad)):
            found.warning("unused_vehicle", axles[0], "name")


def _check_path(context: Context, row: MovingLoad) -> None:
    found = context.found
    if not row.members:
        found.error("blank", row, "members")
    elif twice := [name for name, count in Counter(row.members).items() if count > 1]:
        found.error("broken_path.twice", row, "members", name=shown(twice[0]))
    elif all(name in context.lines for name in row.members):
        reached = len(senses([context.members[name] for name in row.members]))
        if reached < len(row.members):
            last, following = map(shown, row.members[reached - 1 : reached + 1])
            found.error("broken_path.gap", row, "members", last=last, name=following)


def _check_line(context: Context, line: InfluenceLine) -> None:
    found, of_node = context.found, line.node is not None
    if of_node == (line.member is not None):
        found.error("influence.place", line, "member" if of_node else "node")
    elif not (name := quantity_named(context.kind, line.quantity, of_node)):
        key, present = "node_quantity" if of_node else "member_quantity", list(quantities(context.kind, of_node))
        found.error(f"influence.{key}", line, "quantity", value=shown(line.quantity), present=present)
    elif of_node == (line.at is not None):
        found.error("influence.at_node" if of_node else "influence.no_at", line, "at")
    elif line.at is not None and (own := context.lines.get(line.member or "")):
        if not -POSITION_TOLERANCE <= line.at / (own.length or 1.0) <= 1 + POSITION_TOLERANCE:
            found.error("influence.beyond", line, "at", value=float(line.at), length=own.length)
    elif name in context.kind.forces and line.node in context.nodes:
        supports = context.tables.every(Support)
        if context.tables.is_sound(*supports) and all(support.node != line.node for support in supports):
            found.error("influence.no_support", line, "node", node=shown(line.node))
