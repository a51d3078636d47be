"""One storey in plan: its frames by stiffness, its centres, and the eccentricities between them."""

from cmath import exp
from math import isfinite, radians

import numpy as np

from rigidez.analysis.results.torsion import Torsion
from rigidez.arrays import Floats
from rigidez.model import Model
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label, around
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.sketch import OVER, UNDER, WHITE, Ink, Sketch
from rigidez.report.figures.stage import value_text
from rigidez.report.figures.symbols import centre_of_mass
from rigidez.report.plans.site import OVERHANG, Site, plan_box
from rigidez.report.typeset.markup import Markup, math
from rigidez.report.typeset.pen import ACCENT, ALARM, FAINT, QUIET

_ABSENT = Ink(0.4, FAINT, dash="1 2", layer=UNDER)
_LEADER = Ink(0.3, QUIET, dash="2 1.5", layer=UNDER, solid=False)
_DIMENSION = Ink(0.45)
_AXIS = Ink(0.5, ALARM, dash="5 1.5 0.5 1.5")
_RIGIDITY = Ink(0.5, ACCENT, dash="3 2")


def torsion_figure(model: Model, found: Torsion, storey: int, rigidity: Floats, width: float, language: str) -> Drawing:
    """`rigidity` is the X and Y of the centre of rigidity to be drawn; either may be NaN."""
    mass, centre = (complex(*point[:, storey]) for point in (found.centres_of_mass, found.centres))
    box = plan_box(model, [complex(*point) for point in found.centres.T[found.defined]])
    site = Site(box, complex(min(width, 420.0) - 96, min(0.75 * width, 210.0)), language)
    k = np.nan_to_num(found.k[:, storey])
    tails = [
        site.frame(frame, Ink(0.5 + 2.3 * own / k.max(), ".25 .25 .25") if own > 0 else _ABSENT)[0]
        for frame, own in zip(model.frames, k.tolist(), strict=True)
    ]
    site.explain("by_stiffness", stroke(Ink(1.6, ".25 .25 .25")))
    if not k.all():
        site.explain("absent", stroke(_ABSENT))

    def text(value: float) -> str:
        return value_text(value if abs(value) > 1e-10 * found.lever else 0.0) if isfinite(value) else "–"

    _rigidity(site, complex(*rigidity))
    centre_of_mass(site, site.at(mass))
    site.explain("mass_at", centre_of_mass, x=text(mass.real), y=text(mass.imag))
    if found.defined[storey]:
        major, minor = found.principal_stiffnesses[:, storey]
        if major > (1 + 1e-9) * minor:
            _principal_axes(site, site.at(centre), found.principal_angle[storey])
        _cross(site, site.at(centre))
        site.explain("stiffness_at", _cross, x=text(centre.real), y=text(centre.imag))
        texts = [text(e) for e in found.eccentricities[:, storey]]
        _eccentricities(site, site.at(mass), site.at(centre), texts, tails)
    if np.isfinite(rigidity).any():
        icon = _diamond if np.isfinite(rigidity).all() else stroke(_RIGIDITY)
        site.explain("rigidity_at", icon, x=text(rigidity[0]), y=text(rigidity[1]))
    return site.drawing(width, 400.0)


def _cross(sketch: Sketch, at: complex) -> None:
    sketch.pairs([at + 2.8 * corner for corner in (1 + 1j, -1 - 1j, 1 - 1j, -1 + 1j)], Ink(1.2, ALARM, layer=OVER + 1))


def _diamond(sketch: Sketch, at: complex) -> None:
    sketch.polygon([at + 5.2 * 1j**k for k in range(4)], Ink(0.7, ACCENT, WHITE, layer=OVER))


def _rigidity(site: Site, centre: complex) -> None:
    """A point; or a line, where only one coordinate is known. One far off the plan is in the legend alone."""
    x, y = site.scale * (centre.real - site.origin.real), site.scale * (centre.imag - site.origin.imag)
    right, top = site.edge.right + OVERHANG, site.edge.top + OVERHANG
    if abs(x) <= right and abs(y) <= top:
        _diamond(site, complex(x, y))
    elif abs(x) <= right and not isfinite(y):
        site.line([complex(x, -top), complex(x, top)], _RIGIDITY)
    elif abs(y) <= top and not isfinite(x):
        site.line([complex(-right, y), complex(right, y)], _RIGIDITY)


def _principal_axes(site: Site, centre: complex, angle: float) -> None:
    way = exp(1j * radians(angle))
    for name, arm in (("I", 24 * way), ("II", 16j * way)):
        site.line([centre - arm, centre + arm], _AXIS)
        spots = [spot for end in (arm, -arm) for spot in around(centre + end, end / abs(end), (0.0, 3.0))]
        site.label(Label(math(f"k_{name}"), spots, 3, 6.5, colour=ALARM, shy=True, patch=True))
    site.explain("principal", stroke(_AXIS))


def _eccentricities(site: Site, mass: complex, centre: complex, texts: list[str], tails: list[complex]) -> None:
    """Dimensioned above the plan and to its right, where there is room however small they are, beyond the frames'
    names at their `tails`.
    """
    top = max(site.edge.top + OVERHANG + 8, *(tail.imag + 17 for tail in tails))
    right = max(site.edge.right + OVERHANG + 8, *(tail.real + 17 for tail in tails))
    for axis, text, outward in zip("xy", texts, (1j, 1), strict=True):
        ends = [complex(p.real, top) if axis == "x" else complex(right, p.imag) for p in (mass, centre)]
        site.pairs([mass, ends[0] + 2.5 * outward, centre, ends[1] + 2.5 * outward], _LEADER)
        site.pairs([*ends, *(end + tick for end in ends for tick in (1.6 + 1.6j, -1.6 - 1.6j))], _DIMENSION)
        label = Markup("{} = {}").format(math(f"e_{axis}"), text)
        spots = [(sum(ends) / 2 + reach * outward, outward) for reach in (2.0, 12.0)]
        site.label(Label(label, spots, 9, along=1 if axis == "x" else 1j))
