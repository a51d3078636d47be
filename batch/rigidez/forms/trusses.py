"""Simply supported trusses with parallel chords."""

from itertools import pairwise
from math import hypot

from rigidez.forms.draft import Draft, stations
from rigidez.forms.options import MOST_PIECES, Options
from rigidez.forms.stand_ins import ROOF_LOAD, TUBES, StandIns

SHALLOWEST = 30  # the span over the depth


def truss(options: Options, form: str) -> Draft:
    """A Pratt's diagonals fall toward mid-span, and a Howe's rise. A Warren has no verticals."""
    panels = options.lengths("bays", MOST_PIECES)
    xs = stations(panels)
    span = xs[-1]
    options.check_sum("bays", span)
    depth = options.length("depth", span / SHALLOWEST, 2 * span) or span / 8
    stand_ins = StandIns(options, needs_steel=True)
    draft = Draft(options, stand_ins.material)

    metres, diagonal = span / options.metre, hypot(max(panels) / (2 if form == "warren" else 1), depth)
    load = ROOF_LOAD * metres * min(metres / 4, 6)  # on the whole truss, where they stand up to 6 m apart
    chord = stand_ins.steel("chord", TUBES, max(max(panels) / 30, diagonal / 100), load * span / 8 / depth)
    web = stand_ins.steel("web", TUBES, diagonal / 50, load / 2 * diagonal / depth)

    ends, middles = {0: "pinned", len(panels): "roller"}, [(a + b) / 2 for a, b in pairwise(xs)]
    bottom = [draft.node(f"{draft.letter('bottom')}{i}", x, 0, support=ends.get(i)) for i, x in enumerate(xs)]
    places = enumerate(middles, 1) if form == "warren" else enumerate(xs)
    top = [draft.node(f"{draft.letter('top')}{i}", x, depth) for i, x in places]
    for group, nodes in (("bottom", bottom), ("top", top)):
        for start, end in pairwise(nodes):
            draft.member(start, end, chord, group)
    for start, end in zip(bottom, top, strict=True) if form != "warren" else ():
        draft.member(start, end, web, "verticals")
    for i, middle in enumerate(middles):
        if form == "warren":
            pairs = [(bottom[i], top[i]), (top[i], bottom[i + 1])]
        elif (middle <= span / 2) == (form == "pratt"):
            pairs = [(top[i], bottom[i + 1])]
        else:
            pairs = [(bottom[i], top[i + 1])]
        for start, end in pairs:
            draft.member(start, end, web, "diagonals")
    return draft
