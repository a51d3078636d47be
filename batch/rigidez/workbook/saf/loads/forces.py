"""Point and line forces and moments: StructuralPointAction, StructuralCurveAction and their twins for moments."""

import numpy as np

from rigidez.model import NodeLoad
from rigidez.model.model import POSITION_TOLERANCE
from rigidez.model.structures import FORCES
from rigidez.workbook.limits import check_limit
from rigidez.workbook.saf.frame.bar import Bar
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.frame.positions import Ruler
from rigidez.workbook.saf.loads.actions import Action, LineAction, PointAction
from rigidez.workbook.saf.loads.cases import Cases
from rigidez.workbook.saf.sheets import Sheets
from rigidez.workbook.saf.table import Row
from rigidez.workbook.saf.vectors import Vector, across, norm

_SYSTEMS = ("Global", "Local")
_DIRECTIONS = {False: ("X", "Y", "Z", "Vector"), True: ("Mx", "My", "Mz")}


def loaded_bar(row: Row, bars: Bars) -> Bar | None:
    """That of a line load, which is refused on anything else."""
    if row.key("Force action") not in ("onbeam", ""):
        row.refuse("saf.unsupported.edge_load", "Force action")
        return None
    return bars.get(row, "Member")


class Forces:
    def __init__(self, sheets: Sheets, bars: Bars, cases: Cases) -> None:
        self.bars, self.cases, self.settings = bars, cases, bars.settings
        self.at_nodes: list[NodeLoad] = []
        self.actions: list[Action] = []
        for moment, kind in ((False, "Action"), (True, "Moment")):
            for row in sheets.table(f"StructuralPoint{kind}").rows:
                self._point(row, moment)
            for row in sheets.table(f"StructuralCurve{kind}").rows:
                self._line(row, moment)

    def _ours(self, vector: Vector, local: bool) -> Vector:
        return self.settings.to_local(vector) if local else self.settings.to_global(vector)

    def _point(self, row: Row, moment: bool) -> None:
        case, vector = self.cases.get(row, "Load case"), _vector(row, moment, "")
        blank = "On beam" if row.has("Reference member") and not row.has("Reference node") else "In node"
        where = row.choice("Force action", ("In node", "On beam"), blank)
        if where == "In node" and (node := self.bars.nodes.get(row, "Reference node")) and case:
            values = dict(zip(FORCES[3 * moment :], self._ours(vector, False).tolist(), strict=False))
            self.at_nodes.append(NodeLoad(node, case=case, origin=row.origin(), **values))
        elif where == "On beam" and (bar := self.bars.get(row, "Reference member")):
            local, positions = row.guess("Coordinate system", _SYSTEMS) == "Local", self._positions(row, bar)
            vector, kind = self._ours(vector, local), "moment" if moment else "point"
            if case and not row.failed:
                _doubt_bending(row, bar, vector, local, moment)
                bar.jumps += positions
                self.actions += [PointAction(row, case, bar, kind, vector, local, x) for x in positions]

    def _positions(self, row: Row, bar: Bar) -> list[float]:
        ruler, count = Ruler(row, bar, "Position x", "Delta x"), row.optional("Repeat") or 1.0
        first, step = row.number("Position x"), row.number("Delta x") if count > 1 else 0.0
        if count < 0 or count != int(count):
            row.refuse("saf.not_a_number.count", "Repeat")
            return []
        check_limit("loads", len(self.actions) + count, row.origin(count="Repeat"), "count")
        return [ruler.position(first + k * step, "Delta x" if k else "Position x") for k in range(int(count))]

    def _line(self, row: Row, moment: bool) -> None:
        case, bar = self.cases.get(row, "Load case"), loaded_bar(row, self.bars)
        local = row.guess("Coordinate system", _SYSTEMS) == "Local"
        vectors = np.array([self._ours(vector, local) for vector in _ends(row, moment)])
        eccentricity = [0.0, *(row.optional(f"Eccentricity e{axis}") or 0.0 for axis in "yz")]
        lever = self.settings.to_local(eccentricity) * (0.0 if moment else self.settings.units.small)
        projected = _is_projected(row, max(vectors, key=norm), local, moment)
        if bar is None:
            return
        ruler = Ruler(row, bar, "Start point", "End point")
        extent, kind = ruler.extent(), "distributed moment" if moment else "distributed"
        if case is None or row.failed:
            return
        if extent[1] - extent[0] <= 4 * POSITION_TOLERANCE * bar.length:
            row.warn("saf.no_extent", "End point")
            return
        _doubt_bending(row, bar, max(vectors, key=norm), local, moment)
        vectors = vectors[::-1] if ruler.reversed else vectors
        self.actions.append(LineAction(row, case, bar, kind, vectors, local, projected, extent, lever))


def _vector(row: Row, moment: bool, index: str) -> Vector:
    """In the file's axes."""
    direction = row.choice("Direction", _DIRECTIONS[moment])
    if direction == "Vector":
        return np.array(row.vector(f"Vector {index}".strip()))
    return (
        np.eye(3)["XYZ".index(direction[-1].upper())] * row.number(f"Value {index}".strip())
        if direction
        else np.zeros(3)
    )


def _ends(row: Row, moment: bool) -> list[Vector]:
    """The intensity nearer the origin, then the other."""
    first = _vector(row, moment, "1")
    if (
        row.choice(
            "Distribution", ("Uniform", "Trapez"), None if row.has("Value 2") or row.has("Vector 2") else "Uniform"
        )
        == "Trapez"
    ):
        return [first, _vector(row, moment, "2")]
    return [first, first]


def _is_projected(row: Row, vector: Vector, local: bool, moment: bool) -> bool:
    location = (
        row.choice("Location", ("Length", "Projection"), "Length")
        if local
        else row.guess("Location", ("Length", "Projection"))
    )
    if location == "Projection" and (local or (vector[:2].any() and not moment)):
        row.warn("saf.projection.local" if local else "saf.projection.inclined", "Location")
    return location == "Projection" and not local


def _doubt_bending(row: Row, bar: Bar, vector: Vector, local: bool, moment: bool) -> None:
    along = [np.array([1.0, 0.0, 0.0])] if local else [leg.axes[0] for leg in bar.legs]
    if bar.axial_only and (moment or any(across(vector, x) is not None for x in along)):
        row.warn("saf.axial_loaded", "Direction")
