"""StructuralPointConnection, and the nodes that we add."""

from functools import cached_property

import numpy as np

from rigidez.model import Node, Origin
from rigidez.workbook.saf.names import Index, Namer
from rigidez.workbook.saf.settings import Settings
from rigidez.workbook.saf.sheets import COORDINATES
from rigidez.workbook.saf.table import SafSheet
from rigidez.workbook.saf.vectors import Vector


class Nodes(Index[str]):
    """Resolves the file's names to ours, by which `points` and `records` go."""

    def __init__(self, table: SafSheet, settings: Settings) -> None:
        super().__init__(table)
        self.points: dict[str, Vector] = {}
        self.records: dict[str, Node] = {}
        self._namer = Namer(selectable=True)
        for name, ours in self._namer.keep(self.rows.items()).items():
            row = self.rows[name]
            point = settings.to_global([row.number(header) for header in COORDINATES])
            if not row.failed:
                self.found[name] = self._put(ours, point, row.origin())

    def add(self, wanted: str, point: Vector, origin: Origin) -> str:
        return self._put(self._namer.new(wanted), point, origin)

    def between(self, start: Vector, end: Vector, tolerance: float) -> list[str]:
        """The file's nodes within `tolerance` of a line, and farther than that from its ends."""
        names, points, orders, ordered = self._by_axis
        low, high = np.minimum(start, end) - tolerance, np.maximum(start, end) + tolerance
        slabs = [orders[k][slice(*np.searchsorted(ordered[k], [low[k], high[k]]))] for k in range(3)]
        near, length = min(slabs, key=len), np.linalg.norm(end - start)
        offsets, x = points[near] - start, (end - start) / length
        along = offsets @ x
        on_line = np.linalg.norm(offsets - along[:, None] * x, axis=1) <= tolerance
        return [names[i] for i in np.sort(near[on_line & (np.abs(along - length / 2) < length / 2 - tolerance)])]

    @cached_property
    def _by_axis(self) -> tuple[list[str], Vector, np.ndarray, Vector]:
        names = list(self.found.values())
        points = np.array([self.points[name] for name in names])
        return names, points, np.argsort(points.T), np.sort(points.T)

    def _put(self, name: str, point: Vector, origin: Origin) -> str:
        x, y, z = point.tolist()
        self.points[name], self.records[name] = point, Node(name, x, y, z, origin=origin)
        return name
