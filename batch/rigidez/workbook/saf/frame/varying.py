"""The sections along a bar, and where their centroids lie: system lines, eccentricities and varying members."""

from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from rigidez.workbook.saf.frame.bar import Bar, Stretch
from rigidez.workbook.saf.names import Index
from rigidez.workbook.saf.sections.profiles import Profile, Profiles
from rigidez.workbook.saf.sections.tapers import STEPS, Taper
from rigidez.workbook.saf.table import Row, SafSheet
from rigidez.workbook.saf.vectors import Vector, cleaned, norm

POSITIONS = ("Centre", "Top", "Bottom", "Left", "Right", "Top left", "Top right", "Bottom left", "Bottom right")
SPAN_ROUNDING = 0.015  # three spans of 0.33 still make a whole


class Span(NamedTuple):
    share: float
    taper: Taper
    alignment: str


class Variations(Index[list[Span]]):
    """StructuralCurveMemberVarying. A row is read when a member first uses it."""

    def __init__(self, table: SafSheet, profiles: Profiles) -> None:
        super().__init__(table)
        self.profiles, self.settings = profiles, profiles.settings
        self._tapers: dict[tuple[Profile, Profile], Taper] = {}

    def resolve(self, name: str) -> list[Span] | None:
        row = self.rows[name]
        if name not in self.found and not row.failed:
            spans = self._spans(row)
            if not row.failed:
                self.found[name] = spans
        return self.found.get(name)

    def lay_out(self, bar: Bar) -> None:
        """Gives a bar its stretches, and cuts it where one member could not go on."""
        row = bar.row
        own = self.profiles.get(row, "Cross section")
        spans = self.get(row, "Arbitrary definition") if row.has("Arbitrary definition") else None
        line, (first, last) = self._position(row, "System line"), self._eccentricities(row)
        if own is None or row.failed:
            return
        spans = spans or [Span(1.0, self._taper(own, own), "Centre")]
        bounds = [0.0, *accumulate(span.share for span in spans[:-1]), 1.0]
        offset, previous = -self.profiles.point(own, line), own
        for (a, b), (_, taper, alignment) in zip(pairwise(bounds), spans, strict=True):
            start = offset + self._step(previous, taper.first, alignment)
            offset, previous = start + self._step(taper.first, taper.last, alignment), taper.last
            ends = [cleaned(e + first + (last - first) * t, bar.length) for e, t in ((start, a), (offset, b))]
            bar.stretches.append(Stretch(a * bar.length, b * bar.length, taper, (ends[0], ends[1])))
        if line != "Centre" and (first.any() or last.any()):
            row.warn("saf.offsets_added", "System line")
        _cut_at_changes(bar)

    def _step(self, before: Profile, after: Profile, alignment: str) -> Vector:
        """How the centroid moves from one section to the next, with a face kept flush."""
        if before is after:
            return np.zeros(3)
        return self.profiles.point(before, alignment) - self.profiles.point(after, alignment)

    def _position(self, row: Row, header: str) -> str:
        position = row.choice(header, POSITIONS, "Centre")
        if position.lower().endswith(("left", "right")) and self.settings.section_axes != "ZYX":
            row.warn("saf.left_assumed.line", header)
        return position

    def _eccentricities(self, row: Row) -> list[Vector]:
        def along(axis: str, end: str) -> float:
            value = row.optional(f"Analysis {axis} Eccentricity of {end} Node")
            return (row.optional(f"Eccentricity e{axis}") or 0.0) if value is None else value

        small = self.settings.units.small
        return [self.settings.to_local([0, along("Y", end), along("Z", end)]) * small for end in ("Beg", "End")]

    def _taper(self, first: Profile, last: Profile) -> Taper:
        if (first, last) not in self._tapers:
            self._tapers[first, last] = Taper(first, last, self.profiles.namer)
        return self._tapers[first, last]

    def _spans(self, row: Row) -> list[Span]:
        numbers = sorted({*row.table.numbered("Cross sections"), *row.table.numbered("Span")})
        used = [k for k in numbers if row.has(f"Cross sections {k}") or row.optional(f"Span {k}")] or [1]
        spans = [span for k in used if (span := self._span(row, k))]
        total = sum(span.share for span in spans)
        if not row.failed and abs(total - 1) > SPAN_ROUNDING:
            row.refuse("saf.varying.total", f"Span {used[-1]}", total=total)
        elif not row.failed and abs(total - 1) > 1e-3:
            row.warn("saf.spans_scaled", f"Span {used[-1]}")
        return [span._replace(share=span.share / total) for span in spans]

    def _span(self, row: Row, k: int) -> Span | None:
        header, share = f"Cross sections {k}", row.number(f"Span {k}")
        text, alignment = row.required(header), self._position(row, f"Alignment {k}")
        names = [text] if text in self.profiles.rows else row.items(header, ";" if ";" in text else ",")
        profiles = [profile for name in names if (profile := self.profiles.get(row, header, name))]
        if share < 0:
            row.refuse("saf.negative", f"Span {k}")
        if text and (not 0 < len(names) < 3 or len({profile.material for profile in profiles}) > 1):
            row.refuse("saf.varying.sections", header)
        if row.failed or not share:
            return None
        taper = self._taper(profiles[0], profiles[-1])
        if taper.is_stepped:
            row.warn("saf.stepped_taper", header, steps=STEPS)
        return Span(share, taper, alignment)


def _cut_at_changes(bar: Bar) -> None:
    """A member has one material, and a straight line of centroids. An axial-only bar is straight in any case."""
    if bar.axial_only:
        line = replace(
            bar.stretches[0], end=bar.length, offsets=(bar.stretches[0].offsets[0], bar.stretches[-1].offsets[1])
        )
        bar.stretches = [replace(s, offsets=(line.offset(s.start), line.offset(s.end))) for s in bar.stretches]
    for before, after in pairwise(bar.stretches):
        bend = max(norm(before.offset(x) - after.offset(x)) for x in (after.start, after.end))
        if bend > 1e-9 * bar.length or before.taper.last.material is not after.taper.first.material:
            bar.cut(after.start).changes = True
