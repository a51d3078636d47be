"""The arrows of concentrated actions, and the labels of loads."""

from collections.abc import Sequence

from rigidez.arrays import Floats
from rigidez.report.figures.labels import Label, Spot, around
from rigidez.report.figures.sketch import OVER, Ink, unit
from rigidez.report.figures.stage import Stage
from rigidez.report.figures.symbols import arrow, crowding, dart, freest, turning

LOAD = ".62 .1 .08"
FORCE = Ink(1.1, LOAD, layer=OVER)
_CORNERS = tuple(unit(corner) for corner in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j))


def load_label(stage: Stage, text: str, spots: Sequence[Spot], priority: float, along: complex = 1) -> None:
    if not stage.skeleton.large:
        label = Label(text, spots, priority, 7 if stage.room > 45 else 6.2, colour=LOAD, along=along)
        if stage.skeleton.spatial and priority >= 3:  # a force's: lines pass behind everywhere, and it must not stray
            label.step = 5.0
        stage.label(label)


def straight(
    stage: Stage, at: complex, way: complex, text: str, taken: list[complex], reach: float = 0.0, heads: int = 1
) -> None:
    """An arrow that pushes on a point; or that pulls on it, where something else is in the way behind."""
    length = max(28 * stage.size, reach + 12 * stage.size)
    side = min((-way, way), key=lambda option: (round(max(crowding(option, taken), 0.9), 3), taken.count(option)))
    near = at + 2.4 * stage.size * side
    if not (stage.skeleton.linear or stage.skeleton.spatial) and crowding(side, taken) > 0.97:
        _alongside(stage, at, way, text, taken)
        return
    if stage.skeleton.linear and crowding(side, taken) > 0.97:  # members lie both ways: step aside
        stage.line((at, at + 11j), Ink(0.5, LOAD))
        near = at + 8j
    elif heads == 2 and taken.count(side) > 1:  # both a member and a force are there: go beyond the force
        near += (length + 3) * side
    far = near + length * side
    taken.append(side)
    ink = FORCE._replace(weight=1.1 * stage.size)
    arrow(stage, *((near, far) if side == way else (far, near)), ink, 6 * stage.size, heads)
    spots = [*around(far, side, (0.0,)), *(((near + far) / 2, side * turn) for turn in (1j, -1j))]
    load_label(stage, text, spots + around(far, side, (6.0,))[:5], 3)


def _alongside(stage: Stage, at: complex, way: complex, text: str, taken: list[complex]) -> None:
    """Members lie both ways along a force: a short arrow beside them, labelled close to its own node."""
    aside, size = freest((1j * way, -1j * way), taken), stage.size
    tip = at + 7 * size * aside
    stage.line((at, tip + 2 * aside), Ink(0.5, LOAD))
    arrow(stage, tip - 19 * size * way, tip, FORCE._replace(weight=1.1 * size), 6 * size)
    load_label(stage, text, [(tip + 2 * aside - back * size * way, aside) for back in (9, 14, 4, -6)], 3)


def explain_moments(stage: Stage) -> None:
    stage.explain("key.moment", lambda sketch, at: arrow(sketch, at - 6.5, at + 6.5, Ink(0.8, LOAD), 4.2, heads=2))


def askew(stage: Stage, axis: Floats, name: str) -> str:
    """What a label adds where its load is neither in a view's plane nor square to it, so that the arrow can't tell."""
    return f" ({name})" if stage.skeleton.flat and 0.15 < abs(stage.facing(axis)) < 0.99 else ""


def end_on(stage: Stage, at: complex, sense: float, text: str, taken: list[complex]) -> None:
    """A force toward the reader, where `sense` is positive, or away."""
    mark_end_on(stage, at, sense, 3.2)
    load_label(stage, text, around(at, freest(_CORNERS, taken, 0.72), (3.5, 8.0)), 3)


def mark_end_on(stage: Stage, at: complex, sense: float, radius: float) -> None:
    dart(stage, at, sense, radius, LOAD)
    stage.explain(f"key.load_{'toward' if sense > 0 else 'away'}", lambda sketch, at: dart(sketch, at, sense, 3, LOAD))


def couple(stage: Stage, at: complex, sense: float, text: str, taken: list[complex]) -> None:
    """A moment in the plane of the page."""
    side, radius = freest((1j, *_CORNERS), taken, 0.72), 11 * stage.size
    turning(stage, at, radius, sense, FORCE._replace(weight=stage.size), side, 5.4 * stage.size)
    taken.append(side)
    load_label(stage, text, around(at, side, (radius + 0.5, radius + 7, radius + 16)), 3)
