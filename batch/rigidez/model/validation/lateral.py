"""A layout given by its storey stiffnesses, or by its matrix KL."""

from collections.abc import Mapping, Sequence

import numpy as np

from rigidez.model.records import LateralStiffness
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import Findings, shown
from rigidez.model.validation.properties import check_signs

ROUNDING = 1e-9  # of KL's largest term


def check_typed_layout(context: Context, rows: Sequence[LateralStiffness], order: Mapping[str, int]) -> set[str]:
    """Returns the floors that the layout reaches; none where that is in doubt. `order` counts floors from 0."""
    found = context.found
    sound = [row for row in rows if context.tables.is_sound(row)]
    if not _check_rows(sound, found) or len(sound) < len(rows) or any(row.floor not in order for row in rows):
        return set()
    if rows[0].storey_stiffness is not None:
        _check_storeys(rows, order, found)
    elif _check_complete(rows, order, found):
        _check_matrix(rows, found)
    return {row.floor for row in rows}


def _check_rows(rows: Sequence[LateralStiffness], found: Findings) -> bool:
    good, floors, by_storey = True, set(), None
    for row in rows:
        is_storey = row.storey_stiffness is not None
        good &= check_signs(row, found, positive=("storey_stiffness",))
        fault = None
        if row.floor in floors:
            fault = "twice", "floor"
        elif is_storey == bool(row.row):
            fault = "both" if is_storey else "neither", "storey_stiffness"
        elif by_storey is None:
            by_storey = is_storey
        elif is_storey != by_storey:
            fault = "mixed", "storey_stiffness"
        floors.add(row.floor)
        if fault:
            found.error(f"lateral_stiffness.{fault[0]}", row, fault[1], floor=shown(row.floor))
            good = False
    return good


def _check_storeys(rows: Sequence[LateralStiffness], order: Mapping[str, int], found: Findings) -> None:
    below = -1
    for row in sorted(rows, key=lambda row: order[row.floor]):
        if order[row.floor] > below + 1:
            found.warning("skipped_floor", row, "floor", floor=shown(row.floor))
        below = order[row.floor]


def _check_complete(rows: Sequence[LateralStiffness], order: Mapping[str, int], found: Findings) -> bool:
    good, floors = True, dict.fromkeys(row.floor for row in rows)
    for row in rows:
        terms = row.row or {}
        if (blank := next((floor for floor in floors if floor not in terms), None)) is not None:
            found.error("lateral_stiffness.blank", row, f"row.{blank}", floor=shown(row.floor))
            good = False
        for floor, term in terms.items():
            if term and floor in order and floor not in floors and found.first("no_row", row.layout, floor):
                found.error("lateral_stiffness.no_row", row, f"row.{floor}")
                good = False
    return good


def _check_matrix(rows: Sequence[LateralStiffness], found: Findings) -> None:
    KL = np.array([[(row.row or {})[other.floor] for other in rows] for row in rows], dtype=float)
    tolerance = ROUNDING * np.abs(KL).max()
    unequal = np.argwhere(np.tril(np.abs(KL - KL.T) > tolerance))
    for i, j in unequal:
        values = {"floor": shown(rows[i].floor), "value": float(KL[i, j]), "other": float(KL[j, i])}
        found.error("lateral_stiffness.asymmetric", rows[i], f"row.{rows[j].floor}", **values)
    if not len(unequal) and np.linalg.eigvalsh(KL)[0] < -tolerance:
        weakest = rows[int(np.argmin(np.diag(KL)))]
        found.error("lateral_stiffness.indefinite", weakest, f"row.{weakest.floor}")
