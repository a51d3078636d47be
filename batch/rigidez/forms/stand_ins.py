"""Sections of about the size that an engineer would try first. They are no design."""

from collections.abc import Iterator
from math import ceil, sqrt
from typing import NamedTuple

from rigidez.forms.options import Options
from rigidez.model import Material, Section
from rigidez.model.catalogue import GRADES, find_profile
from rigidez.model.catalogue.grades import grade_named
from rigidez.text import say
from rigidez.workbook.words import shortened

FLOOR_LOAD, ROOF_LOAD = 10e3, 3e3  # Pa
STEEL_STRESS, CONCRETE_STRESS = 130e6, 7.5e6  # Pa, on the gross area: low, to leave room for bending and buckling


class Series(NamedTuple):
    """Profiles from the lightest up, and the proportions to its depth of the welded shape that stands beyond them."""

    european: list[str]
    us: list[str]
    shape: str
    proportions: dict[str, float]
    area: float  # over the depth squared


def _named(family: str, sizes: str) -> list[str]:
    return [family + size for size in sizes.split()]


BEAMS = Series(
    _named("IPE ", "100 120 140 160 180 200 220 240 270 300 330 360 400 450 500 550 600")
    + _named("HEA ", "700 800 900 1000"),
    _named("W", "6x9 8x13 10x19 12x26 14x34 16x40 18x50 21x62 24x76 27x94 30x108 33x130 36x150 40x183"),
    "I",
    {"h": 1, "b": 0.4, "tf": 0.03, "tw": 0.015},
    0.038,
)
COLUMNS = Series(
    _named("HEB ", "140 160 180 200 220 240 260 280 300 340 400 500 600"),
    _named("W", "6x20 8x31 10x49 12x65 12x87 14x109 14x145 14x193 14x257 14x342"),
    "box",
    {"h": 1, "b": 1, "t": 0.05},
    0.19,
)
TUBES = Series(
    _named("SHS ", "40x3 50x4 60x4 70x4 80x5 100x5 120x6 140x8 160x8 200x10 250x10 300x12.5 400x16"),
    _named("HSS", "2x2x1/4 3x3x1/4 4x4x1/4 5x5x1/4 6x6x3/8 8x8x3/8 10x10x1/2 12x12x1/2 16x16x1/2"),
    "box",
    {"h": 1, "b": 1, "t": 0.04},
    0.15,
)


class StandIns:
    """Lengths come in the project's unit, and forces in newtons. `role` finds the section's name."""

    def __init__(self, options: Options, needs_steel: bool = False) -> None:
        self.language, self.metre = options.language, options.metre
        self._is_metric = options.units.length not in ("in", "ft")
        typed = str(options.left.pop("material", "S275" if self._is_metric else "A992"))
        if (grade := grade_named(typed)) is None:
            raise options.refusal("grade", "material", known=list(GRADES), text=shortened(typed))
        self.material, self._source = Material(grade), GRADES[grade].source
        self._is_concrete = self._source == "en_1992"
        if needs_steel and self._is_concrete:
            raise options.refusal("steel", "material", text=grade)

    def beam(self, role: str, span: float) -> Section:
        if self._is_concrete:
            return self._rectangle(role, span / 20, span / 12)
        return self.steel(role, BEAMS, span / 18)

    def column(self, height: float, floor_area: float) -> Section:
        """`floor_area` is all that it carries."""
        force = FLOOR_LOAD * floor_area / self.metre**2
        if self._is_concrete:
            side = max(height / 12, sqrt(force / CONCRETE_STRESS) * self.metre)
            return self._rectangle("column", side, side)
        return self.steel("column", COLUMNS, height / 18, force)

    def arch(self, span: float) -> Section:
        if self._is_concrete:
            return self._rectangle("arch", span / 60, span / 40)
        return self.steel("arch", BEAMS, span / 50)

    def steel(self, role: str, series: Series, depth: float, force: float = 0.0) -> Section:
        """The first profile that is deep enough and carries the force, unless it would dwarf the member."""
        name, metres, area = self._name(role), depth / self.metre, force / STEEL_STRESS
        for profile, h, A in self._profiles(series):
            if 0.95 * metres <= h <= 10 * metres and area <= A:
                return Section(name, profile=profile)
        size = _two_digits(max(metres, sqrt(area / series.area)) * self.metre)
        dimensions = {field: _two_digits(size * share) for field, share in series.proportions.items()}
        return Section(name, shape=series.shape, **dimensions)  # type: ignore[arg-type]

    def _profiles(self, series: Series) -> Iterator[tuple[str, float, float]]:
        for name in series.us if self._source == "aisc_360" else series.european:
            profile = find_profile(name, "m")
            assert profile
            yield name, profile.sizes["h"], profile.listed["A"]

    def _rectangle(self, role: str, *sides: float) -> Section:
        """In steps of 5 cm or 3 in, and no less than 25 cm or 9 in; a miniature keeps its proportions."""
        step, least = (0.05 * self.metre, 5) if self._is_metric else (0.0762 * self.metre, 3)
        b, h = (float(f"{step * max(least, ceil(side / step - 1e-6)):.12g}") for side in sides)
        if max(sides) < step:
            b, h = map(_two_digits, sides)
        return Section(self._name(role), shape="rectangle", b=b, h=h)

    def _name(self, role: str) -> str:
        return say(self.language, f"forms.section.{role}")


def _two_digits(number: float) -> float:
    return float(f"{number:.2g}")
