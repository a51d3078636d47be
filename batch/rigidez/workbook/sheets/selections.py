"""Cells that name several nodes or members: `all`, lists such as `1; 4; 7`, and runs such as `3 to 9`."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from rigidez.model import Origin
from rigidez.text import input_pattern
from rigidez.workbook.limits import check_limit
from rigidez.workbook.log import Refused, of
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD
from rigidez.workbook.words import fold, folded, shortened

WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,14}")
_ALL = folded("all")
_RUN = re.compile(rf"([0-9]{{1,15}})\s+{input_pattern('to')}\s+([0-9]{{1,15}})", re.IGNORECASE)
_COMMA_OR_AND = rf"\s*,\s*|\s+{input_pattern('and')}\s+"


class Selector:
    """Picks among the names of one table. A name that isn't there is passed on, for validation to refuse."""

    def __init__(self, book: Workbook, table: SheetSchema, names: Iterable[str]) -> None:
        self.book, self.table = book, table
        self.names = dict.fromkeys(name for name in names if name is not BAD)

    def select(self, origin: Origin, field: str, text: str) -> Sequence[str]:
        if text is BAD or text in self.names:
            return self._counted((text,), origin, field)
        try:
            return self._several(text, origin, field)
        except Refused as refused:
            if self.table not in self.book.contents.doubtful:
                refused.tell(self.book.log, of(origin, field))
            return (BAD,)

    def attempt(self, origin: Origin, field: str, text: str) -> Sequence[str]:
        """As `select`, but no names where it or validation would refuse the cell."""
        try:
            names = [text] if text in self.names else self._several(text, origin, field)
        except Refused:
            return ()
        return names if all(name in self.names for name in names) else ()

    def _counted(self, names: Sequence[str], origin: Origin, field: str) -> Sequence[str]:
        self.book.expanded += len(names)
        check_limit("loads", self.book.expanded, origin, field)
        return names

    def _several(self, text: str, origin: Origin, field: str) -> list[str]:
        chosen = [name for item in self._items(text) for name in self._counted(self._expand(item), origin, field)]
        if not chosen:
            raise Refused("empty_selection", text=shortened(text), sheet=self.table.title)
        if len(set(chosen)) < len(chosen):
            raise Refused("repeated_in_list", name=shortened(Counter(chosen).most_common(1)[0][0]))
        return chosen

    def _items(self, text: str) -> list[str]:
        """Commas and spaces part a list only where every piece is a name, and the whole is no decimal name."""
        items = [item.strip() for item in text.split(";") if item.strip()]
        if len(items) == 1 and not _RUN.fullmatch(text) and text.replace(",", ".") not in self.names:
            for separator in (r"\s*[,\n]\s*", r"[\s,]+", _COMMA_OR_AND):
                pieces = [piece for piece in re.split(separator, items[0]) if piece]
                if all(piece in self.names or _RUN.fullmatch(piece) for piece in pieces):
                    return pieces
        return items

    def _expand(self, item: str) -> Sequence[str]:
        if item in self.names:
            return (item,)
        if fold(item) in _ALL:
            return list(self.names)
        if not (run := _RUN.fullmatch(item)):
            return (item,)
        low, high = sorted(map(int, run.groups()))
        numbers = self._numbers[bisect_left(self._numbers, low) : bisect_right(self._numbers, high)]
        if not numbers:
            raise Refused("empty_selection", text=item, sheet=self.table.title)
        return [str(number) for number in (numbers if int(run[1]) == low else numbers[::-1])]

    @cached_property
    def _numbers(self) -> list[int]:
        return sorted(int(name) for name in self.names if WHOLE_NUMBER.fullmatch(name))
