from dataclasses import replace
from math import pi

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.solvers.eigen import Pencil
from tests.analysis.second_order.columns import EULER, L, bay, checked, refused, strut
from tests.analysis.small_models import EI, SECTION, STEEL, E, G, I, bar, codes, model, near, on_span


def buckling(structure, modes=1):
    return checked(structure, False, modes)


def test_a_cone_buckles_at_the_mean_of_its_ends_inertias():
    ends = [rz.Section(shape="circle", d=d) for d in (0.1, 0.3)]
    first = pi**2 * E * pi * (0.1 * 0.3) ** 2 / 64 / L**2
    results = buckling(strut(1.0, segments=[rz.Segment(None, *ends)]), 3)
    assert results.buckling_factors() == near([first, 4 * first, 9 * first], 1e-6)


def test_the_shape_s_largest_translation_is_one_between_the_nodes():
    results = buckling(strut(100.0), 2)
    assert results.buckling_shape("a") == near({"UX": 0, "UY": 0, "RZ": pi / L}, 1e-5)
    assert results.buckling_shape("b", 2)["RZ"] == near(2 * pi / L, 1e-5)
    with pytest.raises(IndexError):
        results.buckling_shape("a", 3)


def test_effective_lengths():
    found = buckling(strut(100.0, near="fixed", far=()), 2).buckling["1"]
    assert found.effective_lengths[0, 0] == near([2 * L, 2 * L / 3], 1e-6)
    assert found.shares[0, 0] == near([1, 1])


def test_a_square_column_has_every_factor_twice():
    column = bar("ab", section=replace(SECTION, Iy=I))
    loads = [rz.NodeLoad("b", FZ=-EULER / 8)]
    structure = model("space frame", {"a": (0, 0, 0), "b": (0, 0, L)}, [column], [("a", "fixed")], node_loads=loads)
    assert buckling(structure, 5).buckling_factors() == near([2, 2, 18, 18, 50], 1e-6)


def test_the_most_modes_that_may_be_asked_for():
    assert buckling(strut(EULER / 2), 30).buckling_factors() == near(2 * np.arange(1, 31) ** 2, 1e-6)


def test_a_stocky_post_under_its_weight_fails_in_shear_at_its_foot():
    section = rz.Section(A=1.0, Iz=1.0, Avy=1e-5)
    structure = strut(0.0, on_span("distributed", -10.0, "X"), near="fixed", far=(), section=section)
    assert buckling(structure).buckling_factors() == near([G * 1e-5 / (10 * L)], 1e-3)


def test_temperature_and_settlements_count():
    heated = strut(0.0, on_span("temperature", 10.0), far=("UX", "UY"))
    assert buckling(heated).buckling_factors() == near([EULER / (E * SECTION.A * STEEL.alpha * 10)], 1e-6)
    pushed = strut(0.0, far=("UX", "UY"), tables={"settlements": [rz.Settlement("b", UX=-1e-3)]})
    assert buckling(pushed).buckling_factors() == near([EULER / (E * SECTION.A * 1e-3 / L)], 1e-6)


@pytest.mark.parametrize("P", [0.0, -100.0])
def test_there_is_no_factor_without_compression(P):
    assert buckling(strut(P, on_span("distributed", -10.0)), 2).buckling_factors() == []


def test_a_factor_below_one_is_a_warning_in_a_linear_analysis():
    results = buckling(strut(1.25 * EULER))
    assert codes(results) == ["low_buckling_factor"]
    assert "0.800" in results.warnings[0].message("en")


def test_only_combinations_have_factors_and_only_where_they_were_asked_for():
    combined = strut(100.0, tables={"combinations": [rz.Combination("U", {"1": 2.0})]})
    results = buckling(combined)
    assert results.names == ("1", "U")
    assert results.buckling_factors("U") == near([EULER / 200], 1e-6)
    for asked in (results, rz.analyze(combined)):
        with pytest.raises(KeyError):
            asked.buckling_factors("1")


def test_a_count_that_disagrees_is_a_refusal(monkeypatch):
    monkeypatch.setattr(Pencil, "_is_small", lambda *_: False)
    monkeypatch.setattr("rigidez.analysis.eigenmodes.negative_eigenvalues", lambda *_: -5)
    assert refused(strut(100.0), False, 1).problems[0].code == "buckling_unverified"


def test_a_bay_whose_diagonals_are_both_slack_buckles_against_one_of_them():
    """Its 5000 kN/m gives 3200 sideways, in series with the column under it."""
    sideways = 0.8**2 / (1 / 5e3 + 0.6**2 * 3 / (E * SECTION.A))
    results = buckling(bay(), 2)
    assert results.slack() == ["ac", "db"]
    assert results.buckling_factors() == near([sideways * 3 / 600], 1e-6)


def test_a_lifted_support_stays_lifted():
    supports = [rz.Support("a", "fixed"), rz.Support("b", "roller", one_way="UY+")]
    for FY, u in ((1.0, pi / 2), (-1.0, 4.493409)):
        results = buckling(replace(strut(100.0, FY=FY), supports=supports))
        assert results.buckling_factors() == near([u**2 * EI / L**2 / 100], 1e-6)
