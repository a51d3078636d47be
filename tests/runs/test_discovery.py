import os
import sys

import pytest

from rigidez.runs.discovery import find_workbooks, name_outputs
from rigidez.runs.options import UsageError
from tests.runs.office import cantilever, codes, files_in, misspelt, save, statuses, summary, tip_deflection, tip_of

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links, pipes or raw file names")


def touch(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


def stems(*paths, out=None):
    return {book.name: None if book.refusal else book.stem for book in name_outputs(find_workbooks(paths, out))}


def test_every_kind_of_workbook_is_found_in_sub_folders(books):
    touch(books, "a.xlsx", "b.XLSM", "x/c.xls", "x/y/d.ods", "e.v2.saf", "notes.txt", "a.pdf")
    assert sorted(stems(books).values()) == ["a", "b", "e.v2", "x/c", "x/y/d"]


def test_lock_files_hidden_files_and_our_outputs_are_skipped(books):
    touch(books, "a.xlsx", "~$a.xlsx", ".~lock.a.xlsx#", "._a.xlsx", ".trash/b.xlsx", "reports/c.xlsx")
    touch(books, "old/a.results.xlsx", "old/A.Results.XLSX", "old/_outdated/a.results.outdated.xlsx")
    assert list(stems(books, out=books / "reports")) == ["a.xlsx"]
    assert list(stems(books / "a.xlsx", books / "~$a.xlsx")) == ["a.xlsx"]


def test_workbooks_that_differ_only_by_extension_keep_it(books):
    touch(books, "a.xlsx", "A.ods", "b.xlsx", "x/a.xlsx")
    assert stems(books) == {"a.xlsx": "a.xlsx", "A.ods": "A.ods", "b.xlsx": "b", "x/a.xlsx": "x/a"}


def test_several_folders_each_get_a_sub_folder(books, monkeypatch):
    touch(books, "north/a.xlsx", "south/a.xlsx", "b.xlsx")
    monkeypatch.chdir(books / "south")
    found = stems(books / "north", type(books)("."), books / "b.xlsx")
    assert sorted(found.values()) == ["b", "north/a", "south/a"]


def test_a_workbook_named_twice_is_run_once(books):
    touch(books, "x/a.xlsx")
    assert stems(books, books / "x" / "a.xlsx", books / "x" / "..") == {"x/a.xlsx": "x/a"}


@pytest.mark.parametrize(
    "names",
    [
        ("a.xlsx", "A.xlsx"),
        ("caf\u00e9.xlsx", "cafe\u0301.xlsx"),
        ("x/a.xlsx", "X/a.xlsx"),
        ("a.xlsx", "a.mechanism.xlsx"),
        ("_outdated/a.xlsx", "Summary.html/b.xlsx"),
    ],
)
def test_names_that_clash_on_some_file_system_are_refused(books, names):
    touch(books, *names, "sound.xlsx")
    if len(files_in(books)) < 3 or len(os.listdir(books)) < 3:
        pytest.skip("this file system can't hold both")
    assert stems(books) == {**dict.fromkeys(names), "sound.xlsx": "sound"}


def test_a_clash_fails_both_workbooks_and_no_other(run, books, out):
    paths = [save(books / name, cantilever()) for name in ("x/a.xlsx", "y/a.xlsx", "b.xlsx")]
    result = run(paths=paths)
    assert result.exit_code == 1
    assert str(paths[0].resolve()) in result.output
    assert codes(summary(out)["a.xlsx"]) == ["name_clash"]
    assert [name for name in files_in(out) if "results" in name] == ["b.results.json"]


def test_equal_names_in_two_folders_keep_their_own_results(run, books, out):
    save(books / "north/a.xlsx", cantilever(10))
    save(books / "south/a.xlsx", cantilever(20))
    assert run(paths=[books / "north", books / "south"]).exit_code == 0
    assert tip_of(out / "north/a.results.json") == pytest.approx(tip_deflection(10))
    assert tip_of(out / "south/a.results.json") == pytest.approx(tip_deflection(20))
    assert summary(out)["a.xlsx"]["folder"] == "south"


def test_nothing_to_run_is_wrong_usage(books):
    touch(books, "~$a.xlsx")
    for path in (books, books / "missing"):
        with pytest.raises(UsageError):
            find_workbooks([path])


@posix
def test_links_to_folders_are_followed_but_not_in_circles(books, tmp_path):
    touch(tmp_path, "books/x/a.xlsx", "elsewhere/b.xlsx")
    for name, target in {"again": "books/x", "far": "elsewhere", "x/loop": "books", "up": "."}.items():
        (books / name).symlink_to(tmp_path / target)
    assert sorted(stems(books)) == ["far/b.xlsx", "x/a.xlsx"]


@posix
def test_what_is_no_file_fails_without_hanging(run, books, out):
    os.mkfifo(books / "pipe.xlsx")
    (books / "gone.xlsx").symlink_to("nowhere")
    with (books / "huge.xlsx").open("wb") as file:
        file.truncate(3 * 10**9)
    assert run().exit_code == 1
    found = {path: codes(entry) for path, entry in summary(out).items()}
    assert found == {"pipe.xlsx": ["cannot_read"], "gone.xlsx": ["cannot_read"], "huge.xlsx": ["too_large"]}


def test_a_folder_that_cannot_be_listed_is_reported(run, books, out, monkeypatch):
    save(books / "a.xlsx", cantilever())
    save(books / "private/b.xlsx", cantilever())
    scandir = os.scandir

    def deny(path):
        if str(path).endswith("private"):
            raise PermissionError
        return scandir(path)

    monkeypatch.setattr(os, "scandir", deny)
    assert run().exit_code == 1
    assert statuses(out) == {"a.xlsx": "ok", "private/": "failed"}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_name_that_is_not_text_is_still_run(run, books, out):
    save(books / "a.xlsx", cantilever()).rename(books / os.fsdecode(b"p\xf3rtico.xlsx"))
    assert run().exit_code == run().exit_code == 0
    assert statuses(out) == {"p?rtico.xlsx": "unchanged"}


@pytest.mark.parametrize("place", [".", "..", "reports"])
def test_outputs_are_never_taken_for_inputs(run, books, tmp_path, place):
    save(books / "a.xlsx", cantilever())
    save(books / "x/b.xlsx", cantilever())
    to = books / place
    run("--formats", "xlsx", to=to)
    save(books / "x/b.xlsx", misspelt())
    run("--formats", "xlsx", to=to)
    run("--formats", "xlsx", to=to)
    assert statuses(to) == {"a.xlsx": "unchanged", "x/b.xlsx": "failed"}
    run(to=tmp_path / "other")
    assert list(statuses(tmp_path / "other")) == ["a.xlsx", "x/b.xlsx"]


def test_a_users_own_summary_workbook_is_an_input_and_is_kept(run, books):
    original = save(books / "summary.xlsx", cantilever()).read_bytes()
    assert "summary.rigidez.xlsx" in run(to=books).output
    assert run(to=books).exit_code == 0
    assert (books / "summary.xlsx").read_bytes() == original
    assert (books / "summary.rigidez.xlsx").exists()
    assert statuses(books) == {"summary.xlsx": "unchanged"}


def test_a_users_file_among_the_workbooks_is_neither_overwritten_nor_moved(run, books):
    save(books / "a.xlsx", cantilever())
    save(books / "budget.xlsx", {"Costs": [["Steel", 100]]})
    for name in ("a.results.json", "budget.pdf"):
        (books / name).write_text("the user's")
    before = files_in(books)
    assert run("--force", to=books).exit_code == 1
    assert codes(summary(books)["a.xlsx"]) == ["name_clash"]
    assert files_in(books).items() >= before.items()
