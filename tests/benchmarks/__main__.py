"""The figures of docs/performance.md:  python -m tests.benchmarks [PART…]"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from rigidez.workbook.writing import write_model
from tests.benchmarks import frames, measure, nightly

# A frame, its peer, the peer's settings to try, the largest ratio of times aimed at, and the repeats.
RACES = (
    ("5x5x10", "pynite", [()], 1 / 50, 3),
    ("10x10x20", "opensees", [("Mumps", "RCM"), ("Mumps", "Plain"), ("BandSPD", "RCM")], 0.6, 3),
    ("100x100", "opensees", [("Mumps", "RCM"), ("Mumps", "Plain"), ("BandSPD", "RCM")], 0.4, 3),
    ("20x20x20", "opensees", [("Mumps", "RCM"), ("Mumps", "Plain")], 0.8, 2),
)


def row(*cells):
    print("|", " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def peers():
    row("Frame", "Rigidez, s", "MB", "Peer", "Peer, s", "MB", "Ratio", "Target", "With validation", "Difference")
    for size, peer, settings, target, repeats in RACES:
        seconds, memory, ours = measure.apart(measure.program, "rigidez", size, repeats)
        validated = measure.apart(measure.program, "rigidez", size, repeats, True)[0]
        runs = {setting: measure.apart(measure.program, peer, size, repeats, *setting) for setting in settings}
        best = min(runs, key=lambda setting: runs[setting][0])
        their_seconds, their_memory, theirs = runs[best]
        difference = max(float(np.abs(a - b).max() / np.abs(b).max()) for a, b in zip(ours, theirs, strict=True))
        assert difference < 1e-8, f"{size}: the results differ by {difference:.1e}"
        name, ratio = " ".join((peer, *best)), seconds / their_seconds
        row(
            size,
            seconds,
            round(memory),
            name,
            their_seconds,
            round(their_memory),
            ratio,
            target,
            validated / their_seconds,
            difference,
        )


def variants():
    row("Time over the plain frame's", *list(frames.VARIANTS)[1:])
    for size in ("10x10x20", "100x100", "20x20x20"):
        plain, *others = (measure.apart(measure.variant, name, size) for name in frames.VARIANTS)
        row(size, *(seconds / plain for seconds in others))


def hinged():
    row("Lattice", "Truss, s", "Hinged frame over truss")
    for shape, size in (("dome", 4), ("dome", 20), ("cloud", 1500)):
        truss, frame = measure.apart(measure.hinged, shape, size)
        row(f"{shape} {size}", truss, frame / truss)


def solvers():
    row("Frame", "Multifrontal over banded")
    for size in ("10x100", "5x5x10", "10x10x20", "20x20x20"):
        banded, multifrontal = measure.apart(measure.solvers, size)
        row(size, multifrontal / banded)


def growth():
    base, *tenfold = (
        measure.apart(measure.stages, *job) for job in (("20x25", 3, 10), ("20x250", 3, 1), ("20x25", 57, 1))
    )
    row("Stage", "10 × members: time", "memory", "10 × cases and combinations: time", "memory")
    for stage, (seconds, memory) in base.items():
        row(stage, *(ratio for run in tenfold for ratio in (run[stage][0] / seconds, run[stage][1] / memory)))


def large():
    with TemporaryDirectory() as scratch:
        book = Path(scratch, "frame.xlsx")
        write_model(frames.regular("10x10x20"), book)
        for formats in ("pdf", "pdf,xlsx"):
            seconds = nightly.timed("run", book, "--out", Path(scratch, formats), "--formats", formats)
            row(f"10x10x20 from workbook to {formats}, s", seconds)


def command():
    for part in (nightly.start, nightly.workers):
        for figure in part().items():
            row(*figure)
    large()


def night():
    for figure in nightly.night().items():
        row(*figure)


PARTS = {part.__name__: part for part in (peers, variants, hinged, solvers, growth, command, night)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description="Measure speed and memory.")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    for name in parser.parse_args().parts or PARTS:
        print(f"\n{name}")
        PARTS[name]()
