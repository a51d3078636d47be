"""Storey shears, drifts and stiffnesses, against statics and the closed forms of a shear building."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rigidez import (
    Case,
    Combination,
    Floor,
    FloorLoad,
    Member,
    MemberLoad,
    Model,
    Node,
    NodeLoad,
    Project,
    Support,
    analyze,
)
from tests.analysis.buildings import BAY, COLUMN, CONCRETE, HEIGHT, E, floors, portal, space_box

k = 24 * E * COLUMN.Iz / HEIGHT**3


def shear_building(**tables):
    frame = portal(None, 2, columns={"rigid": "axial"}, beams={"rigid": "bending"})
    return Model(Project("plane frame", "kN", "m"), *frame, floors=floors(2), **tables)


def test_a_shear_building_under_floor_loads():
    loads, twice = [FloorLoad("1", FX=10), FloorLoad("2", FX=25)], [Combination("U", {"1": -2})]
    found = analyze(shear_building(floor_loads=loads, combinations=twice)).storeys
    assert_allclose(found.shears[0], [[35, -70], [25, -50]])
    assert_allclose(found.drift_ratios[0, :, 0], np.array([35, 25]) / k / HEIGHT)
    assert_allclose(found.stiffness, k)
    assert_allclose(found.uniform_stiffness, k)


def test_wind_on_the_columns_adds_up_down_each_storey():
    wind = [MemberLoad(f"Cl{j}", "distributed", 4, "X") for j in (1, 2)]
    found = analyze(shear_building(member_loads=wind)).storeys
    assert_allclose([found.top[0, :, 0], found.shears[0, :, 0]], [[12, 0], [24, 12]])
    assert_allclose(found.stiffness, k)


def test_loads_at_a_floor_are_the_storey_belows_and_those_at_the_base_are_nobodys():
    model = shear_building(
        node_loads=[NodeLoad("r1", FX=1), NodeLoad("l0", FX=1000)],
        member_loads=[
            MemberLoad("Cl1", "point", 2, "X", start=HEIGHT),
            MemberLoad("Cl2", "point", 4, "X", start=0),
            MemberLoad("Cr2", "point", -8, "Y", axes="local", start=1),
            MemberLoad("Bl2", "distributed", 16 / BAY, "X"),
        ],
    )
    found = analyze(model).storeys
    assert_allclose([found.top[0, :, 0], found.shears[0, :, 0]], [[31, 16], [31, 24]])


def test_a_member_that_passes_floors_by_and_a_mast_above_the_roof():
    """A triangular load of 6 at the top of a column 2h tall: a quarter of its 18 lies below h."""
    model = shear_building(
        member_loads=[MemberLoad("Tall", "distributed", 6, "X", end_value=0)], node_loads=[NodeLoad("tip", FX=5)]
    )
    model = replace(
        model,
        nodes=[*model.nodes, Node("foot", -4, 0), Node("head", -4, 2 * HEIGHT), Node("tip", 0, 9)],
        members=[
            *model.members,
            Member("Tall", "head", "foot", CONCRETE, COLUMN),
            Member("Mast", "l2", "tip", CONCRETE, COLUMN),
        ],
        supports=[*model.supports, Support("foot", "fixed")],
    )
    found = analyze(model).storeys
    assert_allclose([found.top[0, :, 0], found.shears[0, :, 0]], [[18.5, 5], [23, 18.5]])


def test_a_spring_at_a_floor_relieves_the_storeys_below():
    model = shear_building(floor_loads=[FloorLoad("2", FX=30)])
    found = analyze(replace(model, supports=[*model.supports, Support("r1", KX=2 * k)])).storeys
    assert_allclose(found.shears[0, :, 0], [10, 30])
    assert_allclose(found.stiffness, k)


def test_a_floor_on_isolators_has_them_for_its_storey():
    model = shear_building(floor_loads=[FloorLoad("2", FX=30)])
    isolators = [Support(node, held=("UY", "RZ"), KX=500) for node in ("l0", "r0")]
    found = analyze(replace(model, supports=isolators, floors=[Floor("Base", 0), *model.floors])).storeys
    assert_allclose(found.heights, [np.nan, HEIGHT, HEIGHT])
    assert_allclose(found.stiffness[0, :, 0], [1000, k, k])


def test_gravity_gives_no_storey_stiffness():
    model = space_box(1, cases=[Case("1")], member_loads=[MemberLoad("Ba1", "distributed", -9, "Z")])
    found = analyze(model).storeys
    assert found.drifts[1].all()
    assert not found.shears.any()
    assert np.isnan(found.stiffness).all()


def test_a_space_frames_shears_and_torques_are_those_in_its_columns():
    centres = [(0.5, -1), (-1, 2)]
    results = analyze(
        space_box(
            2,
            floors=floors(2, centres),
            floor_loads=[FloorLoad("2", FX=20, FY=-7, MZ=11)],
            node_loads=[NodeLoad("b1", FX=3, FY=5, MZ=2, MX=9), NodeLoad("d2", FY=4, FZ=-50)],
            member_loads=[
                MemberLoad("Ca2", "triangular", 6, "Y", start=1),
                MemberLoad("Cc1", "distributed moment", 2, "Z"),
                MemberLoad("Bb1", "trapezoidal", 3, "X", start=1, end=2),
                MemberLoad("Bc2", "moment", 8, "Z", start=2),
            ],
        )
    )
    found = results.storeys
    for j, centre in enumerate(centres):
        for end, sign, expected in (("start", -1, found.shears), ("end", 1, found.top)):
            total = np.zeros(3)
            for corner, node in zip("abcd", results.model.nodes, strict=False):
                f = results.end_force(f"C{corner}{j + 1}", end)  # a column's y is −X, and its z is −Y
                total += -f["fy"], -f["fz"], f["mx"] - (node.x - centre[0]) * f["fz"] + (node.y - centre[1]) * f["fy"]
            assert_allclose(expected[:, j, 0], sign * total, rtol=1e-9)


def test_a_drift_is_measured_along_one_vertical_line():
    """Turning about the axis of a symmetric frame, a point off it drifts by its arm times the storey's twist."""
    model = space_box(2, floors=floors(2, [(0, 0), (1, 2)]), floor_loads=[FloorLoad("2", MZ=40)])
    found = analyze(model).storeys
    twist = found.drifts[2, 1, 0]
    assert twist > 0
    assert found.drifts[:2, 1, 0] == pytest.approx([-2 * twist, twist])


def test_a_space_shear_building_under_equal_loads():
    rigid = analyze(space_box(2, {"rigid": "axial"}, {"rigid": "bending"})).storeys
    torsional = 4 * (k / 2 * BAY**2 / 2 + CONCRETE.shear_modulus * COLUMN.J / HEIGHT)
    assert_allclose(rigid.uniform_stiffness, np.array([[2 * k], [2 * k], [torsional]]).repeat(2, axis=1))
