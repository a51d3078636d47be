"""The one-page picture of how a mechanism moves."""

from os import PathLike
from pathlib import Path

from rigidez.analysis.results.movement import MechanismError
from rigidez.report.figures.movement import movement_figure
from rigidez.report.typeset.blocks import BODY, Block, Paragraph, Style
from rigidez.report.typeset.figures import FigureRow
from rigidez.report.typeset.fonts import BOLD, printable, shortened
from rigidez.report.typeset.headings import Heading
from rigidez.report.typeset.markup import bold
from rigidez.report.typeset.pages import Running, page_style, render
from rigidez.report.typeset.pen import ALARM
from rigidez.text import say
from rigidez.version import __version__

_MESSAGES = 0.36  # of the page's height
_CAPTION = 60.0


def write_mechanism(error: MechanismError, path: str | PathLike[str], language: str) -> None:
    """The model's title, the refusal's messages, and the structure at rest and moved."""
    movement = error.movement
    project, source = movement.model.project, movement.model.source
    style = page_style(project.paper, project.digits, language)
    one_way = movement.slack or movement.lifted
    heading = say(
        language, "figures.mechanism.buckled_title" if movement.case and not one_way else "figures.mechanism.title"
    )
    blocks: list[Block] = [Heading(heading, style.width, 1)]
    if title := printable(project.title or source.name):
        blocks.append(
            Paragraph(shortened(title, 1.8 * style.width, BOLD, BODY + 1.5), style.width, BODY + 1.5, font=BOLD)
        )
    blocks += _messages(error, style)
    free = style.height - sum(block.space_before + block.height for block in blocks) - _CAPTION
    kind = "plan" if movement.floors is not None else "members" if movement.nodes is None else "nodes"
    caption = say(language, f"figures.mechanism.{kind}")
    if movement.case:
        caption = say(
            language, f"figures.mechanism.{'one_way' if one_way else 'buckled'}", case=printable(movement.case)
        )
    drawing = movement_figure(movement, style.width, language, max_height=free)
    blocks.append(row := FigureRow([(drawing, caption)], style))
    row.space_before = 20.0
    program = f"Rigidez {__version__}"
    footer = " · ".join(part for part in (program, source.name) if part)
    Path(path).write_bytes(render(blocks, style, Running(title or heading, project.author, footer, program)))


def _messages(error: MechanismError, style: Style) -> list[Block]:
    """As many errors as leave room for the drawing; the rest are counted."""
    problems = [problem for problem in error.problems if problem.severity == "error"]
    blocks: list[Block] = []
    room = _MESSAGES * style.height
    for problem in problems:
        text = shortened(printable(problem.message(style.language)), 12 * style.width, size=BODY)
        block = Paragraph(bold(f"{problem.place}: ") + text if problem.place else text, style.width, bar=ALARM)
        room -= block.space_before + block.height
        if blocks and room < 0:
            more = say(style.language, "figures.mechanism.more_problems", count=len(problems) - len(blocks))
            return [*blocks, Paragraph(more, style.width)]
        blocks.append(block)
    return blocks
