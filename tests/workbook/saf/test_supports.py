"""Supports, imposed deformations and rigid links."""

import numpy as np
import pytest

from rigidez.model.axes import support_axes
from tests.workbook.saf.files import IY, IZ, A, E, File, cantilever, close, simple_span


def test_springs_are_in_meganewtons():
    file = File().nodes(N1=(0, 0, 0), N2=(4, 0, 0)).bar("B", "N1;N2").support("N1", ("R", "R", 2, "R", 30, "R"))
    moved = file.force("N2", "Z", 5).solve().displacement("N2")
    assert moved["UZ"] == close(5 * (64 / (3 * E * IY) + 1 / 2e3 + 16 / 30e3))


def test_a_support_on_a_beam_splits_it():
    file = File().nodes(N1=(0, 0, 0), N2=(8, 0, 0)).bar("B", "N1;N2").force("N2", "Z", -3)
    file.support_on("B", 0, "RRRRFF").support_on(
        "B", 0.25, "FRRFFF", Origin="From end", Coordinate_definition="Relative"
    )
    results = file.solve()
    assert [member.name for member in results.model.members] == ["B.1", "B.2"]
    assert results.reaction("B@6")["FZ"] == close(4)


def test_a_local_support_is_an_inclined_roller():
    file = File().nodes(N1=(0, 0, 0), N2=(0, 4, 3)).bar("B", "N1;N2").support("N1", "RRRFRR").line("B", "Z", -2)
    reaction = file.support_on("B", 5, "FFRFFF", Coordinate_system="Local").solve().reaction("N2")
    assert (reaction["FY"], reaction["FZ"]) == close((-0.6 * 4, 0.8 * 4))


@pytest.mark.parametrize(("end", "vector"), [((2, -3, 6), (0, 0, 1)), ((0, 0, 5), (1, 2, 0)), ((0, 0, -5), (1, 2, 0))])
def test_a_local_supports_angles_give_the_members_axes(end, vector):
    file = File().nodes(N1=(0, 0, 0), N2=end).bar("B", "N1;N2", vector)
    support = file.support_on("B", 0, (1, 2, 3, "R", "R", "R"), Coordinate_system="Local").read().supports[0]
    x, y = np.array(end) / np.linalg.norm(end), np.cross(vector, end) / np.linalg.norm(np.cross(vector, end))
    assert support_axes(support.angle, support.angle_y, support.angle_x) == close(np.array([x, y, np.cross(x, y)]))
    assert support.springs[:3] == (1e3, 2e3, 3e3)


def test_supports_of_one_node_merge_and_rigid_wins():
    file = simple_span().support("N2", ("R", "F", 5, "F", "F", "F")).support("N2", "FFFFFF").force("N2", "X", 7)
    results = file.solve("supports_merged")
    assert results.reaction("N2")["FX"] == close(-7)
    assert results.model.supports[1].held == ("UX", "UY", "UZ")


def impose(file, support, direction, value):
    cells = {"Rotation_value" if direction[0] == "R" else "Translation_value": value}
    return file.add("StructuralPointSupportDef", Point_support=support, Direction=direction, Load_case="LC", **cells)


@pytest.mark.parametrize(("vertical", "sign"), [("Z vertical", 1), ("minus Z vertical", -1)])
def test_imposed_deformations_are_in_millimetres_and_milliradians(vertical, sign):
    file = cantilever(4, File(Global_coordinate_system=vertical)).support("N2", "FFRFFF").case("other")
    results = impose(impose(file, "SN2", "Z", -10), "SN1", "Rz", 2).solve()
    assert results.reaction("N2", "LC")["FZ"] == close(-sign * 3 * E * IY * 0.01 / 64)
    assert results.displacement("N2", "LC")["UY"] == close(sign * 0.008)
    assert not results.states.displacements[1].any()


def test_a_deformation_is_refused_on_a_free_direction_or_an_unknown_support():
    file = impose(impose(simple_span(), "SN2", "X", 1), "N2", "Z", 1)
    sheet = "StructuralPointSupportDef"
    assert file.refusals() == [("free_settlement", f"{sheet}!C2"), ("unknown_name", f"{sheet}!B3")]


def test_a_rigid_link_carries_a_lever():
    results = cantilever().nodes(N3=(4, 0, 2)).link("N2;N3").force("N3", "X", 5).case("W", "Self weight").solve()
    assert results.displacement("N3", "LC")["UX"] == close(5 * 4 / (E * A) + 10 * 4 / (E * IY) * 2)


def propped(offset, position, code, *warnings):
    """A cantilever whose tip is linked to a fixed node."""
    file = cantilever().nodes(N3=np.add((4, 0, 0), offset)).support("N3").link("N2;N3", position, code)
    return file.force("N2", "Vector", "(0;3;-8)").solve(*warnings)


@pytest.mark.parametrize("offset", [(0, 0, -2), (1, 2, 3)])
def test_a_links_states_are_in_the_axes_of_the_member_at_its_first_node(offset):
    moved = propped(offset, "Begin", ("F", "F", 2, "F", "F", "F")).displacement("N2")
    assert (moved["UY"], moved["UZ"]) == close((3 * 64 / (3 * E * IZ), -8 / (2e3 + 3 * E * IY / 64)))


def test_a_link_hinged_at_both_ends_is_a_strut():
    results = propped((0, 0, -2), "Both", "RRRFFF")
    assert (results.reaction("N3")["FZ"], results.reaction("N1")["FY"]) == close((8, -3))


def test_a_link_may_join_two_nodes_at_one_point():
    file = cantilever().nodes(N3=(4, 0, 0), N4=(8, 0, 0)).bar("C", "N3;N4").support("N4", "FFRFFF")
    results = file.link("N2;N3", "Both", "RRRRFR").line("C", "Z", -5).solve()
    assert results.displacement("N2")["UZ"] == close(-10 * 64 / (3 * E * IY))
