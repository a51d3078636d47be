"""The results of second order: how N settled, and how much the sway grew."""

import numpy as np

from rigidez.analysis.results.stability import SecondOrder
from rigidez.arrays import Ints
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.document import Numbers, Table, Text, math
from rigidez.report.typeset.numbers import power_of_ten

_SWAY_ROWS = 60  # of a job


def write_second_order(report: Report, found: SecondOrder) -> None:
    say, every = report.say, np.arange(len(found.changes))
    report.section(say("stability.second.title"))
    report.text("stability.second.method")
    report.formula("K(N) q = Q(N)")
    report.text("stability.second.iterations")
    shown = every[: report.caps.rows]
    report.show(iteration_table(report, found, shown, say("stability.second.table")))
    report.cases_left_out(len(shown), len(every))
    if np.isnan(found.sway_ratios).all():
        report.text("stability.sway.none")
        return
    report.lead_in(
        say(f"stability.sway.{'floors' if report.model.floors else 'columns'}") + " " + say("stability.sway.blank")
    )
    largest = np.nan_to_num(found.sway_ratios, nan=-np.inf).max(axis=0)  # (storeys, states)
    rows = np.isfinite(largest)
    whole = rows.sum() <= (report.caps.rows if report.extent.at_length else _SWAY_ROWS)
    if not whole:
        worst = np.nan_to_num(found.sway_ratios, nan=-np.inf).argmax(axis=2)  # (axes, storeys)
        rows &= (worst[:, :, None] == every).any(axis=0)
    states, storeys = np.nonzero(rows.T[:, ::-1])
    caption = say(f"stability.sway.{'table' if whole else 'worst'}")
    report.show(sway_table(report, found, states, len(found.storeys) - 1 - storeys, caption))


def worst_sway(found: SecondOrder) -> tuple[int, int, int] | None:
    """The axis, storey and state of the largest ratio."""
    if np.isnan(ratios := found.sway_ratios).all():
        return None
    axis, storey, state = map(int, np.unravel_index(np.nanargmax(ratios), ratios.shape))
    return axis, storey, state


def iteration_table(report: Report, found: SecondOrder, states: Ints, caption: str = "") -> Table:
    """With the node that moves most."""
    say, units, model = report.say, report.units, report.model
    translations = sum(direction[0] == "U" for direction in model.kind.directions)
    moved = report.states.displacements[states, :, :translations]
    nodes, axes = np.divmod(np.abs(moved).reshape(len(states), -1).argmax(axis=1), translations)
    second, first = moved[np.arange(len(states)), nodes, axes], found.first_order_displacements[nodes, axes, states]
    real = np.abs(first) > 1e-3 * np.abs(second)

    def changes(state: int) -> str:
        least = 10.0 ** np.ceil(np.log10(1e-9 * report.scale("N", state) or 1.0))
        below = f"<\u00a0{power_of_ten(round(np.log10(least)))}"
        return "; ".join(report.number(v, digits=3) if v >= least else below for v in found.changes[state])

    over = say("stability.second.largest")
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), [report.results.names[k] for k in states.tolist()]),
        Numbers(say("stability.second.count"), np.array(found.iterations)[states]),
        Text(say("stability.second.changes", unit=units.force), [changes(k) for k in states.tolist()]),
        Text(say("report.node"), [model.nodes[n].name for n in nodes.tolist()], over=over),
        Text(say("stability.second.along"), [model.kind.directions[a] for a in axes.tolist()], over=over),
        Numbers(say("stability.first_order"), first, units.length, digits=5, over=over),
        Numbers(say("stability.second_order"), second, units.length, digits=5, over=over),
        Numbers(say("stability.ratio"), second / np.where(real, first, np.nan), fixed=True, digits=4, over=over),
    ]
    return Table(columns, caption, fold=False)


def sway_table(report: Report, found: SecondOrder, states: Ints, storeys: Ints, caption: str = "") -> Table:
    """A row for each of these pairs."""
    say, length = report.say, report.units.length
    storey = say("stability.sway.storey") if report.model.floors else say("stability.sway.levels", unit=length)
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), [report.results.names[k] for k in states.tolist()]),
        Text(storey, [found.storeys[j] for j in storeys.tolist()]),
    ]
    scale = np.abs(found.first_order_displacements).max(axis=(0, 1))[states]
    for axis, first, second, ratio in zip(
        "XY", found.first_order_drifts, found.drifts, found.sway_ratios, strict=False
    ):
        over, at = say("stability.sway.along", axis=axis), (storeys, states)
        columns += [
            Numbers(math("Δ_1"), first[at], length, scale=scale, fixed=True, digits=5, over=over),
            Numbers(math("Δ_2"), second[at], length, scale=scale, fixed=True, digits=5, over=over),
            Numbers(math("Δ_2/Δ_1"), ratio[at], fixed=True, digits=4, over=over),
        ]
    return Table(columns, caption, keys=2, group=0, repeats=False)
