"""Area loads: their cells, and whether the members can carry them."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from rigidez.model.areas.line_loads import Spread
from rigidez.model.areas.planar import Unshared
from rigidez.model.areas.surfaces import Place, Surfaces, places_of
from rigidez.model.model import LOAD_TABLES, MOST_LOADS, Model
from rigidez.model.problems import Phrase, listed
from rigidez.model.records import AreaLoad, Member, Project
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown

_EDGE_ON = 1e-3  # the cosine between a load and a plane's normal, below which the plane shows it no area


def check_area_loads(context: Context, model: Model) -> None:
    tables = context.tables
    if context.is_building:
        return
    loads = [load for load in tables.sound(AreaLoad) if _check_cells(context, load)]
    whole = context.has_every_node and 0 < len(context.lines) == len(tables.every(Member)) == len(model.members)
    if not (loads and whole and len(context.nodes) == len(model.nodes) and tables.sound(Project)):
        return  # the panels of a structure with faults would only mislead
    if _check_size(context, model, loads):
        for load in loads:
            for place in places_of(load):
                _check_place(context, model, load, place)
                if context.found.is_full("area_panel"):
                    return


def _field(load: AreaLoad) -> str:
    return "nodes" if load.nodes else "levels"


def _check_cells(context: Context, load: AreaLoad) -> bool:
    found = context.found
    if context.kind.name not in ("grid", "space frame"):
        found.error("misplaced_sheet.area_loads", load, "value", structure=context.structure)
        return False
    if context.kind.name == "grid" and load.direction in ("X", "Y") and load.value:
        found.error("absent_direction.area", load, "direction", direction=load.direction)
    if bool(load.nodes) == bool(load.levels):
        columns = getattr(load.origin, "columns", ())
        field = "levels" if load.levels or "nodes" not in columns else "nodes"
        found.error("area_place.both" if load.nodes else "area_place.neither", load, field)
    elif 0 < len(load.nodes) < 3:
        found.error("area_polygon.few", load, "nodes")
    elif len(set(load.nodes)) < len(load.nodes):
        found.error("area_polygon.twice", load, "nodes", name=shown(Counter(load.nodes).most_common(1)[0][0]))
    else:
        return all(name in context.nodes for name in load.nodes)
    return False


def _check_size(context: Context, model: Model, loads: Sequence[AreaLoad]) -> bool:
    """Before anything is shared: a row stands for a load on each member in its plane."""
    count = len(model.supports) + sum(len(getattr(model, table)) for table in LOAD_TABLES)
    for load in loads:
        for place in places_of(load):
            count += model.surfaces.count(place)
            if count > MOST_LOADS:
                context.found.error("too_large.loads", load, _field(load), limit=f"{MOST_LOADS:,}".replace(",", " "))
                return False
        for low, high in pairwise(sorted(load.levels)):
            if high - low <= 2 * model.surfaces.tolerance:
                context.found.error("area_place.twice", load, "levels", level=float(high))
    return True


def _check_place(context: Context, model: Model, load: AreaLoad, place: Place) -> None:
    found, field = context.found, _field(load)
    where = Phrase("model.area.polygon") if load.nodes else Phrase("model.area.level", {"level": place})
    try:
        surface = model.surfaces.shared(place, load.span)
    except Unshared as refusal:
        values = refusal.values | {"where": where, "nodes": _names(refusal.values["nodes"])}
        if refusal.why == "no_panel":
            values["nearest"] = _nearest_level(model.surfaces, place)
        code = "area_polygon" if refusal.why in ("no_area", "warped", "crossed") else "area_panel"
        found.error(f"{code}.{refusal.why}", load, "span" if refusal.why == "span" else field, **values)
        return
    for why, members in surface.doubts.items():
        if found.first(why, *members):
            names = _names([model.members[member].name for member in members])
            found.warning(f"area_members.{why}", load, field, where=where, members=names)
    if load.value and Spread(0, load, surface).projection < _EDGE_ON:
        found.warning("area_edge_on", load, "axes", direction=load.direction)


def _names(names: Sequence[str]) -> list[object]:
    return listed([shown(name) for name in names], 8)


def _nearest_level(surfaces: Surfaces, place: Place) -> float:
    heights = surfaces.points[:, 2]
    return float(heights[abs(heights - place).argmin()])
