"""The `assembly` chapter: the structure's stiffness matrix."""

import numpy as np

from rigidez.analysis.working.numbering import half_bandwidth
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.document import Markup, Matrix, math
from rigidez.report.typeset.numbers import symmetric_scale

CORNER = 12  # rows and columns printed of a K that is too large


def write_assembly(report: Report) -> None:
    report.chapter("assembly", report.say("working.assembly.title"))
    say = report.say
    text = say("working.assembly.direct")
    if len(report.numbering.sums):
        text += " " + say("working.assembly.sums")
    if report.working.springs:
        text += " " + say("working.assembly.springs")
    if report.numbering.held:
        report.paragraph(text + " " + say("working.assembly.blocks"))
        report.formula("K q + K_fr q_r = Q_f", "K_fr^T q + K_rr q_r = Q_r")
    else:
        report.paragraph(text)
    if report.results.one_way:
        report.text("one_way.matrices")
    if report.model.second_order:
        report.text("stability.matrices")
    _example(report)
    write_stiffness(report)
    _restrained_blocks(report)
    _pattern(report)


def _example(report: Report) -> None:
    """One diagonal term of K, summed from the members' k₃ and any spring: one that no dependent displacement feeds."""
    numbers = report.numbering
    if not report.whole or not numbers.free:
        return
    vectors = numbers.vectors
    fed = set(numbers.terms[numbers.sums].indices.tolist())
    plain = [k for k in range(numbers.free) if k not in fed][:12]
    if not plain:
        return
    k = max(plain, key=lambda k: count if (count := (vectors == k + 1).any(axis=1).sum()) <= 4 else 0)
    terms, total = [], float(report.results.K[k, k])
    rest = total
    for m in np.flatnonzero((vectors == k + 1).any(axis=1)).tolist():
        name, own = report.model.members[m].name, vectors[m] == k + 1
        k3 = report.results.member(name).k3
        term = k3[np.ix_(own, own)].sum()
        value, rest = report.number(term, 1e-3 * np.abs(k3).max()), rest - term
        terms += [report.say("working.assembly.term", value=value, name=name)] if value != "0" else []
    if report.working.springs and rest > 1e-8 * total:
        terms.append(report.say("working.assembly.spring", value=float(rest)))
    if 1 < len(terms) <= 6:
        entry = math(f"K_[{k + 1},{k + 1}]")
        report.text("working.assembly.example", entry=entry, terms=Markup(" + ").join(terms), total=total)


def write_stiffness(report: Report) -> None:
    """K, or its corner where it is too large."""
    K, say = report.results.K, report.say
    order = K.shape[0]
    if not order:
        report.text("working.assembly.empty")
        return
    shown = order if order <= report.caps.order else CORNER
    values, labels = K[:shown, :shown].toarray(), [str(k + 1) for k in range(shown)]
    caption = say("working.assembly.K", units=matrix_units(report))
    if shown < order:
        report.note("working.assembly.corner", order=order, shown=shown)
    report.show(Matrix(math("K"), values, labels, labels, caption=caption, scale=symmetric_scale(values)))


def matrix_units(report: Report) -> str:
    return f"{report.units.force}/{report.units.length}" if report.bars else report.units.system


def _restrained_blocks(report: Report) -> None:
    numbers = report.numbering
    free, held = numbers.free, numbers.held
    if held and max(free, held) > report.caps.order:
        report.note("working.assembly.blocks_left_out", free=free, held=held)
    elif held:
        K_fr, K_rr = (block.toarray() for block in report.working.restrained_blocks())
        labels = [str(k + 1) for k in range(free + held)]
        scale = symmetric_scale(np.diag(np.concatenate([report.results.K.diagonal(), K_rr.diagonal()])))
        rows = np.flatnonzero(K_fr.any(axis=1) | (free <= CORNER) | ~K_fr.any())
        entries, names = ("K_fr" if len(rows) == free else "K_fr_rows", "K_rr"), [labels[k] for k in rows]
        captions = [report.say(f"working.assembly.{entry}", units=matrix_units(report)) for entry in entries]
        report.show(
            Matrix(math("K_fr"), K_fr[rows], names, labels[free:], caption=captions[0], scale=scale[rows, free:]),
            Matrix(math("K_rr"), K_rr, labels[free:], labels[free:], caption=captions[1], scale=scale[free:, free:]),
        )


def _pattern(report: Report) -> None:
    K = report.results.K.copy()
    order = K.shape[0]
    if order < 2:
        return
    root = np.sqrt(K.diagonal())
    K.data[np.abs(K.data) <= 1e-12 * np.repeat(root, np.diff(K.indptr)) * root[K.indices]] = 0
    K.eliminate_zeros()
    share = report.number(100 * K.nnz / order**2, digits=2)
    report.text("working.assembly.band", order=order, terms=K.nnz, share=share, band=half_bandwidth(K))
    drawings.pattern(report, K)
