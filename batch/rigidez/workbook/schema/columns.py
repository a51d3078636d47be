"""What the schema says of a column and of a sheet. Its words are in the catalogues, under its key."""

from collections.abc import Collection
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache, cached_property
from typing import Literal

from rigidez.model.structures import STRUCTURES
from rigidez.text import LANGUAGES, Phrase, input_words
from rigidez.workbook.schema.keywords import Keywords
from rigidez.workbook.words import folded, spelt

EVERY = frozenset(STRUCTURES)

# A `selection` names one thing or several. An `amount` is a number whose quantity depends on its row.
Kind = Literal["name", "selection", "text", "number", "amount", "flag", "keyword", "keywords", "unit"]


@dataclass(frozen=True, eq=False)
class Column:
    """`field` is the record's. `key` finds the name, the synonyms and the help; a `symbol` is a name in every language.

    `structures` are those that the column applies to. A `required` column must be there, and filled in every row.
    `offers` is the key of the sheet whose names its drop-down list shows. `since` is the first Format in which it acts.
    One that changes no result may act in `any_format`: in an earlier one it is read apart, and refuses nothing.
    """

    field: str
    key: str
    kind: Kind
    _: KW_ONLY
    symbol: str = ""
    quantity: str = "number"
    keywords: Keywords | None = None
    structures: Collection[str] = EVERY
    required: bool = False
    offers: str = ""
    has_synonyms: bool = True
    several: bool = False  # of a number: the cell may list some, parted by semicolons
    since: int = 1
    any_format: bool = False

    @property
    def title(self) -> Phrase:
        if self.kind == "number" and self.key == "joint_spring":
            end, component = self.symbol.split()
            return Phrase(f"schema.column.spring_{end}_in", {"component": component})
        return Phrase("schema.symbol", {"symbol": self.symbol}) if self.symbol else Phrase(f"schema.column.{self.key}")

    @property
    def help(self) -> Phrase:
        return Phrase(f"guide.column.{self.key}", {"axis": self.symbol[-1:].upper(), "symbol": self.symbol[-2:]})

    @cached_property
    def spellings(self) -> frozenset[str]:
        synonyms = input_words(f"column.{self.key}", self.symbol[-1:]) if self.has_synonyms else ()
        return spelt(*synonyms, *map(self.title.text, LANGUAGES))

    @cached_property
    def lookalikes(self) -> frozenset[str]:
        """Folded headers that may mean this column, or something else."""
        return folded(f"column_lookalike.{self.key}")


@dataclass(frozen=True, eq=False)
class SheetSchema:
    """A sheet. Its `key` finds its words, and is the name of the model's table, where it has one.

    `labels` are the fields that only say which row this is: the first of them is the row's own.
    `forms` are for a table whose rows are of several kinds, and may lack the label: the fields that tell each kind.
    `adds_up` says that its rows add up, so that nothing else would show one to be missing.
    `defines` says that the first label gives the row its name, so that `Name` or `ID` may head it.
    `matrix` is the field under which further columns are headed by the user's own names.
    `borrowed` are the columns of other sheets that may stand here too.
    `since` is the first Format in which it acts.
    """

    key: str
    own: tuple[Column, ...]
    _: KW_ONLY
    labels: tuple[str, ...] = ("name",)
    forms: tuple[tuple[str, ...], ...] = ()
    borrowed: tuple[Column, ...] = ()
    structures: Collection[str] = EVERY
    defines: bool = False
    adds_up: bool = False
    matrix: Column | None = None
    limit: str = "table"
    since: int = 1

    @property
    def title(self) -> Phrase:
        return Phrase(f"schema.sheet.{self.key}")

    @property
    def help(self) -> Phrase:
        return Phrase(f"guide.sheet.{self.key}")

    def has_a_form(self, fields: Collection[str]) -> bool:
        return not self.forms or any(all(field in fields for field in form) for form in self.forms)

    @cached_property
    def columns(self) -> dict[str, Column]:
        return {column.field: column for column in (*self.own, *self.borrowed)}

    @cached_property
    def lookup(self) -> dict[str, Column]:
        """From every folded header."""
        return {spelling: column for column in reversed(self.columns.values()) for spelling in column.spellings}

    @cached_property
    def spellings(self) -> frozenset[str]:
        return spelt(*input_words(f"sheet.{self.key}"), *map(self.title.text, LANGUAGES))

    @cached_property
    def lookalikes(self) -> frozenset[str]:
        """Folded names that a scratch sheet may have too."""
        return folded(f"sheet_lookalike.{self.key}")


@cache
def in_format(table: SheetSchema, number: int) -> SheetSchema:
    """A sheet as a Format knows it: without the later columns, which so can neither take a header nor be near one."""
    own, borrowed = (tuple(c for c in columns if c.since <= number) for columns in (table.own, table.borrowed))
    return table if (own, borrowed) == (table.own, table.borrowed) else replace(table, own=own, borrowed=borrowed)
