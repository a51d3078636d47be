"""The members' interior and the eigensolver, against the frequencies and buckling loads of continuous members."""

from math import pi

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.eigenmodes import lowest_modes
from rigidez.analysis.members.forms import Inertia, Thrust
from rigidez.analysis.solvers.multifrontal import negative_eigenvalues
from rigidez.analysis.stability import stable_solver
from rigidez.analysis.system import System
from rigidez.arrays import Sparse, diagonal

E, G, A, I, L = 2e8, 8e7, 0.01, 5e-5, 5.0
STEEL = rz.Material(E=E, G=G)


def beams(count=1, far="pinned", near="pinned", section=None, loads=(), **options):
    section = section or rz.Section(A=A, Iz=I)
    nodes = [rz.Node(f"{end}{i}", x, i) for i in range(count) for end, x in (("A", 0.0), ("B", L))]
    members = [rz.Member(str(i), f"A{i}", f"B{i}", STEEL, section, **options) for i in range(count)]
    supports = [rz.Support(f"{end}{i}", kind) for i in range(count) for end, kind in (("A", near), ("B", far)) if kind]
    system = System(rz.Model(rz.Project("plane frame", "kN", "m"), nodes, members, supports, member_loads=loads))
    return stable_solver(system, system.C, system.K, system.constraints.free)


def uniform(solver, value=1.0):
    members = solver.system.members
    return Inertia(members, np.full((1, len(members.pieces)), value), np.zeros((2, len(members.pieces))))


def test_a_simple_beam_vibrates_across_and_along_its_axis():
    solver, n = beams(), np.arange(1, 13)
    exact = np.sort(np.r_[(n * pi / L) ** 4 * E * I, (n * pi / L) ** 2 * E * A])[:12]
    modes = lowest_modes(solver, 12, uniform(solver)).modes
    assert modes.values == pytest.approx(exact, rel=1e-7)
    unit = modes.combined(np.diag(np.sqrt(modes.values)))
    assert abs(unit.largest_translation(0)[0]) == pytest.approx((2 / L) ** 0.5, rel=1e-5)


def test_shear_lowers_the_frequencies_as_southwell_has_it():
    solver, k = beams(section=rz.Section(A=1.0, Iz=I, Avy=1e-4)), np.arange(1, 5) * pi / L
    exact = 1 / (1 / (k**4 * E * I) + 1 / (k**2 * G * 1e-4))
    assert lowest_modes(solver, 4, uniform(solver)).modes.values == pytest.approx(exact, rel=1e-7)


def test_a_shear_release_makes_a_guided_end():
    solver = beams(near="fixed", release_start="fy")
    exact = (np.array([0.5, 1.5]) * pi / L) ** 4 * E * I
    assert lowest_modes(solver, 2, uniform(solver)).modes.values == pytest.approx(exact, rel=1e-7)


def test_a_point_mass_on_a_held_member_has_two_modes():
    solver = beams(far="fixed", near="fixed", loads=[rz.MemberLoad("0", "point", 1.0, "Y", start=L / 2)])
    mass = Inertia(solver.system.members, np.zeros((1, 2)), np.array([[0.0, 1.0], [0.0, 0.0]]))
    assert lowest_modes(solver, 5, mass).modes.values == pytest.approx([192 * E * I / L**3, 4 * E * A / L])


def test_a_rigid_member_bounces_on_its_joint_springs():
    springs = [rz.JointSpring(end, "fx", 300.0) for end in ("start", "end")]
    solver = beams(rigid="all", joint_springs=springs)
    assert lowest_modes(solver, 3, uniform(solver)).modes.values == pytest.approx([600 / L])


@pytest.mark.parametrize("whole_sets", [False, True])
def test_no_repeated_mode_is_missed(whole_sets):
    solver = beams(40)
    thrust = Thrust(solver.system.members, np.where(np.arange(40) < 7, 1.0, 0.3)[None])
    found = lowest_modes(solver, 9, thrust, whole_sets=whole_sets).modes.values / (pi**2 * E * I / L**2)
    assert found == pytest.approx([1] * 7 + [1 / 0.3] * (33 if whole_sets else 2), rel=1e-7)


def test_strong_tension_elsewhere_hides_no_mode():
    solver = beams(12)
    thrust = Thrust(solver.system.members, np.r_[1.0, 1.0, -np.geomspace(1e-2, 1e4, 10)][None])
    found = lowest_modes(solver, 5, thrust).modes.values / (pi**2 * E * I / L**2)
    assert found == pytest.approx([1, 1, 4, 4, 9], rel=1e-6)


def test_a_large_structure_with_few_masses_has_few_modes():
    solver, masses = beams(100, far=None, near="fixed"), np.zeros(600)
    masses[[4, 10]] = 1.0, 2.0
    modes = lowest_modes(solver, 6, None, diagonal(masses), whole_sets=True).modes
    assert modes.values == pytest.approx(3 * E * I / L**3 / np.array([2, 1]))


def test_the_count_of_negative_eigenvalues():
    size = 30
    line = 2 * np.eye(size) - np.eye(size, k=1) - np.eye(size, k=-1)
    K = Sparse(np.kron(line, np.eye(size)) + np.kron(np.eye(size), line))
    own = 2 - 2 * np.cos(np.arange(1, size + 1) * pi / (size + 1))
    points = np.column_stack([*np.divmod(np.arange(size**2.0), size), np.zeros(size**2)])
    for shift in (0.01, 0.3, 2.7):
        found = negative_eigenvalues(K - shift * diagonal(np.ones(size**2)), np.arange(size**2), points)
        assert found == (np.add.outer(own, own) < shift).sum()
