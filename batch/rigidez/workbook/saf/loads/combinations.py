"""StructuralLoadCombination. Only a plain sum is kept: a row that stands for several sums is left out."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from rigidez.model import Combination
from rigidez.workbook.saf.loads.cases import Cases
from rigidez.workbook.saf.names import Index
from rigidez.workbook.saf.settings import Settings
from rigidez.workbook.saf.table import Row, SafSheet, key_of, number_of

_CATEGORIES = ("ULS", "SLS", "ALS", "According national standard", "Not defined")
_TRIPLE = ("Load factor", "Multiplier", "Load case name")


class Term(NamedTuple):
    """The headers of a case's factor, multiplier and name."""

    factor: str
    multiplier: str
    case: str


class Combinations(Index[Combination]):
    def __init__(self, table: SafSheet, cases: Cases, settings: Settings, one_way: bool) -> None:
        """`one_way` says that some members or supports act so, in every combination."""
        super().__init__(table)
        self.cases, self._one_way = cases, one_way
        self._typed = table.has("Type") or settings.version >= (2, 1)
        self._misaligned = table.has("Load factor")
        terms = {name: list(self._terms(row)) for name, row in self.rows.items()}
        factors = {row.optional(term.factor) for name, row in self.rows.items() for term in terms[name]}
        self._has_real_factors = (settings.from_dlubal or self._misaligned) and not factors <= {1.0, None}
        sums = {name: found for name, row in self.rows.items() if (found := self._sum(row, terms[name])) is not None}
        for name, ours in cases.namer.keep((name, self.rows[name]) for name in sums).items():
            row = self.rows[name]
            group = row.key("Category").upper() if row.key("Category").upper() in _CATEGORIES else ""
            self.found[name] = Combination(
                ours, sums[name], description=row.text("Description"), group=group, origin=row.origin()
            )

    def _terms(self, row: Row) -> Iterator[Term]:
        if self._misaligned:
            yield from _by_position(row)
            return
        for k in sorted({k for header in _TRIPLE for k in self.table.numbered(header)}):
            term = Term(*(f"{header} {k}" for header in _TRIPLE))
            if row.has(term.case) or row.optional(term.factor):
                yield term

    def _sum(self, row: Row, terms: list[Term]) -> dict[str, float] | None:
        """The factor of each case; None if the row is left out."""
        coded = self._is_coded(row)
        kind = row.choice("Type", ("Linear", "Envelope", "Nonlinear"), "")
        carries = self._has_real_factors and all(row.has(t.factor) and not row.has(t.multiplier) for t in terms)
        if coded and not carries:
            row.warn("saf.combination_left_out.code", "Category")
            return None
        factors = self._factors(row, terms)
        groups = Counter(
            self.cases.exclusive[c] for c, factor in factors.items() if factor and c in self.cases.exclusive
        )
        clash = max(groups.values(), default=0) > 1
        if kind == "Envelope" and (clash or not factors.keys() <= self.cases.permanent):
            row.warn("saf.combination_left_out.envelope", "Type")
        elif clash and (coded or not kind):
            row.warn("saf.combination_left_out.exclusive")
        elif not row.failed:
            if self._one_way and kind == "Linear":
                row.warn("saf.one_way.linear", "Type")
            if coded or (not self._one_way and (kind == "Nonlinear" or (not kind and self._typed))):
                variant = "factors" if coded else "nonlinear" if kind else "blank"
                row.warn(f"saf.combination_summed.{variant}", "Category" if coded else "Type")
            return factors
        return None

    def _is_coded(self, row: Row) -> bool:
        if "nationalstandard" in row.key("Category") or not row.has("Category"):
            return row.has("Category") or row.has("National standard")
        if not row.key("Category").endswith("limitstate"):
            row.choice("Category", _CATEGORIES)
        return False

    def _factors(self, row: Row, terms: list[Term]) -> dict[str, float]:
        factors: dict[str, float] = {}
        for term in terms:
            factor, multiplier = row.optional(term.factor), row.optional(term.multiplier)
            if not row.has(term.factor):
                row.warn("saf.blank_assumed", term.factor, column="Load factor", assumed="1")
            if case := self.cases.get(row, term.case):
                product = (1.0 if factor is None else factor) * (1.0 if multiplier is None else multiplier)
                factors[case] = factors.get(case, 0.0) + product
        return factors


def _by_position(row: Row) -> Iterator[Term]:
    """Dlubal's headers slip after the first, unnumbered three. Its data go on in threes, and may end with an Id."""
    table, last = row.table, max(row.cells)
    column = table.columns[key_of("Load factor")]
    while column <= last:
        first = row.cells.get(column)
        is_id = column == last or key_of(table.headers.get(column, "")) == "id"
        if number_of(first) is None and is_id:
            column += 1
            continue
        if first is not None or column + 2 in row.cells:
            yield Term(*(table.alias(header, column + k) for k, header in enumerate(_TRIPLE)))
        column += 3
