"""Linear buckling: the factors λ on a combination's first-order N at which (K + λ Kg) φ = 0."""

from collections.abc import Sequence
from dataclasses import replace
from operator import itemgetter
from typing import Any, Protocol

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.eigenmodes import Eigenmodes, Held, lowest_modes
from rigidez.analysis.members.forms import Thrust, thrusts
from rigidez.analysis.members.interior import WEIGHTS, Interior, at_gauss, slopes_at_gauss
from rigidez.analysis.members.pieces import mean
from rigidez.analysis.members.signs import PLANES
from rigidez.analysis.results.movement import MechanismError, Movement
from rigidez.analysis.results.stability import Buckling, Stiffened
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution
from rigidez.analysis.solvers.eigen import Unverified
from rigidez.analysis.system import System
from rigidez.arrays import Floats, Sparse, peak
from rigidez.model import Model, ModelError, Origin, Phrase, Problem, error, warning

_LARGEST = 1e12  # a greater factor is round-off
_NO_FORCE = 1e-9  # of a combination's forces
_STILL = 0.2  # of a mode's largest translation: with nodes that move less, it lies within the members
TOLD = 12  # combinations


class State(Protocol):
    """A combination's one-way state."""

    def held(self) -> Held: ...

    def moved(self, change: Floats) -> "State | None": ...


def compressions(solution: Solution, factors: Floats) -> Floats:
    """−N without its round-off, as a polynomial with a column for each of `factors`."""
    members = solution.system.members
    found = thrusts(members.under(members.loads.combined(factors)), solution.end_forces @ factors)
    return np.where(np.abs(found) > _NO_FORCE * (scales(solution)["force"] @ np.abs(factors)), found, 0.0)


def find_buckling(
    solution: Solution, states: Sequence[State] | None = None
) -> tuple[dict[str, Buckling], list[Problem]]:
    """Of each combination, which was solved or else is a sum of what was; with the warnings, the worst first."""
    system, model, found, low = solution.system, solution.system.model, {}, []
    combined = {c.name: c.factors for c in model.signed_combinations} or {case: {} for case in model.case_names}
    columns = [{name: 1.0} if name in system.cases else factors for name, factors in combined.items()]
    compression = compressions(solution, np.array([[c.get(case, 0.0) for c in columns] for case in system.cases]))
    interior = None
    for column, name in enumerate(combined):
        thrust, state = Thrust(system.members, compression[:, :, column]), states[column] if states else None
        refuse_loose_zones(system, thrust, name)
        held = state.held() if state else Held.of(solution.solver)
        try:
            own = _lowest(held, thrust, model.project.buckling_modes or 1, interior)
            caught = _caught(state, thrust, own)
        except Unverified:
            raise ModelError([error("analysis.buckling_unverified", _origin(model, name), case=name)]) from None
        interior, found[name] = own.interior, _described(system, own, thrust)
        if _factor(own) < 1:
            low.append((_factor(caught), _low(system, name, thrust, own, caught)))
    return found, [problem for _, problem in sorted(low, key=itemgetter(0))]


def _lowest(held: Held, thrust: Thrust, count: int, interior: Interior | None = None) -> Eigenmodes:
    found = lowest_modes(held, count, thrust, interior=interior, largest=_LARGEST)
    sizes = np.array([found.modes.largest_translation(i)[0] for i in range(len(found.modes))])
    return replace(found, modes=found.modes.combined(np.diag(1 / sizes)), gaps=found.gaps / sizes)


def _factor(found: Eigenmodes) -> float:
    return float(found.modes.values.min(initial=np.inf))


def _caught(state: State | None, thrust: Thrust, found: Eigenmodes) -> Eigenmodes:
    """A state with a factor below 1 can't last: it follows its mode until a slack brace catches it, and so on. These
    are the modes where that ends, whichever way is the worse.
    """
    ends = []
    for sense in (1, -1):
        own, reached = found, state
        while reached and _factor(own) < 1 and (reached := reached.moved(sense * own.gaps[:, 0])):
            own = _lowest(reached.held(), thrust, 1, own.interior)
        ends.append(own)
    return min(ends, key=_factor)


def _described(system: System, found: Eigenmodes, thrust: Thrust) -> Buckling:
    members, modes, interior = thrust.members, found.modes, found.interior
    planes, pieces = [plane for plane in PLANES if plane.moment in members.components], modes.pieces
    weights = thrust.at_gauss(interior) * WEIGHTS * pieces.length[:, None]
    slopes = (slopes_at_gauss(modes.along[plane.shear], pieces.length) for plane in planes)
    work = np.maximum([pieces.total(np.einsum("pg,pgm->pm", weights, slope**2)) for slope in slopes], 0.0)

    def greatest(polynomial: Floats) -> Floats:
        values = np.vstack([polynomial[0], at_gauss(polynomial).T, polynomial.sum(axis=0)]).max(axis=0)
        return np.maximum.reduceat(np.maximum(values, 0.0), members.pieces.first[:-1])

    softest = np.array([greatest(members.compliance.along[plane.moment]) for plane in planes])
    rigidities = 1 / np.where((softest > 0) & members.table.of_type("frame"), softest, np.nan)

    def critical() -> Stiffened:
        factor = float(modes.values[0])
        return stiffened(system, factor * thrust.compression, thrust.form(interior).condensed(-factor)[0])

    return Buckling(modes, greatest(thrust.compression), rigidities, work / work.sum(axis=(0, 1)), critical)


def stiffened(system: System, compression: Floats, kg: Sparse) -> Stiffened:
    """From −N on the members' own pieces, and every member's kg along a diagonal."""
    members, terms, to_ends = system.members, kg.tocoo(), system.T23 @ system.C
    pieces, size = members.pieces, 2 * len(members.components)
    blocks = np.zeros((len(members), size, size))
    blocks[terms.row // size, terms.row % size, terms.col % size] = terms.data
    ends, starts = np.array([compression[0], compression.sum(axis=0)]), pieces.first[:-1]
    spread = np.maximum.reduceat(ends.max(axis=0), starts) - np.minimum.reduceat(ends.min(axis=0), starts)
    N = -pieces.total(mean(compression) * pieces.length) / members.table.length
    return Stiffened(N, spread, blocks, system.K + to_ends.T.tocsr() @ kg @ to_ends)


# Refusals


def _origin(model: Model, name: str) -> Origin | None:
    """The row of a combination or a case; or else, as a case needs none, that of its first load."""
    loads: tuple[Any, ...] = (
        *model.node_loads,
        *model.member_loads,
        *model.area_loads,
        *model.floor_loads,
        *model.settlements,
    )
    named: tuple[Any, ...] = (*model.signed_combinations, *model.cases)
    rows = [row for row in named if row.name == name]
    return next((row.origin for row in rows or (load for load in loads if load.case == name)), None)


def _cause(system: System, found: Eigenmodes, thrust: Thrust) -> Phrase:
    """The member whose compression does most work in the first mode: the first of equals."""
    own, model = _described(system, found, thrust), system.model
    shares = own.shares[:, :, 0].T
    m, plane = np.unravel_index((shares >= 0.999 * shares.max()).argmax(), shares.shape)
    force = own.compression[m]
    values = {"name": model.members[m].name, "force": f"{force:.0f}" if force >= 1e3 else f"{force:.4g}"}
    values |= {"unit": model.project.force_unit, "axis": "zy"[plane]}
    if peak(own.modes.displacements[0][:, ~np.array(model.kind.turning)]) < _STILL and own.rigidities[plane, m] > 0:
        return Phrase("analysis.buckling_cause.bows", values)
    moving = model.members[own.modes.largest_translation(0)[1]].name
    return Phrase(
        "analysis.buckling_cause." + ("sways" if moving == values["name"] else "pushes"), values | {"moving": moving}
    )


def _low(system: System, name: str, thrust: Thrust, found: Eigenmodes, caught: Eigenmodes) -> Problem:
    origin, factor, braced = _origin(system.model, name), _factor(found), _factor(caught)
    if braced >= 1:
        return warning("analysis.buckles_until_caught", origin, case=name, factor=factor, braced=braced)
    key = "analysis.low_buckling_factor." + ("slack" if braced > 1.01 * factor else "plain")
    return warning(key, origin, case=name, factor=factor, braced=braced, cause=_cause(system, caught, thrust))


def buckled(state: State, thrust: Thrust, name: str, first_order: bool, moved: Floats) -> MechanismError:
    """The refusal of a combination with no stable state, under the `thrust` that it had reached. Where that has no
    buckling mode, the displacements `moved` are drawn.
    """
    held = state.held()
    system, model = held.solver.system, held.solver.system.model
    try:
        found = _caught(state, thrust, _lowest(held, thrust, 1))
    except Unverified:
        found = None
    if not (found and found.modes):
        return _falling(system, moved, name, "unsettled")
    key = "analysis.buckled." + ("past" if first_order and _factor(found) < 1.001 else "grows")
    problem = error(key, _origin(model, name), case=name, factor=_factor(found), cause=_cause(system, found, thrust))
    return MechanismError([problem], movement=Movement(model, buckled=found.modes, case=name))


def _falling(system: System, u: Floats, name: str, key: str = "falls") -> MechanismError:
    """The refusal of a combination whose compression drives the movement u."""
    refusal = findings.mechanism(system, u, f"analysis.buckled.{key}", _origin(system.model, name), case=name)
    refusal.movement = replace(refusal.movement, case=name)
    return refusal


def together(refusals: Sequence[MechanismError]) -> MechanismError:
    """With the movement of the first."""
    return MechanismError([refusal.problems[0] for refusal in refusals], movement=refusals[0].movement)


def refuse_loose_zones(system: System, thrust: Thrust, name: str) -> None:
    """A node where every member is hinged has its rotation set to zero. But with rigid zones between the node and the
    hinges, that rotation puts a kink in the members, which the least compression drives on.
    """
    members, table = system.members, system.members.table
    zoned = (table.span < table.length) & table.of_type("frame")
    if not (system.constraints.idle.shape[0] and zoned.any()):
        return
    interior, idle = Interior(members, members.pieces, axial=False), system.dofs.turn @ system.constraints.idle.T
    ends, own = system.T23 @ idle, np.arange(interior.ends)
    work = (ends * (thrust.form(interior).matrix()[own][:, own] @ ends)).sum(axis=0)
    force = np.maximum.reduceat(np.abs(thrust.compression).sum(axis=0), members.pieces.first[:-1])
    size = np.repeat(force * table.length, 2 * len(members.components)) @ ends.power(2)
    if (driven := work > 1e-4 * size).any():
        raise _falling(system, idle @ driven.astype(float), name)
