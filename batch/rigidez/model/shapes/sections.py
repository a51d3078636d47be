"""The properties of a `Section`, and along a taper: those that are typed, and the rest from the shape."""

from typing import Any

import numpy as np

from rigidez.model.records import Section
from rigidez.model.shapes.formulas import DIMENSIONS, FORM_FACTORS, FORMULAS, PROPERTIES, SHAPE_DIMENSIONS, Values


def section_properties(section: Section, shear_deformation: bool | None = None) -> dict[str, float]:
    """Those of A, Iz, Iy, J, Avy, Avz, `depth` and `width` that a section has, under the project's shear setting."""
    values = _complete(section.shape, _typed(section), shear_deformation)
    return {name: float(value) for name, value in values.items()}


def taper_properties(start: Section, end: Section, at: Any, shear_deformation: bool | None) -> Values:
    """The properties at the fractions `at` of a taper.

    A shape's dimensions vary linearly, and so does any property that is typed at either end.
    """
    first, last = (section_properties(section, shear_deformation) for section in (start, end))
    linear = {name: first[name] + (last[name] - first[name]) * at for name in first if name in last}
    if start.shape is None or start.shape != end.shape:
        return linear
    a, b = _typed(start), _typed(end)
    typed = {name: a[name] + (b[name] - a[name]) * at for name in DIMENSIONS if name in a and name in b}
    typed |= {name: linear[name] for name in PROPERTIES if name in linear and (name in a or name in b)}
    curved = _complete(start.shape, typed, shear_deformation)
    return {name: curved[name] for name in linear}


def _typed(section: Section) -> Values:
    return {name: value for name in (*PROPERTIES, *DIMENSIONS) if (value := getattr(section, name)) is not None}


def _complete(shape: str | None, typed: Values, shear_deformation: bool | None) -> Values:
    values = FORMULAS[shape](*(typed[name] for name in SHAPE_DIMENSIONS[shape])) if shape else {}
    values |= {name: typed[name] for name in PROPERTIES if name in typed}
    for name in ("Avy", "Avz"):
        if shape in FORM_FACTORS:
            values.setdefault(name, values["A"] / FORM_FACTORS[shape])
        wanted = shear_deformation or (shear_deformation is None and name in typed)
        if not (wanted and np.all(values.get(name, 0) > 0)):
            values.pop(name, None)
    for name, side in (("depth", "h"), ("width", "b")):
        across = "d" if shape in ("circle", "pipe") or side not in typed else side
        if across in typed:
            values[name] = typed[across]
    return values
