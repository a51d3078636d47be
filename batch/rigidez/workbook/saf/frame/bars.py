"""StructuralCurveMember: the bars, with their lines and the nodes on them."""

from itertools import pairwise

from rigidez.workbook.saf.frame.bar import OVERSHOOT, Bar, Leg, Station
from rigidez.workbook.saf.frame.nodes import Nodes
from rigidez.workbook.saf.frame.orientation import Orientation
from rigidez.workbook.saf.frame.varying import Variations
from rigidez.workbook.saf.names import Index, Namer
from rigidez.workbook.saf.sections.profiles import Profiles
from rigidez.workbook.saf.sheets import Sheets
from rigidez.workbook.saf.table import Row, key_of
from rigidez.workbook.saf.vectors import across, norm
from rigidez.workbook.words import shortened

_BEHAVIOURS = ("Standard", "Axial force only", "Compression only", "Tension only")
_SHORTEST = 1e-8


class Bars(Index[Bar]):
    """`namer` also names the parts and the rigid arms."""

    def __init__(self, sheets: Sheets, nodes: Nodes, profiles: Profiles) -> None:
        super().__init__(sheets.table("StructuralCurveMember", "members"))
        self.nodes, self.profiles, self.settings = nodes, profiles, profiles.settings
        self.namer = Namer(selectable=True)
        self._variations = Variations(sheets.table("StructuralCurveMemberVarying"), profiles)
        self._joins_unlisted = self.settings.from_dlubal and not any(r.has("Internal nodes") for r in self.table.rows)
        if not self.table.rows:
            sheets.log.refuse("saf.no_members", (self.table.sheet.name, None))
        names = self.namer.keep(self.rows.items())
        for name, row in self.rows.items():
            if bar := self._read(names[name], row):
                self.found[name] = bar

    def node_at(self, bar: Bar, x: float, row: Row) -> str:
        """The node at a position, which is added for `row` unless there is one."""
        station = bar.cut(x)
        station.node = station.node or self.nodes.add(f"{bar.name}@{station.x:.6g}", bar.point(station.x), row.origin())
        return station.node

    def check_needs(self) -> None:
        """Once the hinges are known: a bar that is free to twist needs no torsion constant."""
        for bar in self.found.values():
            twists = len(bar.stations) > 2 or all(hinge[3] for hinge in bar.hinges)
            for profile in bar.profiles():
                self.profiles.need(profile, ["A"] if bar.axial_only else ["A", "Iz", "Iy", *["J"] * twists])

    def _read(self, name: str, row: Row) -> Bar | None:
        behaviour = row.choice("Behaviour in analysis", _BEHAVIOURS, "Standard")
        orientation, corners = Orientation(row, self.settings), self._corners(row)
        if row.failed:
            self.profiles.get(row, "Cross section")
        legs = self._legs(row, corners, orientation)
        if not legs:
            return None
        stations = [Station(x, node) for x, node in zip([0.0, *(leg.end for leg in legs)], corners, strict=True)]
        bar = Bar(name, row, legs, stations, behaviour in _BEHAVIOURS[1:])
        bar.acts = behaviour.lower() if behaviour in _BEHAVIOURS[2:] else None
        for listed in row.items("Internal nodes"):
            if node := self.nodes.get(row, "Internal nodes", listed):
                self._join(bar, node)
        bar.spans = [station.x for station in bar.stations]
        self._variations.lay_out(bar)
        if row.failed:
            return None
        if self._joins_unlisted or bar.is_eccentric:  # otherwise the model's own checks see them
            self._find_unlisted(bar)
        return bar

    def _corners(self, row: Row) -> list[str]:
        """The nodes of a line or a polyline; none if they are refused."""
        ends = [row.text("Begin node"), row.text("End node")]
        if not row.has("Nodes") and all(ends):
            names, headers = ends, ["Begin node", "End node"]
        else:
            names = row.items("Nodes") if row.require("Nodes") else []
            headers = ["Nodes"] * len(names)
        corners = [self.nodes.get(row, header, name) for header, name in zip(headers, names, strict=True)]
        header = "Segments" if row.has("Segments") else "Geometrical shape"
        segments = [key_of(segment) for segment in row.items(header)]
        if any(segment not in ("line", "polyline") for segment in segments):
            row.refuse("saf.unsupported.curved", header)
        elif row.has("Nodes") and len(names) < 2:
            row.refuse("saf.member_nodes.count", "Nodes")
        elif names and None not in corners:
            if any(end and end != name for end, name in zip(ends, (names[0], names[-1]), strict=True)):
                row.warn("saf.ends_differ", "Begin node")
            return [corner for corner in corners if corner]
        row.failed = True
        return []

    def _legs(self, row: Row, corners: list[str], orientation: Orientation) -> list[Leg]:
        legs: list[Leg] = []
        for start, end in pairwise(self.nodes.points[corner] for corner in corners):
            length, at = norm(end - start), legs[-1].end if legs else 0.0
            if length < _SHORTEST:
                row.refuse("saf.member_nodes.coincident", "Nodes")
                return []
            legs.append(Leg(at, at + length, start, orientation.axes(start, (end - start) / length)))
        bent = any(across(leg.axes[0], legs[0].axes[0]) is not None for leg in legs[1:])
        if bent and row.has("Segments") and len(row.items("Segments")) != len(legs):
            row.refuse("saf.member_nodes.segments", "Segments")
        return legs

    def _join(self, bar: Bar, node: str) -> None:
        if any(station.node == node for station in bar.stations):
            return
        point = self.nodes.points[node]
        feet = [min(max(leg.start + (point - leg.point) @ leg.axes[0], leg.start), leg.end) for leg in bar.legs]
        x = float(min(feet, key=lambda foot: norm(bar.point(foot) - point)))
        if (distance := norm(bar.point(x) - point)) > OVERSHOOT * bar.length:
            bar.row.refuse("saf.internal_node.off", "Internal nodes", text=shortened(node), distance=distance)
        elif other := (station := bar.cut(x)).node:
            bar.row.refuse("saf.internal_node.twice", "Internal nodes", text=shortened(node), other=shortened(other))
        else:
            station.node = node

    def _find_unlisted(self, bar: Bar) -> None:
        """Dlubal's programs list no internal nodes at all, so in their files any node on a bar is taken as one."""
        for leg in bar.legs:
            span = leg.end - leg.start
            tolerance = OVERSHOOT * min(span, 1.0)
            for node in self.nodes.between(leg.point, leg.point + span * leg.axes[0], tolerance):
                x = leg.start + float((self.nodes.points[node] - leg.point) @ leg.axes[0])
                if self._joins_unlisted and not bar.cut(x).node:
                    bar.cut(x).node = node
                    bar.row.warn("saf.unlisted_nodes.joined", "Internal nodes")
                elif all(station.node != node for station in bar.stations):
                    bar.row.warn("saf.unlisted_nodes.passed", "Internal nodes")
