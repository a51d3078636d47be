"""Rigid members, against statics and closed forms."""

from dataclasses import replace

import numpy as np
import pytest

import rigidez as rz
from tests.analysis.small_models import ALPHA, DEPTH, EI, SECTION, A, bar, codes, near, on_span, refusal, solved, span

PORTAL = {"a": (0, 0), "b": (0, 3), "c": (6, 3), "d": (6, 0)}
FEET = [("a", "fixed"), ("d", "fixed")]


def test_an_axially_rigid_portal_has_the_textbooks_three_coordinates():
    results = solved("plane frame", PORTAL, [bar(name, rigid="axial") for name in ("ab", "bc", "dc")], FEET)
    assert results.coordinates == [("node", "b", "UX"), ("node", "b", "RZ"), ("node", "c", "RZ")]
    expected = [[24 / 27, 6 / 9, 6 / 9], [6 / 9, 4 / 3 + 4 / 6, 2 / 6], [6 / 9, 2 / 6, 4 / 3 + 4 / 6]]
    np.testing.assert_allclose(results.K.toarray(), EI * np.array(expected), rtol=1e-12)
    assert results.working.indeterminacy == 3


def test_a_heated_rigid_beam_pushes_the_columns_apart():
    members = [bar("ab", rigid="axial"), bar("bc", rigid="all"), bar("dc", rigid="axial")]
    results = solved("plane frame", PORTAL, members, FEET, member_loads=[rz.MemberLoad("bc", "temperature", 40)])
    spread = ALPHA * 40 * 6 / 2
    assert results.displacement("c")["UX"] == near(spread)
    assert results.along("bc", 1)["N"] == near(-12 * EI / 27 * spread)


def test_a_rigid_beam_keeps_its_hinge():
    members = [bar("ab", rigid="axial"), bar("bc", rigid="all", release_end="hinge"), bar("dc", rigid="axial")]
    results = solved("plane frame", PORTAL, members, FEET, node_loads=[rz.NodeLoad("b", FX=10)])
    assert results.displacement("b")["UX"] == near(10 * 27 / (15 * EI))
    assert results.end_force("bc", "end")["mz"] == near(0)


def test_a_rigid_member_keeps_its_joint_spring_and_its_gradient():
    loads = on_span("point", -10, start=6.0), on_span("gradient", 20)
    results = span("fixed", None, *loads, rigid="all", spring_start=5e4)
    assert results.displacement("b")["UY"] == near(-10 * 36 / 5e4 - ALPHA * 20 / DEPTH * 36 / 2)
    assert results.reaction("a")["MZ"] == near(60)


def two_in_line(first, second):
    points = {"a": (0,), "b": (2,), "c": (6,)}
    members = [bar("ab", section=first, rigid="axial"), bar("bc", section=second, rigid="axial")]
    return "axial", points, members, [("a", "fixed"), ("c", "fixed")]


@pytest.mark.parametrize(("second", "share"), [(SECTION, 2 / 3), (replace(SECTION, A=6 * A), 1 / 4), (None, 1 / 2)])
def test_redundant_rigid_members_share_by_stiffness(second, share):
    results = solved(*two_in_line(SECTION, second), node_loads=[rz.NodeLoad("b", FX=12)])
    assert results.end_force("ab", "end")["fx"] == near(12 * share)
    assert "rigid_redundant" in codes(results)


def test_a_blank_stiffness_elsewhere_does_not_change_the_shares():
    structure, points, members, supports = two_in_line(SECTION, SECTION)
    members.append(bar("cd", section=None, rigid="axial"))
    supports.append(("d", "fixed"))
    results = solved(structure, points | {"d": (9,)}, members, supports, node_loads=[rz.NodeLoad("b", FX=12)])
    assert results.end_force("ab", "end")["fx"] == near(8)


@pytest.mark.parametrize("blank", [False, True])
def test_a_rigid_beam_between_fixed_ends_has_the_usual_fixed_end_moments(blank):
    properties = {"section": None, "material": None} if blank else {}
    results = span("fixed", "fixed", on_span("point", -27, start=2.0), rigid="all", **properties)
    assert (results.reaction("a")["MZ"], results.reaction("b")["MZ"]) == near((24, -12))


def test_a_floor_takes_the_force_before_a_rigid_beam():
    members, tables = [bar("ab"), bar("bc", rigid="axial"), bar("dc")], {"floors": [rz.Floor("1", 3.0)]}
    results = solved("plane frame", PORTAL, members, FEET, node_loads=[rz.NodeLoad("b", FX=10)], **tables)
    assert results.end_force("bc", "end")["fx"] == near(0)
    assert results.reaction("d")["FX"] == near(-5)


def test_rigid_members_that_cannot_follow_their_heat_are_refused_by_name():
    problem = refusal(*two_in_line(SECTION, SECTION), member_loads=[on_span("temperature", 10)])
    assert problem.code == "rigid_conflict"
    assert "ab, bc" in problem.message()


def test_redundant_rigid_members_may_follow_a_compatible_settlement():
    results = solved(*two_in_line(SECTION, SECTION), settlements=[rz.Settlement(node, UX=0.01) for node in "ac"])
    assert results.displacement("b") == near({"UX": 0.01})
    assert refusal(*two_in_line(SECTION, SECTION), settlements=[rz.Settlement("a", UX=0.01)]).code == "rigid_conflict"


def test_rigid_members_in_line_but_for_rounding_get_a_warning():
    points, members = (
        {"a": (0, 0), "b": (3.33, 1.67), "c": (10, 5)},
        [bar(name, rigid="axial") for name in ("ab", "bc")],
    )
    results = solved("plane frame", points, members, [("a", "pinned"), ("c", "pinned")])
    assert "rigid_nearly_redundant" in codes(results)


def test_a_long_chain_listed_backwards():
    count = 3000
    points = {f"n{i}": (i,) for i in range(count + 1)}
    members = [bar(f"m{i}", f"n{i}", f"n{i + 1}", rigid="axial") for i in reversed(range(count))]
    results = solved(
        "axial", points, members, [rz.Support("n0", KX=100.0)], node_loads=[rz.NodeLoad(f"n{count}", FX=5)]
    )
    assert results.K.shape == (1, 1)
    np.testing.assert_allclose(results.states.end_forces[0, :, 1, 0], 5, rtol=1e-10)


@pytest.mark.parametrize("properties", [{}, {"section": None, "material": None}])
def test_a_rigid_propped_cantilever_carries_over_half_of_a_moment(properties):
    members, supports = [bar("ab", rigid="bending", **properties)], [("a", "fixed"), ("b", "roller")]
    results = solved("beam", {"a": (0,), "b": (6,)}, members, supports, node_loads=[rz.NodeLoad("b", MZ=12)])
    assert results.reaction("a") == near({"FY": 3, "MZ": 6})


def test_splitting_a_blank_rigid_beam_changes_nothing():
    members = [bar(name, section=None, material=None, rigid="bending") for name in ("ab", "bc")]
    loads, supports = (
        [rz.MemberLoad(name, "distributed", -1, "Y") for name in ("ab", "bc")],
        [("a", "fixed"), ("c", "fixed")],
    )
    results = solved("beam", {"a": (0,), "b": (1,), "c": (6,)}, members, supports, member_loads=loads)
    assert results.reaction("a") == near({"FY": 3, "MZ": 3})


def test_heat_and_misfit_that_cancel_are_no_conflict():
    loads = on_span("temperature", 37), on_span("misfit", -ALPHA * 37 * 6.1)
    assert span("fixed", "fixed", *loads, length=6.1, rigid="axial").reaction("a")["FX"] == near(0)
