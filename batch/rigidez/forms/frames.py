"""Continuous beams, grids and frames, on grid lines: letters along X, and numbers along Y."""

from itertools import pairwise, product

from rigidez.forms.draft import Draft, clean, line, stations
from rigidez.forms.options import MOST_PIECES, MOST_STOREYS, Options
from rigidez.forms.stand_ins import StandIns
from rigidez.model import Floor, Section

SLENDEREST = 60  # a frame's height over its width


def beam(options: Options) -> Draft:
    bays, stand_ins = options.lengths("bays"), StandIns(options)
    draft, section = Draft(options, stand_ins.material), stand_ins.beam("beam", max(bays))
    nodes = [draft.node(line(i), x, support="roller" if i else "pinned") for i, x in enumerate(stations(bays))]
    for start, end in pairwise(nodes):
        draft.member(start, end, section, "beams")
    return draft


def grid(options: Options) -> Draft:
    """It rests on its perimeter, so its beams span the whole of its shorter way."""
    xs, ys = (stations(options.lengths(option, MOST_PIECES)) for option in ("bays", "bays_y"))
    stand_ins = StandIns(options)
    draft = Draft(options, stand_ins.material)
    span = max(min(xs[-1], ys[-1]), *(b - a for axis in (xs, ys) for a, b in pairwise(axis)))
    options.check_sum("bays" if xs[-1] < ys[-1] else "bays_y", span)
    for (j, y), (i, x) in product(enumerate(ys), enumerate(xs)):
        is_inside = 0 < x < xs[-1] and 0 < y < ys[-1]
        draft.node(_crossing(i, j), x, y, support=None if is_inside else "pinned")
    _add_beams(draft, len(xs), len(ys), "", stand_ins.beam("beam_x", span), stand_ins.beam("beam_y", span))
    return draft


def plane_frame(options: Options) -> Draft:
    bays, storeys = options.lengths("bays"), options.lengths("storeys", MOST_STOREYS)
    options.check_sum("storeys", sum(storeys), SLENDEREST * sum(bays))
    stand_ins = StandIns(options)
    draft, xs = Draft(options, stand_ins.material), stations(bays)
    column = stand_ins.column(max(storeys), _widest(bays) * max(bays) * len(storeys))  # frames a bay apart
    girder = stand_ins.beam("beam", max(bays))
    below: list[str] = []
    for k, y in enumerate(stations(storeys)):
        nodes = [draft.node(f"{line(i)}-{k}", x, y, support=None if k else "fixed") for i, x in enumerate(xs)]
        if k:
            _add_columns(draft, below, nodes, column)
            for start, end in pairwise(nodes):
                draft.member(start, end, girder, "beams", name=f"{draft.letter('beam')}-{start}")
            draft.floors.append(Floor(str(k), y))
        below = nodes
    return draft


def space_frame(options: Options) -> Draft:
    bays, bays_y = options.lengths("bays"), options.lengths("bays_y")
    storeys, stand_ins = options.lengths("storeys", MOST_STOREYS), StandIns(options)
    options.check_sum("storeys", sum(storeys), SLENDEREST * min(sum(bays), sum(bays_y)))
    draft, xs, ys = Draft(options, stand_ins.material), stations(bays), stations(bays_y)
    crossings = len(xs) * len(ys)
    draft.expect(crossings * (len(storeys) + 1), (3 * crossings - len(xs) - len(ys)) * len(storeys))
    column = stand_ins.column(max(storeys), _widest(bays) * _widest(bays_y) * len(storeys))
    girders = stand_ins.beam("beam_x", max(bays)), stand_ins.beam("beam_y", max(bays_y))
    below: list[str] = []
    for k, z in enumerate(stations(storeys)):
        nodes = [
            draft.node(f"{_crossing(i, j)}-{k}", x, y, z, support=None if k else "fixed")
            for (j, y), (i, x) in product(enumerate(ys), enumerate(xs))
        ]
        if k:
            _add_columns(draft, below, nodes, column)
            _add_beams(draft, len(xs), len(ys), f"-{k}", *girders)
            draft.floors.append(Floor(str(k), z, clean(xs[-1] / 2), clean(ys[-1] / 2)))
        below = nodes
    return draft


def _crossing(i: int, j: int) -> str:
    return f"{line(i)}{j + 1}"


def _widest(bays: list[float]) -> float:
    """The greatest width that one grid line carries."""
    return max((left + right) / 2 for left, right in pairwise([0.0, *bays, 0.0]))


def _add_columns(draft: Draft, feet: list[str], heads: list[str], section: Section) -> None:
    for foot, head in zip(feet, heads, strict=True):
        draft.member(foot, head, section, "columns", name=f"{draft.letter('column')}-{head}")


def _add_beams(draft: Draft, nx: int, ny: int, level: str, along_x: Section, along_y: Section) -> None:
    """Between `nx` by `ny` crossings, whose names end in `level`. Each is named by its way and its start."""
    for j, i in product(range(ny), range(nx - 1)):
        start, end, edge = _crossing(i, j) + level, _crossing(i + 1, j) + level, ["edge"] * (j in (0, ny - 1))
        draft.member(start, end, along_x, "beams", "beams_x", *edge, name=f"X-{start}")
    for i, j in product(range(nx), range(ny - 1)):
        start, end, edge = _crossing(i, j) + level, _crossing(i, j + 1) + level, ["edge"] * (i in (0, nx - 1))
        draft.member(start, end, along_y, "beams", "beams_y", *edge, name=f"Y-{start}")
