"""Members and loads against closed forms."""

import doctest
from math import log

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.members import stiffness
from tests.analysis.small_models import EA, EI, A, E, G, J, bar, near, on_span, solved, span

L = 6.0


def test_the_matrices_are_the_textbooks():
    m = span("fixed", None).member("ab")
    a, b, c, d = EA / L, 12 * EI / L**3, 6 * EI / L**2, 2 * EI / L
    # fmt: off
    expected = [[ a,  0,  0,    -a,  0,  0],
                [ 0,  b,  c,     0, -b,  c],
                [ 0,  c,  2 * d, 0, -c,  d],
                [-a,  0,  0,     a,  0,  0],
                [ 0, -b, -c,     0,  b, -c],
                [ 0,  c,  d,     0, -c,  2 * d]]
    # fmt: on
    np.testing.assert_allclose(m.k2, expected, rtol=1e-12)
    np.testing.assert_allclose(m.f[1:, 1:], L / (6 * EI) * np.array([[2, -1], [-1, 2]]), rtol=1e-12)


def test_a_truss_bar_has_the_axial_terms_alone():
    results = solved("plane truss", {"a": (0, 0), "b": (3, 4)}, [bar("ab")], [("a", "pinned"), ("b", "pinned")])
    along = np.array([-0.6, -0.8, 0.6, 0.8])
    np.testing.assert_allclose(results.member("ab").k3, EA / 5 * np.outer(along, along), rtol=1e-12)


@pytest.mark.parametrize(
    ("load", "moment"),
    [
        (on_span("triangular", -10), 5 * 10 * L**2 / 96),
        (on_span("triangular", -10, start=0.0), 10 * L**2 / 20),
        (on_span("trapezoidal", -10, start=1.5), 10 * (L**3 - 2 * 1.5**2 * L + 1.5**3) / (12 * L)),
        (on_span("distributed", -10, end=L / 2), 11 * 10 * L**2 / 192),
        (on_span("distributed moment", 10, "Z"), 0.0),
    ],
)
def test_fixed_end_moments(load, moment):
    assert span("fixed", "fixed", load).reaction("a")["MZ"] == near(moment)


def test_semi_rigid_joints():
    results = span("fixed", "fixed", on_span("distributed", -10), spring_start=9e3, spring_end=9e3)
    moment = 10 * L**2 / 12 / (1 + 2 * EI / (9e3 * L))
    assert results.reaction("a")["MZ"] == near(moment)
    assert results.along("ab", L / 2)["dy"] == near(-5 * 10 * L**4 / (384 * EI) + moment * L**2 / (8 * EI))


@pytest.mark.parametrize("ratio", [0.5, 0.02])
def test_a_tapered_cantilever(ratio):
    """δ = 12 P/(E b) ∫ x²/h³ dx, with h growing from the tip."""
    root, tip = 1.0, ratio
    taper = [rz.Segment(None, *(rz.Section(shape="rectangle", b=0.3, h=h) for h in (root, tip)))]
    results = span("fixed", None, on_span("point", -1, start=L), section=None, segments=taper)
    integral = (L / (root - tip)) ** 3 * (log(root / tip) + 2 * tip / root - tip**2 / (2 * root**2) - 1.5)
    assert results.displacement("b")["UY"] == near(-12 / (E * 0.3) * integral, rel=1e-10)


def test_a_cones_own_weight():
    cone = [rz.Segment(None, rz.Section(shape="circle", d=0.6), rz.Section(shape="circle", d=0.2))]
    members, cases = [bar("ab", section=None, segments=cone)], [rz.Case("1", self_weight=1)]
    results = solved("beam", {"a": (0,), "b": (L,)}, members, [("a", "fixed")], cases=cases)
    assert results.reaction("a")["FY"] == near(78 * np.pi * L * (0.3**2 + 0.3 * 0.1 + 0.1**2) / 3)


def test_a_truss_bar_is_simply_supported_under_its_weight_despite_rigid_zones():
    members, cases = [bar("ab", rigid_start=1.0)], [rz.Case("1", self_weight=1)]
    results = solved("plane truss", {"a": (0,), "b": (L,)}, members, [("a", "pinned"), ("b", "roller")], cases=cases)
    assert results.reaction("b")["FY"] == near(78 * A * L / 2)
    assert results.extreme("ab", "Mz")["max"] == near(78 * A * L**2 / 8)


def test_a_distributed_torque():
    results = span("fixed", None, on_span("distributed moment", 2, "X"), structure="grid")
    assert results.displacement("b")["RX"] == near(2 * L**2 / (2 * G * J))
    assert results.extreme("ab", "T") == near({"max": 2 * L, "max_at": 0, "min": 0, "min_at": L})


def isolator(structure, top, supports, load):
    member = rz.Member("ab", "a", "b", type="isolator", stiffness=3e4, shear_stiffness=60.0)
    return solved(structure, {"a": (0, 0, 0), "b": top}, [member], [("a", "fixed"), *supports], node_loads=[load])


def test_an_isolator_is_a_shear_spring_at_mid_height():
    results = isolator("plane frame", (0, 0.4), [rz.Support("b", held="RZ")], rz.NodeLoad("b", FX=0.3, FY=-90))
    assert results.displacement("b") == near({"UX": 0.3 / 60, "UY": -90 / 3e4, "RZ": 0})
    assert (results.reaction("a")["MZ"], results.reaction("b")["MZ"]) == near((0.06, 0.06))
    assert results.along("ab", 0.2)["Mz"] == near(0)
    assert (results.along("ab", 0.1)["dy"], results.along("ab", 0.3)["dy"]) == near((0, -0.3 / 60))


def test_an_isolator_shears_both_ways_and_carries_no_torsion():
    supports = [rz.Support("b", held=("RX", "RY"), KRZ=10.0)]
    results = isolator("space frame", (0, 0, 0.4), supports, rz.NodeLoad("b", FX=0.3, FY=0.6, MZ=0.1))
    assert results.displacement("b") == near({"UX": 0.005, "UY": 0.01, "UZ": 0, "RX": 0, "RY": 0, "RZ": 0.01})


def test_a_tie_between_extremes_goes_to_the_first():
    results = span("pinned", "roller", on_span("point", -10, start=2.0), on_span("point", -10, start=4.0))
    assert results.extreme("ab", "Mz") == near({"max": 20, "max_at": 2, "min": 0, "min_at": 0})
    assert results.extreme("ab", "Vy") == near({"max": 10, "max_at": 0, "min": -10, "min_at": 4})


def test_a_load_at_the_very_end_is_outside_the_diagram():
    results = span("pinned", "roller", on_span("point", -10, start=0.0), on_span("point", -4, start=L / 2))
    assert results.extreme("ab", "Vy")["max"] == near(2)


def test_a_model_may_have_no_loads_or_no_free_displacement():
    assert span("fixed", None).displacement("b") == {"UX": 0, "UY": 0, "RZ": 0}
    assert span("fixed", "fixed", on_span("distributed", -10)).K.shape == (0, 0)


@pytest.mark.parametrize("k", [1e-9, 1e-15])
def test_a_tiny_joint_spring_deflects_as_a_hinge(k):
    results = span("fixed", "fixed", on_span("distributed", -9.7), spring_start=k, spring_end=k)
    assert results.extreme("ab", "dy") == near(
        {"max": 0, "max_at": 0, "min": -5 * 9.7 * L**4 / (384 * EI), "min_at": 3}
    )


def test_a_couple_alone_does_not_shear_an_isolator():
    """Its half is a cantilever from the node that is held from turning, which takes the whole couple."""
    results = span(
        "fixed", "fixed", on_span("moment", 12, "Z", start=5.0), type="isolator", stiffness=1e4, shear_stiffness=60.0
    )
    assert results.reaction("b") == near({"FX": 0, "FY": 0, "MZ": -12})


def test_a_couple_alone_on_a_member_with_a_shear_spring():
    """The prop's force is the cantilever's tip deflection under the couple, over the flexibility there."""
    options = {"structure": "space frame", "joint_springs": [rz.JointSpring("start", "fy", 600.0)]}
    results = span("fixed", "roller", on_span("moment", 12, "Z", axes="local", start=L), **options)
    assert results.reaction("b")["FZ"] == near(-12 * L**2 / (2 * EI) / (L**3 / (3 * EI) + 1 / 600))


def test_the_textbook_values_in_the_source():
    failed, tried = doctest.testmod(stiffness)
    assert tried and not failed
