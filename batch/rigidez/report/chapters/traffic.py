"""Vehicles and line weights: their data, the influence lines, and where the loads stand for each governing value."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.results.positions import Influence, Position, Spot
from rigidez.analysis.results.traffic import Governed, Traffic
from rigidez.model.structures import INTERNAL_FORCES, dimension_of
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase, covered, listing
from rigidez.report.chapters.symbols import symbol
from rigidez.report.plans.influence import influence_figure
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math
from rigidez.report.typeset.pen import ALARM, SOUND

_DRAWN = {"summary": 12, "standard": 30, "full": 1000}  # influence lines
_AGREES = 1e-3  # of the largest like value

Columns = list[Text | Numbers]


def write_traffic_data(report: Report) -> None:
    say, units, digits, rows = report.say, report.units, report.typed_digits, report.model.moving_loads
    if not rows:
        return
    report.text("traffic.data.text", names=listing(report, report.model.moving_cases))
    axles = sorted(report.model.vehicles, key=lambda axle: (axle.name, axle.distance))
    vehicles: Columns = [
        Text(say("traffic.vehicle"), [axle.name for axle in axles]),
        Numbers(say("traffic.data.distance"), [axle.distance for axle in axles], units.length, digits=digits),
        Numbers(say("traffic.weight"), [axle.weight for axle in axles], units.force, digits=digits),
    ]
    assert report.results.traffic
    paths = [lane.path for lane in report.results.traffic.lanes if not any(lane.sway)]
    ends = report.results.geometry.members.ends
    starts = [ends[path.pieces.member[path.piece[0]], int(not path.forward[0])] for path in paths]
    weights, unit = [row.line_weight or None for row in rows], f"{units.force}/{units.length}"
    lanes: Columns = [
        Text(say("traffic.row"), [str(k + 1) for k in range(len(rows))]),
        Text(say("report.case_header"), [row.name for row in rows]),
        Text(say("traffic.data.path"), [listing(report, row.members, None) for row in rows]),
        Text(say("traffic.data.start"), [report.model.nodes[node].name for node in starts]),
        Numbers(say("traffic.data.length"), [path.length for path in paths], units.length),
        Text(say("traffic.vehicle"), [row.vehicle or "" for row in rows], optional=True),
        Numbers(say("traffic.line_weight"), weights, unit, digits=digits, optional=True),
        Numbers(say("traffic.factor"), [row.factor for row in rows], digits=digits),
    ]
    report.show(
        Table(vehicles, say("traffic.data.vehicles"), group=0, repeats=False),
        Table(lanes, say("traffic.data.rows"), fold=False),
    )


def write_traffic(report: Report, traffic: Traffic) -> None:
    report.section(report.say("traffic.title"))
    report.text("traffic.method")
    report.formula("R = f (Σ P η + w A)")
    if any(any(lane.sway) for lane in traffic.lanes):
        report.text("traffic.sway")
    if traffic.influence_lines:
        _write_lines(report, traffic)
    if found := traffic.governed:
        _write_positions(report, traffic, found)
        name = next((q for q in ("Mz", "N") if any(row.spot.quantity == q for row in found)), found[0].spot.quantity)
        like = [row for row in found if row.spot.quantity == name]
        top = max(abs(row.value) for row in like)
        _write_worked(report, next(row for row in like if abs(row.value) >= top * (1 - 1e-6)))
        _write_verdict(report, found)


def _spot(report: Report, spot: Spot) -> Markup:
    """`Mz of member 2 at 4 m`."""
    name, model = symbol(spot.quantity), report.model
    if spot.member is None:
        return report.say("traffic.of_node", quantity=name, name=model.nodes[spot.node or 0].name)
    x, member = report.number(spot.x, model.size), model.members[spot.member].name
    return report.say("traffic.of_member", quantity=name, name=member, x=x, unit=report.units.length)


def ordinate_unit(report: Report, spot: Spot) -> str:
    return f"{report.units.of(spot.quantity)}/{report.units.force}"


def lines_table(report: Report, lines: dict[str, Influence], caption: str = "") -> Table:
    say, every = report.say, lines.values()
    columns: Columns = [
        Text(say("traffic.lines.name"), list(lines)),
        Text(say("report.case_header"), [line.lane.row.name for line in every]),
        Text(say("traffic.quantity"), [_spot(report, line.spot) for line in every]),
        *(Numbers(say(f"traffic.lines.{k}"), [getattr(line, k) for line in every], scale=0.0) for k in ("max", "min")),
        Text(say("report.unit"), [ordinate_unit(report, line.spot) for line in every]),
        *(
            Numbers(say(f"traffic.lines.{key}"), [getattr(line, key) for line in every], scale=0.0)
            for key in ("area_positive", "area_negative")
        ),
    ]
    return Table(columns, caption, fold=False)


def _write_lines(report: Report, traffic: Traffic) -> None:
    say, lines, results = report.say, traffic.influence_lines, report.results
    report.subheading(say("traffic.lines.title"))
    report.lead_in(say("traffic.lines.text", unit=report.units.length))
    report.show(lines_table(report, lines, say("traffic.lines.table")))
    shown = list(lines.items())[: _DRAWN[report.detail]]
    asked = [(line.spot, sign, results.place[line.lane.row.name]) for _, line in shown for sign in (1, -1)]
    positions = iter(traffic.positions(asked))
    for name, line in shown:
        rows, unit = [], report.units.of(line.spot.quantity)
        for bound, own in (("max", next(positions)), ("min", next(positions))):
            if here := [one for one in own if one.lane.row.members == line.lane.row.members]:
                rows.append((say(f"traffic.lines.row.{bound}", value=sum(one.value for one in here), unit=unit), here))
        caption = say("traffic.lines.figure", name=name, spot=_spot(report, line.spot), case=line.lane.row.name)
        report.figures([(influence_figure(line, rows, results.geometry, report.width), caption)])
    if len(shown) < len(lines):
        report.note("traffic.lines.left_out", shown=len(shown), count=len(lines))


def _write_positions(report: Report, traffic: Traffic, found: list[Governed]) -> None:
    say = report.say
    over = covered(report, np.union1d(traffic.columns("forces"), traffic.columns("displacements")))
    parts = [say(f"traffic.positions.{'each' if traffic.of_every_member else 'worst'}", over=over)]
    parts += [say("traffic.positions.text")]
    parts += [say("traffic.positions.others")] * (len(report.model.ranged_cases) > len(report.model.moving_cases))
    report.subheading(say("traffic.positions.title"))
    report.lead_in(Markup(" ").join(parts))
    for place in ("members", "supports"):
        report.show(positions_table(report, traffic, place, say(f"traffic.positions.{place}")))


def positions_table(report: Report, traffic: Traffic, place: str, caption: str = "", spread: bool = False) -> Table:
    """Of the "members" or the "supports": a row for each value and lane. Unless `spread`, a value stands only once."""
    say, model, units, on_members = report.say, report.model, report.units, place == "members"
    found = [row for row in traffic.governed if (row.spot.member is not None) == on_members]
    lines = [(row, own) for row in found for own in _side_by_side(row.positions, spread)]
    rows = [row if spread or own[0] is row.positions[0] else None for row, own in lines]
    records = model.members if on_members else model.nodes
    names = [records[row.spot.member or row.spot.node or 0].name if row else "" for row in rows]
    bounds = [
        say(f"traffic.{'max' if r.sign > 0 else 'min'}", symbol=symbol(r.spot.quantity)) if r else "" for r in rows
    ]
    vehicles = [next((one for one in own if one.way), None) for _, own in lines]
    ways = [say(f"traffic.{'forward' if one.way > 0 else 'back'}") if one else "" for one in vehicles]
    fronts = [round(one.front, 6) if one else None for one in vehicles]
    columns: Columns = [
        Text(say("report.member" if on_members else "report.node"), names),
        Text(say("traffic.quantity"), bounds),
        *[Numbers(math("x"), [r.spot.x if r else None for r in rows], units.length, fixed=True, digits=4)] * on_members,
        Text(say("report.case_header"), [report.results.labels[row.column] if row else "" for row in rows]),
    ]
    forces = [INTERNAL_FORCES[c] for c in model.kind.components] if on_members else model.kind.forces
    for name in dict.fromkeys([*forces, *(row.spot.quantity for row in found)]):
        values = [(r.together | {r.spot.quantity: r.value}).get(name) if r else None for r in rows]
        scale = report.scale(name, traffic.columns("forces"))
        columns.append(Numbers(symbol(name), values, units.of(name), scale=scale, fixed=True, optional=True))
    if len(model.moving_loads) > 1:
        columns.append(Text(say("traffic.row"), [_numbers(own) for _, own in lines]))
    columns += [
        Numbers(say("traffic.front"), fronts, units.length, scale=1e3 * model.size, fixed=True)
        if any(vehicles)
        else Text("", [""] * len(lines), optional=True),
        Text(say("traffic.way"), ways, optional=True),
        Text(say("traffic.stretches", unit=units.length), [_stretches(report, own) for _, own in lines], optional=True),
    ]
    return Table(columns, caption, keys=2, group=0, fold=False)


def _side_by_side(positions: Sequence[Position], apart: bool) -> list[list[Position]]:
    """A vehicle alone and a line weight alone on one path share a row."""
    found: list[list[Position]] = []
    for one in positions:
        last = found[-1][0] if found and len(found[-1]) == 1 and not apart else None
        shares = last and last.lane.row.members == one.lane.row.members
        if last and shares and not (last.way and one.way) and not (last.stretches and one.stretches):
            found[-1].append(one)
        else:
            found.append([one])
    return found


def _numbers(positions: Sequence[Position]) -> str:
    return ", ".join(str(one.lane.number) for one in positions)


def _stretches(report: Report, positions: Sequence[Position]) -> str:
    every = (stretch for one in positions for stretch in one.stretches)
    return "; ".join("–".join(report.number(end, report.model.size, 4) for end in ends) for ends in every)


def _write_worked(report: Report, row: Governed) -> None:
    say, units, unit = report.say, report.units, report.units.of(row.spot.quantity)
    spot, case = _spot(report, row.spot), case_phrase(report, report.results.labels[row.column])
    report.subheading(say("traffic.worked.title"))
    report.lead_in(say("traffic.worked.text", spot=spot, case=case, unit=ordinate_unit(report, row.spot)))
    paths: dict[tuple[str, ...], list[Position]] = {}
    for one in row.positions:
        paths.setdefault(one.lane.row.members, []).append(one)
    for own in list(paths.values())[:4]:
        title = say("traffic.worked.row", value=sum(one.value for one in own), unit=unit)
        drawing = influence_figure(own[0].influence, [(title, own)], report.results.geometry, report.width)
        report.figures([(drawing, say("traffic.worked.figure", spot=spot, rows=_numbers(own)))])
    terms: list[tuple[str, str, float | None, float, float, float]] = []
    for one in row.positions:
        number = _numbers([one])
        axles = zip(one.axles.tolist(), one.distances, one.weights, one.ordinates, strict=True)
        terms += [(number, say("traffic.worked.axle", n=n + 1), s, one.factor, P, y) for n, s, P, y in axles]
        if one.stretches:
            label = say("traffic.worked.line", stretches=_stretches(report, [one]))
            terms.append((number, label, None, one.factor, one.lane.row.line_weight, one.area))
    numbers, labels, distances, *factors = zip(*terms, strict=True)
    products = np.prod(factors, axis=0)
    columns: Columns = [
        Text(say("traffic.row"), [*numbers, "Σ"]),
        Text(say("traffic.worked.load"), [*labels, ""]),
        Numbers(say("traffic.distance"), [*distances, None], units.length, fixed=True, optional=True),
        *(
            Numbers(say(f"traffic.worked.{key}"), [*values, None], scale=0.0)
            for key, values in zip(("factor", "weight", "ordinate"), factors, strict=True)
        ),
        Numbers(say("traffic.worked.product"), [*products, products.sum()], unit, fixed=True),
    ]
    report.show(Table(columns, say("traffic.worked.table"), total=True, fold=False))
    total, rest = float(products.sum()), row.value - row.signed - float(products.sum())
    parts = [say("traffic.worked.placed", placed=row.placed, total=total, unit=unit)]
    if row.signed:
        parts.append(say("traffic.worked.signed", signed=row.signed, whole=total + row.signed, unit=unit))
    if abs(rest) > _AGREES * abs(row.value) and len(report.model.ranged_cases) > len(report.model.moving_cases):
        parts.append(say("traffic.worked.rest", rest=rest, value=row.value, unit=unit))
    report.paragraph(Markup(" ").join(parts))


def _write_verdict(report: Report, found: list[Governed]) -> None:
    """Of all the governing values."""
    kinds = np.array([dimension_of(row.spot.quantity) for row in found])
    sums, placed = np.array([(sum(one.value for one in row.positions), row.placed) for row in found]).T
    miss = max(np.abs(sums - placed)[kinds == kind].max() / np.abs(sums[kinds == kind]).max() for kind in set(kinds))
    verdict, colour = ("agree", SOUND) if miss <= _AGREES else ("differ", ALARM)
    percent = report.number(max(100 * float(miss), 1e-6), digits=2)
    report.conclusion(report.say(f"traffic.verdict.{verdict}", count=len(found), percent=percent), colour)
