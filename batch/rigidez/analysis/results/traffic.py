"""The moving loads of a model: their influence lines, and where they stand for each governing value."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.members.extremes import TIE
from rigidez.analysis.results.design import Design
from rigidez.analysis.results.influence import Lines, Surface
from rigidez.analysis.results.lanes import Moving
from rigidez.analysis.results.peaks import polynomials
from rigidez.analysis.results.positions import Influence, Position, Spot, position
from rigidez.analysis.results.ranges import envelope
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats, Ints
from rigidez.model import Combination, MemberLoad
from rigidez.model.paths import quantity_named
from rigidez.model.structures import INTERNAL_FORCES

MOST_VALUES = 120  # of members, and again of supports: past that, each group's worst alone
_NEGLIGIBLE = 1e-9  # of the scale


@dataclass(frozen=True)
class Governed:
    """A bound of the envelope, with the moving loads that give it."""

    spot: Spot
    sign: int  # 1 for a largest value, −1 for a smallest
    column: int  # in `Results.labels`
    value: float
    positions: list[Position]  # of the lanes that carry something
    signed: float  # what the combination's plain cases add
    placed: float  # what an ordinary load case gives, with the loads placed there
    together: dict[str, float]  # the forces or reactions in that case, with the plain cases' added


class Traffic:
    """`place` has the column of each of the results' labels. `solve` gives the states of ordinary load cases."""

    def __init__(
        self, design: Design, place: dict[str, int], solve: Callable[[dict[str, list[MemberLoad]]], States]
    ) -> None:
        self._design, self._outcomes, self._place, self._solve = design, design.outcomes, place, solve
        self._lanes = [(term.lane, term.parts) for term in self._outcomes.ranged.terms if isinstance(term, Moving)]
        self.model, self.lanes = self._outcomes.model, [lane for lane, _ in self._lanes]

    def spot(self, quantity: str, node: str | None, member: str | None, x: float | None) -> Spot:
        model = self.model
        name = quantity_named(model.kind, quantity, node is not None)
        if name and node is not None and member is None:
            return Spot(name, node=model.node_index[node])
        if not name or member is None or node is not None or x is None:
            raise ValueError(f"name a node, or a member with x, and one of its quantities, not {quantity!r}")
        length = float(self._outcomes.geometry.members.length[m := model.member_index[member]])
        if not -1e-4 * length <= x <= length * (1 + 1e-4):
            raise ValueError(f"x = {x} is not on member {member!r}")
        return Spot(name, member=m, x=min(max(float(x), 0.0), length))

    def _influences(self, k: int, spots: Sequence[Spot]) -> dict[Spot, Influence]:
        """On the k-th lane."""
        (lane, states), found = self._lanes[k], {}
        for name in dict.fromkeys(spot.quantity for spot in spots):
            surface, noise = None, float(states.noise(name).max())
            for spot in (spot for spot in spots if spot.quantity == name):
                if spot.member is None:
                    line = Lines.through(lane.path, _at_node(states, spot)[name][None])
                else:
                    every, x = np.arange(len(states)), np.array([spot.x])
                    surface = surface or Surface(lane.path, states.pieces, polynomials(states, every, name))
                    line = surface.lines(lane.path.pieces.locate(np.array([spot.member]), x, spot.side), x)
                found[spot] = Influence(lane, spot, line, noise)
        return found

    @cached_property
    def influence_lines(self) -> dict[str, Influence]:
        rows, cases = self.model.influence_lines, [lane.row.name for lane in self.lanes]
        spots = {row: self.spot(row.quantity, row.node, row.member, row.at) for row in rows}
        asked = {row.case: [spots[other] for other in rows if other.case == row.case] for row in rows}
        found = {case: self._influences(cases.index(case), own) for case, own in asked.items()}
        return {row.name: found[row.case][spots[row]] for row in rows}

    @cached_property
    def factors(self) -> Floats:
        """Of each lane in each of the results' `labels`."""
        place, found = self._place, np.zeros((len(self._place), len(self.lanes)))
        for each in (*(Combination(c, {c: 1.0}) for c in self.model.moving_cases), *self.model.expanded_combinations):
            for k, lane in enumerate(self.lanes):
                if lane.sway == (each.sway_x, each.sway_y):
                    found[place[each.name], k] = each.factors.get(lane.row.name, 0.0) * lane.row.factor
        return found

    def positions(self, asked: Sequence[tuple[Spot, int, int]]) -> list[list[Position]]:
        """For each spot, sign and column: those of the lanes that carry something."""
        found: list[list[Position]] = [[] for _ in asked]
        for k, factors in enumerate(self.factors.T.tolist()):
            lines = self._influences(k, [spot for spot, _, column in asked if factors[column]])
            for own, (spot, sign, column) in zip(found, asked, strict=True):
                if factors[column] and (best := position(lines[spot], sign, factors[column])).loaded:
                    own.append(best)
        return found

    # Governing values

    def columns(self, use: str) -> Ints:
        """The combinations for "forces" or "displacements" that hold a moving case; or else all ranges that do."""
        holding = np.flatnonzero(self.factors.any(axis=1))
        used = np.intersect1d(holding, self._design.for_forces if use == "forces" else self._design.for_displacements)
        return used if len(used) else holding

    @cached_property
    def governed(self) -> list[Governed]:
        """Of the members, then of the supports. A value that the moving loads add nothing to is left out."""
        bounds, states, kind = [*self._of_members[0], *self._of_supports()], self._outcomes.states, self.model.kind
        positions = self.positions([bound[:3] for bound in bounds])
        rows = [(*bound, own) for bound, own in zip(bounds, positions, strict=True) if own]
        cases = {str(i): [w for one in row[4] for w in one.loads(self.model, str(i))] for i, row in enumerate(rows)}
        if not cases:
            return []
        placed, found = self._solve(cases), []
        for i, (spot, sign, column, value, own) in enumerate(rows):
            moving, base = _values(placed, i, spot), self._outcomes.ranged.bases[column - len(states)]
            signed = dict.fromkeys(moving, 0.0) if base is None else _values(states, base, spot)
            forces = (name for name in moving if name in (*INTERNAL_FORCES, *kind.forces))
            together, name = {name: moving[name] + signed[name] for name in forces}, spot.quantity
            found.append(Governed(spot, sign, column, value, own, signed[name], moving[name], together))
        return found

    @property
    def of_every_member(self) -> bool:
        return self._of_members[1]

    @cached_property
    def _of_members(self) -> tuple[list[tuple[Spot, int, int, float]], bool]:
        outcomes, frames = self._outcomes, self._outcomes.geometry.members.of_type("frame")
        ranges, criteria = {use: envelope(outcomes, self.columns(use)) for use in ("forces", "displacements")}, []
        for name in (n for n in ("Mz", "Vy", "My", "Vz", "T", "N", "dy", "dz") if n in outcomes.extremes):
            own = ranges["forces" if name in INTERNAL_FORCES else "displacements"]
            b, least = own.extremes[name], _NEGLIGIBLE * outcomes.scale(name, own.columns)
            for sign, values, cases, x in ((1, b.max, b.max_case, b.max_at), (-1, b.min, b.min_case, b.min_at)):
                counts = (np.abs(values) > least) & (frames | (name == "N"))
                counts &= (name in INTERNAL_FORCES) | (values == b.largest[0])
                criteria.append((name, sign, np.where(counts, sign * values, -np.inf), cases, x))
        every = np.arange(len(frames))
        ways = list(every[:, None]), list(self._design.groups.values()), [every]
        groups = next(w for w in ways if sum(np.isfinite(c[2][g]).any() for g in w for c in criteria) <= MOST_VALUES)
        found = []
        for group in groups:
            for name, sign, values, cases, x in criteria:
                if np.isfinite(values[m := _first_largest(values, group)]):
                    column, point = int(cases[m]), (np.array([m, m]), np.array([x[m], x[m]]), np.array([1, -1]))
                    after, before = sign * outcomes.at(column, name, *point)[sign < 0]
                    spot = Spot(name, member=m, x=float(x[m]), side=1 if after >= before - TIE * abs(before) else -1)
                    found.append((spot, sign, column, sign * float(values[m])))
        return found, groups is ways[0]

    def _of_supports(self) -> Iterator[tuple[Spot, int, int, float]]:
        """The vertical reactions."""
        name, nodes = f"F{self.model.kind.up}", self._outcomes.geometry.supported
        b, k = envelope(self._outcomes, self.columns("forces")).reactions, self.model.kind.forces.index(name)
        for group in nodes[:, None] if 2 * len(nodes) <= MOST_VALUES else [nodes]:
            for sign, values, cases in ((1, b.max[:, k], b.max_case[:, k]), (-1, b.min[:, k], b.min_case[:, k])):
                node = _first_largest(sign * values, group)
                yield Spot(name, node=node), sign, int(cases[node]), float(values[node])


def _first_largest(values: Floats, among: Ints) -> int:
    top = values[among].max()
    return int(among[(values[among] >= top - TIE * abs(top)).argmax()])


def _at_node(states: States, spot: Spot) -> dict[str, Floats]:
    kind = states.model.kind
    values = (*states.displacements[:, spot.node].T, *states.reactions[:, spot.node].T)
    return dict(zip((*kind.directions, *kind.forces), values, strict=True))


def _values(states: States, column: int, spot: Spot) -> dict[str, float]:
    if spot.member is None:
        return {name: float(values[column]) for name, values in _at_node(states, spot).items()}
    found = states.at(column, np.array([spot.member]), np.array([spot.x]), spot.side)
    return {name: float(values[0]) for name, values in found.items()}
