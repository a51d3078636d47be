"""The `freedoms` chapter: the numbering of the displacements, and the degrees of indeterminacy."""

import numpy as np

from rigidez.arrays import Ints
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.symbols import both_ends, dof_words, number_labels
from rigidez.report.typeset.document import Markup, Table, Text, math


def write_freedoms(report: Report) -> None:
    report.chapter("freedoms", report.say("working.freedoms.title"))
    write_numbering(report, draw=True)
    _indeterminacy(report)


def write_numbering(report: Report, draw: bool = False) -> None:
    """CG, VC and the dependent displacements."""
    numbers = report.numbering
    nodes = np.arange(len(report.model.nodes))
    if not report.whole:
        nodes = np.unique(report.results.geometry.members.ends[report.worked])
    _explain(report)
    if draw:
        drawings.freedoms(report)
    report.show(_numbering_table(report, nodes), _location_table(report), _other_coordinates(report))
    if not report.whole:
        report.note("working.freedoms.left_out", shown=len(report.worked), count=len(report.model.members))
    shown = numbers.of_nodes[nodes].ravel()
    _sums(report, np.intersect1d(numbers.sums, shown))


def _explain(report: Report) -> None:
    working, numbers, say = report.working, report.numbering, report.say
    free, count = numbers.free, len(numbers.dofs)
    text = say("working.freedoms.free", span=_span(report, 1, free)) if free else say("working.freedoms.none")
    if count > free:
        text += " " + say("working.freedoms.held", span=_span(report, free + 1, count))
    if working.dependent:
        text += " " + say("working.freedoms.tied")
    if (working.members.Z.mT @ working.members.primary.p0).any():
        text += " " + say("working.freedoms.heated")
    if not numbers.number.all():
        text += " " + say("working.freedoms.idle")
    if report.results.geometry.turned:
        text += " " + say("working.freedoms.turned")
    report.paragraph(text + " " + say("working.freedoms.location"))


def _span(report: Report, first: int, last: int) -> str:
    return report.say("report.run", first=first, last=last) if last > first else str(first)


def _numbering_table(report: Report, nodes: Ints) -> Table:
    model = report.model
    numbers = report.numbering.number[report.numbering.of_nodes[nodes]]
    names = Text(report.say("report.node"), [model.nodes[n].name for n in nodes])
    columns = [Text(name, number_labels(c)) for name, c in zip(model.kind.directions, numbers.T.tolist(), strict=True)]
    return Table([names, *columns], report.say("working.freedoms.numbering"))


def _location_table(report: Report) -> Table:
    model = report.model
    vectors = report.numbering.vectors[report.worked]
    names = Text(report.say("report.member"), [model.members[m].name for m in report.worked])
    heads = both_ends(model.kind.directions)
    columns = [Text(head, number_labels(column)) for head, column in zip(heads, vectors.T.tolist(), strict=True)]
    return Table([names, *columns], report.say("working.freedoms.vectors"))


def _other_coordinates(report: Report) -> Table:
    """The numbers that CG can't show: those of floors, and those along turned supports' axes."""
    of_nodes, turned = report.numbering.of_nodes, report.results.geometry.turned
    rows = report.first(
        [
            (str(number), dof_words(report, report.working.label(dof)))
            for number, dof in enumerate(report.numbering.dofs.tolist(), 1)
            if dof >= of_nodes.size or dof // of_nodes.shape[1] in turned
        ]
    )
    columns = [
        Text(report.say("working.number"), [number for number, _ in rows]),
        Text(report.say("working.displacement"), [words for _, words in rows]),
    ]
    return Table(columns, report.say("working.freedoms.others"))


def _sums(report: Report, sums: Ints) -> None:
    if not len(sums):
        return
    numbers = report.numbering
    labels = [report.working.label(dof) for dof in sums.tolist()]
    report.text("working.freedoms.sums")
    columns = [
        Text("", number_labels(numbers.number[sums].tolist())),
        Text(report.say("working.displacement"), [f"{dof.name} {dof.direction}" for dof in labels]),
        Text(report.say("working.freedoms.equals"), [_sum(report, dof) for dof in sums.tolist()]),
    ]
    report.show(Table(columns, report.say("working.freedoms.dependent")))


def _sum(report: Report, dof: int) -> str:
    terms = report.numbering.terms
    own = slice(terms.indptr[dof], terms.indptr[dof + 1])
    parts: list[str] = []
    for number, factor in zip(terms.indices[own].tolist(), terms.data[own].tolist(), strict=True):
        sign = "− " if factor < 0 else "+ " * bool(parts)
        size = report.number(abs(factor))
        parts.append(math(f"{sign}{'' if size == '1' else size + ' '}q_{number + 1}"))
    return Markup(" ").join(parts)


def _indeterminacy(report: Report) -> None:
    working = report.working
    free, degree = report.numbering.free, working.indeterminacy
    text = report.say("working.freedoms.degrees", free=free, forces=free + degree, degree=degree)
    remarks = {
        "degrees_rigid": working.members.Z.any() and not working.redundant,
        "degrees_floors": report.model.floors and degree,
        "determinate": degree == 0,
    }
    report.conclusion(Markup(" ").join([text, *(report.say(f"working.freedoms.{k}") for k in remarks if remarks[k])]))
