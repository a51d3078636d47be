"""Loads on members: from the model's rows to polynomials in local axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rigidez.analysis.members.pieces import Curve, Pieces, add
from rigidez.analysis.members.sections import THERMAL, WEIGHT
from rigidez.analysis.members.signs import MY, MZ, PLANES, SIGN, N
from rigidez.analysis.members.table import MemberTable
from rigidez.arrays import Flags, Floats, Ints, indices, numbers, positions, ranges
from rigidez.model import MemberLoad
from rigidez.model.model import POSITION_TOLERANCE

_LINE_TYPES = ("distributed", "distributed moment", "triangular", "trapezoidal")
_TYPES = positions((*_LINE_TYPES, "point", "moment", "temperature", "gradient", "misfit"))
LINE, LINE_MOMENT, TRIANGLE, TRAPEZOID, POINT, MOMENT, TEMPERATURE, GRADIENT, MISFIT = range(9)
_DIRECTIONS = {None: 0, "X": 0, "Y": 1, "Z": 2}
_AXES = positions(["global", "local", "projected"])


@dataclass(frozen=True)
class LoadRows:
    """The model's `span_loads` as arrays, with every blank filled in."""

    member: Ints
    case: Ints
    type: Ints
    direction: Ints
    along: Floats  # (loads, 3): the load's direction in local axes, with any projection
    value: Floats
    end_value: Floats
    start: Floats
    end: Floats

    def cuts(self) -> tuple[Ints, Floats]:
        return np.tile(self.member, 2), np.concatenate([self.start, self.end])


@dataclass(frozen=True)
class SpanLoads:
    """By local component; one that nothing loads is absent. The last axis runs over load cases."""

    columns: int
    line: dict[int, Floats]  # polynomials
    point: dict[int, Floats]  # (2 ends, pieces, columns)
    strain: dict[int, Floats]  # polynomials: the initial strain or curvature

    def combined(self, factors: Floats) -> "SpanLoads":
        parts = ({c: values @ factors for c, values in part.items()} for part in (self.line, self.point, self.strain))
        return SpanLoads(factors.shape[1], *parts)

    def taken(self, coarser: Pieces, finer: Pieces) -> "SpanLoads":
        line, strain = ({c: finer.taken(coarser, y) for c, y in part.items()} for part in (self.line, self.strain))
        return SpanLoads(self.columns, line, {c: finer.taken_points(coarser, y) for c, y in self.point.items()}, strain)


def load_rows(table: MemberTable, loads: Sequence[MemberLoad] | None = None) -> LoadRows:
    model = table.model
    loads = model.span_loads if loads is None else loads
    member, kind = indices(loads, "member", model.member_index), indices(loads, "type", _TYPES)
    direction, axes = indices(loads, "direction", _DIRECTIONS), indices(loads, "axes", _AXES)
    along = np.where((axes == _AXES["local"])[:, None], np.eye(3)[direction], table.axes[member, :, direction])
    projected = np.flatnonzero(axes == _AXES["projected"])
    along[projected] *= np.hypot(along[projected, 1], along[projected, 2])[:, None]
    length = table.length[member]
    start = _filled(_snapped(table, member, numbers(loads, "start")), np.where(kind == TRIANGLE, length / 2, 0.0))
    end = _filled(_snapped(table, member, numbers(loads, "end")), np.where(kind == TRAPEZOID, length - start, length))
    end = np.where((kind == TRIANGLE) | (kind == POINT) | (kind == MOMENT), start, np.maximum(start, end))
    value = numbers(loads, "value")
    case = indices(loads, "case", positions(model.case_names))
    return LoadRows(
        member, case, kind, direction, along, value, _filled(numbers(loads, "end_value"), value), start, end
    )


def _filled(values: Floats, default: Floats) -> Floats:
    return np.where(np.isnan(values), default, values)


def _snapped(table: MemberTable, member: Ints, x: Floats) -> Floats:
    """Move a position that is at a face or an end but for rounding onto it."""
    typed = np.flatnonzero(~np.isnan(x))
    length = table.length[member[typed]]
    for mark in (*table.faces[member[typed]].T, 0.0, length):
        x[typed] = np.where(np.abs(x[typed] - mark) <= POSITION_TOLERANCE * length, mark, x[typed])
    return np.clip(x, 0.0, table.length[member])


def span_loads(
    table: MemberTable, pieces: Pieces, profile: Floats, rows: LoadRows, weights: Floats | None = None
) -> SpanLoads:
    """For other cases than the model's, `weights` has the factors on self weight: (members, those cases)."""
    if weights is None:
        own = {case.name: case.self_weight for case in table.model.cases}
        factors = np.array([[own.get(case, 0.0) for case in table.model.case_names]])
    else:
        factors = weights[pieces.member]
    grid = _Grid(table, pieces, rows, factors.shape[1])
    line = grid.line_loads()
    for component, weight in _self_weight(table, pieces, profile, factors).items():
        line[component] = add(line[component], weight) if component in line else weight
    return SpanLoads(grid.cases, line, grid.point_loads(), grid.strains(profile))


def internal_forces(
    pieces: Pieces, loads: SpanLoads, components: tuple[int, ...], start: Floats | None = None
) -> dict[int, Curve]:
    """Statics from the start of each member, whose end forces `start` have shape (members, components, columns).

        N′ = −qx    T′ = −mx    Vy′ = qy    Vz′ = qz    Mz′ = Vy − mz    My′ = Vz + my

    Without `start` the member is a cantilever from its end, and the components that nothing loads are left out.
    """
    forces: dict[int, Curve] = {}
    shear_of = {plane.moment: plane.shear for plane in PLANES}
    for i, c in enumerate(components):
        slopes = [SIGN[c] * loads.line[c]] if c in loads.line else []
        if shear_of.get(c) in forces:
            slopes.append(forces[shear_of[c]].coefficients)
        if slopes or c in loads.point or start is not None:
            forces[c] = pieces.integrate(
                slopes[0] if len(slopes) == 1 else add(np.zeros((0, len(pieces), loads.columns)), *slopes),
                None if start is None else SIGN[c] * start[:, i],
                SIGN[c] * loads.point[c] if c in loads.point else None,
            )
    return forces


def _self_weight(table: MemberTable, pieces: Pieces, profile: Floats, factors: Floats) -> dict[int, Floats]:
    if not factors.any():
        return {}
    down = -table.axes[pieces.member, :, _DIRECTIONS[table.model.kind.up]]
    return {c: (profile[WEIGHT, :3] * down[:, c])[:, :, None] * factors for c in range(3) if down[:, c].any()}


class _Grid:
    """Sums rows of loads into arrays of pieces by cases."""

    def __init__(self, table: MemberTable, pieces: Pieces, rows: LoadRows, cases: int) -> None:
        self.table, self.pieces, self.rows, self.cases = table, pieces, rows, cases

    def line_loads(self) -> dict[int, Floats]:
        row, x0, x1, w0, w1 = self._ramps()
        member, pieces = self.rows.member[row], self.pieces
        piece, ramp = ranges(pieces.locate(member, x0), pieces.locate(member, x1, side=-1) + 1)
        slope = ((w1 - w0) / (x1 - x0))[ramp]
        powers = [w0[ramp] + slope * (pieces.start[piece] - x0[ramp])]
        if slope.any():
            powers.append(slope * pieces.length[piece])
        row = row[ramp]
        return self._by_component(row, piece, self.rows.type[row] == LINE_MOMENT, powers)

    def _ramps(self) -> tuple[Ints, Floats, Floats, Floats, Floats]:
        """Every line load as linear ramps: its row, where it begins and ends, and its values there."""
        r, length = self.rows, self.table.length[self.rows.member]
        plain, peaked = np.flatnonzero(r.type <= TRAPEZOID), np.flatnonzero(np.isin(r.type, (TRIANGLE, TRAPEZOID)))
        top, zero = r.value[peaked], np.zeros(len(peaked))
        parts = (
            (plain, r.start[plain], r.end[plain], r.value[plain], r.end_value[plain]),
            (peaked, zero, r.start[peaked], zero, top),
            (peaked, r.end[peaked], length[peaked], top, zero),
        )
        row, x0, x1, w0, w1 = (np.concatenate(column) for column in zip(*parts, strict=True))
        real = x1 - x0 > 1e-10 * length[row]
        return row[real], x0[real], x1[real], w0[real], w1[real]

    def point_loads(self) -> dict[int, Floats]:
        """A load goes at the start of a piece; or at the end of one, to stay within the member and inside its hinge."""
        r = self.rows
        row = np.flatnonzero((r.type == POINT) | (r.type == MOMENT))
        member, x = r.member[row], r.start[row]
        last = (x == self.table.faces[member, 1]) | (x == self.table.length[member])
        piece = self.pieces.locate(member, x, side=np.where(last, -1, 1))
        return self._by_component(row, piece, r.type[row] == MOMENT, [r.value[row] * ~last, r.value[row] * last])

    def strains(self, profile: Floats) -> dict[int, Floats]:
        """ε = α ΔT + misfit / flexible length, and κ = −α ΔT / depth."""
        r, strain = self.rows, {}
        gradient = r.type == GRADIENT
        heats = {N: r.type == TEMPERATURE, MZ: gradient & (r.direction == 1), MY: gradient & (r.direction == 2)}
        for component, chosen in heats.items():
            if chosen.any():
                strain[component] = profile[THERMAL[component], :, :, None] * self._by_member(chosen)
        if (r.type == MISFIT).any():
            share = self.pieces.within(self.table.flexible) / self.table.flexible_length[self.pieces.member]
            misfit = share[:, None] * self._by_member(r.type == MISFIT)
            strain[N] = add(misfit[None], strain[N]) if N in strain else misfit[None]
        return strain

    def _by_member(self, chosen: Flags) -> Floats:
        r = self.rows
        return self._sum(r.member[chosen], r.case[chosen], r.value[chosen], len(self.table.length))[self.pieces.member]

    def _by_component(self, row: Ints, piece: Ints, is_moment: Flags, layers: list[Floats]) -> dict[int, Floats]:
        found, case = {}, self.rows.case[row]
        for c in self.table.model.kind.components:
            chosen = is_moment if c > 2 else ~is_moment
            if chosen.any() and (share := self.rows.along[row, c % 3] * chosen).any():
                found[c] = np.array([self._sum(piece, case, share * layer, len(self.pieces)) for layer in layers])
        return found

    def _sum(self, place: Ints, case: Ints, values: Floats, places: int) -> Floats:
        total: Any = np.bincount(place * self.cases + case, values, places * self.cases)
        return total.reshape(places, self.cases)
