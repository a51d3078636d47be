"""Floors in their own coordinates: displacements, drifts and centres of rigidity."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.arrays import Floats, peak
from rigidez.model import Model


def above(values: Floats) -> Floats:
    """For each storey, the sum over the floors that it carries. Floors run along the last axis but one."""
    return np.flip(np.flip(values, -2).cumsum(-2), -2)


def centres_of_mass(model: Model) -> Floats:
    """X and Y of each floor's, of shape (2, floors, 1)."""
    return np.array(model.centres, dtype=float).T[:, :, None]


def drifts(displacements: Floats, centres: Floats) -> Floats:
    """At each floor's centre of mass, from the point right below it; the first storey's is from the ground."""
    found = np.diff(displacements, axis=1, prepend=0)
    if len(found) > 1:
        dx, dy = np.diff(centres, axis=1)
        found[0, 1:] += dy * displacements[2, :-1]
        found[1, 1:] -= dx * displacements[2, :-1]
    return found


@dataclass(frozen=True)
class Floors:
    """Arrays have the shape (directions, floors, cases and combinations).

    The directions are UX in a plane frame, and UX, UY and RZ otherwise.
    """

    model: Model
    displacements: Floats
    loads: Floats  # the floor loads alone
    K: Floats | None  # KL or KE; None where supports or rigid members don't let every floor move on its own

    @property
    def directions(self) -> tuple[str, ...]:
        return ("UX", "UY", "RZ")[: len(self.displacements)]

    @property
    def coordinates(self) -> list[tuple[str, str]]:
        return [(floor.name, direction) for direction in self.directions for floor in self.model.floors]

    @cached_property
    def centres(self) -> Floats:
        return centres_of_mass(self.model)

    @cached_property
    def drifts(self) -> Floats:
        return drifts(self.displacements, self.centres)

    @cached_property
    def unturned(self) -> Floats:
        """UX and UY with the floors held from turning, under the FX alone and the FY alone: (2, 2, floors, columns)."""
        assert self.K is not None
        count = 2 * len(self.model.floors)
        forces = np.eye(2)[:, :, None, None] * self.loads[:2]
        moved = np.linalg.solve(self.K[:count, :count], forces.reshape(2, count, -1))
        return moved.astype(float).reshape(forces.shape)

    @cached_property
    def holding_torques(self) -> Floats:
        """The MZ that hold the floors so, under the FX alone and the FY alone: (2, floors, columns)."""
        assert self.K is not None
        count = 2 * len(self.model.floors)
        return self.K[count:, :count] @ self.unturned.reshape(2, count, -1)

    @cached_property
    def centres_of_rigidity(self) -> Floats:
        """X and Y by storey, of shape (2, floors, columns); NaN where the storey has no such shear.

        With the floors held from turning, the torques that this takes and the forces have a resultant in each storey.
        """
        found = np.full((2, *self.loads.shape[1:]), np.nan)
        if len(self.directions) == 1 or self.K is None:
            return found
        for along, sense in ((0, -1.0), (1, 1.0)):
            shear = above(self.loads[along])
            moment = above(sense * self.holding_torques[along] + self.centres[1 - along] * self.loads[along])
            np.divide(moment, shear, out=found[1 - along], where=np.abs(shear) > 1e-9 * peak(self.loads[:2], (0, 1)))
        return found
