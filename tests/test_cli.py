import os
import subprocess
import sys

import openpyxl
import pytest
from click.testing import CliRunner

import rigidez
from rigidez.cli import app
from tests.runs.conftest import InlinePool
from tests.runs.office import cantilever, files_in, finish, mechanism, misspelt, save, start, statuses, warned


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def invoke(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def test_run_writes_a_report_and_a_results_workbook_by_default(here):
    save(here / "obra ñ/x/a.xlsx", cantilever())
    save(here / "obra ñ/Ж.xlsx", misspelt())
    before = files_in(here / "obra ñ")
    status, printed = finish(start("run", "obra ñ", "--jobs", 1, env=os.environ | {"PYTHONIOENCODING": "ascii"}))
    assert status == 1
    assert "\\u0416.xlsx: Members!C2: error: " in printed and "\x1b" not in printed
    assert statuses(here / "reports") == {"x/a.xlsx": "ok", "Ж.xlsx": "failed"}
    written = files_in(here / "reports")
    assert sorted(written) == [
        "summary.html",
        "summary.json",
        "summary.xlsx",
        "x/a.pdf",
        "x/a.results.xlsx",
        "Ж.problems.xlsx",
    ]
    assert written["x/a.pdf"].startswith(b"%PDF")
    assert files_in(here / "obra ñ") == before


def test_check_lists_input_and_stability_problems_and_writes_nothing(here):
    for name, sheets in {"a": warned(), "b": misspelt(), "c": mechanism()}.items():
        save(here / f"{name}.xlsx", sheets)
    before = sorted(here.rglob("*"))
    result = invoke("check", ".", "--jobs", "1")
    assert result.exit_code == 1
    for expected in ("a.xlsx: Nodes!A4: warning: ", "a.xlsx: ok", "b.xlsx: Members!C2: error: ", "c.xlsx: failed"):
        assert expected in result.output
    assert sorted(here.rglob("*")) == before


@pytest.mark.parametrize("command", ["check", "run"])
def test_the_console_speaks_the_workbooks_language(here, monkeypatch, command):
    monkeypatch.setattr("rigidez.runs.run.open_pool", InlinePool)
    save(here / "es.xlsx", misspelt(project=[["Language", "es"]]))
    printed = invoke(command, "es.xlsx").output
    assert "es.xlsx: falló" in printed and "Con errores: 1." in printed
    assert "Failed: 1." in invoke(command, "es.xlsx", "--lang", "en").output
    save(here / "en.xlsx", misspelt())
    printed = invoke(command, ".").output
    assert "es.xlsx: falló" in printed and "en.xlsx: failed" in printed and "Failed: 2." in printed


@pytest.mark.parametrize(
    "arguments",
    [
        "run",
        "run missing.xlsx",
        "run a.xlsx --formats pdf,docx",
        "run a.xlsx --formats ,",
        "run a.xlsx --lang fr",
        "run a.xlsx --detail most",
        "run a.xlsx --jobs 0",
        "run a.xlsx --timeout 0",
        "run a.xlsx --timeout nan",
        "run a.xlsx --scheduler=",
        "run a.xlsx --out a.xlsx",
        "check missing",
        "new b.xlsx",
        "new b.xlsx --structure dome",
        "new b.ods --structure beam",
        "new a.xlsx --structure beam",
        "convert missing.saf --out b.xlsx",
        "convert a.xlsx --out a.xlsx",
        "convert a.xlsx",
    ],
)
def test_wrong_usage_is_exit_status_2_and_touches_nothing(here, arguments):
    (here / "a.xlsx").write_text("kept")
    result = invoke(*arguments.split())
    assert result.exit_code == 2 and result.output
    assert os.listdir(here) == ["a.xlsx"] and (here / "a.xlsx").read_text() == "kept"


@pytest.mark.parametrize(
    ("options", "sheet"),
    [(["--structure", "Plane frame"], "Nodes"), (["--structure", "pórtico plano", "--lang", "es"], "Nudos")],
)
def test_new_writes_a_template(here, options, sheet):
    assert invoke("new", "job/a.xlsx", *options).exit_code == 0
    assert sheet in openpyxl.load_workbook(here / "job/a.xlsx").sheetnames


def test_convert_writes_the_same_model_and_prints_its_warnings(here):
    save(here / "a.xlsx", warned())
    result = invoke("convert", "a.xlsx", "--out", "b.xlsx", "--lang", "es")
    assert result.exit_code == 0 and "a.xlsx: Nodes!A4: advertencia: " in result.output
    assert "Nudos" in openpyxl.load_workbook(here / "b.xlsx").sheetnames
    original, copy = rigidez.read(here / "a.xlsx"), rigidez.read(here / "b.xlsx")
    assert (copy.nodes, copy.node_loads) == (original.nodes, original.node_loads)


def test_convert_writes_nothing_for_a_model_that_is_refused(here):
    save(here / "a.xlsx", misspelt())
    result = invoke("convert", "a.xlsx", "--out", "b.xlsx")
    assert result.exit_code == 1 and "a.xlsx: Members!C2: error: " in result.output
    assert os.listdir(here) == ["a.xlsx"]


def test_version():
    assert invoke("--version").output == f"rigidez {rigidez.__version__}\n"


def test_help_is_in_the_language_asked_for_and_imports_nothing_heavy():
    command = [sys.executable, "-X", "utf8", "-X", "importtime", "-m", "rigidez", "run", "--lang", "es", "--help"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported and "Calcula los libros" in done.stdout
    assert not imported & {"numpy", "scipy", "reportlab", "openpyxl", "xlsxwriter", "pebble", "dask", "rich.console"}
