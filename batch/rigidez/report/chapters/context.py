"""What every chapter is given: the document being written, with the results, their units and the size limits."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.states import States
from rigidez.analysis.working import Working, working_of
from rigidez.analysis.working.numbering import Numbering
from rigidez.arrays import Ints
from rigidez.model.structures import dimension_of
from rigidez.report.chapters.limits import LIMITS
from rigidez.report.chapters.order import CHAPTERS
from rigidez.report.typeset.document import Document
from rigidez.report.typeset.pages import page_style

T = TypeVar("T")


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
        """The unit of UX … RZ, FX … MZ, fx … mz, dx … rz, N, Vy, Vz, T, My or Mz."""
        return {"length": self.length, "rotation": "rad", "moment": self.moment, "force": self.force}[
            dimension_of(component)
        ]


class Report(Document):
    """A `Document` (see there for the calls that write) about `results`, at one of `order.DETAILS`."""

    def __init__(self, results: Results, language: str, detail: str) -> None:
        project = results.model.project
        super().__init__(page_style(project.paper, project.digits, language), CHAPTERS)
        self.results, self.model, self.detail, self.limits = results, results.model, detail, LIMITS[detail]
        self.units = Units(project.force_unit, project.length_unit, f"°{project.temperature_unit}")
        self.typed_digits = project.digits + 2  # for what the user typed, which should come back unrounded

    def about(self, results: Results) -> "Report":
        """The same document, with its numbering, about other results: those of a building's frame."""
        other = copy(self)
        other.results, other.model = results, results.model
        for name, attribute in vars(Report).items():
            if isinstance(attribute, cached_property):
                vars(other).pop(name, None)
        return other

    @property
    def states(self) -> States:
        return self.results.states

    @property
    def working(self) -> Working:
        return working_of(self.results)

    # The structure

    @property
    def structure_name(self) -> str:
        return self.say(f"report.structures.{self.model.project.structure.replace(' ', '_')}")

    @property
    def bars(self) -> bool:
        """Whether its nodes only translate, so that a member's matrices have the axial terms alone."""
        return not self.model.kind.nodes_turn

    @cached_property
    def components(self) -> tuple[int, ...]:
        """The components of end forces worth printing: a truss has only the axial one, unless loads bend its bars."""
        return (0,) if self.bars and not self.states.bent else self.model.kind.components

    @property
    def numbering(self) -> Numbering:
        return self.working.numbering

    def scale(self, component: str, columns: int | Ints) -> float:
        return self.states.scale(component, columns)

    # What is printed of a large model

    @property
    def whole(self) -> bool:
        """Whether every member's working is printed."""
        return len(self.model.members) <= self.limits.members

    @cached_property
    def worked(self) -> Ints:
        """The members whose working is printed: all, or those with the largest end forces, component by component."""
        if self.whole:
            return np.arange(len(self.model.members))
        largest = np.abs(self.results.states.end_forces).max(axis=(0, 2))
        ranked = np.argsort(-largest[:, largest.any(axis=0) | ~largest.any()], axis=0, kind="stable")
        return np.sort(list(dict.fromkeys(ranked[: self.limits.sample].ravel().tolist()))[: self.limits.sample])

    @property
    def worked_cases(self) -> Sequence[str]:
        """The load cases whose working is printed."""
        return self.model.case_names[: self.limits.cases(len(self.model.members), self.whole)]

    def first(self, rows: Sequence[T]) -> Sequence[T]:
        """As many as a table may have."""
        return rows[: self.limits.rows]

    def listed(self, records: Sequence[T], needed: Ints) -> list[T]:
        """All the nodes or members; or, of too many, the first few and those that the printed working needs."""
        if len(records) <= self.limits.rows:
            return list(records)
        return [records[k] for k in np.union1d(np.arange(self.limits.rows // 5), needed).tolist()]

    def input_left_out(self, shown: int, count: int) -> None:
        if shown < count:
            self.note("report.left_out.input", shown=shown, count=count)

    def cases_left_out(self, shown: int, count: int) -> None:
        if shown < count:
            self.note("report.left_out.cases", shown=shown, count=count)

    def members_left_out(self) -> None:
        if not self.whole:
            self.note("report.left_out.members", shown=len(self.worked), count=len(self.model.members))
