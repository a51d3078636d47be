"""From the model's weights to mass: at the nodes and floors, and along the members."""

from copy import copy

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import cg

from rigidez.analysis.dofs import Dofs
from rigidez.analysis.members.forms import Form, Inertia
from rigidez.analysis.members.interior import Interior
from rigidez.analysis.members.loads import load_rows, span_loads
from rigidez.analysis.members.pieces import add, mean
from rigidez.analysis.members.signs import PLANES
from rigidez.analysis.members.stiffness import Members
from rigidez.arrays import Floats, Sparse, diagonal, peak
from rigidez.model import Model

_ROUND_OFF = 1e-12  # of the largest load


def floor_mass(model: Model) -> Sparse:
    """Of the floors' parts, in every UX, then every UY and RZ. A part at dx, dy from its floor's centre has

            ⎡  1    0   −dy            ⎤
    M = m · ⎢  0    1    dx            ⎥
            ⎣ −dy   dx   dx² + dy² + r²⎦
    """
    count = len(model.floors)
    M = np.zeros((3, count, 3, count))
    for part in model.weights.parts:
        dx, dy = np.subtract((part.x, part.y), model.centres[part.floor])
        own = [[1, 0, -dy], [0, 1, dx], [-dy, dx, dx**2 + dy**2 + part.radius**2]]
        M[:, part.floor, :, part.floor] += part.weight / model.gravity * np.array(own)
    size = count if model.project.structure == "plane frame" else 3 * count
    return Sparse(M.reshape(3 * count, 3 * count)[:size, :size])


def nodal_mass(dofs: Dofs) -> Sparse:
    """In every displacement and global axes: all the mass that doesn't lie along members."""
    model, placement = dofs.model, dofs.model.project.mass
    weights = model.weights.lumped if placement in ("lumped", "lateral") else model.weights.on_nodes
    moves = [way[0] == "U" and (placement != "lateral" or way[1] != model.kind.up) for way in model.kind.directions]
    of_nodes = diagonal(np.outer(weights / model.gravity, moves).ravel())
    return sparse.block_diag([of_nodes, floor_mass(model)], format="csr")


def member_mass(members: Members) -> Inertia | None:
    """None where it is lumped, or there is none."""
    table, pieces, model = members.table, members.pieces, members.table.model
    if model.project.mass in ("lumped", "lateral") or not len(model.weights.on_members.member):
        return None
    factors = np.array([[model.weights.factors.get(case, 0.0)] for case in model.case_names]) / model.gravity
    loads = span_loads(table, pieces, members.profile, load_rows(table))
    down = -table.axes[pieces.member, :, "XYZ".index(model.kind.up or "Y")]

    def downward(by_component: dict[int, Floats], least: int) -> Floats:
        forces = {c: values for c, values in by_component.items() if c < 3}
        found = add(np.zeros((least, len(pieces))), *((y @ factors)[..., 0] * down[:, c] for c, y in forces.items()))
        largest = max((peak(np.abs(y) @ np.abs(factors)) for y in forces.values()), default=0.0)
        return np.where(np.abs(found) > _ROUND_OFF * largest, found, 0.0)

    line, point = downward(loads.line, 1), downward(loads.point, 2)
    line = line[: max((power + 1 for power, terms in enumerate(line) if terms.any()), default=1)]
    return Inertia(members, line, point) if line.any() or point.any() else None


def free_and_bound(inertia: Inertia, interior: Interior) -> tuple[Floats, Form]:
    """The members' mass in two parts. What lies within a frame member, in a direction in which it yields, can move
    whatever its nodes do: that is summed as a tensor in X, Y and Z. The rest is bound to the nodes, and is a form.
    """
    members, pieces = inertia.members, inertia.members.pieces
    free, blocks, frames = np.zeros((3, 3)), [], members.table.of_type("frame")[pieces.member]
    for c in (c for c in members.components if c < 3):
        related = [c, *(plane.moment for plane in PLANES if plane.shear == c)]
        yields = frames & members.compliance.along[related].any(axis=(0, 1))
        between = np.array([yields & np.roll(yields, 1) & (pieces.rank > 0), np.zeros_like(yields)])
        masses = mean(inertia.line) * pieces.length * yields + (inertia.point * between).sum(axis=0)
        axes = members.table.axes[pieces.member, c]
        free += axes.T @ (masses[:, None] * axes)
        bound = Inertia(members, inertia.line * ~yields, inertia.point * ~between)
        if bound.line.any() or bound.point.any():
            one_way = copy(interior)
            one_way.shapes = [shapes for shapes in interior.shapes if shapes.component == c]
            blocks += bound.form(one_way).blocks
    return free, Form(interior, blocks)


def moving_mass(M: Sparse, inertia: Floats, stiffness: Floats) -> Floats:
    """bᵀ M⁺ b, with b the `inertia` forces M r in M's coordinates: the mass of the nearest to r that they can move.

    `stiffness` is K's diagonal over the lowest ω². A coordinate with next to no mass beside it has only round-off.
    """
    own = np.flatnonzero(M.diagonal() > 1e-14 * stiffness)
    scale = diagonal(1 / np.sqrt(M.diagonal()[own]))
    unit, b = scale @ M[own][:, own] @ scale + diagonal(np.full(len(own), 1e-13)), scale @ inertia[own]
    least = 1e-9 * np.linalg.norm(b)
    y = np.column_stack([cg(unit, column, rtol=0, atol=least, maxiter=5000)[0] if least else column for column in b.T])
    return b.T @ y + y.T @ b - y.T @ (unit @ y)  # so the error of y enters squared
