"""Which drawings each chapter has, at what size, and their captions."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rigidez.analysis.results.ranges import Range
from rigidez.analysis.results.ranges import envelope as range_of
from rigidez.arrays import Sparse
from rigidez.report import figures
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.diagrams import chosen_diagrams, diagram, largest_first, legible, most_views, worth_drawing
from rigidez.report.chapters.names import case_phrase
from rigidez.report.chapters.placing import HALF, TALLEST, WIDE, Drawing, flow, in_rows, oblique, place, sized
from rigidez.report.chapters.symbols import symbol
from rigidez.report.chapters.view_titles import name_tables, reading, titled
from rigidez.report.figures.acting import by_view
from rigidez.report.figures.forces import Forces, diagrams
from rigidez.report.figures.loads import acting_figure
from rigidez.report.figures.names import Names
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.structure import outline_figure, view_figure
from rigidez.report.figures.views import View, alike, outline, views_of

_NAMES, _FEW_NAMES, _LOADS = 60.0, 46.0, 34.0  # the length that a member needs for these labels


def overview(report: Report, height: float) -> None:
    drawing = figures.structure_figure(report.model, report.width, report.language, labels=False, max_height=height)
    report.figures([(drawing, report.say("report.figures.overview"))])


def structure(report: Report) -> None:
    model, say = report.model, report.say
    count, whole, caption = len(model.members), skeleton_of(model), say("report.figures.structure")
    if model.kind.name == "grid" and count:
        plan = partial(view_figure, Names([outline(model)]))
        in_rows(report, [Drawing(plan, caption + " " + say("figures.view.plan"))], 1, TALLEST if count > 60 else 360)
    elif views := views_of(model):
        _numbered_views(report, views)
    else:
        height = HALF if count <= 8 and not whole.spatial else WIDE * (1.4 if whole.spatial else 1.2)
        drawing = figures.structure_figure(model, report.width, report.language, max_height=height)
        report.figures([(drawing, caption)])
        if whole.spatial and count:
            _outlines(report, drawing.crowded)


def _outlines(report: Report, named: bool) -> None:
    """A plan and, unless it is large, two elevations. The plan has the names if the isometric lacks some."""
    sides = {"plan": None} if skeleton_of(report.model).large else {"plan": None, "front": 0, "side": 1}
    seen = {name: outline(report.model, right) for name, right in sides.items()}
    plan = seen["plan"]
    captions = {name: report.say(f"figures.view.{name}") for name, view in seen.items() if view.extent}
    drawings = [Drawing(partial(outline_figure, seen[name]), text, 3, 190) for name, text in captions.items()]
    if (
        named
        and not plan.large
        and len(np.unique(np.round(plan.points[:, :2] / plan.usual, 1), axis=0)) == len(plan.points)
    ):
        drawings[0] = Drawing(partial(view_figure, Names([plan])), drawings[0].caption, 1, TALLEST)
    flow(report, drawings)


def _numbered_views(report: Report, views: Sequence[View]) -> None:
    groups = [Names(group) for group in alike(views, View.same_shape)]
    key = outline(report.model)
    drawings = [Drawing(partial(outline_figure, key), report.say("figures.view.key"), 3, 190, 2)]
    for names in groups:
        caption = titled(report, report.say("figures.view.numbered"), names.views) + reading(report, names)
        room = _NAMES if len(names.members) > 12 else _FEW_NAMES
        drawings.append(sized(report, partial(view_figure, names), caption, names.views[0], room, 96))
    flow(report, drawings)
    report.show(*(table for names in groups for table in name_tables(report, names)))


def _affordable(report: Report, drawings_each: int) -> int:
    return report.caps.drawn // (max(len(report.model.members), 1) * drawings_each)


def loads(report: Report, cases: Sequence[str]) -> None:
    shown = cases[
        : min(
            _affordable(report, 4),
            report.caps.cases(len(report.model.members)),
        )
    ]
    if shown and len(report.model.case_names) > 1:
        report.subheading(report.say("data.loads.drawings"))
    units = f"{report.units.force}, {report.units.length}"
    drawings, most, left_out = [], 2 * most_views(report), 0
    for name in shown:
        caption, groups = (
            report.say("report.figures.loads", case=case_phrase(report, name), units=units),
            by_view(report.model, name),
        )
        left_out += len(groups[most:])
        for group in groups[:most]:
            text = titled(report, caption, [own.on for own in group])
            draw, on = partial(acting_figure, group[0]), group[0].on
            drawings.append(sized(report, draw, text, on, _LOADS, 76) if on.flat else oblique(draw, text, on))
    place(report, drawings)
    if left_out:
        report.note("figures.left_out.loads", count=left_out)
    if len(shown) < len(cases):
        report.note("report.left_out.load_drawings", shown=len(shown), count=len(cases))


def freedoms(report: Report) -> None:
    if report.whole and 0 < report.results.K.shape[0] <= report.caps.order:
        height = HALF if len(report.model.members) <= 8 else 1.3 * WIDE
        drawing = figures.dof_figure(report.results, report.width, report.language, max_height=height)
        report.figures([(drawing, report.say("report.figures.freedoms"))])


def pattern(report: Report, K: Sparse) -> None:
    report.figures([(figures.pattern_figure(K, report.figure_width(2)), report.say("report.figures.pattern"))])


def _only_source(report: Report, column: int, quantity: str) -> tuple[int, float] | None:
    """The one load case that bends a truss's bars in a combination, whose diagram would be that case's again."""
    bent = report.bars and quantity != "N" and column < len(report.results.names)
    return report.states.multiple(column, quantity) if bent else None


def case(report: Report, column: int, found: Sequence[str], brief: bool = False) -> None:
    """The deflected shape and the diagrams; in `brief`, only the main diagram, on the view where it is largest."""
    results, name = report.results, report.results.labels[column]
    before = (report.extent.drawn < column).sum() + sum(other < column for other in report.extent.ranged)
    if before >= max(_affordable(report, 2), 1):
        report.text("figures.left_out.case")
        return
    phrase = case_phrase(report, name)
    drawings: list[Drawing] = []
    if column < len(results.names) and results.states.scales["length"][column] > 0:
        caption = report.say("report.figures.deflected", case=phrase)
        drawings.append(oblique(partial(figures.deflected_figure, results, name), caption, skeleton_of(report.model)))
    if not legible(report):  # the envelope has its diagrams
        in_rows(report, drawings, 1, WIDE)
        return
    bounds = range_of(results.outcomes, np.array([column]))
    wanted = worth_drawing(report, bounds, found)
    if brief:
        _in_brief(report, drawings, diagrams(results, bounds, wanted), phrase)
        return
    plain = len(drawings) + ("N" in found)
    for quantity in [name for name, on in wanted.items() if on.any()]:
        if source := _only_source(report, column, quantity):
            factor, under = source[1], case_phrase(report, results.names[source[0]])
            report.lead_in(report.say("report.figures.multiple", symbol=symbol(quantity), factor=factor, case=under))
            del wanted[quantity]
    drawings += [
        diagram(report, own, "report.figures.diagram", case=phrase) for own in chosen_diagrams(report, bounds, wanted)
    ]
    place(report, drawings, plain)


def _in_brief(report: Report, drawings: list[Drawing], every: Sequence[Forces], phrase: str) -> None:
    """The largest diagram, with its other part if it has two."""
    ranked = [forces for letter in ("NM" if report.bars else "MNT") for forces in largest_first(every, letter)]
    for part in (forces for forces in every if ranked and forces.goes_with(ranked[0])):
        group = [forces for forces in every if forces is part or part.same(forces)]
        drawings.append(diagram(report, group, "report.figures.diagram", case=phrase))
    whole = skeleton_of(report.model)
    if whole.in_space:
        flow(
            report,
            [d._replace(height=380 if k else 260, tries=0) for k, d in enumerate(drawings)],
        )
    elif whole.extent.imag > 0.3 * whole.extent.real:
        in_rows(report, drawings, 2, WIDE)
    else:
        in_rows(report, drawings, 1, 150)


def envelope(report: Report, bounds: Range, found: Sequence[str], group: str = "") -> None:
    """`group` names the combinations that the range is of, where they are not all."""
    key = "report.figures.group_envelope" if group else "report.figures.envelope"
    drawings = [
        diagram(report, own, key, group=group)
        for own in chosen_diagrams(report, bounds, worth_drawing(report, bounds, found))
    ]
    place(report, drawings)
