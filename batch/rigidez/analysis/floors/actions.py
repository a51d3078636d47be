"""What acts on each storey of a plane or space frame, besides its floor loads."""

import numpy as np
from numpy.polynomial.legendre import leggauss

from rigidez.analysis.members.pieces import evaluate
from rigidez.analysis.results.floors import centres_of_mass
from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats, Ints, ranges
from rigidez.model.model import FLOOR_TOLERANCE


def storey_actions(solution: Solution) -> Floats:
    """`Storeys.at_floor`, `between` and `supports`, each as FX, FY and MZ: of shape (3, 3, floors, load cases)."""
    model, dofs, points = solution.system.model, solution.system.dofs, solution.system.members.table.points
    up, count, tolerance = "XYZ".index(model.kind.up or "Y"), len(model.floors), FLOOR_TOLERANCE * model.size
    levels = np.array([floor.level for floor in model.floors], dtype=float)
    # Zone 2j + 1 is floor j's level, and zone 2j the storey below it.
    edges = (levels[:, None] + [-tolerance, tolerance]).reshape(-1)
    found = np.zeros((3, count, 3, solution.u.shape[1]))
    applied, reactions = np.zeros((2, len(points), 6, solution.u.shape[1]))
    applied[:, model.kind.dofs] = dofs.by_node(solution.loading.applied)
    reactions[:, model.kind.dofs] = dofs.by_node(solution.reactions)
    centres = centres_of_mass(model)
    base = points[dofs.supported, up].min()  # what acts there goes straight to the ground

    def add(kind: Ints | int, floor: Ints, at: Floats, actions: Floats) -> None:
        x, y = at.T[:2, :, None] - centres[:, floor]
        fx, fy, mz = actions[:, 0], actions[:, 1], actions[:, 5]
        np.add.at(
            found.reshape(3 * count, 3, -1), kind * count + floor, np.stack([fx, fy, mz + x * fy - y * fx], axis=1)
        )

    for at, actions in ((points, applied), *_span_loads(solution, up, levels)):
        zone = np.minimum(np.searchsorted(edges, at[:, up]), 2 * count - 1)
        carried = (zone > 0) | (np.abs(at[:, up] - base) > tolerance)
        add(1 - zone[carried] % 2, zone[carried] // 2, at[carried], actions[carried])
    zone = np.searchsorted(edges, points[:, up])
    high = zone > (1 if base >= edges[0] else 0)  # a first floor on the base has its supports for a storey
    add(2, (zone[high] - 1) // 2, points[high], reactions[high])
    return found.swapaxes(1, 2)


def _span_loads(solution: Solution, up: int, levels: Floats) -> list[tuple[Floats, Floats]]:
    """The loads on members as equivalent point actions, each on one side of every level: places, and FX … MZ."""
    members = solution.system.members
    pieces, table, loads = members.pieces, members.table, members.loads
    axes = table.axes[pieces.member]
    first = table.points[table.ends[pieces.member, 0]] + pieces.start[:, None] * axes[:, 0]
    chord = pieces.length[:, None] * axes[:, 0]

    def placed(piece: Ints, t: Floats, values: dict[int, Floats]) -> tuple[Floats, Floats]:
        actions = np.zeros((len(piece), 2, 3, loads.columns))
        for c, value in values.items():
            actions[:, c // 3] += axes[piece, c % 3, :, None] * value[:, None]
        return first[piece] + t[:, None] * chord[piece], actions.reshape(len(piece), 6, loads.columns)

    every = np.arange(len(pieces))
    found = [
        placed(every, np.full(len(every), float(end)), {c: point[end] for c, point in loads.point.items()})
        for end in (range(2) if loads.point else ())
    ]
    piece, start, stop = _portions(first[:, up], chord[:, up], levels)
    half = ((stop - start) * pieces.length[piece] / 2)[:, None]
    powers = max(map(len, loads.line.values()), default=0)
    for place, weight in np.transpose(leggauss(max(2, powers // 2 + 1))) if powers else ():  # exact for the moment
        t = start + (1 + place) / 2 * (stop - start)
        values = {c: weight * half * evaluate(line[:, piece], t[:, None]) for c, line in loads.line.items()}
        found.append(placed(piece, t, values))
    return found


def _portions(height: Floats, rise: Floats, levels: Floats) -> tuple[Ints, Floats, Floats]:
    """Pieces cut at the levels that they cross: each portion's piece, and its range within 0 to 1."""
    low, high = np.minimum(height, height + rise), np.maximum(height, height + rise)
    lowest = np.searchsorted(levels, low, side="right")
    storey, piece = ranges(lowest, np.maximum(np.searchsorted(levels, high), lowest) + 1)
    bounds = np.concatenate([[-np.inf], levels, [np.inf]])
    flat = rise[piece] == 0
    t = (bounds[np.stack([storey, storey + 1])] - height[piece]) / np.where(flat, 1.0, rise[piece])
    start, stop = np.sort(np.clip(t, 0, 1), axis=0)
    return piece, np.where(flat, 0.0, start), np.where(flat, 1.0, stop)
