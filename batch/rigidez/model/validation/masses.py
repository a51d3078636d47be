"""The sheet Masses: its settings and cells, and the weights that they add up to."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from rigidez.model.model import GRAVITY, POSITION_TOLERANCE, Model
from rigidez.model.records import Mass, Project
from rigidez.model.units import LENGTH_UNITS
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import column_title, shown
from rigidez.model.validation.properties import check_signs
from rigidez.model.weights import Spread, Weights

_IN_PLAN = ("x", "y", "size_x", "size_y", "radius")
_TAKES = {"case": ("factor",), "node": ("weight",), "floor": ("weight", *_IN_PLAN)}  # by what a row names
_ROUND_OFF = 1e-9  # of the weights that cancel


def check_masses(context: Context, model: Model) -> None:
    """It comes after every check that may refuse a load or a member, since only a sound model can be weighed."""
    for project in context.tables.sound(Project):
        _check_settings(context, project)
    for row in context.tables.sound(Mass):
        _check_row(context, row)
    if model.masses and not context.found.failed:
        _check_cases(context, model.weights)
        if context.kind.name in ("space frame", "building") and not context.found.failed:
            _check_floors(context, model.weights)


def _check_settings(context: Context, project: Project) -> None:
    if project.mass == "lateral" and context.kind.name in ("beam", "grid"):
        context.found.error("absent_direction.lateral", project, "mass", structure=context.structure)
    unit, standard = project.length_unit, GRAVITY / LENGTH_UNITS[project.length_unit]
    typed = float(project.gravity or standard)
    if check_signs(project, context.found, positive=("gravity",)) and abs(typed / standard - 1) > 0.03:
        context.found.warning("implausible_gravity", project, "gravity", value=typed, standard=standard, unit=unit)


def _check_row(context: Context, row: Mass) -> None:
    found, named = context.found, [field for field in _TAKES if getattr(row, field) is not None]
    filled = [field for field in ("weight", *_IN_PLAN) if getattr(row, field) is not None]
    filled += ["factor"] * (row.factor != 1)
    if len(named) != 1:
        found.error("mass_row.several" if named else "mass_row.none", row, (named or filled or ["case"])[-1])
    elif context.is_building and row.floor is None:
        found.error("building.masses", row, named[0])
    elif row.case is not None and context.kind.up is None:
        found.error("absent_direction.mass", row, "case")
    elif unused := [field for field in filled if field not in _TAKES[named[0]] and getattr(row, field)]:
        found.error("mass_row.unused", row, unused[0], named=column_title(named[0]))
    elif row.case is None and row.weight is None:
        found.error("mass_row.no_weight", row, "weight", named=column_title(named[0]))
    elif check_signs(row, found, or_zero=("weight", *_IN_PLAN[2:])) and row.floor is not None:
        _check_part(context, row)


def _check_part(context: Context, row: Mass) -> None:
    if context.kind.name == "plane frame":
        for field in (field for field in _IN_PLAN if getattr(row, field)):
            context.found.error("mass_row.no_plan", row, field)
        return
    for pair in (("x", "y"), ("size_x", "size_y")):
        for field, other in (pair, pair[::-1]):
            if getattr(row, field) is None and getattr(row, other) is not None:
                context.found.error("mass_row.pair", row, field, other=column_title(other))
    if row.radius and (row.size_x or row.size_y):
        context.found.error("mass_row.radius", row, "radius")


def _check_cases(context: Context, weights: Weights) -> None:
    """A negative sum is laid to the case that takes most away there."""
    model, found, spread = weights.model, context.found, weights.on_members
    rows = [[row for row in model.masses if row.case == case] for case in weights.factors]

    def refuse(case: int, key: str, **values: object) -> None:
        if found.first("negative_mass", case):
            row = min(rows[case], key=lambda row: row.factor)
            found.error(f"negative_mass.{key}", row, "factor" if row.factor < 0 else "case", case=row.case, **values)

    for n in np.flatnonzero(weights.on_nodes < 0).tolist():
        refuse(int(weights.node_shares[n].argmin()), "node", name=shown(model.nodes[n].name))
    order = np.argsort(spread.member, kind="stable")
    first = np.searchsorted(spread.member[order], np.arange(len(model.members) + 1))
    for m in np.unique(spread.member[(spread.values < 0).any(axis=1)]).tolist():
        own = Spread._make(column[order[first[m] : first[m + 1]]] for column in spread)
        for x, values in _lightest(own, POSITION_TOLERANCE * weights.lengths[m]):
            if values.sum() < -_ROUND_OFF * np.abs(own.values).max():
                refuse(int(own.case[values.argmin()]), "member", name=shown(model.members[m].name), x=float(x))
    for case, (name, factor) in enumerate(weights.factors.items()):
        if factor and not (weights.node_shares[:, case].any() or spread.values[spread.case == case].any()):
            found.warning("weightless_case", rows[case][0], "case", case=shown(name))


def _lightest(own: Spread, tolerance: float) -> Iterator[tuple[float, np.ndarray]]:
    """Each place on one member where the sum of its weights may be least, and each row's value there."""
    is_point, (w0, w1, w2) = own.end == own.start, own.values.T
    for x in np.unique(own.start[is_point]):
        yield x, w0 * (is_point & (np.abs(own.start - x) <= tolerance))
    span = np.where(is_point, 1.0, own.end - own.start)
    for x0, x1 in pairwise(np.unique([own.start, own.end])):
        over = (own.start <= x0) & (x1 <= own.end)

        def at(x: float, over: np.ndarray = over) -> np.ndarray:
            t = (x - own.start) / span
            return over * (w0 + t * (4 * w1 - 3 * w0 - w2) + 2 * t**2 * (w0 - 2 * w1 + w2))

        a, b, c = (at(x).sum() for x in (x0, (x0 + x1) / 2, x1))
        lowest = np.clip((3 * a - 4 * b + c) / (4 * (a - 2 * b + c)), 0, 1) if a - 2 * b + c > 0 else 0.0
        yield from ((x, at(x)) for x in (x0, x1, x0 + lowest * (x1 - x0)) if x1 - x0 > tolerance)


def _check_floors(context: Context, weights: Weights) -> None:
    for floor, own, placed in zip(weights.model.floors, weights.floors, weights.placed, strict=True):
        if floor.x is None and not own.weight:
            context.found.error("floor.massless", floor, "x")
        elif floor.x is None and not placed[:, 0].any():
            context.found.warning("mass_at_origin", floor, "x")
