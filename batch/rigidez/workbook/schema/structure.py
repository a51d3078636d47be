"""The sheets that describe the structure."""

from dataclasses import replace

from rigidez.model.structures import DIRECTIONS, END_FORCES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import (
    BENDING,
    BUILDING,
    IN_PLAN,
    LOADED,
    NODE,
    SPACE,
    SPACE_FRAME,
    STRETCHING,
    TWISTING,
    UPRIGHT,
    name_column,
    number_column,
    per_direction,
    position_column,
    symbol_column,
)

MATERIAL_COLUMNS = (
    symbol_column("E", "stress"),
    symbol_column("G", "stress", BENDING),
    number_column("nu", "number", BENDING),
    number_column("alpha", "expansion", LOADED),
    number_column("weight", "unit_weight", UPRIGHT & LOADED),
)
SECTION_COLUMNS = (
    symbol_column("A", "area", STRETCHING | {"beam", "grid"}),
    symbol_column("Iz", "inertia", BENDING),
    symbol_column("Iy", "inertia", SPACE_FRAME),
    symbol_column("J", "inertia", TWISTING),
    symbol_column("Avy", "area", BENDING),
    symbol_column("Avz", "area", SPACE_FRAME),
    Column("shape", "shape", "keyword", keywords=words.SHAPE),
    *(symbol_column(dimension, "length") for dimension in ("b", "h", "d", "t", "tf", "tw")),
)
ONE_WAY = Column("one_way", "one_way", "name", structures=LOADED, since=2)
SUPPORT_COLUMNS = (
    Column("type", "support_type", "keyword", keywords=words.SUPPORT_TYPE),
    *per_direction(DIRECTIONS, "flag", ("hold", "number"), ("hold_rotation", "number")),
    *per_direction(
        ("KX", "KY", "KZ", "KRX", "KRY", "KRZ"),
        "number",
        ("spring", "stiffness"),
        ("rotational_spring", "rotational_stiffness"),
    ),
    number_column("angle", "angle", IN_PLAN),
    number_column("angle_y", "angle", SPACE_FRAME),
    number_column("angle_x", "angle", SPACE_FRAME),
    ONE_WAY,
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

NODES = SheetSchema(
    "nodes",
    (
        name_column("name", "node"),
        Column("layout", "node_layout", "name", structures=BUILDING),
        position_column("x", "position", required=True),
        position_column("y", "position", IN_PLAN, required=True),
        position_column("z", "position", SPACE, required=True),
    ),
    labels=("name", "layout"),
    borrowed=SUPPORT_COLUMNS,
    defines=True,
    limit="nodes",
)
MATERIALS = SheetSchema("materials", (name_column("name", "material"), *MATERIAL_COLUMNS), defines=True)
SECTIONS = SheetSchema(
    "sections",
    (name_column("name", "section"), Column("profile", "profile", "name", since=2), *SECTION_COLUMNS),
    defines=True,
)
MEMBERS = SheetSchema(
    "members",
    (
        name_column("name", "member"),
        name_column("start", "start"),
        name_column("end", "end"),
        name_column("material", "member_material", required=False, offers="materials"),
        name_column("section", "member_section", required=False, offers="sections"),
        Column("groups", "groups", "name", since=2),
        Column("type", "member_type", "keyword", keywords=words.MEMBER_TYPE),
        Column("acts", "acts", "keyword", keywords=words.ACTS, structures=STRETCHING & LOADED, since=2),
        number_column("roll", "angle", SPACE),
        Column("release_start", "release_start", "keywords", keywords=words.RELEASE, structures=BENDING),
        Column("release_end", "release_end", "keywords", keywords=words.RELEASE, structures=BENDING),
        number_column("spring_start", "rotational_stiffness", BENDING),
        number_column("spring_end", "rotational_stiffness", BENDING),
        number_column("rigid_start", "length", BENDING),
        number_column("rigid_end", "length", BENDING),
        Column("rigid", "rigid", "keywords", keywords=words.RIGID),
        number_column("inertia_factor", "number", BENDING),
        number_column("stiffness", "stiffness", STRETCHING),
        number_column("shear_stiffness", "stiffness", BENDING),
        *JOINT_SPRINGS.values(),
    ),
    # Beside a member, a Width or a Height is seldom its section's.
    borrowed=(*MATERIAL_COLUMNS, *(replace(c, has_synonyms=c.quantity != "length") for c in SECTION_COLUMNS)),
    defines=True,
    limit="members",
)
SEGMENTS = SheetSchema(
    "segments",
    (
        name_column("member", "segment_member"),
        number_column("length", "length"),
        name_column("section", "segment_section", offers="sections"),
        name_column("end_section", "end_section", required=False, offers="sections"),
    ),
    labels=("member",),
    structures=BENDING | {"axial"},
    adds_up=True,
)
SUPPORTS = SheetSchema("supports", (NODE, *SUPPORT_COLUMNS), labels=("node",), adds_up=True)
COORDINATES = SheetSchema(
    "coordinates",
    (
        name_column("name", "coordinate"),
        name_column("node", "coordinate_node"),
        Column("direction", "direction", "keyword", keywords=words.DIRECTION, required=True),
        number_column("factor", "number"),
    ),
    structures=LOADED,
    defines=True,
)
