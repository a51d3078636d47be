"""The page that shows how a mechanism moves."""

from dataclasses import replace

import numpy as np
import pytest

from rigidez import NodeLoad, Support, analyze
from rigidez.analysis.results.movement import MechanismError
from rigidez.report.figures.movement import movement_figure
from rigidez.report.mechanism import write_mechanism
from rigidez.report.typeset.pen import ALARM
from tests.benchmarks.frames import regular, sliding
from tests.report.figures.drawn import WIDTH, arrow_heads, faults, member_lines, shapes, texts
from tests.report.pdf_reading import beyond_margins, page_texts
from tests.samples import buildings, frames

HINGED = {"release_start": "hinge", "release_end": "hinge"}
PINNED = [Support("1", "pinned"), Support("4", "pinned")]


def refusal(model):
    with pytest.raises(MechanismError) as caught:
        analyze(model)
    return caught.value


def portal(beam, **changes):
    model = frames.portal()
    left, middle, right = model.members
    return replace(model, members=[left, replace(middle, **beam), right], **changes)


def all_loose():
    model = regular("8x8", 1)
    return replace(model, members=[replace(member, release_start="fx", release_end="fx") for member in model.members])


def parallel_frames():
    model = buildings.irregular_building()
    return replace(model, frames=[frame for frame in model.frames if frame.angle == 0])


def spinning_node():
    model = portal({"release_start": "hinge"}, node_loads=[NodeLoad("2", MZ=1)])
    return replace(model, members=[replace(model.members[0], release_end="hinge"), *model.members[1:]])


def picture(model):
    drawing = movement_figure(refusal(model).movement, WIDTH, "en", max_height=500)
    assert not faults(drawing, 500)
    return drawing


def test_a_portal_with_four_hinges_sways_on_its_feet():
    drawing = picture(portal(HINGED, supports=PINNED))
    moved = shapes(drawing, ALARM, "pairs")[0].reshape(-1, 2) - member_lines(drawing)
    assert moved / moved[1, 0] == pytest.approx(np.array([[0, 1], [1, 1], [0, 1]]), abs=1e-6)
    assert moved[1, 0].real > 15


def test_a_member_on_a_sliding_release_is_not_stretched_to_its_node():
    supports = [Support("1", "fixed"), Support("4", held=("UY", "RZ"))]
    drawing = picture(portal({"release_end": "fx"}, supports=supports))
    assert shapes(drawing, ALARM, "pairs")[0] - member_lines(drawing)[2] == pytest.approx([34, 34])


def test_a_loose_member_swings_about_the_end_that_holds_it():
    drawing = picture(portal({**HINGED, "release_start": ("hinge", "fy")}))
    moved = max(shapes(drawing, ALARM, "open"), key=lambda line: abs(line[1] - line[0])) - member_lines(drawing)[1]
    assert moved[0].imag < -15 and moved[1] == pytest.approx(0)


def test_floors_slide_across_their_parallel_frames():
    drawing = picture(parallel_frames())
    assert [abs(way.imag) for _, way in arrow_heads(drawing, ALARM)] == pytest.approx([1, 1, 1])
    assert {"Floor 1", "Floor 2", "Floor 3"} <= set(texts(drawing))


@pytest.mark.parametrize("build", [all_loose, parallel_frames, spinning_node, lambda: sliding(regular("5x5x6", 1))])
def test_it_is_one_page_with_the_title_and_the_first_message(build, tmp_path):
    model = build()
    error = refusal(replace(model, project=replace(model.project, title="Nave <b>Ω</b> " + "larga " * 200)))
    write_mechanism(error, path := tmp_path / "a.mechanism.pdf", "es")
    (page,) = page_texts(path.read_bytes())
    assert "Estructura inestable" in page and "Nave <b>Ω</b>" in page
    assert error.problems[0].message("es")[:40] in page
    assert not beyond_margins(path.read_bytes())
