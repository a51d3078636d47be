"""Positions along a bar: from either end, as lengths or as fractions."""

from rigidez.workbook.saf.frame.bar import OVERSHOOT, Bar
from rigidez.workbook.saf.table import Row


class Ruler:
    """Measures as a row says, along a bar or along its span next to the origin."""

    def __init__(self, row: Row, bar: Bar, *headers: str) -> None:
        self.row = row
        given = [value for header in headers if (value := row.optional(header)) is not None]
        self.reversed = row.guess("Origin", ("From start", "From end")) == "From end"
        definition = row.choice("Coordinate definition", ("Relative", "Absolute"), None if any(given) else "Relative")
        self.start, self.end = 0.0, bar.length
        if row.choice("Extent", ("Full", "Span"), "Full") == "Span" and len(spans := bar.spans) > 2:
            self.start, self.end = spans[-2:] if self.reversed else spans[:2]
            row.warn("saf.span_assumed", "Extent")
        self.length = self.end - self.start
        self.scale = self.length if definition == "Relative" else 1.0

    def position(self, value: float, header: str) -> float:
        """From the bar's begin node. A value off the bar is refused at the cell under `header`."""
        distance = value * self.scale
        if not self.row.failed and not -OVERSHOOT <= distance / self.length <= 1 + OVERSHOOT:
            self.row.refuse("saf.position.beyond", header, value=value, limit=self.length / self.scale)
        distance = min(max(distance, 0.0), self.length)
        return self.end - distance if self.reversed else self.start + distance

    def extent(self) -> tuple[float, float]:
        """`Start point` and `End point`, in the bar's order. Blank, they are the ends."""
        row = self.row
        near, far = row.optional("Start point") or 0.0, row.optional("End point")
        far = self.length / self.scale if far is None else far
        ends = self.position(near, "Start point"), self.position(far, "End point")
        if near > far and not row.failed:
            row.refuse("saf.position.reversed", "End point")
        return min(ends), max(ends)
