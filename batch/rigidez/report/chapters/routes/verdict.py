"""The end of every route: its difference from the main answer."""

from collections.abc import Mapping

from rigidez.analysis.results.checks import TOLERANCE
from rigidez.report.chapters.checks import relative_column
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.document import Markup
from rigidez.report.typeset.pen import ACCENT, ALARM, SOUND

_ROUND_OFF = 1e-9
_PER_CONDITION = 1e-14  # what round-off may reach, for each unit of a condition number


def fraction(report: Report, value: float) -> str:
    return relative_column(report, [value]).values[0]


def write_verdict(report: Report, differences: Mapping[str, float], condition: float = 1.0) -> None:
    """The keys are entries of `routes.differs`. `condition` is the route's own, where it may be worse than K's."""
    worst = max(differences.values())
    if worst <= _ROUND_OFF:
        verdict, colour = "same", SOUND
    elif worst <= max(TOLERANCE, _PER_CONDITION * max(condition, report.results.condition)):
        verdict, colour = "conditioned", ACCENT
    else:
        verdict, colour = "different", ALARM
    parts = [report.say(f"routes.differs.{name}", by=fraction(report, value)) for name, value in differences.items()]
    last = report.blocks[-1]
    last.keep_with_next = last.height < 0.2 * report.style.height  # a verdict doesn't open a page by itself
    report.conclusion(report.say(f"routes.verdict.{verdict}", parts=Markup("; ").join(parts)), colour)
