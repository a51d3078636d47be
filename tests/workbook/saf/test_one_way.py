"""Tension-only and compression-only members and supports, and nonlinear combinations."""

import pytest

from tests.workbook.saf.files import File, cantilever, close

MEMBERS, SUPPORTS = "StructuralCurveMember", "StructuralPointSupport"


def braced(behaviour="Tension only", **diagonals):
    """A pin-jointed bay, 4 by 3, with 8 along X at its top."""
    file = File().nodes(a=(0, 0, 0), b=(4, 0, 0), c=(0, 0, 3), d=(4, 0, 3), m=(2, 0, 1.5)).force("c", "X", 8)
    for ends in ("ac", "bd", "cd"):
        file.bar(ends, ";".join(ends), (0, 1, 0), axial=True)
    for ends in ("ad", "bc"):
        file.bar(ends, ";".join(ends), (0, 1, 0), Behaviour_in_analysis=behaviour, **diagonals)
    return file.support("a", "RRRFFF").support("b", "RRRFFF").support("c", "FRFFFF").support("d", "FRFFFF")


@pytest.mark.parametrize(
    ("behaviour", "active", "slack", "N"), [("Tension only", "ad", "bc", 10), ("Compression only", "bc", "ad", -10)]
)
def test_one_diagonal_takes_the_shear(behaviour, active, slack, N):
    results = braced(behaviour).solve()
    assert (results.slack(), results.end_force(active, "end")["fx"]) == ([slack], close(N))


@pytest.mark.parametrize(("kind", "warnings"), [("Nonlinear", []), ("Linear", ["one_way"])])
def test_a_combination_is_solved_under_its_own_loads(kind, warnings):
    terms = {"Load_factor_1": -2, "Multiplier_1": 1, "Load_case_name_1": "LC"}
    results = braced().add("StructuralLoadCombination", Name="C", Category="ULS", Type=kind, **terms).solve(*warnings)
    assert (results.names, results.end_force("bc", "end")["fx"]) == (("C",), close(20))


def test_ties_that_only_cross_are_not_joined_and_a_loaded_crossing_is_refused():
    file = braced(Internal_nodes="m")
    assert file.solve("one_way").end_force("ad", "end")["fx"] == close(10)
    places = [file.place(MEMBERS, "Behaviour in analysis", row) for row in (3, 4)]
    assert file.force("m", "Z", -1).refusals() == [("unsupported.one_way", place) for place in places]


@pytest.mark.parametrize(
    ("state", "pushes"),
    [("Compression only", 1), ("Tension only", -1), ("Flexible compression only", 1), ("Flexible tension only", -1)],
)
def test_a_support_pushes_one_way(state, pushes):
    for load in (5, -5):
        file = cantilever().support("N2", "FFFFFF", uz=state, Stiffness_Z=1e9).force("N2", "Z", load)
        assert file.solve(convert=load > 0).reaction("N2")["FZ"] == close(-load * (load * pushes < 0), 1e-6)


def test_a_local_one_way_support_keeps_its_axes_among_rigid_ones():
    file = File().nodes(N1=(0, 0, 0), N2=(0, 4, 3)).bar("B", "N1;N2").support("N1")
    file.support_on("B", 5, "RRRFFF", Coordinate_system="Local", uz="Compression only").force("N2", "Z", 5)
    reaction = file.solve().reaction("N2")
    assert (reaction["FY"], reaction["FZ"]) == close((-3 * 0.8, -3 * 0.6))  # along the member alone


def test_compression_along_a_downward_axis_is_doubted():
    file = cantilever(file=File(Global_coordinate_system="minus Z vertical"))
    results = file.support("N2", "FFFFFF", uz="Compression only").force("N2", "Z", 5).solve("one_way")
    assert results.lifted() == {"N2": ["UZ"]}


def test_merged_supports_must_agree():
    file = cantilever().support("N2", "FFFFFF", uz="Compression only").support("N2", "FRFFFF", Name="other")
    assert file.read().supports[1].one_way == ("UZ+",)
    assert file.change(SUPPORTS, 2, uz="Rigid").refusals() == [("one_way.merged", file.place(SUPPORTS, "Name", 2))]
