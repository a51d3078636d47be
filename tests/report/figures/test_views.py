"""A space structure's elevations and plans: how they are found and named, and what is drawn on each."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from rigidez import Case, Combination, MemberLoad, NodeLoad, Support, analyze
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.result_rows import quantities
from rigidez.report.figures.acting import by_view
from rigidez.report.figures.arrows import LOAD
from rigidez.report.figures.diagrams import forces_figure
from rigidez.report.figures.forces import diagrams, significant
from rigidez.report.figures.names import Names
from rigidez.report.figures.views import View, alike, views_of
from rigidez.report.typeset.document import Document
from rigidez.report.typeset.markup import plain
from rigidez.report.typeset.pen import ACCENT
from tests.benchmarks.frames import regular
from tests.report.figures.drawn import (
    WIDTH,
    arrow_heads,
    envelope_figure,
    faults,
    load_figure,
    one_member,
    shapes,
    texts,
)
from tests.report.figures.structures import dome, floor_grid, on_site, shed, table
from tests.samples import buildings, frames, trusses

MODELS = {
    "shed": shed,
    "shed on site, with a stray bar": lambda: on_site(shed([("a1", "d2")])),
    "frame on site": lambda: on_site(regular("3x2x2", 1), 62),
    "long frame": lambda: regular("9x1x2", 1),
    "office": buildings.office_building,
    "tower": trusses.lattice_tower,
    "grid": floor_grid,
}


@cache
def analysed(name):
    return analyze(MODELS[name]())


class Written(Report):
    """It keeps its figures by caption, and its remarks."""

    def __init__(self, results, language="en"):
        super().__init__(results, language, "standard")
        self.drawn, self.remarks = [], []

    def figures(self, figures, across=1):
        self.drawn += [(plain(caption).replace("\u00a0", " "), drawing) for drawing, caption in figures]
        Document.figures(self, figures, across)

    def lead_in(self, text):
        self.remarks.append(plain(text))

    def envelope(self):
        found = self.results.envelopes[""]
        drawings.envelope(self, found, quantities(self, found.columns))
        return self

    def only(self, *words):
        return [drawing for caption, drawing in self.drawn if all(word in caption for word in words)]


def every_diagram(results, *names):
    found = results.envelopes[""]
    return diagrams(results, found, significant(results, found, names))


def named(model):
    return [(view.kind, view.name, len(view.ends)) for view in views_of(model)]


@pytest.mark.parametrize("name", MODELS)
def test_every_members_name_can_be_read_off_a_view(name):
    model, found = analysed(name).model, set()
    report = Written(analysed(name))
    drawings.structure(report)
    printed = {p.label.text for _, d in report.drawn for p in d.sketch.placed if p.label.frame == "square"}
    for names in map(Names, alike(views_of(model), View.same_shape)):
        listed = {row[0]: row for row in names.listed_members}
        for text in printed & set(names.members):
            found |= {*text.split(" | "), *listed.get(text, ()), *(text.replace("#", part) for part in names.parts)}
    assert found | printed >= {member.name for member in model.members}
    assert not [caption for caption, drawing in report.drawn if drawing.crowded or faults(drawing, 640)]


@pytest.mark.parametrize("name", MODELS)
def test_every_load_and_every_force_that_counts_is_on_some_view(name):
    results = analysed(name)
    model, found = results.model, results.envelopes[""]
    wanted = significant(results, found, [q for q in results.states.quantities if q[0] != "d"])
    for forces in diagrams(results, found, wanted):
        for component, own in forces.groups.items():
            wanted[component] = wanted[component] & ~np.isin(range(len(model.members)), forces.on.member_ids[own])
    assert not np.any(list(wanted.values()))
    shares = [share for case in model.case_names for group in by_view(model, case) for share in group]
    assert {row for share in shares for row in share.rows} == set(range(len(model.span_loads)))
    on_nodes = {(s.case, node, k) for s in shares for node, values in s.nodes.items() for k in np.flatnonzero(values)}
    assert on_nodes == {(load.case, load.node, k) for load in model.node_loads for k in np.flatnonzero(load.values)}


def test_a_shed_has_its_frames_its_walls_and_one_roof_wherever_it_stands():
    expected = [("frame", *own) for own in (("0", 6), ("1", 6), ("2", 6), ("A", 6), ("B", 5))] + [("roof", "1", 23)]
    for model in (shed(), on_site(shed()), on_site(shed(), -40)):
        assert sorted(named(model)) == expected


def test_lines_and_levels_take_their_names_from_the_nodes_and_the_floors():
    assert [name for _, name, _ in named(buildings.office_building())] == ["1", "2", "3", "A", "B", "First", "Roof"]
    assert [name for _, name, _ in named(regular("2x1x2", 1))] == ["A", "B", "C", "1", "2", "1", "2"]


def test_a_tower_has_faces_but_a_dome_and_a_small_grid_are_seen_whole():
    assert [kind for kind, _, _ in named(trusses.lattice_tower())] == ["face"] * 4 + ["floor"] * 3
    assert not named(dome())
    assert not named(frames.deck_grillage())


def test_equal_frames_are_drawn_once_and_one_with_another_section_is_not_equal():
    report = Written(analysed("shed"), "es")
    drawings.structure(report)
    (drawing,) = report.only("ejes 0 (Y = 0 m), 1 (Y = 6 m), 2 (Y = 12 m)", "# es, por orden, 0, 1, 2")
    assert {"a#", "a#-b#", "bar", "A", "B"} <= set(texts(drawing))
    model = shed()
    stronger = replace(model.members[0], section=replace(model.members[0].section, Iz=1e-3))
    groups = alike(views_of(replace(model, members=[stronger, *model.members[1:]])), View.same_shape)
    assert ["1", "2"] in [[view.name for view in group] for group in groups]


@pytest.mark.parametrize(("roll", "along_x", "along_y"), [(0, "Mz", "My"), (90, "My", "Mz"), (180, "Mz", "My")])
def test_a_column_shows_in_each_elevation_the_moment_of_that_plane_on_its_stretched_face(roll, along_x, along_y):
    pushed = replace(table(roll), combinations=[])
    shown = {forces.on.name: forces for forces in every_diagram(analyze(pushed), "My", "Mz")}
    assert set(shown) == {"A", "B", "C", "1", "2"}
    for line, component, moment in (("1", along_x, "12"), ("B", along_y, "20")):  # P h
        assert set(shown[line].components[shown[line].size > 0]) == {component}
        drawing = forces_figure(shown[line], WIDTH, "en")
        assert moment in [text.lstrip("−") for text in texts(drawing)]
        assert all((outline[1] - outline[0]).real < -5 for outline in shapes(drawing, ACCENT, "open"))


def test_an_envelope_is_drawn_once_for_the_frames_that_share_it_and_nothing_for_what_is_zero():
    report = Written(analyze(table())).envelope()
    assert len(report.drawn) == 4
    (drawing,) = report.only("moment", "lines A (X = 0 m), B (X = 6 m), C (X = 12 m)")
    assert {text.lstrip("−") for text in texts(drawing)} >= {"30", "20"}  # 1.5 P h, and P h


def test_a_purlin_is_folded_into_the_roofs_plan_with_its_sagging_away_from_the_reader():
    (forces,) = [f for f in every_diagram(analysed("shed"), "My", "Mz") if f.on.kind == "roof" and f.across]
    drawing = forces_figure(forces, WIDTH, "en")
    assert texts(drawing).count("9") == 6  # w L² / 8
    assert all(outline.real.max() - outline[0].real > 5 for outline in shapes(drawing, ACCENT, "open"))
    assert any(text.startswith("Out of the plane") for text in texts(drawing))


def test_a_load_square_to_its_view_says_which_way_it_acts():
    report = Written(analysed("shed"))
    drawings.loads(report, ["1"])
    (roof,) = report.only("roof 1 (Z = 5 … 5.667 m)")
    assert texts(roof).count("2 kN/m") == 6
    assert "load away from the reader" in texts(roof)
    assert not arrow_heads(roof, LOAD)


def test_a_moment_in_an_elevation_turns_as_the_reader_sees_it():
    """From the front, +Y points away, so a positive MY turns clockwise."""
    model = replace(shed(), member_loads=[MemberLoad("b0-c0", "moment", 7, "Y", start=1.5)])
    report = Written(analyze(model))
    drawings.loads(report, ["1"])
    ((_, drawing),) = report.drawn
    (arc,) = shapes(drawing, LOAD, "open")
    assert ((np.diff(arc)[1:] / np.diff(arc)[:-1]).imag < 0).all()


def test_a_minor_force_is_a_line_of_text_with_its_largest_value():
    pushed = [NodeLoad("B", FZ=-10, MX=0.05)]
    report = Written(analyze(one_member("space frame", supports=[Support("A", "fixed")], node_loads=pushed)))
    drawings.case(report, 0, quantities(report, 0))
    assert report.remarks == ["Minor forces that are not drawn: T, at most 0.05 kN·m (member m)."]
    assert not report.only("Torque")


@pytest.mark.parametrize("name", ["office", "long frame", "tower"])
def test_a_brief_case_takes_less_than_a_page(name):
    report = Written(analysed(name))
    drawings.case(report, 0, quantities(report, 0), brief=True)
    assert len(report.drawn) == 2
    assert sum(block.height + block.space_before for block in report.blocks) < report.style.height


def test_no_label_of_a_buildings_envelope_is_lost_or_on_another():
    report = Written(analysed("office")).envelope()
    assert not [caption for caption, drawing in report.drawn if drawing.crowded or faults(drawing, 640)]


def test_a_tower_is_as_wide_in_each_of_its_isometrics():
    report = Written(analysed("tower"))
    drawings.loads(report, report.model.case_names)
    drawings.case(report, 0, [], brief=True)
    assert len({text for _, drawing in report.drawn for text in texts(drawing) if text.startswith("Widths")}) == 1
    assert all(any(text.startswith("Widths") for text in texts(drawing)) for _, drawing in report.drawn)


def test_an_envelope_labels_its_peak_with_its_place_and_not_each_step():
    loads = [MemberLoad("m", "point", -40, "Y", start=k / 2, case=f"P{k}") for k in range(1, 12)]
    results = analyze(one_member(member_loads=loads, cases=[Case(load.case) for load in loads]))
    moment, shear = (envelope_figure(results, results.envelopes[""], name, WIDTH, "en") for name in ("Mz", "Vy"))
    assert [text for text in texts(moment) if text[0].isdigit()] == ["60 (3)"]  # P L / 4
    assert [text for text in texts(shear) if text[-1].isdigit()] == ["36.67", "−36.67"]  # P (L − 0.5) / L


def test_the_peak_in_the_span_is_labelled_where_an_end_has_more():
    loads = [MemberLoad("m", "distributed", -10, "Y", case="D")]
    model = one_member(member_loads=loads, node_loads=[NodeLoad("B", MZ=60, case="E")], cases=[Case("D"), Case("E")])
    results = analyze(replace(model, combinations=[Combination(f"U{c}", {c: 1}) for c in "DE"]))
    assert {"45 (3)", "60"} <= set(texts(envelope_figure(results, results.envelopes[""], "Mz", WIDTH, "en")))


def test_point_loads_on_a_grid_are_clear_of_a_line_loads_arrows_and_keep_their_labels():
    drawing = load_figure(frames.deck_grillage(), "Traffic", WIDTH, "en")
    shafts = shapes(drawing, LOAD, "open")
    tails = [shaft[0] for shaft in shafts if abs((shaft[0] - shaft[-1]).imag) > 25]
    others = [shaft[0] for shaft in shafts if 5 < abs((shaft[0] - shaft[-1]).imag) < 25]
    labels = [placed.boxes[0] for placed in drawing.sketch.placed if placed.label.text == "300 kN"]
    assert len(tails) == len(labels) == 2
    for tail in tails:
        assert min(abs((tail - other).real) for other in others) > 3
        assert any(b.left - 3 < tail.real < b.right + 3 and b.bottom - 3 < tail.imag < b.top + 3 for b in labels)
