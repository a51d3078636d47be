"""The steps of docs/development.md, taken on a copy of the package: two new sheets, and a third language."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rigidez
from tests.workbook.books import ROOT

RECORDS = """

@dataclass(frozen=True, slots=True)
class Crane(Record):
    name: Annotated[str, Defines("crane")]
    path: tuple[MemberName, ...]


@dataclass(frozen=True, slots=True)
class Lift(Record):
    node: NodeName
    crane: Annotated[str, RefersTo("crane")]
    case: LoadCase = "1"
    weight: float = 0.0
    pace: Annotated[str, OneOf("slow", "fast")] = "slow"
"""
SHEETS = """CRANES = SheetSchema(
    "cranes", (name_column("name", "crane"), Column("path", "members", "selection", required=True)), defines=True,
    since=2,
)
LIFTS = SheetSchema(
    "lifts",
    (
        CASE,
        NODE,
        name_column("crane", "crane", offers="cranes"),
        number_column("weight", "force"),
        Column("pace", "pace", "keyword", keywords=words.Keywords("pace", ("slow", "fast")), since=2),
    ),
    labels=("node", "case"),
    adds_up=True,
)
"""
FIELDS = "    cranes: Sequence[Crane] = ()\n    lifts: Sequence[Lift] = ()\n"
# By file: some text of it, and what goes before that text.
CODE = {
    "model/records.py": {"from rigidez.model.fields": "from rigidez.model.fields import RefersTo\n"},
    "model/model.py": {
        "from rigidez.model.structures": "from rigidez.model.records import Crane, Lift\n",
        "    source: Source =": FIELDS,
    },
    "workbook/schema/sheets.py": {
        "TABLES = (": f"from rigidez.workbook.schema.common import CASE, NODE, name_column\n{SHEETS}",
        ")  # fmt: skip": "CRANES, LIFTS,\n",
    },
}
TEXTS = {
    "schema": {"sheet": 'cranes = "Cranes"\nlifts = "Lifts"', "column": 'crane = "Crane"\npace = "Pace"'},
    "guide": {"sheet": 'cranes = "Tracks."\nlifts = "Hook loads."', "column": 'crane = "Its name."\npace = "Speed."'},
    "model": {"record": 'Crane = "Crane {name}"\nLift = "Lift at node {name}"', "thing": 'crane = "crane"'},
}
PORTUGUESE = {
    "schema": {'"Nudos"': '"Nós"', '"Nudo"': '"Nó"', '"Apoyos"': '"Apoios"', '"empotrado"': '"engastado"'},
    "input": {'to = "a, al, hasta"': 'to = "até"', '"tonelada, toneladas"': '"toneladaforça"'},
    "first": {"Memoria de cálculo": "Memória de cálculo"},
    "runs": {"idioma": "língua", "Idioma": "Língua"},
}


def edit(file, changes):
    text = file.read_text(encoding="utf-8")
    assert any(old in text for old in changes), file
    for old, new in changes.items():
        text = text.replace(old, new)
    file.write_text(text, encoding="utf-8")


@pytest.fixture
def package(tmp_path):
    return shutil.copytree(Path(rigidez.__file__).parent, tmp_path / "rigidez")


def run(check, package):
    """Calls a function of this file in a Python that has the copy."""
    code = f"from tests.test_extending import *; {check.__name__}(Path('.'))"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (package.parent, ROOT)))}
    done = subprocess.run([sys.executable, "-c", code], cwd=package.parent, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")


def test_a_sheet_needs_a_record_a_field_a_schema_and_texts(package):
    with (package / "model/records.py").open("a", encoding="utf-8") as file:
        file.write(RECORDS)
    for name, additions in CODE.items():
        edit(package / name, {anchor: added + anchor for anchor, added in additions.items()})
    for topic, additions in TEXTS.items():
        for file in package.glob(f"text/*/{topic}.toml"):
            edit(file, {f"[{table}]\n": f"[{table}]\n{added}\n" for table, added in additions.items()})
    run(check_new_sheets, package)


def check_new_sheets(folder):
    from dataclasses import replace

    from rigidez.model.records import Crane, Lift
    from rigidez.workbook.templates import write_template
    from rigidez.workbook.writing import write_model
    from tests.workbook.books import errors, model_of, portal, rows_of, told
    from tests.workbook.regenerate import reference_page

    sheets = {
        "Project!A4": "Format",
        "Project!B4": 2,
        "Cranes": [["Crane", "Member"], ["K", "1 to 3"]],
        "Lifts": [["Case", "Node", "Crane", "Weight [N]", "Pace"], ["H", "2; 3", "K", 500, "FAST"]],
    }
    model = model_of(portal(sheets))
    assert model.cranes == (Crane("K", ("1", "2", "3")),)
    assert model.lifts == (Lift("2", "K", "H", 0.5, "fast"), Lift("3", "K", "H", 0.5, "fast"))
    assert model.case_names == ("W", "D", "H")
    write_model(model, folder / "model.xlsx")
    assert rigidez.read(folder / "model.xlsx") == model

    write_template(folder / "blank.xlsx", "plane frame")
    assert rows_of(folder / "blank.xlsx")["Lifts"] == [["Case", "Node", "Crane", "Weight", "Pace"]]
    assert "### Lifts" in reference_page()

    for changes, expected in (
        ({"Lifts!B2": 9}, "unknown_name Lifts!B2"),
        ({"Lifts!C2": "Q"}, "unknown_name Lifts!C2"),
        ({"Lifts!D2": "3 m"}, "wrong_dimension Lifts!D2"),
        ({"Lifts!E2": "brisk"}, "unknown_keyword Lifts!E2"),
        ({"Cranes!B2": "1; 7"}, "unknown_name Cranes!B2"),
        ({"Cranes!A3": "k", "Cranes!B3": 2}, "duplicate_name Cranes!A3"),
        ({"Cases": [["Case"], ["D"], ["W"]]}, "unknown_name Lifts!A2"),
    ):
        assert errors(sheets | changes) == [expected], changes
    with pytest.raises(rigidez.ModelError) as raised:
        model_of(portal(sheets | {"Project!B4": 1, "Lifts!A2": "D", "Lifts!F1": "Paces", "Lifts!F2": "slow"}))
    assert told(raised.value.problems) == ["unknown_name Lifts!C2", "later_format Cranes", "later_format Lifts!E1"]
    in_code = replace(model, lifts=[Lift("2", "K", "D", "heavy", "brisk")])
    assert told(in_code.problems) == ["not_a_number", "unknown_keyword"]


def test_a_language_needs_only_its_folder(package):
    folder = shutil.copytree(package / "text/es", package / "text/pt")
    for topic, changes in PORTUGUESE.items():
        edit(folder / f"{topic}.toml", changes)
    run(check_third_language, package)


def check_third_language(folder):
    import pypdfium2

    from rigidez.workbook.templates import write_template
    from rigidez.workbook.writing import write_model
    from tests.workbook.books import PORTAL, model_of, portal, rows_of

    changes = {
        "Project": [*PORTAL["Project"], ["Language", "pt"]],
        "Nodes": None,
        "Nós": [["Nó", "X", "Y"], *PORTAL["Nodes"][1:]],
        "Supports!B2": "engastado",
        "Node loads": [["Case", "Nó", "FX"], ["W", "2 até 3", "1 toneladaforça"]],
    }
    model = model_of(portal(changes))
    assert (model.project.language, model.supports[0].type) == ("pt", "fixed")
    assert [(load.node, load.FX) for load in model.node_loads] == [("2", 9.80665), ("3", 9.80665)]
    write_model(model, folder / "model.xlsx", "pt")
    assert rows_of(folder / "model.xlsx")["Apoios"][:2] == [["Nó", "Tipo"], [1, "engastado"]]
    assert rigidez.read(folder / "model.xlsx") == model

    write_template(folder / "blank.xlsx", "beam", "pt")
    assert rows_of(folder / "blank.xlsx")["Nós"] == [["Nó", "X"]]
    rigidez.write_report(rigidez.analyze(model), folder / "report.pdf", detail="summary")
    assert "Memória" in pypdfium2.PdfDocument(folder / "report.pdf")[0].get_textpage().get_text_bounded()

    sys.argv[1:] = ["new", "--lang", "pt", "--help"]
    from rigidez.cli import new

    assert "língua" in new.params[-1].help.lower()
