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
from rigidez.model.units import UnitSystem, parse_unit
from rigidez.report.chapters.caps import CAPS
from rigidez.report.chapters.extent import Extent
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

    @property
    def stress(self) -> tuple[str, float]:
        """The customary unit of stress, and what one force over length squared is in it."""
        name = "ksi" if self.force in ("lbf", "kip") else "kgf/cm²" if self.force in ("kgf", "tf") else "MPa"
        unit = parse_unit(name)
        assert unit
        return name, float(1 / (UnitSystem(self.force, self.length).ratio(unit, "stress") or 1))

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
        self.results, self.model, self.detail, self.caps = results, results.model, detail, CAPS[detail]
        self.extent = Extent(results, detail)
        self.units = Units(project.force_unit, project.length_unit, f"°{project.temperature_unit}")
        self.typed_digits = project.digits + 2  # for what the user typed, which should come back unrounded

    def about(self, results: Results, subject: str) -> "Report":
        """The same document, with its numbering, about a building's frame, which the captions name as `subject`."""
        other = copy(self)
        other.results, other.model, other.subject = results, results.model, subject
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
        return self.results.outcomes.scale(component, columns)

    # What is printed of a large model

    @property
    def whole(self) -> bool:
        """Whether every member's working is printed."""
        return len(self.model.members) <= self.caps.members

    @cached_property
    def worked(self) -> Ints:
        """The members whose working is printed: all; or those of the setting Working; or each group's most stressed."""
        index, design = self.model.member_index, self.results.design
        if self.whole:
            return np.arange(len(index))
        if asked := [index[name] for name in self.model.project.working if name in index]:
            return np.unique(asked)
        size = {q: np.abs(b.largest[0]) for q, b in design.forces.extremes.items()}
        moment = size.get("Mz", 0.0) + size.get("My", 0.0)
        demand = np.where(self.results.geometry.members.of_type("frame"), moment, size.get("N", 0.0))
        groups = sorted(design.groups.values(), key=len, reverse=True)[: self.caps.sample]
        return np.sort(
            [members[(demand[members] >= demand[members].max() * (1 - 1e-9)).argmax()] for members in groups]
        )

    @property
    def worked_cases(self) -> list[str]:
        """The names of `extent.cases`."""
        return [self.results.names[case] for case in self.extent.cases]

    @property
    def own_loads(self) -> bool:
        """Whether combinations were solved under their own loads, and are no sums of results."""
        return self.results.solved != self.model.state_names

    def worded(self, key: str, with_own_loads: str) -> str:
        """The key of a text that speaks of load cases, or that of its variant for combinations solved as such."""
        return f"one_way.own_loads.{with_own_loads}" if self.own_loads else key

    @property
    def complete(self) -> bool:
        """Whether the data and the design values are whole."""
        return len(self.model.members) <= self.caps.listed

    def first(self, rows: Sequence[T]) -> Sequence[T]:
        """As many as a table of results or of the working may have."""
        return rows[: self.caps.rows]

    def typed(self, rows: Sequence[T]) -> Sequence[T]:
        """As many as a table of data may have."""
        return rows[: 3 * self.caps.listed if self.complete else self.caps.rows]

    def listed(self, records: Sequence[T], needed: Ints) -> list[T]:
        """All the nodes or members; or, of too many, the first few and those that the printed working needs."""
        if len(self.typed(records)) == len(records):
            return list(records)
        return [records[k] for k in np.union1d(np.arange(self.caps.rows // 5), needed).tolist()]

    def heading(self, title: str, of: str = "") -> None:
        """Of a section; or, about a building's frame, of a part of that frame's section."""
        if self.subject:
            self.subheading(self._caption(title), of)
        else:
            self.section(title, of)

    def input_left_out(self, shown: int, count: int) -> None:
        if shown < count:
            self.note("report.left_out.input", shown=shown, count=count)

    def cases_left_out(self, shown: int, count: int) -> None:
        if shown < count:
            self.note("report.left_out.cases", shown=shown, count=count)

    def members_left_out(self) -> None:
        if not self.whole:
            why = self.say(f"report.left_out.{'asked' if self.model.project.working else 'governing'}")
            self.note("report.left_out.members", shown=len(self.worked), count=len(self.model.members), why=why)
