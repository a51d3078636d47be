"""A response spectrum, with the modes' periods on it."""

import numpy as np

from rigidez.arrays import Floats
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label
from rigidez.report.figures.sketch import OVER, Ink, Sketch
from rigidez.report.figures.stage import value_text
from rigidez.report.plans.drifts import GRID, MAIN, round_steps
from rigidez.report.typeset.pen import ALARM, QUIET
from rigidez.text import say

_MODE, _HELD = Ink(0.5, ALARM, layer=OVER), Ink(1.0, MAIN.colour, dash="2 2", layer=OVER)
_APART = 9.0  # points, between the modes that get their numbers


def spectrum_figure(periods: Floats, accelerations: Floats, modes: Floats, width: float, language: str) -> Drawing:
    """`modes` are their periods, the longest first. Beyond its points the spectrum is dashed."""
    longest = max(periods[-1], 1.05 * modes.max(initial=0.0))
    (across, columns), (up, rows) = round_steps(longest), round_steps(float(accelerations.max()))
    sketch, size = Sketch(), complex(width - 60, 130.0)

    def place(period: Floats) -> list[complex]:
        value = np.interp(period, periods, accelerations)
        return list(period / (across * columns) * size.real + 1j * value / (up * rows) * size.imag)

    for k in range(columns + 1):
        at = size.real * k / columns
        sketch.line((at, at + size.imag * 1j), GRID)
        sketch.write(Label(value_text(k * across), [(at, -1j)], size=6.5, colour=QUIET))
    for k in range(rows + 1):
        level = size.imag * k / rows * 1j
        sketch.line((level, level + size.real), GRID)
        sketch.write(Label(value_text(k * up), [(level, -1)], size=6.5, colour=QUIET))
    sketch.line((size.imag * 1j, 0j, size.real), Ink(0.6))
    for ends in ((0.0, periods[0]), (periods[-1], longest)):
        if ends[1] > ends[0]:
            sketch.line(place(np.array(ends)), _HELD)
    if len(periods) > 1:
        sketch.line(place(periods), MAIN)
    last = np.inf
    for number, point in enumerate(place(modes), 1):
        sketch.line((point.real, point), _MODE)
        if last - point.real >= _APART:
            sketch.write(Label(str(number), [(point, 1j)], size=6.5, colour=ALARM))
            last = point.real
    sketch.write(Label(say(language, "earthquakes.plot.period"), [(size.real / 2 - 11j, -1j)], size=7))
    sketch.write(Label(say(language, "earthquakes.plot.acceleration"), [(size.imag * 1j + 9j, 1j)], size=7))
    return Drawing(width, [sketch])
