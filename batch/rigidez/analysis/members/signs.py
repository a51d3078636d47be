"""The components of a member's forces, and its basic forces.

Components are numbered alike for end forces (fx fy fz mx my mz), internal forces (N Vy Vz T My Mz) and
displacements (dx dy dz rx ry rz). The basic forces are N, T, and the two end moments in each plane of bending.
"""

from typing import NamedTuple

import numpy as np

N, VY, VZ, T, MY, MZ = range(6)

# Just inside the start, internal force = SIGN · end force. At the end it is −SIGN · end force.
SIGN = np.array([-1.0, 1.0, 1.0, -1.0, 1.0, -1.0])

BASIC_FORCES = ("N", "T", "Mz1", "Mz2", "My1", "My2")
BASIC_COMPONENT = (N, T, MZ, MZ, MY, MY)

START, MIDDLE, END = range(3)  # the sites of releases and joint springs
SITES = np.array([0.0, 0.5, 1.0])  # their ξ


class Plane(NamedTuple):
    """A plane of bending. The slope of the deflection is `sense` × the rotation."""

    shear: int
    moment: int
    basic: tuple[int, int]
    sense: float


PLANES = (Plane(VY, MZ, (2, 3), 1.0), Plane(VZ, MY, (4, 5), -1.0))
BARS = ((N, 0), (T, 1))  # the component and basic force of stretching and of twisting


def basic_forces(components: tuple[int, ...]) -> list[int]:
    """The basic forces that a structure type has."""
    return [i for i, component in enumerate(BASIC_COMPONENT) if component in components]


def _unit_diagrams() -> np.ndarray:
    b = np.zeros((2, 6, 6))
    for component, basic in BARS:
        b[0, component, basic] = 1
    for shear, moment, ends, sense in PLANES:
        b[0, shear, ends] = sense  # ℓ V = P₁ + P₂
        b[0, moment, ends] = -sense, 0  # M = −(1 − ξ) P₁ + ξ P₂
        b[1, moment, ends] = sense, sense
    return b


# The internal forces under unit basic forces are b(ξ) = B[0] + ξ B[1], with the shear rows still to be divided by ℓ.
B = _unit_diagrams()
