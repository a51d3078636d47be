"""Which drawings each chapter has, at what size, and their captions."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from rigidez.analysis.results.ranges import Range
from rigidez.arrays import Sparse
from rigidez.report import figures
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase
from rigidez.report.chapters.result_rows import quantities
from rigidez.report.chapters.symbols import symbol
from rigidez.report.figures.skeleton import skeleton_of

Drawing = tuple[Callable[..., Any], str]  # what draws it, given a width, a language and a max_height; and its caption

_WIDE, _HALF = 300.0, 215.0  # the greatest height of a drawing across the page, and of one of two side by side
_LEGIBLE = (2000, 600)  # members, in a plane and in space
_CROWDED, _FEW = 30, 12  # members: with more, a drawing needs the whole width; and even a plain one of a framework


def _place(report: Report, drawings: Sequence[Drawing], plain: int = 0) -> None:
    """Two across where the structure is simple or tall, and one where it is crowded or long.

    The first `plain` drawings have few labels, so a small framework's may share a row too.
    """
    table = report.results.geometry.members
    spans = table.points.max(axis=0) - table.points.min(axis=0)
    width, height = (spans[0] + spans[1], spans[2] + spans[1] / 2) if report.model.kind.up == "Z" else spans[:2]
    count = len(table.length)
    tall = height > 1.3 * width
    across = 2 if tall or (count <= _CROWDED and (count <= 2 or height > (0.2 if count <= 6 else 0.3) * width)) else 1
    framework = skeleton_of(report.model).framework
    paired = len(drawings) - (count > 8 and len(drawings) % 2)  # one left over gets the whole width
    if across == 1:
        paired = 0
    elif framework and not tall:
        paired = 2 if plain >= 2 and count <= _FEW else 0
    _draw(report, drawings[:paired], 2, _WIDE if tall and (framework or count > 10) else _HALF)
    _draw(report, drawings[paired:], 1, _WIDE)


def _draw(report: Report, drawings: Sequence[Drawing], across: int, most: float) -> None:
    size = {"width": report.figure_width(across), "language": report.language, "max_height": most}
    report.figures([(draw(**size), caption) for draw, caption in drawings], across)


def overview(report: Report, height: float) -> None:
    drawing = figures.structure_figure(
        report.model, report.width, report.language, labels=False, views=False, max_height=height
    )
    report.figures([(drawing, report.say("report.figures.overview"))])


def structure(report: Report) -> None:
    kind = report.model.kind
    height = (
        _HALF
        if len(report.model.members) <= 8 and kind.up != "Z"
        else _WIDE * (1.7 if "Z" in kind.coordinates else 1.2)
    )
    drawing = figures.structure_figure(report.model, report.width, report.language, max_height=height)
    report.figures([(drawing, report.say("report.figures.structure"))])


def _affordable(report: Report, drawings_each: int) -> int:
    return report.limits.drawn // (max(len(report.model.members), 1) * drawings_each)


def loads(report: Report, cases: Sequence[str]) -> None:
    shown = cases[
        : min(
            _affordable(report, 4),
            report.limits.cases(len(report.model.members)),
        )
    ]
    if shown and len(report.model.case_names) > 1:
        report.subheading(report.say("data.loads.drawings"))
    units = f"{report.units.force}, {report.units.length}"
    captions = [report.say("report.figures.loads", case=case_phrase(report, case), units=units) for case in shown]
    _place(
        report, [(partial(figures.load_figure, report.model, c), text) for c, text in zip(shown, captions, strict=True)]
    )
    if len(shown) < len(cases):
        report.note("report.left_out.load_drawings", shown=len(shown), count=len(cases))


def freedoms(report: Report) -> None:
    if report.whole and 0 < report.results.K.shape[0] <= report.limits.order:
        height = _HALF if len(report.model.members) <= 8 else 1.3 * _WIDE
        drawing = figures.dof_figure(report.results, report.width, report.language, max_height=height)
        report.figures([(drawing, report.say("report.figures.freedoms"))])


def pattern(report: Report, K: Sparse) -> None:
    report.figures([(figures.pattern_figure(K, report.figure_width(2)), report.say("report.figures.pattern"))])


def _legible(report: Report) -> bool:
    """Whether diagrams of all the members can be told apart on a page."""
    return len(report.model.members) <= _LEGIBLE[report.model.kind.coordinates == "XYZ"]


def cases_drawn(report: Report, count: int) -> int:
    """How many of the first `count` cases and combinations are drawn. It says what is left out."""
    drawn = _affordable(report, 1 + len(report.components) if _legible(report) else 2)
    if not _legible(report):
        report.note("report.left_out.governing_diagrams")
    if 0 < drawn < count:
        report.note("report.left_out.diagrams", shown=drawn)
    return drawn


def _quantity(report: Report, name: str) -> str:
    kind = {"N": "axial", "V": "shear", "T": "torque", "M": "moment"}[name[0]]
    return report.say(f"report.figures.of.{kind}", symbol=symbol(name), unit=report.units.of(name))


def _diagrams(report: Report, names: Sequence[str]) -> list[str]:
    """In a truss, the shear in the bars is left to the tables."""
    return [name for name in names if _legible(report) and name[0] not in ("dV" if report.bars else "d")]


def _diagram(report: Report, column: int, quantity: str) -> Drawing:
    name = report.results.names[column]
    caption = report.say("report.figures.diagram", case=case_phrase(report, name), what=_quantity(report, quantity))
    return partial(figures.diagram_figure, report.results, name, quantity), caption


def governing(report: Report) -> None:
    """Of a model too large for every diagram: the axial force and the larger moment, each where it is largest."""
    if _legible(report):
        return
    extremes, columns = report.states.extremes, report.results.enveloped[""]
    found, drawings = quantities(report, columns), []
    for letter in "N" if report.bars else "NM":
        sizes = {q: np.maximum(extremes[q].max, -extremes[q].min)[columns].max(axis=1) for q in found if q[0] == letter}
        if sizes:
            name, size = max(sizes.items(), key=lambda item: item[1].max())
            drawings.append(_diagram(report, int(columns[size.argmax()]), name))
    if drawings:
        report.section(report.say("results.governing_diagrams"))
    _draw(report, drawings, 1, 1.2 * _WIDE)


def _only_source(report: Report, column: int, quantity: str) -> tuple[int, float] | None:
    """The one load case that bends a truss's bars in a combination, whose diagram would be that case's again."""
    return report.states.multiple(column, quantity) if report.bars and quantity != "N" else None


def case(report: Report, column: int, found: Sequence[str], brief: bool = False) -> None:
    results, name = report.results, report.results.names[column]
    drawings: list[Drawing] = []
    if results.states.scales["length"][column] > 0:
        caption = report.say("report.figures.deflected", case=case_phrase(report, name))
        drawings.append((partial(figures.deflected_figure, results, name), caption))
    plain = len(drawings) + ("N" in found)
    for quantity in _diagrams(report, found)[-1:] if brief else _diagrams(report, found):
        if (source := _only_source(report, column, quantity)) is None:
            drawings.append(_diagram(report, column, quantity))
            continue
        factor, under = source[1], case_phrase(report, results.names[source[0]])
        report.lead_in(report.say("report.figures.multiple", symbol=symbol(quantity), factor=factor, case=under))
    _place(report, drawings, plain)


def envelope(report: Report, bounds: Range, found: Sequence[str], group: str = "") -> None:
    """`group` names the combinations that the range is of, where they are not all."""
    draw = partial(figures.envelope_figure, report.results, bounds)
    key = "report.figures.group_envelope" if group else "report.figures.envelope"
    _place(
        report,
        [(partial(draw, q), report.say(key, what=_quantity(report, q), group=group)) for q in _diagrams(report, found)],
    )
