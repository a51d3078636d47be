"""The properties of a `Section`, and along a taper: those that are typed, and the rest from its shape or profile."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rigidez.model.records import Section
from rigidez.model.shapes.formulas import DIMENSIONS, FORM_FACTORS, FORMULAS, PROPERTIES, SHAPE_DIMENSIONS, Values
from rigidez.model.shapes.rolled import Profile, closed_form


@dataclass(frozen=True, slots=True)
class ProfileSection(Section):
    """A section in a model, with its profile in the model's units."""

    listed: Profile | None = field(default=None, init=False, repr=False)


def profile_of(section: Section) -> Profile | None:
    return getattr(section, "listed", None)


def profile_sizes(start: Section, end: Section | None = None, at: Any = 0.0) -> Values:
    """The sizes of a section that has a profile, with those typed; or those at the fractions `at` of a taper."""
    first, last = (profile.resized(_typed(s)) if (profile := profile_of(s)) else {} for s in (start, end or start))
    return _between(first, last, at)


def section_properties(section: Section, shear_deformation: bool | None = None) -> dict[str, float]:
    """Those of A, Iz, Iy, J, Avy, Avz, `depth` and `width` that a section has, under the project's shear setting."""
    if profile_of(section):
        values = _of_profiles(section, section, 0.0, _typed(section), shear_deformation)
    else:
        values = _complete(section.shape, _typed(section), shear_deformation)
    return {name: float(value) for name, value in values.items()}


def taper_properties(start: Section, end: Section, at: Any, shear_deformation: bool | None) -> Values:
    """The properties at the fractions `at` of a taper.

    The dimensions of a shape or a profile vary linearly, and so does any property that is typed at either end.
    """
    first, last = (section_properties(section, shear_deformation) for section in (start, end))
    linear = _between(first, last, at)
    are_profiles = profile_of(start) and profile_of(end)
    if not are_profiles and (start.shape is None or start.shape != end.shape):
        return linear
    a, b = _typed(start), _typed(end)
    typed = {name: a[name] + (b[name] - a[name]) * at for name in DIMENSIONS if name in a and name in b}
    typed |= {name: linear[name] for name in PROPERTIES if name in linear and (name in a or name in b)}
    if are_profiles:
        curved = _of_profiles(start, end, at, typed, shear_deformation)
    else:
        curved = _complete(start.shape, typed, shear_deformation)
    return {name: curved[name] for name in linear}


def _between(first: Values, last: Values, at: Any) -> Values:
    return {name: first[name] + (last[name] - first[name]) * at for name in first if name in last}


def _typed(section: Section) -> Values:
    return {name: value for name in (*PROPERTIES, *DIMENSIONS) if (value := getattr(section, name)) is not None}


def _of_profiles(start: Section, end: Section, at: Any, typed: Values, shear_deformation: bool | None) -> Values:
    """The closed form, scaled to give the listed values at the listed sizes, so that a haunch ends with no jump."""
    first, last = profile_of(start), profile_of(end)
    assert first and last
    found = closed_form(first.form, profile_sizes(start, end, at))
    factors = _between(first.factors, last.factors, at)
    values = _complete(
        None, typed, shear_deformation, {name: found[name] * factors.get(name, 1) for name in PROPERTIES}
    )
    return values | {"depth": found["depth"], "width": found["width"]}


def _complete(shape: str | None, typed: Values, shear_deformation: bool | None, known: Values | None = None) -> Values:
    values = FORMULAS[shape](*(typed[name] for name in SHAPE_DIMENSIONS[shape])) if shape else known or {}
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
