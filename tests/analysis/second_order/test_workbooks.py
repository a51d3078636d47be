"""From the workbook's cells to the files that a run writes."""

import json

import pytest
import xlsxwriter

import rigidez as rz
from rigidez.report.json_file import write_json
from tests.analysis.second_order.columns import EULER, L, refused, strut
from tests.analysis.small_models import A, E, I, near


def book(folder, *settings, structure="plane frame", release=None, times=0.5, format=2):
    required = [["Structure", structure], ["Force unit", "kN"], ["Length unit", "m"]]
    sheets = {
        "Project": [*required, ["Format", format], *settings],
        "Nodes": [["Node", "X", "Y"], ["a", 0, 0], ["b", 0, L]],
        "Members": [["Member", "Start", "End", "E", "A", "Iz", "Release end"], ["ab", "a", "b", E, A, I, release]],
        "Supports": [["Node", "Type"], ["a", "fixed"]],
        "Node loads": [["Case", "Node", "FX", "FY"], ["P", "b", 1.0, -EULER / 4]],
        "Combinations": [["Combination", "P"], ["U1", 0.1], ["U2", times]],
    }
    with xlsxwriter.Workbook(path := folder / "post.xlsx") as workbook:
        for title, rows in sheets.items():
            sheet = workbook.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path


def places(path):
    try:
        problems = rz.analyze(rz.read(path)).warnings
    except rz.ModelError as refusal:
        problems = refusal.problems
    return [(problem.code, problem.sheet, problem.cell) for problem in problems]


def test_the_settings_in_spanish_and_the_json(tmp_path):
    results = rz.analyze(rz.read(book(tmp_path, ["Análisis", "segundo orden"], ["Modos de pandeo", 2])))
    write_json(results, tmp_path / "out.json")
    written = json.loads((tmp_path / "out.json").read_text())
    assert {name: case["iterations"] for name, case in written["cases"].items()} == {"U1": 1, "U2": 1}
    assert [mode["factor"] for mode in written["buckling"]["U2"]] == near([2, 18], 1e-6)
    assert written["buckling"]["U2"][0]["shape"]["b"]["UX"] == near(1)


def test_format_1_warns_and_stays_linear(tmp_path):
    path = book(tmp_path, ["Analysis", "second order"], ["Buckling modes", 2], format=1)
    assert places(path) == [("later_format", "Project", "B5"), ("later_format", "Project", "B6")]
    assert rz.read(path).superposes


@pytest.mark.parametrize("count", [-1, 2.5, 31])
def test_a_count_of_modes_out_of_range(tmp_path, count):
    assert places(book(tmp_path, ["Buckling modes", count])) == [("out_of_range", "Project", "B5")]


@pytest.mark.parametrize("setting", [["Analysis", "second order"], ["Buckling modes", 1]])
def test_other_structures_and_shear_releases_are_refused(tmp_path, setting):
    assert ("second_order", "Project", "B5") in places(book(tmp_path, setting, structure="grid"))
    assert places(book(tmp_path, setting, release="fy")) == [("shear_release", "Members", "G2")]


def test_a_shear_spring_is_refused():
    assert refused(strut(1.0, joint_springs=[rz.JointSpring("end", "fy", 1e3)])).problems[0].code == "shear_release"


def test_a_low_factor_warns_at_its_combination(tmp_path):
    assert places(book(tmp_path, ["Buckling modes", 1], times=1.1)) == [("low_buckling_factor", "Combinations", "A3")]


def test_a_combination_that_buckles_is_refused_at_its_row(tmp_path):
    assert places(book(tmp_path, ["Analysis", "second order"], times=1.1)) == [("buckled", "Combinations", "A3")]
