"""Earthquakes in the report and in the results workbook."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rigidez as rz
from tests.analysis.test_earthquakes import SLOPING, portal
from tests.forms.pages import as_documented
from tests.report.pdf_reading import beyond_margins, matrices, page_texts, value
from tests.report.results_workbook.books import records, written
from tests.samples.build import SAMPLES

NUMBER = r"([−\d.]+)"


def printed(results, folder, **options):
    rz.write_report(results, folder / "report.pdf", **options)
    pdf = (folder / "report.pdf").read_bytes()
    assert beyond_margins(pdf) == []
    return pdf, " ".join(page_texts(pdf))


def test_the_documented_building_s_base_shear_follows_from_its_pages(tmp_path):
    results = rz.analyze(as_documented("earthquakes.md", "## A building", tmp_path)[0])
    assert not results.warnings
    pdf, text = printed(results, tmp_path, detail="summary")
    chapter = text.rpartition("Modes under EX")[2].partition("Case EY")[0]
    rows = re.findall(rf"(?<!\S)\d+ {' '.join([NUMBER] * 6)} \S+", chapter.partition("Correlation")[0])
    T, Sa, gamma, weight, _, V = np.array([[value(cell) for cell in row] for row in rows]).T
    elastic = np.interp(T, (0, 0.1, 0.5, 0.75, 1, 2), (0.25, 0.6, 0.6, 0.4, 0.3, 0.15))
    assert (Sa, weight) == (approx(0.1667 * elastic, rel=1e-4), approx(9.80665 * gamma**2, rel=1e-4))
    assert approx(weight * Sa, rel=1e-4) == V
    pages = [k for k, page in enumerate(page_texts(pdf), 1) if "Correlation of the modes" in page]
    rho = next(matrix.values for matrix in matrices(pdf, pages) if matrix.name == "ρ")
    shear = value(re.search(rf"the root of the sum is V = {NUMBER}", chapter)[1])
    assert np.sqrt(V @ rho @ V) == approx(shear, rel=1e-4)
    assert max(shear, 0.06 * results.seismic["EX"].weight) == approx(results.seismic["EX"].base_shear, rel=1e-5)
    assert "don't occur together" in text


def test_the_static_method_s_table_and_a_range_s_sheets(tmp_path):
    seismic = [rz.Seismic("E", "X", spectrum="flat"), rz.Seismic("S", "X", coefficient=0.1, exponent=2)]
    model = portal(seismic=seismic, combinations=[rz.Combination("U", {"D": 1, "E": -2, "S": 1})])
    text = printed(rz.analyze(model), tmp_path, detail="full")[1]
    assert re.search(r"roof 4 200\.0+ 3200\.0+ 20\.0+ 20\.0+ Σ", text)
    assert "U (E = 0) = 1 × D + 1 × S" in text and "Bounds of the end forces" in text
    book = written(model, tmp_path)
    assert [row["Base shear V [kN]"] for row in records(book["Earthquakes"])] == approx([60, 20])
    listed = {row["Case"]: (row["Kind"], row["Factor of E"]) for row in records(book["Cases"])}
    assert (listed["U"], listed["U (E = 0)"]) == (("combination with a range", -2), ("part of a combination", ""))
    (storey,) = records(book["Range floors"], Case="U")
    assert [figure for header, figure in storey.items() if "FX" in header] == approx([20 + 120, 20 - 120])
    assert sum(row["FX max [kN]"] for row in records(book["Range reactions"], Case="E")) == approx(60)


@pytest.mark.parametrize("loads", [(), [rz.FloorLoad("1", case="W", FX=10)]], ids=["alone", "beside a load"])
def test_a_building_s_frames_have_their_ranges(loads, tmp_path):
    model = SAMPLES["irregular-building"]()
    model = replace(
        model,
        cases=(),
        combinations=(),
        floor_loads=[replace(load, floor=model.floors[0].name) for load in loads],
        masses=[rz.Mass(900, floor=floor.name, size_x=12, size_y=9) for floor in model.floors],
        spectra=SLOPING,
        seismic=[rz.Seismic("E", angle=30, spectrum="s", eccentricity_share=0.05)],
    )
    text = printed(rz.analyze(model), tmp_path, detail="summary", language="es")[1]
    assert all(title in text for title in ("Entrepisos bajo E", "Fuerzas simultáneas", "Espectro s"))
    rows, name = records(written(model, tmp_path)["Range frames"]), model.frames[0].name
    assert {row["Frame"] for row in rows} >= {name} and all(row["Force max [kN]"] >= 0 for row in rows)


def test_a_job_in_second_order_shows_the_working_of_a_ranged_combination_s_signed_part(tmp_path, monkeypatch):
    monkeypatch.setattr("rigidez.report.chapters.extent._SMALL", 0)
    model = portal(
        seismic=[rz.Seismic("E", "X", spectrum="flat")], combinations=[rz.Combination("U", {"D": 1, "E": 1})]
    )
    model = replace(model, project=replace(model.project, analysis="second order", buckling_modes=1))
    text = printed(rz.analyze(model), tmp_path)[1]
    assert "are not amplified" in text
    assert "Combination U (E = 0)" in text.rpartition("Stiffness under the axial forces A")[2]


def test_a_range_in_brief_has_the_moments_of_both_beams_and_columns(tmp_path, monkeypatch):
    monkeypatch.setattr("rigidez.report.chapters.extent._SMALL", 0)
    results = rz.analyze(as_documented("earthquakes.md", "## A building", tmp_path)[0])
    found = re.findall(
        r"in the (beams|columns), (?:case|combination) (.+?)\. ", printed(results, tmp_path, detail="summary")[1]
    )
    beams, columns = ([case for part, case in found if part == own] for own in ("beams", "columns"))
    assert beams
    assert beams == columns
