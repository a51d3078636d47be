"""StructuralLoadCase, with what StructuralLoadGroup says of each case."""

import re

from rigidez.model import Case
from rigidez.workbook.saf.names import Index, Namer
from rigidez.workbook.saf.sheets import Sheets
from rigidez.workbook.saf.table import Row, key_of
from rigidez.workbook.words import shortened

_NOT_STATIC = ("dynamic", "seismic", "moving", "prestress")  # their program may work out loads that the file lacks


def _dlubal_twin(name: str) -> str:
    """Dlubal's programs may call one case both `LC2 Wind` and `Wind2`."""
    found = re.fullmatch(r"LC([0-9]+)(?: (.*))?", name)
    return f"{found[2] or ''}{found[1]}" if found else name


class Cases(Index[str]):
    """Resolves the file's names to ours. `namer` also names the combinations."""

    def __init__(self, sheets: Sheets) -> None:
        super().__init__(sheets.table("StructuralLoadCase", "cases"))
        self.namer = Namer()
        self.found = self.namer.keep(self.rows.items())
        self.records = {ours: _case(ours, self.rows[name]) for name, ours in self.found.items()}
        groups = {row.text("Name"): row for row in sheets.table("StructuralLoadGroup").rows}
        exclusive = {name for name, row in groups.items() if row.key("Relation") == "exclusive"}
        rows = {ours: self.rows[name] for name, ours in self.found.items()}
        self.exclusive = {ours: group for ours, row in rows.items() if (group := row.text("Load group")) in exclusive}
        self.permanent = {ours for ours, row in rows.items() if row.key("Action type") == "permanent"}
        self._twins: dict[str, list[str]] = {}
        for name in self.rows:
            self._twins.setdefault(_dlubal_twin(name), []).append(name)

    def get(self, row: Row, header: str, name: str | None = None) -> str | None:
        name = row.required(header) if name is None else name
        if name not in self.rows and len(twins := self._twins.get(_dlubal_twin(name), [])) == 1:
            row.warn("saf.case_assumed", header, text=shortened(name), case=shortened(twins[0]))
            name = twins[0]
        case = super().get(row, header, name)
        if case and self.records[case].self_weight and row.key("Type") == "selfweight":
            row.warn("saf.weight_twice", "Type")
        return case


def _case(name: str, row: Row) -> Case:
    if row.key("Load type") in _NOT_STATIC:
        row.warn("saf.static_only", "Load type")
    if not row.has("Load type") and row.key("Action type") in ("permanent", ""):
        row.warn("saf.blank_assumed", "Load type", column="Load type", assumed="Others")
    weight = float(key_of(row.text("Load type")) == "selfweight")
    return Case(
        name, self_weight=weight, description=row.text("Description"), origin=row.origin(self_weight="Load type")
    )
