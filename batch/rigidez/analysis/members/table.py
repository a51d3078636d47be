"""A model's members as arrays."""

from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter

import numpy as np

from rigidez.analysis.members.signs import END, MIDDLE, MY, MZ, START, VY, VZ, N, T
from rigidez.arrays import Flags, Floats, Ints, indices, numbers
from rigidez.model import Member, Model
from rigidez.model.axes import member_axes
from rigidez.model.structures import END_FORCES

_RIGID = {"axial": [N], "torsion": [T], "bending": [VY, VZ, MY, MZ], "all": [N, VY, VZ, T, MY, MZ]}
_RELEASE = {"hinge": [MY, MZ]} | {name: [i] for i, name in enumerate(END_FORCES)}
_LISTS = ("release_start", "release_end", "rigid", "joint_springs")
_OPTIONS = attrgetter("type", "spring_start", "spring_end", "inertia_factor", "stiffness", "shear_stiffness", *_LISTS)


@dataclass(frozen=True)
class MemberTable:
    """Members that differ only in position share a `make`; `makes` holds the first member of each."""

    model: Model
    points: Floats  # (nodes, 3)
    ends: Ints  # (members, 2)
    length: Floats
    axes: Floats  # (members, 3, 3): rows x, y, z
    flexible: Floats  # (members, 2): x where the flexible length begins and ends
    faces: Floats  # (members, 2): x of the releases and joint springs, where the basic forces act
    make: Ints
    makes: list[Member]
    joints: Floats  # (makes, 3 sites, 6 components): flexibility; infinite for a release
    rigid: Flags  # (makes, 6 components): declared rigid

    @property
    def span(self) -> Floats:
        """ℓ, between the faces."""
        return self.faces[:, 1] - self.faces[:, 0]

    @property
    def flexible_length(self) -> Floats:
        return self.flexible[:, 1] - self.flexible[:, 0]

    @property
    def typical_length(self) -> float:
        """The lever that makes rotations comparable with translations, and moments with forces."""
        return float(self.length.mean()) if len(self.length) else 1.0

    @cached_property
    def fully_hinged(self) -> Flags:
        """The nodes where no member takes a bending moment."""
        bending = [c for c in (MY, MZ) if c in self.model.kind.components]
        hinged = np.isinf(self.joints[:, [START, END]][:, :, bending]).all(axis=2)
        return np.bincount(self.ends[~np.take(hinged, self.make, axis=0)], minlength=len(self.points)) == 0

    @property
    def twists(self) -> Flags:
        """The members that carry a torque from end to end."""
        return ~np.take(np.isinf(self.joints[:, :, T]).any(axis=1), self.make) & (T in self.model.kind.components)

    @property
    def unreleased(self) -> Flags:
        return ~np.take(np.isinf(self.joints).any(axis=(1, 2)), self.make)

    def of_type(self, *types: str) -> Flags:
        return np.array([self.model.member_type(member) in types for member in self.makes], dtype=bool)[self.make]

    def lever(self, component: int) -> Floats:
        """ℓ for the shear components, 1 for the others: see `signs.B`."""
        return self.span if component in (VY, VZ) else np.ones(len(self.length))


def tabulate(model: Model) -> MemberTable:
    members = model.members
    points = np.column_stack([numbers(model.nodes, axis) for axis in "xyz"])
    ends = np.column_stack([indices(members, end, model.node_index) for end in ("start", "end")])
    chord = points[ends[:, 1]] - points[ends[:, 0]]
    length = np.linalg.norm(chord, axis=1)
    flexible = np.column_stack([numbers(members, "rigid_start"), length - numbers(members, "rigid_end")])
    # The nodes of a truss take no moment, so its pins stay at the nodes whatever its rigid zones.
    faces = flexible if model.kind.nodes_turn else np.column_stack([0 * length, length])
    make, makes = _makes(model)
    return MemberTable(
        model=model,
        points=points,
        ends=ends,
        length=length,
        axes=member_axes(chord, numbers(members, "roll"), model.kind.up),
        flexible=flexible,
        faces=faces,
        make=make,
        makes=makes,
        joints=np.array([_joints(model, member) for member in makes]).reshape(-1, 3, 6),
        rigid=np.array([_rigid(member) for member in makes], dtype=bool).reshape(-1, 6),
    )


def _makes(model: Model) -> tuple[Ints, list[Member]]:
    seen: dict[tuple, int] = {}
    make = [
        seen.setdefault((id(m.material), id(m.section), id(m.segments), _OPTIONS(m)), i)
        for i, m in enumerate(model.members)
    ]
    first, index = np.unique(np.array(make, dtype=np.intp), return_inverse=True)
    return index, [model.members[i] for i in first]


def _rigid(member: Member) -> Flags:
    rigid = np.zeros(6, dtype=bool)
    for word in member.rigid:
        rigid[_RIGID[word]] = True
    return rigid


def _joints(model: Model, member: Member) -> Floats:
    joints = np.zeros((3, 6))
    springs = [(START, MZ, member.spring_start), (END, MZ, member.spring_end)]
    springs += [
        (START if spring.end == "start" else END, END_FORCES.index(spring.component), spring.stiffness)
        for spring in member.joint_springs
    ]
    kind = model.member_type(member)
    if kind == "isolator" and not _rigid(member)[VY]:
        springs += [(MIDDLE, shear, member.shear_stiffness) for shear in (VY, VZ)]
    for site, component, stiffness in springs:
        if stiffness is not None:
            joints[site, component] = 1 / stiffness if stiffness else np.inf
    for site, words in ((START, member.release_start), (END, member.release_end)):
        for word in words:
            joints[site, _RELEASE[word]] = np.inf
    if kind != "frame":
        joints[START, T] = joints[END, T] = np.inf
        for site in [MIDDLE] if kind == "isolator" else [START, END]:
            joints[site, [MY, MZ]] = np.inf
    joints[:, [c for c in range(6) if c not in model.kind.components]] = 0
    return joints
