"""The `data` chapter's loads, and the combinations."""

from collections.abc import Collection, Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from rigidez.arrays import positions
from rigidez.model import MemberLoad
from rigidez.model.model import LOAD_TABLES
from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing
from rigidez.report.typeset.document import Markup, Numbers, Table, Text

_EXPLAINED = ("triangular", "trapezoidal", "temperature", "gradient", "misfit")
_LOAD = attrgetter("type", "value", "direction", "axes", "end_value", "start", "end")


class Group(NamedTuple):
    case: str
    load: Any
    places: list[str]


def write_loads(report: Report) -> None:
    model = report.model
    _explain(report)
    loaded = {load.case for table in LOAD_TABLES for load in getattr(model, table)}
    loaded |= model.shaken.keys()
    _cases(report, loaded)
    name_earthquakes(report)
    if report.results.patterns:
        report.text("patterns.in_data", names=listing(report, list(model.wholes)))
    groups = (
        _grouped(report, ((load.case, load.values, load.node) for load in model.node_loads)),
        _grouped(report, ((load.case, _LOAD(load), load.member) for load in model.member_loads)),
        _grouped(report, ((load.case, load.values, load.node) for load in model.settlements)),
        _grouped(report, ((row.case, (row.FX, row.FY, 0, 0, 0, row.MZ), row.floor) for row in model.floor_loads)),
    )
    on_nodes, on_members, settlements, on_floors = shown = [report.typed(rows) for rows in groups]
    report.show(
        _components(report, on_nodes, FORCES, "report.nodes", "data.loads.on_nodes"),
        _member_loads(report, on_members),
        _components(report, settlements, DIRECTIONS, "report.nodes", "data.loads.settlements"),
        _components(report, on_floors, FORCES, "report.floor", "data.loads.on_floors"),
    )
    report.input_left_out(sum(map(len, shown)), sum(map(len, groups)))
    most = 6 if report.detail == "summary" else report.caps.sampled_cases
    drawn = [model.case_names[case] for case in report.extent.load_cases(most)]
    drawings.loads(report, [case for case in drawn if case in loaded])
    if len(drawn) < len(model.case_names):
        report.note("report.left_out.load_drawings", shown=len(drawn), count=len(model.case_names))


def name_earthquakes(report: Report) -> None:
    if names := list(report.model.shaken):
        report.text("earthquakes.in_data", names=listing(report, names))


def _cases(report: Report, loaded: Collection[str]) -> None:
    """What the tables of loads don't say of a case: its description, family, self weight, or that it has no loads."""
    say, cases = report.say, [c for c in report.model.cases if c.description or c.self_weight or c.family]
    if any(case.self_weight for case in cases):
        report.text("data.loads.self_weight")
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), [case.name for case in cases]),
        Text(say("data.combinations.description"), [case.description for case in cases], optional=True),
        Text(say("data.loads.family"), [case.family for case in cases], optional=True),
        Numbers(say("data.loads.weight"), [c.self_weight for c in cases], digits=report.typed_digits, optional=True),
    ]
    report.show(Table(columns, say("data.loads.cases")))
    weighted = {case.name for case in cases if case.self_weight}
    if unloaded := [name for name in report.model.case_names if name not in loaded and name not in weighted]:
        report.text("data.loads.none", names=listing(report, unloaded))


def _explain(report: Report) -> None:
    loads = report.model.member_loads
    types = {load.type for load in loads}
    entries = ["positions"] if types - {"temperature", "gradient", "misfit"} else []
    entries += ["projected"] if any(load.axes == "projected" for load in loads) else []
    entries += [name for name in _EXPLAINED if name in types] + ["settlements"] * bool(report.model.settlements)
    if entries:
        report.paragraph(Markup(" ").join(report.say(f"data.explained.{entry}") for entry in entries))


def _grouped(report: Report, loads: Iterable[tuple[str, Any, str]]) -> list[Group]:
    """Case by case. Places that have the same load share a row."""
    groups: dict[tuple[str, Any], list[str]] = {}
    for case, load, name in loads:
        groups.setdefault((case, load), []).append(name)
    place = positions(report.model.case_names)
    return sorted((Group(*key, names) for key, names in groups.items()), key=lambda g: place[g.case])


def _table(report: Report, groups: Sequence[Group], place: str, columns: Sequence[Text | Numbers], title: str) -> Table:
    places = Text(report.say(place), [listing(report, g.places, None if report.complete else 12) for g in groups])
    if len(report.model.case_names) == 1:
        return Table([places, *columns], report.say(title))
    cases = Text(report.say("report.case_header"), [group.case for group in groups])
    return Table([cases, places, *columns], report.say(title), group=0, repeats=False)


def _components(report: Report, groups: Sequence[Group], names: Sequence[str], place: str, title: str) -> Table:
    digits = report.typed_digits
    columns = [
        Numbers(name, [group.load[k] for group in groups], report.units.of(name), digits=digits, optional=True)
        for k, name in enumerate(names)
    ]
    return _table(report, groups, place, columns, title)


def _member_loads(report: Report, groups: Sequence[Group]) -> Table:
    say, digits, length = report.say, report.typed_digits, report.units.length
    loads = [
        MemberLoad("", kind, value, direction, axes=axes, end_value=end_value, start=start, end=end)
        for kind, value, direction, axes, end_value, start, end in (group.load for group in groups)
    ]
    columns: list[Text | Numbers] = [
        Text(say("data.members.type"), [say(f"data.load_types.{load.type.replace(' ', '_')}") for load in loads]),
        Text(say("report.direction"), [_direction(report, load) for load in loads], optional=True),
        Numbers(say("report.value"), [load.value for load in loads], digits=digits, scale=0.0),
    ]
    if any(load.end_value is not None for load in loads):
        columns.append(Numbers(say("data.loads.end_value"), [load.end_value for load in loads], digits=digits))
    columns.append(Text(say("report.unit"), [_unit(report, load.type) for load in loads]))
    for field in ("start", "end"):
        places = [getattr(load, field) for load in loads]
        if any(place is not None for place in places):
            points = field == "start" and any(load.type in ("point", "moment") for load in loads)
            columns.append(Numbers(say(f"data.loads.{'at' if points else field}"), places, length, digits=digits))
    return _table(report, groups, "report.members", columns, "data.loads.on_members")


def _direction(report: Report, load: MemberLoad) -> str:
    if load.direction is None or load.type in ("temperature", "misfit"):
        return ""
    axes = "local" if load.type == "gradient" else load.axes
    return report.say(f"data.axes.{axes}", axis=load.direction.lower() if axes == "local" else load.direction)


def _unit(report: Report, load_type: str) -> str:
    units = report.units
    return {
        "point": units.force,
        "moment": units.moment,
        "distributed moment": f"{units.moment}/{units.length}",
        "temperature": units.temperature,
        "gradient": units.temperature,
        "misfit": units.length,
    }.get(load_type, f"{units.force}/{units.length}")


def write_combinations(report: Report) -> None:
    say, combinations = report.say, report.typed(report.model.expanded_combinations)
    if not combinations:
        return
    report.section(say("data.combinations.title"))
    if report.model.sways:
        report.lead_in(say("one_way.sway.method"))
    sways = {"X": [c.sway_x or None for c in combinations], "Y": [c.sway_y or None for c in combinations]}
    columns: list[Text | Numbers] = [
        Text(say("data.combinations.name"), [combination.name for combination in combinations]),
        Text(say("data.combinations.sum"), [factored_sum(report, c.factors) for c in combinations]),
        *(
            Numbers(say("one_way.sway.header", axis=axis), values, digits=report.typed_digits)
            for axis, values in sways.items()
            if any(values)
        ),
        Text(say("data.combinations.group"), [combination.group for combination in combinations], optional=True),
        Text(
            say("data.combinations.use"),
            [say(f"design.use.{c.use}") if c.use else "" for c in combinations],
            optional=True,
        ),
        Text(say("data.combinations.description"), [c.description for c in combinations], optional=True),
    ]
    report.show(Table(columns, say("data.combinations.table")))
    report.input_left_out(len(combinations), len(report.model.expanded_combinations))


def write_sum(report: Report, name: str) -> None:
    """What a combination is made of; nothing for a load case."""
    every = (*report.model.expanded_combinations, *report.model.signed_combinations)
    if found := next((c for c in every if c.name == name), None):
        sways = [
            report.say("one_way.sway.term", value=report.number(sway, digits=report.typed_digits), axis=axis)
            for axis, sway in (("X", found.sway_x), ("Y", found.sway_y))
            if sway
        ]
        report.lead_in(Markup("; ").join([f"{name} = {factored_sum(report, found.factors)}", *sways]))


def factored_sum(report: Report, factors: Any) -> str:
    """`1.2 × D − 1 × W`."""
    terms = [
        f"{'−' if factor < 0 else '+'} {report.number(abs(factor), digits=report.typed_digits)} × {case}"
        for case, factor in factors.items()
        if factor
    ]
    return " ".join(terms).removeprefix("+ ") or "0"
