"""Chapter 11 as its reader sees it."""

from dataclasses import replace

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.procedures.linear.structure import StructureResults
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.routes import sizes, write_routes
from rigidez.report.typeset.pages import Running, render
from tests.analysis.random_models import random_model
from tests.analysis.small_models import bar, on_span, solved, span
from tests.report.pdf_reading import beyond_margins, matrices, page_texts
from tests.samples.build import SAMPLES


def chapter(results, language="en"):
    report = Report(results, language, "full")
    write_routes(report)
    return render(report.blocks, report.style, Running("", "", "", ""))


def text_of(results, language="en"):
    pdf = chapter(results, language)
    assert not beyond_margins(pdf)
    return " ".join(page_texts(pdf))


def test_the_force_method_can_be_followed_from_the_printed_digits():
    """A propped cantilever of 6 m under 4 kN/m has wL²/8 at its fixed end."""
    pdf = chapter(span("fixed", "pinned", on_span("distributed", -4), structure="beam"))
    printed = {matrix.name: matrix.values for matrix in matrices(pdf, [1, 2])}
    A, B, b0, bR, R = (printed[name] for name in ("A", "B", "b0", "bR", "R"))
    assert "hinge at node a" in " ".join(page_texts(pdf))
    assert (A.T @ B, A.T @ b0, A.T @ bR) == (1, 1, 0)
    assert printed["fR"] @ R == pytest.approx(-printed["δ0"], rel=1e-5)
    assert printed["P0"] + bR @ R == pytest.approx(printed["P"], rel=1e-5)
    assert B @ printed["Q"] + printed["PF"] == pytest.approx(np.array([[18], [0]]), rel=1e-5)
    assert R[0, 0] == 18


def test_every_route_ends_in_its_difference_in_spanish_too():
    assert text_of(rz.analyze(random_model("beam", 1)), "es").count("El mismo resultado.") == 6


def test_a_wrong_main_answer_is_exposed():
    results = span("fixed", None, on_span("distributed", -4), structure="beam")
    wrong = replace(results._solution, **{name: getattr(results._solution, name) * 1.001 for name in ("q", "u", "P")})
    text = text_of(StructureResults(results.model, wrong))
    assert text.count("A DIFFERENT ANSWER") >= 4 and "Not converged" in text


def test_what_does_not_apply_says_so():
    assert text_of(span("fixed", "fixed", on_span("distributed", -4))).count("this route does not apply") == 2
    assert "Nothing in this structure deforms" in text_of(span("fixed", None, rigid="all"))
    points, supports = {"a": (0, 0), "b": (4, 0), "c": (2, 2)}, [("a", "pinned"), ("b", "pinned")]
    truss = text_of(
        solved("plane truss", points, [bar("ac"), bar("bc")], supports, node_loads=[rz.NodeLoad("c", FX=1)])
    )
    assert "statically determinate, so there are no redundants" in truss and "No member bends" in truss


def test_a_building_has_the_solver_s_routes_alone():
    text = text_of(rz.analyze(SAMPLES["irregular-building"]()))
    assert "do not apply to it as a whole" in text and "Step 8." in text and "Force method" not in text


def test_what_is_too_large_says_so(monkeypatch):
    results = rz.analyze(SAMPLES["portal"]())
    for name in ("PRINTED_FORCES", "BY_HAND", "TERMS"):
        monkeypatch.setattr(sizes, name, 2)
    text = text_of(results)
    assert text.count("too large to print") == 2 and "smaller ones" in text and text.count("The same answer.") == 6
    monkeypatch.setattr(sizes, "WORKED_ORDER", 2)
    text = text_of(results)
    assert text.count("worked only up to") == 4 and text.count("The same answer.") == 2


def test_only_the_full_report_has_the_chapter(tmp_path):
    results = span("fixed", None, structure="beam")
    for detail in ("standard", "full"):
        rz.write_report(results, tmp_path / "a.pdf", detail=detail)
        assert ("Other routes" in " ".join(page_texts((tmp_path / "a.pdf").read_bytes()))) == (detail == "full")
