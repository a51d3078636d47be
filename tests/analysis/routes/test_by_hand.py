"""Elimination, storage and sweeps on small systems worked by hand, and elastic curves against closed forms."""

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.working.routes.by_hand import MOST_SWEEPS, gauss, gauss_seidel
from rigidez.analysis.working.routes.equations import Equations
from rigidez.analysis.working.routes.storage import Storage
from rigidez.arrays import Sparse
from tests.analysis.random_models import random_model
from tests.analysis.small_models import EI, SECTION, G, near, on_span, span

XI = np.array([0.25, 0.5, 0.75])


def system(K, q):
    K, q = np.array(K, dtype=float), np.array(q, dtype=float)[:, None]
    return Equations(Sparse(K), K @ q, q, np.ones(len(q)), np.ones(1), np.ones(1))


def test_gauss_elimination_of_three_springs():
    found = gauss(system([[2, -1, 0], [-1, 2, -1], [0, -1, 1]], [3, 5, 6]), steps=True)
    assert found.multipliers[[1, 2, 2], [0, 0, 1]] == near([-1 / 2, 0, -2 / 3])
    assert [*found.reduced[0].ravel(), *found.reduced[1].ravel()] == near([1.5, -1, 1.5, -1, 1, 1, 1 / 3, 2])
    assert found.q == near([3, 5, 6])


def test_band_and_skyline():
    found = Storage(system([[9, 1, 0, 0], [1, 8, 0, 2], [0, 0, 7, 0], [0, 2, 0, 6]], [1, -2, 3, 4]))
    assert found.band.tolist() == [[9, 1, 0], [8, 0, 2], [7, 0, 0], [6, 0, 0]]
    assert (found.skyline.tolist(), found.diagonals.tolist()) == ([9, 8, 1, 7, 6, 0, 2], [0, 1, 3, 4])
    assert max(found.differences.values()) < 1e-14


def test_sweeps_that_converge():
    found = gauss_seidel(system([[2, -1], [-1, 2]], [1, 1]))
    assert found.q[:2].ravel() == near([1 / 2, 3 / 4, 7 / 8, 15 / 16])
    assert found.converged and found.rate == near(1 / 4)


@pytest.mark.parametrize(("coupling", "sweeps"), [(0.999, MOST_SWEEPS), (1 - 1e-11, 1)])
def test_slow_sweeps_have_not_converged_even_when_they_stop_changing(coupling, sweeps):
    found = gauss_seidel(system([[1, -coupling], [-coupling, 1]], [1, 1]))
    assert (found.converged, len(found.q)) == (False, sweeps)
    assert found.needed == pytest.approx(np.log(1e-6) / np.log(coupling**2), rel=0.01)


def curve(*loads, **options):
    results = span("fixed", "fixed", *loads, **options)
    return results.working.elastic_curves(XI)[0]


def hermite(xi, length):
    return np.column_stack(
        [1 - 3 * xi**2 + 2 * xi**3, length * xi * (1 - xi) ** 2, 3 * xi**2 - 2 * xi**3, -length * xi**2 * (1 - xi)]
    )


def test_a_prismatic_member_has_hermite_s_cubics():
    found = curve(on_span("distributed", -4))
    assert found.shapes[0] == near(hermite(XI, 6))
    assert found.held[0, :, 0] == near(-4 * 6**4 / (24 * EI) * XI**2 * (1 - XI) ** 2)


def test_a_hinge_gives_the_propped_cantilever_s_shapes():
    found = curve(on_span("distributed", -4), release_end="hinge")
    assert found.shapes[0, :, 2] == near((3 * XI**2 - XI**3) / 2)
    assert found.shapes[0, :, 3] == near([0, 0, 0])
    assert found.held[0, :, 0] == near(-4 * 6**4 / (48 * EI) * XI**2 * (1 - XI) * (3 - 2 * XI))


def test_shear_gives_timoshenko_s_shapes():
    found, phi = curve(section=rz.Section(A=SECTION.A, Iz=SECTION.Iz, Avy=0.001)), 12 * EI / (G * 0.001 * 36)
    assert found.shapes[0, :, 2] == near((3 * XI**2 - 2 * XI**3 + phi * XI) / (1 + phi))


def test_a_rigid_zone_turns_with_its_node():
    flexible = hermite((6 * XI[1:] - 2) / 4, 4)
    assert curve(rigid_start=2.0).shapes[0, :, 1] == near([1.5, *(2 * flexible[:, 0] + flexible[:, 1])])


@pytest.mark.parametrize("structure", ["beam", "plane frame", "grid", "space truss", "space frame"])
def test_every_route_agrees_on_models_that_mix_all_features(structure):
    for seed in range(3):
        results = rz.analyze(random_model(structure, seed))
        main = results.working.equations
        differences = [gauss(main.of_case(1)).difference, *Storage(main).differences.values()]
        assert max(differences + [found.difference for found in results.working.elastic_curves(XI)]) < 1e-9
