"""The `data` chapter's loads, case by case, and the combinations."""

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any

from rigidez.model import MemberLoad
from rigidez.model.model import LOAD_TABLES
from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_title, listing
from rigidez.report.typeset.document import Markup, Numbers, Table, Text

Groups = list[tuple[Any, list[str]]]  # a load, and the names of all the places where it acts

_EXPLAINED = ("triangular", "trapezoidal", "temperature", "gradient", "misfit")
_LOAD = attrgetter("type", "value", "direction", "axes", "end_value", "start", "end")


def write_loads(report: Report) -> None:
    model = report.model
    _explain(report)
    by_case: dict[str, list[list[Any]]] = {case: [[] for _ in LOAD_TABLES] for case in model.case_names}
    for k, table in enumerate(LOAD_TABLES):
        for load in getattr(model, table):
            by_case[load.case][k].append(load)
    cases = report.first(model.case_names)
    most = report.limits.rows if report.whole else max(10, report.limits.rows // len(cases))
    for case in cases:
        report.subheading(case_title(report, case))
        weight = next((record.self_weight for record in model.cases if record.name == case), 0.0)
        if weight:
            report.text("data.loads.self_weight", factor=float(weight))
        elif not any(by_case[case]):
            report.text("data.loads.none")
        _case_tables(report, by_case[case], most)
    report.input_left_out(len(cases), len(model.case_names))
    drawings.loads(report, [case for case in cases if any(by_case[case])])


def _explain(report: Report) -> None:
    loads = report.model.member_loads
    types = {load.type for load in loads}
    entries = ["positions"] if types - {"temperature", "gradient", "misfit"} else []
    entries += ["projected"] if any(load.axes == "projected" for load in loads) else []
    entries += [name for name in _EXPLAINED if name in types] + ["settlements"] * bool(report.model.settlements)
    if entries:
        report.paragraph(Markup(" ").join(report.say(f"data.explained.{entry}") for entry in entries))


def _case_tables(report: Report, loads: list[list[Any]], most: int) -> None:
    on_nodes, on_members, settlements, on_floors, *_ = loads
    groups = (
        _grouped((load.values, load.node) for load in on_nodes),
        _grouped((_LOAD(load), load.member) for load in on_members),
        _grouped((load.values, load.node) for load in settlements),
        _grouped(((load.FX, load.FY, 0, 0, 0, load.MZ), load.floor) for load in on_floors),
    )
    report.show(
        _components(report, groups[0][:most], FORCES, "report.nodes", "data.loads.on_nodes"),
        _member_loads(report, groups[1][:most]),
        _components(report, groups[2][:most], DIRECTIONS, "report.nodes", "data.loads.settlements"),
        _components(report, groups[3][:most], FORCES, "report.floor", "data.loads.on_floors"),
    )
    report.input_left_out(sum(len(group[:most]) for group in groups), sum(map(len, groups)))


def _grouped(loads: Iterable[tuple[Any, str]]) -> Groups:
    groups: dict[Any, list[str]] = {}
    for load, name in loads:
        groups.setdefault(load, []).append(name)
    return list(groups.items())


def _components(report: Report, groups: Groups, names: Sequence[str], place: str, caption: str) -> Table:
    digits = report.typed_digits
    columns = [
        Numbers(name, [values[k] for values, _ in groups], report.units.of(name), digits=digits, optional=True)
        for k, name in enumerate(names)
    ]
    places = Text(report.say(place), [listing(report, where, 12) for _, where in groups])
    return Table([places, *columns], report.say(caption))


def _member_loads(report: Report, groups: Groups) -> Table:
    say, digits, length = report.say, report.typed_digits, report.units.length
    loads = [
        MemberLoad("", kind, value, direction, axes=axes, end_value=end_value, start=start, end=end)
        for (kind, value, direction, axes, end_value, start, end), _ in groups
    ]
    columns: list[Text | Numbers] = [
        Text(say("report.members"), [listing(report, members, 12) for _, members in groups]),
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
    return Table(columns, say("data.loads.on_members"))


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
    say, combinations = report.say, report.first(report.model.combinations)
    if not combinations:
        return
    report.section(say("data.combinations.title"))
    columns = [
        Text(say("data.combinations.name"), [combination.name for combination in combinations]),
        Text(say("data.combinations.sum"), [factored_sum(report, c.factors) for c in combinations]),
        Text(say("data.combinations.group"), [combination.group for combination in combinations], optional=True),
        Text(say("data.combinations.description"), [c.description for c in combinations], optional=True),
    ]
    report.show(Table(columns, say("data.combinations.table")))
    report.input_left_out(len(combinations), len(report.model.combinations))


def factored_sum(report: Report, factors: Any) -> str:
    """`1.2 × D − 1 × W`."""
    terms = [
        f"{'−' if factor < 0 else '+'} {report.number(abs(factor), digits=report.typed_digits)} × {case}"
        for case, factor in factors.items()
        if factor
    ]
    return " ".join(terms).removeprefix("+ ") or "0"
