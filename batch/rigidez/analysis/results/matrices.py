"""Matrices that are results: one member's, and those in the user's own coordinates."""

from dataclasses import dataclass

from rigidez.arrays import Floats


@dataclass(frozen=True)
class MemberMatrices:
    """In the project's units and radians. Rows and columns are the start's, then the end's.

    `f` and `k1` are the flexibility and stiffness in basic forces, `k2` the stiffness in local axes and `k3` in global
    axes. `T23` takes global end displacements to local ones, and `T12` those to the basic deformations.
    A truss structure's bars have the axial terms alone.
    """

    basic_forces: tuple[str, ...]  # the rows of f, k1 and T12
    components: tuple[str, ...]  # of each end, in local axes
    directions: tuple[str, ...]  # of each end, in global axes
    length: float
    f: Floats
    k1: Floats  # S (Sᵀ f S)⁻¹ Sᵀ
    T12: Floats
    T23: Floats
    S: Floats  # the basic forces that releases allow and that deform the member
    Z: Floats  # those that deform nothing: each is a constraint

    @property
    def k2(self) -> Floats:
        return self.T12.T @ self.k1 @ self.T12

    @property
    def k3(self) -> Floats:
        return self.T23.T @ self.k2 @ self.T23


@dataclass(frozen=True)
class Condensed:
    """The user's coordinates. Results have the shape (coordinates, cases and combinations)."""

    names: list[str]
    K: Floats
    F: Floats
    values: Floats
    loads: Floats  # Q*
