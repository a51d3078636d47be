"""The commands that make one workbook: `new` and `convert`. Neither ever writes over a file."""

import os
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from rigidez.model import ModelError
from rigidez.runs.console import Console
from rigidez.runs.job import fault_note, notes_of
from rigidez.runs.options import UsageError
from rigidez.runs.outcome import cause
from rigidez.workbook.schema.keywords import STRUCTURE
from rigidez.workbook.words import fold


def new(file: Path, structure: str, language: str) -> None:
    from rigidez.workbook.templates import write_template

    kind = _structure(structure, language)
    _require_free(file)
    _create(file, lambda draft: write_template(draft, kind, language))
    Console(language).say("runs.console.wrote", path=str(file))


def convert(source: Path, file: Path, language: str | None) -> bool:
    """Whether the model could be read and written. Its problems are printed either way."""
    from rigidez.workbook.reading import read
    from rigidez.workbook.writing import write_model

    if not os.path.isfile(source):
        raise UsageError("runs.usage.no_such_file", path=str(source))
    _require_free(file)
    try:
        model = read(source)
        spoken = language = language or model.project.language or "en"
        _create(file, lambda draft: write_model(model, draft, spoken))
    except UsageError:
        raise
    except ModelError as refusal:
        language = language or refusal.language or "en"
        Console(language).notes(source.name, notes_of(refusal.problems, language))
        return False
    except Exception as fault:
        Console(language).notes(source.name, [fault_note(fault, language or "en")])
        return False
    console = Console(language)
    console.notes(source.name, notes_of(model.problems, language))
    console.say("runs.console.wrote", path=str(file))
    return True


def _structure(typed: str, language: str) -> str:
    """By any name that a workbook may give it."""
    if kind := STRUCTURE.lookup.get(fold(typed)):
        return kind
    raise UsageError("runs.usage.structure", text=typed, known=STRUCTURE.names(language))


def _require_free(file: Path) -> None:
    if os.path.lexists(file):
        raise UsageError("runs.usage.exists", path=str(file))
    if file.suffix.lower() != ".xlsx":
        raise UsageError("runs.usage.not_xlsx", path=str(file))


def _create(file: Path, write: Callable[[Path], object]) -> None:
    """Draft the workbook elsewhere, then take its name only if that is still free."""
    created = False
    try:
        with TemporaryDirectory() as scratch:
            draft = Path(scratch, "draft.xlsx")
            write(draft)
            file.parent.mkdir(parents=True, exist_ok=True)
            with file.open("xb") as target:
                created = True
                target.write(draft.read_bytes())
    except OSError as fault:
        if created:
            file.unlink()
        raise UsageError("runs.cannot_write.output", output=str(file), cause=cause(fault)) from None
