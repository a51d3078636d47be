"""The sheets that describe the structure."""

from dataclasses import replace

from rigidez.model.structures import DIRECTIONS, END_FORCES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, SheetSchema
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
from rigidez.workbook.words import phrases

_MARKS = {"start": "i, start, inicial, inicio, de inicio", "end": "j, end, final, fin, de fin"}
_NODE = "node, joint, nudo, nodo"
_RELEASE = "release, releases, hinge, liberación, liberaciones, articulación, rótula"
_SPRING = "spring, resorte, muelle"
_RIGID_ZONE = "rigid, rigid zone, rigid offset, rígido, zona rígida, brazo rígido, tramo rígido, cacho rígido"


def _at(end: str, nouns: str, *more_marks: str) -> str:
    """The names of something at one end of a member: `Node i`, `Start node`, `Rótula final`."""
    marks = ", ".join([_MARKS[end], *more_marks])
    return ", ".join(phrases(f"{noun} {{}}, {{}} {noun}", marks) for noun in nouns.split(", "))


MATERIAL_COLUMNS = (
    symbol_column(
        "E",
        "stress",
        "modulus, Young's modulus, elastic modulus, modulus of elasticity, módulo de elasticidad, "
        "módulo de Young, módulo elástico, módulo E",
    ),
    symbol_column("G", "stress", "shear modulus, módulo de corte, módulo de cortante", BENDING),
    number_column(
        "nu",
        "number",
        "ν, Poisson, Poisson's ratio, Poisson ratio, coeficiente de Poisson, "
        "coef de Poisson, módulo de Poisson, relación de Poisson",
        BENDING,
    ),
    number_column("alpha", "expansion", "α, thermal expansion, coeficiente de dilatación, coef de dilatación", LOADED),
    number_column(
        "weight",
        "unit_weight",
        "γ, gamma, unit weight, specific weight, peso específico, peso volumétrico, peso unitario",
        UPRIGHT & LOADED,
    ),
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


def _release(end: str) -> Column:
    synonyms = _at(end, _RELEASE)
    return Column(
        f"release_{end}",
        f"release_{end}",
        "keywords",
        keywords=words.RELEASE,
        synonyms=synonyms,
        lookalikes=_RELEASE,
        structures=BENDING,
    )


NODES = SheetSchema(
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
    lookalikes="node coordinates, joint coordinates, juntas, coordenadas de nudos, coordenadas de nodos",
    defines=True,
    limit="nodes",
)
MATERIALS = SheetSchema(
    "materials",
    (name_column("name", "material", numbered("material")), *MATERIAL_COLUMNS),
    synonyms="material",
    lookalikes="material properties",
    defines=True,
)
SECTIONS = SheetSchema(
    "sections",
    (name_column("name", "section", numbered("section", "sección", "profile", "perfil")), *SECTION_COLUMNS),
    synonyms="section, cross sections, sección, secciones transversales",
    lookalikes="section properties",
    defines=True,
)
MEMBERS = SheetSchema(
    "members",
    (
        name_column("name", "member", MEMBER_WORDS),
        name_column(
            "start",
            "start",
            f"from, desde, inicial, Ni, {_at('start', _NODE, '1', 'from', 'origen')}",
            lookalikes="origen",
        ),
        name_column(
            "end", "end", f"to, hasta, final, Nj, Nf, {_at('end', _NODE, '2', 'to', 'destino')}", lookalikes="destino"
        ),
        name_column("material", "member_material", "material name, material ID", required=False),
        name_column(
            "section",
            "member_section",
            "cross section, section name, section ID, profile, sección transversal, perfil",
            required=False,
        ),
        Column(
            "type",
            "member_type",
            "keyword",
            keywords=words.MEMBER_TYPE,
            synonyms="member type, element type, tipo de barra",
        ),
        number_column("roll", "angle", "roll angle, beta, ángulo de giro", SPACE),
        _release("start"),
        _release("end"),
        number_column(
            "spring_start",
            "rotational_stiffness",
            f"{_at('start', _SPRING)}, spring start mz, resorte inicial mz",
            BENDING,
        ),
        number_column(
            "spring_end", "rotational_stiffness", f"{_at('end', _SPRING)}, spring end mz, resorte final mz", BENDING
        ),
        number_column("rigid_start", "length", _at("start", _RIGID_ZONE), BENDING),
        number_column("rigid_end", "length", _at("end", _RIGID_ZONE), BENDING),
        Column("rigid", "rigid", "keywords", keywords=words.RIGID, synonyms="rígido"),
        number_column("inertia_factor", "number", "I factor, factor I, inertia modifier", BENDING),
        number_column("stiffness", "stiffness", "k, axial stiffness, rigidez axial", STRETCHING),
        number_column("shear_stiffness", "stiffness", "rigidez al corte, rigidez cortante", BENDING),
        *JOINT_SPRINGS.values(),
    ),
    # Beside a member, a Width or a Height is seldom its section's.
    borrowed=(*MATERIAL_COLUMNS, *(replace(c, synonyms="") if c.quantity == "length" else c for c in SECTION_COLUMNS)),
    synonyms="member, elements, element, bars, bar, barra, elementos, miembros",
    lookalikes="connectivity, conectividad",
    defines=True,
    limit="members",
)
SEGMENTS = SheetSchema(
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
SUPPORTS = SheetSchema(
    "supports",
    (NODE, *SUPPORT_COLUMNS),
    labels=("node",),
    synonyms="support, restraints, apoyo, restricciones",
    lookalikes="boundary conditions, soportes, vínculos",
    adds_up=True,
)
COORDINATES = SheetSchema(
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
