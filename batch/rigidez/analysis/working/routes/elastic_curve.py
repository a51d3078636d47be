"""Each member's elastic curve: its shape functions times its end displacements, plus its deflection when held.

d(x) = φ₁(x) d_i + φ₂(x) r_i + φ₃(x) d_j + φ₄(x) r_j + d_F(x)

A shape function is the member's own deflection under one unit end displacement, with the forces k₁ T₁₂ that this
takes. So it has the member's hinges, shear, taper and rigid zones, and is Hermite's cubic only without them.
"""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.members.along import diagrams
from rigidez.analysis.members.pieces import Pieces, add, evaluate
from rigidez.analysis.members.signs import PLANES, Plane
from rigidez.analysis.results.states import States
from rigidez.analysis.solution import Solution
from rigidez.analysis.working.routes.equations import Equations, relative
from rigidez.arrays import Floats

_COMPARED = np.linspace(0, 1, 9)


@dataclass(frozen=True)
class ElasticCurves:
    """In one plane of bending. `shapes` and `held` are at the stations; the last axis of a state runs over cases."""

    plane: Plane
    stations: Floats  # fractions of each member's length
    shapes: Floats  # (members, stations, 4)
    ends: Floats  # (members, 4, cases): d_i, r_i, d_j and r_j
    held: Floats  # (members, stations, cases)
    polynomial: Floats  # (powers, pieces, cases): of the sum
    difference: float

    @property
    def from_ends(self) -> Floats:
        return self.shapes @ self.ends


def elastic_curves(
    solution: Solution, states: States, fixed_end: Floats, equations: Equations, stations: Floats
) -> list[ElasticCurves]:
    members, cases = solution.system.members, solution.u.shape[1]
    pieces, size, count = members.pieces, len(members.components), len(members)
    local = (solution.system.T23 @ solution.u).reshape(count, 2 * size, cases)
    fixed = fixed_end.reshape(local.shape)
    held, main = diagrams(members, np.eye(cases), fixed, 0 * local), states.diagrams(slice(cases))
    found = []
    for plane in (plane for plane in PLANES if plane.shear in members.components):
        rows = [end + members.components.index(c) for end in (0, size) for c in (plane.shear, plane.moment)]
        unit = np.broadcast_to(np.eye(2 * size)[:, rows], (count, 2 * size, 4))
        P = members.k1 @ members.T12 @ unit
        moved = diagrams(members, np.zeros((cases, 4)), members.T12.mT @ P, unit)
        shapes, own, expected = (curves.displacements[plane.shear].coefficients for curves in (moved, held, main))
        total = add(np.einsum("kpe,pec->kpc", shapes, local[pieces.member][:, rows]), own)
        error = _at(add(total, -expected), pieces, _COMPARED).reshape(-1, cases)
        difference = relative(error, _at(expected, pieces, _COMPARED).reshape(-1, cases), equations.length)
        at_stations = _at(shapes, pieces, stations), local[:, rows], _at(own, pieces, stations)
        found.append(ElasticCurves(plane, stations, *at_stations, total, difference))
    return found


def _at(polynomial: Floats, pieces: Pieces, fractions: Floats) -> Floats:
    """At these fractions of every member's length: (members, fractions, columns)."""
    length = pieces.total(pieces.length)
    x = np.outer(length, fractions).ravel()
    piece = pieces.locate(np.repeat(np.arange(len(length)), len(fractions)), x)
    t = (x - pieces.start[piece]) / pieces.length[piece]
    return evaluate(polynomial[:, piece], t[:, None]).reshape(len(length), len(fractions), polynomial.shape[2])
