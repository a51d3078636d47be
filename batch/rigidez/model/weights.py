"""What the sheet Masses weighs: where each weight lies, and what the lever rule lumps at the nodes and floors."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from rigidez.model.areas.surfaces import Floats, Ints
from rigidez.model.axes import member_axes
from rigidez.model.keywords import LOAD_TYPES
from rigidez.model.model import POSITION_TOLERANCE, Model
from rigidez.model.records import Mass, Member, MemberLoad
from rigidez.model.shapes import section_properties, taper_properties

_STATIONS = np.array([0.0, 0.5, 1.0])
_SIMPSON = np.array([1, 4, 1]) / 6  # exact for the moment of a weight that is at most quadratic

Stretch = tuple[float, float, float, float, float]  # from, to, and the weight per length at its `_STATIONS`


class Spread(NamedTuple):
    """Weights on members, a row each. One of no length is a point, whose `values` are its weight."""

    member: Ints
    case: Ints  # its place in `Weights.factors`
    start: Floats
    end: Floats
    values: Floats  # (rows, 3): per length, at the start, the middle and the end


class Part(NamedTuple):
    """A part of a floor, in its place. A size is 0 where it has none."""

    floor: int  # its place in the model's floors
    weight: float
    x: float
    y: float
    size_x: float
    size_y: float
    radius: float  # of gyration, about its own centre
    record: Mass


class FloorWeight(NamedTuple):
    """A floor's parts and what is lumped at its nodes. `x`, `y` and `radius` are of that mass, whatever was typed."""

    weight: float
    x: float
    y: float
    radius: float


class Weights:
    """Of a model whose records are sound. Downward is positive."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.factors: dict[str, float] = {}  # by case
        for row in model.masses:
            if row.case is not None:
                self.factors[row.case] = self.factors.get(row.case, 0.0) + row.factor
        self._points = np.array([(node.x, node.y, node.z) for node in model.nodes], dtype=float).reshape(-1, 3)
        ends = [(model.node_index[member.start], model.node_index[member.end]) for member in model.members]
        self._ends = np.array(ends, dtype=np.intp).reshape(-1, 2)
        self._chords = np.diff(self._points[self._ends], axis=1)[:, 0]
        self.lengths: Floats = np.linalg.norm(self._chords, axis=1)
        self._up = "XYZ".index(model.kind.up or "Y")

    # Where they lie

    @cached_property
    def node_shares(self) -> Floats:
        """(nodes, cases and one more): the node loads of each case in `factors`, then the rows that name a node."""
        model, column = self.model, {case: i for i, case in enumerate(self.factors)}
        shares = np.zeros((len(model.nodes), len(column) + 1))
        for load in model.node_loads:
            if load.case in column:
                shares[model.node_index[load.node], column[load.case]] -= (
                    load.values[self._up] * self.factors[load.case]
                )
        for row in model.masses:
            if row.node is not None:
                shares[model.node_index[row.node], -1] += row.weight or 0.0
        return shares

    @cached_property
    def on_nodes(self) -> Floats:
        """What lies on each node itself."""
        return _net(self.node_shares.sum(axis=1), np.abs(self.node_shares).sum(axis=1))

    @cached_property
    def on_members(self) -> Spread:
        rows = np.array([*self._span_weights(), *self._own_weights()], dtype=float).reshape(-1, 8)
        member, case = rows[:, :2].T.astype(np.intp)
        return Spread(member, case, rows[:, 3], rows[:, 4], rows[:, 2:3] * rows[:, 5:])

    def _span_weights(self) -> Iterator[tuple[float, ...]]:
        """Each with its member, its case, a factor and a Stretch."""
        model, column = self.model, {case: i for i, case in enumerate(self.factors)}
        if not (column and model.span_loads):
            return
        axes = member_axes(self._chords, [member.roll for member in model.members], model.kind.up)
        for load in model.span_loads:
            if load.case in column and LOAD_TYPES[load.type] in ("force", "line_force"):
                m, direction = model.member_index[load.member], "XYZ".index(load.direction or "X")
                upward = axes.item(m, direction, self._up) if load.axes == "local" else float(direction == self._up)
                if load.axes == "projected":
                    upward *= np.hypot(*axes[m, 1:, direction])
                for stretch in _stretches(load, self.lengths.item(m)) if upward else ():
                    yield m, column[load.case], -upward * self.factors[load.case], *stretch

    def _own_weights(self) -> Iterator[tuple[float, ...]]:
        model, own = self.model, {case.name: case.self_weight for case in self.model.cases}
        cases = [(i, factor * own[case]) for i, (case, factor) in enumerate(self.factors.items()) if own.get(case)]
        area = cache(lambda section: section_properties(section).get("A", 0.0) if section else 0.0)
        for m, (member, length) in enumerate(zip(model.members, self.lengths.tolist(), strict=True)) if cases else ():
            if member.material and member.material.weight and model.member_type(member) != "spring":
                A = area(member.section)
                for stretch in _areas(member, length) or [(0.0, length, A, A, A)]:
                    yield from ((m, case, factor * member.material.weight, *stretch) for case, factor in cases)

    # By the lever rule

    @cached_property
    def levered(self) -> Floats:
        """(rows of `on_members`, 2): what each gives its member's start and end."""
        member, _, start, end, values = self.on_members
        weights = values * _SIMPSON * np.where(end > start, end - start, 1.0)[:, None]
        share = (start[:, None] + np.outer(end - start, _STATIONS)) / self.lengths[member, None]
        return np.column_stack([(weights * (1 - share)).sum(axis=1), (weights * share).sum(axis=1)])

    @cached_property
    def lumped(self) -> Floats:
        """At each node: its own weight, and its members' shares. The floors' parts are not in it."""
        nodes, shares = self._ends[self.on_members.member].reshape(-1), self.levered.reshape(-1)
        net, gross = (np.bincount(nodes, part, len(self._points)).astype(float) for part in (shares, np.abs(shares)))
        return self.on_nodes + _net(net, gross)

    @cached_property
    def lumped_shares(self) -> Floats:
        """The same by where it comes from, in the columns of `node_shares`."""
        shares, spread = self.node_shares.copy(), self.on_members
        np.add.at(shares, (self._ends[spread.member], spread.case[:, None]), self.levered)
        return shares

    @cached_property
    def total(self) -> float:
        """All of it, that on supports included."""
        return float(self.lumped.sum()) + sum(part.weight for part in self.parts)

    # Floors

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        index = {floor.name: j for j, floor in enumerate(self.model.floors)}
        parts = []
        for row in (row for row in self.model.masses if row.floor is not None):
            j, sizes = index[row.floor or ""], (float(row.size_x or 0.0), float(row.size_y or 0.0))
            x, y = self.centres[j] if row.x is None or row.y is None else (float(row.x), float(row.y))
            radius = float(row.radius or np.hypot(*sizes) / np.sqrt(12))
            parts.append(Part(j, float(row.weight or 0.0), x, y, *sizes, radius, row))
        return tuple(parts)

    @cached_property
    def placed(self) -> list[Floats]:
        """For each floor, the weight, X and Y of its nodes, then of those parts that have a place of their own."""
        own = defaultdict(list)
        for row in self.model.masses:
            if row.x is not None and row.y is not None:
                own[row.floor].append((row.weight or 0.0, row.x, row.y))
        return [np.vstack([self._at_nodes(j), *own[floor.name]]) for j, floor in enumerate(self.model.floors)]

    @cached_property
    def centres(self) -> tuple[tuple[float, float], ...]:
        """X and Y of each floor: as typed, or else the centre of its mass."""
        return tuple(
            _centre(rows, (0.0, 0.0)) if floor.x is None or floor.y is None else (float(floor.x), float(floor.y))
            for floor, rows in zip(self.model.floors, self.placed, strict=True)
        )

    @cached_property
    def floors(self) -> tuple[FloorWeight, ...]:
        """In a plane frame only their `weight` means anything."""
        found = []
        for j, typed in enumerate(self.centres):
            parts = [part for part in self.parts if part.floor == j]
            rows = np.vstack([self._at_nodes(j), *((part.weight, part.x, part.y) for part in parts)])
            weight, centre = float(rows[:, 0].sum()), _centre(rows, typed)
            polar = rows[:, 0] @ ((rows[:, 1:] - centre) ** 2).sum(axis=1)
            polar += sum(part.weight * part.radius**2 for part in parts)
            found.append(FloorWeight(weight, *centre, float(np.sqrt(polar / weight)) if weight > 0 else 0.0))
        return tuple(found)

    def _at_nodes(self, floor: int) -> Floats:
        nodes = self._floor_nodes[floor]
        return np.column_stack([self.lumped[nodes], self._points[nodes, :2]])

    @cached_property
    def _floor_nodes(self) -> list[list[int]]:
        return [self.model.floor_nodes(floor) for floor in self.model.floors]


def _net(total: Floats, magnitudes: Floats) -> Floats:
    """Weights that cancel leave no round-off, which would pass for a mass."""
    return np.where(np.abs(total) > 1e-12 * magnitudes, total, 0.0)


def _centre(rows: Floats, otherwise: tuple[float, float]) -> tuple[float, float]:
    """Of rows of weight, X and Y. It is measured from the heaviest, so that a lone weight's is its very place."""
    if (weight := rows[:, 0].sum()) <= 0:
        return otherwise
    first = rows[rows[:, 0].argmax(), 1:]
    x, y = (first + rows[:, 0] @ (rows[:, 1:] - first) / weight).tolist()
    return x, y


def _stretches(load: MemberLoad, length: float) -> list[Stretch]:
    def place(x: float | None, blank: float) -> float:
        x = blank if x is None else x
        return 0.0 if x <= POSITION_TOLERANCE * length else length if x >= (1 - POSITION_TOLERANCE) * length else x

    start, top = place(load.start, length / 2 if load.type == "triangular" else 0.0), load.value
    if load.type == "point":
        return [(start, start, top, top, top)]
    end = max(start, place(load.end, {"triangular": start, "trapezoidal": length - start}.get(load.type, length)))
    ramps = [(start, end, top, top if load.end_value is None else load.end_value)]
    if load.type != "distributed":
        ramps += [(0.0, start, 0.0, top), (end, length, top, 0.0)]
    return [(x0, x1, w0, (w0 + w1) / 2, w1) for x0, x1, w0, w1 in ramps if x1 > x0]


def _areas(member: Member, length: float) -> list[Stretch]:
    """Of a member's segments, if it has any. A rigid zone has that of the adjoining section."""
    if not member.segments:
        return []
    start, end = member.rigid_start, length - member.rigid_end
    rest = end - start - sum(segment.length or 0.0 for segment in member.segments)
    stops = np.cumsum([0.0, *(rest if segment.length is None else segment.length for segment in member.segments)])
    stops = start + stops * (end - start) / stops[-1]
    found: list[Stretch] = []
    for s, x0, x1 in zip(member.segments, stops, stops[1:], strict=False):
        known = taper_properties(s.section, s.end_section or s.section, _STATIONS, None)
        first, middle, last = np.broadcast_to(known.get("A", 0.0), 3).tolist()
        found.append((x0, x1, first, middle, last))
    first, last = found[0][2], found[-1][4]
    zones = [(0.0, start, first, first, first), (end, length, last, last, last)]
    return found + [zone for zone in zones if zone[1] > zone[0]]
