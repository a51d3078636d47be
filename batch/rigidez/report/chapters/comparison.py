"""The last chapter, for a file that carries its program's internal forces: theirs against ours."""

import numpy as np

from rigidez.analysis.results.comparison import Comparison, compare
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import INTERNAL_FORCES
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Numbers, Table, Text
from rigidez.report.typeset.numbers import fixed


def write_comparison(report: Report) -> None:
    found = compare(report.results)
    if found is None:
        return
    report.chapter("comparison", report.say("comparison.title"))
    program = report.model.source.program or report.say("comparison.program")
    counts = {"points": len(found.x), "members": len(found.worst_points), "cases": len(set(found.columns.tolist()))}
    report.text("comparison.method", program=program, **counts)
    _write_forces(report, found)
    report.text("comparison.causes")
    if found.turned.any():
        names = [report.model.members[m].name for m in np.sort(found.members[found.worst_points[found.turned]])]
        report.note("comparison.turned", members=listing(report, names))
    _write_members(report, found)


def _write_forces(report: Report, found: Comparison) -> None:
    say, forces = report.say, np.arange(len(INTERNAL_FORCES))
    points = found.relative.round(9).argmax(axis=0)
    columns: list[Text | Numbers] = [
        Text(say("comparison.force"), [symbol(name) for name in INTERNAL_FORCES]),
        Text(say("report.unit"), [report.units.of(name) for name in INTERNAL_FORCES]),
        Numbers(say("comparison.largest"), _shown(found, found.largest, forces), digits=4),
        *_places(report, found, points),
        *_values(report, found, points, forces),
        _percent(say("comparison.difference"), found.relative[points, forces]),
    ]
    report.show(Table(columns, say("comparison.by_force"), fold=False))
    worst = found.worst_points[0]
    values = {
        "percent": fixed(100 * found.relative[worst].max(), 2),
        "force": symbol(INTERNAL_FORCES[found.relative[worst].argmax()]),
        "member": report.model.members[found.members[worst]].name,
    }
    report.conclusion(say("comparison.worst", **values) if values["percent"] != "0" else say("comparison.same"))


def _write_members(report: Report, found: Comparison) -> None:
    points = found.worst_points[: report.caps.rows]
    forces, shares = found.relative[points].argmax(axis=1), found.by_member(found.relative)[: len(points)]
    member, *place = _places(report, found, points)
    columns: list[Text | Numbers] = [
        member,
        *(_percent(symbol(name), shares[:, k]) for k, name in enumerate(INTERNAL_FORCES)),
        Text(report.say("comparison.force"), [symbol(INTERNAL_FORCES[k]) for k in forces]),
        *place,
        *_values(report, found, points, forces),
    ]
    caption = report.say("comparison.by_member", force=report.units.force, moment=report.units.moment)
    report.show(Table(columns, caption, fold=False))
    if len(points) < len(found.worst_points):
        rest = fixed(100 * found.relative[found.worst_points[len(points)]].max(), 2)
        report.note("comparison.left_out", shown=len(points), count=len(found.worst_points), percent=rest)


def _places(report: Report, found: Comparison, points: Ints) -> list[Text | Numbers]:
    return [
        Text(report.say("report.member"), [report.model.members[m].name for m in found.members[points]]),
        Text(report.say("report.case_header"), [report.results.names[column] for column in found.columns[points]]),
        Numbers(symbol("x"), found.x[points], report.units.length, digits=4, fixed=True),
    ]


def _values(report: Report, found: Comparison, points: Ints, forces: Ints) -> list[Numbers]:
    sources = {"theirs": found.theirs, "ours": found.ours}
    return [
        Numbers(report.say(f"comparison.{name}"), _shown(found, values[points, forces], forces), digits=4)
        for name, values in sources.items()
    ]


def _shown(found: Comparison, values: Floats, forces: Ints) -> Floats:
    """Without the other program's round-off."""
    return np.where(np.abs(values) > 1e-6 * found.scales[forces], values, 0.0)


def _percent(header: str, shares: Floats) -> Numbers:
    """To two decimals."""
    hundredths = np.round(1e4 * shares)
    return Numbers(header, hundredths / 100, "%", fixed=True, digits=len(f"{hundredths.max():.0f}"))
