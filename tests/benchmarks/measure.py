"""Measurements, each in a process of its own, with one thread."""

import gc
import os
import resource
import sys
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import rigidez as rz
from rigidez.analysis.solvers.banded import Banded, band_order
from rigidez.analysis.solvers.multifrontal import Multifrontal
from rigidez.analysis.system import System
from tests.benchmarks import frames, peers


def apart(function, *arguments):
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def cpu(job, repeats=1):
    """The best CPU time, and the job's answer."""
    best = float("inf")
    for _ in range(repeats):
        answer = None
        gc.collect()
        began = time.process_time()
        answer = job()
        best = min(best, time.process_time() - began)
    return best, answer


def program(name, size, repeats, *settings):
    """Seconds, peak megabytes of the whole process, and the results."""
    prepare = getattr(peers, f"with_{name}")
    prepare(frames.regular("1x1x1" if name == "pynite" else "3x3x4"), *settings)()  # pays for the imports
    seconds, answer = cpu(prepare(frames.regular(size), *settings), repeats)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), answer


def variant(name, size):
    rz.analyze(frames.regular("3x3x4"))
    model = frames.VARIANTS[name](frames.regular(size))
    assert all(problem.severity == "warning" for problem in model.problems)

    def job():
        with suppress(*([rz.ModelError] if name == "mechanism" else [])):
            rz.analyze(model)
            assert name != "mechanism"

    return cpu(job, 3)[0]


def hinged(shape, size):
    """Seconds for the same bars as a space truss, and as a space frame hinged at every end."""
    rz.analyze(frames.lattice(*frames.dome(4), hinged=True))
    models = [frames.lattice(*getattr(frames, shape)(size), hinged) for hinged in (False, True)]
    assert not any(model.problems for model in models)
    return [cpu(lambda model=model: rz.analyze(model), 5)[0] for model in models]


def solvers(size):
    """Seconds to factorize K and solve ten cases, by the band and by fronts."""
    system = System(frames.regular(size, cases=1))
    K, places = system.K, system.places(system.constraints.free)
    loads = np.ones((K.shape[0], 10))
    jobs = (lambda: Banded(K, *band_order(K)).solve(loads), lambda: Multifrontal(K, *places).solve(loads))
    return [cpu(job, 2 if K.shape[0] > 20_000 else 10)[0] for job in jobs]


def stages(size, combinations, times):
    """Seconds and peak megabytes allocated, for each stage of the whole job but the analysis.

    A small model is run several `times` over, so that it is timed for as long as a large one, and meets as much noise.
    """
    from rigidez.report.json_file import write_json
    from rigidez.report.results_workbook import write_results_workbook
    from rigidez.workbook.writing import write_model

    with TemporaryDirectory() as scratch:
        book, found = Path(scratch, "frame.xlsx"), {}
        write_model(frames.regular(size, cases=3, combinations=combinations), book)
        results = rz.analyze(rz.read(book))

        def afresh(name):
            results.__dict__.pop(name, None)
            return getattr(results, name)

        jobs = {
            "reading": lambda: rz.read(book),
            "extremes": lambda: afresh("extremes"),
            "envelopes": lambda: afresh("envelopes"),
            "JSON": lambda: write_json(results, Path(scratch, "out.json")),
            "results workbook": lambda: write_results_workbook(results, Path(scratch, "out.xlsx"), "en"),
            "PDF": lambda: rz.write_report(results, Path(scratch, "out.pdf")),
        }
        for name, job in jobs.items():
            seconds = cpu(lambda job=job: sum(job() is None for _ in range(times)), 2)[0] / times
            tracemalloc.start()
            job()
            found[name] = seconds, tracemalloc.get_traced_memory()[1] / 2**20
            tracemalloc.stop()
    return found
