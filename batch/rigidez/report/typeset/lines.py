"""Breaking rich text into lines."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rigidez.report.typeset.fonts import REGULAR
from rigidez.report.typeset.markup import Run, runs_of

_WORDS = re.compile(r"[^ ]+ *| +")


class Line(NamedTuple):
    runs: tuple[Run, ...]
    width: float


@lru_cache(maxsize=4096, typed=True)
def break_lines(text: str, width: float, size: float, font: str = REGULAR) -> tuple[Line, ...]:
    """At least one line. It breaks at spaces, and inside a word only where that is wider than a line."""
    runs = runs_of(text, font)
    room = width / size + 1e-6
    natural = sum(run.advance for run in runs)
    if natural <= room:
        return (Line(runs, natural * size),)
    lines: list[list[Run]] = [[]]
    used = 0.0
    for word, advance, ink in _pieces(runs, room):
        if lines[-1] and used + ink > room:
            lines.append([])
            used = 0.0
        lines[-1] += word
        used += advance
    return tuple(_line(line, size) for line in lines)


def _pieces(runs: tuple[Run, ...], room: float) -> Iterator[tuple[list[Run], float, float]]:
    """What must stay on one line, with its width, and its width without the spaces after it."""
    for word in _words(runs):
        advance = sum(run.advance for run in word)
        ink = advance - word[-1].advance + word[-1]._replace(text=word[-1].text.rstrip(" ")).advance
        if ink <= room:
            yield word, advance, ink
            continue
        for run in word:
            for part in [run] if run.rise else (run._replace(text=character) for character in run.text):
                yield [part], part.advance, 0.0 if part.text == " " else part.advance


def _words(runs: tuple[Run, ...]) -> Iterator[list[Run]]:
    word: list[Run] = []
    for run in runs:
        for part in _WORDS.findall(run.text) if run.breakable else [run.text]:
            word.append(Run(part, *run[1:]))
            if run.breakable and part.endswith(" "):
                yield word
                word = []
    if word:
        yield word


def _line(pieces: list[Run], size: float) -> Line:
    runs: list[Run] = []
    for run in pieces:
        if runs and runs[-1][1:] == run[1:]:
            runs[-1] = Run(runs[-1].text + run.text, *run[1:])
        else:
            runs.append(run)
    runs[-1] = runs[-1]._replace(text=runs[-1].text.rstrip(" "))
    return Line(tuple(runs), sum(run.advance for run in runs) * size)
