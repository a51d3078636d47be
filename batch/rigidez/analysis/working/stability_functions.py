"""The stability functions of prismatic members, beside the terms of the matrices that were solved with.

With shear as Engesser has it, β = 1 + N/GAv and u² = |N| L² / (β EI). In compression

    s = u (sin u − β u cos u) / D        sc = u (β u − sin u) / D        D = 2 − 2 cos u − β u sin u

and in tension the same with an imaginary u. No result depends on them.
"""

from dataclasses import dataclass
from math import tan, tanh

import numpy as np

from rigidez.analysis.members.signs import END, PLANES, START
from rigidez.analysis.results.geometry import MemberTable
from rigidez.analysis.working.members import MemberWorking
from rigidez.arrays import Floats, Ints

_SLIGHT = 0.02  # u: below it the closed forms lose their digits


@dataclass(frozen=True)
class Functions:
    """A row for each prismatic member and plane of bending that has a moment at some end."""

    members: Ints
    axes: list[str]  # the local axis that it bends about
    beta: Floats
    u: Floats
    hinges: Ints  # 0 or 1
    exact: Floats  # (rows, 2): s and sc; with a hinge, s (1 − c²) and 0
    found: Floats  # (rows, 3): the terms ii, jj and ij of k₂ + kg, in units of EI/L
    difference: Floats  # the largest, in those units


def stability_functions(table: MemberTable, working: MemberWorking, chosen: Ints, N: Floats, kg: Floats) -> Functions:
    """Of the `chosen` members. `N` and `kg` are those of all."""
    components, rows = table.model.kind.components, []
    plain = table.of_type("frame") & (table.flexible_length == table.length) & (table.span == table.length)
    for m in chosen[plain[chosen]].tolist():
        rigidity, L, joints = working.rigidities(m), table.length[m], table.joints[table.make[m]]
        k = working.T12[m].T @ working.k1[m] @ working.T12[m] + kg[m]
        for plane in () if table.model.members[m].segments else PLANES:
            hinged, own = np.isinf(joints[[START, END], plane.moment]), joints[:, [plane.shear, plane.moment]]
            if plane.moment not in rigidity or hinged.all() or np.count_nonzero(own) > hinged.sum():
                continue
            EI, beta = rigidity[plane.moment], 1 + N[m] / rigidity.get(plane.shear, np.inf)
            u = L * np.sqrt(abs(N[m]) / (beta * EI))
            s, sc = _functions(u, N[m] > 0, 12 * EI / (rigidity.get(plane.shear, np.inf) * L**2))
            s, sc = (s - sc**2 / s, 0.0) if hinged.any() else (s, sc)
            i, j = components.index(plane.moment) + np.array([0, len(components)])
            found = k[[i, j, i], [i, j, j]] * L / EI
            difference = np.abs(found - [*(s * ~hinged), sc]).max()
            rows.append((m, plane.moment, beta, u, hinged.sum(), s, sc, *found, difference))
    m, moment, beta, u, hinges, *rest = np.array(rows, dtype=float).reshape(-1, 11).T
    terms, axes = np.transpose(rest), ["yz"[int(c) - 4] for c in moment]
    return Functions(m.astype(int), axes, beta, u, hinges.astype(int), terms[:, :2], terms[:, 2:5], terms[:, 5])


def _functions(u: float, tension: bool, phi: float) -> tuple[float, float]:
    """s and sc, from their difference and their sum, which don't overflow. `phi` is the shear parameter Φ."""
    square = -(u**2) if tension else u**2
    if u < _SLIGHT:
        less, bowing = 2 - square / 6, 1 + square / 60
    else:
        less = u / (tanh if tension else tan)(u / 2)
        bowing = 6 * (2 - less) / square
    more = 6 / (phi + bowing)
    return (more + less) / 2, (more - less) / 2
