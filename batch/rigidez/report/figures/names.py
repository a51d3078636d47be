"""The names on a drawing that stands for several equal views."""

from collections.abc import Sequence

from rigidez.report.figures.stage import name_text
from rigidez.report.figures.views import View

MARK, BETWEEN = "#", " | "
_LONGEST = 16  # characters, of names that share a label


class Names:
    """A label for each node and member, in the first of three forms that serves:

    - one name with `MARK` for the part that changes, which is each view's entry of `parts` (`patterned`);
    - the views' names in turn, if they are short (`joined`);
    - the first view's name, with the rest in a row of `listed_nodes` or `listed_members`.
    """

    def __init__(self, views: Sequence[View]) -> None:
        self.views, self.patterned, self.joined = views, False, False
        self.parts: list[str] = []
        self.listed_nodes: list[Sequence[str]] = []
        self.listed_members: list[Sequence[str]] = []
        nodes = list(zip(*([node.name for node in view.nodes] for view in views), strict=True))
        members = list(zip(*([member.name for member in view.members] for view in views), strict=True))
        every = nodes + members
        if len(views) > 1 and not any(MARK in name for names in every for name in names):
            options = [[view.name for view in views], _changing(nodes[0]), _changing(members[0])]
            counts = [sum(bool(_pattern(names, parts)) for names in every) for parts in options]
            self.parts = options[counts.index(max(counts))] if 3 * max(counts) >= len(every) else []
        self.nodes = [self._label(names, self.listed_nodes) for names in nodes]
        self.members = [self._label(names, self.listed_members) for names in members]

    def _label(self, names: Sequence[str], listed: list[Sequence[str]]) -> str:
        if len(set(names)) == 1:
            return name_text(names[0])
        joined, pattern = BETWEEN.join(names), name_text(_pattern(names, self.parts)) if self.parts else ""
        short = len(joined) <= _LONGEST and len(names) <= 3
        if MARK in pattern and not (short and names[0].isdigit()):
            self.patterned = True
            return pattern
        if short:
            self.joined = True
            return name_text(joined, 80.0)
        listed.append(names)
        return name_text(names[0])


def _changing(names: Sequence[str]) -> list[str]:
    """Each name without the beginning and the end that they all have."""
    rest = [name[_shared(names) :] for name in names]
    tail = _shared([name[::-1] for name in rest])
    return [name[: len(name) - tail] for name in rest]


def _shared(names: Sequence[str]) -> int:
    """How many characters they all begin with."""
    return next((k for k, own in enumerate(zip(*names, strict=False)) if len(set(own)) > 1), min(map(len, names)))


def _pattern(names: Sequence[str], parts: Sequence[str]) -> str:
    """The one text that gives each name when its part is put for `MARK`; or "" if there is none."""
    first = names[0]
    for k in range(len(first) if all(parts) else 0):
        before, after = first[:k], first[k + len(parts[0]) :]
        if all(name == before + part + after for name, part in zip(names, parts, strict=True)):
            return before + MARK + after
    return ""
