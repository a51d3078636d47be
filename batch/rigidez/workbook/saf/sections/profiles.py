"""StructuralCrossSection: each section with its material, in our axes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import isclose, log, sqrt

import numpy as np

from rigidez.model import Material, Section
from rigidez.model.shapes.polygons import ImpossibleShape
from rigidez.model.units import UnitSystem
from rigidez.workbook.saf.names import Index, Namer
from rigidez.workbook.saf.sections.drawings import Drawing, Undrawn, read_polygons, read_shape
from rigidez.workbook.saf.sections.materials import Materials
from rigidez.workbook.saf.sections.named import DISAGREE, NamedProfile
from rigidez.workbook.saf.settings import Settings
from rigidez.workbook.saf.sheets import Sheets
from rigidez.workbook.saf.table import Row, text_of
from rigidez.workbook.saf.vectors import Vector, cleaned

STIFFNESS = ("A", "Iz", "Iy", "J")
SKEW = 0.01  # the product of inertia over √(Iy Iz)
_SKEW_FORMS = (4, 10, 11, 12, 16, 17)  # the form codes of angles and Z sections


@dataclass(eq=False)
class Profile:
    """`typed` holds the properties that the file gives, and `headers` their columns, by our names."""

    row: Row
    material: Material
    section: Section
    typed: dict[str, float]
    headers: dict[str, str]
    drawing: Drawing | None
    undrawn: Undrawn | None
    is_whole: bool = False  # the catalogue has filled in the rest


class Profiles(Index[Profile]):
    """A row is read when a member first uses it, so that an unused one refuses nothing."""

    def __init__(self, sheets: Sheets, settings: Settings) -> None:
        super().__init__(sheets.table("StructuralCrossSection"))
        self.settings, self.namer = settings, Namer()
        self.materials = Materials(sheets.table("StructuralMaterial"), settings.units)
        self._polygons = Index[Row](sheets.table("CompositeShapeDef")).rows
        self._read: set[str] = set()
        self._names: dict[str, NamedProfile] = {}

    def resolve(self, name: str) -> Profile | None:
        if name not in self._read:
            self._read.add(name)
            if profile := self._profile(name, self.rows[name]):
                self.found[name] = profile
        return self.found.get(name)

    def need(self, profile: Profile, properties: Iterable[str]) -> None:
        """Refuses a section that lacks what a member needs, and warns of what its bending leaves out."""
        row, properties = profile.row, list(properties)
        missing = [profile.headers[name] for name in properties if name not in profile.typed]
        if missing and profile.undrawn:
            profile.undrawn.refuse()
        elif missing and not (profile.drawing or profile.is_whole):
            self._complete(profile, missing)
        if "J" in properties:
            self.materials.need(profile.material, "G")
        if "Iz" in properties and _is_skew(profile):
            row.warn("saf.skew_bending")

    def faces(self, profile: Profile, axis: int) -> Vector | None:
        """The − and + faces along our local y (axis 1) or z (2), from the centroid. If unknown, they are refused."""
        if profile.drawing:
            low, high = profile.drawing.outline.low, profile.drawing.outline.high
            faces = (
                np.array([low[1], high[1]]) if axis == 1 else np.sort(self.settings.right * np.array([low[0], high[0]]))
            )
            return np.round(faces, 12)
        if (ends := self._named(profile.row).faces(axis, profile.typed)) is not None:
            profile.row.warn("saf.size_from_name", "Profile")
            if not profile.section.profile:
                size = float(ends[1] - ends[0])
                profile.section = replace(profile.section, h=size) if axis == 1 else replace(profile.section, b=size)
            return ends if axis == 1 else np.sort(self.settings.right * ends)
        if profile.undrawn:
            profile.undrawn.refuse()
        else:
            profile.row.refuse("saf.no_size", "Profile")
        return None

    def point(self, profile: Profile, position: str) -> Vector:
        """From the centroid to a `System line` position, in our local axes. Left is as seen looking along x."""
        point, words = np.zeros(3), position.lower().split()
        for axis, sides in ((1, ("bottom", "top")), (2, ("left", "right"))):
            for side, word in enumerate(sides):
                if word in words and (faces := self.faces(profile, axis)) is not None:
                    point[axis] = faces[side]
        return cleaned(point)

    def _named(self, row: Row) -> NamedProfile:
        if row.name not in self._names:
            self._names[row.name] = NamedProfile(row, UnitSystem(self.settings.units.force, self.settings.units.length))
        return self._names[row.name]

    def _complete(self, profile: Profile, missing: list[str]) -> None:
        """From the catalogue, and only once a member needs more than the file gives."""
        row, named = profile.row, self._named(profile.row)
        if section := named.completed(profile.section, profile.typed):
            row.warn("saf.from_catalogue", "Profile")
            profile.section, profile.is_whole = section, True
        elif named.near:
            row.refuse("saf.unknown_profile", "Profile", columns=sorted(missing), near=named.near)
        else:
            row.refuse(
                "saf.other_profile" if named.listed else "saf.no_properties", missing[0], columns=sorted(missing)
            )

    def _profile(self, name: str, row: Row) -> Profile | None:
        material = self._material(row)
        drawing, undrawn = None, None
        try:
            drawing = self._drawing(row)
        except Undrawn as cause:
            undrawn = cause
        headers = self._headers(row, drawing)
        typed = {field: value for field, header in headers.items() if (value := row.optional(header))}
        for field, value in typed.items():
            if value < 0:
                row.refuse("saf.negative", headers[field])
        if row.failed or material is None:
            return None
        origin = row.origin(**headers, **dict.fromkeys(("shape", "b", "h", "d", "t", "tf", "tw"), "Parameters"))
        section = Section(self.namer.new(name), **typed, origin=origin)  # type: ignore[arg-type]
        if drawing:
            try:
                section = _completed(row, section, drawing, headers)
            except ImpossibleShape:
                row.refuse("saf.no_properties", "It", columns=["It"])
                return None
        return Profile(row, material, section, typed, headers, drawing, undrawn)

    def _material(self, row: Row) -> Material | None:
        text = row.required("Material")
        names = [text] if text in self.materials.rows else list(dict.fromkeys(row.items("Material")))
        if polygons := self._polygons.get(row.text("Profile")) if row.key("Cross-section type") == "general" else None:
            names = list(dict.fromkeys([*names, *_materials_of(polygons)]))
        if len(names) > 1:
            row.refuse("saf.unsupported.materials", "Material", materials=names)
            return None
        return self.materials.get(row, "Material", names[0] if names else text)

    def _drawing(self, row: Row) -> Drawing | None:
        kind, scale = row.key("Cross-section type"), self.settings.units.small
        if kind == "parametric" or (not kind and row.has("Shape")):
            return read_shape(row, scale)
        polygons = self._polygons.get(text_of(row.cell("Profile")))
        if polygons and (kind in ("general", "") or len(set(_materials_of(polygons))) < 2):
            if self.settings.section_axes != "ZYX":
                polygons.warn("saf.polygon_axes")
            return read_polygons(polygons, scale)
        return None

    def _headers(self, row: Row, drawing: Drawing | None) -> dict[str, str]:
        """Iy is about the file's local y. Where the depth lies along y, writers may differ, and a shape decides."""
        crossed = self.settings.depth_along_z
        Iy, Iz = row.optional("Iy") or 0.0, row.optional("Iz") or 0.0
        if not crossed and min(Iy, Iz) > 0 and not isclose(Iy, Iz, rel_tol=1e-6):
            shape = log(drawing.value("Iz") / drawing.value("Iy")) if drawing else 0.0
            crossed = shape * log(Iy / Iz) > 0 and abs(shape) > 0.01
            if crossed or not drawing:
                row.warn("saf.inertia_axes.shape" if crossed else "saf.inertia_axes.local", "Iy")
        return {"A": "A", "Iz": "Iy" if crossed else "Iz", "Iy": "Iz" if crossed else "Iy", "J": "It"}


def _materials_of(polygons: Row) -> list[str]:
    return [name for k in polygons.table.numbered("Material name") if (name := polygons.text(f"Material name {k}"))]


def _completed(row: Row, section: Section, drawing: Drawing, headers: dict[str, str]) -> Section:
    for name in ("A", "Iz", "Iy"):
        if (typed := getattr(section, name)) and not isclose(typed, drawing.value(name), rel_tol=DISAGREE):
            row.warn("saf.typed_differs", headers[name])
    missing = [] if drawing.native else [name for name in STIFFNESS if getattr(section, name) is None]
    return replace(section, **drawing.sizes, **{name: drawing.value(name) for name in missing})  # type: ignore[arg-type]


def _is_skew(profile: Profile) -> bool:
    if profile.drawing:
        outline = profile.drawing.outline
        return abs(outline.Iyz) > SKEW * sqrt(outline.Iz * outline.Iy)
    row = profile.row
    named = (
        re.match(r"(?i)\s*(L|LNP|Z)[\s-]*[0-9]", text_of(row.cell("Profile")))
        and row.key("Cross-section type") != "compound"
    )
    return (
        bool(named)
        or text_of(row.cell("Form code")) in map(str, _SKEW_FORMS)
        or row.key("Shape").startswith(("z", "coldformedz"))
    )
