"""Names as the tables print them."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, TypeVar

from rigidez.arrays import Ints
from rigidez.model import Material, Phrase, Section
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.markup import Markup
from rigidez.report.typeset.numbers import Spelt

Named = TypeVar("Named", Material, Section)

_WHOLE = re.compile(r"[1-9][0-9]{0,9}|0")


def listing(report: Report, names: Sequence[str], most: int | None = 40) -> Markup:
    """`1 to 8, 12, A`: whole numbers that follow each other make a run. Past `most` items, the rest are counted."""
    runs: list[list[str]] = []
    for name in names:
        last = runs[-1][-1] if runs else ""
        if _WHOLE.fullmatch(last) and name == str(int(last) + 1):
            runs[-1].append(name)
        else:
            runs.append([name])
    runs = [part for run in runs for part in ([run] if len(run) > 3 else [[name] for name in run])]
    most = len(runs) if most is None or report.detail == "full" or len(names) <= report.caps.members else most
    items = [run[0] if len(run) == 1 else report.say("report.run", first=run[0], last=run[-1]) for run in runs[:most]]
    text = Markup(", ").join(items)
    return report.say("report.and_more", names=text, count=sum(map(len, runs[most:]))) if runs[most:] else text


def labels(items: Sequence[Named]) -> dict[Named, str]:
    """Each material's or section's name, with a number in brackets where it has none or shares it."""
    uses, seen = Counter(item.name for item in items), Counter[str]()
    found = {}
    for item in items:
        seen[item.name] += 1
        found[item] = item.name if item.name and uses[item.name] == 1 else f"{item.name} ({seen[item.name]})".lstrip()
    return found


def case_title(report: Report, name: str) -> Markup:
    """`Case D: dead load`, or `Combination U1`."""
    model = report.model
    combination = next((c for c in (*model.expanded_combinations, *model.signed_combinations) if c.name == name), None)
    record = combination or next(
        (case for case in model.cases if name in (case.name, model.wholes.get(case.name))), None
    )
    title = report.say("report.combination" if combination else "report.case", name=name)
    return title + f": {record.description}" if record and record.description else title


def case_phrase(report: Report, name: str) -> Markup:
    """`case D` or `combination U1`, inside a sentence."""
    is_case = name in (*report.model.state_names, *report.model.ranged_cases)
    return report.say("report.in_case" if is_case else "report.in_combination", name=name)


def case_heading(report: Report, name: str, minor: bool = False) -> None:
    """The tables under it name the case too, as they may fall on another page."""
    (report.subheading if minor else report.heading)(case_title(report, name), case_phrase(report, name))


def covered(report: Report, columns: Ints) -> Markup:
    """`the combinations U1, U2`; or, of many, their number and their groups."""
    names, combinations = [report.results.labels[column] for column in columns], report.model.expanded_combinations
    if len(names) == 1:
        return report.say(f"results.covered.{'combination' if combinations else 'case'}", name=names[0])
    if not combinations:
        return report.say("results.covered.cases", names=listing(report, names, 12))
    chosen = set(names)
    groups = list(dict.fromkeys(c.group for c in combinations if c.name in chosen))
    if len(names) > 12 and all(groups) and sum(c.group in groups for c in combinations) == len(names):
        return report.say("results.covered.groups", count=len(names), names=groups)
    if len(names) == len(combinations) > 12:
        return report.say("results.covered.all", count=len(names))
    return report.say(f"results.covered.{'combinations' if len(names) > 1 else 'one'}", names=listing(report, names))


def spelt(value: Any) -> Any:
    """A phrase whose numbers print as the report's do."""
    if isinstance(value, Phrase):
        return Phrase(value.key, {name: spelt(part) for name, part in value.values.items()})
    if isinstance(value, list | tuple):
        return [spelt(part) for part in value]
    return Spelt(value) if isinstance(value, float) else value
