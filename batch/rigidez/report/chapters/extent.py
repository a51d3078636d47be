"""Which cases and combinations a report prints one by one. What gives way in a large job is repetition."""

from functools import cached_property

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.governing import Governing, governing
from rigidez.arrays import Ints
from rigidez.report.chapters.caps import CAPS

_SMALL = 40.0  # pages, for every case and combination at length
_GOVERNING = {"summary": 3, "standard": 6}  # combinations
_WEIGHT = ("moment", "displacement", "axial_force", "reaction")
_FEW_ROWS = 500  # of end forces: within this, `standard` tabulates all the other combinations too


class Extent:
    def __init__(self, results: Results, detail: str) -> None:
        self.results, self.model, self.detail, self.caps = results, results.model, detail, CAPS[detail]
        building = results.building
        models = [p.layout.model for p in building.frames if p.layout.model] if building else [self.model]
        self.members = sum(len(model.members) for model in models)
        components = len(self.model.kind.components) if self.model.kind.nodes_turn else 2
        rows = len(self.model.floors) * (1 + 2 * len(self.model.frames))
        pages = 0.8 * len(models) + self.members * components / 30 + rows / 60  # of one case
        self.small = bool(pages * results.loaded.sum() <= _SMALL)
        self.at_length = self.small or detail == "full"  # every case and combination, with all its diagrams and tables

    @cached_property
    def governing(self) -> dict[str, dict[str, Governing]]:
        return {group: governing(self.results, group) for group in self.results.groups}

    @cached_property
    def decisive(self) -> list[int]:
        """The cases or combinations that exceed a limit or give a governing result, the weightiest first."""
        exceeded = [row.case for row in sorted(self.results.limits, key=lambda row: -row.ratio) if row.exceeded]
        found = [own[kind] for kind in _WEIGHT for own in self.governing.values() if kind in own]
        names = [*exceeded[:1], *(result.case for result in found if result.value)]
        return [self.results.place[name] for name in dict.fromkeys(names)]

    @property
    def decisive_states(self) -> list[int]:
        """The same, with each ranged combination's signed part in its place."""
        parts = (*range(len(self.results.names)), *self.results.ranged.bases)
        return [part for column in self.decisive if (part := parts[column]) is not None]

    def load_cases(self, most: int) -> Ints:
        """Among the model's: all; or the `most`, and first those in the decisive combinations."""
        names, combinations = self.model.case_names, {c.name: c.factors for c in self.model.expanded_combinations}
        if self.at_length:
            return np.arange(min(len(names), self.caps.cases(self.members)))
        decisive = (self.results.labels[column] for column in self.decisive)
        needed = [case for name in decisive for case, factor in combinations.get(name, {name: 1}).items() if factor]
        ranked = dict.fromkeys([*(names.index(case) for case in needed if case in names), *range(len(names))])
        return np.sort(list(ranked)[:most])

    @cached_property
    def cases(self) -> Ints:
        """Those whose working is printed: the `load_cases`; or, where combinations were solved, all or the decisive."""
        solved = self.results.solved
        if solved == self.model.state_names:
            return self.load_cases(self.caps.sampled_cases)
        if self.at_length:
            return np.arange(min(len(solved), self.caps.cases(self.members)))
        decisive = [column for column in self.decisive_states if column < len(solved)]
        return np.sort(decisive[: _GOVERNING[self.detail]] or [0])

    @cached_property
    def drawn(self) -> Ints:
        """The cases and combinations whose results are printed with their drawings."""
        count = len(self.results.names)
        if self.at_length:
            return np.arange(min(count, self.caps.cases(self.members)))
        decisive = np.array([c for c in self.decisive[: _GOVERNING[self.detail]] if c < count], dtype=np.intp)
        return np.sort(decisive) if self.detail == "summary" else np.union1d(decisive, self.cases)

    @cached_property
    def ranged(self) -> list[int]:
        """The ranges that are printed one by one: all; or else those that govern and, at `standard`, the cases."""
        first, count = len(self.results.names), len(self.results.ranges)
        if self.at_length:
            return list(range(first, first + min(count, self.caps.cases(self.members))))
        cases = range(first, first + len(self.model.ranged_cases) * (self.detail != "summary"))
        return sorted({*cases, *(column for column in self.decisive[: _GOVERNING[self.detail]] if column >= first)})

    @cached_property
    def printed(self) -> Ints:
        """Those, and any whose results are only tabulated."""
        count = len(self.results.names)
        few = self.detail == "standard" and count <= 24 and 2 * self.members * (count - len(self.drawn)) <= _FEW_ROWS
        return np.arange(count) if few else self.drawn
