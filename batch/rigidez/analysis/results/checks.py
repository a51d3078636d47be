"""The checks of what was solved, each with its residual."""

from dataclasses import dataclass

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import Limit, Model, Phrase, Project
from rigidez.model.keywords import CHECKS
from rigidez.model.units import UnitSystem

TOLERANCE = 1e-6


@dataclass(frozen=True)
class Check:
    """One check of one state that was solved. A sum of such states needs none."""

    kind: str  # "equilibrium", "joint" or "energy"
    case: str
    residual: float  # a force or a moment, as `component` says, or an energy
    relative: float  # over the size of the terms that it is left of
    component: str = ""  # FX … MZ
    place: str = ""  # of the worst joint: "node" or "floor"
    name: str = ""

    @property
    def passed(self) -> bool:
        return self.relative <= TOLERANCE


@dataclass(frozen=True)
class Energy:
    """Each term has a value for each state that was solved."""

    work: dict[str, Floats]  # node_loads (floor loads too), span_loads, settlements, initial_strains
    strain: dict[str, Floats]  # axial, bending, shear, torsion, springs; maybe also typed_frames or geometric
    scale: Floats

    @property
    def residual(self) -> Floats:
        return np.sum(list(self.work.values()), axis=0) - np.sum(list(self.strain.values()), axis=0)


@dataclass(frozen=True)
class Balance:
    """All the checks, and the terms that they are made of."""

    checks: list[Check]
    loads: Floats  # FX … MZ about the origin, of shape (6, states solved)
    reactions: Floats  # likewise; in a building, the frames' forces on the floors
    energy: Energy
    held_idle: bool = False  # whether the moments that hold idle movements at zero, by rounding, are needed to balance
    couples: Floats | None = None  # like `loads`, in second order: of the axial forces on the displaced members


def balanced_components(model: Model) -> tuple[int, ...]:
    """The equations of overall equilibrium: those of moments too, even where no node or floor turns that way."""
    by_structure = {"plane truss": (0, 1, 5), "space truss": (0, 1, 2, 3, 4, 5), "building": (0, 1, 3, 4, 5)}
    return by_structure.get(model.project.structure, model.kind.dofs)


@dataclass(frozen=True)
class LimitResult:
    """A limit where its ratio is largest. A drift's value and limit are shares of the height."""

    check: str
    where: str  # a floor, a member, or a span's members parted by semicolons
    case: str
    value: float  # a magnitude, with the record's factor
    limit: float
    record: Limit
    place: Phrase  # in words, with the column, the frame or the x
    bay: "LimitResult | None" = None  # a deflection's, if the members that meet a span were to end it

    @property
    def frame(self) -> str:
        """That of a building's member."""
        return self.place.values.get("frame", "")

    @property
    def ratio(self) -> float:
        return self.value / self.limit

    @property
    def exceeded(self) -> bool:
        return self.ratio > 1 + 1e-9

    def unit(self, project: Project) -> str:
        return UnitSystem(project.force_unit, project.length_unit).label(CHECKS[self.check].quantity)
