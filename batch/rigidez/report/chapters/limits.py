"""How much of a large model is printed. Whatever is left out is in the results workbook, and the report says so."""

from dataclasses import dataclass
from sys import maxsize


@dataclass(frozen=True)
class Limits:
    rows: int  # of a table of data; nodes or members in a table of results
    members: int  # up to so many, every member's working is printed
    order: int  # of a matrix that is printed whole
    member_cases: int  # members × load cases, in a chapter that goes case by case
    drawn: int  # members × drawings, in one chapter
    sample: int = 6  # members whose working is printed, where there are too many
    sampled_cases: int = 16  # printed one by one, where not every member is

    def cases(self, members: int, every_member: bool) -> int:
        """How many cases and combinations a chapter prints one by one."""
        return max(1, self.member_cases // max(members, 30)) if every_member else self.sampled_cases


_STANDARD = Limits(rows=250, members=80, order=150, member_cases=6000, drawn=30_000)
LIMITS = {
    "summary": _STANDARD,
    "standard": _STANDARD,
    "full": Limits(rows=maxsize, members=maxsize, order=360, member_cases=24_000, drawn=150_000),
}
