"""Reading a report back as its reader sees it: text, and matrices from their brackets and printed digits."""

import re
from dataclasses import dataclass
from io import BytesIO

import numpy as np
import pdfplumber
import pypdfium2

from rigidez.report.typeset.pages import LEFT, RIGHT

_PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")


def page_texts(pdf: bytes) -> list[str]:
    """Each page's text, with single spaces for line breaks."""
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def beyond_margins(pdf: bytes) -> list[tuple[int, str]]:
    """Each page's text that lies outside the side margins, or beyond the header or the footer."""
    found = []
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        (width, height), text = page.get_size(), page.get_textpage()
        far = 5000
        strips = [(-far, -far, LEFT - 1.5, far), (width - RIGHT + 1.5, -far, far, far)]
        strips += [(-far, -far, far, 26), (-far, height - 30, far, far)]
        found += [(number, stray) for strip in strips if (stray := text.get_text_bounded(*strip).strip())]
    return found


def value(text: str) -> float:
    mantissa, _, exponent = text.translate(_PLAIN).partition("·10")
    return float(mantissa) * 10.0 ** int(exponent or 0)


@dataclass
class Printed:
    name: str
    values: np.ndarray
    rows: list[str]
    columns: list[str]


def matrices(pdf: bytes, pages=None) -> list[Printed]:
    """Every matrix of numbers whose name stands before its brackets, in the order printed."""
    found = []
    with pdfplumber.open(BytesIO(pdf), pages=pages) as document:
        for page in document.pages:
            words = page.extract_words(x_tolerance=1.5, y_tolerance=1, extra_attrs=["size"])
            brackets = [c for c in page.curves if len(c["pts"]) == 4 and abs(c["width"] - 3) < 0.02 and not c["fill"]]
            for left, right in zip(brackets[::2], brackets[1::2], strict=False):
                if matrix := _matrix(words, left["x0"], right["x1"], left["top"], left["bottom"]):
                    found.append(matrix)
    return found


def _matrix(words, left, right, top, bottom):
    def within(x0, x1, y0, y1):
        return [w for w in words if x0 <= w["x0"] <= x1 and y0 <= (w["top"] + w["bottom"]) / 2 <= y1]

    rows = {}
    for word in within(left, right, top, bottom):
        rows.setdefault(round(word["top"]), []).append(word["text"])
    middle = (top + bottom) / 2
    lead, edge = "", left
    for word in sorted(within(left - 90, left, middle - 6, middle + 6), key=lambda w: (-round(w["x0"]), w["top"])):
        if edge - word["x1"] < 8:
            lead, edge = word["text"] + lead, min(edge, word["x0"])
    named = re.fullmatch(r"(.+)=(?:10(.+)×)?", lead)
    try:
        values = np.array([[value(text) for text in row] for row in rows.values()])
    except ValueError:
        return None
    labels = [word["text"] for word in within(right, right + 4, top, bottom)]
    heads = [word["text"] for word in within(left, right, top - 9, top)]
    return named and Printed(named[1], values * 10.0 ** int((named[2] or "0").translate(_PLAIN)), labels, heads)
