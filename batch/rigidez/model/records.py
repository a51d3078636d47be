"""The rows of a model, as frozen data. Numbers are in the project's units, angles in degrees; None is a blank cell."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from rigidez.model.problems import Origin


def _as_tuple(value: object) -> object:
    """In code, a list or a single word will do for a tuple."""
    return (value,) if isinstance(value, str) else tuple(value) if isinstance(value, list | set) else value


@dataclass(frozen=True, slots=True)
class Record:
    origin: Origin | None = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Project(Record):
    structure: str
    force_unit: str
    length_unit: str
    _: KW_ONLY
    title: str = ""
    job: str = ""
    client: str = ""
    author: str = ""
    checker: str = ""
    revision: str = ""
    language: str | None = None
    temperature_unit: str = "C"
    shear_deformation: bool | None = None
    paper: str = "A4"  # or "Letter"
    digits: int = 6  # significant digits in the report


@dataclass(frozen=True, slots=True)
class Node(Record):
    name: str
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    _: KW_ONLY
    layout: str | None = None


@dataclass(frozen=True, slots=True)
class Material(Record):
    """The name is empty where the properties were typed in a member's own row; so too for a section."""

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
    """As typed; `shapes.section_properties` completes it from the shape."""

    name: str = ""
    _: KW_ONLY
    A: float | None = None
    Iz: float | None = None
    Iy: float | None = None
    J: float | None = None
    Avy: float | None = None
    Avz: float | None = None
    shape: str | None = None  # rectangle, circle, pipe, box, I or T
    b: float | None = None
    h: float | None = None
    d: float | None = None
    t: float | None = None
    tf: float | None = None
    tw: float | None = None


@dataclass(frozen=True, slots=True)
class Segment(Record):
    length: float | None
    section: Section
    end_section: Section | None = None


@dataclass(frozen=True, slots=True)
class JointSpring(Record):
    """A flexible joint at a member's "start" or "end" in fx, fy, fz, mx or my. A stiffness of 0 is a release."""

    end: str
    component: str
    stiffness: float


@dataclass(frozen=True, slots=True)
class Member(Record):
    name: str
    start: str
    end: str
    material: Material | None = None
    section: Section | None = None
    _: KW_ONLY
    type: str | None = None  # frame, truss, spring or isolator; None is the structure's default
    roll: float = 0.0
    release_start: tuple[str, ...] = ()  # of "fx" … "mz" and "hinge"
    release_end: tuple[str, ...] = ()
    spring_start: float | None = None  # about local z
    spring_end: float | None = None
    joint_springs: tuple[JointSpring, ...] = ()
    rigid_start: float = 0.0
    rigid_end: float = 0.0
    rigid: tuple[str, ...] = ()  # of "axial", "bending", "torsion" and "all"
    inertia_factor: float = 1.0
    stiffness: float | None = None
    shear_stiffness: float | None = None
    segments: tuple[Segment, ...] = ()

    def __post_init__(self) -> None:
        for name in ("release_start", "release_end", "rigid", "joint_springs", "segments"):
            if type(value := getattr(self, name)) is not tuple:
                object.__setattr__(self, name, _as_tuple(value))


@dataclass(frozen=True, slots=True)
class Support(Record):
    """Rows on one node add up. The support's axes turn by `angle` about Z, then about their own y, then x."""

    node: str
    type: str | None = None  # fixed, pinned or roller
    _: KW_ONLY
    held: tuple[str, ...] = ()  # of "UX" … "RZ", besides those of the type
    KX: float = 0.0
    KY: float = 0.0
    KZ: float = 0.0
    KRX: float = 0.0
    KRY: float = 0.0
    KRZ: float = 0.0
    angle: float = 0.0
    angle_y: float = 0.0
    angle_x: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "held", _as_tuple(self.held))

    @property
    def springs(self) -> tuple[float, ...]:
        return self.KX, self.KY, self.KZ, self.KRX, self.KRY, self.KRZ


@dataclass(frozen=True, slots=True)
class Case(Record):
    name: str
    _: KW_ONLY
    self_weight: float = 0.0
    description: str = ""


@dataclass(frozen=True, slots=True)
class NodeLoad(Record):
    node: str
    _: KW_ONLY
    case: str = "1"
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
    """`start` and `end` are the sheet's From and To: lengths from the start node."""

    member: str
    type: str  # distributed, distributed moment, triangular, trapezoidal, point, moment, temperature, gradient, misfit
    value: float
    direction: str | None = None  # X, Y or Z
    _: KW_ONLY
    case: str = "1"
    axes: str = "global"  # or local, projected
    end_value: float | None = None
    start: float | None = None
    end: float | None = None


@dataclass(frozen=True, slots=True)
class Settlement(Record):
    node: str
    _: KW_ONLY
    case: str = "1"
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
    """`origin.columns` has the column of each factor under `factors.CASE`."""

    name: str
    factors: Mapping[str, float]
    _: KW_ONLY
    description: str = ""
    group: str = ""


@dataclass(frozen=True, slots=True)
class Coordinate(Record):
    """One term of a generalized coordinate: rows with the same name add up."""

    name: str
    node: str
    direction: str
    factor: float = 1.0


@dataclass(frozen=True, slots=True)
class Floor(Record):
    """`x` and `y` are its centre of mass."""

    name: str
    level: float
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True, slots=True)
class FloorLoad(Record):
    floor: str
    _: KW_ONLY
    case: str = "1"
    FX: float = 0.0
    FY: float = 0.0
    MZ: float = 0.0


@dataclass(frozen=True, slots=True)
class Frame(Record):
    name: str
    layout: str
    angle: float = 0.0
    x: float = 0.0
    y: float = 0.0


@dataclass(frozen=True, slots=True)
class LateralStiffness(Record):
    """A layout's storey stiffness below `floor`, or that floor's `row` of KL, by floor name (columns `row.FLOOR`)."""

    layout: str
    floor: str
    storey_stiffness: float | None = None
    _: KW_ONLY
    row: Mapping[str, float] | None = None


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
