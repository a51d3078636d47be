"""Profiles by name: rolled ones from profiles.csv, which is read at the first look-up, and tubes from their names."""

import csv
from difflib import get_close_matches
from functools import cache, lru_cache
from math import log
from pathlib import Path

from rigidez.model.catalogue.names import TUBES, Designation, designation
from rigidez.model.shapes.rolled import FORM_DIMENSIONS, LISTED, Profile, closed_form
from rigidez.model.units import LENGTH_UNITS

TABLE = Path(__file__).with_name("profiles.csv")


@cache
def table() -> dict[Designation | None, dict[str, str]]:
    with TABLE.open(encoding="utf-8", newline="") as file:
        return {designation(row["name"]): row for row in csv.DictReader(file)}


@lru_cache(maxsize=4096)
def find_profile(name: str, length_unit: str) -> Profile | None:
    if (named := designation(name)) is None:
        return None
    profile = _tube(named) if named.family in TUBES else _rolled(table().get(named))
    if profile is None:
        return None
    return profile.scaled(LENGTH_UNITS["in" if profile.source == "aisc" else "mm"] / LENGTH_UNITS[length_unit])


def _rolled(row: dict[str, str] | None) -> Profile | None:
    if row is None:
        return None
    form = row["form"]
    names = [*FORM_DIMENSIONS[form], *("r", "toe") * (form != "pipe"), *("slope", "gauge") * (form in ("I", "channel"))]
    sizes = {name: float(row[name] or 0) for name in names}
    return Profile(row["name"], form, row["source"], sizes, {name: float(row[name]) for name in LISTED})


def _tube(named: Designation) -> Profile | None:
    """With the corner radii that EN 10210-2 and EN 10219-2 give for calculation."""
    family, (*sides, t), finish = named
    if finish not in ("", "cold") or len(sides) != (1 if family == "CHS" else 2):
        return None
    h, b = max(sides), min(sides)
    r = t * (1.5 if not finish else 2 if t <= 6 else 2.5 if t <= 10 else 3)
    toe = r - t if finish else t
    if (family == "SHS" and h != b) or not 1e-3 < t < h < 1e5 or b < 2 * (t if family == "CHS" else t + toe):
        return None
    box = {"b": b, "h": h, "t": t, "r": r, "toe": toe}
    form, sizes = ("pipe", {"d": h, "t": t}) if family == "CHS" else ("box", box)
    found = closed_form(form, sizes)
    name = f"{family} {'x'.join(f'{size:g}' for size in (*sorted(sides, reverse=True), t))}"
    return Profile(name, form, finish or "hot", sizes, {key: float(found[key]) for key in LISTED}, sides[0] < h)


@lru_cache(maxsize=256)
def nearest_profile(name: str) -> str | None:
    """The name to suggest: the nearest size of its family, or its size in a family that is spelt much like it."""
    if (named := designation(name)) is None:
        return None
    rows = {key: row["name"] for key, row in table().items() if key and len(key.sizes) == len(named.sizes)}
    if own := [key for key in rows if key.family == named.family]:
        nearest = min(own, key=lambda key: _distance(key, named))
        factor = max(max(a / b, b / a) for a, b in zip(nearest.sizes, named.sizes, strict=True))
        return rows[nearest] if factor < 2 else None
    sized = {key.family: found for key, found in rows.items() if key.sizes == named.sizes}
    for family in TUBES:
        sizes = (named.sizes[0], *named.sizes) if family == "SHS" and len(named.sizes) == 2 else named.sizes
        tube = _tube(Designation(family, sizes, "cold" * (named.suffix == "cold")))
        if tube and 4 * sizes[-1] < sizes[0]:  # else the wall was left out
            sized[family] = tube.spelt
    close = sorted(get_close_matches(named.family, sized), key=lambda family: sorted(family) != sorted(named.family))
    return sized[close[0]] if close else None


def _distance(a: Designation, b: Designation) -> float:
    """The first size counts most: it is the series."""
    apart = [abs(log(x / y)) for x, y in zip(a.sizes, b.sizes, strict=True)]
    return 2 * apart[0] + sum(apart) + 0.01 * (a.suffix != b.suffix)
