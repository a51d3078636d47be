"""The columns of a table, and how their numbers are written."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rigidez.report.typeset import numbers
from rigidez.report.typeset.markup import width_of


@dataclass(frozen=True)
class Text:
    """A column of names or words, which wrap. An `optional` column is left out when all its cells are blank.

    One that is `tied` stays with the column before it, where a wide table is parted.
    """

    header: str
    values: Sequence[str]
    _: KW_ONLY
    optional: bool = False
    over: str = ""
    tied: bool = False


@dataclass(frozen=True)
class Numbers:
    """A column of numbers; None or NaN is a blank cell. Columns of one unit share a power of ten, given with the unit.

    Every entry keeps its significant digits: the report's, or `digits`. With `fixed`, all have the decimals that give
    the largest its digits, which reads better in a table of results. `scale` is that of like quantities: see
    `numbers.denoised`; given one, a value too small for those decimals is still printed, to two digits.
    An `optional` column is left out when all its cells are blank or zero. Neighbours with the same `over` have it as a
    second header, across them all. A column without a unit takes a power of ten only if it is `fixed` or `factored`.
    `blank` is printed for a missing value, and `tied` is as in `Text`.
    """

    header: str
    values: ArrayLike | Sequence[float | None]
    unit: str = ""
    _: KW_ONLY
    scale: ArrayLike | None = None
    fixed: bool = False
    factored: bool = False
    digits: int | None = None
    optional: bool = False
    over: str = ""
    blank: str = ""
    tied: bool = False


class Cells(NamedTuple):
    """A column as text. `offsets` line numbers up, and are None for words. Widths are in units of the font size."""

    header: str
    unit: str
    texts: Sequence[str]
    offsets: Sequence[float] | None
    width: float
    over: str = ""
    tied: bool = False


def written(columns: Sequence[Text | Numbers], digits: int) -> list[Cells]:
    values = {
        k: numbers.denoised(np.array(column.values, dtype=float).ravel(), column.scale)
        for k, column in enumerate(columns)
        if isinstance(column, Numbers)
    }
    largest = {k: float(np.abs(array[np.isfinite(array)]).max(initial=0.0)) for k, array in values.items()}
    units = {k: (column.unit, column.digits) for k, column in enumerate(columns) if isinstance(column, Numbers)}
    cells = []
    for k, column in enumerate(columns):
        if isinstance(column, Text):
            if not column.optional or any(column.values):
                width = max((width_of(text, 1.0) for text in column.values), default=0.0)
                cells.append(Cells(column.header, "", column.values, None, width, column.over, column.tied))
        elif not column.optional or largest[k]:
            overall = max(largest[j] for j in units if j == k or (column.unit and units[j] == units[k]))
            cells.append(_numbers(column, values[k], largest[k], overall, column.digits or digits))
    return cells


def _numbers(column: Numbers, values: np.ndarray, largest: float, overall: float, digits: int) -> Cells:
    """`overall` is the largest entry in all the columns of this unit."""
    least = 0.01 if column.digits and not column.fixed else 0.1  # typed data stays as typed for longer
    extreme = overall > 0 and not least <= overall < 1e7 and bool(column.unit or column.fixed or column.factored)
    power = 3 * int(np.floor(np.log10(overall * (1 + 1e-9)) / 3 + (column.fixed and overall < 1) / 3)) if extreme else 0
    factor = 10.0**-power
    if column.fixed:
        decimals = numbers.decimals_for(max(largest, overall / 100) * factor, digits)
        texts = [numbers.fixed(value, decimals) for value in (values * factor).tolist()]
        if column.scale is not None:
            sizes = np.abs(values)
            for k in np.flatnonzero(
                (sizes * factor < 10.0**-decimals / 2) & (sizes > numbers.NOISE * overall)
            ).tolist():
                texts[k] = numbers.number(values[k] * factor, 2)
    else:
        texts = [numbers.number(value, digits) for value in (values * factor).tolist()]
    unit = column.unit
    if power:
        unit = f"{numbers.power_of_ten(power)} " + ("(" + unit + ")" if "," in unit else unit)
    return Cells(
        column.header, unit, *numbers.aligned([text or column.blank for text in texts]), column.over, column.tied
    )
