"""What each field of each record may hold. A rule gives the faults of a value; none for a good one."""

from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple

import numpy as np

from rigidez.model import records as r
from rigidez.model.shapes import DIMENSIONS, PROPERTIES, SHAPE_DIMENSIONS
from rigidez.model.structures import DIRECTIONS, END_FORCES, FORCES, STRUCTURES
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS
from rigidez.model.validation.findings import shown
from rigidez.text import LANGUAGES

LARGEST = 1e30  # products of a few such numbers still fit a double
SMALLEST = 1e-30

SPRINGS = ("KX", "KY", "KZ", "KRX", "KRY", "KRZ")
LINE_FORCES = ("distributed", "triangular", "trapezoidal")
MOMENTS = ("moment", "distributed moment")
STRAINS = ("temperature", "gradient", "misfit")


class Fault(NamedTuple):
    key: str
    values: dict[str, Any]
    part: str = ""  # added to the field's name, for an entry of a mapping


Rule = Callable[[Any], list[Fault]]


def _fault(key: str, value: object, **values: Any) -> list[Fault]:
    return [Fault(key, {"value": shown(value), **values})]


def number(value: Any) -> list[Fault]:
    if value is None:
        return _fault("blank", value)
    if isinstance(value, np.integer | np.floating):
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, float | int) or value != value:
        return _fault("not_a_number", value)
    return [] if -LARGEST <= value <= LARGEST else _fault("out_of_range.large", value, limit=LARGEST)


def text(value: Any) -> list[Fault]:
    return [] if isinstance(value, str) else _fault("wrong_type.text", value)


def name(value: Any) -> list[Fault]:
    return _fault("blank", value) if value is None or (isinstance(value, str) and not value.strip()) else text(value)


def digits(value: Any) -> list[Fault]:
    return [] if isinstance(value, int | np.integer) and 3 <= value <= 10 else _fault("out_of_range.digits", value)


def numbers_by_name(value: Any) -> list[Fault]:
    if not isinstance(value, Mapping):
        return _fault("wrong_type.mapping", value)
    return [fault._replace(part=f".{shown(k)}") for k, v in value.items() for fault in name(k) + number(v)]


def optional(rule: Rule) -> Rule:
    return lambda value: [] if value is None else rule(value)


def instance(kind: type) -> Rule:
    return lambda value: [] if isinstance(value, kind) else _fault("wrong_type.object", value, kind=kind.__name__)


def keyword(words: Collection[str]) -> Rule:
    folded = {word.casefold(): word for word in words}

    def rule(value: Any) -> list[Fault]:
        if isinstance(value, str) and value in words:
            return []
        if near := get_close_matches(shown(value).casefold(), folded, 1):
            return _fault("unknown_keyword.near", value, near=folded[near[0]], words=list(words))
        return _fault("unknown_keyword.far", value, words=list(words))

    return rule


def several(rule: Rule) -> Rule:
    def each(value: Any) -> list[Fault]:
        if not isinstance(value, tuple):
            return _fault("wrong_type.tuple", value)
        return [fault for item in value for fault in rule(item)]

    return each


def _alike(rule: Rule, *fields: str) -> dict[str, Rule]:
    return dict.fromkeys(fields, rule)


_blank_or_number = optional(number)

RULES: dict[type, dict[str, Rule]] = {
    r.Project: {
        "structure": keyword(STRUCTURES),
        "force_unit": keyword(FORCE_UNITS),
        "length_unit": keyword(LENGTH_UNITS),
        **_alike(text, "title", "job", "client", "author", "checker", "revision"),
        "language": optional(keyword(LANGUAGES)),
        "temperature_unit": keyword(("C", "F")),
        "shear_deformation": optional(instance(bool)),
        "paper": keyword(("A4", "Letter")),
        "digits": digits,
    },
    r.Node: {"name": name, **_alike(number, "x", "y", "z"), "layout": optional(name)},
    r.Member: {
        **_alike(name, "name", "start", "end"),
        "material": optional(instance(r.Material)),
        "section": optional(instance(r.Section)),
        "type": optional(keyword(("frame", "truss", "spring", "isolator"))),
        **_alike(number, "roll", "rigid_start", "rigid_end", "inertia_factor"),
        **_alike(several(keyword(("hinge", *END_FORCES))), "release_start", "release_end"),
        **_alike(_blank_or_number, "spring_start", "spring_end", "stiffness", "shear_stiffness"),
        "joint_springs": several(instance(r.JointSpring)),
        "rigid": several(keyword(("axial", "bending", "torsion", "all"))),
        "segments": several(instance(r.Segment)),
    },
    r.Material: {"name": text, **_alike(_blank_or_number, "E", "G", "nu", "alpha", "weight")},
    r.Section: {
        "name": text,
        "shape": optional(keyword(SHAPE_DIMENSIONS)),
        **_alike(_blank_or_number, *PROPERTIES, *DIMENSIONS),
    },
    r.Segment: {
        "length": _blank_or_number,
        "section": instance(r.Section),
        "end_section": optional(instance(r.Section)),
    },
    r.JointSpring: {"end": keyword(("start", "end")), "component": keyword(END_FORCES[:5]), "stiffness": number},
    r.Support: {
        "node": name,
        "type": optional(keyword(("fixed", "pinned", "roller"))),
        "held": several(keyword(DIRECTIONS)),
        **_alike(number, *SPRINGS, "angle", "angle_y", "angle_x"),
    },
    r.Case: {"name": name, "self_weight": number, "description": text},
    r.NodeLoad: {**_alike(name, "node", "case"), **_alike(number, *FORCES)},
    r.MemberLoad: {
        **_alike(name, "member", "case"),
        "type": keyword((*LINE_FORCES, "point", *MOMENTS, *STRAINS)),
        "value": number,
        "direction": optional(keyword(("X", "Y", "Z"))),
        "axes": keyword(("global", "local", "projected")),
        **_alike(_blank_or_number, "end_value", "start", "end"),
    },
    r.Settlement: {**_alike(name, "node", "case"), **_alike(number, *DIRECTIONS)},
    r.Combination: {"name": name, "factors": numbers_by_name, **_alike(text, "description", "group")},
    r.Coordinate: {**_alike(name, "name", "node"), "direction": keyword(DIRECTIONS), "factor": number},
    r.Floor: {"name": name, "level": number, **_alike(_blank_or_number, "x", "y")},
    r.FloorLoad: {**_alike(name, "floor", "case"), **_alike(number, "FX", "FY", "MZ")},
    r.Frame: {**_alike(name, "name", "layout"), **_alike(number, "angle", "x", "y")},
    r.LateralStiffness: {
        **_alike(name, "layout", "floor"),
        "storey_stiffness": _blank_or_number,
        "row": optional(numbers_by_name),
    },
}
