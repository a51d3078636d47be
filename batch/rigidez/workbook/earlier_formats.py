"""Cells that are refused for their number format, but that Rigidez 0.1 may have read rightly.

It took the stored number, in the unit that ended the format or else in the column's. Format 1 still does so, with a
warning, unless the format shows that number to be wrong.
"""

import re
from contextlib import suppress

from rigidez.model.units import UnitSystem
from rigidez.workbook.cells import Cell, Suffixed
from rigidez.workbook.cells.book import MULTIPLES, UNKNOWN_UNIT, Undecided
from rigidez.workbook.log import Refused
from rigidez.workbook.values import Amount, in_units, read_amount


def earlier_value(cell: Cell, header_unit: str, quantity: str, units: UnitSystem) -> float | None:
    """In the project's units. None where it was refused, or wrong."""

    def value(amount: Amount) -> float | None:
        with suppress(Refused):
            return in_units(amount, quantity, units)
        return None

    if not isinstance(cell, Suffixed) or (earlier := value(Amount(cell.stored, cell.tail or header_unit))) is None:
        return None
    if isinstance(cell, Undecided):
        with suppress(Refused):
            if any(value(read_amount(option, header_unit)) == earlier for option in cell.options):
                return earlier
        return None
    if cell != cell.stored:
        is_right = False
    elif cell.suffix in MULTIPLES and cell.doubts:  # 15k is 15 000, unless kips are in use
        is_right = not cell.tail and value(Amount(cell.stored, cell.suffix)) != earlier
    elif cell.doubts:  # 6 m (19.7 ft)
        is_right = UNKNOWN_UNIT not in cell.doubts and value(Amount(cell.stored, cell.doubts[0])) == earlier
    else:  # kN on a load in kN/m
        harmless = Amount(cell.stored, header_unit, Suffixed.of(cell, cell.suffix, doubts=(cell.suffix,)))
        is_right = value(harmless) == earlier or cell.suffix in re.findall(r"[^\W\d_²³⁴]+", header_unit)
    return earlier if is_right else None
