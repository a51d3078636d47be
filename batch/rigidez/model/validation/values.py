"""The first pass: every field holds the kind of value that it should."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from operator import attrgetter, is_
from typing import Any

from rigidez.model import records as r
from rigidez.model.model import RECORDS, Model
from rigidez.model.structures import STRUCTURES
from rigidez.model.validation.findings import Findings, shown
from rigidez.model.validation.rules import LARGEST, Rule, name, number, rules_of
from rigidez.model.validation.tables import Tables

_PARTS = (r.Material, r.Section, r.Segment, r.JointSpring)
_PLAIN = {str, float, int, type(None)}


def check_values(model: Model, found: Findings) -> Tables:
    tables = Tables()
    tables.records[r.Project] = _of_type([model.project], r.Project, "project", found)
    for table, kind in RECORDS.items():
        tables.records[kind] = _of_type(getattr(model, table), kind, table, found)
    _gather_parts(tables, found)
    for record_type, records in tables.records.items():
        if records:
            for field, rule in rules_of(record_type).items():
                _check_column(records, field, rule, tables, found)
    if tables.every(r.Project) and isinstance(model.project.structure, str):
        tables.kind = STRUCTURES.get(model.project.structure)
    return tables


def _of_type(records: Sequence[Any], kind: type, table: str, found: Findings) -> Sequence[Any]:
    if set(map(type, records)) <= {kind}:
        return records
    for record in records:
        if not isinstance(record, kind):
            found.error("wrong_type.record", table=table, value=shown(record), kind=kind.__name__)
    return [record for record in records if isinstance(record, kind)]


def _gather_parts(tables: Tables, found: Findings) -> None:
    """The records that members hold, each once."""
    parts: list[Any] = []
    for member in tables.every(r.Member):
        for part in _parts(member):
            if part is not None and id(part) not in found.owners:
                found.owners[id(part)] = member
                parts.append(part)
    for kind in _PARTS:
        tables.records[kind] = [part for part in parts if isinstance(part, kind)]


def _parts(member: r.Member) -> list[Any]:
    parts: list[Any] = [member.material, member.section]
    if isinstance(member.joint_springs, tuple):
        parts += member.joint_springs
    if isinstance(member.segments, tuple):
        for segment in member.segments:
            if isinstance(segment, r.Segment):
                parts += segment, segment.section, segment.end_section
    return parts


def _check_column(records: Sequence[r.Record], field: str, rule: Rule, tables: Tables, found: Findings) -> None:
    column = list(map(attrgetter(field), records))
    if _all_pass(column, rule):
        return
    faults = {id(value): rule(value) for value in _objects(column)}
    for record, value in zip(records, column, strict=True):
        for fault in faults[id(value)]:
            found.error(fault.key, record, field + fault.part, **fault.values)
            tables.set_aside(record)


def _all_pass(column: list[Any], rule: Rule) -> bool:
    """Columns are mostly repeats. Only plain values go by equality, since True equals 1 and a list has no hash."""
    if all(map(is_, column, repeat(column[0]))):
        return not rule(column[0])
    types = set(map(type, column))
    if rule is number and types == {float} and sum(map(abs, column)) <= LARGEST:  # false with any NaN
        return True
    if rule is name and types == {str}:
        return all(map(str.strip, column))
    return not any(map(rule, set(column) if types <= _PLAIN else _objects(column)))


def _objects(column: list[Any]) -> Iterable[Any]:
    return dict(zip(map(id, column), column, strict=True)).values()
