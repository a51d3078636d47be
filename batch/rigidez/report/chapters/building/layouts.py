"""A building's `members` chapter: each layout's lateral stiffness KL."""

from rigidez.analysis.results.building import Layout
from rigidez.report.chapters.assembly import write_stiffness
from rigidez.report.chapters.building.data import lateral_matrices, lateral_matrix, layout_title
from rigidez.report.chapters.building.extent import about_layout, building_of, modelled, worked_layouts
from rigidez.report.chapters.condensing import write_steps
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data import has_shear_areas
from rigidez.report.chapters.floors import floor_labels
from rigidez.report.chapters.freedoms import write_numbering
from rigidez.report.chapters.member_formulas import write_formulas
from rigidez.report.chapters.members import write_member_matrices
from rigidez.report.typeset.document import Markup, math


def write_layouts(report: Report) -> None:
    report.chapter("members", report.say("buildings.layouts.title"))
    meaning, own_q = report.say("buildings.layouts.meaning"), report.say("buildings.layouts.own_q")
    report.lead_in(meaning + " " + own_q if modelled(report) else meaning)
    layouts = building_of(report).layouts.values()
    if by_storey := [layout for layout in layouts if layout.storey_stiffness is not None]:
        report.lead_in(report.say("buildings.layouts.by_storey"))
        lateral_matrices(report, by_storey)
    if any(layout.storey_stiffness is None and not layout.model for layout in layouts):
        report.text("buildings.layouts.typed")
    worked = worked_layouts(report)
    _formulas(report, [about_layout(report, layout) for layout in worked])
    for layout in worked:
        _working(report, layout)
    if rest := modelled(report)[len(worked) :]:
        report.section(report.say("buildings.layouts.others"))
        report.note("buildings.left_out.layouts", shown=len(worked), count=len(worked) + len(rest))
        lateral_matrices(report, rest)
    if singular := [layout.name for layout in layouts if layout.singular]:
        report.note("buildings.layouts.singular", names=singular)


def write_lateral_results(report: Report) -> None:
    """For a report without that chapter."""
    report.section(report.say("buildings.layouts.title"))
    report.lead_in(report.say("buildings.layouts.meaning"))
    lateral_matrices(report, list(building_of(report).layouts.values()))


def _features(report: Report) -> set[str]:
    """What the formulas of a layout's members depend on."""
    found = {"shear"} if has_shear_areas(report.model) else set()
    for member in report.model.members:
        options = {
            report.model.member_type(member): True,
            "releases": member.release_start or member.release_end or 0 in (member.spring_start, member.spring_end),
            "joints": member.spring_start or member.spring_end,
            "zones": member.rigid_start or member.rigid_end,
            "rigid": member.rigid,
            "segments": member.segments,
        }
        found |= {name for name, present in options.items() if present}
    return found


def _formulas(report: Report, layouts: list[Report]) -> None:
    """Once, for the layout with the most features; and again for any other that has one more."""
    explained: set[str] = set()
    for own in sorted(layouts, key=lambda own: -len(_features(own))):
        if not explained:
            report.section(report.say("buildings.layouts.formulas"))
        if not _features(own) <= explained:
            if explained:
                report.subheading(report.say("buildings.layouts.more_formulas"))
            write_formulas(own)
            explained |= _features(own)


def _working(report: Report, layout: Layout) -> None:
    own, say = about_layout(report, layout), report.say
    found = own.working.floor_condensation
    assert found
    report.section(layout_title(report, layout))
    write_numbering(own)
    write_member_matrices(own)
    report.subheading(say("buildings.layouts.of", name=layout.name, title=say("working.assembly.title")))
    parts = ["direct"] + ["sums"] * bool(len(own.numbering.sums)) + ["springs"] * bool(own.working.springs)
    report.lead_in(Markup(" ").join(say(f"working.assembly.{part}") for part in parts))
    write_stiffness(own)
    report.subheading(say("buildings.layouts.of", name=layout.name, title=say("coordinates.condensation")))
    if len(found.kept):
        report.lead_in(say("buildings.floors.K_L.coordinates"))
        write_steps(own, found, floor_labels(own), "K_L")
    else:
        report.lead_in(say("buildings.floors.alone", symbol=math("K_L")))
    report.show(lateral_matrix(report, layout))
