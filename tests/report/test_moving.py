"""Moving loads in the report and in the results workbook."""

import re
from dataclasses import replace

import numpy as np
from pytest import approx

import rigidez as rz
from tests.analysis.small_models import bar, model
from tests.analysis.test_moving import TANDEM, girder
from tests.report.pdf_reading import page_texts, value
from tests.report.results_workbook.books import records, written
from tests.report.test_earthquakes import NUMBER, printed


def test_the_girder_s_governing_moment_follows_from_its_pages(tmp_path):
    results = rz.analyze(girder(influence_lines=[rz.InfluenceLine("V & <b>", "LL", "Vy", member="1", at=8)]))
    pdf, text = printed(results, tmp_path, detail="summary")
    assert len(page_texts(pdf)) <= 18 and "Influence line V & <b>:" in text and "Checked." in text
    assert re.search(r"2 max \S+ ?\S* 0 U 1418\.\d+ \S+ 1, 2 28\.60* forward 0–45", text)
    rows = re.findall(rf"(?:Axle \d \S+|Line weight on 0–45) {' '.join([NUMBER] * 4)}", text)
    factor, weight, ordinate, product = np.array([[value(cell) for cell in row] for row in rows]).T
    assert weight.tolist() == [35, 145, 145, 9.3] and product == approx(factor * weight * ordinate, rel=1e-4)
    placed, whole = (value(re.search(rf"{words} {NUMBER} kN", text)[1]) for words in ("itself, gives", "which makes"))
    assert (placed, whole) == approx((product.sum(), results.extreme("1", "Mz", "U")["min"]), rel=1e-5)


SPAN = model(
    "beam",
    {"a": (0,), "b": (10,)},
    [bar("ab")],
    [("a", "pinned"), ("b", "pinned")],
    vehicles=TANDEM,
    moving_loads=[rz.MovingLoad("V", "ab", "tandem")],
    influence_lines=[rz.InfluenceLine("R", "V", "FY", node="a"), rz.InfluenceLine("none", "V", "UY", node="a")],
)


def test_the_results_workbook_has_the_ordinates_the_positions_and_the_envelope(tmp_path):
    book = written(SPAN, tmp_path)
    rows = records(book["Influence ordinates"], Line="R")
    assert [row["Ordinate"] for row in rows] == approx([1 - row["Distance [m]"] / 10 for row in rows])
    (row,) = records(book["Moving loads members"], Quantity="max Mz")
    assert (row["Mz [kN·m]"], abs(row["x [m]"] - 5)) == approx((22 * 4.7**2, 0.3), rel=1e-4)
    (middle,) = (row for row in records(book["Envelope along members"]) if row["x [m]"] == 5)
    assert middle["Mz max [kN·m]"] == approx(110 * (2.5 + 1.9))


def test_a_moving_case_beside_a_patterned_one_in_spanish(tmp_path):
    both = replace(
        SPAN,
        cases=[rz.Case("L", pattern="yes")],
        member_loads=[rz.MemberLoad("ab", "distributed", -8, "Y", case="L")],
        combinations=[rz.Combination("U", {"L": 1, "V": 1})],
    )
    text = printed(rz.analyze(both), tmp_path, language="es")[1]
    assert "Comprobado." in text and re.search(r"Los demás rangos añaden 99\.\d+ kN·m", text)
