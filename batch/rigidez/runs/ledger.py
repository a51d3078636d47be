"""Keeps each workbook's outputs and record in step with its bytes.

A record vouches for outputs only while it holds the workbook's hash. The hash is cleared before any output is touched
and written after the last is in place, so a run cut short at any moment leaves work to redo, never a false claim.
"""

import os
import posixpath
from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from rigidez.model.problems import SERIOUS
from rigidez.runs.discovery import Workbook
from rigidez.runs.folder import OutputFolder, WriteError
from rigidez.runs.names import output_names, printable
from rigidez.runs.options import FAILURE_SUFFIXES, Options
from rigidez.runs.outcome import Note, Outcome, error_note
from rigidez.runs.records import Output, Record, Result
from rigidez.text import say
from rigidez.version import __version__


@dataclass(frozen=True, slots=True)
class Entry:
    """A workbook's line in the summary. `status` is ok, failed or unchanged."""

    workbook: Workbook
    status: str
    record: Record

    @property
    def serious(self) -> list[Note]:
        return [note for note in self.record.notes if note.kind in SERIOUS]


class Ledger:
    def __init__(self, folder: OutputFolder, options: Options, workbooks: Sequence[Workbook]) -> None:
        self._folder, self._options = folder, options
        self._input_folders = {workbook.file.parent for workbook in workbooks}

    def unchanged(self, workbook: Workbook, sha256: str) -> Entry | None:
        """The workbook's entry, if every output asked for is there and was made from these bytes in this way."""
        record, settings = self._folder.recall(workbook.stem), self._settings(workbook)
        wanted = [output for output in record.outputs if output.format in self._options.formats]
        if (
            (record.sha256, record.settings) == (sha256, settings)
            and not any(output.format in FAILURE_SUFFIXES for output in record.outputs)
            and {output.format for output in wanted} == set(self._options.formats)
            and all(output.settings == settings and self._intact(output) for output in wanted)
        ):
            return Entry(workbook, "unchanged", replace(record, outputs=self._present(record.outputs)))
        return None

    def settle(self, workbook: Workbook, sha256: str, outcome: Outcome) -> Entry:
        """Put an outcome's files in place, and set aside those that no longer belong to the workbook."""
        old = self._history(workbook)
        beside = posixpath.dirname(workbook.stem)
        files = {posixpath.join(beside, file.name): file for file in outcome.files}
        if foreign := self._foreign(workbook, files, old):
            note = error_note(outcome.language, "runs.name_clash.foreign", output=printable(foreign[0]))
            return self._fail(workbook, old, outcome, note)
        settings = self._settings(workbook) + ("" if outcome.passed else f" {sha256}")
        if outcome.passed:
            others = (
                output for output in old.outputs if output.format not in (*self._options.formats, *FAILURE_SUFFIXES)
            )
            kept = tuple(others) if old.sha256 == sha256 else ()
        else:  # the files of the same failure are left alone, since they may be open
            same = (output for output in old.outputs if output.name in files and output.settings == settings)
            kept = tuple(output for output in same if old.notes == outcome.notes and self._intact(output))
        files = {name: file for name, file in files.items() if name not in (output.name for output in kept)}
        new = tuple(Output(name, f.format, len(f.data), settings) for name, f in files.items())
        unsettled = replace(old, sha256="", outputs=tuple({o.name: o for o in old.outputs + new}.values()))
        try:
            with self._folder.staged({name: file.data for name, file in files.items()}):
                self._folder.remember(workbook.stem, unsettled)
                stuck = self._make_way([output for output in old.outputs if output not in kept], files)
            texts = (say(outcome.language, "runs.outdated_output", output=printable(output.name)) for output in stuck)
            notes = (*outcome.notes, *(Note("warning", "outdated_output", None, None, text) for text in texts))
            record = self._record(workbook, old, sha256, replace(outcome, notes=notes), new + kept)
            self._folder.remember(workbook.stem, replace(record, outputs=record.outputs + stuck))
        except WriteError as fault:
            note = error_note(outcome.language, "runs.cannot_write.output", output=fault.name, cause=fault.cause)
            return self._fail(workbook, unsettled, outcome, note)
        return Entry(workbook, "ok" if outcome.passed else "failed", record)

    def _make_way(self, outputs: Iterable[Output], incoming: Container[str]) -> tuple[Output, ...]:
        """Returns the marked copy if it is stuck. It is often still open once the workbook is mended: no failure."""
        stuck = []
        for output in outputs:
            try:
                if output.name not in incoming or self._edited(output):
                    self._retire(output)
            except WriteError:
                if output.format != "problems" or output.name in incoming:
                    raise
                stuck.append(output)
        return tuple(stuck)

    def _fail(self, workbook: Workbook, old: Record, outcome: Outcome, note: Note) -> Entry:
        """Do as much as can be done in a folder that resists."""
        notes, stuck = [note], []
        for output in self._present(old.outputs):
            try:
                self._retire(output)
            except WriteError as fault:
                stuck.append(output)
                notes.append(error_note(outcome.language, "runs.outdated_output", output=fault.name))
        record = replace(
            old, sha256="", notes=(*notes, *outcome.notes), outputs=tuple(stuck), language=outcome.language
        )
        with suppress(WriteError):
            self._folder.remember(workbook.stem, record)
        return Entry(workbook, "failed", replace(record, outputs=()))

    def _record(
        self, workbook: Workbook, old: Record, sha256: str, outcome: Outcome, outputs: tuple[Output, ...]
    ) -> Record:
        record = replace(
            old, source=str(workbook.file), sha256="", notes=outcome.notes, outputs=outputs, language=outcome.language
        )
        if not outcome.passed:
            return record
        result = Result(datetime.now().astimezone().isoformat(timespec="seconds"), outcome.peaks)
        settings = self._settings(workbook)
        return replace(
            record, sha256=sha256, settings=settings, title=outcome.title, result=result, previous=old.result
        )

    def _history(self, workbook: Workbook) -> Record:
        """The workbook's record, with every file that may be an earlier output of it."""
        record = self._folder.recall(workbook.stem)
        outputs = list(record.outputs)
        # A workbook's stem changes when another that differs only by extension comes or goes.
        former_stem = replace(workbook, keeps_extension=not workbook.keeps_extension).stem
        former = self._folder.recall(former_stem)
        if former.source == str(workbook.file) and former_stem != workbook.stem:
            outputs += former.outputs
            record = replace(former, sha256="")
            with suppress(WriteError):
                self._folder.remember(workbook.stem, replace(record, outputs=tuple(outputs)))
                self._folder.remember(former_stem, Record())
        if not record.source and not workbook.refusal and not self._among_inputs(workbook):  # the record may be lost
            outputs += [Output(name, kind) for name, kind in output_names(workbook.stem).items()]
        return replace(record, outputs=self._present({output.name: output for output in outputs}.values()))

    def _foreign(self, workbook: Workbook, names: Iterable[str], old: Record) -> list[str]:
        """Among users' own files, only what we wrote may be written over."""
        if not self._among_inputs(workbook):
            return []
        ours = {output.name for output in old.outputs}
        return [name for name in names if name not in ours and os.path.lexists(self._folder.root / name)]

    def _among_inputs(self, workbook: Workbook) -> bool:
        return (self._folder.root / workbook.stem).parent.resolve() in self._input_folders

    def _retire(self, output: Output) -> None:
        if output.format in FAILURE_SUFFIXES and not self._edited(output):
            self._folder.remove(output.name)
        else:
            self._folder.set_aside(output.name)

    def _intact(self, output: Output) -> bool:
        return self._folder.size(output.name) == output.size

    def _edited(self, output: Output) -> bool:
        """A marked copy that was saved again may hold the user's mending."""
        return output.format == "problems" and not self._intact(output)

    def _present(self, outputs: Iterable[Output]) -> tuple[Output, ...]:
        return tuple(output for output in outputs if self._folder.size(output.name) is not None)

    def _settings(self, workbook: Workbook) -> str:
        """All that an output depends on besides the workbook's bytes. The report prints the file's name."""
        return f"{__version__} {self._options.language} {self._options.detail} {workbook.file.name}"
