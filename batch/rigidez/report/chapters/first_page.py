"""The `first` chapter: the title block, drawing, governing results, verdict, warnings and contents."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.results.governing import Governing
from rigidez.analysis.results.weights import weights
from rigidez.model import Phrase, Problem
from rigidez.report.chapters import drawings
from rigidez.report.chapters.building.data import write_plan
from rigidez.report.chapters.checks import failed_modes, write_verdict
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.criteria import write_worst_limits
from rigidez.report.chapters.drifts import storey_values
from rigidez.report.chapters.modes.periods import key_figure
from rigidez.report.chapters.names import case_phrase, listing, spelt
from rigidez.report.chapters.stability import stability_figures
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.blocks import BODY, SMALL, Block, PageBreak, Paragraph
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, bold
from rigidez.report.typeset.fields import Fields
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.headings import Contents, Heading
from rigidez.report.typeset.markup import width_of
from rigidez.report.typeset.pages import report_date
from rigidez.report.typeset.pen import ACCENT, ALARM, CAUTION, QUIET
from rigidez.version import __version__

PROGRAM = f"Rigidez {__version__}"

_DRAWING_HEIGHTS = (120.0, 150.0, 400.0)  # the least, the least that the contents may leave it, the most
_MOST_WARNINGS, _MOST_GROUPS = 40, 6


def title_of(report: Report) -> str:
    return report.model.project.title or report.model.source.name or report.structure_name


def write_first_page(report: Report, warnings: Sequence[Problem]) -> None:
    """It comes first, but is written last: the drawing takes the room that the rest and the contents leave."""
    body, headings = list(report.blocks), list(report.headings)
    report.blocks.clear()
    report.headings.clear()
    failed = not all(check.passed for check in report.results.checks) or failed_modes(report)
    if failed:
        write_verdict(report)
    for problem in warnings:
        if problem.code in ("near_mechanism", "low_buckling_factor"):
            lead, colon, rest_of_it = _message(report, problem).partition(":")
            report.conclusion(bold(lead + colon) + rest_of_it, ALARM)
    _title_block(report)
    report.chapter("first", report.say("first.title"))
    report.paragraph(_description(report))
    place = len(report.blocks)
    write_worst_limits(report)
    report.show(_governing(report))
    if others := list(report.extent.governing)[_MOST_GROUPS:]:
        report.note("results.envelope.left_out", names=listing(report, others))
    if (
        len(report.model.kind.coordinates) > 1
        and report.model.project.structure != "grid"
        and not report.results.building
    ):
        remark = report.say("first.governing.of_nodes" if report.bars else "first.governing.components")
        report.blocks.append(Paragraph(remark, report.width, SMALL, colour=QUIET, align=0.5))
    _key_figures(report)
    if not failed:
        write_verdict(report)
    _warnings(report, warnings)
    report.headings += headings
    contents = [Heading(report.say("first.contents"), report.width, 2), Contents(report.headings, report.width)]
    rest = report.blocks[place:]
    height = _drawing_height(
        report.style.height - _height(report.blocks) - 26, _height(contents), report.model.kind.coordinates == "XYZ"
    )
    del report.blocks[place:]
    (write_plan if report.results.building else drawings.overview)(report, height)
    report.blocks += [*rest, *contents, PageBreak(unless_free=0.4), *body]


def _height(blocks: Sequence[Block]) -> float:
    return sum(block.space_before + block.height for block in blocks)


def _drawing_height(room: float, contents: float, large: bool) -> float:
    """A `large` drawing, of a space structure, pushes the contents to the next page sooner."""
    least, fair, most = _DRAWING_HEIGHTS
    return min(max(room - contents if room - contents >= fair + 100 * large else room, least), most)


def _title_block(report: Report) -> None:
    project, source, say, title = report.model.project, report.model.source, report.say, title_of(report)
    size = 20.0 if width_of(title, 20.0, BOLD) <= report.width else 15.0 if len(title) <= 300 else BODY
    report.blocks += [
        Paragraph(say("first.kind", detail=say(f"first.detail.{report.detail}")), report.width, 10.0, colour=QUIET),
        Paragraph(title, report.width, size, font=BOLD, colour=ACCENT, space_before=2.0),
    ]
    rows = [
        [
            ("job", project.job, 3),
            ("client", project.client, 3),
            ("revision", project.revision, 1),
            ("date", f"{report_date()}", 1),
        ],
        [("author", project.author, 3), ("checker", project.checker, 3), ("program", PROGRAM, 2)],
    ]
    if source.name or source.sha256:
        rows.append(
            [
                ("workbook", source.name + (f" ({source.program})" if source.program else ""), 3),
                ("hash", source.sha256, 5),
            ]
        )
    report.blocks += [
        Fields([(say(f"first.fields.{name}"), text, share) for name, text, share in row], report.width, first=not k)
        for k, row in enumerate(rows)
    ]


def _description(report: Report) -> Markup:
    model, say = report.model, report.say
    counts = (
        {"floors": model.floors, "frames": model.frames}
        if report.results.building
        else {"nodes": model.nodes, "members": model.members}
    )
    sizes = {name: len(table) for name, table in counts.items()} | {"freedoms": report.results.K.shape[0]}
    sizes |= {"cases": len({*model.case_names, *model.ranged_cases} - {model.stand_in})} | (
        {"combinations": len(model.expanded_combinations)} if model.expanded_combinations else {}
    )
    parts = [
        say(f"first.counts.{name}.{'one' if count == 1 else 'many'}", count=count) for name, count in sizes.items()
    ]
    units = [report.units.force, report.units.length] if report.bars else report.units.system
    key = "stability.description" if model.second_order else "first.description"
    text = say(key, structure=report.structure_name, counts=parts, units=units)
    more = {"stability.first.buckling": model.project.buckling_modes, "one_way.first": model.acts_one_way}
    return Markup(" ").join([text, *(say(key) for key, due in more.items() if due)])


def _governing(report: Report) -> Table:
    """By group of combinations, so that forces and displacements each come from those that are used for them."""
    say, groups = report.say, list(report.extent.governing.items())[:_MOST_GROUPS]
    rows = [(group, kind, g) for group, found in groups for kind, g in found.items()]
    everything = say("first.governing.all") if len(groups) > 1 else ""
    columns: list[Text | Numbers] = [
        Text(say("data.combinations.group"), [group or everything for group, _, _ in rows], optional=True),
        Text(
            say("first.governing.largest"),
            [say(f"first.governing.{'base_shear' if g.place == 'frame' else kind}") for _, kind, g in rows],
        ),
        Text("", [symbol(g.component) for _, _, g in rows]),
        Numbers(say("report.value"), [g.value for _, _, g in rows], scale=0.0),
        Text(say("report.unit"), [getattr(report.units, g.dimension) for _, _, g in rows]),
        Text(say("first.governing.where"), [_where(report, g) if g.value else "" for _, _, g in rows]),
        Text(say("first.governing.under"), [case_phrase(report, g.case) if g.value else "" for _, _, g in rows]),
    ]
    grouped = any(group for group, _ in groups)
    return Table(columns, say("first.governing.table"), group=0 if grouped else 1, repeats=False, fold=False)


def _key_figures(report: Report) -> None:
    """Where they apply: the members' weight, the periods, the base shear, and the largest drift."""
    results, say, force, parts = report.results, report.say, report.units.force, list[str]()
    weighed = [] if results.building else [row.weight for row in weights(results.geometry)]
    if any(weighed):
        entry = "weight" if all(weight is not None for weight in weighed) else "some_weight"
        parts.append(say(f"first.key.{entry}", value=report.number(sum(filter(None, weighed)), digits=4), unit=force))
    if results.vibration:
        parts.append(key_figure(report, results.vibration))
    for name, earthquake in list(results.seismic.items())[:4]:
        value = report.number(earthquake.base_shear, digits=4)
        parts.append(say("earthquakes.key", case=name, value=value, unit=force))
    if report.model.floors:
        found = storey_values(report)
        for k in () if results.seismic else np.flatnonzero(found.shear.size[:, 0]).tolist():
            value, case = report.number(found.shear.size[k, 0], digits=4), results.labels[found.shear.case[k, 0]]
            parts.append(say("first.key.shear", axis="XY"[k], value=value, unit=force, case=case))
        if (drifts := np.nan_to_num(found.column.size)).any():
            at = np.unravel_index(drifts.argmax(), drifts.shape)
            where = say(f"report.at.{'frame' if results.building else 'node'}", name=found.where[at])
            values = {"storey": report.model.floors[int(at[1])].name, "case": results.labels[found.column.case[at]]}
            parts.append(say("first.key.drift", value=report.number(100 * drifts[at], digits=3), where=where, **values))
    if parts := parts + stability_figures(report):
        report.paragraph(Markup(" ").join(parts))


def _where(report: Report, result: Governing) -> Markup:
    parts = [report.say("report.at.frame", name=result.frame)] if result.frame else []
    parts.append(report.say(f"report.at.{result.place}", name=result.where))
    if result.at is not None and not report.bars:
        parts.append(report.say("first.governing.at", x=report.number(result.at, digits=4), unit=report.units.length))
    return Markup(", ").join(parts)


def _message(report: Report, problem: Problem) -> str:
    return spelt(Phrase(problem.key, problem.values)).text(report.language)


def _warnings(report: Report, warnings: Sequence[Problem]) -> None:
    """One of each kind comes first, so that a long run of one kind hides no other."""
    if not warnings:
        report.text("first.no_warnings")
        return
    firsts = {id(problem) for problem in {p.code: p for p in reversed(warnings) if p.code != "more_problems"}.values()}
    ordered = sorted(warnings, key=lambda problem: id(problem) not in firsts)
    shown = ordered if report.detail == "full" else ordered[: max(_MOST_WARNINGS, len(firsts))]
    for problem in shown:
        lead = bold(
            report.say("first.warning_at", place=problem.place) if problem.place else report.say("first.warning")
        )
        text = lead + " " + _message(report, problem)
        report.blocks.append(Paragraph(text, report.width, BODY - 1, bar=CAUTION, space_before=3.0))
    if len(shown) < len(warnings):
        report.note("first.more_warnings", count=len(warnings) - len(shown))
