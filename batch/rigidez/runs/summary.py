"""The summaries of a run: summary.json for programs, and the morning page for people."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime
from typing import Any

from rigidez.runs.console import Console
from rigidez.runs.folder import OutputFolder, WriteError
from rigidez.runs.ledger import Entry
from rigidez.runs.names import SUMMARY_WORKBOOKS, is_our_workbook, printable
from rigidez.runs.outcome import LIMIT, Note, error_note
from rigidez.runs.page import Page, Value, values_of
from rigidez.runs.page_html import page_html
from rigidez.runs.page_xlsx import page_xlsx
from rigidez.version import __version__


def write_summaries(entries: Sequence[Entry], folder: OutputFolder, console: Console) -> bool:
    """Whether all three were written. One that can't be is named in those that come after it."""
    language, time = console.spoken, datetime.now().astimezone()
    page, faults = Page(entries, language, time), list[Note]()

    def write(name: str, data: bytes) -> None:
        try:
            folder.write(name, data)
        except WriteError as fault:
            faults.append(error_note(language, "runs.cannot_write.output", output=fault.name, cause=fault.cause))
            console.complain("runs.cannot_write.output", output=str(folder.root / name), cause=fault.cause)

    free = [name for name in SUMMARY_WORKBOOKS if not folder.size(name) or is_our_workbook(folder.root / name)]
    if SUMMARY_WORKBOOKS[0] not in free:
        console.say("runs.console.foreign_summary", path=str(folder.root / SUMMARY_WORKBOOKS[0]))
    if free:
        write(free[0], page_xlsx(page))
    write("summary.html", page_html(page, faults).encode("utf-8", "replace"))
    write("summary.json", _summary_json(entries, time))
    return not faults


def _summary_json(entries: Sequence[Entry], time: datetime) -> bytes:
    """A workbook to a line."""
    head = json.dumps({"version": __version__, "time": time.isoformat(timespec="seconds")})
    lines = ",\n".join(json.dumps(_workbook(entry), allow_nan=False) for entry in entries)
    return f'{head[:-1]}, "workbooks": [\n{lines}\n]}}\n'.encode()


def _workbook(entry: Entry) -> dict[str, Any]:
    workbook, record, values = entry.workbook, entry.record, values_of(entry)
    limit = values.pop(LIMIT, None)
    return {
        "path": printable(workbook.path),
        **({"folder": printable(workbook.folder)} if workbook.folder else {}),
        "status": entry.status,
        "problems": [asdict(note) for note in record.notes],
        "outputs": [printable(output.name) for output in record.outputs],
        "analysed": record.result.time if record.result and entry.status != "failed" else None,
        "governing": {quantity: _value(value) for quantity, value in values.items()},
        **({"limit": _limit(limit)} if limit else {}),
    }


def _value(value: Value) -> dict[str, Any]:
    peak = value.peak
    found = {"value": peak.value, "unit": peak.unit, "component": peak.component, peak.place: peak.where}
    if peak.frame:
        found["frame"] = peak.frame
    return found | {"case": peak.case, "previous": value.previous, "change": value.change}


def _limit(value: Value) -> dict[str, Any]:
    peak = value.peak
    found = {"ratio": peak.value, "check": peak.component, "where": peak.where}
    if peak.frame:
        found["frame"] = peak.frame
    return found | {"case": peak.case, "previous": value.previous, "change": value.change}
