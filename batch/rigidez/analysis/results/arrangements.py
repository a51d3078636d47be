"""The pattern that gives a peak of a range: which parts are loaded, and what else occurs with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rigidez.analysis.members.pieces import evaluate
from rigidez.analysis.results.governing import governing
from rigidez.analysis.results.ranges import envelope
from rigidez.analysis.results.results import Results
from rigidez.analysis.results.states import States
from rigidez.analysis.results.terms import located
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import dimension_of

_ROWS = 2_000  # peaks at a time


class Peak(NamedTuple):
    """Of a quantity along a member, or of a node's reaction or displacement."""

    quantity: str
    owner: int  # the member or the node
    x: float | None  # along a member
    sign: int  # +1 for the largest value, −1 for the smallest
    column: int  # in `Results.labels`
    value: float


@dataclass(frozen=True)
class Arrangement:
    peak: Peak
    side: int  # of a jump
    acting: dict[str, tuple[float, list[int]]]  # by case, its factor and the places of its loaded parts
    sway: tuple[float, float]
    together: dict[str, float]  # the quantities of its kind at that place, under the signed part and this pattern
    others: float  # what ranges of other kinds add to the peak


def patterned_columns(results: Results, use: str) -> Ints:
    """Those of the design values for "forces" or "displacements" that hold a pattern; or else the patterned cases."""
    holding = len(results.names) + np.flatnonzero(_shares(results).any(axis=1))
    found = np.intersect1d(results.design_columns(use), holding)
    return found if len(found) else holding[holding < len(results.names) + len(results.model.ranged_cases)]


def member_peaks(results: Results) -> list[Peak]:
    """Each member's largest and smallest of each quantity, but for those that are zero."""
    found = {use: envelope(results.outcomes, patterned_columns(results, use)) for use in ("forces", "displacements")}
    peaks = []
    for name in results.states.quantities:
        b = found["displacements" if dimension_of(name) == "length" else "forces"].extremes[name]
        for sign, parts in ((1, (b.max_at, b.max_case, b.max)), (-1, (b.min_at, b.min_case, b.min))):
            rows = enumerate(zip(*(part.tolist() for part in parts), strict=True))
            peaks += [Peak(name, m, x, sign, column, value) for m, (x, column, value) in rows]
    return sorted(_real(results, peaks), key=lambda peak: peak.owner)


def support_peaks(results: Results) -> list[Peak]:
    """Likewise each support's, of its upward reaction."""
    name = f"F{results.model.kind.up or 'X'}"
    b = envelope(results.outcomes, patterned_columns(results, "forces")).reactions
    k = results.model.kind.forces.index(name)
    peaks = [
        Peak(name, node, None, sign, int(cases[node, k]), float(values[node, k]))
        for node in results.geometry.supported.tolist()
        for sign, values, cases in ((1, b.max, b.max_case), (-1, b.min, b.min_case))
    ]
    return list(_real(results, peaks))


def governing_peaks(results: Results) -> list[Peak]:
    """Those of the first page that come from a pattern."""
    model, shares, first, peaks = results.model, _shares(results), len(results.names), []
    for row in (row for group in results.groups for row in governing(results, group).values()):
        if (column := results.place[row.case]) >= first and shares[column - first].any():
            owner = (model.member_index if row.place == "member" else model.node_index)[row.where]
            peaks.append(Peak(row.component, owner, row.at, 1 if row.value > 0 else -1, column, row.value))
    return list(_real(results, peaks))


def _real(results: Results, peaks: Sequence[Peak]) -> Iterator[Peak]:
    noise = {name: 100 * results.outcomes.noise(name) for name in {peak.quantity for peak in peaks}}
    return (peak for peak in peaks if abs(peak.value) > noise[peak.quantity][peak.column])


def _shares(results: Results) -> Floats:
    """(ranges, the patterns' terms)."""
    assert results.patterns
    places = {id(term): i for i, term in enumerate(results.ranged.terms)}
    return results.ranged.shares["forces"][:, [places[id(own.term)] for own in results.patterns.terms]]


def arrangements(results: Results, peaks: Sequence[Peak]) -> list[Arrangement]:
    """A part is loaded where it adds to the peak."""
    found: dict[Peak, Arrangement] = {}
    for names in (results.states.quantities, results.model.kind.forces, results.model.kind.directions):
        own = [peak for peak in peaks if peak.quantity in names]
        for start in range(0, len(own), _ROWS):
            found |= {one.peak: one for one in _arranged(results, own[start : start + _ROWS], names)}
    return [found[peak] for peak in peaks]


def _arranged(results: Results, peaks: list[Peak], names: tuple[str, ...]) -> Iterator[Arrangement]:
    assert results.patterns
    rows, ranges = np.arange(len(peaks)), np.array([peak.column for peak in peaks]) - len(results.names)
    k, signs = np.array([names.index(peak.quantity) for peak in peaks]), np.array([peak.sign for peak in peaks])
    sides, shares = _sides(results, peaks), _shares(results)[ranges]
    together = _signed(results, peaks, sides, names)
    acting: list[dict[str, tuple[float, list[int]]]] = [{} for _ in peaks]
    sways = [(0.0, 0.0)] * len(peaks)
    for own, share in zip(results.patterns.terms, shares.T, strict=True):
        if not share.any():
            continue
        noise, loaded = 1e-13 * np.array([own.term.sizes[dimension_of(name)] for name in names]), []
        for block in own.term.blocks():
            values = _values(block.states, slice(None), peaks, sides, names) * share[:, None, None]
            loaded.append(values[rows, k] * signs[:, None] > (noise[k] * np.abs(share))[:, None])
            together += (values * loaded[-1][:, None]).sum(axis=2)
        on = np.hstack(loaded)
        for row in np.flatnonzero(share).tolist():
            acting[row][own.case], sways[row] = (float(share[row]), np.flatnonzero(on[row]).tolist()), own.sway
    mixed = np.count_nonzero(results.ranged.shares["forces"][ranges], axis=1) > np.count_nonzero(shares, axis=1)
    floors = np.array([results.outcomes.noise(name) for name in names]).T[ranges + len(results.names)]
    for row, (peak, values) in enumerate(zip(peaks, (together * (np.abs(together) > floors)).tolist(), strict=True)):
        others = peak.value - values[k[row]] if mixed[row] else 0.0
        yield Arrangement(peak, int(sides[row]), acting[row], sways[row], dict(zip(names, values, strict=True)), others)


def placed_value(results: Results, found: Arrangement) -> float:
    """The peak again, but for its `others`: from the signed part, and one ordinary load case with the loads placed."""
    assert results.patterns
    where = [found.peak], np.array([found.side]), (found.peak.quantity,)
    states = results.patterns.placed(found.acting, found.sway)
    return float(_signed(results, *where).item() + _values(states, slice(None), *where).item())


def _sides(results: Results, peaks: list[Peak]) -> Ints:
    """That of a jump on which each peak lies."""
    sides, alike = np.ones(len(peaks), dtype=np.intp), dict[tuple[int, str, int], list[int]]()
    for row, peak in enumerate(peaks):
        if peak.x is not None:
            alike.setdefault((peak.column, peak.quantity, peak.sign), []).append(row)
    for (column, name, sign), rows in alike.items():
        points = np.array([peaks[row].owner for row in rows]), np.array([peaks[row].x for row in rows])
        before, after = (results.outcomes.at(column, name, *points, side)[int(sign < 0)] for side in (-1, 1))
        sides[rows] = np.where(sign * (before - after) > results.outcomes.noise(name)[column], -1, 1)
    return sides


def _signed(results: Results, peaks: list[Peak], sides: Ints, names: tuple[str, ...]) -> Floats:
    """(peaks, names), in the signed part of each one's combination."""
    bases = [results.ranged.bases[peak.column - len(results.names)] for peak in peaks]
    found = np.zeros((len(peaks), len(names)))
    for base in {base for base in bases if base is not None}:
        rows = [row for row, own in enumerate(bases) if own == base]
        some = [peaks[row] for row in rows]
        found[rows] = _values(results.states, slice(base, base + 1), some, sides[rows], names)[:, :, 0]
    return found


def _values(states: States, columns: slice, peaks: list[Peak], sides: Ints, names: tuple[str, ...]) -> Floats:
    """(peaks, names, columns). The names are all of one kind."""
    kind, owners = states.model.kind, np.array([peak.owner for peak in peaks])
    for every, values in ((kind.forces, states.reactions), (kind.directions, states.displacements)):
        if names[0] in every:
            return np.moveaxis(values[columns][:, owners][:, :, [every.index(name) for name in names]], 0, -1)
    piece, t = located(states.pieces, owners, np.array([peak.x for peak in peaks]), sides)
    curves = states.diagrams(columns)
    return np.stack([evaluate(curves.polynomial(name)[:, piece], t[:, None]) for name in names], axis=1)
