"""What buckling and second order add to the states."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rigidez.analysis.results.modes import Modes
from rigidez.arrays import Floats, Sparse, peak

_NO_SWAY = 1e-6  # of a state's largest displacement


@dataclass(frozen=True)
class Buckling:
    """Of one combination. The modes' values are its load factors, and each one's largest translation is +1.

    The planes are the local x-y and, in space, x-z.
    """

    modes: Modes
    compression: Floats  # (members): each one's greatest under the combination itself, or 0
    rigidities: Floats  # (planes, members): the least EI; NaN where it doesn't bend between its nodes
    shares: Floats  # (planes, members, modes): of the work ∫ −N v′² dx of the compressed members, which drives the mode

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
    first_order_drifts: Floats | None  # (translations, storeys, states), at the centres of mass
    drifts: Floats | None
    geometric_stiffness: Callable[[int], Floats]  # what a state's N adds to every member's k₂: (members, ends, ends)
    stiffness: Callable[[int], Sparse]  # K under a state's N, with everything one-way active

    @property
    def iterations(self) -> list[int]:
        return [len(changes) for changes in self.changes]

    @property
    def sway_ratios(self) -> Floats | None:
        """Each storey's drift over its first-order drift; NaN where that is next to nothing."""
        first = self.first_order_drifts
        if first is None or self.drifts is None:
            return None
        swaying = np.abs(first) > _NO_SWAY * peak(self.first_order_displacements, (0, 1))
        return np.divide(self.drifts, first, out=np.full_like(first, np.nan), where=swaying)
