"""Support symbols."""

from dataclasses import dataclass

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import Support
from rigidez.model.axes import support_axes
from rigidez.model.structures import DIRECTIONS
from rigidez.report.figures.labels import COMPASS, Label, Points, around
from rigidez.report.figures.projections import project
from rigidez.report.figures.skeleton import scattered
from rigidez.report.figures.sketch import LINES, UNDER, WHITE, Ink, Sketch, dot, unit
from rigidez.report.figures.stage import Stage, value_text
from rigidez.report.figures.symbols import HOLLOW, SOLID, THIN, crowding, freest, ground, spiral, zigzag
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import QUIET

_BODY = Ink(0.6, fill=WHITE, layer=LINES)
_PLATE = Ink(0.55, fill=".8 .8 .8", layer=UNDER)
_MOST = 500  # symbols
_FEW = 60  # more than these are drawn plainly


@dataclass
class _Site:
    """A supported node on the page, with its support's axes there."""

    stage: Stage
    at: complex
    axes: list[complex]
    taken: list[complex]
    size: float

    def side(self, *options: complex, enough: float = 0.7) -> complex:
        """The first of these directions that is free, which is then taken."""
        side = freest([option for option in options if option] or [-1j], self.taken, enough)
        self.taken.append(side)
        return side

    def ways(self, axis: int) -> tuple[complex, complex]:
        """Both ways along an axis: downward first, or else outward."""
        way = self.axes[axis]
        outward = -way.imag if abs(way.imag) > 0.5 else dot(way, self.at - self.stage.middle) - 1e-6 * way.real
        return (way, -way) if outward > 0 else (-way, way)


def draw_supports(stage: Stage, named: bool = False, quiet: bool = False, moved: Points | None = None) -> None:
    """`named` adds, in words, what a symbol leaves in doubt: an angle, or an unusual choice of directions.

    `quiet` supports, under results, are smaller, and without the springs that would crowd a line of bars.
    They go with their nodes, where those are `moved` on the page, unless a spring ties them to the ground.
    """
    supports = list(stage.skeleton.supports.items())
    places = stage.nodes.copy()
    if moved is not None:
        following = [node for node, rows in supports if not any(any(row.springs[:3]) for row in rows)]
        places[following] += moved[following]
    if len(supports) > _FEW:
        _plainly(stage, places[[supports[k][0] for k in scattered(len(supports), _MOST)]])
        return
    drawn, size = set(), stage.size * (0.75 if quiet else 1.0)
    for node, rows in supports:
        turned = next((row for row in rows if row.angle or row.angle_y or row.angle_x), None)
        axes = support_axes(turned.angle, turned.angle_y, turned.angle_x) if turned else np.eye(3)
        site = _Site(stage, complex(places[node]), _on_page(stage, axes), _taken(stage, node), size)
        if (spot := (round(site.at.real), round(site.at.imag))) in drawn:
            continue
        drawn.add(spot)
        held = {DIRECTIONS.index(direction) for row in rows for direction in stage.model.held(row)}
        usual = _in_space(site, held) if stage.skeleton.in_space else _in_plane(site, _as_plane(stage, held, rows))
        for direction in () if quiet and stage.model.kind.up is None else stage.model.kind.dofs:
            if any(row.springs[direction] for row in rows):
                _spring(site, direction, bool(held))
        words = [] if usual else [DIRECTIONS[direction] for direction in sorted(held)]
        words += [f"{value_text(turned.angle)}°"] if turned and turned.angle else []
        if named and words:
            spots = around(site.at + 8 * site.size * site.taken[-1], site.taken[-1], (9.0, 14.0))
            stage.label(Label(" ".join(words), spots, 1.5, 6, ITALIC, QUIET))


def _on_page(stage: Stage, axes: Floats) -> list[complex]:
    """In a skew elevation X and Y fall on one line: the one that is seen shorter counts as pointing at the reader."""
    ways = [stage.toward(axis) for axis in axes]
    if stage.skeleton.flat and abs(dot(ways[0], ways[1])) > 0.95:
        ways[int(np.abs(project(axes[:2], stage.view)).argmin())] = 0
    return ways


def _taken(stage: Stage, node: int) -> list[complex]:
    if not stage.skeleton.large:
        return stage.taken[node]
    ends = stage.skeleton.ends
    others = ends[:, ::-1][ends == node][:12]
    return [unit(chord, 0) for chord in (stage.nodes[others] - stage.nodes[node]).tolist()]


def _plainly(stage: Stage, places: Points) -> None:
    def mark(sketch: Sketch, at: complex, size: float = 3.0) -> None:
        sketch.polygon((at, at - size * (0.6 + 1j), at + size * (0.6 - 1j)), SOLID)

    for at in places.tolist():
        mark(stage, at, 5 * stage.size)
    stage.explain("key.support", lambda sketch, at: mark(sketch, at + 2j, 4))


def _as_plane(stage: Stage, held: set[int], rows: list[Support]) -> set[int]:
    """A beam or a line of bars lacks directions that the usual symbols show."""
    if stage.model.kind.name == "axial":
        return {0, 1, 5} if held else held
    if stage.model.kind.name == "beam" and (5 in held or any(row.type == "pinned" for row in rows)):
        return held | {0}
    return held


def _in_plane(site: _Site, held: set[int]) -> bool:
    stage, at, size, moves = site.stage, site.at, site.size, sorted(held - {5})
    if held == {0, 1, 5}:
        options = (*site.ways(1), *site.ways(0))
        ground(stage, at, site.side(*options, enough=-0.6), 9 * size, 1.1)
        site.taken += [site.taken[-1] * (0.5 + 0.87j), site.taken[-1] * (0.5 - 0.87j)]
    elif held == {0, 1}:
        down = site.side(site.ways(1)[0], *site.ways(0), site.ways(1)[1], enough=0.75)
        ground(stage, _triangle(site, down, 9.5), down, 8.5 * size)
    elif moves:
        down = site.side(*site.ways(moves[0]), enough=0.1 if 5 in held else 0.8)
        if 5 in held:
            stage.line((at - 7j * size * down, at + 7j * size * down), Ink(1.5 * size))
        base = at + 0.7 * size * down if 5 in held else _triangle(site, down, 7.5)
        for across in (-3j, 3j):
            stage.circle(base + size * down * (1.6 + across), 1.6 * size, _BODY)
        ground(stage, base + 3.2 * size * down, down, 8.5 * size)
    elif held:
        stage.polygon([at + 3.6 * size * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)], _PLATE)
        site.side(-1j, 1j, -1, 1)
    return bool(moves) or not held


def _triangle(site: _Site, down: complex, height: float) -> complex:
    base, half = site.at + height * site.size * down, 0.58j * height * site.size * down
    site.stage.polygon((site.at, base - half, base + half), _BODY)
    return base


def _in_space(site: _Site, held: set[int]) -> bool:
    """Whether the symbol alone says what is held."""
    dofs = set(site.stage.model.kind.dofs)
    moves, grid = {direction for direction in held if direction < 3}, dofs == {2, 3, 4}
    if held == dofs and site.stage.model.kind.nodes_turn:
        _wall(site, 2 if not grid else None)
        return True
    if moves in ({0, 1, 2}, {2}):
        _pyramid(site, rolling=moves == {2} and not grid)
        return held == moves
    for axis in sorted(moves):
        way = site.side(*site.ways(axis), enough=0.9)
        end = site.at + 11 * site.size * way
        site.stage.line((site.at, end), Ink(0.8))
        site.stage.circle(end - 1.4 * site.size * way, 1.4 * site.size, HOLLOW)
        ground(site.stage, end, way, 4.5 * site.size)
    if held and not moves:
        _in_plane(site, {5})
    return not held


def _wall(site: _Site, normal: int | None) -> None:
    """A plate: level under a column, upright across a beam."""
    pull = unit(sum(site.taken, 0j), 1j)
    along = [abs(dot(axis, pull)) for axis in site.axes]
    if normal is None or max(along[:2]) > max(along[2], 0.97):
        normal = int(along[1] > along[0])
    a, b = (axis for k, axis in enumerate(site.axes) if k != normal)
    if not site.axes[2]:
        a, b = site.axes[:2]
    if not a or not b:
        ground(site.stage, site.at, site.side(*site.ways(normal), enough=-0.6), 8 * site.size, 1.1)
        return
    site.stage.polygon([site.at + 5.5 * site.size * corner for corner in (a + b, b - a, -a - b, a - b)], _PLATE)
    site.side(*site.ways(normal))


def _pyramid(site: _Site, rolling: bool) -> None:
    stage, size, (x, y, _) = site.stage, site.size, site.axes
    down = site.side(*site.ways(2), enough=0.97)
    if not (x and y and site.axes[2]):
        if site.axes[2]:
            ground(stage, _triangle(site, down, 8) + 2 * size * down * rolling, down, 7 * size)
        else:
            stage.polygon([site.at + 3.5 * size * corner for corner in (x + y, y - x, -x - y, x - y)], _PLATE)
        return
    base = [site.at + size * (9 * down + 3.3 * corner) for corner in (x + y, y - x, -x - y, x - y)]
    front = sorted(sorted(base, key=lambda corner: corner.imag)[:3], key=lambda corner: corner.real)
    if rolling:
        stage.line([corner + 2.2 * size * down for corner in front], Ink(0.7))
    stage.polygon((site.at, front[0], front[1]), _BODY)
    stage.polygon((site.at, front[1], front[2]), _PLATE._replace(layer=LINES))


def _spring(site: _Site, direction: int, crowded: bool) -> None:
    """`crowded` says that the node has a support's symbol too."""
    stage, at, size = site.stage, site.at, site.size
    if direction > 2 and crowded and not stage.skeleton.in_space:
        way = site.side(*COMPASS, enough=0.3)
        stage.line([at, *spiral(at + 14 * size * way, 6 * size, way), at + 24 * size * way], THIN)
        ground(stage, at + 24 * size * way, way, 4 * size)
        return
    if direction > 2 and not stage.skeleton.in_space:
        way = site.side(*(unit(corner) for corner in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j)), enough=0.72)
        stage.line([*spiral(at, 7 * size, way), at + 12 * size * way], THIN)
        ground(stage, at + 12 * size * way, way, 4 * size)
        return
    if not site.axes[direction % 3]:  # seen end-on
        stage.circle(at, 4.5 * size, THIN)
        return
    ways = site.ways(direction % 3)
    if min(crowding(way, site.taken) for way in ways) > 0.98:  # members lie along it both ways: step aside
        aside = site.side(-1j * ways[0] * np.sign(ways[0].real or 1), 1j * ways[0] * np.sign(ways[0].real or 1))
        stage.line((at, at := at + 10 * size * aside), THIN)
        way = site.axes[direction % 3]
    else:
        way = site.side(*ways, enough=0.9)
    end = at + 19 * size * way
    if direction > 2:
        stage.line([at, *spiral(at + 11 * size * way, 4.2 * size, way), end], THIN)
    else:
        stage.line(zigzag(at, end, 2.8 * size), THIN)
    ground(stage, end, way, 5.5 * size)
