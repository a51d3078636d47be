"""Where a matrix is not zero."""

from typing import Any

import numpy as np
from scipy import sparse

from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label
from rigidez.report.figures.sketch import OVER, Ink, Sketch
from rigidez.report.typeset.numbers import NOISE
from rigidez.report.typeset.pen import ACCENT, QUIET, RULE

_CELLS = 120  # across; a larger matrix has several rows to a cell
_FILLED = Ink(0, "", ACCENT)


def pattern_figure(K: Any, width: float, *, max_height: float = 250.0) -> Drawing:
    """`K` is square, dense or sparse. What is only round-off beside the diagonal counts as zero."""
    order, sketch = K.shape[0], Sketch()
    if not order:
        return Drawing(width, [])
    cells = min(order, _CELLS)
    side = min(
        width - 34, max_height - 16, max(min(22.0 * order, 90.0), min(9.0 * order, 150.0), min(3.0 * order, 210))
    )
    step = side / cells
    edges = np.diff(_filled(K, cells), axis=1, prepend=0, append=0)
    for (row, first), (_, stop) in zip(np.argwhere(edges > 0).tolist(), np.argwhere(edges < 0).tolist(), strict=True):
        corners = (complex(first, -row), complex(stop, -row), complex(stop, -row - 1), complex(first, -row - 1))
        sketch.polygon([step * corner for corner in corners], _FILLED)
    if step > 3.5:
        rules = [p for k in range(1, cells) for p in (k, k - 1j * cells, -1j * k, cells - 1j * k)]
        sketch.pairs([step * point for point in rules], Ink(0.3, RULE, layer=OVER))
    sketch.polygon([0j, side, side - side * 1j, -side * 1j], Ink(0.6, layer=OVER))
    for k in _ticks(order, side):
        at = side * (k - 0.5) / order
        sketch.write(Label(str(k), [(at, 1j)], size=6.5, colour=QUIET, gap=2.5))
        sketch.write(Label(str(k), [(-1j * at, -1)], size=6.5, colour=QUIET, gap=2.5))
    return Drawing(width, [sketch], max_height)


def _filled(K: Any, cells: int) -> np.ndarray:
    entries = sparse.coo_array(K)
    root = np.sqrt(np.abs(K.diagonal()))
    real = np.abs(entries.data) > 1e-2 * NOISE * root[entries.row] * root[entries.col]
    cell = np.arange(K.shape[0]) * cells // K.shape[0]
    filled = np.zeros((cells, cells), dtype=np.int8)
    filled[cell[entries.row[real]], cell[entries.col[real]]] = 1
    return filled


def _ticks(order: int, side: float) -> list[int]:
    """The first, the last, and round numbers between that keep clear of both."""
    least = (3.7 * len(str(order)) + 4) * order / side
    steps = (digit * 10**power for power in range(10) for digit in (1, 2, 5))
    step = next(step for step in steps if max(step - 1, 1) >= least)
    return sorted({1, order, *(k for k in range(step, order, step) if k - 1 >= least and order - k >= least)})
