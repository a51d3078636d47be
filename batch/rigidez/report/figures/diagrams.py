"""Diagrams of internal forces, for one case or as an envelope.

A positive force or torque is drawn toward +y (Vz toward +z); a moment is drawn on the face that it stretches.
"""

from functools import partial

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.ranges import Range, envelope
from rigidez.arrays import Floats, Ints
from rigidez.report.figures.bars import draw_bars
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Points
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.members import draw_axes_only
from rigidez.report.figures.ordinates import Curve, label_marks, marks
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.sketch import UNDER, Ink
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure
from rigidez.report.figures.stations import Stations, polylines, stations
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.views import project
from rigidez.report.typeset.pen import ACCENT, ALARM, BLACK

_SIDES = {"N": (1, 1), "Vy": (1, 1), "Vz": (2, 1), "T": (1, 1), "My": (2, -1), "Mz": (1, -1)}  # local axis, sense
_SHEARS = {"Mz": "Vy", "My": "Vz"}
_MOST, _MOST_IN_SPACE = 1200, 400  # members with a diagram
_FEW = 60  # of a space structure so large that more would hide each other
_TINTS = {1: ".84 .89 .95", -1: ".97 .89 .86"}
_HATCH = Ink(0.25, ".55 .6 .68", solid=False)
_NOISE = 100  # times the analysis' estimate of its round-off


def diagram_figure(
    results: Results, case: str, component: str, width: float, language: str, *, max_height: float = MAX_HEIGHT
) -> Drawing:
    """`component` is N, Vy, Vz, T, My or Mz. Truss bars and springs have N written on them."""
    return _figure(
        results, envelope(results.states, np.array([results.column(case)])), component, width, language, max_height
    )


def envelope_figure(
    results: Results, found: Range, component: str, width: float, language: str, *, max_height: float = MAX_HEIGHT
) -> Drawing:
    """The largest and smallest values at each point of a range."""
    return _figure(results, found, component, width, language, max_height)


def _figure(results: Results, found: Range, component: str, width: float, language: str, height: float) -> Drawing:
    skeleton = skeleton_of(results.model)
    paint = partial(_paint, results=results, found=found, component=component)
    bars = component == "N" and not skeleton.table.of_type("frame").any()
    margin = 44 + 36j if bars or skeleton.linear else 48 + 40j if skeleton.framework else 66 + 56j
    room = 105.0 if skeleton.spatial or (skeleton.framework and width > 300) else 80.0
    return figure(skeleton, paint, language, width, height, margin=margin, room=room, lane=56.0, widen=True)


def _paint(stage: Stage, results: Results, found: Range, component: str) -> None:
    noise, extremes = _NOISE * float(results.states.noise(component)[found.columns].max()), found.extremes[component]
    high, low = (_quiet(v, noise) for v in (extremes.max, extremes.min))
    size = np.maximum(high, -low)
    written = stage.table.of_type("truss", "spring") & (component == "N" and not stage.skeleton.linear)
    draw_axes_only(stage, BLACK, 1.0, ~written | (not size.any()))
    draw_supports(stage, quiet=True)
    if not size.any():
        stage.explain("note.all_zero")
        return
    shown = _shown(stage, high, low)
    if (bars := shown[written[shown]]).size:
        draw_bars(stage, bars, high[bars], low[bars], envelope=len(found.columns) > 1)
    if (members := shown[~written[shown] & (size[shown] > 0)]).size:
        along = stations(stage, results, members)
        curves = _curves(found, component, along, members, noise)
        _draw(stage, along, curves, component, float(size[members].max()))


def _shown(stage: Stage, high: Floats, low: Floats) -> Ints:
    """Every member; of a large model, those with the largest values and with the extreme of each sign."""
    most = _MOST if not stage.skeleton.spatial else _MOST_IN_SPACE if len(high) <= 1.5 * _MOST_IN_SPACE else _FEW
    if len(high) <= most:
        return np.arange(len(high))
    size = np.maximum(high, -low)
    size[[high.argmax(), low.argmin()]] = np.inf
    stage.explain("note.largest_members", shown=most, count=len(size))
    return np.sort(np.argsort(-size, kind="stable")[:most])


def _quiet(values: Floats, noise: float) -> Floats:
    return np.where(np.abs(values) > noise, values, 0.0)


def _curves(found: Range, component: str, along: Stations, members: Ints, noise: float) -> list[Curve]:
    """One case's curve, or an envelope's two."""
    bounds, at = found.extremes[component], (along.member, along.x, along.side)
    peaks = [
        list(zip(places[members].tolist(), _quiet(values[members], noise).tolist(), strict=True))
        for values, places in ((bounds.max, bounds.max_at), (bounds.min, bounds.min_at))
    ]
    values = found.at(component, *at)
    high, low = _quiet(values.max, noise), _quiet(values.min, noise)
    kinks = np.zeros(len(high), dtype=bool)
    if len(found.columns) == 1:
        if component in _SHEARS:
            shear = found.at(_SHEARS[component], *at).max
            kinks = np.abs(np.diff(shear, prepend=0.0)) > 1e-3 * np.abs(shear).max()
        return [Curve(high, [list(pair) for pair in zip(*peaks, strict=True)], kinks)]
    return [
        Curve(v, [[peak] for peak in own], kinks, sign)
        for v, own, sign in zip((high, low), peaks, (1, -1), strict=True)
    ]


def _ordinates(stage: Stage, component: str) -> Points:
    """The direction on the page of a positive value, for each member."""
    axis, sense = _SIDES[component]
    if stage.model.kind.up is None:
        return np.full(len(stage.starts), 1j)
    way = sense * project(stage.table.axes[:, axis], stage.view)
    way /= np.maximum(np.abs(way), 1e-9)
    normal = 1j * (stage.ends - stage.starts) / np.maximum(stage.lengths, 1e-9)
    across = (way * normal.conj()).real
    return np.where(np.abs(across) < 0.25, normal * np.where(across < 0, -1, 1), way)  # seen edge-on: turned square


def _reach(stage: Stage, component: str) -> float:
    """The length of the largest ordinate."""
    if stage.skeleton.linear:
        return 22.0 if stage.skeleton.lanes.any() else 38.0
    if stage.skeleton.framework and not stage.table.of_type("frame").any():  # bars meet at sharp angles
        return min(15.0, max(5.0, 0.18 * stage.room))
    if stage.skeleton.framework:  # the diagrams of members that meet must leave room for their labels
        return min(24.0, max(5.0, (0.28 if stage.skeleton.spatial else 0.22) * stage.room))
    straight = len(stage.starts) >= 8 and len(stage.skeleton.runs[1]) < 8  # a few long members, each in many parts
    room = max(stage.room, 0.4 * stage.extent * straight)
    return min(30.0, max(5.0, (0.24 if component == "N" else 0.32) * room))


def _draw(stage: Stage, along: Stations, curves: list[Curve], component: str, largest: float) -> None:
    ordinate = _ordinates(stage, component) * _reach(stage, component) / largest
    weight = 0.3 if stage.skeleton.large and len(stage.skeleton.runs[1]) > 20 else 0.8 * stage.size
    inks = {0: Ink(weight, ACCENT), 1: Ink(weight, ACCENT), -1: Ink(weight, ALARM, dash="3 1.6")}
    for curve in curves:
        tips = along.page + curve.values * ordinate[along.member]
        for sign in (curve.sign,) if curve.sign else (1, -1):
            _shade(stage, along, np.maximum(sign * curve.values, 0.0) * sign, ordinate, sign)
        for span, points in zip(along.spans, polylines(tips, along.spans), strict=True):
            start, end = complex(along.page[span.start]), complex(along.page[span.stop - 1])
            stage.line([start, *points, end] if abs(end - start) > 4 else points, inks[curve.sign])
        if not curve.sign and not stage.skeleton.large:
            _hatch(stage, along, tips)
        if curve.sign:
            stage.explain(
                "key.largest" if curve.sign > 0 else "key.smallest", stroke(inks[curve.sign]._replace(weight=0.8))
            )
    label_marks(stage, [mark for curve in curves for mark in marks(stage, along, curve, largest)], ordinate, BLACK)
    if component in _SHEARS or component == "N":
        stage.explain("note.tension_side" if component in _SHEARS else "note.tension_positive")


def _hatch(stage: Stage, along: Stations, tips: Points) -> None:
    """Ordinates, which show the member that a diagram belongs to."""
    shown = (np.abs(tips - along.page) > 1.5) & (along.step % 2 == 1) & (along.side > 0)
    stage.lines(along.page[shown], tips[shown], _HATCH)


def _shade(stage: Stage, along: Stations, values: Floats, ordinate: Points, sign: int) -> None:
    tips = along.page + values * ordinate[along.member]
    ink = Ink(0, "", _TINTS[sign], layer=UNDER, solid=False)
    present = np.logical_or.reduceat(values != 0, [span.start for span in along.spans]).tolist()
    spans = [span for span, there in zip(along.spans, present, strict=True) if there]
    for span, points in zip(spans, polylines(tips, spans), strict=True):
        stage.polygon([complex(along.page[span.start]), *points, complex(along.page[span.stop - 1])], ink)
