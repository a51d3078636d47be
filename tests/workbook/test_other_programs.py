"""Other programs' files get one line that names their format."""

import pytest

from rigidez.workbook.reading import read_bytes
from tests.workbook.books import PORTAL, model_of, ods, portal, refusal, told, xls, xlsx, zipped

S2K = 'File a.s2k was saved on 1/1/24\r\n\r\nTABLE:  "PROGRAM CONTROL"\r\n   ProgramName=SAP2000   Version=24\r\n'
JOINTS = {"Joint Coordinates": [["TABLE:  Joint Coordinates"], ["Joint", "XorR", "Z"], ["Text", "m", "m"], [1, 0, 0]]}


def control(program):
    return {"Program Control": [["TABLE:  Program Control"], ["ProgramName", "Version"], [program, "21"]]}


def named(data, name=""):
    (problem,) = refusal(read_bytes, data, name)
    assert problem.code == "other_program"
    return problem.values["format"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (S2K, "SAP2000"),
        ('$ File a.e2k saved\n\n$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"  VERSION "21"\n', "ETABS"),
        ("STAAD SPACE\nSTART JOB INFORMATION\n", "STAAD"),
        ("999\ncomment\n  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "DXF"),
        ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\n", "IFC"),
        ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('STRUCTURAL_FRAME_SCHEMA'));\n", "STEP"),
        ("wipe\nmodel BasicBuilder -ndm 2 -ndf 3\n", "OpenSees"),
    ],
)
def test_a_text_format_is_told_by_its_content(text, expected, encoding):
    assert named(text.encode(encoding), "renamed.xlsx") == expected


def test_a_binary_format_is_told_by_its_extension():
    assert (named(bytes(100), "a.EDB"), named(zipped({"a.ifc": ""}), "a.ifczip")) == ("ETABS", "IFC")


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_exported_tables_are_told_by_their_titles(write):
    assert [named(write(JOINTS | control(program))) for program in ("SAP2000", "ETABS Ultimate")] == [
        "SAP2000",
        "ETABS",
    ]
    assert (
        named(write(JOINTS | {"Project Information": [["TABLE:  Project Information"], ["Item", "Data"]]}))
        == "SAP2000 / ETABS"
    )


def test_they_may_be_kept_beside_a_model():
    tables = {f"_{number}": JOINTS["Joint Coordinates"] for number in range(12)}
    assert read_bytes(xlsx(PORTAL | tables), "a.s2k") == model_of(PORTAL)
    assert told(refusal(read_bytes, xlsx(portal({"Nodes!B2": "?"}) | tables), "")) == ["not_a_number Nodes!B2"]
