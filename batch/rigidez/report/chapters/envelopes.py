"""The envelopes of the `results` chapter: diagrams over the combinations for forces, and tables by group."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.results.ranges import Bounds, Range, envelope
from rigidez.arrays import Ints
from rigidez.model.structures import END_FORCES
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.envelope_table import Column, bound_columns, envelope_table
from rigidez.report.chapters.member_tables import end_keys, member_key
from rigidez.report.chapters.names import covered, listing
from rigidez.report.chapters.result_rows import caption, extreme_rows, moving_nodes, node_key, quantities
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Table, Text

_MOST_GROUPS = 8


def write_envelope_diagrams(report: Report) -> None:
    """Where one state alone has loads, its own diagrams stand for the envelope's."""
    forces, extent = report.results.design.forces, report.extent
    loaded = forces.columns[report.results.loaded[forces.columns]]
    if len(loaded) > 1 or (len(loaded) and not extent.at_length):
        report.heading(report.say("results.envelope.diagrams"))
        report.lead_in(report.say("results.envelope.of_forces", over=covered(report, forces.columns)))
        drawings.envelope(report, forces, quantities(report, forces.columns))


def write_envelope_tables(report: Report) -> None:
    """Of a small model, each group's; otherwise the extreme displacements, as the design tables have the forces."""
    results, say = report.results, report.say
    if not report.extent.at_length:
        found = envelope(results.outcomes, results.design.for_displacements)
        report.heading(say("results.envelope.largest_displacements"))
        report.lead_in(say("results.envelope.over", over=covered(report, found.columns)))
        report.show(_displacements(report, found, "", every=False))
        return
    groups = envelope_groups(report)
    shown = groups if report.detail == "full" else groups[:_MOST_GROUPS]
    for group in shown:
        found, kind = results.envelopes[group], report.model.kind
        report.heading(say("results.envelope.group", name=group) if group else say("results.envelope.title"))
        report.lead_in(say("results.envelope.over", over=covered(report, found.columns)))
        if report.detail == "full" and not np.array_equal(found.columns, results.design.for_forces):
            drawings.envelope(report, found, quantities(report, found.columns), group)
        supported, title = results.geometry.supported, _title(report, "reactions", group)
        report.show(
            _displacements(report, found, group, every=True),
            _table(report, [node_key(report, supported)], found, found.reactions, supported, kind.forces, title),
            *(_members(report, found, group) if report.detail == "full" else ()),
        )
    if len(shown) < len(groups):
        report.note("results.envelope.left_out", names=listing(report, groups[len(shown) :]))


def write_range(report: Report, column: int) -> None:
    """The diagrams and tables of a ranged case or combination, by its place in `results.labels`."""
    results, at_length = report.results, report.extent.at_length
    found, supported = envelope(results.outcomes, np.array([column])), results.geometry.supported
    drawings.case(report, column, quantities(report, column), brief=not at_length)
    keys, title = [node_key(report, supported)], _title(report, "reactions", None)
    report.show(
        *[_displacements(report, found, None, every=at_length)] * (at_length or report.detail != "summary"),
        _table(report, keys, found, found.reactions, supported, report.model.kind.forces, title),
        *(_members(report, found, None) if at_length else ()),
    )


def envelope_groups(report: Report) -> list[str]:
    """The groups in which more than one state has loads."""
    results = report.results
    return [group for group in results.groups if results.loaded[results.enveloped[group]].sum() > 1]


def _title(report: Report, entry: str, group: str | None) -> str:
    """A `group` of None is one range alone."""
    if group is None:
        return report.say(f"earthquakes.bounds.{entry}")
    title = report.say(f"results.envelope.{entry}")
    return report.say("results.envelope.of_group", title=title, name=group) if group else title


def _table(
    report: Report, keys: list[Text], found: Range, bounds: Bounds, rows: Ints, names: Sequence[str], title: str
) -> Table:
    columns = [
        bound_columns(
            report, symbol(name), bounds, (rows, ..., k), report.units.of(name), report.scale(name, found.columns)
        )
        for k, name in enumerate(names)
    ]
    return envelope_table(report, keys, _joined(found, columns), title)


def _joined(found: Range, pairs: Sequence[list[Column]]) -> list[Column]:
    """One range alone has no case to name."""
    return [column for pair in pairs for column in pair[: len(found.columns)]]


def _displacements(report: Report, found: Range, group: str | None, every: bool) -> Table:
    bounds = found.displacements
    among = moving_nodes(report, np.hstack([bounds.max, bounds.min]))
    few = len(among) <= (report.caps.rows if every else 12)
    nodes = among if few else among[extreme_rows(bounds.max[among], bounds.min[among])]
    title = caption(report, _title(report, "displacements", group), nodes, len(among))
    return _table(report, [node_key(report, nodes)], found, bounds, nodes, report.model.kind.directions, title)


def _members(report: Report, found: Range, group: str | None) -> list[Table]:
    members, names = np.arange(len(report.model.members)), [END_FORCES[c] for c in report.components]
    keys = [member_key(report, members.repeat(2)), end_keys(report, members)[1]]
    at_ends = _table(report, keys, found, found.end_forces, members, names, _title(report, "end_forces", group))
    along = [
        bound_columns(report, symbol(q), found.extremes[q], members, report.units.of(q), report.scale(q, found.columns))
        for q in quantities(report, found.columns)
    ]
    columns, title = _joined(found, along), _title(report, "extremes", group)
    return [at_ends] * (not report.bars) + [envelope_table(report, [member_key(report, members)], columns, title)]
