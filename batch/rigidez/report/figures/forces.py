"""Which internal forces are drawn on which view, and which are too small to draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rigidez.analysis.results import Results
from rigidez.analysis.results.ranges import Range
from rigidez.arrays import Flags, Floats, Ints
from rigidez.report.figures.one_way import Idle
from rigidez.report.figures.skeleton import Skeleton, skeleton_of
from rigidez.report.figures.span_rows import STRAINS
from rigidez.report.figures.views import View, views_of

SHEARS = {"Mz": "Vy", "My": "Vz"}
_PAIRS = {"M": ("Mz", "My"), "V": ("Vy", "Vz")}  # of bending in a member's x-y plane, and in its x-z plane
_NOISE = 100  # times the analysis' estimate of its round-off
_OF_SECTION, _OF_ALL = 0.02, 0.002  # see `significant`
_LEVER = 1 / 20  # of a member's length: an axial force counts as the moment that it has at this eccentricity
_EQUAL = 1e-4  # of the largest value: views whose diagrams differ by less are drawn once


@dataclass(frozen=True, eq=False)
class Forces:
    """What one diagram shows: a component for each member of a view, or "" for none. All are of one `letter`.

    They act `across` the view's plane, or else in it. One `part` of a diagram has only the members that run
    one way: the "beams" or the "columns" of an elevation, or those "across" or "up" the page in a plan.
    """

    results: Results
    found: Range
    on: Skeleton
    components: NDArray[np.str_]
    across: bool = False
    part: str = ""

    @cached_property
    def groups(self) -> dict[str, Flags]:
        return {name: self.components == name for name in sorted(set(self.components.tolist()) - {""})}

    @property
    def letter(self) -> str:
        return next(iter(self.groups))[0]

    @property
    def enveloped(self) -> bool:
        return len(self.found.columns) > 1 or bool(self.found.columns[0] >= len(self.results.names))

    @cached_property
    def idle(self) -> Idle:
        return Idle.of(self.results, self.found.columns)

    def bound(self, field: str) -> Floats:
        """A field of `MemberBounds`, for each member."""
        values = np.zeros(len(self.components))
        for name, own in self.groups.items():
            values[own] = getattr(self.found.extremes[name], field)[self.on.member_ids[own]]
        return values

    @cached_property
    def high(self) -> Floats:
        return self._quiet(self.bound("max"))

    @cached_property
    def low(self) -> Floats:
        return self._quiet(self.bound("min"))

    @cached_property
    def size(self) -> Floats:
        return np.maximum(self.high, -self.low)

    def at(self, members: Ints, x: Floats, side: Ints, instead: Mapping[str, str] | None = None) -> Floats:
        """The largest and the smallest value at points along members; or those of another component `instead`."""
        values = np.zeros((2, len(x)))
        for name, own in self.groups.items():
            if (here := own[members]).any():
                ids = self.on.member_ids[members[here]]
                bounds = self.found.at(instead[name] if instead else name, ids, x[here], side[here])
                values[:, here] = bounds.max, bounds.min
        return values if instead else self._quiet(values)

    def _quiet(self, values: Floats) -> Floats:
        noise = _NOISE * self.results.outcomes.noise(next(iter(self.groups)))[self.found.columns].max()
        return np.where(np.abs(values) > noise, values, 0.0)

    @cached_property
    def samples(self) -> Floats:
        members = np.arange(len(self.components)).repeat(9)
        x = self.on.table.length[members] * np.tile(np.linspace(0, 1, 9), len(self.components))
        return self.at(members, x, np.where(x > 0, -1, 1))

    def goes_with(self, other: "Forces") -> bool:
        """Whether they are one diagram, or its two parts."""
        return self is other or bool(self.part and other.part and self.on is other.on and self.across == other.across)

    def same(self, other: "Forces") -> bool:
        a, b, near = self.on, other.on, _EQUAL * self.size.max()
        return bool(
            self.across == other.across
            and np.array_equal(self.components, other.components)
            and np.abs([self.high - other.high, self.low - other.low]).max() <= near
            and isinstance(a, View)
            and isinstance(b, View)
            and a.same_shape(b)
            and np.array_equal(self.idle.members(a), other.idle.members(b))
            and np.array_equal(self.idle.nodes(a), other.idle.nodes(b))
            and np.abs(self.samples - other.samples).max() <= near
        )


def sizes(found: Range, name: str) -> Floats:
    return np.maximum(found.extremes[name].max, -found.extremes[name].min)


def significant(results: Results, found: Range, names: Sequence[str]) -> dict[str, Flags]:
    """For each component, the members where it is worth a diagram.

    It is not where it is under 2% of the largest like action on that section, so that a purlin is judged among
    purlins; nor under 0.2% of the largest anywhere. A shear counts where its moment does. In a space structure, a
    bar's bending under nothing but its own weight does not.
    """
    model, whole = results.model, skeleton_of(results.model)
    table, size = whole.table, {name: sizes(found, name) for name in found.extremes if name[0] != "d"}
    sections = [make.section for make in table.makes]
    first: dict[object, int] = {}
    section = np.array([first.setdefault(own, k) for k, own in enumerate(sections)])[table.make]

    def largest(letters: str) -> Floats:
        return np.max([0 * table.length, *(values for name, values in size.items() if name[0] in letters)], axis=0)

    def least(like: Floats, anywhere: Floats) -> Floats:
        by_section = np.zeros(len(sections))
        np.maximum.at(by_section, section, like)
        return np.maximum(_OF_SECTION * by_section[section], _OF_ALL * anywhere.max())

    moment = least(np.maximum(largest("MT"), _LEVER * table.length * largest("N")), largest("MT"))
    counts = {name: values > moment for name, values in size.items()}
    counts["N"] = largest("N") > least(largest("NV"), largest("NV"))
    counts |= {shear: counts[name] & (size[shear] > 0) for name, shear in SHEARS.items() if name in size}
    bent = table.of_type("frame", "isolator") | (not whole.in_space)
    if not bent.all():
        bent[whole.loads.member[[load.type not in STRAINS for load in model.span_loads]]] = True
    return {name: counts[name] & (bent | (name == "N")) for name in names}


def diagrams(results: Results, found: Range, wanted: Mapping[str, Flags]) -> list[Forces]:
    """Those that between them show each component on the members where it is `wanted`."""
    whole, views = skeleton_of(results.model), views_of(results.model)
    if not views:
        return [Forces(results, found, whole, np.full(len(whole.ends), n)) for n, on in wanted.items() if on.any()]
    drawn: list[Forces] = []
    bars = whole.table.of_type("truss", "spring")
    for letter in dict.fromkeys(name[0] for name in wanted):
        waiting = {name: on.copy() for name, on in wanted.items() if name[0] == letter}
        shown = {name: np.zeros_like(on) for name, on in waiting.items()}
        for across in (False, True)[: 1 + (letter in _PAIRS)]:
            for view in views:
                ids, components = view.member_ids, _components(view, letter, across)
                for name in set(components.tolist()):
                    again = across or (letter not in _PAIRS and not view.upright)
                    left_out = (
                        (shown[name][ids] & again) | (bars[ids] & ~wanted[name][ids] & (name != "N"))
                        if name in shown
                        else True
                    )
                    components[(components == name) & left_out] = ""
                forces = Forces(results, found, view, components, across)
                needed = wanted if letter in _PAIRS and not across else waiting
                if any(needed[name][ids[own]].any() for name, own in forces.groups.items()):
                    drawn.append(forces)
                    for name, own in forces.groups.items():
                        waiting[name][ids[own]], shown[name][ids[own]] = False, True
    return [part for forces in drawn for part in _parted(forces, wanted)]


def _parted(forces: Forces, wanted: Mapping[str, Flags]) -> list[Forces]:
    """The envelope of a frame's moments has eight values at a joint, so its beams and its columns are drawn apart."""
    on, drawn = forces.on, forces.components != ""
    if not (on.flat and forces.enveloped and forces.letter == "M") or np.bincount(on.ends[drawn].ravel()).max() < 3:
        return [forces]
    sorts = (np.abs(on.table.axes[:, 0] @ np.array(on.view).imag) > 0.7) == [[False], [True]]
    names = ("beams", "columns") if isinstance(on, View) and on.upright else ("across", "up")
    parts = [
        replace(forces, components=np.where(own, forces.components, ""), part=name)
        for own, name in zip(sorts, names, strict=True)
    ]
    return [part for part in parts if any(wanted[name][on.member_ids[own]].any() for name, own in part.groups.items())]


def _components(view: View, letter: str, across: bool) -> NDArray[np.str_]:
    """A member bends in the view's plane about whichever of its axes points more nearly at the reader."""
    if letter not in _PAIRS:
        return np.full(len(view.ends), letter)
    _, y, z = np.abs(view.table.axes @ view.normal).T
    return np.where(((z >= y - 1e-3) | view.spatial) != across, *_PAIRS[letter])
