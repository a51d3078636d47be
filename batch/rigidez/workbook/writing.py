"""From a model to a workbook that reads back equal."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import MISSING, replace
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import count, groupby, pairwise
from typing import Any

from rigidez.model import Limit, Material, Member, Model, Section, Seismic, Support
from rigidez.model.catalogue import grade_of
from rigidez.model.combinations import choosing
from rigidez.model.fields import field_types
from rigidez.model.model import DEFINED_IN, LOAD_TABLES, RECORDS, sections_of
from rigidez.model.records import Record
from rigidez.model.shapes import profile_of
from rigidez.model.units import UnitSystem
from rigidez.text import LANGUAGES, say
from rigidez.workbook.schema import keywords
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.structure import JOINT_SPRINGS
from rigidez.workbook.selecting.picker import WHOLE_NUMBER
from rigidez.workbook.sheet_writer import SheetWriter
from rigidez.workbook.sheets.members import split_groups

Row = dict[str, Any]

LONGEST_LIST = 8  # of names or runs in one cell


def write_model(model: Model, path: str | os.PathLike[str], language: str = "en") -> None:
    """Write a valid model with only the sheets and columns that it needs. The same model gives the same bytes.

    A section without a name gets one if it has a profile or Segments refers to it. A name that two different
    materials or sections share stays with the first.
    """
    project, tables = model.project, tables_of(model, language)
    units = UnitSystem(project.force_unit, project.length_unit, project.temperature_unit)
    writer = SheetWriter(model.kind, language, list(tables))
    writer.project(settings_of(model, language))
    for table, (columns, rows) in tables.items():
        writer.table(table, {column: _header(column, units, language) for column in columns}, rows)
    writer.save(path)


def settings_of(model: Model, language: str) -> Row:
    """The cells of the Project sheet, by field."""
    return _cells(_filled(model.project), schema.PROJECT.own, language)


def tables_of(model: Model, language: str) -> dict[SheetSchema, tuple[list[Column], list[Row]]]:
    """The other sheets that have rows: the columns in use, and each row's cells by field."""
    tables = {}
    for table, rows in _rows(model, language).items():
        if rows:
            columns = _columns(table, rows, model)
            tables[table] = columns, [_cells(row, columns, language) for row in rows]
    return tables


def _rows(model: Model, language: str) -> dict[SheetSchema, list[Row]]:
    materials = _names(model.materials, ())
    in_segments = [section for member in model.members if member.segments for section in sections_of(member)]
    own = [member.section for member in model.members if member.section]
    sections = _names([*own, *in_segments], [*in_segments, *filter(profile_of, own)])
    special = {
        schema.MATERIALS: [_part(material, name) for material, name in materials.items()],
        schema.SECTIONS: [_part(section, name) for section, name in sections.items()],
        schema.MEMBERS: [_member(member, materials, sections) for member in model.members],
        schema.SEGMENTS: [row for member in model.members for row in _segments(member, sections)],
        schema.SUPPORTS: _listed([_support(support, model) for support in model.supports], "node", language),
        schema.CASES: [_filled(case, *("self_weight",) * (not case.description)) for case in model.cases],
        schema.FRAMES: [_filled(frame, "angle", "x", "y") for frame in model.frames],
        schema.SEISMIC: [_seismic(row) for row in model.seismic],
        schema.LIMITS: [_limit(limit) for limit in model.limits],
    }
    return {
        table: special[table] if table in special else _ordinary(table, model, language) for table in schema.TABLES[1:]
    }


def _ordinary(table: SheetSchema, model: Model, language: str) -> list[Row]:
    """A row for each record, from the schema alone."""
    columns = [column for column in table.own if model.kind.name in column.structures]
    always = [column.field for column in columns if column.required]
    if table.key in LOAD_TABLES and model.case_names != ("1",):
        always.append("case")
    rows = [_filled(record, *always) for record in getattr(model, table.key)]
    if table.matrix:
        rows = [_spread(row, table.matrix.field) for row in rows]
    if number := next((column for column in columns if column.kind == "number"), None):
        labels = set(table.labels)  # a row of these alone would be skipped, so it gets its first number
        default = field_types(RECORDS[table.key])[number.field].default
        rows = [row | {number.field: default} if row.keys() <= labels else row for row in rows]
    for field in (column.field for column in columns if column.kind == "selection"):
        if field in always and field_types(RECORDS[table.key])[field].holds != "tuple":
            rows = _listed(rows, field, language)
    return rows


@cache
def _defaults(record: Any) -> dict[str, Any]:
    return {field: kind.default for field, kind in field_types(record).items()}


def _filled(record: Record, *always: str) -> Row:
    """The fields that a blank cell wouldn't give."""
    kind: type = type(record)
    values = ((name, getattr(record, name), default) for name, default in _defaults(kind).items())
    return {name: value for name, value, default in values if default is MISSING or name in always or value != default}


def _spread(row: Row, field: str) -> Row:
    terms = dict(row.pop(field, {}))
    terms |= {name: f"±{abs(float(terms[name]))!r}".removesuffix(".0") for name in row.pop("plus_minus", ())}
    return row | {f"{field}.{name}": term for name, term in terms.items()}


def _names(parts: Iterable[Any], needed: Iterable[Any]) -> dict[Any, str]:
    """Of the materials or sections that get a row of their own. Those that are `needed` all do."""
    names: dict[Any, str] = {}
    taken = set()
    for part in dict.fromkeys(parts):
        if part.name and part.name.casefold() not in taken:
            names[part] = part.name
            taken.add(part.name.casefold())
    free = (f"S{number}" for number in count(1) if f"s{number}" not in taken)
    return names | {part: next(free) for part in dict.fromkeys(needed) if part not in names}


def _part(part: Material | Section, name: str) -> Row:
    """What the catalogue gave is left to the catalogue."""
    if isinstance(part, Material):
        return {"name": name} if grade_of(part) else _filled(part) | {"name": name}
    renamed = profile_of(part) and not part.profile and name != part.name
    return _filled(part) | {"name": name} | ({"profile": part.name} if renamed else {})


def _member(member: Member, materials: Mapping[Material, str], sections: Mapping[Section, str]) -> Row:
    row = _filled(member)
    row.pop("segments", None)
    if member.groups:
        text = "; ".join(member.groups)
        row["groups"] = text if split_groups(text) == member.groups else f"{text};"
    for spring in row.pop("joint_springs", ()):
        row[JOINT_SPRINGS[spring.end, spring.component].field] = spring.stiffness
    for field, names in (("material", materials), ("section", sections)):
        if part := row.pop(field, None):
            row |= {field: names[part]} if part in names else _filled(replace(part, name=""))
    return row


def _limit(limit: Limit) -> Row:
    row = _filled(limit)
    if divisor := row.pop("divisor", None):
        row["limit"] = f"{'H' if limit.check == 'drift' else 'L'}/{float(divisor)!r}".removesuffix(".0")
    return row


def _seismic(seismic: Seismic) -> Row:
    row = _filled(seismic)
    if seismic.angle is not None:
        row["direction"] = f"{float(row.pop('angle'))!r}°".replace(".0°", "°")
    if share := row.pop("eccentricity_share", None):
        row["eccentricity"] = f"{100 * share:.15g}%"
    return row


def _segments(member: Member, names: Mapping[Section, str]) -> Iterator[Row]:
    for segment in member.segments:
        row = {"member": member.name, "length": segment.length, "section": names[segment.section]}
        yield row | {"end_section": names[segment.end_section]} if segment.end_section else row


def _support(support: Support, model: Model) -> Row:
    row = _filled(support)
    flags = {f"held.{direction}": True for direction in row.pop("held", ())}
    return row | flags if flags or len(row) > 1 else row | {f"held.{model.kind.directions[0]}": False}


def _listed(rows: list[Row], key: str, language: str) -> list[Row]:
    """Neighbouring rows that differ only in their node or member become one, with a list."""
    joined = []
    for _, group in groupby(rows, lambda row: row | {key: None}):
        batch = list(group)
        names = [row[key] for row in batch]
        if len(set(names)) < len(names):
            joined += batch
            continue
        items = list(_runs(names, language))
        joined += [batch[0] | {key: "; ".join(items[i : i + LONGEST_LIST])} for i in range(0, len(items), LONGEST_LIST)]
    return joined


def _runs(names: Sequence[str], language: str) -> Iterator[str]:
    for _, group in groupby(enumerate(names), lambda at: int(at[1]) - at[0] if WHOLE_NUMBER.fullmatch(at[1]) else at):
        run = [name for _, name in group]
        yield from [say(language, "schema.word.run", first=run[0], last=run[-1])] if len(run) > 2 else run


def _columns(table: SheetSchema, rows: Sequence[Row], model: Model) -> list[Column]:
    used = {field for row in rows for field in row}
    further = []
    if matrix := table.matrix:
        thing = field_types(RECORDS[table.key])[matrix.field].refers_to or ""
        names = _factor_keys(model) if thing == "case" else [each.name for each in getattr(model, DEFINED_IN[thing])]
        further = [replace(matrix, field=f"{matrix.field}.{name}", symbol=name) for name in names]
    columns = [*table.columns.values(), *further]
    if table is schema.MEMBERS:  # properties typed in a member's row stand where their names would
        columns = [*table.own[:5], *table.borrowed, *table.own[5:]]
    taken = {column.symbol for column in further if column.field in used}
    shadowed = {
        column.field for column in table.own if any(column.title.text(language) in taken for language in LANGUAGES)
    }
    return [column for column in columns if column.field in used | shadowed]


def _factor_keys(model: Model) -> list[str]:
    """The cases and families. Those that offer choices keep their order in every row, since it makes the names."""
    families = model.families
    keys, order = [*dict.fromkeys((*model.case_names, *model.ranged_cases)), *families], TopologicalSorter[str]()
    for row in model.combinations:
        for before, after in pairwise(choosing(row, families)):
            order.add(after, before)
    with suppress(CycleError):  # no one order of columns serves every row
        ordered = dict.fromkeys(order.static_order())
        in_turn = iter(ordered)
        return [next(in_turn) if key in ordered else key for key in keys]
    return keys


def _header(column: Column, units: UnitSystem, language: str) -> str:
    unit = units.label(column.quantity)
    return column.title.text(language) + (f" [{unit}]" if unit else "")


def _cells(row: Row, columns: Iterable[Column], language: str) -> Row:
    return {c.field: _cell(row[c.field], c, language) for c in columns if row.get(c.field) is not None}


def _cell(value: Any, column: Column, language: str) -> Any:
    if column.several:
        return value[0] if len(value) == 1 else "; ".join(repr(float(number)) for number in value)
    if column.kind == "flag":
        return keywords.FLAG.name("yes" if value else "no", language)
    if words := column.keywords:
        return " ".join(words.name(word, language) for word in ((value,) if isinstance(value, str) else value))
    if isinstance(value, tuple):
        value = "; ".join(value)
    if column.kind in ("name", "selection") and WHOLE_NUMBER.fullmatch(value):
        return int(value)
    return value
