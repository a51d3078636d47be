"""Runs on a real Dask scheduler and workers, all on 127.0.0.1."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import openpyxl
import psutil
import pytest
from click.testing import CliRunner

from rigidez.cli import app
from tests.runs.office import (
    cantilever,
    codes,
    finish,
    has_ended,
    misspelt,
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

pytest.importorskip("distributed")

LOOPBACK = [sys.executable, "-P", str(Path(__file__).with_name("loopback.py"))]


class Cluster:
    """Its processes work in a folder of their own, where the command's relative paths mean nothing."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []
        self.scheduler = self.start("scheduler")
        self.address = self.scheduler.stdout.readline().strip()

    def start(self, *arguments, **variables):
        environment = os.environ | {"TMPDIR": str(self.folder)} | variables
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
        self.processes.append(subprocess.Popen([*LOOPBACK, *arguments], cwd=self.folder, env=environment, **options))
        return self.processes[-1]

    def add_worker(self, **variables):
        worker = self.start("worker", self.address, **variables)
        assert worker.stdout.readline().startswith("tcp://127.0.0.1:")
        return worker

    def close(self):
        for process in self.processes:
            process.kill()
            process.wait()
            process.stdout.close()


@pytest.fixture
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    yield cluster
    cluster.close()


def submit(books, address, *options):
    arguments = ["rigidez", "run", books.name, "--out", "out", "--formats", "json", "--scheduler", address, *options]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen([*LOOPBACK, *arguments], cwd=books.parent, **streams)


def test_a_run_survives_a_lost_worker_and_a_workbook_that_hangs(cluster, books, out):
    for name, sheets in {"a": cantilever(10), "b": slow(), "c": misspelt(), "x/d": cantilever(20)}.items():
        save(books / f"{name}.xlsx", sheets)
    lost = cluster.add_worker()
    command = submit(books, cluster.address, "--timeout", "4", "--jobs", "1")
    read_until(command, "a.xlsx: ok")
    [child] = workers_of(lost)
    wait_until_busy(child)
    lost.kill()
    cluster.add_worker()
    assert finish(command)[0] == 1
    assert statuses(out) == {"a.xlsx": "ok", "b.xlsx": "failed", "c.xlsx": "failed", "x/d.xlsx": "ok"}
    assert codes(summary(out)["b.xlsx"]) == ["timeout"]
    assert summary(out)["c.xlsx"]["problems"][0]["cell"] == "C2"
    assert openpyxl.load_workbook(out / "c.problems.xlsx")["Members"]["C2"].comment
    assert tip_of(out / "a.results.json") == pytest.approx(tip_deflection(10))
    assert tip_of(out / "x/d.results.json") == pytest.approx(tip_deflection(20))
    wait_for(lambda: has_ended(child))


def test_workers_that_freeze_before_or_during_a_run_do_not_stall_it(cluster, books, out):
    for name, sheets in {"a": cantilever(), "b": slow(), "c": cantilever()}.items():
        save(books / f"{name}.xlsx", sheets)
    psutil.Process(cluster.add_worker().pid).suspend()
    second = cluster.add_worker()
    command = submit(books, cluster.address, "--timeout", "2", "--jobs", "1")
    read_until(command, "a.xlsx: ok")
    [child] = workers_of(second)
    wait_until_busy(child)
    psutil.Process(second.pid).suspend()
    child.kill()
    cluster.add_worker()
    assert finish(command)[0] == 1
    assert statuses(out) == {"a.xlsx": "ok", "b.xlsx": "failed", "c.xlsx": "ok"}
    assert codes(summary(out)["b.xlsx"]) == ["timeout"]


def test_a_worker_of_another_version_is_refused(cluster, books, out, tmp_path):
    save(books / "a.xlsx", cantilever())
    (tmp_path / "old/rigidez").mkdir(parents=True)
    (tmp_path / "old/rigidez/__init__.py").write_text("__version__ = '0.0.1'")
    cluster.add_worker(PYTHONPATH=str(tmp_path / "old"))
    status, printed = finish(submit(books, cluster.address))
    assert status == 2 and "has Rigidez 0.0.1" in printed
    assert not (out / "a.results.json").exists()


@pytest.mark.parametrize("frozen", [False, True])
def test_a_scheduler_that_does_not_answer_gets_a_clear_message(books, frozen):
    save(books / "a.xlsx", cantilever())
    with socket.socket() as reserved:  # ours for the length of the test, and never answering
        reserved.bind(("127.0.0.1", 0))
        if frozen:
            reserved.listen()
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        status, printed = finish(submit(books, address, "--timeout", "0.3"))
    assert status == 2 and f"No Dask scheduler answers at {address}" in printed


def test_without_dask_the_extra_is_named(books, out, monkeypatch):
    save(books / "a.xlsx", cantilever())
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = CliRunner().invoke(app, ["run", str(books), "--out", str(out), "--scheduler", "unused"])
    assert result.exit_code == 2 and "cluster extra" in result.output
