"""Outlines against closed forms and section tables. SAF's tests of sections go through every parametric shape."""

import subprocess
import sys
from math import pi

import numpy as np
import pytest
from pytest import approx

from rigidez import Section
from rigidez.model.shapes import parametric, section_properties
from rigidez.model.shapes.outline import from_corners, from_polygons
from rigidez.model.shapes.polygons import ImpossibleShape


@pytest.mark.parametrize(
    ("shape", "section", "tolerance"),
    [
        (parametric.rectangle(5, 3), Section(shape="rectangle", h=5, b=3), 1e-12),
        (parametric.tube(20, 10, 1, 0, 0), Section(shape="box", h=20, b=10, t=1), 1e-12),
        (parametric.i_section(30, 1, 12, 12, 2, 2, 0), Section(shape="I", h=30, b=12, tf=2, tw=1), 1e-12),
        (parametric.inverted_tee(30, 12, 2, 1, 0), Section(shape="T", h=30, b=12, tf=2, tw=1), 1e-12),
        (parametric.circle(4), Section(shape="circle", d=4), 2e-3),  # chords for arcs
        (parametric.pipe(10, 1), Section(shape="pipe", d=10, t=1), 2e-3),
    ],
)
def test_an_outline_agrees_with_the_closed_forms(shape, section, tolerance):
    outline, expected = from_corners(shape), section_properties(section)
    for name in ("A", "Iz", "Iy", "depth", "width"):
        assert getattr(outline, name) == approx(expected[name], rel=tolerance)


@pytest.mark.parametrize("degrees", [0, 30, -70])
def test_the_principal_axes_of_a_rectangle_turn_with_it(degrees):
    turned = np.array([0, 3, 3 + 5j, 5j]) * np.exp(1j * degrees * pi / 180)
    outline = from_polygons([np.column_stack([turned.real, turned.imag])])
    assert outline.principal_axes == approx((3 * 5**3 / 12, 5 * 3**3 / 12, degrees))


def test_an_equal_angle_is_stiffest_about_its_axis_of_symmetry():
    """L 100×100×10 of EN 10056, in cm."""
    assert from_corners(parametric.angle(10, 10, 1, 1, 1.2, 0.6)).principal_axes == approx((280, 73.0, 45), rel=2e-3)


def test_a_tube_with_rounded_corners():
    """Hot-finished RHS 200×100×6 of EN 10210, in cm."""
    outline = from_corners(parametric.tube(20, 10, 0.6, 0.9, 0.6))
    assert (outline.A, outline.Iz, outline.Iy) == approx((34.2, 1754, 589), rel=2e-3)


def test_the_torsion_constant_of_a_pipe_is_its_polar_inertia():
    found = from_corners(parametric.pipe(10, 1)).J
    assert found == approx(pi * (5**4 - 4**4) / 2, rel=2e-3)


@pytest.mark.parametrize("radius", [-1, 6])
def test_a_fillet_that_is_negative_or_does_not_fit_is_impossible(radius):
    with pytest.raises(ImpossibleShape):
        from_corners(parametric.tube(20, 10, 1, radius, 0))


def test_scipy_is_not_loaded_until_a_torsion_constant_needs_it():
    code = "import sys, rigidez.model.shapes.outline; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
