"""A bar's parts: the straight lengths between its stations, each of which becomes a member."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

import numpy as np

from rigidez.workbook.saf.frame.bar import RIGID, Bar, Joint, Station
from rigidez.workbook.saf.frame.links import Link
from rigidez.workbook.saf.frame.supports import Restraint
from rigidez.workbook.saf.vectors import ALIGNED, Vector, cleaned


@dataclass(eq=False)
class Part:
    """Each list has an item for the start and one for the end. Vectors are in global axes.

    `joints` sit at the part's own ends, and `pivots` at its stations, at the other end of the `offsets`.
    """

    bar: Bar
    stations: tuple[Station, Station]
    nominal: Vector  # the axes of the line between the file's nodes
    offsets: list[Vector]
    joints: list[Joint]
    pivots: list[Joint] = field(default_factory=lambda: [RIGID, RIGID])
    is_truss: bool = False
    name: str = ""  # this and the rest are known once it is a member
    length: float = 0.0
    axes: Vector = field(default_factory=lambda: np.eye(3))

    @property
    def start(self) -> float:
        return self.stations[0].x

    @property
    def end(self) -> float:
        return self.stations[1].x

    @property
    def is_tilted(self) -> bool:
        """Whether its centroids run at an angle to the line of the nodes."""
        return bool(self.axes[0] @ self.nominal[0] < 1 - 1e-12)

    def position(self, x: float) -> float:
        """From its own start, of a position along the bar."""
        return min(max((x - self.start) / (self.end - self.start), 0.0), 1.0) * self.length


def split(
    bars: Collection[Bar], restraints: dict[str, Restraint], links: list[Link], loaded: set[str]
) -> dict[Bar, list[Part]]:
    holding = _holding(bars, restraints, links) if any(b.axial_only and len(b.stations) > 2 for b in bars) else {}
    crossings = Counter(s.node for bar in bars if bar.acts for s in bar.stations if s.x not in _corners(bar))
    for node, count in crossings.items():
        if node and 1 < count == len(holding[node]) and node not in loaded:  # only one-way bars cross there
            holding[node] = holding[node][:1]
            for bar in (bar for bar in bars if bar.acts and any(s.node == node for s in bar.stations)):
                bar.row.warn("saf.one_way.crossing", "Internal nodes")
    return {bar: _axial_parts(bar, holding, loaded) if bar.axial_only else _parts(bar, bar.stations) for bar in bars}


def _corners(bar: Bar) -> set[float]:
    return {0.0, *(leg.end for leg in bar.legs)}


def _parts(bar: Bar, stations: list[Station]) -> list[Part]:
    parts = []
    for a, b in pairwise(stations):
        axes, stretches = bar.leg((a.x + b.x) / 2).axes, bar.within(a.x, b.x)
        offsets = [cleaned(s.offset(x) @ axes, bar.length) for s, x in ((stretches[0], a.x), (stretches[-1], b.x))]
        parts.append(Part(bar, (a, b), axes, offsets, [RIGID, RIGID]))
    parts[0].joints[0], parts[-1].joints[1] = bar.hinges
    return parts


def _holding(bars: Iterable[Bar], restraints: dict[str, Restraint], links: list[Link]) -> dict[str, list[Vector]]:
    """For each node, one item for everything joined there: the directions in which it holds the node."""
    holding: dict[str, list[Vector]] = defaultdict(list)
    for bar in bars:
        for station in bar.stations:
            if station.node:
                holding[station.node].append(bar.leg(station.x).axes[: 1 if bar.axial_only else 3])
    for node, restraint in restraints.items():
        holding[node].append(restraint.axes[np.array(restraint.joint[:3]) > 0])
    for link in links:
        for node in link.nodes:
            holding[node].append(np.eye(3))
    return holding


def _axial_parts(bar: Bar, holding: dict[str, list[Vector]], loaded: set[str]) -> list[Part]:
    """Pinned at its ends, its corners, and each node that is held every way. A pin elsewhere would make a mechanism."""
    corners = _corners(bar)
    idle = [
        s for s in bar.stations if s.x not in corners and s.node and len(holding[s.node]) == 1 and s.node not in loaded
    ]
    stations = [station for station in bar.stations if station not in idle or station.changes]
    parts = _parts(bar, stations)
    pinned = [
        s.x in corners or bool(s.node and np.linalg.matrix_rank(np.vstack(holding[s.node]), ALIGNED) == 3)
        for s in stations
    ]
    for part, (first, last) in zip(parts, pairwise(pinned), strict=True):
        part.is_truss = first and last
        start, end = (joint[0] for joint in part.joints)
        part.joints = [
            (start, inf, inf, 0.0, 0.0, 0.0) if first else RIGID,
            (end, inf, inf, inf, 0.0, 0.0) if last else RIGID,
        ]
        if not (last or bar.acts) and part.stations[1].node:
            bar.row.warn("saf.axial_continuous", "Behaviour in analysis")
    return parts
