"""The `stability` chapter: the working of one-way states, of second order and of buckling."""

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase
from rigidez.report.chapters.stability.buckling import ranked, write_buckling
from rigidez.report.chapters.stability.one_way import write_one_way
from rigidez.report.chapters.stability.second_order import worst_sway, write_second_order
from rigidez.report.chapters.stability.stiffened import write_stiffened

__all__ = ["stability_figures", "write_stability"]


def write_stability(report: Report) -> None:
    """A summary has the results without the working."""
    results, working = report.results, report.detail != "summary"
    stable = bool(results.second_order or results.buckling)
    if not (stable or (results.one_way and working)):
        return
    report.chapter("stability", report.say("stability.title" if stable else "one_way.working.chapter"))
    if stable:
        report.conclusion(report.say("stability.left_out") + " " + report.say("stability.not_a_design"))
    if results.one_way and working:
        write_one_way(report, results.one_way)
    if results.second_order:
        write_second_order(report, results.second_order)
    if results.buckling:
        write_buckling(report)
    if working and (results.second_order or ranked(report)):
        write_stiffened(report)


def stability_figures(report: Report) -> list[str]:
    """For the first page: the lowest buckling factor, and the largest growth of a storey's sway."""
    results, say, parts = report.results, report.say, list[str]()
    if names := ranked(report):
        found = results.buckling[names[0]]
        value = report.number(found.modes.values[0], digits=4)
        held = say("stability.first.held") if found.slack or found.lifted else ""
        case = case_phrase(report, names[0])
        parts.append(say("stability.first.lowest", value=value, case=case, member=found.leaders[0], held=held))
    elif results.buckling:
        parts.append(say("stability.first.none"))
    if results.buckling and results.geometry.members.of_type("truss").any():
        parts.append(say("stability.first.bars"))
    if results.second_order and (at := worst_sway(results.second_order)):
        value = f"{results.second_order.sway_ratios[at]:.3f}"
        parts.append(say("stability.first.sway", value=value, case=case_phrase(report, results.names[at[2]])))
    return parts
