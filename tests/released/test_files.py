"""The workbooks in files/ still give the results that 0.1.0 wrote beside them. Never write those again."""

import json
from pathlib import Path

import pytest

import rigidez as rz
from rigidez.report.json_file import write_json
from rigidez.report.results_workbook import write_results_workbook
from tests.report.written import differences, leaves, sheets

FILES = Path(__file__).parent / "files"
WORKBOOKS = ("building.xlsx", "canopy.ods", "portico.xlsx", "template.xlsx", "truss.xls")
NOT_RESULTS = ("Summary", "Checks", "Residual", "Resumen", "Comprobaciones", "Residuo")  # dates and round-off


@pytest.fixture(scope="module", params=WORKBOOKS)
def released(request):
    path = FILES / request.param
    return rz.analyze(rz.read(path)), path


def test_it_opens_without_a_warning(released):
    assert [str(problem) for problem in released[0].warnings] == []


def test_the_json_only_gains_keys(released, tmp_path):
    results, path = released
    write_json(results, tmp_path / "now.json")
    old, now = (
        json.loads(file.read_text(encoding="utf-8"))
        for file in (path.with_suffix(".results.json"), tmp_path / "now.json")
    )
    assert not differences(now, old, noise=1e-11)


def test_the_results_workbook_keeps_its_sheets_columns_and_numbers(released, tmp_path):
    results, path = released
    write_results_workbook(results, tmp_path / "now.xlsx", results.model.project.language or "en")
    old, now = sheets(path.with_suffix(".results.xlsx")), sheets(tmp_path / "now.xlsx")
    assert [name for name in now if name in old] == list(old)
    for name in old.keys() - NOT_RESULTS:
        largest = max((abs(value) for _, value in leaves(old[name]) if isinstance(value, float)), default=0)
        assert len(now[name]) == len(old[name]), name
        assert not differences(now[name], old[name], noise=1e-12 * largest), name
