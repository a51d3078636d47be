"""Modes of vibration: closed forms, what must hold for random models, and each warning and refusal."""

import random
from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pypdfium2
import pytest

import rigidez as rz
from rigidez.analysis.procedures.modal import oscillator_of
from rigidez.analysis.solvers.eigen import Pencil, Unverified
from tests.analysis import changes
from tests.analysis.random_models import MEMBER_STRUCTURES, random_model
from tests.analysis.small_models import EA, EI, A, bar, codes, model, near
from tests.model.examples import building
from tests.workbook.books import PORTAL, errors, model_of, portal, told

G, MU = 9.80665, 78.0 * A / 9.80665
OWN = {"cases": [rz.Case("1", self_weight=1)], "masses": [rz.Mass(case="1")]}
X, Y, Z = np.eye(3)


def asking(given, modes, **settings):
    return replace(given, project=replace(given.project, modes=modes, **settings))


def vibrating(given, modes, **settings):
    results = rz.analyze(asking(given, modes, **settings))
    assert max(results.vibration.checks.worst.values()) < 1e-6
    return results


def oscillator(given, modes):
    """With its modes found only once."""
    results = rz.analyze(given)
    results.model = asking(given, modes)
    return oscillator_of(results)


def beam(left="pinned", right="pinned", structure="beam", **tables):
    supports = [(node, kind) for node, kind in (("a", left), ("b", right)) if kind]
    return model(structure, {"a": (0,), "b": (6,)}, [bar("ab")], supports, **OWN | tables)


def tower(storeys=3, **tables):
    """A cantilever with a floor at each node."""
    points, names = {str(i): (0, 3 * i) for i in range(storeys + 1)}, [str(i + 1) for i in range(storeys)]
    members = [bar(name, str(i), name) for i, name in enumerate(names)]
    floors = [rz.Floor(name, 3.0 * int(name)) for name in names]
    return model("plane frame", points, members, [("0", "fixed")], floors=floors, **OWN | tables)


def with_mass(structure, seed):
    """A random model under its own weight, point and line weights on members, and weights on nodes."""
    given, dice = random_model(structure, seed), random.Random(seed)
    masses = [rz.Mass(dice.uniform(5, 50), node=node.name) for node in given.nodes if dice.random() < 0.7]
    if not given.kind.up:
        return replace(given, masses=masses)
    loads = []
    for member in given.members:
        start, end = sorted(dice.uniform(0, given.length(member)) for _ in range(2))
        on = {"case": "M", "start": start}
        loads.append(rz.MemberLoad(member.name, "point", -dice.uniform(1, 20), given.kind.up, **on))
        loads.append(rz.MemberLoad(member.name, "distributed", -3.0, given.kind.up, end=end, end_value=-7.0, **on))
    cases = [*given.cases, rz.Case("M", self_weight=1.0)]
    loads = [*given.member_loads, *dice.sample(loads, 4)]
    return replace(given, cases=cases, member_loads=loads, masses=[*masses, rz.Mass(case="M")])


def assert_same_modes(new, old, tolerance, force=1.0):
    weight = tolerance * old.model.weights.total
    assert new.periods == pytest.approx(old.periods, rel=tolerance)
    assert new.effective_weights / force == pytest.approx(old.effective_weights, abs=weight)
    assert new.moving * new.model.gravity / force == pytest.approx(old.moving * old.model.gravity, abs=weight)


# What must hold for any structure


@pytest.mark.parametrize(
    ("structure", "mass"),
    [
        ("axial", None),
        ("beam", None),
        ("plane frame", None),
        ("space truss", None),
        ("grid", "lumped"),
        ("space frame", "lateral"),
    ],
)
def test_units_and_numbering_change_nothing(structure, mass):
    given = with_mass(structure, 1)
    old = vibrating(given, 4, mass=mass).vibration
    assert_same_modes(vibrating(changes.renumbered(given), 4, mass=mass).vibration, old, 1e-7)
    masses = [replace(row, weight=row.weight and 1e3 * row.weight) for row in given.masses]
    converted = replace(changes.in_units(given, 1e3, 1e3), masses=masses)
    assert_same_modes(vibrating(converted, 4, mass=mass).vibration, old, 1e-7, force=1e3)


@pytest.mark.parametrize("structure", ["plane frame", "grid"])
def test_splitting_a_member_changes_nothing(structure):
    given = with_mass(structure, 2)
    member = given.members[0]
    old, new = (oscillator(each, 8) for each in (given, changes.split(given, member, 0.45 * given.length(member))))
    assert_same_modes(new.vibration, old.vibration, 1e-3)
    old, new = (np.abs(each.modal_results.states.reactions) for each in (old, new))
    assert (np.abs(new[:, :-1] - old).max(axis=(1, 2)) < 1e-3 * old.max(axis=(1, 2))).all()


@pytest.mark.parametrize("structure", MEMBER_STRUCTURES)
def test_all_the_modes_together_give_the_moving_mass(structure):
    found = vibrating(with_mass(structure, 0), 99, mass=None if "truss" in structure else "lumped").vibration
    assert found.complete
    assert found.participation.T @ found.participation == pytest.approx(found.moving, abs=1e-8 * found.total.max())


@pytest.mark.parametrize("structure", ["beam", "plane truss", "plane frame", "space frame"])
def test_a_mode_is_the_deflection_under_its_own_inertia_forces(structure):
    solved = oscillator(with_mass(structure, 3), 4)
    found, states = solved.vibration, solved.modal_results.states
    size = np.abs(found.u).max()
    assert states.displacements == pytest.approx(found.displacements, abs=1e-7 * size)
    base = states.reactions[:, :, : len(found.axes)].sum(axis=1) / found.values[:, None]
    assert -base == pytest.approx(found.participation[:, found.axes], abs=1e-7 * sqrt(found.total.max()))
    members, lengths = np.arange(len(found.model.members)), states.geometry.members.length
    for column in range(len(found)):
        drawn = found.shapes(slice(None)).translations(column, members, 0.37 * lengths)
        assert states.translations(column, members, 0.37 * lengths) == pytest.approx(drawn, abs=1e-3 * size)


# Closed forms


def test_a_simple_beams_modes_bend_it_as_sines():
    results = oscillator(beam(), 3).modal_results
    for j in (1, 2, 3):
        moment = EI * (j * pi / 6) ** 2 * sqrt(2 / (6 * MU))
        assert results.along("ab", 3 / j, str(j))["Mz"] == pytest.approx(-moment, rel=1e-5)
        assert results.reaction("a", str(j))["FY"] == pytest.approx(-moment * j * pi / 6, rel=1e-5)


def test_a_mode_between_held_nodes_has_its_largest_translation_positive():
    results = oscillator(beam("fixed", "fixed"), 1).modal_results
    assert results.along("ab", 3)["dy"] == pytest.approx(1.58815 / sqrt(6 * MU), rel=1e-5)


def test_a_storeys_shear_holds_the_inertia_at_its_floor_and_above():
    solved = oscillator(tower(masses=[rz.Mass(case="1"), rz.Mass(3, floor="2")]), 4)
    results = solved.modal_results
    in_columns = np.array([[-results.end_force(m, "end", name)["fy"] for name in results.names] for m in "123"])
    assert results.storeys.top[0] == pytest.approx(in_columns, abs=1e-9 * np.abs(in_columns).max())
    found = solved.vibration
    assert results.storeys.shears[0, 0] == pytest.approx(found.values * found.participation[:, 0], abs=1e-4)


def test_a_buildings_frames_carry_its_modes_inertia():
    masses = [rz.Mass(90, floor="a", x=3, y=1, radius=2), rz.Mass(60, floor="b", size_x=4, size_y=4)]
    solved = oscillator(replace(building(), masses=masses), 9)
    found, results = solved.vibration, solved.modal_results
    assert results.floors.displacements == pytest.approx(found.floors)
    assert found.effective_weights.sum(axis=0) == near([150, 150, 0])
    base = [sum(frame.reaction("0", name)["FX"] for frame in results.frames.values()) for name in results.names]
    assert base == pytest.approx(-found.values * found.participation[:, 0])


def test_further_floor_loads_are_solved_on_the_same_structure():
    loads = np.zeros((3, 3, 1))
    loads[0, 2] = 5.0
    results = oscillator_of(rz.analyze(tower())).under(["top"], loads)
    assert results.displacement("3")["UX"] == near(5 * 9**3 / (3 * EI))
    assert results.storeys.top[0, :, 0] == near([5, 5, 5])


def test_equal_periods_are_turned_to_the_axes_and_never_cut():
    round_ = rz.Section(A=A, Iy=1e-4, Iz=1e-4, J=1e-4)
    post = [bar("ab", section=round_, roll=25.0)]
    given = model("space frame", {"a": (0,), "b": (0, 0, 4)}, post, [("a", "fixed")], masses=[rz.Mass(9, node="b")])
    first, second = vibrating(given, 1).modes
    assert first.period == second.period == near(2 * pi * sqrt(9 / G * 4**3 / (3 * 2e8 * 1e-4)))
    assert (first.effective_weight, second.effective_weight) == (
        near({"X": 9, "Y": 0, "Z": 0}),
        near({"X": 0, "Y": 9, "Z": 0}),
    )
    assert [first.shape["b"]["UX"], second.shape["b"]["UY"]] == near([sqrt(G / 9)] * 2)


@pytest.mark.parametrize(("mass", "axial_modes"), [("lumped", 1), ("lateral", 0)])
def test_lateral_mass_has_no_vertical_modes(mass, axial_modes):
    periods = [mode.period for mode in vibrating(tower(1), 5, mass=mass, gravity=10.0).modes]
    stiffness = [3 * EI / 27, *[EA / 3] * axial_modes]
    assert periods == near([2 * pi * sqrt(78 * A * 1.5 / 10 / k) for k in stiffness])


def test_the_moving_mass_leaves_out_what_supports_and_rigid_members_hold():
    sloping = replace(
        beam(structure="plane frame"), supports=[rz.Support("a", "fixed"), rz.Support("b", "roller", angle=30)]
    )
    along = np.array([sqrt(3) / 2, 0.5, 0])
    assert vibrating(sloping, 1, mass="lumped").vibration.moving == near(3 * MU * np.outer(along, along))
    held = replace(beam("fixed", None, "plane frame"), members=[bar("ab", rigid="axial", rigid_start=1.0)])
    assert vibrating(held, 1).vibration.moving == near(np.diag([0, 5 * MU, 0]))


@pytest.mark.parametrize(("directions", "count"), [([Y], 3), ([X], 1)])
def test_without_a_number_there_are_modes_enough_for_nine_tenths_of_the_mass(directions, count):
    """A simple beam's hold 8/(jπ)²: 0.811, 0, 0.090."""
    assert len(oscillator_of(rz.analyze(beam()), directions).vibration) == count


def test_the_search_for_enough_modes_goes_on_past_its_first_try():
    found = oscillator_of(rz.analyze(tower(14)), [X, Y]).vibration
    assert len(found) > 12
    assert found.shares(X)[-1] > found.shares(Y)[-1] >= 0.9 > found.shares(Y)[-2]


def posts(count):
    """Like cantilevers of height 4 with 1 kN on top, and one with 10,000."""
    points = {f"{end}{i}": (i, y) for i in range(count + 1) for end, y in (("a", 0), ("b", 4))}
    members = [bar(str(i), f"a{i}", f"b{i}") for i in range(count + 1)]
    masses = [rz.Mass(1 if i else 1e4, node=f"b{i}") for i in range(count + 1)]
    given = model("plane frame", points, members, [(f"a{i}", "fixed") for i in range(count + 1)], masses=masses)
    return asking(given, None, mass="lateral")


def test_a_set_too_large_to_find_is_refused_and_stops_no_search_that_can_do_without_it():
    results = rz.analyze(posts(610))
    assert oscillator_of(results, [X]).vibration.periods == near([2 * pi * sqrt(1e4 / G * 4**3 / (3 * EI))])
    results.model = asking(results.model, 3)
    with pytest.raises(rz.ModelError, match="From mode 2 on"):
        oscillator_of(results)


def test_a_trial_s_last_set_is_made_whole_where_it_is_needed():
    given = posts(15)
    given = replace(given, masses=[replace(given.masses[0], weight=100), *given.masses[1:]])
    found = oscillator_of(rz.analyze(given), [X]).vibration
    assert found.effective_weights[:, 0] == near([100, 15, *[0] * 14])


# Warnings and refusals


@pytest.mark.parametrize("given", [beam(masses=[]), beam(), beam(masses=[rz.Mass(1, node="a")]), building()])
def test_no_moving_mass_gives_no_modes(given):
    results = vibrating(given, 3, mass="lumped")
    assert (results.modes, told(results.warnings)) == ((), ["no_modes"])


def test_the_report_prints_the_centres_that_the_masses_give(tmp_path):
    post, floors = [bar("ab")], [rz.Floor("roof", 4)]
    masses = [rz.Mass(9, floor="roof", x=1.2345, y=-6.789, radius=1)]
    given = model("space frame", {"a": (0,), "b": (0, 0, 4)}, post, [("a", "fixed")], floors=floors, masses=masses)
    rz.write_report(vibrating(given, 3), tmp_path / "report.pdf", detail="summary")
    text = "".join(page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(tmp_path / "report.pdf"))
    assert "1.2345" in text and "6.789" in text


def test_a_floor_whose_mass_is_a_point_cannot_twist():
    results = vibrating(replace(building(), masses=[rz.Mass(90, floor="a")]), 6)
    assert (len(results.modes), told(results.warnings)) == (2, ["point_floor"])


def test_one_way_members_vibrate_both_ways():
    tie = bar("ab", acts="tension only")
    given = model("axial", {"a": (0,), "b": (2,)}, [tie], [("a", "fixed")], masses=[rz.Mass(G, node="b")])
    results = vibrating(replace(given, node_loads=[rz.NodeLoad("b", FX=1)]), 1)
    assert (results.modes[0].frequency, told(results.warnings)) == (near(sqrt(EA / 2) / (2 * pi)), ["two_way_modes"])


@pytest.mark.parametrize(
    ("spoil", "failed"),
    [
        (lambda values, vectors: (values * [1.01, 1], vectors), {"orthogonality", "residual", "effective_mass"}),
        (lambda values, vectors: (values[:1], vectors[:, :1]), {"effective_mass"}),
    ],
)
def test_wrong_or_missing_modes_fail_their_checks(monkeypatch, spoil, failed):
    verified = Pencil.verified
    monkeypatch.setattr(Pencil, "verified", lambda *given, **named: spoil(*verified(*given, **named)))
    masses = [rz.Mass(90, floor="a"), rz.Mass(1, floor="b")]
    results = rz.analyze(asking(tower(2, masses=[replace(m, floor=f) for m, f in zip(masses, "12", strict=True)]), 2))
    assert told(results.warnings) == ["check_failed"] * len(failed)
    assert {problem.values["check"].key.rpartition(".")[2] for problem in results.warnings} == failed


def test_modes_that_disagree_with_their_count_are_refused(monkeypatch):
    def disagree(*_):
        raise Unverified

    monkeypatch.setattr(Pencil, "verified", disagree)
    with pytest.raises(rz.ModelError) as refusal:
        rz.analyze(model_of(portal(settings(["Modes", 2]))))
    assert told(refusal.value.problems) == ["modes_unverified Project!B5"]


def settings(*rows):
    return {"Project": [*PORTAL["Project"], ["Format", 2], *rows], "Masses": [["Case"], ["D"]]}


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (["Modes", 2.5], "mode_count"),
        (["Modes", -1], "mode_count"),
        (["Modes", 501], "mode_count"),
        (["Modes", "all"], "not_a_number"),
        (["Mass", "heavy"], "unknown_keyword"),
        (["Gravity", 0], "not_positive"),
        (["Gravity", "9.81 m"], "wrong_dimension"),
    ],
)
def test_a_bad_setting_is_refused_at_its_cell(row, expected):
    assert errors(settings(row)) == [f"{expected} Project!B5"]


def test_the_settings_are_read_in_spanish_and_with_units():
    rows = ["Modos", 3], ["Masa", "concentrada"], ["Gravedad", "981 cm/s²"], ["Model", "north wing"]
    project = model_of(portal(settings(*rows))).project
    assert (project.modes, project.mass, project.gravity) == (3, "lumped", 9.81)
    assert told(model_of(portal(settings(["Gravity", 981]))).problems) == ["implausible_gravity Project!B5"]
    assert told(asking(beam(), 1, mass="lateral").problems) == ["absent_direction"]
    assert codes(rz.analyze(beam())) == []
