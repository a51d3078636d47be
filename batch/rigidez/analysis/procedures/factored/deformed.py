"""The results of second order, and their checks in the deformed position."""

from functools import cached_property

import numpy as np

from rigidez.analysis.checks import check_structure
from rigidez.analysis.condensation import Condensation
from rigidez.analysis.members.along import Diagrams
from rigidez.analysis.members.bowing import undeformed
from rigidez.analysis.members.forms import straightened
from rigidez.analysis.members.interior import WEIGHTS, at_gauss, slopes_at_gauss
from rigidez.analysis.members.signs import MIDDLE, PLANES, N
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.procedures.factored.second_order import Deformed
from rigidez.analysis.procedures.linear.structure import StructureResults
from rigidez.analysis.procedures.linear.superposition import SuperposedStates
from rigidez.analysis.results.checks import Balance
from rigidez.analysis.results.states import States
from rigidez.analysis.working import Working
from rigidez.arrays import Floats
from rigidez.model import Model, Problem


class DeformedResults(StructureResults):
    """In their working, the members' loads include those that stand for N v′."""

    def __init__(
        self,
        model: Model,
        found: Deformed,
        condensations: tuple[Condensation | None, Condensation | None],
        warnings: tuple[Problem, ...],
    ) -> None:
        super().__init__(model, found.as_loaded, *condensations, warnings)
        self._tilted, self.second_order = StructureResults(model, found.solution, *condensations), found.described()
        self._states = _DeformedStates(found, self._tilted.states, self._solution.system.members)

    @cached_property
    def working(self) -> Working:
        return self._tilted.working

    @cached_property
    def balance(self) -> Balance:
        members, batches = self._solution.system.members, self.states.batches(len(self.names))
        parts = [_second_order_terms(members, self.states.diagrams(batch)) for batch in batches]
        strain = {name: np.concatenate([part[1][name] for part in parts]) for name in parts[0][1]}
        return check_structure(self._solution, self.states, np.hstack([part[0] for part in parts]), strain)


class _DeformedStates(SuperposedStates):
    """The `tilted` states are under the loads that stand for N v′ too, and the `members` under their real ones."""

    def __init__(self, found: Deformed, tilted: States, members: Members) -> None:
        super().__init__(found.solution, np.eye(members.loads.columns))
        self._tilted, self._members, self._tilts = tilted, members, found.tilts

    def diagrams(self, columns: slice) -> Diagrams:
        tilts = {c: tilt[:, :, columns] for c, tilt in self._tilts.items()}
        return undeformed(
            self._tilted.diagrams(columns), self._members.loads.combined(self._factors[:, columns]), tilts
        )


def _second_order_terms(members: Members, curves: Diagrams) -> tuple[Floats, dict[str, Floats]]:
    """From the finished diagrams: the resultant of the couples ∫ N v′ dx; and the energy ½ ∫ N v′² dx, with what the
    shear across the deformed member, V + N v′, stores beyond V.
    """
    pieces, table, compliance, columns = members.pieces, members.table, members.compliance, curves.loads.columns
    force = at_gauss(straightened(members, curves.forces[N].coefficients))
    weights, bends = (WEIGHTS * pieces.length[:, None])[:, :, None], table.of_type("frame")[pieces.member, None, None]
    couples, strain = np.zeros((6, columns)), {name: np.zeros(columns) for name in ("shear", "springs", "geometric")}
    for plane in (plane for plane in PLANES if plane.moment in members.components):
        moved, V = curves.displacements[plane.shear], at_gauss(curves.forces[plane.shear].coefficients)
        chord = (moved.leaving[pieces.first[1:] - 1] - moved.entering[pieces.first[:-1]]) / table.length[:, None]
        slope = np.where(bends, slopes_at_gauss(moved.coefficients, pieces.length), chord[pieces.member, None])
        tilt = force * slope
        couples[3:] -= plane.sense * table.axes[pieces.member, plane.moment - 3].T @ (weights * tilt).sum(axis=1)
        shear = weights * at_gauss(compliance.along[plane.shear])[:, :, None]
        strain["geometric"] += (weights * tilt * slope).sum(axis=(0, 1)) / 2
        strain["shear"] += (shear * tilt * (V + tilt / 2)).sum(axis=(0, 1))
        middle = compliance.sites[:, MIDDLE]  # of an isolator
        at_middle = tilt[middle, 0] * (curves.forces[plane.shear].entering[middle] + tilt[middle, 0] / 2)
        strain["springs"] += compliance.joints[:, MIDDLE, plane.shear] @ at_middle
    return couples, strain
