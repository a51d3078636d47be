"""Units: how they are spelt, their dimensions, and exact factors between them."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from rigidez.text import input_pattern, input_words

Sizes = dict[str, Fraction | int]


class Dimension(NamedTuple):
    """Exponents. A temperature is always a difference."""

    force: int = 0
    length: int = 0
    temperature: int = 0
    angle: int = 0
    time: int = 0
    gravity: int = 0  # an acceleration in g, whose size is the project's to set


@dataclass(frozen=True)
class Unit:
    """`size` is in newtons, metres, kelvins and radians."""

    size: Fraction = Fraction(1)
    dimension: Dimension = Dimension()  # noqa: RUF009

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(self.size * other.size, Dimension(*map(sum, zip(self.dimension, other.dimension, strict=True))))

    def __pow__(self, power: int) -> "Unit":
        return Unit(self.size**power, Dimension(*(exponent * power for exponent in self.dimension)))


QUANTITIES = {
    "number": Dimension(),
    "force": Dimension(force=1),
    "length": Dimension(length=1),
    "area": Dimension(length=2),
    "inertia": Dimension(length=4),
    "moment": Dimension(force=1, length=1),
    "line_force": Dimension(force=1, length=-1),
    "line_moment": Dimension(force=1),
    "stress": Dimension(force=1, length=-2),
    "unit_weight": Dimension(force=1, length=-3),
    "stiffness": Dimension(force=1, length=-1),
    "rotational_stiffness": Dimension(force=1, length=1, angle=-1),
    "temperature": Dimension(temperature=1),
    "expansion": Dimension(temperature=-1),
    "angle": Dimension(angle=1),  # in degrees
    "rotation": Dimension(angle=1),  # in radians
    "period": Dimension(time=1),
    "acceleration": Dimension(gravity=1),
}

_KGF, _LBF, _INCH = Fraction("9.80665"), Fraction("4.4482216152605"), Fraction("0.0254")
_NEWTONS: Sizes = {"N": 1, "kN": 1000, "MN": 10**6, "kgf": _KGF, "tf": 1000 * _KGF, "lbf": _LBF, "kip": 1000 * _LBF}
_METRES: Sizes = {"mm": Fraction(1, 1000), "cm": Fraction(1, 100), "m": 1, "in": _INCH, "ft": 12 * _INCH}
_KELVINS: Sizes = {"C": 1, "F": Fraction(5, 9)}
_DEGREE = Fraction(math.pi) / 180

FORCE_UNITS = {name: float(size) for name, size in _NEWTONS.items()}  # in newtons
LENGTH_UNITS = {name: float(size) for name, size in _METRES.items()}  # in metres


def _spelt(quantity: str, sizes: Sizes) -> dict[str, Unit]:
    """Each key has a unit's symbols. The first finds its names in the catalogues."""
    units = ((symbols.split(), Unit(Fraction(size), QUANTITIES[quantity])) for symbols, size in sizes.items())
    return {word: unit for symbols, unit in units for word in (*symbols, *input_words(f"unit.{symbols[0]}"))}


_FORCES = _spelt(
    "force",
    {
        "n": 1,
        "dan": 10,
        "kn": 10**3,
        "mn": 10**6,
        "kgf kg kp": _KGF,
        "tf t tonf tnf tn mp": 1000 * _KGF,
        "lbf lb lbs": _LBF,
        "kip kips k klb": 1000 * _LBF,
    },
)
_LENGTHS = _spelt("length", _METRES | {"dm": Fraction(1, 10), '" ″': _INCH, "' ′": 12 * _INCH})
_KSI, _KSF = 1000 * _LBF / _INCH**2, 1000 * _LBF / (12 * _INCH) ** 2
_WORDS = {
    **_FORCES,
    **_LENGTHS,
    **_spelt("stress", {"pa": 1, "kpa": 10**3, "mpa": 10**6, "gpa": 10**9}),
    **_spelt("stress", {"psi": _KSI / 1000, "ksi": _KSI, "psf": _KSF / 1000, "ksf": _KSF}),
    **_spelt("line_force", {"plf": _LBF / (12 * _INCH), "klf": 1000 * _LBF / (12 * _INCH)}),
    **_spelt("unit_weight", {"pcf": _LBF / (12 * _INCH) ** 3, "kcf": _KSF / (12 * _INCH), "pci": _LBF / _INCH**3}),
    **_spelt("temperature", {"c °c °k degc kelvin": 1, "f °f degf": _KELVINS["F"]}),
    **_spelt("angle", {"rad": 1, "mrad": Fraction(1, 1000)}),
    **_spelt("angle", {"deg °": _DEGREE}),
    **_spelt("period", {"s sec seg": 1}),
    **_spelt("acceleration", {"g": 1}),
    **_spelt("number", {"%": Fraction(1, 100)}),
}
_US_CUSTOMARY = re.compile(rf"(?<![a-z])(in|ft)|(in|ft)(?![a-z])|{input_pattern('unit.customary')}")
_SUPERSCRIPTS = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹−–‐‑º˚\u212a", "-+0123456789----°°K")
_SCALE = re.compile(r"[x×*·]?\s*(?:10\^\(?|1?[eE])([-+]?[0-9]{1,2})\)?")
_FACTOR = re.compile(r"""[\s·⋅•*×.\-]*(°?[^\W\d_]+|[°%"'″′])(?:\^?(-?[1-9]))?[\s.]*""")


def plain(text: str) -> str:
    """With `^4` for `⁴`, and the keyboard's own minus."""
    return _SUPERSCRIPTS.sub(r"^\g<0>", text).translate(_PLAIN).replace("℃", "°C").replace("℉", "°F")


@lru_cache(maxsize=4096)
def parse_unit(text: str, metric: bool = True) -> Unit | None:
    """Such as `kN·m/rad`, `kgf/cm²`, `kip-ft` or `10^6 mm4`; None if it is no unit. All after a `/` divides.

    A `ton` is a tonne only in a `metric` project and beside metric lengths; elsewhere it might be a short ton.
    """
    if len(text) > 40:
        return None
    text = re.sub(r"°\s+(?=[CFK])", "°", plain(text).strip()).replace("**", "^")
    text = re.sub(rf"(?i)\b(kg|ton|t)[- ](f|{input_pattern('unit.force')})\b", r"\1f", text)
    metric = metric and not _US_CUSTOMARY.search(text.lower())
    scale = _SCALE.match(text)
    unit = Unit(Fraction(10) ** int(scale[1])) if scale else Unit()
    above, *below = (part.strip("() ") for part in text[scale.end() if scale else 0 :].split("/"))
    terms = [(part, -1) for part in below]
    if above not in ("", "1") or not (below or scale):
        terms.append((above, 1))
    for part, power in terms:
        if (product := _product(part, metric)) is None:
            return None
        unit *= product**power
    return unit if 1e-150 < unit.size < 1e150 else None  # so that any conversion stays within floats


def _product(text: str, metric: bool) -> Unit | None:
    unit, at = Unit(), 0
    while found := _FACTOR.match(text, at):
        if (word := _word(found[1], int(found[2] or 1), metric)) is None:
            return None
        unit, at = unit * word, found.end()
    return unit if text and at == len(text) and text[0] != "-" else None


def _word(word: str, power: int, metric: bool) -> Unit | None:
    """In any letter case, but for K (kelvin, where k is a kip) and mN. A force may run into a length: kNm."""
    if word == "mN":
        return None
    lower = "kelvin" if word == "K" else word.lower()
    if lower in _WORDS:
        return _WORDS[lower] ** power
    forces = _FORCES | dict.fromkeys(("ton", "tons") if metric else (), _FORCES["tf"])
    if lower in forces:
        return forces[lower] ** power
    for name in ("mm", "cm", "m", "in", "ft"):
        if lower.endswith(name) and (force := forces.get(lower.removesuffix(name))):
            return force * _LENGTHS[name] ** power
    return None


def unit_named(text: str, quantity: str, metric: bool = True) -> str | None:
    """The project's unit of force, length or temperature that `text` spells."""
    sizes = {"force": _NEWTONS, "length": _METRES, "temperature": _KELVINS}[quantity]
    unit = parse_unit(text, metric)
    if unit is None or unit.dimension != QUANTITIES[quantity]:
        return None
    return next((name for name, size in sizes.items() if size == unit.size), None)


@dataclass(frozen=True)
class UnitSystem:
    """A project's units."""

    force: str
    length: str
    temperature: str = "C"

    @property
    def metric(self) -> bool:
        return self.length not in ("in", "ft") and self.force not in ("lbf", "kip")

    def ratio(self, unit: Unit, quantity: str) -> Fraction | None:
        """What one `unit` is in this system; None if it doesn't measure `quantity`. "Per radian" may go unsaid."""
        wanted = QUANTITIES[quantity]
        if unit.dimension != wanted and (wanted.angle >= 0 or unit.dimension != wanted._replace(angle=0)):
            return None
        bases = _NEWTONS[self.force], _METRES[self.length], _KELVINS[self.temperature]
        own = math.prod(Fraction(base) ** power for base, power in zip(bases, wanted, strict=False))
        return unit.size / (_DEGREE if quantity == "angle" else own)

    def label(self, quantity: str) -> str:
        return unit_label(quantity, self.force, self.length, f"°{self.temperature}")


def unit_label(quantity: str, force: str, length: str, temperature: str) -> str:
    """Such as `kN/m²`; empty for a pure number."""
    special = {"angle": "°", "line_moment": f"{force}·{length}/{length}", "number": ""}
    powers = list(zip((force, length, temperature, "rad", "s", "g"), QUANTITIES[quantity], strict=True))
    above = "·".join(name + " ¹²³⁴"[power].strip("¹") for name, power in powers if power > 0)
    below = "".join(f"/{name}" + " ¹²³⁴"[-power].strip("¹") for name, power in powers if power < 0)
    return special.get(quantity, (above or "1") + below)


def convert(value: float, ratio: Fraction) -> float:
    """Divides where it can, so that 30 cm is the very number 0.3."""
    return value / ratio.denominator if ratio.numerator == 1 else value * float(ratio)
