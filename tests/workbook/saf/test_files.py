"""Recognising SAF, its writers' habits, names, and refusals."""

import random

import pytest

import rigidez
from rigidez.model import ModelError
from rigidez.runs.new_files import convert
from rigidez.workbook.cells import Unusable
from rigidez.workbook.saf import is_saf, read_saf
from tests.workbook.books import PORTAL
from tests.workbook.saf.files import IY, E, File, book_of, cantilever, close, rectangle, simple_span, spoken

MEMBERS = "StructuralCurveMember"


def test_a_saf_file_is_read_and_converted_whatever_its_extension(tmp_path):
    file = cantilever(4, File(Source_application="Other", Name="Shed")).force("N2", "Z", -3)
    (tmp_path / "shed.saf").write_bytes(file.data())
    assert convert(tmp_path / "shed.saf", tmp_path / "shed.xlsx", "es")
    for name in ("shed.saf", "shed.xlsx"):
        model = rigidez.read(tmp_path / name)
        assert rigidez.analyze(model).displacement("N2")["UZ"] == close(-64 / (E * IY))
        assert (model.source.name, model.project.title, model.project.force_unit) == (name, "Shed", "kN")
    assert rigidez.read(tmp_path / "shed.saf").source.program == "Other"


def test_our_own_workbooks_are_not_saf():
    assert not is_saf(book_of(PORTAL))
    geometry = {MEMBERS: [["Name"]], "StructuralPointConnection": [["Name"]]}
    assert is_saf(book_of(geometry)) and not is_saf(book_of(PORTAL | geometry))
    assert is_saf(book_of({"Model": [["SAF Version", "2.0.0"]]}))


@pytest.mark.parametrize(
    ("version", "known"), [("V1.0.5", 1), ("2.3.0", 1), (2.1, 1), ("1.0.4", 0), ("3.0", 0), (None, 0)]
)
def test_versions(version, known):
    assert bool(cantilever(4, File(SAF_Version=version)).read().problems) != known


def test_case_spacing_and_numbers_as_text_change_nothing():
    file = simple_span(6, File(System_of_units="Metric units", Module_version="1.1"), System_line="center")
    file.nodes(**{"7": ("3.000", "-0", "0")}).change(MEMBERS, Internal_nodes=7).force(7, "z", "-1e1")
    file.change(MEMBERS, Nodes=None, Begin_node="N1", End_node="N2").add("StructuralStorey", Height_level=3)
    tables = {name.upper(): rows for name, rows in file.tables().items()} | {"StructuralSurfaceMember": [["Name"]]}
    tables[MEMBERS.upper()][0] = [f"{header.upper()} [m]" for header in tables[MEMBERS.upper()][0]]
    results = rigidez.analyze(read_saf(book_of(tables)))
    assert results.displacement("7")["UZ"] == close(-10 * 6**3 / (48 * E * IY))
    assert not results.warnings


def dlubal():
    file = File(SAF_Version="1.0.5", Global_coordinate_system="minus Z vertical", section_axes="MinusZMinusYX")
    file.nodes(N1=(0, 0, 0), N2=(0, 8, 0), N3=(0, 4, 0)).bar("B", "N1;N2", (0, 1, 0), LCS="y by vector")
    file.change("StructuralCrossSection", **{"Cross-section_type": None}).case("LC2 Live", "Variable")
    return file.support("N1", "RRRFRF").support("N2", "RFRFFF").force("N3", "Z", 6, Load_case="Live2")


@pytest.mark.parametrize(
    "cells", [[1.5, None, "Live2", "Incomplete StructuralLoadCombination1"], ["id", 1.5, None, "Live2"]]
)
def test_dlubals_habits(cells):
    triple = ["Load factor", "Multiplier", "Load case name"]
    headers = ["Name", "Description", "Category", "National standard", *triple, "Id"]
    headers += [*(f"{header} {k}" for k in (1, 2) for header in triple), "Id"]
    row = ["CO", None, "According national standard", "EN-ULS(STR/GEO) Set B", 1.35, None, "LC", *cells]
    results = rigidez.analyze(read_saf(book_of(dlubal().tables() | {"StructuralLoadCombination": [headers, row]})))
    assert results.model.combinations[0].factors == {"LC": 1.35, "LC2 Live": 1.5}
    assert results.displacement("N3", "CO")["UZ"] == close(-9 * 8**3 / (48 * E * IY))
    spoken(results.warnings)
    assert {p.code for p in results.warnings} == {
        "axes_assumed",
        "unlisted_nodes",
        "case_assumed",
        "combination_summed",
    }


def test_dlubals_one_vector_is_doubted_where_it_tilts_a_section():
    file = dlubal().nodes(N4=(3, 11, -2)).bar("C", "N2;N4", (0, 1, 0), LCS="y by vector")
    assert [p.values["names"] for p in file.read().problems if p.code == "axes_doubtful"] == [["C"]]


@pytest.mark.parametrize(("cells", "code"), [({}, "node_on_member"), ({"ez": 100}, "unlisted_nodes")])
def test_other_writers_members_pass_the_nodes_that_they_do_not_list(cells, code):
    file = simple_span(**cells).nodes(N3=(3, 0, 0), N4=(3, 2, 0)).bar("C", "N4;N3").support("N4").force("N3", "Z", -5)
    assert file.solve(code, convert=False).reaction("N4")["FZ"] == close(5)


def test_names_that_our_rules_refuse_are_changed_and_the_rest_kept():
    file = File().nodes(**{"all": (0, 0, 0), "n": (1, 0, 0), "N": (2, 0, 0), "N n": (3, 0, 0), "N (2)": (4, 0, 0)})
    file.bar("1 to 3", "all;n").bar("a;b", "n;N").bar("B", "N;N n;N (2)").bar("B.1", "N (2);all", ez=500)
    file.support("all").case("lc").case("Group").force("N", "Z", -1, Load_case="lc").force("N n", "Z", -1)
    terms = {
        f"{h}_{k}": v
        for k, c in enumerate(("LC", "lc", "Group"), 1)
        for h, v in (("Load_factor", k), ("Load_case_name", c))
    }
    file.add("StructuralLoadCombination", Name="LC", Category="Not defined", Type="Linear", **terms)
    results = file.solve("renamed", "unlisted_nodes")
    assert list(results.model.node_index)[:5] == ["n", "N (2)", "all_", "N (3)", "N_n"]
    assert list(results.model.member_index)[:5] == ["1 to 3_", "a_b", "B.1 (2)", "B.2", "B.1"]
    assert results.names == ("LC", "Group", "lc (2)", "LC (3)")
    assert results.reaction("all_", "LC (3)")["FZ"] == close(3)


@pytest.mark.parametrize(
    ("sheet", "kind"),
    [
        ("StructuralSurfaceMember", "surfaces"),
        ("StructuralCurveMemberRib", "surface_parts"),
        ("StructuralSurfaceActionDistri", "panels"),
        ("StructuralPointActionFree", "surface_loads"),
        ("StructuralCurveConnection", "line_supports"),
        ("RelConnectsRigidCross", "crossings"),
        ("RelConnectsRigidMember", "line_links"),
        ("StructuralTendon", "unknown"),
    ],
)
def test_sheets_that_we_cannot_represent(sheet, kind):
    assert cantilever().add(sheet).refusals() == [(f"unsupported.{kind}", f"{sheet}!A2")]


def test_unknown_sheets_and_columns_are_warned_of():
    cantilever(Excentricity=5).add("Notes").solve("unknown_column", "unknown_sheet", convert=False)
    tables = cantilever().tables()
    tables["StructuralPointConnection"][1].append(5)
    assert [problem.place for problem in read_saf(book_of(tables)).problems] == ["StructuralPointConnection!E1"]


def loaded():
    file = cantilever(4, rectangle(), Cross_section="R").nodes(N3=(2, 1, 0), N4=(2, 0, 0), N5=(2, 0, 0))
    file.hinge("B", "End", "RRRRRR").link("N2;N3", "End").line("B", "Z", -1).point("B", "Z", -1, 2)
    return file.add("StructuralCurveMemberVarying", Name="V", Cross_sections_1="R", Span_1=0.5).heat("B", deltaT=5)


@pytest.mark.parametrize(
    ("sheet", "header", "value", "key"),
    [
        (MEMBERS, "Behaviour in analysis", "Cable", "unknown_keyword"),
        (MEMBERS, "Segments", "Circular Arc", "unsupported.curved"),
        (MEMBERS, "Nodes", "N1", "member_nodes.count"),
        (MEMBERS, "Nodes", "N4;N5", "member_nodes.coincident"),
        (MEMBERS, "Nodes", "N1;N9", "unknown_name"),
        (MEMBERS, "Internal nodes", "N3", "internal_node.off"),
        (MEMBERS, "Internal nodes", "N4;N5", "internal_node.twice"),
        (MEMBERS, "Cross section", None, "blank_cell"),
        ("StructuralPointConnection", "Coordinate X", "1,5", "not_a_number.one"),
        ("StructuralPointConnection", "Coordinate Y", Unusable("error", "#REF!"), "unusable_cell"),
        ("StructuralPointSupport", "uz", "Non linear", "unsupported.nonlinear"),
        ("StructuralPointSupport", "fiy", "Compression only", "unsupported.nonlinear"),
        ("RelConnectsRigidLink", "uz", "Tension only", "unsupported.nonlinear"),
        ("StructuralPointSupport", "fix", None, "blank_cell"),
        ("RelConnectsStructuralMember", "fiy", "Nonlinear", "unsupported.nonlinear"),
        ("RelConnectsRigidLink", "ux", "Non linear", "unsupported.nonlinear"),
        ("RelConnectsRigidLink", "Nodes", "N2;N2", "link_nodes"),
        ("StructuralCurveAction", "Force action", "On edge", "unsupported.edge_load"),
        ("StructuralCurveAction", "End point", 100, "position.beyond"),
        ("StructuralCurveAction", "Direction", "-Z", "unknown_keyword"),
        ("StructuralCurveAction", "Load case", "lc", "unknown_name"),
        ("StructuralPointAction", "Coordinate definition", None, "blank_cell"),
        ("StructuralPointAction", "Position x", 4.1, "position.beyond"),
        ("StructuralPointAction", "Value", "nan", "not_a_number.one"),
    ],
)
def test_each_fault_is_told_once_at_its_cell(sheet, header, value, key):
    file = loaded().change(sheet, **{header.replace(" ", "_"): value})
    assert file.refusals() == [(key, file.place(sheet, header))]


def test_every_problem_is_told_at_once():
    file = loaded().change(MEMBERS, Arbitrary_definition="V").nodes(N3=(0, 0, 0)).add("StructuralSurfaceMember")
    file.settings |= {"System_of_units": "Furlongs", "Global_coordinate_system": None}
    assert dict(file.refusals()) == {
        "unsupported.surfaces": "StructuralSurfaceMember!A2",
        "unknown_keyword": "Model!B2",
        "blank_cell": "Model!B3",
        "duplicate_name": "StructuralPointConnection!A7",
        "varying.total": "StructuralCurveMemberVarying!C2",
    }


def test_a_mechanism_is_located_in_the_saf_sheet():
    with pytest.raises(ModelError) as refusal:
        rigidez.analyze(cantilever().hinge("B", "Begin", "RRRRFR").read())
    assert (refusal.value.problems[0].code, refusal.value.problems[0].place) == (
        "mechanism",
        "StructuralPointConnection!A3",
    )


def test_changed_cells_give_results_or_problems():
    junk = [None, 0.0, -1.0, 0.5, 1e19, 1e-19, True, "x", "N1", "R", "V", "Both", "Free", "Vector", "0;0", "Top"]
    chance, outcomes = random.Random(9), set()
    for _ in range(60):
        tables = (
            loaded().change("StructuralCurveMemberVarying", Span_1=1).change(MEMBERS, Arbitrary_definition="V").tables()
        )
        for _ in range(2):
            row = chance.choice(chance.choice(list(tables.values())))
            row[chance.randrange(len(row))] = chance.choice(junk)
        try:
            spoken(read_saf(book_of(tables)).problems)
            outcomes.add("read")
        except ModelError as refusal:
            spoken(refusal.problems)
            assert all(problem.sheet for problem in refusal.problems)
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
