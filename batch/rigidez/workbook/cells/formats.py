"""What a number format says about its cell: that it is a date, a truth value, a percentage, or has a unit."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta

from rigidez.text import input_words
from rigidez.workbook.cells.book import Cell, Suffixed, Unusable

Reading = Callable[[float], Cell]

TRUTH_WORDS = input_words("truth_values")
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


def format_reading(number: int, code: str | None, since_1904: bool) -> Reading | None:
    """How to read a number under Excel's format `number`, whose `code` may be built in. None: as it stands."""
    if code is None:
        code = "d" if number in _BUILT_IN_DATES else "0%" if number in (9, 10) else "0"
    first = code.split(";")[0]
    if first.strip('"').upper() in (*TRUTH_WORDS, "BOOLEAN"):
        return bool
    bare = re.sub(r"\[(?![hms]+\])[^\]]*\]|[_*].|general|standard", "", _LITERAL.sub("", first), flags=re.I)
    if re.search("[dmyhs]", bare, re.I):
        return lambda days: _date(days, since_1904)
    tail = re.search(r'(?:"[^"]*"|\\.|\s)+$', first)
    suffix = "%" if "%" in bare else _LITERAL.sub(r"\1\2", tail[0]).strip() if tail else ""
    if suffix == "%" and "%" not in bare:  # the sign is only decoration: 50 shows as 50%
        return lambda value: Suffixed.of(value / 100, "%")
    return (lambda value: Suffixed.of(value, suffix)) if suffix else None


def _date(days: float, since_1904: bool) -> Unusable:
    try:
        moment = (datetime(1904, 1, 1) if since_1904 else datetime(1899, 12, 30)) + timedelta(days=days)
    except (OverflowError, ValueError):
        return Unusable("date", f"{days:g}")
    return Unusable("date", moment.strftime("%H:%M") if 0 <= days < 1 else moment.date().isoformat())
