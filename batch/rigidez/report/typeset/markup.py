"""Rich text. A plain `str` always prints as typed; only a `Markup` is interpreted.

    <b>bold</b>  <i>italic</i>  <sub>below</sub>  <sup>above</sup>  <q>quiet, in grey</q>
    $k_2 = T_12^T k_1 T_12$     a formula: letters in italics, and no line break inside it

In a formula, `_` and `^` take the letters and digits that follow (`f^−1`, `A_vy`, `K^*`), or a group in square brackets
(`K_[i,j]`). A subscript followed by a superscript is stacked. Words of three or more small letters (`cos`) are upright.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from rigidez.report.typeset.fonts import BOLD, ITALIC, REGULAR, printable, text_width

SCRIPT_SIZE = 0.72
_RISE = {"sub": -0.2, "sup": 0.38}
_OPEN, _CLOSE = "\x02", "\x03"  # around text to be taken literally; `printable` removes them from that text
_LITERAL = f"{_OPEN}[^{_CLOSE}]*{_CLOSE}"
_TOKENS = re.compile(rf"({_LITERAL}|</?(?:b|i|q|sub|sup)>|\$)")
_FORMULA = re.compile(r"([_^])(?:\[([^\]]*)\]|(−?[^\W_]+|\*))|([a-z]{3,}|[ΣΔ])|([A-Za-zα-ω])|(.)", re.DOTALL)


class Markup(str):
    """Text whose tags and formulas are interpreted. Plain text added or formatted into it stays as typed."""

    __slots__ = ()

    def __add__(self, other: str) -> "Markup":
        return Markup(str.__add__(self, escape(other)))

    def __radd__(self, other: str) -> "Markup":
        return Markup(str.__add__(escape(other), self))

    def format(self, *values: Any, **named: Any) -> "Markup":
        return Markup(str.format(self, *map(_safe, values), **{name: _safe(v) for name, v in named.items()}))

    def join(self, parts: Iterable[str]) -> "Markup":
        return Markup(str.join(self, map(escape, parts)))


def escape(text: str) -> Markup:
    return text if isinstance(text, Markup) else Markup(f"{_OPEN}{printable(text)}{_CLOSE}")


def _safe(value: Any) -> Any:
    return escape(value) if isinstance(value, str) else value


def math(formula: str) -> Markup:
    """A formula of ours, without its dollar signs. Never pass it a user's text."""
    return Markup(f"${formula}$")


def bold(text: str) -> Markup:
    return Markup("<b>{}</b>").format(text)


def quiet(text: str) -> Markup:
    return Markup("<q>{}</q>").format(text)


_unit_width = lru_cache(maxsize=8192)(text_width)


class Run(NamedTuple):
    """Text in one style. `size`, `rise`, `shift` and `advance` are in units of the font size."""

    text: str
    font: str = REGULAR
    size: float = 1.0
    rise: float = 0.0
    quiet: bool = False
    breakable: bool = True
    shift: float = 0.0  # back over a subscript

    @property
    def advance(self) -> float:
        return max(0.0, self.shift + _unit_width(self.text, self.font) * self.size)


def runs_of(text: str, font: str = REGULAR) -> tuple[Run, ...]:
    return _parse(text, font) if isinstance(text, Markup) else (Run(printable(text), font),)


def plain(text: str) -> str:
    """Without its markup, as for a bookmark."""
    return "".join(run.text for run in runs_of(text))


@lru_cache(maxsize=4096, typed=True)
def width_of(text: str, size: float, font: str = REGULAR) -> float:
    return sum(run.advance for run in runs_of(text, font)) * size


@lru_cache(maxsize=4096)
def _parse(text: str, font: str) -> tuple[Run, ...]:
    runs: list[Run] = []
    tags: set[str] = set()
    for k, token in enumerate(_TOKENS.split(text)):
        if k % 2 and token[0] != _OPEN:
            tags ^= {token.strip("</>")}
            continue
        face = BOLD if "b" in tags else ITALIC if "i" in tags else font
        style = Run("", face, quiet="q" in tags, breakable="$" not in tags)
        for script in tags & _RISE.keys():
            style = style._replace(size=SCRIPT_SIZE, rise=_RISE[script])
        if "$" in tags and not k % 2:
            runs += _formula(token, style)
        else:
            runs.append(style._replace(text=token.strip(_OPEN + _CLOSE)))
    return _merged(run for run in runs if run.text)


def _formula(text: str, style: Run) -> Iterator[Run]:
    last = style
    for mark, group, script, word, letter, other in _FORMULA.findall(text):
        if mark:
            shift = -last.advance if mark == "^" and last.rise < 0 else 0.0
            rise = _RISE["sub" if mark == "_" else "sup"] + (0.08 if shift else 0.0)
            last = style._replace(text=group or script, size=SCRIPT_SIZE, rise=rise, shift=shift)
            if script == "*" and not shift:
                last = style._replace(text=script)
        else:
            italic = letter and style.font != BOLD
            last = style._replace(text=word or letter or other, font=ITALIC if italic else style.font)
        yield last


def _merged(runs: Iterable[Run]) -> tuple[Run, ...]:
    merged: list[Run] = []
    for run in runs:
        if merged and merged[-1][1:] == run[1:]:
            merged[-1] = run._replace(text=merged[-1].text + run.text)
        else:
            merged.append(run)
    return tuple(merged)
