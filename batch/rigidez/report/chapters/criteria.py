"""The user's own limits, each with its largest ratio."""

from collections.abc import Sequence

from rigidez.analysis.results.checks import LimitResult
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import spelt
from rigidez.report.typeset.document import Numbers, Table, Text, bold

_ON_FIRST_PAGE = 8


def write_worst_limits(report: Report) -> None:
    """For the first page: all of them, or those with the largest ratios."""
    rows = report.results.limits
    if len(rows) > _ON_FIRST_PAGE:
        worst = sorted(rows, key=lambda row: -row.ratio)[:_ON_FIRST_PAGE]
        report.show(_table(report, worst, report.say("design.limits.worst", shown=len(worst), count=len(rows))))
    elif rows:
        report.show(_table(report, rows, report.say("design.limits.title")))


def write_all_limits(report: Report) -> None:
    """Where the first page has only some."""
    if len(report.results.limits) > _ON_FIRST_PAGE:
        report.section(report.say("design.limits.title"))
        report.show(_table(report, report.results.limits, report.say("design.limits.title")))


def _table(report: Report, rows: Sequence[LimitResult], caption: str) -> Table:
    say = report.say
    verdicts = [bold(say("design.limits.exceeded")) if row.exceeded else say("design.limits.met") for row in rows]
    columns: list[Text | Numbers] = [
        Text(say("design.limits.check"), [say(f"analysis.limit_check.{row.check}") for row in rows]),
        Text(say("first.governing.where"), [spelt(row.place).text(report.language) for row in rows]),
        Text(say("design.under"), [row.case for row in rows]),
        Text(say("report.value"), [_value(report, row) for row in rows]),
        Text(say("design.limits.limit"), [_limit(report, row) for row in rows]),
        Text(say("design.limits.ratio"), [f"{row.ratio:.3f}" for row in rows]),
        Text("", verdicts),
    ]
    return Table(columns, caption, fold=False)


def _amount(report: Report, check: str, value: float) -> str:
    unit, factor = {"drift": ("%", 100.0), "stress": report.units.stress}.get(check, (report.units.length, 1.0))
    return report.number(factor * value, digits=4) + f"\N{NO-BREAK SPACE}{unit}"


def _value(report: Report, row: LimitResult) -> str:
    factor, value = row.record.factor, _amount(report, row.check, row.value)
    if factor == 1:
        return value
    return f"{factor:g} × {_amount(report, row.check, row.value / factor)} = {value}"


def _limit(report: Report, row: LimitResult) -> str:
    divisor, limit = row.record.divisor, _amount(report, row.check, row.limit)
    return f"{'H' if row.check == 'drift' else 'L'}/{divisor:g} = {limit}" if divisor else limit
