"""Loads along a member. Those on one side of it are stacked, outward from the member."""

from collections.abc import Iterator, Sequence
from math import floor

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import MemberLoad
from rigidez.report.figures.arrows import FORCE, LOAD, askew, couple, end_on, explain_moments, load_label, mark_end_on
from rigidez.report.figures.labels import around
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.projections import project
from rigidez.report.figures.sketch import UNDER, Ink, dot, unit, upward, writing
from rigidez.report.figures.span_rows import LINE_FORCES, STRAINS, Common, SpanLoad
from rigidez.report.figures.stage import Stage, value_text
from rigidez.report.figures.symbols import arrow, crowding, turning

_LINE = Ink(0.5, LOAD)
_TINT = Ink(0, "", ".985 .93 .92", layer=UNDER, solid=False)
_STRAIN = Ink(0.7, LOAD, dash="2.5 2")
_TEXT_ROW = 10.0


class Span:
    """One member's loads."""

    def __init__(self, stage: Stage, m: int, common: Common) -> None:
        self.stage, self.m, self.common = stage, m, common
        self.start, self.end = stage.member(m)
        self.along = unit(self.end - self.start)
        self.up = upward(self.along)
        self.forces: list[complex] = []  # where point loads act: a line load leaves room for their arrows
        self.stacks: list[tuple[bool, float, float, float]] = []  # above or not, from, to, and height

    def draw(self, loads: Sequence[SpanLoad]) -> None:
        self.forces = [self.point(load.first) for load in loads if load.record.type == "point"]
        for load in sorted(loads, key=self._rank):
            kind = load.record.type
            if "moment" in kind and self.stage.skeleton.in_space and self._way(load.record):
                explain_moments(self.stage)
            if kind in STRAINS:
                self._strain(load.record)
            elif kind in ("point", "moment"):
                self._concentrated(load)
            elif kind == "distributed moment" or self._lengthwise(self._way(load.record)):
                self._row(load)
            else:
                self._block(load)

    def _rank(self, load: SpanLoad) -> tuple:
        kind = load.record.type
        block = kind in LINE_FORCES and not self._lengthwise(self._way(load.record))
        return kind in ("point", "moment"), block, load.record.axes == "projected", load.first - load.last

    def point(self, t: float) -> complex:
        return self.start + t * (self.end - self.start)

    def reached(self, side: complex, first: float, last: float) -> float:
        """How far the loads already drawn stand off this stretch, on the side that `side` points to."""
        above = dot(side, self.up) > 0
        return max([h for own, a, b, h in self.stacks if own == above and a < last - 1e-9 and first < b - 1e-9] or [0])

    def _stack(self, side: complex, first: float, last: float, height: float) -> float:
        base = self.reached(side, first, last)
        self.stacks.append((dot(side, self.up) > 0, first, last, base + height))
        return base

    def _vector(self, load: MemberLoad) -> Floats:
        return (self.stage.table.axes[self.m] if load.axes == "local" else np.eye(3))[
            "XYZ".index(load.direction or "X")
        ]

    def _way(self, load: MemberLoad) -> complex:
        return self.stage.toward(self._vector(load))

    def _lengthwise(self, way: complex) -> bool:
        return bool(way) and abs(dot(way, self.up)) < 0.3

    def _shut_in(self, side: complex) -> bool:
        """Whether other members of a plane structure leave both its ends on that side."""
        stage, normal = self.stage, self.up * np.sign(dot(side, self.up))
        if stage.skeleton.spatial or stage.skeleton.large:
            return False
        return all(crowding(normal, stage.meeting[node]) > 0.1 for node in stage.skeleton.ends[self.m].tolist())

    def _text(self, load: MemberLoad, value: float, dimension: str) -> str:
        axis = (load.direction or "X").lower() if load.axes == "local" else load.direction or "X"
        text = f"{value_text(abs(value))} {self.common.units[dimension]}".rstrip()
        return text + askew(self.stage, self._vector(load), axis)

    def _facing(self, load: MemberLoad, value: float) -> float:
        return self.stage.facing(self._vector(load)) * value

    def _block(self, load: SpanLoad) -> None:
        """Arrows under the outline of the load. One that is square to the page is folded flat, with arrows end-on."""
        stage, corners, size = self.stage, load.corners, self.stage.size
        back = -self._way(load.record) * (1 if load.peak > 0 else -1)
        folded, back = not back, back or self.up
        levelled = load.record.axes == "projected" and not folded
        pulling = load.record.axes != "projected" and not folded and self._shut_in(back) and not self._shut_in(-back)
        back *= -1 if pulling else 1
        height = min(1.0, 0.25 + stage.room / 110) * (9 + 11 * abs(load.peak) / self.common.largest)
        height *= 0.55 if folded else 1
        slant = max(abs(dot(back, self.up)), 0.5)
        base = self._stack(back, corners[0][0], corners[-1][0], (height + _TEXT_ROW + 1.5) * slant) / slant + 1.4 * size
        feet = [self.point(t) + base * back for t, _ in corners]
        if load.record.axes == "projected":
            stage.explain("note.projected")
        if levelled:
            feet = self._levelled(load, feet)
        tops = [foot + back * height * value / load.peak for foot, (_, value) in zip(feet, corners, strict=True)]
        stage.polygon([feet[0], *tops, feet[-1]], _TINT)
        stage.line(tops, _LINE._replace(weight=0.7 * size))
        if base > 2 or levelled:
            stage.line((feet[0], feet[-1]), _LINE._replace(weight=0.3))
        if folded:
            self._end_on(load, feet, tops)
        for foot, top in () if folded else _shafts(feet, tops, stage.skeleton.large):
            if abs(top - foot) > 3.5 * size and all(abs(((foot - at) / back).imag) > 4.5 * size for at in self.forces):
                arrow(stage, *((foot, top) if pulling else (top, foot)), _LINE, 3.6 * size)
        self._block_labels(load, tops, back)

    def _end_on(self, load: SpanLoad, feet: list[complex], tops: list[complex]) -> None:
        self.stage.pairs([feet[0], tops[0], feet[-1], tops[-1]], _LINE)
        places, values = zip(*load.corners, strict=True)
        for t in (places[0] + share * (places[-1] - places[0]) for share in (0.3, 0.7)):
            if value := float(np.interp(t, places, values)):
                at = complex(np.interp(t, places, np.add(feet, tops) / 2))
                mark_end_on(self.stage, at, self._facing(load.record, value), 2.2)

    def _levelled(self, load: SpanLoad, feet: list[complex]) -> list[complex]:
        """A projected load stands on a line square to its direction, clear of the member."""
        back = -self._vector(load.record) * np.sign(load.peak)
        rise = float(self.stage.table.axes[self.m, 0] @ back * self.stage.table.length[self.m])
        heights = [rise * t for t, _ in load.corners]
        page = complex(self.stage.scale * project(back, self.stage.view))
        level = [foot + (max(heights) - height) * page for foot, height in zip(feet, heights, strict=True)]
        self.stage.pairs([feet[0], level[0], feet[-1], level[-1]], Ink(0.3, LOAD, dash="1 1.5"))
        return level

    def _block_labels(self, load: SpanLoad, tops: list[complex], back: complex) -> None:
        mark = "*" * (load.record.axes == "projected")
        corners = [(top, value) for top, (_, value) in zip(tops, load.corners, strict=True) if value]
        (a, first), (b, last) = corners[0], corners[-1]
        if first == last:
            out = upward(unit(b - a, self.along))
            along = writing(unit(b - a)) if out.imag > 0.4 or not self._way(load.record) else 1
            out *= 1 if dot(out, back) > 0 else -1
            spots = [(a + t * (b - a), out) for t in (0.5, 0.35, 0.65, 0.2, 0.8)] + around((a + b) / 2, back, (5.0,))[
                :3
            ]
            load_label(
                self.stage,
                self._text(load.record, first, "line") + mark,
                spots,
                2 + 0.5 * abs(first) / self.common.largest,
                along,
            )
            return
        for top, value, inward in ((a, first, unit(b - a)), (b, last, unit(a - b))):
            out = back if value * load.peak > 0 else -back
            spots = [(top, out), (top, unit(out + inward)), *around(top, out, (0.0, 5.0))]
            load_label(self.stage, self._text(load.record, value, "line") + mark, spots, 2)

    def _row(self, load: SpanLoad) -> None:
        """A row of small arrows beside the member: a load along it, or a distributed moment."""
        stage, corners, size = self.stage, load.corners, self.stage.size
        moment, way = load.record.type == "distributed moment", self._way(load.record)
        side = self.up if stage.model.kind.up is None else -self.up
        (first, _), (last, _) = corners[0], corners[-1]
        depth = 5.0 if not moment or self._lengthwise(way) else 8.0
        offset = side * (self._stack(side, first, last, 2 * depth * size + _TEXT_ROW) + depth * size)
        count = max(1, round(abs(self.point(last) - self.point(first)) / ((26 if moment and way else 17) * size)))
        for t in (first + (last - first) * (np.arange(count) + 0.5) / count).tolist():
            share = float(np.interp(t, [place for place, _ in corners], [value for _, value in corners])) / abs(
                load.peak
            )
            at, half = self.point(t) + offset, np.sign(share) * size * (3.5 + 3 * abs(share))
            if not way and share:
                turning(stage, at, 0.7 * abs(half), self._facing(load.record, share), _LINE, side, 3 * size)
            elif share:
                arrow(stage, at - half * way, at + half * way, _LINE, 3.6 * size, 1 + moment)
        values = [load.record.value] + [load.end_value] * (load.end_value != load.record.value)
        values = values[:: 1 if dot(self.along, self.up / 1j) > 0 else -1]
        text = " … ".join(
            [
                *(value_text(abs(v)) for v in values[:-1]),
                self._text(load.record, values[-1], "spread" if moment else "line"),
            ]
        )
        edge = offset + side * (depth - 2.5) * size
        spots = [(self.point(first + t * (last - first)) + edge, side) for t in (0.5, 0.3, 0.7, 0.1, 0.9)]
        load_label(stage, text + "*" * (load.record.axes == "projected"), spots, 2, writing(self.along))

    def _concentrated(self, load: SpanLoad) -> None:
        stage, value, size = self.stage, load.record.value, self.stage.size
        at, way = self.point(load.first), self._way(load.record) * (1 if value > 0 else -1)
        moment = load.record.type == "moment"
        text = self._text(load.record, value, "moment" if moment else "force")
        if not way:
            busy = [side for side in (self.up, -self.up) if self.reached(side, load.first - 0.01, load.first + 0.01)]
            stage.circle(at, 1.2, Ink(0.3, LOAD, LOAD, layer=FORCE.layer))
            (couple if moment else end_on)(
                stage, at, self._facing(load.record, value), text, [self.along, -self.along, *busy]
            )
            return
        if self._lengthwise(way):
            tip = at + self.up * (5 + self._stack(self.up, load.first - 0.05, load.first + 0.05, 16))
            stage.line((at, tip + 2 * self.up), _LINE)
            tail = tip - 22 * size * way
        else:
            below = self.reached(-way, load.first - 1e-6, load.first + 1e-6)
            tip = at - way * 1.2
            tail = tip - way * max(28 * size, below + 10)
            self._stack(-way, load.first - 1e-6, load.first + 1e-6, abs(tail - tip) - below)
        arrow(stage, tail, tip, FORCE._replace(weight=1.1 * size), 6 * size, 1 + moment)
        load_label(stage, text, around(tail, self.up if self._lengthwise(way) else -way, (0.0, 6.0)), 3)

    def _strain(self, load: MemberLoad) -> None:
        """A dashed line beside the member; for a gradient, on its warmer face."""
        stage, settings, side = self.stage, self.stage.model.project, self.up
        name, measure = (
            ("ΔL", settings.length_unit) if load.type == "misfit" else ("ΔT", f"°{settings.temperature_unit}")
        )
        if load.type == "gradient":
            warm = stage.toward(stage.table.axes[self.m, "XYZ".index(load.direction or "Y")]) * load.value
            side, name = self.up if dot(warm, self.up) > 0 else -self.up, name + (load.direction or "Y").lower()
        value = value_text(load.value, signed=True)
        text = f"{name} = {value} {measure}"
        offset = side * (self._stack(side, 0, 1, _TEXT_ROW + 4) + 3 * stage.size)
        start, end = self.point(0.06) + offset, self.point(0.94) + offset
        stage.line((start, end), _STRAIN)
        stage.explain(f"note.{load.type}", unit=measure)
        if self.common.same_strain:
            stage.entries[text] = stroke(_STRAIN)
            return
        text = text if 3.6 * len(text) < 0.8 * abs(self.end - self.start) else f"{name} {value}"
        spots = [(start + t * (end - start), side) for t in (0.5, 0.3, 0.7)] + [((start + end) / 2 + 8 * side, side)]
        load_label(stage, text, spots, 2, writing(self.along))


def _shafts(feet: list[complex], tops: list[complex], crowded: bool) -> Iterator[tuple[complex, complex]]:
    """The ends of a line load's arrows. Of a row of very short members, only one in so many has an arrow."""
    first, last = (floor((point.real + point.imag) / 8) for point in (feet[0], feet[-1]))
    if abs(feet[-1] - feet[0]) < 4 and crowded:
        yield from [max(zip(feet, tops, strict=True), key=lambda ends: abs(ends[1] - ends[0]))] * (first != last)
        return
    for k in range(len(feet) - 1):
        count = max(1, round(abs(feet[k + 1] - feet[k]) / (24 if crowded else 11)))
        for t in (step / count for step in range(k > 0, count + 1)):
            yield feet[k] + t * (feet[k + 1] - feet[k]), tops[k] + t * (tops[k + 1] - tops[k])
