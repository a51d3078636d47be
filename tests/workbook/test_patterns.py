"""The column Pattern, from the workbook to all that is written."""

import json
import re

import pytest
from pytest import approx

import rigidez as rz
from rigidez.report.json_file import write_json
from rigidez.workbook.writing import write_model
from tests.analysis.test_earthquakes import portal
from tests.report.results_workbook.books import records, written
from tests.report.test_earthquakes import printed
from tests.workbook.books import model_of, refusal, told

PROJECT = [["Structure", "plane frame"], ["Force unit", "kN"], ["Length unit", "m"], ["Format", 2]]
MEMBER = ["Member", "Start", "End", "E", "A", "Iz", "Group", "Rigid"]


def spans(pattern="yes", groups=(None,) * 3, rigid=None, **sheets):
    """Three of 5, under 18."""
    return {
        "Project": PROJECT,
        "Nodes": [["Node", "X", "Y"], *([name, 5 * i, 0] for i, name in enumerate("ABCD"))],
        "Members": [MEMBER, *([i + 1, *"ABCD"[i : i + 2], 2.5e7, 0.1, 0.003, groups[i], rigid] for i in range(3))],
        "Supports": [["Node", "Type"], ["A; D", "pinned"], ["B; C", "roller"]],
        "Cases": [["Case", "Pattern"], ["L", pattern]],
        "Member loads": [["Case", "Member", "Type", "Direction", "Value"], ["L", "1 to 3", "distributed", "Y", -18]],
    } | {name.replace("_", " "): rows for name, rows in sheets.items()}


@pytest.mark.parametrize(
    ("text", "word"), [("Sí", "yes"), ("x", "yes"), (True, "yes"), ("grupos", "groups"), ("no", None)]
)
def test_the_words(text, word):
    assert model_of(spans(text)).cases[0].pattern == word


@pytest.mark.parametrize("language", ["en", "es"])
def test_it_is_written_and_read_back(language, tmp_path):
    model = model_of(spans("groups", Combinations=[["Combination", "L"], ["U", 1.5]]))
    write_model(model, tmp_path / "book.xlsx", language)
    assert rz.read(tmp_path / "book.xlsx").cases == model.cases


BUILDING = {
    "Project": [["Structure", "building"], *PROJECT[1:]],
    "Cases": [["Case", "Pattern"], ["L", "yes"]],
    "Floors": [["Floor", "Level"], [1, 3]],
}
REFUSED = {
    "one way": spans(Supports=[["Node", "Type", "One way"], ["A", "pinned"], ["B; C; D", "roller", "UY+"]]),
    "buckling": spans(Project=[*PROJECT, ["Buckling modes", 1]]),
    "earthquake": spans(Seismic=[["Case", "Direction", "Coefficient"], ["L", "X", 0.1]], Member_loads=[]),
}


@pytest.mark.parametrize("sheets", REFUSED.values(), ids=REFUSED)
def test_a_refusal_names_the_cell(sheets):
    assert "bad_pattern Cases!B2" in told(refusal(model_of, sheets))


def test_a_building_s_is_refused():
    assert [text for text in told(refusal(model_of, BUILDING)) if "Cases!B" in text]
    model = rz.Model(rz.Project("building", "kN", "m"), cases=[rz.Case("L", pattern="yes")])
    assert "bad_pattern" in [problem.code for problem in model.problems]


def test_a_part_that_cannot_act_alone_is_refused():
    """Between two pins, one rigid member may be too long only if another is too short."""
    loads = [["Case", "Member", "Type", "Value"], ["L", 1, "misfit", 0.002], ["L", 2, "misfit", -0.002]]
    assert rz.analyze(model_of(spans(None, rigid="axial", Member_loads=loads))).names == ("L",)
    model = model_of(spans(rigid="axial", Member_loads=loads))
    assert told(refusal(rz.analyze, model))[0].endswith("Cases!B2")


def test_a_group_that_joins_the_spans_is_warned_of():
    model = model_of(spans("groups", ("one; beams", "two; beams", "three")))
    assert told(model.problems) == ["joined_spans Cases!B2"]
    assert [part.members for part in model.parts["L"]] == [[0, 1], [2]]


def test_the_outputs_say_which_spans_were_loaded(tmp_path):
    """The familiar 0.10125 wL² with the end spans loaded, and −7/60 wL² with those beside the support."""
    model = model_of(spans())
    results = rz.analyze(model)
    write_json(results, tmp_path / "out.json")
    found = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))
    assert (found["cases"], list(found["ranges"])) == ({}, ["L"])
    assert found["envelope"]["reactions"]["B"]["FY"]["max_case"] == "L"
    text = printed(results, tmp_path, detail="full")[1]
    number = re.search(r"Member 1 max M\s?z 2\.250 L (\d) 45\.56\d* 45\.56", text)[1]
    assert f"{number} members 1, 3" in text and f"Pattern {number}: what case L loads" in text
    assert "Every value agrees" in text
    assert "Todos los valores coinciden" in printed(results, tmp_path, detail="summary", language="es")[1]
    book = written(model, tmp_path)
    (row,) = records(book["Member patterns"], Member="1", Quantity="min Mz")
    assert (row["Loaded"], row["Value"], row["Vy [kN]"]) == ("members 1, 2", approx(-52.5), approx(-55.5))
    (row,) = records(book["Support patterns"], Node="A", Quantity="min FY")
    assert (row["Loaded"], row["Value"]) == ("member 2", approx(-4.5))


def test_a_spectrum_s_share_is_set_apart(tmp_path):
    seismic, combinations = (
        [rz.Seismic("E", "X", spectrum="flat")],
        [rz.Combination("U", {"D": 1, "E": 1}, sway_x=0.005)],
    )
    model = portal(seismic=seismic, combinations=combinations, cases=[rz.Case("D", pattern="yes")])
    text = printed(rz.analyze(model), tmp_path, detail="summary")[1]
    assert all(words in text for words in ("Of other ranges", "Every value agrees", "its own horizontal forces"))
