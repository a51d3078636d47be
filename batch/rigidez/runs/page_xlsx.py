"""The morning page as a workbook: a sheet of problems and a sheet of results, both with filters."""

import re
from collections.abc import Sequence
from datetime import datetime
from io import BytesIO
from math import ceil
from typing import Any
from urllib.parse import quote

from xlsxwriter import Workbook

from rigidez.model.problems import SERIOUS
from rigidez.runs.ledger import Entry
from rigidez.runs.names import SUMMARY_MARK, printable
from rigidez.runs.outcome import Note
from rigidez.runs.page import NOTABLE_CHANGE, Page, Value, links_of, values_of, warnings_of

HEADER_ROW = 4  # counted from 0, below the title, the time, the counts and a row of group headings
MOST_LINKS = 65_000  # Excel's limit for a sheet
PROBLEM_COLUMNS = {
    "workbook": 36,
    "kind": 21,
    "sheet": 18,
    "cell": 9,
    "message": 90,
    "code": 20,
    "files": 13,
    "problems": 16,
}
RESULT_COLUMNS = {"workbook": 36, "model": 30, "status": 21, "date": 17, "pdf": 8, "xlsx": 8, "json": 8}
VALUE_COLUMNS = {"value": 12, "unit": 9, "previous": 12, "change": 11, "where": 30}

_UNSAFE_IN_LINK = re.compile(r'[\x00-\x20"#%:<>?\[\\\]^`{|}\udc80-\udcff]')  # accented letters stay as they are
_CHANGE = "+0.0%;-0.0%;0.0%"
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15},
    "quiet": {"font_color": "#5B6675"},
    "bold": {"bold": True},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#24405F"},
    "centred_header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#24405F", "align": "center"},
    "group": {"bold": True, "font_color": "#24405F", "bg_color": "#E1EDFB"},
    "text": {},
    "wrapped": {"text_wrap": True},
    "link": {"font_color": "#1A56A0", "underline": 1},
    "date": {"num_format": "yyyy-mm-dd hh:mm", "align": "left"},
    "error": {"bold": True, "font_color": "#B3261E", "bg_color": "#FDF0EF"},
    **{code: {"bold": True, "font_color": "#FFFFFF", "bg_color": "#B3261E"} for code in SERIOUS},
    "warning": {"font_color": "#8A5A00", "bg_color": "#FFF7E3"},
    "change": {"num_format": _CHANGE},
    "notable": {"num_format": _CHANGE, "bold": True, "bg_color": "#FFE3BF"},
    "place": {"align": "left", "indent": 1, "text_wrap": True},
    "tiny": {"num_format": "0.000E+00"},
    **{f"decimals{count}": {"num_format": f"0.{'0' * count}".rstrip(".")} for count in range(8)},
}


def page_xlsx(page: Page) -> bytes:
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": page.say("title"), "keywords": SUMMARY_MARK})
        styles = {name: book.add_format({"valign": "vcenter", **style}) for name, style in _STYLES.items()}
        problems, results = (_Sheet(book, page, styles, name) for name in ("problems", "results"))
        any_problem = _write_problems(problems, page)
        _write_results(results, page)
        (problems if any_problem else results).sheet.activate()
    return file.getvalue()


class _Sheet:
    """Writes cells from left to right. Text is always written as text, never as a formula."""

    def __init__(self, book: Any, page: Page, styles: dict[str, Any], name: str) -> None:
        self.sheet, self._page, self._styles = book.add_worksheet(page.say(f"tab.{name}")), page, styles
        self._links, self._lines, self._widths = 0, 1, list[int]()
        counts = "   ·   ".join(f"{page.say(f'group.{group}')}: {count}" for group, count in page.counts.items())
        for row, (text, style) in enumerate([(page.say("title"), "title"), (page.subtitle, "quiet"), (counts, "bold")]):
            self.move(row)
            self.text(text, style)
        self.sheet.freeze_panes(HEADER_ROW + 1, 1)
        self.sheet.set_landscape()
        self.sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        self.sheet.repeat_columns(0)
        self.sheet.repeat_rows(HEADER_ROW - 1, HEADER_ROW)

    def move(self, row: int, column: int = 0) -> None:
        self.row, self.column = row, column
        if column == 0:
            self._lines = 1

    def header(self, columns: Sequence[tuple[str, int]], rows: int) -> None:
        self.move(HEADER_ROW)
        self._widths = [width for _, width in columns]
        for name, width in columns:
            self.sheet.set_column(self.column, self.column, width)
            self.text(self._page.say(f"column.{name}"), "centred_header" if name in VALUE_COLUMNS else "header")
        self.sheet.autofilter(HEADER_ROW, 0, HEADER_ROW + rows, len(columns) - 1)

    def text(self, text: str | None, style: str = "text") -> None:
        text = printable(text or "")
        if text.startswith("<r>"):  # XlsxWriter would take it for the markup of rich text
            self.sheet.write_rich_string(self.row, self.column, text[0], text[1], text[2:], self._styles[style])
        elif text or style == "group":
            self.sheet.write_string(self.row, self.column, text, self._styles[style])
        if text and _STYLES[style].get("text_wrap"):
            self._make_room(text)
        self.column += 1

    def _make_room(self, text: str) -> None:
        """Not every program fits a row's height to wrapped text."""
        lines = min(ceil(len(text) / (self._widths[self.column] - 2)), 20)
        if lines > self._lines:
            self._lines = lines
            self.sheet.set_row(self.row, 15 * lines)

    def number(self, value: float | datetime | None, style: str = "") -> None:
        if isinstance(value, datetime):
            self.sheet.write_datetime(self.row, self.column, value.replace(tzinfo=None), self._styles["date"])
        elif value is not None:
            self.sheet.write_number(self.row, self.column, value, self._styles[style or _four_digits(value)])
        self.column += 1

    def link(self, links: dict[str, str], kind: str) -> None:
        if kind in links and self._links < MOST_LINKS:
            self._links += 1
            label = self._page.say(f"link.{kind}")
            url = _UNSAFE_IN_LINK.sub(lambda found: quote(found[0], errors="surrogateescape"), links[kind])
            self.sheet.write_url(self.row, self.column, f"external:{url}", self._styles["link"], label)
        self.column += 1


def _four_digits(value: float) -> str:
    exponent = int(f"{value:.3e}".partition("e")[2])
    return "tiny" if not -4 <= exponent < 10 else f"decimals{max(3 - exponent, 0) if value else 0}"


def _write_problems(sheet: _Sheet, page: Page) -> bool:
    """Whether there were any."""
    rows: list[tuple[Entry, Note]] = [(entry, note) for entry in page.failed for note in entry.record.notes]
    rows += [(entry, note) for entry in page.doubtful for note in entry.serious]
    rows += [(entry, note) for entry in page.warned for note in warnings_of(entry)]
    sheet.header(list(PROBLEM_COLUMNS.items()), len(rows))
    sheet.sheet.fit_to_pages(1, 0)
    for row, (entry, note) in enumerate(rows, HEADER_ROW + 1):
        links = links_of(entry)
        sheet.move(row)
        sheet.text(entry.workbook.label, "wrapped")
        sheet.text(page.say(f"kind.{note.kind}"), note.kind)
        sheet.text(note.sheet, "wrapped")
        sheet.text(note.cell)
        sheet.text(note.message, "wrapped")
        sheet.text(note.code)
        sheet.link(links, next((kind for kind in links if kind != "problems"), ""))
        sheet.link(links, "problems")
    return bool(rows)


def _write_results(sheet: _Sheet, page: Page) -> None:
    entries = page.failed + page.analysed + page.unchanged
    sheet.sheet.set_print_scale(38)
    sheet.sheet.set_v_pagebreaks([len(RESULT_COLUMNS) + len(VALUE_COLUMNS)])
    sheet.move(HEADER_ROW - 1, len(RESULT_COLUMNS))
    for quantity in page.quantities:
        for column in VALUE_COLUMNS:
            sheet.text(page.say(f"column.{quantity}") if column == "value" else "", "group")
    sheet.header([*RESULT_COLUMNS.items(), *len(page.quantities) * list(VALUE_COLUMNS.items())], len(entries))
    for row, entry in enumerate(entries, HEADER_ROW + 1):
        result, links, values = entry.record.result, links_of(entry), values_of(entry)
        status = entry.serious[0].kind if entry.serious and entry.status != "failed" else entry.status
        sheet.move(row)
        sheet.text(entry.workbook.label, "wrapped")
        sheet.text(entry.record.title, "wrapped")
        sheet.text(
            page.say(f"kind.{status}"), status if status in SERIOUS else "error" if status == "failed" else "text"
        )
        sheet.number(datetime.fromisoformat(result.time) if result and status != "failed" else None)
        for kind in ("pdf", "xlsx", "json"):
            sheet.link(links, kind)
        for index, quantity in enumerate(page.quantities):
            if quantity in values:
                sheet.move(row, len(RESULT_COLUMNS) + index * len(VALUE_COLUMNS))
                _write_value(sheet, page, values[quantity])


def _write_value(sheet: _Sheet, page: Page, value: Value) -> None:
    sheet.number(value.peak.value)
    sheet.text(value.peak.unit, "place")
    sheet.number(value.previous)
    sheet.number(value.change, "notable" if value.weight >= NOTABLE_CHANGE else "change")
    sheet.text(page.where(value.peak), "place")
