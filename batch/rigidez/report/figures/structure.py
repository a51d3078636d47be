"""The structure itself: members, supports, names and dimensions; in space, also its plan and elevations."""

from functools import partial

from rigidez.analysis.results.geometry import MZ, N, T
from rigidez.model import Model
from rigidez.report.figures.dimensions import draw_dimensions, plan, plan_and_elevations
from rigidez.report.figures.drawing import ROW_GAP, Drawing
from rigidez.report.figures.floors import draw_floors
from rigidez.report.figures.labels import COMPASS, Label, Spot, around, beside
from rigidez.report.figures.members import draw_members
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.sketch import Ink, Sketch, dot, side_by_side, unit, upward, writing
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, extent_of, is_slender, name_text, staged
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.symbols import freest, head
from rigidez.report.typeset.fonts import BOLD, ITALIC
from rigidez.report.typeset.pen import ACCENT, BLACK, QUIET

_INFINITE = {N: "EA", MZ: "EI", T: "GJ"}
_BESIDE = 280.0  # the width of the plan and elevations where they stand beside a tall structure


def structure_figure(
    model: Model,
    width: float,
    language: str,
    labels: bool = True,
    *,
    views: bool | None = None,
    max_height: float = 600.0,
) -> Drawing:
    """`labels` names the nodes and members. `views` adds a plan and two elevations to a space structure's isometric
    view, and a plan to a grid's; left blank, it follows `labels`.
    """
    skeleton = skeleton_of(model)
    views = (labels if views is None else views) and skeleton.spatial
    room = (110.0 if skeleton.spatial else 75.0) if labels else 55.0
    paint = partial(_paint, labels=labels, views=views)
    main = partial(staged, skeleton, paint, language, margin=76 + 56j, room=room, widen=views)
    height = min(max_height, 1.1 * MAX_HEIGHT)
    if not views:
        return Drawing(width, main(width, height), max_height)
    flat = model.kind.coordinates != "XYZ"
    extent, under = extent_of(skeleton), min(170.0, (0.42 if flat else 0.3) * max_height)
    tall = extent.real * (min(height, max_height - under) - 80) < extent.imag * (width - _BESIDE - 66)
    if tall and not flat and not is_slender(skeleton):
        stage, strip = main(width - _BESIDE - 10, height, legend_width=width)
        others = plan_and_elevations(skeleton, language, _BESIDE, 0.7 * stage.bounds().height)
        return Drawing(width, [side_by_side([stage, others], 16.0), strip], max_height)
    others = (plan if flat else plan_and_elevations)(skeleton, language, width, under)
    return Drawing(
        width, [*main(width, min(height, max_height - others.bounds().height - ROW_GAP)), others], max_height
    )


def _paint(stage: Stage, labels: bool, views: bool) -> None:
    labels = labels and not stage.skeleton.large
    if labels:
        stage.explain("key.node", lambda sketch, at: sketch.write(node_label("n", [(at, 0)], 5.0)))
        stage.explain("key.member", lambda sketch, at: sketch.write(member_label("m", [(at, 0)], 5.0)))
        stage.explain("key.direction", lambda sketch, at: _direction(sketch, at - 6, at + 6, 1.0, 0.7))
    draw_members(stage, weight=1.0 if stage.skeleton.spatial else 1.3, full=True)
    draw_supports(stage, named=not stage.skeleton.large)
    draw_floors(stage, named=True)
    if not stage.skeleton.large:
        _rigid_words(stage)
    if labels:
        name_nodes(stage)
        _name_members(stage)
    if not stage.skeleton.spatial:
        draw_dimensions(stage, 22.0 if labels else 12.0)
    elif views:
        stage.explain("note.dimensions", unit=stage.model.project.length_unit)


def node_label(text: str, spots: list, size: float, priority: float = 3.0) -> Label:
    return Label(text, spots, priority, size, BOLD, ACCENT, "round", gap=1.0)


def member_label(text: str, spots: list, size: float, priority: float = 2.0) -> Label:
    return Label(text, spots, priority, size, ITALIC, BLACK, "square", gap=2.4)


def name_nodes(stage: Stage, nodes: list[int] | None = None) -> None:
    for node in range(len(stage.nodes)) if nodes is None else nodes:
        at = complex(stage.nodes[node])
        outward = sorted(COMPASS, key=lambda way: -round(dot(way, unit(at - stage.middle, 1j) + 0.3j), 3))
        taken = [] if stage.skeleton.large else stage.taken[node]
        first = freest(outward if len(taken) < 4 else [*COMPASS[1:], COMPASS[0]], taken, 0.72)
        spots = around(at, first, (1.8, 5.0, 10.0))
        stage.label(node_label(name_text(stage.model.nodes[node].name), spots, _name_size(stage)))


def _name_size(stage: Stage) -> float:
    return 6.5 if stage.room > 60 and len(stage.starts) < 60 else 5.6


def _name_members(stage: Stage) -> None:
    """In space a name sits on its member, where no other can be taken for it. A short one's may stand beside it."""
    plain = ~stage.table.of_type("spring", "isolator")
    for m, member in enumerate(stage.model.members):
        start, end = stage.member(m)
        side = upward(unit(end - start))
        clear = 4.5 if member.segments or not plain[m] else 0.6
        spots = beside(start, end, side, (0.5, 0.38, 0.62, 0.28, 0.72), clear)
        if stage.skeleton.spatial and plain[m] and stage.lengths[m] > 30:
            on_it: list[Spot] = [(start + t * (end - start), 0) for t in (0.5, 0.42, 0.58, 0.34, 0.66, 0.26)]
            spots = on_it + (spots[:4] if stage.lengths[m] < 0.4 * stage.room else [])
        stage.label(member_label(name_text(member.name), spots, _name_size(stage), 2 + 1e-4 * stage.lengths[m]))
        if stage.lengths[m] > 20:
            _direction(stage, start, end, stage.size, 0.8 if plain[m] else 0.92)


def _direction(sketch: Sketch, start: complex, end: complex, size: float, at: float) -> None:
    if abs(end - start) < 20:
        sketch.line((start, end), Ink(0.8))
    head(sketch, start + at * (end - start), unit(end - start), 5.2 * size, Ink(solid=False))


def _rigid_words(stage: Stage) -> None:
    """EA = ∞ and the like: once in the legend if it is true of every member."""
    table = stage.table
    words = [
        " = ".join([*(word for c, word in _INFINITE.items() if rigid[c] and c in stage.model.kind.components), "∞"])
        for rigid in table.rigid.tolist()
    ]
    if len(set(words)) == 1 and words[0] != "∞":
        stage.explain("note.all_rigid", rigid=words[0])
        return
    for m, make in enumerate(table.make.tolist()):
        if words[make] != "∞":
            start, end = stage.member(m)
            side = upward(unit(end - start))
            spots = beside(start, end, -side, (0.5, 0.35, 0.65), 1.5)
            stage.label(Label(words[make], spots, 1.0, 6, ITALIC, QUIET, along=writing(unit(end - start))))
