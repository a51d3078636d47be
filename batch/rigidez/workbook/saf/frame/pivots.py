"""Hinged, eccentric ends at a node that nothing keeps from turning.

A hinge sits at the member's own end, on a rigid arm from the node. If the node is free to turn, that arm swings: a
mechanism which the file's author didn't model. There the hinge goes to the node, and the arm belongs to the member,
which then bends under its eccentric force. An axial-only bar can't bend, so it loses its eccentricity instead.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

import numpy as np

from rigidez.workbook.saf.frame.bar import Bar, Joint
from rigidez.workbook.saf.frame.links import Link
from rigidez.workbook.saf.frame.parts import Part
from rigidez.workbook.saf.frame.supports import Restraint
from rigidez.workbook.saf.vectors import ALIGNED, Vector, across, norm

End = tuple[Part, int]


def place_pivots(parts: dict[Bar, list[Part]], restraints: dict[str, Restraint], links: list[Link]) -> None:
    ends: dict[str, list[End]] = defaultdict(list)
    for part in (part for own in parts.values() for part in own):
        for side, station in enumerate(part.stations):
            if station.node:
                ends[station.node].append((part, side))
    held: dict[str, list[Vector]] = defaultdict(list)
    for node, restraint in restraints.items():
        held[node] += _stiff_axes(restraint.axes, restraint.joint)
    for link in links:
        for node, joint in zip(link.nodes, link.joints, strict=True):
            held[node] += _stiff_axes(link.axes, joint)
    for node, here in ends.items():
        if hinged := [(part, side) for part, side in here if part.offsets[side].any() and 0 in part.joints[side][3:]]:
            _settle(hinged, _free([*held[node], *_held_by_members(here)]), parts)


def _stiff_axes(axes: Vector, joint: Joint) -> list[Vector]:
    return [axis for axis, stiffness in zip(axes, joint[3:], strict=True) if stiffness]


def _held_by_members(ends: list[End]) -> Iterator[Vector]:
    for part, side in ends:
        twists = not part.bar.axial_only and part.joints[1 - side][3] and part.pivots[1 - side][3]
        joint = part.joints[side]
        yield from _stiff_axes(part.nominal, (*joint[:3], joint[3] if twists else 0.0, *joint[4:]))


def _free(held: list[Vector]) -> Vector:
    """Rows that span the rotations which are left."""
    _, strengths, directions = np.linalg.svd(np.vstack([*held, np.zeros((3, 3))]))
    return directions[strengths < ALIGNED]


def _settle(hinged: list[End], free: Vector, parts: dict[Bar, list[Part]]) -> None:
    undecided = free  # the node may follow one member about these, which saves an idle rotation
    for part, side in hinged:
        offset = part.offsets[side]
        if not offset.any() or all(across(axis, offset / norm(offset)) is None for axis in free):
            continue
        if part.bar.axial_only:
            part.bar.row.warn("saf.eccentricity_dropped")
            for other in parts[part.bar]:
                other.offsets = [np.zeros(3), np.zeros(3)]
            continue
        joint, pivot = list(part.joints[side]), list(part.pivots[side])
        for k, axis in enumerate(part.nominal, 3):
            if joint[k] == 0 and norm(free @ axis) > ALIGNED and across(offset, axis) is not None:
                part.bar.row.warn("saf.hinge_at_node")
                joint[k] = inf
                if norm(undecided @ axis) > 1 - 1e-9:
                    undecided = _free([*_free(list(undecided)), axis])
                else:
                    pivot[k] = 0.0
        part.joints[side], part.pivots[side] = tuple(joint), tuple(pivot)
