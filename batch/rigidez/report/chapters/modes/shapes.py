"""The modes' shapes, drawn and in numbers."""

import numpy as np

from rigidez.analysis.results.vibration import Vibration
from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.modes.periods import chief_modes, mode_names
from rigidez.report.chapters.names import listing
from rigidez.report.chapters.placing import HALF, WIDE
from rigidez.report.chapters.symbols import dof_words
from rigidez.report.figures import mode_figure
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.plans.modes import floor_mode_figure
from rigidez.report.typeset.document import Markup, Matrix, math
from rigidez.report.typeset.numbers import denoised

_DRAWN = {"summary": 6, "standard": 6, "full": 24}  # modes; a small model or a building has twice as many
_TABULATED = 12  # modes, or ten times as many at full detail
_FEW = 30  # coordinates: up to so many, even a summary has the shapes whole


def shape_scale(report: Report, found: Vibration, rows: Ints) -> Floats:
    """Beside which a term of φ is round-off: a mode that moved all the mass alike would have 1/√m."""
    coordinates = report.results.coordinates
    turns = np.array([coordinates[k].direction[0] == "R" for k in rows.tolist()], dtype=bool)
    return 100 / np.sqrt(found.total.max() or 1.0) / np.where(turns, report.model.size or 1.0, 1.0)


def power_of(values: Floats) -> int:
    """Of ten, to take out of shapes: it suits the largest term, since the least may be of no account."""
    return 3 * int(np.floor(np.log10(np.abs(values).max(initial=0.0) or 1.0) / 3))


def floor_rows(report: Report) -> Ints:
    """The coordinates that are the floors', in the order of KL or KE; none unless each of those is a coordinate."""
    floors, place = report.results.floors, {tuple(dof): k for k, dof in enumerate(report.results.coordinates)}
    rows = [place.get(("floor", *own), -1) for own in floors.coordinates] if floors else []
    return np.array([] if -1 in rows else rows, dtype=np.intp)


def row_labels(report: Report, rows: Ints) -> list[str]:
    coordinates = report.results.coordinates
    return [Markup("{}:  {}").format(k + 1, dof_words(report, coordinates[k])) for k in rows.tolist()]


def write_shapes(report: Report, found: Vibration) -> None:
    report.section(report.say("modes.shapes.title"))
    report.lead_in(report.say("modes.shapes.method"))
    _write_numbers(report, found)
    most = _DRAWN[report.detail] * (1 + (report.whole or not found.shapes))
    drawn = chief_modes(found, min(most, max(1, report.caps.drawn // max(len(report.model.members), 1))))
    if found.shapes:
        _draw_members(report, found, drawn)
    if len(found.floors) == 3 and report.model.floors:
        _draw_floors(report, found, drawn)
    if len(drawn) < len(found):
        report.note("modes.left_out.drawings", modes=listing(report, mode_names(drawn)), count=len(found))


def _write_numbers(report: Report, found: Vibration) -> None:
    """Whole where K is; or else at the floors; or else where each mode moves most."""
    order, modes = len(found.q), chief_modes(found, _TABULATED * (10 if report.detail == "full" else 1))
    brief = report.detail == "summary" and not report.results.building
    if order <= (_FEW if brief else report.caps.order):
        rows, entry = np.arange(order), "whole"
    elif len(rows := floor_rows(report)[: 3 * report.caps.rows]):
        entry = "floors"
    else:
        moved = np.abs(found.q[:, modes]) / shape_scale(report, found, np.arange(order))[:, None]
        slides = np.array([dof.direction[0] == "U" for dof in report.results.coordinates])
        rows, entry = np.unique((moved * (slides | ~slides.any())[:, None]).round(9).argmax(axis=0)), "largest"
    heads = [report.say("modes.shapes.mode", number=name) for name in mode_names(modes)]
    caption, scale = report.say(f"modes.shapes.{entry}"), shape_scale(report, found, rows)[:, None]
    values, labels = denoised(found.q[np.ix_(rows, modes)], scale), row_labels(report, rows)
    report.show(Matrix(math("Φ"), values, labels, heads, caption=caption, scale=0.0, power=power_of(values)))
    if len(rows) < order or (order and len(modes) < len(found)):
        report.note("modes.left_out.shapes", rows=len(rows), order=order, shown=len(modes), count=len(found))


def _caption(report: Report, found: Vibration, n: int, entry: str) -> str:
    return report.say(f"modes.shapes.{entry}", number=n + 1, period=report.number(found.periods[n], digits=4))


def _draw_members(report: Report, found: Vibration, drawn: Ints) -> None:
    assert found.shapes
    on = skeleton_of(report.model)
    across = 1 if len(on.ends) > 30 and on.extent.imag < 0.3 * on.extent.real else 2
    if not on.spatial and on.extent.imag > 0.9 * on.extent.real and len(drawn) not in (1, 2, 4):
        across = 3
    width, height = report.figure_width(across), WIDE if on.large else HALF
    drawings = [
        (
            mode_figure(found.shapes(slice(n, n + 1)), 0, width, report.language, max_height=height),
            _caption(report, found, n, "figure"),
        )
        for n in drawn.tolist()
    ]
    report.figures(drawings, across)


def _draw_floors(report: Report, found: Vibration, drawn: Ints) -> None:
    """Of the modes that are mostly the floors' own movement, and not their beams'."""
    weights, _, _, radii = np.array(report.model.weights.floors).T
    UX, UY, RZ = found.floors[:, :, drawn] ** 2
    held = weights @ (UX + UY + radii[:, None] ** 2 * RZ) / report.model.gravity
    drawings = [
        (
            floor_mode_figure(report.model, found.floors[:, :, n], report.figure_width(2), report.language),
            _caption(report, found, n, "plan"),
        )
        for n in drawn[(held > 0.5) | (not found.shapes)].tolist()
    ]
    report.figures(drawings, 2)
