"""What offices add to a table: totals, footers, side tables, second tables and their own words."""

import pytest

from rigidez.workbook.cells import Unusable
from tests.workbook.books import PORTAL, errors, model_of, portal, told
from tests.workbook.test_tables import LOADS, MEMBERS, beside, headed, renamed

SPANS, UNITS = PORTAL["Member loads"], [None, None, "kN", "kN"]
SUM = Unusable("formula", "=SUM(C2:C3)")


def under(sheet, *rows):
    return {sheet: [*PORTAL[sheet], *rows]}


def aside(sheet, *rows):
    """Another table, one empty column to the right."""
    width, own = len(PORTAL[sheet][0]) + 1, PORTAL[sheet] + [[]] * len(rows)
    return {sheet: [[*a, *[None] * (width - len(a)), *b] for a, b in zip(own, [*rows, *[[]] * 9], strict=False)]}


SAME = {
    "total as the case": under("Node loads", ["Total", None, 12.5, -4]),
    "total as the node": under("Node loads", [], [None, "Σ", SUM, SUM]),
    "subtotal": {"Node loads": [*LOADS[:2], ["W", "Subtotal", 12.5], LOADS[2]]},
    "total before its number": under("Member loads", [None, None, None, "Suma:", -35]),
    "count": under("Nodes", ["Total nudos", 4]) | under("Members", ["Total", 3]),
    "numbered notes": under("Nodes", [], ["Notas:"], [1, "Las cotas son a ejes"], [2, "Ver el plano general"]),
    "footer": under("Members", [], ["Elaboró:", "oficina"], ["Fecha:", Unusable("date", "2024-01-02")]),
    "workings": under("Materials", [], ["fy =", "350 MPa, de catálogo"]),
    "subtitles with colons": {"Members": [*MEMBERS[:2], [], ["Vigas:"], *MEMBERS[2:]]},
    "repeated units": {"Node loads": [LOADS[0], UNITS, LOADS[1], LOADS[0], UNITS, LOADS[2]]},
    "repeated in spanish": {"Node loads": [*LOADS[:2], ["Caso", "Nudo", "Fx"], LOADS[2]]},
    "two languages": headed("Nodes", "Node / Nudo", "X", "Y"),
    "name and symbol": headed("Sections", "Sección", "Área (A)", "Inercia (I) [m4]") | {"Materials!B1": "Módulo E"},
    "units in words": headed("Nodes", "Node", "X (en m)", "Y (in m)"),
    "reminders": {"Member loads!E1": "Valor [kN o kN/m]", "Member loads!F1": "From (m or %)"},
    "own unit after a number": {"Materials!C2": "kPa"},
    "words with an axis": headed("Node loads", "Hipótesis", "Junta", "Fuerza en X", "Y force"),
    "small words": renamed("Member loads", "Cargas sobre las barras") | {"Project!A2": "Unidad fuerza"},
    "short sheet name": renamed("Combinations", "Comb"),
    "vague words": headed("Member loads", *SPANS[0][:4], "Carga", "From") | renamed("Project", "Datos generales"),
    "vague words beside better ones": beside("Members", "Destino", "a", "b", "c")
    | {"Hipótesis": [["Suelo", 2], ["Viento", 90]], "Datos generales": [["Luz", 6]]},
    "spacer": {"Node loads": [[*row[:2], None, n, *row[2:]] for row, n in zip(LOADS, ["By", "a", "b"], strict=True)]},
}


@pytest.mark.parametrize("changes", SAME.values(), ids=SAME)
def test_an_office_s_additions_change_nothing(changes):
    model = model_of(portal(changes))
    assert model == model_of(PORTAL)
    assert model.problems == ()


WARNED = [
    (aside("Nodes", ["Grid", "X"], ["A", 0], ["B", 6]), "unknown_column Nodes!F1"),
    (aside("Supports", ["Roof", "Angle"], ["a", 15], ["b", 15], ["c", 20]), "unknown_column Supports!E1"),
    (aside("Supports", [], ["Node", "FX", "FY"], [1, -5, 40]), "lodged_table Supports!D2"),
    (beside("Node loads", "Active", "yes", "no"), "unknown_column Node loads!E1"),
    (beside("Members", "Conexión", None, "articulada en j", None), "unknown_column Members!F1"),
    (under("Nodes", [], ["Nota: cotas en mm"]), "unit_in_note Nodes!A7"),
    (aside("Node loads", ["All forces in N"]), "unit_in_note Node loads!F1"),
    (under("Combinations", ["0.9D + W"]), "written_combination Combinations!A3"),
]


@pytest.mark.parametrize(("changes", "expected"), WARNED, ids=[expected for _, expected in WARNED])
def test_what_may_have_been_meant_to_count_is_warned_of(changes, expected):
    model = model_of(portal(changes))
    assert model == model_of(PORTAL)
    assert told(model.problems) == [expected]


ONE_CASE = {"Combinations": None, "Member loads": None}
BLOCKS = [["Node", "FX"], ["Caso: viento"], [2, 5], ["Caso: sismo"], [2, 7]]
HEAVY = beside("Materials", "Weight", 78.5) | beside("Members", "Weight", None, 3.8, None)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (ONE_CASE | {"Node loads": BLOCKS}, "case_title Node loads!A4"),
        ({"Combinations": None} | renamed("Node loads", "Node loads (copy)"), "unknown_sheet Node loads (copy)!A1"),
        (renamed("Combinations", "ULS"), "unknown_sheet ULS!A1"),
        (HEAVY, "own_weight Members!F3"),
    ],
)
def test_what_reads_otherwise_than_it_looks_is_warned_of(changes, expected):
    assert told(model_of(portal(changes)).problems) == [expected]


REFUSED = [
    (aside("Members", ["Check", "E"], ["by hand", 2e7]), "side_table Members!H1"),
    (aside("Node loads", [], LOADS[0], ["W", 3, 1]), "lodged_table Node loads!F2"),
    (ONE_CASE | {"Node loads": [*SPANS, [], *LOADS]}, "lodged_table Node loads!A1"),
    ({"Materials!B2": 200, "Materials!C2": "GPa"}, "unit_column Materials!C2"),
    ({"Node loads!A3": '"', "Combinations": None}, "ditto Node loads!A3"),
    ({"Settlements": [["Case", "Node", "Way", "Value"], ["D", 1, "UY", -0.01]]}, "unknown_column Settlements!D1"),
    ({"Settlements": [["Case", "Node", "DY"], ["D", 1, -0.01]]}, "misspelt_column Settlements!C1"),
    (beside("Supports", "Giro", None, "x"), "misspelt_column Supports!C1"),
    (beside("Member loads", "Fin", 3, None), "misspelt_column Member loads!G1"),
    ({"Combinations": [["Combination", "Sum"], ["U", "1.2D + 1,6 W"]]}, "written_combination Combinations!B2"),
    (under("Node loads", ["W", None, 1, None, None, "Total cladding weight"]), "blank_cell Node loads!B4"),
    (ONE_CASE | under("Node loads", ["Total", 2, 1], ["Total", None, 1]), "blank_cell Node loads!B5"),
    (under("Node loads", [], ["W:", 2, SUM]) | ONE_CASE, "uncalculated Node loads!C5"),
    (ONE_CASE | {"Node loads": [[None, "W", "L"], ["Node", "FX", "FX"], [2, 5]]}, "duplicate_column Node loads!C2"),
    (ONE_CASE | {"Members": MEMBERS[:1]}, "empty_model Members!A2"),
]


@pytest.mark.parametrize(("changes", "expected"), REFUSED, ids=[expected for _, expected in REFUSED])
def test_what_would_be_lost_or_misread_is_refused(changes, expected):
    assert errors(changes) == [expected]


def test_a_node_or_a_combination_may_be_called_total():
    names = {"Nodes!A4": "Total", "Members!C3": "Total", "Members!C4": "Total", "Node loads!B3": "Total"}
    model = model_of(portal(names | under("Combinations", ["Total", 1, 1])))
    assert [load.node for load in model.node_loads] == ["2", "Total"]
    assert [combination.name for combination in model.combinations] == ["U", "Total"]


def test_a_footer_is_no_case():
    rows = [["Case", "Self weight"], ["W"], ["D"], [], ["Notas:"], ["Fecha:", Unusable("date", "2024-01-02")]]
    model = model_of(portal({"Cases": rows} | aside("Combinations", ["Luz"], [6])))
    assert [case.name for case in model.cases] == ["W", "D"]
    assert told(model.problems) == ["unknown_column Combinations!E1"]


def test_a_list_may_end_with_and():
    assert [load.node for load in model_of(portal({"Node loads!B2": "1, 2 y 4"})).node_loads] == ["1", "2", "4", "3"]


def test_case_names_may_be_the_lower_tier_of_a_header():
    changes = {"Combinations": [["Combination", "Factors"], [None, "D", "W"], ["U", 1.2, 1.6]]}
    assert model_of(portal(changes), {"Combinations": [(1, 1, 2, 1), (1, 2, 1, 3)]}) == model_of(PORTAL)
