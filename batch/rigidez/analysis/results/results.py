"""The results of an analysis."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import fields
from functools import cached_property
from typing import TYPE_CHECKING, cast

import numpy as np

from rigidez.analysis.members.extremes import Extremes
from rigidez.analysis.results.building import BuildingStates
from rigidez.analysis.results.checks import Balance, Check, LimitResult
from rigidez.analysis.results.design import Design
from rigidez.analysis.results.earthquakes import Earthquake
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.geometry import Dof, Geometry
from rigidez.analysis.results.matrices import Condensed, MemberMatrices
from rigidez.analysis.results.one_way import OneWayStates
from rigidez.analysis.results.outcomes import Outcomes
from rigidez.analysis.results.patterns import Patterns
from rigidez.analysis.results.ranged import Ranged, largest
from rigidez.analysis.results.ranges import FloorRange, Range, envelope, floor_envelope
from rigidez.analysis.results.stability import Buckling, SecondOrder
from rigidez.analysis.results.states import States
from rigidez.analysis.results.storeys import Storeys
from rigidez.analysis.results.vibration import Mode, Vibration, Weighed
from rigidez.arrays import Flags, Floats, Ints, Sparse, positions
from rigidez.model import Combination, MemberLoad, Model, Problem
from rigidez.model.uses import uses_of

if TYPE_CHECKING:
    from rigidez.analysis.results.positions import Influence
    from rigidez.analysis.results.traffic import Traffic

BY_FRAME = "a building's nodes and members have results by frame, not as a whole"


class Results(ABC):
    """What `analyze` returns for a `model`. Numbers are in the project's units, and rotations in radians.

    `names` are the cases, then the combinations; in second order or with anything one-way, the combinations alone if
    there are any. The argument `case` is one of them, and may be left out where there is only one.
    Each result holds the components that the structure type has.

    `ranges` are the cases that have bounds, such as a spectrum's, and the combinations that hold one. Name one as
    `case`, with `bound` "max" or "min". Such a combination's other cases are among the `names`, as `U5 (EX = 0)`.

    `seismic` has an object for each earthquake, by name, with its `base_shear`, `scale` and `weight`.

    `limits` has an object for each of the model's limits, at its largest `ratio`: that, `check`, `where`, `case`,
    `value`, `limit`, `exceeded` and the Limit itself as `record`.

    Public: `model`, `names`, `ranges`, `warnings`, `displacement`, `reaction`, `end_force`, `along`, `extreme`,
    `slack`, `lifted`, `buckling_factors`, `buckling_shape`, `effective_lengths`, `sway_ratios`, `member`, `K`, `Q`,
    `q`, `coordinates`, `frames`, `mass`, `modes`, `seismic`, `influence_lines`, `placed_loads` and `limits`.
    The other attributes serve the report, and may change.
    """

    def __init__(self, model: Model, names: tuple[str, ...]) -> None:
        self.model, self.names, self._column = model, names, positions(names)
        self.vibration: Vibration | None = None
        self.limits: list[LimitResult] = []
        self.solved = names  # the first of `names`: those that have a working and checks of their own
        self.one_way: OneWayStates | None = None
        self.seismic: dict[str, Earthquake] = {}
        self.patterns: Patterns[Results] | None = None
        self.traffic: Traffic | None = None
        self.ranged: Ranged[Results] = Ranged(self)
        self.buckling: dict[str, Buckling] = {}  # by combination, where the project asks for it
        self.second_order: SecondOrder | None = None

    # One result at a time

    def displacement(self, node: str, case: str | None = None, *, bound: str | None = None) -> dict[str, float]:
        """Of a `node` under `case`, in global axes: UX, UY, UZ (length) and RX, RY, RZ. In a building, of a floor.

        One of the `ranges` needs a `bound`.
        """
        column, side = self._bound(case, bound)
        if self.building and self.floors:
            floor = positions(floor.name for floor in self.model.floors)[node]
            moved = self.ranged.bounds(lambda own: cast(Floors, own.floors).displacements[:, floor].T, "displacements")
            return _named(self.floors.directions, moved[side][column])
        return _named(
            self.model.kind.directions, self.outcomes.displacements[side][column, self.model.node_index[node]]
        )

    def reaction(self, node: str, case: str | None = None, *, bound: str | None = None) -> dict[str, float]:
        """At a `node` under `case`, in global axes, springs included: FX, FY, FZ (force) and MX, MY, MZ (moment).

        One of the `ranges` needs a `bound`.
        """
        column, side = self._bound(case, bound)
        return _named(self.model.kind.forces, self.outcomes.reactions[side][column, self.model.node_index[node]])

    def end_force(
        self, member: str, end: str, case: str | None = None, *, bound: str | None = None
    ) -> dict[str, float]:
        """What the node at one `end`, "start" or "end", exerts on a `member` under `case`.

        In local axes: fx, fy, fz (force) and mx, my, mz (moment). One of the `ranges` needs a `bound`.
        """
        column, side = self._bound(case, bound)
        forces = self.outcomes.end_forces[side][column, self.model.member_index[member]]
        return _named(self.model.kind.end_forces, forces[{"start": 0, "end": 1}[end]])

    def along(self, member: str, x: float, case: str | None = None, *, bound: str | None = None) -> dict[str, float]:
        """At the length `x` from a `member`'s start under `case`; at a jump, just after it.

        N, Vy, Vz (force), T, My, Mz (moment), and the total displacements dy and dz (length), in local axes.
        One of the `ranges` needs a `bound`.
        """
        m = self.model.member_index[member]
        if not 0 <= x <= self.geometry.members.length[m] * (1 + 1e-4):  # a node may have been moved into line
            raise ValueError(f"x = {x} is not on member {member!r}")
        (column, side), point = self._bound(case, bound), (np.array([m]), np.array([x], dtype=float))
        return {name: float(self.outcomes.at(column, name, *point)[side][0]) for name in self.states.quantities}

    def extreme(self, member: str, quantity: str, case: str | None = None) -> dict[str, float]:
        """Of a `quantity` of `along` over a `member` under `case`: `max` and `min`, at the lengths `max_at` and
        `min_at` from its start.
        """
        at = self._bound(case, "max")[0], self.model.member_index[member]
        return {part.name: float(getattr(self.outcomes.extremes[quantity], part.name)[at]) for part in fields(Extremes)}

    def _bound(self, case: str | None, bound: str | None) -> tuple[int, int]:
        """The place in `labels`, and that of the `bound` in a pair."""
        if bound not in (None, "max", "min"):
            raise ValueError(f"a bound is 'max' or 'min', not {bound!r}")
        ranged = case is not None and case not in self._column and case in self.place
        if ranged and not bound:
            raise ValueError(f"{case!r} is a range: give bound='max' or bound='min'")
        return self.place[case] if case and ranged else self.column(case), int(bound == "min")

    @property
    def influence_lines(self) -> "dict[str, Influence]":
        """Those that the model asks for, by name. Each has its `value` at every `distance` along the path, with two
        at a jump; its `max` and `min`; and its `area_positive` and `area_negative`.
        """
        return self.traffic.influence_lines if self.traffic else {}

    def placed_loads(
        self,
        case: str,
        quantity: str,
        bound: str,
        *,
        node: str | None = None,
        member: str | None = None,
        x: float | None = None,
    ) -> list[MemberLoad]:
        """The moving loads of a `case` or combination, factored, where they give a `quantity` its `bound`.

        That is "max" or "min", of a `node`'s reaction or displacement, or of what `along` gives at `x` on a `member`.
        They are ordinary loads, of the case "1".
        """
        column, side = self._bound(case, bound)
        if not self.traffic:
            return []
        (found,) = self.traffic.positions([(self.traffic.spot(quantity, node, member, x), 1 - 2 * side, column)])
        return [load for position in found for load in position.loads(self.model, "1")]

    def slack(self, case: str | None = None) -> list[str]:
        """The names of the one-way members that are out of action under `case`."""
        column = self.column(case)
        return self.one_way.slack(column) if self.one_way else []

    def lifted(self, case: str | None = None) -> dict[str, list[str]]:
        """The nodes that have left a one-way support under `case`, each with those of its support's directions."""
        column = self.column(case)
        return self.one_way.lifted(column) if self.one_way else {}

    def buckling_factors(self, case: str | None = None) -> list[float]:
        """The lowest positive factors on the loads of `case` at which the structure buckles, in rising order: as many
        as the project's `buckling_modes`, or as exist. Where there are combinations, only they have them.
        """
        return self._buckling_of(case).modes.values.tolist()

    def buckling_shape(self, node: str, mode: int = 1, case: str | None = None) -> dict[str, float]:
        """The displacement of a `node`, in global axes, in a `mode` of `case`. Modes count from 1, and each one's
        largest translation, along the members too, is +1.
        """
        modes = self._buckling_of(case, mode).modes
        return _named(self.model.kind.directions, modes.displacements[mode - 1, self.model.node_index[node]])

    def effective_lengths(self, mode: int = 1, case: str | None = None) -> dict[str, dict[str, float]]:
        """π √(EI / λP) in a `mode` of `case`, for each compressed frame member: about its local `z` and, in space,
        `y`; with its `share` of the work that drives the mode. The lengths mean little where the share is small.
        """
        found = self._buckling_of(case, mode)
        lengths, shares = found.effective_lengths[:, :, mode - 1].T, found.shares[:, :, mode - 1].sum(axis=0)
        return {
            self.model.members[m].name: {
                name: float(value)
                for name, value in (*zip("zy", lengths[m], strict=False), ("share", shares[m]))
                if value >= 0
            }
            for m in np.flatnonzero(np.isfinite(lengths).any(axis=1)).tolist()
        }

    def sway_ratios(self, case: str | None = None) -> dict[str, dict[str, float]]:
        """In second order, each storey's drift under `case` over its first-order drift, along `X` and `Y` where it
        sways. Without floors, a storey is the upright members between two levels, and is named as "0 … 3.5".
        """
        column, found = self.column(case), self.second_order
        if not found:
            raise KeyError("the analysis is not of second order: set the project's analysis")
        return {
            storey: {axis: ratio for axis, ratio in zip("XY", ratios, strict=False) if np.isfinite(ratio)}
            for storey, ratios in zip(found.storeys, found.sway_ratios[:, :, column].T.tolist(), strict=True)
        }

    def _buckling_of(self, case: str | None, mode: int | None = None) -> Buckling:
        if not self.buckling:
            raise KeyError("no buckling modes were asked for: set the project's buckling_modes")
        if case is None and len(self.buckling) == 1:
            case = next(iter(self.buckling))
        if case not in self.buckling:
            raise KeyError(f"name one of {list(self.buckling)}, not {case!r}")
        count = len(self.buckling[case].modes)
        if mode is not None and not 1 <= mode <= count:
            raise IndexError(f"there are {count} buckling modes, counted from 1, and no mode {mode}")
        return self.buckling[case]

    def column(self, case: str | None) -> int:
        """The place of a `case` or combination in `names`; None will do where there is only one."""
        if case is None and len(self.labels) == 1:
            return 0
        if case not in self._column:
            raise KeyError(f"name one of the cases or combinations {list(self.labels)}, not {case!r}")
        return self._column[case]

    @property
    def mass(self) -> Weighed:
        """Its `weight` is that of all the model's masses. Its `floors` has, by name, each floor's `weight` and, but in
        a plane frame, the centre `x`, `y` and the `radius` of gyration of that.
        """
        weights = self.model.weights
        return Weighed(weights.total, {f.name: own for f, own in zip(self.model.floors, weights.floors, strict=True)})

    @property
    def modes(self) -> tuple[Mode, ...]:
        """Those of vibration, the lowest first, each with its `period`, `frequency`, `effective_weight`, and its
        `shape` at the nodes and its `floors`.
        """
        return self.vibration.modes if self.vibration else ()

    # What every procedure gives

    @property
    @abstractmethod
    def warnings(self) -> tuple[Problem, ...]:
        """Everything that the reader should know, failed checks and near mechanisms first."""

    @property
    @abstractmethod
    def K(self) -> Sparse:
        """The stiffness matrix of the free coordinates, as a SciPy sparse array."""

    @property
    @abstractmethod
    def Q(self) -> Floats:
        """The generalized loads (force or moment): a column for each of `names`."""

    @property
    @abstractmethod
    def q(self) -> Floats:
        """The generalized coordinates (length or rotation): a column for each of `names`."""

    @property
    @abstractmethod
    def coordinates(self) -> list[Dof]:
        """What each q is: ("node" or "floor", its name, the direction)."""

    @property
    @abstractmethod
    def condition(self) -> float:
        """An estimate of K's condition number."""

    @property
    @abstractmethod
    def balance(self) -> Balance: ...

    @property
    @abstractmethod
    def floors(self) -> Floors | None: ...

    @property
    @abstractmethod
    def storeys(self) -> Storeys:
        """Only where there are floors."""

    # Of a structure of members

    @property
    def states(self) -> States:
        """One for each of `names`."""
        raise TypeError(BY_FRAME)

    @property
    def working(self) -> object:
        """The steps that led here, which `working.working_of` hands out."""
        raise TypeError(BY_FRAME)

    def member(self, name: str) -> MemberMatrices:
        """The matrices f, k1, T12, k2, T23 and k3 of the member with this `name`."""
        raise TypeError(BY_FRAME)

    @property
    def condensed(self) -> Condensed | None:
        """In the coordinates of the Coordinates sheet."""
        return None

    # Of a building

    @property
    def building(self) -> BuildingStates | None:
        return None

    @property
    def frames(self) -> dict[str, "Results"]:
        """Each modelled frame of a building, as a plane frame under the floor forces that the building gives it."""
        return {}

    # What follows from those

    @property
    def geometry(self) -> Geometry:
        return self.states.geometry

    @property
    def checks(self) -> list[Check]:
        return self.balance.checks

    @property
    def ranges(self) -> tuple[str, ...]:
        """The ranged cases, then the combinations that hold one. They have bounds, and no signed results."""
        return self.ranged.names

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """`names`, then `ranges`. The columns of envelopes and of design values are places in these."""
        return (*self.names, *self.ranges)

    @cached_property
    def place(self) -> dict[str, int]:
        return positions(self.labels)

    @cached_property
    def aids(self) -> set[int]:
        """The columns that were solved only on the way to others: the model's `aids`, and the ranges' signed parts."""
        named = {column for column, name in enumerate(self.names) if name in self.model.aids}
        return named | {base for base in self.ranged.bases if base is not None}

    @cached_property
    def outcomes(self) -> Outcomes:
        return Outcomes(self.ranged.of(lambda results: results.states))

    def largest(self, measure: Callable[["Results"], Floats], use: str) -> Floats:
        """Of what `measure` gives with the states along its last axis: each of `labels`' greater bound."""
        return largest(*self.ranged.bounds(measure, use, -1))

    @cached_property
    def loaded(self) -> Flags:
        """For each of `labels`, whether anything acts in it."""
        if self.building:
            return np.concatenate([self.Q.any(axis=0), np.ones(len(self.ranges), dtype=bool)])
        return self.outcomes.loaded

    @cached_property
    def _combinations(self) -> list[tuple[Combination, int]]:
        """With their places in `labels`."""
        ranged = {base: len(self.names) + k for k, base in enumerate(self.ranged.bases)}
        signed = ((c, self._column[c.name]) for c in self.model.signed_combinations)
        return [(combination, ranged.get(column, column)) for combination, column in signed]

    @cached_property
    def enveloped(self) -> dict[str, Ints]:
        """The columns of each envelope. That named "" has every combination, or else every case; others are groups."""
        groups: dict[str, list[int]] = {"": []}
        for combination, column in self._combinations:
            for group in {"", combination.group}:
                groups.setdefault(group, []).append(column)
        cases = [column for column, name in enumerate(self.labels) if name not in self.model.aids]
        return {group: np.array(own or cases, dtype=np.intp) for group, own in groups.items()}

    @property
    def groups(self) -> list[str]:
        """The envelopes that are read one by one: each group's, after the whole where a combination is in none."""
        named = [group for group in self.enveloped if group]
        return named if named and all(c.group for c in self.model.combinations) else ["", *named]

    def used_for(self, use: str, group: str = "") -> Ints:
        """The columns of an envelope that "forces" or "displacements" are taken from. There may be none."""
        others = [column for combination, column in self._combinations if use not in uses_of(combination)]
        return np.setdiff1d(self.enveloped[group], others)

    @cached_property
    def envelopes(self) -> dict[str, Range]:
        return {group: envelope(self.outcomes, columns) for group, columns in self.enveloped.items()}

    def design_columns(self, use: str) -> Ints:
        """Those used for "forces" or for "displacements"; where there are none, all of the envelope's."""
        columns = self.used_for(use)
        return columns if len(columns) else self.enveloped[""]

    @cached_property
    def design(self) -> Design:
        return Design(self.outcomes, self.design_columns("forces"), self.design_columns("displacements"))

    @cached_property
    def floor_envelopes(self) -> dict[str, FloorRange]:
        if not self.floors:
            return {}
        floors = self.ranged.of(lambda results: cast(Floors, results.floors))
        return {group: floor_envelope(floors, columns) for group, columns in self.enveloped.items()}


def _named(names: tuple[str, ...], values: Floats) -> dict[str, float]:
    return dict(zip(names, (values + 0.0).tolist(), strict=True))
