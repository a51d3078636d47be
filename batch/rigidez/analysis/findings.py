"""The problems that only an analysis can find, named by node and member."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from rigidez.analysis.members.releases import sliding
from rigidez.analysis.members.signs import N
from rigidez.analysis.results.movement import MechanismError, Movement
from rigidez.arrays import Flags, Floats, diagonal, peak, row_maxima
from rigidez.model import ModelError, Origin, Phrase, Problem, error, problems, warning
from rigidez.model.structures import DIRECTIONS, END_FORCES

if TYPE_CHECKING:
    from rigidez.analysis.system import System

_LISTED = 12  # names in one message
_NEARLY_REDUNDANT = 1e-2  # radians
SLIGHT = 1e-2  # of an idle movement's largest term: rounding may have brought in a smaller one


@contextmanager
def collected(refusals: list[ModelError]) -> Iterator[None]:
    """Keep a refusal and go on, so that independent problems are reported together."""
    try:
        yield
    except ModelError as refusal:
        refusals.append(refusal)


def listed(items: Sequence[Any]) -> list[Any]:
    return problems.listed(items, _LISTED)


def _moving(system: "System", u: Floats) -> tuple[Any, list[Any]]:
    """The row of the node that moves most, and the nodes and directions that move."""
    model, size = system.model, np.abs(system.dofs.by_node(u * system.dofs.lever))
    moves, reach = size > 1e-6 * peak(size), size.max(axis=1)
    translation = peak(size[:, model.kind.translating] * moves[:, model.kind.translating], axis=1)
    order = np.lexsort((np.arange(len(reach)), -np.round(translation / peak(reach), 6)))
    order = order[moves.any(axis=1)[order]]
    directions = np.array(model.kind.directions)
    named = [
        Phrase("analysis.node", {"name": model.nodes[n].name, "directions": directions[moves[n]].tolist()})
        for n in sorted(order[:_LISTED].tolist())
    ]
    return model.nodes[order[0]].origin, listed(named + [None] * (len(order) - len(named)))


def mechanism(
    system: "System", u: Floats, key: str = "analysis.mechanism.nodes", row: Origin | None = None, **values: Any
) -> MechanismError:
    """Told at the `row`, or else at that of the node that moves most."""
    origin, nodes = _moving(system, u)
    movement = np.zeros((len(system.model.nodes), len(DIRECTIONS)))
    movement[:, system.model.kind.dofs] = system.dofs.by_node(u)
    return MechanismError([error(key, row or origin, nodes=nodes, **values)], movement=Movement(system.model, movement))


def near_mechanism(system: "System", u: Floats, kind: str) -> Problem:
    origin, nodes = _moving(system, u)
    return warning(f"analysis.near_mechanism.{kind}", origin, nodes=nodes)


def ill_conditioned(system: "System", u: Floats) -> ModelError:
    origin, nodes = _moving(system, u)
    return ModelError([error("analysis.ill_conditioned", origin, nodes=nodes)])


def refuse_loose_members(system: "System") -> None:
    """Members that their releases leave free to slide or swing, or to spin under a torque."""
    members, model = system.members, system.model
    loose: dict[int, Problem] = {}
    for pattern, own in members.groups():
        for m in own.tolist() if sliding(pattern) else ():
            member, directions = model.members[m], [END_FORCES[c][1] for c in sliding(pattern)]
            loose[m] = error(
                "analysis.mechanism.member", member.origin, "release_start", name=member.name, axes=directions
            )
    for m, case in np.argwhere(members.primary.twisted).tolist():
        member, name = model.members[m], system.cases[case]
        loose.setdefault(
            m, error("analysis.mechanism.torque", member.origin, "release_start", name=member.name, case=name)
        )
    if loose:
        movement = Movement(model, members=tuple(model.members[m].name for m in loose))
        raise MechanismError(loose.values(), movement=movement)


def refuse_loaded_idle(system: "System", loads: Floats, doubt: Floats) -> None:
    """`loads` are the node forces left over with the structure held; `doubt` is how far off each may be."""
    dofs = system.dofs
    modes = system.constraints.idle @ dofs.turn.T
    noise = abs(modes) @ (1e-6 * np.abs(loads) + doubt)
    worked = np.abs(modes @ loads) > noise
    if worked.any():
        cases = _cases(system, worked)
        blend = worked.any(axis=1) * np.random.default_rng(0).uniform(1, 2, len(worked))
        raise mechanism(system, modes.T @ blend, "analysis.mechanism.loaded", cases=listed(cases))


def _cases(system: "System", marked: Flags) -> list[str]:
    return [system.cases[i] for i in np.flatnonzero(marked.any(axis=0))]


def refuse_held_floors(system: "System") -> None:
    """Where supports hold a rigid floor more than once over, nothing decides how they share its forces."""
    constraints, model = system.constraints, system.model
    twice = constraints.redundant[constraints.redundant < constraints.floor_rows.stop]
    if len(twice):
        floor = np.repeat(np.arange(len(model.floors)), [len(nodes) for nodes in system.dofs.floor_nodes])
        floors = [model.floors[i] for i in np.unique(floor[twice // len(system.dofs.floor_directions)])]
        raise ModelError(error("analysis.floor_held.twice", f.origin, "level", name=f.name) for f in floors)


def refuse_conflicts(system: "System", missed: Flags) -> None:
    """`missed` marks, by row and case, the constraints that the others don't let be met."""
    if missed.any():
        rows = system.constraints.self_stress(np.flatnonzero(missed.any(axis=1)))
        cases = _cases(system, missed)
        origin, names = _rigid_members(system, rows)
        raise ModelError([error("analysis.rigid_conflict", origin, "rigid", members=names, cases=listed(cases))])


def _rigid_members(system: "System", rows: Flags) -> tuple[Any, list[Any]]:
    members = [system.model.members[m] for m in np.unique(system.rigid_member[rows[system.constraints.rigid_rows]])]
    return members[0].origin, listed([member.name for member in members])


def structural_warnings(system: "System") -> Iterator[Problem]:
    constraints = system.constraints
    if len(constraints.redundant):
        origin, names = _rigid_members(system, constraints.stressed)
        yield warning("analysis.rigid_redundant", origin, "rigid", members=names)
    weak = (constraints.strength > 0) & (constraints.strength < _NEARLY_REDUNDANT)
    weak[constraints.rigid_rows] &= (system.rigid_basic == 0) & (N in system.members.components)
    if weak[constraints.rigid_rows].any():
        origin, names = _rigid_members(system, weak)
        yield warning("analysis.rigid_nearly_redundant.kinked", origin, "rigid", members=names)
    yield from _spinning(system)


def _spinning(system: "System") -> Iterator[Problem]:
    members, dofs, idle = system.members, system.dofs, system.constraints.idle
    frames = members.table.of_type("frame")
    for pattern, own in members.groups():
        if pattern.loose and frames[own].any():
            spinning = [system.model.members[m] for m in own[frames[own]]]
            names = listed([member.name for member in spinning])
            yield warning("analysis.free_rotation.member", spinning[0].origin, "release_start", members=names)
    if not idle.shape[0]:
        return
    idle = diagonal(1 / row_maxima(idle)) @ idle
    idle.data[np.abs(idle.data) < SLIGHT] = 0
    idle.eliminate_zeros()
    unexpected = np.logical_or.reduceat(~members.table.fully_hinged[idle.indices // dofs.per_node], idle.indptr[:-1])
    if unexpected.any():
        blend = unexpected * np.random.default_rng(0).uniform(1, 2, len(unexpected))
        origin, nodes = _moving(system, dofs.turn @ (idle.T @ blend))
        yield warning("analysis.free_rotation.nodes", origin, nodes=nodes)
