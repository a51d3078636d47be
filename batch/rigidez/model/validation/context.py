"""What the checks of a structure share: its sound nodes and members, and their geometry."""

from collections.abc import Iterable, Sequence
from math import dist
from typing import Any, NamedTuple, TypeVar

from rigidez.model.problems import Phrase
from rigidez.model.records import Member, Node, Record
from rigidez.model.structures import StructureType
from rigidez.model.validation.findings import Findings
from rigidez.model.validation.tables import Tables

Named = TypeVar("Named", Node, Member)

_MODES = {"axial": {0}, "bending": {4, 5}, "torsion": {3}}


class Line(NamedTuple):
    """Where a member lies."""

    member: Member
    start: Node
    end: Node
    length: float

    @property
    def span(self) -> tuple[float, float, float]:
        return self.end.x - self.start.x, self.end.y - self.start.y, self.end.z - self.start.z


class Context:
    """`nodes`, `members` and `lines` leave out what is refused or ambiguous, so that one fault is not told twice."""

    def __init__(self, tables: Tables, kind: StructureType, found: Findings, is_saf: bool) -> None:
        self.tables, self.kind, self.found, self.is_saf = tables, kind, found, is_saf
        self.is_building = kind.name == "building"
        self.is_space = len(kind.coordinates) == 3
        self.structure = Phrase(f"model.structure.{kind.name.replace(' ', '_')}")
        self.modes = frozenset(mode for mode, components in _MODES.items() if components & set(kind.components))
        self.nodes = _by_name(tables.sound(Node))
        self.members = _by_name(tables.sound(Member))
        self.size = max(
            (max(axis) - min(axis) for axis in zip(*map(point, self.nodes.values()), strict=True)), default=0
        )
        self.lines: dict[str, Line] = {}
        for name, member in self.members.items():
            if (start := self.nodes.get(member.start)) and (end := self.nodes.get(member.end)):
                self.lines[name] = Line(member, start, end, dist(point(start), point(end)))

    @property
    def has_every_node(self) -> bool:
        return len(self.nodes) == len(self.tables.every(Node)) > 0

    def type_of(self, member: Member) -> str:
        return member.type or self.kind.default_member

    def flexible_modes(self, member: Member) -> frozenset[str]:
        """Those of axial, bending and torsion that the structure has and the member's `rigid` leaves."""
        return frozenset() if "all" in member.rigid else self.modes.difference(member.rigid)

    def refuse_absent(self, record: Record, fields: Sequence[str], present: Iterable[str], **values: Any) -> None:
        """Refuse a value other than 0 in any of the fields."""
        for field in fields:
            if getattr(record, field):
                self.found.error(
                    "absent_direction.column", record, field, structure=self.structure, present=list(present), **values
                )


def point(node: Node) -> tuple[float, float, float]:
    return node.x, node.y, node.z


def _by_name(records: Sequence[Named]) -> dict[str, Named]:
    named = {record.name: record for record in records}
    if len(named) < len(records):
        for name in {record.name for record in records if named[record.name] != record}:
            del named[name]
    return named
