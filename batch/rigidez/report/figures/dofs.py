"""The coordinates q, numbered on the structure."""

from collections import defaultdict
from functools import partial

import numpy as np

from rigidez.analysis.results import Results
from rigidez.arrays import Floats, positions
from rigidez.model.structures import DIRECTIONS
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.floors import draw_floors, floor_point, leftmost
from rigidez.report.figures.labels import Label, around
from rigidez.report.figures.members import draw_members
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.sketch import OVER, Ink, unit
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.symbols import arrow, turning
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.pen import ACCENT, FAINT

_ARROW = Ink(0.8, ACCENT, layer=OVER)


def dof_figure(results: Results, width: float, language: str, *, max_height: float = MAX_HEIGHT) -> Drawing:
    """An arrow and a number for each q. Where the nodes are too close for arrows, each lists its numbers."""
    skeleton = skeleton_of(results.model)
    room = 130.0 if skeleton.spatial else 75.0
    paint = partial(_paint, results=results)
    return figure(skeleton, paint, language, width, max_height, margin=80 + 60j, room=room, lane=36.0)


def _paint(stage: Stage, results: Results) -> None:
    draw_members(stage, FAINT, 1.1)
    draw_supports(stage)
    draw_floors(stage)
    if stage.skeleton.large:
        stage.explain("note.too_many_coordinates")
        return
    numbers: dict[tuple[str, str], dict[int, int]] = defaultdict(dict)
    for k, (place, name, direction) in enumerate(results.coordinates, 1):
        numbers[place, name][DIRECTIONS.index(direction)] = k
    twisting = stage.skeleton.spatial and any(d > 2 for own in numbers.values() for d in own)
    least = 18 if stage.skeleton.linear else 62 if twisting or len(results.coordinates) > 80 else 34
    listing = stage.room < least or (twisting and len(results.coordinates) > 130)
    floors = positions(floor.name for floor in stage.model.floors)
    for (place, name), own in numbers.items():
        if place == "floor" and not stage.skeleton.spatial:
            stage.taken[leftmost(stage, floors[name])].append(-1)
            _sway(stage, floor_point(stage, floors[name]), own[0])
        elif place == "floor":
            _arrows(stage, floor_point(stage, floors[name]), np.eye(3), own)
        elif listing:
            _listed(stage, complex(stage.nodes[stage.model.node_index[name]]), own)
        else:
            node = stage.model.node_index[name]
            _arrows(stage, complex(stage.nodes[node]), results.geometry.turned.get(node, np.eye(3)), own)
    if not numbers:
        stage.explain("note.no_coordinates")


def _number(stage: Stage, k: int, at: complex, way: complex) -> None:
    stage.label(Label(str(k), around(at, way, (0.0, 3.0)), 3, 7, BOLD, ACCENT, gap=1.6))


def _sway(stage: Stage, at: complex, k: int) -> None:
    arrow(stage, at - 34, at - 12, _ARROW._replace(weight=1.2), 5.5)
    _number(stage, k, at - 34, -1)


def _arrows(stage: Stage, at: complex, axes: Floats, own: dict[int, int]) -> None:
    reach = min(22.0, max(15.0, (0.2 if stage.skeleton.spatial else 0.36) * stage.room))
    if stage.model.kind.name == "axial":
        tied = np.concatenate([stage.starts, stage.ends])
        at = complex(at.real, 9 + tied.imag[np.abs(tied.real - at.real) < 1e-6].max(initial=at.imag))
        stage.line((at - 3j, at + 3j), _ARROW)
    for direction, k in own.items():
        way = stage.toward(axes[direction % 3])
        if direction < 3:
            arrow(stage, at, at + reach * way, _ARROW, 4.6)
            aside = stage.skeleton.spatial and direction + 3 in own
            _number(stage, k, at + (reach - 3 * aside) * way, way * (1j if aside else 1))
            stage.explain("key.translation", lambda sketch, at: arrow(sketch, at - 6, at + 6, _ARROW, 4.6))
        elif stage.skeleton.spatial:
            first = reach + 2 if direction - 3 in own else 0.0
            tip = at + max(first + 12, reach) * way
            arrow(stage, at + first * way, tip, _ARROW, 4.2, heads=2)
            _number(stage, k, tip, way)
            stage.explain("key.rotation", lambda sketch, at: arrow(sketch, at - 6, at + 6, _ARROW, 4.2, heads=2))
        else:
            side = unit(-1 - 1j if 0 in own and 1 in own else -1 + 1j)
            turning(stage, at, 0.42 * reach, 1, _ARROW, side, 4.2)
            _number(stage, k, at + 0.42 * reach * side, side)
            stage.explain("key.rotation", lambda sketch, at: turning(sketch, at - 1.5j, 4.5, 1, _ARROW, size=3.4))


def _listed(stage: Stage, at: complex, own: dict[int, int]) -> None:
    dofs, found = stage.model.kind.dofs, list(own.values())
    whole = len(dofs) > 2 and found == list(range(found[0], found[0] + len(dofs)))
    text = f"{found[0]}…{found[-1]}" if whole else ", ".join(str(own.get(direction, "–")) for direction in dofs)
    stage.circle(at, 1.3, Ink(0.3, ACCENT, ACCENT, layer=OVER))
    stage.label(Label(text, around(at, unit(1 + 1j), (0.0, 3.0)), 2, 6, BOLD, ACCENT))
    stage.explain("note.listed", directions=stage.model.kind.directions)
