"""The sheets of spectra and earthquakes."""

from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import DIAPHRAGMS, name_column, number_column

SPECTRA = SheetSchema(
    "spectra",
    (
        name_column("name", "spectrum"),
        Column("period", "period", "number", quantity="period", required=True),
        Column("acceleration", "acceleration", "number", quantity="acceleration", required=True),
    ),
    defines=True,
    adds_up=True,
    since=2,
)
SEISMIC = SheetSchema(
    "seismic",
    (
        name_column("name", "seismic_case"),
        name_column("direction", "seismic_direction"),  # an axis or an angle
        name_column("spectrum", "seismic_spectrum", required=False, offers="spectra"),
        Column("factor", "seismic_factor", "number"),
        number_column("coefficient", "number"),
        Column("eccentricity", "eccentricity", "amount", quantity="length", structures=DIAPHRAGMS),
        number_column("exponent", "number"),
        Column("scale", "scale", "keyword", keywords=words.SCALE),
        Column("rule", "rule", "keyword", keywords=words.RULE),
        number_column("damping", "number"),
    ),
    defines=True,
    since=2,
)
