"""A building's torsion by the method of storey stiffnesses, beside the matrix result."""

import numpy as np

from rigidez.analysis.results.torsion import Torsion, torsion
from rigidez.arrays import Floats, peak
from rigidez.report import plans
from rigidez.report.chapters.building.extent import building_of, frame_rows, spaced, within
from rigidez.report.chapters.building.frames import write_by_case
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floor_tables import Quantity, case_table, floor_key, printed_columns
from rigidez.report.chapters.names import case_phrase, listing
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math

_STOREY = "buildings.storey"
_CROWDED = 14  # frames: with more, a plan needs the whole width


def write_torsion(report: Report) -> None:
    found, say = torsion(report.results), report.say
    report.section(say("buildings.torsion.title"))
    report.text("buildings.torsion.method")
    report.text("buildings.torsion.two_centres")
    _storey_stiffnesses(report, found)
    report.subheading(say("buildings.torsion.centre.title"))
    _centres(report, found)
    _plans(report, found)
    if found.defined.any():
        report.subheading(say("buildings.torsion.shares.title"))
        _shares(report, found)
        _cases(report, found)


def _per_length(report: Report) -> str:
    return f"{report.units.force}/{report.units.length}"


def _storey_stiffnesses(report: Report, found: Torsion) -> None:
    layouts, say, units = building_of(report).layouts, report.say, report.units
    derived = [layout for layout in layouts.values() if layout.storey_stiffness is None]
    parts = [say("buildings.torsion.k.derived", force=units.force) if derived else say("buildings.torsion.k.typed")]
    parts += [say("buildings.torsion.k.singular")] * any(layout.singular for layout in derived)
    parts += [say("buildings.torsion.k.skips")] * any(one.reached[-1] >= len(one.reached) for one in layouts.values())
    report.lead_in(Markup(" ").join(parts))
    if not derived:
        return
    shown = within(derived, lambda layout: len(layout.reached), report.caps.rows)
    own = [found.layouts[layout.name] for layout in shown]
    drifts = np.concatenate([storeys.drifts for storeys in own])
    columns: list[Text | Numbers] = [
        Text(say("buildings.layout"), [name for one in shown for name in [one.name] * len(one.reached)]),
        floor_key(report, np.concatenate([layout.reached for layout in shown]), _STOREY),
        Numbers(math("V"), np.concatenate([storeys.shears for storeys in own]), units.force),
        Numbers(math("Δ"), drifts, units.length, scale=0.0),
        Numbers(math("k"), np.concatenate([storeys.k for storeys in own]), _per_length(report), scale=0.0),
    ]
    report.show(Table(columns, say("buildings.torsion.k.table"), keys=2))
    if len(shown) < len(derived):
        report.note("buildings.left_out.storey_stiffnesses", shown=len(shown), count=len(derived))


def _centres(report: Report, found: Torsion) -> None:
    say, units, key = report.say, report.units, floor_key(report, range(len(found.J)), _STOREY)
    k, length, total = _per_length(report), units.length, np.nan_to_num(found.K.trace(axis1=1, axis2=2))
    report.text("buildings.torsion.centre.method")
    report.formula(
        "k_xx = Σ k c^2",
        "k_xy = Σ k c s",
        "k_yy = Σ k s^2",
        "D = k_xx k_yy − k_xy^2",
        "tan 2φ = 2 k_xy / (k_xx − k_yy)",
    )
    report.formula("e_x = (k_xx Σ k r s − k_xy Σ k r c) / D", "e_y = (k_xy Σ k r s − k_yy Σ k r c) / D")
    report.formula("ρ = r − e_x s + e_y c", "J = Σ k ρ^2", "k_[I,II] = ½ (k_xx + k_yy) ± √(¼ (k_xx − k_yy)^2 + k_xy^2)")
    sums = [
        *(
            Numbers(math(f"k_{'xy'[i]}{'xy'[j]}"), found.K[:, i, j], k, scale=total / 100)
            for i, j in ((0, 0), (0, 1), (1, 1))
        ),
        *(
            Numbers(math(f"Σ k r {name}"), found.coupling[i], units.force, scale=total * found.lever / 100)
            for i, name in enumerate("cs")
        ),
    ]
    centre, principal = say("buildings.centre_of_stiffness"), say("buildings.torsion.centre.principal")
    places = (*found.eccentricities, *found.centres)
    results = [
        *(
            Numbers(math(name), v, length, scale=found.lever, over=centre)
            for name, v in zip(("e_x", "e_y", "X_s", "Y_s"), places, strict=True)
        ),
        Numbers(math("φ"), found.principal_angle, "°", scale=1.0, over=principal),
        *(
            Numbers(math(name), v, k, over=principal)
            for name, v in zip(("k_I", "k_II"), found.principal_stiffnesses, strict=True)
        ),
        Numbers(math("J"), found.J, f"{units.moment}/rad"),
    ]
    report.show(
        Table([key, *sums], say("buildings.torsion.centre.sums")),
        Table([key, *results], say("buildings.torsion.centre.table")),
    )
    if not found.defined.all():
        names = [report.model.floors[j].name for j in np.flatnonzero(~found.defined).tolist()]
        report.note("buildings.torsion.centre.undefined", names=listing(report, names))


def _rigidity(found: Torsion, storey: int) -> tuple[Floats, list[int]]:
    """The storey's centre of rigidity, each coordinate from the first case that has it; and those cases."""
    centres = found.centres_of_rigidity[:, storey]
    columns = [int(np.isfinite(row).argmax()) for row in centres]
    return centres[[0, 1], columns], columns


def _plans(report: Report, found: Torsion) -> None:
    """Storeys whose drawings would be the same share one."""
    model, say, names = report.model, report.say, report.results.names
    by_drawing: dict[bytes, list[int]] = {}
    for j in range(len(model.floors)):
        centres = (
            np.concatenate([found.centres_of_mass[:, j], found.centres[:, j], _rigidity(found, j)[0]]) / found.lever
        )
        key = np.concatenate([centres, found.k[:, j] / (peak(np.nan_to_num(found.k[:, j])) or 1.0)])
        by_drawing.setdefault((np.round(np.nan_to_num(key, nan=-7.0), 6) + 0.0).tobytes(), []).append(j)
    groups, crowded = list(by_drawing.values()), len(model.frames) > _CROWDED
    most = len(groups) if report.detail == "full" else report.caps.sampled_cases // (1 + crowded)
    shown = [groups[k] for k in spaced(len(groups), most)]
    across = 1 if len(shown) == 1 or crowded else 2
    figures = []
    for storeys in shown:
        centre, columns = _rigidity(found, storeys[0])
        entry, floors = "many" if storeys[1:] else "one", listing(report, [model.floors[j].name for j in storeys])
        caption = say(f"buildings.figures.storey.{entry}", names=floors, unit=report.units.length)
        for axis in np.flatnonzero(np.isfinite(centre)):
            caption += " " + say(
                "buildings.figures.from_case",
                symbol=math(f"{'XY'[axis]}_r"),
                case=case_phrase(report, names[columns[axis]]),
            )
        width = report.figure_width(across)
        figures.append((plans.torsion_figure(model, found, storeys[0], centre, width, report.language), caption))
    report.figures(figures, across)
    if len(shown) < len(groups):
        report.note("buildings.left_out.plans", shown=sum(map(len, shown)), count=len(model.floors))


def _shares(report: Report, found: Torsion) -> None:
    say, length = report.say, report.units.length
    report.text("buildings.torsion.shares.method")
    report.formula(
        "v_x = k (c k_yy − s k_xy) / D", "v_y = k (s k_xx − c k_xy) / D", "v = √(v_x^2 + v_y^2)", "t = k ρ / J"
    )
    rows = frame_rows(report, (found.k > 0) & found.defined, by_storey=True)

    def column(name: str, values: Floats, unit: str = "", scale: float = 0.0) -> Numbers:
        return Numbers(math(name), values.ravel()[rows.flat], unit, scale=scale)

    columns = [
        column("k", found.k, _per_length(report)),
        column("r", found.r, length, found.lever),
        column("ρ", found.arms, length, found.lever),
        column("v_x", found.unit_shears[0], scale=0.1),
        column("v_y", found.unit_shears[1], scale=0.1),
        column("v", found.unit_largest),
        column("β", found.worst_angle, "°", 1.0),
        column("t", found.unit_torsional, f"{length}⁻¹", 0.1 / found.lever),
    ]
    report.show(Table([*rows.keys, *columns], say("buildings.torsion.shares.table"), keys=2))
    rows.left_out(report)


def _cases(report: Report, found: Torsion) -> None:
    say, units = report.say, report.units
    loaded = found.shears.any(axis=(0, 1)) | found.torques.any(axis=0)
    if not loaded.any():
        return
    rows = frame_rows(report, ((found.k > 0) | found.matrix_shears.any(axis=2)) & found.defined, by_storey=True)
    columns = printed_columns(report, len(rows.flat), loaded)
    report.subheading(say("buildings.torsion.cases.title"))
    report.text("buildings.torsion.cases.method")
    report.formula("T_s = T − e_x V_y + e_y V_x", "V_R = √(V_x^2 + V_y^2)")
    report.formula("V_d = v_x V_x + v_y V_y", "V_t = t T_s", "V_max = v V_R")
    report.show(_storey_table(report, found, columns))
    by_hand, like = found.direct + found.torsional, found.matrix_shears
    parts = (
        ("V_d", found.direct),
        ("V_t", found.torsional),
        ("V_d + V_t", by_hand),
        ("V", like),
        ("V_max", found.largest),
    )
    quantities = [
        Quantity(math(name), v.reshape(-1, v.shape[2])[rows.flat], units.force, like, digits=5) for name, v in parts
    ]
    write_by_case(report, rows, quantities, columns)
    rows.left_out(report)
    report.cases_left_out(len(columns), int(loaded.sum()))
    largest = peak(like, (0, 1))
    miss = peak(np.nan_to_num(by_hand - like) / np.where(largest > 0, largest, 1.0))
    exact = miss < 1e-8
    report.conclusion(
        say("buildings.torsion.cases.exact")
        if exact
        else say("buildings.torsion.cases.differs", share=report.number(100 * miss, digits=2))
    )


def _storey_table(report: Report, found: Torsion, columns: list[int]) -> Table:
    units, shear = report.units, np.hypot(*found.shears)
    moments = np.stack([found.torques, shear * found.lever])
    arm = np.divide(found.centre_torques, shear, out=np.full_like(shear, np.nan), where=shear > 0)
    quantities = [
        *(Quantity(math(f"V_{axis}"), found.shears[k], units.force, found.shears) for k, axis in enumerate("xy")),
        Quantity(math("V_R"), shear, units.force),
        Quantity(math("T"), found.torques, units.moment, moments),
        Quantity(math("T_s"), found.centre_torques, units.moment, moments),
        Quantity(math("e"), arm, units.length, np.full_like(arm, found.lever)),
    ]
    numbers = [quantity.column(columns) for quantity in quantities]
    return case_table(report, columns, numbers, report.say("buildings.torsion.cases.table"), _STOREY)
