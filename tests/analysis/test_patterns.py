"""Patterned cases, against every pattern typed as a combination of ordinary cases."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

import rigidez as rz
from rigidez.analysis.procedures import patterns as procedure
from rigidez.analysis.results import patterns
from rigidez.analysis.results.arrangements import arrangements, member_peaks, placed_value, support_peaks
from tests.analysis.random_models import random_model

CONCRETE = rz.Material("c", E=2.5e7, nu=0.2, weight=25.0)
SECTION = rz.Section(shape="rectangle", b=0.3, h=0.5)


def with_every_pattern(structure, seed):
    """A model whose case L has five parts; and the same with a case for each, and a combination for each pattern."""
    model, dice = random_model(structure, seed), random.Random(seed)
    members = dice.sample(sorted({load.member for load in model.member_loads}), 3)
    nodes = [model.nodes[-1].name, model.settlements[0].node]
    push = rz.NodeLoad(nodes[0], case="B", **{force: dice.uniform(-30, 30) for force in model.kind.forces})
    sway = {"sway_x": 0.02} if structure in ("plane frame", "space frame", "space truss") else {}
    factor = dice.choice([-1.3, 1.6])

    def loaded(case_of, cases, combinations):
        on_members = [
            replace(load, case=case_of(f"member {load.member}")) if load.member in members else replace(load, case="A")
            for load in model.member_loads
        ]
        return replace(
            model,
            cases=[model.cases[0], *cases],
            member_loads=on_members,
            node_loads=[replace(push, case=case_of(f"node {nodes[0]}"))],
            settlements=[replace(model.settlements[0], case=case_of(f"node {nodes[1]}"))],
            combinations=combinations,
        )

    names = [*(f"member {name}" for name in members), *(f"node {name}" for name in nodes)]
    every = [
        rz.Combination(f"U{k}", {"A": 1.2, **dict(zip(names, on, strict=True))}, **sway)
        for k, on in enumerate(product((0.0, factor), repeat=len(names)))
    ]
    one = [rz.Combination("U", {"A": 1.2, "L": factor}, **sway)]
    return loaded(lambda _: "L", [rz.Case("L", pattern="yes")], one), loaded(str, map(rz.Case, names), every)


@pytest.mark.parametrize(
    ("structure", "seed"),
    [("beam", 1), ("plane frame", 2), ("grid", 4), ("space truss", 5), ("space frame", 6)],
)
def test_no_pattern_is_outside_the_range_and_the_reported_one_reaches_it(structure, seed, monkeypatch):
    if seed == 1:  # a block for each part, and most of them solved again
        monkeypatch.setattr(procedure, "_BLOCK", 1)
    results, brute = map(rz.analyze, with_every_pattern(structure, seed))
    ours, theirs, columns = results.envelopes[""], brute.envelopes[""], brute.enveloped[""]
    for name in ("displacements", "reactions", "end_forces"):
        a, b = getattr(ours, name), getattr(theirs, name)
        assert np.array([a.max, a.min]) == approx(np.array([b.max, b.min]), abs=1e-9 * np.abs([b.max, b.min]).max())
    members = np.repeat(np.arange(len(results.model.members)), 23)
    x = np.random.default_rng(seed).random(len(members)) * results.geometry.members.length[members]
    for name in results.states.quantities:
        size = brute.states.scale(name, columns)
        a, b = ours.at(name, members, x, 1), theirs.at(name, members, x, 1)
        assert np.array([a.max, a.min]) == approx(np.array([b.max, b.min]), abs=1e-9 * size)
        a, b = ours.extremes[name], theirs.extremes[name]
        assert np.array([a.max, a.min]) == approx(np.array([b.max, b.min]), abs=1e-6 * size)
    found = arrangements(results, [*member_peaks(results), *support_peaks(results)])
    for one in found:
        peak, parts = one.peak, results.model.parts["L"]
        loaded = {"A", *(f"{parts[i].kind} {parts[i].name}" for i in one.acting["L"][1])}
        (same,) = (c.name for c in brute.model.combinations if {case for case, f in c.factors.items() if f} == loaded)
        if peak.x is None:
            expected = brute.reaction(brute.model.nodes[peak.owner].name, same)
        else:
            expected = brute.states.at(brute.column(same), np.array([peak.owner]), np.array([peak.x]), one.side)
        for name, value in (*one.together.items(), (peak.quantity, peak.value)):
            assert value == approx(np.sum(expected[name]), abs=1e-8 * brute.states.scale(name, columns))
    for one in found[::9]:
        size = brute.states.scale(one.peak.quantity, columns)
        assert placed_value(results, one) == approx(one.peak.value, abs=1e-8 * size)


def beam(count=2, split=1, pattern="yes", self_weight=0.0, w=-12.0, **tables):
    """Spans of 6, each of `split` members in a group of its own."""
    nodes = [rz.Node(f"n{i}", 6 * i / split) for i in range(count * split + 1)]
    members = [
        rz.Member(f"m{i}", f"n{i}", f"n{i + 1}", CONCRETE, SECTION, groups=[f"span {i // split}"])
        for i in range(count * split)
    ]
    return rz.Model(
        rz.Project("beam", "kN", "m", shear_deformation=False),
        nodes,
        members,
        [rz.Support(node.name, "pinned") for node in nodes[::split]],
        cases=[rz.Case("L", pattern=pattern, self_weight=self_weight)],
        member_loads=[rz.MemberLoad(member.name, "distributed", w, "Y", case="L") for member in members if w],
        **tables,
    )


def bounds(results, node, case="L", force="FY"):
    return [results.reaction(node, case, bound=bound)[force] for bound in ("max", "min")]


def test_a_group_acts_together_with_its_self_weight():
    """Two equal spans, one of them loaded: 7wL/16 at its end, and −wL/16 at the other's."""
    results, w = rz.analyze(beam(split=3, pattern="groups", self_weight=2.0)), 12 + 2 * 25 * 0.15
    assert [part.name for part in results.model.parts["L"]] == ["span 0", "span 1"]
    assert bounds(results, "n0") == approx([7 * w * 6 / 16, -w * 6 / 16])
    assert results.extreme("m2", "Mz", "L")["min"] == approx(-w * 36 / 8)
    assert results.along("m2", 2.0, "L", bound="max")["Mz"] == approx(0, abs=1e-9)
    assert results.names == ("L (100 %)",) and results.ranges == ("L",)


def test_plus_minus_takes_both_senses_and_a_case_without_loads_has_no_range():
    results = rz.analyze(beam(combinations=[rz.Combination("U", {"L": 2.0}, plus_minus=["L"])]))
    assert bounds(results, "n0", "U (+L)") + bounds(results, "n0", "U (-L)") == approx([63, -9, 9, -63])
    assert bounds(rz.analyze(beam(w=0)), "n0") == [0, 0]


def test_all_of_it_is_mass():
    masses = [rz.Mass(case="L", factor=0.5)]
    assert rz.analyze(beam(masses=masses)).mass.weight == approx(0.5 * 12 * 12)


def test_too_many_changes_of_sign_are_bridged_on_the_safe_side(monkeypatch):
    model, members, x = beam(count=8), np.repeat(np.arange(8), 385), np.tile(np.linspace(0, 6, 385), 8)
    spans = [replace(load, case=load.member) for load in model.member_loads]
    alone = rz.analyze(replace(model, cases=(), combinations=(), member_loads=spans)).states
    parts = np.array([alone.at(k, members, x, 1)["Mz"] for k in range(8)])
    monkeypatch.setattr(patterns, "_STEPS", 2)
    monkeypatch.setattr(procedure, "_BLOCK", 12)
    results = rz.analyze(model)
    high, low = results.outcomes.at(results.place["L"], "Mz", members, x)
    excess = np.array([high - np.maximum(parts, 0).sum(axis=0), np.minimum(parts, 0).sum(axis=0) - low])
    assert excess.min() > -1e-10
    assert 1e-6 < excess.max() < 3e-4 * np.abs(low).max()
    assert excess.reshape(2, 8, 385)[..., ::6] == approx(0, abs=1e-10)


def test_a_patterned_and_a_moving_case_are_alternatives_of_a_family():
    """Two spans: wL²/8 over the middle support with both loaded, and PL/(6√3) from one axle."""
    model = replace(
        beam(count=2),
        cases=[rz.Case("L", pattern="yes", family="Q"), rz.Case("V", family="Q")],
        combinations=[rz.Combination("U", {"Q": 1.5}, plus_minus=["Q"])],
    )
    path = [member.name for member in model.members]
    model = replace(model, vehicles=[rz.Axle("one", 0, 100)], moving_loads=[rz.MovingLoad("V", path, "one")])
    results = rz.analyze(model)
    for case, moment in (("L", 12 * 6**2 / 8), ("V", 100 * 6 / (6 * 3**0.5))):
        for sign, bounds in (("+", (0, -1.5 * moment)), ("-", (1.5 * moment, 0))):
            found = [results.along(path[0], 6, f"U ({sign}{case})", bound=bound)["Mz"] for bound in ("max", "min")]
            assert found == approx(bounds, abs=1e-8)


def frame(**tables):
    """Two bays of 5 by 4 on six columns, with a rigid floor."""
    plan = [(f"{'ABC'[i]}{j + 1}", 5.0 * i, 4.0 * j) for i in range(3) for j in range(2)]
    nodes = [rz.Node(name + "0" * (not z), x, y, z) for name, x, y in plan for z in (0.0, 3.0)]
    ends = [*((f"{name}0", name) for name, *_ in plan), *(pair.split("-") for pair in _BEAMS.split())]
    members = [rz.Member(a + b, a, b, CONCRETE, SECTION) for a, b in ends]
    supports = [rz.Support(f"{name}0", "fixed") for name, *_ in plan]
    return rz.Model(
        rz.Project("space frame", "kN", "m"),
        nodes,
        members,
        supports,
        floors=[rz.Floor("1", 3.0, x=5.0, y=2.0)],
        **tables,
    )


_BEAMS = "A1-B1 B1-C1 A2-B2 B2-C2 A1-A2 B1-B2 C1-C2"


def test_rows_on_one_panel_act_together_and_a_floor_s_load_is_a_part():
    left, right = ("A1", "B1", "B2", "A2"), ("B1", "C1", "C2", "B2")
    rows = [rz.AreaLoad(-4.0, levels=[3.0], case="L"), rz.AreaLoad(3.0, nodes=right[::-1], case="L")]
    push = rz.FloorLoad("1", case="L", FX=10, MZ=4)
    results = rz.analyze(frame(cases=[rz.Case("L", pattern="yes")], area_loads=rows, floor_loads=[push]))
    assert [part.kind for part in results.model.parts["L"]] == ["panel", "panel", "floor"]
    rows = [rz.AreaLoad(-4.0, nodes=left, case="a"), rz.AreaLoad(-1.0, nodes=right, case="b")]
    alone = rz.analyze(frame(area_loads=rows, floor_loads=[replace(push, case="c")]))
    for node, force in product(("A10", "B20", "C10"), ("FZ", "FX", "MY")):
        values = np.array([alone.reaction(node, case)[force] for case in "abc"])
        assert bounds(results, node, force=force) == approx([values.clip(0).sum(), values.clip(None, 0).sum()])


def test_in_second_order_the_linear_range_is_added():
    tables = {
        "cases": [rz.Case("D"), rz.Case("L", pattern="yes")],
        "node_loads": [rz.NodeLoad("B1", case="D", FZ=-4000, FY=30)],
        "area_loads": [rz.AreaLoad(-4.0, levels=[3.0], case="L")],
        "combinations": [rz.Combination("U", {"D": 1.0, "L": 1.5})],
    }
    model = frame(**tables)
    results = rz.analyze(replace(model, project=replace(model.project, analysis="second order")))
    linear, dead = rz.analyze(model), results.reaction("B10", "U (L = 0)")["MX"]
    assert dead != approx(linear.reaction("B10", "D")["MX"], rel=1e-3)
    assert bounds(results, "B10", "U", "MX") == approx([dead + 1.5 * b for b in bounds(linear, "B10", "L", "MX")])
    assert "linear_pattern" in [problem.code for problem in results.warnings]
