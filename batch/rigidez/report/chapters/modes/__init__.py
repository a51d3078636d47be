"""The `modes` chapter: from the weights to M, and from K and M to the periods, the participation and the shapes."""

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.modes.equation import write_equation
from rigidez.report.chapters.modes.periods import write_checks, write_periods
from rigidez.report.chapters.modes.shapes import write_shapes
from rigidez.report.chapters.modes.weights import write_weights


def write_modes(report: Report) -> None:
    if not report.model.masses:
        return
    found = report.results.vibration
    report.chapter("modes", report.say("modes.title" if found else "modes.masses"))
    write_weights(report)
    if found:
        for write in (write_periods, write_shapes, write_equation, write_checks):
            write(report, found)
