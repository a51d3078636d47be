"""What the morning page says, and in what order. page_html and page_xlsx lay it out."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from rigidez.runs.ledger import Entry
from rigidez.runs.options import FAILURE_SUFFIXES, SUFFIXES
from rigidez.runs.outcome import LIMIT, QUANTITIES, Note, Peak
from rigidez.text import Phrase, say
from rigidez.version import __version__

NOTABLE_CHANGE = 0.05  # a change of this share or more is marked
LINKS = SUFFIXES | FAILURE_SUFFIXES


@dataclass(frozen=True, slots=True)
class Value:
    """A governing value, and that of the previous result in the same unit."""

    peak: Peak
    previous: float | None

    @property
    def change(self) -> float | None:
        """The relative change of its size. None where there is nothing to compare with, or that was zero."""
        if self.previous is None or (self.previous == 0 and self.peak.value != 0):
            return None
        return round(abs(self.peak.value / self.previous) - 1, 9) + 0.0 if self.previous else 0.0

    @property
    def reversed(self) -> bool:
        return self.peak.value * (self.previous or 0) < 0

    @property
    def weight(self) -> float:
        """How much attention the change deserves. Rising from zero, or changing sign, counts as 100 %."""
        if self.previous is None:
            return 0.0
        return 1.0 if self.change is None else max(abs(self.change), float(self.reversed))


def values_of(entry: Entry) -> dict[str, Value]:
    """By quantity. A failed workbook has none: what it gave before is not current."""
    result, previous = entry.record.result, entry.record.previous
    if result is None or entry.status == "failed":
        return {}
    before = previous.peaks if previous else {}
    return {
        quantity: Value(peak, old.value * (old.unit_size / peak.unit_size) if (old := before.get(quantity)) else None)
        for quantity, peak in result.peaks.items()
    }


def where(peak: Peak) -> Phrase:
    """Such as: Mz, member 7, case D. A span is named by its first and last members."""
    key = "frame_member" if peak.frame else peak.place
    component = peak.component if peak.unit else Phrase(f"analysis.limit_check.{peak.component}")
    names = [peak.where] if peak.component != "deflection" else peak.where.split("; ")
    name = " … ".join(dict.fromkeys((names[0], names[-1])))
    return Phrase(f"runs.page.at.{key}", {"component": component, "name": name, "frame": peak.frame, "case": peak.case})


def links_of(entry: Entry) -> dict[str, str]:
    """By format, the path of each report in the output folder."""
    names = {output.name for output in entry.record.outputs}
    stem = entry.workbook.stem
    return {kind: stem + end for kind, end in LINKS.items() if stem + end in names}


def warnings_of(entry: Entry) -> list[Note]:
    """The serious ones have their own place."""
    return [note for note in entry.record.notes if note.kind == "warning"]


class Page:
    """Workbooks by what they need: `failed`, `doubtful` (a serious warning) and `warned`; then the results."""

    def __init__(self, entries: Sequence[Entry], language: str, time: datetime) -> None:
        self.language, self.time = language, time
        self.failed = [entry for entry in entries if entry.status == "failed"]
        self.analysed = sorted((entry for entry in entries if entry.status == "ok"), key=_most_changed_first)
        self.unchanged = [entry for entry in entries if entry.status == "unchanged"]
        self.doubtful = [entry for entry in self.analysed + self.unchanged if entry.serious]
        self.warned = [entry for entry in self.analysed + self.unchanged if warnings_of(entry)]
        self.quantities = QUANTITIES + (LIMIT,) * any(LIMIT in values_of(entry) for entry in entries)

    def say(self, entry: str, /, **values: Any) -> str:
        return say(self.language, f"runs.page.{entry}", **values)

    @property
    def counts(self) -> dict[str, int]:
        groups = ("failed", "doubtful", "warned", "analysed", "unchanged")
        return {group: len(getattr(self, group)) for group in groups}

    @property
    def subtitle(self) -> str:
        total = len(self.failed) + len(self.analysed) + len(self.unchanged)
        return self.say("subtitle", time=f"{self.time:%Y-%m-%d %H:%M}", total=total, version=__version__)

    def where(self, peak: Peak) -> str:
        return where(peak).text(self.language)


def _most_changed_first(entry: Entry) -> float:
    return -max((value.weight for value in values_of(entry).values()), default=0.0)
