"""The `earthquakes` chapter: from the weights or the modes to each base shear, so that it can be found by hand."""

from operator import attrgetter

import numpy as np

from rigidez.analysis.results.earthquakes import Earthquake, Response
from rigidez.arrays import Ints
from rigidez.model import Seismic
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floor_tables import floor_key
from rigidez.report.chapters.names import case_title
from rigidez.report.plans.spectrum import spectrum_figure
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math

_BY_HAND = 12  # modes


def write_earthquakes(report: Report) -> None:
    found, say = list(report.results.seismic.values()), report.say
    if not found:
        return
    report.chapter("earthquakes", say("earthquakes.title"))
    report.lead_in(say("earthquakes.weight", level=found[0].shaken.base + 0.0, unit=report.units.length))
    report.show(overview_table(report, say("earthquakes.overview")))
    static, modal = ([one for one in found if bool(one.response) is kind] for kind in (False, True))
    if static:
        report.section(say("earthquakes.static.title"))
        report.text("earthquakes.static.method")
        report.formula("V = C W", "F = V w h^k / Σ w h^k")
        if any(one.shaken.eccentricities.any() for one in static):
            report.text("earthquakes.static.torsion")
    for one in static:
        row = one.shaken.row
        caption = say("earthquakes.static.table", case=row.name, C=float(row.coefficient or 0), k=float(row.exponent))
        report.show(static_table(report, one, caption))
    if modal:
        _write_spectra(report, modal)
    for one in modal:
        assert one.response
        report.section(case_title(report, one.shaken.row.name))
        _write_response(report, one, one.response)


def _direction(row: Seismic) -> str:
    return row.direction or f"{row.angle:g}°"


def overview_table(report: Report, caption: str = "") -> Table:
    say, found, force = report.say, list(report.results.seismic.values()), report.units.force
    rows = [one.shaken.row for one in found]
    methods = [f"{row.spectrum}, {row.rule}" if row.spectrum else say("earthquakes.static.short") for row in rows]
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), [row.name for row in rows]),
        Text(say("report.direction"), [_direction(row) for row in rows]),
        Text(say("earthquakes.method"), methods),
        Numbers(say("earthquakes.factor"), [row.factor if row.spectrum else None for row in rows], optional=True),
        Numbers(math("C"), [row.coefficient for row in rows], optional=True),
        Numbers(math("W"), [one.weight for one in found], force, optional=True),
        Numbers(say("earthquakes.scale"), [one.scale if one.response else None for one in found], optional=True),
        Numbers(say("earthquakes.base_shear"), [one.base_shear for one in found], force),
        Numbers(math("V/W"), [one.base_shear / one.weight if one.weight else None for one in found], optional=True),
    ]
    return Table(columns, caption, fold=False)


def static_table(report: Report, found: Earthquake, caption: str = "") -> Table:
    """A row for each height that has weight, from the top down; then the sums."""
    shaken, units, say = found.shaken, report.units, report.say
    own = np.flatnonzero(shaken.w)
    _, first, level = np.unique(-np.round(shaken.h[own] / shaken.h.max(), 6), return_index=True, return_inverse=True)
    w, whk, forces = (np.bincount(level, values[own]) for values in (shaken.w, shaken.whk, shaken.forces))
    floors, names = shaken.floor[own[first]], [*(floor.name for floor in report.model.floors), ""]
    e, nothing = np.append(shaken.eccentricities, 0.0)[floors], [np.nan]
    columns: list[Text | Numbers] = [
        Text(say("report.floor") if names[1:] else "", [*(names[j] for j in floors.tolist()), "Σ"]),
        Numbers(math("h"), np.append(shaken.h[own[first]], nothing), units.length),
        Numbers(math("w"), np.append(w, w.sum()), units.force, fixed=True),
        Numbers(math("w h^k"), np.append(whk, whk.sum()), fixed=True),
        Numbers(math("F"), np.append(forces, forces.sum()), units.force, fixed=True),
        Numbers(say("earthquakes.storey_shear"), np.append(forces.cumsum(), nothing), units.force, fixed=True),
        Numbers(math("e"), np.append(e, nothing), units.length, optional=True),
        Numbers(math("e F"), np.append(e * forces, e @ forces), units.moment, fixed=True, optional=True),
    ]
    return Table(columns, caption, total=True, fold=False)


def _write_spectra(report: Report, modal: list[Earthquake]) -> None:
    say, periods = report.say, modal[0].response.periods if modal[0].response else np.zeros(0)
    report.section(say("earthquakes.spectra.title"))
    for name in dict.fromkeys(str(one.shaken.row.spectrum) for one in modal):
        T, Sa = np.array(report.model.spectrum(name)).T
        drawing = spectrum_figure(T, Sa, periods, min(report.width, 440.0), report.language)
        report.figures([(drawing, say("earthquakes.spectra.figure", name=name))])
        shown, digits = len(report.first(T.tolist())), report.typed_digits
        points = [
            Numbers(math("T"), T[:shown], "s", digits=digits),
            Numbers(math("S_a"), Sa[:shown], "g", digits=digits),
        ]
        report.show(Table(points, say("earthquakes.spectra.table", name=name), keys=0))
        report.input_left_out(shown, len(T))
    report.text("earthquakes.spectra.modal")
    report.formula("Γ = φ^T M r", "W_n = g Γ^2", "V_n = W_n S_a", "y = Γ S_a g / ω^2")
    report.text("earthquakes.spectra.combined")
    report.formula("R^2 = Σ_i Σ_j ρ_ij R_i R_j")
    for rule in dict.fromkeys(one.shaken.row.rule for one in modal):
        report.text(f"earthquakes.spectra.{rule}")
        if rule == "CQC":
            report.formula("ρ_ij = 8 ζ^2 (1 + β) β^[3/2] / [(1 − β^2)^2 + 4 ζ^2 β (1 + β)^2]", "β = T_i / T_j")


def modes_table(report: Report, found: Response, modes: Ints, caption: str = "") -> Table:
    force, weights = report.units.force, found.effective_weights
    shares = 100 * weights.cumsum() / (found.moving_weight or np.nan)
    columns: list[Text | Numbers] = [
        Text(report.say("earthquakes.mode"), [str(n + 1) for n in modes.tolist()]),
        Numbers(math("T"), found.periods[modes], "s"),
        Numbers(math("S_a"), found.accelerations[modes], "g"),
        Numbers(math("Γ"), found.participation[modes]),
        Numbers(math("W_n"), weights[modes], force, fixed=True),
        Numbers(report.say("earthquakes.reached"), shares[modes], "%", fixed=True, digits=4),
        Numbers(math("V_n"), found.base_shears[modes], force, fixed=True),
        Numbers(math("y"), found.amplitudes[modes]),
    ]
    return Table(columns, caption, fold=False)


def _write_response(report: Report, earthquake: Earthquake, found: Response) -> None:
    say, row, shears, force = report.say, earthquake.shaken.row, found.base_shears, report.units.force
    if not shears.any():
        report.text("earthquakes.response.nothing")
        return
    ranked = np.argsort(-shears, kind="stable")[: np.count_nonzero(shears)]
    listed, main = np.sort(ranked[: report.caps.rows // 5]), np.sort(ranked[:_BY_HAND])
    values = {"factor": float(row.factor), "direction": _direction(row), "weight": found.moving_weight, "unit": force}
    report.lead_in(say("earthquakes.response.modes", **values))
    report.show(modes_table(report, found, listed, say("earthquakes.response.table", case=row.name)))
    if len(listed) < len(shears):
        entry = "idle" if len(listed) == len(ranked) else "lesser"
        report.text(f"earthquakes.response.{entry}", count=len(shears) - len(listed))
    numbers, rho = [str(n + 1) for n in main.tolist()], found.correlation[np.ix_(main, main)]
    if (rho != np.eye(len(main))).any():
        caption = say(f"earthquakes.response.{row.rule}", damping=float(row.damping))
        report.show(Matrix(math("ρ"), np.round(rho, 5), numbers, numbers, caption=caption))
    _write_base_shear(report, earthquake, found, main)
    if report.model.floors and found.storey_shears.any():
        _write_storeys(report, earthquake, found, main)


def _write_base_shear(report: Report, earthquake: Earthquake, found: Response, main: Ints) -> None:
    V, row, unit = found.base_shears[main], earthquake.shaken.row, report.units.force
    squares, whole = float(V @ V), float(V @ found.correlation[np.ix_(main, main)] @ V)
    terms = Markup(" + ").join(f"{report.number(value)}²" for value in V.tolist())
    values = {"terms": terms, "squares": squares, "cross": report.number(whole - squares, whole), "unit": unit}
    parts = [report.say("earthquakes.response.sum", shear=whole**0.5, **values)]
    if len(main) < np.count_nonzero(found.base_shears):
        parts.append(report.say("earthquakes.response.all", count=len(main), shear=earthquake.own_shear, unit=unit))
    if row.coefficient:
        entry = f"scaled.{row.scale}" if earthquake.scale > 1 else "enough"
        least = {"C": float(row.coefficient), "W": earthquake.weight, "least": earthquake.least_shear}
        parts.append(report.say(f"earthquakes.response.{entry}", scale=earthquake.scale, unit=unit, **least))
    report.conclusion(Markup(" ").join(parts))


def _write_storeys(report: Report, earthquake: Earthquake, found: Response, main: Ints) -> None:
    say, units, name = report.say, report.units, earthquake.shaken.row.name
    down = np.arange(len(report.model.floors))[::-1]
    floors, numbers = [report.model.floors[j].name for j in down], [str(n + 1) for n in main.tolist()]
    shears = found.storey_shears[down][:, main]
    report.lead_in(say("earthquakes.storeys.method"))
    by_mode, scale = {"F": np.diff(shears, axis=0, prepend=0.0), "V": shears}, np.abs(shears).max()
    captions = {key: say(f"earthquakes.storeys.{key}", unit=units.force) for key in by_mode}
    report.show(*(Matrix(math(k), v, floors, numbers, caption=captions[k], scale=scale) for k, v in by_mode.items()))
    if not np.allclose(found.storey_shears[0], found.base_shears, rtol=0, atol=1e-6 * scale):
        report.text("earthquakes.storeys.below")
    if found.torques.any():
        report.text("earthquakes.storeys.torsion")
    before, after = say("earthquakes.storeys.before"), say("earthquakes.storeys.after")
    columns: list[Text | Numbers] = [
        floor_key(report, down),
        Numbers(math("V"), found.combined(found.storey_shears)[down], units.force, fixed=True, over=before),
    ]
    if found.torques.any():
        parts = ("F", found.floor_forces, units.force), ("e", found.eccentricities, units.length)
        for symbol, values, unit in (*parts, ("e F", found.torques, units.moment)):
            columns.append(Numbers(math(symbol), values[down], unit, fixed=True, over=before))
    column, results = report.results.place[name], report.results
    for symbol, key, use, unit, factor in (
        ("u", "floors.displacements", "displacements", units.length, 1),
        ("Δ/h", "storeys.drift_ratios", "displacements", "%", 100),
        ("V", "storeys.top", "forces", units.force, 1),
    ):
        sizes = factor * results.largest(attrgetter(key), use)[:2, down, column]
        for axis, values in zip("XY", sizes, strict=False):
            header, scale = math(f"{symbol[0]}_{axis}{symbol[1:]}"), float(np.nan_to_num(sizes).max())
            columns.append(Numbers(header, values, unit, scale=scale, fixed=True, digits=4, optional=True, over=after))
    report.show(Table(columns, say("earthquakes.storeys.table", case=name), fold=False))
