"""The strip under a figure: the global axes, then notes and the meaning of the symbols used."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from rigidez.report.figures.labels import Label
from rigidez.report.figures.projections import Projection
from rigidez.report.figures.sketch import Ink, Sketch, unit
from rigidez.report.figures.symbols import arrow
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.markup import width_of
from rigidez.report.typeset.pen import QUIET

Icon: TypeAlias = Callable[[Sketch, complex], object]  # draws a symbol, at most ICON wide, about a point

ICON, _SIZE, _LEADING, _SPACE = 14.0, 6.5, 9.5, 10.0
_TEXT = ".22 .22 .22"


def stroke(ink: Ink) -> Icon:
    """The icon of a kind of line."""
    return lambda sketch, at: sketch.line((at - ICON / 2 + 0.5, at + ICON / 2 - 0.5), ink)


def axes_mark(view: Projection, names: str = "XYZ") -> Sketch:
    sketch = Sketch()
    for name, axis in zip("XYZ", view, strict=True):
        if name in names and axis:
            tip = 13 * unit(axis)
            arrow(sketch, 0j, tip, Ink(0.5, QUIET), 3.4)
            way = 1 if axis == 1j and not view[2] else unit(axis)
            sketch.write(Label(name, [(tip - 2j * (way != unit(axis)), way)], size=6, font=ITALIC, colour=QUIET, gap=2))
    return sketch


def legend(axes: Sketch, entries: Mapping[str, Icon | None], width: float) -> Sketch:
    box, strip = axes.bounds(), Sketch()
    strip.paste(axes, complex(-_SPACE - box.right, -box.centre.imag))
    lines = _flowed(entries, width - box.width - _SPACE - 4)
    for row, line in enumerate(lines):
        y = 1j * _LEADING * ((len(lines) - 1) / 2 - row)
        for x, text, icon in line:
            if icon:
                icon(strip, x + y + ICON / 2)
            strip.write(Label(text, [(x + y + (ICON + 2.5) * bool(icon), 1)], size=_SIZE, colour=_TEXT, gap=0))
    return strip


def _flowed(entries: Mapping[str, Icon | None], width: float) -> list[list[tuple[float, str, Icon | None]]]:
    """Entries side by side as far as they fit; one that is wider than a line is broken between words."""
    lines: list[list[tuple[float, str, Icon | None]]] = []
    x = width
    for whole, icon in sorted(entries.items(), key=lambda entry: entry[1] is None):
        for k, text in enumerate(_broken(whole, width - (ICON + 2.5) * bool(icon))):
            needed = width_of(text, _SIZE) + (ICON + 2.5) * bool(icon and not k)
            if k or x + needed > width:
                lines.append([])
                x = 0.0
            lines[-1].append((x, text, None if k else icon))
            x += needed + _SPACE
    return lines


def _broken(text: str, width: float) -> list[str]:
    if width_of(text, _SIZE) <= width:
        return [text]
    parts: list[str] = []
    for word in text.split(" "):
        if parts and width_of(f"{parts[-1]} {word}", _SIZE) <= width:
            parts[-1] += f" {word}"
        else:
            parts.append(word)
    return parts
