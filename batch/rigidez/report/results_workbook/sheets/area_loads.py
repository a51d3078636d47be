"""Every member's share of every area load."""

from collections.abc import Iterator

import numpy as np

from rigidez.model.areas.line_loads import spreads
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, Words, whole


def tables(context: Context) -> Iterator[SheetTable]:
    model, head, force, length = context.results.model, context.head, context.units.force, context.units.length
    if not (found := spreads(model)):
        return
    ramps = {
        surface: np.array([(share.member, share.panel, *ramp) for share in surface.shares for ramp in share.ramps])
        for surface in {spread.surface for spread in found}
    }
    member, panel, start, end, first, last = np.concatenate([ramps[spread.surface] for spread in found]).T
    owner = np.repeat(np.arange(len(found)), [len(ramps[spread.surface]) for spread in found])
    loads = np.array([(s.number, s.surface.plane.origin[2], s.pressure, *s.direction) for s in found])
    loads[[bool(spread.load.nodes) for spread in found], 1] = np.nan
    number, level, pressure, *direction = loads[owner].T
    area = (end - start) * (first + last) / 2
    columns: list[Column] = [
        whole(head("area_load"), number),
        Words(head("case"), [spread.load.case for spread in found], owner),
        Words(head("member"), [record.name for record in model.members], member.astype(np.intp)),
        Figures(head("area_level", length), level),
        whole(head("panel"), panel + 1),
        *(Figures(head(name, length), x) for name, x in (("from", start), ("to", end))),
        *(Figures(head(name, length), b) for name, b in (("width", first), ("end_width", last))),
        *(Figures(head(name, f"{force}/{length}"), pressure * b + 0.0) for name, b in (("w", first), ("end_w", last))),
        Figures(head("tributary_area", f"{length}²"), area),
        *(Figures(f"F{axis} [{force}]", pressure * area * c + 0.0) for axis, c in zip("XYZ", direction, strict=True)),
    ]
    yield SheetTable("area_shares", columns, 3)
