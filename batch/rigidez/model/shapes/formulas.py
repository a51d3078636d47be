"""The properties of a `Section`'s own shapes, in closed form.

The formulas take numbers or arrays alike, so that a taper is evaluated at many points at once.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Values = dict[str, Any]

PROPERTIES = ("A", "Iz", "Iy", "J", "Avy", "Avz")
DIMENSIONS = ("b", "h", "d", "t", "tf", "tw")
SHAPE_DIMENSIONS = {
    "rectangle": ("b", "h"),
    "circle": ("d",),
    "pipe": ("d", "t"),
    "box": ("b", "h", "t"),
    "I": ("b", "h", "tf", "tw"),
    "T": ("b", "h", "tf", "tw"),
    "inverted T": ("b", "h", "tf", "tw"),
}
FORM_FACTORS = {"rectangle": 1.2, "circle": 10 / 9, "pipe": 2.0}  # shear area = A / form factor


def _rectangle(b: Any, h: Any) -> Values:
    """Saint-Venant: J = a t³/3 · (1 − 192 t/(π⁵ a) · Σ tanh(n π a / 2t)/n⁵), over odd n, with a ≥ t."""
    a, t = np.maximum(b, h), np.minimum(b, h)
    odd_fifth_powers = 1.0045237627951396  # Σ 1/n⁵; only the first few tanh differ from 1
    series = odd_fifth_powers - sum((1 - np.tanh(n * np.pi * a / (2 * t))) / n**5 for n in (1, 3, 5, 7, 9))
    J = a * t**3 / 3 * (1 - 192 / np.pi**5 * t / a * series)
    return {"A": b * h, "Iz": b * h**3 / 12, "Iy": h * b**3 / 12, "J": J}


def _pipe(d: Any, t: Any) -> Values:
    A = np.pi * t * (d - t)
    I = A * (d**2 + (d - 2 * t) ** 2) / 16
    return {"A": A, "Iz": I, "Iy": I, "J": 2 * I}


def _circle(d: Any) -> Values:
    return _pipe(d, d / 2)


def _box(b: Any, h: Any, t: Any) -> Values:
    inner_b, inner_h = b - 2 * t, h - 2 * t
    return {
        "A": b * h - inner_b * inner_h,
        "Iz": (b * h**3 - inner_b * inner_h**3) / 12,
        "Iy": (h * b**3 - inner_h * inner_b**3) / 12,
        "J": 2 * t * (b - t) ** 2 * (h - t) ** 2 / (b + h - 2 * t),  # Bredt
        "Avy": 2 * h * t,
        "Avz": 2 * b * t,
    }


def _i(b: Any, h: Any, tf: Any, tw: Any) -> Values:
    web = h - 2 * tf
    return {
        "A": 2 * b * tf + web * tw,
        "Iz": (b * h**3 - (b - tw) * web**3) / 12,
        "Iy": (2 * tf * b**3 + web * tw**3) / 12,
        "J": (2 * b * tf**3 + web * tw**3) / 3,
        "Avy": h * tw,
        "Avz": 5 / 6 * 2 * b * tf,
    }


def _t(b: Any, h: Any, tf: Any, tw: Any) -> Values:
    web = h - tf
    A = b * tf + web * tw
    return {
        "A": A,
        "Iz": (b * tf**3 + tw * web**3) / 12 + b * tf * web * tw / A * (h / 2) ** 2,
        "Iy": (tf * b**3 + web * tw**3) / 12,
        "J": (b * tf**3 + web * tw**3) / 3,
        "Avy": h * tw,
        "Avz": 5 / 6 * b * tf,
    }


FORMULAS: Mapping[str, Callable[..., Values]] = {
    "rectangle": _rectangle,
    "circle": _circle,
    "pipe": _pipe,
    "box": _box,
    "I": _i,
    "T": _t,
    "inverted T": _t,
}
