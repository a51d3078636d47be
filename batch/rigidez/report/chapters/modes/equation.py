"""The mass matrix, and one mode's K φ = ω² M φ and Γ in numbers."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.results.vibration import Vibration
from rigidez.arrays import Floats, Ints, Sparse
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floors import floor_labels
from rigidez.report.chapters.modes.periods import moving_axes, own_shares, participation
from rigidez.report.chapters.modes.shapes import floor_rows, power_of, row_labels, shape_scale
from rigidez.report.chapters.modes.weights import mass_unit
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math
from rigidez.report.typeset.numbers import decimals_for, denoised, symmetric_scale

_SQUARE = 15  # the order up to which even a diagonal M is printed as a matrix
_SAMPLED_ROWS = 18  # of the equation, where K is not printed
_TERMS = 15  # of a row that is written out
_TRACED = 12  # members: up to so many, the worked mode is tabulated along them
_BENDING = (  # of μ L / 420
    ("156", "22 L", "54", "−13 L"),
    ("22 L", "4 L^2", "13 L", "−3 L^2"),
    ("54", "13 L", "156", "−22 L"),
    ("−13 L", "−3 L^2", "−22 L", "4 L^2"),
)


@dataclass(frozen=True)
class Equation:
    """In all the coordinates; or, where only the floors' have mass, in those, with KL or KE for K."""

    rows: Ints
    K: Sparse
    M: Sparse
    floor_symbol: str = ""


def _equation(report: Report, found: Vibration) -> Equation:
    floors, rows, masses = report.results.floors, floor_rows(report), found.M.diagonal()
    others = np.delete(masses, rows)
    if floors and floors.K is not None and len(rows) and not found.interior and (others <= 1e-20 * masses.max()).all():
        return Equation(rows, Sparse(floors.K), found.M[rows][:, rows], "K_L" if len(floors.directions) == 1 else "K_E")
    return Equation(np.arange(len(masses)), report.results.K, found.M)


def write_equation(report: Report, found: Vibration) -> None:
    own = _equation(report, found)
    report.section(report.say("modes.matrix.title"))
    _write_formulas(report, found)
    if report.detail == "summary" and not own.floor_symbol:
        report.note("modes.left_out.working")
        return
    _write_matrix(report, own)
    shares = own_shares(found).round(6)
    axis = next((k for k in found.axes if shares[:, k].max() > 0.1), int(shares.max(axis=0).argmax()))
    axis = axis if shares.any() else (moving_axes(found) or found.axes)[0]
    _write_worked(report, found, own, int(shares[:, axis].argmax()), axis)


def _write_formulas(report: Report, found: Vibration) -> None:
    model, weights, say, matrices = report.model, report.model.weights, report.say, []
    entries = ["building" if report.results.building else "nodes"]
    if len(weights.on_members.member) and model.project.mass not in ("lumped", "lateral"):
        types = {model.member_type(model.members[m]) for m in np.unique(weights.on_members.member).tolist()}
        entries += ["members", *["frames"] * ("frame" in types)]
        matrices.append(Matrix(math("6 m / μL"), [[2, 1], [1, 2]], caption=say("modes.matrix.linear")))
        if "frame" in types:
            terms = [[math(term) for term in row] for row in _BENDING]
            ends = [math(name) for name in ("v_i", "θ_i", "v_j", "θ_j")]
            matrices.append(Matrix(math("420 m / μL"), terms, ends, caption=say("modes.matrix.bending")))
    report.paragraph(Markup(" ").join(say(f"modes.matrix.{entry}") for entry in entries))
    if len(found.floors) == 3 and model.floors:
        part = ("1", "0", "−d_y"), ("0", "1", "d_x"), ("−d_y", "d_x", "d_x^2 + d_y^2 + ρ_0^2")
        terms = [[math(term) for term in row] for row in part]
        matrices.append(Matrix(math("M / m"), terms, ("UX", "UY", "RZ"), caption=say("modes.matrix.part")))
    report.show(*matrices)
    if found.interior:
        report.text("modes.matrix.interior", count=found.interior)
        report.formula("K φ = ω^2 (M φ + M_a a)", "Γ = φ^T M r + a^T M_a^T r")


def _write_matrix(report: Report, own: Equation) -> None:
    say, order = report.say, len(own.rows)
    if order > report.caps.order:
        report.note("modes.left_out.matrix", order=order)
        return
    if not order:
        return
    M = own.M.toarray()
    M = denoised(M, symmetric_scale(M))
    labels = floor_labels(report) if own.floor_symbol else [str(k + 1) for k in range(order)]
    units = mass_unit(report) if report.bars else f"{report.units.force}, {report.units.length}, s, rad"
    if own.floor_symbol and not report.results.building:
        report.lead_in(say("modes.matrix.on_floors", symbol=math(own.floor_symbol)))
    if order <= _SQUARE or np.count_nonzero(M) > np.count_nonzero(M.diagonal()):
        report.show(Matrix(math("M"), M, labels, labels, caption=say("modes.matrix.caption", units=units), scale=0.0))
    else:
        massed = np.flatnonzero(M.diagonal())
        columns: list[Text | Numbers] = [
            Text(math("i"), [labels[k] for k in massed]),
            Numbers(math("M_ii"), M.diagonal()[massed], scale=0.0),
        ]
        report.show(Table(columns, say("modes.matrix.diagonal", units=units)))


def _write_worked(report: Report, found: Vibration, own: Equation, n: int, axis: int) -> None:
    say, value, name = report.say, float(found.values[n]), "XYZ"[axis]
    report.section(say("modes.worked.title", number=n + 1))
    phi = denoised(found.q[own.rows, n], shape_scale(report, found, own.rows))
    of_mass = 100 * np.sqrt(np.abs(own.M.diagonal()))  # with φᵀ M φ = 1, no term of M φ is above √M_ii
    elastic = denoised(own.K @ found.q[own.rows, n], 100 * np.sqrt(own.K.diagonal() * value))
    inertia, inner = (denoised(terms, of_mass) for terms in (own.M @ phi, found.from_interior(n)[own.rows]))
    driven = denoised(found.inertia[own.rows, axis], of_mass * np.sqrt(found.total.max()) / 100)
    products, gamma = phi * driven, float(participation(found)[n, axis])
    shown = np.arange(len(phi))
    if len(phi) > report.caps.order:
        shown = np.argsort(-np.abs(products).round(9), kind="stable")[:_SAMPLED_ROWS]
        shown = np.sort(shown[np.abs(products[shown]) >= 1e-3 * np.abs(products).max()])
    every = floor_labels(report) if own.floor_symbol else []
    labels = [every[k] for k in shown] if every else row_labels(report, shown)
    K, size = own.floor_symbol or "K", np.sqrt(found.total.max())
    rest = [products.sum() - products[shown].sum()] * (len(shown) < len(phi))
    rest += [found.participation[n, axis] - products.sum()] * bool(found.interior)
    words = [say("modes.worked.other_rows")] * (len(shown) < len(phi))
    words += [say("modes.worked.interior")] * bool(found.interior)

    def column(formula: str, values: Floats, optional: bool = False) -> Numbers:
        return Numbers(math(formula), [*values[shown], *[None] * (len(rest) + 1)], scale=0.0, optional=optional)

    columns: list[Text | Numbers] = [
        Text(say("data.coordinates.coordinate"), [*labels, *words, math("Σ = Γ")]),
        column("φ", phi),
        column(f"{K} φ", elastic),
        column("M φ", inertia),
        column("M_a a", inner, optional=True),
        column("ω^2 (M φ + M_a a)" if inner.any() else "ω^2 M φ", value * denoised(inertia + inner, of_mass)),
        column("M r", driven),
        Numbers(math("φ · M r"), [*products[shown], *rest, gamma], scale=1e3 * size),
    ]
    entry = "floors" if own.floor_symbol else "method"
    report.lead_in(say(f"modes.worked.{entry}", value=value, axis=name, symbol=math(K)))
    caption = say("modes.worked.table", number=n + 1, axis=name)
    report.show(Table(columns, caption, total=True, fold=False))
    if len(shown) < len(phi):
        report.note("modes.left_out.rows", shown=len(shown), order=len(phi))
    parts = []
    if (elastic * (inertia + inner))[shown].any():
        kept = np.abs(elastic) / np.maximum(abs(own.K) @ np.abs(phi), 1e-300) * (inertia + inner != 0)
        i = int(shown[kept[shown].round(6).argmax()])  # the row in which the printed digits cancel least
        terms = {
            key: _written_out(report, matrix, i, phi, len(shown) == len(phi), total[i])
            for key, matrix, total in (("elastic", own.K, elastic), ("inertia", own.M, inertia))
        }
        text = say("modes.worked.row", row=every[i] if every else i + 1, symbol=math(f"{K} φ"), **terms)
        if inner[i]:
            text += " " + say("modes.worked.inner", value=float(inner[i]), total=float(inner[i] + inertia[i]))
        report.paragraph(text)
        ratio = " / ".join(_signed(report, x) for x in (elastic[i], inertia[i] + inner[i]))
        parts.append(say("modes.worked.period", ratio=ratio, value=value, period=float(found.periods[n])))
    weight = {"g": report.model.gravity, "weight": report.model.gravity * gamma**2, "unit": report.units.force}
    parts.append(say("modes.worked.weight", axis=name, gamma=_signed(report, gamma), **weight))
    report.conclusion(Markup(" ").join(parts))
    if found.interior and len(report.model.members) <= _TRACED:
        _write_along(report, found, n)


def _signed(report: Report, value: float) -> str:
    text = report.number(value)
    return f"({text})" if value < 0 or "·" in text else text


def _written_out(report: Report, matrix: Sparse, i: int, phi: Floats, printed: bool, total: float) -> str:
    """One row times φ: its terms, where they are few and the matrix is `printed`, then their sum."""
    row, diagonal = matrix[[i]].toarray()[0], np.abs(matrix.diagonal())
    row = denoised(row, 1e-2 * np.sqrt(diagonal[i] * diagonal))
    used = np.flatnonzero(row * phi)
    if not (printed and 0 < len(used) <= _TERMS):
        return report.number(total)
    terms = " + ".join(f"{_signed(report, row[j])}\u00a0×\u00a0{_signed(report, phi[j])}" for j in used)
    return f"{terms} = {report.number(total)}"


def _write_along(report: Report, found: Vibration, n: int) -> None:
    """So that what the interior adds can be integrated by hand."""
    assert found.shapes
    members, places, lengths = report.model.members, np.linspace(0, 1, 9), report.model.weights.lengths
    every = np.arange(len(members)).repeat(len(places))
    moved = found.shapes(slice(n, n + 1)).translations(0, every, np.outer(lengths, places).ravel())
    moved = moved.reshape(len(members), len(places), 3).transpose(0, 2, 1)[:, found.axes].reshape(-1, len(places))
    names = [Markup("{}  U{}").format(member.name, "XYZ"[axis]) for member in members for axis in found.axes]
    moved = moved.round(decimals_for(np.abs(moved).max(), 5))
    heads = [math(x) for x in ("0", "L/8", "L/4", "3L/8", "L/2", "5L/8", "3L/4", "7L/8", "L")]
    caption = report.say("modes.worked.along_table", number=n + 1)
    report.lead_in(report.say("modes.worked.along"))
    report.show(Matrix(math("φ(x)"), moved, names, heads, caption=caption, power=power_of(moved)))
