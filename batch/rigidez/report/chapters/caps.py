"""How much of a large model is printed. Whatever is left out is in the results workbook, and the report says so."""

from dataclasses import dataclass
from sys import maxsize


@dataclass(frozen=True)
class Caps:
    listed: int  # up to so many members, the data and the design values are whole
    rows: int  # of any other table
    members: int  # up to so many, every member's working is printed
    order: int  # of a matrix that is printed whole
    member_cases: int  # members × load cases, in a chapter that goes case by case
    drawn: int  # members × drawings, in one chapter
    sample: int = 8  # members whose working is printed, where there are too many
    sampled_cases: int = 16  # load cases printed one by one, where the model is not small

    def cases(self, members: int) -> int:
        """How many cases and combinations a chapter can print one by one."""
        return max(1, self.member_cases // max(members, 30))


_STANDARD = Caps(listed=2000, rows=250, members=80, order=150, member_cases=6000, drawn=30_000)
CAPS = {
    "summary": _STANDARD,
    "standard": _STANDARD,
    "full": Caps(listed=maxsize, rows=maxsize, members=maxsize, order=360, member_cases=24_000, drawn=150_000),
}
