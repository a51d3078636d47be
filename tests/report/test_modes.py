"""Masses and modes in the report and the results workbook."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from scipy.integrate import simpson

import rigidez as rz
from rigidez.report.results_workbook import write_results_workbook
from rigidez.report.results_workbook.sheets import modes as sheets
from tests.analysis.small_models import EI, bar, model
from tests.analysis.test_vibration import MU, G, asking, beam, tower
from tests.report.chapters.models import portal
from tests.report.pdf_reading import beyond_margins, matrices, page_texts
from tests.report.results_workbook.books import records, written
from tests.report.written import sheets as read_sheets

ENDS = {"a": (0,), "b": (2,)}


def pdf_of(subject, folder, **options):
    rz.write_report(rz.analyze(subject) if isinstance(subject, rz.Model) else subject, folder / "a.pdf", **options)
    return (folder / "a.pdf").read_bytes()


def printed(pdf, *titles):
    """The matrices on the pages that have one of these texts, by name."""
    pages = [k for k, text in enumerate(page_texts(pdf), 1) if k > 1 and any(title in text for title in titles)]
    return {matrix.name: matrix.values for matrix in matrices(pdf, pages)}


def storey(**settings):
    """One floor of 12 by 8 that weighs 900, on four frames of stiffness 4000 along X and 9000 along Y."""
    lines = [("x", 0, 0, 0), ("x", 0, 8, 0), ("y", 0, 0, 90), ("y", 12, 0, 90)]
    return rz.Model(
        rz.Project("building", "kN", "m", **settings),
        floors=[rz.Floor("1", 3.0)],
        frames=[rz.Frame(str(k), layout, x=x, y=y, angle=angle) for k, (layout, x, y, angle) in enumerate(lines)],
        lateral_stiffness=[rz.LateralStiffness("x", "1", 4000.0), rz.LateralStiffness("y", "1", 9000.0)],
        masses=[rz.Mass(900.0, floor="1", x=6, y=4, size_x=12, size_y=8)],
    )


def test_a_period_and_an_effective_weight_follow_from_the_printed_matrices(tmp_path):
    results = rz.analyze(asking(portal(masses=[rz.Mass(case="1"), rz.Mass(30.0, node="C")]), 3, mass="lumped"))
    pdf = pdf_of(results, tmp_path)
    found = printed(pdf, "Assembly", "Masses and modes")
    K, M, r = found["K"], found["M"], np.array([1, 0, 0, 1, 0, 0])
    assert M.diagonal() * G == pytest.approx([36, 36, 0, 66, 66, 0], rel=1e-5)
    for phi, mode in zip(found["Φ"].T, results.modes, strict=True):
        assert 2 * pi * sqrt(phi @ M @ phi / (phi @ K @ phi)) == pytest.approx(mode.period, rel=2e-3)
        assert G * (phi @ M @ r) ** 2 == pytest.approx(mode.effective_weight["X"], rel=1e-4)
    first, *rest = page_texts(pdf)
    assert f"{results.modes[0].period:.4g} s" in first
    assert "All 6 checks pass" in first
    assert f"= {results.modes[0].effective_weight['X']:.6g} kN" in " ".join(rest)


def test_what_the_interior_adds_to_a_simple_beam_is_printed(tmp_path):
    pdf, L = pdf_of(asking(beam(), 2), tmp_path), 6.0
    found, top = printed(pdf, "Masses and modes"), sqrt(2 / (MU * L))
    assert found["M"] == pytest.approx(MU * L**3 / 420 * np.array([[4, -3], [-3, 4]]), rel=1e-5)
    assert found["φ(x)"][0] == pytest.approx(top * np.sin(np.linspace(0, pi, 9)), abs=1e-4)
    assert G * (MU * simpson(found["φ(x)"][0], dx=L / 8)) ** 2 == pytest.approx(8 / pi**2 * MU * G * L, rel=1e-3)
    # ∫ μ N sin(π x/L) dx = 2 μ L²/π³ in all, of which the end rotations give 7 μ L³/420 · π/L
    inner = top * MU * L**2 * (2 / pi**3 - pi / 60)
    assert f"= {inner:.6g} makes that" in " ".join(page_texts(pdf))


def test_a_building_is_worked_in_its_floors_coordinates_even_in_a_summary(tmp_path):
    pdf = pdf_of(storey(modes=3), tmp_path, detail="summary")
    m, text = 900 / G, " ".join(page_texts(pdf))
    assert printed(pdf, "Masses and modes")["M"] == pytest.approx(np.diag([m, m, m * 208 / 12]), rel=1e-5)
    assert f"= {2 * pi * sqrt(m / 8000):.6g} s" in text
    assert "from the masses" in text
    assert text.count("in plan and against height") == 3


def test_masses_without_modes_have_their_weights_alone(tmp_path):
    text = " ".join(page_texts(pdf_of(tower(), tmp_path, detail="summary")))
    assert f"is {9 * MU * G:.6g} kN" in text
    assert "The masses are in chapter" in text
    assert "Periods" not in text


def test_a_failed_check_of_the_modes_fails_the_verdict(tmp_path):
    results = rz.analyze(asking(beam(), 2))
    results.vibration.checks.residuals[1] = 0.01
    first, *rest = page_texts(pdf_of(results, tmp_path, detail="summary"))
    assert first.index("CHECKS OF THE MODES FAILED") < first.index("Calculation report")
    assert "checks pass" not in first
    assert "0.01 FAILS" in " ".join(rest)
    write_results_workbook(results, tmp_path / "a.xlsx", "en")
    opening = [list(row.values()) for row in read_sheets(tmp_path / "a.xlsx")["Summary"]]
    assert next(text for label, text in opening if label == "Each mode's equation").upper().startswith("FAIL")


@pytest.mark.parametrize(
    "given",
    [
        asking(beam("fixed", "fixed"), 2),
        asking(beam("fixed", "fixed"), 2, mass="lumped"),
        asking(tower(), 3, mass="lateral"),
        asking(model("axial", ENDS, [bar("ab")], [("a", "fixed")], masses=[rz.Mass(5.0, node="b")]), 1),
    ],
    ids=["no coordinates", "no modes", "floors", "axial"],
)
def test_odd_models_print_in_spanish(given, tmp_path):
    pdf = pdf_of(given, tmp_path, language="es")
    assert "El peso total" in " ".join(page_texts(pdf))
    assert not beyond_margins(pdf)
    assert "Masas por nudo" in written(given, tmp_path, "es")


def test_the_sheets_of_a_simple_beam(tmp_path):
    book, L = written(asking(beam(), 3), tmp_path), 6.0
    weight = MU * G * L
    for n, row in enumerate(records(book["Modes"]), 1):
        assert row["f [Hz]"] == pytest.approx(n**2 * pi / 2 * sqrt(EI / MU) / L**2, rel=1e-5)
        assert row["Along Y: Wn [kN]"] == pytest.approx(n % 2 * 8 / (n * pi) ** 2 * weight, rel=1e-4)
    assert row["Along Y: Share [%]"] == pytest.approx(800 / pi**2 * (1 + 1 / 9), rel=1e-5)
    slope = sqrt(2 / (MU * L)) * pi / L
    assert [row["RZ"] for row in records(book["Mode shapes"], Mode="1")] == pytest.approx([slope, -slope], rel=1e-4)
    assert [row["q1"] for row in records(book["Mass M"])] == pytest.approx(MU * L**3 / 420 * np.array([4, -3]))
    assert [row["M r Y"] for row in records(book["Mode vectors"])] == pytest.approx([MU * L**2 / 12, -MU * L**2 / 12])
    assert [row["w [kN]"] for row in records(book["Node masses"])] == pytest.approx([weight / 2] * 2)
    assert records(book["Member masses"])[0]["Mean μ [kN·s²/m²]"] == pytest.approx(MU)


def test_the_sheets_of_a_building(tmp_path):
    book, m = written(storey(modes=3), tmp_path), 900 / G
    floor = records(book["Floor masses"], Floor="1")[0]
    assert [floor[key] for key in ("w [kN]", "Xm [m]", "Ym [m]", "ρ [m]")] == pytest.approx([900, 6, 4, sqrt(208 / 12)])
    squares = [8000 / m, 18000 / m, (8000 * 16 + 18000 * 36) / (m * 208 / 12)]
    assert [row["T [s]"] for row in records(book["Modes"])] == pytest.approx(2 * pi / np.sqrt(squares))
    assert records(book["Mode floors"], Mode="3")[0]["RZ"] == pytest.approx(1 / sqrt(m * 208 / 12))


def test_a_floor_weighs_by_source_and_the_base_apart(tmp_path):
    given = tower(masses=[rz.Mass(case="1", factor=2), rz.Mass(5.0, node="3"), rz.Mass(7.0, floor="3")])
    rows, storey_weight = {row["Floor"]: row for row in records(written(given, tmp_path)["Floor masses"])}, 6 * MU * G
    top = [rows["3"][f"From: {source} [kN]"] for source in ("case 1", "typed at nodes", "parts")]
    assert top == pytest.approx([storey_weight / 2, 5, 7])
    assert rows["At the base"]["w [kN]"] == pytest.approx(storey_weight / 2)
    assert rows["Σ"]["w [kN]"] == pytest.approx(3 * storey_weight + 12)


def test_a_long_chain_has_triplets_and_a_bounded_number_of_shapes(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MOST_SHAPES", 400)
    count = 160
    points = {str(i): (i,) for i in range(count + 1)}
    chain = model("axial", points, [bar(str(i), str(i), str(i + 1)) for i in range(count)], [("0", "fixed")])
    book = written(asking(replace(chain, masses=[rz.Mass(G, node=name) for name in points]), 5), tmp_path)
    assert [row[2] for row in book["Mass M"][1:]] == pytest.approx([1.0] * count)
    assert len(records(book["Modes"])) == 5
    assert {row["Mode"] for row in records(book["Mode shapes"])} == {"1", "2"}
    assert any("2 of the 5 modes" in str(row[1]) for row in book["Summary"])
