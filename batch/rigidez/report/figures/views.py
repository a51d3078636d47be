"""The views that a space structure is read on: its elevations and plans, with their names.

A view is a skeleton of some of the members, so whatever paints a whole structure paints a view too.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from functools import cached_property
from itertools import count, product
from operator import attrgetter
from string import ascii_uppercase
from typing import TypeVar

import numpy as np

from rigidez.arrays import Flags, Floats, Ints
from rigidez.model import Member, Model
from rigidez.report.figures.planes import UP, Plane, find_planes, ranks
from rigidez.report.figures.projections import project
from rigidez.report.figures.skeleton import DETAILED, Skeleton, skeleton_of

T = TypeVar("T")

_MOST_MEMBERS = 2000  # a larger structure is not drawn view by view
_PAGE, _LEAST_ROOM = 420 + 540j, 44.0  # the most that a view can take, and the length that a member's labels need
_PLACING = ("name", "start", "end", "groups", "roll")
_MAKE = attrgetter(*(field.name for field in fields(Member) if field.compare and field.name not in _PLACING))
_KINDS = ("frame", "face", "floor", "roof", "rest")


class View(Skeleton):
    """Its members and nodes are in the order of their places, so that those of equal views correspond.

    `name` is its grid line or level. `normal` points at the reader. `piece` is (k, n) where it is cut into n.
    """

    def __init__(self, whole: Skeleton, plane: Plane, right: Floats, name: str = "") -> None:
        self.whole, self.plane, self.kind, self.right, self.name = whole, plane, plane.kind, right, name
        self.upright, self.piece = plane.kind in ("frame", "face"), (1, 1)
        self.series = "line" if self.upright else plane.kind  # within which its name is unique
        up = np.cross(plane.normal, right)
        up = UP if plane.kind == "frame" else up * np.sign(up[2] if self.upright else 1)
        self.normal = np.cross(right, up)
        x, y, z = (right + 1j * up).tolist()
        self.view = whole.view if plane.kind == "rest" else (x, y, z)
        nodes, ends = np.unique(whole.ends[plane.members], return_inverse=True)
        page = project(whole.points[nodes] - whole.points[nodes[0]], self.view)
        order = np.lexsort([ranks(places, whole.tolerance) for places in (page.real, page.imag)])
        ends = np.argsort(order)[ends.reshape(-1, 2)]
        by_place = np.lexsort(np.sort(ends, axis=1).T)
        members, table = plane.members[by_place], whole.table
        own = {key: getattr(table, key)[members] for key in ("length", "axes", "flexible", "faces", "make")}
        table = replace(table, points=table.points[nodes[order]], ends=ends[by_place], **own)
        super().__init__(whole.geometry, table, nodes[order], members)
        self.spatial = plane.kind == "rest"
        self.flat = not self.spatial
        if self.spatial:  # it is drawn in its place in the whole
            self.extent, self.widening = whole.extent, 1

    @cached_property
    def crossing(self) -> list[tuple["View", Ints]]:
        """The other grid lines and levels that it meets, each with the nodes of this view that they share."""
        found: dict[tuple[str, str], tuple[View, Flags]] = {}
        for other in views_of(self.model):
            key = other.kind, other.name
            if other.kind in _KINDS[:3] and key != (self.kind, self.name) and (self.upright or other.upright):
                shared = np.isin(self.node_ids, other.node_ids, kind="table")
                found[key] = other, shared | found.get(key, (other, shared))[1]
        return [(other, np.flatnonzero(shared)) for other, shared in found.values() if shared.any()]

    @cached_property
    def in_elevations(self) -> Flags:
        """Of a plan, the members that an elevation shows too."""
        elevations = [view.member_ids for view in views_of(self.model) if view.upright and not self.upright]
        return np.isin(self.member_ids, np.concatenate([self.member_ids[:0], *elevations]))

    @cached_property
    def marks(self) -> list[tuple[str, int]]:
        return [(other.name, int(nodes[0])) for other, nodes in self.crossing]

    def same_shape(self, other: "View") -> bool:
        """Whether the two would be drawn alike: their members, sections and axes, supports and grid lines."""
        if self.kind != other.kind or self.spatial or not np.array_equal(self.ends, other.ends):
            return False
        places, axes = zip(
            *((project(v.points - v.points[0], v.view), project(v.table.axes, v.view)) for v in (self, other)),
            strict=True,
        )
        return (
            np.abs(places[0] - places[1]).max() <= self.tolerance
            and np.abs(axes[0] - axes[1]).max() < 0.01
            and self.details == other.details
            and self.marks == other.marks
        )

    @cached_property
    def details(self) -> tuple:
        supports = {node: [replace(row, node="") for row in rows] for node, rows in self.supports.items()}
        return [_MAKE(member) for member in self.members], supports


def views_of(model: Model) -> list[View]:
    """Elevations, then plans, then any members in neither; or none, where the whole is read in one drawing."""
    whole = skeleton_of(model)
    if "views" not in vars(whole):
        planes = find_planes(whole) if len(whole.ends) <= _MOST_MEMBERS else []
        right = _plan_right(planes)
        views = [View(whole, plane, _right(plane) if plane.kind in _KINDS[:2] else right) for plane in planes]
        views.sort(key=_order)
        if views:
            _name(whole, views)
        vars(whole)["views"] = [piece for view in views for piece in _pieces(view)]
    return vars(whole)["views"]


def outline(model: Model, right: int | None = None) -> View:
    """Every member, in plan; or in an elevation with the global axis `right` to the right."""
    whole = skeleton_of(model)
    members = np.arange(len(whole.ends))
    if right is None:
        view = View(whole, Plane("floor", members, UP), _plan_right([view.plane for view in views_of(model)]))
    else:
        view = View(whole, Plane("frame", members, np.eye(3)[1 - right]), np.eye(3)[right])
    if whole.large and len(view.points) == len(whole.points):  # the same lines, which are slow to find
        view.runs = whole.runs[0][view.member_ids], np.argsort(view.node_ids)[whole.runs[1]]
    return view


def alike(items: Sequence[T], same: Callable[[T, T], bool]) -> list[list[T]]:
    """The items in groups, each of those that are the `same` as its first."""
    groups: list[list[T]] = []
    for item in items:
        group = next((group for group in groups if same(group[0], item)), None)
        if group is None:
            groups.append(group := [])
        group.append(item)
    return groups


def _right(plane: Plane) -> Floats:
    """Level, and toward +X or +Y, whichever it is nearer to. It is along that axis but for rounding."""
    right = np.cross(UP, plane.normal)
    right = np.where(np.abs(right) < 1e-3 * np.abs(right).max(), 0.0, right)
    return right / np.linalg.norm(right) * np.sign(right[int(abs(right[1]) > abs(right[0]) + 0.01)]) + 0.0


def _plan_right(planes: Sequence[Plane]) -> Floats:
    """Plans are turned, by 45° at most, to lie square with the largest frame."""
    frames = [plane for plane in planes if plane.kind == "frame"]
    x, y, _ = _right(max(frames, key=lambda plane: len(plane.members))) if frames else (1.0, 0.0, 0.0)
    return np.array([x, y, 0.0] if abs(x) >= abs(y) else [y, -x, 0.0]) + 0.0


def _bearing(view: View) -> int:
    """Parallel elevations have the same, in degrees from +Y."""
    return round(np.degrees(np.arctan2(view.right[0], view.right[1])) + 0.123) % 180


def _order(view: View) -> tuple:
    centre = (view.points - view.whole.points[0]).mean(axis=0)
    if not view.upright:
        return 1 + view.spatial, 0, centre[2]
    across = np.cross(view.right, UP)
    return 0, _bearing(view), centre @ across * np.sign(across[np.abs(across).argmax()])


def _name(whole: Skeleton, views: list[View]) -> None:
    """By the rigid floor, or the part of their names that its nodes alone share; else by letters and numbers."""
    words = [list(enumerate(re.findall(r"[^\W\d_]+'*|\d+'*", node.name))) for node in whole.nodes]
    everywhere = Counter(word for own in words for word in own)
    taken: set[tuple[str, str]] = set()
    for view in views:
        here = Counter(word for node in view.node_ids.tolist() for word in words[node])
        names = [w[1] for w, n in here.most_common(4) if n > len(view.points) / 2 and n >= 0.8 * everywhere[w]]
        if view.kind == "floor":
            level = view.points[0, 2]
            names = [floor.name for floor in whole.model.floors if abs(floor.level - level) <= whole.tolerance] + names
        view.name = next((name for name in names if (view.series, name) not in taken), "")
        taken.add((view.series, view.name))
    for family in alike(views, lambda a, b: a.series == b.series and (not a.upright or _bearing(a) == _bearing(b))):
        first, known = family[0], [view.name for view in family if view.name]
        lettered = not known[0][0].isdigit() if known else abs(first.right[1]) > abs(first.right[0])
        fresh = (name for name in _series(lettered and first.upright) if (first.series, name) not in taken)
        for view in family:
            view.name = view.name or next(fresh)
            taken.add((first.series, view.name))


def _series(lettered: bool) -> Iterator[str]:
    for n in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=n)) if lettered else [str(n)]


def _pieces(view: View) -> list[View]:
    """A view too large for its labels is halved at a line of nodes, up to three times."""
    pieces = [view]
    for _ in range(3 * view.flat):
        pieces = [half for piece in pieces for half in _halves(piece)]
    for k, piece in enumerate(pieces, 1):
        piece.piece = k, len(pieces)
    return pieces


def _halves(view: View) -> list[View]:
    page = project(view.points - view.points[0], view.view)
    shares = np.ptp(page.real) / _PAGE.real, np.ptp(page.imag) / _PAGE.imag
    if len(view.ends) <= 24 or (len(view.ends) <= DETAILED and view.usual / max(shares) >= _LEAST_ROOM):
        return [view]
    places = page.real if shares[0] > shares[1] else page.imag
    beyond = places[view.ends].mean(axis=1) - np.sort(places)[len(places) // 2]
    sides = [view.member_ids[side * beyond <= view.tolerance] for side in (1, -1)]
    if not all(0 < len(side) < len(view.ends) for side in sides):
        return [view]
    return [View(view.whole, view.plane._replace(members=side), view.right, view.name) for side in sides]
