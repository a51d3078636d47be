"""Loads, cases and combinations."""

import pytest

from tests.workbook.saf.files import ALPHA, IT, A, E, File, G, cantilever, close, rectangle, simple_span


def base(file, *warnings):
    """The reactions of a cantilever."""
    return list(file.solve(*warnings).reaction("N1").values())


def split(**cells):
    return cantilever(10, Internal_nodes="N3", **cells).nodes(N3=(4, 0, 0))


def test_repeated_forces_count_from_their_origin_and_each_acts_once():
    file = split().point("B", "Z", -1, 0, Origin="From end", Coordinate_definition="Relative", Delta_x=0.3)
    assert base(file.change("StructuralPointAction", **{"Repeat (n)": 3})) == close([0, 0, 3, 0, -(10 + 7 + 4), 0])
    assert base(split().point("B", "Y", 2, 10.004, **{"Repeat (n)": 0})) == close([0, -2, 0, 0, 0, -20])


def test_moments_at_points_and_along_members():
    file = split(vector=(0, 1, 0)).point("B", "Mz", 3, 5, Coordinate_system="Local").force("N2", "Mz", 2)
    assert base(file.line("B", "Mx", 0.1, 0.3)) == close([0, 0, 0, -2, -3, -2])


def test_a_trapezoid_from_the_end_is_mirrored_and_crosses_parts():
    cells = {"Origin": "From end", "Coordinate_definition": "Absolute", "Start_point": 2, "End_point": 8}
    assert base(split().line("B", "Z", -3, 0, **cells)) == close([0, 0, 9, 0, -9 * 6, 0])
    assert base(split().line("B", "Vector", "(0;0;-0)", "(0; 1.5; -3)", **cells)) == close([0, -4.5, 9, 0, -36, -18])


def test_a_span_load_keeps_to_the_span_at_its_origin():
    assert base(split().line("B", "Z", -1, Extent="Span", Origin="From end"), "span_assumed")[2:5] == close([6, 0, -42])
    assert base(cantilever().line("B", "Z", -1, Extent="Span"))[2] == close(4)


@pytest.mark.parametrize(
    ("direction", "value", "system", "total", "warnings"),
    [
        ("Z", -2, "Global", (0, 0, 8), []),
        ("X", 2, "Global", (-6, 0, 0), ["projection"]),
        ("Vector", "(3;0;-4)", "Global", (-15, 0, 20), ["projection"]),
        ("Z", -2, "Local", (-6, 0, 8), ["projection"]),
    ],
)
def test_projected_loads(direction, value, system, total, warnings):
    file = File().nodes(N1=(0, 0, 0), N2=(4, 0, 3)).bar("B", "N1;N2").support("N1")
    file.line("B", direction, value, Location="Projection", Coordinate_system=system)
    assert base(file, *warnings)[:3] == close(total)


@pytest.mark.parametrize("system", ["Global", "Local"])
def test_an_eccentric_load_twists(system):
    file = cantilever().line("B", "Z", -5, Eccentricity_ey=200, Coordinate_system=system)
    assert file.solve().displacement("N2")["RX"] == close(-1 * 16 / (2 * G * IT))
    assert base(cantilever().line("B", "X", 5, Eccentricity_ez=100, Coordinate_system=system))[4] == close(-2)


@pytest.mark.parametrize(("axial", "members"), [(False, 3), (True, 1)])
def test_heat_on_part_of_a_member(axial, members):
    file = simple_span(8, axial=axial).heat("B", deltaT=30, Start_point=0.25, End_point=0.5)
    results = file.change("StructuralPointSupport", 1, ux="Rigid").solve()
    assert results.reaction("N1")["FX"] == close(E * A * ALPHA * 30 / 4)
    assert len(results.model.members) == members


def test_gradients_curve_a_member_away_from_its_warm_faces():
    file = cantilever(4, rectangle(), Cross_section="R").heat("B", TempT=30, TempB=10, TempL=26, TempR=14)
    moved = file.solve("left_assumed").displacement("N2")
    assert [moved[d] for d in ("UX", "UY", "UZ")] == close([ALPHA * 80, ALPHA * 12 / 0.3 * 8, -ALPHA * 20 / 0.5 * 8])


def test_the_uniform_rise_is_that_of_the_centroid():
    file = File().section("T", Shape="Trapezoid", Parameters="300;0;200", It=IT)
    file = cantilever(4, file, Cross_section="T").heat("B", TempT=30, TempB=0)
    assert file.solve().displacement("N2")["UX"] == close(ALPHA * 10 * 4)
    file.change("StructuralCurveActionThermal", TempL=0, TempR=0)
    assert file.solve("mean_assumed", convert=False).displacement("N2")["UX"] == close(ALPHA * 10 * 4)


def test_a_gradient_needs_the_depth():
    file = cantilever().heat("B", TempT=30, TempB=0)
    assert file.refusals() == [("no_size", file.place("StructuralCrossSection", "Profile"))]


def combined(*terms, **cells):
    file = cantilever().force("N2", "Z", -1)
    file.add("StructuralLoadGroup", Name="wind", Relation="Exclusive")
    for name in ("W1", "W2"):
        file.case(name, "Wind", Action_type="Variable", Load_group="wind").force("N2", "Z", -10, Load_case=name)
    row = {"Name": "C", "Category": "ULS (Ultimate Limit State)", "Type": "Linear"}
    for k, term in enumerate(terms, 1):
        row |= dict(
            zip(
                (f"Load_Factor_{k}", "Multiplier_1" if k == 1 else f"Load_Multiplier_{k}", f"Load_Case_name_{k}"),
                term,
                strict=True,
            )
        )
    return file.add("StructuralLoadCombination", **row | cells)


ALL = (1.35, 1, "LC"), (1.5, 0.6, "W1"), (1, None, "W2"), (0.15, 1, "LC"), (None, None, None)


@pytest.mark.parametrize(("kind", "warnings"), [("Linear", []), ("Nonlinear", ["combination_summed"])])
def test_a_linear_combination_multiplies_factors_and_multipliers(kind, warnings):
    results = combined(*ALL, Type=kind).solve(*warnings)
    assert results.reaction("N1", "C")["FZ"] == close(1.5 + 9 + 10)
    assert results.model.combinations[0].group == "ULS"


@pytest.mark.parametrize(
    ("terms", "cells"),
    [
        (ALL, {"Category": "According National Standard", "National_standard": "EN-SLS Frequent"}),
        ([(1.35, None, "LC")], {"Category": "According national standard"}),
        (ALL[:2], {"Category": None, "National_standard": "IBC-LRFD ultimate"}),
        (ALL[:2], {"Type": "Envelope"}),
        (ALL, {"Type": None}),
    ],
)
def test_a_row_that_stands_for_several_sums_is_left_out(terms, cells):
    results = combined(*terms, **cells).solve("combination_left_out", convert=False)
    assert results.names == ("LC", "W1", "W2")
    assert results.warnings[0].sheet == "StructuralLoadCombination"


def test_guesses_about_cases_and_blanks_are_warned_of():
    combined(*ALL[:2], Type=None).solve("combination_summed", "uncombined_case", convert=False)
    cantilever().case("Q", "Seismic").solve("static_only", convert=False)
    cantilever().case("W", "Self weight").line("B", "Z", -1, Load_case="W", Type="Self weight").solve("weight_twice")
    cantilever().line("B", "Z", -1, Start_point=1).solve("no_extent", convert=False)
    file = cantilever().line("B", "Z", -1, Origin=None, Coordinate_system=None, Location=None, Distribution=None)
    assert base(file, "blank_assumed")[2] == close(4)
