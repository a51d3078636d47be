"""The chapters that differ in the report on a `building`: plane frames joined by rigid floors."""

from rigidez.report.chapters.building.assembly import write_assembly, write_freedoms, write_loads, write_solution
from rigidez.report.chapters.building.data import write_data
from rigidez.report.chapters.building.frames import write_frame_forces, write_frame_results
from rigidez.report.chapters.building.layouts import write_lateral_results, write_layouts
from rigidez.report.chapters.building.member_results import write_member_results
from rigidez.report.chapters.building.members import write_member_working
from rigidez.report.chapters.building.torsion import write_torsion
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.criteria import write_all_limits
from rigidez.report.chapters.floors import write_floor_results
from rigidez.report.chapters.results import explain_ranges


def _write_forces(report: Report) -> None:
    write_frame_forces(report)
    write_member_working(report)


def _write_results(report: Report) -> None:
    report.chapter("results", report.say("results.title"))
    explain_ranges(report)
    write_all_limits(report)
    if report.detail == "summary":
        write_lateral_results(report)
    write_floor_results(report)
    write_frame_results(report)
    write_torsion(report)
    write_member_results(report)


WRITERS = {
    "data": write_data,
    "freedoms": write_freedoms,
    "members": write_layouts,
    "assembly": write_assembly,
    "loads": write_loads,
    "solution": write_solution,
    "forces": _write_forces,
    "results": _write_results,
}
