"""NAME.results.json."""

import json
from collections.abc import Iterator, Sequence
from math import isnan
from operator import attrgetter
from os import PathLike
from types import GeneratorType
from typing import Any, TextIO

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.ranges import Bounds, Range
from rigidez.analysis.results.vibration import Mode
from rigidez.arrays import Floats

FORMAT = 1
_BATCH = 250  # members
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode

Entries = Iterator[tuple[str, Any]]


def write_json(results: Results, path: str | PathLike[str]) -> None:
    with open(path, "w", encoding="utf-8", newline="\n") as file:
        _stream(_document(results), file)
        file.write("\n")


def _stream(entries: Entries, file: TextIO) -> None:
    """An object whose values may be generators of entries, or maps that give a list's items, so that little of it is in
    memory at a time.
    """
    file.write("{")
    for i, (key, value) in enumerate(entries):
        file.write((",\n" if i else "") + _encode(key) + ":")
        if isinstance(value, GeneratorType):
            _stream(value, file)
        elif isinstance(value, map):
            file.write("[")
            file.writelines((",\n" if j else "") + _encode(item) for j, item in enumerate(value))
            file.write("]")
        else:
            file.write(_encode(value))
    file.write("}")


def _document(results: Results) -> Entries:
    project = results.model.project
    yield "format", FORMAT
    yield "structure", project.structure
    yield "units", {"force": project.force_unit, "length": project.length_unit}
    cases = ((name, column) for column, name in enumerate(results.names) if column not in results.aids)
    yield "cases", ((name, _case(results, column)) for name, column in cases)
    if results.ranges:
        yield "ranges", _ranges(results)
    if results.seismic:
        keys = ("base_shear", "scale", "weight")
        yield "seismic", {name: {key: getattr(row, key) for key in keys} for name, row in results.seismic.items()}
    if lines := results.influence_lines:
        given = ("max", "min", "area_positive", "area_negative", "distance", "value")
        yield "influence_lines", {name: {key: getattr(line, key) for key in given} for name, line in lines.items()}
    yield "envelope", _envelope(results, "")
    if groups := [group for group in results.enveloped if group]:
        yield "group_envelopes", ((group, _envelope(results, group)) for group in groups)
    if condensed := results.condensed:
        yield "condensed", {"coordinates": condensed.names, "K": _plain(condensed.K), "F": _plain(condensed.F)}
    if (floors := results.floors) and floors.K is not None:
        entry: dict[str, Any] = {"coordinates": floors.coordinates, "K": _plain(floors.K)}
        if results.building:
            entry["layouts"] = {name: _plain(layout.KL) for name, layout in results.building.layouts.items()}
        yield "floors", entry
    if results.model.masses:
        yield "mass", _mass(results)
    if results.vibration is not None:
        yield "modes", map(_mode, results.modes)
    if results.buckling:
        yield "buckling", ((name, _buckling(results, name)) for name in results.buckling)
    if results.limits:
        fields = ("check", "where", "case", "value", "limit", "ratio")
        yield "limits", [{key: getattr(row, key) for key in fields} for row in results.limits]


def _mass(results: Results) -> dict[str, Any]:
    keys = ("weight",) if results.model.project.structure == "plane frame" else ("weight", "X", "Y", "radius")
    floors = {name: dict(zip(keys, floor, strict=False)) for name, floor in results.mass.floors.items()}
    return {"weight": results.mass.weight} | ({"floors": floors} if floors else {})


def _mode(mode: Mode) -> dict[str, Any]:
    keys = ("period", "frequency", "effective_weight", "shape", "floors")
    return {key: value for key in keys if (value := getattr(mode, key))}


def _buckling(results: Results, name: str) -> list[dict[str, Any]]:
    model, modes = results.model, results.buckling[name].modes
    lengths = (results.effective_lengths(mode + 1, name) for mode in range(len(modes)))
    shapes = (_named(model.nodes, _rows(model.kind.directions, shape)) for shape in _plain(modes.displacements))
    return _rows(
        ("factor", "shape", "effective_lengths"), list(zip(modes.values.tolist(), shapes, lengths, strict=True))
    )


def _plain(values: np.ndarray) -> list:
    return (values + 0.0).tolist()


def _rows(keys: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(keys, row, strict=True)) for row in rows]


def _named(records: Sequence[Any], rows: Sequence[Any]) -> dict[str, Any]:
    return {record.name: row for record, row in zip(records, rows, strict=True)}


def _case(results: Results, column: int) -> Entries:
    model = results.model
    if not results.building:
        supported = results.geometry.supported
        reactions = _rows(model.kind.forces, _plain(results.states.reactions[column, supported]))
        yield (
            "displacements",
            _named(model.nodes, _rows(model.kind.directions, _plain(results.states.displacements[column]))),
        )
        yield "reactions", _named([model.nodes[n] for n in supported], reactions)
        yield "members", _members(results, column)
    if one_way := results.one_way:
        yield "slack", one_way.slack(column)
        yield "lifted", one_way.lifted(column)
    if results.second_order:
        yield "iterations", results.second_order.iterations[column]
        yield "sway_ratios", results.sway_ratios(results.names[column])
    elif one_way:
        yield "iterations", one_way.trials[column]
    if condensed := results.condensed:
        yield "coordinates", dict(zip(condensed.names, _plain(condensed.values[:, column]), strict=True))
    if floors := results.floors:
        yield "floors", _named(model.floors, _rows(floors.directions, _plain(floors.displacements[:, :, column].T)))
        axes, storeys = "XY"[: len(floors.directions)], results.storeys
        drifts, shears = (_rows(axes, _plain(part[:2, :, column].T)) for part in (storeys.drifts, storeys.top))
        yield "storeys", _named(model.floors, _rows(("drift", "shear"), list(zip(drifts, shears, strict=True))))
        if len(floors.directions) > 1:
            centres = _rows("XY", _plain(floors.centres_of_rigidity[:, :, column].T))
            known = [{axis: value for axis, value in centre.items() if not isnan(value)} for centre in centres]
            yield "centre_of_rigidity", _named(model.floors, known)
    if building := results.building:
        states = _plain(np.stack([building.displacements[..., column], building.forces[..., column]], axis=-1))
        yield (
            "frames",
            _named(model.frames, [_named(model.floors, _rows(("displacement", "force"), s)) for s in states]),
        )
        yield "frame_members", ((name, _members(frame, column)) for name, frame in results.frames.items())


def _members(results: Results, column: int) -> Entries:
    keys = ("max", "max_at", "min", "min_at")
    for part in _batches(results):
        ends = [_plain(results.states.end_forces[column, part, end]) for end in range(2)]
        along = [
            np.column_stack([getattr(e, key)[column, part] for key in keys]) for e in results.states.extremes.values()
        ]
        yield from _member_table(results, part, ends, [_rows(keys, _plain(rows)) for rows in along])


def _batches(results: Results) -> Iterator[slice]:
    return (slice(start, start + _BATCH) for start in range(0, len(results.model.members), _BATCH))


def _member_table(results: Results, part: slice, ends: list[list], along: list[list]) -> Entries:
    starts, finishes = (_rows(results.model.kind.end_forces, rows) for rows in ends)
    extremes = _rows(results.states.quantities, list(zip(*along, strict=True)))
    rows = _rows(("start", "end", "extremes"), list(zip(starts, finishes, extremes, strict=True)))
    yield from _named(results.model.members[part], rows).items()


def _bounds(results: Results, found: Bounds, at: Any = ...) -> list:
    """Nested lists, shaped like the bounds at `at`, of their entries."""
    names = np.array(results.labels, dtype=object)
    parts = (found.max[at] + 0.0, names[found.max_case[at]], found.min[at] + 0.0, names[found.min_case[at]])
    entries = np.empty(parts[0].size, dtype=object)
    flat = list(zip(*(part.reshape(-1).tolist() for part in parts), strict=True))
    entries[:] = _rows(("max", "max_case", "min", "min_case"), flat)
    return entries.reshape(parts[0].shape).tolist()


def _envelope(results: Results, group: str) -> Entries:
    model = results.model
    if floors := results.floors:
        rows = _bounds(results, results.floor_envelopes[group].displacements)
        yield "floors", _named(model.floors, _rows(floors.directions, rows))
    if results.building:
        yield "frame_members", ((name, _member_bounds(f, f.envelopes[group])) for name, f in results.frames.items())
        return
    found, supported = results.envelopes[group], results.geometry.supported
    reactions = _rows(model.kind.forces, _bounds(results, found.reactions, supported))
    yield "displacements", _named(model.nodes, _rows(model.kind.directions, _bounds(results, found.displacements)))
    yield "reactions", _named([model.nodes[n] for n in supported], reactions)
    yield "members", _member_bounds(results, found)


def _member_bounds(results: Results, found: Range) -> Entries:
    for part in _batches(results):
        ends = [_bounds(results, found.end_forces, (part, end)) for end in range(2)]
        yield from _member_table(results, part, ends, [_bounds(results, b, part) for b in found.extremes.values()])


def _ranges(results: Results) -> Entries:
    """Like `cases`, with a pair of bounds for each number."""
    measures = {"floors.displacements": "displacements", "storeys.drifts": "displacements", "storeys.top": "forces"}
    measures |= {"building.displacements": "displacements", "building.forces": "forces"} if results.building else {}
    found = {key: results.ranged.bounds(attrgetter(key), use, -1) for key, use in measures.items() if results.floors}
    for name in results.ranges:
        column = results.place[name]
        yield name, _range(results, column, {key: np.array(pair)[..., column] for key, pair in found.items()})


def _pairs(high: Floats, low: Floats) -> list:
    """Nested lists, shaped like the bounds."""
    entries = np.empty(high.size, dtype=object)
    entries[:] = _rows(("max", "min"), _plain(np.column_stack([high.ravel(), low.ravel()])))
    return entries.reshape(high.shape).tolist()


def _range(results: Results, column: int, of_floors: dict[str, Floats]) -> Entries:
    model = results.model
    if floors := results.floors:
        moved, drifts, shears = (_pairs(*pair.swapaxes(1, 2)) for pair in list(of_floors.values())[:3])
        axes = "XY"[: len(floors.directions)]
        by_axis = (_rows(axes, [row[:2] for row in part]) for part in (drifts, shears))
        yield "floors", _named(model.floors, _rows(floors.directions, moved))
        yield "storeys", _named(model.floors, _rows(("drift", "shear"), list(zip(*by_axis, strict=True))))
    if results.building:
        frames = _pairs(*np.stack([of_floors["building.displacements"], of_floors["building.forces"]], axis=-1))
        yield (
            "frames",
            _named(model.frames, [_named(model.floors, _rows(("displacement", "force"), s)) for s in frames]),
        )
        yield "frame_members", ((name, _member_ranges(frame, column)) for name, frame in results.frames.items())
        return
    outcomes, supported = results.outcomes, results.geometry.supported
    moved, reactions = _pairs(*(b[column] for b in outcomes.displacements)), outcomes.reactions
    held = _rows(model.kind.forces, _pairs(*(bound[column, supported] for bound in reactions)))
    yield "displacements", _named(model.nodes, _rows(model.kind.directions, moved))
    yield "reactions", _named([model.nodes[n] for n in supported], held)
    yield "members", _member_ranges(results, column)


def _member_ranges(results: Results, column: int) -> Entries:
    outcomes = results.outcomes
    for part in _batches(results):
        ends = [_pairs(*(bound[column, part, end] for bound in outcomes.end_forces)) for end in range(2)]
        along = [_pairs(e.max[column, part], e.min[column, part]) for e in outcomes.extremes.values()]
        yield from _member_table(results, part, ends, along)
