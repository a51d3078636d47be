"""A document being written: the calls that chapters make."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any

from rigidez.report.typeset.blocks import BODY, Block, Paragraph, Style, shelved
from rigidez.report.typeset.columns import Numbers, Text
from rigidez.report.typeset.figures import FigureRow, figure_width
from rigidez.report.typeset.headings import Heading
from rigidez.report.typeset.markup import Markup, bold, escape, math
from rigidez.report.typeset.matrices import Matrix
from rigidez.report.typeset.numbers import denoised, number
from rigidez.report.typeset.pen import ACCENT, FAINT
from rigidez.report.typeset.tables import Table
from rigidez.text import Phrase, say

__all__ = ["Document", "Markup", "Matrix", "Numbers", "Table", "Text", "bold", "math"]


class _Formula(Paragraph):
    """A line of formulas."""


class Document:
    """Each call adds to the end. Plain strings print as typed; `say` and `math` give `Markup` (see markup.py).

    report.section(report.say("topic.title"))
    report.text("topic.sentence", case=name)
    report.formula("K^* = T^T K T", "Q^* = T^T Q")
    report.show(Matrix(math("T"), T, rows, columns, caption=...), Table([Text(...), Numbers(...)], caption))
    report.figures([(drawing, caption), (drawing, caption)], across=2)  # drawn `report.figure_width(2)` wide
    """

    def __init__(self, style: Style, chapters: Iterable[str] = ()) -> None:
        """`chapters` are their names, in order. Any text may give the number of one as `{chapter[name]}`."""
        self.style, self.language, self.width = style, style.language, style.width
        self.blocks: list[Block] = []
        self.headings: list[Heading] = []
        self._numbers = {name: number for number, name in enumerate(chapters, 1)}
        self.subject = ""  # what every caption is about, where that is only a part of the structure
        self._of = ""  # what the tables under the last heading are of
        self._chapter = 0
        self._counts = {"section": 0, "table": 0, "figure": 0}

    def say(self, key: str, /, **values: Any) -> Markup:
        """A catalogue text with its markup. Values print as typed unless they are `Markup`; floats get our digits."""
        printed = {name: self._value(value) for name, value in values.items()}
        return Markup(say(self.language, key, chapter=self._numbers, **printed))

    def _value(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [self._value(item) for item in value]
        if isinstance(value, Phrase):
            value = value.text(self.language)
        if isinstance(value, float):
            value = self.number(value)
        return escape(value) if isinstance(value, str) else value

    def number(self, value: float, scale: float = 0.0, digits: int | None = None) -> str:
        """One number for a sentence; zero if it is round-off beside `scale`."""
        return number(float(denoised(value, scale)), digits or self.style.digits)

    def chapter(self, name: str, title: str) -> None:
        self._chapter, self._counts = self._numbers[name], dict.fromkeys(self._counts, 0)
        self._numbered(Heading(title, self.width, 1, str(self._chapter)))
        self._of = ""

    def section(self, title: str, of: str = "") -> None:
        """Numbered within its chapter, and listed in the contents. Its tables' captions end in what they are `of`."""
        self._numbered(Heading(title, self.width, 2, self._next("section")))
        self._of = of

    def subheading(self, title: str, of: str = "") -> None:
        self.blocks.append(Heading(title, self.width, 3))
        self._of = of

    def text(self, key: str, /, **values: Any) -> None:
        """A paragraph from the catalogue. One that ends in a colon stays on the page of what follows."""
        self.paragraph(self.say(key, **values))

    def paragraph(self, text: str) -> None:
        self.blocks.append(Paragraph(text, self.width, keep_with_next=text.endswith(":")))

    def lead_in(self, text: str) -> None:
        """A paragraph that stays on the page of what follows."""
        self.blocks.append(Paragraph(text, self.width, keep_with_next=True, space_before=3.0))

    def note(self, key: str, /, **values: Any) -> None:
        """A boxed remark from the catalogue, such as what was left out and where it is."""
        self.blocks.append(Paragraph(self.say(key, **values), self.width, BODY - 0.5, bar=FAINT, space_before=7.0))

    def conclusion(self, text: str, colour: str = ACCENT) -> None:
        """A boxed result. `pen.SOUND` and `pen.ALARM` are the colours of a verdict."""
        self.blocks.append(Paragraph(text, self.width, bar=colour, space_before=7.0))

    def formula(self, *formulas: str, leads: bool = False) -> None:
        """Formulas side by side on a line of their own. A plain string is read as by `math`: keep users' text out.

        They stay on the page of the matrices or tables that come next; with `leads`, of whatever does.
        """
        line = Markup(" " * 10).join(text if isinstance(text, Markup) else math(text) for text in formulas)
        self.blocks.append(_Formula(line, self.width, BODY + 0.5, align=0.5, space_before=6.0, keep_with_next=leads))

    def show(self, *items: Matrix | Table) -> None:
        """Matrices and tables, side by side as far as they fit. Empty ones are skipped; captions are numbered."""
        blocks: list[Block] = []
        for item in items:
            if isinstance(item, Table) and item.caption and not item.empty:
                caption = self._caption(Markup("{}, {}").format(item.caption, self._of) if self._of else item.caption)
                item = replace(item, caption=self.style.words("table", number=self._next("table")) + " " + caption)
            blocks += item.blocks(self.style)
        for formula in takewhile(lambda block: isinstance(block, _Formula), reversed(self.blocks)):
            formula.keep_with_next |= bool(blocks)
        self.blocks += shelved(blocks, self.style)

    def figure_width(self, across: int = 1) -> float:
        return figure_width(self.style, across)

    def figures(self, figures: Sequence[tuple[Any, str]], across: int = 1) -> None:
        """ReportLab flowables with their captions, `across` to a row. They are numbered here."""
        numbered = [
            (drawing, bold(self.style.words("figure", number=self._next("figure"))) + " " + self._caption(caption))
            for drawing, caption in figures
        ]
        self.blocks += [FigureRow(numbered[k : k + across], self.style, across) for k in range(0, len(figures), across)]

    def _caption(self, text: str) -> str:
        return Markup("{}. {}").format(self.subject, text) if self.subject else text

    def _next(self, counter: str) -> str:
        self._counts[counter] += 1
        return f"{self._chapter}.{self._counts[counter]}"

    def _numbered(self, heading: Heading) -> None:
        self.headings.append(heading)
        self.blocks.append(heading)
