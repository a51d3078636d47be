"""Diagrams of internal forces, for one case or as an envelope.

A positive force or torque is drawn toward +y (Vz toward +z); a moment is drawn on the face that it stretches.
"""

from collections import Counter
from functools import partial

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.figures.bars import draw_bars
from rigidez.report.figures.dimensions import draw_grid
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.forces import SHEARS, Forces
from rigidez.report.figures.labels import Label, Points, beside
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.members import draw_axes_only
from rigidez.report.figures.one_way import ring_lifted, slack_ink
from rigidez.report.figures.ordinates import Curve, label_marks, marks, peaks
from rigidez.report.figures.projections import project
from rigidez.report.figures.sketch import UNDER, Ink, unit, upward, writing
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure
from rigidez.report.figures.stations import Stations, polylines, stations
from rigidez.report.figures.supports import draw_supports
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import ACCENT, ALARM, BLACK, FAINT, QUIET

_SIDES = {"N": (1, 1), "Vy": (1, 1), "Vz": (2, 1), "T": (1, 1), "My": (2, -1), "Mz": (1, -1)}  # local axis, sense
_MOST, _MOST_IN_SPACE = 1200, 400  # members with a diagram
_FEW = 60  # of a space structure so large that more would hide each other
_TINTS = {1: ".84 .89 .95", -1: ".97 .89 .86"}
_HATCH = Ink(0.25, ".55 .6 .68", solid=False)


def forces_figure(forces: Forces, width: float, language: str, *, max_height: float = MAX_HEIGHT) -> Drawing:
    """Truss bars and springs have N written on them."""
    skeleton = forces.on
    bars = forces.letter == "N" and not skeleton.table.of_type("frame").any()
    margin = 44 + 36j if bars or skeleton.linear else 48 + 40j if skeleton.framework else 66 + 56j
    margin += (34 + 20j) * skeleton.flat
    room = 105.0 if skeleton.spatial or ((skeleton.framework or skeleton.flat) and width > 300) else 80.0
    paint = partial(_paint, forces=forces)
    return figure(skeleton, paint, language, width, max_height, margin=margin, room=room, lane=56.0)


def _paint(stage: Stage, forces: Forces) -> None:
    high, low, size, own = forces.high, forces.low, forces.size, forces.components != ""
    written = stage.table.of_type("truss", "spring") & (forces.letter == "N" and not stage.skeleton.linear)
    slack = forces.idle.members(stage.skeleton) & own
    draw_axes_only(stage, BLACK, 1.0, own & ~slack & (~written | (not size.any())))
    if slack.any():
        stage.lines(stage.starts[slack], stage.ends[slack], slack_ink(stage))
    stage.lines(stage.starts[~own], stage.ends[~own], Ink(0.4, FAINT, solid=False))
    draw_supports(stage, quiet=True)
    ring_lifted(stage, forces.idle)
    if not size.any():
        stage.explain("note.all_zero")
        return
    shown = _shown(stage, high, low)
    if (bars := shown[(written & own & ~slack)[shown]]).size:
        draw_bars(stage, bars, high[bars], low[bars], envelope=forces.enveloped)
    if (members := shown[~written[shown] & (size[shown] > 0)]).size:
        along = stations(stage, forces.results.states, members)
        _draw(stage, along, _curves(forces, along, members), forces, float(size[members].max()))
        _say_components(stage, forces, members)
    draw_grid(stage, 9.0 if stage.skeleton.supports and stage.skeleton.extent.imag else 13.0)


def _say_components(stage: Stage, forces: Forces, members: Ints) -> None:
    """Where they are not all one: that of the columns and that of the others, and each exception on its member."""
    if len(set(forces.components[members])) == 1:
        return
    upright = np.abs(stage.table.axes[members, 0, 2]) > 0.9
    for sort, own in (("beams", members[~upright]), ("columns", members[upright])):
        counts = Counter(forces.components[own].tolist()).most_common()
        if not counts:
            continue
        stage.explain(f"note.{sort}{'_unless' * (len(counts) > 1)}", component=counts[0][0])
        for m in own[forces.components[own] != counts[0][0]].tolist():
            start, end = stage.member(m)
            spots = beside(start, end, upward(unit(end - start)), (0.5, 0.35, 0.65))
            stage.label(Label(str(forces.components[m]), spots, 8, 6, ITALIC, QUIET, along=writing(unit(end - start))))


def _shown(stage: Stage, high: Floats, low: Floats) -> Ints:
    """Every member; of a large model, those with the largest values and with the extreme of each sign."""
    most = _MOST if not stage.skeleton.spatial else _MOST_IN_SPACE if len(high) <= 1.5 * _MOST_IN_SPACE else _FEW
    if len(high) <= most:
        return np.arange(len(high))
    size = np.maximum(high, -low)
    size[[high.argmax(), low.argmin()]] = np.inf
    stage.explain("note.largest_members", shown=most, count=len(size))
    return np.sort(np.argsort(-size, kind="stable")[:most])


def _curves(forces: Forces, along: Stations, members: Ints) -> list[Curve]:
    """One case's curve, or an envelope's two."""
    at = along.member, along.x, along.side
    tops = [
        list(zip(forces.bound(places)[members].tolist(), values[members].tolist(), strict=True))
        for values, places in ((forces.high, "max_at"), (forces.low, "min_at"))
    ]
    high, low = forces.at(*at)
    kinks = np.zeros(len(high), dtype=bool)
    if not forces.enveloped:
        if forces.letter == "M":
            shear = forces.at(*at, SHEARS)[0]
            kinks = np.abs(np.diff(shear, prepend=0.0)) > 1e-3 * np.abs(shear).max()
        return [Curve(high, [list(pair) for pair in zip(*tops, strict=True)], kinks)]
    curves = [Curve(v, [[top] for top in own], kinks, s) for v, own, s in zip((high, low), tops, (1, -1), strict=True)]
    for curve in curves if forces.letter == "M" else ():
        _add_span_peaks(forces, along, curve)
    return curves


def _add_span_peaks(forces: Forces, along: Stations, curve: Curve) -> None:
    """Where an envelope's extreme is at a member's end, the highest crest within the span is a design value too."""
    sizes, crests = curve.sign * curve.values, {}
    for own, span in zip(curve.peaks, along.spans, strict=True):
        inner, x = sizes[span], along.x[span]
        if max(inner[0], inner[-1]) < abs(own[0][1]) * (1 - 1e-9):
            continue
        near = np.abs(x[:, None] - x) <= max(0.1 * x[-1], 1.01 * np.diff(x).max())
        rise = inner[:, None] - inner
        crest = (inner > 0) & ((rise >= 0) | ~near).all(axis=1) & (rise[:, [0, -1]] != 0).all(axis=1)
        if crest.any() and np.ptp(inner) > 1e-6 * inner.max():
            crests[span.start + int((inner * crest).argmax())] = own
    if not crests:
        return
    at = np.array(list(crests))
    x = np.linspace(along.x[at - 1 - along.cuts[at]], along.x[at + 1 + along.cuts[at + 1]], 65, axis=1)
    x[:, 0] = along.x[at]
    values = forces.at(along.member[at].repeat(65), x.ravel(), np.full(x.size, -1))[int(curve.sign < 0)].reshape(
        x.shape
    )
    for own, places, close in zip(crests.values(), x, values, strict=True):
        best = (curve.sign * close).argmax()
        own.append((float(places[best]), float(close[best])))


def _ordinates(stage: Stage, forces: Forces) -> Points:
    """The direction on the page of a positive value, for each member."""
    if stage.model.kind.up is None:
        return np.full(len(stage.starts), 1j)
    positive = np.zeros((len(stage.starts), 3))
    for name, own in forces.groups.items():
        axis, sense = _SIDES[name]
        positive[own] = sense * stage.table.axes[own, axis]
    way = project(positive, stage.view)
    normal = 1j * (stage.ends - stage.starts) / np.maximum(stage.lengths, 1e-9)
    if stage.skeleton.flat:  # what points at the reader is folded up, or to the left
        across, facing = (way * normal.conj()).real, np.array([stage.facing(vector) for vector in positive])
        folded = np.array([upward(along) for along in (-1j * normal).tolist()]) * np.sign(facing)
        return np.where(forces.across | (np.abs(across) < 0.1), folded, normal * np.sign(across))
    way /= np.maximum(np.abs(way), 1e-9)
    across = (way * normal.conj()).real
    return np.where(np.abs(across) < 0.25, normal * np.where(across < 0, -1, 1), way)  # seen edge-on: turned square


def _reach(stage: Stage, letter: str) -> float:
    """The length of the largest ordinate."""
    if stage.skeleton.linear:
        return 22.0 if stage.skeleton.lanes.any() else 38.0
    if stage.skeleton.framework and not stage.table.of_type("frame").any():  # bars meet at sharp angles
        return min(15.0, max(5.0, 0.18 * stage.room))
    if stage.skeleton.framework:  # the diagrams of members that meet must leave room for their labels
        return min(24.0, max(5.0, (0.28 if stage.skeleton.spatial else 0.22) * stage.room))
    straight = len(stage.starts) >= 8 and len(stage.skeleton.runs[1]) < 8  # a few long members, each in many parts
    room = max(stage.room, 0.4 * stage.extent * straight)
    return min(30.0, max(5.0, (0.24 if letter == "N" else 0.32) * room))


def _draw(stage: Stage, along: Stations, curves: list[Curve], forces: Forces, largest: float) -> None:
    ordinate = _ordinates(stage, forces) * _reach(stage, forces.letter) / largest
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
    choose = peaks if forces.enveloped else marks
    found = [mark for curve in curves for mark in choose(stage, along, curve, largest)]
    label_marks(stage, found, ordinate, BLACK, bool(forces.part))
    if forces.letter in "MN":
        stage.explain("note.tension_side" if forces.letter == "M" else "note.tension_positive")
    if forces.across and stage.skeleton.flat:
        stage.explain("note.folded")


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
