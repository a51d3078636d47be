"""Faults of real processes. Signals go only to the command that the test started, and to its workers."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest
from threadpoolctl import threadpool_info

from rigidez.runs.options import Options
from rigidez.runs.outcome import Job
from rigidez.runs.workers import Worker
from tests.runs import office
from tests.runs.office import (
    cantilever,
    codes,
    files_in,
    finish,
    has_ended,
    read_until,
    save,
    slow,
    statuses,
    summary,
    tip_deflection,
    tip_of,
    wait_for,
    wait_until_busy,
    workers_of,
)

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals, limits or terminals")


def fill(books, count):
    for load in range(1, count + 1):
        save(books / f"{load:02}.xlsx", cantilever(load))


def assert_whole(out):
    """Whatever is there is complete, and right."""
    for name in files_in(out):
        if not name.startswith("summary."):
            assert tip_of(out / name) == pytest.approx(tip_deflection(int(name.removesuffix(".results.json"))))


@pytest.mark.parametrize(("fault", "code"), [("kill", "worker_lost"), ("suspend", "timeout")])
def test_a_workbook_whose_worker_is_killed_or_hangs_fails_alone(launch, books, out, fault, code):
    for name, sheets in {"a": cantilever(), "b": slow(), "c": cantilever()}.items():
        save(books / f"{name}.xlsx", sheets)
    command = launch("--jobs", 1, "--timeout", 2 if fault == "suspend" else 30)
    read_until(command, "a.xlsx: ok")
    [worker] = workers_of(command)
    wait_until_busy(worker)
    getattr(worker, fault)()
    assert finish(command)[0] == 1
    assert statuses(out) == {"a.xlsx": "ok", "b.xlsx": "failed", "c.xlsx": "ok"}
    assert codes(summary(out)["b.xlsx"]) == [code]
    assert has_ended(worker)


def test_a_worker_killed_before_it_has_a_workbook_costs_none(launch, books, out):
    fill(books, 2)
    command = launch("--jobs", 1)
    wait_for(lambda: workers_of(command))[0].kill()
    assert finish(command)[0] == 0
    assert statuses(out) == {"01.xlsx": "ok", "02.xlsx": "ok"}


def test_a_worker_has_one_blas_thread(books, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "4")
    worker = Worker()
    try:
        assert worker.run(Job("a.xlsx", "a", save(books / "a.xlsx", cantilever()).read_bytes(), Options()), 60).passed
        libraries = worker._pool.schedule(threadpool_info).result()
    finally:
        worker.close()
    assert all(library["num_threads"] == 1 for library in libraries)


@posix
@pytest.mark.parametrize("how", ["kill", "ctrl-c"])
def test_an_interrupted_run_leaves_nothing_torn_and_resumes(launch, run, books, out, tmp_path, how):
    fill(books, 12)
    save(books / "slow.xlsx", slow())
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    command = launch("--jobs", 1, start_new_session=True, env=os.environ | {"TMPDIR": str(scratch)})
    read_until(command, "[3/13]")
    workers = workers_of(command)
    if how == "kill":
        command.kill()
    else:
        os.killpg(command.pid, signal.SIGINT)
    assert finish(command)[0] == {"kill": -9, "ctrl-c": 130}[how]
    wait_for(lambda: all(map(has_ended, workers)))
    assert workers and not list(scratch.iterdir())
    assert_whole(out)
    (books / "slow.xlsx").unlink()
    assert run().exit_code == 0
    assert list(statuses(out).values()).count("unchanged") >= 3
    assert len(files_in(out)) == 12 + 3
    assert_whole(out)


@posix
def test_ctrl_c_while_the_workers_start_prints_no_traceback(launch, books):
    save(books / "slow.xlsx", slow())
    command = launch(start_new_session=True)
    wait_until_busy(wait_for(lambda: workers_of(command))[0])
    os.killpg(command.pid, signal.SIGINT)
    status, printed = finish(command)
    assert status == 130 and "Interrupted" in printed


def test_a_second_run_waits_for_the_first_and_starts_no_worker(launch, books, out):
    fill(books, 6)
    first = launch("--jobs", 1)
    wait_for(lambda: workers_of(first))
    psutil.Process(first.pid).suspend()
    second = launch()
    read_until(second, "Waiting")
    psutil.Process(first.pid).resume()
    seen = []
    wait_for(lambda: seen.extend(workers_of(second)) or second.poll() is not None)
    assert finish(first)[0] == finish(second)[0] == 0
    assert set(statuses(out).values()) == {"unchanged"} and not seen
    assert_whole(out)


@posix
def test_a_quota_that_is_used_up_gets_a_clear_message(launch, books, out):
    import resource

    fill(books, 1)
    limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))  # noqa: E731
    status, printed = finish(launch(preexec_fn=limit, env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}))
    assert status == 1
    assert "the disk is full" in next(line for line in printed.splitlines() if line.startswith("01.xlsx"))
    assert files_in(out) == {}


@posix
def test_a_terminal_gets_a_progress_bar_and_users_text_as_typed(books):
    save(books / "[bold]a:smile:.xlsx", cantilever(end="[red]Z\x1b[2J"))
    save(books / "b.xlsx", cantilever())
    ours, theirs = os.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "80"}
    with subprocess.Popen([*office.COMMAND, "check", books, "--jobs", "1"], stdout=theirs, env=environment) as command:
        os.close(theirs)
        shown = b""
        with open(ours, "rb", buffering=0) as terminal, suppress(OSError):
            while chunk := terminal.read(4096):
                shown += chunk
    assert command.returncode == 1
    assert b"0/2" in shown and b"\x1b[2J" not in shown
    assert b"[bold]a:smile:.xlsx: Members!C2: error: " in shown and b"[red]Z" in shown
