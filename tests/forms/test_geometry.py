"""Generated forms: their geometry and statics against closed forms, and that each runs without a warning."""

import math
import random
from itertools import cycle, product

import pytest

import rigidez as rz
from rigidez.forms import stand_ins
from rigidez.model.catalogue import find_profile
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS

FORMS = [
    ("beam", None),
    ("grid", None),
    *product(("plane frame", "space frame"), (None, "shed")),
    *product(("plane truss",), ("pratt", "howe", "warren")),
    *product(("plane frame",), ("circular arch", "parabolic arch")),
]
FORCES = cycle(FORCE_UNITS)


def made(structure, **options):
    return rz.generate(rz.Project(structure, "kN", "m"), **options)


def points(model):
    return {node.name: (node.x, node.y, node.z) for node in model.nodes}


def group(model, name):
    return [member for member in model.members if name in member.groups]


def drawn_options(structure, form, unit, count, draw):
    """Everyday sizes, typed to the centimetre or the inch."""

    def lengths(least, most, count):
        step, decimals = {"mm": (10, 0), "cm": (1, 0), "m": (0.01, 2), "in": (1, 0), "ft": (0.25, 2)}[unit]
        steps = (draw.uniform(least, most) / LENGTH_UNITS[unit] // step for _ in range(count))
        return [round(step * n, decimals) for n in steps]

    is_wide, is_truss = form == "shed" or "arch" in str(form), structure == "plane truss"
    options = {"form": form, "bays": lengths(10, 35, min(count, 2)) if is_wide else lengths(2, 9, count + 4 * is_truss)}
    if count == 1:
        options["bays"] = options["bays"][:1]
    if structure in ("grid", "space frame"):
        options["bays_y"] = lengths(3, 8, count)
    if "frame" in structure and "arch" not in str(form):
        options["storeys"] = lengths(2.5, 7, 1 if form else count)
    if not is_truss and form != "shed":
        options["material"] = draw.choice([None, "C30/37"])
    return options


@pytest.mark.parametrize(("structure", "form"), FORMS)
def test_every_form_runs_with_no_warning_and_its_supports_carry_its_weight(structure, form):
    draw = random.Random(f"{structure} {form}")
    for (unit, count), language in zip(product(LENGTH_UNITS, (1, 3)), cycle(("en", "es", "es", "en"))):
        project = rz.Project(structure, next(FORCES), unit, language=language)
        model = rz.generate(project, **drawn_options(structure, form, unit, count, draw))
        results = rz.analyze(model)
        assert not results.warnings, (project, count)
        assert all(float(f"{value:.10g}") == value for point in points(model).values() for value in point)
        weight = sum(m.material.weight * area(m.section, unit) * model.length(m) for m in model.members)
        carried = sum(results.reaction(support.node, "D")[f"F{model.kind.up}"] for support in model.supports)
        assert carried == pytest.approx(weight, rel=1e-9)


def area(section, unit):
    if section.profile:
        return find_profile(section.profile, unit).listed["A"]
    b, h = section.b, section.h
    if section.shape == "I":
        return b * h - (b - section.tw) * (h - 2 * section.tf)
    return b * h - (b - 2 * section.t) * (h - 2 * section.t) if section.shape == "box" else b * h


@pytest.mark.parametrize(
    ("structure", "options"),
    [
        ("beam", {"bays": "500*200"}),
        ("space frame", {"bays": "5 mm", "bays_y": "2*4 mm", "storeys": "3 mm", "material": "C25/30"}),
        ("space frame", {"bays": 5, "bays_y": 5, "storeys": "100*3"}),
        ("space frame", {"form": "shed", "bays": 200, "bays_y": "3*20", "storeys": 30, "rise": 2, "braced": 2}),
        ("space frame", {"form": "shed", "bays": 1, "bays_y": "2*20", "storeys": 3, "purlins": 0.026}),
        ("plane truss", {"form": "howe", "bays": "50*4", "depth": 6.67}),
        ("plane frame", {"form": "circular arch", "bays": 200, "rise": 100, "pieces": 50}),
        ("plane frame", {"form": "parabolic arch", "bays": 20, "rise": 1, "pieces": 2}),
    ],
)
def test_so_do_those_at_the_ends_of_their_ranges(structure, options):
    assert not rz.analyze(made(structure, **options)).warnings


def test_a_space_frame_has_its_lines_levels_groups_and_floors():
    model = made("space frame", bays="3*5", bays_y="4*4.5", storeys="3.5 4*3")
    assert (len(model.nodes), points(model)["C4-2"]) == (4 * 5 * 6, (10, 13.5, 6.5))
    counts = [len(group(model, name)) for name in ("columns", "beams X", "beams Y", "beams", "edge beams")]
    assert counts == [100, 75, 80, 155, 70]
    assert {model.length(member) for member in group(model, "beams Y")} == {4.5}
    assert [(s.node[-2:], s.type) for s in model.supports] == [("-0", "fixed")] * 20
    assert model.floors == tuple(rz.Floor(str(k), 0.5 + 3 * k, 7.5, 9) for k in range(1, 6))
    assert [section.profile for section in model.sections] == ["HEB 220", "IPE 270", "IPE 240"]


def test_two_equal_spans_put_five_eighths_on_the_middle_support():
    results = rz.analyze(made("beam", bays="2*6"))
    ends, middle = (results.reaction(node, "D")["FY"] for node in "AB")
    assert middle / (middle + 2 * ends) == pytest.approx(5 / 8)


def test_a_grid_rests_on_its_perimeter_and_its_coordinates_are_clean():
    model = made("grid", bays="3*0.1", bays_y="0.1 0.2")
    assert set(points(model)) - {support.node for support in model.supports} == {"B2", "C2"}
    assert points(model)["D3"] == (0.3, 0.3, 0)


@pytest.mark.parametrize("form", ["pratt", "howe", "warren"])
@pytest.mark.parametrize("panels", [1, 2, 5, 8])
def test_a_truss_is_determinate(form, panels):
    model = made("plane truss", form=form, bays=f"{panels}*3")
    assert len(model.members) + sum(len(model.held(support)) for support in model.supports) == 2 * len(model.nodes)


@pytest.mark.parametrize(("form", "sign"), [("pratt", 1), ("howe", -1)])
def test_a_pratts_diagonals_pull_and_a_howes_push(form, sign):
    model = made("plane truss", form=form, bays="6*4", depth=3)
    loads = [rz.NodeLoad(f"L{i}", FY=-6) for i in range(1, 6)]
    results = rz.analyze(rz.Model(model.project, model.nodes, model.members, model.supports, node_loads=loads))
    forces = [results.along(member.name, 2.5)["N"] for member in group(model, "diagonals")]
    assert forces == pytest.approx([sign * shear * 5 / 3 for shear in (15, 9, 3, 3, 9, 15)])


@pytest.mark.parametrize(("rise", "radius"), [(5, 25), (15, 15)])
def test_a_circular_arch_lies_on_its_circle_in_equal_pieces(rise, radius):
    model = made("plane frame", form="circular arch", bays=30, rise=rise, pieces=7)
    assert [math.hypot(n.x - 15, n.y - rise + radius) for n in model.nodes] == pytest.approx([radius] * 8, abs=1e-4)
    chord = 2 * radius * math.sin(math.asin(15 / radius) / 7)
    assert [model.length(member) for member in model.members] == pytest.approx([chord] * 7, abs=2e-4)


def test_parabolic_arches_lie_on_their_parabolas():
    model = made("plane frame", form="arco parabolico", bays="2*24", rise=4)
    assert sorted(node.x for node in model.nodes) == list(range(0, 49, 2))
    heights = [4 * 4 * (node.x % 24) * (24 - node.x % 24) / 24**2 for node in model.nodes]
    assert [node.y for node in model.nodes] == pytest.approx(heights, abs=5e-5)


def test_a_shed_has_straight_rafters_purlins_that_carry_its_roof_and_bracing_where_asked():
    model = made("space frame", form="shed", bays=20, bays_y="4*6", storeys=5, rise=2, purlins=2, braced="2 4")
    at = points(model)
    assert all(z == pytest.approx(7 - abs(x - 10) / 5, abs=1e-12) for x, _, z in at.values() if z)
    assert at["A3-R"] == (10, 12, 7)
    assert len(group(model, "purlins")) == 4 * (2 * 6 + 1)  # a slope of 10.2 takes six spaces
    assert {at[m.start][1] + at[m.end][1] for m in group(model, "bracing")} == {6 + 12, 18 + 24}
    snow = rz.AreaLoad(-1, ["A1-1", "A1-R", "A5-R", "A5-1"], span="X", axes="projected")
    results = rz.analyze(rz.Model(model.project, model.nodes, model.members, model.supports, area_loads=[snow]))
    assert not results.warnings
    assert sum(results.reaction(support.node)["FZ"] for support in model.supports) == pytest.approx(10 * 24)


def test_every_stand_in_is_in_the_catalogue_and_heavier_than_the_last():
    for series in (stand_ins.BEAMS, stand_ins.COLUMNS, stand_ins.TUBES):
        for names in (series.european, series.us):
            areas = [find_profile(name, "m").listed["A"] for name in names]
            assert areas == sorted(areas)
