"""From a SAF file to a model: first every row is read and checked, then the bars become members."""

from dataclasses import replace

from rigidez.model import Model, ModelError, Phrase, Source
from rigidez.model.problems import listed
from rigidez.workbook.cells import Book
from rigidez.workbook.limits import check_limit
from rigidez.workbook.log import at
from rigidez.workbook.saf.frame.arms import Arms
from rigidez.workbook.saf.frame.bar import Bar
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.frame.joints import read_hinges
from rigidez.workbook.saf.frame.links import read_links
from rigidez.workbook.saf.frame.members import members_of
from rigidez.workbook.saf.frame.nodes import Nodes
from rigidez.workbook.saf.frame.parts import Part, split
from rigidez.workbook.saf.frame.pivots import place_pivots
from rigidez.workbook.saf.frame.supports import Supports
from rigidez.workbook.saf.header_units import warn_of_header_units
from rigidez.workbook.saf.loads.cases import Cases
from rigidez.workbook.saf.loads.combinations import Combinations
from rigidez.workbook.saf.loads.forces import Forces
from rigidez.workbook.saf.loads.reference import read_reference
from rigidez.workbook.saf.loads.thermal import read_heat
from rigidez.workbook.saf.log import LISTED, Log
from rigidez.workbook.saf.sections.profiles import Profiles
from rigidez.workbook.saf.settings import Settings
from rigidez.workbook.saf.sheets import Sheets


def read_model(book: Book, source: Source) -> Model:
    log = Log()
    for sheet in book.sheets:
        for row, column in sheet.stale[:1]:
            log.warn("workbook.stale_formulas", at(sheet.name, row, column), sheet.name)
    try:
        file = _File(Sheets(book, log))
        model = None if log.failed else file.model(source)
    except ModelError as limit:
        raise ModelError([*limit.problems, *log.problems()]) from None
    problems = model.problems if model else (*log.problems(), *log.warnings())
    if model is None or any(problem.severity == "error" for problem in problems):
        raise ModelError(sorted(problems, key=lambda problem: problem.severity))
    return model


class _File:
    def __init__(self, sheets: Sheets) -> None:
        self.sheets, self.log, self.settings = sheets, sheets.log, Settings(sheets)
        self.nodes = Nodes(sheets.table("StructuralPointConnection", "nodes"), self.settings)
        self.profiles = Profiles(sheets, self.settings)
        self.bars = bars = Bars(sheets, self.nodes, self.profiles)
        read_hinges(sheets.table("RelConnectsStructuralMember"), bars)
        self.supports = Supports(sheets.table("StructuralPointSupport"), bars)
        self.links = read_links(sheets.table("RelConnectsRigidLink"), bars)
        self.cases = cases = Cases(sheets)
        one_way = any(b.acts for b in bars.found.values()) or any(r.pushes for r in self.supports.restraints.values())
        self.combinations = Combinations(
            sheets.table("StructuralLoadCombination", "combinations"), cases, self.settings, one_way
        )
        self.forces = Forces(sheets, bars, cases)
        self.heat = read_heat(sheets.table("StructuralCurveActionThermal"), bars, cases)
        self.settlements = self.supports.settlements(sheets.table("StructuralPointSupportDef"), cases)
        bars.check_needs()
        warn_of_header_units(sheets.tables, self.settings.system)
        self.weighed = any(case.self_weight for case in cases.records.values())
        for bar in bars.found.values() if self.weighed else ():
            for profile in bar.profiles():
                self.profiles.materials.need(profile.material, "weight")

    def model(self, source: Source) -> Model:
        loaded = {load.node for load in self.forces.at_nodes} | {moved.node for moved in self.settlements}
        parts = split(self.bars.found.values(), self.supports.restraints, self.links, loaded)
        place_pivots(parts, self.supports.restraints, self.links)
        arms = Arms(self.nodes, self.bars.namer, self.profiles.materials.namer.new("weightless"))
        members = [member for bar, own in parts.items() for member in members_of(bar, own, arms)]
        if any(bar.row.failed for bar in parts):
            raise ModelError([])  # the log has them
        for link in self.links:
            arms.link(link)
        members += arms.members
        check_limit("members", len(members))
        supports = self.supports.records()
        used = loaded | {s.node for s in supports} | {node for member in members for node in (member.start, member.end)}
        reference = read_reference(self.sheets, self.bars, self.combinations, parts)
        return Model(
            self.settings.project,
            [node for name, node in self.nodes.records.items() if name in used],
            members,
            supports,
            cases=list(self.cases.records.values()),
            node_loads=self.forces.at_nodes,
            member_loads=[
                load for action in (*self.forces.actions, *self.heat) for load in action.on(parts[action.bar])
            ],
            settlements=self.settlements,
            combinations=list(self.combinations.found.values()),
            source=replace(
                source,
                is_saf=True,
                program=self.settings.program,
                warnings=tuple(self.log.warnings()),
                notes=(*self.settings.notes(), *self._notes(parts, used), *self.log.notes),
                reference_forces=tuple(reference),
            ),
        )

    def _notes(self, parts: dict[Bar, list[Part]], used: set[str]) -> list[Phrase]:
        names = {
            "parts": [bar.name for bar, own in parts.items() if len(own) > 1],
            "arms": [bar.name for bar, own in parts.items() if any(e.any() for part in own for e in part.offsets)],
            "links": [link.name for link in self.links],
            "axial_only": [bar.name for bar in parts if bar.axial_only],
            "unused_nodes": [name for name in self.nodes.records if name not in used],
        }
        notes = [Phrase(f"saf.note.{key}", {"names": listed(found, LISTED)}) for key, found in names.items() if found]
        return notes + [Phrase("saf.note.gravity")] * (self.weighed and self.settings.units.force == "kN")
