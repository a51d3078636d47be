"""A building's torsion, storey by storey, from each frame's storey stiffness k. With c = cos α and s = sin α,

    Kt = Σ k [c s]ᵀ [c s]        Kt [−ey, ex]ᵀ = Σ k r [c s]ᵀ        d = r − ex s + ey c        J = Σ k d²
    direct shear = k [c s] Kt⁻¹ V        torsional shear = k d T / J

where ex and ey lead from the centre of mass to the centre of stiffness, and T is the torque about the latter.
This is the method by hand. It equals KE q = Q where each storey's shear depends on its own drift alone, as with one
floor or typed storey stiffnesses; otherwise it is an approximation.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.results.building import UNRESISTED, Layout, plan_size
from rigidez.analysis.results.floors import centres_of_mass
from rigidez.analysis.results.results import Results
from rigidez.analysis.results.storeys import stiffness_under_equal_forces
from rigidez.arrays import Flags, Floats, peak
from rigidez.model.axes import cos_sin


@dataclass(frozen=True)
class LayoutStoreys:
    """A layout's own storeys, one for each floor that it reaches."""

    shears: Floats  # under a unit force at each of its floors
    drifts: Floats  # under those forces; infinite in a storey that sways freely
    k: Floats  # 0 in such a storey; NaN in one that drifts against its shear


def layout_storeys(layout: Layout) -> LayoutStoreys:
    """Where KL is singular, the storeys that sway freely are held while the drifts of the others are found."""
    count = len(layout.reached)
    shears = np.arange(count, 0, -1.0)
    if layout.storey_stiffness is not None:
        return LayoutStoreys(shears, shears / layout.storey_stiffness, layout.storey_stiffness)
    unresisted = np.eye(count) - layout.resisted.T @ layout.resisted
    stiff = peak(np.diff(unresisted, axis=0, prepend=0), 1) < 1e-6
    sways = np.tri(count)[:, stiff]  # the floors' displacements under a unit drift of each storey
    drifts = np.full(count, np.inf)
    drifts[stiff] = np.linalg.solve(sways.T @ layout.own_KL @ sways, shears[stiff])
    return LayoutStoreys(shears, drifts, stiffness_under_equal_forces(drifts))


def _in_building(layout: Layout, k: Floats, heights: Floats) -> Floats:
    """By the building's storeys. A layout's storey that spans several drifts in each in proportion to its height."""
    heights = np.where(np.isfinite(heights), heights, heights[1] if len(heights) > 1 else 1.0)
    own = np.searchsorted(layout.reached, np.arange(layout.reached[-1] + 1))
    found = np.zeros(len(heights))
    found[: len(own)] = k[own] * (np.bincount(own, heights[: len(own)])[own] / heights[: len(own)])
    return found


@dataclass(frozen=True)
class Torsion:
    """Shapes are given as (frames, storeys, columns), where columns are the cases and combinations; 2 is X and Y.

    In a storey that is not `defined`, all that depends on its centre is NaN.
    """

    layouts: dict[str, LayoutStoreys]
    k: Floats  # (frames, storeys)
    cosines: Floats  # (frames, 2): c and s
    r: Floats  # (frames, storeys): from the centre of mass
    centres_of_mass: Floats  # (2, storeys)
    shears: Floats  # (2, storeys, columns)
    torques: Floats  # (storeys, columns): about the centre of mass of the storey's floor
    centres_of_rigidity: Floats  # (2, storeys, columns): the contract's, by case; NaN without such a shear
    matrix_shears: Floats  # (frames, storeys, columns): from KE q = Q
    lever: float

    @cached_property
    def defined(self) -> Flags:
        """(storeys): whether the storey stiffnesses alone resist every movement."""
        rows = np.concatenate([np.repeat(self.cosines[None], self.k.shape[1], 0), self.r.T[:, :, None] / self.lever], 2)
        ranks = np.linalg.matrix_rank(rows * (self.k.T > 0)[:, :, None], tol=UNRESISTED)
        return (ranks == 3) & np.isfinite(self.k).all(axis=0)

    @cached_property
    def K(self) -> Floats:
        """(storeys, 2, 2): Kt."""
        return np.einsum("fj,fa,fb->jab", self.k, self.cosines, self.cosines)

    @cached_property
    def principal_angle(self) -> Floats:
        """(storeys): of the stiffest direction, in degrees from X, above −90 and up to 90; 0 if all are alike."""
        (xx, xy), (_, yy) = np.moveaxis(self.K, 0, -1)
        xy, spread = (np.where(np.abs(part) > 1e-12 * (xx + yy), part, 0.0) for part in (xy, xx - yy))
        return np.where(np.isfinite(xx), np.degrees(np.arctan2(2 * xy, spread)) / 2, np.nan)

    @cached_property
    def principal_stiffnesses(self) -> Floats:
        """(2, storeys): along that direction, and across it."""
        angle = np.radians(self.principal_angle)
        axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        return np.einsum("fj,pfj->pj", self.k, np.einsum("paj,fa->pfj", axes, self.cosines) ** 2)

    @cached_property
    def coupling(self) -> Floats:
        """(2, storeys): Σ k r c and Σ k r s."""
        return self.cosines.T @ (self.k * self.r)

    @cached_property
    def unit_shears(self) -> Floats:
        """(2, frames, storeys): each frame's shear when a unit shear acts through the centre along X, and along Y."""
        flexibility = np.full_like(self.K, np.nan)
        flexibility[self.defined] = np.linalg.inv(self.K[self.defined])
        return np.einsum("fj,fa,jab->bfj", self.k, self.cosines, flexibility)

    @cached_property
    def eccentricities(self) -> Floats:
        """(2, storeys): of the centre of stiffness, from the centre of mass."""
        about_x, about_y = (self.unit_shears * self.r).sum(axis=1)
        return np.array([about_y, -about_x])

    @property
    def centres(self) -> Floats:
        """(2, storeys): of stiffness, in plan coordinates. A shear through it turns nothing."""
        return self.centres_of_mass + self.eccentricities

    @cached_property
    def arms(self) -> Floats:
        """(frames, storeys): d, from the centre of stiffness."""
        (c, s), (ex, ey) = self.cosines.T[:, :, None], self.eccentricities
        return self.r - ex * s + ey * c

    @cached_property
    def J(self) -> Floats:
        """(storeys): the torsional stiffness about the centre of stiffness."""
        return (self.k * self.arms**2).sum(axis=0)

    @property
    def unit_torsional(self) -> Floats:
        """(frames, storeys): each frame's shear under a unit torque."""
        return self.k * self.arms / self.J

    @cached_property
    def centre_torques(self) -> Floats:
        """(storeys, columns): T, about the centre of stiffness."""
        ex, ey = self.eccentricities[:, :, None]
        return self.torques - ex * self.shears[1] + ey * self.shears[0]

    @cached_property
    def direct(self) -> Floats:
        """(frames, storeys, columns)."""
        return np.einsum("afj,ajn->fjn", self.unit_shears, self.shears)

    @cached_property
    def torsional(self) -> Floats:
        """(frames, storeys, columns)."""
        return self.unit_torsional[:, :, None] * self.centre_torques

    @property
    def unit_largest(self) -> Floats:
        """(frames, storeys): √(vx² + vy²) of the `unit_shears`."""
        return np.hypot(*self.unit_shears)

    @cached_property
    def largest(self) -> Floats:
        """(frames, storeys, columns): over all directions of the storey's shear, acting through the centre."""
        return self.unit_largest[:, :, None] * np.hypot(*self.shears)

    @property
    def worst_angle(self) -> Floats:
        """(frames, storeys): the direction of the shear that gives it, in degrees from X; NaN where k is 0."""
        vx, vy = np.where(np.abs(self.unit_shears) > 1e-12 * self.unit_largest, self.unit_shears, 0.0)
        return np.where(self.unit_largest > 0, np.degrees(np.arctan2(vy, vx)), np.nan)


def torsion(results: Results) -> Torsion:
    """Of a building."""
    model, building, floors, loaded = results.model, results.building, results.floors, results.storeys
    assert building and floors
    own = {name: layout_storeys(layout) for name, layout in building.layouts.items()}
    k = {name: _in_building(layout, own[name].k, loaded.heights) for name, layout in building.layouts.items()}
    return Torsion(
        layouts=own,
        k=np.array([k[frame.layout] for frame in model.frames]),
        cosines=np.column_stack(cos_sin([frame.angle for frame in model.frames])),
        r=np.array([placed.r for placed in building.frames]),
        centres_of_mass=centres_of_mass(model)[:, :, 0],
        shears=loaded.shears[:2],
        torques=loaded.shears[2],
        centres_of_rigidity=floors.centres_of_rigidity,
        matrix_shears=building.shears,
        lever=plan_size(model),
    )
