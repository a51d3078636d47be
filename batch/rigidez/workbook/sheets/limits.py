"""Limits: what a row's Where names and what its Limit measures both depend on its Check."""

from rigidez.model import Limit
from rigidez.model.combinations import families_of
from rigidez.model.keywords import CHECKS
from rigidez.model.limits import taken_by_name
from rigidez.workbook.log import Refused, of
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.sheets.records import RecordReader
from rigidez.workbook.sheets.selections import Selector
from rigidez.workbook.tables.rows import BAD
from rigidez.workbook.values import Amount, Share, in_units


def read_limits(records: RecordReader, cases: list[str]) -> list[Limit]:
    """`cases` are the names of the load cases."""
    book, limits = records.book, []
    if schema.LIMITS not in book.contents.sheets:
        return []
    families = families_of(records.tables["cases"], records.tables["seismic"])
    states = Selector(book, schema.COMBINATIONS, taken_by_name(cases, families, records.tables["combinations"]))
    for origin, values in book.rows(schema.LIMITS):
        if values["check"] is BAD:
            continue
        thing, quantity = CHECKS[values["check"]]
        for field, selector in (("where", records.selector(thing)), ("under", states)):
            if field in values:
                values[field] = tuple(selector.select(origin, field, values[field]))
        if isinstance(typed := values["limit"], Share):
            values |= {"limit": None, "divisor": typed.divisor}
        elif isinstance(typed, Amount):
            try:
                values["limit"] = in_units(typed, quantity, book.context.units)
            except Refused as refused:
                refused.tell(book.log, of(origin, "limit"))
                values["limit"] = BAD
        limits.append(Limit(**values, origin=origin))
    return limits
