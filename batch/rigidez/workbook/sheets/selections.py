"""Cells that name several things: their problems go to the log, and what they take counts toward the limits."""

from collections.abc import Iterable, Sequence
from typing import Any

from rigidez.model import Member, Node, Origin
from rigidez.model.structures import STRUCTURES
from rigidez.workbook.limits import check_limit
from rigidez.workbook.log import Refused, of
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.selecting.picker import Picker
from rigidez.workbook.selecting.planes import Planes
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD


class Selector(Picker):
    """Picks among the names of one table. A name that isn't there is passed on, for validation to refuse."""

    def __init__(self, book: Workbook, table: SheetSchema, names: Iterable[str]) -> None:
        super().__init__((name for name in names if name is not BAD), table.title, earlier=book.context.format < 2)
        self.book, self.table = book, table
        self._cell = Origin("", 0, {}), ""
        self._lacks_points = False

    def know_structure(self, nodes: Sequence[Node], members: Sequence[Member]) -> None:
        """For a selector of nodes or of members."""
        context, of_members = self.book.context, self.table is schema.MEMBERS
        self.planes = Planes(nodes, members, of_members, STRUCTURES.get(context.structure or ""), context.units)
        self._lacks_points = context.log.failed and (
            schema.NODES in self.book.contents.doubtful or any(BAD in (node.x, node.y, node.z) for node in nodes)
        )
        if of_members:
            self.know_members(members, self.book.typed_sections, self.book.section_spellings)

    def select(self, origin: Origin, field: str, text: str) -> Sequence[str]:
        try:
            return self._counted(origin, field, text)
        except Refused as refused:
            follows = self._lacks_points and refused.key.startswith("empty_selection") and "=" in text
            if self.table not in self.book.contents.doubtful and not follows:
                refused.tell(self.book.log, of(origin, field))
            return (BAD,)

    def attempt(self, origin: Origin, field: str, text: str) -> Sequence[str]:
        """As `select`, but no names where it or validation would refuse the cell."""
        try:
            names = self._counted(origin, field, text)
        except Refused:
            return ()
        return names if all(name in self.names for name in names) else ()

    def warn(self, key: str, /, **values: Any) -> None:
        self.book.log.warning(key, of(*self._cell), **values)

    def spend(self, names: int) -> None:
        self.book.searched += names
        check_limit("searched", self.book.searched, *self._cell)

    def _counted(self, origin: Origin, field: str, text: str) -> Sequence[str]:
        self._cell = origin, field
        names = (text,) if text is BAD or (text in self.names and text not in self.groups) else self.pick(text)
        self.book.expanded += len(names)
        check_limit("loads", self.book.expanded, origin, field)
        return names
