from dataclasses import replace
from math import cos, cosh, sin, sinh, tan, tanh

import numpy as np
import pytest

import rigidez as rz
from tests.analysis.second_order.columns import EULER, L, bay, checked, refused, strut
from tests.analysis.small_models import EA, EI, SECTION, E, G, bar, codes, model, near, on_span


@pytest.mark.parametrize("u", [0.5, 3.0, -4.0, -40.0])
def test_a_prismatic_member_s_matrix_is_that_of_the_stability_functions(u):
    P, u, pushed = np.sign(u) * u**2 * EI / L**2, abs(u), u > 0
    if pushed:
        s, sc = u * np.array([sin(u) - u * cos(u), u - sin(u)]) / (2 - 2 * cos(u) - u * sin(u))
    else:
        s, sc = u * np.array([u * cosh(u) - sinh(u), sinh(u) - u]) / (2 - 2 * cosh(u) + u * sinh(u))
    results = checked(strut(P))
    k = results.member("ab").k2 + results.second_order.stiffened(0)[0].kg[0]
    expected = [s, sc, (s + sc) / L, 2 * (s + sc) / L**2 - P * L / EI / L]
    assert k[[2, 2, 1, 1], [2, 5, 2, 1]] / (EI / L) == near(expected, 1e-6)
    assert results.second_order.stiffened(0)[0].K[0, 0] == near(s * EI / L, 1e-6)


@pytest.mark.parametrize("kL", [30.0, 2000.0])
def test_a_rod_in_strong_tension_bends_only_under_its_load(kL):
    k, T = kL / L, 100.0
    results = checked(strut(-T, on_span("point", -1.0, start=L / 2), section=rz.Section(A=0.01, Iz=T / k**2 / E)))
    assert results.extreme("ab", "Mz")["max"] == near(tanh(kL / 2) / (2 * k), 1e-5)
    assert results.extreme("ab", "Mz")["min"] == pytest.approx(0, abs=1e-4 / k)
    assert results.extreme("ab", "dy")["min"] == near(-(L / 2 - tanh(kL / 2) / k) / (2 * T), 1e-4)


def test_a_frame_member_that_is_a_cable_is_refused():
    assert refused(strut(-100.0, section=rz.Section(A=0.01, Iz=1e-13))).problems[0].code == "cable"


def test_shear_is_engesser_s_and_the_shear_force_lies_along_the_undeformed_axis():
    P, GA = 3000.0, G * 2e-4
    k = (P / (EI * (1 - P / GA))) ** 0.5
    results = checked(strut(P, on_span("point", -10.0, start=L / 2), section=replace(SECTION, Avy=2e-4)))
    assert results.along("ab", L / 2)["Mz"] == near(5 * tan(k * L / 2) / k / (1 - P / GA), 1e-6)
    assert [results.extreme("ab", "Vy")[end] for end in ("max", "min")] == near([5, -5])


def test_stresses_deflections_and_design_values_are_those_of_the_bowed_member():
    b, h, P, q = 0.1, 0.2, 1500.0, 8.0
    k = (P / (E * b * h**3 / 12)) ** 0.5
    M = q / k**2 * (1 / cos(k * L / 2) - 1)
    limits = [rz.Limit("stress", "ab", 1e6), rz.Limit("deflection", "ab", 1.0)]
    section = rz.Section(shape="rectangle", b=b, h=h)
    results = checked(strut(P, on_span("distributed", -q), section=section, tables={"limits": limits}))
    assert [row.value for row in results.limits] == near(
        [P / (b * h) + 6 * M / (b * h**2), (M - q * L**2 / 8) / P], 1e-6
    )
    assert results.design.moments[1].max == near([M], 1e-6)
    assert results.design.member_sets.forces[-1, [0, 2]] == near([-P, M], 1e-6)
    assert results.envelopes[""].extremes["Mz"].max_at == near([L / 2], 1e-4)


def test_an_isolator_sways_as_a_straight_strut():
    isolator = rz.Member("ab", "a", "b", type="isolator", stiffness=1e6, shear_stiffness=500.0)
    structure = replace(strut(600.0, near="fixed", far=("RZ",), FY=8.0), members=[isolator])
    results = checked(structure)
    assert results.displacement("b")["UY"] == near(8 / (500 - 600 / L))
    assert results.reaction("a")["MZ"] == near(-(8 * L + 600 * 0.02) / 2)


def test_each_storey_s_sway_over_its_first_order_sway():
    u = 1.2
    loads, floors = [rz.NodeLoad("b", FX=5.0, FY=-(u**2) * EI / L**2)], [rz.Floor("1", L)]
    post = model(
        "plane frame", {"a": (0, 0), "b": (0, L)}, [bar("ab")], [("a", "fixed")], node_loads=loads, floors=floors
    )
    results = checked(post)
    assert results.second_order.sway_ratios.item() == near(3 * (tan(u) - u) / u**3, 1e-7)
    assert results.storeys.top.item() == near(5.0)


# Refusals


@pytest.mark.parametrize("times", [1.0, 1.01, 2.0, 5.0])
def test_a_load_at_or_past_the_buckling_load_is_refused_though_the_equations_have_a_solution(times):
    combinations = [rz.Combination("U1", {"1": 0.5}), rz.Combination("U2", {"1": times})]
    refusal = refused(strut(EULER, on_span("distributed", -1.0), tables={"combinations": combinations}))
    (problem,) = refusal.problems
    assert (problem.key, problem.values["case"]) == ("analysis.buckled.past", "U2")
    assert problem.values["factor"] == near(1 / times, 1e-6)


@pytest.mark.parametrize(("options", "times"), [({}, 4.0), ({"release_start": "hinge", "release_end": "hinge"}, 1.0)])
def test_a_member_that_buckles_between_held_nodes_is_refused_with_its_shape(options, times):
    held = {"near": "fixed", "far": ("UY", "RZ")} | options
    checked(strut(0.999 * times * EULER, **held))
    refusal = refused(strut(times * EULER, **held))
    assert refusal.problems[0].code == "buckled"
    assert refusal.movement.buckled.translations(0, np.array([0]), np.array([L / 2]))[0] == near([0, 1, 0], 1e-6)


def arch(share):
    """Two bars 8 across and 0.5 high, under this share of the most they carry: a quarter of their buckling load."""
    length = np.hypot(4, 0.5)
    most = EA * (0.5 / length) ** 3 / (4 / length) ** 2 / 2
    points, supports = {"a": (0, 0), "b": (4, 0.5), "c": (8, 0)}, [("a", "pinned"), ("c", "pinned")]
    return model(
        "plane truss", points, [bar("ab"), bar("cb")], supports, node_loads=[rz.NodeLoad("b", FY=-share * most)]
    )


@pytest.mark.parametrize("share", [0.999, -300.0])
def test_n_settles_on_the_stable_branch_near_the_limit_and_in_a_taut_cable(share):
    drop = 0.5 * (4**2 + 0.5**2) / 4**2 * (1 - (1 - share) ** 0.5) / 2
    assert checked(arch(share)).displacement("b")["UY"] == near(-drop, 1e-5)


@pytest.mark.parametrize("share", [1.001, 2.0])
def test_an_n_that_does_not_settle_is_refused(share):
    assert refused(arch(share)).problems[0].key == "analysis.buckled.grows"


def test_an_n_that_does_not_settle_in_tension_is_refused_with_its_displacements(monkeypatch):
    monkeypatch.setattr("rigidez.analysis.procedures.factored.second_order.MOST_ITERATIONS", 2)
    refusal = refused(arch(-3.0))
    assert refusal.problems[0].key == "analysis.buckled.unsettled"
    assert refusal.movement.nodes[1, 1] > 0


@pytest.mark.parametrize("second_order", [True, False])
def test_a_hinge_beyond_a_rigid_zone_on_a_free_pin_buckles_at_once(second_order):
    structure = strut(1.0, rigid_start=0.5, release_start="hinge", release_end="hinge")
    assert refused(structure, second_order, 1).problems[0].key == "analysis.buckled.falls"


# With one-way members and supports


@pytest.mark.parametrize(("H", "slack"), [(0.0, "db"), (5.0, "db"), (-5.0, "ac")])
def test_a_bay_whose_diagonals_are_both_slack_leans_on_one(H, slack):
    """The columns' shortening lets it move 3/4 of that before a diagonal is taut. The rest is amplified."""
    results, play = checked(bay(H=H)), 0.75 * 300 * 3 / EA
    sideways = 0.8**2 / (1 / 5e3 + 0.6**2 * 3 / EA)
    assert results.slack() == [slack]
    assert abs(results.displacement("b")["UX"]) == near((abs(H) + sideways * play) / (sideways - 600 / 3), 1e-3)
    assert np.sign(results.displacement("b")["UX"]) == (np.sign(H) or 1)
    assert codes(results) == ["free_movement"] * (H == 0)


def test_it_leans_toward_the_net_load_even_where_that_does_no_work():
    structure = bay()
    structure = replace(structure, node_loads=[*structure.node_loads, rz.NodeLoad("a", FX=-1.0)])
    assert checked(structure).slack() == ["ac"]


def test_a_bay_with_one_diagonal_leans_on_it_unless_it_is_pushed_the_other_way():
    assert checked(bay(diagonals=["db"])).end_force("db", "end")["fx"] > 0
    assert refused(bay(H=1.0, diagonals=["db"])).problems[0].code == "mechanism"


def test_a_post_past_its_own_buckling_load_stands_only_while_its_prop_bears():
    supports = [rz.Support("a", "fixed"), rz.Support("b", KY=2e3, one_way="UY+")]
    P = 0.4 * EULER
    k = (P / EI) ** 0.5
    results = checked(replace(strut(P, FY=-5.0), supports=supports))
    assert results.displacement("b")["UY"] == near(-5 / (2e3 + P * k / (tan(k * L) - k * L)), 1e-6)
    assert refused(replace(strut(P, FY=5.0), supports=supports)).problems[0].code == "buckled"


def test_a_support_that_lifts_in_first_order_bears_in_second():
    """A cantilever's tip, lifted by a load at mid-span and pushed down by one of its own. Compression favours that."""
    supports = [rz.Support("a", "fixed"), rz.Support("b", "roller", one_way="UY+")]
    free = strut(0.2 * EULER, on_span("point", 10.0, start=L / 2), near="fixed", far=(), FY=-3.11)
    propped = replace(free, supports=supports)
    lifts = [checked(free, order).displacement("b")["UY"] > 0 for order in (False, True)]
    assert lifts[0] != lifts[1]
    for order, lifted in zip((False, True), lifts, strict=True):
        assert bool(checked(propped, order).lifted()) == lifted


@pytest.mark.parametrize(("diagonals", "H"), [(("ac", "db"), 0.0), (("db", "ac"), 0.0), (("ac", "db"), -1.0)])
def test_a_weak_frame_between_slack_braces_leans_likewise_whatever_the_order_of_rows(diagonals, H):
    weak = bay(diagonals=diagonals)
    loads, supports = [*weak.node_loads, rz.NodeLoad("a", FX=H)], [*weak.supports, rz.Support("b", KX=20.0)]
    results = checked(replace(weak, node_loads=loads, supports=supports))
    sideways, play = 0.8**2 / (1 / 5e3 + 0.6**2 * 3 / EA), 0.75 * 300 * 3 / EA
    assert results.slack() == ["ac" if H else "db"]
    assert results.displacement("b")["UX"] == near((H or 1) * sideways * play / (sideways + 20 - 600 / 3), 1e-3)


@pytest.mark.parametrize("diagonal", ["ac", "db"])
def test_a_weak_frame_that_one_slack_brace_catches_only_one_way_buckles(diagonal):
    weak = replace(bay(diagonals=[diagonal]), supports=[*bay().supports, rz.Support("b", KX=20.0)])
    assert refused(weak).problems[0].code == "buckled"
    assert codes(checked(weak, False, 1)) == ["low_buckling_factor"]


def test_a_frame_that_sways_until_a_slack_brace_catches_it_is_stable_despite_its_factor():
    weak = replace(bay(), supports=[*bay().supports, rz.Support("b", KX=20.0)])
    results = checked(weak, modes=1)
    assert results.buckling_factors() == near([20 * 3 / 600], 1e-6)
    assert (len(results.slack()), codes(results)) == (1, ["buckles_until_caught"])
    (problem,), sideways = checked(weak, False, 1).warnings, 0.8**2 / (1 / 5e3 + 0.6**2 * 3 / EA)
    assert (problem.code, problem.values["braced"]) == ("buckles_until_caught", near((20 + sideways) * 3 / 600, 1e-6))


def test_what_buckles_once_the_slack_braces_have_caught_is_named_as_the_cause():
    weak = replace(bay(), supports=[*bay().supports, rz.Support("b", KX=20.0)])
    slender = bar("dc", section=replace(SECTION, Iz=0.8 * 300 * 3**2 / (np.pi**2 * E)))
    weak = replace(weak, members=[slender if member.name == "dc" else member for member in weak.members])
    low, past = checked(weak, False, 1).warnings[0], refused(weak).problems[0]
    assert [low.values["factor"], low.values["braced"], past.values["factor"]] == near([0.1, 0.8, 0.8], 1e-6)
    for problem in (low, past):
        assert "Member dc, with 300 kN of compression, bows between its nodes about its local z" in problem.message(
            "en"
        )


def test_a_sway_names_the_member_whose_compression_drives_it():
    leaning = replace(bay(diagonals=[]), supports=[*bay().supports, rz.Support("b", KX=20.0)])
    leaning = replace(leaning, node_loads=[rz.NodeLoad("b", FY=-10), rz.NodeLoad("c", FY=-90)])
    assert "La barra dc, con 90 kN de compresión, es la que más" in refused(leaning).problems[0].message("es")


def test_a_strut_that_bows_too_far_is_told_to_be_near_buckling():
    """At 99 % of Euler's load, a first-order sag of L/1000 grows to L/10."""
    length, rigidity = 6.0, 200.0
    hinges = {"release_start": "hinge", "release_end": "hinge"}
    model = rz.Model(
        rz.Project("plane frame", "kN", "m", analysis="second order"),
        nodes=[rz.Node("a", 0, 0), rz.Node("b", length, 0)],
        members=[rz.Member("strut", "a", "b", rz.Material(E=2e8), rz.Section(A=0.01, Iz=1e-6), **hinges)],
        supports=[rz.Support("a", "pinned"), rz.Support("b", "roller")],
        node_loads=[rz.NodeLoad("b", FX=-0.99 * np.pi**2 * rigidity / length**2)],
        member_loads=[rz.MemberLoad("strut", "distributed", -384 * rigidity / (5000 * length**3), "Y")],
    )
    (warned,) = rz.analyze(model).warnings
    assert warned.code == "large_displacement" and "near its buckling load" in warned.message("en")
