"""Floors in their own coordinates: displacements, drifts, storey shears and centres of rigidity."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rigidez.analysis.arrays import Floats, peak
from rigidez.model import Model


def above(values: Floats) -> Floats:
    """For each storey, the sum over the floors that it carries. Floors run along the last axis but one."""
    return np.flip(np.flip(values, -2).cumsum(-2), -2)


@dataclass(frozen=True)
class Floors:
    """Arrays have the shape (directions, floors, cases and combinations).

    The directions are UX in a plane frame, and UX, UY and RZ otherwise.
    """

    model: Model
    displacements: Floats
    loads: Floats  # the floor loads alone
    source: Any  # whatever has their K: a Building, a Condensation, or None

    @property
    def directions(self) -> tuple[str, ...]:
        return ("UX", "UY", "RZ")[: len(self.displacements)]

    @property
    def coordinates(self) -> list[tuple[str, str]]:
        return [(floor.name, direction) for direction in self.directions for floor in self.model.floors]

    @property
    def K(self) -> Floats | None:
        """KL or KE; None where supports or rigid members don't let every floor move on its own."""
        return self.source.K if self.source else None

    @cached_property
    def centres(self) -> Floats:
        """X and Y of each floor's centre of mass, of shape (2, floors, 1)."""
        return np.array([(floor.x or 0.0, floor.y or 0.0) for floor in self.model.floors]).T[:, :, None]

    @cached_property
    def drifts(self) -> Floats:
        """At each floor's centre of mass, from the point right below it; the first storey's is from the ground."""
        drifts = np.diff(self.displacements, axis=1, prepend=0)
        if len(drifts) > 1:
            dx, dy = np.diff(self.centres, axis=1)
            drifts[0, 1:] += dy * self.displacements[2, :-1]
            drifts[1, 1:] -= dx * self.displacements[2, :-1]
        return drifts

    @cached_property
    def centres_of_rigidity(self) -> Floats:
        """X and Y by storey, of shape (2, floors, columns); NaN where the storey has no such shear.

        With the floors held from turning, the torques that this takes and the forces have a resultant in each storey.
        """
        found = np.full((2, *self.loads.shape[1:]), np.nan)
        if len(self.directions) == 1 or self.K is None:
            return found
        count = 2 * len(self.model.floors)
        for along, sense in ((0, -1.0), (1, 1.0)):
            forces = np.zeros_like(self.loads[:2])
            forces[along] = self.loads[along]
            torques = self.K[count:, :count] @ np.linalg.solve(self.K[:count, :count], forces.reshape(count, -1))
            shear = above(forces[along])
            moment = above(sense * torques + self.centres[1 - along] * forces[along])
            np.divide(moment, shear, out=found[1 - along], where=np.abs(shear) > 1e-9 * peak(self.loads[:2], (0, 1)))
        return found
