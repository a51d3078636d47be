"""NAME.results.xlsx: every result and matrix, as tables. `sheets` says what they hold, and `file` writes them."""

from os import PathLike
from pathlib import Path

from rigidez.analysis.results import Results
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.file.book import write_book
from rigidez.report.results_workbook.file.csv_file import write_csv
from rigidez.report.results_workbook.sheets import all_tables

__all__ = ["write_results_workbook"]


def write_results_workbook(results: Results, path: str | PathLike[str], language: str) -> list[Path]:
    """Returns the CSV files written beside `path`, one for each table that is too large for a sheet."""
    context, path = Context(results, language), Path(path)
    tables = all_tables(context)
    beside = {table.key: path.with_suffix(f".{table.key}.csv") for table in tables if not table.fits}
    for table in tables:
        if table.key in beside:
            write_csv(table, beside[table.key])
    write_book(context, tables, {key: file.name for key, file in beside.items()}, path)
    return list(beside.values())
