"""Which layouts, frames and cases of a large building are printed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import TypeVar

import numpy as np

from rigidez.analysis.results.building import BuildingStates, FrameStoreys, Layout
from rigidez.arrays import Flags, Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floor_tables import floor_key
from rigidez.report.chapters.names import listing
from rigidez.report.typeset.document import Text

T = TypeVar("T")

_SMALL = 60  # members, in all the modelled frames


def building_of(report: Report) -> BuildingStates:
    assert report.results.building
    return report.results.building


def within(items: Iterable[T], cost: Callable[[T], float], budget: float) -> list[T]:
    """The first items whose costs add up to no more than the budget; at least one."""
    items = list(items)
    return items[: max(1, int((np.cumsum([cost(item) for item in items]) <= budget).sum()))]


def member_count(layout: Layout) -> int:
    return len(layout.model.members) if layout.model else 0


def is_small(report: Report) -> bool:
    """Whether its modelled frames have so few members that the working of all is printed."""
    return report.extent.members <= _SMALL


def modelled(report: Report) -> list[Layout]:
    return [layout for layout in building_of(report).layouts.values() if layout.model]


def frames_of(report: Report, layout: Layout) -> list[str]:
    return [frame.name for frame in report.model.frames if frame.layout == layout.name]


def about_layout(report: Report, layout: Layout) -> Report:
    """The report, turned to a modelled layout's plane frame."""
    subject = report.say("buildings.layouts.subject", name=layout.name)
    return report.about(report.results.frames[frames_of(report, layout)[0]], subject)


def worked_layouts(report: Report) -> list[Layout]:
    """The modelled layouts whose members' matrices are printed."""
    if is_small(report):
        return modelled(report)
    most = report.caps.members
    return within(modelled(report), lambda layout: min(max(member_count(layout), 10), most / 2), 2.0 * most)


@dataclass(frozen=True)
class FrameRows:
    """The rows of a table by frame and floor."""

    flat: Ints  # into an array of shape (frames, floors), flattened
    keys: list[Text]
    frames: int  # how many, from the first
    floors: list[int]

    def left_out(self, report: Report) -> None:
        frames_left_out(report, self.frames)
        if len(self.floors) < len(report.model.floors):
            names = [report.model.floors[j].name for j in self.floors]
            report.note("buildings.left_out.floors", names=listing(report, names))


def frame_rows(report: Report, present: Flags, *, by_storey: bool = False) -> FrameRows:
    """Those that `present` marks, frame by frame or storey by storey. A large building has them for some floors."""
    count = min(len(present), report.caps.rows)
    most = present.shape[1] if present.sum() <= report.caps.rows else max(1, report.caps.rows // (2 * count))
    floors = spaced(present.shape[1], most)
    shown = np.zeros_like(present)
    shown[:count, floors] = present[:count, floors]
    i, j = np.nonzero(shown.T)[::-1] if by_storey else np.nonzero(shown)
    frame = Text(report.say("buildings.frame"), [report.model.frames[k].name for k in i.tolist()])
    keys = [floor_key(report, j, "buildings.storey"), frame] if by_storey else [frame, floor_key(report, j)]
    return FrameRows(i * present.shape[1] + j, keys, count, floors)


def frames_left_out(report: Report, shown: int) -> None:
    if shown < len(report.model.frames):
        report.note("buildings.left_out.frames", shown=shown, count=len(report.model.frames))


def spaced(count: int, most: int) -> list[int]:
    """Indices below `count`, evenly spaced from the first to the last."""
    return np.linspace(0, count - 1, min(most, count)).round().astype(int).tolist()


def bounded_storeys(report: Report, pick: Callable[[Floats, Floats], Floats]) -> FrameStoreys:
    """With a column for each range too: what `pick` makes of its two bounds."""
    uses = dict.fromkeys(("displacements", "drifts", "drift_ratios"), "displacements")
    uses |= dict.fromkeys(("forces", "shears"), "forces")
    ranged = report.results.ranged.of(attrgetter("building.storeys"))
    return replace(ranged.signed, **{key: pick(*ranged.bounds(attrgetter(key), use, -1)) for key, use in uses.items()})
