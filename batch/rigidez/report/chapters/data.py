"""The `data` chapter: the model as it was read."""

from math import log10

from rigidez.model import Model
from rigidez.model.shapes import section_properties
from rigidez.report.chapters import data_loads, data_members, data_supports, drawings
from rigidez.report.chapters.area_loads import write_area_loads
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.traffic import write_traffic_data
from rigidez.report.typeset.document import Markup, Numbers, Table, Text


def write_data(report: Report) -> None:
    report.chapter("data", report.say("data.title"))
    write_conventions(report)
    report.section(report.say("data.geometry"))
    drawings.structure(report)
    write_nodes(report)
    report.section(report.say("data.members.title"))
    data_members.write_properties(report)
    data_members.write_members(report)
    report.section(report.say("data.supports.title"))
    data_supports.write_supports(report)
    if report.model.floors:
        report.section(report.say("data.floors.table"))
        data_supports.write_floors(report)
    if report.model.coordinates:
        report.section(report.say("data.coordinates.title"))
        data_supports.write_coordinates(report)
    report.section(report.say("data.loads.title"))
    if report.model.masses:
        report.text("modes.in_data")
    data_loads.write_loads(report)
    write_area_loads(report)
    write_traffic_data(report)
    data_loads.write_combinations(report)


def write_conventions(report: Report) -> None:
    model, units, say = report.model, report.units, report.say
    kind = model.kind
    report.section(say("data.conventions"))
    heated = any(load.type in ("temperature", "gradient") for load in model.member_loads)
    report.paragraph(
        say("data.units", force=units.force, length=units.length)
        + (" " + say("data.temperatures", unit=units.temperature) if heated else "")
    )
    axes = {None: "line", "Y": "y_up", "Z": "z_up"}[kind.up]
    report.paragraph(say(f"data.axes.{axes}") + " " + say("data.axes.nodes", dofs=kind.directions, loads=kind.forces))
    signs = say("data.signs.ends")
    for component, entry in ((0, "axial"), (3, "torsion"), (5, "bending_z"), (4, "bending_y")):
        if component in report.components:
            signs += " " + say(f"data.signs.{entry}")
    report.paragraph(signs + " " + say("stability.signs") if model.second_order and 5 in report.components else signs)
    shear = "bars" if 5 not in report.components else "shear" if has_shear_areas(model) else "no_shear"
    entries = ["one_way.assumptions" if model.acts_one_way else "data.assumptions.linear"]
    if model.second_order:
        entries = ["stability.assumptions", *["one_way.first"] * model.acts_one_way, "stability.left_out"]
    else:
        entries += (
            ["stability.buckling_only", "stability.left_out"] if model.project.buckling_modes else ["stability.neither"]
        )
    entries.append(f"data.assumptions.{shear}")
    if 5 in report.components and any(model.member_type(member) == "truss" for member in model.members):
        entries.append("data.assumptions.trusses")
    if not model.superposes and (model.floors or model.coordinates):
        entries.append("stability.linear_matrices" if model.second_order else "one_way.two_way")
    report.paragraph(Markup(" ").join(say(entry) for entry in entries))
    for note in model.source.notes:
        report.paragraph(note.text(report.language))


def has_shear_areas(model: Model) -> bool:
    setting = model.project.shear_deformation
    return any({"Avy", "Avz"} & section_properties(section, setting).keys() for section in model.sections)


def write_nodes(report: Report) -> None:
    nodes = report.listed(report.model.nodes, report.results.geometry.members.ends[report.worked].ravel())
    farthest = max(max(abs(node.x), abs(node.y), abs(node.z)) for node in nodes)
    digits = report.typed_digits + int(log10(max(farthest / (report.model.size or 1.0), 1.0)))  # for map coordinates
    columns = [
        Numbers(axis, [getattr(node, axis.lower()) for node in nodes], report.units.length, digits=digits)
        for axis in report.model.kind.coordinates
    ]
    names = Text(report.say("report.node"), [node.name for node in nodes])
    report.show(Table([names, *columns], report.say("data.nodes")))
    report.input_left_out(len(nodes), len(report.model.nodes))
