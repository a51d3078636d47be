"""Materials and sections, each on its own."""

from collections.abc import Iterator, Sequence
from typing import Any

from rigidez.model.records import Material, Project, Record, Section
from rigidez.model.shapes import DIMENSIONS, PROPERTIES, SHAPE_DIMENSIONS, section_properties
from rigidez.model.validation.findings import Findings
from rigidez.model.validation.profiles import check_profile
from rigidez.model.validation.rules import LARGEST, SMALLEST
from rigidez.model.validation.tables import Tables

_ZERO_IF_UNUSED = ("G", "A", "Iz", "Iy", "J", "shear_stiffness", *DIMENSIONS)  # so 0 is no advice for a negative one


def check_signs(record: Record, found: Findings, positive: Sequence[str] = (), or_zero: Sequence[str] = ()) -> bool:
    """Whether each field, unless blank, is positive, or else zero where that is allowed."""
    good = True
    for field in (*positive, *or_zero):
        value = getattr(record, field)
        if value is None or value >= SMALLEST or (value == 0 and field in or_zero):
            continue
        good = False
        if value > 0:
            found.error("out_of_range.small", record, field, value=float(value), limit=SMALLEST)
        else:
            key = "not_positive" if field in positive or field in _ZERO_IF_UNUSED else "negative"
            found.error(key, record, field, value=float(value))
    return good


def check_materials(tables: Tables, found: Findings) -> None:
    for material in tables.sound(Material):
        good = check_signs(material, found, positive=("E",), or_zero=("G", "weight"))
        if material.G is None and material.nu is not None and not -1 < material.nu <= 0.5:
            found.error("out_of_range.nu", material, "nu", value=float(material.nu))
            good = False
        if not good:
            tables.set_aside(material)


def check_sections(tables: Tables, found: Findings) -> None:
    """Also fills `tables.properties`. A property of 0 is refused later, and only where a member needs it."""
    shear = next((p.shear_deformation for p in tables.every(Project) if isinstance(p.shear_deformation, bool)), None)
    for section in tables.sound(Section):
        own = SHAPE_DIMENSIONS.get(section.shape or "", ())
        others = [field for field in (*PROPERTIES, *DIMENSIONS) if field not in own]
        signs = check_signs(section, found, positive=own, or_zero=others)
        if signs and check_profile(section, found) and _check_shape(section, own, found):
            properties = section_properties(section, shear)
            if _check_computed(section, properties, found):
                tables.properties[id(section)] = properties
                continue
        tables.set_aside(section)


def _check_shape(section: Section, own: Sequence[str], found: Findings) -> bool:
    if not own:
        return True
    sizes = {field: getattr(section, field) for field in own}
    if missing := [field for field in own if sizes[field] is None]:
        for field in missing:
            found.error("shape.missing", section, field, dimensions=list(own))
        return False
    for field in DIMENSIONS:
        # Catalogues repeat a size under two letters, such as a pipe's d and h. Any other would be ignored.
        if (value := getattr(section, field)) and value not in sizes.values():
            found.error("shape.unused", section, field, dimensions=list(own))
    impossible = list(_impossible(section.shape, **sizes))
    for field, condition in impossible:
        found.error("shape.impossible", section, field, condition=condition)
    return not impossible


def _impossible(
    shape: str | None, b: Any = 0, h: Any = 0, d: Any = 0, t: Any = 0, tf: Any = 0, tw: Any = 0
) -> Iterator[tuple[str, str]]:
    """The dimensions at fault, each with the condition that it breaks."""
    if shape == "pipe" and 2 * t > d:
        yield "t", "2 t ≤ d"
    if shape == "box" and 2 * t >= min(b, h):
        yield "t", "2 t < b" if b < h else "2 t < h"
    if shape == "I" and 2 * tf >= h:
        yield "tf", "2 tf < h"
    if shape in ("T", "inverted T") and tf >= h:
        yield "tf", "tf < h"
    if tw > b:
        yield "tw", "tw ≤ b"


def _check_computed(section: Section, properties: dict[str, float], found: Findings) -> bool:
    for name in PROPERTIES:
        if name in properties and getattr(section, name) is None and not SMALLEST <= properties[name] <= LARGEST:
            found.error("out_of_range.shape", section, "shape", property=name, value=properties[name])
            return False
    return True
