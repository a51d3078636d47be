"""Forces and displacements along the members, as exact piecewise polynomials."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.members.loads import SpanLoads, internal_forces
from rigidez.analysis.members.pieces import Curve, add, at_site, multiply
from rigidez.analysis.members.signs import END, PLANES, SIGN
from rigidez.analysis.members.stiffness import Members
from rigidez.arrays import Floats
from rigidez.model.structures import INTERNAL_FORCES, LOCAL_DISPLACEMENTS


@dataclass(frozen=True)
class Diagrams:
    """By local component, for some cases or combinations."""

    loads: SpanLoads
    forces: dict[int, Curve]
    displacements: dict[int, Curve]

    def polynomial(self, name: str) -> Floats:
        if name in INTERNAL_FORCES:
            return self.forces[INTERNAL_FORCES.index(name)].coefficients
        return self.displacements[LOCAL_DISPLACEMENTS.index(name)].coefficients


def diagrams(members: Members, factors: Floats, end_forces: Floats, local: Floats) -> Diagrams:
    """From the local end forces and displacements of the cases combined by `factors`.

    With the strains ε = c S + ε₀, the displacements follow from the start node, jumping at every joint:

        dx′ = ε_N    rx′ = ε_T    rz′ = ε_Mz    ry′ = −ε_My    dy′ = rz − ε_Vy    dz′ = −ry − ε_Vz
    """
    components, pieces = members.components, members.pieces
    loads = members.loads.combined(factors)
    forces = internal_forces(pieces, loads, components, end_forces[:, : len(components)])
    slips = {}
    if members.loosest:
        opening = members.T12 @ local - members.compliance.deformations(forces, loads.strain, loads.columns)
        slips = _slips(members, forces, opening)
    plane_of = {plane.shear: plane for plane in PLANES}
    moved: dict[int, Curve] = {}
    for i, c in reversed(list(enumerate(components))):
        slope = [np.zeros((0, len(pieces), loads.columns))]
        if members.compliance.along[c].any():
            slope.append(multiply(-SIGN[c] * members.compliance.along[c][:, :, None], forces[c].coefficients))
        if c in loads.strain:
            slope.append(-SIGN[c] * loads.strain[c])
        if c in plane_of:
            slope.append(plane_of[c].sense * moved[plane_of[c].moment].coefficients)
        moved[c] = pieces.integrate(add(*slope), local[:, i], -SIGN[c] * slips[c] if c in slips else None)
    return Diagrams(loads, forces, moved)


def _slips(members: Members, forces: dict[int, Curve], opening: Floats) -> dict[int, Floats]:
    """The jumps in displacement: force / stiffness at a spring, and at the loosest joints what is left of p."""
    sites, slips = members.compliance.sites, {}

    def jumps(component: int, site: int) -> Floats:
        if component not in slips:
            slips[component] = np.zeros((2, len(members.pieces), opening.shape[2]))
        return slips[component][int(site == END)]

    springs = members.compliance.joints
    for site, c in np.argwhere(springs.any(axis=0)).tolist():
        jumps(c, site)[sites[:, site]] += springs[:, site, c, None] * at_site(forces[c], sites, site)
    for joints, spread, own in members.loosest:
        opened = spread @ opening[own]
        for i, (site, c) in enumerate(joints):
            jumps(c, site)[sites[own, site]] += opened[:, i] * members.table.lever(c)[own, None]
    return slips
