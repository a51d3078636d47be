"""Workbooks made as a page of the docs says: its `rigidez new` line, then the rows of its tables."""

import re
import shlex
from pathlib import Path

from click.testing import CliRunner

from rigidez.cli import app
from tests.workbook.books import model_of, rows_of


def new(file, options):
    return CliRunner().invoke(app, ["new", str(file), *shlex.split(options)], catch_exceptions=False)


def as_documented(page, heading, folder):
    """The model, and the number of rows typed."""
    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    example, file = text.partition(heading)[2].partition("\n## ")[0], folder / "example.xlsx"
    assert new(file, re.search(r"rigidez new \w+.xlsx (.*)", example)[1]).exit_code == 0
    sheets, typed = rows_of(file), 0
    for name, table in re.findall(r"\*\*([\w ]+)\*\*.*\n\n((?:\|.*\n)+)", example):
        headers, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        columns = sheets[name][0] = list(dict.fromkeys(filter(None, [*sheets[name][0], *headers])))
        for row in rows:
            cells = (float(text) if re.fullmatch(r"-?[\d.]+", text) else text or None for text in row)
            sheets[name].append(list(map(dict(zip(headers, cells, strict=True)).get, columns)))
        typed += len(rows)
    return model_of(sheets), typed
