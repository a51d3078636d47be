"""A row of a title block."""

from collections.abc import Sequence

from rigidez.report.typeset.blocks import Block, Paragraph
from rigidez.report.typeset.fonts import REGULAR, printable, shortened
from rigidez.report.typeset.pen import QUIET, RULE, Pen

_PADDING, _LABEL, _SIZE = 4.0, 6.5, 8.0
_MOST_LINES = 12


class Fields(Block):
    """Boxes, each with a small label over its text. A field is a label, a text, and its share of the width."""

    def __init__(self, fields: Sequence[tuple[str, str, int]], width: float, first: bool) -> None:
        self.width, self.space_before, self.space_after = width, 8.0 if first else 0.0, 0.0
        shares = sum(share for _, _, share in fields)
        self.boxes = []
        for label, text, share in fields:
            inner = width * share / shares - 2 * _PADDING
            text = shortened(printable(text), _MOST_LINES * inner, REGULAR, _SIZE)
            self.boxes.append((Paragraph(label, inner, _LABEL, colour=QUIET), Paragraph(text, inner, _SIZE)))
        self.height = 5 + max(label.height + text.height for label, text in self.boxes)

    def draw(self, pen: Pen, x: float, top: float) -> None:
        bottom = top - self.height
        for label, text in self.boxes:
            right = x + label.width + 2 * _PADDING
            pen.line((x, top), (right, top), (right, bottom), (x, bottom), (x, top), colour=RULE)
            label.draw(pen, x + _PADDING, top - 2)
            text.draw(pen, x + _PADDING, top - 2 - label.height)
            x = right
