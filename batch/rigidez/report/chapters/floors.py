"""The floors of a plane or space frame: KL or KE in the `solution` chapter, and the storeys in `results`."""

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.condensing import stiffness_matrix, write_loads, write_steps
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.rigidity import write_centres_of_rigidity
from rigidez.report.chapters.storeys import write_storeys
from rigidez.report.typeset.document import Markup, Matrix, math
from rigidez.report.typeset.fonts import shortened
from rigidez.report.typeset.numbers import symmetric_scale

_WHOLE = 4  # floors: up to so many, KE is printed in one piece as well as in blocks


def floor_labels(report: Report) -> list[str]:
    """Of the floors' coordinates: `UX 2`."""
    assert report.results.floors
    return [Markup("{} {}").format(way, shortened(name, 7.0)) for name, way in report.results.floors.coordinates]


def _symbol(report: Report) -> str:
    return "K_L" if report.model.project.structure == "plane frame" else "K_E"


def write_floors(report: Report) -> None:
    found = report.working.floor_condensation
    if not report.model.floors:
        return
    name = _symbol(report)
    report.section(report.say(f"buildings.floors.{name}.title"))
    if not found:
        report.text("buildings.floors.held")
        return
    labels = floor_labels(report)
    report.lead_in(report.say(f"buildings.floors.{name}.coordinates"))
    if found.is_subset and not len(found.kept) and (np.diff(found.replaced) > 0).all():
        report.lead_in(report.say("buildings.floors.alone", symbol=math(name)))
        write_floor_matrix(report)
        return
    write_steps(report, found, labels, name)
    write_floor_matrix(report)
    write_loads(report, found, labels, name)


def write_floor_matrix(report: Report) -> None:
    """KL; or KE, with its blocks."""
    floors, units = report.results.floors, report.units
    assert floors and floors.K is not None
    K, count, labels = floors.K, len(report.model.floors), floor_labels(report)
    if len(floors.directions) == 1:
        caption = report.say("buildings.floors.K_L.caption", unit=f"{units.force}/{units.length}")
        report.show(stiffness_matrix(report, "K_L", K, labels, caption))
        return
    if count <= _WHOLE:
        report.show(plan_matrix(report, "K_E", K, report.say("buildings.floors.K_E.caption", units=units.system)))
    if count > 1:
        _blocks(report, K)


def plan_matrix(report: Report, name: str, K: Floats, caption: str, used: Ints | None = None) -> Matrix:
    """The rows and columns `used` of a stiffness matrix in floor coordinates, with the rotations ruled off."""
    used = np.arange(len(K)) if used is None else used
    every, translations = floor_labels(report), int((used < 2 * len(K) // 3).sum())
    labels, part = [every[k] for k in used], K[np.ix_(used, used)]
    return Matrix(
        math(name), part, labels, labels, caption=caption, scale=symmetric_scale(part), divide=(translations,) * 2
    )


def _blocks(report: Report, K: Floats) -> None:
    units, count, axes = report.units, len(K) // 3, "xyθ"
    shown = count if len(K) <= report.caps.order else 12
    labels, scale = floor_labels(report), symmetric_scale(K)
    layout = [
        [math(f"K_{axes[i]}{axes[j]}" if i <= j else f"K_{axes[j]}{axes[i]}^T") for j in range(3)] for i in range(3)
    ]
    matrices, zero = [Matrix(math("K_E"), layout, ("UX", "UY", "RZ"), ("UX", "UY", "RZ"))], []
    for i, j in ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)):
        rows, columns = slice(i * count, i * count + shown), slice(j * count, j * count + shown)
        name, whole = math(f"K_{axes[i]}{axes[j]}"), np.s_[i * count : (i + 1) * count, j * count : (j + 1) * count]
        unit = f"{units.force}/{units.length}" if j < 2 else f"{units.force if i < 2 else units.moment}/rad"
        if (np.abs(K[whole]) > 1e-10 * scale[whole]).any():
            matrices.append(
                Matrix(name, K[rows, columns], labels[rows], labels[columns], caption=unit, scale=scale[rows, columns])
            )
        else:
            zero.append(name)
    text = report.say("buildings.floors.blocks")
    report.lead_in(text + " " + report.say("buildings.floors.zero_blocks", names=zero) if zero else text)
    report.show(*matrices)
    if shown < count:
        report.note("buildings.floors.corner", shown=shown, count=count)


def write_floor_results(report: Report) -> None:
    floors = report.results.floors
    if not floors:
        return
    if report.detail == "summary" and floors.K is not None:
        report.section(report.say(f"buildings.floors.{_symbol(report)}.title"))
        write_floor_matrix(report)
    write_storeys(report)
    if report.detail != "summary" or report.extent.at_length:
        write_centres_of_rigidity(report)
