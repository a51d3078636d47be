"""Where nodes and members lie."""

from dataclasses import replace

import numpy as np
import pytest

from rigidez import Member, Model, Node, NodeLoad, Project, Section
from tests.model.examples import BAR, STEEL, bar, plus, told


def branch(x, y, start="A"):
    return plus(bar(), nodes=[Node("C", x, y)], members=[Member("2", start, "C", STEEL, BAR)])


def hanging(x, y):
    return plus(bar(), nodes=[Node("C", x, y), Node("D", x, 2)], members=[Member("2", "C", "D", STEEL, BAR)])


def column(lean, section=BAR):
    return bar("space frame", section=section, end=(0, lean, 5))


CASES = [
    (Model(Project("beam", "kN", "m")), "empty_model.nodes"),
    (replace(bar(), members=()), "empty_model.members"),
    (bar("beam", end=(5, 1, 0)), "absent_direction.column Node!y:2"),
    (bar("grid", end=(5, 0, 1)), "absent_direction.column Node!z:2"),
    (plus(bar(), members=[Member("2", "B", "B", STEEL, BAR)]), "zero_length.same Member!end:2"),
    (plus(bar(), members=[Member("2", "B", "A", STEEL, BAR)]), "?duplicate_member Member!name:2"),
    (plus(bar(), nodes=[Node("C", 1, 1)]), "?unconnected_node.idle Node!name:3"),
    (plus(bar(), nodes=[Node("C", 1, 1)], node_loads=[NodeLoad("C", FX=1)]), "?unconnected_node.used Node!name:3"),
    (hanging(5, 0), "?coincident_nodes Node!name:3"),
    (hanging(5, 4e-6), "?coincident_nodes Node!name:3"),
    (hanging(2, 0), "?node_on_member Node!name:3"),
    (hanging(2, 0.001), "?node_on_member Node!name:3"),
    (column(0.006), "?leaning_column Member!name:1"),
    (column(0.25), "?leaning_column Member!name:1"),
]


@pytest.mark.parametrize(("model", "problem"), CASES)
def test_one_fault_is_one_problem(model, problem):
    assert told(model) == [problem]


@pytest.mark.parametrize(
    "model", [hanging(2, 0.05), hanging(6, 0), column(0.005), column(0.26), column(0.1, Section(shape="circle", d=1))]
)
def test_accepted(model):
    assert told(model) == []


def test_a_length_of_rounding_error_is_zero():
    assert told(branch(5, 0.1 + 0.2 - 0.3, start="B"))[0] == "zero_length.coincident Member!end:2"


def test_a_leaning_column_is_told_its_local_y():
    # Leaning toward +Y by 1 in 50, y lies in the Y-Z plane and points up: (0, −50, 1)/√2501.
    (problem,) = column(0.1).problems
    assert "1 in 50" in problem.message() and "(0, -1, 0.02)" in problem.message()


@pytest.mark.parametrize("side", [8, 20])
def test_every_node_along_a_long_member_is_found_in_a_crowd(side):
    nodes = [Node(f"{i},{j}", i, j) for i, j in np.ndindex(side, side)]
    rows = [Member(f"{i}_{j}", f"{i},{j}", f"{i + 1},{j}", STEEL, BAR) for i, j in np.ndindex(side - 1, side)]
    diagonal = Member("diagonal", "0,0", f"{side - 1},{side - 1}", STEEL, BAR)
    model = Model(Project("plane frame", "kN", "m"), nodes, [*rows, diagonal])
    assert [p.message().split(" but")[0] for p in model.problems] == [
        f"Node {i},{i} lies on member diagonal" for i in range(1, side - 1)
    ]
