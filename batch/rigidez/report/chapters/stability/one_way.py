"""How each one-way state was found, and how to confirm it."""

from itertools import groupby

import numpy as np

from rigidez.analysis.results.one_way import OneWayStates
from rigidez.arrays import Flags, Ints, peak
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase, listing
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math
from rigidez.report.typeset.numbers import symmetric_scale

_BY_HAND = 16  # one-way members and supports: the largest G that is printed


def write_one_way(report: Report, found: OneWayStates) -> None:
    say, cases = report.say, report.extent.cases.tolist()
    report.section(say("one_way.working.search"))
    report.text("one_way.working.method")
    report.formula("F = F_0 + G g", "g ≥ 0", "F ≥ 0", "g_i F_i = 0")
    report.paragraph(
        say("one_way.working.steps") + (" " + say("one_way.working.then")) * bool(report.model.second_order)
    )
    if found.matrix is not None and len(found.matrix) <= _BY_HAND and not report.model.second_order:
        names, unit = _names(found), f"{report.units.force}/{report.units.length}"
        scale = np.maximum(symmetric_scale(found.matrix), 1e-2 * report.results.K.diagonal().max(initial=0.0))
        caption = say("one_way.working.matrix", unit=unit)
        report.show(Matrix(math("G"), found.matrix, names, names, caption=caption, scale=scale))
    report.show(steps_table(report, found, cases, say("one_way.working.table")))
    report.section(say("one_way.working.confirm"))
    parts = ["solved", *["members"] * bool(found.members), *["supports"] * bool(found.supports), "unique"]
    report.paragraph(Markup(" ").join(say(f"one_way.working.{part}") for part in parts))
    if found.members:
        report.formula("F = ±k (e − e_0) + k g")
    report.show(*(_state_table(report, found, column) for column in cases))
    report.cases_left_out(len(cases), len(report.results.solved))


def _names(found: OneWayStates) -> list[str]:
    return [*found.members, *(f"{dof.name} {dof.direction}" for dof in found.supports)]


def steps_table(report: Report, found: OneWayStates, columns: list[int], caption: str = "") -> Table:
    """A step that changes no state is left out."""
    names, say, rows = _names(found), report.say, []

    def listed(which: Flags) -> Markup:
        return listing(report, [names[i] for i in np.flatnonzero(which).tolist()], 24)

    for column in columns:
        before, final = np.zeros(len(names), dtype=bool), found.gaps[:, column] > 0
        tried = [next(same) for _, same in groupby([before, *found.steps[column]], np.ndarray.tobytes)]
        for step, out in enumerate(tried if (tried[-1] == final).all() else [*tried, final], 1):
            label = str(step) if step <= len(tried) else say("one_way.working.final")
            rows.append((report.results.names[column], label, out.sum(), listed(out & ~before), listed(before & ~out)))
            before = out
    cases, steps, counts, gone, back = zip(*rows, strict=True)
    table: list[Text | Numbers] = [
        Text(say("report.case_header"), cases),
        Text(say("one_way.working.step"), steps),
        Numbers(say("one_way.working.count"), counts),
        Text(say("one_way.working.gone"), gone),
        Text(say("one_way.working.back"), back, optional=True),
    ]
    return Table(table, caption, group=0, repeats=False, fold=False)


def _state_table(report: Report, found: OneWayStates, column: int) -> Table:
    say, units, model, count = report.say, report.units, report.model, len(found.members)
    rows: Ints = np.sort(np.argsort(found.gaps[:, column] == 0, kind="stable")[: report.caps.rows])
    members = np.array([model.member_index[found.members[i]] for i in rows[rows < count].tolist()], dtype=np.intp)
    gaps, force = found.gaps[rows, column], report.scale("N", column)
    length = float(peak(report.working.p[members, 0, column]))
    working, names, blank = report.working, _names(found), np.full(len(rows) - len(members), np.nan)
    k = working.members.k1[members, 0, 0]
    sense = np.array([1.0 if model.members[m].acts == "tension only" else -1.0 for m in members.tolist()])
    free = working.members.free_elongations[members, column] + sense * gaps[: len(members)]
    out = [say("one_way.is_slack" if i < count else "one_way.working.lifted") for i in rows.tolist()]
    where = "where" if count and found.supports else "member" if count else "support"
    columns: list[Text | Numbers] = [
        Text(say(f"one_way.working.{where}"), [names[i] for i in rows.tolist()]),
        Numbers(math("F_0"), found.two_way[rows, column], units.force, scale=force, fixed=True),
        Text("±", ["+" if way > 0 else "−" for way in sense] + [""] * len(blank), optional=True),
        Numbers(math("k"), np.r_[np.where(k, k, np.nan), blank], f"{units.force}/{units.length}", optional=True),
        Numbers(math("e"), np.r_[working.p[members, 0, column], blank], units.length, scale=length, optional=True),
        Numbers(math("e_0"), np.r_[free, blank], units.length, scale=100 * length, optional=True),
        Numbers(math("g"), gaps, units.length),
        Numbers(math("F"), found.forces[rows, column], units.force, scale=force, fixed=True),
        Text("", [word if gap else say("one_way.working.active") for word, gap in zip(out, gaps, strict=True)]),
    ]
    caption = say("one_way.working.state", case=case_phrase(report, report.results.names[column]))
    if len(rows) < len(names):
        caption = say("one_way.working.some", caption=caption, shown=len(rows), count=len(names))
    return Table(columns, caption)
