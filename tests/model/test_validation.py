"""Names and kinds of value, and how problems are told: all at once, each once, and never as an exception."""

import pickle
import random
from dataclasses import fields, replace

import numpy as np
import pytest

from rigidez import Material, Member, MemberLoad, Model, Node, NodeLoad, Section, Support
from rigidez.model import Origin
from rigidez.model.records import Record
from rigidez.text import LANGUAGES
from tests.model.examples import BAR, STEEL, bar, plus, told
from tests.samples import buildings, frames, lines


def setting(**settings):
    return replace(bar(), project=replace(bar().project, **settings))


def named(name):
    return plus(bar(), nodes=[Node("C", 5, 5)], members=[Member(name, "B", "C", STEEL, BAR)])


CASES = [
    (setting(structure="plane fram"), "unknown_keyword.near Project!structure:1"),
    (setting(length_unit="yard"), "unknown_keyword.far Project!length_unit:1"),
    (setting(language="fr"), "unknown_keyword.far Project!language:1"),
    (setting(paper="letter"), "unknown_keyword.near Project!paper:1"),
    (setting(digits=11), "out_of_range.digits Project!digits:1"),
    (setting(shear_deformation="no"), "wrong_type.object Project!shear_deformation:1"),
    *((bar(end=(x, 0, 0)), "not_a_number Node!x:2") for x in (float("nan"), True, "5", np.float32("nan"), 5j)),
    *((bar(end=(x, 0, 0)), "out_of_range.large Node!x:2") for x in (float("inf"), -1e31, 10**5000)),
    (bar(end=(None, 0, 0)), "blank Node!x:2"),
    (bar(material="steel"), "wrong_type.object Member!material:1"),
    (bar(release_end=1), "wrong_type.tuple Member!release_end:1"),
    (bar(release_end=("hinged",)), "unknown_keyword.near Member!release_end:1"),
    (plus(bar(), supports=["B"]), "wrong_type.record"),
    (named(2), "wrong_type.text Member!name:2"),
    (named(""), "blank Member!name:2"),
    (named("1"), "duplicate_name.same Member!name:2"),
    (named("1 "), "duplicate_name.case Member!name:2"),
    *((named(name), "reserved_name Member!name:2") for name in ("All", "todas", "1; 4", "1, 1", "3 to 9", "3 a 9")),
    (plus(bar(), nodes=[Node("B", 9, 9)]), "duplicate_name.same Node!name:3"),
    (
        plus(bar(), nodes=[Node("C", 5, 5)], members=[Member("2", "B", "c", STEEL, BAR)]),
        "unknown_name.near Member!end:2",
    ),
    (plus(bar(), supports=[Support("Z", "fixed")]), "unknown_name.far Support!node:2"),
    (plus(bar(), member_loads=[MemberLoad("01", "point", 1, "Y", start=9)]), "unknown_name.near MemberLoad!member:1"),
]


@pytest.mark.parametrize(("model", "problem"), CASES)
def test_one_fault_is_one_problem(model, problem):
    assert told(model) == [problem]


@pytest.mark.parametrize(
    "model", [*map(named, ("1-2", "01", "Wall A", "A to B")), bar(end=(np.int64(5), np.float32(1), 0))]
)
def test_accepted(model):
    assert told(model) == []


def test_every_problem_is_told_at_once_and_errors_come_first():
    model = bar(material=Material(E=200), section=Section(A=-1), roll=10)
    model = plus(model, node_loads=[NodeLoad("b", FZ=1)], member_loads=[MemberLoad("1", "point", 1, "Y", start=6)])
    assert [problem.code for problem in model.problems] == [
        "unknown_name",
        "not_positive",
        "ignored_option",
        "load_position",
        "absent_direction",
        "implausible_modulus",
    ]


def test_the_nearest_of_many_names_is_suggested():
    model = plus(bar(), nodes=[Node(f"Joint {i}", i, 1) for i in range(1000)], supports=[Support("joint 77x", "fixed")])
    assert model.problems[0].message().endswith("Did you mean “Joint 77”?")


def test_one_cell_that_stands_for_many_records_is_not_repeated():
    origin = Origin("Node loads", 2, {"node": "A", "FZ": "D"})
    model = plus(bar(), node_loads=[NodeLoad(node, FZ=1, origin=origin) for node in "AB" * 500])
    assert [problem.place for problem in model.problems] == ["Node loads!D2"]


def test_blank_properties_in_a_members_row_are_each_told_and_rows_come_in_order():
    columns = {"name": "A", "end": "C", "E": "D", "A": "E", "Iz": "F"}
    first = Member("1", "A", "B", origin=Origin("Members", 9, columns))
    second = Member("2", "A", "?", STEEL, BAR, origin=Origin("Members", 10, columns))
    assert [problem.cell for problem in replace(bar(), members=[first, second]).problems] == ["D9", "E9", "F9", "C10"]


def test_a_shared_section_is_refused_once():
    model = bar(section=Section("thin", A=1))
    model = plus(
        model, nodes=[Node("C", 5, 5)], members=[replace(model.members[0], name="2", start="C", rigid=("axial",))]
    )
    assert told(model) == ["missing_property.section Section!Iz:1"]


def test_a_flood_of_one_kind_is_counted_and_hides_no_other():
    model = plus(bar(roll=10), node_loads=[NodeLoad(f"N{i}") for i in range(250)])
    assert [problem.code for problem in model.problems] == ["unknown_name"] * 200 + ["ignored_option", "more_problems"]
    assert model.problems[-1].message().startswith("50 more")


HOSTILE = [
    None,
    True,
    0,
    -1,
    1e-300,
    1e29,
    float("nan"),
    "",
    "1",
    "all",
    (),
    ("mx",),
    (None,),
    [1],
    {"a": None},
    np.ones(2),
    BAR,
    STEEL,
]


def spoilt(value, rng):
    """A copy with one value, at any depth, replaced."""
    if isinstance(value, tuple) and value:
        i = rng.randrange(len(value))
        return (*value[:i], spoilt(value[i], rng), *value[i + 1 :])
    if isinstance(value, Model) or (isinstance(value, Record) and rng.random() < 0.9):
        names = [field.name for field in fields(value) if field.name not in ("origin", "source")]
        name = rng.choice([name for name in names if not isinstance(value, Model) or getattr(value, name) != ()])
        return replace(value, **{name: spoilt(getattr(value, name), rng)})
    return rng.choice(HOSTILE)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "build", [lines.bridge_girder, frames.portico, frames.two_storey_frame, buildings.irregular_building]
)
def test_no_value_makes_it_raise(build):
    rng, sound, refused = random.Random(1), build(), 0
    for _ in range(80):
        problems = pickle.loads(pickle.dumps(spoilt(spoilt(sound, rng), rng).problems))
        assert all(problem.message(language) for problem in problems for language in LANGUAGES)
        refused += any(problem.severity == "error" for problem in problems)
    assert refused > 60
