"""Condensation and a building's assembly, re-derived from the printed digits alone."""

import numpy as np
from numpy.testing import assert_allclose

from rigidez import Coordinate, FloorLoad, Frame, Member, Model, Node, NodeLoad, Project, Settlement, Support
from tests.analysis.buildings import COLUMN, CONCRETE, building, by_storeys, floors, portal
from tests.report.pdf_reading import matrices, page_texts


def printed(pdf, first, last):
    """The matrices by name, on the pages from the one with the words `first` to that with `last`."""
    texts = page_texts(pdf)
    start, stop = (next(k for k, text in enumerate(texts, 1) if words in text) for words in (first, last))
    found = {}
    for matrix in matrices(pdf, list(range(start, stop + 1))):
        found.setdefault(matrix.name, []).append(matrix.values)
    return found


def close(actual, expected):
    assert_allclose(actual, expected, atol=3e-5 * np.abs(expected).max())


def column(*coordinates, **tables):
    nodes, member = [Node("foot", 0, 0), Node("top", 1, 3)], Member("1", "foot", "top", CONCRETE, COLUMN)
    loads = [NodeLoad("top", FX=5, FY=-40, MZ=2)]
    project = Project("plane frame", "kN", "m")
    return Model(
        project, nodes, [member], [Support("foot", "fixed")], coordinates=coordinates, node_loads=loads, **tables
    )


def test_relative_and_oblique_coordinates_are_transformed_and_then_condensed(pdf_of):
    terms = Coordinate("s", "top", "UX", 0.8), Coordinate("s", "top", "UY", 0.6), Coordinate("s", "foot", "UX", -0.8)
    pdf = pdf_of(column(*terms, Coordinate("t", "top", "RZ"), settlements=[Settlement("foot", UX=0.001)]))
    m = {name: found[-1] for name, found in printed(pdf, "Stiffness matrix of the free", "Each member takes").items()}
    close(m["T"].T @ m["K"] @ m["T"], np.block([[m["Kaa"], m["Kab"]], [m["Kab"].T, m["Kbb"]]]))
    close(m["Kbb"] @ m["X"], m["Kab"].T)
    close(m["Kab"] @ m["X"], m["KabX"])
    assert_allclose(m["Kaa"] - m["KabX"], m["K*"], atol=1e-5 * m["Kaa"].max())
    close(np.linalg.inv(m["K*"]), m["F"])
    close(m["T"].T @ m["Q"], np.vstack([m["Qa"], m["Qb"]]))
    assert_allclose(m["Qa"] - m["X"].T @ m["Qb"], m["Q*"], atol=1e-5 * np.abs(m["Qa"]).max())
    close(m["F"] @ m["Q*"] + m["a0"], m["a"])


def test_a_complete_set_is_a_change_of_coordinates(pdf_of):
    terms = [("u", "UX", 1), ("v", "UY", 2), ("v", "UX", -1), ("t", "RZ", 1), ("t", "UX", 0.25)]
    pdf = pdf_of(column(*(Coordinate(name, "top", *term) for name, *term in terms)))
    m = {name: found[-1] for name, found in printed(pdf, "Stiffness matrix of the free", "Each member takes").items()}
    assert "Kaa" not in m
    close(m["T"].T @ m["K"] @ m["T"], m["K*"])
    close(m["T"].T @ m["Q"], m["Q*"])
    close(m["T"] @ m["a"], m["q"])


def test_a_building_from_its_layouts_to_its_frames_forces(pdf_of):
    frames = [Frame("A", "P", 0, 0, -3), Frame("B", "W", 20, 0, 3), Frame("C", "W", 90, 2, 0)]
    layout = portal("P", 1, columns={"rigid": "axial"})
    model = building(
        floors(1, [(0.5, -0.25)]), frames, by_storeys("W", [3e4]), [layout], [FloorLoad("1", FX=30, FY=10)]
    )
    m = printed(pdf_of(model), "chain of springs", "A modelled frame's own")
    wall, modelled = m["KL"]
    close(m["Kaa"][0] - m["Kab"][0] @ m["X"][0], modelled)
    layouts = modelled, wall, wall
    KE, q = m["KE"][0], m["q"][0]
    close(sum(A.T @ KL @ A for A, KL in zip(m["A"], layouts, strict=True)), KE)
    close(KE @ q, m["Q"][0])
    for A, KL, a, H in zip(m["A"], layouts, m["a"], m["H"], strict=True):
        close(A @ q, a)
        close(KL @ a, H)
