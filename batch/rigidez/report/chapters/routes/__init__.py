"""The `routes` chapter: other routes to the same answer."""

from rigidez.analysis.working.routes.equations import building_equations
from rigidez.analysis.working.routes.force_method import force_method
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.routes import sizes
from rigidez.report.chapters.routes.by_hand import write_gauss, write_gauss_seidel, write_storage
from rigidez.report.chapters.routes.elastic_curve import write_elastic_curves
from rigidez.report.chapters.routes.forces import Forces
from rigidez.report.chapters.routes.matrix_methods import write_compatibility, write_force_method
from rigidez.report.chapters.routes.unit_load import write_unit_load

__all__ = ["write_routes"]


def write_routes(report: Report) -> None:
    report.chapter("routes", report.say("routes.title"))
    report.text("routes.purpose")
    if report.model.second_order:
        report.note("stability.routes")
    main = building_equations(report.results) if report.results.building else report.working.equations
    if report.results.building:
        report.note("routes.building")
    else:
        _write_by_forces(report)
    if len(main.q):
        write_gauss(report, main)
        write_storage(report, main)
        write_gauss_seidel(report, main)
    else:
        report.section(report.say("routes.solver"))
        report.note("routes.no_coordinates")
    if not report.results.building:
        write_elastic_curves(report, main)


def _write_by_forces(report: Report) -> None:
    forces = Forces(report, report.working.unknowns)
    found = force_method(forces.unknowns) if len(forces.unknowns) and sizes.worked(forces.unknowns) else None
    forces.write()
    if len(forces.unknowns):
        write_compatibility(report, forces)
        write_force_method(report, forces, found)
    write_unit_load(report, forces, found.b0 if found and forces.printed else None)
