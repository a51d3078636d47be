"""Finding sheets, headers and rows: what reads like the clean portal, what is warned of, and what is refused."""

import pytest

from rigidez.workbook.cells import Unusable
from tests.workbook.books import PORTAL, errors, model_of, portal, told

NODES, MEMBERS, LOADS = PORTAL["Nodes"], PORTAL["Members"], PORTAL["Node loads"]
IN_MM = [[1, 0, 0], [2, 0, 3500], [3, 6000, 3500], [4, 6000, 0]]
REF = Unusable("error", "#REF!")


def renamed(old, new):
    return {old: None, new: PORTAL[old]}


def headed(sheet, *headers):
    return {sheet: [list(headers), *PORTAL[sheet][1:]]}


def beside(sheet, *column):
    return {sheet: [[*row, cell] for row, cell in zip(PORTAL[sheet], column, strict=True)]}


SAME = {
    "title and offset": {"Nodes": [["Node coordinates"], ["Job", 2417], [], *([None, None, *row] for row in NODES)]},
    "title that is a header": {"Nodes": [["Node"], *NODES]},
    "empty rows": {"Nodes": [NODES[0], [], NODES[1], [" ", "\u00a0"], *NODES[2:]]},
    "subtitles and footnotes": {
        "Nodes": [*NODES[:2], ["Roof level"], *NODES[2:], [None, "from drawing"], ["Note:", "all to centre lines"]]
    },
    "repeated header": {"Nodes": [*NODES[:3], NODES[0], *NODES[3:]]},
    "notes column": beside("Nodes", "Notes", "base", 3, REF, None),
    "text column": beside("Members", "Gridline", "A", "A-B", "B"),
    "label column": beside("Members", "Role", "column", "beam", "column"),
    "row of hints": {"Members": [MEMBERS[0], ["[-]", "(node)", "(node)"], *MEMBERS[1:]]},
    "note beside": {
        "Nodes!F1": "Checked on site",
        "Nodes!F2": "see sketch",
        "Combinations!D1": "Notes",
        "Combinations!D2": "governs",
        "Combinations!F1": "ASCE 7",
    },
    "units row": {"Nodes": [NODES[0], ["-", "[mm]", "mm"], *IN_MM]},
    "labelled units row": {"Nodes": [NODES[0], [], ["Units", "(mm)", "(mm)"], *IN_MM]},
    "units row above": {"Nodes": [[None, "mm", "mm"], NODES[0], *IN_MM]},
    "scaled units row": {
        "Sections": [PORTAL["Sections"][0], [None, "cm²", "10⁶ mm⁴"], ["column", 50, 80], ["girder", 80, 200]]
    },
    "row of dashes": {"Members": [MEMBERS[0], ["-"] * 5, *MEMBERS[1:]], "Node loads!D2": "–"},
    "names filled ahead": {
        "Nodes": [*NODES, [5], [6]],
        "Members": [*MEMBERS, [4]],
        "Node loads": [*LOADS, ["W", 4], ["W"]],
    },
    "zeros copied down": {"Node loads": [*LOADS, [None, None, 0, 0]]},
    "scratch sheets": {
        "Notes": [["Node 2 moved", 3]],
        "Sheet1": [[1, REF]],
        "Nodes old": NODES,
        "_Node loads 2": LOADS,
        "Load calcs": [["Slab", 4.5]],
    },
    "empty sheets": {"Settlements": [], "Floors": [["Not used"]], "Cases": [["Case", "Self weight"]], "Nudos": []},
    "sheet names": renamed("Node loads", " NODE_LOADS")
    | renamed("Members", "Elements")
    | renamed("Nodes", "1. Joints"),
    "spanish among english": renamed("Supports", "apoyos")
    | headed("Members", "Barra", "Nudo inicial", "NUDO FINAL", "material", "Seccion")
    | {"Member loads!C2": "Distribuida"},
    "synonyms": headed("Members", "Element", "Node i", "Node j", "Material", "Section")
    | headed("Sections", "Name", "Area", "I")
    | headed("Nodes", "Joint No.", "x", "Y coordinate"),
    "i and j": headed("Members", "Bar", "i", "j", "Material", "Section"),
    "column order": {"Nodes": [row[::-1] for row in NODES]},
    "keywords": {
        "Project!B1": "Plane-Frame ",
        "Supports!B2": "FIXED",
        "Supports!B3": "Articulado",
        "Member loads!D2": "y",
    },
    "names as text": {"Members!B2": " 1", "Supports!A3": "4\u200b"},
    "project anywhere": {
        "Project": [
            ["Project"],
            [],
            [None, "Setting", "Value", "Notes"],
            *([None, f"{a}:", b, "see guide"] for a, b in PORTAL["Project"][::-1]),
            [None, "Title", None, "optional"],
        ]
    },
    "project across": {"Project": [list(row) for row in zip(*PORTAL["Project"], strict=True)]},
    "project reversed": {"Project": [row[::-1] for row in PORTAL["Project"]]},
    "absent direction of zeros": beside("Nodes", "Z", 0, 0, 0, None),
}


@pytest.mark.parametrize("changes", SAME.values(), ids=SAME)
def test_an_untidy_workbook_reads_like_a_clean_one(changes):
    model = model_of(portal(changes))
    assert model == model_of(PORTAL)
    assert model.problems == ()


@pytest.mark.parametrize(
    ("changes", "merges"),
    [
        ({"Node loads!A3": None}, {"Node loads": [(2, 1, 3, 1)]}),
        ({"Nodes!C4": None, "Nodes!C2": None, "Nodes!B2": 0}, {"Nodes": [(3, 3, 4, 3), (2, 2, 2, 3)]}),
        ({"Nodes": [["Node", "Coordinates [mm]"], [None, "X", "Y"], *IN_MM]}, {"Nodes": [(1, 1, 2, 1), (1, 2, 1, 3)]}),
        ({"Nodes": [NODES[0], [None, "mm"], *IN_MM]}, {"Nodes": [(1, 1, 2, 1), (2, 2, 2, 3)]}),
        ({"Nodes": [*NODES[:2], ["Roof"], *NODES[2:]]}, {"Nodes": [(3, 1, 3, 3)]}),
        (
            {"Members": [["Member", "Node", None, "Material", "Section"], [None, "i", "j"], *MEMBERS[1:]]},
            {"Members": [(1, 1, 2, 1), (1, 2, 1, 3), (1, 4, 2, 4), (1, 5, 2, 5)]},
        ),
    ],
)
def test_merged_cells_read_as_they_look(changes, merges):
    assert model_of(portal(changes), merges) == model_of(PORTAL)


def test_a_load_merged_across_directions_is_refused():
    assert errors({}, {"Node loads": [(2, 3, 2, 4)]}) == ["merged_across Node loads!C2"]


WARNED = [
    (beside("Members", "Length", 3.5, 6, 3.5), "unknown_column Members!F1"),
    (beside("Members", "Width", 3, 3, 3), "unknown_column Members!F1"),
    (beside("Members", "Joint", None, "hinge", None), "unknown_column Members!F1"),
    (beside("Members", "Kind", "truss", None, None), "unknown_column Members!F1"),
    (beside("Member loads", "System", "local", None), "unknown_column Member loads!G1"),
    (beside("Supports", "Held sideways", None, "x"), "unknown_column Supports!C1"),
    (beside("Sections", "Wz", 1, 2), "unknown_column Sections!D1"),
    (beside("Node loads", None, None, 5), "unknown_column Node loads!E3"),
    ({"Nodes (2)": NODES}, "second_sheet Nodes (2)!A1"),
    ({"Wind": LOADS}, "unknown_sheet Wind!A1"),
    ({"Nodes": [["All dimensions in mm"], *NODES]}, "unit_in_note Nodes!A1"),
    ({"Node loads": [["W", 1, 5], *LOADS]}, "above_header Node loads!B1"),
    ({"Project!A4": "Altitude", "Project!B4": 2800}, "unknown_setting Project!A4"),
    ({"Project!A4": "Gravity", "Project!B4": 9.81}, "later_format Project!B4"),
]


@pytest.mark.parametrize(("changes", "expected"), WARNED, ids=[expected for _, expected in WARNED])
def test_what_is_not_read_is_warned_of(changes, expected):
    model = model_of(portal(changes))
    assert model == model_of(PORTAL)
    assert told(model.problems) == [expected]


REFUSED = [
    (renamed("Node loads", "Node laods"), "misspelt_sheet Node laods!A1"),
    (renamed("Member loads", "Loads"), "misspelt_sheet Loads!A1"),
    (renamed("Supports", "Suports"), "misspelt_sheet Suports!A1"),
    (renamed("Nodes", "Ndoes"), "misspelt_sheet Ndoes!A1"),
    (renamed("Combinations", "Combinatons"), "misspelt_sheet Combinatons!A1"),
    (renamed("Project", "Projcet"), "misspelt_sheet Projcet!A1"),
    ({"Node loads 2": LOADS}, "second_sheet Node loads 2!A1"),
    ({"Nudos": NODES}, "duplicate_sheet Nudos!A1"),
    ({"Project": None}, "missing_sheet Project"),
    ({"Nodes": None}, "missing_sheet Nodes"),
    ({"Members": None}, "missing_sheet Members"),
    ({"Nodes": NODES[1:]}, "no_header Nodes!A1"),
    ({"Supports": PORTAL["Supports"][1:]}, "no_header Supports!A1"),
    ({"Node loads": [*LOADS[1:], LOADS[0]], "Combinations": None}, "above_header Node loads!B2"),
    ({"Nodes": [row[:2] for row in NODES]}, "missing_column Nodes!A1"),
    ({"Nodes": [row[1:] for row in NODES]}, "missing_column Nodes!A1"),
    ({"Members!E1": "Secton"}, "misspelt_column Members!E1"),
    ({"Members!B1": "Strat"}, "misspelt_column Members!B1"),
    ({"Node loads!D1": "FYY"}, "misspelt_column Node loads!D1"),
    ({"Node loads!D1": "PY"}, "misspelt_column Node loads!D1"),
    ({"Node loads!D1": "FY total"}, "misspelt_column Node loads!D1"),
    ({"Node loads!A1": "Cases"}, "misspelt_column Node loads!A1"),
    ({"Member loads!F1": "Form"}, "misspelt_column Member loads!F1"),
    (beside("Supports", "DX", None, "x"), "misspelt_column Supports!C1"),
    (beside("Member loads", "End val", 3, None), "misspelt_column Member loads!G1"),
    (beside("Node loads", "FY2", 1, 1), "misspelt_column Node loads!E1"),
    (beside("Members", "Release", "hinge", None, None), "misspelt_column Members!F1"),
    (beside("Members", "Relase end", "hinge", None, None), "misspelt_column Members!F1"),
    (beside("Combinations", "Grup", "ULS"), "misspelt_column Combinations!D1"),
    (beside("Node loads", "fy", 1, 1), "duplicate_column Node loads!E1"),
    ({"Node loads!D1": REF}, "error_value Node loads!D1"),
    ({"Nodes": [["Node", "X [m]", "Y"], [None, "mm"], *NODES[1:]]}, "two_units Nodes!B2"),
    ({"Nodes!C3": None}, "blank_cell Nodes!C3"),
    ({"Supports!A2": None}, "blank_cell Supports!A2"),
    ({"Node loads!B2": None}, "blank_cell Node loads!B2"),
    ({"Project!B3": None, "Project!C3": "m"}, "blank_cell Project!B3"),
    ({"Project": PORTAL["Project"][:2]}, "missing_setting Project!A1"),
    ({"Project!A3": "Lenght unit"}, "misspelt_setting Project!A3"),
    ({"Project!A4": "Shear", "Project!B4": "yes"}, "misspelt_setting Project!A4"),
    ({"Project!A4": "Length unit", "Project!B4": "mm"}, "duplicate_setting Project!B4"),
]


@pytest.mark.parametrize(("changes", "expected"), REFUSED, ids=[expected for _, expected in REFUSED])
def test_what_would_drop_data_is_refused_once_at_its_cell(changes, expected):
    assert errors(changes) == [expected]


def test_a_name_that_looks_like_a_note_is_still_a_name():
    model = model_of(portal({"Nodes!A2": "Note", "Members!B2": "Note", "Supports!A2": "Note"}))
    assert [support.node for support in model.supports] == ["Note", "4"]
