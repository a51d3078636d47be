"""Every sheet and column of a workbook."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from rigidez.model.structures import DIRECTIONS, END_FORCES, FORCES, STRUCTURES, StructureType
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import EVERY, Column, Kind, Table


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


def _number(field: str, quantity: str, synonyms: str = "", structures: Collection[str] = EVERY) -> Column:
    return Column(field, field, "number", quantity=quantity, synonyms=synonyms, structures=structures)


def _symbol(field: str, quantity: str, synonyms: str = "", structures: Collection[str] = EVERY) -> Column:
    return replace(_number(field, quantity, synonyms, structures), symbol=field)


def _position(field: str, key: str, structures: Collection[str] = EVERY, required: bool = False) -> Column:
    synonyms = f"{field} coordinate, coordinate {field}, coord {field}, {field} coord, coordenada {field}"
    column = _number(field, "length", f"{synonyms}, {field}cm" if key == "centre" else synonyms, structures)
    return replace(column, key=key, symbol=field.upper(), required=required)


def _name(field: str, key: str, synonyms: str = "", required: bool = True) -> Column:
    return Column(field, key, "name", synonyms=synonyms, required=required)


def _six(symbols: Sequence[str], kind: Kind, linear: tuple[str, str], angular: tuple[str, str]) -> Iterator[Column]:
    """One column per degree of freedom, from the key and quantity of the translations and of the rotations."""
    for dof, symbol in enumerate(symbols):
        key, quantity = linear if dof < 3 else angular
        structures = frozenset(name for name, structure in STRUCTURES.items() if dof in structure.dofs)
        field = f"held.{symbol}" if kind == "flag" else symbol
        yield Column(field, key, kind, symbol=symbol, quantity=quantity, structures=structures)


def _numbered(*nouns: str) -> str:
    forms = ("{}", "{} ID", "{} no", "{} number", "{} name", "{} #", "ID {}", "No {}", "N° {}", "número de {}")
    return ", ".join(form.format(noun) for noun in nouns for form in forms)


def _member_end(*marks: str) -> str:
    nouns = ("node", "joint", "nudo", "nodo")
    return ", ".join(f"{noun} {mark}, {mark} {noun}" for noun in nouns for mark in marks)


_NODE = _numbered("node", "joint", "nudo", "nodo")
_MEMBER = _numbered("member", "element", "bar", "barra", "elemento", "miembro")
_CASE = "load case, LC, caso de carga, estado de carga, hipótesis"
_FLOOR = "storey, story, planta"
_LAYOUT = "frame type, tipo de pórtico, marco tipo"

NODE = Column("node", "nodes", "selection", synonyms=f"{_NODE}, nodes, joints, nudos, nodos", required=True)
CASE = _name("case", "load_case", _CASE, required=False)
DESCRIPTION = Column("description", "description", "text")

MATERIAL_COLUMNS = (
    _symbol("E", "stress", "modulus, Young's modulus, elastic modulus, modulus of elasticity, módulo de elasticidad"),
    _symbol("G", "stress", "shear modulus, módulo de corte, módulo de cortante", BENDING),
    _number("nu", "number", "ν, Poisson, Poisson's ratio, Poisson ratio, coeficiente de Poisson", BENDING),
    _number("alpha", "expansion", "α, thermal expansion, coeficiente de dilatación", LOADED),
    _number("weight", "unit_weight", "γ, gamma, unit weight, specific weight, peso específico", UPRIGHT & LOADED),
)
SECTION_COLUMNS = (
    _symbol("A", "area", "area, Ax", STRETCHING | {"beam", "grid"}),
    _symbol("Iz", "inertia", "I, Izz, inertia, moment of inertia, inercia, momento de inercia", BENDING),
    _symbol("Iy", "inertia", "Iyy", SPACE_FRAME),
    _symbol("J", "inertia", "It, torsion constant, constante de torsión", TWISTING),
    _symbol("Avy", "area", "Asy", BENDING),
    _symbol("Avz", "area", "Asz", SPACE_FRAME),
    Column("shape", "shape", "keyword", keywords=words.SHAPE),
    _symbol("b", "length", "width, ancho, base, bf"),
    _symbol("h", "length", "depth, height, peralte, altura, canto"),
    _symbol("d", "length", "diameter, diámetro"),
    _symbol("t", "length", "thickness, espesor"),
    _symbol("tf", "length", "flange thickness, espesor del ala"),
    _symbol("tw", "length", "web thickness, espesor del alma"),
)
SUPPORT_COLUMNS = (
    Column(
        "type",
        "support_type",
        "keyword",
        keywords=words.SUPPORT_TYPE,
        synonyms="support, support type, apoyo, tipo de apoyo",
    ),
    *_six(DIRECTIONS, "flag", ("hold", "number"), ("hold_rotation", "number")),
    *_six(
        ("KX", "KY", "KZ", "KRX", "KRY", "KRZ"),
        "number",
        ("spring", "stiffness"),
        ("rotational_spring", "rotational_stiffness"),
    ),
    _number("angle", "angle", "angle Z, ángulo Z", IN_PLAN),
    _number("angle_y", "angle", "", SPACE_FRAME),
    _number("angle_x", "angle", "", SPACE_FRAME),
)
JOINT_SPRINGS = {
    (end, component): Column(
        f"spring_{end}_{component}",
        "joint_spring",
        "number",
        symbol=f"{end} {component}",
        quantity="stiffness" if component[0] == "f" else "rotational_stiffness",
        structures=SPACE_FRAME,
    )
    for end in ("start", "end")
    for component in END_FORCES[:5]
}


def _release(end: str, synonyms: str) -> Column:
    return Column(
        f"release_{end}", f"release_{end}", "keywords", keywords=words.RELEASE, synonyms=synonyms, structures=BENDING
    )


PROJECT = Table(
    "project",
    (
        Column(
            "structure",
            "structure",
            "keyword",
            keywords=words.STRUCTURE,
            synonyms="structure type, tipo de estructura",
            required=True,
        ),
        Column(
            "force_unit",
            "force_unit",
            "unit",
            quantity="force",
            synonyms="force units, force, unidades de fuerza, fuerza",
            required=True,
        ),
        Column(
            "length_unit",
            "length_unit",
            "unit",
            quantity="length",
            synonyms="length units, unidades de longitud",
            required=True,
        ),
        Column(
            "temperature_unit",
            "temperature_unit",
            "unit",
            quantity="temperature",
            synonyms="temperature units, unidades de temperatura",
        ),
        *(Column(field, field, "text") for field in ("title", "job", "client", "author", "checker", "revision")),
        Column("shear_deformation", "shear_deformation", "flag", synonyms="deformación por corte", structures=BENDING),
        Column("language", "language", "keyword", keywords=words.LANGUAGE),
        Column("paper", "paper", "keyword", keywords=words.PAPER, synonyms="paper size, tamaño de papel"),
        _number("digits", "number", "significant digits, dígitos, cifras significativas"),
        _number("format", "number"),
    ),
    labels=("structure",),
    synonyms="settings",
)
NODES = Table(
    "nodes",
    (
        _name("name", "node", _NODE),
        Column("layout", "node_layout", "name", synonyms=_LAYOUT, structures=BUILDING),
        _position("x", "position", required=True),
        _position("y", "position", IN_PLAN, required=True),
        _position("z", "position", SPACE, required=True),
    ),
    labels=("name", "layout"),
    borrowed=SUPPORT_COLUMNS,
    synonyms="node, joints, joint, nudo, nodos, nodo",
    defines=True,
    limit="nodes",
)
MATERIALS = Table(
    "materials",
    (_name("name", "material", _numbered("material")), *MATERIAL_COLUMNS),
    synonyms="material",
    defines=True,
)
SECTIONS = Table(
    "sections",
    (_name("name", "section", _numbered("section", "sección", "profile", "perfil")), *SECTION_COLUMNS),
    synonyms="section, cross sections, sección",
    defines=True,
)
MEMBERS = Table(
    "members",
    (
        _name("name", "member", _MEMBER),
        _name(
            "start", "start", f"from, desde, inicial, Ni, {_member_end('i', '1', 'start', 'from', 'inicial', 'inicio')}"
        ),
        _name("end", "end", f"to, hasta, final, Nj, Nf, {_member_end('j', '2', 'end', 'to', 'final', 'fin')}"),
        _name("material", "member_material", required=False),
        _name("section", "member_section", "cross section, profile, perfil", required=False),
        Column(
            "type",
            "member_type",
            "keyword",
            keywords=words.MEMBER_TYPE,
            synonyms="member type, element type, tipo de barra",
        ),
        _number("roll", "angle", "roll angle, beta, ángulo de giro", SPACE),
        _release("start", "start release, release i, liberación inicio, liberación i"),
        _release("end", "end release, release j, liberación fin, liberación j"),
        _number(
            "spring_start",
            "rotational_stiffness",
            "start spring, spring start mz, resorte inicio, resorte inicial mz",
            BENDING,
        ),
        _number(
            "spring_end", "rotational_stiffness", "end spring, spring end mz, resorte fin, resorte final mz", BENDING
        ),
        _number("rigid_start", "length", "rigid zone start, zona rígida inicio, rígido inicial", BENDING),
        _number("rigid_end", "length", "rigid zone end, zona rígida fin, rígido final", BENDING),
        Column("rigid", "rigid", "keywords", keywords=words.RIGID, synonyms="rígido"),
        _number("inertia_factor", "number", "", BENDING),
        _number("stiffness", "stiffness", "k, axial stiffness, rigidez axial", STRETCHING),
        _number("shear_stiffness", "stiffness", "rigidez al corte, rigidez cortante", BENDING),
        *JOINT_SPRINGS.values(),
    ),
    borrowed=(*MATERIAL_COLUMNS, *SECTION_COLUMNS),
    synonyms="member, elements, element, bars, bar, barra, elementos, miembros",
    defines=True,
    limit="members",
)
SEGMENTS = Table(
    "segments",
    (
        _name("member", "segment_member", _MEMBER),
        _number("length", "length", "L"),
        _name("section", "segment_section", "start section, sección inicial"),
        _name("end_section", "end_section", required=False),
    ),
    labels=("member",),
    synonyms="segment, tramo, segmentos",
    structures=BENDING | {"axial"},
    adds_up=True,
)
SUPPORTS = Table(
    "supports",
    (NODE, *SUPPORT_COLUMNS),
    labels=("node",),
    synonyms="support, restraints, apoyo, restricciones",
    adds_up=True,
)
CASES = Table(
    "cases",
    (
        _name("name", "case", _CASE),
        _number("self_weight", "number", "self weight factor", UPRIGHT & LOADED),
        DESCRIPTION,
    ),
    synonyms="case, load cases, caso, casos de carga, estados de carga",
    defines=True,
    limit="cases",
)
NODE_LOADS = Table(
    "node_loads",
    (CASE, NODE, *_six(FORCES, "number", ("force", "force"), ("moment", "moment"))),
    labels=("node", "case"),
    synonyms="node load, nodal loads, joint loads, cargas en nodos, cargas nodales, cargas en los nudos, cargas nudos",
    structures=LOADED,
    adds_up=True,
)
MEMBER_LOADS = Table(
    "member_loads",
    (
        CASE,
        Column("member", "members", "selection", synonyms=f"{_MEMBER}, members, elements, bars, barras", required=True),
        Column(
            "type", "load_type", "keyword", keywords=words.LOAD_TYPE, synonyms="load type, tipo de carga", required=True
        ),
        Column("direction", "load_direction", "keyword", keywords=words.AXIS, synonyms="dir"),
        Column("axes", "axes", "keyword", keywords=words.AXES, synonyms="coordinate system, sistema"),
        Column("value", "value", "amount", synonyms="start value, magnitude, valor inicial, magnitud", required=True),
        Column("end_value", "end_value", "amount"),
        Column("start", "from", "amount", quantity="length", synonyms="position, at, posición"),
        Column("end", "to", "amount", quantity="length"),
    ),
    labels=("member", "case"),
    synonyms="member load, element loads, bar loads, cargas en elementos, cargas en miembros, cargas en las barras",
    structures=LOADED,
    adds_up=True,
)
SETTLEMENTS = Table(
    "settlements",
    (CASE, NODE, *_six(DIRECTIONS, "number", ("settlement", "length"), ("imposed_rotation", "rotation"))),
    labels=("node", "case"),
    synonyms="settlement, support displacements, asentamiento, asientos",
    structures=LOADED,
    adds_up=True,
)
COMBINATIONS = Table(
    "combinations",
    (
        _name("name", "combination", "combo, load combination, combinación de carga"),
        DESCRIPTION,
        Column("group", "group", "text"),
    ),
    synonyms="combination, load combinations, combos, combinación, combinaciones de carga",
    defines=True,
    adds_up=True,
    matrix=Column("factors", "factors", "number"),
    limit="combinations",
)
COORDINATES = Table(
    "coordinates",
    (
        _name("name", "coordinate"),
        _name("node", "coordinate_node", _NODE),
        Column("direction", "direction", "keyword", keywords=words.DIRECTION, synonyms="dir, DOF, GDL", required=True),
        _number("factor", "number", "coefficient, coeficiente"),
    ),
    synonyms="generalized coordinates, coordenadas generalizadas",
    structures=LOADED,
    defines=True,
)
FLOORS = Table(
    "floors",
    (
        _name("name", "floor", _FLOOR),
        replace(_number("level", "length", "elevation, cota, elevación"), required=True),
        _position("x", "centre", DIAPHRAGMS),
        _position("y", "centre", DIAPHRAGMS),
    ),
    synonyms="floor, storeys, stories, piso, plantas",
    structures=FLOORED,
    defines=True,
)
FLOOR_LOADS = Table(
    "floor_loads",
    (
        CASE,
        _name("floor", "loaded_floor", _FLOOR),
        replace(_symbol("FX", "force"), key="force"),
        replace(_symbol("FY", "force", "", DIAPHRAGMS), key="force"),
        replace(_symbol("MZ", "moment", "", DIAPHRAGMS), key="moment"),
    ),
    labels=("floor", "case"),
    synonyms="floor load, storey loads, story loads, cargas en pisos, cargas de pisos",
    structures=FLOORED,
    adds_up=True,
)
FRAMES = Table(
    "frames",
    (
        _name("name", "frame", "marco"),
        _name("layout", "frame_layout", _LAYOUT),
        replace(_number("angle", "angle", "α, alpha, alfa"), key="frame_angle"),
        _position("x", "frame_point"),
        _position("y", "frame_point"),
    ),
    synonyms="frame, pórtico, marcos",
    structures=BUILDING,
    defines=True,
)
LATERAL_STIFFNESS = Table(
    "lateral_stiffness",
    (
        _name("layout", "layout", _LAYOUT),
        _name("floor", "layout_floor", _FLOOR),
        _number("storey_stiffness", "stiffness", "story stiffness, stiffness, rigidez de piso, rigidez"),
    ),
    labels=("layout", "floor"),
    synonyms="rigideces laterales",
    structures=BUILDING,
    matrix=Column("row", "row", "number", quantity="stiffness"),
)

TABLES = (
    PROJECT, NODES, MATERIALS, SECTIONS, MEMBERS, SEGMENTS, SUPPORTS, CASES, NODE_LOADS, MEMBER_LOADS, SETTLEMENTS,
    COMBINATIONS, COORDINATES, FLOORS, FLOOR_LOADS, FRAMES, LATERAL_STIFFNESS,
)  # fmt: skip
