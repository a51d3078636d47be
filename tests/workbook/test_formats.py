"""A cell's value is what its number format shows.

saved/formats.xls and .ods are `formats_workbook()` as LibreOffice 7.4 converts it, and the comments are what it shows.
"""

import io
import struct

import olefile
import openpyxl
import pytest

from rigidez.model.units import UnitSystem
from rigidez.workbook.cells import Suffixed, Unusable, open_book
from rigidez.workbook.cells.xls import _parts, _rule
from rigidez.workbook.log import Refused
from rigidez.workbook.reading import read_bytes
from rigidez.workbook.values import in_units, read_amount
from tests.workbook.books import PORTAL, Formatted, Formula, model_of, ods, portal, told, unzipped, xls, xlsx, zipped
from tests.workbook.saf.files import cantilever
from tests.workbook.test_cells import FORMATS, SAVED, edited, refused

TF = 9.80665
FORMAT_2 = {"Project!A4": "Format", "Project!B4": 2}
ACCOUNTING = '_(* #,##0.00" tf"_);_(* \\(#,##0.00" tf"\\);_(* "-"??_);_(@_)'
BY_SIZE = '[>=1000]0.0," kN";[<=-1000]-0.0," kN";0" N"'

# The stored number, its format, and the force in kN in a project in kN and m.
SHOWN = [
    (-15000, '#,##0.0," kN"', -15),  # -15.0 kN
    (-15040, '0," kN"', -15.04),  # -15 kN
    (2.5e6, '0.0,," MN"', 2500),  # 2.5 MN
    (15000, '#,##0,",000 N"', 15),  # 15,000 N
    (2.5e6, '0.0,," ×10⁶ N"', 2500),  # 2.5 ×10⁶ N
    (2500, '0.0,"E+03"', 2500),  # 2.5E+03
    (2500, '0"."000" kN"', 2.5),  # 2.500 kN
    (2500, '#\\ ##0" N"', 2.5),  # 2 500 N
    (2500, '0"+"000', 2500),  # 2+500
    (500, BY_SIZE, 0.5),  # 500 N
    (1000, BY_SIZE, 1),  # 1.0 kN
    (-5000, BY_SIZE, -5),  # -5.0 kN
    (5, '[>10]0" N"', 5),  # 5
    (5, '[>10]0" N";0" kN";0" tf"', 5 * TF),  # 5 tf
    (-2, 'General" tf";-General" N"', -0.002),  # -2 N
    (2, '0.00" tf"_)', 2 * TF),  # 2.00 tf
    (2, '0.0" tf"*.', 2 * TF),  # 2.0 tf....
    (2, ACCOUNTING, 2 * TF),  # 2.00 tf
    (-2, ACCOUNTING, -2 * TF),  # (2.00 tf)
    (0, ACCOUNTING, 0),  # -
    (-2, "0.00\\ [$tf]", -2 * TF),  # -2.00 tf
    (-2, "[$tf-409]\\ 0.00", -2 * TF),  # -tf 2.00
    (2, "0.00\\ [$€-40A]", 2),  # 2.00 €
    (2, "0.0\\ \\t\\f", 2 * TF),  # 2.0 tf
    (2, '0.0" [tf]"', 2 * TF),  # 2.0 [tf]
    (2, '0.0" tf ↓"', 2 * TF),  # 2.0 tf ↓
    (2, '0.0" tf;"', 2 * TF),  # 2.0 tf;
    (2, '"tf "0.0', 2 * TF),  # tf 2.0
    (2, '"P = "0.0" tf"', 2 * TF),  # P = 2.0 tf
    (2, '"N = "0.0', 2),  # N = 2.0
    (2, '"Mn = "0.0', 2),  # Mn = 2.0
    (2, '"N1 "0.0', 2),  # N1 2.0
    (2, '"t "0.0" tf"', 2 * TF),  # t 2.0 tf
    (2, '0.0" kN at 2 ft"', 2),  # 2.0 kN at 2 ft
    (2, '"F "0.0', 2),  # F 2.0
    (-2, '[Blue]0.0" tf";[Red]0.0" tf"', -2 * TF),  # 2.0 tf, in red
    (-2, '0.0" tf";0.0" tf"-', -2 * TF),  # 2.0 tf-
    (2.5, '# ?/?" tf"', 2.5 * TF),  # 2 1/2 tf
    (2.5, '# ?/16" tf"', 2.5 * TF),  # 2 8/16 tf
    (2500, '0.0E+00" N"', 2.5),  # 2.5E+03 N
    (2500, '##0.0E+0" N"_)', 2.5),  # 2.5E+3 N
    (2, '0.0" kN (down)"', 2),  # 2.0 kN (down)
    (2, "(0.0)", 2),  # (2.0)
    ("2", '@" tf"', 2 * TF),  # 2 tf
]
SURPRISING = [
    (15000, "0.0,", 15),  # 15.0
    (15000, '0," thousand"', 15000),  # 15 thousand
    (2, '-0.0" tf"', -2 * TF),  # -2.0 tf
    (-2, "-0.0;0.0", 2),  # 2.0
    (-2, "0.0;0.0", -2),  # 2.0
    (-2, '0.0" tf";-0.0', -2),  # -2.0
    (-2, '0.0" tf";', -2 * TF),  # nothing
    (2, ";;;", 2),  # nothing
]
UNCLEAR = [
    (2, '0.0" tf (down)"'),
    (2, '0.0" kN or tf"'),
    (2, '"kN "0.0" tf"'),
    (2, '0.0" Mg"'),
    (2, '"N "0.0'),
    (2, '"P [tf] = "0.0'),
    (2, '"tf: "0.0'),
    (15000, '0,"k"'),
    (2500, '0" tf "000" kgf"'),
]
PERCENT = [(0.5, "0%"), (0.5, "0.0\\ %_)"), (0.5, "%0"), (0.5, '0%" L"'), (50, '0"%"'), (50, "0\\%_)"), (50, '0"% L"')]
LISTS = {"shown": SHOWN, "surprising": SURPRISING, "unclear": UNCLEAR, "percent": PERCENT}
RULES = [
    ({"type": "cell", "criteria": ">", "value": 1000}, 5),
    ({"type": "cell", "criteria": "<", "value": 1000}, 5000),
    ({"type": "cell", "criteria": "between", "minimum": 1, "maximum": 5000}, 5),
    ({"type": "cell", "criteria": "not between", "minimum": 1, "maximum": 5000}, 5000),
    ({"type": "formula", "criteria": '=$B$1="N"'}, 5),
    ({"type": "formula", "criteria": "=ABS(A6)>=6000"}, 5000),
    ({"type": "formula", "criteria": "=MOD(ROW(),2)=1"}, "unclear_format"),
]


def formats_workbook():
    def add_rules(book):
        in_kn = book.add_format({"num_format": '0.0," kN"'})
        for row, (rule, _) in enumerate(RULES):
            book.get_worksheet_by_name("rules").conditional_format(row, 0, row, 0, rule | {"format": in_kn})
        book.get_worksheet_by_name("column").set_column(0, 0, None, book.add_format({"num_format": '0" tf"_)'}))
        book.get_worksheet_by_name("column").write_column(0, 0, [1, 2, 3])

    sheets = {name: [[Formatted(*case[:2])] for case in cases] for name, cases in LISTS.items()}
    return xlsx(sheets | {"rules": [[5000, "N"]] * len(RULES), "column": []}, add_rules)


def first_column(extension, name):
    data = formats_workbook() if extension == "xlsx" else (SAVED / f"formats.{extension}").read_bytes()
    return [cells[1] for sheet in open_book(data).sheets if sheet.name == name for cells in sheet.rows.values()]


def force(cell, header_unit=""):
    try:
        return in_units(read_amount(cell, header_unit), "force", UnitSystem("kN", "m"))
    except Refused as refusal:
        return refusal.key


def load(data):
    model = read_bytes(data, "")
    return model.node_loads[0].FX, told(model.problems)


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("name", ["shown", "surprising"])
def test_a_number_is_read_as_shown(extension, name):
    for cell, (_, code, expected) in zip(first_column(extension, name), LISTS[name], strict=True):
        assert force(cell) == pytest.approx(expected, rel=1e-14), code
        assert getattr(cell, "surprising", False) == (name == "surprising"), code


@pytest.mark.parametrize("extension", FORMATS)
def test_a_unit_in_a_format_that_is_not_understood_is_refused(extension):
    assert [force(cell) for cell in first_column(extension, "unclear")] == ["unclear_format"] * len(UNCLEAR)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_percent_sign_may_be_true_or_only_text(extension):
    assert [read_amount(cell)[:2] for cell in first_column(extension, "percent")] == [(50, "%")] * len(PERCENT)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_column_s_format_holds_for_its_cells(extension):
    assert [force(cell) for cell in first_column(extension, "column")] == pytest.approx([TF, 2 * TF, 3 * TF])


@pytest.mark.parametrize("extension", ["xlsx", "ods"])
def test_conditional_formatting_may_show_a_unit(extension):
    assert [force(cell) for cell in first_column(extension, "rules")] == [expected for _, expected in RULES]


def test_an_xls_rule_may_carry_a_number_format():
    """LibreOffice writes none, so the records are laid out here after [MS-XLS] 2.4.42 and 2.4.56."""
    header = struct.pack("<HH4HH4H", 1, 0, 1, 2, 0, 0, 1, 1, 2, 0, 0)
    record = struct.pack("<BBHHIHHHB", 1, 5, 3, 0, 1 << 25, 1, 11, 6, 0) + b'0" tf"' + b"\x1e\xe8\x03"
    rule = _rule(header, record, {})
    assert (rule.areas, rule.tests, rule.format.read(2.0).suffix) == ([(2, 1, 3, 1)], ["@>1000"], "tf")
    stream = olefile.OleFileIO(SAVED / "formats.xls").openstream("Workbook").read()
    assert sum(len(part.rules) for part in _parts(stream).values()) == len(RULES)


def test_a_doubtful_unit_counts_for_nothing_only_where_it_is_the_one_in_use():
    cell = first_column("xlsx", "unclear")[0]
    assert (force(cell, "tf"), force(cell, "kN")) == (2 * TF, "unclear_format")


@pytest.mark.parametrize("code", ["0.0 mm", '0.0" N",', '0.0" tf', '[>x]0" tf";0', "0" + "," * 200 + '" N"'])
def test_a_malformed_code_with_a_unit_is_refused_at_its_cell(code):
    assert refused(xlsx(portal({"Node loads!C2": Formatted(2, code)}))) == ["unclear_format Node loads!C2"]


@pytest.mark.parametrize(
    ("place", "value", "code"),
    [
        ("Member loads!E2", -10, '0.0" kN"_)'),
        ("Member loads!E2", -10, "0.0 [$kN]"),
        ("Member loads!E2", -10, '0.0" kN/m";0.0" kN"'),
        ("Member loads!E2", -10, '0.0" kN/m in plan"'),
        ("Materials!B2", 2e8, '#,##0,,"M"_)'),
        ("Nodes!B4", 6, '0.0" m (19.7 ft)"'),
        ("Sections!B2", 0.005, '0.000" m"_)'),
        ("Combinations!B2", 1.2, '0.0" CM"_)'),
    ],
)
def test_format_1_keeps_the_stored_number_where_nothing_shown_contradicts_it(place, value, code):
    for write in (xlsx, xls):
        model = read_bytes(write(portal({place: Formatted(value, code)})), "")
        assert (model, told(model.problems)) == (model_of(PORTAL), [f"number_format {place}"])
    assert [error.split(" ", 1)[1] for error in refused(xlsx(portal({place: Formatted(value, code)} | FORMAT_2)))] == [
        place
    ]


def test_so_it_does_in_the_header_s_unit_and_warns_once():
    areas = {
        "Sections!B1": "A [cm2]",
        "Sections!B2": Formatted(50, '0" cm"_)'),
        "Sections!B3": Formatted(80, '0" cm"_)'),
    }
    model = read_bytes(xlsx(portal(areas)), "")
    assert (model, told(model.problems)) == (model_of(PORTAL), ["number_format Sections!B2"])


@pytest.mark.parametrize(
    "code",
    [
        '0" kN"',
        '0" tf"_)',
        '0," kN"_)',
        '0" tf/m (down)"',
        '0" kN per ft"',
        '0" x1000 kN/m"',
        '0" (miles)"',
        '0" kgs/m"',
    ],
)
def test_format_1_refuses_a_number_that_its_format_contradicts(code):
    (error,) = refused(xlsx(portal({"Member loads!E2": Formatted(-10, code)})))
    assert error.endswith("Member loads!E2")


@pytest.mark.parametrize("code", ['0.0," thousand kN"', '0.0," x1000 kN"', '0.0,," millones de kN"'])
def test_a_multiplier_before_the_unit_undoes_the_scale(code):
    assert load(xlsx(portal({"Node loads!C2": Formatted(12500, code)}))) == (12500, ["number_format Node loads!C2"])


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_surprising_format_is_warned_of_once_in_a_column(write):
    changes = {f"Node loads!C{row}": Formatted(12.5, "-0.0") for row in (2, 3)}
    assert load(write(portal(changes))) == (-12.5, ["number_format Node loads!C2"])


@pytest.mark.parametrize("code", ['0," kN"', '"N-"0', '-0" tf (down)"'])
def test_a_format_does_not_change_a_name(code):
    model = read_bytes(xlsx(portal({"Nodes!A3": Formatted(2, code)})), "")
    assert (model, model.problems) == (model_of(PORTAL), ())


@pytest.mark.parametrize("number", [14, 22, 45, 58, *range(71, 82)])
def test_built_in_date_formats(number):
    sheets = portal({"Node loads!C2": Formatted(45356, "0.000")})
    data = edited("xl/styles.xml", b'<xf numFmtId="164"', b'<xf numFmtId="%d"' % number, sheets)
    assert open_book(data).sheets[6].cell(2, 3) == Unusable("date", "2024-03-05")


@pytest.mark.parametrize("line", ["row", "column"])
def test_a_cell_with_no_style_among_styled_ones_is_in_doubt(line):
    """LibreOffice shows it with the unit, and Excel without."""

    def styled(code, changes=None):
        book, stream = openpyxl.load_workbook(io.BytesIO(xlsx(portal(changes)))), io.BytesIO()
        sheet = book["Node loads"]
        (sheet.row_dimensions[2] if line == "row" else sheet.column_dimensions["C"]).number_format = code
        book.save(stream)
        return stream.getvalue()

    assert load(styled('0.0" tf"')) == (12.5, ["number_format Node loads!C2"])
    assert refused(styled('0.0" tf"', FORMAT_2)) == ["unclear_format Node loads!C2"]
    assert load(styled('0.0" kN"')) == (12.5, [])


def ods_cell(attributes, text="", styles="", row=""):
    cell = f'<table:table-cell office:value-type="float" {attributes}><text:p>{text}</text:p></table:table-cell>'
    parts = unzipped(ods({"a": [f"<table:table-row {row}>{cell}</table:table-row>"]}))
    spaces = 'xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0" '
    spaces += 'xmlns:n="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0"'
    return open_book(zipped(parts | {"styles.xml": f"<styles {spaces}>{styles}</styles>"})).sheets[0].cell(1, 1)


@pytest.mark.parametrize(
    ("stored", "text", "amount"),
    [
        (0.5, "50%", (50, "%")),
        (50, "50%", (50, "%")),
        (0.004, "0,4 %", (0.4, "%")),
        (-15000, "−15,0 kN", (-15, "kN")),
        (-15000, "-15.000 N", (-15000, "N")),
        (-2, "(2.00 tf)", (-2, "tf")),
        (2.5, "2 1/2 tf", (2.5, "tf")),
        (2500, "2.5E+03", (2500, "")),
    ],
)
def test_an_ods_number_with_no_style_is_read_beside_its_text(stored, text, amount):
    assert read_amount(ods_cell(f'office:value="{stored}"', text))[:2] == amount


def test_an_ods_style_is_inherited_from_the_row_and_from_its_parent():
    styles = """<n:number-style s:name="N"><n:number n:display-factor="100"/><n:text> tf</n:text></n:number-style>
        <s:style s:name="a" s:data-style-name="N"/><s:style s:name="b" s:parent-style-name="a"/>"""
    cell = ods_cell('office:value="250"', styles=styles, row='table:default-cell-style-name="b"')
    assert read_amount(cell)[:2] == (2.5, "tf")


WITH_FORMULA = portal({"Node loads!C2": Formula("=5*2.5", 12.5)})
STALE = ["stale_formulas Node loads!C2"]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (b'calcId="191029" calcCompleted="0"', STALE),
        (b'calcId="191029" calcMode="manual" calcOnSave="false"', STALE),
        (b'calcId="191029" fullCalcOnLoad="1"', STALE),
        (b'calcId="191029" calcMode="manual"', []),
        (b'calcId="124519" fullCalcOnLoad="1"', []),
    ],
)
def test_formulas_saved_without_calculation_are_warned_of(settings, expected):
    change = "xl/workbook.xml", b'calcId="124519" fullCalcOnLoad="1"', settings
    assert load(edited(*change, WITH_FORMULA)) == (12.5, expected)
    assert load(edited(*change)) == (12.5, [])


def test_so_they_are_in_the_other_formats():
    parts = unzipped((SAVED / "formulas.ods").read_bytes())
    setting = b'"AutoCalculate" config:type="boolean">'
    by_hand = zipped(parts | {"settings.xml": parts["settings.xml"].replace(setting + b"true", setting + b"false")})
    on_save = struct.pack("<HH", 0x5F, 2)  # becomes the record Uncalced, of the same size
    unfinished = (SAVED / "formulas.xls").read_bytes().replace(on_save, struct.pack("<HH", 0x5E, 2))
    for data in (by_hand, unfinished):
        assert "stale_formulas" in [problem.code for problem in read_bytes(data, "").problems]


def test_saf_keeps_its_own_units_and_warns_of_a_format_that_shows_another():
    model = cantilever().force("N2", "Z", Suffixed.of(1.5, "MN", stored=1500)).read()
    assert (model.node_loads[0].FZ, [problem.code for problem in model.problems]) == (1500, ["number_format"])
