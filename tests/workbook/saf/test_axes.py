"""Global and local axes, and units."""

from math import cos, pi, radians, sin

import numpy as np
import pytest

from rigidez.model.axes import member_axes
from tests.workbook.saf.files import IT, IY, IZ, MASS, A, E, File, cantilever, close, rectangle

X, Y, Z = np.eye(3)
UP = {"Z": Z, "minus Z": -Z, "Y": Y, "minus Y": -Y, "X": X, "minus X": -X}
SECTIONS = {  # the local axis that is up in the drawing
    "ZYX": Z,
    "MinusYZX": -Y,
    "MinusZMinusYX": -Z,
    "YMinusZX": Y,
    "YZMinusX": Y,
    "MinusZYMinusX": -Z,
    "MinusYMinusZMinusX": -Y,
    "ZMinusYMinusX": Z,
}


def axes_of(model, name="B"):
    member = model.members[model.member_index[name]]
    start, end = (model.nodes[model.node_index[node]] for node in (member.start, member.end))
    return member_axes([end.x - start.x, end.y - start.y, end.z - start.z], member.roll, "Z")[0]


def text(vector):
    return "({};{};{})".format(*vector)


@pytest.mark.parametrize("vertical", UP)
def test_any_vertical_axis_gives_the_same_cantilever(vertical):
    up = UP[vertical]
    along = np.roll(np.abs(up), 1)
    file = File(Global_coordinate_system=f"{vertical} vertical").case("W", "Self weight").case("T")
    file.nodes(N1=(0, 0, 0), N2=4 * along).bar("B", "N1;N2", up).support("N1").force("N2", "Vector", text(-10 * up))
    file.force("N2", "M" + "xyz"[along.argmax()], 7, Load_case="T")
    results = file.solve()
    assert results.displacement("N2", "LC")["UZ"] == close(-10 * 4**3 / (3 * E * IY))
    assert results.reaction("N1", "W")["FZ"] == close(MASS * 9.81e-3 * A * 4)
    assert results.along("B", 1, "T")["T"] == close(7)  # a mirror image would turn it round
    note = results.model.source.notes[0]
    assert ("turned" in note.key) == (vertical != "Z")


def test_the_note_says_how_the_axes_map():
    file = File(Global_coordinate_system="Y vertical").nodes(N1=(0, 0, 0), N2=(1, 2, 3)).bar("B", "N1;N2")
    model = file.support("N1", ("R", "F", 2, "R", "R", "F")).read()
    assert (model.nodes[1].x, model.nodes[1].y, model.nodes[1].z) == (1, -3, 2)
    assert (model.supports[0].held, model.supports[0].KY, model.supports[0].angle_x) == (("UX", "RX", "RZ"), 2000, 0)
    notes = " ".join(note.text("en") for note in model.source.notes)
    assert "X is the file's X, Y is its −Z, and Z is its Y" in notes
    assert "local y is its z, and local z is its −y" in notes and "Iz here is the file's Iy" in notes


@pytest.mark.parametrize("setting", SECTIONS)
def test_the_depth_and_the_top_follow_the_sections_lcs(setting):
    up = SECTIONS[setting]  # the member's axes are the global ones
    file = cantilever(4, rectangle(section_axes=setting), Cross_section="R", System_line="Top").case("N")
    file.point("B", "Vector", text(10 * up), 4, Coordinate_system="Local").force("N2", "X", 100, Load_case="N")
    results = file.solve(convert=False)
    assert list(results.displacement("N2", "LC").values())[:3] @ up == close(10 * 4**3 / (3 * E * 0.3 * 0.5**3 / 12))
    assert axes_of(results.model)[1] == close(up)
    assert results.along("B", 2, "N")["Mz"] == close(-100 * 0.25)  # pulled at its top face


@pytest.mark.parametrize("setting", SECTIONS)
def test_typed_iy_is_about_the_files_local_y(setting):
    file = cantilever(4, File(section_axes=setting)).force("N2", "Vector", "(0;1;1)").hinge("B", "End", "RRRRRR")
    moved = file.solve(*["inertia_axes"] * bool(SECTIONS[setting][1]), convert=False).displacement("N2")
    assert (moved["UY"], moved["UZ"]) == close((4**3 / (3 * E * IZ), 4**3 / (3 * E * IY)))


def test_a_shape_shows_which_inertia_a_y_up_writer_means():
    strong, weak = 0.3 * 0.5**3 / 12, 0.5 * 0.3**3 / 12
    for Iy, Iz, warnings in ((weak, strong, []), (strong, weak, ["inertia_axes"])):
        file = rectangle(section_axes="YMinusZX").change("StructuralCrossSection", 1, Iy=Iy, Iz=Iz)
        results = cantilever(4, file, Cross_section="R").force("N2", "Y", 1).solve(*warnings, convert=False)
        assert results.displacement("N2")["UY"] == close(4**3 / (3 * E * strong))


@pytest.mark.parametrize(
    ("rule", "vector", "rotation", "z"),
    [
        ("z by vector", (5, 0, 2), 0, Z),
        ("Z by vector", (0, 0, 1), 30, Z * cos(pi / 6) - Y * sin(pi / 6)),
        ("y by vector", (0, 0, 1), 0, -Y),
        ("y by vector", (0, 1, 0), -90, Y),
        ("z by point", (9, 3, 3), 0, Y),
        ("y by point", (1, 1, 3), 0, -Z),
    ],
)
def test_local_axes(rule, vector, rotation, z):
    file = File().nodes(N1=(1, 2, 3), N2=(5, 2, 3)).bar("B", "N1;N2", vector, LCS=rule, LCS_Rotation=rotation)
    results = file.support("N1").point("B", "Z", 6, 4, Coordinate_system="Local").solve()
    assert list(results.displacement("N2").values())[:3] == close(z * 6 * 4**3 / (3 * E * IY))


@pytest.mark.parametrize(
    ("end", "cells", "up"),
    [
        ((3, 0, 4), {"LCS": "Standard"}, (-0.8, 0, 0.6)),
        ((0, 0, 4), {"LCS": "Standard"}, -X),
        ((0, 4, 0), {"LCS": "y by vector", "vector": (0, -1, 0)}, Z),
        ((0, 0, 4), {}, -X),
        ((4, 0, 0), {"vector": (0, 0, 0), "LCS_Rotation": 90}, -Y),
        ((4, 0, 0), {"LCS": None, "vector": (None,) * 3}, Z),
    ],
)
def test_a_member_without_usable_axes_stands_upright_with_a_warning(end, cells, up):
    file = File().nodes(N1=(0, 0, 0), N2=end).bar("B", "N1;N2", **cells).support("N1")
    results = file.solve("axes_assumed", convert=False)
    assert axes_of(results.model)[1] == close(up)
    assert results.warnings[0].place == file.place("StructuralCurveMember", "LCS")


def test_imperial_files_give_kip_and_ft():
    file = File(System_of_units="Imperial").section("R", Shape="Rectangle", Parameters="18;12")
    file.change("StructuralMaterial", E_modulus=29000, Unit_mass=490, Thermal_expansion=6.5e-6)
    file.nodes(N1=(0, 0, 0), N2=(10, 0, 0)).bar("B", "N1;N2", Cross_section="R", ez=6)
    file.support("N1", ("R", "R", 500, "R", 900, "R")).force("N2", "Z", -2).case("W", "Self weight").case("T").case("D")
    file.heat("B", deltaT=50, Load_case="T").case("N").force("N2", "X", 3, Load_case="N")
    imposed = {"Point_support": "SN1", "Load_case": "D"}
    file.add("StructuralPointSupportDef", Direction="X", Translation_value=3, **imposed)
    file.add("StructuralPointSupportDef", Direction="Rz", Rotation_value=0.5, **imposed)
    results = file.solve()
    project, EI = results.model.project, 29000 * 144 * 1.5**3 / 12
    assert (project.force_unit, project.length_unit, project.temperature_unit) == ("kip", "ft", "F")
    assert results.displacement("N2", "LC")["UZ"] == close(-(2000 / (3 * EI) + 2 / 500 + radians(20 / 900) * 10))
    assert results.reaction("N1", "W")["FZ"] == close(0.49 * 1.5 * 10)
    assert results.displacement("N2", "T")["UX"] == close(6.5e-6 * 50 * 10)
    assert results.along("B", 5, "N")["Mz"] == close(3 * 0.5)
    moved = results.displacement("N2", "D")
    assert (moved["UX"], moved["UY"]) == close((0.25, radians(0.5) * 10))


def test_typed_imperial_properties_are_in_feet():
    file = cantilever(4, File(System_of_units="Imperial")).change(
        "StructuralMaterial", E_modulus=29000, G_modulus=11200
    )
    moved = file.force("N2", "X", 5).force("N2", "Mx", 0.2).solve(convert=False).displacement("N2")
    assert (moved["UX"], moved["RX"]) == close((5 * 4 / (29000 * 144 * A), 0.2 * 4 / (11200 * 144 * IT)))
