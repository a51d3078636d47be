"""The start of the `members` chapter: the formulas of a member's matrices, for the features that the model has."""

from rigidez.model.structures import LOCAL_DISPLACEMENTS
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data import has_shear_areas
from rigidez.report.chapters.symbols import BASIC, basic_rows, both_ends
from rigidez.report.typeset.document import Markup, Matrix, math


def write_formulas(report: Report) -> None:
    table, say = report.results.geometry.members, report.say
    basic = basic_rows(report)
    parts = [say(f"members.basic.{name}") for row, name in ((0, "N"), (1, "T"), (2, "Mz"), (4, "My")) if row in basic]
    report.paragraph(say("members.systems", forces=Markup("; ").join(parts)))
    report.formula(
        "p_2 = T_23 p_3", "p = T_12 p_2", "p = f P", "k_1 = f^−1", "k_2 = T_12^T k_1 T_12", "k_3 = T_23^T k_2 T_23"
    )
    zones = bool((table.span < table.length * (1 - 1e-12)).any())
    report.text("members.prismatic.zones" if zones else "members.prismatic.plain")
    shear = has_shear_areas(report.model)
    report.show(_flexibility(basic, "ℓ" if zones else "L", shear), _deformations(report, basic, zones))
    sentences = [say(f"members.{entry}") for entry in _features(report, basic, shear)]
    if sentences:
        report.paragraph(Markup(" ").join(sentences))


def _features(report: Report, basic: list[int], shear: bool) -> list[str]:
    members, model = report.working.members, report.model
    kept = members.S[:, : len(basic), : len(basic)].any(axis=1)
    makes = report.results.geometry.members.makes
    types = {model.member_type(member) for member in makes}
    present = {
        "other_plane": 4 in basic,
        "shear": shear and 2 in basic,
        "inertia": any(member.inertia_factor != 1 for member in makes),
        "variable": any(member.segments for member in makes),
        "tapers": any(segment.end_section for member in makes for segment in member.segments),
        "joints": any(member.spring_start or member.spring_end or member.joint_springs for member in makes),
        "springs": bool(types & {"spring", "isolator"}),
        "isolators": "isolator" in types and 2 in basic,
        "bar_zones": report.bars and any(member.rigid_start or member.rigid_end for member in model.members),
        "releases": not kept.all(),
        "rigid": bool(members.Z.any()),
    }
    return [entry for entry, wanted in present.items() if wanted]


def _flexibility(basic: list[int], span: str, shear: bool) -> Matrix:
    """For one plane of bending."""
    near, far = (f"{span} (4 + Φ)/12EI_z", f"−{span} (2 − Φ)/12EI_z") if shear else (f"{span}/3EI_z", f"−{span}/6EI_z")
    terms = {(0, 0): f"{span}/EA", (1, 1): f"{span}/GJ", (2, 2): near, (3, 3): near, (2, 3): far, (3, 2): far}
    rows = [row for row in basic if row < 4]
    values = [[math(terms[i, j]) if (i, j) in terms else "0" for j in rows] for i in rows]
    return Matrix(math("f"), values, [math(BASIC[row][1]) for row in rows], [math(BASIC[row][0]) for row in rows])


def _deformations(report: Report, basic: list[int], zones: bool) -> Matrix:
    span = "ℓ" if zones else "L"
    chord = {(1, 0): f"1/{span}", (1, 1): f"−1/{span}"}
    start, end = ({(5, 0): "1 + a_i/ℓ", (5, 1): "a_j/ℓ"}, {(5, 0): "a_i/ℓ", (5, 1): "1 + a_j/ℓ"})
    terms = {
        0: {(0, 0): "−1", (0, 1): "1"},
        1: {(3, 0): "−1", (3, 1): "1"},
        2: chord | (start if zones else {(5, 0): "1"}),
        3: chord | (end if zones else {(5, 1): "1"}),
    }
    rows = [row for row in basic if row < 4]
    components = [0] if report.bars else [c for c in report.model.kind.components if c not in (2, 4)]
    places = [(c, end) for end in (0, 1) for c in components]
    values = [[math(terms[row][place]) if place in terms[row] else "0" for place in places] for row in rows]
    heads = both_ends(LOCAL_DISPLACEMENTS[c] for c in components)
    return Matrix(math("T_12"), values, [math(BASIC[row][1]) for row in rows], heads)
