"""What Masses weighs, against statics by hand; and each of its refusals."""

from dataclasses import replace
from math import sqrt

import numpy as np
import pytest

import rigidez as rz
from rigidez import Case, Floor, Mass, MemberLoad, NodeLoad
from rigidez.workbook.writing import write_model
from tests.analysis.random_models import random_model
from tests.model.examples import bar, building, plus, told
from tests.workbook.books import PORTAL, errors, model_of, portal

CASE = Mass(case="1")


def loaded(*loads, masses=(CASE,), **options):
    tables = {"node_loads": NodeLoad, "member_loads": MemberLoad}
    rows = {table: [load for load in loads if isinstance(load, kind)] for table, kind in tables.items()}
    return plus(bar(**options), masses=masses, **rows)


def blank_centres(*masses):
    return replace(building(), floors=[Floor("a", 3), Floor("b", 6, 2, 2)], masses=masses)


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        (MemberLoad("1", "point", -10, "Y", start=1), (8, 2)),
        (MemberLoad("1", "distributed", 0, "Y", end_value=-6), (5, 10)),
        (MemberLoad("1", "triangular", -4, "Y"), (5, 5)),
        (MemberLoad("1", "trapezoidal", -2, "Y", start=1), (4, 4)),
        (MemberLoad("1", "distributed", -2, "Y", axes="projected"), (4, 4)),
        (MemberLoad("1", "distributed", -2, "Y", axes="local"), (4, 4)),
        (MemberLoad("1", "distributed", -2, "X", axes="local"), (3, 3)),
        (MemberLoad("1", "distributed", -2, "X"), (0, 0)),
        (MemberLoad("1", "moment", -2, "Z", start=1), (0, 0)),
    ],
)
def test_the_lever_rule_takes_the_vertical_part_of_a_load(load, expected):
    assert loaded(load, end=(4, 3, 0)).weights.lumped == pytest.approx(expected)


@pytest.mark.parametrize("structure", ["beam", "plane truss", "plane frame", "grid", "space frame"])
def test_a_case_weighs_what_its_supports_carry(structure):
    for seed in range(3):
        model = replace(random_model(structure, seed), masses=())
        lumped = replace(model, masses=[Mass(case="A")]).weights.lumped
        reactions = rz.analyze(model).balance.reactions[:, 0]
        assert lumped.sum() == pytest.approx(reactions["XYZ".index(model.kind.up)])


def test_a_taper_is_heavier_at_its_deep_end():
    deep, shallow = (rz.Section(shape="rectangle", b=0.2, h=h) for h in (0.8, 0.2))
    model = plus(bar(segments=[rz.Segment(None, deep, shallow)]), cases=[Case("1", self_weight=1)], masses=[CASE])
    assert model.weights.lumped == pytest.approx(77 * 0.2 * 5 / 6 * np.array([2 * 0.8 + 0.2, 0.8 + 2 * 0.2]))


def test_a_part_without_a_place_sits_at_the_centre_of_the_rest():
    model = blank_centres(Mass(30, floor="a", x=0, y=1), Mass(10, floor="a", x=4, y=1), Mass(60, floor="a", radius=2))
    assert told(model) == []
    assert model.centres == ((1, 1), (2, 2))
    assert model.weights.floors[0] == pytest.approx((100, 1, 1, sqrt((30 * 1 + 10 * 9 + 60 * 4) / 100)))
    assert model.weights.floors[1] == (0, 2, 2, 0)


def test_weights_that_cancel_are_accepted():
    down, up = (MemberLoad("1", "distributed", w, "Y", start=0.1, end=4.9) for w in (-0.3, 0.1))
    model = loaded(down, up, up, up, NodeLoad("B", FY=2), masses=[CASE, Mass(2, node="B")])
    assert told(model) == []
    assert model.weights.lumped.tolist() == [0, 0]


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (loaded(masses=[Mass(5)]), "mass_row.none Mass!weight:1"),
        (loaded(masses=[Mass(5, case="1", node="B")]), "mass_row.several Mass!node:1"),
        (loaded(masses=[Mass(5, case="1")]), "mass_row.unused Mass!weight:1"),
        (loaded(masses=[Mass(5, node="B", factor=2)]), "mass_row.unused Mass!factor:1"),
        (loaded(masses=[Mass(5, node="B", radius=2)]), "mass_row.unused Mass!radius:1"),
        (loaded(masses=[Mass(node="B")]), "mass_row.no_weight Mass!weight:1"),
        (loaded(masses=[Mass(-5, node="B")]), "negative Mass!weight:1"),
        (loaded(masses=[Mass(5, node="C")]), "unknown_name.far Mass!node:1"),
        (loaded(masses=[Mass(case="D")]), "unknown_name.far Mass!case:1"),
        (loaded(masses=[Mass(5, floor="a")]), "unknown_name.none Mass!floor:1"),
        (loaded(structure="axial"), "absent_direction.mass Mass!case:1"),
        (loaded(NodeLoad("B", FX=3)), "?weightless_case Mass!case:1"),
        (loaded(NodeLoad("B", FY=3)), "negative_mass.node Mass!case:1"),
        (loaded(NodeLoad("B", FY=-3), masses=[CASE, Mass(case="1", factor=-2)]), "negative_mass.node Mass!factor:2"),
        (loaded(MemberLoad("1", "distributed", -9, "Y", end_value=1)), "negative_mass.member Mass!case:1"),
        (
            loaded(MemberLoad("1", "distributed", -9, "Y"), MemberLoad("1", "point", 1, "Y", start=2)),
            "negative_mass.member Mass!case:1",
        ),
        (
            plus(bar(end=(0, 5, 0)), floors=[Floor("a", 5)], masses=[Mass(5, floor="a", radius=1)]),
            "mass_row.no_plan Mass!radius:1",
        ),
        (plus(building(), masses=[Mass(5, node="1")]), "building.masses Mass!node:1"),
        (plus(building(), masses=[CASE]), "building.masses Mass!case:1"),
        (plus(building(), masses=[Mass(5, floor="a", x=1)]), "mass_row.pair Mass!y:1"),
        (plus(building(), masses=[Mass(5, floor="a", size_y=1)]), "mass_row.pair Mass!size_x:1"),
        (plus(building(), masses=[Mass(5, floor="a", size_x=1, size_y=1, radius=1)]), "mass_row.radius Mass!radius:1"),
        (blank_centres(Mass(5, floor="b")), "floor.massless Floor!x:1"),
        (blank_centres(Mass(5, floor="a")), "?mass_at_origin Floor!x:1"),
        (
            replace(building(), floors=[Floor("a", 3, 2), Floor("b", 6, 2, 2)], masses=[Mass(5, floor="a")]),
            "floor.centre Floor!y:1",
        ),
    ],
)
def test_what_is_refused_or_warned_of(model, expected):
    assert told(model) == [expected]


def with_masses(rows):
    return {"Project": [*PORTAL["Project"], ["Format", 2]], "Masses": rows}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["Case"], ["D"]], [Mass(case="D")]),
        ([["Caso", "Factor"], ["D", "25%"]], [Mass(case="D", factor=0.25)]),
        ([["Node", "Weight [N]"], ["2; 3", 500], ["Total", 1000]], [Mass(0.5, node="2"), Mass(0.5, node="3")]),
        ([["Case", "Nudo", "Peso"], [None, 2, "2 t"], ["D"]], [Mass(19.6133, node="2"), Mass(case="D")]),
    ],
)
def test_the_sheet_reads_and_writes(rows, expected, tmp_path):
    model = model_of(portal(with_masses(rows)))
    assert list(model.masses) == expected
    write_model(model, tmp_path / "model.xlsx", "es")
    assert rz.read(tmp_path / "model.xlsx").masses == model.masses


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["Case", "Node", "Weight"], [None, 2, None]], "mass_row Masses!C2"),
        ([["Case", "Node", "Weight"], [None, None, 5]], "mass_row Masses!C2"),
        ([["Case"], ["the dead load"]], "unknown_name Masses!A2"),
        ([["Node", "Weight"], [2, "3 m"]], "wrong_dimension Masses!B2"),
        ([["Node", "Mass"], [2, 3]], "misspelt_column Masses!B1"),
        ([["D", 1], ["W", 0.5]], "no_header Masses!A1"),
    ],
)
def test_no_row_of_the_sheet_is_lost(rows, expected):
    assert errors(with_masses(rows)) == [expected]
