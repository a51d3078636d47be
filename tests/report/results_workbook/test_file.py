"""The file: its formulas, its text, its properties and the CSV files beside it."""

import csv
import re
from dataclasses import replace
from datetime import datetime
from zipfile import ZipFile

import numpy as np
import openpyxl
import pytest
from pytest import approx

import rigidez as rz
from rigidez.analysis.results.checks import Check
from rigidez.model.model import Source
from rigidez.report.results_workbook import tables, write_results_workbook
from rigidez.report.results_workbook.file import rows
from rigidez.report.results_workbook.sheets import equations
from tests.report.results_workbook.books import EI, as_excel_reads, records, simple_beam, springs, written

REFERENCE = re.compile(r"(?:'([^']+)'!)?(\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?)")
FUNCTIONS = {
    "MMULT": np.matmul,
    "SUMPRODUCT": np.sum,
    "SUM": np.sum,
    "MAX": lambda *parts: max(map(np.max, parts)),
    "MIN": np.min,
    "INDEX": lambda cells, row, column: cells[row - 1, column - 1],
}


def calculator(book):
    """Works a cell out from its formula, with the few functions that the workbook uses."""
    known = {}

    def at(sheet, address):
        if (sheet, address) not in known:
            cells = book[sheet][address.replace("$", "")]
            known[sheet, address] = (
                np.array([list(map(value, row)) for row in cells]) if ":" in address else value(cells)
            )
        return known[sheet, address]

    def value(cell):
        if cell.data_type != "f":
            return cell.value
        code = REFERENCE.sub(lambda found: f"at({found[1] or cell.parent.title!r}, {found[2]!r})", cell.value[1:])
        return eval(code, {"at": at, **FUNCTIONS})

    return at


def opened(model, folder, **options):
    write_results_workbook(rz.analyze(model), folder / "a.results.xlsx", "en")
    return openpyxl.load_workbook(folder / "a.results.xlsx", **options)


def test_the_residual_of_a_full_matrix_is_live_and_stored(tmp_path):
    book = opened(simple_beam(), tmp_path)
    stored = openpyxl.load_workbook(tmp_path / "a.results.xlsx", data_only=True)["Residual"]
    assert calculator(book)("Residual", "E3") < 1e-12 > stored["E3"].value
    assert stored["E2"].value == approx(calculator(book)("Residual", "E2"))
    assert all(abs(cell.value) < 1e-12 for row in stored["E6:J7"] for cell in row)
    book["Solution q"]["G3"].value += 0.001
    changed = calculator(book)("Residual", "E6:J7")
    assert changed[:, 2] == approx([0.002 * EI / 5, 0.004 * EI / 5])
    assert np.abs(np.delete(changed, 2, axis=1)).max() < 1e-12


def test_the_residual_of_triplets_is_live_in_the_chosen_case(tmp_path, monkeypatch):
    monkeypatch.setattr(equations, "LARGEST_FULL", 10)
    book = opened(springs(11), tmp_path)
    stored = openpyxl.load_workbook(tmp_path / "a.results.xlsx", data_only=True)["Residual"]
    assert (stored["E18"].value, stored["F18"].value, stored["E3"].value) == (approx(5), 5, "1")
    assert book["Stiffness K"].max_row == 1 + 3 * 11 - 2
    book["Solution q"]["F3"].value += 0.01
    assert calculator(book)("Residual", "E5") < 1e-10
    book["Residual"]["E2"] = 2
    at = calculator(book)
    assert at("Residual", "G8:G11").ravel() == approx([-1, 2, -1, 0], abs=1e-10)
    assert (at("Residual", "E3"), at("Residual", "E4"), at("Residual", "E5")) == ("2", 7, approx(2))


def test_title_block_properties_filters_and_the_same_bytes(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    book = opened(replace(simple_beam(), source=Source("beam.xlsx", "ab" * 32)), tmp_path)
    opening = {row[0]: row[1] for row in book["Summary"].values}
    assert (opening["Source file"], opening["SHA-256"], opening["Date"]) == (
        "beam.xlsx",
        "ab" * 32,
        datetime(2023, 11, 14),
    )
    assert opening["Bending moment"] == "Mz = 32.4 kN·m at member 1, x = 2 m, in U1"
    assert (book.custom_doc_props["Rigidez"].value, book.properties.created) == ("results", datetime(2023, 11, 14))
    sheet = book["Displacements"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet["D2"].number_format) == ("C2", "A1:D13", "0.00000000")
    first = (tmp_path / "a.results.xlsx").read_bytes()
    monkeypatch.setattr(rows, "CHUNK", 7)
    opened(replace(simple_beam(), source=Source("beam.xlsx", "ab" * 32)), tmp_path)
    assert (tmp_path / "a.results.xlsx").read_bytes() == first
    assert {part.date_time for part in ZipFile(tmp_path / "a.results.xlsx").infolist()} == {(1980, 1, 1, 0, 0, 0)}
    assert openpyxl.load_workbook(tmp_path / "a.results.xlsx", read_only=True)["Displacements"].max_row == 13


def test_a_failed_check_is_on_the_opening_sheet(tmp_path):
    results = rz.analyze(simple_beam())
    results.checks.append(Check("joint", "W", 1.0, 0.1, "FY", "node", "B"))
    write_results_workbook(results, tmp_path / "a.xlsx", "en")
    texts = [str(row[1]) for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"].values]
    assert [text[:13] for text in texts if "FAILED" in text] == ["FAILED. The l", "FAILED CHECK:"]


@pytest.mark.parametrize(
    "text", ["=1+1", "https://example.org", "<r><b>&%s{0}a\x01\rb_x0041_</r>", "Ж😀" * 11_000], ids=range(4)
)
def test_users_text_stays_text(text, tmp_path):
    book = opened(simple_beam(name=text, case=text, title=text), tmp_path)
    cells = [book["End forces"]["A2"], book["End forces"]["B2"], book["Solution q"]["E1"], book["Summary"]["A1"]]
    assert all(cell.data_type == "s" and cell.hyperlink is None for cell in cells)
    expected = text if len(text) < 100 else "Ж😀" * 10_922 + "…"
    assert [as_excel_reads(cell.value) for cell in cells[:2]] == [expected] * 2
    assert "_x" in text or [cell.value for cell in cells[2:]] == [expected] * 2


def test_a_case_s_name_is_safe_as_a_formula_s_result(tmp_path, monkeypatch):
    monkeypatch.setattr(equations, "LARGEST_FULL", 1)
    assert opened(simple_beam(case="=a\x01<b>"), tmp_path, data_only=True)["Residual"]["E3"].value == "=a<b>"


def test_a_table_past_the_row_limit_goes_to_a_csv_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MOST_ROWS", 60)
    model = simple_beam(name="-1\n+2", case="=A1;@B1")
    files = write_results_workbook(rz.analyze(model), tmp_path / "v1.2.results.xlsx", "en")
    assert files == [tmp_path / "v1.2.results.stations.csv"]
    with open(files[0], encoding="utf-8-sig", newline="") as file:
        found = records(list(csv.reader(file)), Side="before")
    assert (found[0]["Case"], found[0]["Member"], float(found[0]["Mz [kN·m]"])) == ("'=A1;'@B1", "'-1 +2", approx(12))
    assert "a.results.stations.csv" in written(model, tmp_path)["Along members"][0][0]


def test_a_stiffness_matrix_past_the_limit_leaves_a_stored_residual(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MOST_ROWS", 400)
    book = written(springs(151), tmp_path)
    assert max(abs(row["1"]) for row in records(book["Residual"])) < 1e-10
    lines = (tmp_path / "a.results.stiffness_triplets.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines[1:3] == ["1,1,200.0", "1,2,-100.0"]
