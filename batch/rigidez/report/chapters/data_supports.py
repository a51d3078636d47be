"""The `data` chapter's supports, in words, with the floors and the user's coordinates."""

from collections.abc import Sequence

from rigidez.model import Support
from rigidez.model.structures import DIRECTIONS
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floor_tables import centre_sources
from rigidez.report.chapters.names import listing
from rigidez.report.typeset.document import Markup, Numbers, Table, Text


def write_supports(report: Report) -> None:
    """Nodes that are supported alike share a row."""
    by_node: dict[str, list[Support]] = {}
    for support in report.model.supports:
        by_node.setdefault(support.node, []).append(support)
    groups: dict[str, list[str]] = {}
    for node, rows in by_node.items():
        if words := _support_words(report, rows):
            groups.setdefault(words, []).append(node)
    shown = report.typed(list(groups))
    nodes = Text(
        report.say("report.nodes"), [listing(report, groups[words], None if report.complete else 40) for words in shown]
    )
    report.show(Table([nodes, Text(report.say("data.supports.header"), shown)], report.say("data.supports.title")))
    report.input_left_out(len(shown), len(groups))


def _support_words(report: Report, rows: Sequence[Support]) -> Markup:
    say, units, kind = report.say, report.units, report.model.kind
    held = [direction for direction in kind.directions if any(direction in report.model.held(row) for row in rows)]
    translations = [direction for direction in kind.directions if direction[0] == "U"]
    words = []
    if held:
        name = "fixed" if len(held) == len(kind.directions) else "held"
        if held == translations and len(kind.directions) > 1:
            name = "pinned" if len(held) > 1 else "simple"
        elif held == [f"U{kind.up}"]:
            name = "roller"
        words.append(say(f"data.supports.{name}", directions=[_along(report, rows, d) for d in held]))
    for dof in kind.dofs:
        if stiffness := float(sum(row.springs[dof] for row in rows)):
            unit = f"{units.force}/{units.length}" if dof < 3 else f"{units.moment}/rad"
            words.append(
                say("data.supports.spring", direction=_along(report, rows, DIRECTIONS[dof]), k=stiffness, unit=unit)
            )
    for way in sorted({way for row in rows for way in row.one_way}):
        words.append(say("data.supports.one_way", way=way[2].replace("-", "−") + _along(report, rows, way[:2])[1:]))
    for field, axis in (("angle", "Z"), ("angle_y", "y"), ("angle_x", "x")):
        if angle := next((getattr(row, field) for row in rows if getattr(row, field)), 0.0):
            words.append(say("data.supports.turned", angle=float(angle), axis=axis))
    return Markup("; ").join(words)


def _along(report: Report, rows: Sequence[Support], direction: str) -> str:
    """With a prime where it lies along a turned support's own axes, as in the `freedoms` chapter."""
    turned = any(row.angle or row.angle_y or row.angle_x for row in rows)
    return direction + "′" * (turned and (report.model.kind.up == "Z" or direction != "RZ"))


def write_floors(report: Report) -> None:
    model, say, length = report.model, report.say, report.units.length
    if not model.floors:
        return
    floors, digits = model.floors, report.typed_digits
    report.lead_in(say("data.floors.space" if model.kind.up == "Z" else "data.floors.plane"))
    columns: list[Text | Numbers] = [
        Text(say("report.floor"), [floor.name for floor in floors]),
        Numbers(say("data.floors.level"), [floor.level for floor in floors], length, digits=digits),
    ]
    if model.kind.up == "Z":
        columns += [
            Numbers(say("data.floors.centre", axis=axis), [own[i] for own in model.centres], length, digits=digits)
            for i, axis in enumerate("XY")
        ]
        columns.append(centre_sources(report))
    nodes = [listing(report, [model.nodes[k].name for k in model.floor_nodes(floor)], 12) for floor in floors]
    report.show(Table([*columns, Text(say("report.nodes"), nodes)], say("data.floors.table")))


def write_coordinates(report: Report) -> None:
    terms, say = report.typed(report.model.coordinates), report.say
    columns: list[Text | Numbers] = [
        Text(say("data.coordinates.coordinate"), [term.name for term in terms]),
        Text(say("report.node"), [term.node for term in terms]),
        Text(say("report.direction"), [term.direction for term in terms]),
        Numbers(say("data.coordinates.factor"), [term.factor for term in terms], digits=report.typed_digits),
    ]
    report.show(Table(columns, say("data.coordinates.table")))
    report.input_left_out(len(terms), len(report.model.coordinates))
