"""StructuralCurveActionThermal. A bar is cut where a thermal load starts or stops, since ours cover whole members."""

from dataclasses import replace
from itertools import pairwise
from math import isclose
from statistics import fmean

from rigidez.workbook.saf.frame.bar import Bar
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.frame.positions import Ruler
from rigidez.workbook.saf.loads.actions import Heat
from rigidez.workbook.saf.loads.cases import Cases
from rigidez.workbook.saf.loads.forces import loaded_bar
from rigidez.workbook.saf.sections.profiles import Profiles
from rigidez.workbook.saf.table import Row, SafSheet

# The − and + faces along our y and z. SAF's thermal left is as seen from the end, so it is on our +z side.
_FACES = (("TempB", "TempT"), ("TempR", "TempL"))


def read_heat(table: SafSheet, bars: Bars, cases: Cases) -> list[Heat]:
    found = []
    for row in table.rows:
        case, bar = cases.get(row, "Load case"), loaded_bar(row, bars)
        rise, gradients = _temperatures(row)
        extent = Ruler(row, bar, "Start point", "End point").extent() if bar else (0.0, 0.0)
        if case and bar and not row.failed and (rise or any(gradients)):
            extent = _cut(bar, extent, any(gradients))
            if extent[0] == extent[1]:
                row.warn("saf.no_extent", "End point")
            else:
                found += _by_stretch(Heat(row, case, bar, extent, rise, gradients), bars.profiles)
    return found


def _temperatures(row: Row) -> tuple[float, tuple[float, float]]:
    """The rise at the middle of the section's box, and the differences across it."""
    variation = row.choice("Variation", ("Constant", "Linear"))
    if variation != "Linear":
        return row.number("deltaT") if variation else 0.0, (0.0, 0.0)
    given = [pair for pair in _FACES if any(map(row.has, pair))] or [_FACES[0]]
    pairs = [[row.number(face) for face in pair] if pair in given else [0.0, 0.0] for pair in _FACES]
    means = [fmean(pair) for pair in pairs]
    rise = fmean([mean for mean, pair in zip(means, pairs, strict=True) if any(pair)] or [0.0])
    if len(given) == 2 and not isclose(*means, abs_tol=1e-9):
        row.warn("saf.mean_assumed", "TempT")
    if pairs[1][0] != pairs[1][1]:
        row.warn("saf.left_assumed.heat", "TempL")
    return rise, (pairs[0][1] - pairs[0][0], pairs[1][1] - pairs[1][0])


def _cut(bar: Bar, extent: tuple[float, float], bends: bool) -> tuple[float, float]:
    """An axial-only bar feels only the sum of its lengthening, so it stays whole."""
    if bar.axial_only and not bends:
        return extent
    start, end = bar.cut(extent[0]), bar.cut(extent[1])
    start.changes = end.changes = True
    return start.x, end.x


def _by_stretch(heat: Heat, profiles: Profiles) -> list[Heat]:
    """The member's rise is that of its centroid, which may lie off the middle, and differently in each stretch."""
    bar, rises = heat.bar, {}
    for profile in bar.profiles(*heat.extent):
        profiles.materials.need(profile.material, "alpha")
        rises[profile] = heat.rise
        for axis, gradient in enumerate(heat.gradients, 1):
            if gradient and (faces := profiles.faces(profile, axis)) is not None:
                rises[profile] -= gradient * float(faces.mean() / (faces[1] - faces[0]))
    stretches = bar.within(*heat.extent)
    means = [(rises[stretch.taper.first] + rises[stretch.taper.last]) / 2 for stretch in stretches]
    if len(set(means)) == 1:
        return [replace(heat, rise=means[0])]
    bounds = pairwise([heat.extent[0], *(stretch.start for stretch in stretches[1:]), heat.extent[1]])
    return [
        replace(heat, extent=_cut(bar, extent, True), rise=mean) for extent, mean in zip(bounds, means, strict=True)
    ]
