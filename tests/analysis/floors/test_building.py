"""Buildings in floor coordinates, against closed forms and the same structure modelled another way."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rigidez import FloorLoad, Frame, ModelError, analyze
from rigidez.analysis.results.movement import MechanismError
from tests.analysis.buildings import (
    BAY,
    BEAM,
    COLUMN,
    HEIGHT,
    E,
    building,
    by_matrix,
    by_storeys,
    floors,
    portal,
    space_box,
    square,
)

RIGID = {"rigid": "axial"}
HINGED = {"release_start": "hinge", "release_end": "hinge"}
PUSH = [FloorLoad("1", FX=30, FY=-10), FloorLoad("2", FX=50, FY=20)]


def test_a_portal_layout_has_the_textbook_lateral_stiffness():
    """KL = 24 EI/h³ · (12ρ + 1)/(12ρ + 4), with ρ the beam's I/L over the sum of the columns' I/h."""
    rho = BEAM.Iz / BAY / (2 * COLUMN.Iz / HEIGHT)
    KL = 24 * E * COLUMN.Iz / HEIGHT**3 * (12 * rho + 1) / (12 * rho + 4)
    results = analyze(building(floors(1), square("P"), modelled=[portal("P", 1, columns=RIGID)]))
    assert_allclose(results.floors.K, KL * np.diag([2, 2, BAY**2]), rtol=1e-12, atol=1e-9)


def test_a_square_building_sways_as_its_space_frame_with_diaphragms():
    planar = analyze(
        building(floors(2), square("P"), modelled=[portal("P", 2, columns=RIGID, beams=RIGID)], loads=PUSH)
    )
    spatial = analyze(space_box(2, RIGID, RIGID, floor_loads=PUSH))
    assert np.abs(planar.floors.displacements[:2]).min() > 1e-5
    assert_allclose(planar.floors.displacements, spatial.floors.displacements, rtol=1e-10, atol=1e-16)
    assert_allclose(planar.floors.K[:4, :4], spatial.floors.K[:4, :4], rtol=1e-10, atol=1e-6)
    moment = planar.frames["A"].end_force("BPl1", "start")["mz"]
    assert moment == pytest.approx(spatial.end_force("Ba1", "start")["mz"], rel=1e-10)


def test_a_typed_matrix_gives_what_its_modelled_layout_gives():
    levels, frames = floors(2, [(0.4, -0.3), (1, 0.5)]), [*square("P"), Frame("S", "P", 35, 1, 2)]
    modelled = analyze(building(levels, frames, modelled=[portal("P", 2)], loads=PUSH))
    typed = analyze(building(levels, frames, by_matrix("P", modelled.building.layouts["P"].KL), loads=PUSH))
    assert_allclose(typed.q, modelled.q, rtol=1e-12)
    assert_allclose(typed.floors.centres_of_rigidity, modelled.floors.centres_of_rigidity, rtol=1e-10)
    assert_allclose(typed.building.forces, modelled.building.forces, rtol=1e-11)


def test_a_modelled_frame_carries_its_storey_shears_in_its_columns():
    results = analyze(building(floors(2, [(1, 0), (0, 1)]), square("P"), modelled=[portal("P", 2)], loads=PUSH))
    for placed, shears in zip(results.building.frames, results.building.shears, strict=True):
        frame = results.frames[placed.frame.name]
        in_columns = [sum(frame.end_force(f"CP{side}{j}", "start")["fy"] for side in "lr") for j in (1, 2)]
        assert_allclose(in_columns, shears[:, 0], rtol=1e-10)


def test_three_frames_take_the_forces_of_statics_whatever_their_stiffness():
    """Even at a contrast of 1e8, which is no mechanism."""
    frames = [Frame("A", "Stiff", 0, 0, -2), Frame("B", "Soft", 0, 0, 6), Frame("S", "Soft", 45, 0, 0)]
    typed = by_storeys("Stiff", [1e12]) + by_storeys("Soft", [1e4])
    results = analyze(building(floors(1), frames, typed, loads=[FloorLoad("1", FX=12, FY=4)]))
    assert_allclose(results.building.forces[:, 0, 0], [6, 2, 4 * 2**0.5], rtol=1e-7)


def test_a_contrast_between_the_storeys_of_a_typed_matrix_is_no_mechanism():
    soft, stiff = 1e4, 1e12
    KL = [[soft + stiff, -stiff], [-stiff, stiff]]
    results = analyze(building(floors(2), square("P"), by_matrix("P", KL), loads=PUSH))
    assert results.displacement("1")["UX"] == pytest.approx(80 / (2 * soft), rel=1e-6)


def test_survey_coordinates_in_millimetres_hide_no_stiffness():
    """The frames are placed by points on the axes, kilometres away along their lines."""
    x, y = 5e8, 4e9
    frames = [Frame("A", "P", 0, 0, y - 100), Frame("B", "P", 0, 0, y + 100), Frame("1", "P", 90, x, 0)]
    results = analyze(building(floors(1, [(x, y)]), frames, by_storeys("P", [10]), loads=[FloorLoad("1", MZ=2)]))
    assert results.displacement("1")["RZ"] == pytest.approx(2 / (2 * 10 * 100**2), rel=1e-12)


def test_a_pinned_gravity_frame_takes_nothing():
    gravity = portal("G", 2, foot="pinned", columns={"type": "truss"}, beams=HINGED)
    frames = [*square("P"), Frame("G", "G", 30, 1, 1)]
    results = analyze(building(floors(2), frames, by_storeys("P", [2e4, 1e4]), [gravity], PUSH))
    assert not results.building.layouts["G"].KL.any()
    assert results.displacement("2")["UX"] == pytest.approx(80 / 4e4 + 50 / 2e4, rel=1e-12)
    assert not results.warnings


def test_a_frame_that_passes_a_floor_by_has_no_force_there():
    typed = by_storeys("P", [1e4, 1e4]) + by_storeys("Tall", [None, 5e3])
    frames = [*square("P"), Frame("T", "Tall", 0, 0, 0)]
    tall = analyze(building(floors(2), frames, typed, loads=[FloorLoad("2", FX=30)])).building
    assert_allclose(tall.forces[-1, :, 0], [0, 10])  # 5000 beside two storeys of 20000 in series
    assert_allclose(tall.drifts[-1, :, 0], [np.nan, 2e-3])


def mechanism(frames, typed=None, modelled=(), levels=None):
    with pytest.raises(MechanismError) as caught:
        analyze(building(levels or floors(1), frames, by_storeys("P", [1e4]) if typed is None else typed, modelled))
    problem = caught.value.problems[0]
    assert problem.code == "mechanism"
    assert problem.message("es") != problem.message()
    return problem.message()


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([(0, 0, -2), (0, 0, 0), (180, 0, 3)], "floor 1 (sliding along Y)"),
        ([(90, -2, 0), (270, 3, 0)], "floor 1 (sliding along X)"),
        ([(30, 0, -2), (30, 0, 1), (210, 4, 0)], "floor 1 (sliding at 120° from X)"),
        ([(0, 0, 2), (90, 3, 0), (45, 1, 0)], "floor 1 (torsion about X = 3, Y = 2)"),
        ([(0, 0, 0), (90, 0, 0), (20, 0, 0)], "floor 1 (torsion about X = 0, Y = 0)"),
        ([(0, 0, 1)], "floor 1 (sliding along Y, torsion)"),
    ],
)
def test_a_plan_that_resists_too_little_is_a_mechanism_and_says_how(lines, words):
    assert words in mechanism([Frame(f"F{i}", "P", *line) for i, line in enumerate(lines)])


def test_a_setback_without_frames_one_way_names_the_top_floor_alone():
    message = mechanism(square("P", "Low"), by_storeys("P", [1e4] * 3) + by_storeys("Low", [1e4] * 2), levels=floors(3))
    assert "resists floor 3 (sliding along Y)." in message


def test_one_weak_storey_is_named_rather_than_the_floors_that_it_carries():
    weak = by_matrix("Weak", [[1e4, 0, 0], [0, 1e4, -1e4], [0, -1e4, 1e4]])
    message = mechanism(square("P", "Weak"), by_storeys("P", [1e4] * 3) + weak, levels=floors(3))
    assert "resists the storey below floor 2 (sliding along Y)." in message


def test_gravity_frames_alone_resist_nothing():
    gravity = portal("G", 1, foot="pinned", beams=HINGED)
    assert "sliding along Y" in mechanism(square("P", "G"), modelled=[gravity])


def test_the_faults_of_all_the_layouts_are_reported_together():
    layouts = [portal(name, 1, columns={"rigid": "all"}) for name in "PQ"]
    with pytest.raises(ModelError) as caught:
        analyze(building(floors(1), square("P", "Q"), modelled=layouts))
    assert [p.values["layout"] for p in caught.value.problems if p.code == "floor_held"] == ["P", "Q"]
