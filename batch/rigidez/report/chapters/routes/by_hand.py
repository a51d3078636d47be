"""The solver by hand: Gauss elimination, band and skyline storage, and Gauss-Seidel sweeps."""

import numpy as np

from rigidez.analysis.working.routes.by_hand import (
    CONVERGED,
    MOST_SWEEPS,
    SETTLED,
    Elimination,
    Sweeps,
    gauss,
    gauss_seidel,
)
from rigidez.analysis.working.routes.equations import Equations
from rigidez.analysis.working.routes.storage import Storage
from rigidez.arrays import Floats
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase
from rigidez.report.chapters.routes import sizes
from rigidez.report.chapters.routes.forces import numbered
from rigidez.report.chapters.routes.verdict import fraction, write_verdict
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math
from rigidez.report.typeset.numbers import common_power, denoised, number, power_of_ten, symmetric_scale
from rigidez.report.typeset.pen import ACCENT, SOUND

_SWEEPS_SHOWN = (1, 2, 3, 4, 5, 10, 20, 50, 100, 200)


def _one_case(report: Report, main: Equations, route: str) -> Equations | None:
    """Opens a route's section. None where it is too large to work."""
    report.section(report.say(f"routes.{route}.title"))
    if len(main.q) > sizes.WORKED_ORDER:
        report.note("routes.not_solved", order=len(main.q), most=sizes.WORKED_ORDER)
        return None
    report.text(f"routes.{route}.method", case=case_phrase(report, report.results.solved[main.liveliest]))
    return main.of_case(main.liveliest)


def _units(report: Report) -> str:
    return f"{report.units.force}, {report.units.length}" if report.bars else report.units.system


def write_gauss(report: Report, main: Equations) -> None:
    if (own := _one_case(report, main, "gauss")) is None:
        return
    report.formula("m_i = K_ik / K_kk", "K′_ij = K_ij − m_i K_kj", "Q′_i = Q_i − m_i Q_k")
    printed = len(own.q) <= sizes.BY_HAND
    found = gauss(own, steps=printed)
    if printed:
        _write_steps(report, own, found)
    back = report.say("routes.gauss.back")
    report.paragraph(report.say("routes.gauss.rows") + " " + back if printed else back)
    report.formula("q_i = (Q′_i − Σ K′_ij q_j) / K′_ii")
    if printed:
        report.show(_back_substitution(report, own, found))
    else:
        report.note("routes.gauss.too_large", order=len(own.q), most=sizes.BY_HAND)
    write_verdict(report, {"q": found.difference})


def _write_steps(report: Report, own: Equations, found: Elimination) -> None:
    K, numbers = own.K.toarray(), numbered(len(own.q))
    scale = np.column_stack([symmetric_scale(K), own.force * own.lever])
    power = 0 if 0.1 <= K.max() < 1e7 else common_power(K, report.style.digits)  # the same at every step

    def augmented(name: str, values: Floats, first: int, caption: str) -> Matrix:
        rest = numbers[first:]
        heads = [*rest, math("Q′" if first else "Q")]
        own_scale = scale[first:, first:]
        return Matrix(name, values, rest, heads, caption=caption, scale=own_scale, divide=(0, len(rest)), power=power)

    report.show(augmented("", np.hstack([K, own.Q]), 0, report.say("routes.gauss.start", units=_units(report))))
    items = []
    for k, reduced in enumerate(found.reduced):
        pivot = found.upper[k, k]
        multipliers = denoised(found.multipliers[k + 1 :, k], scale[k + 1 :, k] / pivot)
        terms = [math(f"m_{k + 2 + i} = {report.number(m)}") for i, m in enumerate(multipliers.tolist()) if m]
        caption = report.say("routes.gauss.step" if terms else "routes.gauss.idle", k=k + 1, pivot=pivot, terms=terms)
        items.append(augmented("", reduced, k + 1, caption))
    report.show(*items)


def _back_substitution(report: Report, own: Equations, found: Elimination) -> Table:
    force, length, size = (own.force * own.lever)[::-1], (own.length / own.lever / 100)[::-1], len(own.q)
    columns: list[Text | Numbers] = [
        Text(math("i"), numbered(size)[::-1]),
        Numbers(math("Q′_i"), found.upper[::-1, size], scale=force),
        Numbers(math("Σ K′_ij q_j"), found.known[::-1], scale=force),
        Numbers(math("K′_ii"), found.upper.diagonal()[::-1], scale=0.0),
        Numbers(math("q_i"), found.q[::-1], scale=length, factored=True),
        Numbers(report.say("routes.gauss.main"), own.q[::-1], scale=length, factored=True),
        Text(report.say("report.unit"), [report.units.of(dof.direction) for dof in report.results.coordinates[::-1]]),
    ]
    return Table(columns, report.say("routes.gauss.table", units=_units(report)), fold=False)


def write_storage(report: Report, main: Equations) -> None:
    report.section(report.say("routes.storage.title"))
    found, order = Storage(main), len(main.q)
    width, skyline = found.half_bandwidth, int(found.heights.sum())
    report.text("routes.storage.band", order=order, full=order * order, width=width, band=order * width)
    if order <= sizes.BY_HAND:
        root = np.sqrt(main.K.diagonal())
        scale = 1e-2 * root[:, None] * np.pad(root, (0, width))[np.add.outer(np.arange(order), np.arange(width))]
        heads, caption = [math(f"i + {k}" if k else "i") for k in range(width)], report.say("routes.storage.table")
        report.show(
            Matrix("", found.band, numbered(order), heads, caption=caption + f" ({_units(report)})", scale=scale)
        )
    report.text("routes.storage.skyline", skyline=skyline)
    if order <= sizes.BY_HAND:
        report.show(_skyline(report, found))
    elif order <= sizes.WORKED_ORDER:
        report.note("routes.storage.too_large", most=sizes.BY_HAND)
    if order <= sizes.WORKED_ORDER:
        write_verdict(report, found.differences)
    else:
        report.note("routes.storage.not_solved", most=sizes.WORKED_ORDER)


def _skyline(report: Report, found: Storage) -> Table:
    say, scale = report.say, symmetric_scale(found.equations.K.toarray())
    columns = np.split(found.skyline, found.diagonals[1:])
    terms = [
        ";  ".join(report.number(v, scale[j - up, j]) for up, v in enumerate(column))
        for j, column in enumerate(columns)
    ]
    return Table(
        [
            Text(say("routes.storage.column"), numbered(len(columns))),
            Numbers(say("routes.storage.height"), found.heights),
            Numbers(say("routes.storage.address"), found.diagonals + 1),
            Text(say("routes.storage.terms"), terms),
        ],
        say("routes.storage.vector", units=_units(report)),
        fold=False,
    )


def write_gauss_seidel(report: Report, main: Equations) -> None:
    if (own := _one_case(report, main, "seidel")) is None:
        return
    report.formula("q_i = (Q_i − Σ_[j≠i] K_ij q_j) / K_ii")
    report.text("routes.seidel.stop", settled=power_of_ten(round(np.log10(SETTLED))), most=MOST_SWEEPS)
    found = gauss_seidel(own)
    shown = [*(sweep for sweep in _SWEEPS_SHOWN if sweep < len(found.q)), len(found.q)]
    report.show(_sweep_table(report, own, found, np.array(shown) - 1))
    report.blocks[-1].keep_with_next = True  # a verdict doesn't open a page by itself
    values = {"count": len(found.q), "by": fraction(report, found.differences[-1])}
    values["limit"] = power_of_ten(round(np.log10(CONVERGED)))
    if found.converged:
        report.conclusion(report.say("routes.seidel.converged", **values), SOUND)
        return
    outlook = report.say("routes.seidel.hopeless")
    if found.needed:
        needed = number(float(f"{found.needed:.2g}") if found.needed > 1000 else found.needed, 7)
        outlook = report.say("routes.seidel.outlook", gain=number(100 * (1 - found.rate), 2), needed=needed)
    parts = [report.say("routes.seidel.not_converged", **values), outlook, report.say("routes.seidel.harmless")]
    report.conclusion(Markup(" ").join(parts), ACCENT)


def _sweep_table(report: Report, own: Equations, found: Sweeps, shown: np.ndarray) -> Table:
    """With the displacements themselves, and the direct solution below them, if they are few."""
    say, whole = report.say, len(own.q) <= sizes.BY_HAND
    sweeps = [str(k + 1) for k in shown.tolist()] + [say("routes.gauss.main")] * whole
    columns: list[Text | Numbers] = [Text(say("routes.seidel.sweep"), sweeps)]
    rows, scales = np.vstack([found.q[shown], own.q.T]), own.length / own.lever / 100
    for i, dof in enumerate(report.results.coordinates if whole else ()):
        columns.append(Numbers(math(f"q_{i + 1}"), rows[:, i], report.units.of(dof.direction), scale=scales[i]))
    for name, values in (("change", found.changes), ("difference", found.differences)):
        texts = [fraction(report, value) for value in values[shown].tolist()]
        columns.append(Text(say(f"routes.seidel.{name}"), texts + [""] * whole))
    return Table(columns, say("routes.seidel.table"), total=whole, fold=False)
