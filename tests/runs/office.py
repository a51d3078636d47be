"""Workbooks for the tests of runs, and the real command to run them with."""

import json
import subprocess
import sys
import time

import psutil
import xlsxwriter

COMMAND = [sys.executable, "-m", "rigidez"]


def cantilever(load=10.0, *, length_unit="m", support="fixed", end="B", project=()):
    """4 m long, with EI = 20,000 kN·m² and a load at its tip: δ = PL³/3EI, and M = PL."""
    metre = {"m": 1, "mm": 1000}[length_unit]
    return {
        "Project": [["Structure", "beam"], ["Force unit", "kN"], ["Length unit", length_unit], *project],
        "Nodes": [["Node", "X"], ["A", 0], ["B", 4 * metre]],
        "Members": [["Member", "Start", "End", "E", "I"], ["AB", "A", end, 2e8 / metre**2, 1e-4 * metre**4]],
        "Supports": [["Node", "Type"], ["A", support]],
        "Node loads": [["Node", "FY"], ["B", -load]],
    }


def tip_deflection(load):
    return -load * 4**3 / (3 * 20_000)


def misspelt(**changes):
    """Its cell Members!C2 names a node that doesn't exist."""
    return cantilever(end="Z", **changes)


def mechanism():
    return cantilever(support="pinned")


def warned():
    sheets = cantilever()
    return sheets | {"Nodes": [*sheets["Nodes"], ["Loose", 9]], "Supports": [*sheets["Supports"], ["Loose", "fixed"]]}


def slow():
    """A small file with half a million results of members, which take many seconds to write."""
    spans = 1000
    return cantilever() | {
        "Nodes": [["Node", "X"], *([i, 4 * i] for i in range(spans + 1))],
        "Members": [["Member", "Start", "End", "E", "I"], *([i, i, i + 1, 2e8, 1e-4] for i in range(spans))],
        "Supports": [["Node", "Type"], ["all", "pinned"]],
        "Node loads": [["Case", "Node", "MZ"], ["D", "all", 1]],
        "Combinations": [["Combination", "D"], *([f"C{i}", 1 + i / 100] for i in range(500))],
    }


def save(path, sheets):
    path.parent.mkdir(parents=True, exist_ok=True)
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False, "in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return path


def summary(out):
    """The workbooks of summary.json, by path."""
    return {entry["path"]: entry for entry in json.loads((out / "summary.json").read_bytes())["workbooks"]}


def statuses(out):
    return {path: entry["status"] for path, entry in summary(out).items()}


def codes(entry):
    return [problem["code"] for problem in entry["problems"]]


def tip_of(results_file):
    return json.loads(results_file.read_bytes())["cases"]["1"]["displacements"]["B"]["UY"]


def files_in(folder):
    """Every file but the run's own state, with its bytes."""
    files = (path for path in folder.rglob("*") if path.is_file() and ".rigidez" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def start(*arguments, **popen):
    """The command as a process, with both its streams in `stdout`."""
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **popen)


def finish(process):
    """Its exit status, and the rest of what it printed."""
    with process:
        printed = process.stdout.read()
    assert "Traceback" not in printed, printed
    return process.returncode, printed


def read_until(process, text):
    printed = []
    for line in process.stdout:
        if text in line:
            return
        printed.append(line)
    raise AssertionError(f"{text!r} was not among {printed}")


def workers_of(process):
    """The worker processes that a process has started itself."""
    found = []
    for child in psutil.Process(process.pid).children():
        try:
            if (command := " ".join(child.cmdline())) and "resource_tracker" not in command:
                found.append(child)
        except psutil.NoSuchProcess:
            continue
    return found


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_for(condition, patience=60):
    deadline = time.monotonic() + patience
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return found


def wait_until_busy(worker):
    """Until it has spent long enough computing to be well into a job. An idle worker spends nothing."""
    before = worker.cpu_times().user
    wait_for(lambda: worker.cpu_times().user > before + 0.1)
