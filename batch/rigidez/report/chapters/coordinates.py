"""The user's own coordinates: their working in the `solution` chapter, and their tables in `results`."""

import numpy as np

from rigidez.analysis.results.matrices import Condensed
from rigidez.analysis.working.condensation import CondensationSteps
from rigidez.report.chapters.condensing import (
    case_heads,
    stiffness_matrix,
    upper_bound,
    write_loads,
    write_steps,
)
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.document import Markup, Matrix, Table, Text, math


def write_coordinates(report: Report) -> None:
    found, steps = report.results.condensed, report.working.condensation
    if not (found and steps):
        return
    report.section(report.say("coordinates.condensation" if len(steps.kept) else "coordinates.change"))
    _definitions(report, steps, _labels(found))
    write_steps(report, steps, _labels(found), "K^*")
    _matrices(report, found)
    write_loads(report, steps, _labels(found), "K^*")


def write_coordinate_results(report: Report) -> None:
    found, steps = report.results.condensed, report.working.condensation
    if not (found and steps):
        return
    results, values = report.results, found.values
    if report.detail != "summary" and not (values.any() and report.model.combinations):
        return  # the `solution` chapter has it all
    report.section(report.say("coordinates.results"))
    if report.detail == "summary":
        _matrices(report, found)
    if values.any():
        names, cases = report.first(found.names), report.first(results.names)
        part, caption = np.s_[: len(names), : len(cases)], report.say("coordinates.values", unit=report.units.length)
        scale = steps.scale[part]
        report.show(Matrix(math("a"), values[part], names, case_heads(report, cases), caption=caption, scale=scale))
        report.cases_left_out(len(cases), len(results.names))
        if len(names) < len(values):
            report.note("coordinates.rows_left_out", shown=len(names), count=len(values))


def _labels(found: Condensed) -> list[str]:
    """A name such as 2 could pass for the number of a q, so it is set as a₂."""
    return [math(f"a_{name}") if name.isascii() and name.isdigit() and len(name) < 9 else name for name in found.names]


def _definitions(report: Report, found: CondensationSteps, every: list[str]) -> None:
    labels = report.first(every)
    report.text("coordinates.definition")
    columns = [
        Text(report.say("data.coordinates.coordinate"), labels),
        Text(report.say("coordinates.equals"), [_sum(report, found, row) for row in range(len(labels))]),
    ]
    report.show(Table(columns, report.say("coordinates.definitions")))
    if len(labels) < found.L.shape[0]:
        report.note("coordinates.rows_left_out", shown=len(labels), count=found.L.shape[0])


def _sum(report: Report, found: CondensationSteps, row: int) -> Markup:
    own = slice(*found.L.indptr[row : row + 2])
    terms = sorted(zip(found.L.indices[own].tolist(), found.L.data[own].tolist(), strict=True))
    largest, parts = max(abs(factor) for _, factor in terms), list[str]()
    for k, factor in terms:
        if (size := report.number(abs(factor), largest / 100)) != "0":
            sign = "− " if factor < 0 else "+ " * bool(parts)
            parts.append(math(f"{sign}{'' if size == '1' else size + ' '}q_{k + 1}"))
    return Markup(" ").join(parts)


def _matrices(report: Report, found: Condensed) -> None:
    labels, units, say = _labels(found), report.units.system, report.say
    K, F = found.K, found.F
    root = np.sqrt(K.diagonal())
    miss = np.abs((K @ F - np.eye(len(K))) * root / root[:, None]).max()
    report.lead_in(say("coordinates.flexibility"))
    report.show(
        stiffness_matrix(report, "K^*", K, labels, say("coordinates.K", units=units)),
        stiffness_matrix(report, "F", F, labels, say("coordinates.F", units=units)),
    )
    report.text("coordinates.inverse", miss=upper_bound(miss))
