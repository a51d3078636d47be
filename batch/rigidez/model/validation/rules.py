"""What each field of each record may hold. A rule gives the faults of a value; none for a good one."""

from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from rigidez.model import records as r
from rigidez.model.fields import FieldType, OneOf, field_types
from rigidez.model.keywords import MOST_BUCKLING_MODES
from rigidez.model.model import MOST_MODES
from rigidez.model.shapes import SHAPE_DIMENSIONS
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS
from rigidez.model.validation.findings import shown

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


def modes(value: Any) -> list[Fault]:
    whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    return [] if whole and 0 <= value <= MOST_MODES else number(value) or _fault("mode_count", value, most=MOST_MODES)


def buckling_modes(value: Any) -> list[Fault]:
    whole = isinstance(value, int | np.integer) and not isinstance(value, bool) and 0 <= value <= MOST_BUCKLING_MODES
    return [] if whole else number(value) or _fault("out_of_range.buckling_modes", value, most=MOST_BUCKLING_MODES)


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


_OWN_RULES: dict[tuple[type, str], Rule] = {
    (r.Project, "force_unit"): keyword(FORCE_UNITS),
    (r.Project, "length_unit"): keyword(LENGTH_UNITS),
    (r.Project, "digits"): digits,
    (r.Project, "modes"): optional(modes),
    (r.Project, "buckling_modes"): optional(buckling_modes),
    (r.Section, "shape"): optional(keyword(SHAPE_DIMENSIONS)),
}


@cache
def rules_of(record: Any) -> dict[str, Rule]:
    """For each field of a record's class. Nearly all follow from the annotations."""
    return {field: _OWN_RULES.get((record, field)) or _rule(kind) for field, kind in field_types(record).items()}


def _rule(kind: FieldType) -> Rule:
    rule: Rule
    if kind.holds == "mapping":
        rule = numbers_by_name
    elif isinstance(kind.mark, OneOf):
        rule = keyword(kind.mark.words)
    elif kind.base is str:
        rule = text if kind.default == "" else name
    else:
        rule = number if kind.base is float else instance(kind.base)
    rule = several(rule) if kind.holds == "tuple" else rule
    return optional(rule) if kind.optional else rule
