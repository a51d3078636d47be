"""Material constants that are possible, but more likely a slip of units."""

from math import isclose

from rigidez.model.records import Material, MemberLoad, Project
from rigidez.model.validation.needs import weighing_cases
from rigidez.model.validation.rules import METRES, NEWTONS
from rigidez.model.validation.survey import Survey

E_RANGE = (0.3e9, 1300e9)  # Pa: from weak masonry and plastics to diamond
HEAVIEST = 250e3  # N/m³: more than any metal
LARGEST_ALPHA = 1e-3  # per degree: several times that of plastics


def check_plausibility(survey: Survey) -> None:
    tables, found = survey.tables, survey.found
    if not tables.sound(Project):
        return
    force, length = tables.project.force_unit, tables.project.length_unit
    newtons, metres = NEWTONS[force], METRES[length]
    weighed = bool(weighing_cases(survey))
    heated = any(load.type in ("temperature", "gradient") for load in tables.sound(MemberLoad))
    for material in tables.sound(Material):
        E, G, nu, weight, alpha = material.E, material.G, material.nu, material.weight, material.alpha
        if (
            E
            and not E_RANGE[0] <= (pascals := float(E) * newtons / metres**2) <= E_RANGE[1]
            and found.first("E", material.name, E)
        ):
            values = {"value": float(E), "gigapascals": pascals / 1e9, "steel": 200e9 * metres**2 / newtons}
            found.warning("implausible_modulus", material, "E", unit=f"{force}/{length}²", **values)
        if (
            weighed
            and weight
            and weight * newtons / metres**3 > HEAVIEST
            and found.first("weight", material.name, weight)
        ):
            values = {"value": float(weight), "steel": 77e3 * metres**3 / newtons}
            found.warning("implausible_weight", material, "weight", unit=f"{force}/{length}³", **values)
        if heated and alpha and abs(alpha) > LARGEST_ALPHA and found.first("alpha", material.name, alpha):
            found.warning("implausible_alpha", material, "alpha", value=float(alpha))
        if E and G and nu is not None and not isclose(2 * G * (1 + nu), E, rel_tol=0.05):
            found.warning("unused_nu", material, "nu")
