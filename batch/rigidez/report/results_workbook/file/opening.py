"""The opening sheet: title block, checks, warnings, governing results and contents."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from rigidez.analysis.results import vibration
from rigidez.analysis.results.checks import TOLERANCE
from rigidez.analysis.results.governing import governing
from rigidez.model.problems import SERIOUS
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.file.looks import Looks, height
from rigidez.report.results_workbook.sheets.checks import verdict, where
from rigidez.report.results_workbook.tables import SheetTable
from rigidez.version import __version__

_WIDTHS = 30, 105  # characters


class _Page:
    """Rows of a label and a text."""

    def __init__(self, sheet: Any, looks: Looks, context: Context) -> None:
        self.sheet, self.looks, self.say, self.row = sheet, looks, context.say, 0

    def heading(self, entry: str) -> None:
        for column, text in enumerate((self.say(f"opening.{entry}"), "")):
            self.looks.write(self.sheet, self.row + 1, column, text, "heading")
        self.row += 2

    def line(self, label: str, text: str, style: str = "wrapped") -> None:
        self.looks.write(self.sheet, self.row, 0, label, "label")
        self.looks.write(self.sheet, self.row, 1, text, style)
        self.sheet.set_row(self.row, max(height(label, _WIDTHS[0]), height(text, _WIDTHS[1])))
        self.row += 1


def write_opening(
    sheet: Any, looks: Looks, context: Context, day: datetime, tables: Sequence[SheetTable], beside: Mapping[str, str]
) -> None:
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    page = _Page(sheet, looks, context)
    _title_block(page, context, day)
    _checks(page, context)
    _warnings(page, context)
    _governing(page, context)
    page.heading("contents")
    for table in tables:
        name, text = context.say(f"sheet.{table.key}"), context.say(f"about.{table.key}", **table.about)
        if table.key in beside:
            text += " " + context.say("note.csv", rows=len(table), file=beside[table.key])
        page.line(name, text)
        sheet.write_url(page.row - 1, 0, f"internal:'{name}'!A1", looks["link"], name)
    page.heading("notes")
    along = "along_deformed" if context.results.second_order else "along"
    for note in (*context.notes, *(context.say(f"note.{entry}") for entry in ("signs", along, "matrices", "zeros"))):
        page.line("", note)


def _title_block(page: _Page, context: Context, day: datetime) -> None:
    model = context.results.model
    project, title = model.project, model.project.title or model.source.name or context.say("opening.untitled")
    page.sheet.merge_range(0, 0, 0, 1, "", page.looks["title"])
    page.looks.write(page.sheet, 0, 0, title, "title")
    page.sheet.set_row(0, height(title, 0.65 * sum(_WIDTHS), 22))
    page.row = 1
    entries = {name: getattr(project, name) for name in ("job", "client", "author", "checker", "revision")}
    entries["structure"] = context.say(f"structure.{project.structure.replace(' ', '_')}")
    entries |= {"units": context.units.system, "source": model.source.name, "sha256": model.source.sha256}
    entries["program"] = f"Rigidez {__version__}"
    for entry, text in entries.items():
        if text:
            page.line(context.say(f"opening.{entry}"), text)
    page.line(context.say("opening.date"), "")
    page.sheet.write_datetime(page.row - 1, 1, day, page.looks["date"])


def _checks(page: _Page, context: Context) -> None:
    page.heading("checks")
    checks = context.results.checks
    for kind in dict.fromkeys(check.kind for check in checks):
        worst = max((check for check in checks if check.kind == kind), key=lambda c: (not c.passed, c.relative))
        found = ", ".join(filter(None, (worst.case, where(context, worst))))
        text = context.say(
            "opening.check", verdict=verdict(context, worst), relative=worst.relative, where=found, most=TOLERANCE
        )
        page.line(context.say(f"check.{kind}"), text, "passed" if worst.passed else "failed")
    if modes := context.results.vibration:
        for kind, relative in modes.checks.worst.items():
            state = "failed" if kind in modes.checks.failed else "passed"
            values = {"verdict": context.say(f"word.{state}"), "relative": relative, "most": vibration.TOLERANCE}
            page.line(context.say(f"check.modes.{kind}"), context.say("opening.mode_check", **values), state)


def _warnings(page: _Page, context: Context) -> None:
    page.heading("warnings")
    for problem in context.results.warnings:
        style = "failed" if problem.code in SERIOUS else "warning"
        page.line(problem.place, problem.message(context.language), style)
    if not context.results.warnings:
        page.line("", context.say("opening.no_warnings"))
    for note in context.results.model.source.notes:
        page.line(context.say("opening.source"), note.text(context.language))


def _governing(page: _Page, context: Context) -> None:
    page.heading("governing")
    digits = context.results.model.project.digits
    for kind, found in governing(context.results).items():
        places = [f"{context.say('word.frame')} {found.frame}"] if found.frame else []
        places.append(f"{context.say(f'word.{found.place}')} {found.where}")
        if found.at is not None:
            places.append(f"x = {found.at:.{digits}g} {context.units.length}")
        value = f"{found.component} = {found.value:.{digits}g} {getattr(context.units, found.dimension)}"
        text = context.say("opening.peak", value=value, where=places, case=found.case)
        page.line(context.say(f"governing.{kind}"), text)
