"""What several sheets share: sets of structure types, makers of columns, and synonyms."""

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


def number_column(field: str, quantity: str, synonyms: str = "", structures: Collection[str] = EVERY) -> Column:
    return Column(field, field, "number", quantity=quantity, synonyms=synonyms, structures=structures)


def symbol_column(field: str, quantity: str, synonyms: str = "", structures: Collection[str] = EVERY) -> Column:
    return replace(number_column(field, quantity, synonyms, structures), symbol=field)


def position_column(field: str, key: str, structures: Collection[str] = EVERY, required: bool = False) -> Column:
    synonyms = f"{field} coordinate, coordinate {field}, coord {field}, {field} coord, coordenada {field}"
    column = number_column(field, "length", f"{synonyms}, {field}cm" if key == "centre" else synonyms, structures)
    return replace(column, key=key, symbol=field.upper(), required=required)


def name_column(field: str, key: str, synonyms: str = "", required: bool = True) -> Column:
    return Column(field, key, "name", synonyms=synonyms, required=required)


def per_direction(
    symbols: Sequence[str], kind: Kind, linear: tuple[str, str], angular: tuple[str, str]
) -> Iterator[Column]:
    """One column per degree of freedom, from the key and quantity of the translations and of the rotations."""
    for dof, symbol in enumerate(symbols):
        key, quantity = linear if dof < 3 else angular
        structures = frozenset(name for name, structure in STRUCTURES.items() if dof in structure.dofs)
        field = f"held.{symbol}" if kind == "flag" else symbol
        yield Column(field, key, kind, symbol=symbol, quantity=quantity, structures=structures)


def numbered(*nouns: str) -> str:
    forms = ("{}", "{} ID", "{} no", "{} number", "{} name", "{} #", "ID {}", "No {}", "N° {}", "número de {}")
    return ", ".join(form.format(noun) for noun in nouns for form in forms)


NODE_WORDS = numbered("node", "joint", "nudo", "nodo")
MEMBER_WORDS = numbered("member", "element", "bar", "barra", "elemento", "miembro")
CASE_WORDS = "load case, LC, caso de carga, estado de carga, hipótesis"
FLOOR_WORDS = "storey, story, planta"
LAYOUT_WORDS = "frame type, tipo de pórtico, marco tipo"

NODE = Column("node", "nodes", "selection", synonyms=f"{NODE_WORDS}, nodes, joints, nudos, nodos", required=True)
CASE = name_column("case", "load_case", CASE_WORDS, required=False)
DESCRIPTION = Column("description", "description", "text")
