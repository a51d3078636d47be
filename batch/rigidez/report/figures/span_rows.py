"""Member loads as the figures need them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rigidez.model import MemberLoad

STRAINS = ("temperature", "gradient", "misfit")
LINE_FORCES = ("distributed", "triangular", "trapezoidal")


@dataclass(frozen=True)
class SpanLoad:
    """A row of the sheet with its blanks filled in; `first` and `last` are fractions of the member's length."""

    record: MemberLoad
    first: float
    last: float
    end_value: float

    @property
    def corners(self) -> list[tuple[float, float]]:
        """The fraction of the length and the value, at each corner of a line load."""
        top = [(self.first, self.record.value), (self.last, self.end_value)]
        if self.record.type in ("triangular", "trapezoidal"):
            return list(dict.fromkeys([(0.0, 0.0), *top, (1.0, 0.0)]))
        return top

    @property
    def peak(self) -> float:
        return max(self.record.value, self.end_value, key=abs)


class Common(NamedTuple):
    """What all the span loads of a figure share."""

    largest: float  # line force
    units: dict[str, str]  # by dimension; empty where the legend gives them
    same_strain: bool  # many members have one and the same imposed strain, so the legend gives it once


def common_to(loads: Sequence[SpanLoad], units: dict[str, str]) -> Common:
    strains = [(r.type, r.value, r.direction) for load in loads if (r := load.record).type in STRAINS]
    largest = max((abs(load.peak) for load in loads if load.record.type in LINE_FORCES), default=1.0)
    return Common(largest, units, len(strains) > 5 and len(set(strains)) == 1)
