"""The largest displacement by a unit load, whose forces P₁ need only be in equilibrium:

δ = Σ P₁ (f P + p₀)  +  the unit load's work on u₀  +  ∫ (M₁ κ + V₁ γ) dx over the member that it stands on
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from rigidez.analysis.members.pieces import evaluate
from rigidez.analysis.members.signs import MIDDLE, PLANES, Plane
from rigidez.analysis.results import Results
from rigidez.analysis.results.governing import Governing, governing
from rigidez.analysis.results.states import States
from rigidez.analysis.solution import Solution
from rigidez.analysis.system import System
from rigidez.analysis.working.routes.equations import relative, structure_equations
from rigidez.analysis.working.routes.unknowns import Unknowns
from rigidez.arrays import Floats

_PLANES = dict(zip(("dy", "dz"), PLANES, strict=True))


@dataclass(frozen=True)
class LoadedSpan:
    """The flexible span that the unit load stands on, cut where a diagram breaks.

    The arrays of shape (stretches, 3) hold the values at each stretch's start, middle and end.
    """

    x: Floats
    moment: Floats  # M₁, with the span simply supported
    curvature: Floats
    shear: Floats  # V₁
    shear_strain: Floats
    integrals: Floats  # (stretches)


@dataclass(frozen=True)
class UnitLoad:
    target: Governing  # with the main answer as its value
    Q: Floats  # the unit load, as generalized loads
    unit: Floats  # P₁
    P: Floats
    elastic: Floats  # f P
    p0: Floats
    imposed: float
    span: LoadedSpan | None
    scale: float

    @property
    def own(self) -> float:
        return float(self.span.integrals.sum()) if self.span else 0.0

    @property
    def terms(self) -> Floats:
        return self.unit * (self.elastic + self.p0)

    @property
    def total(self) -> float:
        return float(self.terms.sum()) + self.imposed + self.own

    @property
    def difference(self) -> float:
        return relative(np.array([self.total - self.target.value]), np.array([self.target.value]), np.array(self.scale))


def unit_load(
    results: Results, solution: Solution, by_name: Callable[[Floats], Floats], unknowns: Unknowns, b0: Floats | None
) -> UnitLoad | None:
    target = _target(results)
    if target is None:
        return None
    system, column = solution.system, results.column(target.case)
    at_nodes, span = np.zeros(len(system.dofs)), None
    if target.place == "node":
        place = system.dofs.at(results.model.node_index[target.where])
        at_nodes[place][results.model.kind.directions.index(target.component)] = 1
    else:
        m, x, plane = results.model.member_index[target.where], target.at or 0.0, _PLANES[target.component]
        at_nodes, span = _to_nodes(system, m, x, plane), _loaded_span(system, results.states, column, m, x, plane)
    Q = system.C.T @ at_nodes
    if b0 is not None:
        unit = b0 @ Q
    else:
        nothing = np.zeros((system.A.shape[0], 1))
        u, _ = solution.solver.balance(at_nodes[:, None], 0 * at_nodes[:, None], nothing)
        unit = unknowns.k @ (unknowns.A @ (system.dofs.turn.T @ u)[system.constraints.free, 0])
    P, p0, imposed = (by_name(part)[..., column] for part in (unknowns.P, unknowns.p0, at_nodes @ solution.loading.u0))
    scale = max(abs(target.value), float(structure_equations(results, unknowns.equations.lever).length[column]))
    return UnitLoad(target, Q, unit, P, unknowns.f @ P, p0, float(imposed), span, scale)


def _target(results: Results) -> Governing | None:
    """The governing displacement; or the nodes' largest, where that is a range's or its member can slip sideways."""
    found = governing(results).get("displacement")
    if found and found.case in results.ranges:
        found = _largest_at_nodes(results, found)
    elif found and found.place == "member":
        table = results.geometry.members
        joints = table.joints[table.make[results.model.member_index[found.where]]]
        if joints[:, _PLANES[found.component].shear].any() or joints[MIDDLE].any():
            found = _largest_at_nodes(results, found)
    return found if found and found.value else None


def _largest_at_nodes(results: Results, like: Governing) -> Governing:
    model, columns = results.model, np.arange(len(results.names)) if results.ranges else results.enveloped[""]
    moved = results.states.displacements[columns][:, :, model.kind.translating]
    column, node, direction = np.unravel_index(np.abs(moved).argmax(), moved.shape)
    return replace(
        like,
        value=float(moved[column, node, direction]),
        component=model.kind.directions[direction],
        where=model.nodes[int(node)].name,
        place="node",
        case=results.names[columns[column]],
        at=None,
    )


def _to_nodes(system: System, m: int, x: float, plane: Plane) -> Floats:
    """What a unit load across member m puts on its nodes, with the span between its faces simply supported."""
    components, (start, end) = system.members.components, system.members.table.faces[m]
    to_end = float(np.clip((x - start) / (end - start), 0, 1))
    arms = np.array([min(x, start), max(x, end) - system.members.table.length[m]])
    local = np.zeros((2, len(components)))
    local[:, components.index(plane.shear)] = shares = np.array([1 - to_end, to_end])
    local[:, components.index(plane.moment)] = plane.sense * shares * arms
    return local.ravel() @ system.T23[m * local.size : (m + 1) * local.size]


def _loaded_span(system: System, states: States, column: int, m: int, x: float, plane: Plane) -> LoadedSpan | None:
    """The integrals are by Gauss's rule, which is exact for each piece's polynomials."""
    members = system.members
    pieces, (start, end) = members.pieces, members.table.faces[m]
    if not start < x < end:
        return None
    cuts = np.unique(np.clip([*pieces.start[pieces.first[m] : pieces.first[m + 1]], x, end], start, end))
    real = np.diff(cuts) > 1e-12 * end
    first, length = cuts[:-1][real, None], np.diff(cuts)[real, None]
    points, weights = np.polynomial.legendre.leggauss(members.compliance.along.shape[1] + 5)
    at = first + length * (np.concatenate([[-1, 0, 1], points]) + 1) / 2
    piece, before = pieces.locate(np.full(len(at), m), at[:, 1])[:, None], at[:, 1:2] < x
    t, curves = (at - pieces.start[piece]) / pieces.length[piece], states.diagrams(slice(column, column + 1))

    def strain(c: int) -> Floats:
        force = evaluate(curves.forces[c].coefficients[:, piece, 0], t)
        initial = evaluate(curves.loads.strain[c][:, piece, 0], t) if c in curves.loads.strain else 0.0
        return evaluate(members.compliance.along[c][:, piece], t) * force + initial

    shear = np.broadcast_to(np.where(before, x - end, x - start) / (end - start), at.shape)
    moment, curvature, slip = shear * (at - np.where(before, start, end)), strain(plane.moment), strain(plane.shear)
    integrals = ((moment * curvature + shear * slip) * length / 2)[:, 3:] @ weights
    return LoadedSpan(at[:, :3], moment[:, :3], curvature[:, :3], shear[:, :3], slip[:, :3], integrals)
