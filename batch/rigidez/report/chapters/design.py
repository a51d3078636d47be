"""The design values in the `results` chapter: of the members group by group, of the supports, and the weights."""

import numpy as np

from rigidez.arrays import Ints
from rigidez.model import Section
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.design_tables import beam_table, largest_table, sets_table, support_table, weight_table
from rigidez.report.chapters.names import covered, labels
from rigidez.report.chapters.result_rows import extreme_rows
from rigidez.report.typeset.document import Markup

_FEW = 4  # members: smaller groups share their tables


def write_design(report: Report, explain: bool = True) -> None:
    design, say = report.results.design, report.say
    if not report.results.loaded[design.for_forces].any():
        return
    groups = _groups(report)
    if explain:
        report.heading(say("design.title"))
        _explain(report)
    for name, members in groups.items():
        if len(groups) > 1 or not explain:
            report.heading(say("design.heading", name=name) if name else say("design.title"))
        _write_members(report, name, members if report.complete else _governing(report, members), len(members))
    report.heading(say("design.supports.title"))
    supported, reactions = report.results.geometry.supported, design.forces.reactions
    if not report.complete:
        supported = supported[extreme_rows(reactions.max[supported], reactions.min[supported])]
    if explain:
        report.lead_in(say("design.supports.method"))
    title = say("design.supports.table")
    report.show(
        support_table(report, supported, title if report.complete else say("results.governing_rows", caption=title))
    )
    if 0 < len(report.model.sections) <= report.caps.rows:
        report.heading(say("design.quantities"))
        report.show(weight_table(report, say("design.weights")))


def group_name(report: Report, key: str | Section | None, sections: dict[Section, str]) -> str:
    if isinstance(key, str):
        return key
    return sections.get(key, key.name) if key else report.say("design.no_section")


def _groups(report: Report) -> dict[str, Ints]:
    """By the name in their titles."""
    every, sections = report.results.design.groups, labels(report.model.sections)
    few = [key for key, members in every.items() if len(members) < _FEW]
    pooled = set(few) if len(few) > 1 or len(every) == 1 else set()
    groups: dict[str, Ints] = {}
    for key, members in every.items():
        name = group_name(report, key, sections) if key not in pooled else ""
        name = name or ("" if len(pooled) == len(every) else report.say("design.others"))
        groups[name] = np.union1d(groups.get(name, members), members)
    return groups


def _governing(report: Report, members: Ints) -> Ints:
    found = [bounds for name, bounds in report.results.design.forces.extremes.items() if name[0] != "d"]
    high, low = (np.column_stack([getattr(b, bound)[members] for b in found]) for bound in ("max", "min"))
    return members[extreme_rows(high, low)]


def _explain(report: Report) -> None:
    design, say = report.results.design, report.say
    forces, displacements = (covered(report, columns) for columns in (design.for_forces, design.for_displacements))
    differ = design.beams.any() and not np.array_equal(design.for_forces, design.for_displacements)
    parts = [say("design.method.uses" if differ else "design.method.one", forces=forces, displacements=displacements)]
    beams, stresses = design.beams.any(), np.isfinite(design.stresses.value)
    bent = any(own[0][0].startswith("bent") for own in design.member_sets.governs)
    paragraphs = (
        {
            "no_service": beams and not len(report.results.used_for("displacements")),
            "no_strength": not len(report.results.used_for("forces")),
            "no_gravity": beams
            and _weighs(report, design.for_forces)
            and not _weighs(report, design.for_displacements),
        },
        {"largest": True, "stress": stresses.any(), "no_stress": not stresses.all(), "deflection": beams},
        {"beams": beams},
        {"sets": len(design.member_sets.x), "bent": bent, "beam_columns": design.beam_columns.any()},
    )
    for due in paragraphs:
        if parts := [*parts, *(say(f"design.method.{entry}") for entry in due if due[entry])]:
            report.paragraph(Markup(" ").join(parts))
        parts = []
    if not report.complete:
        report.note("design.left_out", count=len(report.model.members))


def _weighs(report: Report, columns: Ints) -> bool:
    """Whether the supports carry a vertical load in any of these states."""
    kind = report.model.kind
    middle = np.mean([bound[columns] for bound in report.results.outcomes.reactions], axis=0)
    total = middle[:, :, kind.forces.index(f"F{kind.up}")].sum(axis=1)
    return bool(np.abs(total).max() > 1e-6 * report.scale("F", columns))


def _write_members(report: Report, name: str, members: Ints, count: int) -> None:
    def title(entry: str) -> str:
        text = report.say(f"design.table.{entry}")
        text = report.say("design.table.of", title=text, name=name) if name else text
        return text if len(members) == count else report.say("results.governing_rows", caption=text)

    own = {report.model.members[m].section for m in members.tolist()}
    sections = len(own) > 1 or not any(section and section.name == name for section in own)
    report.show(largest_table(report, members, title("largest"), sections))
    if report.results.design.beams[members].any():
        report.show(beam_table(report, members, title("beams")))
    report.show(sets_table(report, members, title("sets")))
