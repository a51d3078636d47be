"""What the sheets hold, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rigidez as rz
from rigidez.report.results_workbook.sheets import stations
from tests.report.results_workbook.books import BAR, EI, STEEL, records, simple_beam, springs, written
from tests.samples.build import SAMPLES


@pytest.fixture(scope="module")
def beam(tmp_path_factory):
    return written(simple_beam(), tmp_path_factory.mktemp("beam"))


def test_results_of_cases_and_combinations(beam):
    assert [row["FY [kN]"] for row in records(beam["Reactions"], Case="U1")] == approx([21, 18])
    assert records(beam["Displacements"], Case="W", Node="B")[0]["RZ [rad]"] == approx(4 * 5**3 / 24 / EI)
    end = records(beam["End forces"], Case="P", End="end")[0]
    assert (end["fy [kN]"], end["mz [kN·m]"]) == (approx(4), 0)
    extreme = records(beam["Extremes"], Case="W")[0]
    assert (extreme["dy min [m]"], extreme["x of dy min [m]"]) == approx((-5 * 4 * 5**4 / 384 / EI, 2.5))


def test_stations_have_both_sides_of_a_case_s_own_jumps(beam):
    def jumps(case, column):
        return [(r["x [m]"], r["Side"], r[column]) for r in records(beam["Along members"], Case=case) if r["Side"]]

    assert jumps("P", "Vy [kN]") == [(2, "before", approx(6)), (2, "after", approx(-4))]
    assert jumps("M", "Mz [kN·m]") == [(1.25, "before", approx(5)), (1.25, "after", approx(-15))]
    assert [len(records(beam["Along members"], Case=case)) for case in "PMW"] == [12, 13, 11]
    x = np.linspace(0, 5, 11)
    assert [row["Mz [kN·m]"] for row in records(beam["Along members"], Case="W")] == approx(2 * x * (5 - x))


def test_envelopes_of_all_and_of_each_group(beam):
    found = [
        (r["Envelope"], r["Mz max [kN·m]"], r["x of Mz max [m]"], r["Case of Mz max"])
        for r in records(beam["Envelope extremes"])
    ]
    assert found == [
        ("All combinations", approx(32.4), 2, "U1"),
        ("ultimate", approx(32.4), 2, "U1"),
        ("service", approx(12.5), 2.5, "S"),
    ]
    at_end = records(beam["Envelope reactions"], Envelope="ultimate", Node="B")[0]
    assert (at_end["FY min [kN]"], at_end["Case of FY min"]) == (approx(-6), "U2")


def test_matrices_and_fixed_end_actions(beam):
    assert np.array([row[4:] for row in beam["Stiffness K"][1:]]) == approx(EI / 5 * np.array([[4, 2], [2, 4]]))
    assert [row["W"] for row in records(beam["Loads Q"])] == approx([-100 / 12, 100 / 12])
    assert [row["mz [kN·m]"] for row in records(beam["Fixed-end actions"], Case="W")] == approx([100 / 12, -100 / 12])
    assert [row[2:] for row in beam["Numbering"][1:]] == [
        [3, "restrained"],
        [1, "free"],
        [4, "restrained"],
        [2, "free"],
    ]
    assert beam["k3"][1][1:] == ["FY i [kN]", *map(approx, EI / 125 * np.array([12, 30, -12, 30]))]
    assert records(beam["Support blocks"], Row=3, Column=4)[0]["K [kN, m, rad]"] == approx(-12 * EI / 125)
    assert "Constraints C" not in beam


def test_identical_matrices_stand_once_and_rigid_members_give_constraints(tmp_path):
    points = {"1": (0, 0), "2": (0, 3), "3": (3, 3), "4": (3, 0)}
    portal = rz.Model(
        rz.Project("plane frame", "kN", "m"),
        [rz.Node(name, *at) for name, at in points.items()],
        [rz.Member(ends, *ends, STEEL, BAR, rigid="axial") for ends in ("12", "23", "43")],
        [rz.Support("1", "fixed"), rz.Support("4", "fixed")],
    )
    book = written(portal, tmp_path)
    assert [(row["k2 no."], row["k3 no."]) for row in records(book["Members"])] == [(1, 1), (1, 2), (1, 1)]
    assert (len(book["k2"]), len(book["k3"])) == (7, 13)
    assert book["Stiffness K"][1][4] == approx(24 * EI / 27)
    assert records(book["Constraints C"], Place="node 3", Direction="UX")[0] == {
        "Place": "node 3",
        "Direction": "UX",
        "No.": 1,
        "Its place": "node 2",
        "Its direction": "UX",
        "C": 1,
    }


def test_coordinates_of_springs_in_series(tmp_path):
    book = written(replace(springs(4), coordinates=[rz.Coordinate("tip", "4", "UX")]), tmp_path)
    assert (book["Condensed K"][1], book["Condensed F"][1]) == (["tip", approx(25)], ["tip", approx(0.04)])
    assert book["Coordinates"][1:] == [["1", "tip", approx(0.2), approx(5)], ["2", "tip", approx(0.07), approx(1.75)]]


def test_a_building_s_floors_frames_and_torsion(tmp_path):
    """Walls of 100 and 300 kN/m along X, 4 m apart, and one along Y through the centre of mass: statics shares 8 kN."""
    building = rz.Model(
        rz.Project("building", "kN", "m"),
        floors=[rz.Floor("roof", 2.5, 0, 0)],
        frames=[rz.Frame("S", "soft", 0, 0, -2), rz.Frame("N", "stiff", 0, 0, 2), rz.Frame("Y", "soft", 90, 0, 0)],
        lateral_stiffness=[rz.LateralStiffness("soft", "roof", 100), rz.LateralStiffness("stiff", "roof", 300)],
        floor_loads=[rz.FloorLoad("roof", FX=8)],
    )
    book = written(building, tmp_path)
    assert [row["Force [kN]"] for row in records(book["Frames"])] == approx([4, 4, 0])
    assert [row[1:] for row in book["KE"][1:]] == [[400, 0, -400], [0, 100, 0], [-400, 0, 1600]]
    storey, centre = records(book["Storeys"])[0], records(book["Torsion storeys"])[0]
    assert (storey["Drift / height X"], storey["Centre of rigidity Y [m]"]) == approx(((0.04 + 4 / 300) / 5, 1))
    assert (centre["Eccentricity Y [m]"], centre["Torsional stiffness J [kN·m/rad]"]) == approx((1, 1200))
    shares = [(row["Direct shear [kN]"], row["Torsional shear [kN]"]) for row in records(book["Torsion shears"])]
    assert shares[:2] == [approx((2, 2)), approx((6, -2))]


def test_a_symmetric_building_has_no_drift_under_its_weight(tmp_path):
    model = SAMPLES["office-building"]()
    storeys = records(written(model, tmp_path)["Storeys"], Case=model.case_names[0])
    drifts = [value for row in storeys for header, value in row.items() if header.startswith("Drift")]
    assert len(drifts) == 5 * len(model.floors) and not any(drifts)


def test_a_building_s_modelled_frames_have_their_members(tmp_path):
    """Four cantilever columns round a square, 3 m high: the two along X share 8 kN."""
    building = rz.Model(
        rz.Project("building", "kN", "m"),
        [rz.Node("foot", layout="L"), rz.Node("top", 0, 3, layout="L")],
        [rz.Member("column", "foot", "top", STEEL, BAR)],
        [rz.Support("foot", "fixed")],
        floors=[rz.Floor("roof", 3, 0, 0)],
        frames=[
            rz.Frame(name, "L", angle, at, at)
            for name, angle, at in zip("SNWE", (0, 0, 90, 90), (-2, 2) * 2, strict=True)
        ],
        floor_loads=[rz.FloorLoad("roof", FX=8)],
    )
    book = written(building, tmp_path)
    assert [(row["Frame"], row["MZ [kN·m]"]) for row in records(book["Reactions"])][:2] == [
        ("S", approx(12)),
        ("N", approx(12)),
    ]
    assert book["Layouts KL"][1] == ["L", "roof", approx(3 * EI / 27)]
    assert records(book["Floor condensation"], Layout="L", Matrix="Kaa")[0]["Value [kN, m, rad]"] == approx(
        12 * EI / 27
    )


def test_a_large_model_has_fewer_stations_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(stations, "ROWS", 30)
    book = written(simple_beam(), tmp_path)
    assert [row["x [m]"] for row in records(book["Along members"], Case="P")] == [0, 1.25, 2, 2, 2.5, 3.75, 5]
    assert sum("5 stations instead of 11" in row[1] for row in book["Summary"] if isinstance(row[1], str)) == 1


def test_a_model_without_free_coordinates(tmp_path):
    held = replace(simple_beam(), supports=[rz.Support("A", "fixed"), rz.Support("B", "fixed")])
    book = written(held, tmp_path)
    assert "Stiffness K" not in book
    assert records(book["Reactions"], Case="W")[0]["MZ [kN·m]"] == approx(100 / 12)


@pytest.mark.parametrize("name", ["roof-truss", "office-building", "irregular-building"])
def test_samples_in_spanish_list_every_sheet_with_distinct_headers(name, tmp_path):
    book = written(SAMPLES[name](), tmp_path, "es")
    labels = [row[0] for row in book.pop("Resumen")]
    assert labels[labels.index("Contenido") + 1 : labels.index("Notas") - 1] == list(book)
    del book["Residuo"]
    assert all(len(set(rows[0])) == len(rows[0]) and len(rows) > 1 for rows in book.values())
