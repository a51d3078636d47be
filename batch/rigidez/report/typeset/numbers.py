"""Numbers as the report prints them: a true minus sign, no round-off noise, and real powers of ten."""

from collections.abc import Sequence
from math import floor, isfinite, log10
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rigidez.report.typeset.fonts import text_width

NOISE = 1e-10  # of the scale of like quantities
ZERO = "0"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def denoised(values: ArrayLike, scale: ArrayLike | None = None) -> NDArray[np.float64]:
    """With zeros for what is only round-off beside `scale`, which may differ by entry.

    Without a scale, only what is lost in the last digits of the largest entry counts as round-off.
    """
    array = np.asarray(values, dtype=float)
    if scale is None:
        scale = 1e-4 * np.abs(array[np.isfinite(array)]).max(initial=0.0)
    return np.where(np.abs(array) <= NOISE * np.asarray(scale), 0.0, array)


def symmetric_scale(matrix: ArrayLike) -> NDArray[np.float64]:
    """The scale of each entry of a stiffness or flexibility matrix, which √(K_ii K_jj) bounds in any units."""
    diagonal = np.abs(np.diagonal(np.asarray(matrix, dtype=float)))
    root = np.sqrt(diagonal)
    return np.maximum(1e-2 * np.outer(root, root), 1e-5 * diagonal.max(initial=0.0))


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def number(value: float, digits: int = 6) -> str:
    """To `digits` significant digits, without trailing zeros. A missing value (NaN) is blank."""
    if value == 0:
        return ZERO
    text = f"{value:.{digits}g}"
    if "e" in text:
        mantissa, exponent = text.split("e")
        text = f"{float(text):.0f}" if 0 < int(exponent) < 7 else f"{mantissa}·{power_of_ten(int(exponent))}"
    elif not isfinite(value):
        text = text.replace("nan", "").replace("inf", "∞")
    return text.replace("-", "−")


class Spelt(float):
    """A number that fills any format of a message with a real power of ten in place of `e+08`."""

    def __format__(self, spec: str) -> str:
        text = format(float(self), spec)
        mantissa, power, _ = text.partition("e")
        return number(float(text), sum(map(str.isdigit, mantissa))) if power else text.replace("-", "−")


def fixed(value: float, decimals: int) -> str:
    """To a number of decimals. What rounds to nothing is a plain zero."""
    if not isfinite(value):
        return number(value)
    text = f"{value:.{decimals}f}"
    return text.replace("-", "−") if text.strip("-0.") else ZERO


def decimals_for(largest: float, digits: int) -> int:
    """The decimals that give `largest` its significant digits."""
    return max(0, digits - 1 - floor(log10(largest * (1 + 1e-9)))) if largest > 0 else 0


def common_power(values: NDArray[np.float64], digits: int = 6) -> int:
    """The multiple of three to take out as a power of ten: none where the entries read well as they are."""
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    if not sizes.size:
        return 0
    low, high = (floor(log10(size * (1 + 1e-9))) for size in (sizes.min(), sizes.max()))
    if -2 <= high < min(digits, 5) and (low >= -3 or high >= 0):
        return 0
    low = max(low, high - 6)
    return min(3 * floor((low + high + 1) / 6), 3 * floor(high / 3))


class Aligned(NamedTuple):
    """A column of numbers lined up on their decimal points. Widths are in units of the font size."""

    texts: Sequence[str]
    offsets: Sequence[float]
    width: float


def aligned(texts: Sequence[str], on_point: bool = True) -> Aligned:
    """Or lined up on their last digits, which takes less room."""
    widths = [text_width(text) for text in texts]
    whole = [text_width(text.partition(".")[0].partition("·")[0]) for text in texts] if on_point else widths
    left = max(whole, default=0.0)
    offsets = [left - part for part in whole]
    return Aligned(texts, offsets, max(map(float.__add__, map(float, offsets), map(float, widths)), default=0.0))
