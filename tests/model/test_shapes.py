"""Section properties against closed forms, integration of the outline, and published tables."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from rigidez import Section
from rigidez.model.catalogue import find_profile
from rigidez.model.shapes import SHAPE_DIMENSIONS, section_properties, taper_properties


def properties(shape, shear=True, **cells):
    return section_properties(Section(shape=shape, **cells), shear)


def plates(*rectangles):
    """A, Iz and Iy of rectangles (z₁, z₂, y₁, y₂), by integrating 1, y, y² and z² about any origin on the y axis."""
    z1, z2, y1, y2 = np.array(rectangles, dtype=float).T
    A, S, I = (((z2 - z1) * (y2**n - y1**n) / n).sum() for n in (1, 2, 3))
    return {"A": A, "Iz": I - S**2 / A, "Iy": ((y2 - y1) * (z2**3 - z1**3) / 3).sum()}


def test_rectangle():
    found = properties("rectangle", b=3, h=5)
    del found["J"]
    assert found == approx({"A": 15, "Iz": 31.25, "Iy": 11.25, "Avy": 12.5, "Avz": 12.5, "depth": 5, "width": 3})


@pytest.mark.parametrize("ratio", [1, 1.2, 1.5, 2, 3, 5, 10])
def test_torsion_constant_of_a_rectangle(ratio):
    """Against the double sine series of Prandtl's stress function, which shares no term with the formula."""
    a, t = 2 * ratio, 2
    m, n = np.ogrid[1:600:2, 1:600:2]
    J = 256 * a * t / pi**6 * (1 / ((m * n) ** 2 * ((m / a) ** 2 + (n / t) ** 2))).sum()
    for b, h in ((a, t), (t, a)):
        assert properties("rectangle", b=b, h=h)["J"] == approx(J, rel=1e-6)


def test_torsion_constant_of_a_thin_strip():
    assert properties("rectangle", b=1e6, h=2)["J"] == approx(1e6 * 8 / 3, rel=1e-5)


def test_circle():
    A, I = pi * 4, pi * 4
    expected = {"A": A, "Iz": I, "Iy": I, "J": 2 * I, "Avy": 0.9 * A, "Avz": 0.9 * A, "depth": 4, "width": 4}
    assert properties("circle", d=4) == approx(expected)


def test_pipe():
    A, I = pi * (5**2 - 4**2), pi * (5**4 - 4**4) / 4
    expected = {"A": A, "Iz": I, "Iy": I, "J": 2 * I, "Avy": A / 2, "Avz": A / 2, "depth": 10, "width": 10}
    assert properties("pipe", d=10, t=1) == approx(expected)


def test_box():
    walls = plates((-5, 5, 0, 1), (-5, 5, 19, 20), (-5, -4, 1, 19), (4, 5, 1, 19))
    bredt = 4 * (9 * 19) ** 2 / (2 * (9 + 19))
    expected = walls | {"J": bredt, "Avy": 40, "Avz": 20, "depth": 20, "width": 10}
    assert properties("box", b=10, h=20, t=1) == approx(expected)


def test_i():
    parts = plates((-6, 6, 0, 2), (-0.5, 0.5, 2, 28), (-6, 6, 28, 30))
    expected = parts | {"J": (2 * 12 * 8 + 26) / 3, "Avy": 30, "Avz": 40, "depth": 30, "width": 12}
    assert properties("I", b=12, h=30, tf=2, tw=1) == approx(expected)


def test_t():
    parts = plates((-0.5, 0.5, 0, 28), (-6, 6, 28, 30))
    expected = parts | {"J": (12 * 8 + 28) / 3, "Avy": 30, "Avz": 20, "depth": 30, "width": 12}
    assert properties("T", b=12, h=30, tf=2, tw=1) == approx(expected)


# The AISC Shapes Database v16.0, as the catalogue has it. Its profiles have fillets and rounded corners, which the
# shapes leave out: hence the tolerances.
@pytest.mark.parametrize(
    ("name", "shape", "compared", "tolerance"),
    [
        ("HSS6.625x0.280", "pipe", "A Iz J", 3e-3),
        ("HSS20x20x5/16", "box", "A Iz Iy J", 0.02),
        ("W14x90", "I", "A Iz Iy", 0.025),
        ("WT7x45", "T", "A Iz Iy", 0.025),
    ],
)
def test_section_tables(name, shape, compared, tolerance):
    profile = find_profile(name, "in")
    found = properties(shape, **{size: profile.sizes[size] for size in SHAPE_DIMENSIONS[shape]})
    for key in compared.split():
        assert found[key] == approx(profile.listed[key], rel=tolerance)


def test_a_typed_property_overrides_the_shape():
    found = properties("rectangle", b=3, h=5, Iz=7)
    assert (found["Iz"], found["Iy"]) == (7, 11.25)


@pytest.mark.parametrize(("setting", "areas"), [(None, {"Avy": 4}), (True, {"Avy": 4, "Avz": 12.5}), (False, {})])
def test_shear_areas_follow_the_project(setting, areas):
    found = properties("rectangle", setting, b=3, h=5, Avy=4)
    assert {name: found[name] for name in ("Avy", "Avz") if name in found} == approx(areas)


def test_a_shear_area_of_zero_is_none():
    assert "Avy" not in properties("rectangle", b=3, h=5, Avy=0)


def test_gradients_may_use_dimensions_without_a_shape():
    assert properties(None, A=1, h=2, d=3) == {"A": 1, "depth": 2, "width": 3}


def test_a_taper_is_linear_in_dimensions_and_in_typed_properties():
    at = np.array([0, 0.5, 1])
    start, end = Section(shape="rectangle", b=1, h=2, J=1), Section(shape="rectangle", b=1, h=6, J=2)
    found = taper_properties(start, end, at, None)
    assert found["Iz"] == approx(np.array([8, 64, 216]) / 12)
    assert found["J"] == approx([1, 1.5, 2])
    assert taper_properties(Section(Iz=8), Section(Iz=216), at, None)["Iz"] == approx([8, 112, 216])
