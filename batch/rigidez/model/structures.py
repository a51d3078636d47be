"""The structure types. A type only selects coordinates and degrees of freedom."""

from dataclasses import dataclass

DIRECTIONS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
FORCES = ("FX", "FY", "FZ", "MX", "MY", "MZ")
END_FORCES = ("fx", "fy", "fz", "mx", "my", "mz")
INTERNAL_FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
LOCAL_DISPLACEMENTS = ("dx", "dy", "dz", "rx", "ry", "rz")

_DIMENSIONS = {"U": "length", "D": "length", "R": "rotation", "M": "moment", "T": "moment"}


def dimension_of(component: str) -> str:
    """Whether a component such as UX, MZ, fy, Vy or dy is a "length", "rotation", "force" or "moment"."""
    return _DIMENSIONS.get(component[0].upper(), "force")


@dataclass(frozen=True)
class StructureType:
    """`dofs` index DIRECTIONS and FORCES. `components` index END_FORCES and INTERNAL_FORCES, in local axes."""

    name: str
    coordinates: str
    dofs: tuple[int, ...]
    components: tuple[int, ...]
    up: str | None
    default_member: str = "frame"

    @property
    def turning(self) -> list[bool]:
        """Which of `dofs` are rotations."""
        return [dof > 2 for dof in self.dofs]

    @property
    def translating(self) -> list[bool]:
        return [dof < 3 for dof in self.dofs]

    @property
    def nodes_turn(self) -> bool:
        """False in a truss or a line of bars, whose nodes only translate."""
        return any(self.turning)

    @property
    def directions(self) -> tuple[str, ...]:
        return tuple(DIRECTIONS[d] for d in self.dofs)

    @property
    def forces(self) -> tuple[str, ...]:
        return tuple(FORCES[d] for d in self.dofs)

    @property
    def end_forces(self) -> tuple[str, ...]:
        return tuple(END_FORCES[c] for c in self.components)


_ALL = (0, 1, 2, 3, 4, 5)

# A truss bar still bends under a load along its span, so it has the components of a frame member but for torsion.
# The entry of a building describes its layouts, which are plane frames.
STRUCTURES = {
    kind.name: kind
    for kind in (
        StructureType("axial", "X", (0,), (0,), None, "truss"),
        StructureType("beam", "X", (1, 5), (1, 5), "Y"),
        StructureType("plane truss", "XY", (0, 1), (0, 1, 5), "Y", "truss"),
        StructureType("plane frame", "XY", (0, 1, 5), (0, 1, 5), "Y"),
        StructureType("grid", "XY", (2, 3, 4), (1, 3, 5), "Z"),
        StructureType("space truss", "XYZ", (0, 1, 2), (0, 1, 2, 4, 5), "Z", "truss"),
        StructureType("space frame", "XYZ", _ALL, _ALL, "Z"),
        StructureType("building", "XY", (0, 1, 5), (0, 1, 5), "Y"),
    )
}
