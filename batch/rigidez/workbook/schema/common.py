"""What several sheets share: sets of structure types, and columns."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from rigidez.model.structures import STRUCTURES, StructureType
from rigidez.workbook.schema.columns import EVERY, Column, Kind


def _where(test: Callable[[StructureType], bool]) -> frozenset[str]:
    return frozenset(name for name, kind in STRUCTURES.items() if test(kind))


BUILDING, SPACE_FRAME = frozenset({"building"}), frozenset({"space frame"})
LOADED = EVERY - BUILDING
FLOORED = BUILDING | SPACE_FRAME | {"plane frame"}
DIAPHRAGMS = BUILDING | SPACE_FRAME
UPRIGHT = _where(lambda kind: kind.up is not None)
IN_PLAN = _where(lambda kind: "Y" in kind.coordinates)
SPACE = _where(lambda kind: "Z" in kind.coordinates)
BENDING = _where(lambda kind: kind.default_member == "frame")
STRETCHING = _where(lambda kind: 0 in kind.components)
TWISTING = _where(lambda kind: 3 in kind.components)


def number_column(field: str, quantity: str, structures: Collection[str] = EVERY) -> Column:
    return Column(field, field, "number", quantity=quantity, structures=structures)


def symbol_column(field: str, quantity: str, structures: Collection[str] = EVERY) -> Column:
    return replace(number_column(field, quantity, structures), symbol=field)


def position_column(field: str, key: str, structures: Collection[str] = EVERY, required: bool = False) -> Column:
    return replace(number_column(field, "length", structures), key=key, symbol=field.upper(), required=required)


def name_column(field: str, key: str, required: bool = True, offers: str = "") -> Column:
    return Column(field, key, "name", required=required, offers=offers)


def per_direction(
    symbols: Sequence[str], kind: Kind, linear: tuple[str, str], angular: tuple[str, str]
) -> Iterator[Column]:
    """One column per degree of freedom, from the key and quantity of the translations and of the rotations."""
    for dof, symbol in enumerate(symbols):
        key, quantity = linear if dof < 3 else angular
        structures = frozenset(name for name, structure in STRUCTURES.items() if dof in structure.dofs)
        field = f"held.{symbol}" if kind == "flag" else symbol
        yield Column(field, key, kind, symbol=symbol, quantity=quantity, structures=structures)


NODE = Column("node", "nodes", "selection", required=True)
CASE = name_column("case", "load_case", required=False, offers="cases")
DESCRIPTION = Column("description", "description", "text")
