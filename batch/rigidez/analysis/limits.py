"""Each of the user's limits, at the place and in the case where it comes nearest to being exceeded."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.members.extremes import TIE
from rigidez.analysis.results import Results
from rigidez.analysis.results.checks import LimitResult
from rigidez.analysis.results.drifts import column_drifts
from rigidez.analysis.results.spans import Span, bays, chord_deflections, spans
from rigidez.analysis.results.stresses import largest_stresses
from rigidez.arrays import Floats, Ints, positions
from rigidez.model import Limit, ModelError, Phrase, error
from rigidez.model.limits import taken_by_name


class _Values(NamedTuple):
    """A limit's quantity at some places."""

    values: Floats  # (columns, places)
    lengths: Floats  # what the limit's divisor divides, at each place
    describe: Callable[[int, int], tuple[str, Phrase]]  # `where` and `place`, from a row and a place of `values`


def check_limits(results: Results) -> list[LimitResult]:
    """Raises ModelError with every limit that has no value."""
    model, found = results.model, []
    taken = taken_by_name((*model.case_names, *model.ranged_cases), model.families, model.combinations)
    refusals: list[ModelError] = []
    for limit in model.limits:
        cases = [case for name in limit.under for case in taken[name]]
        with findings.collected(refusals):
            if unsolved := [case for case in cases if case not in results.place]:
                raise ModelError(
                    [error("analysis.limit.unsolved", limit.origin, "under", cases=findings.listed(unsolved))]
                )
            named = [results.place[case] for case in cases]
            columns = np.unique(named) if named else results.enveloped[""]
            row = _worst(results, limit, columns, _QUANTITIES[limit.check])
            bay = _worst(results, limit, columns, _bays) if limit.check == "deflection" else None
            found.append(replace(row, bay=bay))
    if refusals:
        raise ModelError(problem for refusal in refusals for problem in refusal.problems)
    return found


def _worst(results: Results, limit: Limit, columns: Ints, quantity: Callable[..., Iterator[_Values]]) -> LimitResult:
    """The first of equals."""
    best = None
    for values, lengths, describe in quantity(results, limit, columns):
        allowed = lengths / limit.divisor if limit.divisor else np.full(len(lengths), limit.limit, dtype=float)
        ratios = limit.factor * np.abs(values) / allowed
        row, i = divmod(int((ratios >= ratios.max() * (1 - TIE)).argmax()), len(allowed))
        if best is None or ratios[row, i] > best.ratio * (1 + TIE):
            (where, place), value = describe(row, i), float(limit.factor * abs(values[row, i]))
            best = LimitResult(limit.check, where, results.labels[columns[row]], value, float(allowed[i]), limit, place)
    if best is None:
        raise ModelError([error("analysis.limit.nothing", limit.origin, "where")])
    return best


def _structures(results: Results, limit: Limit, *types: str) -> Iterator[tuple[str, Results, Ints]]:
    """The structure, or each frame of a building with its name, and those of the limit's members that it has."""
    for frame, part in (results.frames if results.building else {"": results}).items():
        index = part.model.member_index
        members = np.array([index[name] for name in dict.fromkeys(limit.where) if name in index], dtype=np.intp)
        if len(members := members[part.geometry.members.of_type(*types)[members]]):
            yield frame, part, members


def _place(key: str, frame: str = "", **values: object) -> Phrase:
    place = Phrase(f"analysis.limit_at.{key}", values)
    return Phrase("analysis.limit_at.in_frame", {"frame": frame, "place": place}) if frame else place


def _deflections(results: Results, limit: Limit, columns: Ints) -> Iterator[_Values]:
    for frame, part, members in _structures(results, limit, "frame", "truss"):
        yield _of_spans(frame, part, spans(part.geometry, members), columns)


def _bays(results: Results, limit: Limit, columns: Ints) -> Iterator[_Values]:
    for frame, part, members in _structures(results, limit, "frame", "truss"):
        yield _of_spans(frame, part, bays(part.geometry, members), columns)


def _of_spans(frame: str, results: Results, found: list[Span], columns: Ints) -> _Values:
    def describe(row: int, i: int) -> tuple[str, Phrase]:
        names = [results.model.members[m].name for m in found[i].members]
        key = "span" if len(names) > 1 else "member"
        return "; ".join(names), _place(key, frame, first=names[0], last=names[-1])

    return _Values(chord_deflections(results.outcomes, found, columns), np.array([s.length for s in found]), describe)


def _stresses(results: Results, limit: Limit, columns: Ints) -> Iterator[_Values]:
    return (_of_sections(limit, *structure, columns) for structure in _structures(results, limit, "frame", "truss"))


def _of_sections(limit: Limit, frame: str, results: Results, members: Ints, columns: Ints) -> _Values:
    values, at = largest_stresses(results.outcomes, members, columns)
    names, unit = [results.model.members[m].name for m in members.tolist()], results.model.project.length_unit
    if unknown := [names[i] for i in np.flatnonzero(np.isnan(values).any(axis=0)).tolist()]:
        raise ModelError([error("analysis.limit.no_outline", limit.origin, "where", members=findings.listed(unknown))])

    def describe(row: int, i: int) -> tuple[str, Phrase]:
        return names[i], _place("section", frame, name=names[i], x=float(at[row, i]), unit=unit)

    return _Values(values, np.ones(len(names)), describe)


def _drifts(results: Results, limit: Limit, columns: Ints) -> Iterator[_Values]:
    found, index = column_drifts(results), positions(floor.name for floor in results.model.floors)
    assert found
    if bare := [name for name in limit.where if np.isnan(found.ratios[:, index[name]]).any()]:
        raise ModelError([error("analysis.limit.no_columns", limit.origin, "where", floors=findings.listed(bare))])
    storeys = np.array([index[name] for name in limit.where], dtype=np.intp)
    chosen = np.ix_(np.arange(len(found.ratios)), storeys, columns)
    values, where = found.ratios[chosen].T.reshape(len(columns), -1), found.where[chosen].T.reshape(len(columns), -1)

    def describe(row: int, i: int) -> tuple[str, Phrase]:
        storey, axis = divmod(i, len(found.ratios))
        key, floor = "frame" if results.building else "column", limit.where[storey]
        return floor, _place(key, floor=floor, name=where[row, i], axis="XY"[axis])

    yield _Values(values, np.ones(values.shape[1]), describe)


_QUANTITIES = {"deflection": _deflections, "drift": _drifts, "stress": _stresses}
