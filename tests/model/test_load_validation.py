"""Supports, loads, settlements, cases and combinations."""

from dataclasses import replace

import pytest

from rigidez import Case, Combination, Coordinate, Material, MemberLoad, NodeLoad, Section, Settlement, Support
from tests.model.examples import STEEL, bar, plus, told

SKEW_BAR = bar("space truss", end=(3, 4, 0))


def loaded(model, *load, **cells):
    return plus(bar(model) if isinstance(model, str) else model, member_loads=[MemberLoad("1", *load, **cells)])


def placed(kind, **cells):
    return loaded("plane frame", kind, -1, "Z" if "moment" in kind else "Y", **cells)


def supported(structure, *supports):
    return plus(bar(structure), supports=supports)


def combined(*combinations, cases=("Dead", "Live")):
    return plus(bar(), cases=[Case(name) for name in cases], combinations=combinations)


ACCEPTED = [
    placed("point", start=0),
    placed("point", start=5.000004),
    placed("distributed", start=-1e-9, end=5.000001, end_value=0, axes="projected"),
    placed("point", start=1, end=1, end_value=-1),
    placed("triangular"),
    placed("trapezoidal", start=2.5),
    placed("trapezoidal", start=4, end=4),
    loaded("plane frame", "point", 0, "Z", start=1),
    loaded("plane truss", "moment", 1, "Z", start=1),
    loaded("grid", "distributed", 1, "Y", axes="local"),
    loaded("grid", "distributed moment", 1, "Z", axes="local"),
    loaded("grid", "distributed moment", 1, "X"),
    loaded("grid", "gradient", 1, "Y"),
    loaded(SKEW_BAR, "moment", 1, "Z", start=1),
    loaded(bar("axial", None, None, type="spring", stiffness=1), "misfit", 0.1),
    plus(
        bar("beam"), node_loads=[NodeLoad("B", FX=0, FY=1)], settlements=[Settlement("A", UY=1), Settlement("B", UY=0)]
    ),
    supported("plane frame", Support("B", "roller", angle=-30), Support("B", KX=5, KZ=0, held=("UZ",), angle=330)),
    supported("space truss", Support("B", "roller", angle_x=10, angle_y=20)),
    plus(bar(), combinations=[Combination("U", {"1": 1.4})]),
]


@pytest.mark.parametrize("model", ACCEPTED)
def test_accepted(model):
    assert told(model) == []


MEMBER_LOADS = [
    (placed("point", start=5.001), "load_position.beyond MemberLoad!start:1"),
    (placed("distributed", start=-1), "load_position.beyond MemberLoad!start:1"),
    (placed("distributed", end=6), "load_position.beyond MemberLoad!end:1"),
    (placed("distributed", start=3, end=2), "load_position.reversed MemberLoad!end:1"),
    (placed("distributed", start=5), "load_position.no_extent MemberLoad!start:1"),
    (placed("distributed moment", start=2, end=2), "load_position.no_extent MemberLoad!end:1"),
    (placed("trapezoidal", start=3), "load_position.past_middle MemberLoad!start:1"),
    *((placed(kind), "load_cell.position MemberLoad!start:1") for kind in ("point", "moment", "trapezoidal")),
    (placed("point", start=1, end_value=2), "load_cell.unused MemberLoad!end_value:1"),
    (placed("triangular", end=2), "load_cell.unused MemberLoad!end:1"),
    (placed("temperature", start=2), "load_cell.unused MemberLoad!start:1"),
    (placed("point", start=1, axes="projected"), "load_cell.projected MemberLoad!axes:1"),
    (placed("gradient", axes="projected"), "load_cell.projected MemberLoad!axes:1"),
    (loaded("beam", "distributed", 1), "load_cell.direction MemberLoad!direction:1"),
    (loaded("beam", "distributed", 0, "X", end_value=1), "absent_direction.global MemberLoad!direction:1"),
    (loaded("grid", "distributed", 1, "Y"), "absent_direction.global MemberLoad!direction:1"),
    (loaded("grid", "distributed", 1, "Z", axes="local"), "absent_direction.local MemberLoad!direction:1"),
    (loaded("grid", "moment", 1, "Z", start=1), "absent_direction.global MemberLoad!direction:1"),
    (loaded("plane frame", "moment", 1, "Y", start=1), "absent_direction.global MemberLoad!direction:1"),
    (loaded("grid", "gradient", 1, "Z"), "absent_direction.local MemberLoad!direction:1"),
    (loaded("space frame", "gradient", 1, "X"), "absent_direction.local MemberLoad!direction:1"),
    (loaded("axial", "moment", 1, "X", start=1), "absent_direction.type MemberLoad!type:1"),
    (loaded("beam", "temperature", 1), "absent_direction.type MemberLoad!type:1"),
    (loaded("grid", "misfit", 1), "absent_direction.type MemberLoad!type:1"),
    (loaded(SKEW_BAR, "moment", 1, "Y", start=1), "twisting_load MemberLoad!direction:1"),
    (loaded(SKEW_BAR, "distributed moment", 1, "X", axes="local"), "twisting_load MemberLoad!direction:1"),
    (loaded(bar(material=Material(E=200e6)), "temperature", 1), "missing_property.material Material!alpha:1"),
    (loaded(bar(material=replace(STEEL, alpha=12)), "temperature", 1), "?implausible_alpha Material!alpha:1"),
    (loaded(bar(section=Section(A=1, Iz=1, b=1)), "gradient", 1, "Y"), "missing_property.dimension Section!h:1"),
]
AT_NODES = [
    (plus(bar("plane truss"), node_loads=[NodeLoad("B", MZ=1)]), "absent_direction.column NodeLoad!MZ:1"),
    (plus(bar(), settlements=[Settlement("A", UZ=1)]), "absent_direction.column Settlement!UZ:1"),
    (plus(bar(), settlements=[Settlement("B", UY=1)]), "free_settlement Settlement!UY:1"),
    (
        plus(bar(), supports=[Support("B", KY=1)], settlements=[Settlement("B", UY=1)]),
        "free_settlement Settlement!UY:1",
    ),
    (plus(bar("beam"), coordinates=[Coordinate("a", "B", "UX")]), "absent_direction.coordinate Coordinate!direction:1"),
    (supported("beam", Support("B", KX=1)), "absent_direction.column Support!KX:2"),
    (supported("beam", Support("B", KY=-1)), "negative Support!KY:2"),
    (supported("beam", Support("B", KY=1), Support("B", "roller")), "support.spring_held Support!KY:2"),
    (supported("axial", Support("B", "roller")), "support.roller Support!type:2"),
    (supported("beam", Support("B", "roller", angle=30)), "support.angle Support!angle:2"),
    (supported("grid", Support("B", "roller", angle_y=30)), "support.angle Support!angle_y:2"),
    (supported("plane frame", Support("A", "roller", angle=30)), "support.angles_differ Support!angle:2"),
    (supported("plane truss", Support("B", held=("RZ",))), "?idle_support Support!node:2"),
]
CASES = [
    (plus(combined(), node_loads=[NodeLoad("B", case="Daed")]), "unknown_name.near NodeLoad!case:1"),
    (plus(combined(), node_loads=[NodeLoad("B", case=" ")]), "blank NodeLoad!case:1"),
    (plus(bar(), node_loads=[NodeLoad("B", case=case) for case in "DDd"]), "duplicate_name.case NodeLoad!case:3"),
    (
        combined(*(Combination(name, {"Dead": 1, "Lve": 1}) for name in "UV")),
        "unknown_name.near Combination!factors.Lve:1",
    ),
    (combined(Combination("U", {"Dead": 1, "Live": "1"})), "not_a_number Combination!factors.Live:1"),
    (combined(Combination("dead", {"Dead": 1, "Live": 1})), "duplicate_name.combination Combination!name:1"),
    (combined(Combination("U", {"Dead": 1, "Live": 0})), "?uncombined_case Case!name:2"),
    (combined(Combination("U", {"Dead": 1, "Live": 1}), Combination("V", {})), "?empty_combination Combination!name:2"),
    (
        combined(*(Combination(n, {"D": 1}, group=g) for n, g in ("1U", "2u")), cases="D"),
        "duplicate_name.case Combination!group:2",
    ),
]


@pytest.mark.parametrize(("model", "problem"), MEMBER_LOADS + AT_NODES + CASES)
def test_one_fault_is_one_problem(model, problem):
    assert told(model) == [problem]
