"""The groups of members: a cell that names one must mean nothing else."""

import re
from collections.abc import Sequence

from rigidez.model.records import Member, Section
from rigidez.model.validation.findings import Findings, shown
from rigidez.model.validation.names import SELECTION, Entry, check_unique, first_uses
from rigidez.model.validation.tables import Tables


def check_groups(tables: Tables, found: Findings) -> None:
    groups = _first_uses(tables.sound(Member))
    check_unique(groups.values(), found)
    sections = {name.casefold(): name for name in first_uses(tables.every(Section), "name")}
    for member, field, name in groups.values():
        words = re.split(r"[\s,]+", name)
        if SELECTION.fullmatch(name.strip()):
            found.error("reserved_group", member, field, name=shown(name))
        elif other := sections.get(name.casefold()):
            found.error("duplicate_name.group", member, field, name=shown(name), other=shown(other))
        elif len(words) > 1 and all(word in groups for word in words):
            found.warning("joined_groups", member, field, name=shown(name))


def _first_uses(members: Sequence[Member]) -> dict[str, Entry]:
    groups: dict[str, Entry] = {}
    for member in members:
        for name in member.groups:
            groups.setdefault(name, (member, "groups", name))
    return groups
