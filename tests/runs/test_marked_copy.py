"""NAME.problems.xlsx."""

import errno
import shutil
import subprocess
import sys
from datetime import date
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

import rigidez as rz
from rigidez.runs import marked_copy as module
from rigidez.runs.marked_copy import marked_copy
from rigidez.runs.outcome import Note
from rigidez.workbook.cells import Book, Merge, PlusMinus, Sheet, Suffixed, Unusable, open_book
from tests.runs.office import cantilever, codes, files_in, misspelt, save, statuses, summary

TESTS = Path(__file__).parents[1]


def note(sheet, cell, message="Wrong.", severity="error"):
    return Note(severity, "wrong", sheet, cell, message)


def copy_of(sheets, *notes):
    """As another library reads it, and as we do."""
    data = marked_copy(Book("ods", sheets), notes, "a.ods", "en")
    return openpyxl.load_workbook(BytesIO(data)), open_book(data).sheets[1:]


def listed(copy):
    """Each problem's texts, and where its link leads."""
    rows = copy.worksheets[0].iter_rows(min_row=5)
    return [(*(c.value for c in row), next((c.hyperlink.location for c in row if c.hyperlink), None)) for row in rows]


def test_the_faulty_cell_is_coloured_explained_and_linked(run, books, out):
    save(books / "x/a.xlsx", misspelt())
    assert run().exit_code == 1
    entry, copy = summary(out)["x/a.xlsx"], openpyxl.load_workbook(out / "x/a.problems.xlsx")
    message = entry["problems"][0]["message"]
    assert copy.sheetnames == ["_Problems", *misspelt()]
    assert {name: [[c for c in row if c is not None] for row in copy[name].values] for name in misspelt()} == misspelt()
    assert listed(copy)[0] == ("Error", "Members", "C2", message, "'Members'!C2")
    assert copy["Members"]["C2"].comment.text == f"Error: {message}"
    assert [cell.coordinate for row in copy["Members"] for cell in row if cell.fill.fill_type] == ["C2"]
    assert entry["outputs"] == ["x/a.problems.xlsx"]
    assert 'href="x/a.problems.xlsx"' in (out / "summary.html").read_text("utf-8")
    link = openpyxl.load_workbook(out / "summary.xlsx")["Problems"]["H6"].hyperlink
    assert link.target.replace("\\", "/") == "x/a.problems.xlsx"


def test_an_error_that_repeats_down_a_column_is_listed_once_and_coloured_in_each_row(run, books, out):
    save(books / "a.xlsx", cantilever() | {"Supports": [["Node", "Type"], *[["all", "fixd"]] * 3]})
    run()
    copy = openpyxl.load_workbook(out / "a.problems.xlsx")
    assert [cell for _, sheet, cell, *_ in listed(copy) if sheet == "Supports"] == ["B2"]
    assert [cell.coordinate for row in copy["Supports"] for cell in row if cell.fill.fill_type] == ["B2", "B3", "B4"]


def test_it_speaks_the_workbooks_language(run, books, out):
    save(books / "a.xlsx", misspelt(project=[["Language", "es"]]))
    run()
    first = openpyxl.load_workbook(out / "a.problems.xlsx").worksheets[0]
    assert (first.title, first["A1"].value, first["B4"].value) == ("_Problemas", "Problemas de a.xlsx", "Hoja")


def test_the_mended_copy_means_what_the_original_meant(run, books, out):
    """2000 N at half the span of 4 m, and 400 cm for the span, each by a number format."""
    with xlsxwriter.Workbook(books / "a.xlsx") as book:
        loads = [["Member", "Type", "Direction", "Value", "From"], ["AB", "point", "Y"]]
        for name, rows in (misspelt(load=0) | {"Member loads": loads}).items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
        sheet.write("D2", -2000, book.add_format({"num_format": '0" N"'}))
        sheet.write_formula("E2", "=1/2", book.add_format({"num_format": "0%"}), 0.5)
        book.get_worksheet_by_name("Nodes").write("B3", 400, book.add_format({"num_format": '0.0" cm"'}))
    run()
    copy = openpyxl.load_workbook(out / "a.problems.xlsx")
    assert copy["Member loads"]["E2"].value == 0.5
    copy["Members"]["C2"] = "B"
    copy.save(books / "mended.xlsx")
    results = rz.analyze(rz.read(books / "mended.xlsx"))
    assert results.reaction("A") == pytest.approx({"FY": 2, "MZ": 2 * 2})
    assert results.warnings == ()
    run()
    assert statuses(out) == {"a.xlsx": "failed", "mended.xlsx": "ok"}


def test_every_kind_of_cell_is_read_back_as_it_was():
    cells = ["=1+1", "+A1", "@x", "007", "a\x01b\rc", "_x0041_", "<b>&", "𝜎", "TRUE", True, 0.1, -1e-30]
    cells += [Unusable("error", "#DIV/0!"), Unusable("date", "2024-03-01"), Unusable("date", "12:30")]
    shown = [Suffixed.of(0.125, "%"), Suffixed.of(1.0, "%"), Suffixed.of(-2.5, "kN/m"), Suffixed.of(6.0, '"')]
    row = dict(enumerate(cells + shown, 1))
    copy, [sheet] = copy_of([Sheet("S", {1: row, 900_000: {16_384: "far"}})])
    assert sheet.rows == {1: row, 900_000: {16_384: "far"}}
    assert [cell.suffix for cell in sheet.rows[1].values() if isinstance(cell, Suffixed)] == ["%", "%", "kN/m", '"']
    assert (copy["S"]["A1"].data_type, copy["S"]["N1"].value.date()) == ("s", date(2024, 3, 1))


def test_what_has_no_value_is_still_refused():
    cells = [Unusable("formula", "=A1"), Unusable("date", "1e+30"), Unusable("error", "Err:502"), float("inf")]
    _, [sheet] = copy_of([Sheet("S", {1: dict(enumerate(cells, 1))})])
    assert [cell.kind for cell in sheet.rows[1].values()] == ["error"] * 4


def test_sheet_names_are_made_lawful_and_their_links_follow():
    names = ["_problems", "It's 1", "a/b", "a:b", "'q'", "x" * 40, "x" * 41, "History", "\x01\ud800", "=1+1"]
    copy, sheets = copy_of(
        [Sheet(name, {1: {1: float(k)}}) for k, name in enumerate(names)], *(note(n, "A1") for n in names)
    )
    assert len({title.casefold() for title in copy.sheetnames}) == 11 and max(map(len, copy.sheetnames)) == 31
    assert copy.sheetnames[:6] == ["_Problems (2)", "_problems", "It's 1", "a b", "a b (2)", "q"]
    assert [sheet.cell(1, 1) for sheet in sheets] == list(range(10))
    assert [row[-1] for row in listed(copy)][1:4] == ["'It''s 1'!A1", "'a b'!A1", "'a b (2)'!A1"]
    assert copy.worksheets[0]["B14"].data_type == "s"


def test_problems_at_one_cell_at_a_blank_in_a_merge_and_nowhere():
    sheet = Sheet("S", {1: {1: "a"}, 5: {1: "merged"}}, [Merge(5, 1, 6, 2)], hidden=True, hidden_rows={1})
    notes = [note("S", "A1", "=One\x02."), note("S", "A1", "Two.", "warning"), note("S", "C3", severity="warning")]
    notes += [note("S", "B6"), note("S", None), note("Missing", None), note(None, None)]
    copy, [read] = copy_of([sheet], *notes)
    assert [row[-1] for row in listed(copy)] == ["'S'!A1", "'S'!A1", "'S'!C3", "'S'!A5", "'S'!A1", None, None]
    marked = copy["S"]
    assert marked["A1"].comment.text == "Error: =One .\n\nWarning: Two."
    assert marked["A1"].fill.fgColor == marked["A5"].fill.fgColor != marked["C3"].fill.fgColor
    assert (read.merges, read.hidden, read.hidden_rows) == (sheet.merges, False, set())


@pytest.mark.parametrize("rows", [{k: {1: 1.0} for k in range(1, 12)}, {2_000_000: {1: 1.0}}])
def test_a_workbook_that_cannot_be_copied_whole_gets_the_list_alone(rows, monkeypatch):
    monkeypatch.setattr(module, "MOST_CELLS", 10)
    copy, sheets = copy_of([Sheet("S", rows)], note("S", "A1"))
    assert (sheets, listed(copy)) == ([], [("Error", "S", "A1", "Wrong.", None)])
    assert "too large" in copy.active["A2"].value


def test_every_format_gets_a_copy_but_a_file_that_cannot_be_opened(run, books, out):
    for name in ("errors.ods", "errors.xls"):
        shutil.copy(TESTS / "workbook/saved" / name, books)
    save(books / "macros.xlsx", misspelt()).rename(books / "macros.xlsm")
    saf = {
        "Model": [["Global coordinate system", "Z vertical"]],
        "StructuralPointConnection": [["Name", "Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]"], ["N", "?"]],
        "StructuralCurveMember": [["Name", "Nodes", "Cross section"], ["B1", "N;M", "CS"]],
    }
    save(books / "model.xlsx", saf).rename(books / "model.saf")
    (books / "cut.xlsx").write_bytes((books / "macros.xlsm").read_bytes()[:500])
    run()
    entries = summary(out)
    assert (entries.pop("cut.xlsx")["outputs"], len(entries)) == ([], 4)
    for path, entry in entries.items():
        copy = openpyxl.load_workbook(out / entry["outputs"][0])
        assert copy.sheetnames[1:] == [sheet.name for sheet in open_book((books / path).read_bytes()).sheets]
        placed = [problem for problem in entry["problems"] if problem["cell"]]
        assert placed and all(p["message"] in copy[p["sheet"]][p["cell"]].comment.text for p in placed)


def test_it_is_left_alone_while_nothing_changes_and_goes_when_the_workbook_passes(run, books, out):
    save(books / "a.xlsx", misspelt())
    run()
    first = (out / "a.problems.xlsx").stat()
    run()
    assert (out / "a.problems.xlsx").stat().st_ino == first.st_ino
    assert summary(out)["a.xlsx"]["outputs"] == ["a.problems.xlsx"]
    save(books / "a.xlsx", misspelt(load=20))
    run()
    assert openpyxl.load_workbook(out / "a.problems.xlsx")["Node loads"]["B2"].value == -20
    save(books / "a.xlsx", cantilever())
    run()
    assert [name for name in files_in(out) if "problems" in name] == []


@pytest.mark.parametrize("afterwards", [misspelt, cantilever])
def test_a_copy_that_was_edited_is_set_aside_and_is_no_input(run, books, tmp_path, afterwards):
    save(books / "a.xlsx", misspelt())
    run(to=books)
    copy = openpyxl.load_workbook(books / "a.problems.xlsx")
    copy["Members"]["C2"] = "an hour's work"
    copy.save(books / "a.problems.xlsx")
    save(books / "a.xlsx", afterwards())
    run(to=books)
    assert (
        openpyxl.load_workbook(books / "_outdated/a.problems.outdated.xlsx")["Members"]["C2"].value == "an hour's work"
    )
    run(to=tmp_path / "other")
    assert list(statuses(books)) == list(statuses(tmp_path / "other")) == ["a.xlsx"]


def test_a_copy_left_open_does_not_fail_the_mended_workbook(run, books, out, monkeypatch):
    save(books / "a.xlsx", misspelt())
    run()
    save(books / "a.xlsx", cantilever())
    unlink = Path.unlink

    def held_open(path):
        if path.name == "a.problems.xlsx":
            raise PermissionError(errno.EACCES, "Access is denied")
        unlink(path)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "unlink", held_open)
        assert run().exit_code == 0
    entry = summary(out)["a.xlsx"]
    assert (codes(entry), entry["outputs"]) == (["outdated_output"], ["a.results.json"])
    run()
    assert codes(summary(out)["a.xlsx"]) == [] and not (out / "a.problems.xlsx").exists()


def test_a_users_workbook_of_that_name_is_run_and_never_written_over(run, books):
    save(books / "a.xlsx", misspelt())
    own = save(books / "a.problems.xlsx", cantilever()).read_bytes()
    run(to=books)
    assert statuses(books) == {"a.problems.xlsx": "ok", "a.xlsx": "failed"}
    assert codes(summary(books)["a.xlsx"])[:2] == ["name_clash", "unknown_name"]
    assert (books / "a.problems.xlsx").read_bytes() == own


def test_a_fault_in_the_copy_does_not_hide_the_refusal(run, books, out, monkeypatch):
    save(books / "a.xlsx", misspelt())
    monkeypatch.setattr(module, "_fits", lambda book: 1 / 0)
    run()
    found = codes(summary(out)["a.xlsx"])
    assert (found[0], found[-1]) == ("unknown_name", "unexpected")


def test_openpyxl_is_not_imported_for_a_workbook_that_passes(books):
    script = (
        "import sys; from rigidez.runs import job, run; from rigidez.runs.outcome import Job, Options;"
        "outcome = job.process(Job('a', 'a', sys.stdin.buffer.read(), Options(('json',))));"
        "sys.exit(not outcome.passed or 'openpyxl' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], input=save(books / "a.xlsx", cantilever()).read_bytes(), check=True)


def test_a_factor_shown_with_both_signs_keeps_them():
    _, [sheet] = copy_of([Sheet("S", {1: {1: PlusMinus.of(0.3, "")}})])
    assert isinstance(sheet.cell(1, 1), PlusMinus) and sheet.cell(1, 1) == 0.3
