"""The `moving` chapter: loads that have no one place."""

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.patterns import write_patterns


def write_moving(report: Report) -> None:
    if not report.results.patterns:
        return
    report.chapter("moving", report.say("patterns.chapter"))
    write_patterns(report)
