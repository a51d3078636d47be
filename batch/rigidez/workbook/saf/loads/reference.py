"""ResultInternalForce1D: the exporting program's internal forces, in our axes and signs and on our parts.

They change nothing in the model, so a row that can't be used is left out with a warning, and refuses nothing.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rigidez.model import Phrase, ReferenceForces
from rigidez.model.problems import listed
from rigidez.workbook.saf.frame.bar import SNAP, Bar
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.frame.parts import Part
from rigidez.workbook.saf.loads.combinations import Combinations
from rigidez.workbook.saf.log import LISTED, Log
from rigidez.workbook.saf.sheets import RESULTS, Sheets
from rigidez.workbook.saf.table import Row, text_of
from rigidez.workbook.words import shortened

_HEADERS = ("N", "Vy", "Vz", "Mx", "My", "Mz")
ROUNDING = 1e-3  # of a bar's length: how far a typed position may lie from the jump that it means

# Internal forces over what the begin side of a cut exerts on its end side. Only the torque's sign differs.
_THEIR_SIGNS = np.array([[-1.0, 1.0, 1.0], [1.0, 1.0, -1.0]])
_OUR_SIGNS = np.array([[-1.0, 1.0, 1.0], [-1.0, 1.0, -1.0]])


class Reading(NamedTuple):
    x: float
    order: float
    values: tuple[float, ...]
    row: Row


def read_reference(
    sheets: Sheets, bars: Bars, combinations: Combinations, parts: dict[Bar, list[Part]]
) -> list[ReferenceForces]:
    found, unsided = [], 0
    for (bar, case), readings in _readings(sheets, bars, combinations).items():
        for reading, x, side in _sides(bar, sorted(readings, key=lambda reading: reading[:2]), parts[bar]):
            near = [part for part in parts[bar] if part.start <= x <= part.end]
            if len(near) > 1 and not side:
                unsided += 1
                continue
            part = near[0 if side < 0 else -1]
            turn = part.axes @ part.nominal.T @ bars.settings.local if part.is_tilted else bars.settings.local
            values = (np.reshape(reading.values, (2, 3)) * _THEIR_SIGNS) @ turn.T * _OUR_SIGNS + 0.0
            origin = reading.row.origin()
            found.append(
                ReferenceForces(part.name, case, part.position(x), tuple(values.ravel().tolist()), side, origin=origin)
            )
    if unsided:
        sheets.log.notes.append(Phrase("saf.note.results_at_joints", {"count": unsided}))
    return found


def _readings(sheets: Sheets, bars: Bars, combinations: Combinations) -> dict[tuple[Bar, str], list[Reading]]:
    readings: dict[tuple[Bar, str], list[Reading]] = defaultdict(list)
    left_out: dict[str, None] = {}
    for row in (row for table in sheets.blocks(RESULTS, Log()) for row in table.rows):
        combined = row.key("Result for") == "loadcombination" or not row.has("Load case")
        name = text_of(row.cell("Load combination" if combined else "Load case"))
        if combined and name in combinations.rows and name not in combinations.found:
            left_out[shortened(name)] = None
            continue
        case = (
            getattr(combinations.found.get(name), "name", None)
            if combined
            else combinations.cases.get(row, "Load case")
        )
        bar, x = bars.get(row, "Member"), row.number("Section at")
        reading = Reading(x, row.optional("Index") or row.index, tuple(map(row.number, _HEADERS)), row)
        if bar and case and not row.failed and -ROUNDING <= x / bar.length <= 1 + ROUNDING:
            readings[bar, case].append(reading)
        else:
            sheets.log.warn("saf.results_unread", row.table.place(row.index, "Member"), str(row.index))
    if left_out:
        sheets.log.notes.append(Phrase("saf.note.results_left_out", {"names": listed(list(left_out), LISTED)}))
    return readings


def _sides(bar: Bar, readings: list[Reading], parts: list[Part]) -> Iterator[tuple[Reading, float, int]]:
    """Each reading's position and side. Two at one place are the sides of a jump, in the order of their indices."""
    groups: list[list[Reading]] = []
    for reading in readings:
        if not groups or reading.x - groups[-1][0].x > SNAP * bar.length:
            groups.append([])
        groups[-1].append(reading)
    jumps = [0.0, *(part.end for part in parts), *bar.jumps]
    for group in groups:
        x = min(max(group[0].x, 0.0), bar.length)
        nearest = min(jumps, key=lambda jump: abs(jump - x))
        x = nearest if abs(nearest - x) <= (ROUNDING if len(group) > 1 else SNAP) * bar.length else x
        first, last = (pick(group, key=lambda reading: reading.order) for pick in (min, max))
        if x in (0.0, bar.length):  # only the side that is on the member
            yield last if x == 0 else first, x, 1 if x == 0 else -1
        elif first is last:
            yield first, x, 0
        else:
            yield from ((first, x, -1), (last, x, 1))
