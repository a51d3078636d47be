"""The printed steps add up to the analysis' own arrays, in random models that mix every feature."""

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.working import working_of
from tests.analysis.random_models import random_model

STRUCTURES = ["axial", "beam", "plane truss", "plane frame", "grid", "space truss", "space frame"]


@pytest.fixture(scope="module", params=[(s, seed) for s in STRUCTURES for seed in (0, 1)], ids=str)
def results(request):
    return rz.analyze(random_model(*request.param))


def close(actual, expected, scale=0.0):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=1e-9 * max(scale, np.abs(expected).max(initial=0.0)))


def test_the_numbering_assembles_K_and_its_restrained_blocks(results):
    working = working_of(results)
    whole = working.whole_stiffness().toarray()
    K_fr, K_rr = (block.toarray() for block in working.restrained_blocks())
    close(whole, np.block([[results.K.toarray(), K_fr], [K_fr.T, K_rr]]))


def test_the_parts_of_Q_add_up(results):
    terms = working_of(results).load_terms
    close(terms.at_nodes + terms.from_members + terms.from_imposed, results.Q[:, : len(results.model.case_names)])


def test_the_end_forces_follow_from_k1_p_and_add_up(results):
    members = working_of(results).members
    steps = working_of(results).recovery(np.arange(len(members.f)), 0)
    close(steps.P, (members.k1 @ steps.p[..., None])[..., 0], results.states.scales["moment"][0])
    close(steps.complementary + steps.primary + steps.rigid, steps.final, results.states.scales["moment"][0])
