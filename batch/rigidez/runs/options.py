"""What a run is asked for."""

from dataclasses import dataclass
from typing import Any

from rigidez.text import Phrase

SUFFIXES = {"pdf": ".pdf", "xlsx": ".results.xlsx", "json": ".results.json"}  # by format
FAILURE_SUFFIXES = {"problems": ".problems.xlsx", "mechanism": ".mechanism.pdf"}  # these last as long as the failure
DEFAULT_TIMEOUT = 600.0


@dataclass(frozen=True)
class Options:
    """What to make of each workbook. Without formats it is only checked; without a language it speaks its own."""

    formats: tuple[str, ...] = ()
    language: str | None = None
    detail: str = "standard"


@dataclass(frozen=True)
class Resources:
    """Where the work is done, and for how long. None of this changes a result."""

    jobs: int | None = None
    timeout: float = DEFAULT_TIMEOUT
    scheduler: str | None = None


class UsageError(Exception):
    """The command can't be carried out as it was given."""

    def __init__(self, key: str, /, **values: Any) -> None:
        super().__init__(key)
        self.phrase = Phrase(key, values)
