"""The samples, made untidy or mutated at random."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from rigidez.analysis.analyze import analyze
from rigidez.model import ModelError
from rigidez.text import LANGUAGES
from rigidez.workbook.cells import Suffixed, Unusable
from rigidez.workbook.reading import read, read_bytes
from rigidez.workbook.schema.sheets import TABLES
from rigidez.workbook.tables.headers import split_unit
from rigidez.workbook.words import fold
from tests.fuzzing import TIMES
from tests.workbook.books import ROOT, model_of, ods, rows_of, told, xls, xlsx

SAMPLES = ("two-storey-frame", "irregular-building", "portico-de-dos-pisos")
JUNK = (
    None, 0, -1, 1, 2, 0.5, 1e-300, 1e300, -1e20, math.nan, math.inf, True, False, "", "x", "all", "1 to 3", "1; 1",
    "-", "50%", "1,234", "3 kN", "2 cm", "hinge", "Node", "X [mm]", "Case", "m", "<b>{0}", "é" * 300, "1e-400", ";",
    Unusable("error", "#N/A"), Unusable("date", "2024-01-01"), Unusable("formula", "=A1"), Suffixed.of(0.5, "%"),
)  # fmt: skip


def path_of(sample):
    return ROOT / "samples" / f"{sample}.xlsx"


def untidy(name, rows, chance):
    """The same table: translated, reordered, moved, annotated, with a row of units and numbers as text."""
    table = next(table for table in TABLES if fold(name) in table.spellings)
    title = chance.choice([str.upper, str.lower])(table.title.text(chance.choice(LANGUAGES)))
    if table.key != "project":
        columns = [untidy_column(table, list(column), chance) for column in zip(*rows, strict=True)]
        chance.shuffle(columns)
        columns.append(["Notes", None, *(chance.choice([None, "checked, see sheet 3"]) for _ in rows[1:])])
        rows = [list(row) for row in zip(*columns, strict=True)]
        rows.insert(chance.randrange(2, len(rows)), [])
    indent = [None] * chance.randrange(3)
    return title, [[f"{name}, revision B"], [], *([*indent, *row] for row in rows)]


def untidy_column(table, cells, chance):
    header, unit = split_unit(cells[0]) if isinstance(cells[0], str) else (cells[0], "")
    column = table.lookup.get(fold(str(header)))
    if column:
        header = f" {column.title.text(chance.choice(LANGUAGES)).upper()} "
    if column is None or column.kind in ("number", "amount"):
        cells = [as_text(cell) if isinstance(cell, float) and chance.random() < 0.5 else cell for cell in cells]
    return [header, unit or None, *cells[1:]]


def as_text(number):
    whole, point, decimals = repr(number).replace("-", "−").partition(".")
    return f"\u00a0{whole}{',' * len(point)}{decimals}{'0' * (len(decimals) == 3)}"


@pytest.mark.parametrize("sample", SAMPLES)
@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_an_untidy_sample_gives_the_same_model(sample, write):
    clean, chance = read(path_of(sample)), random.Random(f"{sample} {write.__name__}")
    sheets = [untidy(name, rows, chance) for name, rows in rows_of(path_of(sample)).items()]
    sheets.append(("Scratch", [["Slab", 0.2, 25], ["Total", 5]]))
    chance.shuffle(sheets)
    model = read_bytes(write(dict(sheets)), "")
    assert replace(model, project=replace(model.project, language=clean.project.language)) == clean
    assert len(told(model.problems)) == len(clean.problems)


def mutated(sheets, chance):
    sheets = {name: [list(row) for row in rows] for name, rows in sheets.items()}
    for _ in range(chance.choice([1, 1, 2, 5])):
        rows = chance.choice(list(sheets.values()))
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice(chance.choice([JUNK, JUNK, chance.choice(rows)]))
    return sheets


@pytest.mark.parametrize("sample", ["portal", "bridge-girder", "deck-grillage", *SAMPLES])
def test_mutated_cells_give_results_or_located_problems(sample):
    sheets, chance, outcomes = rows_of(path_of(sample)), random.Random(sample), set()
    for _ in range(16 * TIMES):
        try:
            results = analyze(model_of(mutated(sheets, chance)))
        except ModelError as refusal:
            told(refusal.problems)
            errors = [problem for problem in refusal.problems if problem.severity == "error"]
            assert errors and all(problem.cell or problem.code == "mechanism" for problem in errors), str(refusal)
            outcomes.add("refused")
        else:
            told(results.warnings)
            assert np.isfinite(results.floors.displacements if results.building else results.states.displacements).all()
            outcomes.add("solved")
    assert outcomes == {"refused", "solved"}
