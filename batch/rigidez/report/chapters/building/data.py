"""A building's `data` chapter: its floors, frames, layouts and loads."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.results.building import Layout
from rigidez.analysis.results.storeys import storey_heights
from rigidez.report import plans
from rigidez.report.chapters import data_loads, data_members, data_supports, drawings
from rigidez.report.chapters.building.extent import (
    about_layout,
    building_of,
    frames_of,
    member_count,
    modelled,
    within,
)
from rigidez.report.chapters.condensing import stiffness_matrix
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data import has_shear_areas, write_nodes
from rigidez.report.chapters.floor_tables import centre_sources, floor_key
from rigidez.report.chapters.member_tables import spread
from rigidez.report.chapters.names import case_phrase, listing
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math


def write_data(report: Report) -> None:
    report.chapter("data", report.say("data.title"))
    _conventions(report)
    report.section(report.say("buildings.data.title"))
    write_plan(report, 330.0)
    report.show(_floors(report), _frames(report))
    report.input_left_out(len(report.typed(report.model.frames)), len(report.model.frames))
    _typed_layouts(report)
    _modelled_layouts(report)
    report.section(report.say("data.loads.title"))
    if report.model.masses:
        report.text("modes.in_data")
    _loads(report)
    data_loads.write_combinations(report)


def write_plan(report: Report, height: float) -> None:
    drawing = plans.plan_figure(report.model, report.width, report.language, max_height=height)
    report.figures([(drawing, report.say("buildings.figures.plan"))])


def _conventions(report: Report) -> None:
    say = report.say
    report.section(say("data.conventions"))
    report.text("data.units", force=report.units.force, length=report.units.length)
    report.text("buildings.data.axes")
    assumptions = [say("data.assumptions.linear"), say("buildings.data.assumptions")]
    if modelled(report):
        parts = ("data.signs.axial", "data.signs.bending_z")
        report.paragraph(Markup(" ").join([say("buildings.data.layout_axes"), *map(say, parts)]))
        shear = "shear" if has_shear_areas(report.model) else "no_shear"
        assumptions += [say("buildings.data.beams"), say(f"data.assumptions.{shear}")]
    report.paragraph(Markup(" ").join(assumptions))
    for note in report.model.source.notes:
        report.paragraph(note.text(report.language))


def _floors(report: Report) -> Table:
    floors, length, digits, say = report.model.floors, report.units.length, report.typed_digits, report.say
    over = say("buildings.centre_of_mass")
    columns = [
        Numbers(say("data.floors.level"), [floor.level for floor in floors], length, digits=digits),
        Numbers(say("buildings.data.height"), storey_heights(report.model), length),
        Numbers(math("X_m"), [x for x, _ in report.model.centres], length, digits=digits, over=over),
        Numbers(math("Y_m"), [y for _, y in report.model.centres], length, digits=digits, over=over),
    ]
    return Table([floor_key(report, range(len(floors))), *columns, centre_sources(report)], say("data.floors.table"))


def _frames(report: Report) -> Table:
    frames, length, digits, say = (
        report.typed(report.model.frames),
        report.units.length,
        report.typed_digits,
        report.say,
    )
    reach = {name: _reach(report, layout) for name, layout in building_of(report).layouts.items()}
    over = say("buildings.data.point")
    columns: list[Text | Numbers] = [
        Text(say("buildings.frame"), [frame.name for frame in frames]),
        Text(say("buildings.layout"), [frame.layout for frame in frames]),
        Numbers(math("α"), [frame.angle for frame in frames], "°", digits=digits),
        Numbers(math("X"), [frame.x for frame in frames], length, digits=digits, over=over),
        Numbers(math("Y"), [frame.y for frame in frames], length, digits=digits, over=over),
        Text(say("data.floors.table"), [reach[frame.layout] for frame in frames]),
    ]
    return Table(columns, say("buildings.data.frames"))


def _reach(report: Report, layout: Layout) -> str:
    names = floor_names(report, layout)
    if len(names) > 2 and np.ptp(layout.reached) == len(names) - 1:
        return report.say("report.run", first=names[0], last=names[-1])
    return listing(report, names)


def floor_names(report: Report, layout: Layout) -> list[str]:
    return [report.model.floors[j].name for j in layout.reached]


def lateral_matrices(report: Report, layouts: Sequence[Layout]) -> None:
    """Each KL, as far as the report's size allows."""
    shown = within(layouts, lambda layout: len(layout.reached) ** 2, report.caps.order**2 / 2)
    report.show(*(lateral_matrix(report, layout) for layout in shown))
    if len(shown) < len(layouts):
        report.note("buildings.left_out.lateral", shown=len(shown), count=len(layouts))


def lateral_matrix(report: Report, layout: Layout) -> Matrix:
    caption = report.say(
        "buildings.layouts.caption", name=layout.name, unit=f"{report.units.force}/{report.units.length}"
    )
    return stiffness_matrix(report, "K_L", layout.own_KL, floor_names(report, layout), caption)


def _typed_layouts(report: Report) -> None:
    typed, say = [layout for layout in building_of(report).layouts.values() if not layout.model], report.say
    if not typed:
        return
    report.section(say("buildings.data.typed"))
    by_storey = [layout for layout in typed if layout.storey_stiffness is not None]
    count = len(report.model.floors)
    shown = within(by_storey, lambda _: count, 4.0 * report.caps.rows)
    columns, unit = [], f"{report.units.force}/{report.units.length}"
    for layout in shown:
        k = np.full(count, np.nan)
        k[layout.reached] = layout.storey_stiffness
        columns.append(
            Numbers(layout.name, k, unit, digits=report.typed_digits, scale=0.0, over=say("buildings.layout"))
        )
    if columns:
        report.show(
            Table([floor_key(report, range(count), "buildings.storey"), *columns], say("buildings.data.storeys"))
        )
    report.input_left_out(len(shown), len(by_storey))
    if matrices := [layout for layout in typed if layout.storey_stiffness is None]:
        report.lead_in(say("buildings.data.matrices"))
        lateral_matrices(report, matrices)


def _modelled_layouts(report: Report) -> None:
    every = modelled(report)
    shown = within(every, lambda layout: max(member_count(layout), 20), report.caps.listed)
    for layout in shown:
        report.section(layout_title(report, layout))
        own = about_layout(report, layout)
        drawings.structure(own)
        write_nodes(own)
        data_members.write_properties(own)
        data_members.write_members(own)
        data_supports.write_supports(own)
    if len(shown) < len(every):
        report.note("buildings.left_out.layout_data", shown=len(shown), count=len(every))


def layout_title(report: Report, layout: Layout) -> str:
    frames = frames_of(report, layout)
    entry = "many" if frames[1:] else "one"
    return report.say(
        f"buildings.layouts.heading.{entry}",
        name=layout.name,
        frames=listing(report, frames[:8]) + ", …" * (len(frames) > 8),
    )


def _loads(report: Report) -> None:
    model, floors, units, say = report.model, report.results.floors, report.units, report.say
    assert floors
    loads = floors.loads[:, :, : len(model.case_names)]
    loaded = np.flatnonzero(loads.any(axis=(0, 1))).tolist()
    data_loads.name_earthquakes(report)
    if not loaded:
        if not model.seismic:
            report.text("buildings.data.no_loads")
        return
    count = len(model.floors)
    cases = within(range(loads.shape[2]), lambda _: count, report.caps.listed)
    described = {case.name: case.description for case in model.cases}
    families = {case.name: case.family for case in model.cases}
    names = [model.case_names[c] for c in cases]
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), spread(names, count)),
        floor_key(report, list(range(count)) * len(cases)),
        *(
            Numbers(name, loads[k][:, cases].T, units.of(name), digits=report.typed_digits)
            for k, name in enumerate(("FX", "FY", "MZ"))
        ),
        Text(say("data.loads.family"), spread([families.get(name, "") for name in names], count), optional=True),
        Text(
            say("data.combinations.description"),
            spread([described.get(name, "") for name in names], count),
            optional=True,
        ),
    ]
    report.show(Table(columns, say("buildings.data.loads"), keys=2, group=count))
    report.input_left_out(count * len(cases), count * loads.shape[2])
    drawn, across = loaded[: report.caps.sampled_cases], 3 if len(loaded) > 2 else 2
    figures = [
        (
            plans.load_figure(model, loads[:, :, c], report.figure_width(across), report.language),
            say(
                "report.figures.loads",
                case=case_phrase(report, model.case_names[c]),
                units=f"{units.force}, {units.moment}",
            ),
        )
        for c in drawn
    ]
    report.figures(figures, across)
    if len(drawn) < len(loaded):
        report.note("report.left_out.load_drawings", shown=len(drawn), count=len(loaded))
