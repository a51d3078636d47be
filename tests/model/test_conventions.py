"""Valid models that were likely typed by other conventions, and their honest twins."""

from dataclasses import replace

import pytest

from rigidez.model import (
    Case,
    JointSpring,
    Material,
    Member,
    MemberLoad,
    Model,
    Node,
    NodeLoad,
    Project,
    Section,
    Support,
)

STEEL = Material("steel", E=2.1e8, nu=0.3, weight=77)
SQUARE = Section("box", shape="box", b=0.15, h=0.15, t=0.006)
IPE = Section("IPE", A=53.8e-4, Iz=8356e-8, Iy=604e-8, J=20e-8)
SWAPPED = replace(IPE, Iz=IPE.Iy, Iy=IPE.Iz)
WEIGHED = [Case("1", self_weight=1)]


def codes(model):
    assert all(problem.message(language) for problem in model.problems for language in ("en", "es"))
    return [problem.code for problem in model.problems]


def cantilever(tip, section=SQUARE, structure="space frame", loads=(), **options):
    nodes, members = [Node("1"), Node("2", *tip)], [Member("a", "1", "2", STEEL, section, **options)]
    return Model(Project(structure, "kN", "m"), nodes, members, [Support("1", "fixed")], member_loads=loads)


def portal(up, section=SQUARE, load=None, **tables):
    points = [(0, 0), (0, 3), (6, 3), (6, 0)]
    nodes = [Node(str(i), x, **{up: height}) for i, (x, height) in enumerate(points)]
    members = [Member(str(i), str(i), str(i + 1), STEEL, section) for i in range(3)]
    loads = [MemberLoad("1", "distributed", -10, load)] if load else []
    supports = [Support("0", "fixed"), Support("3", "fixed")]
    return Model(Project("space frame", "kN", "m"), nodes, members, supports, member_loads=loads, **tables)


def test_a_beam_bent_about_its_weak_axis_is_told_once_for_its_section():
    assert codes(portal("z", SWAPPED)) == ["weak_axis"]
    for structure in ("beam", "plane frame", "grid"):
        assert codes(cantilever((4,), SWAPPED, structure)) == ["weak_axis"]
    assert codes(cantilever((4,), SWAPPED, roll=90)) == codes(cantilever((4,), IPE, roll=90)) == []
    assert codes(cantilever((0, 0, 3), SWAPPED)) == codes(cantilever((4,), replace(SWAPPED, b=0.3, h=0.15))) == []


def test_y_up_is_told_where_it_changes_the_results():
    assert codes(portal("y", load="Y", cases=WEIGHED)) == codes(portal("y", cases=WEIGHED)) == ["y_up"]
    assert codes(portal("y", IPE, load="Y")) == ["y_up"]
    assert codes(portal("y", load="Y")) == []


def test_a_canopy_and_wind_along_y_are_not_y_up():
    assert codes(portal("y", IPE, load="Z", cases=WEIGHED)) == codes(portal("z", IPE, load="Y", cases=WEIGHED)) == []


def test_flags_typed_the_other_way_round_leave_the_loads_on_supports():
    nodes = [Node("1"), Node("2", 4), Node("3", 2, 3)]
    bars = [Member(ends, *ends, STEEL, IPE) for ends in ("12", "23", "13")]
    flags = [Support("2", held="UX"), Support("3", held=("UX", "UY"))]
    truss = Model(Project("plane truss", "kN", "m"), nodes, bars, flags, node_loads=[NodeLoad("3", FY=-60)])
    assert codes(truss) == ["loads_on_supports"]
    assert codes(replace(truss, node_loads=[*truss.node_loads, NodeLoad("1", FY=-1)])) == []
    tops = [Support(node, held=("UX", "UY", "UZ", "RX", "RY", "RZ")) for node in "12"]
    assert codes(replace(portal("z", load="Z"), supports=tops)) == ["loads_on_supports"]


@pytest.mark.parametrize(
    ("force", "length", "E", "weight", "density"),
    [
        ("N", "m", 2e11, 77e3, 7850),
        ("N", "m", 2.1e10, 24e3, 2400),
        ("N", "m", 3e9, 18e3, 1800),
        ("N", "m", 1.1e10, 4200, 420),
        ("N", "mm", 2e5, 7.7e-5, 7.85e-9),
        ("kN", "m", 2e8, 78.5, 7850),
        ("kN", "m", 3e7, 25, 2.5),
        ("tf", "m", 2.2e6, 2.4, 24),
        ("kgf", "cm", 2.1e6, 7.85e-3, 8e-6),
        ("lbf", "in", 29e6, 0.284, 7.34e-4),
        ("kN", "m", 1.5e8, 16, 1.6),
    ],
)
def test_a_density_typed_as_a_weight_is_told_in_any_units(force, length, E, weight, density):
    for typed, expected in ((weight, []), (density, ["implausible_weight"])):
        model = cantilever((4,), structure="plane frame")
        members = [replace(model.members[0], material=Material(E=E, weight=typed))]
        project = Project("plane frame", force, length)
        assert codes(replace(model, project=project, members=members, cases=WEIGHED)) == expected


@pytest.mark.parametrize(
    ("options", "matters"),
    [
        ({"loads": [MemberLoad("a", "distributed", 2, "Y", axes="local")]}, True),
        ({"loads": [MemberLoad("a", "moment", 2, "Z", axes="local", start=1)]}, True),
        ({"release_end": "my"}, True),
        ({"spring_start": 1e4}, True),
        ({"joint_springs": [JointSpring("end", "fy", 1e4)]}, True),
        ({"section": replace(SQUARE, Avy=1e-3)}, True),
        (
            {"loads": [MemberLoad("a", "distributed", 2, "X", axes="local"), MemberLoad("a", "distributed", 2, "Y")]},
            False,
        ),
        ({"release_end": "hinge"}, False),
        ({"spring_start": 1e4, "joint_springs": [JointSpring("start", "my", 1e4)]}, False),
    ],
)
def test_a_leaning_square_column_is_told_where_its_local_axes_matter(options, matters):
    assert codes(cantilever((-0.005, 0, 3), **options)) == ["leaning_column"] * matters
    assert codes(cantilever((0, 0, 3), **options)) == []
