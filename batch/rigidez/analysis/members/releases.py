"""What releases and rigid modes leave of a member's basic forces.

A release says that one internal force is zero at its site: G P + S₀ = 0. So

    P = S P̂ + Z λ + P₀

where P₀ = −G⁺ S₀, the columns of S deform the member, and those of Z do not: each is a constraint Zᵀ p = Zᵀ p₀.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from rigidez.analysis.members.signs import BARS, PLANES, SITES, VY, VZ, B, T, basic_forces
from rigidez.analysis.members.table import MemberTable
from rigidez.arrays import Flags, Floats, Ints

Site = tuple[int, int]  # a site and a component


@dataclass(frozen=True)
class Pattern:
    """S and Z are square, padded with columns of zeros, so that the patterns of all members stack."""

    S: Floats
    Z: Floats
    released: tuple[Site, ...]
    G: Floats  # (released, basic), with shear rows times ℓ
    G_inverse: Floats
    loose: tuple[int, ...]  # the components in which the releases leave the member itself free to move


def patterns(table: MemberTable) -> tuple[list[Pattern], Ints]:
    """The distinct patterns, and each member's."""
    stiff = table.rigid.copy()
    stiff[np.array([table.model.member_type(make) == "isolator" for make in table.makes], dtype=bool), 1:] = True
    found: dict[tuple, int] = {}
    of_make = [
        found.setdefault((_sites(np.isinf(joints)), _sites(joints > 0), tuple(rigid.tolist())), len(found))
        for joints, rigid in zip(table.joints, stiff, strict=True)
    ]
    components = table.model.kind.components
    return [_pattern(components, *key) for key in found], np.array(of_make, dtype=np.intp)[table.make]


def _sites(chosen: Flags) -> tuple[Site, ...]:
    return tuple((site, component) for site, component in np.argwhere(chosen).tolist())


@cache
def _pattern(
    components: tuple[int, ...], released: tuple[Site, ...], yielding: tuple[Site, ...], rigid: tuple[bool, ...]
) -> Pattern:
    S, Z, loose = np.zeros((6, 6)), np.zeros((6, 6)), []
    modes = [((c,), [basic]) for c, basic in BARS] + [((p.shear, p.moment), list(p.basic)) for p in PLANES]
    for own, basic in modes:
        G, springs = (_rows([s for s in sites if s[1] in own])[:, basic] for sites in (released, yielding))
        allowed = _null_space(G)
        if len(G) + len(allowed) > len(basic):
            loose.append(own[0])
        constrained = _null_space(springs) if rigid[own[0]] else allowed[:0]
        if len(allowed) == 2 and len(constrained) == 1:
            deforming = _null_space(constrained)
        else:
            deforming = allowed[len(constrained) :]
        for matrix, columns in ((S, deforming), (Z, constrained)):
            for column in columns:
                matrix[basic, basic[np.flatnonzero(column)[0]]] = column
    kept = basic_forces(components)
    G = _rows(list(released))[:, kept]
    return Pattern(S[np.ix_(kept, kept)], Z[np.ix_(kept, kept)], released, G, _inverse(G), tuple(loose))


def _rows(sites: list[Site]) -> Floats:
    return np.array([B[0, c] + SITES[site] * B[1, c] for site, c in sites]).reshape(-1, 6)


def _null_space(rows: Floats) -> Floats:
    """A basis, as rows of 0 and ±1, for a mode of one or two basic forces."""
    size = rows.shape[1]
    if not len(rows):
        return np.eye(size)
    if np.linalg.matrix_rank(rows) == size:
        return np.zeros((0, size))
    column = np.array([rows[0, 1], -rows[0, 0]])
    return column[None] / column[np.flatnonzero(column)[0]] + 0.0


def loosest_joints(table: MemberTable) -> list[tuple[tuple[Site, ...], Floats, Ints]]:
    """The joints whose slips close a member's compatibility: its releases, then its softest springs.

    Force / stiffness won't do for a spring that stands in for a hinge, since its force is mostly round-off.
    Each entry has the joints, the matrix from the deformations left over to their slips, and the members.
    """
    softness = table.joints / np.where(np.isin(range(6), (VY, VZ)), table.typical_length**2, 1.0)
    groups: dict[tuple[Site, ...], list[int]] = {}
    for make in np.flatnonzero(softness.any(axis=(1, 2))).tolist():
        order = sorted(_sites(softness[make] > 0), key=lambda site: -softness[make][site])
        groups.setdefault(_independent(tuple(order)), []).append(make)
    kept = basic_forces(table.model.kind.components)
    return [
        (joints, _inverse(_rows(list(joints))[:, kept]).T, np.flatnonzero(np.isin(table.make, makes)))
        for joints, makes in groups.items()
    ]


@cache
def _independent(sites: tuple[Site, ...]) -> tuple[Site, ...]:
    chosen: list[Site] = []
    for site in sites:
        if np.linalg.matrix_rank(_rows([*chosen, site])) > len(chosen):
            chosen.append(site)
    return tuple(sorted(chosen))


def _inverse(G: Floats) -> Floats:
    return np.round(np.linalg.pinv(G), 12) + 0.0 if len(G) else G.T  # its entries are whole numbers and halves


def sliding(pattern: Pattern) -> list[int]:
    """The components in which the member can slide or swing. A spin about its axis moves nothing."""
    return [component for component in pattern.loose if component != T]
