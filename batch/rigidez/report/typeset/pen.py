"""Drawing text and rules on a page, a few times faster than through the canvas's own methods."""

from collections.abc import Iterable

from reportlab.pdfgen.canvas import Canvas

from rigidez.report.typeset.fonts import REGULAR, register_fonts
from rigidez.report.typeset.markup import Run

BLACK, QUIET, FAINT, RULE, SHADE = "0 0 0", ".38 .38 .38", ".6 .6 .6", ".72 .72 .72", ".95 .955 .965"
ACCENT, ALARM, CAUTION, SOUND = ".08 .22 .4", ".68 .08 .08", ".85 .55 .05", ".08 .4 .2"


class Pen:
    """Collects PDF operators until `flush`. Text goes on top of shading and rules. Colours are "r g b"."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._fonts = register_fonts()
        self._encoded: dict[tuple[str, str], list[tuple[str, str]]] = {}
        self._codes: dict[str, dict[int, str]] = {font: {} for font in self._fonts}  # of each font's first subset
        self._first: dict[str, str] = {}  # that subset's name
        self._shapes: list[str] = []
        self._text: list[str] = []
        self._font: tuple[str, float] | None = None
        self._colour = ""

    def text(self, x: float, y: float, text: str, size: float, font: str = REGULAR, colour: str = BLACK) -> None:
        out = self._text
        if colour != self._colour:
            self._colour = colour
            out.append(f"{colour} rg")
        out.append(f"1 0 0 1 {x:.2f} {y:.2f} Tm")
        for subset, show in self._encoded.get((font, text)) or self._encode(font, text):
            if (subset, size) != self._font:
                self._font = subset, size
                out.append(f"{subset} {size:.2f} Tf")
            out.append(show)

    def runs(self, x: float, y: float, runs: Iterable[Run], size: float, colour: str = BLACK) -> None:
        for run in runs:
            shade = QUIET if run.quiet else colour
            self.text(x + run.shift * size, y + run.rise * size, run.text, run.size * size, run.font, shade)
            x += run.advance * size

    def line(self, *points: tuple[float, float], weight: float = 0.4, colour: str = BLACK) -> None:
        path = " ".join(f"{x:.2f} {y:.2f} {'l' if k else 'm'}" for k, (x, y) in enumerate(points))
        self._shapes.append(f"{colour} RG {weight} w {path} S")

    def rule(self, x: float, y: float, width: float, weight: float = 0.4, colour: str = BLACK) -> None:
        self.line((x, y), (x + width, y), weight=weight, colour=colour)

    def shade(self, x: float, top: float, width: float, height: float, colour: str = SHADE) -> None:
        self._shapes.append(f"{colour} rg {x:.2f} {top - height:.2f} {width:.2f} {height:.2f} re f")

    def flush(self) -> None:
        self.canvas.addLiteral("\n".join(["q", *self._shapes, "BT", *self._text, "ET Q"]))
        self._shapes, self._text, self._font, self._colour = [], [], None, ""

    def _encode(self, font: str, text: str) -> list[tuple[str, str]]:
        """The font is embedded in subsets of 256 characters: each piece of the text, with its subset's name."""
        known = text.translate(self._codes[font])
        if text and len(known) == 2 * len(text):
            encoded = [(self._first[font], f"<{known}> Tj")]
        else:
            face, document = self._fonts[font], self.canvas._doc
            pieces = face.splitString(text, document)
            encoded = [(face.getSubsetInternalName(k, document), f"<{codes.hex()}> Tj") for k, codes in pieces]
            if [subset for subset, _ in pieces] == [0]:
                self._first[font] = encoded[0][0]
                self._codes[font] |= {ord(c): f"{code:02x}" for c, code in zip(text, pieces[0][1], strict=True)}
        self._encoded[font, text] = encoded
        return encoded
