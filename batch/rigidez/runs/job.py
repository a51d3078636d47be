"""One workbook, from its bytes to the bytes of its outputs. This is what a worker does."""

import errno
import traceback
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from rigidez.model import ModelError, Problem
from rigidez.model.keywords import CHECKS
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS
from rigidez.runs.options import FAILURE_SUFFIXES, SUFFIXES, Options
from rigidez.runs.outcome import LIMIT, File, Job, Note, Outcome, Peak, cause, error_note

if TYPE_CHECKING:
    from rigidez.analysis.results import Results

_WRITERS = {"pdf": "report.pdf", "xlsx": "report.results_workbook", "json": "report.json_file"}


def preload(formats: Iterable[str]) -> None:
    """Import what the jobs will need, so that it doesn't count against the first one's time limit."""
    for module in ("workbook.reading", "analysis.analyze", *(_WRITERS[kind] for kind in formats)):
        with suppress(Exception):  # the job that needs the module reports the fault
            import_module(f"rigidez.{module}")


def process(job: Job) -> Outcome:
    """Whatever goes wrong is in the outcome's notes."""
    language = job.options.language or "en"
    try:
        from rigidez.analysis.analyze import analyze
        from rigidez.workbook.reading import read_bytes

        try:
            model = read_bytes(job.data, job.name)
            language = job.options.language or model.project.language or "en"
            return _report(analyze(model), job, language)
        except ModelError as refusal:
            return _refuse(refusal, job, job.options.language or refusal.language or language)
    except BaseException as fault:  # a panic in a Rust extension is no Exception
        return Outcome(language, (fault_note(fault, language),))


def notes_of(problems: Iterable[Problem], language: str) -> tuple[Note, ...]:
    """Errors first, and each problem once."""
    notes = dict.fromkeys(Note(p.severity, p.code, p.sheet, p.cell, p.message(language)) for p in problems)
    return tuple(sorted(notes, key=lambda note: note.severity != "error"))


def fault_note(fault: BaseException, language: str) -> Note:
    """A short message in place of a traceback."""
    if isinstance(fault, MemoryError):
        return error_note(language, "runs.out_of_memory")
    for candidate in (fault, *fault.args):  # XlsxWriter wraps the OSError of a full disk
        if isinstance(candidate, OSError) and candidate.errno:
            what = "outputs" if candidate.errno == errno.ENAMETOOLONG else "scratch"
            return error_note(language, f"runs.cannot_write.{what}", cause=cause(candidate))
    frame = traceback.extract_tb(fault.__traceback__)[-1]
    detail = " ".join(f"{type(fault).__name__}: {fault}".split())[:200]
    return error_note(language, "runs.unexpected", detail=detail, place=f"{Path(frame.filename).name}:{frame.lineno}")


def _report(results: "Results", job: Job, language: str) -> Outcome:
    problems, files = list(results.warnings), []
    with TemporaryDirectory() as scratch:
        for kind in job.options.formats:
            path = Path(scratch, kind, job.stem + SUFFIXES[kind])
            path.parent.mkdir()
            problems += _write(kind, results, path, job.options, language)
            written = [path, *sorted(set(path.parent.iterdir()) - {path})]
            files += [File(file.name, kind, file.read_bytes()) for file in written]
    title = results.model.project.title
    peaks = _peaks(results) if job.options.formats else {}
    return Outcome(language, notes_of(problems, language), title, peaks, tuple(files))


def _write(kind: str, results: "Results", path: Path, options: Options, language: str) -> list[Problem]:
    """Write one format, and return its writer's warnings."""
    if kind == "pdf":
        from rigidez.report.pdf import write_report

        return write_report(results, path, language=language, detail=options.detail)
    if kind == "xlsx":
        from rigidez.report.results_workbook import write_results_workbook

        write_results_workbook(results, path, language)
    else:
        from rigidez.report.json_file import write_json

        write_json(results, path)
    return []


def _peaks(results: "Results") -> dict[str, Peak]:
    from rigidez.analysis.results.governing import governing

    force, length = results.model.project.force_unit, results.model.project.length_unit
    units = {
        "length": (length, LENGTH_UNITS[length]),
        "force": (force, FORCE_UNITS[force]),
        "moment": (f"{force}·{length}", FORCE_UNITS[force] * LENGTH_UNITS[length]),
    }
    peaks = {
        quantity: Peak(float(g.value), *units[g.dimension], g.component, g.place, g.where, g.case, g.frame)
        for quantity, g in governing(results).items()
    }
    if worst := max(results.limits, key=lambda row: row.ratio, default=None):
        place = CHECKS[worst.check].thing
        peaks[LIMIT] = Peak(worst.ratio, "", 1.0, worst.check, place, worst.where, worst.case, worst.frame)
    return peaks


def _refuse(refusal: ModelError, job: Job, language: str) -> Outcome:
    from rigidez.analysis.results.movement import MechanismError

    notes = notes_of(refusal.problems, language)
    makers = {"problems": lambda: _marked_copy(job, refusal.problems, language)} if job.options.formats else {}
    if isinstance(refusal, MechanismError) and "pdf" in job.options.formats:
        makers["mechanism"] = lambda: _picture(refusal, language)
    files, faults = [], []
    for kind, make in makers.items():
        try:
            if data := make():
                files.append(File(job.stem + FAILURE_SUFFIXES[kind], kind, data))
        except Exception as fault:  # the refusal matters more than its files
            faults.append(fault_note(fault, language))
    return Outcome(language, (*notes, *dict.fromkeys(faults)), files=tuple(files))


def _marked_copy(job: Job, problems: tuple[Problem, ...], language: str) -> bytes | None:
    """None where the file has no sheets that can be read."""
    from rigidez.workbook.cells import open_book

    try:
        book = open_book(job.data)
    except ModelError:
        return None
    from rigidez.runs.marked_copy import marked_copy

    repeats = notes_of((replace(problem, cell=cell) for problem in problems for cell in problem.also), language)
    return marked_copy(book, notes_of(problems, language), job.name, language, repeats)


def _picture(mechanism: Any, language: str) -> bytes:
    from rigidez.report.mechanism import write_mechanism

    with TemporaryDirectory() as scratch:
        path = Path(scratch, "mechanism.pdf")
        write_mechanism(mechanism, path, language)
        return path.read_bytes()
