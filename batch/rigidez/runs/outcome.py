"""What goes to a worker and what comes back: plain data and bytes, so that a worker may be on another machine."""

import errno
import math
from dataclasses import dataclass, field
from typing import Any

from rigidez.model.problems import SERIOUS
from rigidez.runs.options import Options
from rigidez.text import Phrase, say
from rigidez.version import __version__

QUANTITIES = ("displacement", "moment", "axial_force", "reaction")
LIMIT = "limit"  # the key of the worst limit among the peaks: its value is the ratio, and its component the check


@dataclass(frozen=True)
class Job:
    """`name` is the workbook's file name, and `stem` starts the names of its outputs."""

    name: str
    stem: str
    data: bytes
    options: Options


@dataclass(frozen=True, slots=True)
class Note:
    """A problem put into words, as summary.json lists it."""

    severity: str
    code: str
    sheet: str | None
    cell: str | None
    message: str

    @property
    def kind(self) -> str:
        """The severity, or the code of a warning that must stand out."""
        return self.code if self.severity == "warning" and self.code in SERIOUS else self.severity


@dataclass(frozen=True, slots=True)
class Peak:
    """A governing value. `unit_size` is its unit in newtons and metres, to compare results across a change of units."""

    value: float
    unit: str
    unit_size: float
    component: str
    place: str
    where: str
    case: str
    frame: str = ""  # the frame of a building that the member belongs to

    def __post_init__(self) -> None:
        if not math.isfinite(self.value):  # it would fail the whole summary, not only its workbook
            raise ValueError(f"{self.component} is {self.value}")


@dataclass(frozen=True, slots=True)
class File:
    """An output. `format` is the one that asked for it, or a key of FAILURE_SUFFIXES."""

    name: str
    format: str
    data: bytes


@dataclass(frozen=True)
class Outcome:
    """`language` is that of the notes. `peaks` has keys among QUANTITIES, and LIMIT."""

    language: str
    notes: tuple[Note, ...] = ()
    title: str = ""
    peaks: dict[str, Peak] = field(default_factory=dict)
    files: tuple[File, ...] = ()
    version: str = __version__

    @property
    def passed(self) -> bool:
        return not any(note.severity == "error" for note in self.notes)


def error_note(language: str, key: str, /, **values: Any) -> Note:
    """An error that belongs to no cell."""
    return Note("error", key.split(".")[1], None, None, say(language, key, **values))


def failure(options: Options, key: str, /, **values: Any) -> Outcome:
    """The outcome of a workbook that never got as far as naming its own language."""
    language = options.language or "en"
    return Outcome(language, (error_note(language, key, **values),))


def cause(fault: OSError) -> Phrase:
    """Why a file could not be read or written, and what to do."""
    if fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return Phrase("runs.cause.full")
    if fault.errno == errno.ENAMETOOLONG:
        return Phrase("runs.cause.too_long")
    if isinstance(fault, IsADirectoryError | NotADirectoryError | FileExistsError):
        return Phrase("runs.cause.in_the_way")
    if isinstance(fault, PermissionError) or fault.errno in (errno.EBUSY, errno.ETXTBSY, errno.EROFS):
        return Phrase("runs.cause.locked")
    return Phrase("runs.cause.other", {"reason": fault.strerror or str(fault)})
