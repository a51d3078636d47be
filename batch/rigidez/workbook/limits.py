"""The largest input that is read. Each limit lies well above real use, and keeps memory under 2 GB."""

from rigidez.model import ModelError, Origin, Problem, error
from rigidez.model.combinations import MOST_COMBINATIONS
from rigidez.model.model import MOST_LOADS

LIMITS = {
    "file": 200,  # MB
    "unpacked": 500,  # MB
    "sheets": 1_000,
    "cells": 5_000_000,  # with a value, in all sheets
    "rows": 1_500_000,  # with a value, in all sheets
    "markup": 30_000_000,  # XML tags, which formatted empty cells add to
    "merges": 200_000,  # in one sheet
    "nodes": 200_000,
    "members": 200_000,
    "table": 500_000,  # rows of any other table
    "loads": MOST_LOADS,  # once lists, runs and `all` are expanded
    "cases": 1_000,
    "combinations": MOST_COMBINATIONS,  # once families and ± are expanded
    "searched": 20_000_000,  # names, by all the lists, patterns and planes; a long name or pattern counts as several
}
MEGABYTE = 1_000_000


def too_large(what: str, origin: Origin | None = None, column: str = "") -> Problem:
    return error(f"workbook.too_large.{what}", origin, column, limit=f"{LIMITS[what]:,}".replace(",", " "))


def check_limit(what: str, amount: float, origin: Origin | None = None, column: str = "") -> None:
    """Refuse the workbook at once if `amount` is past the limit."""
    if amount > LIMITS[what]:
        raise ModelError([too_large(what, origin, column)])
