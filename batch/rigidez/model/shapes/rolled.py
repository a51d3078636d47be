"""Rolled and hollow profiles: their properties in closed form, root radii and rounded corners included.

The formulas take numbers or arrays alike. A `Profile` scales them to its listed values, which are rounded, or
were found another way. An angle's Iz and Iy are its principal inertias.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from rigidez.model.shapes import parametric
from rigidez.model.shapes.formulas import FORMULAS, Values

Part = tuple[Any, Any, Any, Any, Any, Any]  # A, then ∫ z, y, z², y² and y z over it

LISTED = {"A": 2, "Iz": 4, "Iy": 4, "J": 4}  # with their powers of length
_FLANGED = ("b", "h", "tf", "tw")
FORM_DIMENSIONS = {
    "I": _FLANGED,
    "channel": _FLANGED,
    "T": _FLANGED,
    "angle": ("b", "h", "t"),
    "box": ("b", "h", "t"),
    "pipe": ("d", "t"),
}


@dataclass(frozen=True)
class Profile:
    """A profile as the catalogue lists it.

    Besides the dimensions of its `form`, `sizes` has the radii `r` at a root (or outside a tube's corner) and `toe` at
    a toe (or inside it). A flange has a `slope`, and is tf thick at `gauge` from its toe.
    `is_turned` says that the name gave the shorter side first.
    """

    name: str
    form: str
    source: str
    sizes: Mapping[str, float]
    listed: Mapping[str, float]
    is_turned: bool = False

    def __hash__(self) -> int:
        return hash((self.name, self.listed["A"]))

    @property
    def spelt(self) -> str:
        """A name that finds it."""
        return f"{self.name} cold" if self.source == "cold" else self.name

    def scaled(self, factor: float) -> "Profile":
        """In another unit of length."""
        sizes = {name: size if name == "slope" else float(f"{size * factor:.14g}") for name, size in self.sizes.items()}
        return replace(self, sizes=sizes, listed={name: v * factor ** LISTED[name] for name, v in self.listed.items()})

    def resized(self, typed: Values) -> Values:
        """Its sizes, with those that are typed. A tube's corners go with its wall, and a gauge with its flange."""
        sizes = {name: typed.get(name, size) for name, size in self.sizes.items()}
        for name, leader in (("r", "t"), ("toe", "t")) if self.form == "box" else (("gauge", "b"),):
            if name in sizes:
                sizes[name] = sizes[name] * (sizes[leader] / self.sizes[leader])
        return sizes

    @cached_property
    def factors(self) -> dict[str, float]:
        """Each listed property over its formula's."""
        found = closed_form(self.form, self.sizes)
        return {name: float(value / found[name]) for name, value in self.listed.items()}


def closed_form(form: str, sizes: Mapping[str, Any]) -> Values:
    """A, Iz, Iy, J, the shear areas, `depth` and `width`, and an angle's `turn`.

    An open section also has its centroid: `z` from the back of a channel or an angle, `y` from the foot of a tee or an
    angle.
    """
    box = {"depth": sizes.get("h", sizes.get("d")), "width": sizes.get("b", sizes.get("d"))}
    return box | _FORMS[form](**sizes)


def corners(form: str, sizes: Mapping[str, float]) -> parametric.Shape:
    """As it is drawn in tables: a tee's flange on top, a channel open to the right, an angle as an L."""
    if form == "pipe":
        return parametric.pipe(sizes["d"], sizes["t"])
    h, b, r, toe = (sizes[name] for name in ("h", "b", "r", "toe"))
    if form == "box":
        return parametric.tube(h, b, sizes["t"], r, toe)
    if form == "angle":
        return parametric.angle(h, b, sizes["t"], sizes["t"], r, toe)
    if form == "T":
        return parametric.upside_down(parametric.inverted_tee(h, b, sizes["tf"], sizes["tw"], r))
    draw = parametric.sloped_i if form == "I" else parametric.sloped_channel
    return draw(h, b, sizes["tf"], sizes["tw"], r, toe, sizes["slope"], sizes["gauge"])


def _plate(left: Any, right: Any, bottom: Any, top: Any) -> Part:
    A, z, y = (right - left) * (top - bottom), (left + right) / 2, (bottom + top) / 2
    return A, A * z, A * y, A * (z**2 + (right - left) ** 2 / 12), A * (y**2 + (top - bottom) ** 2 / 12), A * y * z


def _fillet(z: Any, y: Any, r: Any, right: int, up: int) -> Part:
    """What lies between a square corner at (z, y) and its arc, toward `right` and `up` (±1)."""
    A, S = (1 - np.pi / 4) * r**2, (5 / 6 - np.pi / 4) * r**3
    I, product = (1 - 5 * np.pi / 16) * r**4, (19 / 24 - np.pi / 4) * r**4
    Sz, Sy = right * S, up * S
    zz, yy = A * z**2 + 2 * z * Sz + I, A * y**2 + 2 * y * Sy + I
    return A, A * z + Sz, A * y + Sy, zz, yy, A * y * z + z * Sy + y * Sz + right * up * product


def _sum(solid: list[Part], void: list[Part], across: str = "") -> Values:
    """A, the centroid, and the inertias about it. `across` has the coordinates in which the parts are mirrored."""
    A, Sz, Sy, zz, yy, yz = (sum(p[k] for p in solid) - sum(p[k] for p in void) for k in range(6))
    z, y, copies = 0 if "z" in across else Sz / A, 0 if "y" in across else Sy / A, 2 ** len(across)
    inertias = {"Iz": copies * (yy - A * y**2), "Iy": copies * (zz - A * z**2), "Iyz": yz - A * y * z}
    return {"A": copies * A, "z": z, "y": y} | inertias


def _junction(tf: Any, tw: Any, r: Any, is_corner: bool) -> Any:
    """What a web's junction with a flange adds to J: El Darwish and Johnston's α D⁴ (1965), for an L or a T.

    D is the diameter of the circle inscribed there. The ratios in α are held to where its fit stays positive.
    """
    web, root = np.minimum(tw / tf, 1.5), np.minimum(r / tf, 2.5)
    if is_corner:
        alpha = -0.0908 + 0.2621 * web + 0.1231 * root - 0.0752 * web * root - 0.0945 * web**2
        return alpha * (2 * (3 * r + tw + tf - np.sqrt(2 * (2 * r + tw) * (2 * r + tf)))) ** 4
    alpha = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * web * root - 0.0725 * web**2
    return alpha * (((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)) ** 4


def _two_flanges(
    is_channel: bool, b: Any, h: Any, tf: Any, tw: Any, r: Any, toe: Any, slope: Any, gauge: Any
) -> Values:
    """A sloped flange is a plate and a wedge. The arcs in its obtuse corners are taken as square ones of equal area."""
    tip, face = (b, tw) if is_channel else (b / 2, tw / 2)
    thin, rise, lean = tf - slope * gauge, slope * (tip - face), np.pi / 4 - np.arctan(slope) / 2
    inner, shrink = h / 2 - thin, np.sqrt((np.tan(lean) - lean) / (1 - np.pi / 4))
    A, z, y = (tip - face) * rise / 2, (tip + 2 * face) / 3, inner - rise / 3
    wedge = A, A * z, A * y, A * (z**2 + (tip - face) ** 2 / 18), A * (y**2 + rise**2 / 18), 0
    solid = [
        _plate(0, face, 0, inner),
        _plate(0, tip, inner, h / 2),
        wedge,
        _fillet(face, inner - rise, r * shrink, 1, -1),
    ]
    found = _sum(solid, [_fillet(tip, inner, toe * shrink, -1, 1)], "y" if is_channel else "yz")
    plates = FORMULAS["I"](b, h, tf, tw)
    return plates | found | {"J": plates["J"] + 2 * _junction(tf, tw, r, is_channel) - 0.42 * tf**4}


def _tee(b: Any, h: Any, tf: Any, tw: Any, r: Any, toe: Any) -> Values:
    parts = [_plate(0, tw / 2, 0, h - tf), _plate(0, b / 2, h - tf, h), _fillet(tw / 2, h - tf, r, 1, -1)]
    plates = FORMULAS["T"](b, h, tf, tw)
    J = plates["J"] + _junction(tf, tw, r, False) - 0.21 * tf**4 - 0.105 * tw**4
    return plates | _sum(parts, [], "z") | {"J": J}


def _angle(b: Any, h: Any, t: Any, r: Any, toe: Any) -> Values:
    """`turn` is the angle in radians from local y, toward local z, to the leg h."""
    toe = np.minimum(toe, t)
    solid = [_plate(0, t, 0, h), _plate(t, b, 0, t), _fillet(t, t, r, 1, 1)]
    legs = _sum(solid, [_fillet(b, t, toe, -1, -1), _fillet(t, h, toe, -1, -1)])
    mean, half = (legs["Iz"] + legs["Iy"]) / 2, (legs["Iz"] - legs["Iy"]) / 2
    radius, turn = np.hypot(half, legs["Iyz"]), np.arctan2(-legs["Iyz"], half) / 2
    cos, sin = np.cos(turn), np.sin(turn)
    return legs | {
        "Iz": mean + radius,
        "Iy": mean - radius,
        "J": (b + h - t) * t**3 / 3 + _junction(t, t, r, True) - 0.315 * t**4,
        "Avy": 5 / 6 * t / (cos**2 / h + sin**2 / b),  # each leg takes the shear along it
        "Avz": 5 / 6 * t / (sin**2 / h + cos**2 / b),
        "depth": h * cos + b * sin,
        "width": np.maximum(b * cos + t * sin, t * cos + h * sin) - toe * (cos + sin - 1),
        "turn": turn,
    }


def _box(b: Any, h: Any, t: Any, r: Any, toe: Any) -> Values:
    """J is that of EN 10210-2 and EN 10219-2: Bredt's along the rounded mid-line, plus the wall's own."""
    inner_b, inner_h, mean = b / 2 - t, h / 2 - t, (r + toe) / 2
    solid = [_plate(0, b / 2, 0, h / 2), _fillet(inner_b, inner_h, toe, -1, -1)]
    void = [_plate(0, inner_b, 0, inner_h), _fillet(b / 2, h / 2, r, -1, -1)]
    around = 2 * (b + h - 2 * t) - 2 * mean * (4 - np.pi)
    enclosed = (b - t) * (h - t) - mean**2 * (4 - np.pi)
    J = t**3 * around / 3 + 4 * enclosed**2 * t / around
    return FORMULAS["box"](b, h, t) | _sum(solid, void, "yz") | {"J": J}


def _pipe(d: Any, t: Any) -> Values:
    ring = FORMULAS["pipe"](d, t)
    return ring | {"Avy": ring["A"] / 2, "Avz": ring["A"] / 2}


_FORMS: Mapping[str, Callable[..., Values]] = {
    "I": partial(_two_flanges, False),
    "channel": partial(_two_flanges, True),
    "T": _tee,
    "angle": _angle,
    "box": _box,
    "pipe": _pipe,
}
