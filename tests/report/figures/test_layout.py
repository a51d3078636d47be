"""Every figure keeps to its size, with its labels inside and apart, whatever the model."""

from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest
from reportlab.pdfgen.canvas import Canvas

from rigidez import NodeLoad, Support, analyze
from rigidez.report import figures
from rigidez.report.figures.labels import Box, Label, around, place
from tests.benchmarks.frames import regular
from tests.report.figures.drawn import WIDTH, diagram_figure, envelope_figure, faults, load_figure, one_member, texts
from tests.report.pdf_reading import page_texts
from tests.samples import buildings, frames, lines, trusses

FIXED = [Support("A", "fixed")]
SPRINGS = dict.fromkeys(("KX", "KY", "KZ", "KRX", "KRY", "KRZ"), 1000.0)
PUSHED = {"node_loads": [NodeLoad("B", FX=1, FY=2, FZ=3, MX=4, MY=5, MZ=6)]}
MODELS = {
    "frame": frames.two_storey_frame,
    "grid": frames.deck_grillage,
    "pile": lines.energy_pile,
    "girder": lines.bridge_girder,
    "roof": trusses.roof_truss,
    "tower": trusses.lattice_tower,
    "office": buildings.office_building,
    "mast": lambda: one_member("space frame", (0, 0, 9), FIXED, **PUSHED),
    "on springs": lambda: one_member("space frame", (0, 9, 0), [Support("A", **SPRINGS, angle=20)], **PUSHED),
    "tiny and unloaded": lambda: one_member("plane frame", (0, 1e-4, 0), FIXED),
}


def every_figure(results, width, language, height):
    size, case = {"width": width, "language": language, "max_height": height}, results.names[-1]
    yield figures.structure_figure(results.model, **size)
    yield figures.dof_figure(results, **size)
    yield figures.deflected_figure(results, case, **size)
    yield figures.pattern_figure(results.K, width, max_height=height)
    yield from (load_figure(results.model, name, **size) for name in results.model.case_names)
    forces = [name for name in results.states.quantities if name[0] != "d"]
    yield from (diagram_figure(results, case, name, **size) for name in forces)
    yield envelope_figure(results, results.envelopes[""], forces[-1], **size)


def printed(drawings):
    canvas = Canvas(file := BytesIO(), invariant=1)
    for drawing in drawings:
        drawing.drawOn(canvas, 20, 20)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


@pytest.mark.parametrize("name", MODELS)
def test_figures_fit_with_no_label_on_another(name):
    results = analyze(MODELS[name]())
    sizes = ((241, "es", 190), (WIDTH, "en", 300))
    for width, language, height in sizes[: 2 if name in ("frame", "tower") else 1]:
        assert not [
            fault for figure in every_figure(results, width, language, height) for fault in faults(figure, height)
        ]


def test_the_same_model_gives_the_same_bytes_and_text_that_can_be_searched():
    first, second = (printed(every_figure(analyze(frames.portal()), WIDTH, "en", 300)) for _ in range(2))
    assert first == second
    assert "20 kN/m" in page_texts(first)[4]


def test_a_large_model_has_small_figures_without_names_but_with_its_extremes():
    results = analyze(regular("40x30", 1))
    drawings = list(every_figure(results, WIDTH, "en", 300))
    assert len(printed(drawings)) < 60_000 * len(drawings)
    assert not [placed for drawing in drawings for placed in drawing.sketch.placed if placed.label.frame]
    moments = results.states.extremes["Mz"]
    assert {f"{moments.max.max():.4g}", f"−{-moments.min.min():.4g}"} <= set(texts(drawings[-2]))


def test_a_model_far_from_the_origin_is_drawn_alike():
    near = frames.portal()
    far = replace(near, nodes=[replace(node, x=node.x + 5e6, y=node.y - 7e5) for node in near.nodes])
    assert printed([figures.structure_figure(far, WIDTH, "en")]) == printed(
        [figures.structure_figure(near, WIDTH, "en")]
    )


def test_a_label_moves_off_a_line_and_the_least_important_gives_way():
    frame, line = Box(-50, -50, 50, 50), (np.array([-50 + 5j]), np.array([50 + 5j]))
    (placed,) = place([Label("12.5", around(0j, 1j))], *line, frame)
    assert not placed.boxes[0].bottom < 5 < placed.boxes[0].top
    rivals = [Label("minor", [(-20j, 0)], priority=1), Label("major", [(-20j, 0)], priority=2)]
    assert [placed.label.text for placed in place(rivals, *line, frame)] == ["major"]
