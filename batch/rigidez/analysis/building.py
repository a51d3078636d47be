"""Buildings in floor coordinates: plane frames, each stiff only in its own plane, joined by rigid floors.

KE = Σ Aᵀ KL A        A's row for floor j:  cos α,  sin α,  r = (X − Xcm) sin α − (Y − Ycm) cos α
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.arrays import Floats, Ints, peak, positions
from rigidez.analysis.condensation import Condensation, Dependent, floor_coordinates
from rigidez.analysis.findings import MechanismError, Movement, listed
from rigidez.analysis.floors import above
from rigidez.analysis.solution import floor_loads
from rigidez.analysis.stability import UNSOLVABLE
from rigidez.analysis.system import System
from rigidez.model import Case, Frame, Model, ModelError, Phrase, error
from rigidez.model.axes import cos_sin


@dataclass(frozen=True)
class Layout:
    name: str
    KL: Floats  # a row for every floor of the building, zero where the layout does not reach
    reached: Ints
    storey_stiffness: Floats | None = None  # as typed, for the floors reached
    condensation: Condensation | None = None  # of a modelled layout, whose plane frame is `condensation.system`


@dataclass(frozen=True)
class PlacedFrame:
    """Results have the shape (floors, load cases), along the frame's angle."""

    frame: Frame
    layout: Layout
    A: Floats  # (floors, 3 × floors)
    r: Floats
    displacements: Floats
    forces: Floats

    @property
    def shears(self) -> Floats:
        return above(self.forces)


class Building:
    def __init__(self, model: Model) -> None:
        self.model = model
        names = dict.fromkeys(frame.layout for frame in model.frames)
        typed = {row.layout for row in model.lateral_stiffness}
        self.layouts = {name: _typed(model, name) if name in typed else _modelled(model, name) for name in names}
        self._A = [_compatibility(model, frame) for frame in model.frames]
        self.K: Floats = np.sum([A.T @ layout.KL @ A for A, layout in self._parts()], axis=0)
        self.K = (self.K + self.K.T) / 2
        self._refuse_mechanism()
        root = np.sqrt(self.K.diagonal())
        self.condition = float(np.linalg.cond(self.K / np.outer(root, root)))
        if self.condition > UNSOLVABLE:
            raise ModelError([error("analysis.ill_conditioned_building", model.frames[0].origin)])
        self.Q: Floats = floor_loads(model).reshape(len(self.K), -1)
        self.q: Floats = np.linalg.solve(self.K, self.Q)

    def _parts(self) -> list[tuple[Floats, Layout]]:
        return [(A, self.layouts[frame.layout]) for A, frame in zip(self._A, self.model.frames, strict=True)]

    @cached_property
    def frames(self) -> list[PlacedFrame]:
        count = len(self.model.floors)
        return [
            PlacedFrame(frame, layout, A, A[:, 2 * count :].diagonal(), A @ self.q, layout.KL @ (A @ self.q))
            for frame, (A, layout) in zip(self.model.frames, self._parts(), strict=True)
        ]

    def _refuse_mechanism(self) -> None:
        """By geometry: a movement of the floors that deforms no frame, whatever the frames' stiffnesses."""
        count = len(self.model.floors)
        resisted = {name: _resisted(layout) for name, layout in self.layouts.items()}
        B = np.vstack([np.zeros((3 * count, 3 * count)), *(resisted[layout.name] @ A for A, layout in self._parts())])
        lever = np.repeat([1.0, 1.0, np.ptp(plan_points(self.model), axis=0).max() or 1.0], count)
        _, sizes, modes = np.linalg.svd(B / lever, full_matrices=False)
        free = modes[sizes <= 1e-7 * max(sizes[0], 1.0)]
        if len(free):
            blend = (np.random.default_rng(0).uniform(1, 2, len(free)) @ free / lever).reshape(3, count)
            ways = [_way(self.model, j, free[:, j::count], lever[-1]) for j in range(count)]
            first = next(j for j, way in enumerate(ways) if way)
            named = listed([way for way in ways if way])
            problem = error("analysis.mechanism.plan", self.model.floors[first].origin, floors=named)
            raise MechanismError([problem], movement=Movement(self.model, floors=blend.T))


def plan_points(model: Model) -> Floats:
    """The points that place the frames, and the centres of mass."""
    return np.array([(f.x, f.y, 0.0) for f in model.frames] + [(f.x or 0.0, f.y or 0.0, 0.0) for f in model.floors])


def _way(model: Model, floor: int, free: Floats, lever: float) -> Phrase | None:
    """How one floor can move, given the rows UX, UY, RZ · lever of the free movements."""
    _, sizes, basis = np.linalg.svd(free, full_matrices=False)
    basis, ways = basis[sizes > 1e-6], []
    turns = peak(basis[:, 2]) > 1e-6
    slides = np.linalg.svd(basis[:, 2:].T)[2][1:] @ basis if turns else basis
    if len(slides) == 2:
        ways.append(Phrase("analysis.way.any"))
    elif len(slides) == 1:
        angle = round(float(np.degrees(np.arctan2(slides[0, 1], slides[0, 0]))), 2) % 180
        axis = {0: "X", 90: "Y"}.get(angle)  # type: ignore[call-overload]
        ways.append(
            Phrase("analysis.way.axis", {"axis": axis}) if axis else Phrase("analysis.way.angle", {"angle": angle})
        )
    if turns and len(basis) == 1:
        (ux, uy, rz), centre = basis[0], model.floors[floor]
        about = {"x": (centre.x or 0.0) - uy * lever / rz, "y": (centre.y or 0.0) + ux * lever / rz}
        ways.append(Phrase("analysis.way.about", {axis: round(float(v), 6) + 0.0 for axis, v in about.items()}))
    elif turns:
        ways.append(Phrase("analysis.way.turn"))
    return Phrase("analysis.floor", {"name": model.floors[floor].name, "ways": ways}) if ways else None


def _resisted(layout: Layout) -> Floats:
    """Orthonormal rows that span the floor displacements that the layout resists."""
    count, KL = len(layout.KL), layout.KL[np.ix_(layout.reached, layout.reached)]
    if layout.storey_stiffness is not None:
        return np.eye(count)[layout.reached]
    reference = KL.diagonal()
    if layout.condensation is not None:  # a frame that resists nothing has a KL of round-off, far below its members'
        system = layout.condensation.system
        moved = system.A @ (system.C @ layout.condensation.Ta)
        reference = np.maximum(reference, 1e-6 * (moved.power(2).T @ system.k.diagonal()))
        reference = np.maximum(reference, 1e-12 * peak(system.k.diagonal() / system.deformation_levers**2))
    root = np.sqrt(np.where(reference > 0, reference, 1.0))
    stiffness, modes = np.linalg.eigh(KL / np.outer(root, root))
    return np.linalg.qr(root[:, None] * modes[:, stiffness > 1e-13])[0].T @ np.eye(count)[layout.reached]


def _compatibility(model: Model, frame: Frame) -> Floats:
    c, s = cos_sin(frame.angle)
    r = [(frame.x - (floor.x or 0.0)) * s - (frame.y - (floor.y or 0.0)) * c for floor in model.floors]
    return np.hstack([c * np.eye(len(r)), s * np.eye(len(r)), np.diag(r)]) + 0.0


def _padded(model: Model, KL: Floats, reached: Ints) -> Floats:
    padded = np.zeros((len(model.floors), len(model.floors)))
    padded[np.ix_(reached, reached)] = KL
    return padded


def _typed(model: Model, name: str) -> Layout:
    index = positions(floor.name for floor in model.floors)
    rows = sorted((row for row in model.lateral_stiffness if row.layout == name), key=lambda row: index[row.floor])
    reached = np.array([index[row.floor] for row in rows], dtype=np.intp)
    if rows[0].storey_stiffness is None:
        KL = np.array([[(row.row or {}).get(other.floor) or 0.0 for other in rows] for row in rows], dtype=float)
        return Layout(name, _padded(model, (KL + KL.T) / 2, reached), reached)
    k = np.array([row.storey_stiffness for row in rows], dtype=float)
    drift = np.eye(len(k)) - np.eye(len(k), k=-1)
    return Layout(name, _padded(model, drift.T @ (k[:, None] * drift), reached), reached, k)


def layout_model(model: Model, name: str) -> Model:
    """A modelled layout as a plane frame of its own, with the floors that it reaches."""
    nodes = [replace(node, layout=None) for node in model.nodes if node.layout == name]
    own = {node.name for node in nodes}
    frame = Model(
        replace(model.project, structure="plane frame"),
        nodes,
        [member for member in model.members if member.start in own],
        [support for support in model.supports if support.node in own],
        cases=model.cases or [Case(case) for case in model.case_names],
        combinations=model.combinations,
    )
    reached = [floor for floor in model.floors if any(model.nodes[n].layout == name for n in model.floor_nodes(floor))]
    for floor in reached:
        if len(frame.floor_nodes(floor)) != sum(model.nodes[n].layout == name for n in model.floor_nodes(floor)):
            raise ModelError([error("analysis.floor_level", floor.origin, "level", name=floor.name, layout=name)])
    return replace(frame, floors=reached)


def _modelled(model: Model, name: str) -> Layout:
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
    return Layout(name, _padded(model, condensation.K, reached), reached, condensation=condensation)
