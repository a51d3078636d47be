"""Internal nodes, polylines, varying members, eccentricities, hinges and axial-only members."""

from math import hypot, log

import pytest

from tests.workbook.saf.files import IT, IY, IZ, MASS, A, E, File, G, cantilever, close, rectangle, simple_span

STRONG = 0.3 * 0.5**3 / 12


def names(results):
    return [member.name for member in results.model.members]


def test_internal_nodes_split_a_member_and_hinges_stay_at_its_ends():
    file = simple_span(8, Internal_nodes="N4; N3;N1").nodes(N3=(4, 0, 0), N4=(6, 0, 0), far=(9, 9, 9))
    file.change("StructuralPointSupport", fiy="Rigid").change("StructuralPointSupport", 1, fiy="Rigid")
    results = file.hinge("B", "Both", "RRRRFR").support("N3", "FFRFFF").line("B", "Z", -10).solve()
    assert names(results) == ["B.1", "B.2", "B.3"]
    assert list(results.model.node_index) == ["N1", "N2", "N3", "N4"]
    assert results.reaction("N3")["FZ"] == close(1.25 * 10 * 4)


def test_a_polyline_is_measured_along_its_legs():
    file = File().nodes(N1=(0, 0, 0), N2=(4, 0, 0), N3=(4, 3, 0)).bar("B", "N1;N2;N3").support("N1")
    results = file.point("B", "Z", -2, 7).solve()
    assert results.displacement("N3")["UZ"] == close(-2 * ((4**3 + 3**3) / (3 * E * IY) + 3**2 * 4 / (G * IT)))


def test_a_polyline_may_end_where_it_begins():
    file = File().nodes(N1=(0, 0, 0), N2=(4, 0, 0), N3=(4, 3, 0)).bar("B", "N1;N2;N3;N1").support("N1")
    assert file.line("B", "Z", -1).solve().reaction("N1")["FZ"] == close(12)


def varying(file, *spans, **cells):
    row = {}
    for k, span in enumerate(spans, 1):
        row |= dict(zip((f"Cross_sections_{k}", f"Span_{k}", f"Alignment_{k}"), span, strict=False))
    file.add("StructuralCurveMemberVarying", Name="V", **row)
    return cantilever(4, file, **{"Cross_section": spans[0][0].split(",")[0], "Arbitrary_definition": "V"} | cells)


def two_depths(**cells):
    return rectangle().section("H", Shape="Rectangle", Parameters="250;300", **cells)


def test_a_stepped_member_stays_one_member():
    results = varying(two_depths(), ("R", 0.5), ("H", 0.5)).force("N2", "Z", 9).solve()
    assert names(results) == ["B"]
    assert results.displacement("N2")["UZ"] == close(9 / (3 * E * STRONG) * (4**3 - 2**3 + 8 * 2**3))


def test_a_change_of_material_splits_it():
    file = two_depths(Material="soft").add("StructuralMaterial", Name="soft", E_modulus=E / 4e3, G_modulus=1e4)
    results = varying(file, ("R", 0.25), ("H", 0.75)).force("N2", "X", 9).solve()
    assert names(results) == ["B.1", "B.2"]
    assert results.displacement("N2")["UX"] == close(9 / (E * 0.15) * (1 + 3 * 8))


TAPERED = 4**3 / (E * STRONG) * 8 * (log(2) - 5 / 8)  # ∫ x²/EI dx, for a depth that halves towards the tip


@pytest.mark.parametrize("cells", [{}, {"Internal_nodes": "N3"}])
def test_a_taper_of_our_shapes_is_exact_whether_or_not_it_is_split(cells):
    file = varying(two_depths(A=0.075, Iy=STRONG / 8), ("R,H", 1), **cells).nodes(N3=(1, 0, 0))
    assert file.force("N2", "Z", 1).solve().displacement("N2")["UZ"] == close(TAPERED, 1e-8)


def test_any_other_taper_goes_in_steps():
    file = File().section("R", Shape="Rectangle", Parameters="500;300", Iy=1.1 * STRONG)
    file.section("H", Shape="Rectangle", Parameters="250;300", Iy=1.1 * STRONG / 8)
    results = varying(file, ("R,H", 1)).force("N2", "Z", 1).solve("stepped_taper")
    assert results.displacement("N2")["UZ"] == close(TAPERED / 1.1, 2e-3)


def test_a_taper_between_typed_properties_is_linear():
    file = File().section("T", A=A / 2, Iy=IY, Iz=IZ, It=IT).nodes(N3=(1, 0, 0))
    results = varying(file, ("S,T", 1), Internal_nodes="N3").force("N2", "X", 5).solve("typed_taper")
    assert results.displacement("N2")["UX"] == close(5 * 4 / (E * A) * 2 * log(2), 1e-8)


def test_a_flush_face_moves_the_centroid():
    results = varying(two_depths(), ("R", 0.5, "Top"), ("H", 0.5, "Top")).force("N2", "X", 80).solve()
    assert [results.along(part, 1)["Mz"] for part in ("B.1", "B.2")] == close([0, 80 * 0.125])
    haunch = varying(two_depths(), ("R,H", 0.5, "Top"), ("H", 0.5, "Centre"), Cross_section="H")
    results = haunch.force("N2", "X", 80).line("B", "Z", -3, Coordinate_system="Local").solve()
    assert results.model.length(results.model.members[0]) == close(hypot(2, 0.125))
    assert [results.reaction("N1")[force] for force in ("FX", "FZ", "MY")] == close([-80, 12, -24])
    assert results.along("B.1", 0)["Mz"] == close(-80 * 0.125 - 24)


@pytest.mark.parametrize(
    ("cells", "ey", "ez", "warnings"),
    [
        ({"System_line": "Bottom right"}, 0.15, 0.25, []),
        ({"System_line": "Top left"}, -0.15, -0.25, []),
        ({"ey": 40, "ez": -70, "Structural_Z_Eccentricity_of_Beg_Node": 999}, 0.04, -0.07, []),
        ({"Eccentricity_ey": 40, "Eccentricity_ez": 70}, 0.04, 0.07, []),
        ({"System_line": "Top", "ez": 50}, 0, -0.2, ["offsets_added"]),
    ],
)
def test_system_lines_and_eccentricities(cells, ey, ez, warnings):
    file = cantilever(4, rectangle(), Cross_section="R", **cells).force("N2", "X", 100).case("W", "Self weight")
    results = file.solve(*warnings)
    tip = results.model.nodes[results.model.node_index["N2.e1"]]
    assert (tip.x, tip.y, tip.z) == close((4, ey, ez))
    assert names(results) == ["B", "arm N1.e1", "arm N2.e1"]
    flexibility = 1 / 0.15 + ez**2 / STRONG + ey**2 / (0.5 * 0.3**3 / 12)
    assert results.displacement("N2", "LC")["UX"] == close(100 * 4 / E * flexibility)
    assert results.reaction("N1", "W")["FZ"] == close(MASS * 9.81e-3 * 0.15 * 4)


def test_the_system_line_of_a_tee_is_measured_from_its_centroid():
    shapes = {"T Section": "T", "T tee": "inverted T"}
    for shape, parameters in (("T Section", "200;100;20;10"), ("T tee", "200;100;20;10;0")):
        file = File().section("T", Shape=shape, Parameters=parameters)
        assert cantilever(4, file, Cross_section="T").read().sections[0].shape == shapes[shape]
        file = File().section("T", Shape=shape, Parameters=parameters)
        centroid = (2000 * 10 + 1800 * 110) / 3800  # from the flange's face
        below = centroid if shape == "T Section" else 200 - centroid
        assert cantilever(4, file, Cross_section="T", System_line="Top").read().nodes[-1].z == close(-below / 1e3)


def test_a_catalogue_profiles_size_comes_from_its_name_only_if_its_numbers_agree():
    file = cantilever(System_line="Top right")
    file.change("StructuralCrossSection", Profile="IPE 240 | -- | Steel", A=39.1e-4, Iy=3892e-8, Iz=284e-8)
    tip = file.solve("size_from_name").model.nodes[-1]
    assert (tip.y, tip.z) == close((0.06, -0.12))
    for profile in ("IPE 80", "W12x26"):
        file.change("StructuralCrossSection", Profile=profile)
        assert file.refusals() == [("no_size", file.place("StructuralCrossSection", "Profile"))]


def test_members_in_line_share_their_arms():
    file = simple_span(8, ez=-100, Internal_nodes="N3").nodes(N3=(4, 0, 0)).force("N3", "Z", -6)
    results = file.solve()
    assert len(results.model.members) == 5
    assert results.displacement("N3")["UZ"] == close(-6 * 8**3 / (48 * E * IY))


@pytest.mark.parametrize(("code", "cells"), [("RRRRFR", {"ez": 100}), ("RRRRFF", {"ey": 50, "ez": 100})])
def test_hinges_on_arms_from_pins_are_no_mechanism(code, cells):
    file = simple_span(6, **cells).hinge("B", "Both", code).force("N2", "X", 50).line("B", "Z", -4)
    assert file.solve("hinge_at_node").along("B", 3)["Mz"] == close(4 * 36 / 8 + 50 * 0.1)


def test_two_hinged_eccentric_spans_may_meet_on_a_pin():
    file = simple_span(6, ey=50, ez=100).nodes(N3=(10, 0, 0)).bar("C", "N2;N3", ey=50, ez=100).support("N3", "FRRFFF")
    file.hinge("B", "Both", "RRRRFR").hinge("C", "Both", "RRRRFR").line("B", "Z", -4).force("N3", "X", 50)
    results = file.solve("hinge_at_node")
    assert [results.along("B", 3)["Mz"], results.along("C", 2)["Mz"]] == close([18 + 5, 5])


@pytest.mark.parametrize("axial", [False, True])
def test_a_hinge_at_a_node_that_cannot_turn_stays_on_the_member(axial):
    file = File().nodes(N1=(0, 0, 0), N2=(6, 0, 0)).bar("B", "N1;N2", ez=100, axial=axial).hinge("B", "Both", "RRRRFF")
    results = file.support("N1").support("N2", "FRRRRR").force("N2", "X", 50).solve()
    assert (results.along("B", 3)["Mz"], results.reaction("N1")["MY"]) == close((0, -5))


def test_a_hinge_is_in_the_members_axes_and_may_be_flexible():
    file = cantilever().hinge("B", "Begin", (100, 20, 30, 4, 5, 6)).force("N2", "Vector", "(1;1;1)")
    moved = file.case("T").force("N2", "Mx", 1, Load_case="T").solve().displacement
    assert moved("N2", "LC")["UX"] == close(4 / (E * A) + 1 / 100e3)
    assert moved("N2", "LC")["UY"] == close(64 / (3 * E * IZ) + 1 / 20e3 + 16 / 6e3)
    assert moved("N2", "LC")["UZ"] == close(64 / (3 * E * IY) + 1 / 30e3 + 16 / 5e3)
    assert moved("N2", "T")["RX"] == close(4 / (G * IT) + 1 / 4e3)


def two_bars(**cells):
    file = File().change("StructuralCrossSection", Iy=None, Iz=None, It=None)
    file.nodes(N1=(0, 0, 0), N2=(4, 0, 3), N3=(8, 0, 0)).bar("B", "N1;N2", axial=True, **cells)
    if "Internal_nodes" in cells:
        file.nodes(M=(2, 0, 1.5))
    file.bar("C", "N3;N2", axial=True).support("N1", "RRRFFF").support("N3", "RRRFFF").support("N2", "FRFFFF")
    return file.force("N2", "Z", -60)


@pytest.mark.parametrize(
    ("cells", "warnings"), [({}, []), ({"ez": 80}, ["eccentricity_dropped"]), ({"Internal_nodes": "M"}, [])]
)
def test_axial_only_members_need_an_area_and_nothing_else(cells, warnings):
    results = two_bars(**cells).solve(*warnings)
    assert names(results) == ["B", "C"]
    assert results.along("B", 1)["N"] == close(-50)
    assert results.displacement("N2")["UZ"] == close(-2 * 50 * (5 / 6) * 5 / (E * A))


def test_an_axial_only_chord_is_pinned_where_it_is_held():
    file = simple_span(8, axial=True, Internal_nodes="M").nodes(M=(4, 0, 0), T=(4, 0, 3)).force("M", "Z", -60)
    file.bar("L", "N1;T", axial=True).bar("R", "N2;T", axial=True).bar("V", "M;T", (1, 0, 0), axial=True)
    results = file.support("T", "FRFFFF").support("M", "FRFFFF").solve()
    assert {member.type for member in results.model.members} == {"truss"}
    assert [results.along(name, 1)["N"] for name in ("B.1", "V", "L")] == close([40, 60, -50])


def test_axial_only_braces_may_cross_at_a_node():
    file = File().nodes(N1=(0, 0, 0), N2=(4, 0, 3), N3=(4, 0, 0), N4=(0, 0, 3), M=(2, 0, 1.5))
    file.bar("B", "N1;N2", axial=True, Internal_nodes="M").bar("C", "N3;N4", axial=True, Internal_nodes="M")
    for node in ("N1", "N2", "N3", "N4"):
        file.support(node, "RRRFFF")
    results = file.heat("B", deltaT=10).solve("axial_continuous")
    assert results.along("B.2", 1)["N"] == close(-E * A * 1.2e-4)


def test_a_load_across_an_axial_only_member_goes_to_its_ends():
    results = simple_span(6, axial=True).line("B", "Z", -2).solve("axial_loaded")
    assert results.reaction("N2")["FZ"] == close(6)


def test_an_arm_may_lie_along_a_column():
    file = rectangle().nodes(N1=(0, 0, 0), N2=(0, 0, 3), N3=(2, 0, 3)).bar("C", "N1;N2", (1, 0, 0)).support("N1")
    results = file.bar("B", "N2;N3", Cross_section="R", System_line="Top").force("N3", "X", 4).solve()
    assert results.along("B", 1)["Mz"] == close(-4 * 0.25)
