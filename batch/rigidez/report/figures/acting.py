"""A case's loads, and the views that each is drawn on."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rigidez.model import Model
from rigidez.report.figures.skeleton import Skeleton, skeleton_of
from rigidez.report.figures.span_rows import STRAINS
from rigidez.report.figures.views import View, alike, views_of

_FEW = 60  # members: loads on the nodes of so few are read best all together


class Acting(NamedTuple):
    """`rows` are those of the member loads. The others are summed by name, in six components."""

    on: Skeleton
    case: str
    rows: list[int]
    nodes: dict[str, list[float]]
    floors: dict[str, list[float]]
    settled: dict[str, list[float]]


def acting(model: Model, case: str) -> Acting:
    skeleton, records = skeleton_of(model), model.span_loads
    rows = np.flatnonzero(skeleton.loads.case == model.case_names.index(case)).tolist()
    return Acting(
        skeleton,
        case,
        [row for row in rows if records[row].value or records[row].end_value],
        _summed((row.node, row.values) for row in model.all_node_loads if row.case == case),
        _summed((row.floor, (row.FX, row.FY, 0, 0, 0, row.MZ)) for row in model.all_floor_loads if row.case == case),
        _summed((row.node, row.values) for row in model.settlements if row.case == case),
    )


def _summed(rows: Iterable[tuple[str, tuple[float, ...]]]) -> dict[str, list[float]]:
    total: dict[str, list[float]] = {}
    for name, values in rows:
        total[name] = [a + b for a, b in zip(total[name], values, strict=True)] if name in total else list(values)
    return {name: values for name, values in total.items() if any(values)}


def by_view(model: Model, case: str) -> list[list[Acting]]:
    """The drawings that show every load of a case. Each is a list of the views that are loaded alike.

    A view has all the loads in its plane, and those others that lie in no view's. Floor loads and settlements are
    drawn on the whole structure.
    """
    whole, count = acting(model, case), len(model.members)
    views = views_of(model)
    if not views or not (whole.rows or (whole.nodes and count > _FEW)):
        return [[whole]]
    forces = [(name, k) for name, values in whole.nodes.items() for k, value in enumerate(values) if value]
    out = np.array([_out_of_plane(view, whole.rows, forces) for view in views])
    own = out < 0.15
    homeless = np.flatnonzero(~own.any(axis=0) & np.isfinite(out).any(axis=0))
    own[np.round(out[:, homeless], 2).argmin(axis=0), homeless] = True
    waiting, chosen = np.ones(own.shape[1], dtype=bool), []
    for v in np.argsort(-own.sum(axis=1), kind="stable").tolist():
        if (own[v] & waiting).any():
            chosen.append(v)
            waiting &= ~own[v]

    def share(on: Skeleton, held: list[bool]) -> Acting:
        nodes: dict[str, list[float]] = {}
        for (name, k), here in zip(forces, held[len(whole.rows) :], strict=True):
            if here:
                nodes.setdefault(name, [0.0] * 6)[k] = whole.nodes[name][k]
        return Acting(on, case, [row for row, here in zip(whole.rows, held, strict=False) if here], nodes, {}, {})

    rest = share(whole.on, waiting.tolist())._replace(floors=whole.floors, settled=whole.settled)
    groups = alike([share(views[v], own[v].tolist()) for v in sorted(chosen)], _same)
    return groups + [[rest]] * any(rest[2:])


def _out_of_plane(view: View, rows: list[int], forces: list[tuple[str, int]]) -> list[float]:
    """For each load, 0 where it acts in the view's plane, up to 1 where square to it; inf if it is not on the view."""

    def sine(facing: float, moment: bool) -> float:
        return 0.99 if view.spatial else max(1 - facing**2, 0.0) ** 0.5 if moment else abs(facing)

    found, normal, local = [], view.normal.tolist(), (view.table.axes @ view.normal).tolist()
    for load in (view.model.span_loads[row] for row in rows):
        if (m := view.member_index.get(load.member)) is None:
            found.append(np.inf)
            continue
        facing = (local[m] if load.axes == "local" else normal)["XYZ".index(load.direction or "X")]
        found.append(0.0 if load.type in STRAINS else sine(facing, "moment" in load.type))
    return found + [sine(normal[k % 3], k > 2) if name in view.node_index else np.inf for name, k in forces]


def _same(one: Acting, other: Acting) -> bool:
    def loads(of: Acting) -> tuple:
        records = [of.on.model.span_loads[row] for row in of.rows]
        spans = [(of.on.member_index[load.member], replace(load, member="")) for load in records]
        return sorted(spans, key=lambda span: span[0]), {of.on.node_index[name]: v for name, v in of.nodes.items()}

    a, b = one.on, other.on
    turned_alike = isinstance(a, View) and isinstance(b, View) and a.normal @ b.normal > 0.9999 and a.same_shape(b)
    return bool(turned_alike) and loads(one) == loads(other)
