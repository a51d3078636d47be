"""Floors, and the frames and layouts of a building."""

from dataclasses import replace

import pytest

from rigidez import Case, Coordinate, Floor, FloorLoad, Frame, LateralStiffness, Member, Node, NodeLoad
from tests.model.examples import BAR, STEEL, bar, building, plus, told

COLUMN = bar(end=(0, 5, 0))
TYPED_ONLY = replace(building(), nodes=(), members=(), supports=(), frames=[Frame("1", "T")])


def matrix(first, second):
    return building(LateralStiffness("T", "a", row=first), LateralStiffness("T", "b", row=second))


def storeys(*rows):
    return building(*(LateralStiffness("T", *row) for row in rows))


def with_layout(model, layout, top):
    nodes = [Node("p", 0, 0, layout=layout), Node("q", 0, top, layout=layout)]
    return plus(model, nodes=nodes, members=[Member("pq", "p", "q", STEEL, BAR)])


ACCEPTED = [
    building(),
    TYPED_ONLY,
    storeys(("a", 1)),
    matrix({"a": 2, "b": -1}, {"a": -1, "b": 1}),
    matrix({"a": 1, "b": -1}, {"a": -1, "b": 1}),
    building(LateralStiffness("T", "a", row={"a": 2, "b": 0})),
    plus(with_layout(building(), "N", 6), frames=[Frame("4", "N")]),  # over layout M, but in a plane of its own
    plus(COLUMN, floors=[Floor("a", 5.000004)], floor_loads=[FloorLoad("a", FX=1)]),
    plus(bar("space frame", end=(0, 0, 5)), floors=[Floor("a", 5, 0, 0)], floor_loads=[FloorLoad("a", MZ=1)]),
]


@pytest.mark.parametrize("model", ACCEPTED)
def test_accepted(model):
    assert told(model) == []


FLOORS = [
    (plus(bar("plane truss"), floors=[Floor("a", 0), Floor("b", 0)]), "misplaced_sheet.floors Floor!name:1"),
    (plus(COLUMN, floors=[Floor("a", 5), Floor("b", 0)]), "floor.order Floor!level:2"),
    (plus(COLUMN, floors=[Floor("a", 5), Floor("b", 5.000001)]), "floor.order Floor!level:2"),
    (plus(COLUMN, floors=[Floor("a", 5.001)]), "floor.empty Floor!level:1"),
    (plus(bar("space frame", end=(0, 0, 5)), floors=[Floor("a", 5, 0)]), "floor.centre Floor!y:1"),
    (
        plus(COLUMN, floors=[Floor("a", 5)], floor_loads=[FloorLoad("a", FY=1)]),
        "absent_direction.column FloorLoad!FY:1",
    ),
    (plus(COLUMN, floor_loads=[FloorLoad("a"), FloorLoad("b")]), "unknown_name.none FloorLoad!floor:1"),
    (plus(COLUMN, frames=[Frame("1", "M")]), "misplaced_sheet.building Frame!:1"),
    (replace(COLUMN, nodes=[replace(n, layout="M") for n in COLUMN.nodes]), "misplaced_sheet.layout Node!layout:1"),
]
BUILDINGS = [
    (plus(building(), node_loads=[NodeLoad("1", FX=1), NodeLoad("2", FZ=1)]), "building.loads NodeLoad!:1"),
    (plus(building(), coordinates=[Coordinate("a", "1", "UX")]), "building.coordinates Coordinate!:1"),
    (plus(building(), cases=[Case("D", self_weight=1)]), "building.self_weight Case!self_weight:1"),
    (replace(building(), frames=()), "building.no_frames"),
    (replace(building(), floors=(), lateral_stiffness=(), frames=[Frame("1", "M")]), "building.no_floors"),
    (plus(building(), frames=[Frame("4", "X")]), "unknown_name.far Frame!layout:4"),
    (plus(building(), floors=[Floor("c", 9, 0, 0)]), "floor.unreached Floor!level:3"),
    (plus(with_layout(building(), "N", 4), frames=[Frame("4", "N")]), "layout.no_floor Node!layout:4"),
    (with_layout(building(), "T", 3), "layout.both LateralStiffness!layout:1"),
    (with_layout(building(), "N", 3), "?unused_layout Node!layout:4"),
    (storeys(("a", 1), ("b", 0)), "not_positive LateralStiffness!storey_stiffness:2"),
    (storeys(("a", 1), ("a", 2)), "lateral_stiffness.twice LateralStiffness!floor:2"),
    (storeys(("a", None), ("b", 2)), "lateral_stiffness.neither LateralStiffness!storey_stiffness:1"),
    (storeys(("b", 1)), "?skipped_floor LateralStiffness!floor:1"),
    (
        building(LateralStiffness("T", "a", 1, row={"a": 1})),
        "lateral_stiffness.both LateralStiffness!storey_stiffness:1",
    ),
    (
        plus(storeys(("a", 1)), lateral_stiffness=[LateralStiffness("T", "b", row={"b": 1})]),
        "lateral_stiffness.mixed LateralStiffness!storey_stiffness:2",
    ),
    (matrix({"a": 2, "b": -1}, {"b": 1}), "lateral_stiffness.blank LateralStiffness!row.a:2"),
    (matrix({"a": 2, "b": -1}, {"a": 1, "b": 1}), "lateral_stiffness.asymmetric LateralStiffness!row.a:2"),
    (matrix({"a": 2, "b": -3}, {"a": -3, "b": 1}), "lateral_stiffness.indefinite LateralStiffness!row.b:2"),
    (building(LateralStiffness("T", "a", row={"a": 2, "b": -1})), "lateral_stiffness.no_row LateralStiffness!row.b:1"),
    (building(LateralStiffness("T", "a", row={"a": 2, "z": -1})), "unknown_name.far LateralStiffness!row.z:1"),
]


@pytest.mark.parametrize(("model", "problem"), FLOORS + BUILDINGS)
def test_one_fault_is_one_problem(model, problem):
    assert told(model) == [problem]


def test_each_node_and_member_of_a_building_is_in_one_layout():
    model = plus(with_layout(building(), "N", 3), frames=[Frame("4", "N")])
    assert told(plus(model, members=[Member("x", "2", "q", STEEL, BAR)])) == ["layout.crossed Member!end:4"]
    assert told(with_layout(building(), None, 3)) == ["layout.blank Node!layout:4", "layout.blank Node!layout:5"]
