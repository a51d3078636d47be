"""The modes of a `building`:  KE φ = ω² M φ, with the mass of its floors' parts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rigidez.analysis.floors.building import Building
from rigidez.analysis.procedures.linear.building import BuildingResults
from rigidez.analysis.procedures.modal.mass import floor_mass
from rigidez.analysis.procedures.modal.oscillator import Found, Oscillator
from rigidez.analysis.results import Results
from rigidez.analysis.results.building import plan_size
from rigidez.analysis.solvers.eigen import Pencil
from rigidez.arrays import Floats, Sparse
from rigidez.model import Case, FloorLoad, Model


class BuildingOscillator(Oscillator):
    def __init__(self, model: Model, directions: Sequence[Floats], K: Sparse, condition: float) -> None:
        self._K, self._M, self._condition = K, floor_mass(model), condition
        super().__init__(model, directions, K.shape[0])

    def lowest(self, count: int, whole_sets: bool = True) -> Found:
        K, M, root = self._K, self._M, np.sqrt(self._K.diagonal())

        def below(value: float) -> int:
            return int((np.linalg.eigvalsh((K - value * M).toarray() / np.outer(root, root)) < 0).sum())

        pencil = Pencil(K, M, self.solve, below, M, self._condition)
        values, vectors = pencil.verified(pencil.search(count), count, whole_sets)
        r = (self.layout[0][:, None] == np.arange(3)).astype(float)
        moving = r.T @ (M @ r)
        return Found(values.copy(), vectors * np.sqrt(values), K, M, M @ r, moving.diagonal(), moving)

    def solve(self, loads: Floats) -> Floats:
        return np.linalg.solve(self._K.toarray(), loads).astype(float)

    def displacements(self, q: Floats) -> Floats:
        return q.copy()

    @property
    def layout(self) -> tuple[Floats, Floats]:
        count = len(self.model.floors)
        return np.repeat([0.0, 1.0, 5.0], count), np.repeat([1.0, 1.0, plan_size(self.model)], count)

    def under(self, names: Sequence[str], on_floors: Floats) -> Results:
        """The same building as a model of its own, with only these loads."""
        model = self.model
        loaded = Model(
            replace(model.project, modes=None),
            model.nodes,
            model.members,
            model.supports,
            cases=[Case(name) for name in names],
            floors=[replace(floor, x=x, y=y) for floor, (x, y) in zip(model.floors, model.centres, strict=True)],
            floor_loads=[
                FloorLoad(floor.name, case=name, FX=FX, FY=FY, MZ=MZ)
                for name, by_floor in zip(names, on_floors.T.tolist(), strict=True)
                for floor, (FX, FY, MZ) in zip(model.floors, by_floor, strict=True)
            ],
            frames=model.frames,
            lateral_stiffness=model.lateral_stiffness,
        )
        return BuildingResults(Building(loaded), ())

    def _as_states(self, names: Sequence[str]) -> Results:
        inertia = self._M @ self.vibration.q * self.vibration.values
        return self.under(names, inertia.reshape(3, len(self.model.floors), len(names)))
