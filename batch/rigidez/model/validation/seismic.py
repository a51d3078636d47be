"""Spectra and earthquakes. What only the masses or the modes can tell is refused by the analysis."""

from collections import defaultdict
from itertools import pairwise

from rigidez.model.fields import field_types
from rigidez.model.model import RECORDS
from rigidez.model.records import Case, Floor, Member, Seismic, SpectrumPoint, Support
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown
from rigidez.model.validation.properties import check_signs

MOST_G = 3.0  # few elastic spectra go higher, and all but the mildest in m/s² do
_WITH_SPECTRUM = ("factor", "scale", "rule", "damping")


def check_seismic(context: Context) -> None:
    tables, found = context.tables, context.found
    _check_spectra(context)
    if not tables.every(Seismic):
        return
    check_alone(context, {row.name for row in tables.sound(Seismic)}, "seismic.other_loads")
    for row in tables.sound(Seismic):
        good = check_signs(row, found, positive=("factor", "coefficient", "damping"), or_zero=("exponent",))
        if good and _check_direction(context, row):
            _check_method(context, row)
            _check_eccentricity(context, row)
            _check_twin(context, row)


def _check_spectra(context: Context) -> None:
    tables, found = context.tables, context.found
    spectra: dict[str, list[SpectrumPoint]] = defaultdict(list)
    for point in tables.sound(SpectrumPoint):
        if check_signs(point, found, or_zero=("period", "acceleration")):
            spectra[point.name].append(point)
    used = {row.spectrum for row in tables.sound(Seismic)}
    for name, points in spectra.items():
        for before, point in pairwise(sorted(points, key=lambda point: point.period)):
            if point.period == before.period and point.acceleration != before.acceleration:
                found.error("spectrum.period_twice", point, "period", period=float(point.period))
        highest = max(points, key=lambda point: point.acceleration)
        if highest.acceleration > MOST_G:
            found.warning("spectrum_units", highest, "acceleration", value=float(highest.acceleration))
        elif not highest.acceleration:
            found.error("spectrum.zero", highest, "acceleration")
        if name not in used and tables.is_sound(*tables.every(Seismic)):
            found.warning("unused_spectrum", points[0], "name")


def check_alone(context: Context, names: set[str], key: str) -> None:
    """These cases take no other loads, and give no mass."""
    tables = context.tables
    for table in RECORDS.values():
        if (kind := field_types(table).get("case")) and kind.refers_to == "case":
            for record in tables.sound(table):
                if record.case in names:
                    context.found.error(key, record, "case", name=shown(record.case))
    for case in tables.sound(Case):
        if case.self_weight and case.name in names:
            context.found.error(key, case, "self_weight", name=shown(case.name))


def _check_direction(context: Context, row: Seismic) -> bool:
    axes = "XY" if context.is_building else [name[1] for name in context.kind.directions if name[0] == "U"]
    in_plan = context.is_building or context.is_space
    if (row.direction is None) == (row.angle is None):
        context.found.error("seismic.one_direction", row, "direction")
    elif not (row.direction in axes if row.direction else in_plan):
        key = "seismic.direction.in_plan" if in_plan else "seismic.direction.axes"
        context.found.error(key, row, "direction", structure=context.structure, axes=list(axes))
    else:
        return True
    return False


def _is_vertical(context: Context, row: Seismic) -> bool:
    return not context.is_building and row.direction is not None and row.direction == context.kind.up


def _check_method(context: Context, row: Seismic) -> None:
    found, defaults = context.found, field_types(Seismic)
    for field in ("exponent",) if row.spectrum else _WITH_SPECTRUM:
        if getattr(row, field) != defaults[field].default:
            found.error("seismic.static_only" if row.spectrum else "seismic.spectrum_only", row, field)
    if _is_vertical(context, row) and not row.spectrum:
        found.error("seismic.vertical", row, "spectrum")
    elif not row.spectrum and row.coefficient is None:
        found.error("seismic.no_coefficient", row, "coefficient")
    if row.spectrum and acts_one_way(context):
        found.error("seismic.one_way", row, "spectrum")
    if row.damping >= 1:
        found.error("seismic.damping", row, "damping", value=float(row.damping))
    if row.coefficient and row.coefficient > 1.5:
        found.warning("implausible_seismic.coefficient", row, "coefficient", value=float(row.coefficient))
    if row.exponent > 5:
        found.error("seismic.exponent", row, "exponent", value=float(row.exponent))


def acts_one_way(context: Context) -> bool:
    members, supports = context.tables.sound(Member), context.tables.sound(Support)
    return any(member.acts for member in members) or any(support.one_way for support in supports)


def _check_eccentricity(context: Context, row: Seismic) -> None:
    found, turns = context.found, context.kind.name in ("building", "space frame") and context.tables.every(Floor)
    if not (row.eccentricity or row.eccentricity_share):
        return
    if row.eccentricity and row.eccentricity_share:
        found.error("seismic.one_eccentricity", row, "eccentricity")
    elif not turns or _is_vertical(context, row):
        found.error("seismic.no_turning", row, "eccentricity")
    elif abs(row.eccentricity_share) >= 1:
        found.error("seismic.eccentricity_share", row, "eccentricity", value=100.0 * row.eccentricity_share)
    elif abs(row.eccentricity) in (0.05, 0.1):
        found.warning("implausible_seismic.eccentricity", row, "eccentricity", value=float(row.eccentricity))


def _check_twin(context: Context, row: Seismic) -> None:
    """Accidental torsion acts both ways, and a static case has only one."""

    def line(one: Seismic) -> float:
        return round({"X": 0.0, "Y": 90.0}.get(one.direction or "", one.angle or 0.0), 6) % 180

    def turn(one: Seismic) -> float:
        """Its sign, were the case taken along the line's own sense."""
        return (one.eccentricity or one.eccentricity_share) * (-1 if round(one.angle or 0.0, 6) % 360 >= 180 else 1)

    static = (other for other in context.tables.sound(Seismic) if not other.spectrum and line(other) == line(row))
    if turn(row) and not row.spectrum and not any(turn(other) * turn(row) < 0 for other in static):
        context.found.warning("one_sided_torsion", row, "eccentricity")
