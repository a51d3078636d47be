"""The sheets that describe the structure."""

from dataclasses import replace

from rigidez.model.structures import DIRECTIONS, END_FORCES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, Table
from rigidez.workbook.schema.common import (
    BENDING,
    BUILDING,
    IN_PLAN,
    LAYOUT_WORDS,
    LOADED,
    MEMBER_WORDS,
    NODE,
    NODE_WORDS,
    SPACE,
    SPACE_FRAME,
    STRETCHING,
    TWISTING,
    UPRIGHT,
    name_column,
    number_column,
    numbered,
    per_direction,
    position_column,
    symbol_column,
)


def _member_end(*marks: str) -> str:
    nouns = ("node", "joint", "nudo", "nodo")
    return ", ".join(f"{noun} {mark}, {mark} {noun}" for noun in nouns for mark in marks)


MATERIAL_COLUMNS = (
    symbol_column(
        "E", "stress", "modulus, Young's modulus, elastic modulus, modulus of elasticity, módulo de elasticidad"
    ),
    symbol_column("G", "stress", "shear modulus, módulo de corte, módulo de cortante", BENDING),
    number_column("nu", "number", "ν, Poisson, Poisson's ratio, Poisson ratio, coeficiente de Poisson", BENDING),
    number_column("alpha", "expansion", "α, thermal expansion, coeficiente de dilatación", LOADED),
    number_column("weight", "unit_weight", "γ, gamma, unit weight, specific weight, peso específico", UPRIGHT & LOADED),
)
SECTION_COLUMNS = (
    symbol_column("A", "area", "area, Ax", STRETCHING | {"beam", "grid"}),
    symbol_column("Iz", "inertia", "I, Izz, inertia, moment of inertia, inercia, momento de inercia", BENDING),
    symbol_column("Iy", "inertia", "Iyy", SPACE_FRAME),
    symbol_column("J", "inertia", "It, torsion constant, constante de torsión", TWISTING),
    symbol_column("Avy", "area", "Asy", BENDING),
    symbol_column("Avz", "area", "Asz", SPACE_FRAME),
    Column("shape", "shape", "keyword", keywords=words.SHAPE),
    symbol_column("b", "length", "width, ancho, base, bf"),
    symbol_column("h", "length", "depth, height, peralte, altura, canto"),
    symbol_column("d", "length", "diameter, diámetro"),
    symbol_column("t", "length", "thickness, espesor"),
    symbol_column("tf", "length", "flange thickness, espesor del ala"),
    symbol_column("tw", "length", "web thickness, espesor del alma"),
)
SUPPORT_COLUMNS = (
    Column(
        "type",
        "support_type",
        "keyword",
        keywords=words.SUPPORT_TYPE,
        synonyms="support, support type, apoyo, tipo de apoyo",
    ),
    *per_direction(DIRECTIONS, "flag", ("hold", "number"), ("hold_rotation", "number")),
    *per_direction(
        ("KX", "KY", "KZ", "KRX", "KRY", "KRZ"),
        "number",
        ("spring", "stiffness"),
        ("rotational_spring", "rotational_stiffness"),
    ),
    number_column("angle", "angle", "angle Z, ángulo Z", IN_PLAN),
    number_column("angle_y", "angle", "", SPACE_FRAME),
    number_column("angle_x", "angle", "", SPACE_FRAME),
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


NODES = Table(
    "nodes",
    (
        name_column("name", "node", NODE_WORDS),
        Column("layout", "node_layout", "name", synonyms=LAYOUT_WORDS, structures=BUILDING),
        position_column("x", "position", required=True),
        position_column("y", "position", IN_PLAN, required=True),
        position_column("z", "position", SPACE, required=True),
    ),
    labels=("name", "layout"),
    borrowed=SUPPORT_COLUMNS,
    synonyms="node, joints, joint, nudo, nodos, nodo",
    defines=True,
    limit="nodes",
)
MATERIALS = Table(
    "materials",
    (name_column("name", "material", numbered("material")), *MATERIAL_COLUMNS),
    synonyms="material",
    defines=True,
)
SECTIONS = Table(
    "sections",
    (name_column("name", "section", numbered("section", "sección", "profile", "perfil")), *SECTION_COLUMNS),
    synonyms="section, cross sections, sección",
    defines=True,
)
MEMBERS = Table(
    "members",
    (
        name_column("name", "member", MEMBER_WORDS),
        name_column(
            "start", "start", f"from, desde, inicial, Ni, {_member_end('i', '1', 'start', 'from', 'inicial', 'inicio')}"
        ),
        name_column("end", "end", f"to, hasta, final, Nj, Nf, {_member_end('j', '2', 'end', 'to', 'final', 'fin')}"),
        name_column("material", "member_material", required=False),
        name_column("section", "member_section", "cross section, profile, perfil", required=False),
        Column(
            "type",
            "member_type",
            "keyword",
            keywords=words.MEMBER_TYPE,
            synonyms="member type, element type, tipo de barra",
        ),
        number_column("roll", "angle", "roll angle, beta, ángulo de giro", SPACE),
        _release("start", "start release, release i, liberación inicio, liberación i"),
        _release("end", "end release, release j, liberación fin, liberación j"),
        number_column(
            "spring_start",
            "rotational_stiffness",
            "start spring, spring start mz, resorte inicio, resorte inicial mz",
            BENDING,
        ),
        number_column(
            "spring_end", "rotational_stiffness", "end spring, spring end mz, resorte fin, resorte final mz", BENDING
        ),
        number_column("rigid_start", "length", "rigid zone start, zona rígida inicio, rígido inicial", BENDING),
        number_column("rigid_end", "length", "rigid zone end, zona rígida fin, rígido final", BENDING),
        Column("rigid", "rigid", "keywords", keywords=words.RIGID, synonyms="rígido"),
        number_column("inertia_factor", "number", "", BENDING),
        number_column("stiffness", "stiffness", "k, axial stiffness, rigidez axial", STRETCHING),
        number_column("shear_stiffness", "stiffness", "rigidez al corte, rigidez cortante", BENDING),
        *JOINT_SPRINGS.values(),
    ),
    # Beside a member, a Width or a Height is seldom its section's.
    borrowed=(*MATERIAL_COLUMNS, *(replace(c, synonyms="") if c.quantity == "length" else c for c in SECTION_COLUMNS)),
    synonyms="member, elements, element, bars, bar, barra, elementos, miembros",
    defines=True,
    limit="members",
)
SEGMENTS = Table(
    "segments",
    (
        name_column("member", "segment_member", MEMBER_WORDS),
        number_column("length", "length", "L"),
        name_column("section", "segment_section", "start section, sección inicial"),
        name_column("end_section", "end_section", required=False),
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
COORDINATES = Table(
    "coordinates",
    (
        name_column("name", "coordinate"),
        name_column("node", "coordinate_node", NODE_WORDS),
        Column("direction", "direction", "keyword", keywords=words.DIRECTION, synonyms="dir, DOF, GDL", required=True),
        number_column("factor", "number", "coefficient, coeficiente"),
    ),
    synonyms="generalized coordinates, coordenadas generalizadas",
    structures=LOADED,
    defines=True,
)
