"""Area loads in the report and in the results workbook."""

import pytest

import rigidez as rz
from tests.model.areas.slabs import RECTANGLE, building, level, on, slab
from tests.report.pdf_reading import beyond_margins, page_texts
from tests.report.results_workbook.books import records, written


def report_of(model, folder, language):
    rz.write_report(rz.analyze(model), folder / "a.pdf", language=language, detail="summary")
    pdf = (folder / "a.pdf").read_bytes()
    assert beyond_margins(pdf) == []
    return " ".join(page_texts(pdf))


def test_equal_floors_are_drawn_once_and_their_shares_add_up(tmp_path):
    text = report_of(building(2, 2, level(value=-5, at=[3, 6])), tmp_path, "en")
    assert "level 3; 6 two-way Z −5 160 −800 −800" in text
    assert text.count("Tributary areas for") == 1
    assert "8 a + 8 b = 80 m²" in text
    assert "5 6 trapezoidal 2 3 2" in text and "4 4 triangular 2 2" in text
    assert "Member loads Members" not in text


def test_a_projected_load_on_a_slope_in_spanish(tmp_path):
    roof = {name: (x, y, 0.75 * y) for name, (x, y) in RECTANGLE.items()}
    text = report_of(slab(roof, "ABCDA", on("ABCD", "Y", -2, axes="projected")), tmp_path, "es")
    assert "nudos A; B; C; D Y Z −2 0.8 30 −48 −48" in text
    assert "6 15 distribuida 0 6 2.5 AB, CD" in text


def test_the_results_workbook_lists_every_share(tmp_path):
    rows = written(slab(RECTANGLE, "ABCDA", level(value=-5)), tmp_path)["Area shares"]
    assert sum(row["FZ [kN]"] for row in records(rows)) == pytest.approx(-120)
    names = "From [m]", "To [m]", "w at From [kN/m]", "w at To [kN/m]", "Area [m²]"
    assert [[row[name] for name in names] for row in records(rows, Member="AB")] == [
        pytest.approx(ramp) for ramp in ([0, 2, 0, -10, 2], [2, 4, -10, -10, 4], [4, 6, -10, 0, 2])
    ]
