"""The workbooks that we write, and the files generated from the schema."""

from dataclasses import replace

import openpyxl
import pytest

from rigidez.model import (
    Case,
    Combination,
    JointSpring,
    Material,
    Member,
    MemberLoad,
    Model,
    Node,
    NodeLoad,
    Project,
    Section,
    Segment,
    Settlement,
    Support,
)  # fmt: skip
from rigidez.text import LANGUAGES
from rigidez.workbook.reading import read
from rigidez.workbook.schema import everyday, keywords
from rigidez.workbook.schema.sheets import BY_KEY, TABLES
from rigidez.workbook.templates import structure_named, write_template
from rigidez.workbook.words import fold
from rigidez.workbook.writing import write_model
from tests.workbook.books import PORTAL, ROOT, model_of, refusal, rows_of, unzipped
from tests.workbook.regenerate import PAGE, TEMPLATES, reference_page
from tests.workbook.test_sheets import BUILDING

STALE = "run python -m tests.workbook.regenerate"


def awkward_model():
    steel, deep = Material("=1+1", E=2e8 / 3, nu=0.3), Section("<r>deep</r>", shape="rectangle", b=0.3, h=0.1 + 0.2)
    springs = (JointSpring("start", "fx", 1e5), JointSpring("end", "my", 0.0))
    return Model(
        Project("space frame", "tf", "m", title="<b>Ж</b> _x0041_", job="007", shear_deformation=False, digits=4),
        [Node("01"), Node("1", 4), Node("2", 4, 3), Node("3", 4, 3, 1 / 3), Node("1-2", 8, 3, 2)],
        [
            Member(
                "http://a",
                "01",
                "1",
                steel,
                deep,
                roll=30,
                groups=("roof beams", "2"),
                joint_springs=springs,
                spring_end=0.0,
            ),
            Member(
                "7", "1", "2", Material(E=3e7, G=1e7), Section(shape="pipe", d=0.2, t=0.01), rigid=("axial", "torsion")
            ),
            Member("8", "2", "3", steel, segments=(Segment(None, deep, replace(deep, name="tip", h=0.2)),)),
            Member("9", "3", "1-2", type="spring", stiffness=50, groups=("ties, long",)),
        ],
        [Support("01", "fixed", angle_y=15), Support("1-2", held=("UX", "UZ"), KRY=4), Support("2")],
        cases=[Case("Group"), Case("2", description="-"), Case("LC3")],
        node_loads=[*(NodeLoad(node, case="2", FZ=-1) for node in "1231"), NodeLoad("2", case="Group")],
        member_loads=[MemberLoad(member, "distributed moment", 0.0, "Z", case="2", axes="local") for member in "78"],
        settlements=[Settlement("01", case="2", RX=1e-3)],
        combinations=[Combination("U", {"Group": 1.5, "2": 0.0})],
    )


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("build", [awkward_model, lambda: model_of(BUILDING), lambda: model_of(PORTAL)])
def test_a_written_model_reads_back_equal(build, language, tmp_path):
    model = build()
    model = replace(model, project=replace(model.project, language=language))
    write_model(model, tmp_path / "a.xlsx", language)
    back = read(tmp_path / "a.xlsx")
    assert back == model
    assert back.source.warnings == ()


def test_the_same_model_gives_the_same_bytes_and_text_stays_text(tmp_path):
    for name in "ab":
        write_model(awkward_model(), tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    sheets = [part for name, part in unzipped((tmp_path / "a").read_bytes()).items() if "worksheets/sheet" in name]
    assert sheets and not any(b"<f>" in part or b"<hyperlink" in part for part in sheets)


def test_only_what_is_needed_is_written(tmp_path):
    write_model(model_of(PORTAL), tmp_path / "a.xlsx", "es")
    sheets = rows_of(tmp_path / "a.xlsx")
    assert len(sheets) == len(PORTAL)
    assert sheets["Secciones"][0] == ["Sección", "A [m²]", "Iz [m⁴]"]
    assert sheets["Apoyos"] == [["Nudo", "Tipo"], [1, "empotrado"], [4, "articulado"]]


def test_unnamed_sections_of_segments_get_names(tmp_path):
    model, section = model_of(PORTAL), Section(A=1.0, Iz=2.0)
    members = [replace(model.members[0], segments=(Segment(None, section),)), *model.members[1:]]
    write_model(replace(model, members=members), tmp_path / "a.xlsx")
    assert read(tmp_path / "a.xlsx").members[0].segments[0].section == replace(section, name="S1")


@pytest.mark.parametrize("name", TEMPLATES, ids=str)
def test_each_template_is_current_and_lacks_only_a_model(name, tmp_path):
    write_template(tmp_path / "a.xlsx", *TEMPLATES[name])
    assert unzipped((tmp_path / "a.xlsx").read_bytes()) == unzipped((ROOT / "templates" / name).read_bytes()), STALE
    found = {(problem.code, problem.cell) for problem in refusal(read, tmp_path / "a.xlsx")}
    assert found <= {("empty_model", "A2"), ("building", "A2")}


def test_the_reference_page_is_current_and_no_template_is_left_over():
    assert PAGE.read_text(encoding="utf-8") == reference_page(), STALE
    assert {path.relative_to(ROOT / "templates") for path in (ROOT / "templates").rglob("*.xlsx")} == set(TEMPLATES)


def template(folder, *which):
    write_template(folder / "blank.xlsx", *which)
    return openpyxl.load_workbook(folder / "blank.xlsx")


def test_a_filled_in_template_reads_in_the_units_chosen(tmp_path):
    book = template(tmp_path, "plane frame")
    book["Project"]["B4"], book["Combinations"]["E1"], book["Combinations"]["F1"] = "ft", "D", "W"
    for name, (headers, *rows) in list(PORTAL.items())[1:]:
        places = {cell.value: cell.column for cell in book[name][1]}
        for row in rows:
            book[name].append({places[header]: value for header, value in zip(headers, row, strict=True)})
    book.save(tmp_path / "a.xlsx")
    model = read(tmp_path / "a.xlsx")
    assert model == replace(model_of(PORTAL), project=Project("plane frame", "kN", "ft", language="en"))
    assert model.source.warnings == ()


def test_a_template_has_only_what_applies_with_help_lists_and_units(tmp_path):
    book = template(tmp_path, "grid", "es")
    assert not {"Pisos", "Pórticos"} & set(book.sheetnames) and book.sheetnames[-1] == "Guía"
    headers = book["Cargas en nudos"][1]
    assert [cell.value for cell in headers] == ["Caso", "Nudo", "FZ", "MX", "MY"]
    assert headers[3].number_format == '@" [fuerza·longitud]"'
    assert all(cell.comment.text for sheet in book.worksheets[1:-1] for cell in sheet[1] if cell.value)
    assert '"empotrado,articulado,rodillo"' in [
        rule.formula1 for rule in book["Apoyos"].data_validations.dataValidation
    ]


def test_a_template_has_the_everyday_first_and_hides_nothing(tmp_path):
    book = template(tmp_path, "plane frame")
    assert book.sheetnames[:7] == ["Project", "Nodes", "Materials", "Sections", "Members", "Supports", "Cases"]
    grey = [sheet.title for sheet in book if sheet.sheet_properties.tabColor.rgb.endswith("BFBFBF")]
    assert {"Segments", "Settlements", "Coordinates"} <= set(grey) and book.sheetnames[-1 - len(grey) : -1] == grey
    headers = [(cell.value, cell.font.b) for cell in book["Members"][1]]
    assert headers == sorted(headers, key=lambda header: not header[1])
    assert ("Group", True) in headers and ("Rigid start", False) in headers
    assert not any(column.hidden for sheet in book for column in sheet.column_dimensions.values())
    assert all(sheet.sheet_state == "visible" for sheet in book)
    assert template(tmp_path, "axial")["Members"]["H1"].value == "Stiffness"


def test_what_is_listed_as_everyday_exists():
    assert set(everyday.SHEETS) <= set(BY_KEY)
    assert all(set(fields) <= set(BY_KEY[key].columns) for key, fields in everyday.FIELDS.items())


def test_no_sheet_prints_at_under_three_quarters_of_its_size(tmp_path):
    book = template(tmp_path, "plane frame", "es")
    for sheet in book:
        pixels = sum((7 * column.width) * (column.max - column.min + 1) for column in sheet.column_dimensions.values())
        inches = 11 - sheet.page_margins.left - sheet.page_margins.right  # Letter is shorter than A4
        fits = sheet.sheet_properties.pageSetUpPr and sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (inches * 96 / pixels if fits else sheet.page_setup.scale / 100) >= 0.75, sheet.title
    assert book["Barras"].print_title_cols == "$A:$A"


def test_structure_named():
    assert [structure_named(text) for text in ("Plane Frame", "PORTICO ESPACIAL", "plane-truss", "frame")] == [
        "plane frame", "space frame", "plane truss", None,
    ]  # fmt: skip


def test_no_spelling_means_two_things():
    groups = [[table.spellings for table in TABLES]]
    for table in TABLES:
        for left_out in (
            ("profile", "name") if "profile" in table.columns else ("",)
        ):  # the other headers tell these apart
            groups.append([column.spellings for column in table.columns.values() if column.field != left_out])
    for words in (value for value in vars(keywords).values() if isinstance(value, keywords.Keywords)):
        spelt = [[value, words.name(value, "es"), *words.synonyms(value)] for value in words.values]
        groups.append([set(map(fold, spellings)) for spellings in spelt])
    for group in groups:
        assert sum(map(len, group)) == len(set().union(*group))
