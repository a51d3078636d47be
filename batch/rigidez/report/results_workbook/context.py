"""What every table is made from: the results, and headers in the reader's language and units."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.geometry import Dof
from rigidez.analysis.working import Working, working_of
from rigidez.arrays import Floats
from rigidez.report.chapters.context import Units
from rigidez.report.results_workbook.tables import Figures, SheetTable, Words, stacked, words
from rigidez.text import say

Level = tuple[str, Sequence[str]]  # a header, and the texts below it


@dataclass(frozen=True)
class Context:
    results: Results
    language: str
    notes: list[str] = field(default_factory=list)  # for the opening sheet

    def say(self, entry: str, /, **values: Any) -> str:
        return say(self.language, f"results_workbook.{entry}", **values)

    def head(self, entry: str, unit: str = "", **values: Any) -> str:
        text = self.say(f"column.{entry}", **values)
        return f"{text} [{unit}]" if unit else text

    @property
    def working(self) -> Working:
        return working_of(self.results)

    @cached_property
    def units(self) -> Units:
        project = self.results.model.project
        return Units(project.force_unit, project.length_unit, f"°{project.temperature_unit}")

    def with_unit(self, component: str, label: str = "") -> str:
        """`Mz [kN·m]`."""
        return f"{label or component} [{self.units.of(component)}]"

    def load_unit(self, direction: str) -> str:
        """Of the action that goes with UX … RZ."""
        return self.units.moment if direction[0] == "R" else self.units.force

    def level(self, entry: str, records: Sequence[Any]) -> Level:
        return self.head(entry), [record.name for record in records]

    @property
    def cases(self) -> Level:
        return self.head("case"), self.results.names

    @property
    def load_cases(self) -> Level:
        return self.head("case"), self.results.solved

    @property
    def everything(self) -> str:
        """The name of the envelope over every group."""
        return self.say("word.all_combinations" if self.results.model.combinations else "word.all_cases")

    @property
    def ends(self) -> Level:
        return self.head("end"), [self.say("word.start"), self.say("word.end")]

    def places(self, dofs: Sequence[Dof]) -> list[Words]:
        """The node or floor of each, and its direction."""
        kinds = {place: self.say(f"word.{place}") for place in ("node", "floor")}
        return [
            words(self.head("place"), [f"{kinds[dof.place]} {dof.name}" for dof in dofs]),
            words(self.head("direction"), [dof.direction for dof in dofs]),
        ]

    def figures(self, components: Sequence[str], values: Floats) -> list[Figures]:
        """A column for each place along the last axis. The first axis runs over the cases."""
        return [
            Figures(self.with_unit(name), self.cleaned(name, values[..., i]).ravel())
            for i, name in enumerate(components)
        ]

    def cleaned(self, component: str, values: Floats) -> Floats:
        """With zeros for round-off. The first axis runs over the cases, or the cases and combinations."""
        if self.results.building:
            return values
        noise = self.results.states.noise(component)[: len(values)]
        return np.where(np.abs(values) <= noise.reshape(-1, *[1] * (values.ndim - 1)), 0.0, values)

    def by_part(
        self, entry: str, parts: Mapping[str, Results], tables: Callable[["Context"], Iterator[SheetTable]]
    ) -> Iterator[SheetTable]:
        """The tables of a building's frames or layouts, each holding them all; or else the model's own."""
        if not self.results.building:
            yield from tables(self)
        elif parts:
            made = [tables(Context(part, self.language, self.notes)) for part in parts.values()]
            for same in zip(*made, strict=True):
                yield stacked(self.head(entry), dict(zip(parts, same, strict=True)))
