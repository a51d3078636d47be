"""The sheets and columns of SAF: those that are read, those that change nothing, and those that we refuse."""

import re
from collections.abc import Iterator

from rigidez.workbook.cells import Book, Sheet, address, column_letter
from rigidez.workbook.limits import check_limit
from rigidez.workbook.saf.log import Log
from rigidez.workbook.saf.table import SafSheet, key_of
from rigidez.workbook.words import shortened

STATES = ("ux", "uy", "uz", "fix", "fiy", "fiz")
STIFFNESSES = tuple(f"Stiffness {axis}" for axis in ("X", "Y", "Z", "Fix", "Fiy", "Fiz"))
COORDINATES = ("Coordinate X", "Coordinate Y", "Coordinate Z")
RESULTS = "ResultInternalForce1D"

_LABELS = "Name, Id, Parent ID, Type, Description, Layer, Color"
_JOINT = ", ".join((*STATES, *STIFFNESSES, *(f"Function {state}" for state in STATES)))
_RESISTANCES = ", ".join(STIFFNESSES).replace("Stiffness", "Resistance")
_PLACED = "Origin, Coordinate definition"
_POINT = f"Direction, Force action, Reference node, Reference member, Value, Load case, Coordinate system, {_PLACED}"
_POINT += ", Position x, Repeat, Delta x"
_RANGE = f"Force action, Member, Member Rib, Load case, {_PLACED}, Start point, End point"
_LINE = f"{_RANGE}, Distribution, Direction, Value #, Coordinate system, Location, Extent, 2D Member, Edge"
_LINE += ", 2D Member Region, 2D Member Opening, Internal edge"
_ECCENTRICITIES = ", ".join(
    f"{kind} {axis} Eccentricity of {end} Node"
    for kind in ("Analysis", "Structural")
    for axis in "YZ"
    for end in ("Beg", "End")
)

# A column that is not here gets a warning. # stands for an index.
COLUMNS = {
    "StructuralMaterial": "Subtype, Quality, Unit mass, E modulus, G modulus, Poisson coefficient, Thermal expansion, "
    "Design properties",
    "StructuralCrossSection": "Material, Cross-section type, Shape, Parameters, Profile, Form code, A, Iy, Iz, It, Iw, "
    "Description ID of the profile, Wply, Wplz",
    "CompositeShapeDef": "Material name #, Polygon contour #",
    "StructuralPointConnection": ", ".join(COORDINATES),
    "StructuralCurveMember": "Cross section, Arbitrary definition, Nodes, Segments, Begin node, End node, Length, LCS, "
    f"Internal nodes, Geometrical shape, LCS Rotation, {', '.join(COORDINATES)}, System line, {_ECCENTRICITIES}, "
    "Eccentricity ey, Eccentricity ez, Behaviour in analysis",
    "StructuralCurveMemberVarying": "Cross sections #, Span #, Alignment #",
    "StructuralPointSupport": f"Boundary condition, Node, Member, Coordinate system, {_PLACED}, Position x, {_JOINT}",
    "RelConnectsStructuralMember": f"Member, Position, {_JOINT}",
    "RelConnectsRigidLink": f"Nodes, Hinge position, {_JOINT}, {_RESISTANCES}",
    "StructuralLoadGroup": "Load group type, Relation, Load type",
    "StructuralLoadCase": "Action type, Load group, Load type, Duration",
    "StructuralLoadCombination": "Category, National standard, Load factor #, Multiplier #, Load case name #",
    "StructuralPointAction": f"{_POINT}, Vector",
    "StructuralPointMoment": _POINT,
    "StructuralCurveAction": f"{_LINE}, Vector #, Eccentricity ey, Eccentricity ez",
    "StructuralCurveMoment": _LINE,
    "StructuralCurveActionThermal": f"{_RANGE}, Variation, deltaT, TempL, TempR, TempT, TempB",
    "StructuralPointSupportDef": "Point support, Direction, Translation value, Rotation value, Load case",
}  # fmt: skip

# The rest are known by how their names start, since Excel cuts a sheet's name at 31 characters.
_WITHOUT_EFFECT = ("StructuralStorey", "StructuralProxy", "ResultInternalForce2D", "NonlinearFunction")
_REFUSED = {
    "StructuralSurfaceActionDistri": "panels",
    "StructuralSurfaceAction": "surface_loads",
    "StructuralCurveActionFree": "surface_loads",
    "StructuralPointActionFree": "surface_loads",
    "StructuralSurfaceMemberOpening": "surface_parts",
    "StructuralSurfaceMemberRegion": "surface_parts",
    "StructuralSurfaceMember": "surfaces",
    "StructuralSurfaceConnection": "surface_parts",
    "StructuralCurveMemberRib": "surface_parts",
    "StructuralCurveEdge": "surface_parts",
    "StructuralEdgeConnection": "surface_parts",
    "RelConnectsSurfaceEdge": "surface_parts",
    "StructuralCurveConnection": "line_supports",
    "RelConnectsRigidCross": "crossings",
    "RelConnectsRigidMember": "line_links",
    "Structural": "unknown",
    "RelConnects": "unknown",
}


class Sheets:
    """Finds the sheets that are read, and refuses those with rows that we can't represent."""

    def __init__(self, book: Book, log: Log) -> None:
        self.log = log
        self.tables: list[SafSheet] = []  # those asked for so far
        self._sheets: dict[str, Sheet] = {}
        read = {key_of(name): name for name in (*COLUMNS, RESULTS, "Model", "Project")}
        for sheet in sorted(book.sheets, key=lambda sheet: key_of(sheet.name) != "structuralsurfacemember"):
            key = re.sub("(?<=supportdef).*", "", key_of(sheet.name))
            if key not in read:
                self._judge(sheet, key)
            elif len(self.sheet(read[key]).rows) < 2:
                self._sheets[read[key]] = sheet
            elif len(sheet.rows) > 1:
                log.refuse("saf.duplicate_sheet", (sheet.name, "A1"), other=self.sheet(read[key]).name)

    def sheet(self, name: str) -> Sheet:
        """Empty if the file lacks it."""
        return self._sheets.get(name) or Sheet(name)

    def table(self, name: str, limit: str = "table") -> SafSheet:
        table = SafSheet(self.sheet(name), self.log)
        if table.rows:
            check_limit(limit, len(table.rows), table.rows[-1].origin())
        self._check_headers(table, f"{_LABELS}, {COLUMNS[name]}".split(", "))
        self.tables.append(table)
        return table

    def blocks(self, name: str, log: Log) -> Iterator[SafSheet]:
        """A table too long for a sheet goes on to the right, under the same headers."""
        sheet = self.sheet(name)
        headers = sorted((c, key_of(str(cell))) for c, cell in next(iter(sheet.rows.values()), {}).items())
        starts = [c for c, key in headers if key == headers[0][1]]
        for start, stop in zip(starts, [*starts[1:], 1 << 20], strict=False):
            yield SafSheet(sheet, log, range(start, stop))

    def _judge(self, sheet: Sheet, key: str) -> None:
        if len(sheet.rows) < 2 or key.startswith(tuple(map(key_of, _WITHOUT_EFFECT))):
            return
        row = list(sheet.rows)[1]
        place = sheet.name, address(row, min(sheet.rows[row]))
        if kind := next((kind for start, kind in _REFUSED.items() if key.startswith(key_of(start))), None):
            self.log.refuse(f"saf.unsupported.{kind}", place, count=len(sheet.rows) - 1)
        else:
            self.log.warn("saf.unknown_sheet", place, sheet.name)

    def _check_headers(self, table: SafSheet, known: list[str]) -> None:
        pattern = re.compile("|".join(key_of(header) + "[0-9]*" * header.endswith("#") for header in known))
        filled = {column for row in table.rows for column in row.cells}
        for column in sorted(filled - table.headers.keys()) if not table.has("Load factor") else ():  # Dlubal's slip
            self.log.warn("saf.unknown_column", (table.sheet.name, address(table.top, column)), column_letter(column))
        for column, header in table.headers.items():
            key, place = key_of(header), (table.sheet.name, address(table.top, column))
            if column in filled and not pattern.fullmatch(key):
                self.log.warn("saf.unknown_column", place, shortened(header))
            elif column in filled and table.columns[key] != column and key != "id":
                self.log.refuse("saf.duplicate_column", place, column=shortened(header))
