"""A model's records by type, and which of them can be relied on."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from rigidez.model.records import Project, Record
from rigidez.model.structures import StructureType

R = TypeVar("R", bound=Record)


@dataclass
class Tables:
    """A record is set aside once it is refused for something that would mislead the checks that follow."""

    records: dict[type, Sequence[Any]] = field(default_factory=dict)
    aside: set[int] = field(default_factory=set)
    kind: StructureType | None = None
    properties: dict[int, dict[str, float]] = field(default_factory=dict)  # of each sound section, by id

    @property
    def project(self) -> Project:
        return self.every(Project)[0]

    def every(self, table: type[R]) -> Sequence[R]:
        """Their fields may hold anything."""
        return self.records[table]

    def sound(self, table: type[R]) -> Sequence[R]:
        records = self.records[table]
        return [record for record in records if id(record) not in self.aside] if self.aside else records

    def is_sound(self, *records: object) -> bool:
        return not self.aside or self.aside.isdisjoint(map(id, records))

    def set_aside(self, record: Record) -> None:
        self.aside.add(id(record))
