"""The rows that tie nodes to their floor."""

import numpy as np

from rigidez.analysis.dofs import Dofs
from rigidez.arrays import Floats, Sparse


def floor_rows(dofs: Dofs, points: Floats) -> Sparse:
    """Node by node, in global axes:  UX = UXf − (Y − Ycm) RZf,  UY = UYf + (X − Xcm) RZf,  RZ = RZf."""
    floors = dofs.model.floors
    if not floors:
        return Sparse((0, len(dofs)))
    node = np.concatenate(dofs.floor_nodes)
    floor = np.repeat(np.arange(len(floors)), [len(nodes) for nodes in dofs.floor_nodes])
    directions, one = dofs.floor_directions, np.ones(len(node))
    row = np.arange(len(node)) * len(directions)
    entries = []
    for i, direction in enumerate(directions):
        entries.append((row + i, node * dofs.per_node + dofs.model.kind.dofs.index(direction), one))
        entries.append((row + i, dofs.of_nodes + i * len(floors) + floor, -one))
    if len(directions) > 1:
        arm = points[node, :2] - np.array(dofs.model.centres, dtype=float)[floor]
        turning = dofs.of_nodes + 2 * len(floors) + floor
        entries += [(row, turning, arm[:, 1]), (row + 1, turning, -arm[:, 0])]
    rows, columns, values = (np.concatenate(part) for part in zip(*entries, strict=True))
    return Sparse((values, (rows, columns)), shape=(len(node) * len(directions), len(dofs)))
