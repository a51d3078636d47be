"""Second order, buckling and one-way states, re-derived from the printed digits and against closed forms."""

import json
import re
from dataclasses import replace
from math import cos, cosh, pi, sin, sinh, sqrt, tan

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.working.stability_functions import stability_functions
from rigidez.report.json_file import write_json
from rigidez.report.mechanism import write_mechanism
from tests.analysis.second_order.columns import EULER, L, asking, bay, checked, refused, strut
from tests.analysis.small_models import EI, SECTION, bar, model
from tests.report.chapters.test_by_hand import NUMBER
from tests.report.pdf_reading import beyond_margins, matrices, page_texts, value
from tests.report.results_workbook.books import records, written

H, SPAN, W = 4.0, 6.0, 12.0


def portal(**tables):
    points = {"a": (0, 0), "b": (0, H), "c": (SPAN, H), "d": (SPAN, 0)}
    pushes = [rz.NodeLoad("b", FX=150, FY=-4000), rz.NodeLoad("c", FY=-4000)]
    members, loads = [bar("ab"), bar("bc"), bar("dc")], [rz.MemberLoad("bc", "distributed", -W, "Y")]
    supports = [("a", "fixed"), ("d", "pinned")]
    return model("plane frame", points, members, supports, node_loads=pushes, member_loads=loads, **tables)


def by_the_book(N, length):
    """The 4 × 4 matrix of Livesley and Chandler's functions."""
    u = length * sqrt(abs(N) / EI)
    if N < 0:
        s, sc = np.array([u * (sin(u) - u * cos(u)), u * (u - sin(u))]) / (2 - 2 * cos(u) - u * sin(u))
    else:
        s, sc = np.array([u * (u * cosh(u) - sinh(u)), u * (sinh(u) - u)]) / (2 - 2 * cosh(u) + u * sinh(u))
    a, t = (s + sc) / length, 2 * (s + sc) / length**2 + N / EI
    return EI / length * np.array([[t, a, -t, a], [a, s, -a, sc], [-t, -a, t, -a], [a, sc, -a, s]])


def chapter(pdf):
    """Its text and its matrices by name."""
    pages = page_texts(pdf)
    first = next(k for k, text in enumerate(pages) if k and "Stiffness under the axial forces A member" in text)
    found = {}
    for matrix in matrices(pdf, list(range(first + 1, len(pages) + 1))):
        found.setdefault(matrix.name, []).append(matrix)
    return " ".join(pages[first:]), found


def numbers_after(text, lead, count):
    return [value(part) for part in re.search(lead + rf"((?: {NUMBER}){{{count}}})", text)[1].split()]


def test_the_matrices_and_the_solution_follow_from_the_printed_axial_forces(pdf_of):
    text, printed = chapter(pdf := pdf_of(asking(portal(), modes=1)))
    bending, vertical = np.ix_([1, 2, 4, 5], [1, 2, 4, 5]), np.kron(np.eye(2), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]])
    members = {"ab": (H, vertical), "bc": (SPAN, np.eye(6)), "dc": (H, vertical)}
    for state, table in enumerate(text.split("Axial forces: the mean along each member")[1:]):
        K, N = np.zeros((13, 13)), {name: numbers_after(table, name, 2)[1] for name in members}
        for m, (name, (length, T23)) in enumerate(members.items()):
            k2, k3 = (printed[key][3 * state + m] for key in ("k2(N)", "k3(N)"))
            np.testing.assert_allclose(k2.values[bending], by_the_book(N[name], length), rtol=3e-5)
            kg = k2.values[bending] - EI / length**3 * np.array(
                [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
            ) * np.outer(*[[1, length] * 2] * 2)
            np.testing.assert_allclose(printed["kg"][3 * state + m].values, kg, atol=0.06)
            K[np.ix_(*[list(map(int, k3.rows))] * 2)] += T23.T @ k2.values @ T23
        K = K[1:8, 1:8]
        np.testing.assert_allclose(printed["K(N)"][state].values, K, rtol=2e-5)
        if state:
            shape = printed["φ"][0].values
            assert (np.abs(K @ shape) <= 1e-5 * np.abs(K) @ np.abs(shape)).all()
            continue
        h = SPAN * sqrt(-N["bc"] / EI) / 2
        M = W * SPAN**2 / 12 * 3 * (tan(h) - h) / (h**2 * tan(h))
        Q = [150, -4000 - W * SPAN / 2, -M, 0, -4000 - W * SPAN / 2, M, 0]
        np.testing.assert_allclose(printed["Q(N)"][0].values[:, 0], Q, rtol=1e-5)
        np.testing.assert_allclose(printed["q"][0].values[:, 0], np.linalg.solve(K, Q), rtol=1e-3)
    assert state == 1
    assert beyond_margins(pdf) == []


@pytest.mark.parametrize("P", [0.0, 0.3, 4e3, -4e3, -1e8])
@pytest.mark.parametrize("options", [{}, {"release_start": "hinge"}, {"section": replace(SECTION, Avy=5e-4)}])
def test_the_stability_functions_match_the_matrix_with_hinges_shear_and_tension(P, options):
    results = checked(strut(P if P > -1e8 or "section" not in options else -1e5, FY=1.0, near="fixed", **options))
    own = results.second_order.stiffened(0)[0]
    found = stability_functions(results.geometry.members, results.working.members, np.arange(1), own.N, own.kg)
    assert found.difference.item() < 1e-5 * found.exact.max()


def test_the_printed_equations_hold_with_settlements_heat_rigid_parts_and_gaps():
    frame = portal(settlements=[rz.Settlement("d", UX=-0.02, UY=-0.01)])
    members = [bar("ab", rigid_end=0.3), bar("bc", rigid="axial"), bar("dc", spring_end=9e4)]
    members += [bar(name, type="truss", acts="tension only") for name in ("ac", "db")]
    loads = [*frame.member_loads, rz.MemberLoad("ab", "gradient", 30.0, "Y"), rz.MemberLoad("ac", "misfit", -0.02)]
    results = checked(replace(frame, members=members, member_loads=loads))
    own, loads = results.second_order.stiffened(0)
    assert results.slack() == ["db"]
    np.testing.assert_allclose(own.K @ results.q[:, 0], loads.Q, atol=1e-6)


def cantilever(P):
    loads = [rz.NodeLoad("b", FX=10, FY=-P)]
    return model("plane frame", {"a": (0, 0), "b": (0, L)}, [bar("ab")], [("a", "fixed")], node_loads=loads)


def test_a_cantilevers_sheets_json_and_first_page_have_the_closed_forms(tmp_path, pdf_of):
    P, near = EULER / 8, lambda expected: pytest.approx(expected, rel=1e-5)
    u, structure = L * sqrt(P / EI), asking(cantilever(P), modes=2)
    sheets, ratio = written(structure, tmp_path), 3 * (tan(u) - u) / u**3
    (sway,) = records(sheets["Sway"])
    assert list(sway.values()) == [
        "1",
        "0 … 6",
        near(10 * L**3 / 3 / EI),
        near(10 * L**3 / 3 / EI * ratio),
        near(ratio),
    ]
    assert [row["λ"] for row in records(sheets["Buckling"])] == near([2, 18])
    assert [row["Le/L"] for row in records(sheets["Effective lengths"])] == near([2, 2 / 3])
    (top,) = records(sheets["Buckling shapes"], Mode="1", Node="b")
    assert (top["UX"], top["RZ"]) == near((1, -pi / 2 / L))
    assert records(sheets["Second-order N"])[0]["N [kN]"] == near(-P)
    assert records(sheets["Iterations"])[-1]["Largest change of N [kN]"] < 1e-6
    exact = by_the_book(-P, L)
    kg = np.array([row[3:] for row in sheets["kg"][1:]])
    assert kg[1] == near(exact[1] - EI / L * np.array([6 / L, 4, -6 / L, 2]))
    K = {(row["Row"], row["Column"]): row["Value"] for row in records(sheets["K under N"])}
    assert (K[1, 1], K[1, 3], K[3, 3]) == near((exact[2, 2], -exact[2, 3], exact[3, 3]))
    assert [row["Q(N)"] for row in records(sheets["Q under N"])] == pytest.approx([10, -P, 0], abs=1e-9)

    write_json(results := rz.analyze(structure), tmp_path / "a.json")
    document = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))
    assert document["cases"]["1"]["sway_ratios"] == results.sway_ratios() == {"0 … 6": {"X": near(ratio)}}
    lengths = document["buckling"]["1"][0]["effective_lengths"]
    assert lengths == results.effective_lengths() == {"ab": near({"z": 2 * L, "share": 1})}
    first = page_texts(pdf_of(results, detail="summary"))[0]
    for words in ("Second-order", "Lowest buckling factor: 2 (case 1)", "lateral-torsional", f"at most {ratio:.3f}"):
        assert words in first


def test_the_one_way_state_follows_from_the_printed_table(pdf_of, tmp_path):
    """The diagonals have cos = 0.8 and 5000 kN/m. Both ways, each takes half of the 40 kN."""
    text = " ".join(page_texts(pdf_of(bay(0.0, 40.0)))).partition("One-way forces and gaps")[2]
    two_way, k, e, gap, force = [*numbers_after(text, "ac", 1), *numbers_after(text, r"ac \S+ \+", 4)]
    assert (two_way, k, gap, force) == (pytest.approx(25, rel=1e-3), 5000, 0, 50)
    assert e in (10, 0.01)
    assert re.search(r"db −2[45]\S* \+ 5000 −(\S+) \1 0 slack", text)
    steps = records(written(bay(0.0, 40.0), tmp_path)["One-way steps"])
    assert [(row["Step"], row["Taken out"]) for row in steps] == [("1", ""), ("2", "db")]


@pytest.mark.parametrize("language", ["en", "es"])
def test_odd_models_get_the_chapter(pdf_of, language):
    """No node moves in the mode; nothing is compressed; a truss that leans on its ties."""
    for structure in (strut(100.0, near="fixed", far=("UY", "RZ")), strut(-100.0), bay()):
        pdf = pdf_of(asking(structure, modes=2), language=language)
        assert re.search("13 (Stability|Estabilidad)", page_texts(pdf)[-1] + " ".join(page_texts(pdf)[1:]))
        assert beyond_margins(pdf) == []


def test_the_signed_part_of_a_seismic_combination_has_the_lowest_factor(pdf_of):
    tables = {
        "masses": [rz.Mass(node="b", weight=100.0)],
        "spectra": [rz.SpectrumPoint("S", 0.0, 0.5), rz.SpectrumPoint("S", 9.0, 0.5)],
        "seismic": [rz.Seismic("E", direction="X", spectrum="S")],
        "combinations": [rz.Combination("U", {"1": 1.0, "E": 1.0})],
    }
    pages = page_texts(pdf_of(asking(replace(cantilever(EULER / 8), **tables), second_order=False, modes=1)))
    assert "Lowest buckling factor: 2 (combination U (E = 0))" in pages[0]


def test_a_failure_names_the_combination_in_its_drawing(tmp_path):
    combinations = [rz.Combination("U7", {"1": 1.0})]
    failures = {
        "How the structure buckles under U7": refused(replace(cantilever(EULER), combinations=combinations)),
        "How the loads of U7 move": refused(bay(0.0, -40.0, ("ac",), combinations=combinations), second_order=False),
    }
    for caption, error in failures.items():
        write_mechanism(error, tmp_path / "m.pdf", "en")
        assert caption in (text := page_texts((tmp_path / "m.pdf").read_bytes())[0])
    assert "slack member" in text
    assert error.movement.nodes[1, 0] < 0
