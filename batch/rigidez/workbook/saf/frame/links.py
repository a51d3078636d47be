"""RelConnectsRigidLink: a rigid body between two nodes, which may be hinged at either."""

from dataclasses import dataclass

import numpy as np

from rigidez.workbook.saf.frame.bar import RIGID, Joint
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.frame.joints import ENDS, is_isotropic, read_joint, turned
from rigidez.workbook.saf.sheets import STATES
from rigidez.workbook.saf.table import Row, SafSheet
from rigidez.workbook.saf.vectors import Vector


@dataclass(frozen=True)
class Link:
    """The rows of `axes` are the directions of the `joints` at its two `nodes`."""

    name: str
    row: Row
    nodes: tuple[str, str]
    axes: Vector
    joints: tuple[Joint, Joint]


def read_links(table: SafSheet, bars: Bars) -> list[Link]:
    links, parents = [], _parents(bars) if table.rows else {}
    names = bars.namer.keep((row.text("Name") or row.name, row) for row in table.rows)
    for row in table.rows:
        listed = row.items("Nodes") if row.require("Nodes") else []
        nodes = [node for name in listed if (node := bars.nodes.get(row, "Nodes", name))]
        if row.has("Nodes") and not len(set(listed)) == len(listed) == 2:
            row.refuse("saf.link_nodes", "Nodes")
        plain = all(row.key(state) in ("", "rigid") for state in STATES)
        ends = ENDS.get(row.choice("Hinge position", list(ENDS), "None" if plain else None), ())
        joint = read_joint(row, bars.settings.units) if ends else RIGID
        if not row.failed:
            name = names.pop(row.text("Name") or row.name, None) or bars.namer.new(row.name)
            axes = _axes(row, joint, parents.get(nodes[0], []), bars)
            joints = joint if 0 in ends else RIGID, joint if 1 in ends else RIGID
            links.append(Link(name, row, (nodes[0], nodes[1]), axes, joints))
    return links


def _parents(bars: Bars) -> dict[str, list[Vector]]:
    """The file's local axes of the bars at each node."""
    parents: dict[str, list[Vector]] = {}
    for bar in bars.found.values():
        for station in bar.stations:
            parents.setdefault(station.node or "", []).append(bars.settings.local.T @ bar.leg(station.x).axes)
    return parents


def _axes(row: Row, joint: Joint, parents: list[Vector], bars: Bars) -> Vector:
    """Those of the member at the master node."""
    if is_isotropic(joint):
        return np.eye(3)
    if not parents:
        row.warn("saf.link_axes.none", "Nodes")
        return bars.settings.turn.T
    if any(turned(joint, axes @ parents[0].T) != joint for axes in parents):
        row.warn("saf.link_axes.several", "Nodes")
    return parents[0]
