"""The largest elastic normal stress of each member, between its rigid zones:  σ = N/A − Mz y/Iz − My z/Iy."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rigidez.analysis.members.pieces import add, multiply
from rigidez.analysis.members.sections import fit_polynomials, stretches
from rigidez.analysis.results.outcomes import Outcomes
from rigidez.analysis.results.peaks import curves, first_largest, peaks
from rigidez.analysis.results.ranged import GRID, largest, top_of_grid
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats, Ints, ranges
from rigidez.model import Section
from rigidez.model.shapes import section_properties, taper_properties
from rigidez.model.shapes.fibres import Fibres, fibres, taper_fibres
from rigidez.model.structures import dimension_of

_PROPERTY = {"N": "A", "My": "Iy", "Mz": "Iz"}
_PRESENT = 1e-9  # of the state's forces or moments: less is round-off
_POINTS = (1 - np.cos(np.linspace(0, np.pi, 7))) / 2  # on a piece of a taper, they fit its section to eight digits


@dataclass(frozen=True)
class _Moduli:
    """The stress under a unit of each force, on pieces whose outlines are of one form. Polynomials, as in `Pieces`."""

    pieces: Ints
    at_points: Floats  # (forces, powers, points, pieces); NaN where the section doesn't tell
    at_radius: Floats  # (forces, powers, pieces): what a rounded outline adds, in the direction of that moment


def largest_stresses(outcomes: Outcomes, members: Ints, columns: Ints) -> tuple[Floats, Floats]:
    """The stress of largest magnitude, positive in tension, and its x: each of shape (columns, members).

    NaN for a spring or an isolator, and where a member is bent and its outline is unknown.
    """
    states = outcomes.states
    forces = [name for name in _PROPERTY if name in states.quantities]
    chosen, order = np.unique(members, return_inverse=True)
    stress, at = np.full((2, len(columns), len(chosen)), np.nan)
    groups, pieces = _moduli(states, chosen, forces), states.pieces
    if not groups:
        return stress[:, order], at[:, order]
    own = np.concatenate([group.pieces for group in groups])
    cuts = np.cumsum([len(group.pieces) for group in groups])[:-1]
    owner = np.searchsorted(chosen, pieces.member[own])
    for rows, found in curves(states, columns, forces, own):
        floors = [_PRESENT * states.scales[dimension_of(name)][columns[rows]] for name in forces]
        by_group = zip(*(np.split(curve, cuts, axis=1) for curve in found), strict=True)
        parts = [_on_pieces(group, acting, floors) for group, acting in zip(groups, by_group, strict=True)]
        values, t = (np.concatenate(part) for part in zip(*parts, strict=True))
        x = pieces.start[own, None] + t * pieces.length[own, None]
        owners, count = (owner[:, None] + len(chosen) * np.arange(len(rows))).ravel(), len(rows) * len(chosen)
        top, x = first_largest(np.nan_to_num(values).ravel(), x.ravel(), owners, count)
        known = np.isfinite(x)
        known[owners[np.isnan(values).ravel()]] = False
        stress[rows], at[rows] = np.where(known, [top, x], np.nan).reshape(2, len(rows), -1)
    for row in np.flatnonzero(columns >= len(states)).tolist():
        stress[row], at[row] = (found[chosen] for found in _of_bounds(outcomes, groups, forces, int(columns[row])))
    return stress[:, order], at[:, order]


def _of_bounds(outcomes: Outcomes, groups: list[_Moduli], forces: list[str], column: int) -> tuple[Floats, Floats]:
    """Every member's in a ranged case or combination, with the bounds of N and M taken together, which is safe."""
    pieces = outcomes.states.pieces
    bounds = [outcomes.curve(name).on_grid(column - len(outcomes.states)) for name in forces]
    stress, (checked, unknown) = np.zeros((len(GRID), len(pieces))), np.zeros((2, len(pieces)), dtype=bool)
    for moduli in groups:
        own, centre, spread, across = moduli.pieces, np.zeros(1), np.zeros(1), np.zeros(1)
        for name, pair, at_points, at_radius in zip(forces, bounds, moduli.at_points, moduli.at_radius, strict=True):
            high, low = (bound[:, None, own] for bound in pair)
            size = np.maximum(high, -low)
            unknown[own] |= np.isnan(at_points[0, 0]) & (size.max((0, 1)) > _PRESENT * outcomes.scale(name, column))
            powers = np.vander(GRID, len(at_points), increasing=True)
            unit, rounded = (np.tensordot(powers, np.nan_to_num(u), 1) for u in (at_points, at_radius[:, None]))
            centre, spread = centre + unit * (high + low) / 2, spread + np.abs(unit) * (high - low) / 2
            across = np.hypot(across, rounded * size)
        stress[:, own] = largest((centre + spread + across).max(axis=1), (centre - spread - across).min(axis=1))
        checked[own] = True
    row, piece = top_of_grid(pieces, np.where(checked, np.abs(stress), -1.0))[1]
    x = pieces.start[piece] + GRID[row] * pieces.length[piece]
    known = (pieces.total(checked * 1.0) > 0) & (pieces.total(unknown * 1.0) == 0)
    return np.where(known, stress[row, piece], np.nan), np.where(known, x, np.nan)


def _on_pieces(moduli: _Moduli, forces: tuple[Floats, ...], floors: list[Floats]) -> tuple[Floats, Floats]:
    """The largest stress and its t, of shape (pieces, columns)."""
    unknown = np.zeros(forces[0].shape[1:], dtype=bool)
    terms, across = [], []
    for force, floor, at_points, at_radius in zip(forces, floors, moduli.at_points, moduli.at_radius, strict=True):
        unknown |= np.isnan(at_points[0, 0, :, None]) & (np.abs(force).sum(axis=0) > floor)
        terms.append(multiply(np.nan_to_num(at_points)[..., None], force[:, None]))
        if (at_radius := np.nan_to_num(at_radius)).any():
            across.append(multiply(at_radius[..., None], force))
    base = add(*terms)
    values, t = peaks(base, [np.broadcast_to(part[:, None], (len(part), *base.shape[1:])) for part in across])
    values, t = first_largest(values.ravel(), t.ravel(), np.tile(np.arange(unknown.size), len(values)), unknown.size)
    return np.where(unknown, np.nan, values.reshape(unknown.shape)), t.reshape(unknown.shape)


def _moduli(states: States, members: Ints, forces: list[str]) -> list[_Moduli]:
    table, pieces, shear = states.geometry.members, states.pieces, states.model.project.shear_deformation
    members = members[table.of_type("frame", "truss")[members]]
    own = ranges(pieces.first[members], pieces.first[members + 1])[0]
    own = own[pieces.within(table.flexible)[own]]
    member, middle = pieces.member[own], pieces.middle[own]
    prismatic: dict[Section, list[Ints]] = {}
    for make in np.unique(table.make[members]).tolist():
        if (record := table.makes[make]).section and not record.segments:
            prismatic.setdefault(record.section, []).append(own[table.make[member] == make])
    placed: list[tuple[Ints, Floats]] = []
    for s in stretches(table):
        first, last = np.searchsorted(member, [s.member, s.member + 1])
        within = own[first:last][(s.start < middle[first:last]) & (middle[first:last] < s.stop)]
        if s.end_section is None:
            prismatic.setdefault(s.section, []).append(within)
        elif len(within):
            at = (pieces.start[within] + _POINTS[:, None] * pieces.length[within] - s.start) / (s.stop - s.start)
            ends = s.section, s.end_section
            unit = _unit_stresses(forces, taper_properties(*ends, at, shear), taper_fibres(*ends, at), at.shape)
            placed.append((within, fit_polynomials(_POINTS, unit)))
    for section, parts in prismatic.items():
        if len(within := np.concatenate(parts)):
            outline, shape = fibres(section), (1, len(within))
            placed.append((within, _unit_stresses(forces, section_properties(section), outline, shape)))
    alike: dict[tuple, list[tuple[Ints, Floats]]] = {}
    for within, unit in placed:
        alike.setdefault((unit.shape[:-1], bool(np.nan_to_num(unit[:, -1]).any())), []).append((within, unit))
    joined = [[np.concatenate(part, axis=-1) for part in zip(*group, strict=True)] for group in alike.values()]
    return [_Moduli(within, unit[:, :-1].swapaxes(1, 2), unit[:, -1]) for within, unit in joined]


def _unit_stresses(forces: list[str], section: dict[str, Any], outline: Fibres | None, shape: tuple) -> Floats:
    """Of shape (forces, the outline's points and then its radius, *shape)."""
    points, radius = outline or Fibres([(np.nan, np.nan)])
    levers = {
        "N": [*(1.0 for _ in points), 0.0],
        "My": [*(-z for z, _ in points), radius],
        "Mz": [*(-y for _, y in points), radius],
    }
    sizes = {name: section.get(_PROPERTY[name], 0.0) for name in forces}
    sizes = {name: np.where(size > 0, size, np.nan) for name, size in sizes.items()}
    return np.array([[np.broadcast_to(lever / sizes[name], shape) for lever in levers[name]] for name in forces])
