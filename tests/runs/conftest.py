from concurrent.futures import Future
from contextlib import suppress

import psutil
import pytest
from click.testing import CliRunner

from rigidez.cli import app
from rigidez.runs.job import process
from tests.runs import office


class InlinePool:
    """Does each job at once, for the tests that aren't about processes."""

    capacity = 1

    def __init__(self, resources):
        pass

    def submit(self, job):
        future = Future()
        future.set_result(process(job))
        return future

    def close(self):
        pass


@pytest.fixture
def books(tmp_path):
    folder = tmp_path / "books"
    folder.mkdir()
    return folder


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def run(monkeypatch, books, out):
    """`rigidez run` in this process, to JSON unless the options say otherwise."""
    monkeypatch.setattr("rigidez.runs.run.open_pool", InlinePool)

    def invoke(*options, paths=(books,), to=out):
        arguments = ["run", *paths, "--out", to, "--formats", "json", *options]
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)

    return invoke


@pytest.fixture
def launch(books, out):
    """`rigidez run` as a process. Whatever a failing test leaves of it is ended."""
    started = []

    def start(*options, **popen):
        started.append(
            office.start("run", books, "--out", out, "--formats", "json", "--timeout", 30, *options, **popen)
        )
        return started[-1]

    yield start
    for command in started:
        if command.poll() is None:
            with suppress(psutil.NoSuchProcess):
                for worker in office.workers_of(command):
                    worker.kill()
            command.kill()
            command.wait()
