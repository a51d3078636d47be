"""A model in the making."""

from collections.abc import Iterable
from itertools import accumulate
from typing import Any

from rigidez.forms.options import Options
from rigidez.model import Case, Floor, Material, Member, Model, Node, Project, Section, Support
from rigidez.text import catalogue
from rigidez.workbook.cells import address
from rigidez.workbook.limits import LIMITS


def clean(number: float) -> float:
    """Without the last bits that sums leave, as in 0.1 + 0.2."""
    return float(f"{number:.12g}") + 0.0


def stations(lengths: Iterable[float]) -> list[float]:
    return [clean(position) for position in accumulate(lengths, initial=0.0)]


def line(index: int) -> str:
    """The letter of a grid line: A to Z, then AA."""
    return address(1, index + 1).removesuffix("1")


class Draft:
    """Begun once the form has asked for all of its options."""

    def __init__(self, options: Options, material: Material) -> None:
        options.finish()
        self._options, self._material = options, material
        self._words = catalogue(options.language, "forms")
        self.nodes: list[Node] = []
        self.members: list[Member] = []
        self.supports: list[Support] = []
        self.floors: list[Floor] = []

    def letter(self, thing: str) -> str:
        return self._words[f"letter.{thing}"]

    def expect(self, nodes: int, members: int) -> None:
        """Refuse a form past the limits of a workbook, before it is built."""
        for what, count in (("nodes", nodes), ("members", members)):
            if count > LIMITS[what]:
                raise self._options.refusal(f"too_large.{what}", "bays", limit=f"{LIMITS[what]:,}".replace(",", " "))

    def node(self, name: str, *coordinates: float, support: str | None = None) -> str:
        self.nodes.append(Node(name, *map(clean, coordinates)))
        if support:
            self.supports.append(Support(name, support))
        return name

    def member(self, start: str, end: str, section: Section, *groups: str, name: str = "", **more: Any) -> None:
        """Named by its ends, unless it has a `name`. `groups` are keys of the catalogue."""
        named = tuple(self._words[f"group.{group}"] for group in groups)
        self.members.append(Member(name or f"{start}-{end}", start, end, self._material, section, groups=named, **more))

    def model(self, project: Project) -> Model:
        dead = Case("D", self_weight=1.0, description=self._words["dead"])
        return Model(project, self.nodes, self.members, self.supports, cases=[dead], floors=self.floors)
