"""A building's modelled frames, grouped by how they move, and which of them have their members printed."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from rigidez.analysis.results.building import Layout
from rigidez.analysis.results.ranged import largest
from rigidez.analysis.results.terms import Spread
from rigidez.arrays import Flags, peak
from rigidez.report.chapters.building.extent import bounded_storeys, building_of, is_small, member_count, within
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing

SLIGHT = 25  # per cent, both of the frame's largest shear in any case and of any frame's in that case


@dataclass(frozen=True)
class FrameGroup:
    """Frames of one layout that move alike in every case."""

    names: list[str]
    layout: Layout
    loaded: Flags  # by case and combination
    slight: Flags  # likewise: the load cases that hardly load them; none where all is printed at length
    shear: float  # the largest of any storey

    def title(self, report: Report) -> str:
        entry = "many" if self.names[1:] else "one"
        return report.say(
            f"buildings.members.heading.{entry}", names=listing(report, self.names), layout=self.layout.name
        )

    def about(self, report: Report) -> Report:
        entry, names = (
            "many" if self.names[1:] else "one",
            listing(report, self.names[:4]) + ", …" * bool(self.names[4:]),
        )
        return report.about(
            report.results.frames[self.names[0]], report.say(f"buildings.members.of.{entry}", names=names)
        )

    def cost(self, report: Report) -> int:
        """Of printing one case, in members."""
        return min(max(member_count(self.layout), 15), report.caps.rows)


def frame_groups(report: Report) -> list[FrameGroup]:
    """Those that some case loads."""
    building = building_of(report)
    found = bounded_storeys(report, largest)
    groups: dict[tuple[str, bytes], FrameGroup] = {}
    ranged = report.results.ranged.of(attrgetter("building.storeys.displacements"))
    modal = (term.parts for term in ranged.terms if isinstance(term, Spread))  # a building has no other kind
    signed = np.concatenate([ranged.signed, *modal], axis=-1)
    size, enveloped = peak(signed, (0, 1)), report.results.enveloped[""]
    shears, cases = peak(found.shears, 1), len(report.model.case_names)
    slight = 100 * shears < SLIGHT * np.minimum(peak(shears, 0), peak(shears[:, :cases], 1)[:, None])
    slight[:, 0 if report.extent.at_length else cases :] = False
    for i, placed in enumerate(building.frames):
        if placed.layout.model and found.loaded[i].any():
            moved = np.round(signed[i] / np.where(size > 0, size, 1.0), 10) + 0.0
            group = FrameGroup([], placed.layout, found.loaded[i], slight[i], float(peak(shears[i, enveloped])))
            groups.setdefault((placed.layout.name, moved.tobytes()), group).names.append(placed.frame.name)
    return list(groups.values())


def affordable(report: Report, groups: list[FrameGroup], columns: int, budget: float) -> tuple[list[FrameGroup], int]:
    """All the frames and cases; or else each layout's most loaded frame, in as many cases as fit."""
    if is_small(report):
        return groups, columns
    if sum(group.cost(report) for group in groups) * columns <= budget:
        return groups, columns
    heaviest = {group.layout.name: group for group in sorted(groups, key=lambda group: group.shear)}
    chosen = within((g for g in groups if heaviest[g.layout.name] is g), lambda g: g.cost(report), budget / 2)
    return chosen, int(min(columns, max(1, budget / 2 // sum(group.cost(report) for group in chosen))))


def others_left_out(report: Report, shown: list[FrameGroup], groups: list[FrameGroup]) -> None:
    if len(shown) < len(groups):
        names = [name for group in shown for name in group.names]
        report.note("buildings.left_out.members", names=listing(report, names))
