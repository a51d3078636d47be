"""The segments of a stretch of a varying member, or of part of one."""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from math import ceil, isclose

import numpy as np

from rigidez.model import Section, Segment
from rigidez.model.shapes import DIMENSIONS, PROPERTIES, section_properties
from rigidez.workbook.saf.names import Namer
from rigidez.workbook.saf.sections.drawings import Drawing, shaped
from rigidez.workbook.saf.sections.profiles import STIFFNESS, Profile
from rigidez.workbook.saf.table import Row

STEPS = 16  # prismatic segments that stand for a taper which none of our shapes describes
AGREE = 5e-3  # a typed property this near its shape's says nothing new


class Taper:
    """From one profile to another, which may be the same.

    A shape's parameters vary linearly: exactly where it is one of our shapes, and otherwise in steps. Between sections
    that are no such pair, the properties vary linearly.
    """

    def __init__(self, first: Profile, last: Profile, namer: Namer) -> None:
        self.first, self.last, self._namer = first, last, namer
        self._sections: dict[float, Section] = {}

    @cached_property
    def _drawings(self) -> tuple[Drawing, Drawing] | None:
        a, b = self.first.drawing, self.last.drawing
        same_shape = (
            a and b and a.shape and a.shape == b.shape and (a.shape != "polygon" or a.parameters[1] == b.parameters[1])
        )
        return (a, b) if a and b and same_shape else None

    @cached_property
    def is_stepped(self) -> bool:
        if self.first is self.last or not self._drawings:
            return False
        ends = zip((self.first, self.last), self._drawings, strict=True)
        return not all(
            drawing.native and all(isclose(v, drawing.value(name), rel_tol=AGREE) for name, v in profile.typed.items())
            for profile, drawing in ends
        )

    def segments(self, start: float, end: float, length: float, row: Row) -> list[Segment]:
        """For the fractions `start` to `end` of the taper, which have this `length`."""
        origin = row.origin()
        if self.first is self.last:
            return [Segment(length, self.first.section, origin=origin)]
        if not self.is_stepped:
            return [Segment(length, self._at(start), self._at(end), origin=origin)]
        count = ceil(STEPS * (end - start) - 1e-6) or 1
        steps = pairwise(np.linspace(start, end, count + 1).tolist())
        return [Segment(length / count, self._at((a + b) / 2), origin=origin) for a, b in steps]

    def _at(self, t: float) -> Section:
        if (t := round(t, 12)) not in self._sections:
            own = (self.first if t < 0.5 else self.last).section
            between = replace(Section(**self._fields(t), origin=own.origin), name=own.name)
            name = f"{self.first.section.name}–{self.last.section.name} {t:.4g}"
            self._sections[t] = own if between == own else replace(between, name=self._namer.new(name))
        return self._sections[t]

    def _fields(self, t: float) -> dict:
        if not self._drawings:
            a, b = (section_properties(profile.section) for profile in (self.first, self.last))
            fields = {name: name for name in PROPERTIES} | {"depth": "h", "width": "b"}
            return {field: _between(a[name], b[name], t) for name, field in fields.items() if name in a and name in b}
        first, last = self._drawings
        if not self.is_stepped:
            sizes = {name: _between(v, last.native[name], t) for name, v in first.native.items() if name in DIMENSIONS}
            return first.native | sizes
        drawing = shaped(
            first.shape, [_between(a, b, t) for a, b in zip(first.parameters, last.parameters, strict=True)]
        )
        sizes = {"h": drawing.outline.depth, "b": drawing.outline.width}
        return sizes | {name: drawing.value(name) * self._ratio(name, t) for name in STIFFNESS}

    def _ratio(self, name: str, t: float) -> float:
        """A typed property over its shape's, so that the taper starts and ends at the typed values."""
        a, b = (
            p.typed[name] / p.drawing.value(name) if p.drawing and name in p.typed else 1.0
            for p in (self.first, self.last)
        )
        return _between(a, b, t)


def _between(a: float, b: float, t: float) -> float:
    return a if a == b else a * (1 - t) + b * t
