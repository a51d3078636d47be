"""The largest normal stress."""

from dataclasses import replace
from math import isnan, pi

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.results.stresses import largest_stresses
from tests.analysis.small_models import A, near, on_span, span

BLOCK = rz.Section(shape="rectangle", b=0.2, h=0.5)
W = 0.2 * 0.5**2 / 6
TIP = on_span("point", -10.0, start=6.0)


def stress(*arguments, **options):
    return [
        part.item() for part in largest_stresses(span(*arguments, **options).outcomes, np.array([0]), np.array([0]))
    ]


def test_the_sign_is_that_of_the_worse_fibre_and_a_tie_is_tension():
    sag = on_span("distributed", -4.0)
    assert stress("pinned", "roller", sag, section=BLOCK, structure="beam") == near([18 / W, 3])
    push = on_span("point", -50.0, "X", start=6.0)
    assert stress("pinned", "roller", sag, push, section=BLOCK) == near([-500 - 18 / W, 3])


def test_typed_properties_and_rigid_zones_count_and_the_inertia_factor_does_not():
    typed = replace(BLOCK, Iz=1e-3)
    found = stress("fixed", None, TIP, section=typed, inertia_factor=0.5, rigid_start=1.0)
    assert found == near([50 * 0.25 / 1e-3, 1])


@pytest.mark.parametrize(("shape", "sign"), [("T", -1), ("inverted T", 1)])
def test_a_tees_web_is_its_worst_fibre(shape, sign):
    tee = rz.Section(shape=shape, b=0.1, h=0.2, tf=0.02, tw=0.01)
    centroid = (0.002 * 0.01 + 0.0018 * 0.11) / 0.0038
    inertia = (0.1 * 0.02**3 + 0.01 * (0.2**3 - 0.02**3)) / 3 - 0.0038 * centroid**2
    assert stress("fixed", None, TIP, section=tee) == near([sign * 60 * (0.2 - centroid) / inertia, 0])


def test_a_step_and_a_taper_peak_away_from_the_largest_moment():
    thin = replace(BLOCK, h=0.125)
    steps = rz.Segment(2.0, BLOCK), rz.Segment(None, thin)
    assert stress("fixed", None, TIP, segments=steps) == near([40 * 16 / W, 2])
    # The peak is where the depth is twice the tip's.
    value, x = stress("fixed", None, TIP, segments=[rz.Segment(None, BLOCK, thin)])
    assert (value, x) == (near(20 * 4 / W, 1e-7), near(4, 1e-5))


def test_a_cone_takes_the_resultant_and_peaks_at_one_and_a_half_diameters():
    cone = [rz.Segment(None, rz.Section(shape="circle", d=0.4), rz.Section(shape="circle", d=0.1))]
    value, x = stress("fixed", None, TIP, on_span("point", 7.5, "Z", start=6.0), segments=cone, structure="space frame")
    assert (value, x) == (near(12.5 * 32 / (pi * 0.15**3), 1e-7), near(5, 1e-5))


def test_a_pipe_under_a_varying_axial_force_and_two_moments():
    loads = [on_span("distributed", w, axis) for w, axis in ((-900.0, "X"), (-3.0, "Y"), (4.0, "Z"))]
    pipe, held = rz.Section(shape="pipe", d=0.2, t=0.01), {"release_start": "hinge", "release_end": ("hinge", "fx")}
    found = stress("fixed", "fixed", *loads, section=pipe, structure="space frame", **held)
    area, modulus = pi * (0.2**2 - 0.18**2) / 4, pi * (0.2**4 - 0.18**4) / 64 / 0.1
    for_n, for_m = 900 / area, 5 / modulus
    x = max(3 - for_n / for_m, 0)
    assert x == 0 and found == near([-6 * for_n, 0])
    loads[0] = on_span("distributed", -90.0, "X")
    x = 3 - for_n / 10 / for_m
    found = stress("fixed", "fixed", *loads, section=pipe, structure="space frame", **held)
    assert 0 < x < 3 and found == near([-(6 - x) * (for_n / 10 + for_m * x / 2), x], 1e-7)


def test_without_an_outline_only_an_unbent_member_has_a_stress():
    assert stress("fixed", None, on_span("point", -30.0, "X", start=6.0)) == near([-30 / A, 0])
    assert all(map(isnan, stress("fixed", None, TIP)))
    pull = on_span("point", 8.0, "X", start=6.0)
    assert stress("pinned", "roller", pull, section=rz.Section(A=0.5), structure="plane truss") == near([16, 0])
