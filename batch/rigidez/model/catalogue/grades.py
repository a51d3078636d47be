"""Materials by name, with the constants that their standards give for analysis."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import NamedTuple

from rigidez.model.catalogue.names import folded
from rigidez.model.units import UnitSystem, convert, parse_unit

_QUANTITIES = {"E": "stress", "G": "stress", "nu": "number", "alpha": "expansion", "weight": "unit_weight"}


class Grade(NamedTuple):
    """Each of the `constants` of a Material is a number and its unit."""

    source: str
    constants: dict[str, tuple[float, str]]


_ECM = {"C20/25": 30, "C25/30": 31, "C30/37": 33, "C35/45": 34, "C40/50": 35, "C45/55": 36, "C50/60": 37}
_CONCRETE = {"nu": (0.2, ""), "alpha": (10e-6, "1/C"), "weight": (25, "kN/m3")}
_EUROPEAN = {"E": (210, "GPa"), "nu": (0.3, ""), "alpha": (12e-6, "1/C"), "weight": (7850, "kgf/m3")}
_US = {"E": (29000, "ksi"), "G": (11200, "ksi"), "nu": (0.3, ""), "alpha": (6.5e-6, "1/F"), "weight": (490, "pcf")}
GRADES = {
    **dict.fromkeys(("S235", "S275", "S355", "S460"), Grade("en_1993", _EUROPEAN)),
    **dict.fromkeys(("A36", "A572-50", "A992"), Grade("aisc_360", _US)),
    **{name: Grade("en_1992", {"E": (E, "GPa")} | _CONCRETE) for name, E in _ECM.items()},
}


@cache
def grade_values(grade: str, units: UnitSystem) -> dict[str, float]:
    found = {}
    for field, (value, spelt) in GRADES[grade].constants.items():
        ratio = units.ratio(unit, _QUANTITIES[field]) if (unit := parse_unit(spelt)) else None
        found[field] = convert(value, ratio) if ratio else value
    return found


def _key(name: str) -> str:
    """Without `ASTM`, `Grade` and a steel's quality, as in S355J2H."""
    return re.sub(r"^ASTM|(?<=^S[0-9]{3})(JR|J0|J2|K2|NL?|ML?)?H?$|GR(ADE|\.)?(?=50$)", "", folded(name))


@lru_cache(maxsize=256)
def grade_named(name: str) -> str | None:
    """The key of GRADES that a name spells."""
    return {_key(grade): grade for grade in GRADES}.get(_key(name))


def nearest_grade(name: str) -> str | None:
    keys = {_key(grade): grade for grade in GRADES}
    close = get_close_matches(_key(name), keys, 1)
    return keys[close[0]] if close else None
