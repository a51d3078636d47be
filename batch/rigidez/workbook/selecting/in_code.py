"""The same texts for a model in code."""

import warnings
from collections.abc import Sequence
from typing import Any, Literal

from rigidez.model import Member, Model, ModelError, Node, Phrase, error, warning
from rigidez.model.units import UnitSystem
from rigidez.workbook.log import Refused
from rigidez.workbook.selecting.picker import Picker
from rigidez.workbook.selecting.planes import Planes
from rigidez.workbook.words import shortened


def select(model: Model, table: Literal["nodes", "members"], text: str) -> list[str]:
    """The names that a workbook's cell would take, each once. Raises ModelError where an item takes nothing.

    Args:
        model: Only its project, nodes and members are used, so it may still lack supports and loads.
        table: "nodes" or "members".
        text: Items parted by semicolons: names, "all", runs ("3 to 9"), patterns ("C?-1"), planes ("X = 6 and Z = 3")
            and, among members, groups and sections.
    """
    if table not in ("nodes", "members"):
        raise ValueError(f'table is "nodes" or "members", not {table!r}')
    things: Sequence[Node | Member] = model.members if table == "members" else model.nodes
    picker = _InCode((thing.name for thing in things), Phrase(f"schema.sheet.{table}"))
    units = UnitSystem(model.project.force_unit, model.project.length_unit)
    picker.planes = Planes(model.nodes, model.members, table == "members", model.kind, units)
    if table == "members":
        picker.know_members(model.members, dict(model.source.overridden), {})
    try:
        return picker.pick(text.strip())
    except Refused as refused:
        raise ModelError([error(f"workbook.{refused.key}", **refused.values)], model.project.language) from None


class _InCode(Picker):
    def warn(self, key: str, /, **values: Any) -> None:
        warnings.warn(str(warning(f"workbook.{key}", **values)), stacklevel=2)

    def unknown(self, item: str) -> Sequence[str]:
        super().unknown(item)
        raise Refused("unknown_name.far", name=shortened(item), sheet=self.sheet)
