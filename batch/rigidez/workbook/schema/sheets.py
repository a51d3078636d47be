"""The Project sheet, and all the sheets in a workbook's order."""

from rigidez.model.keywords import BUCKLING_STRUCTURES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.building import FLOOR_LOADS, FLOORS, FRAMES, LATERAL_STIFFNESS
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import BENDING, LOADED, number_column
from rigidez.workbook.schema.limits import LIMITS
from rigidez.workbook.schema.loading import AREA_LOADS, CASES, COMBINATIONS, MEMBER_LOADS, NODE_LOADS, SETTLEMENTS
from rigidez.workbook.schema.masses import MASSES
from rigidez.workbook.schema.moving import INFLUENCE_LINES, MOVING_LOADS, VEHICLES
from rigidez.workbook.schema.seismic import SEISMIC, SPECTRA
from rigidez.workbook.schema.structure import COORDINATES, MATERIALS, MEMBERS, NODES, SECTIONS, SEGMENTS, SUPPORTS

FORMAT = 2  # the newest that this version reads, and the one that it writes

WORKING = Column("working", "working", "selection", since=2, any_format=True)
GRAVITY = Column("gravity", "gravity", "number", since=2)
PROJECT = SheetSchema(
    "project",
    (
        Column("structure", "structure", "keyword", keywords=words.STRUCTURE, required=True),
        Column("force_unit", "force_unit", "unit", quantity="force", required=True),
        Column("length_unit", "length_unit", "unit", quantity="length", required=True),
        Column("temperature_unit", "temperature_unit", "unit", quantity="temperature"),
        *(Column(field, field, "text") for field in ("title", "job", "client", "author", "checker", "revision")),
        Column("shear_deformation", "shear_deformation", "flag", structures=BENDING),
        Column("analysis", "analysis", "keyword", keywords=words.ANALYSIS, structures=BUCKLING_STRUCTURES, since=2),
        Column("buckling_modes", "buckling_modes", "number", structures=BUCKLING_STRUCTURES, since=2),
        Column("modes", "modes", "number", since=2),
        Column("mass", "mass", "keyword", keywords=words.MASS, structures=LOADED, since=2),
        GRAVITY,
        Column("language", "language", "keyword", keywords=words.LANGUAGE),
        Column("paper", "paper", "keyword", keywords=words.PAPER),
        number_column("digits", "number"),
        WORKING,
        number_column("format", "number"),
    ),
    labels=("structure",),
)

TABLES = (
    PROJECT, NODES, MATERIALS, SECTIONS, MEMBERS, SEGMENTS, SUPPORTS, CASES, NODE_LOADS, MEMBER_LOADS, AREA_LOADS,
    SETTLEMENTS, COMBINATIONS, COORDINATES, FLOORS, FLOOR_LOADS, FRAMES, LATERAL_STIFFNESS, MASSES,
    SPECTRA, SEISMIC, VEHICLES, MOVING_LOADS, INFLUENCE_LINES, LIMITS,
)  # fmt: skip
BY_KEY = {table.key: table for table in TABLES}
