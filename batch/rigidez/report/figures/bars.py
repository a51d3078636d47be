"""Axial forces written on the bars that carry them."""

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.figures.labels import Label, beside
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.sketch import Ink, unit, upward, writing
from rigidez.report.figures.stage import DIGITS, Stage, value_text
from rigidez.report.typeset.fonts import BOLD, REGULAR
from rigidez.report.typeset.pen import ACCENT, ALARM, BLACK, FAINT, QUIET

_INKS = {
    "tension": Ink(0.8, ACCENT),
    "compression": Ink(2.1, ALARM),
    "reversal": Ink(1.5, BLACK, dash="3.5 2.8"),
    "no_force": Ink(0.6, FAINT, dash="1 1.8"),
}


def draw_bars(stage: Stage, bars: Ints, high: Floats, low: Floats, envelope: bool) -> None:
    """`high` and `low` are each bar's extremes of N. One case shows the larger in size, an envelope both."""
    governing = np.where(high >= -low, high, low)
    kinds = np.select([(high > 0) & (low < 0) & envelope, governing > 0, governing < 0], [2, 0, 1], 3)
    thin = 0.4 if stage.skeleton.large else stage.size
    for k, (name, ink) in enumerate(_INKS.items()):
        if (own := bars[kinds == k]).size:
            stage.lines(stage.starts[own], stage.ends[own], ink._replace(weight=ink.weight * thin))
            stage.explain(f"key.{name}", stroke(ink))
    if envelope:
        stage.explain("note.bar_envelope")
    elif (high - low > 1e-4 * np.abs(governing)).any():
        stage.explain("note.bar_varies")
    digits = 3 if stage.skeleton.flat else DIGITS
    largest = float(np.abs(governing).max()) or 1.0
    peaks = {int(high.argmax())} if high.max() > 0 else set()
    peaks |= {int(low.argmin())} if low.min() < 0 else set()
    for k in sorted(peaks) if stage.skeleton.large else range(len(bars)):
        values = (high[k], low[k]) if envelope else (governing[k],)
        text = " / ".join(dict.fromkeys(value_text(float(value), True, digits) for value in values))
        colour = list(_INKS.values())[kinds[k]].colour if kinds[k] < 3 else QUIET
        _write(stage, int(bars[k]), text, colour, abs(governing[k]) / largest, k in peaks)


def _write(stage: Stage, m: int, text: str, colour: str, share: float, peak: bool) -> None:
    """Along the bar: beside it in a plane, on it in space."""
    start, end = stage.member(m)
    side = upward(unit(end - start))
    along = writing(unit(end - start))
    places = (0.5, 0.4, 0.6, 0.3, 0.7, *(0.24, 0.76) * stage.skeleton.flat)
    spots = beside(start, end, side, places, 0.9)
    if stage.skeleton.spatial:
        spots = [(start + t * (end - start), 0) for t in places]
    size = 7.0 if stage.room > 55 and len(stage.starts) < 50 else 6.0
    label = Label(text, spots, share + 2 * peak, size, BOLD if peak else REGULAR, colour, along=along)
    if peak or label.text_width < stage.lengths[m] * (
        0.85 if stage.skeleton.spatial else 1.8 if stage.skeleton.flat else 1.1
    ):
        stage.label(label)
    else:
        stage.explain("note.some_labels")
