"""The buckling factors, their shapes, and the compressed members' effective lengths."""

from functools import partial

import numpy as np

from rigidez.analysis.results.stability import Buckling
from rigidez.arrays import Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import member_key
from rigidez.report.chapters.names import case_phrase, case_title
from rigidez.report.chapters.placing import HALF, Drawing, in_rows
from rigidez.report.chapters.result_rows import moving_nodes, node_key
from rigidez.report.figures import mode_figure
from rigidez.report.figures.one_way import Idle
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math

_FACTORS = 10  # of each combination, in the table of a job
_JOB = {"summary": (2, 4), "standard": (3, 6)}  # combinations, and modes of the first
_MEMBERS = 6  # for each mode of a job
_LEADING = 0.05  # of the largest share in a mode: a member with less only follows it


def ranked(report: Report) -> list[str]:
    """The combinations that can buckle, the lowest factor first."""
    found = {name: own.modes.values[0] for name, own in report.results.buckling.items() if len(own.modes)}
    return sorted(found, key=lambda name: float(f"{found[name]:.7g}"))


def write_buckling(report: Report) -> None:
    say, found, names = report.say, report.results.buckling, ranked(report)
    report.section(say("stability.buckling.title"))
    report.text("stability.buckling.method")
    report.formula("K(λ N_1) φ = 0")
    parts = ["count", *["one_way"] * bool(report.results.one_way), *["fewer"] * _fewer(report)]
    report.paragraph(Markup(" ").join(say(f"stability.buckling.{part}") for part in parts))
    if not names:
        report.conclusion(say("stability.buckling.none"))
        return
    report.show(_factor_table(report, names))
    report.text("stability.buckling.lengths")
    report.formula("L_e = π (EI / λ P)^[1/2]")
    report.text("stability.buckling.shares")
    if report.extent.at_length:
        most = max(
            1, report.caps.drawn // (max(len(report.model.members), 100) * (report.model.project.buckling_modes or 1))
        )
        shown = {name: len(found[name].modes) for name in found if name in names[:most]}
    else:
        combinations, modes = _JOB[report.detail]
        decisive = [report.results.names[k] for k in report.extent.decisive_states[:1]]
        chosen = [name for name in dict.fromkeys([names[0], *decisive, *names]) if name in names][:combinations]
        shown = {name: min(len(found[name].modes), 2 if k else modes) for k, name in enumerate(chosen)}
    count = sum(len(own.modes) for own in found.values())
    if sum(shown.values()) < count:
        report.note("stability.buckling.left_out", shown=sum(shown.values()), count=count)
    for name, modes in shown.items():
        report.subheading(case_title(report, name))
        _write_modes(report, name, found[name], modes)


def _fewer(report: Report) -> bool:
    return any(len(own.modes) < (report.model.project.buckling_modes or 0) for own in report.results.buckling.values())


def _factor_table(report: Report, lowest_first: list[str]) -> Table:
    """In the order of the combinations; of too many, those with the lowest factors."""
    say, found, kept = report.say, report.results.buckling, set(report.first(lowest_first))
    names = [name for name in found if name in kept or len(found) <= report.caps.rows]
    most = max(len(found[name].modes) for name in names)
    values = np.full((len(names), most), np.nan)
    for row, name in zip(values, names, strict=True):
        row[: len(found[name].modes)] = found[name].modes.values
    shown = most if report.extent.at_length else min(most, _FACTORS)
    leaders = [found[name].leaders[0] if name in kept else "" for name in names]
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), names),
        *(Numbers(math(f"λ_{k + 1}"), values[:, k], digits=5, blank="–") for k in range(shown)),
        Text(say("stability.buckling.leader"), leaders),
    ]
    whole = len(names) == len(found) and shown == most
    return Table(columns, say(f"stability.buckling.{'table' if whole else 'lowest'}"), fold=False)


def _write_modes(report: Report, name: str, found: Buckling, count: int) -> None:
    say, phrase, whole = report.say, case_phrase(report, name), skeleton_of(report.model)
    drawings = []
    for k, factor in enumerate(found.modes.values[:count].tolist()):
        caption = say("stability.buckling.figure", mode=k + 1, case=phrase, factor=report.number(factor, digits=5))
        drawings.append(Drawing(partial(mode_figure, found.modes, k, idle=Idle(found.slack, found.lifted)), caption))
    simple = len(report.model.members) <= 12 and whole.extent.imag > 0.4 * whole.extent.real and not whole.spatial
    flat = whole.extent.imag < 0.25 * whole.extent.real
    in_rows(report, drawings, 1 if flat else 3 if simple and count not in (2, 4) else 2, HALF if simple else 260)
    at_length = report.extent.at_length
    rows = length_rows(found, count, every=at_length, most=report.caps.rows if at_length else _MEMBERS)
    caption = say(f"stability.buckling.{'all_lengths' if at_length else 'main_lengths'}", case=phrase, most=_MEMBERS)
    report.show(length_table(report, found, rows, caption))
    if at_length and report.detail != "summary" and len(report.model.nodes) * count <= report.caps.rows:
        report.show(_shape_table(report, found, say("stability.buckling.shapes", case=phrase)))


def length_rows(found: Buckling, count: int, every: bool, most: int | None = None) -> tuple[Ints, Ints, Ints]:
    """The mode, member and plane of those that lead each of the first modes, the largest share first. With `every`,
    the lowest mode has all the compressed members that bend.
    """
    rows = []
    for mode in range(count):
        shares = found.shares[:, :, mode]
        chosen = (shares >= _LEADING * shares.max()) | (np.isfinite(found.rigidities) & every & (mode == 0))
        members, planes = np.nonzero((chosen & (found.compression > 0)).T)
        order = np.argsort(-np.round(shares[planes, members], 6), kind="stable")[:most]
        rows.append([np.full(len(order), mode), members[order], planes[order]])
    modes, members, planes = np.hstack(rows)
    return modes, members, planes


def length_table(report: Report, found: Buckling, rows: tuple[Ints, Ints, Ints], caption: str = "") -> Table:
    (modes, members, planes), say, units = rows, report.say, report.units
    P, L = found.compression[members], report.results.geometry.members.length[members]
    effective = found.effective_lengths[planes, members, modes]
    columns: list[Text | Numbers] = [
        Text(say("stability.buckling.mode"), [str(k + 1) for k in modes.tolist()]),
        member_key(report, members),
        Text(say("stability.about"), ["zy"[plane] for plane in planes.tolist()]),
        Numbers(
            say("stability.buckling.share"),
            np.round(100 * found.shares[planes, members, modes], 2),
            "%",
            fixed=True,
            digits=3,
        ),
        Numbers(math("P"), P, units.force, digits=5),
        Numbers(math("λ P"), P * found.modes.values[modes], units.force, digits=5),
        Numbers(math("EI"), found.rigidities[planes, members], f"{units.moment}²", digits=5, blank="–"),
        Numbers(math("L"), L, units.length, digits=5),
        Numbers(math("L_e"), effective, units.length, digits=4, blank="–"),
        Numbers(math("L_e/L"), effective / L, digits=4, blank="–"),
    ]
    return Table(columns, caption, group=0, repeats=False, fold=False)


def _shape_table(report: Report, found: Buckling, caption: str) -> Table:
    shapes = found.modes.displacements
    nodes = moving_nodes(report, np.abs(shapes).max(axis=0))
    columns: list[Text | Numbers] = [
        Text(report.say("stability.buckling.mode"), [str(k + 1) for k in range(len(shapes)) for _ in nodes]),
        node_key(report, np.tile(nodes, len(shapes))),
    ]
    for k, name in enumerate(report.model.kind.directions):
        unit = "" if name[0] == "U" else f"1/{report.units.length}"
        columns.append(Numbers(name, shapes[:, nodes, k].ravel(), unit, scale=1e3, digits=5))
    return Table(columns, caption, keys=2, group=0, repeats=False)
