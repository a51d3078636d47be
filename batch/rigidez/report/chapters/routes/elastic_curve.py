"""Each member's elastic curve: shape functions times end displacements, plus the held member's deflection."""

import numpy as np

from rigidez.analysis.working.routes.elastic_curve import ElasticCurves
from rigidez.analysis.working.routes.equations import Equations
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import LOCAL_DISPLACEMENTS
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import member_key, spread
from rigidez.report.chapters.names import case_phrase, listing
from rigidez.report.chapters.routes import sizes
from rigidez.report.chapters.routes.verdict import write_verdict
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math
from rigidez.report.typeset.numbers import denoised

_MOST_PIECES, _MOST_POWERS = 6, 6  # of a member whose polynomials are printed


def write_elastic_curves(report: Report, main: Equations) -> None:
    report.section(report.say("routes.curve.title"))
    model, say = report.model, report.say
    stations = [0.25, 0.5, 0.75] if len(model.members) <= sizes.CURVES else [0.5]
    planes = report.working.elastic_curves(np.array(stations))
    if not planes or (report.bars and not any(denoised(curves.held, main.length).any() for curves in planes)):
        report.note("routes.curve.straight")
        return
    report.text("routes.curve.method")
    report.formula("d = φ_1 d_i + φ_2 r_i + φ_3 d_j + φ_4 r_j + d^F")
    report.text("routes.curve.hermite")
    report.formula("φ_1 = 1 − 3ξ^2 + 2ξ^3", "φ_2 = L ξ (1 − ξ)^2", "φ_3 = 3ξ^2 − 2ξ^3", "φ_4 = −L ξ^2 (1 − ξ)")
    parts = [say("routes.curve.others"), *[say("routes.curve.other_plane")] * (len(planes) > 1)]
    parts += [say("routes.curve.polynomials"), say("routes.curve.bars" if report.bars else "routes.curve.still")]
    report.paragraph(Markup(" ").join(parts))
    report.show(*(_shapes(report, curves) for curves in planes))
    shown = min(len(report.results.solved), max(1, sizes.CURVES // (len(model.members) * len(planes))), sizes.CASES)
    for case in range(shown):
        for curves in planes:
            scale = main.length[case]
            members = _bent(report, curves, case, scale)
            report.show(_sum(report, curves, case, members, scale), _polynomials(report, curves, case, members, scale))
    if shown < len(report.results.solved):
        report.note(
            report.worded("routes.cases_left_out", "routes_left_out"), shown=shown, count=len(report.results.solved)
        )
    write_verdict(report, {"curve": max(curves.difference for curves in planes)})


def _bent(report: Report, curves: ElasticCurves, case: int, scale: float) -> Ints:
    """The members of a frame that move in this plane; of a truss, those that bend."""
    terms = curves.polynomial[2 * report.bars :, :, case]
    bent = np.unique(report.states.pieces.member[denoised(terms, scale / 100).any(axis=0)])
    if report.bars:
        return bent
    ends = curves.ends[:, :, case] * np.tile([1.0, report.results.geometry.members.typical_length], 2)
    return np.union1d(bent, np.flatnonzero(denoised(ends, scale / 100).any(axis=1)))


def _name(curves: ElasticCurves) -> str:
    return symbol(LOCAL_DISPLACEMENTS[curves.plane.shear])


def _shapes(report: Report, curves: ElasticCurves) -> Table:
    """Members with the same shape functions share their rows."""
    length = report.results.geometry.members.typical_length
    scale, by_shape = np.array([1.0, length, 1.0, length]), dict[bytes, list[int]]()
    for m, values in enumerate(np.round(curves.shapes / scale, 10) + 0.0):
        by_shape.setdefault(values.tobytes(), []).append(m)
    names = [listing(report, [report.model.members[m].name for m in group]) for group in by_shape.values()]
    values = curves.shapes[[group[0] for group in by_shape.values()]]
    columns: list[Text | Numbers] = [
        Text(report.say("report.members"), spread(names, len(curves.stations))),
        Numbers(math("ξ"), np.tile(curves.stations, len(names))),
        *(Numbers(math(f"φ_{k + 1}"), values[..., k], report.units.length * (k % 2), scale=scale[k]) for k in range(4)),
    ]
    return Table(columns, report.say("routes.curve.shapes", d=_name(curves)), keys=2, group=len(curves.stations))


def _sum(report: Report, curves: ElasticCurves, case: int, members: Ints, scale: float) -> Table:
    unit = report.units.length
    lever = report.results.geometry.members.typical_length
    columns: list[Text | Numbers] = [member_key(report, members, len(curves.stations))]
    for k, values in enumerate(curves.ends[members, :, case].T):
        name = LOCAL_DISPLACEMENTS[curves.plane.moment if k % 2 else curves.plane.shear]
        cells = np.full((len(members), len(curves.stations)), np.nan)
        cells[:, 0], own = values, scale / 100 / (lever if k % 2 else 1)
        columns.append(
            Numbers(symbol(name, "ij"[k // 2]), cells, report.units.of(name), scale=own, optional=report.bars)
        )
    from_ends, held = curves.from_ends[members, :, case], curves.held[members, :, case]
    columns += [
        Numbers(math("ξ"), np.tile(curves.stations, len(members))),
        Numbers(report.say("routes.curve.from_ends"), from_ends, unit, scale=scale / 100),
        Numbers(math("d^F"), held, unit, scale=scale / 100),
        Numbers(_name(curves), from_ends + held, unit, scale=scale / 100),
    ]
    caption = report.say("routes.curve.sum", d=_name(curves), case=case_phrase(report, report.results.solved[case]))
    return Table(columns, caption, group=len(curves.stations))


def _polynomials(report: Report, curves: ElasticCurves, case: int, members: Ints, scale: float) -> Table:
    pieces, unit = report.states.pieces, report.units.length
    terms: Floats = denoised(curves.polynomial[:, :, case], scale / 100)
    simple = (np.diff(pieces.first) <= _MOST_PIECES) & ~pieces.total(terms[_MOST_POWERS:].T).any(axis=1)
    chosen = np.flatnonzero(simple[pieces.member] & np.isin(pieces.member, members))
    names = [report.model.members[pieces.member[k]].name if not pieces.rank[k] else "" for k in chosen.tolist()]
    digits = report.style.digits  # stated, so that the positions and the coefficients have their own powers of ten
    columns: list[Text | Numbers] = [
        Text(report.say("report.member"), names),
        Numbers(math("x_a"), pieces.start[chosen], unit, digits=digits),
        Numbers(math("x_b"), (pieces.start + pieces.length)[chosen], unit, digits=digits),
    ]
    for power, values in enumerate(terms[:_MOST_POWERS]):
        columns.append(Numbers(math(f"c_{power}"), values[chosen], unit, scale=0.0, optional=power > 1))
    caption = report.say(
        "routes.curve.equation", d=_name(curves), case=case_phrase(report, report.results.solved[case])
    )
    return Table(columns, caption)
