"""A building: its frames, their layouts, and the sheets that it does and doesn't take."""

from collections import defaultdict

from rigidez.model import records as r
from rigidez.model.model import FLOOR_TOLERANCE
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown
from rigidez.model.validation.floors import heights, nearest_height
from rigidez.model.validation.lateral import check_typed_layout
from rigidez.model.validation.names import LOADS, first_uses


def check_building(context: Context) -> None:
    tables, found = context.tables, context.found
    if not context.is_building:
        _refuse_building_data(context)
        return
    for table in (*(load for load in LOADS if load is not r.FloorLoad), r.Coordinate):
        for record in tables.every(table)[:1]:
            found.error("building.coordinates" if table is r.Coordinate else "building.loads", record)
    for needed, key in ((r.Floor, "building.no_floors"), (r.Frame, "building.no_frames")):
        if not tables.every(needed):
            found.error(key)
    reach = _check_layouts(context)
    used = first_uses(tables.every(r.Frame), "layout")
    if used and all(reach.get(layout) for layout in used) and tables.is_sound(*tables.every(r.Frame)):
        reached = {floor for layout in used for floor in reach[layout]}
        for floor in tables.sound(r.Floor):
            if floor.name not in reached:
                found.error("floor.unreached", floor, "level")


def _refuse_building_data(context: Context) -> None:
    tables = context.tables
    for table in (r.Frame, r.LateralStiffness):
        for record in tables.every(table)[:1]:
            context.found.error("misplaced_sheet.building", record, structure=context.structure)
    if node := next((node for node in tables.sound(r.Node) if node.layout is not None), None):
        context.found.error("misplaced_sheet.layout", node, "layout", structure=context.structure)


def _check_layouts(context: Context) -> dict[str, set[str]]:
    """Returns the floors that each layout reaches; none where that is in doubt."""
    tables, found = context.tables, context.found
    for node in tables.sound(r.Node):
        if node.layout is None:
            found.error("layout.blank", node, "layout")
    typed: dict[str, list[r.LateralStiffness]] = defaultdict(list)
    for row in tables.every(r.LateralStiffness):
        if isinstance(row.layout, str):
            typed[row.layout].append(row)
    order = {floor.name: i for i, floor in enumerate(tables.every(r.Floor)) if isinstance(floor.name, str)}
    reach = {layout: check_typed_layout(context, rows, order) for layout, rows in typed.items()}
    modelled = first_uses(tables.every(r.Node), "layout")
    for layout, floors in _modelled_reach(context).items():
        reach[layout] = floors
        if not floors:
            found.error("layout.no_floor", modelled[layout][0], "layout", layout=shown(layout))
    for layout in typed:
        if layout in modelled:
            found.error("layout.both", typed[layout][0], "layout")
            reach[layout] = set()
    layouts = first_uses(tables.every(r.LateralStiffness), "layout") | modelled
    used = first_uses(tables.every(r.Frame), "layout")
    if used and used.keys() <= layouts.keys():
        for record, field, layout in layouts.values():
            if layout not in used:
                found.warning("unused_layout", record, field, layout=shown(layout))
    return reach


def _modelled_reach(context: Context) -> dict[str, set[str]]:
    """The floors at which each modelled layout has a member's end; nothing unless all the geometry is sound."""
    tables = context.tables
    floors = {float(floor.level): floor.name for floor in tables.sound(r.Floor)}
    complete = len(context.lines) == len(tables.every(r.Member)) and len(floors) == len(tables.every(r.Floor)) > 0
    if not (complete and context.has_every_node):
        return {}
    joined: dict[str, list[r.Node]] = {node.layout: [] for node in context.nodes.values() if node.layout}
    for _, start, end, _ in context.lines.values():
        if start.layout:
            joined[start.layout] += start, end
    levels, tolerance = sorted(floors), FLOOR_TOLERANCE * context.size
    return {
        layout: {
            floors[level]
            for height in heights(context, nodes)
            if abs((level := nearest_height(levels, height)) - height) <= tolerance
        }
        for layout, nodes in joined.items()
    }
