"""What the sheets hold."""

from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets import (
    area_loads,
    assembly,
    checks,
    condensed,
    design,
    earthquakes,
    envelopes,
    equations,
    floors,
    limits,
    member_working,
    modes,
    one_way,
    patterns,
    stability,
    stations,
    structure,
    traffic,
)
from rigidez.report.results_workbook.tables import SheetTable


def all_tables(context: Context) -> list[SheetTable]:
    """Design values, results, then checks, then the working. A table without rows is left out."""
    results = context.results
    frames = results.frames
    layouts = {frame.layout: frames[frame.name] for frame in results.model.frames if frame.name in frames}
    members = sum(len(part.model.members) for part in (frames.values() if results.building else [results]))
    divisions = stations.divisions(members * len(results.names))
    enveloped = stations.divisions(stations.ENVELOPE_COST * members * len(results.groups))
    tables = [
        limits.table(context),
        checks.cases(context),
        *one_way.tables(context),
        *stability.tables(context),
        *context.by_part("frame", frames, design.of_structure),
        *design.of_storeys(context),
        *floors.tables(context),
        *context.by_part("frame", frames, structure.tables),
        *context.by_part("frame", frames, lambda part: stations.tables(part, divisions)),
        *earthquakes.tables(context),
        *patterns.tables(context),
        *traffic.tables(context),
        *earthquakes.floor_ranges(context),
        *context.by_part("frame", frames, envelopes.of_ranges),
        *envelopes.of_floors(context),
        *context.by_part("frame", frames, envelopes.of_structure),
        *context.by_part("frame", frames, lambda part: stations.envelopes(part, enveloped)),
        *modes.tables(context),
        *condensed.tables(context),
        *checks.tables(context),
        *area_loads.tables(context),
        *equations.tables(context),
        *(context.by_part("layout", layouts, assembly.layout_stiffness) if results.building else ()),
        *([] if results.building else [assembly.load_parts(context)]),
        *context.by_part("layout", layouts, assembly.tables),
        *context.by_part("layout", layouts, condensed.working),
        *context.by_part("layout", layouts, member_working.matrices),
        *context.by_part("frame", frames, member_working.states),
        *stability.matrices(context),
    ]
    return [table for table in tables if len(table)]
