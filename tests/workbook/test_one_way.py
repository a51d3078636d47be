"""The columns Acts, One way and Sway, from the workbook to all that is written; and the warning bar_buckles."""

import json
from math import pi

import pytest

import rigidez as rz
from rigidez.report.json_file import write_json
from rigidez.report.mechanism import write_mechanism
from rigidez.report.results_workbook import write_results_workbook
from rigidez.workbook.cells import Unusable
from rigidez.workbook.writing import write_model
from tests.report import written
from tests.report.pdf_reading import beyond_margins, page_texts
from tests.workbook.books import model_of, refusal, told

PROJECT = [["Structure", "plane frame"], ["Force unit", "kN"], ["Length unit", "m"], ["Format", 2]]
HEADER = ["Member", "Start", "End", "E", "A", "Iz", "Type", "Acts", "Release start", "Rigid"]


def bay(tie=("truss", "tension only"), way="UY+", sway=0.005, wind=1, **sheets):
    """A pin-jointed bay, 4 by 3, with crossed ties. Node 3 may rest on a spring too."""
    bars = [[name, *name, 2e8, 1e-3, None, "truss"] for name in ("13", "24", "34")]
    return {
        "Project": PROJECT,
        "Nodes": [["Node", "X", "Y"], [1, 0, 0], [2, 4, 0], [3, 0, 3], [4, 4, 3]],
        "Members": [
            HEADER,
            ["a", 1, 4, 2e8, 1e-3, 1e-6, *tie],
            ["b", 2, 3, 2e8, 1e-3, None, "truss", "tension"],
            *bars,
        ],
        "Supports": [["Node", "Type", "KY", "One way"], ["1; 2", "pinned"], [3, None, 1e3, way]],
        "Node loads": [["Case", "Node", "FX", "FY"], ["D", 4, None, -200], ["W", 3, 7]],
        "Combinations": [["Combination", "D", "W", "Sway X"], ["U1", 1, wind, sway], ["U2", 1, -1]],
    } | {name.replace("_", " "): rows for name, rows in sheets.items()}


def solved(sheets):
    return rz.analyze(model_of(sheets))


@pytest.mark.parametrize("text", ["UY-", "-UY", "uy−", "Y-; UY-"])
def test_a_sign_may_come_first_or_last(text):
    assert model_of(bay(way=text)).supports[-1].one_way == ("UY-",)


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_columns_are_written_and_read_back(language, tmp_path):
    model = model_of(bay())
    write_model(model, tmp_path / "a.xlsx", language)
    again = rz.read(tmp_path / "a.xlsx")
    assert (again.members, again.supports, again.combinations) == (model.members, model.supports, model.combinations)


def test_format_1_leaves_them_out_and_says_so():
    sheets = bay(Project=PROJECT[:3], Combinations=[["Combination", "D", "W"], ["U", 1, 1]])
    model = model_of(sheets)
    assert model.superposes and told(model.problems) == ["later_format Members!H1", "later_format Supports!D1"]


SUPPORTS = [["Node", "Type", "One way"], ["1; 2", "pinned", "UY+"]]
LIMITS = [["Check", "Where", "Limit", "Under"], ["stress", "a", 1e6, "W"]]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"tie": ("frame", "tension only")}, "bad_one_way Members!H2"),
        ({"tie": ("truss", "tension only", "fx")}, "bad_one_way Members!H2"),
        ({"tie": ("truss", "cable")}, "unknown_keyword Members!H2"),
        *(({"way": way}, "not_a_way Supports!D3") for way in ("UY", "+UY-", "RZ+", 1, Unusable("error", "#NAME?"))),
        *(({"way": way}, "bad_one_way Supports!D3") for way in ("UX+", "UZ+", "UY+ UY-")),
        ({"Supports": [*SUPPORTS, [2, "roller"]]}, "bad_one_way Supports!C2"),
        ({"sway": 200}, "steep_sway Combinations!D2"),
        ({"Combinations": [["Combination", "D", "W", "Sway Y"], ["U", 1, 1, 0.005]]}, "ignored_option Combinations!D2"),
        ({"Limits": LIMITS}, "limit Limits!D2"),
        ({"Supports": SUPPORTS}, "mechanism Combinations!A2"),
    ],
)
def test_each_refusal_names_its_cell(changes, expected):
    assert told(refusal(solved, bay(**changes))) == [expected]


def test_a_redundant_rigid_tie_is_refused():
    sheets = bay()
    sheets["Members"][1:] = [[*row, *[None] * (9 - len(row)), "axial"] for row in sheets["Members"][1:]]
    assert told(refusal(solved, sheets)) == ["one_way_locked Members!H2", "one_way_locked Members!H3"]


@pytest.mark.parametrize(("structure", "keys"), [("beam", {"no_axial"}), ("building", {"building"})])
def test_structures_that_have_no_one_way_members_or_sway(structure, keys):
    member = rz.Member("m", "a", "b", rz.Material(E=1.0), rz.Section(A=1.0, Iz=1.0), type="truss", acts="tension only")
    combinations = [rz.Combination("U", {"1": 1.0}, sway_x=0.005)]
    model = rz.Model(
        rz.Project(structure, "N", "m"), [rz.Node("a"), rz.Node("b", 1)], [member], combinations=combinations
    )
    assert {"model.ignored_option.sway", *(f"model.bad_one_way.{key}" for key in keys)} <= {
        p.key for p in model.problems
    }


def test_each_warning_names_its_cell():
    assert told(solved(bay(sway=0.5)).warnings) == ["steep_sway Combinations!D2"]
    assert told(solved(bay(sway=None, wind=None)).warnings) == ["free_movement Members!H2"]


def test_overturning_is_drawn(tmp_path):
    with pytest.raises(rz.ModelError) as raised:
        solved(bay(Supports=SUPPORTS))
    write_mechanism(raised.value, tmp_path / "a.pdf", "en")
    assert "Nothing can hold the loads of U1" in page_texts((tmp_path / "a.pdf").read_bytes())[0]


def test_the_json_and_the_results_workbook_hold_the_combinations_alone(tmp_path):
    results = solved(bay(way="UY-"))
    write_json(results, tmp_path / "a.json")
    cases = json.loads((tmp_path / "a.json").read_text())["cases"]
    assert {name: (c["slack"], c["lifted"]) for name, c in cases.items()} == {
        "U1": (["b"], {}),
        "U2": (["a"], {"3": ["UY"]}),
    }
    assert cases["U1"]["members"]["a"]["end"]["fx"] == pytest.approx((7 + 0.005 * 200) / 0.8)
    write_results_workbook(results, tmp_path / "a.xlsx", "en")
    sheets = written.sheets(tmp_path / "a.xlsx")
    assert [(row["Case"], row["Factor of W"], row["Sway X"]) for row in sheets["Cases"]] == [
        ("U1", 1, 0.005),
        ("U2", -1, ""),
    ]
    assert [row["State"] for row in sheets["One-way"]] == ["active", "slack", "active", "slack", "active", "lifted"]


def test_the_report_works_each_combination_and_its_other_routes_agree(tmp_path):
    rz.write_report(
        solved(bay(way="UY-", Floors=[["Floor", "Level"], ["roof", 3]], Members=bay()["Members"][:-1])),
        tmp_path / "a.pdf",
        detail="full",
    )
    text = " ".join(page_texts(pdf := (tmp_path / "a.pdf").read_bytes()))
    for part in ("do not superpose", "U1 = 1 × D + 1 × W; sway 0.005 along X", "Open gaps", "U1 b none U2 a 3 UY"):
        assert part in text
    assert "sums of the cases" not in text and "A DIFFERENT ANSWER" not in text and not beyond_margins(pdf)


def strut(section, load, **options):
    """5 long, in a plane truss."""
    member = rz.Member("s", "a", "b", rz.Material(E=2e8), section, **options)
    nodes, supports = [rz.Node("a"), rz.Node("b", 5)], [rz.Support("a", "pinned"), rz.Support("b", "roller")]
    loads = {"node_loads": [rz.NodeLoad("b", FX=-1)], "combinations": [rz.Combination("U", {"1": load})]}
    return rz.analyze(rz.Model(rz.Project("plane truss", "kN", "m"), nodes, [member], supports, **loads))


@pytest.mark.parametrize(
    ("section", "inertia"),
    [
        (rz.Section(A=0.01, Iz=1e-6), 1e-6),
        (rz.Section(shape="rectangle", b=0.05, h=0.2), 0.2 * 0.05**3 / 12),
        (rz.Section("L70x7"), 17.5e-8),  # EN 10056-1, about v-v
        (rz.Section("L70x7", A=9.4e-4), 17.5e-8),
        (rz.Section("L70x7", A=9.4e-4, Iz=42.3e-8), 17.5e-8),
    ],
)
def test_a_bar_past_its_euler_load_about_the_weakest_axis(section, inertia):
    euler = pi**2 * 2e8 * inertia / 25
    assert [problem.code for problem in strut(section, 1.01 * euler).warnings] == ["bar_buckles"]
    assert strut(section, 0.99 * euler).warnings == strut(section, -2 * euler).warnings == ()


def test_a_bar_whose_inertia_is_unknown_gets_no_warning():
    assert strut(rz.Section("L70x7", A=0.002), 100).warnings == ()


def test_bar_buckles_names_the_row_and_the_combination_in_format_1_too():
    sheets = bay(tie=("truss",), Project=PROJECT[:3], Combinations=[["Combination", "D", "W"], ["U", 1, -40]])
    (problem,) = (problem for problem in solved(sheets).warnings if problem.code == "bar_buckles")
    assert (told([problem]), problem.values["case"]) == (["bar_buckles Members!A2"], "U")
