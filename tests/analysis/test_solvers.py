"""The solvers against SuperLU, on frames that stress the ordering."""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from rigidez.analysis.solvers import LinAlgError
from rigidez.analysis.solvers.banded import Banded, band_order
from rigidez.analysis.solvers.multifrontal import Multifrontal
from rigidez.analysis.system import System
from tests.benchmarks import frames


def assert_solved(K, places):
    loads = np.random.default_rng(0).standard_normal((K.shape[0], 3))
    expected = spsolve(K.tocsc(), loads)
    for factor in (Banded(K, *band_order(K)), Multifrontal(K, *places)):
        np.testing.assert_allclose(factor.solve(loads), expected, rtol=0, atol=1e-9 * np.abs(expected).max())


@pytest.mark.parametrize("size", ["4x4x6", "14x16"])
@pytest.mark.parametrize("variant", ["plain", "shuffled", "diaphragms", "rigid beams", "hub"])
def test_frames(size, variant):
    system = System(frames.VARIANTS[variant](frames.regular(size, cases=1)))
    assert_solved(system.K, system.places(system.constraints.free))


def test_separate_parts_at_one_point():
    chain = sparse.diags_array([-1.0, 2.5, -1.0], offsets=[-1, 0, 1], shape=(150, 150))
    K = sparse.block_diag([chain] * 4, format="csr")
    assert_solved(K, (np.arange(600), np.zeros((600, 3))))
    with pytest.raises(LinAlgError):
        Multifrontal(-K, np.arange(600), np.zeros((600, 3)))
