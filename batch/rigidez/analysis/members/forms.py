"""Geometric stiffness and consistent mass: two integrals over the same shapes, and the pieces that each needs.

    kg = ∫ N Φ′ᵀ Φ′ dx   across the member        m = ∫ μ Φᵀ Φ dx + Σ mᵢ Φᵀ Φ   in every direction

A piece is short enough when it holds less than half a wave. Under tension there are no waves, but layers that die
away from the ends and the loads, so the pieces may double in length from there.
"""

from dataclasses import dataclass
from typing import ClassVar, Protocol

import numpy as np
from scipy import sparse

from rigidez.analysis.members.interior import Interior, Shapes, at_gauss
from rigidez.analysis.members.loads import internal_forces
from rigidez.analysis.members.pieces import Pieces, mean
from rigidez.analysis.members.signs import PLANES, N
from rigidez.analysis.members.stiffness import Members
from rigidez.arrays import Flags, Floats, Ints, Sparse

_REACH = 3.0  # a piece's greatest length, in radians of a wave or in decay lengths of a layer
_SHORTEST = 2.0**-14  # of the member's length


@dataclass(frozen=True)
class Form:
    """A symmetric matrix in the members' local end displacements e and interior amplitudes a, as a block for each
    member and direction.
    """

    interior: Interior
    blocks: list[tuple[Shapes, Floats]]

    def matrix(self) -> Sparse:
        """In all the e, then all the a."""
        ends = self.interior.ends
        placed = [(np.hstack([shapes.ends, ends + shapes.inner]), block) for shapes, block in self.blocks]
        return assembled(placed, ends + self.interior.size)

    def condensed(self, factor: float) -> tuple[Sparse, int]:
        """What `factor` times this adds to the members' k₂ once the a are eliminated; and how many negative
        eigenvalues the members then have with their ends held.
        """
        placed, negative = [], 0
        for shapes, block in self.blocks:
            e, H = shapes.ends.shape[1], factor * block
            inner = H[:, e:, e:] + np.eye(shapes.inner.shape[1])
            negative += int((np.linalg.eigvalsh(inner[doubtful(inner)]) < 0).sum())
            placed.append((shapes.ends, H[:, :e, :e] - H[:, :e, e:] @ np.linalg.solve(inner, H[:, e:, :e])))
        return assembled(placed, self.interior.ends), negative


def doubtful(matrices: Floats) -> Flags:
    """Those that Gershgorin's circles don't prove positive definite."""
    return (2 * np.einsum("mii->mi", matrices) <= np.abs(matrices).sum(axis=2)).any(axis=1)


def assembled(placed: list[tuple[Ints, Floats]], size: int) -> Sparse:
    """The sum of stacks of square blocks, each with its rows."""
    if not placed:
        return Sparse((size, size))
    rows = np.concatenate([np.repeat(at, at.shape[1], axis=1).ravel() for at, _ in placed])
    columns = np.concatenate([np.tile(at, at.shape[1]).ravel() for at, _ in placed])
    values = np.concatenate([block.ravel() for _, block in placed])
    filled = values != 0
    return sparse.coo_array((values[filled], (rows[filled], columns[filled])), shape=(size, size)).tocsr()


class Spread(Protocol):
    """What lies along the members, and gives the B of K φ = λ B φ."""

    axial: ClassVar[bool]  # whether it needs interior shapes along the members' axes

    def form(self, interior: Interior) -> Form: ...

    def softening(self, interior: Interior) -> Form | None:
        """The positive part of the form, where that is not all of it."""

    def waves(self, pieces: Pieces, value: float) -> Floats:
        """Each piece's greatest wave number, at the eigenvalue `value`."""

    def graded(self, pieces: Pieces, value: float) -> Pieces:
        """With any boundary layers resolved."""


def resolved(spread: Spread, members: Members, pieces: Pieces, value: float, count: int, steps: int) -> Pieces:
    """Halved, at most `steps` times, wherever the waves call for it. No member needs more than `count` modes do."""
    most = np.diff(members.pieces.first) + 4 * (count + 2)
    for _ in range(steps):
        waves = spread.waves(pieces, value)
        room = np.bincount(pieces.member, waves > 0, len(members)) < most
        if not (long := (waves * pieces.length > _REACH) & room[pieces.member] & _divisible(members, pieces)).any():
            break
        pieces = pieces.halved(long)
    return pieces


def _divisible(members: Members, pieces: Pieces) -> Flags:
    table = members.table
    return table.of_type("frame")[pieces.member] & (pieces.length > _SHORTEST * table.length[pieces.member])


def _range(members: Members, pieces: Pieces, polynomial: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest on each piece, near enough, of a polynomial on the members' own pieces."""
    values = np.vander([0.0, 0.5, 1.0], len(polynomial), increasing=True) @ pieces.taken(members.pieces, polynomial)
    return values.min(axis=0), values.max(axis=0)


def _compliances(members: Members, pieces: Pieces) -> list[tuple[Floats, Floats]]:
    """The greatest 1/EI and 1/GAv of each piece, in each plane of bending."""
    along = members.compliance.along
    planes = [plane for plane in PLANES if plane.moment in members.components]
    return [(_range(members, pieces, along[p.moment])[1], _range(members, pieces, along[p.shear])[1]) for p in planes]


def thrusts(members: Members, end_forces: Floats) -> Floats:
    """−N under the members' loads and these end forces, as a polynomial with a column for each."""
    return -straightened(members, internal_forces(members.pieces, members.loads, (N,), end_forces)[N].coefficients)


def straightened(members: Members, force: Floats) -> Floats:
    """An axial force, with its mean along each member that stays straight: only that works as its chord turns."""
    pieces, table = members.pieces, members.table
    means = pieces.total(mean(force) * pieces.length[:, None]) / table.length[:, None]
    straight, found = ~table.of_type("frame")[pieces.member], force.copy()
    found[:, straight] = 0.0
    found[0, straight] = means[pieces.member[straight]]
    return found


@dataclass(frozen=True)
class Thrust:
    """The members' compression −N, whose form is −kg."""

    axial: ClassVar[bool] = False
    members: Members
    compression: Floats  # a polynomial on the members' own pieces: (powers, pieces)

    def at_gauss(self, interior: Interior) -> Floats:
        return at_gauss(interior.pieces.taken(self.members.pieces, self.compression))

    def form(self, interior: Interior) -> Form:
        return self._form(interior, self.at_gauss(interior))

    def softening(self, interior: Interior) -> Form | None:
        values = self.at_gauss(interior)
        return self._form(interior, np.maximum(values, 0.0)) if (values < 0).any() else None

    @staticmethod
    def _form(interior: Interior, values: Floats) -> Form:
        across = [shapes for shapes in interior.shapes if shapes.component != N]
        return Form(interior, [(s, s.slopes.mT @ (s.weights(values) * s.slopes)) for s in across])

    def waves(self, pieces: Pieces, value: float) -> Floats:
        """k² = P / (EI (1 − P/GAv))"""
        P = value * np.maximum(_range(self.members, pieces, self.compression)[1], 0.0)
        squares = [
            P * bending / np.maximum(1 - P * shear, 1e-9) for bending, shear in _compliances(self.members, pieces)
        ]
        return np.sqrt(np.max([0 * P, *squares], axis=0))

    def graded(self, pieces: Pieces, value: float) -> Pieces:
        members, own = self.members, self.members.pieces
        while True:
            least, most = _range(members, pieces, -value * self.compression)
            T = np.maximum(most, 0.0)
            squares = [T * bending / (1 + T * shear) for bending, shear in _compliances(members, pieces)]
            parent = pieces.parents(own)
            before = pieces.start - own.start[parent]
            away = np.minimum(before, own.length[parent] - before - pieces.length)
            calm = (away > 0.99 * pieces.length) & (least > most / 2)
            long = np.max([0 * T, *squares], axis=0) * pieces.length**2 > _REACH**2
            if not (long := long & ~calm & _divisible(members, pieces)).any():
                return pieces
            pieces = pieces.halved(long)


@dataclass(frozen=True)
class Inertia:
    """The members' own mass, on their own pieces. It moves in every direction that the structure has."""

    axial: ClassVar[bool] = True
    members: Members
    line: Floats  # a polynomial: (powers, pieces)
    point: Floats  # (2 ends, pieces)

    def form(self, interior: Interior) -> Form:
        own, pieces = self.members.pieces, interior.pieces
        line, point, blocks = at_gauss(pieces.taken(own, self.line)), pieces.taken_points(own, self.point), []
        for shapes in interior.shapes:
            values = shapes.values
            block = values.mT @ (shapes.weights(line) * values)
            for masses, moved in zip(point, (shapes.polynomials[0], shapes.polynomials.sum(axis=0)), strict=True):
                if masses[shapes.pieces].any():
                    moved = moved.reshape(*shapes.pieces.shape, -1)
                    block += moved.mT @ (masses[shapes.pieces][:, :, None] * moved)
            blocks.append((shapes, block))
        return Form(interior, blocks)

    def softening(self, interior: Interior) -> None:
        return None

    def waves(self, pieces: Pieces, value: float) -> Floats:
        """k² = ω² μ/EA along the member, and k⁴ = ω² μ (1/EI + k²/GAv) across it."""
        members = self.members
        load = value * np.maximum(_range(members, pieces, self.line)[1], 0.0)
        squares = [load * _range(members, pieces, members.compliance.along[N])[1] * (N in members.components)]
        for bending, shear in _compliances(members, pieces):
            squares.append(load * shear / 2 + np.sqrt((load * shear / 2) ** 2 + load * bending))
        return np.sqrt(np.maximum(np.max(squares, axis=0), 0.0))

    def graded(self, pieces: Pieces, value: float) -> Pieces:
        return pieces
