"""The drawings of the structure, its loads, its coordinates and the pattern of K."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from rigidez import Case, FloorLoad, MemberLoad, Node, NodeLoad, Settlement, Support, analyze
from rigidez.report.figures import dof_figure, pattern_figure, structure_figure
from rigidez.report.figures.arrows import LOAD
from rigidez.report.figures.projections import project
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.typeset.pen import ACCENT
from tests.benchmarks.frames import regular
from tests.report.figures.drawn import WIDTH, arrow_heads, load_figure, member_lines, one_member, shapes, texts, where
from tests.samples import buildings, frames


def loaded(*loads, end=(4, 3, 0), **options):
    return load_figure(one_member("plane frame", end, member_loads=loads, **options), "1", WIDTH, "en")


@pytest.mark.parametrize(
    ("load", "way", "label"),
    [
        (MemberLoad("m", "distributed", -5, "Y"), -1j, "5 kN/m"),
        (MemberLoad("m", "distributed", 5, "Y", axes="local"), -0.6 + 0.8j, "5 kN/m"),
        (MemberLoad("m", "distributed", -5, "X", axes="local"), -0.8 - 0.6j, "5 kN/m"),
        (MemberLoad("m", "distributed", 5, "X", axes="projected"), 1, "5 kN/m*"),
        (MemberLoad("m", "distributed", 0, "Y", end_value=-7, start=1, end=4), -1j, "7 kN/m"),
        (MemberLoad("m", "triangular", 5, "Y"), 1j, "5 kN/m"),
        (MemberLoad("m", "trapezoidal", -5, "X", start=1), -1, "5 kN/m"),
        (MemberLoad("m", "point", -9, "Y", start=5), -1j, "9 kN"),
    ],
)
def test_every_arrow_of_a_load_points_the_way_that_it_acts(load, way, label):
    drawing = loaded(load)
    ways = [found for _, found in arrow_heads(drawing, LOAD)]
    assert ways
    assert ways == pytest.approx([way] * len(ways))
    assert label in texts(drawing)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_positive_moment_turns_counter_clockwise(sense):
    drawing = loaded(node_loads=[NodeLoad("B", MZ=3 * sense), NodeLoad("B", MZ=sense)])
    ((tip, way),) = arrow_heads(drawing, LOAD)
    assert np.sign((way / (tip - member_lines(drawing)[0, 1])).imag) == sense
    assert "4 kN·m" in texts(drawing)


def test_loads_on_one_member_are_stacked_and_a_partial_one_keeps_its_place():
    whole, part = MemberLoad("m", "distributed", -5, "Y"), MemberLoad("m", "distributed", -8, "Y", start=3, end=4.5)
    drawing = loaded(part, whole, end=(6, 0, 0))
    start, end = member_lines(drawing)[0]
    upper = [tip for tip, _ in arrow_heads(drawing, LOAD) if tip.imag > where(drawing, "5 kN/m").imag]
    t = [(tip - start).real / (end - start).real for tip in upper]
    assert (min(t), max(t)) == pytest.approx((0.5, 0.75))


def test_actions_that_are_no_forces_are_all_shown():
    strains = [
        MemberLoad("m", "temperature", 20),
        MemberLoad("m", "gradient", -8, "Y"),
        MemberLoad("m", "misfit", 0.002),
    ]
    drawing = loaded(
        *strains, end=(6, 0, 0), settlements=[Settlement("B", UY=-0.01)], cases=[Case("1", self_weight=1.1)]
    )
    assert {"ΔT = +20 °C", "ΔL = +0.002 m", "0.01 m"} <= set(texts(drawing))
    assert where(drawing, "ΔTy = −8 °C").imag < member_lines(drawing)[0, 0].imag  # the warmer face
    assert arrow_heads(drawing, LOAD)[0][1] == pytest.approx(-1j)
    assert any("Self weight × 1.1" in text for text in texts(drawing))


def test_only_the_coordinates_are_numbered_each_at_its_node():
    portal = frames.portal()
    results = analyze(replace(portal, members=[replace(member, rigid=("axial",)) for member in portal.members]))
    drawing = dof_figure(results, WIDTH, "en")
    assert sorted(text for text in texts(drawing) if text.isdigit()) == ["1", "2", "3"]
    corners = dict(zip("23", member_lines(drawing)[1], strict=True))
    for k, coordinate in enumerate(results.coordinates, 1):
        assert abs(where(drawing, str(k)) - corners[coordinate.name]) < 35


def test_a_coordinate_at_an_inclined_roller_runs_along_its_slope():
    results = analyze(one_member("plane truss", supports=[Support("A", "pinned"), Support("B", "roller", angle=30)]))
    assert arrow_heads(dof_figure(results, WIDTH, "en"), ACCENT)[0][1] == pytest.approx(np.exp(1j * np.pi / 6))


def test_nodes_and_members_are_told_apart_and_long_names_keep_both_ends():
    long = "North abutment, bearing under girder 12"
    model = one_member(supports=[Support("<b>", "fixed")])
    model = replace(
        model,
        nodes=[Node("<b>"), Node(long, 6)],
        members=[replace(model.members[0], name="=1+1", start="<b>", end=long)],
    )
    framed = {placed.label.text: placed.label.frame for placed in structure_figure(model, WIDTH, "en").sketch.placed}
    assert (framed["<b>"], framed["=1+1"]) == ("round", "square")
    (short,) = [text for text in framed if "…" in text]
    assert short.startswith("North") and short.endswith("12")


def test_the_legend_explains_each_special_joint():
    drawing = structure_figure(frames.two_storey_frame(), WIDTH, "es")
    assert {"articulación", "unión semirrígida", "zona rígida", "piso rígido", "7.5", "4.2"} <= set(texts(drawing))


def test_no_node_of_a_cube_hides_another():
    model = regular("2x2x2", 1)
    model = replace(model, nodes=[replace(n, x=n.x / 2, y=0.6 * n.y) for n in model.nodes])
    page = project(skeleton_of(model).points, skeleton_of(model).view)
    assert np.abs(page[:, None] - page)[np.triu_indices(len(page), 1)].min() > 0.2 * 3


def test_the_pattern_fills_the_cells_of_a_band_but_not_round_off():
    K = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(8, 8)).toarray()
    K[0, 7] = K[7, 0] = 1e-17
    drawn = pattern_figure(sparse.csr_array(K), 200).sketch.shapes
    areas = [np.ptp(np.real(s.points)) * np.ptp(np.imag(s.points)) for s in drawn if s.form == "closed"]
    assert sum(areas[:-1]) / areas[-1] == pytest.approx(22 / 64)


def test_a_force_along_a_column_is_labelled_at_its_own_floor():
    model = replace(regular("1x2", 1), node_loads=[NodeLoad("3", FY=-18, case="C1")])
    drawing = load_figure(model, "C1", 241, "en", max_height=215)
    _, first, roof = np.unique(member_lines(drawing).imag)
    assert abs(where(drawing, "18 kN").imag - first) < (roof - first) / 3


@pytest.mark.parametrize("sense", [1, -1])
def test_a_floors_torque_turns_about_its_own_centre(sense):
    model = replace(buildings.office_building(), floor_loads=[FloorLoad("Roof", MZ=20 * sense, case="Quake X")])
    (arc,) = shapes(load_figure(model, "Quake X", WIDTH, "en"), LOAD, "open")
    assert (np.sign((np.diff(arc)[1:] / np.diff(arc)[:-1]).imag) == sense).all()
