"""Members, with their materials, sections and segments."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from rigidez.model import JointSpring, Material, Member, Origin, Section, Segment
from rigidez.model.catalogue import is_bare, listed_name, looked_up, suggestion
from rigidez.model.model import sections_of
from rigidez.model.shapes import DIMENSIONS, SHAPE_DIMENSIONS
from rigidez.workbook.log import of
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.schema.structure import JOINT_SPRINGS
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD
from rigidez.workbook.words import shortened

Part = TypeVar("Part", Material, Section)


class Parts(Generic[Part]):
    """The materials, or the sections: one object per named row, and one per set of values typed in members' rows."""

    def __init__(self, book: Workbook, table: SheetSchema, record: type[Part]) -> None:
        self.book, self.table = book, table
        self.record: type[Part] = record
        self.fields = frozenset(table.columns) - {"name"}
        self.named: dict[str, Part] = {}
        self.typed: dict[object, Part] = {}
        self.listed: dict[str, Part] = {}  # by the catalogue's own spelling
        self.spelt: dict[str, Part | None] = {}
        self.refused: Part = record(BAD)
        folded: dict[str, Part] = {}
        for origin, values in book.rows(table):
            if (name := values["name"]) is BAD:
                continue
            part = record(**values, origin=origin)
            self.named.setdefault(name, part)
            first = folded.setdefault(name.casefold(), part)
            if first is not part and first.origin:
                variant, other = "same" if first.name == name else "case", first.origin.cell("name")
                book.log.error(f"duplicate_name.{variant}", of(origin, "name"), name=shortened(name), other=other)
        for name, origin in book.readers[table].lone_names().items() if table in book.readers else ():
            self.named.setdefault(name, record(name, origin=origin))

    def find(self, origin: Origin, field: str, name: str) -> Part:
        if name in self.named:
            return self.named[name]
        if name is BAD:
            return self.refused
        if part := self._from_catalogue(origin, field, name):
            return part
        is_told = self.book.log.is_full(("error", "unknown_name", origin.sheet))
        listed = None if is_told or self._listed_name(name) else suggestion(self.record, name)
        self.book.refuse_name(origin, field, name, self.table, self.named, listed)
        return self.refused

    def _listed_name(self, name: str) -> str | None:
        return listed_name(looked_up(self.record(name), self.book.context.units))

    def _from_catalogue(self, origin: Origin, field: str, name: str) -> Part | None:
        """One object for all the spellings of a name. None too where it may be a slip for a row of the user's own."""
        if name not in self.spelt:
            listed = self._listed_name(name)
            part = self.record(name, origin=replace(origin, columns={"name": origin.cell(field)}))
            if listed and (row := self._rows_by_listed_name.get(listed)):
                self.spelt[name] = row if is_bare(row) else None
            else:
                self.spelt[name] = self.listed.setdefault(listed, part) if listed else None
        return self.spelt[name]

    @cached_property
    def _rows_by_listed_name(self) -> dict[str | None, Part]:
        return {self._listed_name(name): part for name, part in self.named.items()}

    def take(self, origin: Origin, field: str, values: dict[str, Any]) -> Part | None:
        """Removes a member's own values of this kind from its row."""
        name = values.pop(field, None)
        own: dict[str, Any] = {key: values.pop(key) for key in sorted(self.fields & values.keys())}
        if not own:
            return None if name is None else self.find(origin, field, name)
        base = self.record() if self._is_label(name) else self.find(origin, field, name)
        if base is self.refused:
            return base
        identity = base.name, *own.items()
        if is_bare(base) and (whole := looked_up(base, self.book.context.units)) is not base:
            base = replace(base, profile=base.name) if isinstance(base, Section) else whole
        if own.keys() == {"weight"} and getattr(base, "weight", None) not in (None, own["weight"]):
            self.book.log.warning("own_weight", of(origin, "weight"), name=shortened(base.name))
        if identity not in self.typed:
            self.typed[identity] = replace(base, **_displaced(base, own) | own, name="", origin=origin)
        return self.typed[identity]

    def _is_label(self, name: str | None) -> bool:
        """With no sheet to be in, a name beside typed values only describes them. Format 2 tries the catalogue."""
        if name is None or self.table in self.book.contents.sheets:
            return name is None
        return self.book.context.format < 2 or name is BAD or not self._listed_name(name)


def _displaced(base: Material | Section, own: dict[str, Any]) -> dict[str, Any]:
    """The named row's values that would defeat those typed in a member's row."""
    if "nu" in own:
        return {"G": None}
    if isinstance(base, Section) and own.get("shape", base.shape) != base.shape:
        unused = [name for name in DIMENSIONS if name not in SHAPE_DIMENSIONS.get(own["shape"], ())]
        return dict.fromkeys([*unused, "profile"])
    return {}


def read_members(book: Workbook) -> list[Member]:
    materials, sections = Parts(book, schema.MATERIALS, Material), Parts(book, schema.SECTIONS, Section)
    segments = _segments(book, sections)
    spring_fields = {column.field for column in JOINT_SPRINGS.values()}
    members = []
    for origin, values in book.rows(schema.MEMBERS):
        if isinstance(values.get("section"), str):
            book.typed_sections[values["name"]] = values["section"]
        material, section = materials.take(origin, "material", values), sections.take(origin, "section", values)
        if not spring_fields.isdisjoint(values):
            values["joint_springs"] = _take_joint_springs(origin, values)
        if isinstance(values.get("groups"), str):
            values["groups"] = split_groups(values["groups"])
        if values["name"] in segments:
            values["segments"] = tuple(segments[values["name"]])
        members.append(Member(**values, material=material, section=section, origin=origin))
    names = dict.fromkeys(member.name for member in members if member.name is not BAD) if segments else {}
    for name, parts in segments.items():
        if name not in names and parts[0].origin:
            book.refuse_name(parts[0].origin, "member", name, schema.MEMBERS, names)
    book.section_spellings = {name: part.name for name, part in sections.spelt.items() if part}
    _refuse_groups_like(book, members, {*sections.named, *book.typed_sections.values()})
    return members


def overridden_sections(book: Workbook, members: Sequence[Member]) -> tuple[tuple[str, str], ...]:
    """As `Source` keeps them: such a member's own section has no name."""
    typed = ((m.name, book.typed_sections.get(m.name)) for m in members if m.section and not m.section.name)
    return tuple((member, book.section_spellings.get(name, name)) for member, name in typed if name)


def _refuse_groups_like(book: Workbook, members: list[Member], sections: set[str]) -> None:
    """Validation does so for the sections whose names the model keeps."""
    grouped = [member for member in members if isinstance(member.groups, tuple) and member.groups]
    if not grouped:
        return
    kept = {section.name for member in members for section in (member.section, *sections_of(member)) if section}
    lost = {name.casefold(): name for name in sections - kept}
    for member in grouped:
        for group in member.groups:
            if (other := lost.pop(group.casefold(), None)) and member.origin:
                book.log.error(
                    "duplicate_name.group", of(member.origin, "groups"), name=shortened(group), other=shortened(other)
                )


def split_groups(text: str) -> tuple[str, ...]:
    """By semicolons or, without any, by line breaks and commas other than decimal ones. A name may hold spaces."""
    pieces = text.split(";") if ";" in text else re.split(r"\n|(?<!\d),|,(?!\d)", text)
    return tuple(dict.fromkeys(filter(None, map(str.strip, pieces))))


def _take_joint_springs(origin: Origin, values: dict[str, Any]) -> tuple[JointSpring, ...]:
    return tuple(
        JointSpring(
            *key, values.pop(column.field), origin=replace(origin, columns={"stiffness": origin.cell(column.field)})
        )
        for key, column in JOINT_SPRINGS.items()
        if column.field in values
    )


def _segments(book: Workbook, sections: Parts[Section]) -> dict[str, list[Segment]]:
    segments: dict[str, list[Segment]] = defaultdict(list)
    for origin, values in book.rows(schema.SEGMENTS):
        start = sections.find(origin, "section", values["section"])
        end = sections.find(origin, "end_section", values["end_section"]) if "end_section" in values else None
        if values["member"] is not BAD:
            segments[values["member"]].append(Segment(values.get("length"), start, end, origin=origin))
    return dict(segments)
