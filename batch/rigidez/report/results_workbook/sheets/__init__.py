"""What the sheets hold."""

from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets import (
    assembly,
    checks,
    condensed,
    envelopes,
    equations,
    floors,
    limits,
    member_working,
    stations,
    structure,
)
from rigidez.report.results_workbook.tables import SheetTable


def all_tables(context: Context) -> list[SheetTable]:
    """Results, then checks, then the working. A table without rows is left out."""
    results = context.results
    frames = results.frames
    layouts = {frame.layout: frames[frame.name] for frame in results.model.frames if frame.name in frames}
    divisions = stations.divisions(list(frames.values()) if results.building else [results])
    tables = [
        limits.table(context),
        checks.cases(context),
        *floors.tables(context),
        *context.by_part("frame", frames, structure.tables),
        *context.by_part("frame", frames, lambda part: stations.tables(part, divisions)),
        *envelopes.of_floors(context),
        *context.by_part("frame", frames, envelopes.of_structure),
        *condensed.tables(context),
        *checks.tables(context),
        *equations.tables(context),
        *(context.by_part("layout", layouts, assembly.layout_stiffness) if results.building else ()),
        *([] if results.building else [assembly.load_parts(context)]),
        *context.by_part("layout", layouts, assembly.tables),
        *context.by_part("layout", layouts, condensed.working),
        *context.by_part("layout", layouts, member_working.matrices),
        *context.by_part("frame", frames, member_working.states),
    ]
    return [table for table in tables if len(table)]
