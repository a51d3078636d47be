"""What is redone, and what becomes of earlier outputs."""

import errno
import os
import shutil
from itertools import count

import pytest

from rigidez.runs import job
from tests.runs.office import (
    cantilever,
    codes,
    files_in,
    mechanism,
    misspelt,
    save,
    statuses,
    summary,
    tip_deflection,
    tip_of,
    warned,
)


def outputs(out):
    return sorted(name for name in files_in(out) if not name.startswith("summary."))


def test_only_changed_content_is_redone(run, books, out):
    for name in "abc":
        save(books / f"{name}.xlsx", cantilever())
    run()
    written = (out / "a.results.json").stat().st_mtime_ns
    os.utime(books / "a.xlsx", (0, 0))
    times = (books / "b.xlsx").stat()
    os.utime(save(books / "b.xlsx", cantilever(20)), ns=(times.st_atime_ns, times.st_mtime_ns))
    assert run().exit_code == 0
    assert statuses(out) == {"a.xlsx": "unchanged", "b.xlsx": "ok", "c.xlsx": "unchanged"}
    assert tip_of(out / "b.results.json") == pytest.approx(tip_deflection(20))
    assert (out / "a.results.json").stat().st_mtime_ns == written


@pytest.mark.parametrize(
    ("options", "status"),
    [
        (["--lang", "es"], "ok"),
        (["--detail", "full"], "ok"),
        (["--formats", "json,xlsx"], "ok"),
        (["--force"], "ok"),
        (["--jobs", "3", "--timeout", "5"], "unchanged"),
    ],
)
def test_options_that_shape_the_outputs_count_as_a_change(run, books, out, options, status):
    save(books / "a.xlsx", cantilever())
    run()
    run(*options)
    assert statuses(out) == {"a.xlsx": status}


def test_another_program_version_redoes_all(run, books, out, monkeypatch):
    save(books / "a.xlsx", cantilever())
    run()
    monkeypatch.setattr("rigidez.runs.ledger.__version__", "99")
    run()
    assert statuses(out) == {"a.xlsx": "ok"}


@pytest.mark.parametrize("harm", ["missing", "cut short", "record damaged"])
def test_a_harmed_output_is_rebuilt(run, books, out, harm):
    save(books / "a.xlsx", cantilever())
    run()
    if harm == "missing":
        (out / "a.results.json").unlink()
    else:
        file = out / "a.results.json" if harm == "cut short" else next((out / ".rigidez/records").iterdir())
        file.write_bytes(file.read_bytes()[:40])
    run()
    assert statuses(out) == {"a.xlsx": "ok"}
    assert tip_of(out / "a.results.json") == pytest.approx(tip_deflection(10))


def test_an_unchanged_workbook_keeps_its_warnings_and_values(run, books, out):
    save(books / "a.xlsx", warned())
    run()
    first = summary(out)["a.xlsx"]
    run()
    assert first["problems"] and first["governing"]["displacement"]["value"] == pytest.approx(tip_deflection(10))
    assert summary(out)["a.xlsx"] == first | {"status": "unchanged"}


def test_a_workbook_that_now_fails_has_its_outputs_moved_aside(run, books, out):
    good = save(books / "x/a.xlsx", cantilever()).read_bytes()
    run()
    result = (out / "x/a.results.json").read_bytes()
    save(books / "x/a.xlsx", misspelt())
    for _ in range(2):
        assert run().exit_code == 1
        assert outputs(out) == ["_outdated/x/a.results.outdated.json", "x/a.problems.xlsx"]
        assert (out / outputs(out)[0]).read_bytes() == result
        assert summary(out)["x/a.xlsx"]["governing"] == {}
    (books / "x/a.xlsx").write_bytes(good)
    run()
    assert statuses(out) == {"x/a.xlsx": "ok"}
    assert (out / "x/a.results.json").read_bytes() == result


def test_old_outputs_are_moved_aside_even_without_their_record(run, books, out):
    save(books / "a.xlsx", cantilever())
    run()
    shutil.rmtree(out / ".rigidez")
    save(books / "a.xlsx", misspelt())
    run()
    assert outputs(out) == ["_outdated/a.results.outdated.json", "a.problems.xlsx"]


def test_a_format_not_asked_for_stays_only_while_it_is_current(run, books, out):
    save(books / "a.xlsx", cantilever())
    run()
    run("--formats", "xlsx")
    assert outputs(out) == ["a.results.json", "a.results.xlsx"]
    save(books / "a.xlsx", cantilever(20))
    run("--formats", "xlsx")
    assert outputs(out) == ["_outdated/a.results.outdated.json", "a.results.xlsx"]


def test_outputs_under_a_former_name_are_moved_aside(run, books, out):
    save(books / "a.xlsx", cantilever())
    run()
    shutil.copy(books / "a.xlsx", books / "a.xlsm")
    run()
    assert outputs(out) == ["_outdated/a.results.outdated.json", "a.xlsm.results.json", "a.xlsx.results.json"]


def test_the_picture_of_a_mechanism_lasts_as_long_as_the_mechanism(run, books, out):
    save(books / "a.xlsx", mechanism())
    run()
    assert outputs(out) == ["a.problems.xlsx"]
    run("--formats", "pdf")
    assert "mechanism" in codes(summary(out)["a.xlsx"])
    assert outputs(out) == ["a.mechanism.pdf", "a.problems.xlsx"]
    assert 'href="a.mechanism.pdf"' in (out / "summary.html").read_text("utf-8")
    save(books / "a.xlsx", cantilever())
    run()
    assert outputs(out) == ["a.results.json"]


def test_outputs_belong_to_the_bytes_that_were_hashed(run, books, out, monkeypatch):
    """The workbook is saved again while it is being analysed."""
    save(books / "a.xlsx", cantilever(10))
    report = job._report
    with monkeypatch.context() as patch:
        patch.setattr(job, "_report", lambda *given: save(books / "a.xlsx", cantilever(20)) and report(*given))
        run()
    assert tip_of(out / "a.results.json") == pytest.approx(tip_deflection(10))
    run()
    assert tip_of(out / "a.results.json") == pytest.approx(tip_deflection(20))


@pytest.mark.parametrize("load_afterwards", [10, 20])
def test_a_run_cut_short_before_any_rename_resumes_rightly(run, books, out, monkeypatch, load_afterwards):
    versions = {load: save(books / "a.xlsx", cantilever(load)).read_bytes() for load in (10, 20)}
    replace = os.replace
    for last in count():
        (books / "a.xlsx").write_bytes(versions[10])
        run()
        (books / "a.xlsx").write_bytes(versions[20])
        calls = count()

        def interrupt(source, target, calls=calls, last=last):
            if next(calls) == last:
                raise KeyboardInterrupt
            replace(source, target)

        with monkeypatch.context() as patch:
            patch.setattr(os, "replace", interrupt)
            if run().exit_code == 0:
                break
        (books / "a.xlsx").write_bytes(versions[load_afterwards])
        assert run().exit_code == 0
        assert tip_of(out / "a.results.json") == pytest.approx(tip_deflection(load_afterwards))
    assert last > 3


def test_a_full_output_disk_gets_a_clear_message(run, books, out, monkeypatch):
    save(books / "a.xlsx", cantilever())
    run()
    save(books / "a.xlsx", cantilever(20))

    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        result = run()
    assert result.exit_code == 1
    assert "a.results.json can't be written: the disk is full" in result.output
    assert outputs(out) == ["_outdated/a.results.outdated.json"]
    assert not list((out / ".rigidez/staging").iterdir())
    assert run().exit_code == 0


def hold_open(patch, name):
    """As Windows does with a file that another program has open."""
    replace = os.replace

    def guarded(source, target):
        if name in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    patch.setattr(os, "replace", guarded)


def test_a_locked_output_fails_its_workbook_and_is_called_out_of_date(run, books, out, monkeypatch):
    save(books / "a.xlsx", cantilever())
    run()
    save(books / "a.xlsx", cantilever(20))
    save(books / "b.xlsx", cantilever())
    with monkeypatch.context() as patch:
        hold_open(patch, "a.results.json")
        assert "open in another program" in run().output
    assert statuses(out) == {"a.xlsx": "failed", "b.xlsx": "ok"}
    assert codes(summary(out)["a.xlsx"]) == ["cannot_write", "outdated_output"]
    assert run().exit_code == 0
    assert tip_of(out / "a.results.json") == pytest.approx(tip_deflection(20))


def test_a_summary_left_open_is_named_on_the_page(run, books, out, monkeypatch):
    save(books / "a.xlsx", cantilever())
    hold_open(monkeypatch, "summary.xlsx")
    assert run().exit_code == 1
    assert "summary.xlsx can&#x27;t be written" in (out / "summary.html").read_text("utf-8")
    assert statuses(out) == {"a.xlsx": "ok"}


@pytest.mark.parametrize("sheets", [cantilever, mechanism])
def test_a_name_too_long_for_its_outputs_is_called_so(run, books, out, sheets):
    name = save(books / f"{'n' * 245}.xlsx", sheets()).name
    result = run("--formats", "pdf,xlsx")
    assert result.exit_code == 1
    assert "the name is too long" in result.output and "temporary" not in result.output
    assert codes(summary(out)[name]) == ["cannot_write", *["mechanism"] * (sheets is mechanism)]


def test_a_folder_in_an_outputs_place_fails_that_workbook(run, books, out):
    save(books / "a.xlsx", cantilever())
    (out / "a.results.json").mkdir(parents=True)
    assert run().exit_code == 1
    assert codes(summary(out)["a.xlsx"]) == ["cannot_write"]


@pytest.mark.parametrize(
    ("fault", "code"), [(ZeroDivisionError("oops"), "unexpected"), (MemoryError(), "out_of_memory")]
)
def test_a_fault_of_ours_fails_the_workbook_with_a_short_message(run, books, out, monkeypatch, fault, code):
    def fail(*arguments):
        raise fault

    save(books / "a.xlsx", cantilever())
    monkeypatch.setattr(job, "_write", fail)
    result = run()
    assert result.exit_code == 1
    assert codes(summary(out)["a.xlsx"]) == [code]
    assert "Traceback" not in result.output
