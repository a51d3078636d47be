"""Files of each format, and what is wrong with them as files.

Those in saved/ are the portal of books.py as LibreOffice saves it; protected.xlsx was encrypted by msoffcrypto-tool.
"""

import datetime
import hashlib
import io
import re
from pathlib import Path

import openpyxl
import pytest

from rigidez.workbook import limits
from rigidez.workbook.cells import Merge, Unusable, open_book
from rigidez.workbook.reading import read, read_bytes
from tests.workbook.books import (
    PORTAL,
    Formatted,
    Formula,
    model_of,
    ods,
    portal,
    refusal,
    told,
    unzipped,
    xls,
    xlsx,
    zipped,
)  # fmt: skip

SAVED = Path(__file__).with_name("saved")
FORMATS = ("xlsx", "xls", "ods")
NODES_PART = "xl/worksheets/sheet2.xml"
every_writer = pytest.mark.parametrize("write", [xlsx, xls, ods])


def refused(data):
    return told(refusal(read_bytes, data, "a.xlsx"))


def edited(part, old, new, sheets=PORTAL):
    parts = unzipped(xlsx(sheets))
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def test_a_clean_workbook_gives_its_records():
    model = read_bytes(xlsx(PORTAL), "portal.xlsx")
    assert [(node.name, node.x, node.y) for node in model.nodes] == [
        ("1", 0, 0),
        ("2", 0, 3.5),
        ("3", 6, 3.5),
        ("4", 6, 0),
    ]
    assert (model.members[1].section.Iz, model.members[1].material.E) == (2e-4, 2e8)
    assert [(load.type, load.value, load.start) for load in model.member_loads] == [
        ("distributed", -10, None),
        ("point", -25, 1.5),
    ]
    assert model.combinations[0].factors == {"D": 1.2, "W": 1.6}
    assert model.problems == ()


@every_writer
@pytest.mark.parametrize("name", ["pórtico número 1.xlsm", "model.saf", "wrong.ods"])
def test_the_format_is_judged_by_content_under_any_path(write, name, tmp_path):
    path = tmp_path / "año 2" / name
    path.parent.mkdir()
    path.write_bytes(data := write(PORTAL))
    model = read(path)
    assert model == model_of(PORTAL)
    assert (model.source.name, model.source.sha256) == (name, hashlib.sha256(data).hexdigest())


@pytest.mark.parametrize("extension", FORMATS)
def test_formulas_merges_formats_and_hidden_rows_as_libreoffice_saves_them(extension):
    model = read(SAVED / f"formulas.{extension}")
    assert model == model_of(portal({"Supports": [["Node", "UX", "UY", "RZ"], [1, 1, 1, 1], [4, 1, 1]]}))
    assert told(model.problems) == ["hidden_rows Nodes!A3"]


@pytest.mark.parametrize("extension", FORMATS)
def test_errors_dates_and_truth_values_as_libreoffice_saves_them(extension):
    assert sorted(told(refusal(read, SAVED / f"errors.{extension}"))) == [
        "date Nodes!C3",
        "error_value Node loads!C2",
        "error_value Nodes!B2",
        "error_value Nodes!B3",
        "error_value Nodes!B4",
        "not_a_number Nodes!C2",
    ]


@every_writer
@pytest.mark.parametrize(
    ("value", "code"),
    [
        (Formula("=1/0", "#REF!"), "error_value"),
        ("#DIV/0!", "error_value"),
        (Formula("=2*3"), "uncalculated"),
        (datetime.date(2024, 3, 5), "date"),
        (True, "not_a_number"),
    ],
)
def test_an_unusable_cell_is_never_taken_for_a_blank(write, value, code):
    assert refused(write(portal({"Node loads!D2": value}))) == [f"{code} Node loads!D2"]


def test_a_formula_saved_by_openpyxl_has_no_value():
    book, stream = openpyxl.load_workbook(io.BytesIO(xlsx(PORTAL))), io.BytesIO()
    book["Node loads"]["C2"] = "=5*2.5"
    book.save(stream)
    assert refused(stream.getvalue()) == ["uncalculated Node loads!C2"]


def test_a_stored_zero_counts_unless_the_file_asks_for_a_calculation():
    sheets = portal({"Nodes!B2": Formula("=1-1", 0), "Nodes!B4": Formula("=2*3", 6)})
    assert refused(xlsx(sheets)) == ["uncalculated Nodes!B2"]
    assert read_bytes(edited("xl/workbook.xml", b' fullCalcOnLoad="1"', b"", sheets), "") == model_of(PORTAL)


def test_an_xls_formula_may_give_an_empty_text():
    assert read_bytes(xls(portal({"Node loads!D2": Formula('=IF(C2>0;"";1)')})), "") == model_of(PORTAL)


@every_writer
def test_a_position_formatted_as_a_percentage_is_a_share_of_the_length(write):
    assert read_bytes(write(portal({"Member loads!F3": Formatted(0.25, "0%")})), "") == model_of(PORTAL)


@pytest.mark.parametrize(
    "cell",
    [
        Formatted(350, '0" cm"'),
        Formatted(3.5, "#,##0.00_);[Red](#,##0.00)"),
        Formatted(3.5, '0.0 "high"'),
        Formatted(3.5, "0.00E+00"),
    ],
)
def test_a_unit_shown_by_a_number_format_counts_and_other_decoration_does_not(cell):
    assert read_bytes(xlsx(portal({"Nodes!C3": cell})), "") == model_of(PORTAL)


def test_a_stray_cell_in_the_last_corner_costs_one_cell():
    data = edited(NODES_PART, b"</sheetData>", b'<row r="1048576"><c r="XFD1048576"><v>7</v></c></row></sheetData>')
    assert open_book(data).sheets[1].rows[1_048_576] == {16_384: 7}
    assert read_bytes(data, "") == model_of(PORTAL)
    assert read_bytes(data, "").problems == ()


def test_a_value_hidden_under_a_merge_is_dropped():
    data = edited(NODES_PART, b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="C3:C4"/></mergeCells>')
    sheet = open_book(data).sheets[1]
    assert (sheet.merges, sheet.cell(3, 3), sheet.cell(4, 3)) == ([Merge(3, 3, 4, 3)], 3.5, None)


def test_hidden_rows_columns_and_sheets_count_with_a_warning():
    def hide(book):
        book.get_worksheet_by_name("Nodes").set_row(2, options={"hidden": True})
        book.get_worksheet_by_name("Nodes").set_row(20, options={"hidden": True})
        book.get_worksheet_by_name("Node loads").set_column("D:D", options={"hidden": True})
        book.get_worksheet_by_name("Supports").hide()

    model = read_bytes(xlsx(PORTAL, hide), "")
    assert model == model_of(PORTAL)
    assert told(model.problems) == ["hidden_rows Nodes!A3", "hidden_sheet Supports", "hidden_column Node loads!D1"]


def test_xml_as_other_programs_write_it():
    xml = b"""<x:worksheet xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main"><x:dimension ref="A1"/><x:sheetData>
      <x:row><x:c t="inlineStr"> <x:is><x:r><x:t>a_x000A_</x:t></x:r><x:r><x:t>b</x:t></x:r><x:rPh><x:t>c</x:t></x:rPh>
      </x:is></x:c><x:c/><x:c><x:v>1E-3</x:v></x:c></x:row>
      <x:row><x:c t="d"><x:v>2024-03-05T00:00:00</x:v></x:c></x:row></x:sheetData></x:worksheet>"""
    book = open_book(zipped(unzipped(xlsx(PORTAL)) | {NODES_PART: xml}))
    assert book.sheets[1].rows == {1: {1: "a\nb", 3: 0.001}, 2: {1: Unusable("date", "2024-03-05")}}


@pytest.mark.parametrize(("name", "target"), [("%207", "%207"), (" 7", "%207"), ("%207", "%25207"), (" 7", " 7")])
def test_a_part_s_name_may_be_escaped(name, target):
    parts = unzipped(edited("xl/_rels/workbook.xml.rels", b"sheet2.", f"sheet{target}.".encode()))
    parts[f"xl/worksheets/sheet{name}.xml"] = parts.pop(NODES_PART)
    assert read_bytes(zipped(parts), "") == model_of(PORTAL)


def rows_in(xml):
    return (
        open_book(zipped(unzipped(xlsx(PORTAL)) | {NODES_PART: f'<worksheet xmlns="a">{xml}</worksheet>'}))
        .sheets[1]
        .rows
    )


def test_cells_tell_their_row_s_number():
    xml = '<row><c r="B5"><v>1</v></c><c><v>2</v></c></row><row/><row><c><v>3</v></c></row>'
    xml += '<row r="8"><c r="A8"><v>4</v></c><c r="A9"><v>5</v></c></row>'
    assert rows_in(xml) == {5: {2: 1, 3: 2}, 7: {1: 3}, 8: {1: 4}, 9: {1: 5}}


def test_escaped_surrogates_are_joined():
    assert rows_in('<row><c t="str"><v>_xD835__xdf0e_ _xD835_ _x005F_x0041_</v></c></row>') == {
        1: {1: "\U0001d70e _xD835_ _x0041_"}
    }


@pytest.mark.parametrize("branches", [("Choice", "Fallback"), ("Choice", "Choice"), ("Choice",)])
@pytest.mark.parametrize("tag", ["xf", "numFmt", "cellXfs", "si", "t", "sheet", "sheetData", "row", "c", "v"])
def test_of_alternative_contents_one_counts(tag, branches):
    def wrapped(found):
        inner = "".join(f"<m:{branch}>{found[0]}</m:{branch}>" for branch in branches)
        space = "http://schemas.openxmlformats.org/markup-compatibility/2006"
        return f'<m:AlternateContent xmlns:m="{space}">{inner}</m:AlternateContent>'

    data = xlsx(portal({"Nodes!C3": Formatted(350, '0" cm"'), "Nodes!C4": Formatted(3500, '0" mm"')}))
    element = re.compile(rf"<{tag}\b[^>]*/>|<{tag}\b.*?</{tag}>")
    parts = {name: element.sub(wrapped, xml.decode()) for name, xml in unzipped(data).items()}
    assert read_bytes(zipped(parts), "") == model_of(PORTAL)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_protected_file_is_told_as_such(extension):
    assert told(refusal(read, SAVED / f"protected.{extension}")) == ["password"]


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("kept", [3, 100, 2000, 8000])
def test_a_truncated_file_is_told_as_such(extension, kept):
    assert refused((SAVED / f"formulas.{extension}").read_bytes()[:kept]) == ["truncated"]


@pytest.mark.parametrize(
    ("data", "variant"),
    [
        (b"", "empty"),
        (b"Node;X;Y\n1;0;0\n", "text"),
        ("<html><table>".encode("utf-16"), "text"),
        (b"%PDF-1.4 and so on", "other"),
        (zipped({"word/document.xml": "<document/>"}), "other"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text"}), "other"),
        (
            zipped({"_rels/.rels": '<a><Relationship Id="1" Type="/officeDocument" Target="xl/workbook.bin"/></a>'}),
            "binary",
        ),
    ],
    ids=range(7),
)
def test_what_is_no_spreadsheet_is_told_as_such(data, variant):
    assert [problem.key for problem in refusal(read_bytes, data, "")] == [f"workbook.not_spreadsheet.{variant}"]


def test_a_missing_file_is_a_problem_too(tmp_path):
    assert told(refusal(read, tmp_path / "none.xlsx")) == ["unreadable_file"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"</sheetData>", b""),
        (b"<v>3.5</v>", b"<v>three</v>"),
        (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'),
        (b"<sheetData>", b"<a>" * 5000),
        (b"<v>3.5</v>", b"<v>" + b"1" * 9_000_000 + b"</v>"),
    ],
    ids=["unclosed", "bad number", "entity", "deep", "endless cell"],
)
def test_broken_xml_is_a_damaged_file(old, new):
    assert refused(edited(NODES_PART, old, new)) == ["damaged"]


def test_a_zip_bomb_is_refused_by_its_declared_size():
    data = bytearray(xlsx(PORTAL))
    entry = data.index(b"PK\x01\x02")
    data[entry + 24 : entry + 28] = (501_000_000).to_bytes(4, "little")
    assert [problem.key for problem in refusal(read_bytes, bytes(data), "")] == ["workbook.too_large.unpacked"]


def test_repeated_ods_cells_are_counted_before_they_are_made():
    cell = '<table:table-cell table:number-columns-repeated="16000" %s/>'
    row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
    assert read_bytes(ods(PORTAL | {"Nodes": [*PORTAL["Nodes"], row % ""]}), "") == model_of(PORTAL)
    assert refused(ods(PORTAL | {"Scratch": [row % 'office:value-type="float" office:value="1"']})) == ["too_large"]


@pytest.mark.parametrize("what", limits.LIMITS)
def test_each_limit_is_kept(what, monkeypatch):
    data = xlsx(portal({"Member loads!B2": "1; 2"}), lambda book: book.add_worksheet().merge_range("A1:B1", "title"))
    monkeypatch.setitem(limits.LIMITS, what, 0)
    assert [problem.key for problem in refusal(read_bytes, data, "")] == [f"workbook.too_large.{what}"]
