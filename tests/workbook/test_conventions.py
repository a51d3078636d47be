"""Workbooks kept by other conventions than ours: each is read rightly, or told what to do."""

import math

import pytest

import rigidez
from tests.workbook.books import PORTAL, errors, model_of, portal, refusal, told
from tests.workbook.test_tables import beside, renamed

FORMAT_2 = {"Project!A4": "Format", "Project!B4": 2}
RAFTER = {"Nodes!B4": 5, "Nodes!C4": 6.5}  # member 2 is √34 = 5.83095 long


def warnings(changes):
    return told(model_of(portal(changes)).problems)


def notes(changes):
    found = model_of(portal(changes)).source.notes
    assert all(note.text("es") for note in found)
    return " ".join(note.text("en") for note in found)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Materials!B2": None}, "missing_property Materials!B2"),
        ({"Materials": [["Material"], ["steel"]]}, "missing_property Materials!A2"),
        ({"Sections!B2": None, "Sections!C2": "-"}, "missing_property Sections!B2"),
    ],
)
def test_a_row_without_values_is_one_error_at_that_row(changes, expected):
    assert errors(changes) == [expected]


ON_BARS, AT_NODES = [["Bar", "q1", "q2"], [2, -15, -15]], [["Joint", "Px", "Py"], [2, 5, -15]]
UNREAD = [
    *((name, ON_BARS, "Member loads") for name in ("Distributed loads", "UDL", "Cargas distribuidas", "carga_distr")),
    *((name, ON_BARS, "Member loads") for name in ("Carregamento", "Sheet2")),
    ("LineLoads", [[1, -3], [2, -15]], "Member loads"),
    ("Point loads", AT_NODES, "Node loads"),
    ("Hoja3", AT_NODES, "Node loads"),
    ("Viento", [["Nudo", "H"], [2, 4]], "Node loads"),
    ("Wind", PORTAL["Node loads"], "Node loads"),
    ("boundary", [["Index", "x", "y", "theta"], [1, 1, 1, 1]], "Supports"),
    ("Springs", [["Node", "k"], [4, 1000]], "Supports"),
    ("End releases", [["Member", "i", "j"], [2, 1, 0]], "Members"),
    ("Displacements", [["Node", "UY"], [4, -0.01]], "Settlements"),
]


@pytest.mark.parametrize(("name", "rows", "home"), UNREAD, ids=[name for name, *_ in UNREAD])
def test_a_sheet_like_input_is_warned_of_and_in_format_2_refused(name, rows, home):
    (warning,) = model_of(portal({name: rows})).problems
    assert (warning.code, warning.sheet) == ("unknown_sheet", name)
    assert f"rows to {home}" in warning.message()
    assert name in notes({name: rows})
    assert errors({name: rows} | FORMAT_2) == [f"unknown_sheet {warning.place}"]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Displacements", [["Case", "Node", "UX", "UY", "RZ"], ["W", 1, 0, 0, 0], ["W", 2, 0.004, -1e-5, 2e-4]]),
        ("Sheet4", [["Node", "UX [mm]", "RZ"], [4, 0, 0.002]]),
        ("Reactions", [["Node", "FX", "FY"], [1, -7, 30], [4, -5.5, 59]]),
        ("End forces", [["Member", "P", "V", "M"], [1, 30, 7, 12]]),
        ("Metrado de cargas", [["Losa", 0.3], ["Acabados", 0.1]]),
        ("Quantities", [["Member", "Length", "kg"], [1, 3.5, 140]]),
        ("_Point loads", AT_NODES),
    ],
)
def test_old_results_and_side_work_are_only_listed(name, rows):
    assert warnings({name: rows} | FORMAT_2) == []
    assert f"were not read: {name}." in notes({name: rows})


def test_numbers_outside_a_table_are_listed_and_a_clean_workbook_has_no_note():
    assert notes({"Nodes!F3": 12, "Node loads!A4": "Total", "Node loads!C4": 12.5}).endswith("Nodes!F3, Node loads!C4.")
    assert notes({"Notes": [["Checked on site"]]}) == ""


def test_a_mechanism_says_that_there_are_no_supports_and_what_was_not_read():
    model = model_of(portal({"Supports": None, "Table 7": [["Index", "x", "y", "theta"], [1, 1, 1, 1]]}))
    with pytest.raises(rigidez.ModelError, match=r"There are no supports.*Table 7"):
        rigidez.analyze(model)


def test_no_loads_is_warned_of_unless_something_needs_none():
    unloaded = {"Node loads": [["Node", "FX"], [2, 0]], "Member loads": None, "Combinations": None}
    assert warnings(unloaded) == ["no_loads"]
    assert warnings(unloaded | {"Floors": [["Floor", "Level"], ["roof", 3.5]]}) == []
    assert warnings(unloaded | {"Coordinates": [["Coordinate", "Node", "Direction"], ["a", 2, "UX"]]}) == []


@pytest.mark.parametrize(
    ("changes", "home"),
    [
        (beside("Nodes", "FX", 0, 10, 0, 0), "Node loads"),
        (beside("Nodes", "M [kNm]", None, 10, None, None), "Node loads"),
        (beside("Supports", "FY", -20, None), "Node loads"),
        (beside("Members", "q", None, -10, None), "Member loads"),
        (beside("Node loads", "UY", -0.01, None), "Settlements"),
    ],
)
def test_a_column_of_another_sheet_is_sent_there(changes, home):
    (problem,) = refusal(model_of, portal(changes | FORMAT_2))
    assert f"belong in {home}." in problem.message()


def test_a_column_that_looks_like_input_is_refused_only_in_format_2():
    floors = {"Floors": [["Floor", "Level"], ["roof", 3.5]]}
    for changes, place in (
        (floors | {"Floor loads": [["Case", "Floor", "FX", "FZ"], ["W", "roof", 5, -80]]}, "Floor loads!D1"),
        (beside("Members", "Joint", None, "hinge", None), "Members!F1"),
    ):
        assert warnings(changes) == errors(changes | FORMAT_2) == [f"unknown_column {place}"]
    assert warnings(beside("Members", "Length", 3.5, 6, 3.5) | FORMAT_2) == ["unknown_column Members!F1"]


@pytest.mark.parametrize("changes", [{}, {"Project": None}])
def test_a_plane_frame_s_moment_is_mz(changes):
    problems = refusal(model_of, portal(beside("Node loads", "M", 5, None) | changes))
    assert "“MZ”" in problems[-1].message()


def test_one_mistake_in_a_column_is_told_once():
    (problem,) = refusal(model_of, portal(renamed("Materials", "_Materials")))
    assert (problem.place, problem.also) == ("Members!D2", ("D3", "D4"))
    assert problem.message().endswith("Likewise in D3, D4.")
    assert errors(beside("Nodes", "Z", 1, 2, 3, 4)) == ["absent_direction Nodes!D2"]
    in_mm = [["Member", "Type", "Direction", "Value", "From"], *([2, "point", "Y", -1, 500 * i] for i in range(1, 7))]
    assert errors({"Member loads": in_mm, "Combinations": None}) == ["load_position Member loads!E2"]


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u2009", "\u3000", "\t", "\n", "  "])
def test_every_kind_of_space_is_a_space(space):
    changes = {"Sections!A3": f"R{space}1", "Members!E3": "R 1", "Members!A3": "B 1", "Combinations!B1": "D 1"}
    changes |= {"Member loads!B2": f"B{space}1; 3", "Member loads!B3": "B 1"}
    model = model_of(portal(changes | {"Member loads!A2": f"D{space}1", "Member loads!A3": "D 1"}))
    assert model.members[1].section.Iz == 2e-4
    assert [(load.case, load.member) for load in model.member_loads] == [("D 1", "B 1"), ("D 1", "3"), ("D 1", "B 1")]


def test_two_names_that_differ_only_by_their_spaces_stay_apart():
    names = {"Sections!A2": "R 1", "Members!E2": "R 1", "Members!E4": "R 1"}
    model = model_of(portal(names | {"Sections!A3": "R\u00a01", "Members!E3": "R\u00a01"}))
    assert [member.section.Iz for member in model.members] == [8e-5, 2e-4, 8e-5]


@pytest.mark.parametrize("typed", [5.831, "5831 mm", "583.1 cm", "229.6 in", "5,8310"])
def test_a_position_rounded_past_the_end_is_the_end(typed):
    changes = RAFTER | beside("Member loads", "To", typed, None) | {"Member loads!F3": typed}
    spread, point = model_of(portal(changes)).member_loads
    assert spread.end == point.start == pytest.approx(math.sqrt(34), rel=1e-15)


@pytest.mark.parametrize("typed", [5.832, 5.84, 6, -0.001, "19.131 ft"])
def test_a_position_past_its_rounding_or_a_thousandth_is_refused(typed):
    assert errors(RAFTER | {"Member loads!F3": typed}) == ["load_position Member loads!F3"]


def test_a_position_short_of_the_end_stays_and_a_trapezoid_may_peak_at_the_middle():
    changes = {"Member loads!C2": "trapezoidal", "Member loads!F2": 2.92, "Member loads!F3": 5.83}
    peak, point = model_of(portal(RAFTER | changes)).member_loads
    assert (peak.start, point.start) == (pytest.approx(math.sqrt(34) / 2), 5.83)


def segments(*lengths):
    return RAFTER | {"Segments": [["Member", "Length", "Section"], *([2, length, "girder"] for length in lengths)]}


def test_segments_and_rigid_zones_add_up_within_their_rounding():
    for changes, expected in (
        (segments(1, 3.831, 1), [1, math.sqrt(34) - 2, 1]),
        (segments(2, "383 cm"), [2, math.sqrt(34) - 2]),
        (segments(2, 3.5) | beside("Members", "Rigid end", None, 0.331, None), [2, math.sqrt(34) - 2.331]),
    ):
        assert [part.length for part in model_of(portal(changes)).members[1].segments] == pytest.approx(expected)
    assert errors(segments(2, 3.835)) == errors(segments(2, 3.8)) == ["segments Segments!B3"]
    sliver = RAFTER | beside("Members", "Rigid end", None, 5.83, None)
    assert warnings(sliver) == errors(sliver | FORMAT_2) == ["rigid_sliver Members!F3"]


@pytest.mark.parametrize("headers", [("I strong [cm4]", "I weak cm4"), ("I fuerte (cm4)", "Inercia débil [cm⁴]")])
def test_i_strong_and_i_weak_head_the_inertias(headers):
    model = model_of(portal({"Sections": [["Name", "A", *headers], ["column", 1, 800, 60], ["girder", 1, 900, 70]]}))
    assert (model.sections[0].Iz, model.sections[0].Iy, model.problems) == (8e-6, pytest.approx(6e-7), ())


def test_in_format_1_i_strong_does_not_override_a_shape():
    rows = [["Name", "Shape", "d", "I strong"], ["column", "circle", 0.3, 1], ["girder", "circle", 0.3]]
    model = model_of(portal({"Sections": rows}))
    assert (model.sections[0].Iz, told(model.problems)) == (None, ["later_format Sections!D1"])
    assert model_of(portal({"Sections": rows} | FORMAT_2)).sections[0].Iz == 1


@pytest.mark.parametrize("column", [("I strong", "n/a", 1e-4), ("I weak", -1, 1e-4), ("I strong [kg]", 1, 2)])
def test_in_format_1_i_strong_gets_no_truss_refused(column):
    truss = {"Project!B1": "plane truss", "Member loads": None, "Combinations": None, "Supports!B2": "pinned"}
    rows = [[*row[:2], cell] for row, cell in zip(PORTAL["Sections"], column, strict=True)]
    assert warnings(truss | {"Sections": rows}) == ["later_format Sections!C1"]
