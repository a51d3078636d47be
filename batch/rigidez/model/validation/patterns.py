"""Patterned cases, whose parts must superpose."""

from rigidez.model.records import Case, Member, MemberLoad, Project, Seismic
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown
from rigidez.model.validation.seismic import acts_one_way


def check_patterns(context: Context) -> None:
    tables, found = context.tables, context.found
    for case in (case for case in tables.sound(Case) if case.pattern):
        projects = tables.sound(Project)
        refused = {
            "building": context.is_building,
            "earthquake": any(row.name == case.name for row in tables.sound(Seismic)),
            "one_way": acts_one_way(context),
            "buckling": any(project.buckling_modes for project in projects),
        }
        if why := next((why for why, holds in refused.items() if holds), None):
            found.error(f"bad_pattern.{why}", case, "pattern")
            continue
        if any(project.analysis == "second order" for project in projects):
            found.warning("linear_pattern", case, "pattern")
        if case.pattern == "groups":
            _check_groups(context, case)


def _check_groups(context: Context, case: Case) -> None:
    """A group such as `beams` beside those of the spans would join them all, and leave nothing to pattern."""
    from rigidez.model.patterns import together

    loaded = {load.member for load in context.tables.sound(MemberLoad) if load.case == case.name}
    members = [member for member in context.tables.sound(Member) if case.self_weight or member.name in loaded]
    for own, names in together(dict(enumerate(member.groups for member in members))):
        if len({frozenset(members[m].groups) for m in own}) > 1:
            context.found.warning("joined_spans", case, "pattern", names=[shown(name) for name in names[:6]])
            return
