"""Materials, shapes and polygons. Sizes are in mm."""

from math import pi, sqrt

import pytest

from rigidez.model.shapes import section_properties
from tests.workbook.saf.files import IT, E, File, cantilever, close

SHEET = "StructuralCrossSection"


def properties(file):
    """A, the inertias about the drawing's horizontal and vertical axes, and J, in mm."""
    found = section_properties(cantilever(4, file, Cross_section="P").read().members[0].section)
    return [found["A"] * 1e6, *(found[name] * 1e12 for name in ("Iz", "Iy", "J"))]


def shape(name, parameters, **cells):
    return File().section("P", Shape=name, Parameters=parameters, **cells)


def polygons(*contours, **cells):
    columns = {f"Polygon_contour_{k}": contour for k, contour in enumerate(contours, 1)}
    file = File().section("P", kind="General", Profile="poly")
    return file.add("CompositeShapeDef", Name="poly", Material_name_1="steel", **columns | cells)


def blocks(*rectangles):
    """By the parallel-axis theorem, from each rectangle's left, bottom, width and height."""
    area = sum(b * h for _, _, b, h in rectangles)
    right = sum(b * h * (x + b / 2) for x, _, b, h in rectangles) / area
    up = sum(b * h * (y + h / 2) for _, y, b, h in rectangles) / area
    horizontal = sum(b * h * (h**2 / 12 + (y + h / 2 - up) ** 2) for _, y, b, h in rectangles)
    return [area, horizontal, sum(b * h * (b**2 / 12 + (x + b / 2 - right) ** 2) for x, _, b, h in rectangles)]


LIPPED = [(0, 0, 4, 200), (4, 0, 76, 6), (4, 194, 76, 6), (75, 6, 5, 14), (75, 180, 5, 14)]
ASYMMETRIC = [(-100, 0, 200, 20), (-4, 20, 8, 270), (-60, 290, 120, 10)]
CHANNEL = [(0, 0, 6, 200), (6, 0, 74, 10), (6, 190, 74, 10)]


@pytest.mark.parametrize(
    ("name", "parameters", "rectangles"),
    [
        ("Rectangle", "500;300", [(0, 0, 300, 500)]),
        ("Tube", "200;100;5;0;0", [(0, 0, 5, 200), (95, 0, 5, 200), (5, 0, 90, 5), (5, 195, 90, 5)]),
        ("Box", "100;5;200;20;10", [(0, 0, 5, 200), (95, 0, 5, 200), (5, 0, 90, 20), (5, 190, 90, 10)]),
        ("I section", "300;120;200;20;10;8", ASYMMETRIC),
        ("I Section", "300;120;120;10;10;8", [(-60, 0, 120, 10), (-4, 10, 8, 280), (-60, 290, 120, 10)]),
        ("I rolled asymmetric", "300;8;120;200;10;20;0", ASYMMETRIC),
        ("T Section", "200;100;12;8", [(-4, 0, 8, 188), (-50, 188, 100, 12)]),
        ("T tee", "200;100;12;8;0", [(-4, 12, 8, 188), (-50, 0, 100, 12)]),
        ("L Section", "150;90;12;8", [(0, 0, 8, 150), (8, 0, 82, 12)]),
        ("L Section opposite", "150;90;12;8", [(0, 0, 8, 150), (8, 138, 82, 12)]),
        ("U Section", "200;80;10;6", CHANNEL),
        ("Channel", "200;80;10;6;0", CHANNEL),
        ("C Section", "80;4;5;200;6;20", LIPPED),
        ("Z zee", "200;80;10;6;0;0", [(0, 0, 6, 200), (6, 0, 74, 10), (-74, 190, 74, 10)]),
        ("X Section", "100;10;200;20", [(-5, -100, 10, 200), (5, -10, 45, 20), (-50, -10, 45, 20)]),
        ("Double rectangle", "50;200;30", [(0, 0, 50, 200), (80, 0, 50, 200)]),
    ],
)
def test_shapes_made_of_rectangles(name, parameters, rectangles):
    assert properties(shape(name, parameters, It=IT))[:3] == close(blocks(*rectangles))


CORNER = (1 - pi / 4) * (5**2 - 3**2)  # what a bend of radii 3 and 5 lacks of a square corner


@pytest.mark.parametrize(
    ("name", "parameters", "expected", "tolerance"),
    [
        ("Circle", 100, [pi * 50**2, pi * 50**4 / 4, pi * 50**4 / 4, pi * 50**4 / 2], 1e-9),
        ("Pipe", "100;10", [pi * 900, pi * (50**4 - 40**4) / 4, pi * (50**4 - 40**4) / 4], 1e-9),
        ("Trapezoid", "300;100;200", [45e3, 300**3 * (100**2 + 4 * 100 * 200 + 200**2) / (36 * 300)], 1e-9),
        ("Polygon", "100;3", [3 * sqrt(3) / 4 * 1e4, *[9 * sqrt(3) / 96 * 1e8] * 2, 9 * sqrt(3) / 80 * 1e8], 1e-4),
        ("Oval", "100;50", [5000 + pi * 2500, 50 * 100**3 / 12 + pi * 50**4 / 4], 1e-3),
        ("I Section with haunch", "300;200;20;10;15;30", [2 * 200 * 20 + 260 * 10 + 2 * 15 * 30], 1e-9),
        ("Cold formed Channel", "100;50;2;3", [2 * (100 + 2 * 48) - 2 * CORNER], 1e-4),
        ("Cold formed Channel with lips", "100;50;2;3;15", [2 * (100 + 2 * 48 + 2 * 13) - 4 * CORNER], 1e-4),
        ("Tube", "100;100;10;50;40", [pi * 900, *[pi * (50**4 - 40**4) / 4] * 2, pi * (50**4 - 40**4) / 2], 2e-3),
        # Section tables: IPE 240, HEB 200, a hot-finished RHS 200×100×8, and L 100×100×10.
        ("I rolled", "240;120;9.8;6.2;15", [39.1e2, 3892e4, 284e4, 12.9e4], 0.015),
        ("I rolled", "200;200;15;9;18", [78.1e2, 5696e4, 2003e4, 59.3e4], 0.01),
        ("Tube", "200;100;8;12;8", [44.8e2, 2234e4, 739e4], 0.005),
        ("Angle", "100;100;10;12;6", [19.2e2, 177e4, 177e4], 0.005),
    ],
)
def test_shapes_against_closed_forms_and_tables(name, parameters, expected, tolerance):
    file = shape(name, parameters, It=None if len(expected) == 4 else IT)
    assert properties(file)[: len(expected)] == close(expected, tolerance)


def test_a_polygon_off_its_centroid_has_saint_venants_torsion_constant():
    found = properties(polygons("10;20|210;20|210;120|10;120"))
    assert found[:3] == close(blocks((0, 0, 200, 100)))
    assert found[3] == close(0.2287 * 200 * 100**3, 2e-4)  # Timoshenko and Goodier, for sides of 2 to 1


def test_a_hole_closes_a_cell_even_between_separate_solids():
    bredt = 4 * (196 * 96) ** 2 * 4 / (2 * (196 + 96))
    hollow = properties(polygons("0;0|100;0|100;200|0;200", "4;4|4;196|96;196|96;4"))
    lidded = properties(polygons("0;0|100;0|100;196|96;196|96;4|4;4|4;196|0;196", "0;196|100;196|100;200|0;200"))
    assert hollow[:3] == close(blocks((0, 0, 4, 200), (96, 0, 4, 200), (4, 0, 92, 4), (4, 196, 92, 4)))
    assert hollow[3] == close(bredt, 0.02)
    assert lidded == close(hollow, 1e-3)


def test_typed_properties_override_the_shape_and_zero_is_blank():
    file = shape("Rectangle", "500;300", Iy=1e-3, A=0, Wply=88080, Iw=-1)
    assert properties(file)[:3] == close([150e3, 1e9, 500 * 300**3 / 12])
    cantilever(4, shape("Rectangle", "500;300", Iy=1e-3), Cross_section="P").solve("typed_differs")


def test_a_profile_that_is_only_named_comes_from_the_catalogue():
    file = File().section("P", Profile="HE200B | -- | Steel")
    assert properties(file) == pytest.approx([7808, 5696e4, 2003e4, 59.6e4], rel=2e-3)
    file = cantilever(4, File().section("P", Profile="IPE300"), Cross_section="P", System_line="Top right")
    tip = file.solve("from_catalogue", "size_from_name").model.nodes[-1]
    assert (tip.y, tip.z) == close((0.075, -0.15))


def test_the_catalogue_fills_in_only_what_is_missing():
    file = File().section("P", Profile="IPE 300", A=53e-4, Iy=8000e-8)
    assert properties(file)[:3] == pytest.approx([5300, 8000e4, 603.8e4], rel=1e-4)


def test_a_named_angle_or_tube_keeps_the_files_axes():
    assert properties(File().section("P", Profile="L100x10"))[1:3] == pytest.approx([177e4, 177e4], rel=3e-3)
    file = cantilever(4, File().section("P", Profile="l100x10"), Cross_section="P")
    file.solve("from_catalogue", "skew_bending")
    assert properties(File().section("P", Profile="RHS100/200/6"))[1:3] == pytest.approx([589e4, 1754e4], rel=1e-3)


def test_a_named_tees_centroid_needs_its_form_code():
    file = cantilever(4, File().section("P", Profile="WT22x204"), Cross_section="P", System_line="Top")
    assert file.refusals() == [("no_size", file.place(SHEET, "Profile", 1))]
    assert file.change(SHEET, 1, Form_code=9).read().nodes[-1].z == pytest.approx(-5.71 * 0.0254, rel=5e-3)  # AISC's y


def test_skew_bending_and_a_reversed_polygon_are_warned_of():
    cantilever(4, shape("L Section", "150;90;12;8", It=IT), Cross_section="P").solve("skew_bending")
    cantilever().change(SHEET, Profile="L 20x20x3 | EN 10056", Form_code=4).solve("skew_bending", convert=False)
    file = polygons("0;0|0;100|50;100|50;0").change(SHEET, 1, It=IT)
    cantilever(4, file, Cross_section="P").solve("polygon_reversed")


@pytest.mark.parametrize(
    ("file", "key", "header"),
    [
        (File().section("P", Profile="IPE185"), "unknown_profile", "Profile"),
        (File().section("P", kind="Compound", Profile="IPE180"), "no_properties", "Name"),
        (File().section("P", Profile="IPE180", A=1, Iy=1, Iz=1, It=0), "other_profile", "It"),
        (File().section("P", kind="General", Profile="none"), "no_properties", "Name"),
        (File().section("P", A=-1), "negative", "A"),
        (File().section("P", Material="steel;wood"), "unsupported.materials", "Material"),
        (polygons("0;0|1;0|1;1", Material_name_2="wood"), "unsupported.materials", "Material"),
        (shape("Double box", "1;2;3"), "shape.unknown", "Shape"),
        (shape("Rectangle", "500"), "shape.parameters", "Parameters"),
        (shape("Rectangle", "500;1,5"), "shape.parameters", "Parameters"),
        (shape("Rectangle", "500;0"), "shape.impossible", "Parameters"),
        (shape("I rolled", "100;50;60;5;2"), "shape.impossible", "Parameters"),
        (shape("I rolled", "100;50;5;5;40"), "shape.impossible", "Parameters"),
        (shape("Tube", "100;100;2;40;0"), "shape.impossible", "Parameters"),
    ],
)
def test_a_section_that_we_cannot_work_out_is_refused(file, key, header):
    place = file.place(SHEET, "A" if header == "Name" else header, 1)
    assert cantilever(4, file, Cross_section="P").refusals() == [(key, place)]


@pytest.mark.parametrize(
    ("contours", "key"),
    [
        (["0;0|100;0"], "vertices"),
        (["0;0|100;0|0;50|30;50"], "impossible"),
        (["0;0|100;0|100;100|0;100", "200;0|200;10|210;0"], "impossible"),
        (["0;0|100;0|100;100|0;100", "50;50|150;50|150;150"], "impossible"),
    ],
)
def test_a_bad_polygon_is_refused(contours, key):
    file = cantilever(4, polygons(*contours), Cross_section="P")
    assert file.refusals() == [(f"polygon.{key}", "CompositeShapeDef!C2")]


def test_what_no_member_needs_refuses_nothing():
    file = cantilever().section("unused", Shape="Double box").add("StructuralMaterial", Name="C25/30")
    file.change(SHEET, Shape="Double box", **{"Cross-section_type": "Parametric"})
    assert file.change("StructuralMaterial", Unit_mass=None, Thermal_expansion=None).solve(convert=False)


def test_g_is_preferred_to_poissons_ratio():
    for cells, G in (({"G_modulus": 690, "Poisson_Coefficient": 6.97}, 690e3), ({"G_modulus": None}, E / 2.5)):
        file = cantilever().change("StructuralMaterial", **{"Poisson_Coefficient": 0.25} | cells)
        assert file.force("N2", "Mx", 0.1).solve().displacement("N2")["RX"] == close(0.1 * 4 / (G * IT))


def test_a_material_is_refused_for_each_number_that_is_needed():
    file = cantilever().case("W", "Self weight").heat("B", deltaT=10)
    file.change("StructuralMaterial", G_modulus=None, Unit_mass=None, Thermal_expansion=None)
    cells = {"G": "C2", "weight": "D2", "alpha": "E2"}
    assert set(file.refusals()) == {(f"missing_property.{k}", f"StructuralMaterial!{c}") for k, c in cells.items()}
    assert file.change("StructuralMaterial", E_modulus=None).refusals() == [
        ("missing_property.E", "StructuralMaterial!B2")
    ]
