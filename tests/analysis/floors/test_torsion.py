"""Torsion by storey. Two plans are those of the UNAM Curso de Análisis Estructural (1974), closing pages."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rigidez import Combination, FloorLoad, Frame, analyze
from rigidez.analysis.results.torsion import torsion
from tests.analysis.buildings import HEIGHT, building, by_matrix, by_storeys, floors, portal, square

LOADS = [FloorLoad("1", FX=30, FY=-10, MZ=12), FloorLoad("2", FX=50, FY=20, MZ=-7)]


def one_floor(lines, loads):
    """Each line is a frame's stiffness, angle, X and Y."""
    frames = [Frame(f"F{i}", f"L{i}", *line[1:]) for i, line in enumerate(lines)]
    typed = [row for i, line in enumerate(lines) for row in by_storeys(f"L{i}", line[:1])]
    return torsion(analyze(building(floors(1), frames, typed, loads=loads)))


def test_frames_at_right_angles():
    lines = [(60, 90, -600, 0), (40, 90, 100, 0), (100, 90, 600, 0), (120, 0, 0, 400), (80, 0, 0, -400)]
    found = one_floor(lines, [FloorLoad("1", FX=50)])
    J = 60 * 740**2 + 40 * 40**2 + 100 * 460**2 + 120 * 320**2 + 80 * 480**2
    assert_allclose(found.centres[:, 0], [140, 80])
    assert_allclose([found.J[0], found.centre_torques[0, 0]], [J, 50 * 80])
    assert_allclose(found.direct[:, 0, 0], [0, 0, 0, 30, 20], atol=1e-12)
    assert_allclose(
        found.torsional[:, 0, 0], np.array([-60 * 740, -40 * 40, 100 * 460, -120 * 320, 80 * 480]) * 4000 / J
    )
    assert_allclose(found.centres_of_rigidity[:, 0, 0], [np.nan, 80])
    assert found.principal_angle[0] == 0


def test_skew_frames_with_their_principal_axes_and_worst_directions():
    found = one_floor([(50, 0, 0, -300), (50, 70, -400, 0), (150, 150, 300, 200)], [FloorLoad("1", FX=30, FY=40)])
    assert_allclose(found.centres[:, 0], [-46.2821, 211.9160], atol=1e-4)
    assert_allclose(found.principal_stiffnesses[:, 0], [190.335, 59.665], atol=1e-3)
    assert found.principal_angle[0] == pytest.approx(-24.217, abs=1e-3)
    assert 5000 / found.J[0] == pytest.approx(0.000244413964697, rel=1e-10)
    assert_allclose(found.largest[:, 0, 0], [20.9496327115, 41.7980032558, 41.1992025648], rtol=1e-10)
    worst = np.degrees(
        np.arctan2([25.6828778173, 46.061759063, 33.5355817111], [42.8997644169, 19.4503046768, -37.0859105227])
    )
    assert_allclose(found.worst_angle[:, 0], worst, rtol=1e-9)


def test_with_storey_stiffnesses_it_is_exact_through_setbacks_and_moving_centres():
    frames = [*square("P"), Frame("S", "Low", 125, 4, 1), Frame("W", "Wall", 20, -3, 2)]
    typed = by_storeys("P", [2e4, 1e4]) + by_storeys("Low", [3e4]) + by_storeys("Wall", [9e4, 2e4])
    model = building(
        floors(2, [(1, -0.5), (-0.7, 0.9)]), frames, typed, loads=LOADS, combinations=[Combination("U", {"1": -1.5})]
    )
    found = torsion(analyze(model))
    assert_allclose(found.torques[:, 0], [12 - 7 - 1.7 * 20 - 1.4 * 50, -7])
    assert_allclose(found.direct + found.torsional, found.matrix_shears, rtol=1e-10, atol=1e-10)
    assert_allclose(found.centres_of_rigidity, found.centres[:, :, None].repeat(2, axis=2), rtol=1e-10)
    assert found.k[4, 1] == 0


def test_a_cantilever_walls_storey_stiffness_is_its_shear_over_its_drift():
    """Under a unit force at h and at 2h it deflects 7/6 and 21/6 of h³/EI."""
    EI = 4e6
    F = HEIGHT**3 / (6 * EI) * np.array([[2, 5], [5, 16]])
    frames = [*square("P"), Frame("W", "Wall", 0, 0, 4)]
    found = torsion(
        analyze(
            building(floors(2), frames, by_storeys("P", [2e4, 1e4]) + by_matrix("Wall", np.linalg.inv(F)), loads=LOADS)
        )
    )
    assert_allclose(found.k[4], np.array([2 / (7 / 6), 1 / (14 / 6)]) * EI / HEIGHT**3)
    by_hand = found.direct + found.torsional
    assert_allclose(np.einsum("fa,fjn->ajn", found.cosines, by_hand), found.shears)
    assert_allclose(np.einsum("fj,fjn->jn", found.r, by_hand), found.torques)


def test_a_storey_that_spans_two_is_two_springs_in_series():
    typed = by_storeys("P", [1e4] * 3) + by_storeys("Tall", [7e3, None, 5e3])
    found = torsion(analyze(building(floors(3), [*square("P"), Frame("T", "Tall", 0, 0, 1)], typed)))
    assert_allclose(found.k[4], [7e3, 1e4, 1e4])


@pytest.mark.parametrize(
    ("KL", "k"),
    [
        ([[0, 0], [0, 0]], [0, 0]),
        ([[5e3, -5e3], [-5e3, 5e3]], [0, 5e3]),  # an open ground storey
        ([[5e3, 0], [0, 0]], [1e4 / 2, 0]),  # a pinned top storey
        ([[4e3, -2e3], [-2e3, 1e3]], [0, 0]),  # a wall that rocks on a hinge
    ],
)
def test_a_storey_that_sways_freely_has_no_stiffness(KL, k):
    typed = by_storeys("P", [1e4] * 2) + by_matrix("G", KL)
    found = torsion(analyze(building(floors(2), [*square("P"), Frame("G", "G", 0, 0, 1)], typed, loads=LOADS)))
    assert_allclose(found.k[4], k)
    assert found.defined.all()


def test_a_modelled_frame_that_rocks_has_no_storey_stiffness():
    rocking = portal("G", 2, foot="pinned", beams={"release_start": "hinge", "release_end": "hinge"})
    results = analyze(
        building(floors(2), [*square("P"), Frame("G", "G", 0, 0, 1)], by_storeys("P", [1e4] * 2), [rocking])
    )
    assert results.building.layouts["G"].KL.all()
    assert not torsion(results).k[4].any()


def test_a_storey_that_only_rocking_walls_hold_has_no_centre():
    typed = by_storeys("P", [1e4] * 2) + by_storeys("Low", [1e4]) + by_matrix("Rocking", [[4e3, -2e3], [-2e3, 1e3]])
    found = torsion(
        analyze(building(floors(2), [*square("P", "Low"), Frame("R", "Rocking", 90, 1, 0)], typed, loads=LOADS))
    )
    assert found.defined.tolist() == [True, False]
    assert np.isnan([found.J[1], *found.centres[:, 1], *found.direct[:, 1, 0]]).all()
    assert np.isfinite(found.matrix_shears).all()
