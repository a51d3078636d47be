"""The sheet Limits, the column Use and the setting Working."""

import json
from dataclasses import replace

import openpyxl
import pytest
import xlsxwriter

import rigidez as rz
from rigidez.report.json_file import write_json
from rigidez.report.results_workbook import write_results_workbook
from rigidez.workbook.writing import write_model
from tests.analysis.small_models import EI, bar, model, near

INERTIA = 0.2 * 0.4**3 / 12
PROJECT = [["Structure", "plane frame"], ["Force unit", "kN"], ["Length unit", "m"]]
HEADER = ["Check", "Where", "Limit", "Under", "Factor"]
SHEETS = {  # a column 4 high, with an arm 2 long
    "Project": [*PROJECT, ["Format", 2]],
    "Nodes": [["Node", "X", "Y"], ["a", 0, 0], ["b", 0, 4], ["c", 2, 4]],
    "Members": [
        ["Member", "Start", "End", "E", "Shape", "b", "h", "A", "Iz"],
        [1, "a", "b", 3e7, "rectangle", 0.2, 0.4],
        [2, "b", "c", 3e7, None, None, None, 0.1, 1e-3],
    ],
    "Supports": [["Node", "Type"], ["a", "fixed"]],
    "Floors": [["Floor", "Level"], ["roof", 4]],
    "Node loads": [["Case", "Node", "FX", "FY"], ["W", "b", 10], ["D", "c", 0, -5]],
    "Combinations": [["Combination", "Group", "W", "D"], ["U", "ULS", 1.5, 1], ["S", "SLS", 1, 0]],
}
SWAY = 10 * 4**2 / (3 * 3e7 * INERTIA)


@pytest.fixture
def read(tmp_path):
    def read(*limits, **sheets):
        with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
            for title, rows in (SHEETS | ({"Limits": [HEADER, *limits]} if limits else {}) | sheets).items():
                sheet = book.add_worksheet(title)
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return rz.read(tmp_path / "a.xlsx")

    return read


def told(problems):
    assert all(problem.message(language) for problem in problems for language in ("en", "es"))
    return [f"{problem.code} {problem.place}" for problem in problems]


def test_limits_in_any_unit_reach_the_results_the_warnings_and_the_files(read, tmp_path):
    rows = [["drift", "all", "0,5 %", "SLS", 4], ["stress", 1, "10 MPa"], ["deflection", 1, "1 / 250", "S; D"]]
    results = rz.analyze(read(*rows, ["flecha", "1", "20 mm", "W"]))
    stress = (1.5 * 10 * 4 + 5 * 2) * 0.2 / INERTIA + 5 / 0.08
    assert [(row.check, row.where, row.case) for row in results.limits[:2]] == [
        ("drift", "roof", "S"),
        ("stress", "1", "U"),
    ]
    assert [row.value for row in results.limits[:2]] == near([4 * SWAY, stress])
    assert [row.limit for row in results.limits] == near([0.005, 1e4, 4 / 250, 0.02])
    assert results.limits[3].value == near(10 * 4**3 / (9 * 3**0.5 * 3e7 * INERTIA))
    assert told(results.warnings) == ["limit_exceeded Limits!C2", "limit_exceeded Limits!C3"]

    write_json(results, tmp_path / "a.json")
    written = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))
    assert written["limits"][1] == {
        "check": "stress", "where": "1", "case": "U", "value": near(stress), "limit": 1e4, "ratio": near(stress / 1e4)
    }  # fmt: skip
    assert written["cases"]["W"]["storeys"] == {"roof": {"drift": {"X": near(4 * SWAY)}, "shear": {"X": near(10)}}}
    write_results_workbook(results, tmp_path / "b.xlsx", "es")
    row = list(openpyxl.load_workbook(tmp_path / "b.xlsx")["Límites"].values)[2]
    assert row == (
        2,
        "tensión",
        "barra 1, x = 0 m",
        "U",
        1,
        near(stress),
        1e4,
        "kN/m²",
        near(stress / 1e4),
        "NO CUMPLE",
    )


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (["sag", 1, 0.01], "unknown_keyword Limits!A2"),
        (["stress", None, 1e4], "blank_cell Limits!B2"),
        (["stress", "1; 7", 1e4], "unknown_name Limits!B2"),
        (["drift", 1, 0.01], "unknown_name Limits!B2"),
        (["stress", "all", 1e4], "limit Limits!B2"),
        (["stress", 1, None], "blank_cell Limits!C2"),
        (["stress", 1, "L/300"], "limit Limits!C2"),
        (["stress", 1, "20 mm"], "wrong_dimension Limits!C2"),
        (["deflection", 1, "L/"], "not_a_number Limits!C2"),
        (["deflection", 1, "L/1.000"], "limit Limits!C2"),
        (["deflection", 1, "L/0"], "limit Limits!C2"),
        (["deflection", 1, 0], "not_positive Limits!C2"),
        (["drift", "roof", 2], "limit Limits!C2"),
        (["drift", "roof", 0.02, "ELU"], "unknown_name Limits!D2"),
        (["drift", "roof", 0.02, None, -1], "not_positive Limits!E2"),
    ],
)
def test_a_bad_limit_is_refused_at_its_cell(read, row, problem):
    with pytest.raises(rz.ModelError) as caught:
        rz.analyze(read(row))
    assert told(caught.value.problems) == [problem]


def test_a_row_takes_planes_and_every_combination_that_a_name_stands_for(read):
    both = [["Combination", "W", "D"], ["U", "±1", -1]]
    found = read(["stress", "X = 0", 1e4, "U"], ["stress", 1, 1e4, "U (+W)"], Combinations=both)
    rows = rz.analyze(found).limits
    assert [(row.record.where, row.case) for row in rows] == [(("1",), "U (-W)"), (("1",), "U (+W)")]
    assert [row.value for row in rows] == near([moment * 0.2 / INERTIA + 5 / 0.08 for moment in (50, 30)])


def test_a_limit_that_would_pass_for_the_wrong_reason_gets_a_warning(read):
    assert told(read(["deflection", 2, 300]).problems) == ["implausible_limit Limits!C2"]
    ends, limit = [("a", "pinned"), ("b", "roller")], rz.Limit("deflection", "ab", divisor=300)
    truss = model("plane truss", {"a": (0,), "b": (3,)}, [bar("ab")], ends, limits=[limit])
    assert [problem.code for problem in truss.problems] == ["truss_deflection"]


def test_a_buildings_limits_take_every_frame():
    frames = [rz.Frame("A", "k", 0, 0, -2), rz.Frame("B", "k", 0, 0, 2), rz.Frame("C", "k", 90, 0, 0)]
    block = rz.Section(shape="rectangle", b=0.2, h=0.4, Iz=2e-4)
    tables = {"floors": [rz.Floor("1", 3.0, 0, 0)], "floor_loads": [rz.FloorLoad("1", FX=20.0, MZ=-16.0)]}
    limits = [rz.Limit("drift", "1", divisor=500), rz.Limit("stress", "ab", 1e5)]
    built = model("building", {"a": (0, 0), "b": (0, 3)}, [bar("ab", section=block)], [("a", "fixed")], **tables)
    nodes = [replace(node, layout="k") for node in built.nodes]
    drift, stress = rz.analyze(replace(built, nodes=nodes, frames=frames, limits=limits)).limits
    assert (drift.value, stress.value) == near((14 * 3**2 / (3 * EI), 14 * 3 * 0.2 / 2e-4))
    assert (drift.place.text("en"), stress.place.text("en")) == ("storey 1, frame B", "frame B, member ab, x = 0 m")


@pytest.mark.parametrize("language", ["en", "es"])
def test_they_are_written_as_they_are_read(read, tmp_path, language):
    uses = [["Combination", "Use", "W", "D"], ["U", "forces", 1.5, 1], ["S", "both", 1, 0]]
    limits = ["drift", "roof", "H/500", "U; S", 4], ["deflection", "1 to 2", "L/300"], ["stress", 1, 1e4]
    found = read(*limits, Combinations=uses, Project=[*SHEETS["Project"], ["Working", "all"]])
    assert (found.project.working, [c.use for c in found.combinations]) == (("1", "2"), ["forces", None])
    assert found.limits[1] == rz.Limit("deflection", ("1", "2"), divisor=300)
    write_model(found, tmp_path / "b.xlsx", language)
    again = rz.read(tmp_path / "b.xlsx")
    assert (again.limits, again.combinations, again.project.working) == (found.limits, found.combinations, ("1", "2"))


def test_format_1_takes_use_and_working_and_refuses_nothing_for_them(read):
    rows = [
        ["U", "Forces", "Ann", 1, 1],
        ["S", "for the cladding", "Bo", 1],
        ["T", "displacments", "", 1],
        ["later", "forces"],
    ]
    found = read(Project=[*PROJECT, ["Working", 2]], Combinations=[["Combination", "Use", "User", "W", "D"], *rows])
    assert (found.project.working, [c.use for c in found.combinations]) == (("2",), ["forces", None, None])
    assert told(found.problems) == ["passed_over Combinations!B4"]
    loads, factors = [["Case", "Node", "FX"], ["Use", "b", 10]], [["Combination", "Use"], ["U", 1.5]]
    for project in (PROJECT, SHEETS["Project"]):
        found = read(Project=project, Combinations=factors, **{"Node loads": loads})
        assert found.combinations == (rz.Combination("U", {"Use": 1.5}),)
    assert told(read(Project=[*PROJECT, ["Working", "draft"]]).problems) == ["passed_over Project!B4"]
    assert told(read(["drift", "roof", 0.02], Project=PROJECT).problems) == ["later_format Limits!C2"]


def test_format_2_refuses_them_at_their_cells(read):
    with pytest.raises(rz.ModelError) as caught:
        read(
            Project=[*SHEETS["Project"], ["Working", "1; 9"]],
            Combinations=[["Combination", "Use", "W", "D"], ["U", "walls", 1, 1]],
        )
    assert sorted(told(caught.value.problems)) == ["unknown_keyword Combinations!B2", "unknown_name Project!B5"]
