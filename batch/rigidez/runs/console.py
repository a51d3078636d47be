"""What a command prints: plain log lines, and on a terminal a progress bar under them."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from rigidez.runs.outcome import Note
from rigidez.text import Phrase, say

if TYPE_CHECKING:
    from rich.progress import Progress

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


class Console:
    def __init__(self, language: str | None) -> None:
        self.language = language or "en"
        self._bar: Progress | None = None
        self._done = self._total = 0
        self._spoken: Counter[str] = Counter()

    @property
    def spoken(self) -> str:
        """The language of more than half of the workbooks so far, if there is one."""
        return next((name for name, count in self._spoken.items() if 2 * count > self._spoken.total()), self.language)

    @contextmanager
    def progress(self, total: int) -> Iterator[None]:
        self._done, self._total = 0, total
        if total == 1 or not sys.stdout.isatty():
            yield
            return
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn, TimeRemainingColumn

        columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TimeRemainingColumn())
        with Progress(*columns, transient=True) as self._bar:
            self._bar.add_task("", total=total)
            try:
                yield
            finally:
                self._bar = None

    def workbook(
        self, label: str, status: str, notes: Iterable[Note], language: str, remark: Phrase | None = None
    ) -> None:
        """One more workbook is done, and is told of in its own language. An unchanged one only moves the bar."""
        self._done += 1
        self._spoken[language] += 1
        if self._bar:
            self._bar.update(self._bar.task_ids[0], completed=self._done)
        if status != "unchanged":
            self.notes(label, notes, language)
            line = f"[{self._done}/{self._total}] {label}: {say(language, f'runs.console.{status}')}"
            self._print(f"{line}. {remark.text(language)}" if remark else line, "red" if status == "failed" else "")

    def notes(self, label: str, notes: Iterable[Note], language: str | None = None) -> None:
        for note in notes:
            place = "!".join(part for part in (note.sheet, note.cell) if part)
            kind = say(language or self.language, f"runs.console.{note.kind}")
            parts = (label, place, kind, note.message.removeprefix(f"{kind}: "))
            self._print(": ".join(part for part in parts if part), "yellow" if note.kind == "warning" else "red")

    def say(self, key: str, /, **values: Any) -> None:
        self._print(say(self.spoken, key, **values))

    def complain(self, key: str, /, **values: Any) -> None:
        with suppress(OSError):
            print(_CONTROLS.sub(" ", f"rigidez: {say(self.spoken, key, **values)}"), file=sys.stderr, flush=True)

    def _print(self, line: str, style: str = "") -> None:
        """Users' text can neither break a line nor drive the terminal, and a log that is full stops no run."""
        line = _CONTROLS.sub(" ", line)
        with suppress(OSError):
            if self._bar:
                self._bar.console.print(line, style=style, markup=False, emoji=False, highlight=False, soft_wrap=True)
            else:
                print(line, flush=True)
