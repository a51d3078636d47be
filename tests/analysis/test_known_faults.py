"""Faults that users of frame programs report, each against a closed form."""

from dataclasses import replace
from itertools import permutations
from math import cos, radians, sin, sqrt, tan

import pytest

import rigidez as rz
from tests.analysis.small_models import (
    ALPHA,
    DEPTH,
    EA,
    EI,
    SECTION,
    G,
    bar,
    codes,
    near,
    on_span,
    refusal,
    solved,
    span,
)

L = 6.0


@pytest.mark.parametrize(("x", "arm"), [(0.0, 0.0), (L, L), (L * (1 + 5e-7), L), (-1e-9, 0.0)])
def test_a_load_at_a_members_end_is_kept_even_if_rounded(x, arm):
    results = span("fixed", None, on_span("point", -10, start=x))
    assert results.reaction("a") == near({"FX": 0, "FY": 10, "MZ": 10 * arm})
    assert results.end_force("ab", "start")["fy"] == near(10)


def test_a_couple_at_a_hinged_end_stays_on_the_members_side():
    results = span("fixed", "fixed", on_span("moment", 12, "Z", start=L), release_end="hinge")
    assert results.reaction("b")["MZ"] == near(0)
    assert results.reaction("a")["MZ"] == near(12 / 2)


def test_a_second_load_adds_to_the_first():
    results = span("pinned", "roller", on_span("distributed", -4), on_span("distributed", -6))
    assert results.extreme("ab", "Mz")["max"] == near(10 * L**2 / 8)


def test_a_couple_on_a_span_gives_reactions_that_balance():
    a, b, M = 2.0, 4.0, 30.0
    results = span("fixed", "fixed", on_span("moment", M, "Z", start=a))
    assert results.reaction("a") == near({"FX": 0, "FY": 6 * M * a * b / L**3, "MZ": M * b * (2 * a - b) / L**2})
    assert results.reaction("b") == near({"FX": 0, "FY": -6 * M * a * b / L**3, "MZ": M * a * (2 * b - a) / L**2})


def column(top, roll=0.0):
    points, loads = {"a": (0, 0, 0), "b": top}, [rz.NodeLoad("b", FX=5)]
    return solved("space frame", points, [bar("ab", roll=roll)], [("a", "fixed")], node_loads=loads)


@pytest.mark.parametrize("lean", [(0, 0), (1e-9, 0), (0, 1e-9), (0, -2e-3), (-2e-3, 2e-3)])
def test_a_column_a_hair_off_vertical_keeps_its_section(lean):
    assert column((*lean, 3)).displacement("b")["UX"] == near(5 * 3**3 / (3 * EI), rel=1e-5)


def test_a_rolled_column_shows_its_forces():
    start = column((0, 0, 3), roll=30).end_force("ab", "start")
    assert (start["fy"], start["fz"]) == near((5 * cos(radians(30)), -5 * sin(radians(30))))
    assert (start["mz"], start["my"]) == near((15 * cos(radians(30)), 15 * sin(radians(30))))


HINGED = {"release_start": "hinge", "release_end": "hinge"}


def test_a_truss_of_hinged_frame_members_is_stable():
    points, members = {"a": (0, 0), "b": (8, 0), "c": (4, 3)}, [bar(name, **HINGED) for name in ("ab", "ac", "bc")]
    loads = [rz.NodeLoad("c", FY=-12)]
    results = solved("plane frame", points, members, [("a", "pinned"), ("b", "roller")], node_loads=loads)
    assert results.end_force("ab", "end")["fx"] == near(8)
    assert results.displacement("c")["RZ"] == 0
    assert codes(results) == []


def test_a_mechanism_is_refused_though_no_load_moves_it():
    points = {"a": (0, 0), "b": (0, 3), "c": (5, 3), "d": (5, 0)}
    members, loads = [bar("ab"), bar("bc", **HINGED), bar("dc")], [rz.NodeLoad("b", FY=-10)]
    problem = refusal("plane frame", points, members, [("a", "pinned"), ("d", "pinned")], node_loads=loads)
    assert problem.code == "mechanism"
    assert "node b (UX, RZ), node c (UX, RZ)" in problem.message()


def test_the_deflected_shape_turns_at_a_hinge():
    """A propped cantilever, hinged beside a fixed node: Roark gives its largest deflection."""
    results, x = span("fixed", "fixed", on_span("distributed", -10), release_start="hinge"), L * (1 + sqrt(33)) / 16
    deepest = -10 * x * (L**3 - 3 * L * x**2 + 2 * x**3) / (48 * EI)
    assert results.extreme("ab", "dy") == near({"max": 0, "max_at": 0, "min": deepest, "min_at": x})


def test_an_inclined_roller_with_a_span_load():
    supports, loads = [("a", "pinned"), rz.Support("b", "roller", angle=30)], [on_span("distributed", -10)]
    results = solved("plane frame", {"a": (0,), "b": (L,)}, [bar("ab")], supports, member_loads=loads)
    thrust = 30 * tan(radians(30))
    assert results.reaction("b") == near({"FX": -thrust, "FY": 30, "MZ": 0})
    assert results.displacement("b")["UY"] == near(-thrust * L / EA * tan(radians(30)))


def test_releases_with_thermal_loads():
    heat = on_span("temperature", 30), on_span("gradient", 20)
    results = span("fixed", "fixed", *heat, release_end=("mz", "fx"))
    assert results.end_force("ab", "start")["fx"] == near(0)
    assert results.along("ab", 0)["Mz"] == near(1.5 * EI * ALPHA * 20 / DEPTH)
    assert span("fixed", "fixed", *heat).along("ab", 1)["N"] == near(-EA * ALPHA * 30)


def test_shear_deformation_with_rigid_zones():
    a, b, section = 0.5, 0.8, replace(SECTION, Avy=0.002)
    results, span_ = (
        span("fixed", None, on_span("point", -10, start=L), section=section, rigid_start=a, rigid_end=b),
        L - a - b,
    )
    bending = ((span_ + b) ** 3 - b**3) / (3 * EI)
    assert results.displacement("b")["UY"] == near(-10 * (bending + span_ / (G * 0.002)))


def test_a_springs_reaction_opposes_the_displacement():
    k, supports = 800.0, [("a", "fixed"), rz.Support("b", KY=800.0)]
    results = solved("beam", {"a": (0,), "b": (L,)}, [bar("ab")], supports, node_loads=[rz.NodeLoad("b", FY=-10)])
    assert results.reaction("b")["FY"] == near(10 * k / (k + 3 * EI / L**3))


def test_a_settlement_acts_in_its_own_case_alone():
    tables = {"settlements": [rz.Settlement("b", case="S", UY=-0.01)], "node_loads": [rz.NodeLoad("b", case="P", MZ=5)]}
    results = solved("beam", {"a": (0,), "b": (L,)}, [bar("ab")], [("a", "fixed"), ("b", "roller")], **tables)
    assert results.reaction("b", "S")["FY"] == near(-3 * EI * 0.01 / L**3)
    assert results.displacement("b", "P") == near({"UY": 0, "RZ": 5 * L / (4 * EI)})


def test_a_settlement_of_a_free_direction_is_refused():
    sinking = [rz.Settlement("b", UY=-0.01)]
    assert (
        refusal("beam", {"a": (0,), "b": (L,)}, [bar("ab")], [("a", "fixed")], settlements=sinking).severity == "error"
    )


@pytest.mark.parametrize("order", list(permutations("bcd")), ids="".join)
def test_chained_rigid_members_do_not_depend_on_numbering(order):
    """A cantilever column with a cranked rigid arm, whose tip load has a lever of 4."""
    places = {"a": (0, 0), "b": (0, 3), "c": (2, 4), "d": (4, 3)}
    members = [bar("cd", rigid="all"), bar("ab"), bar("cb", rigid="all")]
    points, loads = {name: places[name] for name in (*order, "a")}, [rz.NodeLoad("d", FY=-10)]
    results = solved("plane frame", points, members, [("a", "fixed")], node_loads=loads)
    assert results.displacement("d")["UY"] == near(-10 * 3 / EA - 4 * 40 * 3 / EI)
    assert results.end_force("cb", "end")["mz"] == near(40)


def test_a_combinations_diagram_is_curved_and_its_maximum_is_the_true_one():
    loads = [on_span("distributed", 0, end_value=-9, case="A"), on_span("distributed", -1, case="B")]
    tables = {"member_loads": loads, "combinations": [rz.Combination("U", {"A": 1.5})]}
    results = solved("beam", {"a": (0,), "b": (L,)}, [bar("ab")], [("a", "pinned"), ("b", "roller")], **tables)
    assert results.extreme("ab", "Mz", "U")["max"] == near(13.5 * L**2 / (9 * sqrt(3)))
    assert results.extreme("ab", "Mz", "U")["max_at"] == near(L / sqrt(3))


@pytest.mark.parametrize(("direction", "shear", "moment", "sense"), [("Y", "Vy", "Mz", 1), ("Z", "Vz", "My", -1)])
def test_end_forces_and_diagrams_agree_in_sign(direction, shear, moment, sense):
    results = span("fixed", "fixed", on_span("distributed", -10, direction, axes="local"), structure="space frame")
    assert (results.along("ab", 0)[shear], results.along("ab", 0)[moment]) == near((30, -30))
    assert results.along("ab", L / 2)[moment] == near(15)
    assert results.end_force("ab", "start")[moment.lower()] == near(sense * 30)
