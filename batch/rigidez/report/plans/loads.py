"""A case's floor loads, on a stack of the floors."""

from cmath import exp, pi

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import Model
from rigidez.report.figures.arrows import FORCE, LOAD
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label, around, box_at
from rigidez.report.figures.legend import axes_mark, legend
from rigidez.report.figures.sketch import UNDER, Ink, Sketch, unit
from rigidez.report.figures.stage import name_text, value_text
from rigidez.report.figures.symbols import arrow, centre_of_mass, head
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import QUIET
from rigidez.text import say

_DEPTH = 0.62 + 0.42j  # Y on the page
_SLAB = Ink(0, "", ".89 .905 .925", layer=UNDER, solid=False)
_MOST = 10  # floors


def load_figure(model: Model, loads: Floats, width: float, language: str) -> Drawing:
    """A diagram, to no scale. `loads` has FX, FY and MZ by floor. A tall building has only some floors drawn."""
    count, sketch = len(model.floors), Sketch()
    floors = range(count) if count <= _MOST else np.flatnonzero(loads.any(axis=0)).tolist()
    shown = sorted({floors[round(k * (len(floors) - 1) / (_MOST - 1))] for k in range(_MOST)})
    half = min(0.27 * width, 46.0)
    for k, j in enumerate(shown):
        at = 1j * k * (36.0 if len(shown) < 7 else 32.0)
        corners = [at + half * x + 27 * _DEPTH * y for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        sketch.polygon(corners, _SLAB)
        centre_of_mass(sketch, at, 2.2)
        sketch.label(Label(name_text(model.floors[j].name, 26.0), [(corners[0] + 9j, -1)], 1, 6.5, ITALIC, QUIET))
        _actions(sketch, at, *loads[:, j].tolist())
    box = sketch.bounds()
    sketch.settle(box_at(box.centre, width - 3, box.height + 30))
    note = say(language, "buildings.key.some_floors", shown=len(shown), count=count)
    strip = legend(axes_mark((1, _DEPTH, 1j)), {note: None} if len(shown) < count else {}, width - 3)
    return Drawing(width, [sketch, strip])


def _actions(sketch: Sketch, at: complex, fx: float, fy: float, mz: float) -> None:
    """Each arrow points the way that its load acts, and carries its size."""
    for force, way in ((fx, 30 + 0j), (fy, 26 * _DEPTH)):
        if force:
            tip = at + (way if force > 0 else -way)
            arrow(sketch, at + 2.4 * unit(tip - at), tip, FORCE, 5.5)
            first = 1 if tip.real > at.real else -1
            sketch.label(Label(value_text(abs(force)), around(tip, first, (0.0, 4.0)), 3, colour=LOAD))
    if mz:
        turns = [exp(1j * pi * (0.62 + k / 14)) for k in range(18)][:: 1 if mz > 0 else -1]
        arc = [at + 15 * (turn.real + _DEPTH * turn.imag) for turn in turns]
        sketch.line(arc[:-1], FORCE._replace(weight=0.8))
        head(sketch, arc[-1], unit(arc[-1] - arc[-3]), 5.0, FORCE)
        spots = [(at + offset, -1) for offset in (-16 + 5j, -18, -14 + 9j, -20 - 7j)]
        sketch.label(Label(value_text(abs(mz)), spots, 2, colour=LOAD))
