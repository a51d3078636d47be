"""What is a mechanism or a harmless spin with exact coordinates is one after rounding; nothing else is."""

import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import rigidez as rz
from tests.analysis import changes, roundings
from tests.analysis.roundings import chain
from tests.analysis.small_models import EA, EI, bar, codes, model, near, solved
from tests.benchmarks import frames
from tests.report.pdf_reading import page_texts


def workbook(name):
    return rz.read(Path(__file__).with_name("rounded") / f"{name}.xlsx")


@pytest.mark.parametrize("make", [*roundings.SOUND, *roundings.MECHANISMS])
@pytest.mark.parametrize("seed", range(3))
def test_turning_moving_and_rounding_changes_little_or_warns(make, seed):
    assert roundings.fault(make(random.Random(seed)), seed) is None


def test_a_kink_between_pins_makes_a_flat_arch():
    """The true thrust, which the test above allows for. By the force method, with the load P at the kink."""
    P, L, rise = 30.0, 12.0, 0.001
    beam = chain("plane frame", ((0, 0), (L / 2, rise), (L, 0)), {0: "pinned", 2: "pinned"})
    results = rz.analyze(replace(beam, member_loads=(), node_loads=[rz.NodeLoad("n1", FY=-P)]))
    thrust = P * rise * (L**2 / (12 * EI) - 1 / EA) / (rise**2 * L / (3 * EI) + L / EA)
    assert (results.reaction("n0")["FX"], codes(results)) == (near(thrust, rel=1e-6), [])


def leant(exact, angles, decimals):
    """Turned about Z and then X; and that, typed to the millimetre and with its rolls to so many decimals."""
    turned = changes.turned(exact, Rotation.from_euler("ZX", angles, degrees=True).as_matrix())
    nodes = [rz.Node(n.name, round(n.x, 3), round(n.y, 3), round(n.z, 3)) for n in turned.nodes]
    return turned, replace(
        turned, nodes=nodes, members=[replace(m, roll=round(m.roll, decimals)) for m in turned.members]
    )


@pytest.mark.parametrize(("angles", "decimals"), [((25, 37), 0), ((-110, 12), 1), ((25, 0), 9)])
def test_pins_that_are_parallel_but_for_a_rounded_roll(angles, decimals):
    exact, typed = map(rz.analyze, leant(roundings.pinned_in_its_plane(random.Random(1)), angles, decimals))
    assert codes(typed) == codes(exact)
    for table in ("displacements", "end_forces"):
        ours, theirs = getattr(typed.states, table), getattr(exact.states, table)
        np.testing.assert_allclose(ours, theirs, atol=0.01 * np.abs(theirs).max())
    assert "near_mechanism" in codes(rz.analyze(leant(roundings.four_pins(random.Random(1)), angles, decimals)[1]))


def test_pins_at_a_true_angle_make_no_linkage():
    linkage = roundings.four_pins(random.Random(0))
    assert (
        codes(rz.analyze(replace(linkage, members=[replace(linkage.members[0], roll=5.0), *linkage.members[1:]]))) == []
    )


def test_the_crossing_nodes_of_a_tower_are_named_first():
    first = rz.analyze(workbook("tower-crossing-nodes")).warnings[0]
    assert (first.code, first.place) == ("near_mechanism", "Nodes!A14")
    assert "of node x10 (UY, UZ), node x11 (UX, UZ)," in first.message()
    assert (first.message().count("node x"), first.message("es").count("nudo x")) == (8, 8)
    assert "node n" not in first.message()


def test_a_skew_continuous_beam_keeps_its_support_moment():
    results = rz.analyze(workbook("skew-continuous-beam"))
    assert results.along("2", 0)["Mz"] == near(-10 * 6**2 / 8, rel=1e-4)
    assert codes(results) == ["free_rotation"]


def test_a_hinged_space_grid_is_its_truss():
    hinged = workbook("hinged-space-grid")
    bars = [replace(member, type="truss", release_start=(), release_end=()) for member in hinged.members]
    frame, truss = rz.analyze(hinged), rz.analyze(replace(hinged, members=bars))
    np.testing.assert_allclose(frame.states.end_forces, truss.states.end_forces, atol=1e-9)
    assert codes(frame) == []


def test_a_hinged_skew_truss_turns_by_thousandths():
    results = rz.analyze(workbook("hinged-skew-truss"))
    assert np.abs(results.states.displacements[:, :, 3:]).max() < 5e-3
    assert codes(results) == []


def test_rigid_members_in_line_at_site_coordinates():
    results = rz.analyze(workbook("site-coordinates"))
    middle = results.along("2", 0.25)
    assert (middle["Mz"], middle["N"]) == pytest.approx((10 * 1.5**2 / 8, 0), abs=1e-6)
    assert codes(results) == ["rigid_redundant"]


SKEW = ((0, 0), (1.813, 0.845), (3.625, 1.690), (5.438, 2.536))  # 6 m at 25°


def test_rigid_members_with_a_kink_are_put_in_line():
    results = rz.analyze(chain("plane frame", SKEW, {0: "pinned", 3: "pinned"}, rigid="axial"))
    middle = results.along("m1", 1.0)
    assert (middle["Mz"], middle["N"]) == pytest.approx((45, 0), abs=0.01)
    assert sorted(codes(results)) == ["rigid_nearly_redundant", "rigid_redundant"]


def test_a_rigid_member_that_a_rounded_roller_locks_is_warned_of():
    beam = chain("plane frame", SKEW[::3], {0: "fixed"}, rigid="axial")
    results = rz.analyze(replace(beam, supports=[*beam.supports, rz.Support("n1", held="UX", angle=25.0)]))
    assert (codes(results)[0], "node n1" in results.warnings[0].message()) == ("near_mechanism", True)


def test_a_true_torque_on_a_rounded_spin_is_a_mechanism():
    beam = chain("grid", SKEW, {0: "pinned", 3: "pinned"})
    bending = rz.analyze(replace(beam, member_loads=(), node_loads=[rz.NodeLoad("n0", MX=-4.23, MY=9.06)]))
    assert (abs(bending.along("m0", 0)["Mz"]), codes(bending)) == (near(10, rel=1e-3), ["free_rotation"])
    with pytest.raises(rz.ModelError, match="mechanism"):
        rz.analyze(replace(beam, node_loads=[rz.NodeLoad("n0", MX=-4.0, MY=9.06)]))


def test_a_long_rounded_beam_spins_as_one():
    places = [(round(0.05 * i * 0.8829, 3), round(0.05 * i * 0.4695, 3)) for i in range(241)]
    results = rz.analyze(chain("grid", places, dict.fromkeys((0, 120, 240), "pinned")))
    assert results.along("m120", 0)["Mz"] == near(-45, rel=1e-3)
    assert abs(results.states.displacements[0, :, 1:].mean(axis=0) @ (0.8829, 0.4695)) < 1e-6
    assert "check_failed" not in codes(results)


@pytest.mark.parametrize(("half", "rise"), [(5, 0.02), (1, 0.01), (5, 0.004), (0.1, 0.003)])
def test_a_shallow_truss_is_left_alone(half, rise):
    points, pins = {"a": (0, 0), "b": (half, rise), "c": (2 * half, 0)}, [("a", "pinned"), ("c", "pinned")]
    results = solved("plane truss", points, [bar("ab"), bar("bc")], pins, node_loads=[rz.NodeLoad("b", FY=-1e-4)])
    assert results.displacement("b")["UY"] == near(-1e-4 * np.hypot(half, rise) ** 3 / (2 * EA * rise**2))
    assert codes(results) == []


def camber(count, rise, length=12.0):
    return [(round(length * x, 3), round(4 * rise * x * (1 - x), 3)) for x in np.linspace(0, 1, count + 1).tolist()]


def test_a_finely_divided_flat_arch_of_rigid_members_keeps_its_thrust():
    results = rz.analyze(
        chain("plane frame", camber(40, 0.05), {0: "pinned", 40: "pinned"}, ("Y", "projected"), rigid="axial")
    )
    assert results.reaction("n0")["FX"] == near(10 * 12**2 / (8 * 0.05), rel=0.01)
    assert "near_mechanism" not in codes(results)


def test_a_finely_divided_curved_beam_does_not_spin():
    """On three pins it is statically determinate, and the middle one takes the share that the load's centre gives."""
    results = rz.analyze(chain("grid", camber(40, 0.1), dict.fromkeys((0, 20, 40), "pinned")))
    assert results.reaction("n20")["FZ"] == near(120 * 2 / 3, rel=0.01)
    assert not {"near_mechanism", "free_rotation"} & {*codes(results)}


def test_a_slender_cantilever_truss_is_left_alone():
    count = 400
    points = {
        f"n{i}": (round(0.0433 * i - 0.05 * (i % 2), 3), round(0.025 * i + 0.0866 * (i % 2), 3)) for i in range(count)
    }
    members = [bar(f"{i}-{j}", f"n{i}", f"n{j}") for i in range(count) for j in (i + 1, i + 2) if j < count]
    assert "near_mechanism" not in codes(solved("plane truss", points, members, [("n0", "pinned"), ("n1", "pinned")]))


@pytest.mark.parametrize("couples", [(), (1.0, -1.0)])
def test_a_hinged_dome_is_its_truss(couples):
    """Couples make it solve for the rotations, of which some dozens are idle."""
    truss, frame = (frames.lattice(*frames.dome(6), hinged) for hinged in (False, True))
    results = rz.analyze(replace(frame, node_loads=[*frame.node_loads, *(rz.NodeLoad("7", MZ=m) for m in couples)]))
    np.testing.assert_allclose(
        results.states.displacements[:, :, :3], rz.analyze(truss).states.displacements, atol=1e-13
    )
    assert (np.abs(results.states.displacements[:, :, 3:]).max(), codes(results)) == (near(0), [])


@pytest.mark.parametrize("rigid", [(), "torsion"])
def test_a_hinged_mast_of_tetrahedra_is_determinate_by_every_route(rigid):
    """Each node stands on three bars, so no force and no torque is redundant."""
    points = {f"n{i}": (round(2 * np.cos(2.3 * i), 3), round(2 * np.sin(2.3 * i), 3), 0.7 * i) for i in range(24)}
    pairs = [(f"n{j}", f"n{i}") for i in range(3, 24) for j in range(i - 3, i)]
    members = [bar(a + b, a, b, rigid=rigid, **roundings.HINGED) for a, b in pairs]
    results = rz.analyze(model("space frame", points, members, [(f"n{i}", "fixed") for i in range(3)]))
    forces, equations = results.working.unknowns.A.shape
    assert (results.working.indeterminacy, forces - equations, codes(results)) == (0, 0, [])


def test_a_couple_on_a_large_hinged_lattice_is_still_a_mechanism():
    with pytest.raises(rz.ModelError, match="mechanism"):
        rz.analyze(replace(frames.lattice(*frames.cloud(40), hinged=True), node_loads=[rz.NodeLoad("7", MZ=1.0)]))


def building(*lines, far=(0.0, 0.0)):
    return rz.Model(
        rz.Project("building", "kN", "m"),
        floors=[rz.Floor(name, level, far[0] + 4, far[1] + 3) for name, level in (("1", 3.0), ("2", 6.0))],
        frames=[rz.Frame(f"F{i}", "L", angle, far[0] + x, far[1] + y) for i, (angle, x, y) in enumerate(lines)],
        lateral_stiffness=[rz.LateralStiffness("L", floor, 1e5) for floor in "12"],
        floor_loads=[rz.FloorLoad("2", FX=1.0)],
    )


@pytest.mark.parametrize("far", [(0.0, 0.0), (512345.678, 4123456.789)])
@pytest.mark.parametrize(
    ("lines", "way"),
    [
        (((26.57, 0, 0), (26.6, 0, 5), (26.565, 0, 9)), "sliding at 116"),
        (((0, 0, 0), (90, 10, 0), (33.69, 4, -4.001)), "torsion about"),
        (((0, 0, 2), (0, 7, 2.001), (90, 3, 0)), "torsion about"),
        (((0, 0, 0), (0, 0, 0.3), (90, 3, 0)), None),
        (((30, 0, 0), (30, 0, 6), (35, 0, 12)), None),
    ],
)
def test_frames_parallel_or_concurrent_but_for_rounding(lines, way, far):
    found = [p.message() for p in rz.analyze(building(*lines, far=far)).warnings if p.code == "near_mechanism"]
    assert [way in message for message in found] == [True] * bool(way)


def test_the_report_opens_with_a_near_mechanism(tmp_path):
    beam = chain("plane truss", ((0, 0), (2.719, 1.268), (5.438, 2.535)), {0: "pinned", 2: "pinned"})
    rz.write_report(rz.analyze(beam), tmp_path / "report.pdf", detail="summary")
    first = page_texts((tmp_path / "report.pdf").read_bytes())[0]
    assert first.index("NEARLY A MECHANISM") < first.index("checks pass")
