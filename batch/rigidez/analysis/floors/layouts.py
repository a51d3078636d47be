"""A building's layouts: the lateral stiffness KL of a plane frame, of storey stiffnesses, or as typed."""

from dataclasses import replace

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.condensation import Condensation, Dependent, floor_coordinates
from rigidez.analysis.results.building import Layout
from rigidez.analysis.system import System
from rigidez.arrays import Floats, Ints, peak, positions
from rigidez.model import Case, Model, ModelError, error

_NO_STIFFNESS = 1e-13  # an eigenvalue of KL, scaled to a unit diagonal


def layouts(model: Model) -> tuple[dict[str, Layout], dict[str, Condensation]]:
    """Those that the frames use, and the modelled ones' condensations. All their refusals are raised together."""
    typed = {row.layout for row in model.lateral_stiffness}
    found: dict[str, Layout] = {}
    condensations: dict[str, Condensation] = {}
    refusals: list[ModelError] = []
    for name in dict.fromkeys(frame.layout for frame in model.frames):
        with findings.collected(refusals):
            if name in typed:
                found[name] = _typed(model, name)
            else:
                found[name], condensations[name] = _modelled(model, name)
    if refusals:
        refusals[0].problems = tuple(problem for refusal in refusals for problem in refusal.problems)
        raise refusals[0]
    return found, condensations


def _padded(model: Model, KL: Floats, reached: Ints) -> Floats:
    padded = np.zeros((len(model.floors), len(model.floors)))
    padded[np.ix_(reached, reached)] = KL
    return padded


def _resisted(KL: Floats, reference: Floats) -> Floats:
    """`reference` is the stiffness at each floor beside which KL is judged."""
    root = np.sqrt(np.where(reference > 0, reference, 1.0))
    stiffness, modes = np.linalg.eigh(KL / np.outer(root, root))
    if stiffness[0] > _NO_STIFFNESS:
        return np.eye(len(KL))
    return np.linalg.qr(root[:, None] * modes[:, stiffness > _NO_STIFFNESS])[0].T


def _typed(model: Model, name: str) -> Layout:
    index = positions(floor.name for floor in model.floors)
    rows = sorted((row for row in model.lateral_stiffness if row.layout == name), key=lambda row: index[row.floor])
    reached = np.array([index[row.floor] for row in rows], dtype=np.intp)
    if rows[0].storey_stiffness is None:
        KL = np.array([[(row.row or {}).get(other.floor) or 0.0 for other in rows] for row in rows], dtype=float)
        KL = (KL + KL.T) / 2
        return Layout(name, _padded(model, KL, reached), reached, _resisted(KL, KL.diagonal()))
    k = np.array([row.storey_stiffness for row in rows], dtype=float)
    drift = np.eye(len(k)) - np.eye(len(k), k=-1)
    return Layout(name, _padded(model, drift.T @ (k[:, None] * drift), reached), reached, np.eye(len(k)), k)


def layout_model(model: Model, name: str) -> Model:
    """A modelled layout as a plane frame of its own, with the floors that it reaches."""
    nodes = [replace(node, layout=None) for node in model.nodes if node.layout == name]
    own, declared = {node.name for node in nodes}, {case.name: case for case in model.cases}
    frame = Model(
        replace(model.project, structure="plane frame"),
        nodes,
        [member for member in model.members if member.start in own],
        [support for support in model.supports if support.node in own],
        cases=[declared.get(case) or Case(case) for case in model.case_names],
        combinations=model.signed_combinations,
    )
    reached = []
    for floor in model.floors:
        count = sum(model.nodes[n].layout == name for n in model.floor_nodes(floor))
        if count != len(frame.floor_nodes(floor)):
            raise ModelError([error("analysis.floor_level", floor.origin, "level", name=floor.name, layout=name)])
        reached += [floor] if count else []
    return replace(frame, floors=reached)


def _modelled(model: Model, name: str) -> tuple[Layout, Condensation]:
    """Only the building as a whole need be stable, so the layout is solved with its floors held."""
    system = System(layout_model(model, name))
    findings.refuse_loose_members(system)
    findings.refuse_held_floors(system)
    try:
        condensation = floor_coordinates(system)
    except Dependent as found:
        floors = [system.model.floors[i] for i in found.on]
        raise ModelError(
            error("analysis.floor_held.layout", floor.origin, "level", name=floor.name, layout=name) for floor in floors
        ) from None
    reached = np.array([model.floors.index(floor) for floor in system.model.floors], dtype=np.intp)
    reference = _reference(condensation)
    stiff = condensation.K.diagonal() > _NO_STIFFNESS * reference
    KL = np.where(np.outer(stiff, stiff), condensation.K, 0.0)
    return Layout(
        name, _padded(model, KL, reached), reached, _resisted(KL, reference), model=system.model
    ), condensation


def _reference(condensation: Condensation) -> Floats:
    """KL's diagonal won't do alone: where a frame resists nothing it is round-off, far below its members' stiffness."""
    system = condensation.system
    moved = system.A @ (system.C @ condensation.Ta)
    reference = np.maximum(condensation.K.diagonal(), 1e-6 * (moved.power(2).T @ system.k.diagonal()))
    return np.maximum(reference, 1e-12 * peak(system.k.diagonal() / system.deformation_levers**2))
