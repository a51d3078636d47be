"""Numbers as text, and units. The factors are the defined ones: 1 kgf = 9.80665 N, 1 lbf = 4.4482216152605 N."""

import math

import pytest

from rigidez.model.units import QUANTITIES, UnitSystem, parse_unit
from rigidez.workbook.log import Refused
from rigidez.workbook.reading import read_bytes
from rigidez.workbook.values import in_units, read_amount
from tests.workbook.books import PORTAL, Formatted, errors, model_of, portal, refusal, told, xlsx

SI = UnitSystem("N", "m")
LBF, INCH, FOOT = 4.4482216152605, 0.0254, 0.3048


def number(text, quantity="length", units=SI):
    return in_units(read_amount(text), quantity, units)


@pytest.mark.parametrize(
    ("text", "value"),
    {
        "12": 12, "+1.5": 1.5, "1,5": 1.5, "−2,25": -2.25, "– 3": -3, ".5": 0.5, "5.": 5, "0,125": 0.125,
        "1234,567": 1234.567, "1.234": 1.234, "1\u00a0234,5": 1234.5, "1\u202f234\u202f567": 1234567, "1'234.5": 1234.5,
        "1,234.5": 1234.5, "1.234,5": 1234.5, "1,234,567": 1234567, "1.234.567": 1234567, "1 234,567": 1234.567,
        "2,1E+08": 2.1e8, "1.2e−5": 1.2e-5, "2.1x10^6": 2.1e6, "1,2 × 10⁻⁵": 1.2e-5, "30 cm": 0.3, "30cm": 0.3,
        "1,5 [m]": 1.5,
    }.items(),
)  # fmt: skip
def test_a_number_as_text(text, value):
    assert number(text) == value


@pytest.mark.parametrize(
    ("text", "key"),
    [
        *((text, "ambiguous_number") for text in ("1,234", "-12,500", "200,000 mm")),
        *(
            (text, "not_a_number")
            for text in ("NaN", "inf", "-Infinity", "1e999", "(5)", "1,23,4", "1.2.3", "1 23", "1/2")
        ),
        *(
            (text, "not_a_number")
            for text in ("2²", "3-4", "1_000", "--5", "=2*3", "n/a", "~5", "١٢", math.nan, math.inf)
        ),
        *((text, "unknown_unit.measure") for text in ("3 furlongs", "3 to 4", "1 1/2 in", "3 m + 2", "5 mN", "3x4")),
        ("1 1e99 GPa9GPa9GPa9 m/Pa9/Pa9/Pa9", "unknown_unit.measure"),
        *((text, "wrong_dimension.measure") for text in ("3 kN", "3 m2", "50%")),
    ],
)
def test_what_is_not_clearly_a_number_is_refused(text, key):
    with pytest.raises(Refused) as raised:
        number(text)
    assert raised.value.key == key


@pytest.mark.parametrize(
    ("spellings", "quantity", "size"),
    [
        ("cm4|cm^4|cm⁴|CM4|cm**4|10^4 mm4|×10⁴ mm⁴", "inertia", 1e-8),
        ("in4|in^4", "inertia", INCH**4),
        ("GPa|Gpa|kN/mm2|kN/mm²|10^3 MPa", "stress", 1e9),
        ("kgf/cm2|kg/cm²|Kg / cm2|kp·cm^-2", "stress", 98066.5),
        ("ksi|kip/in2|k/in²", "stress", 1000 * LBF / INCH**2),
        ("psf|lb/ft2", "stress", LBF / FOOT**2),
        ("T|t|tf|tonf|ton|Ton-f", "force", 9806.65),
        ("kN·m|kNm|kN-m|kN.m|kN m|KN*m", "moment", 1000),
        ("T-m|tm|tf·m|ton m", "moment", 9806.65),
        ("kip-ft|kipft|k-ft|ft-kips", "moment", 1000 * LBF * FOOT),
        ("klf|kip/ft", "line_force", 1000 * LBF / FOOT),
        ("pcf|lbf/ft3", "unit_weight", LBF / FOOT**3),
        ("kN·m/rad|kNm|kN m / rad", "rotational_stiffness", 1000),
        ("kN·m/deg|kNm/°", "rotational_stiffness", 180_000 / math.pi),
        ("kN·m/m", "line_moment", 1000),
        ("1/°C|/ºC|1/K|°C⁻¹|1/C", "expansion", 1),
        ("10^-6/°F|1e-6/F", "expansion", 1.8e-6),
        ("°F", "temperature", 5 / 9),
        ("rad", "angle", 180 / math.pi),
        ("°|deg|grados", "rotation", math.pi / 180),
        ("%", "number", 0.01),
    ],
)
def test_each_spelling_of_a_unit(spellings, quantity, size):
    for unit in spellings.split("|"):
        assert in_units(read_amount(1.0, unit), quantity, SI) == pytest.approx(size, rel=1e-14), unit


def test_feet_and_inches():
    assert number("-6'-6\"", units=UnitSystem("kip", "ft")) == -6.5


def test_a_ton_is_no_tonne_among_us_units():
    assert parse_unit("ton/ft") is None
    assert parse_unit("ton", metric=False) is None


@pytest.mark.parametrize("units", [SI, UnitSystem("tf", "cm"), UnitSystem("kip", "in", "F"), UnitSystem("MN", "mm")])
def test_the_labels_that_we_write_read_back_exactly(units):
    for quantity in QUANTITIES.keys() - {"number"}:
        assert units.ratio(parse_unit(units.label(quantity)), quantity) == 1


@pytest.mark.parametrize(
    "header", ["E [GPa]", "E (GPa)", "E\n[GPa]", "E GPa", "E, GPa", "E_GPa", "E / GPa", "E en GPa"]
)
def test_a_unit_in_a_header(header):
    assert model_of(portal({"Materials!B1": header, "Materials!B2": 200})) == model_of(PORTAL)


def test_a_cell_s_unit_goes_before_its_header_s():
    changes = {"Member loads!E1": "Value [N/m]", "Member loads!E2": -10_000, "Member loads!E3": "-25 kN"}
    assert model_of(portal(changes)) == model_of(PORTAL)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Nodes!B1": "X [kN]"}, "wrong_dimension Nodes!B1"),
        ({"Nodes!B1": "X [mtrs]"}, "unknown_unit Nodes!B1"),
        ({"Node loads!D1": "FY (down)"}, "unknown_unit Node loads!D1"),
        ({"Sections!C2": "8000 cm2"}, "wrong_dimension Sections!C2"),
        ({"Member loads!E1": "Value [kN/m]"}, "wrong_dimension Member loads!E3"),
        ({"Member loads!E1": "Value [kgf, kgf/m]"}, "unknown_unit Member loads!E1"),
        (
            {"Member loads!G1": "Unit", "Member loads!G2": "kN/m", "Member loads!G3": "kgf"},
            "unit_column Member loads!G3",
        ),
        ({"Combinations!B2": "1.2 kN"}, "wrong_dimension Combinations!B2"),
        ({"Materials!B2": "200,000"}, "ambiguous_number Materials!B2"),
        ({"Project!B2": "kN/m"}, "unknown_unit Project!B2"),
        ({"Project!B2": "ton", "Project!B3": "ft"}, "unknown_unit Project!B2"),
    ],
)
def test_a_unit_or_number_in_doubt_is_refused_at_its_cell(changes, expected):
    assert errors(changes) == [expected]


def test_a_coordinate_formatted_as_a_percentage_is_refused():
    data = xlsx(portal({"Nodes!C3": Formatted(3.5, "0%")}))
    assert told(refusal(read_bytes, data, "")) == ["wrong_dimension Nodes!C3"]


@pytest.mark.parametrize(
    ("typed", "unit"), [("kg", "kgf"), ("T", "tf"), ("t", "tf"), ("tonf", "tf"), ("KN", "kN"), ("kips", "kip")]
)
def test_the_project_s_force_unit(typed, unit):
    assert model_of(portal({"Project!B2": typed})).project.force_unit == unit


def test_a_point_that_may_mark_thousands_is_warned_of_among_decimal_commas():
    assert model_of(portal({"Node loads!C2": "12.500"})).problems == ()
    model = model_of(portal({"Node loads!C2": "12.500", "Nodes!C3": "3,5"}))
    assert (model.node_loads[0].FX, told(model.problems)) == (12.5, ["decimal_point Node loads!C2"])


def test_an_end_value_without_its_value_s_unit_is_warned_of():
    loads = [
        ["Case", "Member", "Type", "Direction", "Value [kgf/m]", "End value"],
        ["D", 2, "distributed", "Y", -1, -2],
    ]
    model = model_of(portal({"Member loads": loads}))
    assert (model.member_loads[0].end_value, told(model.problems)) == (-2, ["lone_unit Member loads!F1"])
