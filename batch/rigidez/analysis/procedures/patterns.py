"""Patterned cases. Each part is solved as a load case, a block of them at a time, on the statics' own factorization."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rigidez.analysis.members.loads import SpanLoads, load_rows, span_loads
from rigidez.analysis.members.pieces import add, cut
from rigidez.analysis.procedures.factored.loads import sway_loads
from rigidez.analysis.procedures.linear.structure import StructureResults
from rigidez.analysis.procedures.ranges import CaseTerm
from rigidez.analysis.results import Results
from rigidez.analysis.results.patterns import Parts, Patterned, Patterns
from rigidez.analysis.results.states import States
from rigidez.analysis.results.terms import Spread
from rigidez.analysis.solution import loading_of, solve
from rigidez.arrays import Floats, Ints, positions
from rigidez.model import Case, ModelError, error
from rigidez.model.patterns import Part

_BLOCK = 50_000  # pieces × parts
_KEPT = 4  # blocks of a term; any others are solved again whenever they are needed

_Sway = tuple[float, float]
_Loads = tuple[SpanLoads, Floats, Floats]  # on the members; on the nodes and floors; and the settlements


def add_patterns(results: Results) -> list[CaseTerm]:
    """Gives the results their `patterns`. A case has a term for each sway that it acts with."""
    assert isinstance(results, StructureResults)
    model, solver, terms, found = results.model, _Solver(results), [], []
    for case in (case for case in model.cases if case.pattern):
        if not model.parts[case.name]:
            terms.append(CaseTerm(case.name, Spread(results, np.zeros((len(results.names),) * 2))))
            continue
        sways = ((c.sway_x, c.sway_y) for c in model.expanded_combinations if c.factors.get(case.name))
        for sway in dict.fromkeys([(0.0, 0.0), *sways]):
            found.append(Patterned(case.name, sway, solver.term(case, sway)))
            terms.append(CaseTerm(case.name, found[-1].term, sway=sway))
    results.patterns = Patterns(found, solver.placed) if found else None
    return terms


class _Block(StructureResults):
    combines = False


class _Solver:
    def __init__(self, results: StructureResults) -> None:
        self.model, self._solver, self._to_floors = results.model, results._solution.solver, results._to_floors
        members = self._solver.system.members
        loads = [load for parts in self.model.parts.values() for part in parts for load in part.member_loads]
        (member, x), known = load_rows(members.table, loads).cuts(), members.pieces
        self._system = self._solver.system.under((), members.loads)
        self._system.members = members.divided(
            cut(members.table.length, np.r_[member, known.member], np.r_[x, known.start])
        )

    def term(self, case: Case, sway: _Sway) -> Parts[Results]:
        parts, step = self.model.parts[case.name], max(1, _BLOCK // max(len(self._system.members.pieces), 1))
        blocks = [partial(self._block, case, parts[start : start + step], sway) for start in range(0, len(parts), step)]
        try:
            kept = [block() for block in blocks[:_KEPT]]

            def solved() -> Iterator[Results]:
                yield from kept
                yield from (block() for block in blocks[_KEPT:])

            scales = [block.states.scales for block in solved()]
        except ModelError as refusal:
            raise ModelError([error("patterns.unsolved", case.origin, "pattern"), *refusal.problems]) from None
        return Parts(solved, {name: float(sum(own[name].sum() for own in scales)) for name in scales[0]})

    def _block(self, case: Case, parts: Sequence[Part], sway: _Sway) -> Results:
        loads = self._loads(case, parts, np.arange(len(parts)), len(parts))
        return self._solved([f"{case.name}: {part.name}" for part in parts], loads, sway)

    def placed(self, acting: dict[str, tuple[float, list[int]]], sway: _Sway) -> States:
        """One ordinary load case: for each patterned case, these of its parts times a factor."""
        on_members: list[dict[int, Floats]] = [{}, {}, {}]
        applied, settlements = np.zeros((2, len(self._system.dofs), 1))
        for case in (case for case in self.model.cases if case.name in acting):
            factor, chosen = acting[case.name]
            parts = [self.model.parts[case.name][i] for i in chosen]
            spans, on_nodes, settled = self._loads(case, parts, np.zeros(len(parts), dtype=np.intp), 1)
            applied, settlements = applied + factor * on_nodes, settlements + factor * settled
            for total, own in zip(on_members, (spans.line, spans.point, spans.strain), strict=True):
                total |= {c: add(factor * values, total.get(c, values[:0])) for c, values in own.items()}
        return self._solved([""], (SpanLoads(1, *on_members), applied, settlements), sway).states

    def _loads(self, case: Case, parts: Sequence[Part], columns: Ints, count: int) -> _Loads:
        """Each part goes to one of `count` columns."""
        members, dofs, kind = self._system.members, self._system.dofs, self.model.kind
        weights, (applied, settlements) = np.zeros((len(members), count)), np.zeros((2, len(dofs), count))
        on_floors = np.zeros((3, len(self.model.floors), count))
        floors, nodes = positions(floor.name for floor in self.model.floors), self.model.node_index
        for part, column in zip(parts, columns.tolist(), strict=True):
            weights[part.members, column] = case.self_weight
            for total, own in ((applied, part.node_loads), (settlements, part.settlements)):
                for row in own:
                    total[dofs.at(nodes[row.node]), column] += np.take(row.values, kind.dofs)
            for load in part.floor_loads:
                on_floors[:, floors[load.floor], column] += load.FX, load.FY, load.MZ
        applied[dofs.of_nodes :] = on_floors[: len(dofs.floor_directions)].reshape(-1, count)
        rows = load_rows(members.table, [load for part in parts for load in part.member_loads])
        rows = replace(rows, case=np.repeat(columns, [len(part.member_loads) for part in parts]))
        return span_loads(members.table, members.pieces, members.profile, rows, weights), applied, settlements

    def _solved(self, names: list[str], loads: _Loads, sway: _Sway) -> Results:
        spans, applied, settlements = loads
        spans = sway_loads(self._system, applied, spans, np.outer([*sway, 0.0], np.ones(len(names))))
        system = self._system.under(tuple(names), spans)
        solution = solve(system, self._solver, loading_of(system, applied, settlements))
        return _Block(self.model, solution, to_floors=self._to_floors)
