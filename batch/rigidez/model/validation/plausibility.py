"""Material constants that are possible, but more likely a slip of units."""

from math import isclose

from rigidez.model.records import Material, MemberLoad, Project
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS
from rigidez.model.validation.context import Context
from rigidez.model.validation.needed_properties import weighing_cases

E_RANGE = (0.3e9, 1300e9)  # Pa: from weak masonry and plastics to diamond
HEAVIEST = 250e3  # N/m³: more than any metal
HEAVIEST_SOFT = 120e3, 60e9  # N/m³ and Pa: only stiff metals are heavier than lead
LIGHTEST = 2.7e3  # N/m³: less than any timber, and more than the density of concrete or masonry as a number
MOST_E_BY_WEIGHT = 5.5e6  # m: steel, aluminium, glass and timber have under 4e6, and a density gives 9.8 times theirs
CARBON_FIBRE = 14e3, 20e3  # N/m³: its E by weight is greater
LARGEST_ALPHA = 1e-3  # per degree: several times that of plastics


def check_plausibility(context: Context) -> None:
    tables, found = context.tables, context.found
    if not tables.sound(Project):
        return
    weighed = bool(weighing_cases(context))
    heated = any(load.type in ("temperature", "gradient") for load in tables.sound(MemberLoad))
    for material in tables.sound(Material):
        E, G, nu, alpha = material.E, material.G, material.nu, material.alpha
        if E and found.first("E", material.name, E):  # a value typed down many members' rows is told once
            _check_modulus(context, material, float(E))
        if weighed and material.weight and found.first("weight", material.name, material.weight):
            _check_weight(context, material, float(material.weight))
        if heated and alpha and abs(alpha) > LARGEST_ALPHA and found.first("alpha", material.name, alpha):
            found.warning("implausible_alpha", material, "alpha", value=float(alpha))
        if E and G and nu is not None and not isclose(2 * G * (1 + nu), E, rel_tol=0.05):
            found.warning("unused_nu", material, "nu")


def _force_per(project: Project, power: int) -> tuple[str, float]:
    """The project's unit of force per area or per volume, and its size in newtons and metres."""
    force, length = project.force_unit, project.length_unit
    return f"{force}/{length}{'²³'[power - 2]}", FORCE_UNITS[force] / LENGTH_UNITS[length] ** power


def _check_modulus(context: Context, material: Material, E: float) -> None:
    unit, size = _force_per(context.tables.project, 2)
    if not E_RANGE[0] <= E * size <= E_RANGE[1]:
        values = {"value": E, "unit": unit, "gigapascals": E * size / 1e9}
        context.found.warning("implausible_modulus" + ".saf" * context.is_saf, material, "E", **values)


def _check_weight(context: Context, material: Material, weight: float) -> None:
    unit, size = _force_per(context.tables.project, 3)
    newtons, E = weight * size, (material.E or 0) * _force_per(context.tables.project, 2)[1]
    is_real = E_RANGE[0] <= E <= E_RANGE[1]  # a made-up E tells nothing of the weight
    is_heavy = newtons > HEAVIEST or (is_real and newtons > HEAVIEST_SOFT[0] and HEAVIEST_SOFT[1] > E)
    is_light = is_real and MOST_E_BY_WEIGHT * newtons < E and not CARBON_FIBRE[0] <= newtons <= CARBON_FIBRE[1]
    if is_heavy or is_light or newtons < LIGHTEST:
        variant = ".saf" if context.is_saf else "" if is_heavy else ".light"
        values = {"value": weight, "unit": unit, "steel": 77e3 / size, "concrete": 24e3 / size}
        context.found.warning(f"implausible_weight{variant}", material, "weight", **values)
