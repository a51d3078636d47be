"""The sheet of the user's own criteria."""

from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, SheetSchema

LIMIT = Column("limit", "limit", "amount", required=True)  # which may also be a share, as L/300

LIMITS = SheetSchema(
    "limits",
    (
        Column("check", "check", "keyword", keywords=words.CHECK, required=True),
        Column("where", "where", "selection", required=True),
        LIMIT,
        Column("under", "under", "selection"),
        Column("factor", "limit_factor", "number"),
    ),
    labels=("check",),
    since=2,
)
