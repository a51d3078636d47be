"""The shapes that a member can take between its nodes, for its geometric stiffness and its consistent mass.

In each local direction a member's displacement is

    v(x) = Φₑ(x) e + Φₐ(x) a

where e are its end displacements, and Φₑ its exact static shapes: those that gave k₂. The interior shapes Φₐ are the
held member's deflections under a family of loads, whose shear or axial force is a Legendre polynomial on one piece. So
they know its hinges, springs, rigid zones, shear and taper. They do no work on Φₑ, and are scaled and combined so
that their own stiffness is the identity. The elastic stiffness of all the coordinates is therefore diag(K, I).

Trusses, springs and isolators have no interior: their points move by linear interpolation of their nodes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import comb

import numpy as np
from numpy.polynomial.legendre import leggauss

from rigidez.analysis.members.along import Diagrams, diagrams
from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.pieces import Pieces, add, at_site
from rigidez.analysis.members.signs import PLANES, N
from rigidez.analysis.members.stiffness import Members
from rigidez.arrays import Floats, Ints

_ORDERS = 6  # interior shapes for each piece and direction
_NOTHING = 1e-12  # of a load's likely strain energy: with less it moves nothing, or nothing that the others don't
_BATCH = 60_000  # pieces × shapes worked out at a time

_POINTS, _WEIGHTS = leggauss(10)
GAUSS, WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2  # on 0…1
LEGENDRE = np.array(  # (powers, orders), on 0…1
    [[(-1) ** (n + k) * comb(n, k) * comb(n + k, k) for n in range(_ORDERS + 1)] for k in range(_ORDERS + 1)], float
)


def at_gauss(polynomial: Floats) -> Floats:
    """Its values at each piece's Gauss points: (pieces, points, …)."""
    return np.moveaxis(np.tensordot(np.vander(GAUSS, len(polynomial), increasing=True), polynomial, axes=1), 0, 1)


def slopes_at_gauss(polynomial: Floats, lengths: Floats) -> Floats:
    """Likewise for its slope, on pieces of these lengths: (pieces, points, columns)."""
    return at_gauss(polynomial[1:] * np.arange(1.0, len(polynomial))[:, None, None]) / lengths[:, None, None]


@dataclass(frozen=True)
class Shapes:
    """Those of some members that have equally many pieces, in one local direction."""

    component: int
    pieces: Ints  # (members, pieces of each)
    lengths: Floats  # of those pieces
    ends: Ints  # (members, e): which of all the members' local end displacements each Φₑ belongs to
    inner: Ints  # (members, a): which of all the interior amplitudes each Φₐ belongs to
    polynomials: Floats  # (powers, members × pieces of each, e + a)

    @property
    def values(self) -> Floats:
        """At the Gauss points: (members, pieces × points, e + a)."""
        return at_gauss(self.polynomials).reshape(len(self.pieces), -1, self.polynomials.shape[2])

    @cached_property
    def slopes(self) -> Floats:
        """Likewise."""
        return slopes_at_gauss(self.polynomials, self.lengths.ravel()).reshape(
            len(self.pieces), -1, self.polynomials.shape[2]
        )

    def weights(self, values: Floats) -> Floats:
        """What turns a sum over the Gauss points into ∫ values … dx. `values` are those of all the pieces."""
        return (values[self.pieces] * WEIGHTS * self.lengths[:, :, None]).reshape(len(self.pieces), -1, 1)


class Interior:
    """The shapes of all the members on these `pieces`, which divide their own. Along their axes they have interior
    shapes only if `axial`.
    """

    def __init__(self, members: Members, pieces: Pieces, axial: bool) -> None:
        self.members, self.pieces = members.divided(pieces), pieces
        self.ends = 2 * len(members.components) * len(members)  # how many local end displacements there are
        self.size = 0  # and interior amplitudes
        self.shapes: list[Shapes] = []
        for chosen, bends in _alike(self.members):
            part = self.members.only(chosen)
            moving = [c for c in members.components if c < 3]
            flexing = [c for c in moving if bends and (axial or c != N)]
            found = _flexing(part, flexing) if flexing else {}
            own = pieces.first[chosen, None] + np.arange(len(part.pieces) // len(chosen))
            for c in moving:
                polynomials, places = found[c] if c in found else _straight(part), _places(part, c, c in found)
                inner = self.size + np.arange(len(chosen) * (polynomials.shape[2] - len(places)))
                ends = chosen[:, None] * 2 * len(members.components) + places
                self.shapes.append(Shapes(c, own, pieces.length[own], ends, inner.reshape(len(own), -1), polynomials))
                self.size += len(inner)

    def along(self, ends: Floats, inner: Floats) -> dict[int, Floats]:
        """dx, dy and dz by component, as polynomials, from e and a of shape (all of them, columns)."""
        powers, columns = max((len(shapes.polynomials) for shapes in self.shapes), default=1), ends.shape[1]
        found = {c: np.zeros((powers, len(self.pieces), columns)) for c in self.members.components if c < 3}
        for shapes in self.shapes:
            by_member = shapes.polynomials.reshape(len(shapes.polynomials), *shapes.pieces.shape, -1)
            amplitudes = np.concatenate([ends[shapes.ends], inner[shapes.inner]], axis=1)
            found[shapes.component][: len(by_member), shapes.pieces] = by_member @ amplitudes
        return found


def _alike(members: Members) -> Iterator[tuple[Ints, bool]]:
    """Batches of members with equally many pieces, and whether they are frame members."""
    key = 2 * np.diff(members.pieces.first) + members.table.of_type("frame")
    for value in np.unique(key).tolist():
        own, (count, bends) = np.flatnonzero(key == value), divmod(value, 2)
        step = max(1, _BATCH // (count * (count * _ORDERS + 5)))
        yield from ((own[start : start + step], bool(bends)) for start in range(0, len(own), step))


def _related(component: int) -> list[int]:
    """A translation, and the rotation that goes with it."""
    return [component, *(plane.moment for plane in PLANES if plane.shear == component)]


def _places(members: Members, component: int, flexing: bool) -> Ints:
    """Among a member's local end displacements, those that move it in this direction: the start's, then the end's."""
    own = [members.components.index(c) for c in (_related(component) if flexing else [component])]
    return np.array([*own, *(len(members.components) + i for i in own)])


def share_of_length(members: Members) -> Floats:
    """x/L, as a polynomial."""
    pieces = members.pieces
    return (np.array([pieces.start, pieces.length]) / members.table.length[pieces.member])[:, :, None]


def _straight(members: Members) -> Floats:
    return add(share_of_length(members) * [-1.0, 1.0], np.broadcast_to([1.0, 0.0], (1, len(members.pieces), 2)))


def _flexing(members: Members, components: list[int]) -> dict[int, Floats]:
    """Φₑ and Φₐ side by side. The directions don't couple, so one column serves a shape of each."""
    pieces, size = members.pieces, len(members.components)
    local = np.zeros((len(members), 2 * size, 4))
    for c in components:
        places = _places(members, c, True)
        local[:, places, np.arange(len(places))] = 1
    forces = members.T12.mT @ members.k1 @ members.T12 @ local
    static = diagrams(members, np.zeros((0, 4)), forces, local)
    loaded = members.under(_unit_loads(members, components))
    forces = loaded.primary.simple + members.T12.mT @ loaded.primary.P
    held = diagrams(loaded, np.eye(forces.shape[2]), forces, np.zeros_like(forces))
    found = {}
    for c in components:
        curve, count = static.displacements[c], 2 * len(_related(c))
        # A rigid member can't follow one end displacement alone. What it misses by cancels in those that it can follow.
        gap = local[:, size + members.components.index(c)] - curve.leaving[pieces.first[1:] - 1]
        outer = add(curve.coefficients, share_of_length(members) * gap[pieces.member])[:, :, :count]
        raw, combined = held.displacements[c].coefficients, _orthonormal(members, held, c)
        inner = (raw.reshape(len(raw), len(members), -1, raw.shape[2]) @ combined).reshape(*raw.shape[:2], -1)
        found[c] = np.zeros((max(len(outer), len(inner)), len(pieces), count + inner.shape[2]))
        found[c][: len(outer), :, :count], found[c][: len(inner), :, count:] = outer, inner
    return found


def _unit_loads(members: Members, components: list[int]) -> SpanLoads:
    """For each flexible piece and each order, the loads that balance on it with that polynomial for their shear or
    axial force. Last comes a force at the start face, which moves a member that is sprung at both ends.
    """
    pieces, every = members.pieces, np.arange(len(members.pieces))
    columns = _ORDERS * len(pieces) // len(members) + 1
    own = every[:, None], pieces.rank[:, None] * _ORDERS + np.arange(_ORDERS)
    force = LEGENDRE[:_ORDERS, None, :_ORDERS] * pieces.within(members.table.flexible)[:, None]
    line, point = np.zeros((_ORDERS - 1, len(pieces), columns)), np.zeros((2, len(pieces), columns))
    line[:, *own] = force[1:] * np.arange(1.0, _ORDERS)[:, None, None] / pieces.length[:, None]
    point[:, *own] = force[0], -force.sum(axis=0)
    point[0, members.compliance.sites[:, 0], -1] = 1
    return SpanLoads(columns, dict.fromkeys(components, line), dict.fromkeys(components, point), {})


def _orthonormal(members: Members, held: Diagrams, component: int) -> Floats:
    """The combinations of the unit loads whose stiffness ∫ Sᵀ c S dx + Σ Sᵀ S / k is the identity. Members that have
    fewer than others are padded with zeros.
    """
    compliance, pieces, columns = members.compliance, members.pieces, held.loads.columns
    stiffness = np.zeros((len(members), columns, columns))
    for c in _related(component):
        if compliance.along[c].any():
            S = at_gauss(held.forces[c].coefficients).reshape(len(members), -1, columns)
            weights = at_gauss(compliance.along[c]) * WEIGHTS * pieces.length[:, None]
            stiffness += S.mT @ (weights.reshape(len(members), -1, 1) * S)
        for site in np.flatnonzero(compliance.joints[:, :, c].any(axis=0)).tolist():
            S = at_site(held.forces[c], compliance.sites, site)
            stiffness += compliance.joints[:, site, c, None, None] * S[:, :, None] * S[:, None]
    likely = _likely_energy(members, component)
    scale = np.divide(1, np.sqrt(likely), out=np.zeros_like(likely), where=likely > 0)[:, :, None]
    energy, combined = np.linalg.eigh(scale * stiffness * scale.mT)
    real = energy > _NOTHING
    combined *= scale * (real / np.sqrt(np.where(real, energy, 1.0)))[:, None]
    return combined[:, :, real.any(axis=0)]


def _likely_energy(members: Members, component: int) -> Floats:
    """The order of size of each unit load's, without the cancellation that leaves round-off: (members, columns)."""
    along, h = members.compliance.along[:, 0], members.pieces.length.reshape(len(members), -1)
    direct = along[component].reshape(h.shape) * h
    bending = along[_related(component)[-1]].reshape(h.shape) * h * (component != N)
    springs = members.compliance.joints[:, :, component].sum(axis=1, keepdims=True)
    likely = np.repeat(direct + bending * h**2, _ORDERS, axis=1)
    likely[:, ::_ORDERS] += bending.sum(axis=1, keepdims=True) * h**2 + springs * (h / h.sum(axis=1)[:, None]) ** 2
    whole = (direct + bending * members.table.span[:, None] ** 2).sum(axis=1, keepdims=True)
    return np.hstack([likely, whole + springs])
