"""From a workbook to a model, or to every problem at once."""

import hashlib
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from rigidez.model import Model, ModelError, Problem, Source, error
from rigidez.model.model import DEFINED_IN, RECORDS
from rigidez.model.problems import ProblemLog
from rigidez.text import catalogue
from rigidez.workbook.cells import Book, foreign_tables, open_book
from rigidez.workbook.limits import MEGABYTE, check_limit
from rigidez.workbook.log import at
from rigidez.workbook.repeats import without_repeats
from rigidez.workbook.saf import is_saf, read_saf
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.sheets.building import frame_rows
from rigidez.workbook.sheets.cases import read_cases
from rigidez.workbook.sheets.limits import read_limits
from rigidez.workbook.sheets.loads import Loads
from rigidez.workbook.sheets.members import overridden_sections, read_members
from rigidez.workbook.sheets.misplaced_tables import find_misplaced_tables
from rigidez.workbook.sheets.nodes import read_nodes, read_supports
from rigidez.workbook.sheets.omissions import warn_of_omissions
from rigidez.workbook.sheets.project import read_format, read_project, read_working
from rigidez.workbook.sheets.records import RecordReader
from rigidez.workbook.sheets.rounded_lengths import fit_members
from rigidez.workbook.sheets.seismic import seismic_rows
from rigidez.workbook.sheets.unread import judge_strangers, unread_notes, unread_sheets
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.sheet_names import find_sheets, project_sheet
from rigidez.workbook.tables.spaces import unify_spaces

# What validation says of the stand-in for a refused cell. No cell that was read can cause these.
_FOLLOW_ON_CODES = ("blank", "not_a_number", "unknown_keyword", "wrong_type")
_EMPTY = {
    "model.empty_model.nodes": schema.NODES,
    "model.empty_model.members": schema.MEMBERS,
    "model.building.no_floors": schema.FLOORS,
    "model.building.no_frames": schema.FRAMES,
}


def read(path: str | os.PathLike[str]) -> Model:
    """The model in a workbook, in its project's units. Raises ModelError with every problem found.

    Args:
        path: An .xlsx, .xlsm, .xls, .ods or SAF file.
    """
    file = Path(path)
    try:
        check_limit("file", file.stat().st_size / MEGABYTE)
        data = file.read_bytes()
    except OSError as fault:
        raise ModelError([error("workbook.unreadable_file", reason=f"{file}: {fault.strerror}")]) from fault
    return read_bytes(data, file.name)


def read_bytes(data: bytes, name: str) -> Model:
    """As `read`, from a file's content. `name` is for the report, and for naming a format that isn't read."""
    book, source = open_book(data, name), Source(name, hashlib.sha256(data).hexdigest())
    if is_saf(book):
        return read_saf(book, source)
    try:
        return read_book(book, source)
    except ModelError:
        if foreign := foreign_tables(book, project_sheet(book)):
            raise foreign from None
        raise


def read_book(book: Book, source: Source) -> Model:
    """A workbook in our own format. After a refused cell the rest is still read and validated."""
    log = ProblemLog("workbook")
    contents = find_sheets(book, read_format(project_sheet(book)), log)
    project, context = read_project(contents, log)
    unify_spaces(contents)
    workbook = Workbook(contents, context)
    try:
        records = RecordReader(workbook)
        tables = _read_tables(workbook, records)
        model = Model(replace(project, working=read_working(records.selector("member"))), **tables)
    except ModelError as limit:
        raise ModelError([*limit.problems, *log.problems()], project.language) from None
    judge_strangers(workbook, model)
    if not log.failed:
        warn_of_omissions(model, unread_sheets(book, workbook), log)
        source = replace(source, warnings=tuple(log.problems()), notes=unread_notes(book, workbook))
        model = replace(model, source=replace(source, overridden=overridden_sections(workbook, model.members)))
    problems = list(model.problems)
    if log.failed:
        problems = [*log.problems(), *(problem for problem in problems if not _follows(problem, workbook))]
    if any(problem.severity == "error" for problem in problems):
        rows = {reader.sheet.name: len(reader.rows) for reader in workbook.readers.values()}
        problems = without_repeats((_located(problem, workbook) for problem in problems), rows)
        raise ModelError(sorted(problems, key=lambda problem: problem.severity), project.language)
    return model


def _read_tables(book: Workbook, records: RecordReader) -> dict[str, Any]:
    nodes, supports = read_nodes(book)
    members = fit_members(book, nodes, read_members(book))
    _require_sheets(book, bool(nodes), bool(members))
    tables = records.tables
    tables["nodes"], tables["members"] = nodes, members
    tables["supports"] = supports + read_supports(book, records.selector("node"))
    records.read(schema.FLOORS)
    loads = Loads(book)
    check_limit("cases", len(loads.cases))
    rows = *records.read(schema.SEISMIC, seismic_rows(book)), *records.read(schema.MOVING_LOADS)
    own = list(dict.fromkeys(row.name for row in rows if isinstance(row.name, str)))
    tables["cases"], tables["combinations"] = read_cases(book, loads.cases, own)
    for table in (schema.BY_KEY[key] for key in RECORDS):
        if table is schema.MEMBER_LOADS:
            tables[table.key] = loads.on_members(records.selector("member"), nodes, members)
        elif table is schema.LIMITS:
            tables[table.key] = read_limits(
                records, [*([c.name for c in tables["cases"]] or loads.cases), *own] or ["1"]
            )
        else:
            records.read(table, frame_rows(book) if table is schema.FRAMES else loads.rows.get(table))
    find_misplaced_tables(book)
    if book.context.decimal_commas or catalogue(book.context.language, "input").get("decimal_mark") == ",":
        for place, text in book.context.dotted[:20]:
            book.log.warning("decimal_point", place, text=text)
    return tables


def _require_sheets(book: Workbook, has_nodes: bool, has_members: bool) -> None:
    structure = book.context.structure
    needed: list[SheetSchema] = []
    if structure == "building":
        needed += schema.FLOORS, schema.FRAMES
    if structure not in (None, "building") or has_nodes or has_members:
        needed += schema.NODES, schema.MEMBERS
    for table in needed:
        if table not in book.contents.sheets:
            book.log.error("missing_sheet", (table.title.text(book.context.language), None), name=table.title)
            book.contents.doubtful.add(table)


def _located(problem: Problem, book: Workbook) -> Problem:
    """An empty table has no record to point at, so its problem goes where its first row belongs."""
    if problem.key not in _EMPTY or (reader := book.readers.get(_EMPTY[problem.key])) is None:
        return problem
    sheet, cell = at(reader.sheet.name, reader.heading.last + 1, min(reader.heading.known, default=1))
    return replace(problem, sheet=sheet, cell=cell)


def _follows(problem: Problem, book: Workbook) -> bool:
    """Whether a problem of the model only follows from one that the reader has told."""
    doubtful = book.contents.doubtful
    key, values = problem.key, problem.values
    if problem.code == "more_problems":
        key, values = values["last"].key, values["last"].values
    code = key.split(".")[1]
    if code == "unknown_name" and values["thing"].key == "model.thing.state":
        return bool(doubtful & {schema.CASES, schema.COMBINATIONS})
    if code == "unknown_name":
        table = DEFINED_IN.get(values["thing"].key.rpartition(".")[2])
        return schema.BY_KEY[table] in doubtful if table else bool(doubtful & {schema.NODES, schema.LATERAL_STIFFNESS})
    if code == "free_settlement":
        return schema.SUPPORTS in doubtful
    if code in ("segments", "missing_property") and schema.SEGMENTS in doubtful:
        return True
    return code in _FOLLOW_ON_CODES or (problem.sheet is None and bool(doubtful))
