"""The `checks` chapter: equilibrium as a whole and at the joints, and work against energy."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from rigidez.analysis.results.building import plan_size
from rigidez.analysis.results.checks import TOLERANCE, Check, balanced_components
from rigidez.model.structures import FORCES
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import spread
from rigidez.report.typeset.document import Numbers, Table, Text, bold
from rigidez.report.typeset.markup import quiet
from rigidez.report.typeset.numbers import number, power_of_ten
from rigidez.report.typeset.pen import ALARM, SOUND

_ROUND_OFF = -12  # the power of ten below which a relative residual is just that


def write_checks(report: Report) -> None:
    report.chapter("checks", report.say("checks.title"))
    report.text(report.worded("checks.method", "checks"), tolerance=power_of_ten(round(np.log10(TOLERANCE))))
    write_verdict(report)
    names, worst = report.results.solved, dict.fromkeys(report.results.solved, 0.0)
    for check in report.results.checks:
        worst[check.case] = max(worst[check.case], 0.0 if check.passed else check.relative)
    worked = set(report.extent.cases.tolist())
    ranked = sorted(range(len(names)), key=lambda k: (-worst[names[k]], k not in worked))
    cases = sorted(report.first(ranked) if report.extent.at_length else ranked[: len(worked)])
    if len(cases) < len(names):
        report.note(report.worded("checks.left_out", "checks_left_out"), shown=len(cases), count=len(names))
    found = {(check.kind, check.case): check for check in report.results.checks}
    for kind, write in (("equilibrium", _overall), ("joint", _joints), ("energy", _energy)):
        report.section(report.say(f"checks.{kind}.title"))
        write(report, cases, [found[kind, names[k]] for k in cases])


def failed_modes(report: Report) -> list[str]:
    """The kinds of the modes' checks that fail."""
    found = report.results.vibration
    return found.checks.failed if found else []


def write_verdict(report: Report) -> None:
    checks, modes = report.results.checks, report.results.vibration
    failed = [check for check in checks if not check.passed]
    if failed:
        kinds = [report.say(f"checks.{kind}.name") for kind in dict.fromkeys(check.kind for check in failed)]
        report.conclusion(
            report.say("checks.verdict.failed", failed=len(failed), count=len(checks), kinds=kinds), ALARM
        )
    if of_modes := [report.say(f"vibration.check.{kind}") for kind in failed_modes(report)]:
        report.conclusion(report.say("modes.verdict.failed", kinds=of_modes), ALARM)
    if not (failed or of_modes):
        residuals = [*(check.relative for check in checks), *(modes.checks.worst.values() if modes else ())]
        key = "modes.verdict.passed" if modes else "checks.verdict.passed"
        report.conclusion(report.say(key, count=len(residuals), worst=relative_text(max(residuals))), SOUND)


def relative_text(value: float) -> str:
    return f"<\u00a0{power_of_ten(_ROUND_OFF)}" if value < 10.0**_ROUND_OFF else number(value, 2) or "∞"


def relative_column(report: Report, relative: ArrayLike, rows: int = 1) -> Text:
    """Each on the last of its `rows`."""
    texts = [relative_text(value) for value in np.ravel(relative).tolist()]
    return Text(report.say("checks.relative"), spread(texts[::-1], rows)[::-1])


def residual_column(report: Report, residual: ArrayLike, relative: ArrayLike, unit: str) -> Numbers:
    values = np.where(np.asarray(relative) < 10.0**_ROUND_OFF, 0.0, residual)
    return Numbers(report.say("checks.residual"), values, unit, scale=0.0, digits=3)


def _judged(report: Report, checks: Sequence[Check], rows: int = 1) -> list[Text]:
    words = [report.say("checks.passes") if check.passed else bold(report.say("checks.fails")) for check in checks]
    verdicts = Text(report.say("checks.verdict.header"), spread(words[::-1], rows)[::-1])
    return [relative_column(report, [check.relative for check in checks], rows), verdicts]


def _case_key(report: Report, checks: Sequence[Check], rows: int = 1) -> Text:
    return Text(report.say("report.case_header"), spread([check.case for check in checks], rows))


def _overall(report: Report, cases: list[int], checks: list[Check]) -> None:
    say, building = report.say, report.results.building
    balance = report.results.balance
    parts = {"loads": balance.loads, "frames" if building else "reactions": balance.reactions}
    parts |= {} if balance.couples is None else {"couples": balance.couples}
    rows, size = np.stack([*parts.values(), np.sum(list(parts.values()), axis=0)], axis=-1)[:, cases], len(parts) + 1
    force = np.abs(rows[:3]).max(axis=(0, 2)) if building else report.states.scales["force"][cases]
    moment = np.maximum(np.abs(rows[3:]).max(axis=(0, 2)), force * report.model.size)
    if building:  # under a torque alone, the frames' shears cancel
        force = np.maximum(force, moment / plan_size(report.model))
    terms = [say(f"checks.equilibrium.{term}") for term in (*parts, "sum")]
    columns: list[Text | Numbers] = [_case_key(report, checks, size), Text("", terms * len(cases))]
    for c in balanced_components(report.model):
        scale = (force if c < 3 else moment).repeat(size)
        columns.append(Numbers(FORCES[c], rows[c].ravel(), report.units.of(FORCES[c]), scale=scale, fixed=True))
    method = "building" if building else "line" if report.model.kind.up is None else "method"
    report.text(f"checks.equilibrium.{method if balance.couples is None else 'deformed'}")
    report.show(Table([*columns, *_judged(report, checks, size)], say("checks.equilibrium.table"), keys=2, group=size))
    if balance.held_idle:
        report.note("checks.equilibrium.idle")


def _joints(report: Report, cases: list[int], checks: list[Check]) -> None:
    say = report.say
    real = [check.relative >= 10.0**_ROUND_OFF for check in checks]
    places = [say(f"report.at.{check.place}", name=check.name) for check in checks]
    residuals = [
        number(c.residual, 3) + f" {report.units.of(c.component)}" if shown else quiet("0")
        for c, shown in zip(checks, real, strict=True)
    ]
    columns = [
        _case_key(report, checks),
        Text(say("checks.joint.worst"), places),
        Text(say("report.direction"), [check.component for check in checks]),
        Text(say("checks.residual"), residuals),
    ]
    report.text("checks.joint.building" if report.results.building else "checks.joint.method")
    report.show(Table([*columns, *_judged(report, checks)], say("checks.joint.table")))


def _energy(report: Report, cases: list[int], checks: list[Check]) -> None:
    say, energy, unit = report.say, report.results.balance.energy, report.units.moment
    scale = energy.scale[cases]
    work = {
        "with_floors" if name == "node_loads" and report.model.all_floor_loads else name: v
        for name, v in energy.work.items()
    }

    def side(terms: dict[str, np.ndarray], total: str) -> list[Numbers]:
        parts = [
            Numbers(say(f"checks.energy.terms.{name}"), v[cases], unit, scale=scale, optional=True)
            for name, v in terms.items()
        ]
        return [*parts, Numbers(say(total), np.sum(list(terms.values()), axis=0)[cases], unit, scale=scale)]

    if "geometric" in energy.strain:
        report.text("stability.energy")
    report.text("checks.energy.method")
    report.formula(
        "W = ½ Σ F u + ½ Σ R δ − ½ ∫ (N ε_0 + M κ_0) dx",
        "U = ½ ∫ (N^2/EA + M^2/EI + V^2/GA_v + T^2/GJ) dx + ½ Σ P^2/k"
        + " + ½ ∫ N v′^2 dx" * ("geometric" in energy.strain),
        leads=True,
    )
    residual = residual_column(report, [c.residual for c in checks], [c.relative for c in checks], unit)
    key = _case_key(report, checks)
    report.show(
        Table([key, *side(work, "checks.energy.W")], say("checks.energy.work")),
        Table(
            [key, *side(energy.strain, "checks.energy.U"), residual, *_judged(report, checks)],
            say("checks.energy.strain"),
        ),
    )
