"""A building's mechanisms, by geometry: movements of the floors that deform no frame, whatever its stiffness."""

import numpy as np

from rigidez.analysis.findings import MechanismError, Movement, listed
from rigidez.analysis.members.rounding import MARGIN, angle_errors, shifts
from rigidez.analysis.results.building import UNRESISTED, PlacedFrame
from rigidez.analysis.results.floors import centres_of_mass, drifts
from rigidez.arrays import Floats, peak
from rigidez.model import Floor, Model, Origin, Phrase, Problem, error, warning
from rigidez.model.axes import cos_sin


def check_plan(model: Model, frames: list[PlacedFrame], lever: float) -> list[Problem]:
    """Refuse a mechanism, and warn of what would be one but for rounding. `lever` is the plan's size."""
    count, levers = len(model.floors), np.array([1.0, 1.0, lever])[:, None, None]
    resisted = [placed.layout.resisted @ placed.A[placed.layout.reached] for placed in frames]
    B = np.vstack([np.zeros((3 * count, 3 * count)), *resisted]) / np.repeat(levers, count)
    _, sizes, modes = np.linalg.svd(B, full_matrices=False)
    modes = modes.T.reshape(3, count, -1) / levers
    if (free := sizes <= UNRESISTED * max(sizes[0], 1.0)).any():
        origin, named = _named(model, modes[:, :, free], lever, 1e-6)
        blend = modes[:, :, free] @ np.random.default_rng(0).uniform(1, 2, free.sum())
        problem = error("analysis.mechanism.plan", origin, floors=named)
        raise MechanismError([problem], movement=Movement(model, floors=blend.T))
    shift = float(shifts(model, np.array([(frame.x, frame.y) for frame in model.frames]), np.array(lever)))
    loose = sizes**2 < MARGIN * sum(_undone(model, placed, modes, lever, shift) for placed in frames)
    if not loose.any():
        return []
    origin, named = _named(model, modes[:, :, loose], lever, 0.05)
    return [warning("analysis.near_mechanism.plan", origin, floors=named)]


def _undone(model: Model, placed: PlacedFrame, modes: Floats, lever: float, shift: float) -> Floats:
    """How much of each mode's work the rounding of a frame's angle and position could undo: see `near_mechanisms`."""
    frame, resisted, reached = placed.frame, placed.layout.resisted, placed.layout.reached
    (c, s), (x, y), (ux, uy, rz) = cos_sin(frame.angle), centres_of_mass(model), modes
    forces = resisted.T @ resisted @ placed.A[reached] @ modes.reshape(placed.A.shape[1], -1)
    across = c * uy - s * ux + np.clip((frame.x - x) * c + (frame.y - y) * s, -lever, lever) * rz
    by_angle, by_shift = (np.abs((forces * moved[reached]).sum(axis=0)) for moved in (across, rz))
    return angle_errors(frame.angle) * by_angle + shift * (abs(c) + abs(s)) * by_shift


def _named(model: Model, free: Floats, lever: float, least: float) -> tuple[Origin | None, list[Phrase]]:
    """The floors that move by more than `least` of the whole movement, and the row of the first."""
    levers = np.array([1.0, 1.0, lever])[:, None, None]

    def ways(moved: Floats) -> list[tuple[Floor, list[Phrase]]]:
        found = [_way(centre, (moved * levers)[:, j].T, lever, least) for j, centre in enumerate(model.centres)]
        return [(floor, way) for floor, way in zip(model.floors, found, strict=True) if way]

    by_floor, by_storey = ways(free), ways(drifts(free, centres_of_mass(model)))
    # A weak storey carries along every floor above it; a floor that some frames pass by makes two storeys drift.
    key, found = (
        ("buildings.way.storey", by_storey) if 0 < len(by_storey) < len(by_floor) else ("analysis.floor", by_floor)
    )
    return found[0][0].origin, listed([Phrase(key, {"name": floor.name, "ways": way}) for floor, way in found])


def _way(centre: tuple[float, float], free: Floats, lever: float, least: float) -> list[Phrase]:
    """How one floor can move, given rows UX, UY, RZ · lever of the free movements."""
    _, sizes, basis = np.linalg.svd(free, full_matrices=False)
    basis, ways = basis[sizes > least], []
    turns = peak(basis[:, 2]) > least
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
        about = {"x": centre[0] - uy * lever / rz, "y": centre[1] + ux * lever / rz}
        ways.append(
            Phrase(
                "analysis.way.about",
                {axis: round(float(v), 6 if least < 1e-3 else 2) + 0.0 for axis, v in about.items()},
            )
        )
    elif turns:
        ways.append(Phrase("analysis.way.turn"))
    return ways
