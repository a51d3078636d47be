"""The largest displacement by the unit-load method, as a table of the members' contributions."""

import numpy as np

from rigidez.analysis.working.routes.unit_load import LoadedSpan, UnitLoad
from rigidez.arrays import Floats
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase
from rigidez.report.chapters.routes import sizes
from rigidez.report.chapters.routes.forces import Forces
from rigidez.report.chapters.routes.verdict import write_verdict
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, bold, math
from rigidez.report.typeset.numbers import NOISE, denoised


def write_unit_load(report: Report, forces: Forces, b0: Floats | None) -> None:
    report.section(report.say("routes.unit.title"))
    found = report.working.unit_load(b0)
    if found is None:
        report.note("routes.unit.nothing_moves")
        return
    say, target, length = report.say, found.target, report.units.length
    values = {"component": symbol(target.component), "name": target.where, "case": case_phrase(report, target.case)}
    parts = [say(f"routes.unit.{target.place}", **values, x=target.at, length=length), say("routes.unit.method")]
    loads = denoised(found.Q, forces.unknowns.equations.lever)
    if b0 is not None and loads.any():
        terms = [math(f"Q_{i + 1} = {report.number(loads[i])}") for i in np.flatnonzero(loads).tolist()]
        parts.append(say("routes.unit.on_primary", loads=terms))
    elif loads.any():
        parts.append(say("routes.unit.on_real"))
    report.paragraph(Markup(" ").join([*parts, say("routes.unit.sum")]))
    extras = {
        name: value for name in ("own", "imposed") if (value := float(denoised(getattr(found, name), found.scale)))
    }
    added = {"own": " + ∫ (M^u κ + V^u γ) dx", "imposed": " + δ_u"}
    report.formula("δ = Σ P^u (f P + p_0)" + "".join(added[name] for name in extras))
    if found.span and "own" in extras:
        report.text("routes.unit.own", name=target.where)
        report.show(_span(report, found.span, found))
    if "imposed" in extras:
        report.text("routes.unit.imposed")
    report.show(_table(report, forces, found, extras))
    report.text("routes.unit.result", total=found.total, main=target.value, length=length)
    write_verdict(report, {"displacement": found.difference})


def _span(report: Report, span: LoadedSpan, found: UnitLoad) -> Table:
    length, integrals = report.units.length, np.full(span.x.shape, np.nan)
    integrals[:, 2], size = span.integrals, np.ptp(span.x)
    sheared = [
        Numbers(math("V^u"), span.shear, scale=1.0),
        Numbers(math("γ"), span.shear_strain, "rad", scale=found.scale / size / 100),
    ]
    columns = [
        Numbers(math("x"), span.x, length),
        Numbers(math("M^u"), span.moment, length, scale=size),
        Numbers(math("κ"), span.curvature, f"rad/{length}", scale=found.scale / size**2 / 100),
        *(sheared if span.shear_strain.any() else []),
        Numbers(
            report.say("routes.unit.integral"), integrals, length, scale=found.scale / 100, digits=report.style.digits
        ),
    ]
    return Table(columns, report.say("routes.unit.span", name=found.target.where), group=3)


def _table(report: Report, forces: Forces, found: UnitLoad, extras: dict[str, float]) -> Table:
    say, lever, terms = report.say, forces.unknowns.lever, found.terms
    chosen = np.flatnonzero(np.abs(found.unit) > NOISE * lever)
    rows = {say(f"routes.unit.row.{name}", name=found.target.where): value for name, value in extras.items()}
    if not forces.printed and len(chosen) > sizes.TERMS:
        ranked = chosen[np.argsort(-np.abs(terms[chosen]), kind="stable")]
        chosen, others = np.sort(ranked[: sizes.TERMS]), ranked[sizes.TERMS :]
        rows = {say("routes.unit.row.others", count=len(others)): float(terms[others].sum())} | rows
    rows[bold(say("routes.unit.row.total"))] = found.total
    force = report.scale("F", report.results.column(found.target.case))

    def column(name: str, values: Floats, scale: Floats, unit: str = "") -> Numbers:
        cells = [*denoised(values, scale)[chosen], *[np.nan] * len(rows)]
        return Numbers(math(name), cells, unit, scale=0.0, optional=True)

    columns: list[Text | Numbers] = [
        *forces.keys(chosen.tolist(), list(rows))[0 if forces.printed else 1 :],
        column("P^u", found.unit, lever),
        column("P", found.P, force * lever, forces.units("P")),
        column("f P", found.elastic, found.scale / lever / 100, forces.units("p")),
        column("p_0", found.p0, found.scale / lever / 100, forces.units("p")),
        Numbers(
            say("routes.unit.term"),
            [*terms[chosen], *rows.values()],
            report.units.length,
            scale=found.scale,
            fixed=True,
        ),
    ]
    return Table(columns, say("routes.unit.table"), total=True, fold=False)
