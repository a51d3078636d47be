"""The Project and Model sheets: the file's units, and how its axes map to ours."""

import re
from dataclasses import dataclass
from math import degrees, radians

import numpy as np
from numpy.typing import ArrayLike

from rigidez.model import Phrase, Project
from rigidez.workbook.saf.sheets import Sheets
from rigidez.workbook.saf.table import Listing, Row, text_of
from rigidez.workbook.saf.vectors import Vector
from rigidez.workbook.words import shortened


@dataclass(frozen=True)
class Units:
    """Ours, and the factors from those of the file's units that differ from them."""

    force: str
    length: str
    temperature: str
    small: float  # section sizes, eccentricities and imposed translations
    modulus: float
    weight: float  # from mass per volume
    spring: float
    rotational_spring: float
    rotation: float


UNITS = {
    "Metric": Units("kN", "m", "C", 1e-3, 1e3, 9.81e-3, 1e3, 1e3, 1e-3),
    "Imperial": Units("kip", "ft", "F", 1 / 12, 144.0, 1e-3, 1.0, degrees(1), radians(1)),
}

# Our X, Y and Z, as axes of the file. Each is a rotation, so moments turn as forces do.
GLOBAL_AXES = {
    "Z vertical": ("X", "Y", "Z"),
    "minus Z vertical": ("X", "−Y", "−Z"),
    "Y vertical": ("X", "−Z", "Y"),
    "minus Y vertical": ("X", "Z", "−Y"),
    "X vertical": ("−Z", "Y", "X"),
    "minus X vertical": ("Z", "Y", "−X"),
}

# Our local y and z, as local axes of the file. Our y is the section's "up", so that the depth lies along it.
LOCAL_AXES = {
    "ZYX": ("z", "−y"),
    "MinusYZX": ("−y", "−z"),
    "MinusZMinusYX": ("−z", "y"),
    "YMinusZX": ("y", "z"),
    "YZMinusX": ("y", "z"),
    "MinusZYMinusX": ("−z", "y"),
    "MinusYMinusZMinusX": ("−y", "−z"),
    "ZMinusYMinusX": ("z", "−y"),
}


def _matrix(axes: tuple[str, ...]) -> Vector:
    return np.array([np.eye(3)["xyz".index(axis[-1].lower())] * (-1 if axis[0] == "−" else 1) for axis in axes]) + 0.0


class Settings:
    """`turn` takes a vector from the file's global axes to ours, and `local` from its member axes to ours."""

    def __init__(self, sheets: Sheets) -> None:
        model, project = (Listing(sheets.sheet(name), sheets.log).row for name in ("Model", "Project"))
        self.system = model.choice("System of units", list(UNITS)) or "Metric"
        self.units = UNITS[self.system]
        self.vertical = model.choice("Global coordinate system", list(GLOBAL_AXES)) or "Z vertical"
        self.section_axes = model.choice("LCS of cross-section", list(LOCAL_AXES), "ZYX") or "ZYX"
        if not model.has("LCS of cross-section"):
            model.warn("saf.section_axes_assumed", "LCS of cross-section")
        self.turn = _matrix(GLOBAL_AXES[self.vertical])
        self.local = _matrix(("x", *LOCAL_AXES[self.section_axes]))
        self.depth_along_z = LOCAL_AXES[self.section_axes][0].endswith("z")
        self.right = 1.0 if self.section_axes.endswith("MinusX") else -1.0  # a drawing's right, along our z
        self.version = _version(model)
        self.program = _label(model, "Source application")
        self.from_dlubal = bool(re.search("dlubal|rfem|rstab", self.program, re.IGNORECASE)) or (
            not self.program and self.version == (1, 0, 5) and self.section_axes == "MinusZMinusYX"
        )
        self.project = Project(
            "space frame",
            self.units.force,
            self.units.length,
            temperature_unit=self.units.temperature,
            title=_label(project, "Name") or _label(model, "Name"),
            job=_label(project, "Project nr"),
            revision=_label(model, "Revision number"),
        )

    def to_global(self, vector: ArrayLike) -> Vector:
        return self.turn @ np.asarray(vector, dtype=float) + 0.0

    def to_local(self, vector: ArrayLike) -> Vector:
        return self.local @ np.asarray(vector, dtype=float) + 0.0

    def notes(self) -> list[Phrase]:
        y, z = LOCAL_AXES[self.section_axes]
        turned = dict(zip("XYZ", GLOBAL_AXES[self.vertical], strict=True), vertical=self.vertical)
        inertias = {"Iz": "Iy", "Iy": "Iz"} if self.depth_along_z else {"Iz": "Iz", "Iy": "Iy"}
        same = self.vertical == "Z vertical"
        return [
            Phrase("saf.note.global_axes.same") if same else Phrase("saf.note.global_axes.turned", turned),
            Phrase("saf.note.local_axes", {"setting": self.section_axes, "y": y, "z": z, **inertias}),
        ]


def _label(row: Row, key: str) -> str:
    return text_of(row.cell(key))


def _version(model: Row) -> tuple[int, ...]:
    text = _label(model, "SAF Version")
    found = re.match(r"[vV]? ?([0-9]{1,3})(?:\.([0-9]{1,3}))?(?:\.([0-9]{1,3}))?", text)
    version = tuple(int(part or 0) for part in found.groups()) if found else ()
    if not (1, 0, 5) <= version < (2, 4):
        model.warn("saf.version", "SAF Version", version=shortened(text))
    return version
