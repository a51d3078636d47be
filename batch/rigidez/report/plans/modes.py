"""A mode of the floors: in plan, and against height."""

import numpy as np

from rigidez.analysis.results.storeys import storey_heights
from rigidez.arrays import Floats
from rigidez.model import Model
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label
from rigidez.report.figures.legend import axes_mark, legend, stroke
from rigidez.report.figures.projections import PLAN
from rigidez.report.figures.sketch import OVER, UNDER, Ink, Sketch, side_by_side
from rigidez.report.figures.stage import name_text, value_text
from rigidez.report.figures.symbols import centre_of_mass
from rigidez.report.plans.site import centres_of_mass, plan_box
from rigidez.report.typeset.pen import ACCENT, ALARM, BLACK, FAINT, QUIET, RULE
from rigidez.text import say

_SLAB, _GRID = Ink(0.5, FAINT, ".94 .94 .95", layer=UNDER), Ink(0.3, RULE, layer=UNDER)
_MOST, _OTHERS = Ink(1.3, ACCENT, layer=OVER), Ink(0.3, QUIET)
_CURVES = Ink(1.1, BLACK, layer=OVER), Ink(1.1, BLACK, dash="4 2.2", layer=OVER), Ink(1.2, ALARM, dash="0.4 2.2")
_CORNERS = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) / 2
_REACH = 0.13  # of the plan's size: how far the corner that moves most is drawn from its place
_OUTLINES = 8  # floors


def floor_mode_figure(model: Model, moved: Floats, width: float, language: str) -> Drawing:
    """`moved` has UX, UY and RZ by floor. RZ is plotted times the largest radius of gyration, to make it a length."""
    corners = _outlines(model)
    lever = max(floor.radius for floor in model.weights.floors) or _extent(corners) / 2
    plan, most = _plan(model, corners, moved, 0.42 * width)
    size = complex(0.33 * width, min(max(plan.bounds().height, 70.0 + 6 * len(model.floors)), 170.0))
    curves = moved * np.array([[1.0], [1.0], [lever]])
    names = "UX", "UY", f"RZ × {value_text(lever, digits=3)} {model.project.length_unit}"
    seen = [k for k in range(3) if np.abs(curves[k]).max() > 1e-3 * np.abs(curves).max()]
    entries = {say(language, "modes.plot.floor", name=name_text(model.floors[most].name)): stroke(_MOST)}
    entries |= {names[k]: stroke(_CURVES[k]) for k in seen}
    profile = _profile(model, [(curves[k] / np.abs(curves).max(), _CURVES[k]) for k in seen], size)
    return Drawing(width, [side_by_side([plan, profile], 8.0), legend(axes_mark(PLAN, "XY"), entries, width - 3)])


def _outlines(model: Model) -> np.ndarray:
    """The corners of a box around each floor's nodes; a building's floors have that in which its frames cross."""
    if model.frames:
        box = plan_box(model)
        return np.tile(_box(box.centre, box.width, box.height), (len(model.floors), 1))
    found = []
    for floor, centre in zip(model.floors, model.centres, strict=True):
        points = np.array([centre, *((model.nodes[n].x, model.nodes[n].y) for n in model.floor_nodes(floor))])
        sides = np.maximum(np.ptp(points, axis=0), model.size / 20)
        found.append(_box(complex(*(points.min(axis=0) + points.max(axis=0)) / 2), *sides))
    return np.array(found)


def _box(centre: complex, width: float, height: float) -> np.ndarray:
    return centre + width * _CORNERS.real + 1j * height * _CORNERS.imag


def _extent(corners: np.ndarray) -> float:
    return float(max(np.ptp(corners.real), np.ptp(corners.imag)))


def _plan(model: Model, corners: np.ndarray, moved: Floats, room: float) -> tuple[Sketch, int]:
    """With the floor that moves most, which is drawn bold."""
    sketch, centres, extent = Sketch(), np.array(centres_of_mass(model))[:, None], _extent(corners)
    shift, turn, arms = (moved[0] + 1j * moved[1])[:, None], moved[2][:, None], corners - centres
    sizes = np.abs(shift + 1j * turn * arms).max(axis=1)
    most, factor = int(sizes.argmax()), _REACH * extent / sizes.max()
    scale = room / (1 + 1.5 * _REACH) / extent
    shown = scale * (centres + factor * shift + arms * np.exp(1j * factor * turn))
    sketch.polygon((scale * corners[most]).tolist(), _SLAB)
    for j in range(len(shown) - 1, -1, -int(np.ceil(len(shown) / _OUTLINES))):
        sketch.polygon(shown[j].tolist(), _OTHERS)
    sketch.polygon(shown[most].tolist(), _MOST)
    rest, there = (complex(scale * (centres + k * shift)[most, 0]) for k in (0.0, factor))
    centre_of_mass(sketch, rest, 2.6)
    sketch.line((rest, there), _MOST._replace(weight=0.7))
    sketch.circle(there, 1.3, _MOST._replace(fill=ACCENT))
    return sketch, most


def _profile(model: Model, curves: list[tuple[Floats, Ink]], size: complex) -> Sketch:
    """The curves run from −1 to 1, and start from the ground where there is one below the first floor."""
    sketch, heights, half = Sketch(), np.nan_to_num(storey_heights(model)), size.real / 2
    y = heights.cumsum() / (heights.sum() or 1.0) * size.imag
    for j in range(len(y) - 1, -1, -max(1, round(len(y) * 9 / size.imag + 0.5))):
        sketch.line((y[j] * 1j - half, y[j] * 1j + half), _GRID)
        name = name_text(model.floors[j].name, 24.0)
        sketch.write(Label(name, [(y[j] * 1j + half, 1)], size=6.5, colour=QUIET))
    sketch.pairs([-half, half, 0j, size.imag * 1j], Ink(0.5, QUIET))
    for values, ink in curves:
        points = (half * values + 1j * y).tolist()
        sketch.line([0j, *points] if heights[0] else points * (1 + (len(points) == 1)), ink)
    return sketch
