"""Where a span is held across in only one direction, as by a lateral restraint or a girt, so that it may run on."""

import numpy as np

from rigidez.analysis.results.geometry import Geometry
from rigidez.arrays import Flags
from rigidez.model.axes import member_axes

_GRIP = 0.25**2  # the square of the least cosine between a restraint and a direction that it holds


def loose_ends(geometry: Geometry) -> Flags:
    """Of shape (members, 2 ends): whether the node fails to hold the member across.

    A beam must be held in its vertical plane, by a support or a column. A post must be held in every horizontal
    direction, by supports, other members or a floor.
    """
    table, kind, vertical = geometry.members, geometry.model.kind, geometry.vertical
    across = member_axes(table.axes[:, 0], np.zeros(len(vertical)), kind.up)[:, 1:]
    # For each node, the sum of d dᵀ over the directions d in which it is held
    held = np.zeros((len(table.points), 3, 3))
    for column, axis in enumerate(kind.dofs):
        if axis < 3:
            held[:, axis, axis] = geometry.restrained[:, column]
    for node, axes in geometry.turned.items():
        held[node] = axes.T @ held[node] @ axes
    loose = np.einsum("ma,meab,mb->me", across[:, 0], held[table.ends], across[:, 0]) < _GRIP
    loose &= ~np.isin(table.ends, geometry.tops[vertical])

    along = table.axes[~vertical, 0]
    np.add.at(held, table.ends[~vertical], (along[:, :, None] * along[:, None])[:, None])
    held[[node for floor in geometry.model.floors for node in geometry.model.floor_nodes(floor)]] = np.eye(3)
    ways = across[vertical, : 2 if kind.up == "Z" else 1]
    grip = np.einsum("mia,meab,mjb->meij", ways, held[table.ends[vertical]], ways)
    loose[vertical] = np.linalg.eigvalsh(grip)[..., 0] < _GRIP
    return loose
