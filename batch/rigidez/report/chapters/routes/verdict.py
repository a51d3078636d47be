"""The end of every route: its difference from the main answer."""

from collections.abc import Mapping

from rigidez.report.chapters.checks import relative_column
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.document import Markup
from rigidez.report.typeset.pen import ACCENT, ALARM, SOUND

_ROUND_OFF = 1e-9
_PER_CONDITION = 1e-14  # what round-off may reach, for each unit of K's condition number


def fraction(report: Report, value: float) -> str:
    return relative_column(report, [value]).values[0]


def write_verdict(report: Report, differences: Mapping[str, float]) -> None:
    """The keys are entries of `routes.differs`."""
    worst = max(differences.values())
    if worst <= _ROUND_OFF:
        verdict, colour = "same", SOUND
    elif worst <= _PER_CONDITION * report.results.condition:
        verdict, colour = "conditioned", ACCENT
    else:
        verdict, colour = "different", ALARM
    parts = [report.say(f"routes.differs.{name}", by=fraction(report, value)) for name, value in differences.items()]
    report.conclusion(report.say(f"routes.verdict.{verdict}", parts=Markup("; ").join(parts)), colour)
