"""Local axes, against their definition."""

from math import sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rigidez.model.axes import cos_sin, member_axes, support_axes

X, Y, Z = np.eye(3)


@pytest.mark.parametrize(
    ("span", "roll", "up", "y", "z"),
    [
        (X, 0, None, Y, Z),
        (-X, 0, "Y", -Y, Z),
        (Y, 0, "Y", -X, Z),
        ((3, 4, 0), 0, "Y", (-0.8, 0.6, 0), Z),
        (X, 0, "Z", Z, -Y),
        (Y, 0, "Z", Z, X),
        ((3, 0, -4), 0, "Z", (0.8, 0, 0.6), -Y),
        (Z, 0, "Z", -X, -Y),
        (-Z, 0, "Z", -X, Y),
        (X, 90, "Z", -Y, -Z),
        (Z, 90, "Z", -Y, X),
        (X, 30, "Z", (0, -0.5, sqrt(0.75)), (0, -sqrt(0.75), -0.5)),
    ],
)
def test_member_axes(span, roll, up, y, z):
    assert_allclose(member_axes(span, roll, up)[0], [span / np.linalg.norm(span), y, z], atol=1e-15)


@pytest.mark.parametrize(("lean", "y"), [(1e-12, -X), (0.001, -X), (0.0011, -Y)])
def test_a_column_is_vertical_within_a_thousandth(lean, y):
    assert_allclose(member_axes((0, lean, 1), 0, "Z")[0, 1], y, atol=0.002)


def test_any_axes_are_right_handed_with_y_upward_in_the_vertical_plane():
    rng = np.random.default_rng(1)
    spans = rng.normal(size=(50, 3))
    level = member_axes(spans, np.zeros(50), "Z")
    assert_allclose(level[:, 2, 2], 0, atol=1e-15)
    assert (level[:, 1, 2] > 0).all()
    rolled = member_axes(spans, rng.uniform(-360, 360, 50), "Z")
    assert_allclose(rolled @ rolled.transpose(0, 2, 1), [np.eye(3)] * 50, atol=1e-14)
    assert_allclose(np.linalg.det(rolled), 1)


@pytest.mark.parametrize(
    ("angles", "axes"),
    [((90, 0, 0), [Y, -X, Z]), ((0, 90, 0), [-Z, Y, X]), ((0, 0, 90), [X, Z, -Y]), ((90, 90, 0), [-Z, -X, Y])],
)
def test_a_support_turns_about_Z_then_about_its_own_axes(angles, axes):
    assert_array_equal(support_axes(*angles), axes)


def test_right_angles_are_exact():
    assert_array_equal(cos_sin([-90, 180, 450, 720]), [[0, -1, 0, 1], [-1, 0, 1, 0]])
