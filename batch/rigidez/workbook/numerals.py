"""Numbers typed as text, with a unit after them or without."""

import re
from functools import lru_cache

from rigidez.model.units import plain
from rigidez.workbook.log import Refused
from rigidez.workbook.words import shortened

_NUMBER = re.compile(
    r"([-+]?) ?(\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?(?!\d)|[\d.,]*\d[.,]?)"
    r"(?:[eE]([-+]?\d+)| ?[xX×*·] ?10 ?\^ ?\(?([-+]?\d+)\)?)? ?(.*)",
    re.ASCII,
)
_FEET_AND_INCHES = re.compile(r"""(-?)(\d+) ?['′] ?-? ?(\d+(?:\.\d+)?) ?["″]""", re.ASCII)
_ONE_GROUP = r"[1-9]\d{0,2}%s\d{3}"
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
MAY_BE_THOUSANDS = re.compile(r"[-+−]?\s*[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
DECIMAL_COMMA = re.compile(r"[-+−]?[\d.\s]*,\d+(?![\d.,])")


@lru_cache(maxsize=1 << 14)
def split_number(text: str) -> tuple[float, str] | None:
    """The number that a text starts with, and the rest; None if it starts with none. Refuses `1,234`."""
    if len(text) > 100:
        return None
    tidy = " ".join(plain(text).split())
    if both := _FEET_AND_INCHES.fullmatch(tidy):
        return float(f"{both[1]}1") * (12 * int(both[2]) + float(both[3])), "in"
    if not (found := _NUMBER.fullmatch(tidy)):
        return None
    sign, digits, exponent, rest = found[1], found[2], found[3] or found[4], found[5]
    if not exponent and re.fullmatch(_ONE_GROUP % ",", digits):
        whole, decimal = sign + digits.replace(",", ""), sign + digits.replace(",", ".")
        raise Refused("ambiguous_number", text=shortened(text), whole=whole, decimal=decimal)
    decimal_digits = _with_point(re.sub("[ '’]", "", digits))
    return None if decimal_digits is None else (float(f"{sign}{decimal_digits}e{exponent or 0}"), rest)


def _with_point(digits: str) -> str | None:
    """A mark that stands once and last is the decimal one; any other must part groups of three."""
    marks = [character for character in digits if character in ".,"]
    if len(marks) <= 1:
        return digits.replace(",", ".")
    whole, decimals = digits.rsplit(marks[-1], 1) if marks.count(marks[-1]) == 1 else (digits, "")
    return f"{whole.replace(marks[0], '')}.{decimals}" if _GROUPED[marks[0]].fullmatch(whole) else None
