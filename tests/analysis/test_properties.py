"""What must hold for any linear structure, on random models that mix all features."""

import zlib
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import rigidez as rz
from tests.analysis import changes
from tests.analysis.random_models import MEMBER_STRUCTURES, random_model
from tests.fuzzing import TIMES

FRAMES = ["beam", "plane frame", "grid", "space frame"]


def for_random(structures, examples=3):
    """Each property has seeds of its own, so that together they meet many models."""

    def decorate(test):
        first = zlib.crc32(test.__name__.encode())
        cases = [(structure, first + k) for k, structure in enumerate(structures * examples * TIMES)]
        return pytest.mark.parametrize(("structure", "seed"), cases)(test)

    return decorate


def assert_close(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=1e-8 * np.abs(expected).max() + 1e-14)


def assert_same_nodes(new, old, R=None, force=1.0, length=1.0):
    turn, nodes = np.kron(np.eye(2), np.eye(3) if R is None else R), old.model.nodes
    for table, units in (("displacements", (length, 1.0)), ("reactions", (force, force * length))):
        assert_close(
            changes.by_name(new, table, nodes) / np.repeat(units, 3) @ turn, changes.by_name(old, table, nodes)
        )


def assert_same_members(new, old):
    order = [new.model.member_index[member.name] for member in old.model.members]
    for group in (("N", "Vy", "Vz", "T", "My", "Mz"), ("dy", "dz")):
        if names := [name for name in old.states.quantities if name in group]:
            assert_close(
                [(new.states.extremes[name].max[:, order], new.states.extremes[name].min[:, order]) for name in names],
                [(old.states.extremes[name].max, old.states.extremes[name].min) for name in names],
            )


@for_random(MEMBER_STRUCTURES, 8)
def test_equilibrium_and_energy(structure, seed):
    results = rz.analyze(random_model(structure, seed))
    assert max(check.relative for check in results.checks) < 1e-9


@for_random(MEMBER_STRUCTURES)
def test_reciprocity(structure, seed):
    """Betti: case A's loads do the same work on B's displacements as B's loads do on A's."""
    model, dice = random_model(structure, seed), np.random.default_rng(seed)
    loads = dice.uniform(-10, 10, (2, len(model.nodes), len(model.kind.forces)))
    rows = [
        rz.NodeLoad(node.name, case=case, **dict(zip(model.kind.forces, values, strict=True)))
        for case, table in zip("AB", loads.tolist(), strict=True)
        for node, values in zip(model.nodes, table, strict=True)
    ]
    moved = rz.analyze(
        rz.Model(model.project, model.nodes, model.members, model.supports, node_loads=rows)
    ).states.displacements
    assert np.vdot(loads[0], moved[1]) == pytest.approx(np.vdot(loads[1], moved[0]), abs=1e-9 * np.abs(moved).sum())


@for_random(MEMBER_STRUCTURES)
def test_a_combination_is_its_factored_loads_applied_together(structure, seed):
    model = random_model(structure, seed)
    factors = model.combinations[0].factors

    def scaled(row, names):
        return replace(row, case="U", **{name: getattr(row, name) * factors[row.case] for name in names})

    together = replace(
        model,
        cases=[rz.Case("U", self_weight=model.cases[0].self_weight * factors["A"])],
        node_loads=[scaled(row, model.kind.forces) for row in model.node_loads],
        settlements=[scaled(row, model.kind.directions) for row in model.settlements],
        member_loads=[replace(changes.scaled_load(row, factors[row.case]), case="U") for row in model.member_loads],
        combinations=(),
    )
    new, old = rz.analyze(together), rz.analyze(model)
    assert_close(new.states.displacements[0], old.states.displacements[-1])
    assert_close(new.states.end_forces[0], old.states.end_forces[-1])
    for name, found in new.states.extremes.items():
        scale = np.abs([old.states.extremes[name].max, old.states.extremes[name].min]).max()
        np.testing.assert_allclose(found.max[0], old.states.extremes[name].max[-1], rtol=0, atol=1e-8 * scale + 1e-11)


@for_random(MEMBER_STRUCTURES)
def test_renumbering_changes_nothing(structure, seed):
    model = random_model(structure, seed)
    new, old = rz.analyze(changes.renumbered(model)), rz.analyze(model)
    assert_same_nodes(new, old)
    assert_same_members(new, old)


@for_random(MEMBER_STRUCTURES)
def test_reversing_members_changes_nothing(structure, seed):
    model = random_model(structure, seed)
    assert_same_nodes(rz.analyze(changes.reversed_members(model)), rz.analyze(model))


@for_random(["plane truss", "plane frame", "grid", "space truss", "space frame"])
def test_turning_the_structure_turns_its_results(structure, seed):
    model = random_model(structure, seed)
    model = replace(model, cases=[replace(case, self_weight=0.0) for case in model.cases])
    axis = (1, 1, 1) if structure.startswith("space") else (0, 0, 1)
    R = Rotation.from_rotvec(np.random.default_rng(seed).uniform(-3, 3, 3) * axis).as_matrix()
    new, old = rz.analyze(changes.turned(model, R)), rz.analyze(model)
    assert_same_nodes(new, old, R)
    assert_same_members(new, old)


@for_random(MEMBER_STRUCTURES)
def test_changing_units_changes_nothing(structure, seed):
    model = random_model(structure, seed)
    assert_same_nodes(rz.analyze(changes.in_units(model, 1e3, 1e3)), rz.analyze(model), force=1e3, length=1e3)


@for_random(FRAMES, 8)
def test_splitting_a_member_changes_nothing_and_its_new_node_lies_on_the_elastic_curve(structure, seed):
    model, dice = random_model(structure, seed), np.random.default_rng(seed)
    frames = [member for member in model.members if model.member_type(member) == "frame"]
    member = frames[-1 if seed % 2 else dice.integers(len(frames))]
    x = dice.uniform(0.3, 0.7) * model.length(member)
    new, old = rz.analyze(changes.split(model, member, x)), rz.analyze(model)
    assert_same_nodes(new, old)
    moved = changes.by_name(new, "displacements", new.model.nodes[-1:])[-1, 0, :3] @ changes.axes_of(model, member).T
    expected = new.along("rest", 0.0, "U") | {"dy": moved[1], "dz": moved[2]}
    for name, value in old.along(member.name, x, "U").items():
        assert value == pytest.approx(expected[name], rel=1e-7, abs=1e-10 if name[0] == "d" else 1e-6)


@for_random(["plane frame"], 10)
def test_a_plane_frame_is_a_space_frame_held_in_its_plane(structure, seed):
    model = random_model(structure, seed)
    space, R = changes.in_space(model)
    new, old = rz.analyze(space), rz.analyze(model)
    assert_same_nodes(new, old, R)
    assert_same_members(new, old)


@for_random(MEMBER_STRUCTURES)
def test_extremes_are_reached_and_never_exceeded(structure, seed):
    results = rz.analyze(random_model(structure, seed))
    length, column = np.array([results.model.length(m) for m in results.model.members]), len(results.names) - 1
    everyone = np.arange(len(length))
    sampled = results.states.at(column, everyone.repeat(400), np.outer(length, np.linspace(0, 1, 400)).ravel())
    for name, found in results.states.extremes.items():
        values = sampled[name].reshape(-1, 400)
        slack = 1e-9 * np.abs(values).max() + 1e-11
        assert (values.max(axis=1) <= found.max[column] + slack).all()
        assert (values.min(axis=1) >= found.min[column] - slack).all()
        reached = np.max(
            [results.states.at(column, everyone, found.max_at[column], side)[name] for side in (-1, 1)], axis=0
        )
        np.testing.assert_allclose(reached, found.max[column], rtol=0, atol=slack)


@for_random(MEMBER_STRUCTURES)
def test_the_printed_matrices_give_the_answer(structure, seed):
    results = rz.analyze(random_model(structure, seed))
    np.testing.assert_allclose(results.K @ results.q, results.Q, rtol=0, atol=1e-9 * np.abs(results.Q).max(initial=1))
    everyone = np.arange(len(results.model.members))
    steps = [results.working.recovery(everyone, case) for case in range(len(results.model.case_names))]
    factors = [[c.factors.get(case, 0) for case in results.model.case_names] for c in results.model.combinations]
    for i, member in enumerate(results.model.members):
        m = results.member(member.name)
        own = slice(len(m.components))
        by_case = [m.k2 @ m.T23 @ s.p3[i].ravel() + (s.primary + s.rigid)[i, :, own].ravel() for s in steps]
        end_forces = results.states.end_forces[:, i, :, own].reshape(len(results.names), -1)
        np.testing.assert_allclose(
            np.vstack([np.eye(len(steps)), *factors]) @ by_case, end_forces, rtol=1e-8, atol=1e-6
        )


@for_random(FRAMES, 2)
def test_each_load_gives_alone_what_it_gives_beside_the_others(structure, seed):
    """Components that nothing loads are skipped, so a lone load takes other paths than a mix."""
    model = random_model(structure, seed)
    loads = {row.type: row for row in model.member_loads}.values()
    bare = replace(model, cases=(), node_loads=(), settlements=(), combinations=())
    together = rz.analyze(replace(bare, member_loads=[replace(row, case=row.type) for row in loads]))
    for column, row in enumerate(loads):
        alone = rz.analyze(replace(bare, member_loads=[row]))
        np.testing.assert_allclose(alone.states.end_forces[0], together.states.end_forces[column], rtol=1e-8, atol=1e-8)
