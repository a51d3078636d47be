"""Stiffness and flexibility in the user's coordinates, against the cantilever's closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rigidez import (
    Coordinate,
    Member,
    MemberLoad,
    Model,
    ModelError,
    Node,
    NodeLoad,
    Project,
    Settlement,
    Support,
    analyze,
)
from tests.analysis.buildings import COLUMN, CONCRETE, E, portal

L, EI = 4.0, E * COLUMN.Iz
DEFLECTION, SLOPE = Coordinate("v", "tip", "UY"), Coordinate("θ", "tip", "RZ")


def cantilever(*coordinates, **tables):
    nodes, member = [Node("root", 0), Node("tip", L)], Member("1", "root", "tip", CONCRETE, COLUMN)
    return Model(
        Project("beam", "kN", "m"), nodes, [member], [Support("root", "fixed")], coordinates=coordinates, **tables
    )


def frame(*coordinates, **options):
    return Model(Project("plane frame", "kN", "m"), *portal(None, 2, **options), coordinates=coordinates)


def test_condensing_the_slope_leaves_the_tip_stiffness_and_the_propped_reaction():
    results = analyze(cantilever(DEFLECTION, member_loads=[MemberLoad("1", "distributed", -6, "Y")]))
    found = results.working.condensation
    blocks = [found.Kaa, found.Kab.toarray(), found.Kbb.toarray(), found.X, results.condensed.K]
    assert_allclose(np.ravel(blocks), [12 * EI / L**3, -6 * EI / L**2, 4 * EI / L, -1.5 / L, 3 * EI / L**3])
    assert found.loads(results.Q)[2].item() == pytest.approx(-3 * 6 * L / 8)
    assert results.condensed.F.item() == pytest.approx(L**3 / (3 * EI))


def test_rotations_from_the_chord_are_a_change_of_coordinates():
    chord = Coordinate("i", "tip", "UY", -1 / L), Coordinate("j", "tip", "RZ"), Coordinate("j", "tip", "UY", -1 / L)
    results = analyze(cantilever(*chord, node_loads=[NodeLoad("tip", FY=5, MZ=2)]))
    found = results.working.condensation
    assert not len(found.kept)
    assert_allclose(found.Ta.toarray(), [[-L, 0], [-1, 1]])
    assert_allclose(results.condensed.K, EI / L * np.array([[4, 2], [2, 4]]))
    assert_allclose(found.loads(results.Q)[2].ravel(), [-5 * L - 2, 2])


def test_a_coordinate_measured_from_a_support_that_settles():
    relative = DEFLECTION, Coordinate("v", "root", "UY", -1)
    results = analyze(
        cantilever(*relative, node_loads=[NodeLoad("tip", FY=5)], settlements=[Settlement("root", UY=-0.01)])
    )
    found = results.working.condensation
    a, held = found.a, found.imposed
    assert_allclose([a.item(), held.item()], [5 * L**3 / (3 * EI), 0.01])
    assert_allclose(results.condensed.K @ (a - held), found.loads(results.Q)[2])


@pytest.mark.parametrize("options", [{}, {"columns": {"rigid": "axial"}, "beams": {"rigid": "axial"}}])
def test_stiffness_and_flexibility_are_inverses_in_relative_and_oblique_coordinates(options):
    terms = [
        ("drift", "l2", "UX", 1),
        ("drift", "l1", "UX", -1),
        ("oblique", "r1", "UX", 0.6),
        ("oblique", "r1", "UY", 0.8),
        ("turn", "r2", "RZ", 1),
    ]
    results = analyze(frame(*(Coordinate(*term) for term in terms), **options))
    found = results.working.condensation
    assert_allclose(results.condensed.K @ results.condensed.F, np.eye(3), atol=1e-11)
    assert_allclose(found.Kbb @ found.X, found.Kab.toarray().T, atol=1e-11 * found.Kaa.max())
    assert_allclose(found.Kaa - found.Kab @ found.X, results.condensed.K, atol=1e-11 * found.Kaa.max())


def refusals(model):
    with pytest.raises(ModelError) as caught:
        analyze(model)
    return [(p.code, p.values["name"], p.values["others"]) for p in caught.value.problems if p.severity == "error"]


def test_a_sum_of_other_coordinates_is_refused_with_their_names():
    both = Coordinate("sum", "tip", "UY", 2), Coordinate("sum", "tip", "RZ", 3)
    assert refusals(cantilever(DEFLECTION, SLOPE, *both)) == [("coordinate_dependent", "sum", ["v", "θ"])]


def test_coordinates_that_supports_and_rigid_members_fix_are_all_refused_by_name():
    terms = [("a", "l1", "UX"), ("foot", "l0", "UX"), ("b", "r1", "UX"), ("rise", "l2", "UY"), ("free", "l1", "RZ")]
    model = frame(*(Coordinate(*term) for term in terms), columns={"rigid": "axial"}, beams={"rigid": "axial"})
    assert refusals(model) == [
        ("coordinate_restrained", "foot", []),
        ("coordinate_dependent", "b", ["a"]),
        ("coordinate_restrained", "rise", []),
    ]


def test_the_held_direction_of_an_inclined_roller_is_refused():
    across = Coordinate("n", "r0", "UX", -0.5), Coordinate("n", "r0", "UY", 0.75**0.5)
    model = replace(frame(*across), supports=[Support("l0", "fixed"), Support("r0", "roller", angle=30)])
    assert refusals(model) == [("coordinate_restrained", "n", [])]
