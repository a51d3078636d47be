"""The section along each member: its compliances 1/EA, 1/GAv, 1/GJ and 1/EI, its weight and its thermal expansion.

They are constant on a prismatic piece. A taper is cut until a polynomial matches them to eleven digits on each piece.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from rigidez.analysis.members.pieces import Pieces
from rigidez.analysis.members.signs import MY, MZ, N
from rigidez.analysis.members.table import MemberTable
from rigidez.arrays import Floats, Ints, peak
from rigidez.model import Material, Member, Section
from rigidez.model.shapes import section_properties, taper_properties

# The rows of a profile: the six compliances, then these.
WEIGHT, EXPANSION, CURVATURE_Y, CURVATURE_Z = 6, 7, 8, 9
THERMAL = {N: EXPANSION, MZ: CURVATURE_Y, MY: CURVATURE_Z}

_DEGREE, _TOLERANCE, _DEEPEST = 8, 1e-11, 30
_POINTS = (1 - np.cos(np.pi * (np.arange(_DEGREE + 1) + 0.5) / (_DEGREE + 1))) / 2  # Chebyshev's, on 0…1


@dataclass(frozen=True)
class Stretch:
    """A segment, placed on its member."""

    member: int
    start: float
    stop: float
    section: Section
    end_section: Section | None


def stretches(table: MemberTable) -> list[Stretch]:
    found = []
    for m in np.flatnonzero(np.array([bool(make.segments) for make in table.makes], dtype=bool)[table.make]).tolist():
        segments, (start, end) = table.model.members[m].segments, table.flexible[m].tolist()
        rest = end - start - sum(segment.length or 0.0 for segment in segments)
        lengths = np.array([rest if segment.length is None else segment.length for segment in segments])
        stops = (start + lengths.cumsum() * (end - start) / lengths.sum()).tolist()  # absorbs the typed rounding
        for segment, x0, x1 in zip(segments, [start, *stops], stops, strict=False):
            found.append(Stretch(m, x0, x1, segment.section, segment.end_section))
    return found


def section_cuts(table: MemberTable, placed: list[Stretch]) -> tuple[Ints, Floats]:
    """The members and positions where segments meet, and where tapers are cut."""
    member, x = [], []
    for s in placed:
        shear = table.model.project.shear_deformation
        for fraction in _taper_cuts(s.section, s.end_section, shear) if s.end_section else (0.0,):
            member.append(s.member)
            x.append(s.start + fraction * (s.stop - s.start))
    return np.array(member, dtype=np.intp), np.array(x)


def profiles(table: MemberTable, pieces: Pieces, placed: list[Stretch]) -> Floats:
    """Polynomials of shape (10 rows, powers, pieces), from the typed properties whether declared rigid or not."""
    shear = table.model.project.shear_deformation
    tapered = any(s.end_section for s in placed)
    profile = np.zeros((10, _DEGREE + 1 if tapered else 1, len(pieces)))
    by_make = np.array([_rows(table, make, _properties(make.section, shear)) for make in table.makes]).reshape(-1, 10)
    profile[:, 0] = by_make[table.make[pieces.member]].T
    middle = pieces.middle
    for s in placed:
        own = np.arange(pieces.first[s.member], pieces.first[s.member + 1])
        x = np.clip(middle[own], *(table.flexible[s.member] + np.array([1e-13, -1e-13]) * table.length[s.member]))
        own = own[(x >= s.start) & (x <= s.stop)]  # with a rigid zone, which weighs as the adjoining section
        member = table.model.members[s.member]
        if s.end_section is None:
            profile[:, 0, own] = np.array(_rows(table, member, _properties(s.section, shear)))[:, None]
            continue
        at = (pieces.start[own] + _POINTS[:, None] * pieces.length[own] - s.start) / (s.stop - s.start)
        rows = _rows(table, member, taper_properties(s.section, s.end_section, np.clip(at, 0, 1), shear))
        values = np.array([np.broadcast_to(row, at.shape) for row in rows])
        profile[:, :, own] = fit_polynomials(_POINTS, values)
        profile[WEIGHT][:, own] = 0
        profile[WEIGHT][:3, own] = fit_polynomials(_POINTS[::4], values[WEIGHT, ::4])  # an area is at most quadratic
    _springs(table, pieces, profile)
    profile[np.ix_(np.arange(10) != WEIGHT, np.arange(profile.shape[1]), ~pieces.within(table.flexible))] = 0
    return profile


def _springs(table: MemberTable, pieces: Pieces, profile: Floats) -> None:
    """A spring or an isolator stretches as a uniform bar with EA = k L."""
    k = np.array([make.stiffness or np.inf for make in table.makes])[table.make]
    springs = np.flatnonzero(table.of_type("spring", "isolator")[pieces.member])
    profile[N, 0, springs] = 1 / (k * table.length)[pieces.member[springs]]


@lru_cache(maxsize=1024)
def _properties(section: Section | None, shear: bool | None) -> dict[str, float]:
    return section_properties(section, shear) if section else {}


def _rows(table: MemberTable, member: Member, section: dict[str, Any]) -> list[Any]:
    """A blank property gives 0: validation has made sure that nothing then depends on it."""
    material, kind = member.material or Material(), table.model.member_type(member)
    E, G, alpha = material.E, material.shear_modulus, material.alpha or 0.0
    if kind in ("spring", "isolator"):
        E = G = None
    EI = E and E * member.inertia_factor
    pairs = ((E, "A"), (G, "Avy"), (G, "Avz"), (G, "J"), (EI, "Iy"), (EI, "Iz"))
    compliances = [1 / (modulus * section[name]) if modulus and _has(section, name) else 0.0 for modulus, name in pairs]
    weight = 0.0 if kind == "spring" else (material.weight or 0.0) * section.get("A", 0.0)
    curvatures = [-alpha / section[across] if _has(section, across) else 0.0 for across in ("depth", "width")]
    return [*compliances, weight, alpha, *curvatures]


def _has(section: dict[str, Any], name: str) -> bool:
    return bool(np.all(section.get(name, 0.0) > 0))


def fit_polynomials(points: Floats, values: Floats) -> Floats:
    """Coefficients of the polynomials through `values`, whose last two axes are (points, pieces)."""
    base = values[..., :1, :]
    coefficients: Any = np.linalg.solve(np.vander(points, increasing=True), values - base)
    coefficients[..., :1, :] += base
    return coefficients


@lru_cache(maxsize=1024)
def _taper_cuts(start: Section, end: Section, shear: bool | None) -> tuple[float, ...]:
    """Halve the taper until the reciprocal of every property fits a polynomial at both ends of every piece."""
    done: list[float] = []
    left, width = np.zeros(1), 1.0
    for _ in range(_DEEPEST):
        at = left + width * np.append(_POINTS, [0.0, 1.0])[:, None]
        properties = taper_properties(start, end, at, shear)
        values = np.array([1 / properties[name] for name in properties if _has(properties, name)]).reshape(
            -1, *at.shape
        )
        fit = fit_polynomials(_POINTS, values[:, :-2])
        error = np.stack([fit[:, 0], fit.sum(axis=1)], axis=1) / values[:, -2:] - 1
        good = peak(error, axis=(0, 1)) <= _TOLERANCE
        done += left[good].tolist()
        width /= 2
        left = np.concatenate([left[~good], left[~good] + width])
        if not 0 < len(left) < 200:
            break
    return tuple(sorted(done + left.tolist()))
