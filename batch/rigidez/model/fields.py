"""What a record's annotations say of its fields. Validation, reading and writing all go by them."""

from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from types import NoneType
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin


class OneOf:
    """Marks a keyword."""

    def __init__(self, *words: str) -> None:
        self.words = words


class Defines(NamedTuple):
    """Marks the field `name` of a record that is a `thing`. With `repeats`, rows that share a name make one thing."""

    thing: str
    repeats: bool = False


class RefersTo(NamedTuple):
    """Marks the name of a `thing` that must exist."""

    thing: str


NodeName = Annotated[str, RefersTo("node")]
MemberName = Annotated[str, RefersTo("member")]
FloorName = Annotated[str, RefersTo("floor")]
CaseName = Annotated[str, RefersTo("case")]
LoadCase = Annotated[CaseName, "load"]  # the field `case` of a load, which also makes the case where none is declared


class FieldType(NamedTuple):
    """`base` and `mark` are those of the value, of each item of a tuple, or of each key of a mapping to numbers."""

    base: Any
    mark: OneOf | Defines | RefersTo | None
    holds: Literal["one", "tuple", "mapping"]
    optional: bool
    default: Any
    is_load_case: bool

    @property
    def refers_to(self) -> str | None:
        return self.mark.thing if isinstance(self.mark, RefersTo) else None


@cache
def field_types(record: Any) -> dict[str, FieldType]:
    """Of a record's class, by field, in order."""
    given = (field for field in fields(record) if field.init and field.name != "origin")
    return {field.name: _field_type(field.type, field.default) for field in given}


def definition(record: Any) -> Defines | None:
    """What the records of a class define, if anything."""
    name = field_types(record).get("name")
    return name.mark if name and isinstance(name.mark, Defines) else None


def _field_type(hint: Any, default: Any) -> FieldType:
    if optional := NoneType in get_args(hint):
        hint = get_args(hint)[0]
    origin = get_origin(hint)
    holds: Any = "tuple" if origin is tuple else "mapping" if origin is Mapping else "one"
    if holds != "one":
        hint = get_args(hint)[0]
    base, mark = get_args(hint)[:2] if get_origin(hint) is Annotated else (hint, None)
    return FieldType(base, mark, holds, optional, default, hint == LoadCase)
