"""Zeros and repeats get a line instead of their pages."""

import rigidez as rz
from tests.report.chapters.models import portal, with_members, with_project
from tests.report.pdf_reading import page_texts


def test_a_case_without_loads_has_one_line_and_makes_no_envelope(pdf_of):
    text = " ".join(page_texts(pdf_of(portal(cases=[rz.Case("1"), rz.Case("Snow")]))))
    assert text.count("No load acts") == 2  # chapters 8 and 9
    assert "These cases have no loads: Snow" in text
    assert "Envelope" not in text


def test_a_combination_names_the_one_case_that_bends_a_truss(pdf_of):
    model = portal(
        supports=[rz.Support(node, "pinned") for node in "ABD"], combinations=[rz.Combination("U", {"1": 1.4})]
    )
    model = with_project(with_members(model, type="truss"), structure="plane truss")
    text = " ".join(page_texts(pdf_of(model, detail="summary")))
    assert text.count("Bending moment") == 1
    assert "is 1.4 × that of case 1" in text
