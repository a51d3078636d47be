"""Small SAF files for the tests. A row is given by keywords, with _ for the spaces in its headers."""

import io
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
import xlsxwriter

import rigidez
from rigidez.model import ModelError
from rigidez.workbook.cells import Book, Sheet
from rigidez.workbook.saf import read_saf
from rigidez.workbook.writing import write_model

E, G, ALPHA, MASS = 200e6, 80e6, 1.2e-5, 7850  # kN and m
A, IY, IZ, IT = 0.01, 2e-4, 5e-5, 3e-5  # about the file's axes
STATES = {"R": "Rigid", "F": "Free"}


def close(value, rel=1e-9):
    return pytest.approx(value, rel=rel, abs=1e-11)


def states(code):
    """Six of R, F, or a stiffness."""
    cells = {}
    for state, spring, item in zip(
        ("ux", "uy", "uz", "fix", "fiy", "fiz"), ("X", "Y", "Z", "Fix", "Fiy", "Fiz"), code, strict=True
    ):
        cells[state] = STATES.get(item, "Flexible")
        cells[f"Stiffness_{spring}"] = None if item in STATES else item
    return cells


class File:
    """Starts with a material `steel`, a section `S` of typed properties, and a case `LC`."""

    def __init__(self, **settings):
        self.settings = {
            "SAF_Version": "2.2.0",
            "System_of_units": "Metric",
            "Global_coordinate_system": "Z vertical",
            "LCS_of_cross-section": settings.pop("section_axes", "ZYX"),
        } | settings
        self.sheets = {}
        steel = {"E_modulus": E / 1e3, "G_modulus": G / 1e3, "Unit_mass": MASS, "Thermal_expansion": ALPHA}
        self.add("StructuralMaterial", Name="steel", **steel)
        self.section("S", Profile="X1", A=A, Iy=IY, Iz=IZ, It=IT)
        self.case("LC")

    def add(self, sheet, /, **cells):
        rows = self.sheets.setdefault(sheet, [])
        rows.append({"Name": f"R{len(rows) + 1}"} | cells)
        return self

    def change(self, sheet, row=0, /, **cells):
        self.sheets[sheet][row].update(cells)
        return self

    def section(self, name, **cells):
        kind = {"Cross-section_type": cells.pop("kind", "Parametric" if "Shape" in cells else "Manufactured")}
        return self.add("StructuralCrossSection", **{"Name": name, "Material": "steel"} | kind | cells)

    def nodes(self, **points):
        for name, (x, y, z) in points.items():
            self.add("StructuralPointConnection", Name=name, Coordinate_X=x, Coordinate_Y=y, Coordinate_Z=z)
        return self

    def bar(self, name, nodes, vector=(0, 0, 1), **cells):
        row = {"Name": name, "Cross_section": "S", "Nodes": nodes, "Segments": ";".join(["Line"] * nodes.count(";"))}
        row |= {"LCS": "z by vector"} | {f"Coordinate_{axis}": part for axis, part in zip("XYZ", vector, strict=True)}
        for axis in "YZ":
            if (ends := cells.pop(f"e{axis.lower()}", None)) is not None:
                for end, value in zip(("Beg", "End"), np.broadcast_to(ends, 2).tolist(), strict=True):
                    row[f"Analysis_{axis}_Eccentricity_of_{end}_Node"] = value
        if cells.pop("axial", False):
            row["Behaviour_in_analysis"] = "Axial force only"
        return self.add("StructuralCurveMember", **row | cells)

    def support(self, node, code="RRRRRR", **cells):
        return self.add("StructuralPointSupport", **{"Name": f"S{node}", "Node": node} | states(code) | cells)

    def support_on(self, member, x, code, **cells):
        place = {"Boundary_condition": "On beam", "Member": member, "Coordinate_system": "Global", "Position_x": x}
        return self.support(None, code, **place | {"Origin": "From start", "Coordinate_definition": "Absolute"} | cells)

    def hinge(self, member, position, code):
        return self.add("RelConnectsStructuralMember", Member=member, Position=position, **states(code))

    def link(self, nodes, position="None", code="RRRRRR"):
        return self.add("RelConnectsRigidLink", Nodes=nodes, Hinge_position=position, **states(code))

    def case(self, name, kind="Others", **cells):
        return self.add("StructuralLoadCase", **{"Name": name, "Action_type": "Permanent", "Load_type": kind} | cells)

    def force(self, node, direction, value, **cells):
        row = {"Load_case": "LC", "Force_action": "In node", "Reference_node": node, "Direction": direction}
        sheet = "StructuralPointMoment" if direction[0] == "M" else "StructuralPointAction"
        return self.add(sheet, **row | {"Vector (X;Y;Z) [kN]" if direction == "Vector" else "Value": value} | cells)

    def point(self, member, direction, value, x, **cells):
        row = {"Force_action": "On beam", "Reference_member": member, "Coordinate_system": "Global", "Position_x": x}
        row |= {"Origin": "From start", "Coordinate_definition": "Absolute"}
        return self.force(None, direction, value, **row | cells)

    def _along(self, member):
        row = {"Load_case": "LC", "Force_action": "On beam", "Member": member, "Origin": "From start"}
        return row | {"Coordinate_definition": "Relative", "Start_point": 0, "End_point": 1}

    def line(self, member, direction, first, last=None, **cells):
        row = {"Direction": direction, "Distribution": "Uniform" if last is None else "Trapez", "Location": "Length"}
        value = "Vector_{}(X;Y;Z) [kN/m]" if direction == "Vector" else "Value_{} [kN/m]"
        row |= {"Coordinate_system": "Global", value.format(1): first, value.format(2): last}
        sheet = "StructuralCurveMoment" if direction[0] == "M" else "StructuralCurveAction"
        return self.add(sheet, **self._along(member) | row | cells)

    def heat(self, member, **cells):
        row = {"Variation": "Constant" if "deltaT" in cells else "Linear"}
        return self.add("StructuralCurveActionThermal", **self._along(member) | row | cells)

    def tables(self):
        tables = {"Model": [[key.replace("_", " "), value] for key, value in self.settings.items()]}
        for name, rows in self.sheets.items():
            headers = list(dict.fromkeys(header for row in rows for header in row))
            tables[name] = [[h.replace("_", " ") for h in headers], *([row.get(h) for h in headers] for row in rows)]
        return tables

    def data(self):
        stream = io.BytesIO()
        with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
            for name, rows in self.tables().items():
                sheet = book.add_worksheet(name)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return stream.getvalue()

    def read(self):
        return read_saf(book_of(self.tables()))

    def solve(self, *warnings, convert=True):
        """The results, which must have just these warnings, and be those of the converted workbook too."""
        results = rigidez.analyze(self.read())
        codes = {problem.code for problem in results.warnings}
        assert codes == set(warnings), [*map(str, results.warnings)]
        spoken(results.warnings, results.model.source.notes)
        if convert:
            with TemporaryDirectory() as folder:
                write_model(results.model, Path(folder, "model.xlsx"))
                again = rigidez.analyze(rigidez.read(Path(folder, "model.xlsx")))
            assert again.names == results.names
            assert again.model.member_index == results.model.member_index
            for name in ("displacements", "reactions", "end_forces"):
                found, expected = (getattr(solved.states, name) for solved in (again, results))
                np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-10)
        return results

    def refusals(self):
        """Each error's key without its topic, and its place."""
        with pytest.raises(ModelError) as refusal:
            self.read()
        spoken(refusal.value.problems)
        return [(p.key.partition(".")[2], p.place) for p in refusal.value.problems if p.severity == "error"]

    def place(self, sheet, header, row=0):
        column = self.tables()[sheet][0].index(header)
        return f"{sheet}!{chr(ord('A') + column)}{row + 2}"


def spoken(problems, notes=()):
    for language in ("en", "es"):
        assert all(problem.message(language) for problem in problems)
        assert all(note.text(language) for note in notes)


def book_of(tables):
    def cells(row):
        return {
            c: float(v) if type(v) in (int, np.int64, np.float64) else v for c, v in enumerate(row, 1) if v is not None
        }

    return Book("xlsx", [Sheet(name, dict(enumerate(map(cells, rows), 1))) for name, rows in tables.items()])


def cantilever(length=4, file=None, **cells):
    """Member B along X, from N1, which is fixed, to N2."""
    return (file or File()).nodes(N1=(0, 0, 0), N2=(length, 0, 0)).bar("B", "N1;N2", **cells).support("N1")


def simple_span(length=6, file=None, **cells):
    """Member B along X, from a pin at N1 to a roller at N2."""
    file = (file or File()).nodes(N1=(0, 0, 0), N2=(length, 0, 0)).bar("B", "N1;N2", **cells)
    return file.support("N1", "RRRRFF").support("N2", "FRRFFF")


def rectangle(**settings):
    """With a section R, 500 mm deep and 300 wide."""
    return File(**settings).section("R", Shape="Rectangle", Parameters="500; 300")
