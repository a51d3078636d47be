"""The rows of a model, as frozen data. None is a blank cell.

Units stand in brackets: [force], [length] and [temperature] are the project's.
"""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Annotated

from rigidez.model.fields import CaseName, Defines, FloorName, LoadCase, MemberName, NodeName, OneOf, RefersTo
from rigidez.model.keywords import (
    ACTS,
    ANALYSES,
    AREA_AXES,
    AREA_DIRECTIONS,
    AXIS_NAMES,
    CHECKS,
    LOAD_AXES,
    LOAD_TYPES,
    MASS_PLACES,
    MEMBER_TYPES,
    ONE_WAYS,
    PAPERS,
    PATTERNS,
    RELEASES,
    RIGID_MODES,
    RULES,
    SCALES,
    SUPPORT_TYPES,
    USES,
)
from rigidez.model.problems import Origin
from rigidez.model.structures import DIRECTIONS, END_FORCES, STRUCTURES
from rigidez.text import LANGUAGES

MemberType = Annotated[str, OneOf(*MEMBER_TYPES)]
Release = Annotated[str, OneOf(*RELEASES)]
RigidMode = Annotated[str, OneOf(*RIGID_MODES)]
SupportType = Annotated[str, OneOf(*SUPPORT_TYPES)]
Direction = Annotated[str, OneOf(*DIRECTIONS)]


def _as_tuple(value: object) -> object:
    """In code, a list or a single word will do for a tuple."""
    return (value,) if isinstance(value, str) else tuple(value) if isinstance(value, list | set) else value


@dataclass(frozen=True, slots=True)
class Record:
    """Every record takes an `origin`: the row that it was read from, for messages. Leave it out in code."""

    origin: Origin | None = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Project(Record):
    """The type of structure, the units of every number in the model, and the report's settings.

    Args:
        structure: "axial", "beam", "plane truss", "plane frame", "grid", "space truss", "space frame" or "building".
        force_unit: "N", "kN", "MN", "kgf", "tf", "lbf" or "kip".
        length_unit: "mm", "cm", "m", "in" or "ft".
        title, job, client, author, checker, revision: Texts for the report's title block.
        language: "en" or "es", for the report. None is English.
        temperature_unit: "C" or "F".
        shear_deformation: None: where a section has a typed shear area. True: in shapes too. False: nowhere.
        paper: "A4" or "Letter".
        digits: Significant digits in the report, from 3 to 10.
        working: The members whose working is printed, where not every member's is.
        modes: How many of the lowest modes of vibration to find, or as many as exist.
        mass: "distributed" (or None): it lies where its weight does. "lumped": at the nodes, by the lever rule.
            "lateral": lumped, and moving only horizontally.
        gravity: Mass is weight over this [length/s²]. None is 9.80665 m/s².
        analysis: "linear", or "second order": each combination in equilibrium on the deformed structure.
        buckling_modes: How many of each combination's lowest buckling factors to find, up to 30. None or 0 is none.
    """

    structure: Annotated[str, OneOf(*STRUCTURES)]
    force_unit: str
    length_unit: str
    _: KW_ONLY
    title: str = ""
    job: str = ""
    client: str = ""
    author: str = ""
    checker: str = ""
    revision: str = ""
    language: Annotated[str, OneOf(*LANGUAGES)] | None = None
    temperature_unit: Annotated[str, OneOf("C", "F")] = "C"
    shear_deformation: bool | None = None
    paper: Annotated[str, OneOf(*PAPERS)] = "A4"
    digits: int = 6
    working: tuple[MemberName, ...] = ()
    modes: int | None = None
    mass: Annotated[str, OneOf(*MASS_PLACES)] | None = None
    gravity: float | None = None
    analysis: Annotated[str, OneOf(*ANALYSES)] = "linear"
    buckling_modes: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "working", _as_tuple(self.working))


@dataclass(frozen=True, slots=True)
class Node(Record):
    """A joint.

    Args:
        name: Unique among the nodes.
        x, y, z: Its global coordinates [length].
        layout: In a building, the name of the layout that it belongs to.
    """

    name: Annotated[str, Defines("node")]
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    _: KW_ONLY
    layout: str | None = None


@dataclass(frozen=True, slots=True)
class Material(Record):
    """A linear elastic material. Only what the analysis uses need be given.

    Args:
        name: Empty where the properties were typed in a member's own row. A name alone is a grade's: "S275".
        E, G: The moduli of elasticity and of shear [force/length²].
        nu: Poisson's ratio, which gives G = E / 2(1 + nu) where G is None.
        alpha: Thermal expansion [1/temperature].
        weight: For self weight [force/length³].
    """

    name: str = ""
    _: KW_ONLY
    E: float | None = None
    G: float | None = None
    nu: float | None = None
    alpha: float | None = None
    weight: float | None = None

    @property
    def shear_modulus(self) -> float | None:
        if self.G is not None or self.E is None or self.nu is None:
            return self.G
        return self.E / (2 * (1 + self.nu))


@dataclass(frozen=True, slots=True)
class Section(Record):
    """A cross-section: its properties, a shape and its dimensions, or a profile. What is typed overrides the rest.

    Args:
        name: Empty where the properties were typed in a member's own row. A name alone is a profile's: "IPE 300".
        A: Area [length²].
        Iz, Iy: Second moments of area, for bending in the local x-y plane (a beam's gravity plane) and x-z [length⁴].
        J: Torsion constant [length⁴].
        Avy, Avz: Shear areas along local y and z [length²]. 0 is no shear deformation.
        shape: "rectangle" (b, h), "circle" (d), "pipe" (d, t), "box" (b, h, t), "I" or "T" (b, h, tf, tw).
            A T has its flange on +y, and an "inverted T" on −y.
        b, h, d: Width along local z, depth along local y, outer diameter [length]. With no shape they serve a gradient.
        t, tf, tw: Thickness of the wall, the flanges and the web [length].
        profile: A name in the catalogue, whose dimensions and properties fill in the blanks. A greater h is a haunch.
    """

    name: str = ""
    _: KW_ONLY
    A: float | None = None
    Iz: float | None = None
    Iy: float | None = None
    J: float | None = None
    Avy: float | None = None
    Avz: float | None = None
    shape: str | None = None
    b: float | None = None
    h: float | None = None
    d: float | None = None
    t: float | None = None
    tf: float | None = None
    tw: float | None = None
    profile: str | None = None


@dataclass(frozen=True, slots=True)
class Segment(Record):
    """A stretch of a stepped or tapered member.

    Args:
        length: Along the member [length]. None, in one segment, is the rest of the flexible length.
        section: The section at its start.
        end_section: The section at its end, for a taper: dimensions and typed properties vary linearly.
    """

    length: float | None
    section: Section
    end_section: Section | None = None


@dataclass(frozen=True, slots=True)
class JointSpring(Record):
    """A flexible joint between a member and its node.

    Args:
        end: "start" or "end".
        component: "fx", "fy", "fz", "mx" or "my", in local axes. For mz, see `Member.spring_start`.
        stiffness: [force/length], or [force·length/rad] for a moment. 0 is a release.
    """

    end: Annotated[str, OneOf("start", "end")]
    component: Annotated[str, OneOf(*END_FORCES[:5])]
    stiffness: float


@dataclass(frozen=True, slots=True)
class Member(Record):
    """A straight member between two nodes.

    Args:
        name: Unique among the members.
        start, end: Names of nodes. Local x runs from the first to the second.
        material, section: The records themselves. A spring, an isolator or a wholly rigid member needs neither.
        type: "frame", "truss", "spring" or "isolator". None is truss in trusses and axial structures, otherwise frame.
        roll: Turns local y toward local z [degrees].
        release_start, release_end: What that end doesn't transmit: of "fx" … "mz", and "hinge" (both bending moments).
        spring_start, spring_end: A semi-rigid joint about local z [force·length/rad]. None is rigid, and 0 a hinge.
        joint_springs: Flexible joints in the other components.
        rigid_start, rigid_end: Rigid zones [length]. Releases and joint springs sit at their inner faces.
        rigid: The ways in which it doesn't deform: of "axial", "bending", "torsion" and "all".
        inertia_factor: Scales Iz and Iy, as for cracking.
        stiffness: Axial, of a spring or an isolator [force/length].
        shear_stiffness: Transverse, of an isolator [force/length].
        segments: They cover the length between the rigid zones, from the start, and override `section`.
        groups: The names of the groups that it belongs to, such as "columns".
        acts: "tension only" or "compression only", for a truss or a spring. None is both ways.
    """

    name: Annotated[str, Defines("member")]
    start: NodeName
    end: NodeName
    material: Material | None = None
    section: Section | None = None
    _: KW_ONLY
    type: MemberType | None = None
    roll: float = 0.0
    release_start: tuple[Release, ...] = ()
    release_end: tuple[Release, ...] = ()
    spring_start: float | None = None
    spring_end: float | None = None
    joint_springs: tuple[JointSpring, ...] = ()
    rigid_start: float = 0.0
    rigid_end: float = 0.0
    rigid: tuple[RigidMode, ...] = ()
    inertia_factor: float = 1.0
    stiffness: float | None = None
    shear_stiffness: float | None = None
    segments: tuple[Segment, ...] = ()
    groups: tuple[str, ...] = ()
    acts: Annotated[str, OneOf(*ACTS)] | None = None

    def __post_init__(self) -> None:
        for name in ("release_start", "release_end", "rigid", "joint_springs", "segments", "groups"):
            if type(value := getattr(self, name)) is not tuple:
                object.__setattr__(self, name, _as_tuple(value))


@dataclass(frozen=True, slots=True)
class Support(Record):
    """What holds a node, in the support's own axes. Supports on one node add up.

    Args:
        node: The node's name.
        type: "fixed" holds everything, "pinned" the translations, and "roller" the vertical one.
        held: Of "UX" … "RZ", besides those of the type.
        KX, KY, KZ: Springs along the axes [force/length].
        KRX, KRY, KRZ: Springs about them [force·length/rad].
        angle, angle_y, angle_x: Turn the axes about global Z, then about their own y, then their own x [degrees].
        one_way: Of "UX+", "UX-" … "UZ-": that held or sprung translation can push the node only that way.
    """

    node: NodeName
    type: SupportType | None = None
    _: KW_ONLY
    held: tuple[Direction, ...] = ()
    KX: float = 0.0
    KY: float = 0.0
    KZ: float = 0.0
    KRX: float = 0.0
    KRY: float = 0.0
    KRZ: float = 0.0
    angle: float = 0.0
    angle_y: float = 0.0
    angle_x: float = 0.0
    one_way: tuple[Annotated[str, OneOf(*ONE_WAYS)], ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "held", _as_tuple(self.held))
        object.__setattr__(self, "one_way", _as_tuple(self.one_way))

    @property
    def springs(self) -> tuple[float, ...]:
        return self.KX, self.KY, self.KZ, self.KRX, self.KRY, self.KRZ


@dataclass(frozen=True, slots=True)
class Case(Record):
    """A load case. Once a model has any, every load must name one of them.

    Args:
        name: Unique among the cases and combinations.
        self_weight: The factor on the members' own weight: 1 acts downward.
        description: Free text, for the report.
        family: Shared by cases that are alternatives, such as winds. A combination may give it a factor.
        pattern: "yes": its loads on each member, node, floor and panel act or not, independently, and its results are
            ranges. "groups": likewise, but members that share a group go together.
    """

    name: Annotated[str, Defines("case")]
    _: KW_ONLY
    self_weight: float = 0.0
    description: str = ""
    family: str = ""
    pattern: Annotated[str, OneOf(*PATTERNS)] | None = None


@dataclass(frozen=True, slots=True)
class NodeLoad(Record):
    """Forces and moments on a node. Loads add up.

    Args:
        node, case: The names of the node and of the load case.
        FX, FY, FZ: Along the global axes [force].
        MX, MY, MZ: About them, by the right-hand rule [force·length].
    """

    node: NodeName
    _: KW_ONLY
    case: LoadCase = "1"
    FX: float = 0.0
    FY: float = 0.0
    FZ: float = 0.0
    MX: float = 0.0
    MY: float = 0.0
    MZ: float = 0.0

    @property
    def values(self) -> tuple[float, ...]:
        return self.FX, self.FY, self.FZ, self.MX, self.MY, self.MZ


@dataclass(frozen=True, slots=True)
class MemberLoad(Record):
    """A load along a member, or a strain imposed on it. Loads add up.

    Args:
        member, case: The names of the member and of the load case.
        type, value: What acts, and how much. A downward load is negative.
            "distributed" [force/length], "distributed moment" [force·length/length]: from `start` to `end`.
            "triangular" [force/length]: zero at both ends, with its peak at `start` (None is mid-length).
            "trapezoidal" [force/length]: zero at both ends, and level from `start` to `end` (None is symmetric).
            "point" [force], "moment" [force·length]: at `start`.
            "temperature" [temperature]: a uniform rise.
            "gradient" [temperature]: the + face in the local `direction` is that much warmer than the − face.
            "misfit" [length]: made that much too long.
        direction: "X", "Y" or "Z": the axis that a force acts along, a moment turns about, or a gradient runs across.
        axes: "global", "local", or "projected" (global, per length projected across the load).
        end_value: A distributed load's value at `end`, in the unit of `value`. None is uniform.
        start, end: From the start node [length]. For a distributed load, None is that end of the member.
    """

    member: MemberName
    type: Annotated[str, OneOf(*LOAD_TYPES)]
    value: float
    direction: Annotated[str, OneOf(*AXIS_NAMES)] | None = None
    _: KW_ONLY
    case: LoadCase = "1"
    axes: Annotated[str, OneOf(*LOAD_AXES)] = "global"
    end_value: float | None = None
    start: float | None = None
    end: float | None = None


@dataclass(frozen=True, slots=True)
class AreaLoad(Record):
    """A uniform load on a slab, a roof or a wall, which the frame members in its plane carry. Loads add up.

    Args:
        value: [force/length²]. A downward load is negative.
        nodes: The names of the corners of a plane polygon, in order.
        levels: Instead of `nodes`: one height or several [length], at which every closed panel is loaded.
        case: The name of the load case.
        direction: "X", "Y", "Z", or "normal": by the right-hand rule round `nodes`, and upward at a level.
        axes: "global", or "projected" (per area projected across the load).
        span: None is two-way. "X", "Y" or "Z" is one-way, along that axis as projected on the plane.
    """

    value: float
    nodes: tuple[NodeName, ...] = ()
    _: KW_ONLY
    levels: tuple[float, ...] = ()
    case: LoadCase = "1"
    direction: Annotated[str, OneOf(*AREA_DIRECTIONS)] = "Z"
    axes: Annotated[str, OneOf(*AREA_AXES)] = "global"
    span: Annotated[str, OneOf(*AXIS_NAMES)] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", _as_tuple(self.nodes))
        levels: object = self.levels
        object.__setattr__(self, "levels", (levels,) if isinstance(levels, int | float) else _as_tuple(levels))


@dataclass(frozen=True, slots=True)
class Settlement(Record):
    """Displacements imposed on a node's held directions.

    Args:
        node, case: The names of the node and of the load case.
        UX, UY, UZ: Along the support's axes [length].
        RX, RY, RZ: About them [rad].
    """

    node: NodeName
    _: KW_ONLY
    case: LoadCase = "1"
    UX: float = 0.0
    UY: float = 0.0
    UZ: float = 0.0
    RX: float = 0.0
    RY: float = 0.0
    RZ: float = 0.0

    @property
    def values(self) -> tuple[float, ...]:
        return self.UX, self.UY, self.UZ, self.RX, self.RY, self.RZ


@dataclass(frozen=True, slots=True)
class Combination(Record):
    """A factored sum of load cases, or one for each choice of case and sign: "U2 (WX)", "U5 (+EX, -EY)".

    `origin.columns` has the column of each factor under `factors.CASE`.

    Args:
        name: Unique among the cases and combinations.
        factors: By the name of a case, or of a family, whose cases are taken one at a time.
        description: Free text, for the report.
        group: Such as "ultimate" or "service". Each group also gets an envelope of its own.
        use: What the report takes from it: "forces" or "displacements". None is both, unless the group's name tells.
        plus_minus: The keys of the factors that take both signs.
        sway_x, sway_y: An out-of-plumb: each vertical force brings this share of its downward part along X, or Y.
    """

    name: Annotated[str, Defines("combination")]
    factors: Mapping[CaseName, float]
    _: KW_ONLY
    description: str = ""
    group: str = ""
    use: Annotated[str, OneOf(*USES)] | None = None
    plus_minus: tuple[str, ...] = ()
    sway_x: float = 0.0
    sway_y: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "plus_minus", _as_tuple(self.plus_minus))


@dataclass(frozen=True, slots=True)
class Coordinate(Record):
    """One term of a generalized coordinate: factor × a node's displacement.

    Args:
        name: The coordinate's. Terms with one name add up.
        node: The node's name.
        direction: One of "UX", "UY", "UZ" [length] and "RX", "RY", "RZ" [rad].
        factor: Multiplies that displacement.
    """

    name: Annotated[str, Defines("coordinate", repeats=True)]
    node: NodeName
    direction: Direction
    factor: float = 1.0


@dataclass(frozen=True, slots=True)
class Floor(Record):
    """A floor that is rigid in its plane.

    Args:
        name: Unique among the floors.
        level: Its height [length]: Y in a plane frame or a layout, Z in a space frame. The nodes there move with it.
        x, y: Its centre of mass in plan [length]. With both None, the masses give it. A plane frame has none.
    """

    name: Annotated[str, Defines("floor")]
    level: float
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True, slots=True)
class FloorLoad(Record):
    """Forces at a floor's centre of mass. Loads add up.

    Args:
        floor, case: The names of the floor and of the load case.
        FX, FY: Along the global axes [force].
        MZ: About global Z, by the right-hand rule [force·length].
    """

    floor: FloorName
    _: KW_ONLY
    case: LoadCase = "1"
    FX: float = 0.0
    FY: float = 0.0
    MZ: float = 0.0


@dataclass(frozen=True, slots=True)
class Frame(Record):
    """Where a plane frame of a building stands in plan.

    Args:
        name: Unique among the frames.
        layout: The name of the layout that it is a copy of.
        angle: From global X to its line, counter-clockwise [degrees].
        x, y: Any point on that line [length].
    """

    name: Annotated[str, Defines("frame")]
    layout: str
    angle: float = 0.0
    x: float = 0.0
    y: float = 0.0


@dataclass(frozen=True, slots=True)
class LateralStiffness(Record):
    """A layout given by numbers, at one floor that it reaches: a storey stiffness, or else a row of its matrix KL.

    `origin.columns` has the column of each term under `row.FLOOR`.

    Args:
        layout, floor: Their names.
        storey_stiffness: Shear over drift, in the storey below the floor [force/length].
        row: The floor's row of KL, by floor name [force/length].
    """

    layout: str
    floor: FloorName
    storey_stiffness: float | None = None
    _: KW_ONLY
    row: Mapping[FloorName, float] | None = None


@dataclass(frozen=True, slots=True)
class SpectrumPoint(Record):
    """A point of a response spectrum. Straight lines join the points of one name, in the order of their periods.

    Args:
        name: The spectrum's.
        period: In seconds.
        acceleration: The pseudo-acceleration, in g.
    """

    name: Annotated[str, Defines("spectrum", repeats=True)]
    period: float
    acceleration: float


@dataclass(frozen=True, slots=True)
class Seismic(Record):
    """An earthquake, which is a case of its own: by a response spectrum, or else by the static method.

    Args:
        name: The case's. It takes no other loads.
        direction: "X", "Y" or "Z".
        angle: Instead of `direction`, where Z is up: in degrees from X, counter-clockwise in plan.
        spectrum: The name of its SpectrumPoints.
        factor: Scales the spectrum.
        coefficient: The base shear over the weight. With a spectrum it is the least, up to which the case is scaled.
        scale: What is scaled up: "all", or only the "forces".
        exponent: The static method's k.
        rule: "CQC" or "SRSS".
        damping: The ratio in CQC's correlation. It doesn't change the spectrum.
        eccentricity: Of the floors' forces [length]. A positive one turns counter-clockwise.
        eccentricity_share: Instead of that: a share of each floor's extent across the direction, such as 0.05.
    """

    name: Annotated[str, Defines("earthquake")]
    direction: Annotated[str, OneOf(*AXIS_NAMES)] | None = None
    _: KW_ONLY
    angle: float | None = None
    spectrum: Annotated[str, RefersTo("spectrum")] | None = None
    factor: float = 1.0
    coefficient: float | None = None
    scale: Annotated[str, OneOf(*SCALES)] = "all"
    exponent: float = 1.0
    rule: Annotated[str, OneOf(*RULES)] = "CQC"
    damping: float = 0.05
    eccentricity: float = 0.0
    eccentricity_share: float = 0.0


@dataclass(frozen=True, slots=True)
class Axle(Record):
    """An axle of a vehicle. Those of one name make the vehicle.

    Args:
        name: The vehicle's.
        distance: How far behind the first axle it is [length].
        weight: Its downward force, as a positive number [force].
    """

    name: Annotated[str, Defines("vehicle", repeats=True)]
    distance: float
    weight: float


@dataclass(frozen=True, slots=True)
class MovingLoad(Record):
    """A vehicle and a line weight on a path. Those of one name make a case, and are placed independently.

    Args:
        name: The case's. It takes no other loads.
        members: The names of the path's members, end to end and in order.
        vehicle: The name of its Axles. It goes both ways, and may be partly or wholly off the path.
        line_weight: Downward, wherever it makes things worse [force/length].
        factor: Scales both.
    """

    name: Annotated[str, Defines("moving_case", repeats=True)]
    members: tuple[MemberName, ...]
    vehicle: Annotated[str, RefersTo("vehicle")] | None = None
    _: KW_ONLY
    line_weight: float = 0.0
    factor: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "members", _as_tuple(self.members))


@dataclass(frozen=True, slots=True)
class InfluenceLine(Record):
    """Asks for a quantity under a unit downward force, along the first path of a moving case.

    Args:
        name: Unique among the influence lines.
        case: The name of its MovingLoads.
        quantity: A node's reaction ("FY") or displacement ("UY"), or a member's force ("Mz") or deflection ("dy").
        node, member: The name of one or the other.
        at: The section, from the member's start [length].
    """

    name: Annotated[str, Defines("influence_line")]
    case: Annotated[str, RefersTo("moving_case")]
    quantity: str
    _: KW_ONLY
    node: NodeName | None = None
    member: MemberName | None = None
    at: float | None = None


@dataclass(frozen=True, slots=True)
class Limit(Record):
    """A criterion of the user's own, which `Results.limits` answers.

    Args:
        check: "deflection" of spans from their chords, "drift" of storeys, or the normal "stress" in members.
        where: The names of the members or, for a drift, of the floors above the storeys.
        limit: A deflection [length], a drift as a share of the height, or a stress [force/length²].
        divisor: Instead of `limit`: the 300 of L/300, or the 500 of H/500.
        under: Names of cases, families, combinations or their groups. Empty: the combinations, or else the cases.
        factor: Scales the value first, as for inelastic drift.
    """

    check: Annotated[str, OneOf(*CHECKS)]
    where: tuple[str, ...]
    limit: float | None = None
    _: KW_ONLY
    divisor: float | None = None
    under: tuple[str, ...] = ()
    factor: float = 1.0

    def __post_init__(self) -> None:
        for name in ("where", "under"):
            object.__setattr__(self, name, _as_tuple(getattr(self, name)))


@dataclass(frozen=True, slots=True)
class Mass(Record):
    """A mass, given as a weight. It names one of a case, a node and a floor. Masses add up.

    Args:
        weight: Of a node, or of a part of a floor [force].
        case, factor: That case's vertical forces, downward positive and with its self weight, times the factor.
        node: Its weight moves with this node's translations.
        floor: Its weight is a part of this floor, and moves only in the floor's plane.
        x, y: The part's centre in plan [length]. None is the floor's own.
        size_x, size_y: The part is a uniform rectangle with these sides [length].
        radius: Instead of the sizes: its radius of gyration [length]. With neither it is a point.
    """

    weight: float | None = None
    _: KW_ONLY
    case: CaseName | None = None
    factor: float = 1.0
    node: NodeName | None = None
    floor: FloorName | None = None
    x: float | None = None
    y: float | None = None
    size_x: float | None = None
    size_y: float | None = None
    radius: float | None = None


@dataclass(frozen=True, slots=True)
class ReferenceForces(Record):
    """Another program's N, Vy, Vz, T, My and Mz at `x` from a member's start, in our axes, signs and units.

    Where the diagram jumps, `side` is −1 just before x and +1 just after.
    """

    member: str
    case: str
    x: float
    values: tuple[float, ...]
    side: int = 0
