"""Linear buckling: the factors λ on a combination's first-order N at which (K + λ Kg) φ = 0."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.eigenmodes import Eigenmodes, Held, lowest_modes
from rigidez.analysis.members.forms import Thrust, thrusts
from rigidez.analysis.members.interior import WEIGHTS, Interior, at_gauss, slopes_at_gauss
from rigidez.analysis.members.pieces import mean
from rigidez.analysis.members.signs import PLANES
from rigidez.analysis.results.modes import Modes
from rigidez.analysis.results.movement import MechanismError, Movement
from rigidez.analysis.results.stability import Buckling, Stiffened
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution
from rigidez.analysis.solvers.eigen import Unverified
from rigidez.analysis.system import System
from rigidez.arrays import Floats, Sparse
from rigidez.model import Model, ModelError, Origin, Problem, error, warning

_LARGEST = 1e12  # a greater factor is round-off
_NO_FORCE = 1e-9  # of a combination's forces
TOLD = 12  # combinations


def compressions(solution: Solution, factors: Floats) -> Floats:
    """−N without its round-off, as a polynomial with a column for each of `factors`."""
    members = solution.system.members
    found = thrusts(members.under(members.loads.combined(factors)), solution.end_forces @ factors)
    return np.where(np.abs(found) > _NO_FORCE * (scales(solution)["force"] @ np.abs(factors)), found, 0.0)


def find_buckling(solution: Solution, held: Iterator[Held] | None = None) -> tuple[dict[str, Buckling], list[Problem]]:
    """Of each combination, which was solved or else is a sum of what was; with the warnings.

    `held` has each one's structure, where a one-way state makes it another than the solution's.
    """
    system, model, found = solution.system, solution.system.model, {}
    combined = {c.name: c.factors for c in model.signed_combinations} or {case: {} for case in model.case_names}
    columns = [{name: 1.0} if name in system.cases else factors for name, factors in combined.items()]
    compression = compressions(solution, np.array([[c.get(case, 0.0) for c in columns] for case in system.cases]))
    interior, two_way, opened = None, Held.of(solution.solver), set()
    for column, name in enumerate(combined):
        thrust = Thrust(system.members, compression[:, :, column])
        refuse_loose_zones(system, thrust, name)
        structure = next(held) if held else two_way
        if structure.K.shape != two_way.K.shape:
            opened.add(name)
        try:
            own = _lowest(structure, thrust, model.project.buckling_modes or 1, interior)
        except Unverified:
            raise ModelError([error("analysis.buckling_unverified", _origin(model, name), case=name)]) from None
        interior, found[name] = own.interior, _described(system, own, thrust)
    low = {name: own.modes for name, own in found.items() if len(own.modes) and own.modes.values[0] < 1}
    return found, [
        warning(_low(model, name in opened), _origin(model, name), case=name, **_told(low[name]))
        for name in sorted(low, key=lambda name: low[name].values[0])
    ]


def _low(model: Model, opened: bool) -> str:
    """Where second order has found a stable state all the same, something slack or lifted has caught the movement."""
    if not opened:
        return "analysis.low_buckling_factor.plain"
    return "analysis.buckles_until_caught" if model.second_order else "analysis.low_buckling_factor.slack"


def _lowest(held: Held, thrust: Thrust, count: int, interior: Interior | None = None) -> Eigenmodes:
    found = lowest_modes(held, count, thrust, interior=interior, largest=_LARGEST)
    sizes = [found.modes.largest_translation(i)[0] for i in range(len(found.modes))]
    return replace(found, modes=found.modes.combined(np.diag(1 / np.array(sizes))))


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


def _told(modes: Modes) -> dict[str, float | str]:
    return {
        "factor": float(modes.values[0]),
        "name": modes.geometry.model.members[modes.largest_translation(0)[1]].name,
    }


def buckled(held: Held, thrust: Thrust, name: str, first_order: bool, moved: Floats) -> MechanismError:
    """The refusal of a combination with no stable state, under the `thrust` that it had reached. Where that has no
    buckling mode, the displacements `moved` are drawn.
    """
    system = held.solver.system
    model, origin = system.model, _origin(system.model, name)
    try:
        modes = _lowest(held, thrust, 1).modes
    except Unverified:
        modes = None
    if not modes:
        return _falling(system, moved, name, "unsettled")
    if first_order and modes.values[0] < 1.001:
        problem = error("analysis.buckled.past", origin, case=name, **_told(modes))
    else:
        problem = error("analysis.buckled.grows", origin, case=name, **_told(modes))
    return MechanismError([problem], movement=Movement(model, buckled=modes, case=name))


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
