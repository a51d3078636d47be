"""What the pages on floors and buildings say."""

import re
from dataclasses import replace

import pytest

from rigidez import Combination, FloorLoad, Frame, MemberLoad, Model, Project, Support, analyze
from rigidez.analysis.results.torsion import torsion
from rigidez.report.plans import plan_figure, torsion_figure
from rigidez.report.typeset.markup import plain
from tests.analysis.buildings import BAY, HEIGHT, building, by_matrix, by_storeys, floors, portal, space_box, square
from tests.report.pdf_reading import beyond_margins, page_texts


def text_of(pdf):
    assert not beyond_margins(pdf)
    return " ".join(page_texts(pdf))


def skew_plan():
    """The UNAM course's three skew frames."""
    frames = [Frame("1", "Soft", 0, 0, -300), Frame("2", "Soft", 70, -400, 0), Frame("3", "Stiff", 150, 300, 200)]
    typed = by_storeys("Soft", [50]) + by_storeys("Stiff", [150])
    return building(floors(1), frames, typed, loads=[FloorLoad("1", FX=30, FY=40)])


@pytest.mark.parametrize(("language", "exact"), [("en", "the same frame shears"), ("es", "los mismos cortantes")])
def test_the_summary_has_the_textbooks_figures_for_torsion(pdf_of, language, exact):
    text = text_of(pdf_of(skew_plan(), language=language, detail="summary"))
    assert "−46.2821 211.916 −24.2166 190.335 59.6655" in text
    assert all(largest in text for largest in ("20.950", "41.798", "41.199"))
    assert exact in text


def test_the_plans_name_every_frame_and_the_eccentricities():
    model = replace(skew_plan(), frames=[*skew_plan().frames, Frame("Twin", "Soft", 0, 0, -300)])
    assert {"1", "2", "3", "Twin"} <= {placed.label.text for placed in plan_figure(model, 500, "en").sketch.placed}
    found = torsion(analyze(skew_plan()))
    drawing = torsion_figure(skew_plan(), found, 0, found.centres_of_rigidity[:, 0, 0], 240, "en")
    labels = {plain(placed.label.text) for placed in drawing.sketch.placed}
    assert {"ex = −46.28", "ey = 211.9", "centre of rigidity (−46.28, 211.9)", "1", "2", "3"} <= labels


def test_an_awkward_building_says_where_the_method_by_hand_falls_short(pdf_of):
    name = "<b>Rocking</b> $x$"
    typed = by_storeys("P", [1e4] * 2) + by_storeys("Low", [1e4]) + by_storeys("Tall", [None, 5e3])
    frames = [*square("P", "Low"), Frame(name, "R", 90, 1, 0), Frame("T", "Tall", 0, 0, 1)]
    loads = [FloorLoad("2", FX=10, FY=4)]
    text = text_of(pdf_of(building(floors(2), frames, typed + by_matrix("R", [[4e3, -2e3], [-2e3, 1e3]]), loads=loads)))
    for words in (name, "of R is singular", "skips a floor", "does not apply to storey 2", "differs from the matrix"):
        assert words in text


def test_modelled_frames_that_move_alike_are_printed_once(pdf_of):
    model = building(floors(1), square("P"), modelled=[portal("P", 1)], loads=[FloorLoad("1", FX=10)])
    text = text_of(pdf_of(replace(model, combinations=[Combination("U", {"1": 2})]), detail="summary"))
    assert text.count("Bending moment Mz (kN·m), combination U") == 1
    assert "Frames A, B. Combination U" in text
    assert "Frame 1" not in text.partition("Members of the modelled frames Displacements")[2]


def test_a_small_building_draws_every_case_and_says_which_centres_of_rigidity_repeat(pdf_of):
    loads = [FloorLoad("1", FX=80, case="X"), FloorLoad("1", FX=1, FY=80, case="Y")]
    combinations = [Combination("U", {"X": 1.5})]
    model = building(floors(1), square("P"), modelled=[portal("P", 1)], loads=loads, combinations=combinations)
    text = text_of(pdf_of(model))
    assert "takes little of" not in text
    assert text.count("Bending moment Mz (kN·m), case Y") == 2
    assert "In U, the floor loads along X are a multiple of those of X" in text


def test_a_larger_building_has_its_design_values_and_the_cases_that_matter(pdf_of, monkeypatch):
    monkeypatch.setattr("rigidez.report.chapters.extent._SMALL", 1)
    layout = portal("P", 1, columns={"rigid": "axial"}, beams={"rigid": "bending"})
    loads = [FloorLoad("1", FX=80, case="X"), FloorLoad("1", FX=8, FY=80, case="Y")]
    combinations = [Combination("U", {"X": 1, "Y": 1}), Combination("W", {"X": -1})]
    model = building(floors(1), square("P"), modelled=[layout], loads=loads, combinations=combinations)
    text = re.split(r"9\.\d+ +Frames A, B \(layout P\)", text_of(pdf_of(model)))[-1].partition("Frames 1, 2")[0]
    assert "Frames A, B. Case X" in text and "Frames A, B. Case Y" not in text
    assert all(caption == "Frames" for caption in re.findall(r"(?:Table|Figure) 9\.\d+\. (\S+)", text))
    V = 88 / 4  # four equal columns, bent about their mid-heights
    row = re.search(r"CPl1 max N U 0 (\S+) (\S+) (\S+)", text.replace("−", "-"))
    assert [abs(float(value)) for value in row.groups()] == pytest.approx(
        [V * HEIGHT / BAY, V, V * HEIGHT / 2], rel=1e-4
    )


def test_a_tall_building_is_abridged_and_says_so(pdf_of):
    frames = [Frame(f"{angle}.{i}", "P", angle, 5 * i, 5 * i) for angle in (0, 90) for i in range(4)]
    loads = [FloorLoad("60", FX=1)]
    pdf = pdf_of(building(floors(60), frames, by_storeys("P", [1e5] * 60), loads=loads), detail="summary")
    text = text_of(pdf)
    assert "for the first 12 of the 60 floors" in text
    assert "only the floors 1, 5," in text
    assert len(page_texts(pdf)) < 35


def test_a_plane_frames_summary_has_its_lateral_stiffness_and_storey_shears(pdf_of):
    frame = portal(None, 1, columns={"rigid": "axial"}, beams={"rigid": "bending"})
    wind = [MemberLoad("Cl1", "distributed", 4, "X")]
    model = Model(Project("plane frame", "kN", "m"), *frame, floors=floors(1), member_loads=wind)
    text = text_of(pdf_of(model, detail="summary"))
    assert "Lateral stiffness, by floor (kN/m)" in text
    assert "12.0000 0 12.0000 44444.4" in text  # the wind, the shears at top and foot, and 24 EI/h³


def test_a_floor_that_a_support_holds_has_shears_but_no_stiffness_matrix(pdf_of):
    model = space_box(1, floor_loads=[FloorLoad("1", FX=10)])
    text = text_of(pdf_of(replace(model, supports=[*model.supports, Support("a1", held="UY")]), detail="summary"))
    assert "Storey shears" in text
    assert "Stiffness in floor coordinates" not in text
