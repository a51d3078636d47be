"""The words that the records' fields choose from, in the order in which users are offered them."""

from typing import NamedTuple

from rigidez.model.structures import END_FORCES

PAPERS = ("A4", "Letter")
ANALYSES = ("linear", "second order")
MOST_BUCKLING_MODES = 30
BUCKLING_STRUCTURES = frozenset({"plane truss", "plane frame", "space truss", "space frame"})  # and second order
MEMBER_TYPES = ("frame", "truss", "spring", "isolator")
RELEASES = ("hinge", *END_FORCES)
ACTS = ("tension only", "compression only")
ONE_WAYS = ("UX+", "UX-", "UY+", "UY-", "UZ+", "UZ-")
RIGID_MODES = ("axial", "bending", "torsion", "all")
SUPPORT_TYPES = ("fixed", "pinned", "roller")
AXIS_NAMES = ("X", "Y", "Z")
RULES = ("CQC", "SRSS")  # of combining modes
SCALES = ("all", "forces")  # what a least base shear scales up
PATTERNS = ("yes", "groups")
USES = ("forces", "displacements")
MASS_PLACES = ("distributed", "lumped", "lateral")
LOAD_AXES = ("global", "local", "projected")
AREA_DIRECTIONS = (*AXIS_NAMES, "normal")
AREA_AXES = ("global", "projected")

LOAD_TYPES = {  # along a member, each with the quantity of its value
    "distributed": "line_force",
    "triangular": "line_force",
    "trapezoidal": "line_force",
    "point": "force",
    "moment": "moment",
    "distributed moment": "line_moment",
    "temperature": "temperature",
    "gradient": "temperature",
    "misfit": "length",
}


class Checked(NamedTuple):
    thing: str  # what a limit's Where names
    quantity: str  # of its value


CHECKS = {
    "deflection": Checked("member", "length"),
    "drift": Checked("floor", "number"),
    "stress": Checked("member", "stress"),
}
