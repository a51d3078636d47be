"""Which values of a diagram are labelled, and where."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rigidez.arrays import Flags, Floats
from rigidez.report.figures.labels import Label, Points, Spot
from rigidez.report.figures.sketch import dot, unit, writing
from rigidez.report.figures.stage import DIGITS, Stage, value_text
from rigidez.report.figures.stations import Stations
from rigidez.report.figures.symbols import SOLID
from rigidez.report.typeset.fonts import BOLD, REGULAR

_SHORT = 26.0  # a member this short on the page has only its neighbourhood's peaks labelled
_SLIGHT = 0.08  # of the largest value: less than this is labelled only where there is room to spare
_NIL = 0.002  # of the largest value: on a view, less than this has no label
_MINOR = 0.25  # of the largest value: the extreme of the other sign is not in bold below this
_MOST = 160
_MOST_IN_VIEW = 1600


class Mark(NamedTuple):
    """A value at the fraction `t` of a member. Its label leans toward the end (+1) or the start (−1)."""

    member: int
    t: float
    value: float
    lean: int
    weight: float  # above 1 for a member's own extreme
    placed: bool = False  # whether its label says where it is


@dataclass(frozen=True)
class Curve:
    """A diagram at its stations. `peaks` has, for each member drawn, the x and the value of its true extremes.

    A `sign` of +1 or −1 marks one bound of an envelope, which is labelled only on its own side of the member.
    """

    values: Floats
    peaks: list[list[tuple[float, float]]]
    kinks: Flags
    sign: int = 0


def marks(stage: Stage, along: Stations, curve: Curve, largest: float) -> list[Mark]:
    """End values, both sides of each jump, kinks under point loads, and true extremes."""
    found, same = [], 2e-4 * largest
    for span, peaks in zip(along.spans, curve.peaks, strict=True):
        m = int(along.member[span.start])
        length, values = float(stage.table.length[m]), curve.values[span].tolist()
        t = (along.x[span] / length).tolist()
        jumps, own = [0], []
        for k in np.flatnonzero(along.cuts[span]).tolist():
            if abs(values[k] - values[k - 1]) > same:
                jumps.append(k)
            elif curve.kinks[span.start + k]:
                own.append(Mark(m, t[k], values[k], 0, 0.8))
        for a, b in zip(jumps, [*jumps[1:], len(values)], strict=True):
            if max(values[a:b]) - min(values[a:b]) <= same:
                own.append(Mark(m, (t[a] + t[b - 1]) / 2, max(values[a:b], key=abs), 0, 1.0))
            else:
                own += [Mark(m, t[a], values[a], 1, 1.0), Mark(m, t[b - 1], values[b - 1], -1, 1.0)]
        for x, value in peaks:
            if all(abs(mark.value - value) > 1e-9 * largest for mark in own):
                own = [mark for mark in own if abs(mark.value - value) > same or abs(mark.t - x / length) > 0.1]
                own.append(Mark(m, x / length, value, 0, 1.3))
        found += [mark for mark in own if abs(mark.value) > same]
    return found


def peaks(stage: Stage, along: Stations, curve: Curve, largest: float) -> list[Mark]:
    """Of one bound of an envelope: each member's `peaks`, and each end that the curve rises to.

    Where a member carries straight on into the next, and the curve goes on rising, that end is no peak.
    """
    found, same, sizes = [], 2e-4 * largest, curve.sign * curve.values
    spans = {int(along.member[span.start]): span for span in along.spans}

    def crest(m: int, end: int) -> bool:
        own = sizes[spans[m]][:: 1 - 2 * end]
        return bool(own[0] >= own[: max(2, len(own) // 4)].max() - same)

    def passed(m: int, end: int, size: float) -> bool:
        if (other := int(stage.skeleton.onward[m, end])) not in spans:
            return False
        return sizes[spans[other]].max() > size + same and not crest(other, int(stage.skeleton.onward[other, 1] == m))

    def humped(m: int, size: float) -> bool:
        """Whether the next member has a higher peak within its length."""
        return any(
            sizes[spans[other]].max() > max(size, *sizes[spans[other]][[0, -1]]) + same
            for other in stage.skeleton.onward[m].tolist()
            if other in spans
        )

    for (m, span), tops in zip(spans.items(), curve.peaks, strict=True):
        ends = curve.values[[span.start, span.stop - 1]].tolist()
        if np.ptp(sizes[span]) <= same:
            own = [Mark(m, 0.5, tops[0][1], 0, 1.0)]
        else:
            own = [Mark(m, end, ends[end], 1 - 2 * end, 1.0) for end in (0, 1) if crest(m, end)]
        for x, top in tops:
            t = x / float(stage.table.length[m])
            if all(abs(mark.value - top) > 1e-9 * largest for mark in own) and not humped(m, abs(top)):
                own = [mark for mark in own if abs(mark.value - top) > same or abs(mark.t - t) > 0.25]
                own.append(Mark(m, t, top, 0, 1.3, 1e-6 < t < 1 - 1e-6))
        found += [
            mark
            for mark in own
            if curve.sign * mark.value > same and not (mark.lean and passed(m, round(mark.t), abs(mark.value)))
        ]
    return found


def label_marks(stage: Stage, found: list[Mark], ordinate: Points, colour: str, parted: bool = False) -> None:
    """`ordinate` is, for each member, what a value of 1 adds to a point of it. The overall extremes are in bold.

    Where the diagram is `parted`, the members that cross have none, so the labels have the joints to themselves.
    """
    if not found:
        return
    extremes = [pick(found, key=lambda mark: float(f"{mark.value:.9g}")) for pick in (max, min)]
    extremes = [mark for mark, sign in zip(extremes, (1, -1), strict=True) if mark.value * sign > 0]
    largest = max(abs(mark.value) for mark in extremes)
    ranked = sorted(found, key=lambda mark: (mark not in extremes, -mark.weight * abs(mark.value)))
    crowded = stage.skeleton.spatial and len(stage.starts) > 12
    sloping = not stage.skeleton.linear and len(stage.starts) > 3
    size = 7.0 if stage.room > 60 and not crowded else 6.2
    jointed = (stage.skeleton.framework or stage.skeleton.flat) and not (
        stage.skeleton.spatial or stage.skeleton.large or parted
    )
    digits = 3 if stage.skeleton.framework and stage.room < 60 else DIGITS
    frames, isolators = stage.table.of_type("frame"), stage.table.of_type("isolator")
    kept: list[tuple[Mark, complex, complex, complex]] = []
    for mark in ranked[: len(extremes) if stage.skeleton.large else _MOST_IN_VIEW if stage.skeleton.flat else _MOST]:
        start, end = stage.member(mark.member)
        foot, along = start + mark.t * (end - start), unit(end - start)
        tip, share = foot + mark.value * complex(ordinate[mark.member]), mark.weight * abs(mark.value) / largest
        short, bold = abs(end - start) < _SHORT, mark in extremes
        if share < _NIL * stage.skeleton.flat:
            continue
        if not bold and share < _SLIGHT * crowded:
            stage.explain("note.some_labels")
            continue
        if not bold and _says_little(mark, foot, tip, along, short and not parted, kept, 1e-4 if parted else 0.04):
            continue
        at_joint = jointed and mark.t in (0, 1) and bool(mark.lean)
        again = (
            at_joint
            and stage.skeleton.flat
            and any(
                abs(foot - other_foot) < 1 and abs(abs(mark.value / other.value) - 1) < 1e-3
                for other, other_foot, *_ in kept
            )
        )  # round a knee
        kept.append((mark, foot, tip, along))
        place = tip, foot, along, mark.lean, abs(end - start)
        spots = _joint_spots(*place) + _spots(*place) * bold if at_joint else _spots(*place)
        if not (mark.lean or frames[mark.member]) and stage.skeleton.framework and abs(tip - foot) > 10:
            spots = _inner_spots(tip, foot, along)
        first = at_joint and share > 2 * _SLIGHT and abs(end - start) < stage.room  # a longer one has room to slide
        text = value_text(mark.value, digits=DIGITS if bold else digits)
        if mark.placed:  # a long label, which may have to stand wholly to one side of its dot
            spots += [(tip + shift * along, _outward(tip, foot, along)) for shift in (24, -24, 32, -32)]
            text += f" ({value_text(mark.t * float(stage.table.length[mark.member]), digits=3)})"
            stage.explain("note.peak_at", unit=stage.model.project.length_unit)
        font = BOLD if bold and abs(mark.value) >= _MINOR * largest else REGULAR
        label = Label(text, spots, share + 2 * (bold + 2 * first), size, font, colour, gap=1.9)
        if short and isolators[mark.member]:  # written along it, a value would reach past its support
            label.spots = _level_spots(tip, foot, along, mark.lean)
        elif parted and abs(along.real) < 0.3:
            label.spots = _column_spots(tip, foot, along, mark.lean)
        elif sloping and not stage.skeleton.large:
            label.along = writing(along)
        label.patch, label.shy = (
            True,
            not bold and (crowded or again or (short and not isolators[mark.member]) or share < _SLIGHT),
        )
        stage.label(label)
        if mark.weight > 1 or stage.skeleton.large:
            stage.circle(tip, 1.0, SOLID)


def _says_little(
    mark: Mark,
    foot: complex,
    tip: complex,
    along: complex,
    short: bool,
    kept: list[tuple[Mark, complex, complex, complex]],
    nearly: float,
) -> bool:
    """Whether a label close by has the same value, or nearly so and on the same line."""
    for other, other_foot, other_tip, other_along in kept:
        if (apart := abs(tip - other_tip)) < 1.3 * _SHORT and (ratio := mark.value / other.value) > 0:
            in_line = abs(dot(along, other_along)) > 0.95 and abs(foot - other_foot) < 1.3 * _SHORT
            if short or (apart < 12 and abs(ratio - 1) < (nearly if in_line else 1e-4)):
                return True
    return False


def _outward(tip: complex, foot: complex, along: complex) -> complex:
    return 1j * along * (1 if dot(tip - foot, 1j * along) > 0 else -1)


def _joint_spots(tip: complex, foot: complex, along: complex, lean: int, length: float) -> list[Spot]:
    """Two members share each corner of a joint, so a label may slide along its own, but never across the other.

    It stays nearer to its own end than to the far one.
    """
    out, inward = _outward(tip, foot, along), lean * along
    shifts = [shift for shift in (0, 3, 7, 11, 16, 22, 30) if shift <= max(3, length / 2 - 10)]
    return [(tip + shift * inward + rise * out, unit(out + inward)) for shift in shifts for rise in (0, 2.5)]


def _level_spots(tip: complex, foot: complex, along: complex, lean: int) -> list[Spot]:
    """Beside a member that is shorter than its label, on the side of the ordinate."""
    out = _outward(tip, foot, along)
    return [(tip + step * out + 2 * lean * along, out) for step in (1, 5, 10, 16)]


def _column_spots(tip: complex, foot: complex, along: complex, lean: int) -> list[Spot]:
    """Level, and wholly on its own side of the floor."""
    out = _outward(tip, foot, along)
    return [(tip + shift * lean * along + step * out, out) for shift in (5, 9) for step in (0, 3)]


def _inner_spots(tip: complex, foot: complex, along: complex) -> list[Spot]:
    """Against a bar, inside its diagram: beyond it, the label would lie by the next bar of the truss."""
    out = _outward(tip, foot, along)
    return [(foot + shift * along + 0.5 * out, out) for shift in (0, 4, -4, 8, -8)]


def _spots(tip: complex, foot: complex, along: complex, lean: int, length: float) -> list[Spot]:
    """Beyond the ordinate, leaning into its own member; then further off; last, inside the diagram.

    Across the member a value would seem to have the other sign, so only one too small to see may go there.
    """
    out = _outward(tip, foot, along)
    inward = lean * along
    last = [(tip, unit(inward - out))] * (abs(tip - foot) > 11)
    last += [(foot + shift * inward - out, unit(inward - out)) for shift in (2.0, 8.0) if abs(tip - foot) < 2.5]
    if not lean:
        slid = [(tip + step * min(length, 80) * along, out) for step in (0, 0.1, -0.1, 0.2, -0.2)]
        return [slid[0], (tip + 1.5 * out, out), *slid[1:], (tip + 4 * out, out), *last]
    spots = [(tip + shift * inward + rise * out, unit(out + inward)) for shift in (-1.5, 2, 6) for rise in (0.8, 2.5)]
    spots += [(tip, out), (tip + 3 * out, out), (tip + 11 * inward + out, unit(out + inward))]
    return [*spots, (tip + 6 * out + 2 * inward, unit(out + inward)), *last]
