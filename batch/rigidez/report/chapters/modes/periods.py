"""The periods and the participation, which modes matter, and the checks."""

import numpy as np

from rigidez.analysis.results.vibration import TOLERANCE, Vibration
from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.checks import relative_column
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, bold, math
from rigidez.report.typeset.numbers import denoised, power_of_ten

_FIRST = 3  # modes, which are shown whatever they hold
_LISTED = 12  # modes: with more, one that only repeats a period and holds no mass is left out
_SLIGHT = 1e-7  # of the largest participation that there can be: less is round-off
_PRODUCTS = 8  # modes: up to so many, Φᵀ M Φ is printed


def moving_axes(found: Vibration) -> list[int]:
    return [axis for axis in found.axes if found.moving[axis, axis] > 1e-9 * found.total.max()]


def participation(found: Vibration) -> Floats:
    return np.where(np.abs(found.participation) > _SLIGHT * np.sqrt(found.total.max()), found.participation, 0.0)


def own_shares(found: Vibration) -> Floats:
    """Of the moving mass: (modes, X, Y and Z)."""
    shares, axes = np.zeros((len(found), 3)), moving_axes(found)
    shares[:, axes] = participation(found)[:, axes] ** 2 / found.moving.diagonal()[axes]
    return shares


def chief_modes(found: Vibration, most: int) -> Ints:
    """In order: the first few, the one that holds most along each axis, then others by what they hold."""
    shares = own_shares(found).round(6)
    leading = shares.argmax(axis=0)[shares.any(axis=0)]
    ranked = [*range(min(_FIRST, len(found))), *leading.tolist(), *np.argsort(-shares.max(axis=1), kind="stable")]
    return np.sort(list(dict.fromkeys(ranked))[:most]).astype(np.intp)


def mode_names(modes: Ints) -> list[str]:
    return [str(n + 1) for n in modes.tolist()]


def key_figure(report: Report, found: Vibration) -> Markup:
    """For the first page: the first periods, and that of the mode that holds most along each axis."""
    shares, parts = own_shares(found).round(6), []
    for n in np.union1d(np.arange(len(found))[:_FIRST], shares.argmax(axis=0)[shares.max(axis=0) > 0.1]).tolist():
        text = Markup("{}\u00a0=\u00a0{}\u00a0s").format(math(f"T_{n + 1}"), report.number(found.periods[n], digits=4))
        held = [f"{'XYZ'[k]}\u00a0{100 * shares[n, k]:.0f}\u00a0%" for k in np.flatnonzero(shares[n] > 0.1)]
        parts.append(text + f" ({', '.join(held)})" if held else text)
    return report.say("modes.key" if (shares > 0.1).any() else "modes.key_alone", periods=parts)


def period_table(report: Report, found: Vibration, modes: Ints, caption: str = "") -> Table:
    say, gamma = report.say, participation(found)[modes]
    columns: list[Text | Numbers] = [
        Text(say("modes.mode"), mode_names(modes)),
        Numbers(math("T"), found.periods[modes], "s"),
        Numbers(math("f"), 1 / found.periods[modes], "Hz"),
        Numbers(math("ω²"), found.values[modes], "s⁻²"),
    ]
    for axis in moving_axes(found):
        over, weights = say("modes.along", axis="XYZ"[axis]), report.model.gravity * gamma[:, axis] ** 2
        reached = 100 * own_shares(found)[:, axis].cumsum()[modes]
        columns += [
            Numbers(math("Γ"), gamma[:, axis], fixed=True, over=over),
            Numbers(math("W_n"), weights, report.units.force, fixed=True, over=over),
            Numbers(say("modes.periods.reached"), reached, "%", fixed=True, digits=4, over=over),
        ]
    return Table(columns, caption, fold=False)


def write_periods(report: Report, found: Vibration) -> None:
    say, model = report.say, report.model
    report.section(say("modes.periods.title"))
    report.paragraph(say(f"modes.placed.{model.project.mass or 'distributed'}") + " " + say("modes.periods.method"))
    report.formula("K φ = ω^2 M φ", "φ^T M φ = 1", "T = 2π / ω = 1 / f", "Γ = φ^T M r", "W_n = g Γ^2")
    moving = [
        say("modes.periods.weight", weight=model.gravity * found.moving[k, k], unit=report.units.force, axis="XYZ"[k])
        for k in moving_axes(found)
    ]
    if moving:
        report.lead_in(say("modes.periods.moving", weights=moving))
    listed = chief_modes(found, report.caps.rows // 5)
    if report.detail != "full" and len(found) > _LISTED:
        listed = listed[(np.diff(found.values, prepend=0.0) > 0)[listed] | participation(found)[listed].any(axis=1)]
    listed = np.union1d(listed, [len(found) - 1])
    report.show(period_table(report, found, listed, say("modes.periods.table")))
    if len(listed) < len(found):
        report.note("modes.left_out.periods", shown=len(listed), count=len(found))
    if found.complete:
        report.text("modes.periods.complete")
    if len(equal := np.flatnonzero(np.diff(found.values) == 0)):
        report.text("modes.periods.equal", modes=listing(report, mode_names(np.union1d(equal, equal + 1))))


def check_table(report: Report, found: Vibration, caption: str = "") -> Table:
    say, worst = report.say, found.checks.worst
    verdicts = [bold(say("checks.fails")) if kind in found.checks.failed else say("checks.passes") for kind in worst]
    columns = [
        Text(say("results_workbook.column.check"), [say(f"modes.checks.{kind}.name") for kind in worst]),
        Text(say("checks.residual"), [say(f"modes.checks.{kind}.residual") for kind in worst]),
        relative_column(report, list(worst.values())),
        Text(say("checks.verdict.header"), verdicts),
    ]
    return Table(columns, caption, fold=False)


def write_checks(report: Report, found: Vibration) -> None:
    say, axes, gravity, force = report.say, moving_axes(found), report.model.gravity, report.units.force
    report.section(say("modes.checks.title"))
    report.lead_in(say("modes.checks.method", tolerance=power_of_ten(round(np.log10(TOLERANCE)))))
    report.show(check_table(report, found, say("modes.checks.title")))
    held = denoised(gravity * (found.total - found.moving.diagonal()), 1e3 * gravity * found.total.max())
    columns: list[Text | Numbers] = [
        Text(say("report.direction"), ["XYZ"[axis] for axis in axes]),
        Numbers(math("Σ W_n"), gravity * (participation(found)[:, axes] ** 2).sum(axis=0), force, fixed=True),
        Numbers(say("modes.checks.moving"), gravity * found.moving.diagonal()[axes], force, fixed=True),
        Numbers(say("modes.checks.held"), held[axes], force, fixed=True),
        Numbers(say("modes.checks.total"), gravity * found.total[axes], force, fixed=True),
    ]
    shown: list[Table | Matrix] = [Table(columns, say("modes.checks.sums"), fold=False)]
    if 1 < len(found) <= _PRODUCTS:
        names, products = mode_names(np.arange(len(found))), found.checks.products.round(report.style.digits)
        shown.append(Matrix(math("Φ^T M Φ"), products, names, names))
    report.show(*shown)
