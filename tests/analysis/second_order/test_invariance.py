"""What must hold in second order and buckling, on random models that mix all features."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import rigidez as rz
from tests.analysis import changes
from tests.analysis.random_models import random_model
from tests.analysis.second_order.columns import asking, checked
from tests.analysis.small_models import bar

ALL = [("plane frame", 1), ("plane frame", 3), ("space frame", 4), ("space truss", 7)]


@cache
def loaded(structure, seed):
    """Weightless, and pushed along its members to about 0.3 of its buckling load."""
    model = random_model(structure, seed)

    def unslid(member):
        ends = {end: set(getattr(member, end)) - {"fy", "fz"} for end in ("release_start", "release_end")}
        springs = [spring for spring in member.joint_springs if spring.component not in ("fy", "fz")]
        return replace(member, joint_springs=springs, **{end: sorted(kept) for end, kept in ends.items()})

    members, dice = [unslid(member) for member in model.members], np.random.default_rng(seed)
    pushes = []
    for member in members:
        force = dice.uniform(-0.5, 1.0)
        pushes.append(rz.MemberLoad(member.name, "point", force, "X", axes="local", start=0.0, case="P"))
        pushes.append(replace(pushes[-1], value=-force, start=model.length(member) * dice.choice([0.8, 1.0])))
    cases = [*(replace(case, self_weight=0.0) for case in model.cases), rz.Case("P")]
    model = replace(model, members=members, cases=cases, member_loads=[*model.member_loads, *pushes])
    alone = replace(model, combinations=[rz.Combination("U", {"P": 1.0})])
    factor = min([*rz.analyze(asking(alone, False, 1)).buckling_factors(), 1e6])
    return replace(model, combinations=[rz.Combination("U", model.combinations[0].factors | {"P": 0.3 * factor})])


def assert_close(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=1e-5 * np.abs(expected).max(initial=0.0) + 1e-12)


def assert_same(new, old, R=None):
    turn, nodes = np.kron(np.eye(2), np.eye(3) if R is None else R), old.model.nodes
    for table in ("displacements", "reactions"):
        assert_close(changes.by_name(new, table, nodes)[-1] @ turn, changes.by_name(old, table, nodes)[-1])
    if old.buckling:
        assert new.buckling_factors() == pytest.approx(old.buckling_factors(), rel=1e-3)


@pytest.mark.parametrize(("structure", "seed"), ALL)
def test_turning_reordering_and_splitting_change_nothing(structure, seed):
    model, dice = loaded(structure, seed), np.random.default_rng(seed)
    old = checked(model, modes=2)
    axis = (1, 1, 1) if structure.startswith("space") else (0, 0, 1)
    R = Rotation.from_rotvec(dice.uniform(-3, 3, 3) * axis).as_matrix()
    assert_same(checked(changes.renumbered(changes.reversed_members(changes.turned(model, R))), modes=2), old, R)
    if frames := [member for member in model.members if model.member_type(member) == "frame"]:
        member = frames[dice.integers(len(frames))]
        x = dice.uniform(0.3, 0.7) * model.length(member)
        assert_same(new := checked(changes.split(model, member, x), modes=2), old)
        forces = [name for name in old.states.quantities if name[0] != "d"]
        assert_close([old.along(member.name, x)[n] for n in forces], [new.along("rest", 0.0)[n] for n in forces])
        for name in ("Mz", "dy"):
            parts = [new.extreme(part, name) for part in (member.name, "rest")]
            found = max(part["max"] for part in parts), min(part["min"] for part in parts)
            assert_close([old.extreme(member.name, name)[end] for end in ("max", "min")], found)


@pytest.mark.parametrize(("structure", "seed"), ALL[::2])
def test_small_loads_give_the_linear_result(structure, seed):
    model = loaded(structure, seed)
    small = {case: 1e-6 * factor for case, factor in model.combinations[0].factors.items()}
    model = replace(model, combinations=[rz.Combination("U", small)])
    new, old = checked(model), rz.analyze(model)
    assert_same(new, old)
    assert_close(new.states.end_forces[-1], old.states.end_forces[-1])


def tower(seed):
    """Two pin-jointed storeys on rigid floors, cross-braced on all sides with ties, on springs that can lift off."""
    dice, corners = np.random.default_rng(seed), [(0.0, 0.0), (5.0, 0.0), (5.0, 4.0), (0.0, 4.0)]
    nodes = [rz.Node(f"{i}-{j}", x, y, 3.0 * j) for j in range(3) for i, (x, y) in enumerate(corners)]
    members, loads = [], [rz.FloorLoad("2", case="W", FX=dice.uniform(-9, 9), FY=dice.uniform(-9, 9))]
    for i, j in np.ndindex(4, 2):
        members.append(bar(f"C{i}{j}", f"{i}-{j}", f"{i}-{j + 1}", type="truss"))
        for a, b in ((i, (i + 1) % 4), ((i + 1) % 4, i)):
            tie = {"type": "spring", "stiffness": dice.uniform(5e3, 2e4), "acts": "tension only"}
            members.append(rz.Member(f"X{a}{b}{j}", f"{a}-{j}", f"{b}-{j + 1}", **tie))
    return rz.Model(
        rz.Project("space frame", "kN", "m"),
        nodes,
        members,
        [rz.Support(f"{i}-0", held=("UX", "UY"), KZ=1e5, one_way="UZ+") for i in range(4)],
        node_loads=[rz.NodeLoad(node.name, case="G", FZ=-dice.uniform(100, 200)) for node in nodes[4:]],
        floors=[rz.Floor(str(j), 3.0 * j, 2.5, 2.0) for j in (1, 2)],
        floor_loads=loads,
        combinations=[rz.Combination("G1", {"G": 1.0}), rz.Combination("U", {"G": 1.0, "W": 1.0})],
    )


@pytest.mark.parametrize("seed", range(2))
def test_the_one_way_state_in_second_order_is_sound_and_depends_on_no_order(seed):
    old, new = (checked(model, modes=1) for model in (tower(seed), changes.renumbered(tower(seed))))
    assert old.one_way.forces.min() > -1e-6
    assert np.abs(old.one_way.forces[old.one_way.gaps > 0]).max() < 1e-6
    assert_close(*(changes.by_name(results, "displacements", old.model.nodes) for results in (new, old)))
    for name in old.names:
        assert sorted(new.slack(name)) == sorted(old.slack(name))
        assert new.buckling_factors(name) == pytest.approx(old.buckling_factors(name))
