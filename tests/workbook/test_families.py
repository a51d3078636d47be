"""Families of cases and ± factors, in cells and in code."""

from dataclasses import replace

import pytest

import rigidez as rz
from rigidez.text import LANGUAGES
from rigidez.workbook.reading import read_bytes
from rigidez.workbook.writing import write_model
from tests.workbook.books import PORTAL, Formatted, errors, model_of, ods, portal, refusal, told, xls, xlsx
from tests.workbook.test_selecting import FORMAT_2

WINDS = FORMAT_2 | {
    "Cases": [["Case", "Family"], ["D"], ["W1", "W"], ["W2", "W"]],
    "Node loads": [["Case", "Node", "FX"], ["W1", 2, 10], ["W2", 3, -4]],
    "Combinations": [["Combination", "D", "W"], ["U", 1.2, 1.5]],
}
BOTH_SIGNS = {"U (+W)": {"D": 1.2, "W": 0.3}, "U (-W)": {"D": 1.2, "W": -0.3}}


def sums(model):
    return {combination.name: combination.factors for combination in model.expanded_combinations}


def base_shears(model):
    results = rz.analyze(model)
    return {
        name: sum(results.reaction(node, name)["FX"] for node in "14") for name in results.names[len(model.cases) :]
    }


@pytest.mark.parametrize("text", ["±0.3", "± 0,3", "+-0.3", "0.3+-", "0.3 ±", "+/-.3", "+−3e-1"])
def test_each_way_to_type_both_signs(text):
    assert sums(model_of(portal(FORMAT_2 | {"Combinations!C2": text}))) == BOTH_SIGNS


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_both_signs_in_each_kind_of_file(write):
    assert sums(read_bytes(write(portal(FORMAT_2 | {"Combinations!C2": "±0.3"})), "a")) == BOTH_SIGNS


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize("code", ['"±"0.0', "\\±0.0", "±0.0", '0.0"+-"', "\\+\\/\\-0.0"])
def test_both_signs_as_a_number_format(write, code):
    assert sums(read_bytes(write(portal(FORMAT_2 | {"Combinations!C2": Formatted(0.3, code)})), "a")) == BOTH_SIGNS


def test_both_signs_shown_in_an_ods_file():
    cells = [
        'office:value-type="string"><text:p>U',
        *(f'office:value-type="float" office:value="{n}"><text:p>{s}{n}' for n, s in ((1.2, ""), (0.3, "±"))),
    ]
    row = "".join(f"<table:table-cell {cell}</text:p></table:table-cell>" for cell in cells)
    table = [PORTAL["Combinations"][0], f"<table:table-row>{row}</table:table-row>"]
    assert sums(read_bytes(ods(portal(FORMAT_2 | {"Combinations": table})), "a")) == BOTH_SIGNS


@pytest.mark.parametrize(("factor", "code"), [(0.3, "+0.0;-0.0;±0.0"), (-0.3, "±0.0;-0.0")])
def test_a_format_counts_only_where_it_shows_the_sign(factor, code):
    model = read_bytes(xlsx(portal(FORMAT_2 | {"Combinations!C2": Formatted(factor, code)})), "a")
    assert sums(model) == {"U": {"D": 1.2, "W": factor}}


def test_format_1_keeps_its_results_and_warns():
    model = read_bytes(xlsx(portal({"Combinations!C2": Formatted(0.3, "±0.0")})), "a")
    assert sums(model) == {"U": {"D": 1.2, "W": 0.3}} and told(model.problems) == ["later_format Combinations!C2"]
    assert errors({"Combinations!C2": "±0.3"}) == ["not_a_number Combinations!C2"]


def test_a_merged_factor_keeps_its_signs_and_a_description_stays_text():
    table = [["Combination", "Description", "D", "W"], ["U", "±5", 1.2, "±0.3"], ["V", None, 1]]
    model = model_of(portal(FORMAT_2 | {"Combinations": table}), {"Combinations": [(2, 4, 3, 4)]})
    assert list(sums(model)) == ["U (+W)", "U (-W)", "V (+W)", "V (-W)"]
    assert model.expanded_combinations[1].description == "±5"


def test_a_zero_offers_no_choice_and_a_plain_sign_is_not_named():
    table = [["Combination", "W", "D"], ["A", 0, 1], ["B", "±0", 1], ["C", -2, "±0"], ["E", 1, "±1"]]
    found = sums(model_of(portal(WINDS | {"Combinations": table})))
    assert list(found)[4:] == ["E (W1, +D)", "E (W1, -D)", "E (W2, +D)", "E (W2, -D)"]
    assert list(found.items())[:4] == [("A", {"D": 1}), ("B", {"D": 1}), ("C (W1)", {"W1": -2}), ("C (W2)", {"W2": -2})]


def test_a_case_in_its_own_column_and_its_familys_adds_up_with_a_warning():
    model = model_of(portal(WINDS | {"Combinations!D1": "W1", "Combinations!D2": 0.5}))
    assert base_shears(model) == pytest.approx({"U (W1)": -20, "U (W2)": -5 + 6})
    assert told(model.problems) == ["case_twice Combinations!D2"]


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"Cases!B2": "w1"}, "duplicate_name Cases!B2"),
        ({"Cases!B4": "w"}, "duplicate_name Cases!B4"),
        ({"Combinations!A3": "u (w2)", "Combinations!B3": 1}, "duplicate_name Combinations!A2"),
        ({"Combinations!A3": "U", "Combinations!C3": 1}, "duplicate_name Combinations!A3"),
        ({"Combinations!C2": "±-1"}, "not_a_number Combinations!C2"),
        ({"Combinations!C2": "∓1"}, "not_a_number Combinations!C2"),
        ({"Combinations!C2": "±1,250"}, "not_a_number Combinations!C2"),
        ({"Combinations!D1": "Wind", "Combinations!D2": "±1"}, "unknown_name Combinations!D1"),
        ({"Node loads!A2": "W"}, "unknown_name Node loads!A2"),
    ],
)
def test_refusals(changes, error):
    assert errors(WINDS | changes) == [error]


def test_too_many_are_counted_and_never_written_out():
    cases = [f"E{n}" for n in range(200)]
    table = [["Combination", "D", *cases], ["U", 1], ["V", 1, *["±1"] * 200]]
    changes = {"Cases": [["Case", "Self weight"], *([case, 0] for case in ("D", "W", *cases))], "Combinations": table}
    assert errors(FORMAT_2 | changes) == ["too_large Combinations!A3"]


def test_in_code_the_rows_stay_as_typed():
    model = model_of(portal(WINDS))
    assert model.problems == ()
    model = replace(model, combinations=[rz.Combination("U", {"W": 2}, plus_minus="W")])
    shears = {"U (+W1)": -20, "U (-W1)": 20, "U (+W2)": 8, "U (-W2)": -8}
    assert base_shears(model) == base_shears(rz.analyze(model).model) == pytest.approx(shears)
    fewer = replace(model, cases=[*model.cases[:2], rz.Case("W2")])
    assert list(base_shears(fewer)) == ["U (+W1)", "U (-W1)"]
    assert "uncombined_case" in told(fewer.problems)
    wrong = replace(model, combinations=[rz.Combination("U", {"W": 2}, plus_minus=["W1"])])
    assert told(refusal(rz.analyze, wrong)) == ["unsigned_factor"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_written_model_keeps_its_rows_and_their_names(language, tmp_path):
    model = model_of(portal(WINDS | {"Cases!B3": "Group", "Cases!B4": "Group", "Combinations!C1": "Group"}))
    rows = [rz.Combination("U", {"Group": 1.125, "D": 1 / 3}, plus_minus=("Group", "D")), rz.Combination("V", {"D": 1})]
    model = replace(model, project=replace(model.project, language=language), combinations=rows)
    write_model(model, tmp_path / "a.xlsx", language)
    back = rz.read(tmp_path / "a.xlsx")
    assert back == model and back.problems == ()
    assert next(iter(sums(back))) == "U (+W1, +D)"


@pytest.mark.parametrize(("under", "case"), [("U", "U (+W1)"), ("U (+W2); U (-W2)", "U (+W2)"), ("U (-W1)", "U (-W1)")])
def test_a_rows_name_takes_all_its_combinations(under, case):
    limits = [["Check", "Where", "Limit", "Under"], ["deflection", 1, "L/300", under]]
    changes = {"Combinations": [["Combination", "D", "W"], ["U", None, "±1.5"], ["V", 99]], "Limits": limits}
    assert rz.analyze(model_of(portal(WINDS | changes))).limits[0].case == case
