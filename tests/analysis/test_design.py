"""Design values against closed forms."""

import numpy as np
import pytest

import rigidez as rz
from tests.analysis.small_models import EI, SECTION, STEEL, near

L = 6.0
ULS, SLS = {"group": "ULS"}, {"group": "SLS"}


def analyzed(end, supports, combinations, structure="plane frame", **loads):
    nodes, member = [rz.Node("a"), rz.Node("b", *end)], rz.Member("ab", "a", "b", STEEL, SECTION)
    supports = [rz.Support(node, kind) for node, kind in zip("ab", supports, strict=False)]
    combinations = [rz.Combination(name, factors, **use) for name, factors, use in combinations]
    model = rz.Model(rz.Project(structure, "kN", "m"), nodes, [member], supports, combinations=combinations, **loads)
    return rz.analyze(model)


def test_a_beam_takes_its_moments_from_the_factored_loads_and_its_deflection_from_those_in_service():
    loads = [rz.MemberLoad("ab", "distributed", -10, "Y", case="D")]
    combinations = [("down", {"D": 1.5}, ULS), ("up", {"D": -0.5}, ULS), ("service", {"D": 2}, SLS)]
    results = analyzed((L, 0), ("fixed", "roller"), combinations, member_loads=loads)
    (start, span, end), deflection = results.design.moments, results.design.deflections
    assert (start.min[0], start.max[0], end.max[0]) == near((-15 * L**2 / 8, 5 * L**2 / 8, 0))
    assert (span.max[0], span.max_at[0], span.min[0]) == near((9 * 15 * L**2 / 128, 5 * L / 8, -9 * 5 * L**2 / 128))
    assert [results.names[case[0]] for case in (start.min_case, span.max_case, span.min_case)] == ["down", "down", "up"]
    assert deflection.value[0] == pytest.approx(20 * L**4 / EI * (39 + 55 * 33**0.5) / 65536, rel=1e-9)
    assert (results.names[deflection.case[0]], deflection.length[0]) == ("service", L)


def test_the_span_has_a_peak_beyond_its_middle_half_and_otherwise_that_halfs_bound():
    loads = [rz.MemberLoad("ab", "point", -30, "Y", start=0.6, case="P")]
    span = analyzed((L, 0), ("pinned", "roller"), [], member_loads=loads).design.moments[1]
    assert (span.max[0], span.max_at[0]) == near((30 * 0.6 * 5.4 / L, 0.6))
    assert (span.min[0], span.min_at[0]) == near((30 * 0.6 / 4, 0.75 * L))


def column():
    loads = [rz.NodeLoad("b", case="D", FY=-100), rz.NodeLoad("b", case="W", FX=10, FY=150)]
    combinations = [("heavy", {"D": 1.4, "W": 0.2}, ULS), ("light", {"D": 0.9, "W": 1}, ULS), ("x", {"W": 9}, SLS)]
    return analyzed((0, 4), ("fixed",), combinations, node_loads=loads)


def test_a_columns_forces_occur_together_where_its_moment_is_worst():
    """N is the same all along, so its set is that of the foot."""
    results = column()
    sets = results.design.member_sets
    assert [results.names[case] for case in sets.case] == ["light", "heavy"]
    assert sets.governs == [[("max", "N"), ("largest", "Mz")], [("min", "N")]]
    np.testing.assert_allclose(np.column_stack([sets.x, sets.forces]), [[0, 60, 10, -40], [0, -110, 2, -8]])


def test_a_supports_reactions_occur_together():
    sets = column().design.support_sets
    assert sets.governs == [[("max", "FY")], [("min", "FY"), ("largest", "FX"), ("largest", "MZ")]]
    np.testing.assert_allclose(sets.forces, [[-2, 110, 8], [-10, -60, 40]])


def test_a_set_at_a_jump_is_on_the_side_that_governs():
    loads = [rz.MemberLoad("ab", "point", 30, "X", start=2.0), rz.MemberLoad("ab", "moment", 12, "Z", start=2.0)]
    design = analyzed((L, 0), ("pinned", "roller"), [], member_loads=loads).design
    assert design.beam_columns.all()
    by_criterion = {
        c: forces
        for own, forces in zip(design.member_sets.governs, design.member_sets.forces, strict=True)
        for c in own
    }
    np.testing.assert_allclose(by_criterion["max", "N"], [30, 2, 4], atol=1e-9)
    np.testing.assert_allclose(by_criterion["largest", "Mz"], [0, 2, -8], atol=1e-9)


def test_a_struts_axial_force_goes_with_its_moment_at_midspan():
    loads = {
        "member_loads": [rz.MemberLoad("ab", "distributed", -10, "Y", case="D")],
        "node_loads": [rz.NodeLoad("b", case="W", FX=-50)],
    }
    combinations = [("heavy", {"D": 1.4}, ULS), ("windy", {"D": 1, "W": 1}, ULS)]
    sets = analyzed((L, 0), ("pinned", "roller"), combinations, **loads).design.member_sets
    assert sets.governs == [[("max", "N"), ("largest", "Mz")], [("min", "N")]]
    expected = [[L / 2, 0, 0, 14 * L**2 / 8], [L / 2, -50, 0, 10 * L**2 / 8]]
    np.testing.assert_allclose(np.column_stack([sets.x, sets.forces]), expected, atol=1e-9)


def test_a_columns_least_compression_is_also_given_at_its_foot():
    """Its own weight puts the least compression at the top, where there is no moment."""
    loads = {
        "member_loads": [rz.MemberLoad("ab", "distributed", -5, "Y", case="D")],
        "node_loads": [rz.NodeLoad("b", case="D", FY=-100), rz.NodeLoad("b", case="E", FX=10)],
    }
    combinations = [("heavy", {"D": 1.2, "E": 1.1}, ULS), ("light", {"D": 0.9, "E": 1}, ULS)]
    sets = analyzed((0, 4), ("fixed",), combinations, **loads).design.member_sets
    assert sets.governs == [[("max", "N")], [("min", "N"), ("largest", "Mz")], [("bent_max", "N")]]
    expected = [[4, -90, 10, 0], [0, -144, 11, -44], [0, -108, 10, -40]]
    np.testing.assert_allclose(np.column_stack([sets.x, sets.forces]), expected, atol=1e-9)
