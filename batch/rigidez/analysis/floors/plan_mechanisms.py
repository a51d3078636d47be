"""A building's mechanisms, by geometry: movements of the floors that deform no frame, whatever its stiffness."""

import numpy as np

from rigidez.analysis.findings import MechanismError, Movement, listed
from rigidez.analysis.results.building import UNRESISTED
from rigidez.analysis.results.floors import centres_of_mass, drifts
from rigidez.arrays import Floats, peak
from rigidez.model import Floor, Model, Phrase, error


def refuse_plan_mechanism(model: Model, resisted: Floats, lever: float) -> None:
    """The rows of `resisted` take the floors' displacements to the frames' deformations. `lever` is the plan's size."""
    count, levers = len(model.floors), np.array([1.0, 1.0, lever])[:, None, None]
    B = np.vstack([np.zeros((3 * count, 3 * count)), resisted]) / np.repeat(levers, count)
    _, sizes, modes = np.linalg.svd(B, full_matrices=False)
    free = modes[sizes <= UNRESISTED * max(sizes[0], 1.0)].T.reshape(3, count, -1) / levers
    if not free.size:
        return
    by_floor = _ways(model, free * levers, lever)
    by_storey = _ways(model, drifts(free, centres_of_mass(model)) * levers, lever)
    # A weak storey carries along every floor above it; a floor that some frames pass by makes two storeys drift.
    key, ways = ("analysis.floor", by_floor) if len(by_floor) <= len(by_storey) else ("buildings.way.storey", by_storey)
    named = listed([Phrase(key, {"name": floor.name, "ways": way}) for floor, way in ways])
    blend = free @ np.random.default_rng(0).uniform(1, 2, free.shape[2])
    problem = error("analysis.mechanism.plan", ways[0][0].origin, floors=named)
    raise MechanismError([problem], movement=Movement(model, floors=blend.T))


def _ways(model: Model, free: Floats, lever: float) -> list[tuple[Floor, list[Phrase]]]:
    return [(floor, way) for j, floor in enumerate(model.floors) if (way := _way(floor, free[:, j].T, lever))]


def _way(floor: Floor, free: Floats, lever: float) -> list[Phrase]:
    """How one floor can move, given rows UX, UY, RZ · lever of the free movements."""
    _, sizes, basis = np.linalg.svd(free, full_matrices=False)
    basis, ways = basis[sizes > 1e-6], []
    turns = peak(basis[:, 2]) > 1e-6
    slides = np.linalg.svd(basis[:, 2:].T)[2][1:] @ basis if turns else basis
    if len(slides) == 2:
        ways.append(Phrase("analysis.way.any"))
    elif len(slides) == 1:
        angle = round(float(np.degrees(np.arctan2(slides[0, 1], slides[0, 0]))), 2) % 180
        axis = {0.0: "X", 90.0: "Y"}.get(angle)
        ways.append(
            Phrase("analysis.way.axis", {"axis": axis}) if axis else Phrase("analysis.way.angle", {"angle": angle})
        )
    if turns and len(basis) == 1:
        ux, uy, rz = basis[0]
        about = {"x": (floor.x or 0.0) - uy * lever / rz, "y": (floor.y or 0.0) + ux * lever / rz}
        ways.append(Phrase("analysis.way.about", {axis: round(float(v), 6) + 0.0 for axis, v in about.items()}))
    elif turns:
        ways.append(Phrase("analysis.way.turn"))
    return ways
