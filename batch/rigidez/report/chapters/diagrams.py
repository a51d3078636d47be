"""Which diagrams of internal forces are printed, their captions, and what is said of the others."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from rigidez.analysis.results.ranges import Range
from rigidez.arrays import Flags
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.placing import Drawing, sized
from rigidez.report.chapters.symbols import symbol
from rigidez.report.chapters.view_titles import titled
from rigidez.report.figures.diagrams import forces_figure
from rigidez.report.figures.forces import Forces, diagrams, significant, sizes
from rigidez.report.figures.views import alike, views_of
from rigidez.report.typeset.document import Markup

_LEGIBLE = (2000, 600)  # members, in a plane and in space
_VALUES = {"N": (32.0, 32.0), "T": (32.0, 32.0), "V": (36.0, 48.0), "M": (50.0, 54.0)}  # in one case, in an envelope
_MOST_VIEWS = 10  # drawn for one quantity or one case's loads, below full detail; fewer in a large model


def most_views(report: Report) -> int:
    count = len(report.model.members)
    return count if report.detail == "full" else _MOST_VIEWS if count <= _LEGIBLE[1] else 3


def legible(report: Report) -> bool:
    """Whether diagrams of all the members can be told apart, on a page or view by view."""
    return len(report.model.members) <= _LEGIBLE[report.model.kind.coordinates == "XYZ"] or bool(views_of(report.model))


def _quantity(report: Report, names: Sequence[str]) -> Markup:
    kind = {"N": "axial", "V": "shear", "T": "torque", "M": "moment"}[names[0][0]]
    return report.say(f"report.figures.of.{kind}", symbol=[*map(symbol, names)], unit=report.units.of(names[0]))


def worth_drawing(report: Report, bounds: Range, found: Sequence[str]) -> dict[str, Flags]:
    """In a truss, the shear in the bars is left to the tables."""
    return significant(report.results, bounds, [n for n in found if n[0] not in ("dV" if report.bars else "d")])


def largest_first(every: Sequence[Forces], letter: str) -> list[Forces]:
    return sorted((f for f in every if f.letter == letter), key=lambda f: -float(f"{f.size.max():.9g}"))


def chosen_diagrams(report: Report, bounds: Range, wanted: dict[str, Flags]) -> list[list[Forces]]:
    """Each diagram with those that equal it; a view's shear and moment together. It says what is left out."""
    every = diagrams(report.results, bounds, wanted)
    _say_negligible(report, bounds, list(wanted), every)
    if not legible(report):
        report.note("figures.left_out.large")
        return [largest_first(every, letter)[:1] for letter in "NM" if largest_first(every, letter)]
    groups, most = alike(every, Forces.same), most_views(report)
    firsts = [group[0] for group in groups]
    sorts = alike(firsts, lambda a, b: (a.letter, a.across) == (b.letter, b.across))
    lesser = [forces for own in sorts for forces in largest_first(own, own[0].letter)[most:]]
    if lesser:
        report.note("figures.left_out.views", count=len(lesser))
    place = {id(view): k for k, view in enumerate(views_of(report.model))}
    groups.sort(key=lambda g: (place.get(id(g[0].on), 0), g[0].across) if place and g[0].letter in "VM" else (-1, 0))
    return [group for group in groups if group[0] not in lesser]


def _say_negligible(report: Report, bounds: Range, names: Sequence[str], drawn: Sequence[Forces]) -> None:
    rest, parts = {name: sizes(bounds, name) for name in names}, []
    for forces in drawn:
        for name, own in forces.groups.items():
            rest[name][forces.on.member_ids[own]] = 0
    for name, size in rest.items():
        if size.max() > 1e-9 * report.scale(name, bounds.columns):
            m = int(np.argmax(size >= size.max() * (1 - 1e-9)))
            value, member = report.number(size[m], digits=3), report.model.members[m].name
            key = "figures.slight.rest" if any(name in forces.groups for forces in drawn) else "figures.slight.all"
            parts.append(report.say(key, symbol=symbol(name), value=value, unit=report.units.of(name), member=member))
    if parts:
        report.lead_in(report.say("figures.slight.sentence", parts=Markup("; ").join(parts)))


def diagram(report: Report, group: Sequence[Forces], key: str, /, **values: Any) -> Drawing:
    forces = group[0]
    what = _quantity(
        report, [name for name, own in forces.groups.items() if forces.size[own].any()] or [*forces.groups]
    )
    what = report.say(f"report.figures.part.{forces.part}", what=what) if forces.part else what
    caption = titled(report, report.say(key, what=what, **values), [own.on for own in group])
    room = _VALUES[forces.letter][forces.enveloped]
    if forces.letter == "N" and forces.on.table.of_type("truss").any():  # written along bars, which may cross
        room = 76.0 if forces.enveloped else 48.0
    return sized(report, partial(forces_figure, forces), caption, forces.on, room, 82)
