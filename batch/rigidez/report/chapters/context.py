"""What every chapter is given: the document being written, with the results, their units and the size limits."""

from copy import copy
from dataclasses import dataclass
from typing import TYPE_CHECKING

from rigidez.report.typeset.document import Document
from rigidez.report.typeset.pages import page_style

if TYPE_CHECKING:
    from rigidez.analysis.results import Results

DETAILS = ("summary", "standard", "full")


@dataclass(frozen=True)
class Units:
    """The project's units as printed. Any other is made from these: `f"{units.force}/{units.length}²"`."""

    force: str
    length: str
    temperature: str

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    @property
    def system(self) -> str:
        """For a matrix whose entries are in several units."""
        return f"{self.force}, {self.length}, rad"

    def of(self, component: str) -> str:
        """The unit of UX … RZ, FX … MZ, fx … mz, N, Vy, Vz, T, My, Mz, dy or dz."""
        letter = component[0].upper()
        return (
            "rad" if letter == "R" else self.length if letter in "UD" else self.moment if letter in "MT" else self.force
        )


class Report(Document):
    """A `Document` (see there for the calls that write) about `results`, at one of the `DETAILS`."""

    def __init__(self, results: "Results", language: str, detail: str) -> None:
        project = results.model.project
        super().__init__(page_style(project.paper, project.digits, language))
        self.results, self.model, self.detail = results, results.model, detail
        self.units = Units(project.force_unit, project.length_unit, f"°{project.temperature_unit}")

    def about(self, results: "Results") -> "Report":
        """The same document, with its numbering, about other results: those of a building's layout."""
        other = copy(self)
        other.results, other.model = results, results.model
        return other
