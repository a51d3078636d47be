"""Spans, and their deflections from the chord."""

from itertools import pairwise
from math import cos, hypot, sin

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.spans import chord_deflections, spans
from tests.analysis.small_models import EI, A, I, bar, model, near, on_span, solved, span

LINE = {"a": (0, 3), "b": (2, 3), "c": (5, 3), "d": (6, 3)}


def named(points, members, supports, structure="plane frame", chosen=None):
    built = model(structure, points, members, supports)
    found = spans(Geometry.of(built), np.arange(chosen or len(members)))
    return ["".join(built.nodes[n].name for n in s.nodes) + "!" * s.cantilever for s in found]


def deflections(results):
    found = spans(results.geometry, np.arange(len(results.model.members)))
    return chord_deflections(results.outcomes, found, np.arange(len(results.names))[::-1])[::-1]


def test_a_span_ends_at_a_hinge_a_support_or_a_column_below_and_not_at_one_above():
    ends, beam = [("a", "pinned"), ("d", "roller")], [bar("bc"), bar("dc"), bar("ab")]
    assert named(LINE, beam, ends) == ["abcd"]
    assert named(LINE, beam, [*ends, rz.Support("b", KY=5.0)]) == ["bcd", "ab"]
    assert named(LINE, [bar("bc", release_end="hinge"), *beam[1:]], ends) == ["abc", "dc"]
    assert named(LINE | {"e": (2.001, 2.5)}, [*beam, bar("be")], ends, chosen=3) == ["bcd", "ab"]
    assert named(LINE | {"e": (2, 6)}, [*beam, bar("be")], ends, chosen=3) == ["abcd"]
    assert named(LINE, beam, [("d", "fixed")]) == ["dcba!"]


def test_a_split_column_is_one_span_up_to_a_beam():
    points = {"a": (0, 0), "b": (0, 2), "c": (0, 4), "d": (0, 6), "e": (3, 4)}
    assert named(points, [bar("ab"), bar("bc"), bar("cd"), bar("ce")], [("a", "fixed")]) == ["abc", "cd!", "ce!"]


def test_rounding_to_the_millimetre_parts_no_rafter_and_an_arch_is_no_span():
    rafter = {n: tuple(round(0.4 * i * s, 3) for s in (0.8137, 0.5311, 0.2363)) for i, n in enumerate("abcdefg")}
    members, ends = [bar(a + b) for a, b in pairwise(rafter)], [("a", "fixed"), ("g", "fixed")]
    assert named(rafter, members, ends, "space frame") == ["abcdefg"]
    arch = {n: (30 * sin(i / 100), 30 * cos(i / 100)) for i, n in enumerate("abcdefg")}
    assert max(map(len, named(arch, members, ends))) <= 3


@pytest.mark.parametrize("step", [0.01, 0.01 * 0.3048, 0.0254 / 8])
def test_rounding_to_a_coarser_step_parts_no_rafter_and_a_ridge_still_does(step):
    for slope in np.radians(np.arange(3, 45, 2)):
        places = np.outer(1.7 * np.arange(7), (cos(slope), sin(slope)))
        rafter = dict(zip("abcdefg", np.round(places / step) * step, strict=True))
        members, ends = [bar(a + b) for a, b in pairwise(rafter)], [("a", "fixed"), ("g", "fixed")]
        assert named(rafter, members, ends) == ["abcdefg"]
    roof = {n: (2.0 * i, round(0.04 * min(i, 6 - i) / step) * step) for i, n in enumerate("abcdefg")}  # a 2 % fall
    assert named(roof, members, ends) == ["abcd", "defg"]


def test_the_chord_takes_out_the_supports_give_and_the_deflection_is_a_resultant():
    points = {name: (0.6 * x, 0.8 * x, 0) for name, x in zip("abcd", (0, 1, 4.5, 7), strict=True)}
    members = [bar("cb"), bar("ab"), bar("cd")]
    supports = [
        rz.Support("a", "pinned", held=("RX",), angle=np.degrees(np.arctan2(0.8, 0.6))),
        rz.Support("d", held=("UY",), KZ=300.0),
    ]
    loads = [rz.MemberLoad(m.name, "distributed", -4.0, "Z", case=case) for m in members for case in "12"]
    loads += [
        rz.MemberLoad(m.name, "distributed", w, "Z", axes="local", case="2")
        for m, w in zip(members, (-2, 2, 2), strict=True)
    ]
    results = solved("space frame", points, members, supports, member_loads=loads)
    unit = 5 * 7**4 / (384 * EI)
    assert deflections(results)[:, 0] == near([4 * unit, hypot(4, 2 * 4) * unit])


def test_a_propped_cantilevers_peak_is_exact():
    peak = (39 + 55 * 33**0.5) / 65536 * 10 * 6**4 / EI
    assert deflections(span("fixed", "roller", on_span("distributed", -10.0), structure="beam"))[0] == near([peak])


def test_an_overhang_is_measured_from_its_root_which_turns():
    supports, load = [rz.Support("b", KY=500.0), ("d", "pinned")], rz.NodeLoad("a", FY=-9.0)
    results = solved("plane frame", LINE, [bar("ab"), bar("bc"), bar("cd")], supports, node_loads=[load])
    tilt = 9 * 6 / 4 / 500 / 4
    assert deflections(results)[0] == near([9 * 2**2 * 6 / (3 * EI) + 2 * tilt, 9 * 2 * 4**2 / (9 * 3**0.5 * EI)])


@pytest.mark.parametrize(
    ("direction", "length", "share"), [("Z", 6, 5 / 384), ("Y", 3, 4 * (39 + 55 * 33**0.5) / 65536)]
)
def test_a_lateral_restraint_shortens_a_span_only_sideways(direction, length, share):
    turn = {"angle": 30.0}
    points = {name: (x * 3**0.5 / 2, x / 2, 0) for name, x in zip("abc", (0, 3, 6), strict=True)}
    supports = [rz.Support(n, "pinned", held=("RX",), **turn) for n in "ac"] + [rz.Support("b", held=("UY",), **turn)]
    local = {"Z": "Y", "Y": "Z"}[direction]
    loads = [rz.MemberLoad(m, "distributed", -4.0, local, axes="local") for m in ("ab", "bc")]
    limits = [rz.Limit("deflection", ("ab", "bc"), divisor=300)]
    results = solved("space frame", points, [bar("ab"), bar("bc")], supports, member_loads=loads, limits=limits)
    expected = near([share * 4 * length**4 / EI, length])
    assert [results.limits[0].value, 300 * results.limits[0].limit] == expected
    assert [results.design.deflections.value[0], results.design.deflections.length[0]] == expected


def test_a_tip_that_is_held_sideways_is_free_and_a_post_runs_past_its_girts():
    sideways = [("a", "fixed"), rz.Support("b", held=("UY",))]
    assert named({"a": (0, 0, 0), "b": (2, 0, 0)}, [bar("ab")], sideways, "space frame") == ["ab", "ab!"]
    points = {"a": (0, 0, 0), "b": (0, 0, 3), "c": (0, 0, 6), "d": (3, 4, 3), "e": (4, -3, 3)}
    post, ends = [bar("ab"), bar("bc"), bar("bd")], [("a", "pinned"), ("c", "pinned")]
    assert named(points, post, ends, "space frame", chosen=2) == ["ab", "bc", "abc"]
    assert named(points, [*post, bar("be")], ends, "space frame", chosen=2) == ["ab", "bc"]


def test_a_purlin_that_is_continuous_over_a_rafter_is_told_and_the_rafter_is_not():
    points = {"a": (0, 0, 0), "b": (6, 0, 0), "c": (12, 0, 0), "d": (6, -1, 0), "e": (6, 1, 0)}
    members = [bar("ab"), bar("bc"), bar("db", rigid=("bending",)), bar("be")]
    loads = [rz.MemberLoad(m, "distributed", -4.0, "Z") for m in ("ab", "bc")]
    limits = [rz.Limit("deflection", own, divisor=300) for own in (("ab", "bc"), ("db", "be"))]
    supports = [(n, "fixed") for n in "acde"]
    results = solved("grid", points, members, supports, member_loads=loads, limits=limits[:1])
    ratio = 4 * 6**4 / (384 * EI) / (6 / 300)
    assert [results.limits[0].ratio, results.limits[0].bay.ratio] == near([ratio / 2, ratio])
    assert [(w.code, f"{ratio:.3f}" in w.message("es")) for w in results.warnings] == [("long_span", True)]
    members[2] = bar("db")
    assert not solved("grid", points, members, supports, member_loads=loads, limits=limits[1:]).warnings


def test_a_change_of_section_ends_no_span_of_the_design_tables():
    members = [bar("ab"), bar("bc", section=rz.Section("twin", A=A, Iz=I)), bar("cd")]
    loads = [rz.MemberLoad(m.name, "distributed", -4.0, "Y") for m in members]
    found = solved("plane frame", LINE, members, [("a", "pinned"), ("d", "roller")], member_loads=loads).design
    assert found.deflections.value == near([5 * 4 * 6**4 / (384 * EI)] * 3)


def test_a_limit_under_a_family_takes_the_worst_of_its_cases():
    loads = {"W1": 2, "W2": -3, "D": -10}
    model = rz.Model(
        rz.Project("beam", "kN", "m"),
        nodes=[rz.Node("a", 0), rz.Node("b", 6)],
        members=[rz.Member("ab", "a", "b", rz.Material(E=2e8), rz.Section(Iz=1e-4))],
        supports=[rz.Support("a", "pinned"), rz.Support("b", "roller")],
        cases=[rz.Case("W1", family="W"), rz.Case("W2", family="W"), rz.Case("D")],
        member_loads=[rz.MemberLoad("ab", "distributed", w, "Y", case=case) for case, w in loads.items()],
        limits=[rz.Limit("deflection", ("ab",), divisor=300, under=("W",))],
    )
    (row,) = rz.analyze(model).limits
    assert (row.case, row.value) == ("W2", pytest.approx(5 * 3 * 6**4 / (384 * 2e4)))
