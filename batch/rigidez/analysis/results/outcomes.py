"""All that envelopes and design values cover: the signed states, then the ranged cases and combinations."""

from dataclasses import fields
from functools import cached_property

import numpy as np

from rigidez.analysis.members.extremes import Extremes
from rigidez.analysis.results.peaks import polynomials
from rigidez.analysis.results.ranged import Ranged, RangedCurve
from rigidez.analysis.results.states import Sized, States
from rigidez.analysis.results.terms import Pair
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import INTERNAL_FORCES


class Outcomes(Sized):
    """Arrays are those of `States`, as pairs of bounds and with more columns. A signed state's two bounds are one."""

    def __init__(self, ranged: Ranged[States]) -> None:
        self.ranged, self.states = ranged, ranged.signed
        self.model, self.geometry = self.states.model, self.states.geometry
        self._curves: dict[str, RangedCurve] = {}

    @cached_property
    def displacements(self) -> Pair:
        return self.ranged.bounds(lambda states: states.displacements, "displacements")

    @cached_property
    def reactions(self) -> Pair:
        return self.ranged.bounds(lambda states: states.reactions, "forces")

    @cached_property
    def end_forces(self) -> Pair:
        return self.ranged.bounds(lambda states: states.end_forces, "forces")

    @cached_property
    def scales(self) -> dict[str, Floats]:
        ranged, found = self.ranged, dict(self.states.scales)
        for dimension, own in found.items() if ranged.names else ():
            sizes = [term.size(dimension) for term in ranged.terms]
            found[dimension] = np.concatenate([own, ranged.centres(own) + np.abs(ranged.shares["forces"]) @ sizes])
        return found

    def curve(self, name: str) -> RangedCurve:
        if name not in self._curves:
            use = "forces" if name in INTERNAL_FORCES else "displacements"
            self._curves[name] = RangedCurve(self.ranged, lambda states, own: polynomials(states, own, name), use, name)
        return self._curves[name]

    def at(self, column: int, name: str, members: Ints, x: Floats, side: Ints | int = 1) -> Pair:
        """Of a quantity at points along members, as in `States.at`."""
        if column >= len(self.states):
            return self.curve(name).at(column - len(self.states), members, x, side)
        values = self.states.at(column, members, x, side, [name])[name]
        return values, values

    def forces_at(self, columns: Ints, members: Ints, x: Floats, side: Ints) -> Pair:
        """The internal forces that the structure has, at points that each have their own column: (points, forces)."""
        names = [INTERNAL_FORCES[c] for c in self.model.kind.components]
        values, order = np.zeros((2, len(x), len(names))), np.argsort(columns, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(columns[order])) + 1) if len(x) else ():
            column = int(columns[rows[0]])
            for k, name in enumerate(names):
                found = np.array(self.at(column, name, members[rows], x[rows], side[rows]))
                values[:, rows, k] = np.where(np.abs(found) > self.noise(name)[column], found, 0.0)
        return values[0], values[1]

    @cached_property
    def extremes(self) -> dict[str, Extremes]:
        signed = self.states.extremes
        return {name: self._extremes(name, own) for name, own in signed.items()} if self.ranged.names else signed

    def _extremes(self, name: str, signed: Extremes) -> Extremes:
        ranged = self.curve(name).extremes(self.noise(name)[len(self.states) :])
        return Extremes(*(np.vstack([getattr(signed, f.name), getattr(ranged, f.name)]) for f in fields(Extremes)))
