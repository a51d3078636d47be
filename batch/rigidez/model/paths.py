"""Paths of members end to end, and the quantities that have an influence line."""

from collections.abc import Sequence

from rigidez.model.records import Member
from rigidez.model.structures import INTERNAL_FORCES, StructureType


def senses(members: Sequence[Member]) -> list[bool]:
    """Whether the path runs from each member's start to its end. It stops short at one that doesn't continue it."""
    return max((_walk(members, node) for node in (members[0].start, members[0].end)), key=len)


def _walk(members: Sequence[Member], node: str) -> list[bool]:
    found = []
    for member in members:
        if node not in (member.start, member.end):
            break
        found.append(node == member.start)
        node = member.end if found[-1] else member.start
    return found


def quantities(kind: StructureType, of_node: bool) -> tuple[str, ...]:
    if of_node:
        return (*kind.forces, *kind.directions)
    return (*(INTERNAL_FORCES[c] for c in kind.components), *(f"d{'xyz'[c]}" for c in kind.components if c in (1, 2)))


def quantity_named(kind: StructureType, typed: str, of_node: bool) -> str | None:
    """In capitals or not: a node's MZ is its reaction, and a member's is its bending moment Mz."""
    return next((name for name in quantities(kind, of_node) if name.casefold() == typed.strip().casefold()), None)
