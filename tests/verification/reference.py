"""Reference cases, run from workbook to results JSON.

A case holds its source, a workbook's sheets as rows, and `expected` entries of
[path into the results JSON, value, absolute tolerance, origin of the value].
"""

import json
from pathlib import Path
from typing import NamedTuple

import xlsxwriter

import rigidez
from rigidez.report.json_file import write_json

FILES = sorted(Path(__file__).with_name("cases").glob("*.json"))


class Comparison(NamedTuple):
    path: str
    reference: float
    tolerance: float
    ours: float

    @property
    def agrees(self):
        return abs(self.ours - self.reference) <= self.tolerance


def load(file):
    return json.loads(file.read_text(encoding="utf-8"))


def run(case, scratch):
    """The results, and a comparison for each expected value."""
    book, out = scratch / "case.xlsx", scratch / "case.results.json"
    with xlsxwriter.Workbook(book, {"in_memory": True}) as workbook:
        for title, rows in case["sheets"].items():
            sheet = workbook.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    results = rigidez.analyze(rigidez.read(book))
    write_json(results, out)
    written = load(out)
    return results, [
        Comparison(path, value, limit, _find(written, path)) for path, value, limit, *_ in case["expected"]
    ]


def _find(entry, path):
    for key in path.split("/"):
        entry = entry[int(key) if isinstance(entry, list) else key]
    return entry
