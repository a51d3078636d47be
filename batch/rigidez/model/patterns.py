"""The parts of a patterned case: the loads that act together, or not at all."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from rigidez.model.areas.line_loads import Spread, line_loads, spreads
from rigidez.model.areas.planar import area, inside
from rigidez.model.areas.shares import Share
from rigidez.model.areas.surfaces import Floats, Surface
from rigidez.model.model import Model
from rigidez.model.records import Case, FloorLoad, MemberLoad, NodeLoad, Settlement


@dataclass(eq=False)
class Part:
    """A "member", a "group" of them, a "node", a "floor" or a "panel", which is named by its corners: two of four."""

    kind: str
    name: str
    members: list[int] = field(default_factory=list)  # of a member or a group
    outline: Floats | None = None  # of a panel: (corners, 3)
    member_loads: list[MemberLoad] = field(default_factory=list)
    node_loads: list[NodeLoad] = field(default_factory=list)
    settlements: list[Settlement] = field(default_factory=list)
    floor_loads: list[FloorLoad] = field(default_factory=list)


def parts_of(model: Model, case: Case) -> list[Part]:
    """Of a model without errors."""
    others: dict[tuple[str, str], Part] = {}
    for table, kind in (("node_loads", "node"), ("settlements", "node"), ("floor_loads", "floor")):
        for load in getattr(model, table):
            if load.case == case.name:
                name = getattr(load, kind)
                getattr(others.setdefault((kind, name), Part(kind, name)), table).append(load)
    return [*_of_members(model, case), *_of_panels(model, case), *others.values()]


def _of_members(model: Model, case: Case) -> Iterator[Part]:
    loads: dict[int, list[MemberLoad]] = {m: [] for m in range(len(model.members)) if case.self_weight}
    for load in model.member_loads:
        if load.case == case.name:
            loads.setdefault(model.member_index[load.member], []).append(load)
    groups = {m: model.members[m].groups if case.pattern == "groups" else () for m in sorted(loads)}
    for members, names in together(groups):
        kind, name = ("group", " + ".join(names)) if names else ("member", model.members[members[0]].name)
        yield Part(kind, name, members, member_loads=[load for m in members for load in loads[m]])


def together(groups: dict[int, tuple[str, ...]]) -> Iterator[tuple[list[int], list[str]]]:
    """From each member's groups, the members that share one, directly or through others; with those groups."""
    members_of: dict[str, list[int]] = {}
    for m, names in groups.items():
        for name in names:
            members_of.setdefault(name, []).append(m)
    seen: set[int] = set()
    for first in (m for m in groups if m not in seen):
        members, joined = [first], []
        seen.add(first)
        for m in members:
            for name in (name for name in groups[m] if name in members_of):
                joined.append(name)
                members += (new := [other for other in members_of.pop(name) if other not in seen])
                seen.update(new)
        yield sorted(set(members)), joined


def _of_panels(model: Model, case: Case) -> Iterator[Part]:
    """Rows that load one panel, or a piece of it such as an opening, act together."""
    own = [spread for spread in spreads(model) if spread.load.case == case.name]
    surfaces = dict.fromkeys(spread.surface for spread in own)
    panels = [(surface, k) for surface in surfaces for k in range(len(surface.panels))]
    host = _hosts(panels, model.surfaces.tolerance) if panels else {}
    loads: dict[tuple[Surface, int], list[Spread]] = {}
    for spread in own:
        shares: dict[int, list[Share]] = {}
        for share in spread.surface.shares:
            shares.setdefault(share.panel, []).append(share)
        for k, found in shares.items():
            piece = spread._replace(surface=replace(spread.surface, shares=found))
            loads.setdefault(host[spread.surface, k], []).append(piece)
    for (surface, k), pieces in loads.items():
        if rows := list(line_loads(model, pieces)):
            outline, points = _outline(surface, k), model.surfaces.points
            corners = [int(np.abs(points - corner).sum(axis=1).argmin()) for corner in _turns(outline)]
            first = corners.index(min(corners))
            named = (corners[first:] + corners[:first])[:: 2 if len(corners) == 4 else 1]
            yield Part("panel", "/".join(model.nodes[n].name for n in named), outline=outline, member_loads=rows)


def _outline(surface: Surface, k: int) -> Floats:
    plane = surface.plane
    return plane.origin + np.outer(np.conj(surface.panels[k]), plane.axes).real


def _turns(outline: Floats) -> Floats:
    """The corners, without the nodes along the sides."""
    sides = np.roll(outline, -1, axis=0) - outline
    ways = sides / np.linalg.norm(sides, axis=1, keepdims=True)
    turning = np.linalg.norm(ways - np.roll(ways, 1, axis=0), axis=1) > 0.02
    return outline[turning] if turning.any() else outline


def _hosts(panels: list[tuple[Surface, int]], tolerance: float) -> dict[tuple[Surface, int], tuple[Surface, int]]:
    """For each panel, the one of another surface that it lies in; or else itself."""
    panels = sorted(panels, key=lambda panel: -abs(area(panel[0].panels[panel[1]])))
    outlines = [_outline(*panel) for panel in panels]
    low, high = (np.array([pick(outline, axis=0) for outline in outlines]) for pick in (np.min, np.max))
    found = {panel: panel for panel in panels}
    for i, (panel, outline) in enumerate(zip(panels, outlines, strict=True)):
        around = ((low[:i] <= low[i] + tolerance) & (high[:i] >= high[i] - tolerance)).all(axis=1)
        for surface, k in (panels[j] for j in np.flatnonzero(around)[::-1] if panels[j][0] is not panel[0]):
            plane, ring = surface.plane, surface.panels[k]
            corners = plane.flat(outline)
            on_corner = np.abs(corners[:, None] - np.array(ring)).min(axis=1) <= tolerance
            drawn_in = corners + 0.02 * (corners.mean() - corners)
            within = (len(corners) == len(ring) and on_corner.all()) or inside(drawn_in, ring).all()
            if within and np.abs((outline - plane.origin) @ plane.normal).max() <= tolerance:
                found[panel] = found[surface, k]
                break
    return found
