"""Column drifts, weights and governing values."""

from dataclasses import replace

import numpy as np

import rigidez as rz
from rigidez.analysis.results.drifts import column_drifts
from rigidez.analysis.results.governing import governing
from rigidez.analysis.results.weights import weights
from tests.analysis.small_models import EI, STEEL, G, J, bar, near, on_span, solved, span


def test_the_worst_column_of_a_turning_floor_split_or_not():
    points = {"a": (0, 0, 0), "m": (0, 0, 1), "b": (0, 0, 3), "c": (8, 0, 0), "d": (8, 0, 3), "h": (8, 5, 2.9)}
    points |= {"e": (8, 5, 3)}
    members = [bar("am"), bar("bm"), bar("cd"), bar("de"), bar("eh")]
    tables = {"floors": [rz.Floor("1", 3.0, 4.0, 0.0)], "floor_loads": [rz.FloorLoad("1", FY=-10.0, MZ=-20.0)]}
    found = column_drifts(solved("space frame", points, members, [("a", "fixed"), ("c", "fixed")], **tables))
    k = 3 * EI / 4 / 27
    turn = 20 / (2 * k * 16 + 2 * G * J / 3)
    assert found.ratios[:, 0, 0] == near([0, -(10 / (2 * k) + 4 * turn) / 3])
    assert found.where[1, 0, 0] == "d"


def test_a_short_column_has_its_own_height_and_a_storey_without_columns_no_drift():
    points = {"a": (0, 0), "b": (0, 4), "c": (5, 2), "d": (5, 4), "e": (9, 5)}
    members = [bar("ab"), bar("cd"), bar("ed", rigid="all", release_end="hinge")]
    tables = {"floors": [rz.Floor("1", 4.0), rz.Floor("2", 5.0)], "floor_loads": [rz.FloorLoad("1", FX=10.0)]}
    found = column_drifts(
        solved("plane frame", points, members, [("a", "fixed"), ("c", "fixed"), ("e", "roller")], **tables)
    )
    assert found.ratios[0, 0, 0] == near(10 / (3 * EI / 64 + 3 * EI / 8) / 2)
    assert np.isnan(found.ratios[0, 1, 0]) and found.where[0, :, 0].tolist() == ["d", ""]
    assert column_drifts(span("fixed", None)) is None


def test_a_buildings_worst_frame():
    frames = [rz.Frame("A", "k", 0, 0, -2), rz.Frame("B", "k", 0, 0, 2), rz.Frame("C", "k", 90, 0, 0)]
    tables = {"lateral_stiffness": [rz.LateralStiffness("k", "1", 1000.0)], "floors": [rz.Floor("1", 4.0, 0, 0)]}
    load = rz.FloorLoad("1", FX=20.0, MZ=-16.0)
    found = column_drifts(
        rz.analyze(rz.Model(rz.Project("building", "kN", "m"), frames=frames, floor_loads=[load], **tables))
    )
    assert (found.ratios.ravel().tolist(), found.where[0].item()) == (near([14 / 1000 / 4, 0]), "B")


def test_weights_add_up_to_the_self_weight():
    big, small = (rz.Section(name, shape="rectangle", b=side, h=side) for name, side in (("big", 0.4), ("small", 0.2)))
    segments = rz.Segment(3.0, big, small), rz.Segment(None, small)
    members = [bar("ab", segments=segments, rigid_start=0.5, rigid_end=0.25), bar("bc", section=small)]
    members.append(bar("cd", section=small, material=replace(STEEL, weight=25.0)))
    points = {"a": (0,), "b": (6,), "c": (8,), "d": (9,)}
    results = solved("beam", points, members, [("a", "fixed")], cases=[rz.Case("D", self_weight=1.0)])
    found = weights(results.geometry)
    assert [(w.section, w.end_section, w.length) for w in found] == [
        (big, small, 3.5),
        (small, None, 4.5),
        (small, None, 1),
    ]
    assert [w.volume for w in found] == near([0.08 + (0.16 + 0.08 + 0.04), 0.18, 0.04])
    assert sum(w.weight for w in found) == near(results.reaction("a")["FY"])
    assert weights(span("fixed", None, material=replace(STEEL, weight=None)).geometry)[0].weight is None


def test_governing_values_come_from_the_combinations_that_are_used_for_them():
    beam = span("fixed", None, on_span("point", -1.0, start=6.0), structure="beam").model
    rows = [rz.Combination("U", {"1": 2.0}, group="ULS"), rz.Combination("D", {"1": 5.0}, group="drift")]
    results = rz.analyze(replace(beam, combinations=rows))
    assert {kind: g.case for kind, g in governing(results).items()} == {
        "displacement": "D",
        "moment": "U",
        "reaction": "U",
    }
    assert list(governing(results, "drift")) == ["displacement"]
    assert governing(rz.analyze(replace(beam, combinations=rows[1:])))["moment"].value == near(-30)
