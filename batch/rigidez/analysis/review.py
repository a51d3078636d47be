"""Warnings about the finished results: failed checks, exceeded limits, lost digits, large displacements and others."""

from collections.abc import Iterator
from math import log10
from typing import cast

import numpy as np

from rigidez.analysis.findings import listed
from rigidez.analysis.results import Results
from rigidez.analysis.results.building import BuildingStates
from rigidez.analysis.results.comparison import compare
from rigidez.analysis.results.euler import euler_loads
from rigidez.analysis.results.ranged import largest
from rigidez.analysis.stability import LOSES_DIGITS
from rigidez.model import Origin, Phrase, Problem, warning

_LARGE = 1 / 20  # a translation over the structure's size; a member's strain, or its deflection over its length
_LARGE_ROTATION = 0.1  # radians
_DISAGREEMENT = 0.05  # of a force's largest value


def review(results: Results) -> Iterator[Problem]:
    for kind in ("equilibrium", "joint", "energy"):
        if failed := [check for check in results.checks if check.kind == kind and not check.passed]:
            cases, worst = listed([check.case for check in failed]), max(check.relative for check in failed)
            yield warning("analysis.check_failed", check=Phrase(f"analysis.check.{kind}"), cases=cases, relative=worst)
    yield from _exceeded(results)
    yield from _long_spans(results)
    yield from () if results.vibration is None else results.vibration.warnings
    condition = max([results.condition, *(frame.condition for frame in results.frames.values())])
    if condition > LOSES_DIGITS:
        yield warning("analysis.digits_lost", condition=condition, digits=round(log10(condition)))
    if large := next(_large_drifts(results) if results.building else _large_displacements(results), None):
        yield large
    yield from (problem for earthquake in results.seismic.values() for problem in earthquake.warnings)
    yield from _buckling_bars(results)
    yield from _disagreement(results)


def _buckling_bars(results: Results) -> Iterator[Problem]:
    """One warning, at the row of the bar that is furthest past its Euler load in any combination."""
    found: dict[str, tuple[float, float, str, Origin | None]] = {}
    columns = results.enveloped[""]
    for part in results.frames.values() if results.building else [results]:
        if "N" in part.states.quantities and np.isfinite(loads := euler_loads(part.states)).any():
            forces = -part.outcomes.extremes["N"].min[columns]
            for m in np.flatnonzero(forces.max(axis=0) > loads * (1 + 1e-9)).tolist():
                member, row = part.model.members[m], int(forces[:, m].argmax())
                own = float(forces[row, m] / loads[m]), float(loads[m]), results.labels[columns[row]], member.origin
                found[member.name] = max(own, found.get(member.name, own), key=lambda entry: entry[0])
    if names := sorted(found, key=lambda name: -round(found[name][0], 9)):
        ratio, load, case, origin = found[names[0]]
        values = {"ratio": ratio, "load": f"{load:.0f}" if load >= 1e3 else f"{load:.4g}", "case": case}
        key, unit = "analysis.bar_buckles." + ("many" if names[1:] else "one"), results.model.project.force_unit
        yield warning(key, origin, name=names[0], others=listed(names[1:]), unit=unit, **values)


def _exceeded(results: Results) -> Iterator[Problem]:
    """The worst first."""
    for row in sorted((row for row in results.limits if row.exceeded), key=lambda row: -row.ratio):
        unit = f" {row.unit(results.model.project)}".rstrip()
        value, limit = (f"{n:.0f}{unit}" if 1e3 <= n < 1e10 else f"{n:.4g}{unit}" for n in (row.value, row.limit))
        values = {"value": value, "limit": limit, "ratio": row.ratio, "factor": float(row.record.factor)}
        key = "analysis.limit_exceeded." + ("plain" if row.record.factor == 1 else "scaled")
        check = Phrase(f"analysis.limit_check.{row.check}")
        yield warning(key, row.record.origin, "limit", check=check, place=row.place, case=row.case, **values)


def _long_spans(results: Results) -> Iterator[Problem]:
    """A purlin that is continuous over its rafters is one span, which hides how each bay sags."""
    for row in results.limits:
        if row.bay and row.bay.ratio > 1.05 * row.ratio:
            values = {"place": row.bay.place, "case": row.bay.case, "ratio": row.bay.ratio, "found": row.ratio}
            yield warning("analysis.long_span", row.record.origin, "where", **values)


def _disagreement(results: Results) -> Iterator[Problem]:
    """With the forces in the model's own file, apart from members where only the axes differ."""
    if found := compare(results):
        differences = found.by_member(found.relative.max(axis=1)) * ~found.turned
        if differences.max() > _DISAGREEMENT:
            member = results.model.members[found.members[found.worst_points[differences.argmax()]]]
            yield warning("analysis.forces_differ", member.origin, name=member.name, share=float(differences.max()))


def _beyond(results: Results, records: tuple, place: str, excess: np.ndarray) -> Iterator[Problem]:
    """`excess` has the shape (names, records), and is above 1 where the displacement is too large."""
    if excess.max(initial=0.0) > 1:
        column, i = np.unravel_index(excess.argmax(), excess.shape)
        key = f"analysis.large_displacement.{place}" + ("_second_order" if results.second_order else "")
        yield warning(key, records[i].origin, name=records[i].name, case=results.labels[column])


def _large_displacements(results: Results) -> Iterator[Problem]:
    model, table = results.model, results.geometry.members
    if model.kind.up and model.size:  # a line of springs is linear however far it moves
        limits = np.where(model.kind.turning, _LARGE_ROTATION, _LARGE * model.size)
        yield from _beyond(
            results, tuple(model.nodes), "node", (np.abs(largest(*results.outcomes.displacements)) / limits).max(axis=2)
        )
    changes = [e.max - e.min for name, e in results.states.extremes.items() if name in ("dy", "dz")]
    if "N" in results.states.quantities:
        changes.append(np.abs(results.states.elongations))
    excess = np.max(changes, axis=0) / (_LARGE * table.length) * table.of_type("frame", "truss")
    yield from _beyond(results, tuple(model.members), "member", excess)


def _large_drifts(results: Results) -> Iterator[Problem]:
    ratios = results.largest(lambda own: cast(BuildingStates, own.building).storeys.drift_ratios, "displacements")
    ratios = np.abs(np.nan_to_num(ratios)).max(axis=0).T
    yield from _beyond(results, tuple(results.model.floors), "floor", ratios / _LARGE)
