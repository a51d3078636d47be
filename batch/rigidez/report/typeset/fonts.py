"""The embedded font, Roboto.

It has Latin, Greek and Cyrillic, − × · ± ≈ ≤ ≥ √ ∫ ∑ ∞, and super- and subscript digits. It has no arrows, ticks or
geometric shapes. Its digits are all of one width.
"""

import unicodedata
from functools import cache

import font_roboto
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD, ITALIC = "Roboto", "Roboto-Bold", "Roboto-Italic"
_FILES = {REGULAR: "Roboto", BOLD: "RobotoBold", ITALIC: "RobotoItalic"}


@cache
def register_fonts() -> dict[str, TTFont]:
    """Make REGULAR, BOLD and ITALIC known to ReportLab. Calling it again costs nothing."""
    fonts = {name: TTFont(name, font_roboto.font_files[file]) for name, file in _FILES.items()}
    for font in fonts.values():
        pdfmetrics.registerFont(font)
    return fonts


class _Widths(dict[str, float]):
    """Each character's width at size 1."""

    def __init__(self, font: str) -> None:
        self.font = register_fonts()[font]

    def __missing__(self, character: str) -> float:
        self[character] = self.font.stringWidth(character, 1.0)
        return self[character]


_widths = cache(_Widths)


def text_width(text: str, font: str = REGULAR, size: float = 1.0) -> float:
    return sum(map(_widths(font).__getitem__, text)) * size


def printable(text: str) -> str:
    """A user's text on one line, with accents joined to their letters and no control characters."""
    if text.isascii() and text.isprintable():
        return text
    joined = unicodedata.normalize("NFC", text)
    return "".join(
        " " if c.isspace() and c != "\u00a0" else c
        for c in joined
        if c.isspace() or unicodedata.category(c) not in _UNSEEN
    )


_UNSEEN = ("Cc", "Cf", "Cs")


def missing_characters(text: str) -> list[str]:
    """The characters of `text` that the font lacks, each once. They print as an empty box."""
    known = register_fonts()[REGULAR].face.charToGlyph
    return [character for character in dict.fromkeys(printable(text)) if ord(character) not in known]


def cut_short(text: str, width: float, font: str = REGULAR, size: float = 1.0) -> str:
    """A title, with an ellipsis for its last words if it is wider than `width`."""
    if text_width(text, font, size) <= width:
        return text
    keep = min(len(text), int(width / size * 5))
    while keep > 1 and text_width(f"{text[:keep]}…", font, size) > width:
        keep -= 1
    space = text.rfind(" ", keep // 2, keep + 1)
    return text[: space if space > 0 else keep].rstrip(" ,;:") + "…"


def shortened(text: str, width: float, font: str = REGULAR, size: float = 1.0) -> str:
    """`text`, with an ellipsis for its middle if it is wider than `width`. Long names often differ only at the end."""
    if text_width(text, font, size) <= width:
        return text
    keep = min(len(text) // 2, int(width / size * 2))
    while keep > 1 and text_width(f"{text[:keep]}…{text[-keep:]}", font, size) > width:
        keep -= 1
    return f"{text[:keep]}…{text[len(text) - keep :]}"
