"""The working of second order and buckling: each member's matrix under its N, then K(N) q = Q(N) or K(N) φ = 0."""

from itertools import chain, groupby

import numpy as np

from rigidez.analysis.results.stability import Buckling, SecondOrder, Stiffened, StiffenedLoads
from rigidez.analysis.working.forces import residuals
from rigidez.analysis.working.stability_functions import Functions, stability_functions
from rigidez.arrays import Flags, Floats, Sparse, peak
from rigidez.model.structures import END_FORCES, LOCAL_DISPLACEMENTS
from rigidez.report.chapters.assembly import CORNER, matrix_units
from rigidez.report.chapters.checks import relative_text
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data import has_shear_areas
from rigidez.report.chapters.member_tables import Group, end_columns, end_keys, grouped_table, member_key
from rigidez.report.chapters.names import case_phrase, case_title
from rigidez.report.chapters.stability.buckling import ranked
from rigidez.report.chapters.stability.second_order import worst_sway
from rigidez.report.chapters.symbols import both_ends, dof_words, number_labels
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math
from rigidez.report.typeset.numbers import symmetric_scale

_STILL = 1e-4  # of a mode's largest translation
_PLANES = {"z": (1, 5), "y": (2, 4)}  # by the axis of bending: the components of the deflection and the rotation


def write_stiffened(report: Report) -> None:
    report.section(report.say("stability.working.title"))
    _write_formulas(report)
    report.members_left_out()
    if found := report.results.second_order:
        states = _states(report, found)
        if len(states) < len(found.changes):
            report.note("stability.working.left_out", shown=len(states), count=len(found.changes))
        for state in states:
            report.subheading(case_title(report, report.results.names[state]))
            if report.results.loaded[state]:
                _write_state(report, found, state)
            else:
                report.text("results.unloaded")
    if names := ranked(report):
        _write_critical(report, names[0], report.results.buckling[names[0]])


def _states(report: Report, found: SecondOrder) -> list[int]:
    """Of a job, the first that governs a result, and the one whose sway grows most."""
    if report.extent.at_length:
        return report.extent.cases.tolist()
    worst = worst_sway(found)
    return sorted({(report.extent.decisive_states or [0])[0], *(worst[2:] if worst else ())})


def _write_formulas(report: Report) -> None:
    table, shear = report.results.geometry.members, has_shear_areas(report.model)
    frames = table.of_type("frame")
    second = report.model.second_order
    report.text("stability.working.method")
    report.formula("k_2(N) = k_2 + k_g", "k_3(N) = T_23^T k_2(N) T_23", "K(N) = Σ k_3(N)")
    if second:
        report.text("stability.working.loads")
        report.formula(
            "Q(N) = Q_n − Σ P_3^F(N)" + " − Σ k_3(N) u_0" * bool(report.working.u0.any() or report.working.lifts.any()),
            "P_2 = k_2(N) p_2 + P_2^F(N)",
        )
    if not frames.all():
        report.text("stability.working.bars")
    if not frames.any():
        return
    report.text("stability.working.frames")
    report.formula("H = ∫ N φ′^T φ′ dx", "k_g = H_ee − H_ea (I + H_aa)^−1 H_ae")
    report.text("stability.working.prismatic")
    b = "β " * shear
    report.formula(
        "u = L (|N| / β EI)^[1/2]" if shear else "u = L (|N| / EI)^[1/2]",
        *["β = 1 + N/GA_v"] * shear,
        f"D = 2 − 2 cos u − {b}u sin u",
        leads=True,
    )
    report.formula(f"s = u (sin u − {b}u cos u) / D", f"sc = u ({b}u − sin u) / D")
    report.formula("a = (s + sc) EI/L^2", "t = 2 (s + sc) EI/L^3 + N/L")
    near, far, labels = "s EI/L", "sc EI/L", both_ends(("dy", "rz"))
    rows = [["t", "a", "−t", "a"], ["a", near, "−a", far], ["−t", "−a", "t", "−a"], ["a", far, "−a", near]]
    report.show(Matrix(math("k_2(N)"), [[math(term) for term in row] for row in rows], labels, labels))
    parts = [
        "tension",
        "hinge",
        *["other_plane"] * (4 in report.model.kind.components),
        "varies",
        *["fixed_end"] * second,
    ]
    report.paragraph(
        Markup(" ").join(report.say(f"stability.working.{part}", b=math(b) if b else "") for part in parts)
    )


def _write_state(report: Report, found: SecondOrder, state: int) -> None:
    (own, loads), results = found.stiffened(state), report.results
    q, scales, levers = results.q[:, state], results.states.scales, report.working.lever
    _write_members(report, own, found.first_order_N[:, state], report.scale("N", state))
    report.show(_fixed_end_table(report, state, loads))
    if len(q):
        numbers, labels = _write_K(report, own)
        shown = slice(len(numbers))
        report.show(
            Matrix(math("Q(N)"), loads.Q[shown], numbers, scale=scales["force"][state] * levers[shown]),
            Matrix(math("q"), q[shown], labels, scale=peak(q * levers) / levers[shown]),
        )
        report.conclusion(report.say("stability.working.residual", relative=_residual(own, q, loads.Q)))


def _write_critical(report: Report, name: str, found: Buckling) -> None:
    """The lowest factor of all, confirmed as a root of K(N) φ = 0."""
    say, factor, shape = report.say, float(found.modes.values[0]), found.modes.q[:, 0]
    levers = report.working.lever
    report.subheading(say("stability.critical.title", case=case_phrase(report, name)))
    if peak(shape * levers) < _STILL:
        report.text("stability.critical.inside", factor=factor, member=found.leaders[0])
        return
    own = found.critical()
    if idle := found.slack or found.lifted:
        report.lead_in(say("stability.critical.one_way"))
    report.lead_in(say("stability.critical.method", factor=factor))
    _write_members(report, own, own.N / factor, float(peak(own.N)), matrices=report.whole)
    if idle:
        return
    numbers, labels = _write_K(report, own)
    report.show(Matrix(math("φ"), shape[: len(numbers)], labels, scale=1e3 / levers[: len(numbers)]))
    report.conclusion(say("stability.critical.residual", relative=_residual(own, shape, 0 * shape, report.results.K)))


def _write_members(report: Report, own: Stiffened, first: Floats, force: float, matrices: bool = True) -> None:
    """`first` are the first-order axial forces, and `force` is their scale."""
    say, units, table, members = report.say, report.units, report.results.geometry.members, report.worked
    functions = stability_functions(table, report.working.members, members, own.N, own.kg)
    N, length, varies = own.N[members], table.length[members], own.spread > 1e-9 * force
    forces: list[Text | Numbers] = [
        member_key(report, members),
        Numbers(say("stability.working.N1"), first[members], units.force, scale=force),
        Numbers(math("N"), N, units.force, scale=force),
        Numbers(math("N/L"), N / length, f"{units.force}/{units.length}", scale=force / length),
    ]
    report.show(Table(forces, say("stability.working.forces")), _function_table(report, functions, varies))
    stressed = (np.abs(N) > 1e-9 * force) | varies[members]
    if matrices and not stressed.all():
        report.text("stability.working.unstressed")
    each = [_member_matrices(report, m, own.kg[m]) for m in members[stressed].tolist() if matrices]
    for lone, run in groupby(each, lambda found: len(found) == 1):  # those of bars share their rows
        for row in [list(chain(*run))] if lone else run:
            report.show(*row)


def _function_table(report: Report, found: Functions, varies: Flags) -> Table:
    say = report.say
    exact, solved = say("stability.working.exact"), say("stability.working.solved")
    remarks = [
        Markup(", ").join([say("stability.working.hinged")] * bool(hinge) + [say("stability.working.mean")] * mean)
        for hinge, mean in zip(found.hinges.tolist(), varies[found.members].tolist(), strict=True)
    ]
    columns: list[Text | Numbers] = [
        member_key(report, found.members),
        Text(say("stability.about"), found.axes),
        Numbers(math("β"), np.where(found.beta != 1, found.beta, np.nan), optional=True),
        Numbers(math("u"), found.u, scale=1e6),
        *(Numbers(math(name), v, over=exact) for name, v in zip(("s", "sc"), found.exact.T, strict=True)),
        *(
            Numbers(math(f"k_{k}"), v, scale=10.0, over=solved)
            for k, v in zip(("ii", "jj", "ij"), found.found.T, strict=True)
        ),
        Numbers(say("stability.working.difference"), np.round(found.difference, 6), digits=2),
        Text(say("stability.working.remark"), [text if len(text) else "" for text in remarks], optional=True),
    ]
    return Table(columns, say("stability.working.functions"), keys=2, fold=False)


def _member_matrices(report: Report, m: int, kg: Floats) -> list[Matrix]:
    """A bar's kg is its N/L, as is that of a member hinged at both ends. Of a job, k₃ is left out."""
    working, components, say = report.working.members, report.model.kind.components, report.say
    name, size = report.model.members[m].name, len(components)
    k2, T23 = working.T12[m].T @ working.k1[m] @ working.T12[m] + kg, np.kron(np.eye(2), working.rotation[m])
    labels, of, found = (
        both_ends(LOCAL_DISPLACEMENTS[c] for c in components),
        say("members.heading.one", names=name),
        [],
    )
    turning = np.tile(np.array(components) > 2, 2)
    if peak(kg[turning]) > 1e-9 * peak(kg):
        for axis, pair in _PLANES.items():
            if pair[1] in components:
                own = [components.index(c) + end for end in (0, size) for c in pair]
                part, heads = kg[np.ix_(own, own)], [labels[k] for k in own]
                caption = say("stability.working.plane", member=of, axis=math(axis)) if size > 3 else of
                found.append(Matrix(math("k_g"), part, heads, heads, caption=caption, scale=symmetric_scale(part)))
        scale = symmetric_scale(k2)
        found.append(Matrix(math("k_2(N)"), k2, labels, labels, caption=of, scale=scale, divide=(size, size)))
    if report.whole:
        k3, vector = T23.T @ k2 @ T23, number_labels(report.numbering.vectors[m].tolist())
        half = (len(k3) // 2,) * 2
        found.append(Matrix(math("k_3(N)"), k3, vector, vector, caption=of, scale=symmetric_scale(k3), divide=half))
    return found


def _fixed_end_table(report: Report, state: int, own: StiffenedLoads) -> Table:
    first, second = (forces.reshape(len(forces), 2, -1) for forces in (own.first_fixed_end, own.fixed_end))
    loaded = report.worked[np.abs(second[report.worked]).max(axis=(1, 2)) > 1e-10 * report.scale("F", state)]
    names, say = [END_FORCES[c] for c in report.components], report.say
    turned = second[loaded] @ report.working.members.rotation[loaded]
    groups: list[Group] = [
        (say("stability.working.without_N"), end_columns(report, names, first[loaded], state)),
        (math("P_2^F(N)"), end_columns(report, names, second[loaded], state)),
        (math("P_3^F(N)"), end_columns(report, report.model.kind.forces, turned, state)),
    ]
    caption = say("stability.working.fixed_end_table")
    return grouped_table(end_keys(report, loaded), groups, caption, rows=2, zeros=len(names) <= 3)


def _write_K(report: Report, own: Stiffened) -> tuple[list[str], list[str]]:
    """Or its corner. Returns the numbers of the rows that are printed, and their longer labels."""
    order, dofs = own.K.shape[0], report.results.coordinates
    shown = order if order <= report.caps.order else CORNER
    K, numbers = own.K[:shown, :shown].toarray(), [str(k + 1) for k in range(shown)]
    if shown < order:
        report.note("stability.working.corner", shown=shown, order=order)
    caption, scale = report.say("stability.working.K", units=matrix_units(report)), report.results.K[:shown, :shown]
    report.show(Matrix(math("K(N)"), K, numbers, numbers, caption=caption, scale=symmetric_scale(scale.toarray())))
    return numbers, [Markup("{}:  {}").format(k + 1, dof_words(report, dofs[k])) for k in range(shown)]


def _residual(own: Stiffened, q: Floats, Q: Floats, elastic: Sparse | None = None) -> str:
    """Beside the size of its terms; or, as those may all vanish at a buckling load, of the `elastic` ones."""
    residual = residuals(own.K, q[:, None], Q[:, None])[0]
    size = residuals(own.K if elastic is None else elastic, q[:, None], Q[:, None])[1]
    return relative_text(float(residual[0] / (size[0] or 1.0)))
