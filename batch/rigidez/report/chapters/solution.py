"""The `solution` chapter: the solution of K q = Q."""

from math import log10

import numpy as np

from rigidez.analysis.working.forces import residuals
from rigidez.report.chapters.checks import relative_column, residual_column
from rigidez.report.chapters.condensing import case_heads
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.coordinates import write_coordinates
from rigidez.report.chapters.floors import write_floors
from rigidez.report.chapters.symbols import dof_words
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math

_SAMPLED_ROWS = 18  # of q, where it is too long


def write_solution(report: Report) -> None:
    report.chapter("solution", report.say("working.solution.title"))
    if report.model.coordinates or report.model.floors:
        report.section(report.say("working.solution.displacements"))
    if report.results.K.shape[0]:
        report.text(report.worded("working.solution.method", "solution"))
        report.formula("K q = Q")
        if report.model.second_order:
            report.lead_in(report.say("stability.solution"))
        _vectors(report)
        _accuracy(report)
    else:
        report.text("working.assembly.empty")
    write_coordinates(report)
    write_floors(report)


def _vectors(report: Report) -> None:
    results, units, cases = report.results, report.units, report.worked_cases
    order = results.K.shape[0]
    shown = order if order <= report.caps.rows else _SAMPLED_ROWS
    part = np.s_[:shown, report.extent.cases]
    levers = report.working.lever[:, None]
    numbers = [str(k + 1) for k in range(shown)]
    labels = [Markup("{}:  {}").format(k + 1, dof_words(report, results.coordinates[k])) for k in range(shown)]
    heads = case_heads(report, cases)
    of_Q, of_q = (
        (units.force, units.length) if report.bars else (f"{units.force}, {units.moment}", f"{units.length}, rad")
    )
    force, length = (results.states.scales["force"] * levers)[part], (results.states.scales["length"] / levers)[part]
    report.show(
        Matrix(
            math("Q"),
            results.Q[part],
            numbers,
            heads,
            caption=report.say("working.solution.Q", units=of_Q),
            scale=force,
        ),
        Matrix(
            math("q"),
            results.q[part],
            labels,
            heads,
            caption=report.say("working.solution.q", units=of_q),
            scale=length / 100,
        ),
    )
    if shown < order:
        report.note("working.solution.left_out", shown=shown, order=order)
    report.cases_left_out(len(cases), len(report.results.solved))


def _accuracy(report: Report) -> None:
    results, cases = report.results, report.worked_cases
    residual, size = residuals(results.K, results.q[:, report.extent.cases], results.Q[:, report.extent.cases])
    relative = np.divide(residual, size, out=np.zeros_like(size), where=size > 0)
    condition = max(results.condition, 1.0)
    lost = round(log10(condition))
    report.text("working.solution.accuracy", condition=report.number(condition, digits=2), lost=lost)
    unit = report.units.force if report.bars else f"{report.units.force}, {report.units.moment}"
    columns: list[Text | Numbers] = [
        Text(report.say("report.case_header"), cases),
        residual_column(report, residual, relative, unit),
        relative_column(report, relative),
    ]
    report.show(Table(columns, report.say("working.solution.residual")))
