"""Design values: what each member and support is designed for, over the combinations that are used for that."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rigidez.analysis.members.extremes import TIE
from rigidez.analysis.results.outcomes import Outcomes
from rigidez.analysis.results.ranged import largest
from rigidez.analysis.results.ranges import Bounds, MemberBounds, Range, bounds, envelope
from rigidez.analysis.results.spans import chord_deflections, spans
from rigidez.analysis.results.stresses import largest_stresses
from rigidez.analysis.results.terms import Pair
from rigidez.arrays import Flags, Floats, Ints
from rigidez.model import Member, Section
from rigidez.model.structures import INTERNAL_FORCES

_MIDDLE_HALF = np.linspace(0.25, 0.75, 11)
_UPRIGHT = 0.5**0.5  # a member steeper than 45° is a column
_MINOR = 0.05  # of a beam's shear or moment: an axial force or a sideways moment beyond this needs designing for
_MUCH = 0.1  # of a member's largest moment

# "max", "min" or "largest", and a component. "bent_max" is at the largest moments of the case that gives the "max".
Criterion = tuple[str, str]
_Part = tuple[Ints, Ints, Floats, Floats]  # owners, cases, x and forces


@dataclass(frozen=True)
class Sets:
    """Forces that occur together: a row for each set that governs a member or a support in some way."""

    owner: Ints  # the member or the node, in rising order
    case: Ints
    x: Floats  # along a member
    forces: Floats  # (rows, components)
    governs: list[list[Criterion]]


@dataclass(frozen=True)
class Worst:
    """Each member's value of the greatest magnitude, NaN where it has none; its case; and a length to go with it."""

    value: Floats
    case: Ints
    length: Floats


@dataclass(frozen=True)
class Design:
    """Forces come from the columns `for_forces`, and deflections from those `for_displacements`."""

    outcomes: Outcomes
    for_forces: Ints
    for_displacements: Ints

    @cached_property
    def forces(self) -> Range:
        return envelope(self.outcomes, self.for_forces)

    @cached_property
    def groups(self) -> dict[str | Section | None, Ints]:
        """The members by their first group, or else by their section."""
        found: dict[str | Section | None, list[int]] = {}
        for m, member in enumerate(self.outcomes.model.members):
            found.setdefault(member.groups[0] if member.groups else main_section(member), []).append(m)
        return {key: np.array(members) for key, members in found.items()}

    @cached_property
    def beams(self) -> Flags:
        """The frame members that are nearer level than upright. The others are columns and bars."""
        table, up = self.outcomes.geometry.members, self.outcomes.model.kind.up
        if up is None or not self.outcomes.model.kind.nodes_turn:
            return np.zeros(len(table.length), dtype=bool)
        return table.of_type("frame") & (np.abs(table.axes[:, 0, "XYZ".index(up)]) < _UPRIGHT + 1e-3)

    @cached_property
    def beam_columns(self) -> Flags:
        """The beams whose axial force or sideways moment is not minor."""
        found = np.zeros(len(self.beams), dtype=bool)
        for minor, major in (("N", "Vy"), ("My", "Mz")):
            if {minor, major} <= self.forces.extremes.keys():
                found |= self._size(minor) > _MINOR * self._size(major)
        return found & self.beams

    def _size(self, quantity: str) -> Floats:
        size = np.abs(self.forces.extremes[quantity].largest[0])
        return np.where(size > 100 * self.outcomes.noise(quantity)[self.for_forces].max(), size, 0.0)

    # Beams

    @cached_property
    def moments(self) -> tuple[Bounds, MemberBounds, Bounds]:
        """Mz of the `beams`: at the start, in the span, and at the end."""
        beams = np.flatnonzero(self.beams)
        length = self.outcomes.geometry.members.length[beams]
        return self.forces.at("Mz", beams, 0 * length, 1), self._in_span(beams), self.forces.at("Mz", beams, length, -1)

    def _in_span(self, beams: Ints) -> MemberBounds:
        """Over the middle half, and over every state's extreme that lies between the ends."""
        length, extremes = self.outcomes.geometry.members.length[beams], self.outcomes.extremes["Mz"]
        x, own = np.outer(_MIDDLE_HALF, length), np.ix_(self.for_forces, beams)
        middle, found = self.forces.at("Mz", np.tile(beams, len(x)), x.ravel(), 1), []
        states = np.broadcast_to(self.for_forces[:, None], (len(self.for_forces), len(beams)))
        for sign, name in ((1, "max"), (-1, "min")):
            peaks, at = getattr(extremes, name)[own], getattr(extremes, f"{name}_at")[own]
            peaks = np.where((at > 1e-9 * length) & (at < (1 - 1e-9) * length), peaks, -sign * np.inf)
            values = np.vstack([peaks, getattr(middle, name).reshape(x.shape)])
            cases = np.vstack([states, getattr(middle, f"{name}_case").reshape(x.shape)])
            best = (sign * values).max(axis=0)
            first = (sign * values >= best - TIE * np.abs(best)).argmax(axis=0), np.arange(len(beams))
            found.append((values[first], cases[first], np.vstack([at, x])[first]))
        (high, high_case, high_at), (low, low_case, low_at) = found
        return MemberBounds(high, high_case, low, low_case, high_at, low_at)

    @cached_property
    def deflections(self) -> Worst:
        """Of the span that each beam is part of, from its chord, with that span's length."""
        count = len(self.beams)
        found = Worst(np.full(count, np.nan), np.zeros(count, dtype=np.intp), np.full(count, np.nan))
        grouped = [members for key, members in self.groups.items() if isinstance(key, str)]
        rest = np.setdiff1d(np.arange(count), [m for members in grouped for m in members])  # whatever their sections
        beams = (members[self.beams[members]] for members in (*grouped, rest))
        every = [span for members in beams if len(members) for span in spans(self.outcomes.geometry, members)]
        if every:
            values = chord_deflections(self.outcomes, every, self.for_displacements)
            worst = bounds(values, values, np.arange(len(values)))
            rows = zip(every, worst.max.tolist(), worst.max_case.tolist(), strict=True)
            for span, value, row in sorted(rows, key=lambda row: row[1] / row[0].length):  # of two, the worse stays
                own = list(span.members)
                found.value[own], found.case[own], found.length[own] = value, self.for_displacements[row], span.length
        return found

    # Every member

    @cached_property
    def stresses(self) -> Worst:
        """The normal stress, with its x."""
        members = np.arange(len(self.beams))
        values, x = largest_stresses(self.outcomes, members, self.for_forces)
        size = np.nan_to_num(np.abs(values), nan=np.inf)  # unknown in one state is unknown in all
        row = (size >= size.max(axis=0) * (1 - TIE)).argmax(axis=0)
        return Worst(values[row, members], self.for_forces[row], x[row, members])

    @cached_property
    def member_sets(self) -> Sets:
        """At the largest and smallest N, and at each largest moment. A beam has them only if it is a beam-column."""
        wanted, extremes = ~self.beams | self.beam_columns, self.forces.extremes
        criteria = [c for c in (("max", "N"), ("min", "N"), ("largest", "Mz"), ("largest", "My")) if c[1] in extremes]
        parts, further = {}, {}
        for way, name in criteria:
            b, members = extremes[name], np.flatnonzero(wanted & (self._size(name) > 0))
            upper = b.largest[0] == b.max if way == "largest" else np.full(len(b.max), way == "max")
            pairs = (b.max, b.min), (b.max_case, b.min_case), (b.max_at, b.min_at)
            chosen: list[Any] = [np.where(upper, *pair)[members] for pair in pairs]
            parts[way, name], elsewhere = self._together(name, members, *chosen)
            if name == "N":
                further[f"bent_{way}", name] = elsewhere
        return _merged(parts, len(self.outcomes.model.kind.components), further)

    def _together(self, name: str, members: Ints, value: Floats, case: Ints, x: Floats) -> tuple[_Part, _Part]:
        """Of the places where `name` has this `value`, that with the largest moments.

        Then, for the frame members that the same case bends much more elsewhere, that place.
        """
        names = [INTERNAL_FORCES[c] for c in self.outcomes.model.kind.components]
        row, places, sides = self._places(members, case, x)
        found = self.outcomes.forces_at(case[row], members[row], places, sides)
        forces = _with_bound(found, names.index(name), value[row])
        miss = np.abs(forces[:, names.index(name)] - value[row])
        moments = np.abs(forces[:, [n[0] == "M" for n in names]]).sum(axis=1)
        there = miss <= _least(miss, row)[row] + 1e-9 * np.abs(value[row])
        best, bent = _first_largest(np.where(there, moments, -1.0), row), _first_largest(moments, row)
        most = np.max([np.zeros(len(self.beams)), *(self._size(n) for n in names if n[0] == "M")], axis=0)[members]
        frames = self.outcomes.geometry.members.of_type("frame")[members]
        more = frames & (most > 0) & (moments[bent] - moments[best] > _MUCH * most)
        elsewhere = members[more], case[more], places[bent[more]], forces[bent[more]]
        return (members, case, places[best], forces[best]), elsewhere

    def _places(self, members: Ints, case: Ints, x: Floats) -> tuple[Ints, Floats, Ints]:
        """Rows, places and sides: at each `x`, at the extremes of that case's moments, and at the pieces' ends."""
        pieces, extremes = self.outcomes.states.pieces, self.outcomes.extremes
        peaks = [at[case, members] for n, e in extremes.items() if n[0] == "M" for at in (e.max_at, e.min_at)]
        points, rows = np.concatenate([x, *peaks]), np.tile(np.arange(len(members)), 1 + len(peaks))
        own = np.flatnonzero(np.isin(pieces.member, members))
        owners, start = np.searchsorted(members, pieces.member[own]), pieces.start[own]
        sides = np.repeat([1, -1, 1, -1], [len(rows), len(rows), len(own), len(own)])
        return np.r_[rows, rows, owners, owners], np.r_[points, points, start, start + pieces.length[own]], sides

    # Supports

    @cached_property
    def support_sets(self) -> Sets:
        """At the largest and smallest vertical reaction, and at the largest of each other component."""
        kind, nodes, b = self.outcomes.model.kind, self.outcomes.geometry.supported, self.forces.reactions
        main = f"F{kind.up or 'X'}"
        criteria = [("max", main), ("min", main), *(("largest", name) for name in kind.forces if name != main)]
        values = {"max": b.max, "min": b.min, "largest": b.largest[0]}
        cases, parts = {"max": b.max_case, "min": b.min_case, "largest": b.largest[1]}, {}
        for way, name in criteria:
            k, noise = kind.forces.index(name), 100 * self.outcomes.noise(name)[self.for_forces].max()
            own = nodes if name == main else nodes[np.abs(b.largest[0][nodes, k]) > noise]
            case, (high, low) = cases[way][own, k], self.outcomes.reactions
            forces = _with_bound((high[case, own], low[case, own]), k, values[way][own, k])
            parts[way, name] = own, case, np.zeros(len(own)), forces
        return _merged(parts, len(kind.forces), {})


def main_section(member: Member) -> Section | None:
    """Its own; or else that of its longest segment, which is the one without a length if there is one."""
    if member.section or not member.segments:
        return member.section
    return max(member.segments, key=lambda segment: np.inf if segment.length is None else segment.length).section


def _with_bound(forces: Pair, k: int, value: Floats) -> Floats:
    """The k-th force at the bound that is `value`. In a range, each of the others is at its greatest magnitude."""
    found, (high, low) = largest(*forces).copy(), (bound[:, k] for bound in forces)
    found[:, k] = np.where(np.abs(high - value) <= np.abs(low - value), high, low)
    return found


def _least(values: Floats, owner: Ints) -> Floats:
    found = np.full(owner.max(initial=-1) + 1, np.inf)
    np.minimum.at(found, owner, values)
    return found


def _first_largest(values: Floats, owner: Ints) -> Ints:
    near = np.flatnonzero(values >= -_least(-values, owner)[owner] * (1 - 1e-9))
    return near[np.unique(owner[near], return_index=True)[1]]


def _merged(parts: dict[Criterion, _Part], components: int, further: dict[Criterion, _Part]) -> Sets:
    """A set that meets several criteria stands once. A `further` one stands only if its case and place have none."""
    rows: dict[tuple[int, int, tuple[float, ...]], tuple[float, list[Criterion]]] = {}
    seen = set()
    for criterion, part in (parts | further).items():
        for owner, case, x, forces in zip(*(values.tolist() for values in part), strict=True):
            place = owner, case, round(x, 6)
            if criterion in parts or place not in seen:
                rows.setdefault((owner, case, tuple(forces)), (x, []))[1].append(criterion)
            seen.add(place)
    keys = sorted(rows, key=lambda key: key[0])
    owners, cases = (np.array([key[k] for key in keys], dtype=np.intp) for k in range(2))
    forces = np.array([key[2] for key in keys]).reshape(-1, components)
    return Sets(owners, cases, np.array([rows[key][0] for key in keys]), forces, [rows[key][1] for key in keys])
