"""The order of the chapters, which gives each its number.

A chapter keeps its number when others are left out. A catalogue text refers to one as `{chapter[results]}`.
"""

from rigidez.report.chapters.caps import CAPS

DETAILS = tuple(CAPS)  # from the least to the most

CHAPTERS = {  # each with the least detail that prints it
    "first": "summary",
    "data": "summary",
    "freedoms": "standard",
    "members": "standard",
    "assembly": "standard",
    "loads": "standard",
    "solution": "standard",
    "forces": "standard",
    "results": "summary",
    "checks": "summary",
    "routes": "full",
    "comparison": "summary",
    "stability": "summary",
    "modes": "summary",
    "earthquakes": "summary",
    "moving": "summary",
}


def chapters_at(detail: str) -> list[str]:
    return [name for name, least in CHAPTERS.items() if DETAILS.index(least) <= DETAILS.index(detail)]
