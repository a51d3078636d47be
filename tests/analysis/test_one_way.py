"""One-way members and supports: the state against its definition, whatever the model and the order of its rows."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.spatial.transform import Rotation

import rigidez as rz
from rigidez.analysis.procedures.factored import gaps
from rigidez.analysis.results.movement import MechanismError
from tests.analysis import changes
from tests.analysis.random_models import random_model
from tests.analysis.test_properties import assert_close, assert_same_members, assert_same_nodes

STEEL = rz.Material(E=2e8, alpha=1e-5, weight=80.0)
ROD, BEAM = rz.Section(A=1e-3), rz.Section(A=0.01, Iz=1e-4)


def project(structure):
    return rz.Project(structure, "kN", "m")


def brute_force(M, r):
    """Over every set of open gaps, the solution of least length; None if there is none."""
    opened = np.array(list(product([0, 1], repeat=len(r))))
    g = np.linalg.pinv(opened[:, :, None] * M * opened[:, None], 1e-10, hermitian=True) @ -r
    s = r + g @ M
    return min(
        g[((g > -1e-9) & (s > -1e-9) & (np.abs(s) * opened < 1e-9)).all(axis=1)], key=np.linalg.norm, default=None
    )


@pytest.mark.parametrize("guesses", [0, 30])
def test_gaps_agree_with_brute_force(guesses, monkeypatch):
    """Small whole numbers make many ties and singular sets. The first guess only saves steps."""
    monkeypatch.setattr(gaps, "_GUESSES", guesses)
    dice, unheld, loose = np.random.default_rng(guesses), 0, 0
    for _ in range(80):
        B = dice.integers(-2, 3, (dice.integers(1, 6), 5)).astype(float)
        M, r = B.T @ B, B.T @ dice.integers(-3, 4, len(B)) + dice.integers(-1, 2, 5) * (dice.random(5) < 0.3)
        expected, stiffness = brute_force(M, r), M.diagonal() + dice.uniform(1, 1e4, 5)
        if expected is None:
            unheld += 1
            with pytest.raises(gaps.Unheld) as raised:
                gaps.find_gaps(M, r, stiffness, 1e-11)
            way = raised.value.gaps / raised.value.gaps.max()
            assert way.min() >= 0 and r @ way < 0 and np.abs(M @ way).max() < 1e-9
        else:
            found = gaps.find_gaps(M, r, stiffness, 1e-11)
            loose += found.loose.any()
            np.testing.assert_allclose(found.gaps, expected, atol=1e-8)
    assert unheld > 3 and loose > 3


def ties(seed):
    """Two joined nodes, each held by one-way springs at random angles; with their rows of A, stiffnesses and loads."""
    dice = np.random.default_rng(seed)
    angles, k, loads = dice.uniform(0, 2 * np.pi, 6), dice.uniform(1e3, 1e5, 6), dice.uniform(-10, 10, 4)
    senses, A = dice.choice([1, -1], 6), np.zeros((6, 4))
    nodes, members = [rz.Node("0"), rz.Node("1", 9.0)], [rz.Member("link", "0", "1", type="spring", stiffness=2e4)]
    for i, (c, s) in enumerate(zip(np.cos(angles), np.sin(angles), strict=True)):
        nodes.append(rz.Node(f"a{i}", 9.0 * (i % 2) - 3 * c, -3 * s))
        acts = "tension only" if senses[i] > 0 else "compression only"
        members.append(rz.Member(f"t{i}", f"a{i}", str(i % 2), type="spring", stiffness=k[i], acts=acts))
        A[i, 2 * (i % 2) :][:2] = senses[i] * c, senses[i] * s
    rows = [rz.NodeLoad(str(n), FX=loads[2 * n], FY=loads[2 * n + 1]) for n in range(2)]
    supports = [rz.Support(node.name, "pinned") for node in nodes[2:]]
    return rz.Model(project("plane truss"), nodes, members, supports, node_loads=rows), A, k, loads


@pytest.mark.parametrize("seed", range(10))
def test_state_agrees_with_every_state_tried_by_hand(seed):
    (model, A, k, loads), link = ties(seed), np.array([[-1.0, 0, 1, 0]])
    if not linprog(
        np.zeros(7), A_eq=np.vstack([A, link]).T, b_eq=loads, bounds=[(0, None)] * 6 + [(None, None)]
    ).success:
        with pytest.raises(MechanismError):
            rz.analyze(model)
        return
    states = []
    for active in map(np.array, product([False, True], repeat=6)):
        K = A.T @ ((k * active)[:, None] * A) + 2e4 * link.T @ link
        if np.linalg.matrix_rank(K) == 4 and ((A @ (u := np.linalg.solve(K, loads)) > 0) == active).all():
            states.append((u, [f"t{i}" for i in np.flatnonzero(~active)]))
    ((u, slack),), results = states, rz.analyze(model)
    assert results.slack() == slack
    assert_close(results.states.displacements[0, :2].ravel(), u)


def mixed(structure, seed):
    """A random model with every feature, and with one-way bars, springs and supports that it can stand without."""
    model, dice = random_model(structure, seed), random.Random(seed)
    members, loads = list(model.members), list(model.member_loads)
    for i in range(4):
        start, end = (node.name for node in dice.sample(model.nodes, 2))
        options = {"type": "spring", "stiffness": 1e5} if i % 2 else {"type": "truss", "section": rz.Section(A=0.01)}
        acts = dice.choice(["tension only", "compression only"])
        members.append(rz.Member(f"w{i}", start, end, rz.Material(E=2e8, alpha=1e-5, weight=0.0), acts=acts, **options))
        loads.append(
            rz.MemberLoad(
                f"w{i}", "misfit" if i % 2 else "temperature", dice.uniform(-1, 1) * 1e-4 ** (i % 2), case="B"
            )
        )
    *fixed, sprung = model.supports
    ways = [f"U{axis}{dice.choice('+-')}" for axis, k in zip("XYZ", sprung.springs, strict=False) if k]
    supports = [*fixed, replace(sprung, one_way=ways)]
    if not any(member.rigid for member in members):
        last = model.nodes[-2].name
        supports += [rz.Support(last, held="UX", one_way=f"UX{dice.choice('+-')}")] * (last != fixed[-1].node)
    return replace(model, members=members, supports=supports, member_loads=loads)


def without_the_idle(model, slack, lifted):
    """The two-way structure that a state leaves."""

    def support(row):
        gone = lifted.get(row.node, ())
        springs = {f"K{direction[1]}": 0.0 for direction in gone}
        return replace(row, one_way=(), held=[d for d in row.held if d not in gone], **springs)

    return replace(
        model,
        members=[replace(member, acts=None) for member in model.members if member.name not in slack],
        supports=map(support, model.supports),
        member_loads=[load for load in model.member_loads if load.member not in slack],
    )


STRUCTURES = ["axial", "plane truss", "plane frame", "space truss", "space frame"]


@pytest.mark.parametrize(("structure", "seed"), list(product(STRUCTURES, range(2))))
def test_state_is_that_of_the_structure_without_the_idle(structure, seed):
    model = mixed(structure, seed)
    results = rz.analyze(model)
    assert results.names == ("U",) and max(check.relative for check in results.checks) < 1e-9
    linear = rz.analyze(without_the_idle(model, results.slack(), results.lifted()))
    assert_close(results.states.displacements[0], linear.states.displacements[-1])
    assert_close(results.states.reactions[0], linear.states.reactions[-1])

    moved, factor = changes.by_name(linear, "displacements", model.nodes)[-1, :, :3], model.combinations[0].factors["B"]
    for member, load in zip(model.members[-4:], model.member_loads[-4:], strict=True):
        apart = moved[model.node_index[member.end]] - moved[model.node_index[member.start]]
        own = factor * load.value * (1 if load.type == "misfit" else 1e-5 * model.length(member))
        stretch = (changes.axes_of(model, member)[0] @ apart - own) * (1 if member.acts == "tension only" else -1)
        assert (stretch < 0) == (member.name in results.slack())
    reactions = changes.by_name(linear, "reactions", model.nodes)[-1, :, :3]
    for row, way in ((s, way) for s in model.supports for way in s.one_way):
        lifted = way[:2] in results.lifted().get(row.node, ())
        axis = changes.support_axes(row.angle)["XYZ".index(way[1])] * int(f"{way[2]}1")
        assert axis @ (moved if lifted else reactions)[model.node_index[row.node]] > 0


@pytest.mark.parametrize(("structure", "seed"), list(zip(STRUCTURES[1:], range(4, 8), strict=True)))
def test_order_of_rows_and_turning_change_nothing(structure, seed):
    model = mixed(structure, seed)
    model = replace(model, cases=[replace(case, self_weight=0.0) for case in model.cases])
    angles = np.random.default_rng(seed).uniform(-1, 1, 3) * ([1, 1, 1] if "space" in structure else [0, 0, 1])
    old, R = rz.analyze(model), Rotation.from_rotvec(angles).as_matrix()
    for changed, turn in ((changes.renumbered(model), None), (changes.turned(model, R), R)):
        new = rz.analyze(changed)
        assert (sorted(new.slack()), new.lifted()) == (sorted(old.slack()), old.lifted())
        assert_same_nodes(new, old, turn)
        assert_same_members(new, old)


def strut(load, **options):
    """Node b between a spring of 1000 below and a compression-only member, 2 long, above."""
    nodes = [rz.Node("a"), rz.Node("b", 0, 2), rz.Node("c", 0, 4)]
    members = [
        rz.Member("spring", "a", "b", type="spring", stiffness=1000.0),
        rz.Member("strut", "b", "c", STEEL, ROD, acts="compression only", **options),
    ]
    supports = [rz.Support("a", "pinned"), rz.Support("b", held="UX"), rz.Support("c", "pinned")]
    loads = {
        "node_loads": [rz.NodeLoad("b", FY=load)],
        "member_loads": [rz.MemberLoad("strut", "point", -8, "Y", start=0.5)],
    }
    return rz.Model(project("plane truss"), nodes, members, supports, **loads)


@pytest.mark.parametrize("rigid", [(), "axial"])
def test_a_slack_member_passes_its_loads_to_its_nodes_as_if_they_were_held(rigid):
    results = rz.analyze(strut(5.0, rigid=rigid))  # 6 of the 8 reach b
    assert results.slack() == ["strut"]
    assert results.displacement("b")["UY"] == pytest.approx(-1e-3)
    assert results.reaction("c")["FY"] == pytest.approx(2)
    assert rz.analyze(strut(6.5, rigid=rigid)).slack() == []


def test_zero_force_at_zero_gap_is_active():
    results = rz.analyze(strut(6.0))
    assert (results.slack(), results.warnings) == ([], ())


def resting_beam(support=None, rigid=(), **loads):
    nodes = [rz.Node(name, 4.0 * i) for i, name in enumerate("abc")]
    members = [rz.Member(ends, *ends, STEEL, BEAM, rigid=rigid) for ends in ("ab", "bc")]
    supports = [rz.Support(name, one_way="UY+", **(support or {"held": "UY"})) for name in "abc"]
    weight = [rz.MemberLoad(member.name, "distributed", -10, "Y") for member in members]
    return rz.Model(project("beam"), nodes, members, supports, member_loads=weight, **loads)


def test_a_load_right_on_a_one_way_support_may_lift_it():
    loads = [rz.NodeLoad("b", FY=-40), rz.NodeLoad("c", FY=5), rz.NodeLoad("a", FY=-10)]
    results = rz.analyze(replace(resting_beam(node_loads=loads), member_loads=()))
    assert (results.lifted(), results.warnings) == ({"c": ["UY"]}, ())


def test_a_settlement_opens_a_gap():
    results = rz.analyze(resting_beam(settlements=[rz.Settlement("b", UY=-0.05)]))
    assert results.lifted() == {"b": ["UY"]} and results.reaction("b")["FY"] == 0
    assert results.displacement("b")["UY"] == pytest.approx(-5 * 10 * 8**4 / (384 * 2e4))


def test_a_rigid_footing_lifts_off_its_springs_but_cannot_off_redundant_supports():
    loads = {"node_loads": [rz.NodeLoad("b", MZ=280)]}
    results = rz.analyze(resting_beam({"KY": 1e4}, "bending", **loads))
    assert [results.reaction(name)["FY"] for name in "abc"] == pytest.approx([70, 10, 0])
    with pytest.raises(rz.ModelError) as raised:
        rz.analyze(resting_beam(None, "bending", **loads))
    assert {problem.key for problem in raised.value.problems} == {"analysis.one_way_locked.support"}


@pytest.mark.parametrize("stiffness", [1e6, 1e12])
def test_very_stiff_contact_springs_act_as_supports(stiffness):
    results = rz.analyze(resting_beam({"KY": stiffness}, node_loads=[rz.NodeLoad("c", FY=30)]))
    assert [results.reaction(name)["FY"] for name in "abc"] == pytest.approx([30, 20, 0], abs=1e-6)
    assert all(check.passed for check in results.checks)


def test_overturning_is_a_mechanism_with_its_name_and_shape():
    combinations = [rz.Combination("fair", {"1": 1, "M": 0.99}), rz.Combination("gale", {"1": 1, "M": 1.01})]
    with pytest.raises(MechanismError) as raised:
        rz.analyze(resting_beam(node_loads=[rz.NodeLoad("b", case="M", MZ=320)], combinations=combinations))
    (problem,), moved = raised.value.problems, raised.value.movement.nodes
    assert (problem.code, problem.values["case"]) == ("mechanism", "gale")
    assert moved[:, [1, 5]] / moved[0, 5] == pytest.approx(np.array([[0, 1], [4, 1], [8, 1]]), abs=1e-9)


def braced_bay(**loads):
    """Pin-jointed, 4 by 3, with a floor."""
    nodes = [rz.Node(name, x, y) for name, x, y in zip("abcd", (0, 4, 0, 4), (0, 0, 3, 3), strict=True)]
    members = [rz.Member(ends, *ends, STEEL, ROD, type="truss") for ends in ("ac", "bd")]
    members += [rz.Member(ends, *ends, STEEL, ROD, type="truss", acts="tension only") for ends in ("ad", "bc")]
    supports = [rz.Support(name, "pinned") for name in "ab"]
    return rz.Model(project("plane frame"), nodes, members, supports, floors=[rz.Floor("roof", 3)], **loads)


def test_floors_have_each_combination_s_loads_and_the_two_way_stiffness():
    loads = {"floor_loads": [rz.FloorLoad("roof", FX=10)], "combinations": [rz.Combination("U", {"1": -2})]}
    results = rz.analyze(braced_bay(**loads))
    flexibility = (1.25**2 * 5 + 0.75**2 * 3) / 2e5  # with one diagonal, by virtual work
    assert results.slack() == ["ad"]
    assert (results.storeys.top.item(), results.storeys.drifts.item()) == pytest.approx((-20, -20 * flexibility))
    assert results.floors.K.item() == pytest.approx(2 / flexibility)


def test_a_bay_under_gravity_alone_stays_where_its_gaps_are_equal():
    results = rz.analyze(braced_bay(node_loads=[rz.NodeLoad("c", FY=-200)]))
    assert [problem.code for problem in results.warnings] == ["free_movement"]
    assert results.displacement("c")["UX"] == pytest.approx(-0.003 * 0.6 / (2 * 0.8))


@pytest.mark.parametrize("structure", STRUCTURES[1:])
def test_sway_is_the_vertical_loads_turned_sideways(structure):
    model = random_model(structure, 1)
    up, sways = model.kind.up, {"X": 0.01, "Y": -0.02 * ("space" in structure)}
    loads = [load for load in model.member_loads if load.axes == "global" and load.type in ("distributed", "point")]
    loads += [
        rz.MemberLoad("m1", "triangular", -7, up, case="A"),
        rz.MemberLoad("m0", "point", 9, up, case="B", start=1),
    ]
    model = replace(model, cases=[rz.Case(case.name) for case in model.cases], member_loads=loads)
    on_members = [
        replace(changes.scaled_load(load, -sway), direction=axis)
        for load in loads
        for axis, sway in sways.items()
        if load.direction == up and sway
    ]
    on_nodes = [
        rz.NodeLoad(load.node, case=load.case, **{f"F{a}": -s * getattr(load, f"F{up}") for a, s in sways.items()})
        for load in model.node_loads
    ]
    typed = rz.analyze(replace(model, member_loads=loads + on_members, node_loads=[*model.node_loads, *on_nodes]))
    results = rz.analyze(replace(model, combinations=[replace(model.combinations[0], sway_x=0.01, sway_y=sways["Y"])]))
    assert results.names == ("A", "B", "S", "U") and all(check.passed for check in results.checks)
    assert_close(results.states.end_forces[3], typed.states.end_forces[3])
    assert_close(results.states.end_forces[:3], rz.analyze(model).states.end_forces[:3])
