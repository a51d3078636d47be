"""The names on a drawing that stands for several equal views."""

from collections.abc import Sequence

from rigidez.report.figures.stage import name_text
from rigidez.report.figures.views import View

MARK, BETWEEN = "#", " | "
_LONGEST, _FEW = 16, 16  # characters of names that share a label, and members of a view that has room for them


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
        if len(views) > 1 and not any(MARK in name for names in nodes + members for name in names):
            options = [[view.name for view in views], _changing(nodes[0]), _changing(members[0])]
            self.parts = max(options, key=lambda parts: sum(bool(_pattern(own, parts)) for own in nodes + members))
        self.nodes, self.members = self._labels(nodes, self.listed_nodes), self._labels(members, self.listed_members)

    def _labels(self, every: Sequence[Sequence[str]], listed: list[Sequence[str]]) -> list[str]:
        """Among names that are just counted off, a pattern here and there is chance."""
        patterns = [name_text(_pattern(names, self.parts)) for names in every]
        usual = sum(MARK in pattern for pattern in patterns) >= 0.75 * len(every)
        labels = [self._label(names, pattern * usual, listed) for names, pattern in zip(every, patterns, strict=True)]
        listed.sort(key=lambda names: (len(names[0]), names[0]))
        return labels

    def _label(self, names: Sequence[str], pattern: str, listed: list[Sequence[str]]) -> str:
        if len(set(names)) == 1:
            return name_text(names[0])
        if MARK in pattern:
            self.patterned = True
            return pattern
        if len(joined := BETWEEN.join(names)) <= _LONGEST and len(names) <= 3 and len(self.views[0].ends) <= _FEW:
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
    if not (parts and all(parts)):
        return ""
    first, own = names[0], parts[0]
    options = [first[:k] + MARK + first[k + len(own) :] for k in range(len(first)) if first.startswith(own, k)]
    for pattern in (*options, first.replace(own, MARK)):
        if all(name == pattern.replace(MARK, part) for name, part in zip(names, parts, strict=True)):
            return pattern
    return ""
