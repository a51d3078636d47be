"""The plan of a building: its frames, and its floors' centres of mass."""

from rigidez.model import Frame, Model
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label, around, beside
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.sketch import Ink, upward
from rigidez.report.figures.stage import name_text, value_text
from rigidez.report.figures.symbols import SOLID, centre_of_mass
from rigidez.report.plans.site import Site, centres_of_mass, direction, plan_box
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import QUIET
from rigidez.text import say

_FRAME = Ink(1.1)
_APART = 12.0  # points


def plan_figure(model: Model, width: float, language: str, *, max_height: float = 300.0) -> Drawing:
    height = min(max_height - 85, 90.0 + 16 * len(model.frames))
    site = Site(plan_box(model), complex(width - 130, max(height, 40.0)), language)
    for frame in model.frames:
        _frame(site, frame)
    site.explain("frame", stroke(_FRAME))
    _centres(site, model)
    site.entries[say(language, "figures.note.dimensions", unit=model.project.length_unit)] = None
    return site.drawing(width, max_height)


def _centres(site: Site, model: Model) -> None:
    """Those too close to tell apart share a symbol and a label, with a dot for each of the others."""
    groups: dict[complex, list[int]] = {}
    points = [site.at(centre) for centre in centres_of_mass(model)]
    for j, point in enumerate(points):
        groups.setdefault(next((first for first in groups if abs(first - point) < _APART), point), []).append(j)
    for point in dict.fromkeys(points):
        if min(abs(first - point) for first in groups) > 4:
            site.circle(point, 0.7, SOLID)
    for point, floors in groups.items():
        centre_of_mass(site, point)
        names = [name_text(model.floors[j].name) for j in floors]
        in_run = len(floors) > 3 and floors[-1] - floors[0] == len(floors) - 1
        text = f"{names[0]} … {names[-1]}" if in_run else ", ".join(names[:5]) + ", …" * (len(names) > 5)
        if len(groups) > 1:
            site.label(Label(text, around(point, 1 + 1j, (3.5, 8.0)), 3, 6.5))
    site.explain("floors" if len(groups) > 1 else "mass", centre_of_mass)


def _frame(site: Site, frame: Frame) -> None:
    """With its layout's name along it, and at its tip where it lies."""
    (tail, tip), way = site.frame(frame, _FRAME), direction(frame)
    place = f"α = {value_text(frame.angle)}°"
    if not way.real or not way.imag:
        place = f"Y = {value_text(frame.y)}" if way.real else f"X = {value_text(frame.x)}"
    spots = [(tip + way * complex(ahead, side), way) for ahead in (0, 8) for side in (0, 5, -5)]
    if not any(label.text == place and abs(label.spots[0][0] - tip) < 1 for label in site.labels):
        site.label(Label(place, spots, 2, 6.2, colour=QUIET, shy=True))
    along = way if way.real > 0 or (not way.real and way.imag > 0) else -way
    spots = beside(tail, tip, upward(along), (0.2, 0.3, 0.8, 0.7, 0.4, 0.6, 0.5))
    site.label(Label(name_text(frame.layout, 60.0), spots, 1, 6.5, ITALIC, QUIET, along=along, shy=True))
