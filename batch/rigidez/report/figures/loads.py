"""One case's loads. An arrow shows the sense of a load, and its label the size."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from rigidez.arrays import positions
from rigidez.model.axes import support_axes
from rigidez.report.figures.acting import Acting
from rigidez.report.figures.arrows import FORCE, LOAD, askew, couple, end_on, explain_moments, load_label, straight
from rigidez.report.figures.dimensions import draw_grid
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.floors import draw_floors, floor_point, leftmost
from rigidez.report.figures.labels import around
from rigidez.report.figures.members import draw_members
from rigidez.report.figures.skeleton import scattered
from rigidez.report.figures.sketch import OVER, WHITE, Ink, dot, unit
from rigidez.report.figures.span_loads import Span
from rigidez.report.figures.span_rows import LINE_FORCES, STRAINS, SpanLoad, common_to
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure, value_text
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.symbols import arrow, freest, head, turning
from rigidez.report.typeset.pen import BLACK, FAINT

_MOST = 400  # loaded members, and loaded nodes
_MOST_ON_ONE = 60
_WITH_UNITS = 14  # loads, or half as many in space; more than these have their units in the caption alone
_IMPOSED = Ink(0.8, LOAD, WHITE, "2 1.5", OVER)


def acting_figure(loads: Acting, width: float, language: str, *, max_height: float = MAX_HEIGHT) -> Drawing:
    """Some or all of a case's loads, on their view or on the whole structure."""
    room, margin = 85.0 if loads.on.spatial else 65.0, 76 + 60j if loads.on.flat else 70 + 60j
    paint = partial(_paint, loads=loads)
    return figure(loads.on, paint, language, width, max_height, margin=margin, room=room, lane=40.0)


def _paint(stage: Stage, loads: Acting) -> None:
    model, (_, case, rows, nodes, floors, settled) = stage.model, loads
    faint = stage.skeleton.large or (stage.skeleton.spatial and len(stage.starts) > 60)
    draw_members(stage, FAINT if faint else ".3 .3 .3" if stage.skeleton.in_space else BLACK, 1.1)
    draw_supports(stage)
    forces = sum(model.span_loads[row].type not in STRAINS for row in rows)
    units = _units(stage, forces + sum(sum(map(bool, values)) for values in (*nodes.values(), *floors.values())))
    spans = _member_loads(stage, rows, units)
    _node_loads(stage, nodes, spans, units)
    _floor_loads(stage, floors, units)
    for name in _some(stage, list(settled)):
        _settlement(stage, stage.skeleton.node_index[name], settled[name])
    if stage.skeleton.large:
        _note_largest(stage, rows, nodes)
    weight = next((row.self_weight for row in model.cases if row.name == case), 0.0)
    if weight:
        stage.explain("note.self_weight", factor=value_text(weight))
    elif not (nodes or floors or rows or settled):
        stage.explain("note.no_loads")
    draw_grid(stage, 14.0 if nodes else 9.0)


def _note_largest(stage: Stage, rows: list[int], nodes: dict[str, list[float]]) -> None:
    """A large model's arrows have no labels, so the legend gives an idea of their size."""
    force, length = stage.model.project.force_unit, stage.model.project.length_unit
    lines = [load for row in rows if (load := stage.model.span_loads[row]).type in LINE_FORCES]
    if line := max((max(abs(load.value), abs(load.end_value or 0.0)) for load in lines), default=0.0):
        stage.explain("note.largest_line", value=value_text(line), unit=f"{force}/{length}")
    if point := max((abs(value) for values in nodes.values() for value in values[:3]), default=0.0):
        stage.explain("note.largest_force", value=value_text(point), unit=force)


def _some(stage: Stage, items: list[Any], most: int = _MOST) -> list[Any]:
    if len(items) <= most:
        return items
    stage.explain("note.some_loads")
    return [items[k] for k in scattered(len(items), most)]


def _units(stage: Stage, count: int) -> dict[str, str]:
    force, length = stage.model.project.force_unit, stage.model.project.length_unit
    units = {"force": force, "moment": f"{force}·{length}", "line": f"{force}/{length}"}
    units["spread"] = f"{force}·{length}/{length}"
    if count <= _WITH_UNITS // (1 + (stage.model.kind.coordinates == "XYZ")):
        return units
    return dict.fromkeys(units, "")


def _member_loads(stage: Stage, rows: list[int], units: dict[str, str]) -> dict[int, Span]:
    records = stage.model.span_loads
    by_member = defaultdict(list)
    for row in rows:
        by_member[stage.skeleton.member_index[records[row].member]].append(row)
    members = list(by_member)
    if len(members) > _MOST:
        members = [m for m in stage.skeleton.some_members(3 * _MOST).tolist() if m in by_member] or members
    if len(members) < len(by_member):
        stage.explain("note.some_loads")
    most = 2 if stage.skeleton.large else _MOST_ON_ONE
    loads = {
        m: [_span_load(stage, r) for r in _some(stage, by_member[m], most)] for m in _some(stage, members, 2 * _MOST)
    }
    common = common_to([load for own in loads.values() for load in own], units)
    spans = {m: Span(stage, m, common) for m in loads}
    for m, span in spans.items():
        span.draw(loads[m])
    return spans


def _span_load(stage: Stage, row: int) -> SpanLoad:
    table = stage.skeleton.loads
    length = float(stage.skeleton.geometry.members.length[table.member[row]])
    first, last = float(table.start[row]) / length, float(table.end[row]) / length
    return SpanLoad(stage.model.span_loads[row], first, last, float(table.end_value[row]))


def _taken(stage: Stage, node: int) -> list[complex]:
    return [] if stage.skeleton.large else stage.taken[node]


def _node_loads(stage: Stage, loads: dict[str, list[float]], spans: dict[int, Span], units: dict[str, str]) -> None:
    meeting = defaultdict(list)
    for m, span in spans.items():
        for node, t in zip(stage.skeleton.ends[m].tolist(), (0.0, 1.0), strict=True):
            meeting[node].append((span, t))
    for name in _some(stage, list(loads)):
        node = stage.skeleton.node_index[name]
        _actions(stage, complex(stage.nodes[node]), loads[name], _taken(stage, node), units, meeting[node])


def _actions(
    stage: Stage,
    at: complex,
    values: list[float],
    taken: list[complex],
    units: dict[str, str],
    meeting: Iterable[tuple[Span, float]] = (),
) -> None:
    for k, value in enumerate(values):
        if not value:
            continue
        way = stage.toward(np.eye(3)[k % 3] * np.sign(value))
        text = f"{value_text(abs(value))} {units['force' if k < 3 else 'moment']}".rstrip()
        text += askew(stage, np.eye(3)[k % 3], "XYZ"[k % 3])
        if not way:
            (couple if k > 2 else end_on)(stage, at, stage.facing(np.eye(3)[k % 3] * value), text, taken)
            continue
        reach = [span.reached(-way, t - 0.01, t + 0.01) for span, t in meeting if abs(dot(way, span.up)) > 0.5]
        straight(stage, at, way, text, taken, max(reach, default=0.0), 1 + (k > 2))
        if k > 2:
            explain_moments(stage)


def _floor_loads(stage: Stage, loads: dict[str, list[float]], units: dict[str, str]) -> None:
    if loads:
        draw_floors(stage)
    index = positions(floor.name for floor in stage.model.floors)
    for name, values in loads.items():
        at = floor_point(stage, index[name])
        if stage.skeleton.spatial:
            _actions(stage, at, values[:2], [], units)
            if values[5]:
                _torque(stage, at, values[5], units["moment"])
            continue
        busy = any(way.real < -0.9 for way in _taken(stage, leftmost(stage, index[name])))
        _actions(stage, at - 62 * busy, values, [1], units)
        stage.explain("note.floor_loads")


def _torque(stage: Stage, at: complex, value: float, measure: str) -> None:
    """An arc in the floor's own plane: an upright arrow would reach the next floor, and seem to be that one's."""
    angles = np.radians(np.linspace(-80, 130, 15))[:: 1 if value > 0 else -1]
    arc = (at + 15 * (np.cos(angles) * stage.view[0] + np.sin(angles) * stage.view[1])).tolist()
    stage.line(arc[:-1], FORCE._replace(weight=0.8))
    head(stage, arc[-1], unit(arc[-1] - arc[-3]), 5.0, FORCE)
    right = max(arc, key=lambda point: point.real)
    load_label(stage, f"{value_text(abs(value))} {measure}".rstrip(), around(right, 1, (0.0,))[:3], 3)


def _settlement(stage: Stage, node: int, values: list[float]) -> None:
    """Dashed arrows beside the support, in its own axes."""
    row = max(stage.skeleton.supports[node], key=lambda row: bool(row.angle or row.angle_y or row.angle_x))
    axes, at = support_axes(row.angle, row.angle_y, row.angle_x), complex(stage.nodes[node])
    stage.explain("key.settlement", lambda sketch, at: arrow(sketch, at - 6.5, at + 6.5, _IMPOSED, 5))
    taken, beyond = _taken(stage, node), 0.0
    for k, value in enumerate(values):
        if not value:
            continue
        way = stage.toward(axes[k % 3] * np.sign(value))
        text = f"{value_text(abs(value))} {stage.model.project.length_unit if k < 3 else 'rad'}"
        if not way:
            side = freest((1j, 1, -1, -1j), taken)
            turning(stage, at, 15, value, _IMPOSED, side, 5.5)
            load_label(stage, text, around(at, side, (16.0, 22.0)), 3)
            continue
        middle = at - 1j * (19 + beyond + 10 * abs(way.imag))
        beyond += 7 + 20 * abs(way.imag)
        arrow(stage, middle - 10 * way, middle + 10 * way, _IMPOSED, 5.5, 1 + (k > 2))
        level = abs(way.real) > 0.7
        spots = [(middle + side * (11 if level else 2), side) for side in (1, -1)]
        load_label(stage, text, spots + around(middle, -1j, (11.0,)), 3)
