"""A whole model."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from functools import cached_property
from math import dist
from typing import TYPE_CHECKING, Any, TypeVar, get_args

from rigidez.model.combinations import Families, expand, families_of, signed_parts
from rigidez.model.fields import definition, field_types
from rigidez.model.problems import Phrase, Problem
from rigidez.model.records import (
    AreaLoad,
    Axle,
    Case,
    Combination,
    Coordinate,
    Floor,
    FloorLoad,
    Frame,
    InfluenceLine,
    LateralStiffness,
    Limit,
    Mass,
    Material,
    Member,
    MemberLoad,
    MovingLoad,
    Node,
    NodeLoad,
    Project,
    ReferenceForces,
    Section,
    Seismic,
    Settlement,
    SpectrumPoint,
    Support,
)
from rigidez.model.structures import DIRECTIONS, STRUCTURES, StructureType
from rigidez.model.units import LENGTH_UNITS

if TYPE_CHECKING:
    from rigidez.model.areas.surfaces import Surfaces
    from rigidez.model.patterns import Part
    from rigidez.model.static_method import Shaken
    from rigidez.model.weights import Weights

T = TypeVar("T")

POSITION_TOLERANCE = 1e-6  # of a member's length: positions along it that differ by less are one
FLOOR_TOLERANCE = 1e-6  # of the structure's size: a node this near a level is on that floor
MOST_MODES = 500  # of vibration
GRAVITY = 9.80665  # m/s²
MOST_LOADS = 1_000_000  # once lists and area loads are written out


@dataclass(frozen=True)
class Source:
    """The file that a model came from. `notes` are for the report's reader, such as how the file's axes map to ours.

    A SAF file (`is_saf`) states its own axes and units, so no advice on ours applies to it.
    `overridden` pairs each member whose row overrides a section's values with the name of that section.
    """

    name: str = ""
    sha256: str = ""
    program: str = ""
    warnings: tuple[Problem, ...] = ()
    notes: tuple[Phrase, ...] = ()
    reference_forces: tuple[ReferenceForces, ...] = ()
    is_saf: bool = False
    overridden: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Model:
    """A structure and its loads. Records refer to nodes, members, cases and floors by name.

    Each record's docstring gives its units: [force], [length] and [temperature] are the project's.

    Args:
        project: The type of structure, the units and the report's settings.
        nodes, members, supports: The structure; in a building, its modelled layouts.
        cases: Needed only for self weight and descriptions: otherwise the cases are those that the loads name.
        node_loads, member_loads, settlements, floor_loads: The loads, each in one case.
        combinations: Factored sums of the cases.
        coordinates: The terms of the user's own generalized coordinates, in which the results also give K and F.
        floors: Rigid floors, from the bottom up.
        frames, lateral_stiffness: A building's frames in plan, and those of its layouts that are given by numbers.
        area_loads: On slabs, roofs and walls. The analysis shares them to the members.
        limits: The user's own criteria of deflection, drift and stress.
        masses: What vibrates, given as weights: of load cases, on nodes, and as parts of floors.
        spectra, seismic: Response spectra, and the earthquakes, each of which is a case.
        vehicles, moving_loads, influence_lines: Axles, the cases that move them along paths, and the lines asked for.
        source: The file that the model was read from. Leave it out in code.
    """

    project: Project
    nodes: Sequence[Node] = ()
    members: Sequence[Member] = ()
    supports: Sequence[Support] = ()
    _: KW_ONLY
    cases: Sequence[Case] = ()
    node_loads: Sequence[NodeLoad] = ()
    member_loads: Sequence[MemberLoad] = ()
    settlements: Sequence[Settlement] = ()
    combinations: Sequence[Combination] = ()
    coordinates: Sequence[Coordinate] = ()
    floors: Sequence[Floor] = ()
    floor_loads: Sequence[FloorLoad] = ()
    frames: Sequence[Frame] = ()
    lateral_stiffness: Sequence[LateralStiffness] = ()
    area_loads: Sequence[AreaLoad] = ()
    limits: Sequence[Limit] = ()
    masses: Sequence[Mass] = ()
    spectra: Sequence[SpectrumPoint] = ()
    seismic: Sequence[Seismic] = ()
    vehicles: Sequence[Axle] = ()
    moving_loads: Sequence[MovingLoad] = ()
    influence_lines: Sequence[InfluenceLine] = ()
    source: Source = field(default=Source(), compare=False)

    def __post_init__(self) -> None:
        from rigidez.model.catalogue import with_catalogue  # which brings NumPy, and `rigidez --help` must not

        for table in RECORDS:
            object.__setattr__(self, table, tuple(getattr(self, table)))
        object.__setattr__(self, "members", with_catalogue(self.members, self.project))

    @property
    def kind(self) -> StructureType:
        return STRUCTURES[self.project.structure]

    @cached_property
    def problems(self) -> tuple[Problem, ...]:
        """Every error and warning that can be found without an analysis."""
        from rigidez.model.validation import validate

        return (*self.source.warnings, *validate(self))

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {node.name: i for i, node in enumerate(self.nodes)}

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {member.name: i for i, member in enumerate(self.members)}

    @cached_property
    def case_names(self) -> tuple[str, ...]:
        """The Cases sheet's, or else those that the loads name; then the static earthquakes. Without any, `1`.

        Of the `ranged_cases`, only the patterned ones are among them.
        """
        return self._signed_cases or (self.stand_in or "1",)

    @cached_property
    def stand_in(self) -> str | None:
        """Where no case can be solved as a state, the empty one that is, under a name that is free."""
        name, taken = "1", {*self.ranged_cases, *(row.name for row in self.combinations)}
        while name in taken:
            name += "′"
        return name if self.ranged_cases and not self._signed_cases else None

    @cached_property
    def aids(self) -> set[str | None]:
        """The states that are solved like cases, and are none of the user's: the `wholes` and the `stand_in`."""
        return {*self.wholes.values(), self.stand_in}

    @cached_property
    def _signed_cases(self) -> tuple[str, ...]:
        loaded = (load.case for table in LOAD_TABLES for load in getattr(self, table))
        names = dict.fromkeys(case.name for case in self.cases) or dict.fromkeys(loaded)
        names |= dict.fromkeys(row.name for row in self.seismic)
        return tuple(name for name in names if name not in self.ranged_cases or name in self.wholes)

    @cached_property
    def ranged_cases(self) -> tuple[str, ...]:
        """Those whose results have a largest and a smallest value."""
        return (*self.wholes, *(row.name for row in self.seismic if row.spectrum), *self.moving_cases)

    @cached_property
    def wholes(self) -> dict[str, str]:
        """For each patterned case, the name of the state in which all of it acts, as `L (100 %)`."""
        found = {case.name: f"{case.name} (100 %)" for case in self.cases if case.pattern}
        rows: tuple[Any, ...] = (*self.cases, *self.seismic, *self.combinations)
        for case in found:
            while any(row.name == found[case] for row in rows):
                found[case] += "′"
        return found

    @cached_property
    def state_names(self) -> tuple[str, ...]:
        """Those under which the `case_names` are solved."""
        return tuple(self.wholes.get(name, name) for name in self.case_names)

    @cached_property
    def parts(self) -> "dict[str, list[Part]]":
        """Of each patterned case."""
        from rigidez.model.patterns import parts_of

        return {case.name: parts_of(self, case) for case in self.cases if case.pattern}

    @cached_property
    def moving_cases(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(row.name for row in self.moving_loads))

    @cached_property
    def families(self) -> Families:
        return families_of(self.cases, self.seismic)

    @cached_property
    def surfaces(self) -> "Surfaces":
        """The panels that area loads act on, and each member's share of them."""
        from rigidez.model.areas.surfaces import Surfaces

        return Surfaces(self)

    @cached_property
    def span_loads(self) -> Sequence[MemberLoad]:
        """All that the members carry: `member_loads`, then their shares of `area_loads`."""
        from rigidez.model.areas.line_loads import line_loads

        return (*self.member_loads, *line_loads(self))

    @cached_property
    def weights(self) -> "Weights":
        """What the `masses` weigh, and where."""
        from rigidez.model.weights import Weights

        return Weights(self)

    @property
    def gravity(self) -> float:
        """In the project's length per s²."""
        return self.project.gravity or GRAVITY / LENGTH_UNITS[self.project.length_unit]

    @cached_property
    def centres(self) -> tuple[tuple[float, float], ...]:
        """X and Y of each floor's centre of mass, at which its displacements are taken and its loads act."""
        if self.masses and self.project.structure != "plane frame":
            return self.weights.centres
        return tuple((floor.x or 0.0, floor.y or 0.0) for floor in self.floors)

    @cached_property
    def shaken(self) -> "dict[str, Shaken]":
        """For each earthquake, the weights that it acts on."""
        if not self.seismic:
            return {}
        from rigidez.model.static_method import Shaken

        return {row.name: Shaken(self, row) for row in self.seismic}

    @cached_property
    def all_node_loads(self) -> Sequence[NodeLoad]:
        """`node_loads`, then those of the static method."""
        static = (each for each in self.shaken.values() if not each.row.spectrum)
        return (*self.node_loads, *(load for each in static for load in each.node_loads()))

    @cached_property
    def all_floor_loads(self) -> Sequence[FloorLoad]:
        """`floor_loads`, then those of the static method."""
        static = (each for each in self.shaken.values() if not each.row.spectrum)
        return (*self.floor_loads, *(load for each in static for load in each.floor_loads()))

    @cached_property
    def expanded_combinations(self) -> tuple[Combination, ...]:
        """`combinations`, with their families and ± factors written out."""
        return tuple(each for sums in expand(self.combinations, self.families) for each in sums)

    @cached_property
    def signed_combinations(self) -> tuple[Combination, ...]:
        """Those that a procedure solves: each of `expanded_combinations`, less its ranged cases."""
        return signed_parts(self.expanded_combinations, self.ranged_cases, self.case_names)

    @cached_property
    def acts_one_way(self) -> bool:
        """Whether any member or support does."""
        return any(member.acts for member in self.members) or any(support.one_way for support in self.supports)

    @property
    def second_order(self) -> bool:
        """Whether equilibrium is taken on the deformed structure."""
        return self.project.analysis == "second order"

    @property
    def superposes(self) -> bool:
        """Whether the analysis is linear, so that a load case has results of its own."""
        return not (self.acts_one_way or self.second_order)

    @property
    def sways(self) -> bool:
        """Whether any combination is out of plumb."""
        return any(combination.sway_x or combination.sway_y for combination in self.combinations)

    @cached_property
    def materials(self) -> tuple[Material, ...]:
        """Those in use, each once."""
        return _distinct(member.material for member in self.members)

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """Those in use, each once. Segments override a member's own."""
        return _distinct(section for member in self.members for section in sections_of(member))

    @cached_property
    def size(self) -> float:
        """The longest side of the box around the nodes."""
        if not self.nodes:
            return 0.0
        return max(max(axis) - min(axis) for axis in zip(*((n.x, n.y, n.z) for n in self.nodes), strict=True))

    def spectrum(self, name: str) -> list[tuple[float, float]]:
        """Its periods and accelerations, in order."""
        return sorted({(float(row.period), float(row.acceleration)) for row in self.spectra if row.name == name})

    def length(self, member: Member) -> float:
        i, j = self.nodes[self.node_index[member.start]], self.nodes[self.node_index[member.end]]
        return dist((i.x, i.y, i.z), (j.x, j.y, j.z))

    def member_type(self, member: Member) -> str:
        return member.type or self.kind.default_member

    def held(self, support: Support) -> tuple[str, ...]:
        """The directions that a support row holds, of those that the structure has."""
        by_type = {"fixed": DIRECTIONS, "pinned": DIRECTIONS[:3], "roller": (f"U{self.kind.up}",)}
        named = (*by_type.get(support.type or "", ()), *support.held)
        return tuple(direction for direction in self.kind.directions if direction in named)

    def floor_nodes(self, floor: Floor) -> list[int]:
        """Indices of the nodes at a floor's level."""
        tolerance, z_up = FLOOR_TOLERANCE * self.size, self.kind.up == "Z"
        return [i for i, n in enumerate(self.nodes) if abs((n.z if z_up else n.y) - floor.level) <= tolerance]


# Every list of the model's tables comes from its fields, and from their records' annotations.
RECORDS: dict[str, Any] = {table.name: get_args(table.type)[0] for table in fields(Model) if get_args(table.type)}
LOAD_TABLES = tuple(
    table for table, record in RECORDS.items() if any(kind.is_load_case for kind in field_types(record).values())
)
DEFINED_IN = {defines.thing: table for table, record in RECORDS.items() if (defines := definition(record))}


def sections_of(member: Member) -> list[Section]:
    """The sections along a member, from its start."""
    if member.segments:
        return [s for segment in member.segments for s in (segment.section, segment.end_section) if s is not None]
    return [member.section] if member.section else []


def _distinct(items: Iterable[T | None]) -> tuple[T, ...]:
    return tuple(dict.fromkeys({id(item): item for item in items if item is not None}.values()))
