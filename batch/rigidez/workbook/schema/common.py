"""What several sheets share: sets of structure types, makers of columns, and synonyms."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from rigidez.model.structures import STRUCTURES, StructureType
from rigidez.workbook.schema.columns import EVERY, Column, Kind
from rigidez.workbook.words import phrases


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
    if key == "centre":
        synonyms += ", " + phrases(f"{field} {{}}, {{}} {field}", "CM, centre of mass, center of mass, centro de masas")
    column = number_column(field, "length", synonyms, structures)
    return replace(column, key=key, symbol=field.upper(), required=required)


def name_column(field: str, key: str, synonyms: str = "", required: bool = True, lookalikes: str = "") -> Column:
    return Column(field, key, "name", synonyms=synonyms, lookalikes=lookalikes, required=required)


# By a column's key: the words for it that go with its axis, as in `Force X`; then those that leave the axis unsaid.
_ALONG = {
    "force": ("force, fuerza, load, carga", "force, fuerza, load, carga, horizontal, vertical"),
    "moment": ("moment, momento", "moment, momento, torque, torsion, torsor, momento torsor"),
    "hold": ("restraint, restricción", "horizontal, vertical"),
    "hold_rotation": ("θ, rotation, giro, rotación", "θ, rotation, giro, rotación"),
    "spring": ("spring, resorte, muelle", "k, spring, resorte, muelle"),
    "rotational_spring": ("Kθ, rotational spring, resorte rotacional", "Kθ, rotational spring, resorte rotacional"),
    "settlement": ("Δ, displacement, desplazamiento, settlement, asentamiento", "Δ, settlement, asentamiento, asiento"),
    "imposed_rotation": ("θ, rotation, giro, rotación", "θ, rotation, giro, rotación"),
}


def along(column: Column) -> Column:
    """With the other names of a column that belongs to an axis."""
    (words, vague), axis = _ALONG[column.key], column.symbol[-1]
    return replace(column, synonyms=phrases(f"{{}} {axis}, {axis} {{}}, {{}} en {axis}", words), lookalikes=vague)


def per_direction(
    symbols: Sequence[str], kind: Kind, linear: tuple[str, str], angular: tuple[str, str]
) -> Iterator[Column]:
    """One column per degree of freedom, from the key and quantity of the translations and of the rotations."""
    for dof, symbol in enumerate(symbols):
        key, quantity = linear if dof < 3 else angular
        structures = frozenset(name for name, structure in STRUCTURES.items() if dof in structure.dofs)
        field = f"held.{symbol}" if kind == "flag" else symbol
        yield along(Column(field, key, kind, symbol=symbol, quantity=quantity, structures=structures))


def numbered(*nouns: str) -> str:
    forms = ("{}", "{} ID", "{} no", "{} number", "{} name", "{} #", "ID {}", "No {}", "N° {}", "número de {}")
    return ", ".join(form.format(noun) for noun in nouns for form in forms)


NODE_WORDS = numbered("node", "joint", "nudo", "nodo", "junta")
MEMBER_WORDS = numbered("member", "element", "bar", "barra", "elemento", "miembro")
CASE_WORDS = "load case, case name, load pattern, LC, caso de carga, estado de carga, hipótesis, hipótesis de carga"
FLOOR_WORDS = numbered("floor", "storey", "story", "piso", "planta", "entrepiso")
LAYOUT_WORDS = "frame type, tipo de pórtico, marco tipo, plantilla, disposición"

NODE = Column("node", "nodes", "selection", synonyms=f"{NODE_WORDS}, nodes, joints, nudos, nodos", required=True)
CASE = name_column("case", "load_case", CASE_WORDS, required=False, lookalikes="estado, pattern, patrón")
DESCRIPTION = Column("description", "description", "text")


def load_sheet_words(english: str, spanish: str) -> str:
    """Such as `Joint loads` and `Cargas sobre las barras`, from the nouns for what is loaded."""
    links = phrases("cargas {} {{}}, fuerzas {} {{}}", "en, de, sobre, por, en los, en las, sobre los, sobre las")
    return f"{phrases('{} load, {} loads, {} forces, loads on {}s, loads at {}s', english)}, {phrases(links, spanish)}"
