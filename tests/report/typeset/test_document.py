import re

import numpy as np
import pypdfium2
import pytest
from reportlab.platypus import Spacer

from rigidez.report.typeset.document import Document, Markup, Matrix, Numbers, Table, Text, math
from rigidez.report.typeset.fonts import missing_characters
from rigidez.report.typeset.headings import Contents, Heading
from rigidez.report.typeset.markup import plain, runs_of
from rigidez.report.typeset.pages import Running, page_style, paginate, render
from tests.report.pdf_reading import beyond_margins, matrices, page_texts, value


@pytest.fixture
def document():
    return Document(page_style("A4", 6, "en"), ["Chapter1", "Chapter2"])


def pdf_of(document):
    return render(document.blocks, document.style, Running("Title", "", "", "Rigidez"))


def test_text_formatted_into_markup_stays_as_typed():
    typed = "<b>$a_1$ & {x} \x02\x03</b>"
    assert plain(Markup("<i>{}</i>: ").format(typed) + typed) == "<b>$a_1$ & {x} </b>: <b>$a_1$ & {x} </b>"


def test_scripts_are_small_and_raised_or_lowered():
    letter, below, above = runs_of(math("T_12^T"))
    assert below.rise < letter.rise == 0 < above.rise
    assert below.size == above.size < letter.size


def test_missing_characters():
    assert missing_characters("ñ Ж φ e\u0301 橋→橋\n") == ["橋", "→"]


def test_a_common_factor_leaves_every_entry_its_digits(document):
    rng = np.random.default_rng(1)
    values = rng.normal(size=(4, 4)) * 10 ** rng.uniform(-1, 9, (4, 4))
    document.show(Matrix(math("K"), values))
    (printed,) = matrices(pdf_of(document))
    np.testing.assert_allclose(printed.values, values, rtol=5e-6)


def test_a_full_12_by_12_fits_the_page_width(document):
    rng = np.random.default_rng(2)
    labels = [str(100 + k) for k in range(12)]
    document.show(Matrix(math("k_3"), -(10 ** rng.uniform(2, 7, (12, 12))), labels, labels))
    assert len(document.blocks) == 1
    assert not beyond_margins(pdf_of(document))


def test_a_wide_matrix_parts_into_labelled_blocks_that_hold_every_entry(document):
    values = np.triu(np.tril(np.random.default_rng(3).uniform(1, 9, (40, 40)), 2), -2)
    document.show(Matrix(math("K"), values, columns=[str(k) for k in range(7, 47)]))
    pdf = pdf_of(document)
    spans = re.findall(r"columns (\d+) to (\d+)", " ".join(page_texts(pdf)))
    assert [k for first, last in spans for k in range(int(first), int(last) + 1)] == list(range(7, 47))
    printed = [value(text) for text in re.findall(r"\d\.\d+", " ".join(page_texts(pdf)))]
    np.testing.assert_allclose(sorted(printed), np.sort(values[values > 0]), rtol=5e-6)
    assert not beyond_margins(pdf)


def test_a_long_table_repeats_its_header_and_loses_no_row(document):
    names = [f"n{k}" for k in range(1000)]
    document.show(Table([Text("Node", names), Numbers("Height", range(1000), "m")], "Nodes"))
    pages = page_texts(pdf_of(document))
    assert len(pages) > 1
    assert all("Node Height" in page and f"Page {k} of {len(pages)}" in page for k, page in enumerate(pages, 1))
    assert sorted(re.findall(r"n\d+", " ".join(pages))) == sorted(names)


def test_a_cell_taller_than_a_page_is_printed_whole(document):
    document.show(Table([Text("Name", ["W" * 12000, "b"]), Numbers("X", [1, 2])]))
    pdf = pdf_of(document)
    assert "".join(page_texts(pdf)).count("W") == 12000
    assert not beyond_margins(pdf)


def test_a_table_too_wide_repeats_its_names_in_each_block(document):
    columns = [Numbers(f"c{k}", [-1234.56 - k]) for k in range(30)]
    document.show(Table([Text("Node", ["first"]), *columns], "Wide"))
    pdf = pdf_of(document)
    (page,) = page_texts(pdf)
    assert page.count("first") == page.count("Wide") > 1
    assert all(f"−{1234.56 + k:.2f}" in page for k in range(30))
    assert not beyond_margins(pdf)


def test_a_table_does_not_begin_in_a_small_gap_before_a_figure(document):
    document.figures([(Spacer(100, 560), "First"), (Spacer(100, 300), "Waits")])
    document.show(Table([Text("Node", [f"n{k}" for k in range(30)])], fold=False))
    text = " ".join(page_texts(pdf_of(document)))
    assert text.index("Page 1 of") < text.index("Waits") < text.index("n0")


def test_no_figure_comes_between_the_parts_of_a_table(document):
    document.figures([(Spacer(100, 420), "First"), (Spacer(100, 400), "Waits")])
    document.show(Table([Text("Node", [f"n{k}" for k in range(30)])], fold=False))
    text = " ".join(page_texts(pdf_of(document)))
    assert text.index("n0") < text.index("Page 1 of") < text.index("n29") < text.index("Waits")


def test_no_page_ends_in_a_heading(document):
    for k in range(60):
        document.section(f"Section {k}")
        document.show(Matrix("", np.ones((1 + k % 7, 2))))
    assert not any(isinstance(page[-1][0], Heading) for page in paginate(document.blocks, document.style.height))


def test_contents_and_bookmarks_give_the_page_of_each_heading(document):
    for name in ("Chapter1", "Chapter2"):
        document.chapter(name, name)
        document.show(Matrix("", np.ones((100, 2))))
    document.blocks.insert(0, Contents(document.headings, document.width))
    pdf = pdf_of(document)
    assert "1 Chapter1 1 2 Chapter2 2" in page_texts(pdf)[0]
    marks = [(mark.get_title(), mark.get_dest().get_index()) for mark in pypdfium2.PdfDocument(pdf).get_toc()]
    assert marks == [("1 Chapter1", 0), ("2 Chapter2", 1)]
    assert pdf.count(b"/Subtype /Link") == 2
