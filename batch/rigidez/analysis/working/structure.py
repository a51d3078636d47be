"""The working of a structure of members, from its numbering to its end forces."""

from collections.abc import Callable
from functools import cached_property

from rigidez.analysis.condensation import Condensation
from rigidez.analysis.results import Results
from rigidez.analysis.results.geometry import Dof
from rigidez.analysis.solution import Solution
from rigidez.analysis.working.condensation import CondensationSteps, condensation_steps
from rigidez.analysis.working.forces import LoadTerms, Recovery, load_terms, recovery
from rigidez.analysis.working.members import MemberWorking
from rigidez.analysis.working.numbering import Numbering, numbering
from rigidez.analysis.working.routes.elastic_curve import ElasticCurves, elastic_curves
from rigidez.analysis.working.routes.equations import Equations, structure_equations
from rigidez.analysis.working.routes.unit_load import UnitLoad, unit_load
from rigidez.analysis.working.routes.unknowns import Unknowns, unknowns
from rigidez.arrays import Floats, Ints, Sparse


def working_of(results: Results) -> "Working":
    """Raises TypeError for a building, whose frames each have their own."""
    assert isinstance(results.working, Working)
    return results.working


class Working:
    """Its arrays have a last axis that runs over the load cases that were solved.

    `by_name` is the procedure's way from such an array to one over all of `results.names`.
    """

    def __init__(
        self,
        results: Results,
        solution: Solution,
        by_name: Callable[[Floats], Floats],
        condensations: tuple[Condensation | None, Condensation | None],
    ) -> None:
        self._results, self._solution, self._by_name, self._condensations = results, solution, by_name, condensations
        self._system = system = solution.system
        constraints = system.constraints
        self.members = MemberWorking(system.members)
        self.springs = len(system.springs)  # how many supports' springs there are
        self.constraints = len(constraints.scale)  # and constraints other than supports
        self.dependent = len(constraints.dependent)  # displacements that those eliminate
        self.redundant = len(constraints.redundant)  # constraints that others already imply
        self.indeterminacy = system.static_indeterminacy
        self.lever: Floats = system.dofs.lever[constraints.free]  # makes each q a length, and each Q a force
        self.u0: Floats = solution.loading.u0  # imposed on every displacement
        self.lifts: Floats = solution.loading.lifts  # and on the foot of each spring
        self.P: Floats = solution.P  # (members, basic, cases)

    # Numbering and assembly

    @cached_property
    def numbering(self) -> Numbering:
        return numbering(self._system)

    def label(self, dof: int) -> Dof:
        """Of any displacement, free or not."""
        return self._system.dofs.label(dof)

    def restrained_blocks(self) -> tuple[Sparse, Sparse]:
        """K_fr and K_rr."""
        return self._system.restrained_blocks()

    def whole_stiffness(self) -> Sparse:
        """K in all the numbered displacements, free and restrained."""
        return self._system.stiffness(self.numbering.terms)

    # Loads and forces

    @cached_property
    def load_terms(self) -> LoadTerms:
        return load_terms(self._solution, self.members.fixed_end_actions[0])

    @property
    def p(self) -> Floats:
        """The basic deformations, shaped like P."""
        return (self._system.A @ self._solution.u)[: self._system.member_rows].reshape(self.P.shape)

    def recovery(self, members: Ints, case: int) -> Recovery:
        return recovery(self._solution, members, case)

    # Condensation

    @cached_property
    def condensation(self) -> CondensationSteps | None:
        """To the user's coordinates."""
        return self._steps(self._condensations[0])

    @cached_property
    def floor_condensation(self) -> CondensationSteps | None:
        """To KL or KE."""
        return self._steps(self._condensations[1])

    def _steps(self, found: Condensation | None) -> CondensationSteps | None:
        return condensation_steps(found, self._solution, self._results.states.scales["length"]) if found else None

    # Other routes

    @cached_property
    def equations(self) -> Equations:
        return structure_equations(self._results, self.lever).of_cases(slice(self.P.shape[2]))

    @cached_property
    def unknowns(self) -> Unknowns:
        return unknowns(self._solution, self._results.geometry, self.equations)

    def unit_load(self, b0: Floats | None = None) -> UnitLoad | None:
        """On the primary structure whose matrix is `b0`, or else on the real one. None where nothing moves."""
        return unit_load(self._results, self._solution, self._by_name, self.unknowns, b0)

    def elastic_curves(self, stations: Floats) -> list[ElasticCurves]:
        """For each plane in which the members bend, at these fractions of their length."""
        fixed_end = self.members.fixed_end_actions[0]
        return elastic_curves(self._solution, self._results.states, fixed_end, self.equations, stations)
