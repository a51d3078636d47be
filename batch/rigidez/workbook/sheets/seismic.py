"""Earthquakes: a Direction is an axis or an angle, and an Eccentricity a length or a percentage."""

from collections.abc import Iterator
from typing import Any

from rigidez.model.units import UnitSystem
from rigidez.workbook.log import Refused, of
from rigidez.workbook.schema import keywords
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD, Row
from rigidez.workbook.values import Amount, in_units, looks_numeric, read_amount, read_keyword


def seismic_rows(book: Workbook) -> Iterator[Row]:
    for origin, values in book.rows(schema.SEISMIC):
        for field, read in (("direction", _direction), ("eccentricity", _eccentricity)):
            if isinstance(typed := values.get(field), str | Amount):
                try:
                    values |= read(typed, book.context.units)
                except Refused as refused:
                    refused.tell(book.log, of(origin, field))
                    values[field] = BAD
        yield origin, values


def _direction(typed: Any, units: UnitSystem) -> dict[str, Any]:
    if looks_numeric(typed):
        return {"direction": None, "angle": in_units(read_amount(typed), "angle", units)}
    if typed[:1] in "-−–":  # which a keyword's spelling would overlook
        raise Refused("signed_direction", text=typed[:20])
    return {"direction": read_keyword(typed, keywords.AXIS, "en")}


def _eccentricity(typed: Any, units: UnitSystem) -> dict[str, Any]:
    if typed.unit == "%":
        return {"eccentricity": 0.0, "eccentricity_share": typed.number / 100}
    return {"eccentricity": in_units(typed, "length", units)}
