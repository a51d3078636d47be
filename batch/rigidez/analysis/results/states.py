"""States: results that are signed and in equilibrium, with forces and displacements along every member."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import fields
from functools import cached_property

import numpy as np

from rigidez.analysis.members.along import Diagrams
from rigidez.analysis.members.extremes import Extremes, extremes
from rigidez.analysis.members.pieces import Pieces, evaluate
from rigidez.analysis.results.geometry import Geometry
from rigidez.arrays import Flags, Floats, Ints
from rigidez.model.structures import INTERNAL_FORCES, dimension_of

_ROUND_OFF = 1e-12
_PRESENT = 1e-10  # of the scale: a quantity that stays below this is zero throughout
_BATCH = 200_000  # pieces × columns: values along members are worked out this many at a time


class Sized(ABC):
    """A stack that knows the size of its results, and so what is round-off in them."""

    @property
    @abstractmethod
    def scales(self) -> dict[str, Floats]:
        """For each state, the size of the "force", "moment", "length", "rotation" and "energy" that went into it."""

    @property
    @abstractmethod
    def extremes(self) -> dict[str, Extremes]: ...

    def scale(self, component: str, columns: int | Ints) -> float:
        """The size of the quantities like `component` in these states, to judge round-off by."""
        return float(np.max(self.scales[dimension_of(component)][columns]))

    def noise(self, component: str) -> Floats:
        """For each state, the round-off in a component such as UX, MZ, fy, Vy or dy: anything smaller is zero."""
        return _ROUND_OFF * self.scales[dimension_of(component)]

    @property
    def loaded(self) -> Flags:
        """For each state, whether anything acts in it."""
        return (self.scales["force"] > 0) | (self.scales["length"] > 0)

    def has(self, quantity: str, columns: int | Ints) -> bool:
        """Whether one of the `quantities` is more than round-off anywhere in these states."""
        found = self.extremes[quantity]
        largest = max(found.max[columns].max(), -found.min[columns].min())
        return bool(largest > _PRESENT * self.scale(quantity, columns))


class States(Sized):
    """A stack of states of one structure. A state's place in it is its `column`, which is every array's first axis.

    Arrays hold the components that the structure has. A procedure gives those at the nodes, and the abstract members.
    """

    def __init__(
        self, geometry: Geometry, pieces: Pieces, displacements: Floats, reactions: Floats, end_forces: Floats
    ) -> None:
        self.geometry, self.model = geometry, geometry.model
        self.pieces = pieces  # on which the values along the members are polynomials
        self.displacements = displacements  # (states, nodes, directions), global axes
        self.reactions = reactions  # (states, nodes, forces), global axes
        self.end_forces = end_forces  # (states, members, 2 ends, components), local axes
        self._latest: tuple[slice, Diagrams] | None = None  # the batch that `at` last needed

    def __len__(self) -> int:
        return len(self.displacements)

    @abstractmethod
    def diagrams(self, columns: slice) -> Diagrams:
        """The loads, forces and displacements along the members."""

    @property
    @abstractmethod
    def elongations(self) -> Floats:
        """(states, members), where members have an axial force."""

    @abstractmethod
    def spans_loaded(self, column: int) -> bool:
        """Whether loads along the members reach their ends."""

    @property
    @abstractmethod
    def bent(self) -> bool:
        """Whether, in any state, something other than an axial load or strain acts along a member."""

    def multiple(self, column: int, quantity: str) -> tuple[int, float] | None:
        """The earlier state whose diagram this one's is known to be a multiple of, and the multiplier."""
        return None

    # Along the members

    @property
    def quantities(self) -> tuple[str, ...]:
        components = self.model.kind.components
        return (*(INTERNAL_FORCES[c] for c in components), *(f"d{'xyz'[c]}" for c in components if c in (1, 2)))

    def batches(self, count: int) -> Iterator[slice]:
        """The first `count` columns, few enough at a time to bound the memory that their diagrams take."""
        step = max(1, _BATCH // max(len(self.pieces), 1))
        return (slice(start, min(start + step, count)) for start in range(0, count, step))

    def at(
        self, column: int, members: Ints, x: Floats, side: Ints | int = 1, names: Sequence[str] = ()
    ) -> dict[str, Floats]:
        """At many points: the `quantities` and any `dx`, or just `names`. `side` is −1 before a jump, and +1 after."""
        if self._latest is None or not self._latest[0].start <= column < self._latest[0].stop:
            batch = next(b for b in self.batches(len(self)) if column < b.stop)
            self._latest = batch, self.diagrams(batch)
        (batch, found), pieces = self._latest, self.pieces
        piece = pieces.locate(members, x, side)
        t = np.clip((x - pieces.start[piece]) / pieces.length[piece], 0, 1)
        names = names or (*self.quantities, *(["dx"] if "N" in self.quantities else []))
        return {name: evaluate(found.polynomial(name)[:, piece, column - batch.start], t) for name in names}

    def translations(self, column: int, members: Ints, x: Floats, side: Ints | int = 1) -> Floats:
        """Of points along members, in global axes: (points, 3)."""
        found, axes = self.at(column, members, x, side), self.geometry.members.axes[members]
        return np.sum([found[d][:, None] * axes[:, k] for k, d in enumerate(("dx", "dy", "dz")) if d in found], 0)

    @cached_property
    def extremes(self) -> dict[str, Extremes]:
        found = {name: Extremes(*np.zeros((4, len(self), len(self.model.members)))) for name in self.quantities}
        for batch in self.batches(len(self)) if self.model.members else ():
            curves = self.diagrams(batch)
            for name, whole in found.items():
                part = extremes(self.pieces, curves.polynomial(name), self.noise(name)[batch])
                for field in fields(Extremes):
                    getattr(whole, field.name)[batch] = getattr(part, field.name)
        return found
