"""Which members make the panels, and what each takes of 1 kN/m²."""

from dataclasses import replace

import numpy as np
import pytest

import rigidez as rz
from rigidez.model.areas import panels
from tests.model.areas.slabs import RECTANGLE, building, carried, level, on, slab

TWO_WAY = {"AB": 8, "BC": 4, "CD": 8, "DA": 4}


def keys(model):
    assert all(problem.message(language) for problem in model.problems for language in ("en", "es"))
    return [problem.key.removeprefix("model.") for problem in model.problems if "area" in problem.key]


def test_a_rectangle_gives_trapezoids_and_triangles():
    loads = slab(RECTANGLE, "ABCDA", level(value=-2), on("DCBA", value=-3)).span_loads
    assert [(load.member, load.type, load.direction) for load in loads[:2]] == [
        ("AB", "trapezoidal", "Z"),
        ("BC", "triangular", "Z"),
    ]
    assert [(load.value, load.start) for load in loads] == [pytest.approx((-10, 2))] * 4


def test_the_results_keep_the_users_model_which_can_be_analysed_again():
    model = slab(RECTANGLE, "ABCDA", level())
    model = replace(model, members=[replace(member, rigid_start=0.3, rigid_end=0.2) for member in model.members])
    first = rz.analyze(model)
    assert first.model == model and not first.model.member_loads
    for results in (first, rz.analyze(replace(first.model))):
        assert sum(results.reaction(node)["FZ"] for node in "ABCD") == pytest.approx(24)


def test_twin_members_share_equally():
    assert carried(slab(RECTANGLE, "ABCDA BA", level())) == pytest.approx(TWO_WAY | {"AB": 4, "BA": 4})


def test_a_member_that_dangles_in_a_panel_takes_nothing():
    model = slab(RECTANGLE | {"E": (2, 1)}, "ABCDAE", level())
    assert carried(model) == pytest.approx(TWO_WAY)
    assert keys(model) == ["area_members.idle"]


def test_members_that_cross_without_a_node_divide_the_panel_and_bracing_does_not():
    points = RECTANGLE | {"E": (3, 0), "F": (3, 4), "G": (0, 2), "H": (6, 2)}
    model = slab(points, "ABCDA EF GH", level())
    assert carried(model) == pytest.approx({"AB": 4, "BC": 2, "CD": 4, "DA": 2, "EF": 4, "GH": 8})
    assert keys(model) == ["area_members.crossing"]
    braced = slab(RECTANGLE, "ABCDA", level(), bars="AC BD")
    assert (carried(braced), keys(braced)) == (pytest.approx(TWO_WAY), [])


def test_a_polygon_may_end_in_the_middle_of_the_members_that_carry_its_strips():
    model = slab(RECTANGLE | {"E": (2, 0), "F": (2, 4)}, "ABCDA", on("AEFD", "Y"))
    assert [(load.member, load.value, load.start, load.end) for load in model.span_loads] == [
        pytest.approx(("AB", -2, 0, 2)),
        pytest.approx(("CD", -2, 4, 6)),
    ]


def test_cantilevers_carry_strips_between_them_and_a_level_says_that_it_leaves_them_out():
    points = RECTANGLE | {"E": (7.5, 0), "F": (7.5, 4)}
    balcony = slab(points, "ABCDA BE CF", on("BEFC", "Y"))
    assert (carried(balcony), keys(balcony)) == (pytest.approx({"BE": 3, "CF": 3}), [])
    assert keys(slab(points, "ABCDA BE CF", level())) == ["area_members.idle"]
    assert keys(slab(points, "ABCDA BE CF", level(), bars="EF")) == ["area_members.idle", "area_members.bars"]


def test_a_level_leaves_out_the_corner_of_an_l_and_an_opposite_load_makes_an_opening():
    points = RECTANGLE | {"E": (10, 0), "F": (10, 4), "G": (6, 8), "H": (0, 8)}
    assert sum(carried(slab(points, "ABCDA BEFC CGHD", level())).values()) == pytest.approx(24 + 16 + 24)
    opened = slab(points, "ABCDA BEFC CGHD", level(), on("BEFC", value=1))
    assert carried(opened) == pytest.approx(TWO_WAY | {"CD": 16, "CG": 4, "GH": 8, "HD": 4})


def test_a_bay_without_its_edge_beam_is_told_and_other_plans_are_not():
    def told(*lacking):
        """Four bays by four, on columns, without the members that have these pairs of nodes."""
        whole, gone = building(1, 4, level(at=3)), {f"{a}.1/{b}.1/" for a, b in map(str.split, lacking)}
        members = [member for member in whole.members if member.name not in gone]
        assert len(members) == len(whole.members) - len(gone)
        return keys(replace(whole, members=members, supports=[s for s in whole.supports if s.node.endswith(".0/")]))

    for edge in ("1.0 2.0", "2.4 3.4", "0.1 0.2", "4.2 4.3"):
        assert told(edge) == ["area_members.open_bay"]
    assert told("0.0 1.0") == ["area_members.idle"]
    assert told("0.0 1.0", "0.0 0.1") == []
    assert told("1.0 2.0", "2.0 3.0", "2.0 2.1") == told("1.0 2.0", "1.1 2.1") == []
    points = dict(
        zip(
            "ABCDEFGHIJ",
            [(0, 0), (3, 0), (6, 0), (9, 0), (9, 4), (0, 4), (0, -1), (3, -1), (6, -1), (9, -1)],
            strict=True,
        )
    )
    balconies = slab(points, "ABCDEFA AGHB CIJD", level())
    assert keys(replace(balconies, supports=balconies.supports[:6])) == []


@pytest.mark.parametrize("link", ["", "AE"])
def test_strips_stop_at_a_ring_of_beams_inside_a_panel(link):
    points, paths = RECTANGLE | {"E": (2, 1), "F": (4, 1), "G": (4, 3), "H": (2, 3)}, f"ABCDA EFGHE {link}"
    assert carried(slab(points, paths, level("Y"))) == pytest.approx({"AB": 9, "CD": 9, "EF": 3, "GH": 3})
    assert "area_panel.concave" in keys(slab(points, paths, level()))


def test_a_skew_roof_typed_to_the_millimetre_loads_its_purlins_alone():
    turn, slope = np.exp(0.4j), np.radians(11)
    points = {
        name: np.round([(plan := complex(s * np.cos(slope), y) * turn).real, plan.imag, 5 + s * np.sin(slope)], 3)
        for names, y in (("ABC", 0), ("DEF", 6))
        for name, s in zip(names, (0, 2, 4), strict=True)
    }
    for paths in ("AD BE CF", "AD BE CF ABC DEF"):
        model = slab(points, paths, on("ACFD", "Z"), bars="AE BD")
        assert (carried(model), keys(model)) == (pytest.approx({"AD": 6, "BE": 12, "CF": 6}, rel=1e-3), [])


def test_wind_on_a_wall_follows_the_order_of_its_corners():
    points = {name: (0, y, z) for name, (y, z) in RECTANGLE.items()}
    for corners, sign in (("ABCD", 1), ("DCBA", -1)):
        loads = slab(points, "BC DA", on(corners, "Y", 1.0, direction="normal")).span_loads
        assert [(load.member, load.direction, load.value) for load in loads] == [
            pytest.approx((name, "X", 3 * sign)) for name in ("BC", "DA")
        ]
    assert keys(slab(points, "ABCDA", on("ABCD", axes="projected"))) == ["area_edge_on"]


def test_a_beam_just_off_the_plane_is_told():
    points = RECTANGLE | {"E": (3, 0), "F": (3, 4, 0.05)}
    for load in (level(), on("ABCD")):
        assert keys(slab(points, "ABCDA EF", load)) == ["area_members.off_plane"]


@pytest.mark.parametrize(
    ("points", "paths", "load", "key"),
    [
        ({"C": (6, 4, 0.1)}, "ABCDA", on("ABCD"), "area_polygon.warped"),
        ({}, "ABCDA", on("ABDC"), "area_polygon.crossed"),
        ({"E": (3, 0)}, "ABCDA", on("ABED"), "area_polygon.crossed"),
        ({"E": (3, 0)}, "ABCDA", on("AEB"), "area_polygon.no_area"),
        ({}, "ABCDA", on("AB"), "area_polygon.few"),
        ({}, "ABCDA", on("ABCA"), "area_polygon.twice"),
        ({}, "ABCD", on("ABCD"), "area_panel.side"),
        ({}, "ABCDA", on("ABC"), "area_panel.side"),
        ({}, "ABCD", on("ABCD", "X"), "area_panel.strip"),
        ({"E": (0, 2), "F": (6, 2)}, "ABCDA", on("ABFE", "Y"), "area_panel.strip"),
        ({"E": (3, 3.9)}, "ABCEDA", level(), "area_panel.concave"),
        ({}, "ABCDA", level("Z"), "area_panel.span"),
        ({}, "ABCDA", on("ABCD", "Z"), "area_panel.span"),
        ({}, "ABCD", level(), "area_panel.no_panel"),
        ({}, "ABCDA", level(at=3), "area_panel.no_panel"),
        ({}, "ABCDA", level(at=[0, 0.001]), "area_place.twice"),
        ({}, "ABCDA", rz.AreaLoad(-1), "area_place.neither"),
        ({}, "ABCDA", on("ABCD", levels=0), "area_place.both"),
    ],
)
def test_refusals(points, paths, load, key):
    model = slab(RECTANGLE | points, paths, load)
    assert keys(model) == [key]
    with pytest.raises(rz.ModelError):
        rz.analyze(model)


def test_what_area_loads_stand_for_is_counted_before_any_is_shared(monkeypatch):
    monkeypatch.setattr("rigidez.model.areas.surfaces.divide", None)
    model = building(2, 10, *[level(at=[3, 6])] * 2300)
    assert [problem.code for problem in model.problems] == ["too_large"]


def test_crossings_are_limited(monkeypatch):
    monkeypatch.setattr(panels, "MOST_CROSSINGS", 0)
    assert keys(slab(RECTANGLE, "ABCDAC BD", level())) == ["area_panel.crossings"]
