"""What each sheet's rows mean, and what is refused in them."""

import pytest

from rigidez.model import (
    Case,
    Coordinate,
    Floor,
    FloorLoad,
    Frame,
    JointSpring,
    LateralStiffness,
    Material,
    ModelError,
    Project,
    Section,
    Segment,
    Settlement,
    Support,
)  # fmt: skip
from rigidez.workbook import limits
from rigidez.workbook.cells import Unusable
from tests.workbook.books import PORTAL, errors, model_of, portal, refusal, told

REF = Unusable("error", "#REF!")
BUILDING = {
    "Project": [["Structure", "building"], *PORTAL["Project"][1:]],
    "Floors": [["Floor", "Level", "X", "Y"], [1, 3, 2, 2], ["roof", 6, 2, 2]],
    "Frames": [
        ["Frame", "Layout", "Angle", "X", "Y"],
        ["A", "k", None, None, 0],
        ["B", "k", 0, 0, 4],
        ["C", "KL", 90, 1],
    ],
    "Lateral stiffness": [
        ["Layout", "Floor", "Storey stiffness", 1, "roof [kN/cm]"],
        ["k", 1, 500],
        ["k", "roof", 400],
        ["KL", 1, None, 900, -4],
        ["KL", "roof", None, -400, 4],
    ],
    "Floor loads": [["Floor", "FX", "MZ"], ["roof", 10, 2]],
}


def test_project_settings():
    settings = [
        ["Title", "=1+1"],
        ["Job", 2417],
        ["Revision", Unusable("date", "2024-03-05")],
        ["Temperature unit", "°F"],
    ]
    settings += [["Shear deformation", "No"], ["Idioma", "Español"], ["Paper", "carta"], ["Digits", "5"], ["Format", 1]]
    assert model_of(portal({"Project": PORTAL["Project"] + settings})).project == Project(
        "plane frame", "kN", "m", title="=1+1", job="2417", revision="2024-03-05", temperature_unit="F",
        shear_deformation=False, language="es", paper="Letter", digits=5,
    )  # fmt: skip


def test_a_workbook_with_spanish_names_is_spanish_even_when_refused():
    sheets = {
        "Proyecto": [["Estructura", "Viga"], ["Unidad de fuerza", "T"], ["Unidad de longitud", "m"]],
        "Nudos": [["Nudo", "X", "Apoyo"], [1, 0, "empotrado"], [2, 4]],
        "Barras": [["Barra", "Inicio", "Fin", "E", "Inercia"], [1, 1, 2, 2e6, 0.01]],
    }
    assert model_of(sheets).project == Project("beam", "tf", "m", language="es")
    sheets["Nudos"][1][2] = "empotardo"
    with pytest.raises(ModelError) as raised:
        model_of(sheets)
    assert raised.value.language == "es"
    assert "«empotrado»" in raised.value.problems[0].message("es")


def test_members_share_named_parts_and_equal_typed_ones():
    members = [
        ["Member", "Start", "End", "Material", "Section", "E", "Nu", "Iz"],
        [1, 1, 2, None, "column", 3e7],
        [2, 2, 3, "steel", "column", None, 0.25, 1e-3],
        [3, 4, 3, None, "column", 3e7],
    ]
    first, second, third = model_of(portal({"Members": members, "Materials!C1": "G", "Materials!C2": 7e7})).members
    assert first.material is third.material and first.section is third.section
    assert (first.material, first.section) == (Material(E=3e7), Section("column", A=0.005, Iz=8e-5))
    assert (second.material.shear_modulus, second.section) == (8e7, Section(A=0.005, Iz=1e-3))


def test_member_options_and_segments():
    options = {"Release start": "Rótula", "Release end": "fx; MZ", "Rigid": "axial, flexión", "Rigid end": "20 cm"}
    changes = {
        f"Members!{letter}{row}": cell
        for letter, pair in zip("FGHI", options.items(), strict=True)
        for row, cell in zip((1, 3), pair, strict=True)
    }
    segments = [["Member", "Length", "Section", "End section"], [2, 1, "column", "girder"], [2, None, "girder"]]
    model = model_of(portal(changes | {"Segments": segments}))
    member, column, girder = model.members[1], model.members[0].section, model.members[1].section
    assert (member.release_start, member.release_end, member.rigid) == (("hinge",), ("fx", "mz"), ("axial", "bending"))
    assert (member.rigid_end, member.segments) == (0.2, (Segment(1, column, girder), Segment(None, girder)))


def test_joint_springs_and_support_angles_of_a_space_frame():
    model = model_of(
        {
            "Project": [["Structure", "space frame"], *PORTAL["Project"][1:]],
            "Nodes": [
                ["Node", "X", "Y", "Z", "Type", "Angle Y", "Angle X"],
                [1, 0, 0, 0, "fixed", 30, 10],
                [2, 4, 0, 0],
            ],
            "Members": [
                ["Member", "Start", "End", "Rigid", "Spring start my", "Spring end fx [kN/mm]"],
                [1, 1, 2, "all", 50, 2],
            ],
        }
    )
    assert model.members[0].joint_springs == (JointSpring("start", "my", 50), JointSpring("end", "fx", 2000))
    assert model.members[0].joint_springs[1].origin.cell("stiffness") == "F2"
    assert model.supports == (Support("1", "fixed", angle_y=30, angle_x=10),)


@pytest.mark.parametrize(
    ("yes", "no"), [(1, 0), ("X", None), ("Sí", "No"), (True, False), ("yes", "-"), ("1", "0"), ("TRUE", "falso")]
)
def test_flags(yes, no):
    model = model_of(portal({"Supports": [["Node", "UX", "UY", "RZ", "KRZ"], ["1; 4", yes, yes, no, 80]]}))
    assert model.supports == tuple(Support(node, held=("UX", "UY"), KRZ=80) for node in "14")


@pytest.mark.parametrize(
    ("cell", "nodes"),
    {
        "all": "1234",
        "Todos": "1234",
        "1; 4": "14",
        "4;1;": "41",
        "1, 3": "13",
        "2 to 9": "234",
        "2 a 3; 1": "231",
    }.items(),
)
def test_lists_and_runs(cell, nodes):
    model = model_of(portal({"Node loads": [["Case", "Node", "FX"], ["W", cell, 2]]}))
    assert [(load.node, load.FX) for load in model.node_loads] == [(node, 2) for node in nodes]


def test_a_run_takes_only_whole_numbers():
    changes = {"Members!A2": "01", "Members!A4": 2.5, "Member loads!B2": "1 to 3"}
    assert [load.member for load in model_of(portal(changes)).member_loads] == ["2", "2"]


def test_a_percentage_is_of_each_member_s_own_length():
    loads = model_of(portal({"Member loads!B3": "1; 2", "Member loads!F3": "50 %"})).member_loads
    assert [load.start for load in loads[1:]] == [1.75, 3]


def test_cases_settlements_and_coordinates():
    cases = [
        ["Case", "Self weight", "Description"],
        ["D", 0, "Dead"],
        ["W"],
        ["Spare"],
        ["LC4"],
        ["Factors as in the code"],
    ]
    settlements = [["Case", "Node", "UY [mm]", "RZ"], ["D", 1, -5, 0.002]]
    terms = [["Coordinate", "Node", "Direction", "Factor"], ["a", 2, "ux"], ["a", 3, "UX", -1]]
    model = model_of(portal({"Cases": cases, "Settlements": settlements, "Coordinates": terms}))
    assert model.cases == (Case("D", description="Dead"), Case("W"), Case("Spare"))
    assert model.settlements == (Settlement("1", case="D", UY=-0.005, RZ=0.002),)
    assert model.coordinates == (Coordinate("a", "2", "UX"), Coordinate("a", "3", "UX", -1))


def test_loads_without_a_case_column_form_the_case_1():
    model = model_of(portal({"Node loads": [["Node", "FX"], [2, 5]], "Combinations!C1": 1}))
    assert (model.case_names, model.combinations[0].factors) == (("1", "D"), {"D": 1.2, "1": 1.6})
    assert told(model.problems) == ["no_case_column Node loads!A1"]


def test_the_headers_of_combinations_are_literal():
    changes = {
        "Node loads!A2": "W (m)",
        "Node loads!A3": "Group",
        "Combinations": [["Combination", "Group", "D", "W (m)", "Group"], ["U", "ULS", 1, 2, 3]],
    }
    combination = model_of(portal(changes)).combinations[0]
    assert (combination.group, combination.factors) == ("ULS", {"D": 1, "W (m)": 2, "Group": 3})


def test_a_building():
    model = model_of(BUILDING)
    assert model.floors == (Floor("1", 3, 2, 2), Floor("roof", 6, 2, 2))
    assert model.frames == (Frame("A", "k"), Frame("B", "k", 0, 0, 4), Frame("C", "KL", 90, 1))
    assert model.lateral_stiffness[1:3] == (
        LateralStiffness("k", "roof", 400),
        LateralStiffness("KL", "1", row={"1": 900, "roof": -400}),
    )
    assert model.lateral_stiffness[2].origin.cell("row.roof") == "E4"
    assert model.floor_loads == (FloorLoad("roof", FX=10, MZ=2),)


def test_a_frame_needs_the_coordinate_across_it():
    frames = [*BUILDING["Frames"], ["D", "k", 90, None, 3]]
    assert told(refusal(model_of, BUILDING | {"Frames": frames})) == ["blank_cell Frames!D5"]


REFUSED = [
    ({"Project!B1": "frame"}, "unknown_keyword Project!B1"),
    ({"Project!A4": "Format", "Project!B4": 3}, "format Project!B4"),
    ({"Project!A4": "Digits", "Project!B4": 30}, "out_of_range Project!B4"),
    ({"Project!A4": "Paper", "Project!B4": "A0"}, "unknown_keyword Project!B4"),
    ({"Nodes!B4": REF}, "error_value Nodes!B4"),
    ({"Nodes!A3": REF}, "error_value Nodes!A3"),
    ({"Nodes!A3": True}, "not_a_name Nodes!A3"),
    ({"Members!A3": Unusable("date", "2024-02-03")}, "date Members!A3"),
    ({"Members!B3": REF}, "error_value Members!B3"),
    ({"Materials!A2": REF}, "error_value Materials!A2"),
    ({"Materials!B2": "high"}, "not_a_number Materials!B2"),
    ({"Members!D3": "Steel"}, "unknown_name Members!D3"),
    ({"Sections!A4": "girder", "Sections!B4": 1}, "duplicate_name Sections!A4"),
    ({"Materials!A3": "STEEL", "Materials!B3": 1}, "duplicate_name Materials!A3"),
    ({"Segments": [["Member", "Section"], [7, "girder"]]}, "unknown_name Segments!A2"),
    ({"Members!F1": "Release end", "Members!F2": "mz, twist"}, "unknown_keyword Members!F2"),
    ({"Supports!C1": "UX", "Supports!C2": 0}, "contradictory_flag Supports!C2"),
    ({"Supports!C1": "RZ", "Supports!C3": 2}, "not_a_flag Supports!C3"),
    ({"Supports!B2": "fixd", "Settlements": [["Case", "Node", "UY"], ["D", 1, 0.01]]}, "unknown_keyword Supports!B2"),
    ({"Node loads!A3": None}, "blank_case Node loads!A3"),
    ({"Node loads!B2": "7 to 9"}, "empty_selection Node loads!B2"),
    ({"Node loads!B2": "1 to 3; 2"}, "repeated_in_list Node loads!B2"),
    ({"Member loads!D2": "-Y"}, "unknown_keyword Member loads!D2"),
    ({"Member loads!C2": "line"}, "unknown_keyword Member loads!C2"),
    ({"Member loads!E2": None}, "blank_cell Member loads!E2"),
    # Found in the model, and located through the records' origins
    ({"Node loads!B2": "1; 9"}, "unknown_name Node loads!B2"),
    ({"Node loads!B2": "01"}, "unknown_name Node loads!B2"),
    ({"Combinations!C1": "Wind"}, "unknown_name Combinations!C1"),
    ({"Combinations!D1": "S"}, "unknown_name Combinations!D1"),
    ({"Combinations!B1": "S", "Combinations!C1": "S"}, "unknown_name Combinations!B1"),
    (
        {"Combinations!C1": None, "Combinations!C2": None, "Combinations!E1": "w", "Combinations!E2": 1},
        "unknown_name Combinations!E1",
    ),
    ({"Nodes!A6": 2, "Nodes!B6": 9, "Nodes!C6": 9}, "duplicate_name Nodes!A6"),
    ({"Nodes!D1": "Z", "Nodes!D3": 1}, "absent_direction Nodes!D3"),
    ({"Node loads!E1": "MX", "Node loads!E3": 1}, "absent_direction Node loads!E3"),
    ({"Member loads!F3": "101%"}, "load_position Member loads!F3"),
    ({"Settlements": [["Case", "Node", "RZ"], ["D", 4, 0.01]]}, "free_settlement Settlements!C2"),
    ({"Members!C2": 1}, "zero_length Members!C2"),
    ({"Sections!C3": 0}, "not_positive Sections!C3"),
    ({"Members!F1": "E", "Members!F3": -1}, "not_positive Members!F3"),
]


@pytest.mark.parametrize(("changes", "expected"), REFUSED, ids=[expected for _, expected in REFUSED])
def test_one_fault_gives_one_error_at_its_cell(changes, expected):
    assert errors(changes) == [expected]


def test_every_problem_is_told_at_once():
    changes = {"Nodes!B2": REF, "Members!E3": "girdre", "Members!C4": 9, "Materials!B2": -1, "Supports!B3": "pined"}
    problems = refusal(model_of, portal(changes))
    assert sorted(problem.place for problem in problems) == sorted(changes)
    assert "Did you mean “girder”?" in next(p.message() for p in problems if p.place == "Members!E3")


def test_a_row_without_its_name_is_not_called_nan():
    problems = refusal(model_of, portal({"Members!A2": None, "Members!B2": 9}))
    assert told(problems) == ["blank_cell Members!A2", "unknown_name Members!B2"]
    assert "nan" not in problems[1].message()


def test_a_flood_of_one_problem_is_counted():
    problems = refusal(model_of, portal({"Nodes": PORTAL["Nodes"] + [[i, f"x{i}", 0] for i in range(5, 305)]}))
    assert len(problems) == 201
    assert "100 more" in problems[-1].message()


def test_expanded_rows_count_against_the_limit(monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "loads", 9)
    assert errors({"Node loads!B2": "all", "Node loads!B3": "all"}) == ["too_large Node loads!B3"]
