"""The working from K to K* in chosen coordinates: the user's own, or the floors'."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.working.condensation import CondensationSteps
from rigidez.arrays import Floats
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase
from rigidez.report.typeset.document import Matrix, math
from rigidez.report.typeset.numbers import power_of_ten, symmetric_scale

_REPEATED = 14  # the order up to which Kbb is printed although it is only a part of K


def case_heads(report: Report, cases: Sequence[str]) -> list[str]:
    """Over a matrix's columns. A bare number could pass for that of a coordinate."""
    return [case_phrase(report, case) if case.isdigit() and len(case) < 4 else case for case in cases]


def upper_bound(relative: float) -> str:
    """The power of ten above a relative residual; round-off is all one."""
    return power_of_ten(int(np.ceil(np.log10(max(relative, 1e-12)))))


def _numbers(indices: Sequence[int] | np.ndarray) -> list[str]:
    return [str(k + 1) for k in indices]


def _printable(report: Report, found: CondensationSteps) -> bool:
    return found.L.shape[1] <= report.caps.order


def write_steps(report: Report, found: CondensationSteps, labels: Sequence[str], name: str) -> None:
    """All that leads to the matrix whose symbol is `name`. `labels` are those of the coordinates a."""
    if not len(found.kept):
        report.text("coordinates.steps.complete")
        report.formula("q = T a", f"{name} = T^T K T")
    else:
        report.text("coordinates.steps.subset" if found.is_subset else "coordinates.steps.mixed")
        if not found.is_subset:
            report.formula("q = T_a a + T_b b", "K_aa = T_a^T K T_a", "K_ab = T_a^T K T_b", "K_bb = T_b^T K T_b")
        report.formula("K_bb X = K_ab^T", f"{name} = K_aa − K_ab X", "b = −X a")
    if not _printable(report, found):
        report.note("coordinates.steps.left_out", order=found.L.shape[1])
        return
    matrices = [] if found.is_subset and len(found.kept) else [_transformation(report, found, labels)]
    report.show(*matrices, *(_blocks(report, found, labels) if len(found.kept) else ()))
    if _part_of_K(report, found):
        report.text("coordinates.steps.part_of_K")


def _part_of_K(report: Report, found: CondensationSteps) -> bool:
    return found.is_subset and len(found.kept) > _REPEATED


def _transformation(report: Report, found: CondensationSteps, labels: Sequence[str]) -> Matrix:
    T, rows = np.hstack([found.Ta.toarray(), found.Tb.toarray()]), _numbers(range(found.L.shape[1]))
    caption = report.say("coordinates.steps.T_parts" if len(found.kept) else "coordinates.steps.T")
    return Matrix(math("T"), T, rows, [*labels, *_numbers(found.kept)], caption=caption, divide=(0, len(labels)))


def _blocks(report: Report, found: CondensationSteps, labels: Sequence[str]) -> list[Matrix]:
    count, kept, units = len(labels), _numbers(found.kept), report.units.system
    Kab, Kbb = found.Kab.toarray(), found.Kbb.toarray()
    diagonal = np.concatenate([found.Kaa.diagonal(), Kbb.diagonal()])
    scale, a, b = symmetric_scale(np.diag(diagonal)), slice(count), slice(count, None)
    of_X = scale[b, a] / diagonal[b, None]
    coupling = Matrix(math("K_ab"), Kab, labels, kept, caption=units, scale=scale[a, b])
    inner = (
        [] if _part_of_K(report, found) else [Matrix(math("K_bb"), Kbb, kept, kept, caption=units, scale=scale[b, b])]
    )
    upright = Matrix(math("K_ab^T"), Kab.T, kept, labels, caption=units, scale=scale[b, a])
    return [
        Matrix(math("K_aa"), found.Kaa, labels, labels, caption=units, scale=scale[a, a]),
        *([coupling, *inner] if len(kept) <= max(count, 8) else [*inner, upright]),
        Matrix(math("X"), found.X, kept, labels, caption=f"{report.units.length}, rad", scale=of_X),
        Matrix(math("K_ab X"), Kab @ found.X, labels, labels, caption=units, scale=scale[a, a]),
    ]


def stiffness_matrix(report: Report, name: str, K: Floats, labels: Sequence[str], caption: str) -> Matrix:
    """A stiffness or flexibility matrix; its corner, if it is too large."""
    shown = len(K) if len(K) <= report.caps.order else 12
    if shown < len(K):
        caption += "; " + report.say("coordinates.corner", shown=shown, order=len(K))
    part = K[:shown, :shown]
    return Matrix(math(name), part, labels[:shown], labels[:shown], caption=caption, scale=symmetric_scale(part))


def write_loads(report: Report, found: CondensationSteps, labels: Sequence[str], name: str) -> None:
    """Q* and the values of the coordinates, by load case."""
    results, cases = report.results, report.worked_cases
    own, heads = report.extent.cases, case_heads(report, cases)
    a, imposed = found.a[:, own], found.imposed[:, own]
    if not (results.Q[:, own].any() or a.any()):
        return
    Qa, Qb, Q = found.loads(results.Q[:, own])
    forces = np.outer(report.working.lever, results.states.scales["force"][own])
    of_a, of_b, lengths = abs(found.Ta.T) @ forces, abs(found.Tb.T) @ forces, found.scale[:, own]
    settles = bool((np.abs(imposed) > 1e-10 * lengths).any())
    in_force, in_length = f"{report.units.force}, {report.units.moment}", f"{report.units.length}, rad"
    report.lead_in(report.say("coordinates.loads.imposed" if settles else "coordinates.loads.plain"))
    parts = [] if found.is_subset else ["Q_a = T_a^T Q", "Q_b = T_b^T Q"]
    formulas = [*parts, "Q^* = Q_a − X^T Q_b"] if len(found.kept) else ["Q^* = T^T Q"]
    report.formula(*formulas, f"{name} (a − a_0) = Q^*" if settles else f"{name} a = Q^*")
    loaded = np.flatnonzero((np.abs(Qb) > 1e-10 * of_b).any(axis=1))
    if len(loaded) and _printable(report, found):
        caption = report.say("coordinates.loads.loaded_rows", units=in_force) if len(loaded) < len(Qb) else in_force
        report.show(
            Matrix(math("Q_a"), Qa, labels, heads, caption=in_force, scale=of_a),
            Matrix(math("Q_b"), Qb[loaded], _numbers(found.kept[loaded]), heads, caption=caption, scale=of_b[loaded]),
        )
    elif len(found.kept) and not len(loaded):
        report.lead_in(report.say("coordinates.loads.no_Qb"))
    rows = slice(min(len(labels), report.caps.rows))
    matrices = [Matrix(math("Q^*"), Q[rows], labels[rows], heads, caption=in_force, scale=of_a[rows])]
    for symbol, values in [("a_0", imposed)] * settles + [("a", a)]:
        matrices.append(Matrix(math(symbol), values[rows], labels[rows], heads, caption=in_length, scale=lengths[rows]))
    report.show(*matrices)
    report.cases_left_out(len(cases), len(report.results.solved))
