"""Two-hinged arches in straight pieces, one in each bay."""

from collections.abc import Callable
from itertools import pairwise
from math import atan2, cos, floor, log10, sin

from rigidez.forms.draft import Draft, line, stations
from rigidez.forms.options import MOST_PIECES, Options
from rigidez.forms.stand_ins import StandIns

PIECES = 12
FLATTEST = 20  # the span over the rise

Curve = Callable[[float, float, float], tuple[float, float]]


def circle(half: float, rise: float, t: float) -> tuple[float, float]:
    """The point at `t`, from −1 to 1, measured from mid-span. Equal steps of `t` give equal pieces."""
    radius, angle = (half**2 + rise**2) / (2 * rise), 2 * atan2(rise, half) * t
    return radius * sin(angle), rise - radius * (1 - cos(angle))


def parabola(half: float, rise: float, t: float) -> tuple[float, float]:
    """Likewise, for pieces that are equal in plan."""
    return half * t, rise * (1 - t**2)


def arch(options: Options, curve: Curve) -> Draft:
    spans = options.lengths("bays")
    least, most = max(spans) / FLATTEST, min(spans) / (2 if curve is circle else 1)
    rise = options.length("rise", least, most)
    (pieces,) = options.whole_numbers("pieces", 2, MOST_PIECES, only_one=True) or (PIECES,)
    stand_ins = StandIns(options)
    draft, section, xs = Draft(options, stand_ins.material), stand_ins.arch(max(spans)), stations(spans)
    end = draft.node(line(0), 0, 0, support="pinned")
    for i, span in enumerate(spans):
        nodes, decimals = [end], 5 - floor(log10(span))  # six digits of the span
        for k in range(1, pieces):
            x, y = curve(span / 2, rise or span / 5, (2 * k - pieces) / pieces)
            nodes.append(draft.node(f"{line(i)}{k}", xs[i] + span / 2 + round(x, decimals), round(y, decimals)))
        end = draft.node(line(i + 1), xs[i + 1], 0, support="pinned")
        for pair in pairwise([*nodes, end]):
            draft.member(*pair, section, "arches")
    return draft
