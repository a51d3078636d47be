"""Groups, sections, patterns and planes, in cells and in code."""

from dataclasses import replace

import pytest

import rigidez as rz
from rigidez.workbook import limits
from tests.workbook.books import PORTAL, errors, model_of, portal, refusal, told
from tests.workbook.test_sheets import BUILDING

FORMAT_2 = {"Project": [*PORTAL["Project"], ["Format", 2]]}
GROUPED = FORMAT_2 | {
    "Members!F1": "Group",
    "Members!F2": "left; legs",
    "Members!F3": "roof beams",
    "Members!F4": "legs, right",
}


def loading(text, changes=GROUPED):
    return changes | {
        "Member loads": [["Case", "Member", "Type", "Direction", "Value"], ["D", text, "distributed", "Y", -1]]
    }


def taken(text, changes=GROUPED):
    """The loaded members, and the warnings."""
    model = model_of(portal(loading(text, changes)))
    return [load.member for load in model.member_loads], told(model.problems)


def line(*points, unit="m", names=None):
    """A chain of members through the points."""
    nodes = [rz.Node(str(name), *point) for name, point in zip(names or range(len(points)), points, strict=True)]
    members = [rz.Member(f"m{i}", nodes[i].name, nodes[i + 1].name) for i in range(len(nodes) - 1)]
    return rz.Model(rz.Project("space frame", "kN", unit), nodes, members)


@pytest.mark.parametrize(
    ("text", "members"),
    [
        ("legs", "13"),
        ("roof beams", "2"),
        ("girder; left", "21"),
        ("right, girder", "32"),
        ("legs; column; 1; all; 1 to 3", "132"),
        ("?", "123"),
        ("Y = 3.5", "2"),
        ("y=3,5", "2"),
        ("Y = 350 cm", "2"),
        ("X = 6; X = 0", "31"),
    ],
)
def test_a_cell_and_code_take_the_same_members(text, members):
    assert taken(text) == (list(members), [])
    assert rz.select(model_of(portal(GROUPED)), "members", text) == list(members)


@pytest.mark.parametrize("text", ["X = 6 and Y = 3.5", "x=6 y y=3,5", "Y = 3.5 Y X = 6", "X=6&Y=3.5"])
def test_joined_planes(text):
    assert [load.node for load in model_of(portal(FORMAT_2 | {"Node loads!B2": text})).node_loads] == ["3", "3"]


@pytest.mark.parametrize(
    ("text", "key", "hint"),
    [
        ("P*", "empty_selection.pattern", "P*"),
        ("1; all*", "empty_selection.pattern", "all*"),
        ("Y = 3.4", "empty_selection.off_plane", "Y = 3.5"),
        ("Y = 0", "empty_selection.plane_members", "both ends"),
        ("X = 0 and X = 6", "empty_selection.plane_members", "semicolons"),
        ("Z = 0", "not_a_plane.axis", "X, Y"),
        ("X = 0, Y = 0", "not_a_plane.form", "X = 6"),
        ("Y > 0", "not_a_plane.form", "X = 6"),
        ("Y = 3, 5", "not_a_number", "3, 5"),
        ("Y = 3,500", "ambiguous_number", "3.500"),
        ("Y = 3.5 kN", "wrong_dimension.measure", "kN"),
        ("Legs", "unknown_name.set", "“legs”"),
        ("left right", "unknown_name", "left right"),
        ("legs and X = 0", "unknown_name", "legs and X = 0"),
    ],
)
def test_what_takes_nothing_or_is_unclear_is_refused_at_its_cell(text, key, hint):
    [problem] = refusal(model_of, portal(loading(text)))
    assert problem.place == "Member loads!B2" and key in problem.key and hint in problem.message()
    assert key in refusal(rz.select, model_of(portal(GROUPED)), "members", text)[0].key


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"Members!F3": "Girder"}, "duplicate_name Members!F3"),
        ({"Members!F3": "spare", "Sections!A4": "spare", "Sections!B4": 1}, "duplicate_name Members!F3"),
        ({"Members!F3": "Left"}, "duplicate_name Members!F3"),
        ({"Members!F3": "todas"}, "reserved_group Members!F3"),
        (
            {"Nodes!C2": "zero", "Nodes!C5": "zero", "Supports!A2": "Y = 0"},
            "not_a_number Nodes!C2, not_a_number Nodes!C5",
        ),
    ],
)
def test_refusals(changes, error):
    assert ", ".join(errors(GROUPED | changes)) == error


def test_what_may_have_been_meant_otherwise_gets_a_warning():
    assert taken("2", GROUPED | {"Members!F2": 2}) == (["2"], ["shadowed_group Member loads!B2"])
    assert taken("legs", GROUPED | {"Members!F3": "left legs"}) == (["1", "3"], ["joined_groups Members!F3"])
    moved = GROUPED | {"Nodes!B4": 2, "Nodes!B5": 2}
    assert taken("X = 0; 2", moved) == (["1", "2"], ["name_after_plane Member loads!B2"])
    twin = GROUPED | {"Sections!A4": "col umn", "Sections!B4": 1, "Sections!C4": 1, "Members!E4": "col umn"}
    assert taken("column", twin) == (["1"], ["section_spelling Member loads!B2"])
    leaning = GROUPED | {"Nodes!B4": 0.005, "Nodes!B5": 0.005, "Nodes!C4": 7, "Nodes!C5": 9}
    assert taken("X = 0", leaning) == (["1"], ["off_plane Member loads!B2"])


def test_a_section_takes_the_members_that_override_it_or_have_it_in_segments():
    overridden = FORMAT_2 | {"Members!F1": "A", "Members!F4": 0.02}
    assert taken("column", overridden) == (["1", "3"], [])
    assert rz.select(model_of(portal(overridden)), "members", "column") == ["1", "3"]
    segments = [["Member", "Length", "Section"], [2, 1, "column"], [2, None, "girder"]]
    assert taken("column", FORMAT_2 | {"Segments": segments})[0] == ["1", "3"]
    assert taken("column", FORMAT_2 | {"Segments": segments, "Members!E3": None})[0] == ["1", "2", "3"]


def test_format_1_reads_as_it_did():
    sections = {"Sections!A3": "1 3", "Members!E3": "1 3"}
    assert taken("1 3", sections)[0] == ["1", "3"] and taken("1 3", FORMAT_2 | sections)[0] == ["2"]
    assert taken("all*", {})[0] == taken("3 to 1", {})[0] == ["1", "2", "3"]
    assert errors(loading("1; all", {})) == ["repeated_in_list Member loads!B2"]


def test_a_real_name_goes_first_and_only_two_characters_are_wild():
    names = ["A*", "A1", "a2", "A[1]", "A,1", "A 1", "Z = 0", "A.?"]
    model = line(*((x, 0, 0) for x in range(8)), names=names)
    for name in names:
        assert rz.select(model, "nodes", name) == [name]
    for text, found in {"A?": ["A*", "A1"], "A[*": ["A[1]"], "A,*": ["A,1"], "A ?; a*": ["A 1", "a2"], "*]": ["A[1]"],
                        "a*, *]": ["a2", "A[1]"], "Z = *": ["Z = 0"], "A.*": ["A.?"]}.items():  # fmt: skip
        assert rz.select(model, "nodes", text) == found


def test_planes_allow_for_rounding_wherever_the_site_lies():
    east = 4_512_345.678
    model = line((east, 0, 0), (east, 0, 10 / 3), (east + 6, 0, 3.333), (east + 6, 0, 0.0004), (east + 6, 0, 0.1))
    assert rz.select(model, "members", "Z = 3.333") == rz.select(model, "members", "Z = 3.33333") == ["m1"]
    assert rz.select(model, "nodes", "X = 4 512 351,678 y Z = 0") == ["3"]
    assert rz.select(line((0, 0, 0), (0, 0, 10_000 / 3), unit="mm"), "nodes", "Z = 3333") == ["1"]
    assert rz.select(line((0, 0, 0), (0, 0, 1e-4), (0, 0, 3)), "nodes", "Z = 0") == ["0"]
    with pytest.warns(UserWarning, match="just off"):
        assert rz.select(line((0, 0, 0), (6, 0, 0.002)), "nodes", "Z = 0") == ["0"]


def test_code_may_select_before_there_are_members():
    model = replace(line((0, 0, 0), (0, 0, 3)), members=())
    assert rz.select(model, "nodes", "Z = 3") == ["1"]
    assert told(refusal(rz.select, model, "members", "Z = 3")) == ["empty_selection"]
    with pytest.raises(ValueError, match="nodes"):
        rz.select(model, "floors", "all")


def test_a_plane_goes_through_every_layout_of_a_building():
    sheets = BUILDING | {
        "Nodes": [["Node", "Layout", "X", "Y"], ["a", "P", 0, 0], ["b", "P", 0, 3], ["c", "Q", 0, 0], ["d", "Q", 0, 3]],
        "Members": [["Member", "Start", "End", "E", "A", "I"], [1, "a", "b", 2e7, 1, 1], [2, "c", "d", 2e7, 1, 1]],
        "Supports": [["Node", "Type"], ["Y = 0", "fixed"]],
        "Floors": [["Floor", "Level", "X", "Y"], [1, 3, 0, 0]],
        "Frames": [["Frame", "Layout", "Angle", "X", "Y"], ["A", "P", 0, 0, 0], ["B", "Q", 90, 0, 0]],
    }
    sheets = {name: sheets[name] for name in ("Project", "Nodes", "Members", "Supports", "Floors", "Frames")}
    assert [support.node for support in model_of(sheets).supports] == ["a", "c"]


def test_the_work_is_limited(monkeypatch):
    long = {"Members!A2": "a" * 3000}
    assert errors(loading("*a" * 40 + "*b", GROUPED | long)) == ["empty_selection Member loads!B2"]
    assert errors(loading("*" + "a?" * 16_000, GROUPED | {"Members!A2": "a" * 320_000})) == [
        "too_large Member loads!B2"
    ]
    monkeypatch.setitem(limits.LIMITS, "loads", 7)
    assert errors(GROUPED | {"Node loads!B2": "*", "Node loads!B3": "X = 0"}) == ["too_large Node loads!B3"]


def test_a_profile_goes_by_the_names_typed():
    profiles = FORMAT_2 | {"Members!E2": "HEB 200", "Members!E3": "IPE 300", "Members!E4": "HE200B"}
    assert taken("HEB 200", profiles) == taken("HE200B", profiles) == (["1", "3"], [])


def test_limits_and_the_working_take_the_same_texts():
    changes = {"Limits": [["Check", "Where", "Limit"], ["deflection", "Y = 3.5; left", "L/300"]]}
    model = model_of(portal(GROUPED | changes | {"Project!A5": "Working", "Project!B5": "legs"}))
    assert (model.limits[0].where, model.project.working) == (("2", "1"), ("1", "3"))
