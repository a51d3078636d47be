"""The end of the `results` chapter: the largest and smallest results, with the combination that gives each."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.results.ranges import Bounds, Range
from rigidez.arrays import Ints
from rigidez.model.structures import END_FORCES
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import end_keys, member_key, spread
from rigidez.report.chapters.names import listing
from rigidez.report.chapters.result_rows import (
    Pair,
    bound_key,
    caption,
    chosen,
    envelope_groups,
    moving_nodes,
    node_key,
    paired_tables,
    quantities,
    result_column,
)
from rigidez.report.typeset.document import Table, Text

_MOST_GROUPS = 8


def write_envelopes(report: Report) -> None:
    """The whole envelope, then each group's."""
    results, say = report.results, report.say
    groups = envelope_groups(report)
    if not groups and len(results.enveloped[""]) > 1:
        report.section(say("results.envelope.title"))
        report.text("results.envelope.single")
    for group in groups[:_MOST_GROUPS]:
        report.section(say("results.envelope.group", name=group) if group else say("results.envelope.title"))
        names = listing(report, [results.names[column] for column in results.enveloped[group]])
        if group and _gives_the_whole(report, results.envelopes[group]):
            report.text("results.envelope.same", names=names)
            continue
        over = "results.envelope.combinations" if report.model.combinations else "results.envelope.cases"
        report.lead_in(say(over, names=names))
        write_envelope(report, group)
    if groups[_MOST_GROUPS:]:
        report.note("results.envelope.left_out", names=listing(report, groups[_MOST_GROUPS:]))


def _gives_the_whole(report: Report, part: Range) -> bool:
    """Whether the other combinations govern nowhere."""
    whole, kind = report.results.envelopes[""], report.model.kind
    pairs = [
        (part.displacements, whole.displacements, kind.directions),
        (part.reactions, whole.reactions, kind.forces),
        (part.end_forces, whole.end_forces, [END_FORCES[c] for c in kind.components]),
        *((part.extremes[name], whole.extremes[name], [name]) for name in quantities(report, whole.columns)),
    ]
    for own, every, names in pairs:
        noise = 1e-10 * np.array([report.scale(name, whole.columns) for name in names])
        if (every.max - own.max > noise).any() or (own.min - every.min > noise).any():
            return False
    return True


def write_envelope(report: Report, group: str = "") -> None:
    envelope, kind = report.results.envelopes[group], report.model.kind
    found = quantities(report, envelope.columns)
    drawings.envelope(report, envelope, found, group)
    moving = moving_nodes(report, np.hstack([envelope.displacements.max, envelope.displacements.min]))
    supported = report.results.geometry.supported
    report.show(
        *_of_nodes(report, envelope, envelope.displacements, moving, kind.directions, "results.envelope.displacements"),
        *_of_nodes(report, envelope, envelope.reactions, supported, kind.forces, "results.envelope.reactions"),
        *([] if report.bars else _end_forces(report, envelope)),
        *_extremes(report, envelope, found),
    )


def _pair(report: Report, envelope: Range, name: str, bounds: Bounds, at: tuple) -> Pair:
    """The largest above the smallest, for the entries `at`. A zero that is only round-off has no governing case."""
    values = np.stack([bounds.max[at], bounds.min[at]], axis=-1)
    cases = np.stack([bounds.max_case[at], bounds.min_case[at]], axis=-1).ravel().tolist()
    real = np.abs(values).max(axis=-1).repeat(2) > 1e-10 * report.scale(name, envelope.columns)
    names = [report.results.names[case] if shown else "" for case, shown in zip(cases, real.tolist(), strict=True)]
    return result_column(report, name, values, envelope.columns), Text(report.say("report.case_header"), names)


def _of_nodes(
    report: Report, envelope: Range, bounds: Bounds, among: Ints, names: Sequence[str], key: str
) -> list[Table]:
    nodes = among[chosen(report, bounds.max[among], bounds.min[among])]
    pairs = [_pair(report, envelope, name, bounds, (nodes, k)) for k, name in enumerate(names)]
    return paired_tables(
        [node_key(report, nodes, 2), bound_key(report, len(nodes))], pairs, caption(report, key, nodes, len(among)), 2
    )


def _end_forces(report: Report, envelope: Range) -> list[Table]:
    bounds = envelope.end_forces
    members = chosen(report, bounds.max, bounds.min)
    pairs = [
        _pair(report, envelope, END_FORCES[c], bounds, np.s_[members, :, k]) for k, c in enumerate(report.components)
    ]
    keys = [Text(key.header, spread(key.values, 2)) for key in end_keys(report, members)]
    return paired_tables(
        [*keys, bound_key(report, 2 * len(members))],
        pairs,
        caption(report, "results.envelope.end_forces", members, len(bounds.max)),
        4,
    )


def _extremes(report: Report, envelope: Range, found: list[str]) -> list[Table]:
    if not found:
        return []
    bounds = [envelope.extremes[name] for name in found]
    members = chosen(report, np.column_stack([b.max for b in bounds]), np.column_stack([b.min for b in bounds]))
    pairs = [_pair(report, envelope, name, b, (members,)) for name, b in zip(found, bounds, strict=True)]
    keys = [member_key(report, members, 2), bound_key(report, len(members))]
    return paired_tables(keys, pairs, caption(report, "results.envelope.extremes", members, len(bounds[0].max)), 2)
