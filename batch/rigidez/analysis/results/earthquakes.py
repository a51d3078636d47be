"""What each earthquake came to, with the figures that a checker needs to find its base shear again."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import Problem

if TYPE_CHECKING:
    from rigidez.model.static_method import Shaken


@dataclass(frozen=True)
class Response:
    """To a spectrum, before any scaling. The last axis of an array runs over the modes."""

    periods: Floats
    accelerations: Floats  # in g, with the Factor
    participation: Floats  # Γ = φᵀ M r
    effective_weights: Floats  # g Γ²
    moving_weight: float
    amplitudes: Floats  # Γ Sa g / ω², which multiply the shapes
    correlation: Floats
    storey_shears: Floats  # (storeys, modes), along the direction
    eccentricities: Floats  # (floors)

    @property
    def base_shears(self) -> Floats:
        return self.effective_weights * self.accelerations

    def combined(self, values: Floats) -> Floats:
        return np.sqrt(np.maximum(((values @ self.correlation) * values).sum(axis=-1), 0.0))

    @property
    def floor_forces(self) -> Floats:
        """A storey's combined shear, less that of the storey above."""
        return -np.diff(self.combined(self.storey_shears), append=0.0)

    @property
    def torques(self) -> Floats:
        return self.eccentricities * self.floor_forces


@dataclass(frozen=True)
class Earthquake:
    """Public: `base_shear` along the direction, after scaling; that `scale`; and the `weight` W above the base."""

    shaken: "Shaken"
    response: Response | None = None  # None in the static method
    warnings: tuple[Problem, ...] = ()

    @property
    def weight(self) -> float:
        return self.shaken.weight

    @property
    def least_shear(self) -> float:
        return (self.shaken.row.coefficient or 0.0) * self.weight

    @property
    def own_shear(self) -> float:
        """Before scaling."""
        return float(self.response.combined(self.response.base_shears)) if self.response else self.least_shear

    @property
    def scale(self) -> float:
        return self.least_shear / self.own_shear if self.least_shear > self.own_shear > 0 else 1.0

    @property
    def base_shear(self) -> float:
        return self.scale * self.own_shear
