"""What the catalogue knows of a section whose row only names its profile."""

from dataclasses import replace
from math import cos, isclose, sin, sqrt
from typing import Any

import numpy as np

from rigidez.model import Section
from rigidez.model.catalogue import find_profile, looked_up, suggestion
from rigidez.model.catalogue.names import designation
from rigidez.model.shapes import section_properties
from rigidez.model.shapes.outline import from_corners
from rigidez.model.shapes.rolled import LISTED, closed_form, corners
from rigidez.model.units import LENGTH_UNITS, UnitSystem
from rigidez.workbook.saf.table import Row, text_of
from rigidez.workbook.saf.vectors import Vector

DISAGREE = 0.15  # between a typed property and its shape's or its profile's
GYRATION = (0.2, 0.45)  # the radius of gyration of a rolled or hollow profile, over its size
_UPRIGHT = {"angle": "4", "channel": "5", "T": "9"}  # the form codes of the positions that we draw
_SYMMETRIC = {"angle": (), "channel": (1,), "T": (2,)}  # along our local y (1) and z (2); other forms along both
_NAMED_BY_DEPTH = ("IPE", "IPN", "UPN", "UPE", "HEB")


class NamedProfile:
    """`listed` is None where the catalogue lacks the name, or where the section is made of several such profiles."""

    def __init__(self, row: Row, units: UnitSystem) -> None:
        self.row, self.units = row, units
        self.name = text_of(row.cell("Profile")).partition("|")[0].strip()
        is_single = row.key("Cross-section type") != "compound"
        self.listed = find_profile(self.name, units.length) if is_single else None
        self.near = suggestion(Section, self.name) if is_single and not self.listed else None

    def fields(self) -> dict[str, Any]:
        """Those of a Section. The file's axes run along an angle's legs, and a tube's name gives its depth first."""
        assert self.listed
        sizes, listed = self.listed.sizes, self.listed.listed
        if self.listed.form != "angle":
            return {"profile": self.listed.spelt} | (
                {"h": sizes["b"], "b": sizes["h"]} if self.listed.is_turned else {}
            )
        turn = closed_form("angle", sizes)["turn"]
        Iz = listed["Iz"] * cos(turn) ** 2 + listed["Iy"] * sin(turn) ** 2
        return {**listed, "Iz": Iz, "Iy": listed["Iz"] + listed["Iy"] - Iz, "h": sizes["h"], "b": sizes["b"]}

    def completed(self, section: Section, typed: dict[str, float]) -> Section | None:
        """None unless the properties that the file does give are this profile's."""
        if not self.agrees(typed):
            return None
        fields: dict[str, Any] = {"h": None, "b": None} | self.fields() | typed
        return looked_up(replace(section, **fields), self.units)

    def agrees(self, typed: dict[str, float]) -> bool:
        if self.listed is None:
            return False
        own = section_properties(looked_up(Section(**self.fields()), self.units))
        return all(isclose(typed[name], own[name], rel_tol=DISAGREE) for name in LISTED if name in typed)

    def faces(self, axis: int, typed: dict[str, float]) -> Vector | None:
        """Below and above the centroid (axis 1), or left and right of it (2), where the file's numbers bear them out.

        A European name tells the size even of a variant with other plates, if its radius of gyration suits that size.
        """
        faces = self._faces(axis)
        if faces is None or self.agrees(typed):
            return faces
        radius = sqrt(typed.get("Iz" if axis == 1 else "Iy", 0.0) / typed.get("A", 1.0))
        is_european = not self.listed or self.listed.source in ("en_10365", "hot", "cold")
        return faces if is_european and GYRATION[0] < radius / (faces[1] - faces[0]) < GYRATION[1] else None

    def _faces(self, axis: int) -> Vector | None:
        if (listed := self.listed or find_profile(self.name, self.units.length)) is None:
            named = designation(self.name)
            if axis == 1 and named and named.family in _NAMED_BY_DEPTH and len(named.sizes) == 1:
                return np.array([-0.5, 0.5]) * named.sizes[0] * LENGTH_UNITS["mm"] / LENGTH_UNITS[self.units.length]
            return None
        if axis in _SYMMETRIC.get(listed.form, (1, 2)):
            side = "d" if listed.form == "pipe" else "h" if (axis == 1) != listed.is_turned else "b"
            return np.array([-0.5, 0.5]) * listed.sizes[side]
        if not self.listed or text_of(self.row.cell("Form code")) != _UPRIGHT[listed.form]:
            return None
        outline = from_corners(corners(listed.form, listed.sizes))
        return np.round([outline.low[2 - axis], outline.high[2 - axis]], 12)
