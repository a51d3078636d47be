"""Modes, slack members and lifted supports in the drawings."""

import numpy as np

import rigidez as rz
from rigidez.analysis.eigenmodes import lowest_modes
from rigidez.report.figures import deflected_figure, mode_figure
from rigidez.report.figures.one_way import SLACK
from rigidez.report.typeset.pen import ACCENT
from tests.analysis.small_models import bar, solved
from tests.analysis.test_eigenmodes import beams, uniform
from tests.report.figures.drawn import WIDTH, diagram_figure, faults, member_lines, shapes, texts


def test_a_simple_beams_second_mode_is_a_whole_sine_wave():
    solver = beams()
    drawing = mode_figure(lowest_modes(solver, 2, uniform(solver)).modes, 1, WIDTH, "en")
    ((start, end),), (curve,) = member_lines(drawing), shapes(drawing, ACCENT, "open")
    t, y = (curve - start).real / abs(end - start), (curve - start).imag
    np.testing.assert_allclose(y / np.abs(y).max() * np.sign(y[1]), np.sin(2 * np.pi * t), atol=2e-3)
    assert faults(drawing, 440) == []


def test_the_compressed_diagonal_is_drawn_slack():
    members = [bar("ab"), bar("bc"), bar("dc"), bar("ac", acts="tension only"), bar("db", acts="tension only")]
    points, supports = {"a": (0, 0), "b": (0, 3), "c": (4, 3), "d": (4, 0)}, [("a", "pinned"), ("d", "pinned")]
    results = solved("plane truss", points, members, supports, node_loads=[rz.NodeLoad("b", FX=10)])
    for drawing in (deflected_figure(results, "1", WIDTH, "en"), diagram_figure(results, "1", "N", WIDTH, "en")):
        lines = [shape.points for shape in drawing.sketch.shapes if shape.ink.dash == SLACK.dash]
        (chord,) = [chord for points in lines if abs(chord := points[-1] - points[0]) > 50]
        assert chord.real < 0 < chord.imag
        assert "slack member" in texts(drawing)


def test_a_lifted_support_is_ringed():
    supports = [("a", "pinned"), ("b", "roller"), rz.Support("c", "roller", one_way=("UY+",))]
    loads = [rz.MemberLoad("ab", "distributed", -10, "Y")]
    results = solved("beam", {"a": (0,), "b": (4,), "c": (8,)}, [bar("ab"), bar("bc")], supports, member_loads=loads)
    for drawing in (deflected_figure(results, "1", WIDTH, "es"), diagram_figure(results, "1", "Mz", WIDTH, "es")):
        ring = next(np.array(s.points) for s in drawing.sketch.shapes if s.form == "curve" and s.ink.dash)
        assert abs(ring[1:].mean() - member_lines(drawing)[1, 1]) < 0.01
        assert "apoyo despegado" in texts(drawing)
