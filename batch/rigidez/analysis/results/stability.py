"""What buckling and second order add to the states."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor, log10

import numpy as np

from rigidez.analysis.members.table import MemberTable
from rigidez.analysis.results.floors import centres_of_mass, drifts
from rigidez.analysis.results.modes import Modes
from rigidez.arrays import Floats, Sparse, peak

_NO_SWAY = 1e-6  # of a state's largest displacement
_MINOR = 0.02  # of its largest drift
_UPRIGHT = 0.999  # a member's cosine with the vertical


@dataclass(frozen=True)
class Stiffened:
    """The structure under some axial forces, with everything one-way active."""

    N: Floats  # (members): the mean along each
    spread: Floats  # by how much it differs between the ends of each one's pieces
    kg: Floats  # (members, ends, ends): what N adds to k₂
    K: Sparse


@dataclass(frozen=True)
class StiffenedLoads:
    """A state's loads under its axial forces. The fixed-end actions are in local axes: (members, ends)."""

    first_fixed_end: Floats  # without N
    fixed_end: Floats
    Q: Floats  # with the one-way gaps


@dataclass(frozen=True)
class Buckling:
    """Of one combination. The modes' values are its load factors, and each one's largest translation is +1.

    The planes are the local x-y and, in space, x-z.
    """

    modes: Modes
    compression: Floats  # (members): each one's greatest under the combination itself, or 0
    rigidities: Floats  # (planes, members): the least EI; NaN where it doesn't bend between its nodes
    shares: Floats  # (planes, members, modes): of the work ∫ −N v′² dx of the compressed members, which drives the mode
    critical: Callable[[], Stiffened]  # under the lowest factor; only where that mode moves a node
    slack: Sequence[str] = ()  # the members, and the nodes of the supports, that were held out of action
    lifted: Sequence[str] = ()

    @property
    def leaders(self) -> list[str]:
        """For each mode, the member with the largest share: the first of equals."""
        members = self.modes.geometry.model.members
        return [members[m].name for m in np.round(self.shares.sum(axis=0), 6).argmax(axis=0).tolist()]

    @property
    def effective_lengths(self) -> Floats:
        """π √(EI / λP), of shape (planes, members, modes); NaN without compression. It has a meaning only for the
        members that have a share in the mode.
        """
        critical = np.where(self.compression > 0, self.compression, np.nan)[:, None] * self.modes.values
        return np.pi * np.sqrt(self.rigidities[:, :, None] / critical)


@dataclass(frozen=True)
class SecondOrder:
    """Every list, and every array's last axis, runs over the states."""

    changes: list[list[float]]  # the largest change of any member's N in each iteration
    first_order_N: Floats  # (members, states): the mean along each
    N: Floats  # likewise, as the last iteration took it
    first_order_displacements: Floats  # (nodes, directions, states)
    storeys: list[str]  # see `storey_sways`
    first_order_drifts: Floats  # (horizontal axes, storeys, states)
    drifts: Floats
    stiffened: Callable[[int], tuple[Stiffened, StiffenedLoads]]  # a state's K q = Q

    @property
    def iterations(self) -> list[int]:
        return [len(changes) for changes in self.changes]

    @cached_property
    def sway_ratios(self) -> Floats:
        """Each storey's drift over its first-order drift; NaN where that is next to nothing."""
        first = self.first_order_drifts
        least = np.maximum(_NO_SWAY * peak(self.first_order_displacements, (0, 1)), _MINOR * peak(first, (0, 1)))
        return np.divide(self.drifts, first, out=np.full_like(first, np.nan), where=np.abs(first) > least)


def storey_sways(table: MemberTable, u: Floats) -> tuple[list[str], Floats]:
    """The storeys' names from the bottom up, and their drifts under columns of all the displacements.

    A floor's is at its centre of mass. Without floors, a storey is the upright members between the same two levels,
    and its drift is their mean.
    """
    model, up = table.model, "XYZ".index(table.model.kind.up or "Y")
    at_nodes, of_floors = np.split(u, [len(model.nodes) * len(model.kind.dofs)])
    if model.floors:
        moved = of_floors.reshape(-1, len(model.floors), u.shape[1])
        return [floor.name for floor in model.floors], drifts(moved, centres_of_mass(model))[:2]
    rising = table.axes[:, 0, up]
    ends = np.where(rising[:, None] > 0, table.ends, table.ends[:, ::-1])[np.abs(rising) > _UPRIGHT]
    decimals = 3 - floor(log10(model.size))
    levels, storey = np.unique(np.round(table.points[ends, up], decimals) + 0.0, axis=0, return_inverse=True)
    moved, sums = at_nodes.reshape(len(model.nodes), -1, u.shape[1])[:, :up], np.zeros((len(levels), up, u.shape[1]))
    np.add.at(sums, storey.ravel(), moved[ends[:, 1]] - moved[ends[:, 0]])
    means = sums / np.bincount(storey.ravel(), minlength=len(levels))[:, None, None]
    return [f"{low:g} … {high:g}" for low, high in levels.tolist()], means.transpose(1, 0, 2)
