"""Every displacement of the structure, before any constraint: node by node, then the floors' UX, UY and RZ."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from rigidez.analysis.members.table import MemberTable
from rigidez.arrays import Floats, Ints, Sparse, block_matrix, indices, positions, selection, stack
from rigidez.model.axes import support_axes
from rigidez.model.structures import DIRECTIONS


class Dof(NamedTuple):
    """A displacement of a "node" or a "floor". At a turned support its direction is in the support's axes."""

    place: str
    name: str
    direction: str


class Dofs:
    """`held` and `springs` are in support axes, which `turn` takes to global axes."""

    def __init__(self, table: MemberTable) -> None:
        self.model = model = table.model
        self.per_node = len(model.kind.dofs)
        self.of_nodes = len(model.nodes) * self.per_node
        self.floor_directions = ((0, 1, 5) if model.kind.up == "Z" else (0,)) if model.floors else ()
        self.floor_nodes = [np.array(model.floor_nodes(floor), dtype=np.intp) for floor in model.floors]
        of_floors = np.repeat(np.array(self.floor_directions, dtype=np.intp), len(model.floors))
        self.direction: Ints = np.concatenate([np.tile(model.kind.dofs, len(model.nodes)), of_floors])
        self.lever: Floats = np.where(self.direction > 2, table.typical_length, 1.0)  # makes each one a length
        self.held, self.springs = np.zeros(len(self), dtype=bool), np.zeros(len(self))
        self.turned: dict[int, Floats] = {}
        offset = positions(model.kind.directions)
        for support in model.supports:
            node = model.node_index[support.node]
            self.held[[node * self.per_node + offset[direction] for direction in model.held(support)]] = True
            if any(support.springs):
                self.springs[self.at(node)] += np.take(support.springs, model.kind.dofs)
            if support.angle or support.angle_y or support.angle_x:
                self.turned[node] = support_axes(support.angle, support.angle_y, support.angle_x)

    def __len__(self) -> int:
        return len(self.direction)

    def at(self, node: int) -> slice:
        return slice(node * self.per_node, (node + 1) * self.per_node)

    def by_node(self, values: np.ndarray) -> np.ndarray:
        """The nodes' part of `values`, with shape (nodes, directions, …)."""
        return values[: self.of_nodes].reshape(len(self.model.nodes), self.per_node, *values.shape[1:])

    def label(self, dof: int) -> Dof:
        direction = DIRECTIONS[self.direction[dof]]
        if dof < self.of_nodes:
            return Dof("node", self.model.nodes[dof // self.per_node].name, direction)
        return Dof("floor", self.model.floors[(dof - self.of_nodes) % len(self.model.floors)].name, direction)

    @cached_property
    def turn(self) -> Sparse:
        identity = selection(np.arange(len(self)), len(self))
        if not self.turned:
            return identity
        blocks = np.tile(np.eye(self.per_node), (len(self.model.nodes), 1, 1))
        for node, axes in self.turned.items():
            blocks[node] = np.kron(np.eye(2), axes.T)[np.ix_(self.model.kind.dofs, self.model.kind.dofs)]
        return stack(block_matrix(blocks, width=len(self)), identity[self.of_nodes :])

    @cached_property
    def supported(self) -> Ints:
        """The nodes that have a reaction."""
        return np.flatnonzero(self.by_node(self.held | (self.springs > 0)).any(axis=1))

    def node_table(self, rows: tuple, cases: tuple[str, ...]) -> Floats:
        """The sum of node loads or settlements, of shape (dofs, cases)."""
        total = np.zeros((len(self), len(cases)))
        values = np.array([row.values for row in rows], dtype=float).reshape(-1, 6)[:, self.model.kind.dofs]
        node, case = indices(rows, "node", self.model.node_index), indices(rows, "case", positions(cases))
        np.add.at(total, (node[:, None] * self.per_node + np.arange(self.per_node), case[:, None]), values)
        return total
