"""The morning page as one HTML file, with no scripts and nothing to fetch."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from urllib.parse import quote

from rigidez.runs.ledger import Entry
from rigidez.runs.names import OUTDATED_FOLDER
from rigidez.runs.outcome import Note
from rigidez.runs.page import NOTABLE_CHANGE, Page, Value, links_of, values_of, warnings_of

MOST_NOTES = 12  # of one workbook; the other summaries have them all


def page_html(page: Page, faults: Sequence[Note]) -> str:
    """`faults` are the run's own, such as a summary that could not be written."""
    title = escape(page.say("title"))
    sections = {
        "failed": _problems(page, [(entry, entry.record.notes) for entry in page.failed]),
        "doubtful": _problems(page, [(entry, entry.serious) for entry in page.doubtful]),
        "warned": _problems(page, [(entry, warnings_of(entry)) for entry in page.warned]),
        "analysed": _results(page, page.analysed),
        "unchanged": _results(page, page.unchanged),
    }
    counts = page.counts
    return "\n".join(
        [
            f'<!DOCTYPE html>\n<html lang="{page.language}">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">""",
            f"<title>{title}</title>",
            f"<style>\n{Path(__file__).with_name('page.css').read_text(encoding='utf-8')}</style>\n</head>\n<body>",
            f'<h1>{title}</h1>\n<p class="quiet">{escape(page.subtitle)}</p>',
            *(f'<p class="fault">{escape(fault.message)}</p>' for fault in faults),
            f"<nav>{''.join(_tile(page, group, count) for group, count in counts.items())}</nav>",
            *(_section(page, group, table) for group, table in sections.items() if counts[group]),
            "</body>\n</html>\n",
        ]
    )


def _tile(page: Page, group: str, count: int) -> str:
    link = f' class="{group}" href="#{group}"' if count else ""
    return f"<a{link}><b>{count}</b>{escape(page.say(f'group.{group}'))}</a>"


def _section(page: Page, group: str, table: str) -> str:
    heading, about = escape(page.say(f"group.{group}")), escape(page.say(f"about.{group}", folder=OUTDATED_FOLDER))
    return (
        f'<details open id="{group}" class="{group}">\n<summary><h2>{heading}</h2></summary>\n'
        f'<p class="quiet">{about}</p>\n<div class="scroll">{table}</div>\n</details>'
    )


def _table(page: Page, kind: str, columns: Iterable[str], body: Iterable[str]) -> str:
    header = "".join(f"<th>{escape(page.say(f'column.{column}'))}</th>" for column in columns)
    return "\n".join([f'<table class="{kind}">\n<thead><tr>{header}</tr></thead>', *body, "</table>"])


def _problems(page: Page, workbooks: Sequence[tuple[Entry, Sequence[Note]]]) -> str:
    body = (_problem_rows(page, entry, notes) for entry, notes in workbooks)
    return _table(page, "problems", ("workbook", "sheet", "cell", "message", "files"), body)


def _problem_rows(page: Page, entry: Entry, notes: Sequence[Note]) -> str:
    rows = [_note_cells(page, note, entry.status == "failed") for note in notes[:MOST_NOTES]]
    if len(notes) > MOST_NOTES:
        rows.append(
            f'<td></td><td></td><td class="quiet">{escape(page.say("more", count=len(notes) - MOST_NOTES))}</td>'
        )
    span = f' rowspan="{len(rows)}"'
    rows[0] = f"<th{span}>{_name(page, entry)}</th>{rows[0]}<td{span}>{_links(page, entry)}</td>"
    return f"<tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody>"


def _note_cells(page: Page, note: Note, among_errors: bool) -> str:
    tag = _tag(page, note.kind) if note.kind != ("error" if among_errors else "warning") else ""
    return f"<td>{escape(note.sheet or '')}</td><td>{escape(note.cell or '')}</td><td>{tag}{escape(note.message)}</td>"


def _results(page: Page, entries: Sequence[Entry]) -> str:
    rows = []
    for entry in entries:
        values = values_of(entry)
        tag = "".join(_tag(page, kind) for kind in dict.fromkeys(note.kind for note in entry.serious))
        cells = "".join(f"<td>{_value(page, values[name]) if name in values else ''}</td>" for name in page.quantities)
        rows.append(f"<tr><th>{_name(page, entry)}{tag}</th>{cells}<td>{_links(page, entry)}</td></tr>")
    return _table(page, "results", ("workbook", *page.quantities, "files"), rows)


def _name(page: Page, entry: Entry) -> str:
    lines = [entry.record.title]
    if entry.record.result and entry.status != "ok":
        lines.append(page.say(f"since.{entry.status}", date=entry.record.result.time[:10]))
    return escape(entry.workbook.label) + "".join(f"<small>{escape(line)}</small>" for line in lines if line)


def _value(page: Page, value: Value) -> str:
    peak = value.peak
    html = f"<b>{_number(peak.value)}</b>&nbsp;{escape(peak.unit)}<small>{escape(page.where(peak))}</small>"
    if value.previous is None:
        return html
    if value.weight == 0:
        return f"{html}<small>{escape(page.say('same'))}</small>"
    grew = value.change is None or value.change > 0 or value.reversed
    style = "change" if value.weight < NOTABLE_CHANGE else "change up" if grew else "change down"
    parts = (_percentage(value.change), page.say("was", value=_number(value.previous)))
    return f'{html}<small class="{style}">{escape(" · ".join(part for part in parts if part))}</small>'


def _percentage(change: float | None) -> str:
    """An arrow for the size, since a sign would read as the value's."""
    if not change:
        return ""
    size = "> 999" if change > 9.99 else "< 0.1" if abs(change) < 0.001 else f"{abs(100 * change):.1f}"
    return f"{'▲' if change > 0 else '▼'} {size} %"


def _number(value: float) -> str:
    text = f"{value:.0f}" if 1e4 <= abs(value) + 0.5 < 1e9 else f"{value + 0.0:.4g}"
    return text.replace("-", "−")


def _links(page: Page, entry: Entry) -> str:
    urls = {kind: quote(path, errors="surrogateescape") for kind, path in links_of(entry).items()}
    return " ".join(f'<a href="{url}">{escape(page.say(f"link.{kind}"))}</a>' for kind, url in urls.items())


def _tag(page: Page, kind: str) -> str:
    return (
        f'<span class="tag {"warning" if kind == "warning" else "serious"}">{escape(page.say(f"kind.{kind}"))}</span>'
    )
