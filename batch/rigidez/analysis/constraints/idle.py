"""Idle movements: those that nothing resists and that translate no node of the structure.

They are the rotation of a node where every member is hinged, a bar spinning about its axis, and the movements of
a node that no member reaches. They are found from geometry alone, and set to zero.

A movement v counts where rounding could explain its deformations: vᵀ R v ≤ vᵀ G v. R sums their squares, and G the
squares of the most that the tilts of members and supports could cause.
"""

import numpy as np
from scipy.linalg import qr

from rigidez.analysis.dofs import Dofs
from rigidez.analysis.members.rounding import Rounding, parts
from rigidez.analysis.members.signs import T
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.solvers import factorize
from rigidez.analysis.solvers.modes import dense_modes, sparse_modes
from rigidez.arrays import Flags, Floats, Ints, Sparse, block_matrix, diagonal, selection, stack

_ALIGNED = 1e-5  # axes that differ by less than this many radians are always one
_ROUND_OFF = 1e-10
_DENSE = 300  # unknowns
_FEW = 20  # nodes: so small a part keeps its rotations in K, as it would by hand


def unturned(members: Members, dofs: Dofs) -> Flags:
    """The nodes of large parts that are hinged at every end, and that nothing turns.

    Torsion alone ties their rotations, to each other and to nothing else, so all are zero whichever of them are idle.
    """
    table, model = members.table, dofs.model
    quiet = table.fully_hinged
    if T not in members.components or quiet.sum() <= _FEW or T in {*members.loads.point, *members.loads.line}:
        return np.zeros_like(quiet)
    turning = [row.node for row in model.node_loads if any(row.values[3:])]
    turning += [row.node for row in model.settlements if any(row.values[3:])]
    turning += [term.node for term in model.coordinates if term.direction.startswith("R")]
    quiet = quiet & ~dofs.by_node((dofs.springs > 0) & (dofs.direction > 2)).any(axis=1)
    quiet[[model.node_index[name] for name in turning]] = False
    tied = (table.span < table.length) | (table.twists & table.rigid[table.make, T])
    for nodes in (table.ends[tied], *dofs.floor_nodes):
        quiet[nodes] = False
    part = parts(len(quiet), table.ends[table.twists])
    return (np.bincount(part, ~quiet) == 0)[part] & (np.bincount(part) > _FEW)[part]


def idle_movements(dofs: Dofs, rounding: Rounding, resisted: Sparse, owner: Ints, still: Flags) -> tuple[Sparse, Ints]:
    """A basis, as rows in support axes, and for each movement a displacement that can stand for it.

    `resisted` has a row for everything that resists: deformations, constraints and springs. `owner` is the member that
    a row bends, or else −1. The rotations of the nodes `still` count as idle.
    """
    connected = np.bincount(rounding.table.ends.reshape(-1), minlength=len(still)) > 0
    open_ = ~dofs.held & (np.arange(len(dofs)) < dofs.of_nodes)
    dofs.by_node(open_)[:] &= dofs.by_node(dofs.direction > 2) | ~connected[:, None]
    alone = open_ & (np.bincount(resisted.indices, resisted.data**2, len(dofs)) == 0)
    dofs.by_node(alone)[still] = dofs.by_node(open_)[still]
    open_ &= ~alone
    if open_.any():
        open_ &= ~_anchored(dofs, resisted @ diagonal(open_.astype(float)), open_)
    found = [selection(np.flatnonzero(alone), len(dofs))]
    chosen = [np.flatnonzero(alone)]
    if open_.any():
        for modes, own in _spins(dofs, rounding, resisted, owner, open_, alone):
            found.append(modes)
            chosen.append(own)
    return stack(*found), np.concatenate(chosen)


def _spins(
    dofs: Dofs, rounding: Rounding, resisted: Sparse, owner: Ints, open_: Flags, alone: Flags
) -> list[tuple[Sparse, Ints]]:
    """First the movements of one node or one straight body, then those of several together."""
    in_body = np.bincount(rounding.bodies)[rounding.bodies] > 1
    axes, slack = _body_axes(dofs, rounding, in_body, open_ | alone | dofs.held)
    within = np.append(rounding.table.unreleased, False)[owner]
    held = np.flatnonzero(dofs.by_node(dofs.held) & in_body[:, None])
    rows = stack(resisted[np.flatnonzero(~within)], selection(held, len(dofs)))[:, : dofs.of_nodes]
    tilt = np.append(np.append(rounding.tilt + rounding.roll, 0.0)[owner[~within]], np.zeros(len(held)))
    R, G = rows.T.tocsr() @ rows, _explained(dofs, rounding, rows, tilt, slack + rounding.support_tilt)
    ways = stack(axes, _node_axes(R, dofs.by_node(open_) & ~in_body[:, None]))
    R, G = (ways @ matrix @ ways.T for matrix in (R, G))
    ways = ways @ diagonal(dofs.by_node(open_).reshape(-1).astype(float))
    ways.resize((ways.shape[0], len(dofs)))
    single = (R.diagonal() <= G.diagonal()) & (np.diff(ways.indptr) > 0)
    modes = _tidy(ways[np.flatnonzero(single)])
    found = [(modes, abs(modes).argmax(axis=1))] if single.any() else []
    rest = np.flatnonzero(R.diagonal() > G.diagonal())
    part = parts(len(rest), np.column_stack(R[rest][:, rest].nonzero()))
    for own in (rest[part == p] for p in np.flatnonzero(np.bincount(part) > 1)):
        moved = ways[own]
        if (shapes := _together(dofs, rounding, R[own][:, own], G[own][:, own], moved)).shape[1]:
            found.append(_echelon(moved, shapes))
    return found


def _body_axes(dofs: Dofs, rounding: Rounding, in_body: Flags, may_turn: Flags) -> tuple[Sparse, Floats]:
    """Nodes joined without a release turn as one, and only if they are in line, about that line.

    The result is a row for each such spin, and the tilt of each node's line.
    """
    body, kind = rounding.bodies, dofs.model.kind
    straight, axis, tilt = rounding.lines(in_body)
    straight &= np.bincount(body, ~dofs.by_node(may_turn)[:, kind.turning].all(axis=1)) == 0
    nodes = np.flatnonzero(in_body & straight[body])
    spins = axis[body[nodes]][:, np.array(kind.dofs) % 3] * kind.turning
    by_node = block_matrix(spins[:, None], nodes, len(dofs))
    number = np.unique(body[nodes], return_inverse=True)[1]
    axes = (selection(number, number.max(initial=-1) + 1).T.tocsr() @ by_node @ dofs.turn)[:, : dofs.of_nodes]
    return axes[np.flatnonzero(np.diff(axes.indptr))], tilt[body] * in_body


def _node_axes(R: Sparse, open_: Flags) -> Sparse:
    """For each node on its own, the principal directions of what resists it."""
    nodes, size = np.flatnonzero(open_.any(axis=1)), open_.shape[1]
    blocks = _blocks(R, size)[nodes] * (open_[nodes, :, None] & open_[nodes, None]) - np.eye(size) * ~open_[nodes, None]
    values, vectors = np.linalg.eigh(blocks)
    return block_matrix(vectors.mT, nodes, open_.size)[np.flatnonzero(values > -0.5)]


def _explained(dofs: Dofs, rounding: Rounding, rows: Sparse, tilt: Floats, slack: Floats) -> Sparse:
    """G. A tilted member is bent by its nodes' whole rotations, but twisted only by their difference."""
    turning = np.array(dofs.model.kind.turning)
    squares = rows.power(2).T
    bent, touched = (dofs.by_node(squares @ weights) @ turning for weights in (tilt**2, np.ones(len(tilt))))
    own = diagonal(np.repeat(bent + touched * slack**2 + _ALIGNED**2, dofs.per_node))
    turn = dofs.turn[: dofs.of_nodes][:, : dofs.of_nodes]
    return own + turn.T @ rounding.between_ends(rounding.tilt**2 * rounding.table.twists, turning) @ turn


def _together(dofs: Dofs, rounding: Rounding, R: Sparse, G: Sparse, ways: Sparse) -> Floats:
    if R.shape[0] <= _DENSE:
        return dense_modes(R.toarray(), G.toarray())
    nodes = abs(ways).argmax(axis=1) // dofs.per_node
    return sparse_modes(R, G, factorize(Sparse(R + 0.01 * G), nodes, rounding.table.points), R.shape[0])


def _echelon(ways: Sparse, shapes: Floats) -> tuple[Sparse, Ints]:
    """The same movements, each with a displacement that no other has. This also parts those that are apart."""
    columns = np.unique(ways.indices)
    modes = np.linalg.qr(ways[:, columns].T @ shapes)[0].T
    pivots = qr(modes, mode="r", pivoting=True)[1][: len(modes)]
    return _tidy(Sparse(np.linalg.solve(modes[:, pivots], modes))) @ selection(columns, ways.shape[1]), columns[pivots]


def _tidy(modes: Sparse) -> Sparse:
    modes.data[np.abs(modes.data) < _ROUND_OFF] = 0
    modes.eliminate_zeros()
    return modes


def _blocks(matrix: Sparse, size: int) -> Floats:
    """Those on the diagonal."""
    terms, blocks = matrix.tocoo(), np.zeros((matrix.shape[0] // size, size, size))
    own = terms.row // size == terms.col // size
    blocks[terms.row[own] // size, terms.row[own] % size, terms.col[own] % size] = terms.data[own]
    return blocks


def _anchored(dofs: Dofs, rows: Sparse, open_: Flags) -> Flags:
    """A shortcut for most nodes: the rows that concern one node alone already stop it, by a wide margin."""
    size, counts = dofs.per_node, np.diff(rows.indptr)
    starts = rows.indptr[:-1][counts > 0]
    node = rows.indices // size
    alone = np.minimum.reduceat(node, starts) == np.maximum.reduceat(node, starts) if len(starts) else starts > 0
    local = rows[np.flatnonzero(counts)[alone]][:, : dofs.of_nodes]
    blocks = np.eye(size) * dofs.by_node(~open_)[:, None] + _blocks(local.T @ local, size)
    scale = np.maximum(np.einsum("nii->ni", blocks), 1.0).prod(axis=1)
    anchored = np.zeros(len(dofs), dtype=bool)
    anchored[: dofs.of_nodes] = np.repeat(np.linalg.det(blocks) > 0.05 * scale, size)
    return anchored
