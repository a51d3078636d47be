"""Storey drifts and shears against height."""

from math import floor, log10

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import Model
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label
from rigidez.report.figures.legend import legend, stroke
from rigidez.report.figures.sketch import OVER, UNDER, Ink, Sketch, side_by_side
from rigidez.report.figures.stage import name_text, value_text
from rigidez.report.typeset.pen import ACCENT, ALARM, BLACK, QUIET, RULE
from rigidez.text import say

GRID = Ink(0.3, RULE, layer=UNDER)
MAIN, _SECOND = Ink(1.3, ACCENT, layer=OVER), Ink(0.9, BLACK, dash="3 2", layer=OVER)
_ALONG = (Ink(1.3, ALARM, layer=OVER), Ink(0.9, ALARM, dash="1 1.6", layer=OVER))


def drift_figure(
    model: Model, heights: Floats, centre: Floats, column: Floats, shears: Floats, width: float, language: str
) -> Drawing:
    """Drifts in per cent, at the centre of mass and at the worst column. Each has the shape (directions, storeys)."""

    def words(entry: str, **values: str) -> str:
        return say(language, f"design.plot.{entry}", **values)

    levels = np.concatenate([[0.0], np.nan_to_num(heights).cumsum()])
    size = complex(min(width / (len(shears) + 1) - 42, 150.0), min(90.0 + 10 * len(heights), 240.0))
    y, largest = levels / levels[-1] * size.imag, float(np.nanmax([centre, column], initial=0.0))
    panels = [
        _panel(model, y, size, words("drift", axis="XY"[k]), largest, [(column[k], MAIN), (centre[k], _SECOND)])
        for k in range(len(shears))
    ]
    title, curves = words("shear", unit=model.project.force_unit), list(zip(shears, _ALONG, strict=False))
    panels.append(_panel(model, y, size, title, float(shears.max()), curves))
    entries = {words("frame" if model.frames else "column"): stroke(MAIN), words("centre"): stroke(_SECOND)}
    entries |= {words("along", axis="XY"[k]): stroke(_ALONG[k]) for k in range(len(shears))}
    return Drawing(width, [side_by_side(panels, 14.0), legend(Sketch(), entries, width)])


def round_steps(largest: float) -> tuple[float, int]:
    """An axis from 0 that reaches `largest`: its step, and how many of them."""
    power = 10.0 ** floor(log10(largest or 1.0))
    step = next(factor * power for factor in (0.25, 0.5, 1, 2, 2.5) if (largest or 1.0) <= 4.001 * factor * power)
    return step, int(np.ceil((largest or 1.0) / step - 1e-9))


def _panel(
    model: Model, y: Floats, size: complex, title: str, largest: float, curves: list[tuple[Floats, Ink]]
) -> Sketch:
    sketch, (step, ticks) = Sketch(), round_steps(largest)
    for k in range(ticks + 1):
        at = size.real * k / ticks
        sketch.line((at, at + size.imag * 1j), GRID)
        sketch.write(Label(value_text(k * step), [(at, -1j)], size=6.5, colour=QUIET))
    for j in range(len(model.floors) - 1, -1, -max(1, round(len(model.floors) * 9 / size.imag + 0.5))):
        sketch.line((y[j + 1] * 1j, size.real + y[j + 1] * 1j), GRID)
        sketch.write(Label(name_text(model.floors[j].name, 24.0), [(y[j + 1] * 1j, -1)], size=6.5, colour=QUIET))
    sketch.line((size.imag * 1j, 0j, size.real), Ink(0.6))
    for values, ink in curves:
        x = np.nan_to_num(values) / (ticks * step) * size.real
        sketch.line((x.repeat(2) + 1j * y.repeat(2)[1:-1]).tolist(), ink)
    sketch.write(Label(title, [(size.real / 2 - 11j, -1j)], size=7))
    return sketch
