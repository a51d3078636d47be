"""What the report can reach. Import-linter holds its imports, and ruff keeps it off private attributes."""

from pathlib import Path

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.condensation import Condensation
from rigidez.analysis.constraints.basis import Constraints
from rigidez.analysis.floors.building import Building
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.solution import Solution
from rigidez.analysis.stability import Solver
from rigidez.analysis.system import System

SAMPLES = Path(__file__).parents[2] / "samples"
CORE = (Building, Condensation, Constraints, Members, Solution, Solver, System)


def reachable(thing, path, seen):
    """Every object of the analysis that public attributes lead to, with the way there."""
    if id(thing) in seen:
        return
    seen[id(thing)] = thing
    if isinstance(thing, dict | list | tuple):
        for item in thing.values() if isinstance(thing, dict) else thing:
            yield from reachable(item, f"{path}[]", seen)
    elif type(thing).__module__.startswith("rigidez.analysis"):
        yield path, thing
        for name in dir(thing):
            try:
                value = None if name.startswith("_") else getattr(thing, name)
            except (TypeError, AssertionError, ValueError, np.linalg.LinAlgError):  # not of this structure
                continue
            yield from reachable(value, f"{path}.{name}", seen)


@pytest.mark.parametrize("sample", ["two-storey-frame", "office-building", "irregular-building"])
def test_no_attribute_leads_from_the_results_to_a_solver_or_to_the_factors(sample):
    found = dict(reachable(rz.analyze(rz.read(SAMPLES / f"{sample}.xlsx")), "results", {}))
    assert any(path.endswith("working.unknowns") for path in found)
    assert not [path for path, thing in found.items() if isinstance(thing, CORE) or hasattr(thing, "factors")]
