"""Profiles and grades in models and workbooks."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rigidez as rz
from rigidez import Material, Section, Segment
from rigidez.model.shapes import section_properties, taper_properties
from rigidez.workbook.writing import write_model
from tests.model.examples import bar, told
from tests.report.written import pdf_lines
from tests.workbook.books import errors, model_of, portal
from tests.workbook.books import told as cells

S275, IPE = Material("S275"), Section("IPE 400")
HAUNCH = Section("haunch", profile="IPE 400", h=0.76)
FORMAT_2 = {"Project!A4": "Format", "Project!B4": 2}


def tip(model, load):
    return rz.analyze(replace(model, node_loads=[rz.NodeLoad("B", FY=load)])).displacement("B", "1")["UY"]


@pytest.mark.parametrize(
    ("force", "length", "newtons", "metres"), [("kN", "m", 1e3, 1), ("lbf", "ft", 4.448222, 0.3048)]
)
def test_a_cantilever_in_any_units(force, length, newtons, metres):
    model = bar(material=S275, section=Section("IPE 300"), end=(5 / metres, 0, 0))
    model = replace(model, project=rz.Project("plane frame", force, length))
    assert tip(model, 1e4 / newtons) * metres == approx(1e4 * 125 / (3 * 210e9 * 8356e-8), rel=1e-4)


def test_a_copy_is_looked_up_again():
    model = bar(material=S275, section=Section("IPE 300"))
    member = model.members[0]
    other = replace(member, section=replace(member.section, name="HEB 200"), material=replace(member.material, E=1e8))
    assert tip(replace(model, members=[other]), 10) == approx(10 * 125 / (3 * 1e8 * 5696e-8), rel=1e-4)
    assert pickle.loads(pickle.dumps(model)) == model


def test_a_haunch_adds_web_and_ends_as_the_profile():
    model = bar(material=S275, segments=[Segment(None, HAUNCH, IPE)])
    deep, plain = model.sections
    along, own = taper_properties(deep, plain, np.array([0, 0.5, 1]), True), section_properties(plain, True)
    assert {name: values[-1] for name, values in along.items()} == approx(own, rel=1e-12)
    assert along["A"] - own["A"] == approx(np.array([0.36, 0.18, 0]) * 0.0086, rel=1e-5)
    welded = [Section(shape="I", b=0.18, h=h, tf=0.0135, tw=0.0086) for h in (0.76, 0.4)]
    x = (np.arange(500) + 0.5) / 500
    fillets = 4 * 0.2146 * 0.021**2 * ((0.76 - 0.36 * x) / 2 - 0.0135 - 0.2234 * 0.021) ** 2
    I = taper_properties(*welded, x, None)["Iz"] + fillets
    assert tip(model, 10) == approx(10 * 125 / 210e6 * np.mean((1 - x) ** 2 / I), rel=2e-4)
    assert told(model) == []


def test_a_typed_property_overrides_the_profile():
    found = section_properties(bar(section=Section(profile="IPE 300", Iz=1e-5)).sections[0])
    assert (found["Iz"], found["A"]) == approx((1e-5, 53.81e-4), rel=1e-4)


@pytest.mark.parametrize(
    ("section", "problem"),
    [
        (Section(profile="IPE 310"), "unknown_profile.near Section!profile:1"),
        (Section("IPE 310"), "missing_property.near Section!name:1"),
        (Section(profile="girder"), "unknown_profile.far Section!profile:1"),
        (Section(profile=300), "wrong_type.text Section!profile:1"),
        (Section(profile="IPE 300", shape="I"), "profile.shape Section!shape:1"),
        (Section(profile="IPE 300", t=0.01), "profile.unused Section!t:1"),
        (Section(profile="IPE 300", h=0.03, b=0.16), "profile.impossible Section!h:1"),
        (Section(profile="IPE 300", tw=0), "profile.impossible Section!tw:1"),
        (Section(profile="IPE 300", Iz=0), "not_positive Section!Iz:1"),
        (Section(profile="IPE 300", h=760), "?implausible_size Section!h:1"),
        (Section("RHS 100x200x6"), "?turned_profile Section!name:1"),
        (Section("L 100x10"), "?principal_axes Section!name:1"),
    ],
)
def test_what_is_told_of_a_section(section, problem):
    assert told(bar(section=section)) == [problem]


def test_an_angle_is_warned_of_only_where_it_bends():
    assert told(bar(section=Section("L 100x10"), type="truss")) == []
    assert "45.0°" in bar("space frame", section=Section("L 100x10")).problems[0].message()


def test_the_roll_in_the_warning_sets_an_angles_leg_upright():
    """Under a vertical load it then moves as unsymmetrical bending has it, from AISC's Ix, Iy and Iw of L6x4x1/2."""
    model = bar("space frame", S275, Section("L6x4x1/2"))
    rolled = replace(model.members[0], roll=-model.problems[0].values["turn"])
    moved = rz.analyze(replace(model, members=[rolled], node_loads=[rz.NodeLoad("B", FZ=-1)])).displacement("B", "1")
    Ix, Iy, Iw = np.array([17.3, 6.22, 20.0]) * 0.0254**4
    product = np.sqrt((Iw - Ix) * (Iw - Iy))
    scale = 125 / (3 * 210e6 * (Ix * Iy - product**2))
    assert (moved["UZ"], moved["UY"]) == approx((-Iy * scale, product * scale), rel=0.02)


@pytest.mark.parametrize("end", [Section("UPE 400"), Section(A=1, Iz=1), Section(shape="I", b=1, h=1, tf=0.1, tw=0.1)])
def test_a_profile_tapers_only_to_its_like(end):
    assert told(bar(segments=[Segment(None, IPE, end)])) == ["taper.profiles Segment!end_section:1"]


NAMED = {
    "Materials": None,
    "Sections": None,
    "Members": [
        ["Member", "Start", "End", "Material", "Section"],
        [1, 1, 2, "S275", "HEB 200"],
        [2, 2, 3, "s275", "IPE 300"],
        [3, 4, 3, "S275", "he200b"],
    ],
}


def areas(changes):
    return [section_properties(member.section)["A"] * 1e4 for member in model_of(portal(changes)).members]


@pytest.mark.parametrize("rows", [None, [["Section", "A", "Iz"], ["HEB 200"], ["other", 1, 1]]])
def test_a_workbook_that_only_names_them(rows):
    model = model_of(portal(NAMED | {"Sections": rows}))
    assert (len(model.materials), len(model.sections), model.problems) == (1, 2, ())
    assert areas(NAMED | {"Sections": rows}) == approx([78.08, 53.81, 78.08], rel=1e-4)


@pytest.mark.parametrize("headers", [["Section", "Profile"], ["Name", "Profile"], ["Sección", "Perfil"]])
def test_a_row_that_names_a_profile(headers):
    rows = [[*headers, "h [mm]"], ["column", "HEB 200"], ["girder", "IPE 300", 400]]
    assert areas(FORMAT_2 | {"Sections": rows}) == approx([78.08, 53.81 + 7.1, 78.08], rel=1e-4)


def test_profile_alone_still_heads_the_names():
    assert areas(FORMAT_2 | {"Sections!A1": "Profile"}) == areas({"Sections!A1": "Profile"}) == approx([50, 80, 50])


def test_format_1_is_told_that_format_2_reads_a_profile():
    with pytest.raises(rz.ModelError) as refused:
        model_of(portal({"Sections!D1": "Profile", "Sections!D2": "IPE 300"}))
    assert "later_format Sections!D1" in cells(refused.value.problems)


def test_typed_values_are_never_completed_from_a_name():
    row = NAMED | {"Sections": [["Section", "A"], ["IPE 300", 0.005]]}
    assert errors(row) == errors(row | FORMAT_2) == ["missing_property Sections!A2"]
    label = NAMED | {"Members!F1": "A", "Members!F3": 0.005}
    assert errors(label) == ["missing_property Members!A3"]
    assert areas(label | FORMAT_2) == approx([78.08, 50, 78.08], rel=1e-4)


def test_a_members_own_value_overrides_the_grade():
    material = model_of(portal(NAMED | FORMAT_2 | {"Members!F1": "E", "Members!F3": 2e8})).members[1].material
    assert (material.E, material.nu) == (2e8, 0.3)


@pytest.mark.parametrize(
    ("changes", "cell", "near"),
    [
        ({"Members!E3": "IPE 310"}, "Members!E3", "IPE 300"),
        ({"Materials": [["Material", "E"], ["S 356"]], "Members!D3": "S 356"}, "Materials!A2", "S355"),
        ({"Members!D3": "S 356"}, "Members!D3", "S355"),
        ({"Sections": [["Section", "A", "Iz"], ["IPE300", 1, 1]]}, "Members!E3", "IPE300"),
        (FORMAT_2 | {"Sections": [["Section", "Profile"], ["IPE 300", "IPE 31O0"]]}, "Sections!B2", None),
    ],
)
def test_refusals_name_their_cells(changes, cell, near):
    with pytest.raises(rz.ModelError) as refused:
        model_of(portal(NAMED | changes))
    assert [(problem.place, problem.values["near"]) for problem in refused.value.problems] == [(cell, near)]
    assert cells(refused.value.problems)


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_model_is_written_by_its_names(tmp_path, language):
    model = bar(material=S275, segments=[Segment(1, HAUNCH, IPE), Segment(None, IPE)], section=None)
    write_model(model, tmp_path / "book.xlsx", language)
    assert rz.read(tmp_path / "book.xlsx").members == model.members


def test_the_report_prints_the_properties_used_and_their_source(tmp_path):
    model = bar(material=S275, segments=[Segment(1, HAUNCH, IPE), Segment(None, Section("W12x26"))], section=None)
    rz.write_report(rz.analyze(model), tmp_path / "report.pdf")
    text = " ".join(pdf_lines(tmp_path / "report.pdf"))
    for printed in (
        "EN 1993-1-1",
        "EN 10365",
        "scaled to the typed dimensions",
        "W12x26 AISC Shapes Database",
        "0.0135",
    ):
        assert printed in text
