"""Floor displacements, and the drifts, shears and stiffnesses of the storeys."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rigidez.analysis.results.building import plan_size
from rigidez.analysis.results.storeys import Storeys
from rigidez.arrays import Floats, peak
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.drifts import write_drifts
from rigidez.report.chapters.floor_tables import Quantity, case_table, floor_key, printed_columns
from rigidez.report.typeset.document import Markup, Numbers, Table, math

_STOREY = "buildings.storey"


def write_storeys(report: Report) -> None:
    found, floors, say = report.results.storeys, report.results.floors, report.say
    assert floors
    report.section(say("buildings.storeys.title"))
    planar = len(floors.directions) == 1
    parts = ["drift.plane" if planar else "drift.plan", "shear.floors" if report.results.building else "shear.all"]
    by_case = report.detail != "summary" or report.extent.at_length
    parts += ["torque"] * (not planar) + ["shear.stiffness"] + ["top"] * bool(found.between.any()) if by_case else []
    report.paragraph(Markup(" ").join(say(f"buildings.storeys.{part}") for part in parts))
    if not planar and np.ptp(floors.centres, axis=1).any():
        report.text("buildings.storeys.moving_centres")
    write_drifts(report)
    if not by_case:
        return
    moves = floors.displacements.any(axis=(0, 1)) | found.shears.any(axis=(0, 1))
    columns = printed_columns(report, len(report.model.floors), moves)
    if columns:
        report.show(*_tables(report, found, columns))
    if not moves.all():
        report.text("buildings.storeys.still" if columns else "buildings.storeys.unloaded")
    report.cases_left_out(len(columns), int(moves.sum()))
    _uniform(report, found)


def _triple(
    headers: Sequence[str], values: Floats, units: Sequence[str], over: str, optional: bool = False
) -> list[Quantity]:
    """Along X, or along X and Y and about Z."""
    return [
        Quantity(header, values[k], units[k], values[:2] if k < 2 else None, over, optional)
        for k, header in enumerate(headers[: len(values)])
    ]


def _symbols(values: Floats, letter: str, third: str = "") -> list[str]:
    return [math(letter)] if len(values) == 1 else [math(letter + "_x"), math(letter + "_y"), math(third)]


def _movements(report: Report, found: Storeys) -> tuple[list[Quantity], list[Quantity], list[Quantity]]:
    """Displacements, drifts and drift ratios."""
    floors, say, units = report.results.floors, report.say, (report.units.length, report.units.length, "rad")
    assert floors
    moved = _triple(floors.directions, floors.displacements, units, say("buildings.storeys.displacement"))
    size = plan_size(report.model) if report.results.building else report.model.size
    levers = np.array([1.0, 1.0, size])
    like = peak(floors.displacements * levers[: len(moved), None, None], (0, 1))
    if not report.results.building:  # the floors of a symmetric frame stay still while its beams deflect
        like = np.maximum(like, report.states.scales["length"])

    def judged(quantities: list[Quantity], height: float = 1.0) -> list[Quantity]:
        return [replace(q, like=like / (100 * lever * height)) for q, lever in zip(quantities, levers, strict=False)]

    drifts = _symbols(found.drifts, "Δ", "Δ_θ")
    ratios = [name + math("/h") for name in drifts]
    return (
        judged(moved),
        judged(_triple(drifts, found.drifts, units, say("buildings.storeys.drift.header"))),
        judged(_triple(ratios, found.drift_ratios, ("", ""), say("buildings.storeys.drift.ratio")), size),
    )


def _shears(report: Report, values: Floats, over: str) -> list[Quantity]:
    return _triple(
        _symbols(values, "V", "T"), values, (report.units.force, report.units.force, report.units.moment), over
    )


def _tables(report: Report, found: Storeys, columns: list[int]) -> list[Table]:
    say, units = report.say, report.units
    of_forces, spans = (units.force, units.force, units.moment), bool(found.between.any())
    loads = [
        quantity
        for name in ("at_floor", "between", "supports")
        for quantity in _triple(
            ("FX", "FY", "MZ"), getattr(found, name), of_forces, say(f"buildings.storeys.{name}"), True
        )
    ]
    shears = _shears(report, found.top, say("buildings.storeys.at_top")) if spans else []
    shears += _shears(
        report, found.shears, say("buildings.storeys.at_foot" if spans else "buildings.storeys.shear.header")
    )
    over, per_length = say("buildings.storeys.stiffness"), [f"{units.force}/{units.length}"] * 2
    stiffness = _triple(_symbols(found.stiffness, "k"), found.stiffness, per_length, over, True)
    moved = [quantity.column(columns) for group in _movements(report, found) for quantity in group]
    applied, carried = ([quantity.column(columns) for quantity in group] for group in (loads, shears))
    carried += [replace(quantity.column(columns, fixed=False), scale=0.0) for quantity in stiffness]
    groups = [("movements", moved), ("forces", applied + carried)]
    if sum(bool(quantity.values.any()) for quantity in loads) + len(carried) > 10:
        groups[1:] = [("loads", applied), ("forces", carried)]
    return [case_table(report, columns, numbers, say(f"buildings.storeys.table.{name}")) for name, numbers in groups]


def _uniform(report: Report, found: Storeys) -> None:
    """The heights, and the stiffnesses that no load case affects."""
    units, count, say = report.units, len(found.heights), report.say
    columns = [Numbers(math("h"), found.heights, units.length)]
    if found.uniform_drifts is not None and found.uniform_stiffness is not None:
        drifts, stiffness = _symbols(found.drifts, "Δ", "Δ_θ"), _symbols(found.drifts, "k", "k_θ")
        of_drifts = [f"{units.length}/{units.force}"] * 2 + [f"rad/({units.moment})"]
        of_stiffness = [f"{units.force}/{units.length}"] * 2 + [f"{units.moment}/rad"]
        columns.append(Numbers(say("buildings.storeys.carried"), np.arange(count, 0, -1)))
        columns += map(Numbers, drifts, found.uniform_drifts, of_drifts)
        columns += map(Numbers, stiffness, found.uniform_stiffness, of_stiffness)
        entry = "plane" if len(found.drifts) == 1 else "plan"
        report.lead_in(say(f"buildings.storeys.uniform.{entry}", force=units.force, moment=units.moment))
    caption = say("buildings.storeys.table.uniform" if columns[1:] else "buildings.storeys.table.heights")
    report.show(Table([floor_key(report, range(count), _STOREY), *columns], caption))
