"""A building's chapters on its floor coordinates, KE, Q and q."""

import numpy as np

from rigidez.analysis.results.building import PlacedFrame, plan_size
from rigidez.analysis.working.forces import residuals
from rigidez.arrays import Floats, peak
from rigidez.model.axes import cos_sin
from rigidez.report.chapters.building.extent import building_of, within
from rigidez.report.chapters.condensing import case_heads, upper_bound
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floor_tables import floor_key
from rigidez.report.chapters.floors import floor_labels, plan_matrix, write_floor_matrix
from rigidez.report.typeset.document import Matrix, Numbers, Table, Text, math


def write_freedoms(report: Report) -> None:
    count = len(report.model.floors)
    report.chapter("freedoms", report.say("working.freedoms.title"))
    report.text("buildings.freedoms.text", count=3 * count)
    columns = [Text(way, [str(k * count + j + 1) for j in range(count)]) for k, way in enumerate(("UX", "UY", "RZ"))]
    report.show(Table([floor_key(report, range(count)), *columns], report.say("buildings.freedoms.table")))


def write_assembly(report: Report) -> None:
    frames, say = building_of(report).frames, report.say
    report.chapter("assembly", say("working.assembly.title"))
    report.section(say("buildings.assembly.frames"))
    report.text("buildings.assembly.method")
    report.formula("r = (X − X_m) sin α − (Y − Y_m) cos α", "a = A q", "K_E = Σ A^T K_L A")
    _arms(report)
    shown = [] if len(report.model.floors) > report.caps.order / 9 else frames
    shown = within(shown, lambda placed: (3 * len(placed.r)) ** 2 + 50, report.caps.order**2 / 2)
    if shown:
        report.lead_in(say("buildings.assembly.each"))
    matrices = [_matrices(report, placed) for placed in shown]
    report.show(*(matrix for pair in matrices for matrix in pair))
    if len(shown) < len(frames):
        report.note(
            "buildings.left_out.parts" if shown else "buildings.left_out.no_parts", shown=len(shown), count=len(frames)
        )
    report.section(say("buildings.floors.K_E.title"))
    report.lead_in(say("buildings.assembly.sum"))
    write_floor_matrix(report)


def _arms(report: Report) -> None:
    """Floors with the same centre of mass share a column of r."""
    frames, floors, say = report.first(building_of(report).frames), report.model.floors, report.say
    angles = [placed.frame.angle for placed in frames]
    columns: list[Text | Numbers] = [
        Text(say("buildings.frame"), [placed.frame.name for placed in frames]),
        Numbers(math("α"), angles, "°", digits=report.typed_digits),
        *map(Numbers, (math("cos α"), math("sin α")), cos_sin(angles)),
    ]
    centres = report.model.centres
    firsts = [j for j, centre in enumerate(centres) if not j or centre != centres[j - 1]]
    for first, stop in zip(firsts, [*firsts[1:], len(floors)], strict=True):
        names = floors[first].name, floors[stop - 1].name
        head = say("report.run", first=names[0], last=names[1]) if stop - first > 1 else names[0]
        r = [p.r[first] if ((p.layout.reached >= first) & (p.layout.reached < stop)).any() else None for p in frames]
        columns.append(
            Numbers(head, r, report.units.length, scale=plan_size(report.model), over=say("buildings.assembly.r"))
        )
    report.show(Table(columns, say("buildings.assembly.table")))
    report.input_left_out(len(frames), len(report.model.frames))


def _matrices(report: Report, placed: PlacedFrame) -> list[Matrix]:
    """A, for the floors that the frame reaches, and its part of KE without the rows and columns of zeros."""
    labels, reached, name = floor_labels(report), placed.layout.reached, placed.frame.name
    rows = [report.model.floors[j].name for j in reached]
    caption = report.say("buildings.assembly.A", name=name, unit=report.units.length)
    A = Matrix(math("A"), placed.A[reached], rows, labels, caption=caption)
    caption = report.say("buildings.assembly.part", name=name, layout=placed.layout.name, units=report.units.system)
    used = np.flatnonzero(placed.A[reached].any(axis=0))
    return [A, plan_matrix(report, "A^T K_L A", placed.K, caption, used)]


def _vectors(report: Report, name: str, values: Floats, levers: Floats, caption: str) -> Matrix:
    values = values[:, report.extent.cases]
    lever = np.repeat(levers, len(report.model.floors))[:, None]
    heads = case_heads(report, report.worked_cases)
    return Matrix(
        math(name), values, floor_labels(report), heads, caption=caption, scale=peak(values / lever, 0) * lever / 100
    )


def write_loads(report: Report) -> None:
    units = report.units
    report.chapter("loads", report.say("working.loads.title"))
    if not report.results.Q.any():
        report.text("buildings.data.no_loads")
        return
    report.lead_in(report.say("buildings.generalized_loads"))
    caption = report.say("working.solution.Q", units=f"{units.force}, {units.moment}")
    report.show(_vectors(report, "Q", report.results.Q, np.array([1.0, 1.0, plan_size(report.model)]), caption))
    report.cases_left_out(len(report.worked_cases), len(report.model.case_names))


def write_solution(report: Report) -> None:
    results, cases = report.results, slice(len(report.model.case_names))
    report.chapter("solution", report.say("working.solution.title"))
    if not report.results.Q.any():
        report.text("buildings.solution.unloaded")
        return
    report.text("buildings.solution.method")
    report.formula("K_E q = Q")
    caption = report.say("working.solution.q", units=f"{report.units.length}, rad")
    report.show(_vectors(report, "q", results.q, np.array([1.0, 1.0, 1 / plan_size(report.model)]), caption))
    report.cases_left_out(len(report.worked_cases), len(report.model.case_names))
    residual, size = residuals(results.K.toarray(), results.q[:, cases], results.Q[:, cases])
    worst, condition = (residual / np.where(size > 0, size, 1.0)).max(), max(results.condition, 1.0)
    report.text(
        "buildings.solution.accuracy",
        condition=report.number(condition, digits=2),
        lost=round(np.log10(condition)),
        residual=upper_bound(worst),
    )
