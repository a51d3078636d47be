"""The `members` chapter: each member's matrices. Those that are identical print once."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.results.matrices import MemberMatrices
from rigidez.analysis.working.members import distinct
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import LOCAL_DISPLACEMENTS
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data_members import option_words
from rigidez.report.chapters.member_formulas import write_formulas
from rigidez.report.chapters.names import listing
from rigidez.report.chapters.symbols import BASIC, basic_rows, both_ends, number_labels
from rigidez.report.typeset.document import Markup, Matrix, math
from rigidez.report.typeset.numbers import symmetric_scale

_RIGIDITIES = ("EA", "GA_vy", "GA_vz", "GJ", "EI_y", "EI_z")
_OF_RIGID = (math("Z"), math("T_12"), math("T_23"))  # the other matrices of a wholly rigid member are zero


def write_members(report: Report) -> None:
    report.chapter("members", report.say("members.title"))
    report.section(report.say("members.formulas"))
    write_formulas(report)
    if report.model.second_order:
        report.text("stability.members")
    report.section(report.say("members.matrices"))
    write_member_matrices(report)


@dataclass
class _Printed:
    """The member under which each rotation was printed, and every member's VC."""

    rotations: dict[bytes, str]
    vectors: Ints


def write_member_matrices(report: Report) -> None:
    members = report.working.members
    report.text(
        "members.units_bars" if report.bars else "members.units", force=report.units.force, length=report.units.length
    )
    shown = _shown(report)
    by_matrices: dict[tuple, dict[bytes, list[int]]] = {}
    for m, equal in shown.items():
        key = (_description(report, m), _key(members.k1[m]), _key(members.f[m]), _key(members.T12[m]))
        rotation = members.rotation[m, :1] if report.bars else members.rotation[m]
        by_matrices.setdefault(key, {}).setdefault((np.round(rotation, 10) + 0.0).tobytes(), []).extend(equal)
    printed = _Printed({}, report.numbering.vectors)
    for (description, *_), by_rotation in by_matrices.items():
        _group(report, description, by_rotation, printed)


def _shown(report: Report) -> dict[int, list[int]]:
    """Members, each with those that it stands for: of a large model, the worked ones and then the most repeated."""
    if report.whole:
        return {m: [m] for m in report.worked.tolist()}
    members, make = report.working.members, report.results.geometry.members.make
    _, kind = distinct(members.f, members.k1, members.T12, np.round(members.rotation, 10), make.astype(float))
    leaders = {int(kind[m]): m for m in report.worked[::-1].tolist()}
    commonest = np.argsort(-np.bincount(kind), kind="stable").tolist()
    kinds = list(dict.fromkeys([*leaders, *commonest]))[: max(report.caps.members // 3, len(leaders))]
    equal = (np.flatnonzero(kind == k).tolist() for k in sorted(kinds))
    shown = {leaders.get(int(kind[own[0]]), own[0]): own for own in equal}
    if (covered := sum(map(len, shown.values()))) < len(kind):
        report.note("members.left_out", shown=covered, count=len(kind))
    return {m: [m, *(other for other in own if other != m)] for m, own in shown.items()}


def _key(matrix: Floats) -> bytes:
    """Equal for matrices that agree far beyond the printed digits."""
    mantissa, exponent = np.frexp(matrix * 1.1)  # off the powers of two, where the exponent would jump
    return (np.round(mantissa, 11) + 0.0).tobytes() + exponent.tobytes()


def _group(report: Report, description: str, by_rotation: dict[bytes, list[int]], printed: _Printed) -> None:
    everyone = sorted(m for group in by_rotation.values() for m in group)
    first = report.results.member(report.model.members[everyone[0]].name)
    report.subheading(_heading(report, everyone))
    rigid = first.Z.any() and not first.k1.any()
    report.lead_in(description + " " + report.say("members.wholly_rigid") if rigid else description)
    report.show(*(matrix for matrix in _local_matrices(report, first) if not rigid or matrix.name in _OF_RIGID))
    for rotation, group in by_rotation.items():
        matrices = _global_matrices(report, rotation, group, printed, named=len(by_rotation) > 1)
        report.show(*(matrix for matrix in matrices if not rigid or matrix.name in _OF_RIGID))


def _heading(report: Report, members: list[int]) -> Markup:
    names = listing(report, [report.model.members[m].name for m in sorted(members)], None if report.complete else 40)
    return report.say("members.heading.many" if members[1:] else "members.heading.one", names=names)


def _description(report: Report, m: int) -> Markup:
    """What the member's f and T₁₂ are made from."""
    members, member, units = report.working.members, report.model.members[m], report.units
    kind, table = report.model.member_type(member), report.results.geometry.members
    parts: list[str] = [_equation(report, "L", table.length[m], units.length)]
    if member.rigid_start or member.rigid_end:
        parts.append(_equation(report, "ℓ", np.ptp(table.flexible[m]), units.length))
    if kind != report.model.kind.default_member:
        parts.insert(0, report.say("members.type", type=report.say(f"data.types.{kind}")))
    if kind in ("frame", "truss"):
        found = {c: value for c, value in members.rigidities(m).items() if c == 0 or not report.bars}
        terms = [
            _equation(report, _RIGIDITIES[c], value, units.force if c < 3 else f"{units.moment}²")
            for c, value in found.items()
        ]
        parts += [report.say("members.at_start", terms=terms)] if member.segments and terms else terms
    if kind == "frame" and not member.segments:
        parts += [_equation(report, f"Φ_{'yz'[c - 4]}", value) for c, value in members.shear_parameters(m).items()]
    text = Markup("; ").join(parts + option_words(report, member)) + "."
    if kind == "frame" and member.segments:
        for c, (f, k) in members.bending_coefficients(m).items():
            text += " " + report.say("members.coefficients", axis=math("yz"[c - 4]), f=f.tolist(), k=k.tolist())
    return text


def _equation(report: Report, name: str, value: float, unit: str = "") -> Markup:
    return math(f"{name} = {report.number(value)}") + (f"\u00a0{unit}" if unit else "")


def _local_labels(report: Report) -> list[str]:
    return both_ends(LOCAL_DISPLACEMENTS[c] for c in ((0,) if report.bars else report.model.kind.components))


def _local_matrices(report: Report, own: MemberMatrices) -> list[Matrix]:
    forces, deformations = ([math(BASIC[row][k]) for row in basic_rows(report)] for k in (0, 1))
    local = _local_labels(report)
    matrices = [Matrix(math("f"), own.f, deformations, forces, scale=symmetric_scale(own.f))]
    if own.S.shape[1] < len(forces):
        matrices += [Matrix(math("S"), own.S, forces), Matrix(math("Z"), own.Z, forces)]
    return [
        *matrices,
        Matrix(math("k_1"), own.k1, forces, deformations, scale=symmetric_scale(own.k1)),
        Matrix(math("T_12"), own.T12, deformations, local),
        Matrix(math("k_2"), own.k2, local, local, scale=symmetric_scale(own.k2), divide=_halves(own.k2)),
    ]


def _global_matrices(report: Report, rotation: bytes, group: list[int], printed: _Printed, named: bool) -> list[Matrix]:
    """They are `named` where the heading above them covers other members too."""
    name, say = report.model.members[group[0]].name, report.say
    own, vector = report.results.member(name), number_labels(printed.vectors[group[0]].tolist())
    notes, matrices = [_heading(report, group)] * named, []
    if rotation in printed.rotations:
        notes.append(say("members.caption.same_rotation", name=printed.rotations[rotation]))
    else:
        printed.rotations[rotation] = name
        T23, rows, heads, caption = own.T23, _local_labels(report), both_ends(own.directions), Markup().join(notes)
        matrices.append(Matrix(math("T_23"), T23, rows, heads, caption=caption, scale=0.01, divide=_halves(T23)))
    if group[1:]:
        notes.append(say("members.caption.labelled", name=name))
    k3, caption = own.k3, Markup("; ").join(notes)
    return [
        *matrices,
        Matrix(math("k_3"), k3, vector, vector, caption=caption, scale=symmetric_scale(k3), divide=_halves(k3)),
    ]


def _halves(matrix: Floats) -> tuple[int, int]:
    """The partition between a member's two ends, where it helps."""
    rows, columns = matrix.shape
    return (rows // 2, columns // 2) if columns > 2 else (0, 0)
