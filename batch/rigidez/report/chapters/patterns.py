"""The patterned cases: their parts, the pattern of each governing value, and its check by an ordinary load case."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.arrangements import (
    Arrangement,
    Peak,
    arrangements,
    governing_peaks,
    member_peaks,
    patterned_columns,
    placed_value,
    support_peaks,
)
from rigidez.model.patterns import Part
from rigidez.model.structures import dimension_of
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing
from rigidez.report.chapters.placing import HALF, WIDE, in_rows, oblique
from rigidez.report.chapters.symbols import symbol
from rigidez.report.chapters.view_titles import titled
from rigidez.report.figures.loaded_parts import clearest_view, loaded_parts_figure
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.typeset.document import Markup, Numbers, Table, Text

_FEW = 8  # members: each has its own governing values
_DRAWN = {"summary": 6, "standard": 16, "full": 40}  # patterns
_NAMED = 1_000  # parts of one kind, in one cell
_AGREES = 1e-7  # of the size of such quantities


def write_patterns(report: Report) -> None:
    results, say = report.results, report.say
    report.section(say("patterns.title"))
    report.text("patterns.method")
    report.formula("R_max = Σ max(R_i, 0)", "R_min = Σ min(R_i, 0)")
    report.text("patterns.wholes", names=listing(report, list(report.model.wholes.values())))
    if any(own.sway != (0.0, 0.0) for own in (results.patterns.terms if results.patterns else ())):
        report.text("patterns.sway")
    parts = report.model.parts
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), list(parts)),
        Text(say("patterns.count"), [str(len(own)) for own in parts.values()]),
        Text(say("patterns.parts"), [named_parts(report, own) for own in parts.values()]),
    ]
    report.show(Table(columns, say("patterns.parts_table"), fold=False))
    if found := arrangements(results, main_peaks(results)):
        _write_values(report, found)


def main_peaks(results: Results) -> list[Peak]:
    """Those of the first page; and those of each member and support or, of many, the greatest of each kind."""
    few, bends = len(results.model.members) <= _FEW, results.model.kind.nodes_turn
    best: dict[tuple, Peak] = {}
    for peak in (*member_peaks(results), *support_peaks(results)):
        is_beam = peak.x is not None and bool(results.design.beams[peak.owner])
        both = peak.x is None or peak.quantity == ("Mz" if is_beam else "N")
        if bends or both:
            key = peak.quantity, peak.sign * both, peak.owner * few, is_beam and peak.quantity == "Mz"
            sizes = [own.sign * own.value if both else abs(own.value) for own in (peak, best.get(key, peak))]
            if key not in best or sizes[0] > sizes[1] + 1e-9 * abs(sizes[1]):
                best[key] = peak
    order = ["Mz", *results.states.quantities, *results.model.kind.directions, *results.model.kind.forces]
    peaks = {(p.quantity, p.owner, p.sign, p.column): p for p in (*best.values(), *governing_peaks(results))}
    return sorted(peaks.values(), key=lambda p: (p.x is None, p.owner * few, order.index(p.quantity), -p.sign))


def _write_values(report: Report, found: list[Arrangement]) -> None:
    say, results = report.say, report.results
    patterns: dict[tuple, list[Arrangement]] = {}
    for one in found:
        patterns.setdefault(tuple((case, *own) for case, (_, own) in one.acting.items() if own), []).append(one)
    number = {one.peak: str(n) for n, own in enumerate(patterns.values(), 1) for one in own}
    over = np.union1d(*(patterned_columns(results, use) for use in ("forces", "displacements")))
    entry = "each" if len(report.model.members) <= _FEW else "greatest"
    report.subheading(say("patterns.values.title"))
    report.lead_in(
        say(f"patterns.values.{entry}", over=listing(report, [results.labels[c] for c in over], 12))
        + " "
        + say("patterns.values.check")
    )
    _write_check(report, found, [number[one.peak] for one in found])
    for kind, names in (("members", results.states.quantities), ("supports", report.model.kind.forces)):
        own = [one for one in found if one.peak.quantity in names]
        if sum(any(one.together[name] for one in own) for name in names if dimension_of(name) != "length") > 1:
            pattern = Text(say("patterns.pattern"), [number[one.peak] for one in own])
            columns = [*peak_keys(report, own), pattern, *together(report, own, names)]
            report.show(Table(columns, say(f"patterns.together.{kind}"), keys=2, fold=False))
    report.subheading(say("patterns.drawn.title"))
    numbers = Text(say("patterns.pattern"), [str(n + 1) for n in range(len(patterns))])
    loaded = Text(say("patterns.loaded"), [loaded_parts(report, own[0]) for own in patterns.values()])
    report.show(Table([numbers, loaded], say("patterns.drawn.table"), fold=False))
    _draw(report, list(patterns.values()))


def _write_check(report: Report, found: list[Arrangement], numbers: list[str]) -> None:
    say, peaks = report.say, [one.peak for one in found]
    values, others = np.array([peak.value for peak in peaks]), np.array([one.others for one in found])
    placed = np.array([placed_value(report.results, one) for one in found])
    miss = np.abs(values - others - placed) / [report.scale(peak.quantity, peak.column) for peak in peaks]
    columns: list[Text | Numbers] = [
        *peak_keys(report, found),
        Text(say("patterns.pattern"), numbers),
        Numbers(say("patterns.values.bound"), values, scale=0.0),
        Numbers(say("patterns.values.others"), others, scale=0.0, optional=True),
        Numbers(say("patterns.values.placed"), placed, scale=0.0),
        Text(say("report.unit"), [report.units.of(peak.quantity) for peak in peaks]),
    ]
    report.show(Table(columns, say("patterns.values.table"), keys=2, fold=False))
    if others.any():
        report.text("patterns.values.mixed")
    verdict = "agree" if miss.max() <= _AGREES else "differ"
    report.conclusion(say(f"patterns.values.{verdict}", miss=report.number(float(miss.max()), digits=2)))


def peak_keys(report: Report, found: Sequence[Arrangement]) -> list[Text | Numbers]:
    """The member or node, the place along it, the quantity, and its case or combination."""
    say, model, peaks = report.say, report.model, [one.peak for one in found]
    places = [model.nodes[peak.owner].name if peak.x is None else model.members[peak.owner].name for peak in peaks]
    nodes = sum(peak.x is None for peak in peaks)
    header = "report.node" if nodes == len(peaks) else "patterns.where" if nodes else "report.member"
    if 0 < nodes < len(peaks):
        kinds = ("node" if peak.x is None else "member" for peak in peaks)
        places = [say(f"patterns.{kind}", name=name) for kind, name in zip(kinds, places, strict=True)]
    bounds = [say(f"patterns.{'max' if p.sign > 0 else 'min'}", symbol=symbol(p.quantity)) for p in peaks]
    x = Numbers(symbol("x"), [peak.x for peak in peaks], report.units.length, fixed=True, digits=4)
    return [
        Text(say(header), places),
        Text(say("patterns.quantity"), bounds),
        *[x] * (nodes < len(peaks)),
        Text(say("report.case_header"), [report.results.labels[peak.column] for peak in peaks]),
    ]


def together(report: Report, found: Sequence[Arrangement], names: Sequence[str]) -> list[Numbers]:
    """The forces and moments among `names`."""
    columns = np.unique([one.peak.column for one in found])
    return [
        Numbers(
            symbol(name),
            [one.together[name] for one in found],
            report.units.of(name),
            scale=report.scale(name, columns),
            fixed=True,
            optional=True,
        )
        for name in names
        if dimension_of(name) != "length"
    ]


def named_parts(report: Report, parts: Sequence[Part], most: int = 24) -> Markup:
    """`members 1, 3; node E`."""
    kinds: dict[str, list[str]] = {}
    for part in parts:
        kinds.setdefault(part.kind, []).append(part.name)
    phrases = []
    for kind, names in kinds.items():
        text = listing(report, names[:_NAMED], most)
        if names[_NAMED:]:
            text = report.say("patterns.in_all", names=text, count=len(names))
        phrases.append(report.say(f"patterns.kinds.{kind}.{'many' if names[1:] else 'one'}", names=text))
    return Markup("; ").join(phrases) or report.say("patterns.nothing")


def loaded_parts(report: Report, found: Arrangement) -> Markup:
    """With the name of each case, where the model has several."""
    parts = report.model.parts
    named = {
        case: named_parts(report, [parts[case][i] for i in own], 200) for case, (_, own) in found.acting.items() if own
    }
    if len(parts) > 1:
        named = {case: report.say("patterns.of_case", case=case, parts=text) for case, text in named.items()}
    return Markup(". ").join(named.values()) or report.say("patterns.nothing")


def _draw(report: Report, patterns: list[list[Arrangement]]) -> None:
    """Each case of a pattern has a drawing of its own; and in space, one more on a plan or an elevation."""
    on, parts, drawings = skeleton_of(report.model), report.model.parts, []
    shown = patterns[: min(_DRAWN[report.detail], max(1, report.caps.drawn // len(report.model.members)))]
    for number, found in enumerate(shown, 1):
        for case, (_, own) in found[0].acting.items():
            if own:
                loaded, peaks = [parts[case][i] for i in own], [one.peak for one in found]
                caption = report.say("patterns.drawn.figure", number=number, case=case)
                drawings.append(oblique(partial(loaded_parts_figure, on, loaded, peaks), caption, on))
                if view := clearest_view(report.model, loaded, peaks[0]):
                    draw = partial(loaded_parts_figure, view, loaded, peaks)
                    drawings.append(oblique(draw, titled(report, caption, [view]), on))
    if len(shown) < len(patterns):
        report.note("patterns.drawn.left_out", shown=len(shown), count=len(patterns))
    paired = len(report.model.members) <= _FEW or all(drawing.across > 1 for drawing in drawings)
    in_rows(report, drawings, 1 + paired, HALF - 20 if paired else WIDE)
