"""Units in headers, which SAF ignores: `System of units` sets them all."""

import re
from collections.abc import Iterable

from rigidez.model.units import parse_unit
from rigidez.workbook.cells import address
from rigidez.workbook.saf.table import SafSheet, key_of
from rigidez.workbook.words import shortened

_IN_BRACKETS = re.compile(r"[\[(]([^][()]{1,40})[])]\s*$")

# By a pattern for the keys of headers: the metric units that they may have, and the imperial ones.
_UNITS = {
    "coordinate[xyz]|positionx|deltax|startpoint|endpoint": ("m", "ft"),
    "parameters|polygoncontour.*|(?!structural).*eccentricity.*|translationvalue": ("mm", "in"),
    "a|i[yzt]": ("m2 m4", "ft2 ft4"),
    "[eg]modulus": ("MPa", "ksi"),
    "unitmass": ("kg/m3", "lb/ft3"),
    "thermalexpansion|deltat|temp[lrtb]": ("1/K °C", "1/°F °F"),
    r"(value|vector)\d*": ("kN kNm kN/m", "kip kipft kip/ft"),
    "stiffness.*": ("MN/m MNm/rad", "kip/ft kipft/deg"),
    "lcsrotation": ("deg", "deg"),
    "rotationvalue": ("mrad", "deg"),
}


def warn_of_header_units(tables: Iterable[SafSheet], system: str) -> None:
    """Of each column with a number other than 0, whose header has another unit of its quantity than the system's."""
    for table in tables:
        for column, header in table.headers.items():
            if not (found := _IN_BRACKETS.search(header)) or not (stated := parse_unit(found[1])):
                continue
            both = next((units for pattern, units in _UNITS.items() if re.fullmatch(pattern, key_of(header))), ("", ""))
            for name in both[system == "Imperial"].split():
                unit = parse_unit(name)
                differs = unit and unit.dimension == stated.dimension and unit.size != stated.size
                if differs and any(row.cells.get(column) for row in table.rows):
                    place = table.sheet.name, address(table.top, column)
                    table.log.warn("saf.header_unit", place, shortened(header), system=system, unit=name)
