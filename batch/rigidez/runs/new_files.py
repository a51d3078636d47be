"""The commands that make one workbook: `new` and `convert`. Neither ever writes over a file."""

import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from rigidez.model import Model, ModelError, Project
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS, UnitSystem, unit_named
from rigidez.runs.console import Console
from rigidez.runs.job import fault_note, notes_of
from rigidez.runs.options import UsageError
from rigidez.runs.outcome import cause
from rigidez.workbook.schema.keywords import STRUCTURE
from rigidez.workbook.words import fold


def new(file: Path, structure: str, language: str, units: str, geometry: Mapping[str, Any]) -> None:
    """`geometry` holds the arguments of `generate` that were typed. With none, the workbook is blank."""
    from rigidez.forms.generate import generate
    from rigidez.forms.options import FormError
    from rigidez.workbook.templates import write_filled_template

    project = _project(_structure(structure, language), units, language)
    _require_free(file)
    try:
        model = generate(project, **geometry) if geometry else Model(project)
    except FormError as fault:
        raise UsageError(fault.key, option="--" + fault.option.replace("_", "-"), **fault.values) from None
    _create(file, lambda draft: write_filled_template(model, draft, language))
    console = Console(language)
    console.say("runs.console.wrote", path=str(file))
    if geometry:
        sides = (max(getattr(node, axis) for node in model.nodes) for axis in model.kind.coordinates.lower())
        size = f"{' × '.join(f'{side:g}' for side in sides)} {project.length_unit}"
        console.say("forms.made", size=size, nodes=len(model.nodes), members=len(model.members))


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


def _project(structure: str, units: str, language: str) -> Project:
    """`units` names a force and a length, in either order. US lengths bring Fahrenheit and Letter paper."""
    words = re.findall(r"[^\s,;/·-]+", units)
    for first, second in (words, words[::-1]) if len(words) == 2 else ():
        length = unit_named(second, "length")
        is_metric = UnitSystem("N", length or "m").metric
        if length and (force := unit_named(first, "force", is_metric)):
            temperature, paper = ("C", "A4") if is_metric else ("F", "Letter")
            return Project(structure, force, length, language=language, temperature_unit=temperature, paper=paper)
    raise UsageError("runs.usage.units", text=units, forces=list(FORCE_UNITS), lengths=list(LENGTH_UNITS))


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
