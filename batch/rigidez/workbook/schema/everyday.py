"""What most jobs use. A template shows that first, and whatever isn't listed here after it, in grey."""

from collections.abc import Collection, Mapping

from rigidez.model.structures import DIRECTIONS
from rigidez.workbook.schema.columns import EVERY, Column, SheetSchema
from rigidez.workbook.schema.common import BENDING, DIAPHRAGMS, SPACE_FRAME
from rigidez.workbook.schema.sheets import TABLES

Where = Mapping[str, Collection[str]]  # the structures in which each is an everyday one


def _always(names: str) -> dict[str, Collection[str]]:
    return dict.fromkeys(names.split(), EVERY)


# In the order in which they are filled in.
SHEETS: Where = {
    **_always("nodes materials sections members supports"),
    "floors": DIAPHRAGMS,
    **_always("frames lateral_stiffness cases node_loads"),
    "member_loads": BENDING,
    "area_loads": EVERY,
    "floor_loads": DIAPHRAGMS,
    "masses": DIAPHRAGMS,
    "spectra": DIAPHRAGMS,
    "seismic": DIAPHRAGMS,
    "combinations": EVERY,
    "limits": BENDING,
}
# The fields of the long sheets, besides those that are required. Any other sheet shows all of its columns.
FIELDS: Mapping[str, Where] = {
    "project": _always("temperature_unit title job client author checker revision language"),
    "sections": _always("profile A Iz Iy J shape b h d t tf tw"),
    "members": _always("material section groups type release_start release_end")
    | {"roll": SPACE_FRAME, "stiffness": {"axial"}},
    "supports": _always("type") | {f"held.{direction}": EVERY for direction in DIRECTIONS} | {"KX": {"axial"}},
}


def is_everyday(table: SheetSchema, structure: str, column: Column | None = None) -> bool:
    """Of a sheet, or of one of its columns."""
    if column is None:
        return structure in SHEETS.get(table.key, ())
    return column.required or table.key not in FIELDS or structure in FIELDS[table.key].get(column.field, ())


def sheets_of(structure: str) -> list[SheetSchema]:
    """Those of a structure type but for Project, with the everyday ones first."""
    ranks = {key: rank for rank, key in enumerate(SHEETS) if structure in SHEETS[key]}
    tables = (table for table in TABLES[1:] if structure in table.structures)
    return sorted(tables, key=lambda table: ranks.get(table.key, len(SHEETS)))
