"""Diagrams, envelopes and deflected shapes, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from rigidez import Case, Combination, Member, MemberLoad, Model, Node, NodeLoad, Project, Support, analyze
from rigidez.report.figures import deflected_figure
from rigidez.report.figures.labels import box_at
from rigidez.report.typeset.pen import ACCENT, ALARM
from tests.benchmarks.frames import regular
from tests.report.figures.drawn import (
    BAR,
    STEEL,
    WIDTH,
    E,
    I,
    diagram_figure,
    envelope_figure,
    member_lines,
    one_member,
    shapes,
    texts,
    where,
)

UNIFORM = [MemberLoad("m", "distributed", -10, "Y")]
FIXED = [Support("A", "fixed")]


def diagram(model, component):
    return diagram_figure(analyze(model), "1", component, WIDTH, "en")


def values(drawing):
    labels = [text for text in texts(drawing) if text.lstrip("+−")[0].isdigit()]
    return sorted(float(text.split()[0].replace("−", "-")) for text in labels)


@pytest.mark.parametrize(("backward", "label"), [(False, "45"), (True, "−45")])
def test_a_sagging_moment_hangs_below_whichever_way_the_member_runs(backward, label):
    drawing = diagram(one_member("plane frame", backward=backward, member_loads=UNIFORM), "Mz")
    (start, end), (outline,) = member_lines(drawing)[0], shapes(drawing, ACCENT, "open")
    t, depth = ((outline - start) / (end - start)).real, start.imag - outline.imag
    assert depth / depth.max() == pytest.approx(4 * t * (1 - t), abs=1e-3)
    assert where(drawing, label).imag < outline.imag.min()  # w L² / 8


@pytest.mark.parametrize(("force", "component"), [("FZ", "Mz"), ("FY", "My")])
@pytest.mark.parametrize("sense", [1, -1])
def test_a_space_cantilever_is_stretched_on_the_face_away_from_which_it_is_pushed(force, component, sense):
    model = one_member("space frame", supports=FIXED, node_loads=[NodeLoad("B", **{force: 5 * sense})])
    drawing = diagram(model, component)
    root, tip = shapes(drawing, ACCENT, "open")[0][:2]
    assert np.sign((tip - root).imag) == -sense  # both +Y and +Z point up the page
    assert [abs(value) for value in values(drawing)] == [30]


def test_the_labelled_peak_is_the_true_one_and_not_a_station():
    drawing = diagram(one_member(member_loads=[MemberLoad("m", "distributed", 0, "Y", end_value=-12)]), "Mz")
    assert values(drawing) == [round(12 * 36 / (9 * 3**0.5), 2)]


def test_both_sides_of_a_jump_are_labelled_and_the_jump_is_upright():
    drawing = diagram(one_member(member_loads=[MemberLoad("m", "moment", 30, "Z", start=2)]), "Mz")
    assert values(drawing) == [-20, 10]
    outline = shapes(drawing, ACCENT, "open")[0]
    assert outline[outline.imag.argmax()].real == pytest.approx(outline[outline.imag.argmin()].real)


def test_positive_shear_is_drawn_above_and_a_constant_stretch_is_labelled_once():
    drawing = diagram(one_member(member_loads=[MemberLoad("m", "point", -30, "Y", start=2)]), "Vy")
    assert values(drawing) == [-10, 20]
    assert where(drawing, "20").imag > member_lines(drawing)[0, 0].imag > where(drawing, "−10").imag


def test_round_off_is_not_blown_up_into_a_diagram():
    drawing = diagram(one_member("plane frame", (3, 4, 0), FIXED, node_loads=[NodeLoad("B", FX=3, FY=4)]), "Mz")
    assert "Zero in every member." in texts(drawing)
    assert not shapes(drawing, ACCENT, "open")


def test_an_envelope_has_the_extremes_of_its_own_group():
    factors = {"down": (1.5, "ULS"), "up": (-0.4, "ULS"), "service": (2.0, "SLS")}
    combinations = [Combination(name, {"1": factor}, group=group) for name, (factor, group) in factors.items()]
    results = analyze(one_member(member_loads=UNIFORM, cases=[Case("1")], combinations=combinations))
    assert values(envelope_figure(results, results.envelopes[""], "Mz", WIDTH, "en")) == [-18, 90]
    assert values(envelope_figure(results, results.envelopes["ULS"], "Mz", WIDTH, "en")) == [-18, 67.5]


def test_a_truss_has_its_forces_on_its_bars_and_its_struts_heavier():
    nodes = [Node("A"), Node("B", 8), Node("C", 4, 3)]
    bars = [Member(ends, *ends, STEEL, BAR) for ends in ("AB", "AC", "BC")]
    model = replace(one_member("plane truss"), nodes=nodes, members=bars, node_loads=[NodeLoad("C", FY=-60)])
    drawing = diagram(model, "N")
    assert values(drawing) == [-50, -50, 40]
    tie, struts = (next(s for s in drawing.sketch.shapes if s.ink.colour == colour) for colour in (ACCENT, ALARM))
    assert (len(tie.points), len(struts.points)) == (2, 4)
    assert struts.ink.weight > 2 * tie.ink.weight
    assert abs(where(drawing, "+40") - sum(tie.points) / 2) < 10


def test_parallel_springs_are_drawn_apart_each_with_its_share():
    springs = [Member(str(k), "A", "B", type="spring", stiffness=k * 1e4) for k in (1, 3)]
    model = Model(
        Project("axial", "kN", "m"), [Node("A"), Node("B", 1)], springs, FIXED, node_loads=[NodeLoad("B", FX=8)]
    )
    drawing = diagram(model, "N")
    assert values(drawing) == [2, 6]
    assert abs(np.diff(member_lines(drawing)[:, 0].imag)) > 40


def test_the_deflected_shape_is_the_elastic_curve_at_the_stated_magnification():
    results = analyze(one_member(supports=[*FIXED, Support("B", "roller")], member_loads=UNIFORM))
    drawing = deflected_figure(results, "1", WIDTH, "en")
    (start, end), (curve,) = member_lines(drawing)[0], shapes(drawing, ACCENT, "open")
    factor = float(next(text for text in texts(drawing) if "×" in text).split()[2].rstrip(";"))
    x, y = 6 * ((curve - start) / (end - start)).real, 6 * ((curve - start) / (end - start)).imag / factor
    assert y == pytest.approx(-10 * x**2 * (6 - x) * (18 - 2 * x) / (48 * E * I), abs=1e-9)
    assert f"δ = {(39 + 55 * 33**0.5) / 65536 * 10 * 6**4 / (E * I):.4g} m" in texts(drawing)
    assert f"δ: largest resultant, in member m at x = {6 * (15 - 33**0.5) / 16:.3g} m." in texts(drawing)


def test_a_slender_frame_is_widened_by_the_factor_that_it_states():
    drawing = diagram_figure(analyze(regular("1x6", 1)), "C1", "Mz", WIDTH, "en")
    factor = float(next(text for text in texts(drawing) if "Widths" in text).split()[2].rstrip("."))
    points = member_lines(drawing)
    assert factor > 1
    assert np.ptp(points.real) / np.ptp(points.imag) == pytest.approx(factor * 6 / 18)


def test_no_label_of_a_frames_moments_lies_across_a_member():
    drawing = diagram_figure(analyze(regular("3x3", 1)), "C1", "Mz", 241, "en")
    points = [start + t * (end - start) for start, end in member_lines(drawing) for t in np.linspace(0, 1, 40)]
    boxes = [box for placed in drawing.sketch.placed for box in placed.boxes]
    assert len(values(drawing)) > 20
    assert not any(box.meets(box_at(point, 0, 0)) for box in boxes for point in points)
