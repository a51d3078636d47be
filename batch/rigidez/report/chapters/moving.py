"""The `moving` chapter: loads that have no one place."""

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.patterns import write_patterns
from rigidez.report.chapters.traffic import write_traffic


def write_moving(report: Report) -> None:
    patterns, traffic = report.results.patterns, report.results.traffic
    if not (patterns or traffic):
        return
    report.chapter("moving", report.say("patterns.chapter"))
    if patterns:
        write_patterns(report)
    if traffic:
        write_traffic(report, traffic)
