"""The whole command, timed as a user waits for it.

    python -m tests.benchmarks.nightly [start] [workers] [night] [--formats json] [--count 2000]

Each function in BENCHMARKS returns its figures by name.
"""

import argparse
import random
import subprocess
import time
from collections import Counter
from contextlib import suppress
from itertools import pairwise, product
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from tests.runs.office import COMMAND, save, statuses

FORMATS = "pdf,xlsx"


def frame(bays=1, storeys=1, deep=0, load=10.0):
    """A plane frame, or a space frame `deep` bays deep, with two cases and two combinations."""
    points = list(product(range(bays + 1), range(deep + 1), range(storeys + 1)))
    name = {point: f"N{number}" for number, point in enumerate(points, 1)}
    columns = [(p, (p[0], p[1], p[2] + 1)) for p in points if p[2] < storeys]
    beams = [(p, q) for p in points for q in ((p[0] + 1, *p[1:]), (p[0], p[1] + 1, p[2])) if p[2] and q in name]
    members = [[f"M{i}", name[p], name[q], "C30", "R"] for i, (p, q) in enumerate(beams + columns)]
    axes = "XYZ" if deep else "XY"
    nodes = [[name[i, j, k], 6 * i, *([5 * j] if deep else []), 3 * k] for i, j, k in points]
    return {
        **_common("space frame" if deep else "plane frame"),
        "Nodes": [["Node", *axes], *nodes],
        "Members": [["Member", "Start", "End", "Material", "Section"], *members],
        "Supports": [["Node", "Type"], *([name[p], "fixed"] for p in points if p[2] == 0)],
        "Node loads": [["Case", "Node", "FX"], *(["W", name[0, 0, k + 1], load] for k in range(storeys))],
        "Member loads": [
            ["Case", "Member", "Type", "Direction", "Value"],
            *(["D", member[0], "distributed", axes[-1], -load] for member in members[: len(beams)]),
        ],
    }


def truss(panels=4, load=10.0):
    """A Warren truss on two supports."""
    bars = [*pairwise(range(2 * panels + 1)), *((i, i + 2) for i in range(2 * panels - 1))]
    return {
        **_common("plane truss"),
        "Nodes": [["Node", "X", "Y"], *([i, 1.5 * i, 2 * (i % 2)] for i in range(2 * panels + 1))],
        "Members": [
            ["Member", "Start", "End", "Material", "Section"],
            *([number, *bar, "C30", "R"] for number, bar in enumerate(bars, 1)),
        ],
        "Supports": [["Node", "Type"], [0, "pinned"], [2 * panels, "roller"]],
        "Node loads": [["Case", "Node", "FX", "FY"], ["D", "all", None, -load], ["W", 1, load, None]],
    }


def _common(structure):
    return {
        "Project": [["Structure", structure], ["Force unit", "kN"], ["Length unit", "m"]],
        "Materials": [["Material", "E", "Nu"], ["C30", 3e7, 0.2]],
        "Sections": [["Section", "Shape", "b", "h"], ["R", "rectangle", 0.3, 0.5]],
        "Combinations": [["Combination", "D", "W"], ["U1", 1.4, None], ["U2", 1.2, 1.6]],
    }


def fill_office(folder, count):
    """Frames and trusses of mixed sizes, fifty to a folder. Every twentieth is broken, in one of four ways."""
    draw = random.Random(1)
    for number in range(count):
        load, size = draw.uniform(5, 30), draw.randint(1, 3)
        kinds = (frame(size, draw.randint(1, 3), 0, load), truss(size + 2, load), frame(1, size, 1, load))
        sheets, fault = draw.choices(kinds, (6, 3, 1))[0], number // 20 % 4 if number % 20 == 19 else None
        if fault == 0:
            sheets["Members"][1][2] = "nowhere"
        elif fault == 1:
            sheets["Materials"][1][1] = "stiff"
        elif fault == 2:
            sheets["Supports"][1:] = [[row[0], "roller"] for row in sheets["Supports"][1:]]
        path = save(folder / f"job {number // 50:02}" / f"model {number:04}.xlsx", sheets)
        if fault == 3:
            path.write_bytes(path.read_bytes()[:1500])


def timed(*arguments, status=0, memory=None):
    """The command's seconds. `memory` gains the megabytes of the command and of its workers, five times a second."""
    began = time.perf_counter()
    with subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=subprocess.DEVNULL) as command:
        while memory is not None and command.poll() is None:
            with suppress(psutil.Error):
                main = psutil.Process(command.pid)
                memory.append((main.memory_info().rss / 1e6, sum(c.memory_info().rss for c in main.children()) / 1e6))
            time.sleep(0.2)
    assert command.returncode == status, f"{arguments} ended with {command.returncode}"
    return time.perf_counter() - began


def start(formats=FORMATS, count=5):
    """`--help`, and one small workbook from a new process: the best of `count`."""
    with TemporaryDirectory() as scratch:
        book = save(Path(scratch, "portal.xlsx"), frame())
        runs = [timed("run", book, "--out", Path(scratch, str(i)), "--formats", formats) for i in range(count)]
    return {"--help, s": min(timed("--help") for _ in range(count)), "one small workbook, s": min(runs)}


def workers(formats=FORMATS, count=200):
    """Small workbooks with one worker and with two."""
    with TemporaryDirectory() as scratch:
        books = Path(scratch, "books")
        for number in range(count):
            save(books / f"{number}.xlsx", frame(load=5 + number / 10))
        one, two = (timed("run", books, "--out", Path(scratch, n), "--formats", formats, "--jobs", n) for n in "12")
    return {f"{count} workbooks, one worker, s": one, f"{count} workbooks, two workers, s": two, "speed-up": one / two}


def night(formats=FORMATS, count=2000):
    """Mixed workbooks of which 5 % are broken, and then the same again with nothing changed."""
    memory, broken = [], count // 20
    with TemporaryDirectory() as scratch:
        books, out = Path(scratch, "books"), Path(scratch, "out")
        fill_office(books, count)
        command = ("run", books, "--out", out, "--formats", formats)
        first = timed(*command, status=1, memory=memory)
        assert Counter(statuses(out).values()) == {"ok": count - broken, "failed": broken}
        again = timed(*command, status=1)
        assert Counter(statuses(out).values()) == {"unchanged": count - broken, "failed": broken}
    figures = {f"{count} workbooks, s": first, "unchanged re-run, s": again, "re-run / first run": again / first}
    for quarter in range(4):
        main, children = zip(*memory[quarter * len(memory) // 4 : (quarter + 1) * len(memory) // 4], strict=True)
        figures[f"quarter {quarter + 1}: peak MB of the command"] = max(main)
        figures[f"quarter {quarter + 1}: peak MB of all its workers"] = max(children)
    return figures


BENCHMARKS = {"start": start, "workers": workers, "night": night}


def main():
    parser = argparse.ArgumentParser(description="Time the rigidez command.")
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(BENCHMARKS)}; all by default")
    parser.add_argument("--formats", default=FORMATS)
    parser.add_argument("--count", type=int, help="of workbooks, or of repeats for start")
    asked = parser.parse_args()
    for name in asked.names or BENCHMARKS:
        for label, figure in BENCHMARKS[name](asked.formats, *([asked.count] if asked.count else [])).items():
            print(f"{label:<45}{figure:10.3f}", flush=True)


if __name__ == "__main__":
    main()
