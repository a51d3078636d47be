"""What keeps the whole suite quick."""

import gc
import os
from collections import Counter

# The workers already fill the cores. BLAS reads these when NumPy is first imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(variable, "1")

gc.set_threshold(50_000)

# Only with --long: the tests, by a part of their ids, that wait on processes or repeat a kind at a larger size.
LONG = (
    "test_workers_that_freeze",
    "test_a_run_survives_a_lost_worker",
    "test_a_worker_of_another_version",
    "test_a_scheduler_that_does_not_answer",
    "[suspend-timeout]",
    "resumes[kill]",
    "test_a_second_run_waits",
    "test_a_worker_killed_before",
    "test_a_terminal_gets_a_progress_bar",
    "test_a_quota_that_is_used_up",
    "test_a_worker_has_one_blas_thread",
    "test_a_range_in_brief",
    "ranges[beside a load]",
    *(f"untidy_numbers[{name}" for name in ("irregular", "office", "deck", "lattice", "bridge", "portico")),
    *(f"[{name}.xlsx]" for name in ("office-building", "lattice-tower", "deck-grillage", "portico-de-dos-pisos")),
)
# Seeded and fuzzed tests, of whose parameters only every third runs without --long.
THINNED = (
    "test_properties.py",
    "test_invariance.py",
    "test_turning_moving_and_rounding",
    "test_units_numbering_and_turning",
    "test_units_and_numbering",
    "test_no_pattern_is_outside",
    "test_no_position_falls_outside",
    "test_mutated_",
    "test_no_value_makes_it_raise",
    "test_the_workbook_reads_back_as_the_model",
)


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="run the slow tests too, and every seed")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--long"):
        return
    seen, quick, long = Counter(), [], []
    for item in items:
        seen[test := item.nodeid.partition("[")[0]] += 1
        spare = seen[test] % 3 != 1 and any(part in test for part in THINNED)
        (long if spare or any(part in item.nodeid for part in LONG) else quick).append(item)
    config.hook.pytest_deselected(items=long)
    items[:] = quick


def pytest_collection_finish():
    """The modules and the collected tests are no garbage: no later collection need look through them."""
    gc.freeze()
