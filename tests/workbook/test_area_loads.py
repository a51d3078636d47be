"""The Area loads sheet."""

import pytest

import rigidez as rz
from rigidez.workbook.writing import write_model
from tests.workbook.books import model_of, refusal, told

HEADERS = ["Case", "Value", "Nodes", "Level", "Span", "Direction", "Axes"]
CORNERS = ((0, 0), (6, 0), (6, 4), (0, 4))


def floors(*rows, headers=HEADERS, structure="space frame", heights=(3.5, 6.5)):
    """Rectangles of beams, on the nodes 1 to 4 and 5 to 8."""
    nodes = [[4 * k + i + 1, x, y, z] for k, z in enumerate(heights) for i, (x, y) in enumerate(CORNERS)]
    members = [[n, n, n + 1 if n % 4 else n - 3, 25e6, 0.2, "rectangle", 0.3, 0.5] for n, *_ in nodes]
    return {
        "Project": [["Structure", structure], ["Force unit", "kN"], ["Length unit", "m"], ["Format", 2]],
        "Nodes": [["Node", "X", "Y", "Z"], *nodes],
        "Members": [["Member", "Start", "End", "E", "Nu", "Shape", "b", "h"], *members],
        "Supports": [["Node", "Type"], ["all", "fixed"]],
        "Area loads": [headers, *rows],
    }


@pytest.mark.parametrize("language", ["en", "es"])
def test_it_is_read_in_spanish_with_units_and_written_back(language, tmp_path):
    headers = ["Caso", "Valor [Pa]", "Nudos", "Nivel [cm]", "Luz", "Dirección", "Ejes"]
    rows = [
        ["D", -500, None, "350; 650,0"],
        ["L", "-2 kPa", "4; 3; 2; 1", None, "x", "normal", "proyectados"],
        ["L", -1000, None, 650],
    ]
    sheets = floors(*rows, headers=headers)
    sheets["Cargas de superficie"] = sheets.pop("Area loads")
    model = model_of(sheets)
    assert model.area_loads == (
        rz.AreaLoad(-0.5, levels=[3.5, 6.5], case="D"),
        rz.AreaLoad(-2, list("4321"), case="L", span="X", direction="normal", axes="projected"),
        rz.AreaLoad(-1, levels=6.5, case="L"),
    )
    write_model(model, tmp_path / "again.xlsx", language)
    assert rz.read(tmp_path / "again.xlsx").area_loads == model.area_loads


def test_a_run_of_corners_keeps_its_order():
    assert model_of(floors(["W", 1, "4 to 1"])).area_loads[0].nodes == ("4", "3", "2", "1")


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (["D", -1], "area_place Area loads!C2"),
        (["D", -1, "1 to 4", 3.5], "area_place Area loads!D2"),
        (["D", None, None, 3.5], "blank_cell Area loads!B2"),
        (["D", "-1 kN/m", None, 3.5], "wrong_dimension Area loads!B2"),
        (["D", -1, "1; 2; 3; 9"], "unknown_name Area loads!C2"),
        (["D", -1, "1; 2; 3; 8"], "area_polygon Area loads!C2"),
        (["D", -1, "1; 2; 6; 5"], "area_panel Area loads!C2"),
        (["D", -1, None, "3.5; 5"], "area_panel Area loads!D2"),
        (["D", -1, None, "3.5; roof"], "not_a_number Area loads!D2"),
        (["D", -1, None, "350; 650 cm"], "some_units Area loads!D2"),
        (["D", -1, None, 3.5, "Z"], "area_panel Area loads!E2"),
        (["D", -1, None, 3.5, None, None, "local"], "unknown_keyword Area loads!G2"),
    ],
)
def test_each_refusal_names_its_cell(row, expected):
    assert told(refusal(model_of, floors(row))) == [expected]


def test_only_a_grid_or_a_space_frame_takes_them():
    sideways = ["D", -1, None, 0, None, "X"]
    for structure, expected in (
        ("grid", "absent_direction Area loads!F2"),
        ("plane frame", "misplaced_sheet Area loads!B2"),
    ):
        assert told(refusal(model_of, floors(sideways, structure=structure, heights=[0]))) == [expected]


def test_format_1_leaves_the_sheet_out_and_says_so():
    sheets = floors(["D", -1, None, 3.5])
    sheets["Project"].pop()
    model = model_of(sheets)
    assert not model.area_loads and told(model.problems)[0] == "later_format Area loads!B2"
