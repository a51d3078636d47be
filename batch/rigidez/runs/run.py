"""The commands that take many workbooks: `run` and `check`. Each returns whether all went well."""

from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from rigidez.model.problems import SERIOUS
from rigidez.runs.console import Console
from rigidez.runs.discovery import Workbook, find_workbooks, name_outputs
from rigidez.runs.dispatch import dispatch, open_pool
from rigidez.runs.folder import OutputFolder
from rigidez.runs.ledger import Entry, Ledger
from rigidez.runs.options import Options, Resources
from rigidez.runs.outcome import LIMIT
from rigidez.runs.page import values_of, where
from rigidez.runs.summary import write_summaries
from rigidez.text import Phrase


def run(
    paths: Sequence[Path], out: Path, options: Options, resources: Resources, force: bool = False, strict: bool = False
) -> bool:
    console, folder = Console(options.language), OutputFolder(out)
    workbooks = name_outputs(find_workbooks(paths, out))
    ledger = Ledger(folder, options, workbooks)
    entries: dict[Path, Entry] = {}

    def enter(entry: Entry) -> None:
        entries[entry.workbook.file] = entry
        limit = values_of(entry).get(LIMIT)
        remark = (
            Phrase("runs.console.limit", {"ratio": limit.peak.value, "where": where(limit.peak)}) if limit else None
        )
        console.workbook(entry.workbook.label, entry.status, entry.record.notes, entry.record.language, remark)

    def is_unchanged(workbook: Workbook, sha256: str) -> bool:
        if entry := None if force else ledger.unchanged(workbook, sha256):
            enter(entry)
        return entry is not None

    with folder.locked(on_wait=lambda: console.say("runs.console.waiting", path=str(out))):
        with closing(open_pool(resources)) as pool, console.progress(len(workbooks)):
            for done in dispatch(workbooks, options, pool, is_unchanged):
                enter(ledger.settle(*done))
        ordered = [entries[workbook.file] for workbook in workbooks]
        written = write_summaries(ordered, folder, console)
    counts = Counter(entry.status for entry in ordered)
    for code in SERIOUS:
        if names := [entry.workbook.label for entry in ordered if any(note.code == code for note in entry.serious)]:
            console.say(f"runs.console.serious.{code}", names=names)
    console.say("runs.console.ran", ok=counts["ok"], unchanged=counts["unchanged"], failed=counts["failed"])
    if written:
        console.say("runs.console.summary", path=str(out / "summary.html"))
    return written and not counts["failed"] and not (strict and any(entry.serious for entry in ordered))


def check(paths: Sequence[Path], language: str | None, resources: Resources) -> bool:
    console, workbooks, failed = Console(language), find_workbooks(paths), 0
    with closing(open_pool(resources)) as pool, console.progress(len(workbooks)):
        for workbook, _, outcome in dispatch(workbooks, Options(language=language), pool):
            console.workbook(workbook.label, "ok" if outcome.passed else "failed", outcome.notes, outcome.language)
            failed += not outcome.passed
    console.say("runs.console.checked", ok=len(workbooks) - failed, failed=failed)
    return not failed
