"""On a view: each member's section, and which way its depth lies."""

import numpy as np

from rigidez.arrays import Flags
from rigidez.model import Member
from rigidez.report.figures.labels import Label, beside
from rigidez.report.figures.sketch import OVER, Ink, Sketch, dot, unit, upward, writing
from rigidez.report.figures.stage import Stage, name_text
from rigidez.report.figures.symbols import arrow, dart
from rigidez.report.typeset.pen import SOUND

_AXIS = Ink(0.5, SOUND, layer=OVER)


def draw_sections(stage: Stage, shown: Flags) -> None:
    """A straight row of members that are alike is marked once, in its middle."""
    members, frames = stage.skeleton.members, stage.table.of_type("frame")
    for row in _rows(stage):
        m = row[len(row) // 2]
        if not shown[m]:
            continue
        (start, end), name = stage.member(m), _section(members[m])
        along = unit(end - start)
        if name:
            places = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
            spots = [spot for clear in (0.4, 5, 13) for spot in beside(start, end, -upward(along), places, clear)]
            stage.label(Label(name_text(name, 60.0), spots, 1.8, 5.6, colour=SOUND, along=writing(along), gap=1.8))
        if frames[m] and stage.model.kind.name != "grid":
            _local_y(stage, m, start + 0.2 * (end - start), along)


def _section(member: Member) -> str:
    sections = [s for segment in member.segments for s in (segment.section, segment.end_section)] or [member.section]
    return " – ".join(dict.fromkeys(section.name for section in sections if section and section.name))


def _rows(stage: Stage) -> list[list[int]]:
    onward, y, members = stage.skeleton.onward.tolist(), stage.table.axes[:, 1], stage.skeleton.members
    rows, seen = [], set()
    for first in range(len(members)):
        row, waiting = [], [first]
        while waiting:
            m = waiting.pop()
            if m >= 0 and m not in seen and _section(members[m]) == _section(members[first]) and y[m] @ y[first] > 0.99:
                seen.add(m)
                row.append(m)
                waiting += onward[m]
        rows += [row] * bool(row)
    return rows


def _local_y(stage: Stage, m: int, at: complex, along: complex) -> None:
    y = stage.table.axes[m, 1]
    way, facing = stage.toward(y), stage.facing(y)
    if way:
        way = way if stage.skeleton.spatial else 1j * along * np.sign(dot(way, 1j * along))
        _pointer(stage, at, way)
        stage.explain("key.local_y", lambda sketch, at: _pointer(sketch, at - 3j, 1j))
    if stage.skeleton.flat and abs(facing) > 0.3:
        dart(stage, at, facing, 2.1, SOUND)
        entry = "key.y_toward" if facing > 0 else "key.y_away"
        stage.explain(entry, lambda sketch, at: dart(sketch, at, facing, 2.4, SOUND))


def _pointer(sketch: Sketch, at: complex, way: complex) -> None:
    arrow(sketch, at, at + 7 * way, _AXIS, 3.2)
