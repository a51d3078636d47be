"""What the output folder remembers of a workbook from one run to the next."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from rigidez.runs.outcome import Note, Peak


@dataclass(frozen=True, slots=True)
class Output:
    """A file that we wrote. `name` is its path in the output folder; `settings` says how it was made."""

    name: str
    format: str
    size: int = 0
    settings: str = ""


@dataclass(frozen=True, slots=True)
class Result:
    """The governing values of one analysis, and its local time in ISO form."""

    time: str
    peaks: dict[str, Peak]


@dataclass(frozen=True, slots=True)
class Record:
    """`sha256` is that of the bytes that the outputs belong to: empty after a failure, and while they are replaced.

    `result` is the last one that passed, and `previous` the one before it.
    """

    source: str = ""
    sha256: str = ""
    settings: str = ""
    title: str = ""
    notes: tuple[Note, ...] = ()
    outputs: tuple[Output, ...] = ()
    result: Result | None = None
    previous: Result | None = None
    language: str = "en"  # of the notes

    def encode(self) -> bytes:
        return json.dumps(asdict(self)).encode()

    @classmethod
    def decode(cls, data: bytes) -> "Record":
        """A damaged record, or one of another layout, is as good as none: the workbook is done again."""
        try:
            fields = json.loads(data)
            nested = {
                "notes": tuple(Note(**note) for note in fields["notes"]),
                "outputs": tuple(Output(**output) for output in fields["outputs"]),
                "result": _result(fields["result"]),
                "previous": _result(fields["previous"]),
            }
            return cls(**(fields | nested))
        except (ValueError, TypeError, KeyError, AttributeError):
            return cls()


def _result(fields: dict[str, Any] | None) -> Result | None:
    if fields is None:
        return None
    return Result(fields["time"], {quantity: Peak(**peak) for quantity, peak in fields["peaks"].items()})
