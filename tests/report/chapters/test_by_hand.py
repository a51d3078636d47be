"""What a checking engineer does: re-derive each step from the printed digits alone."""

import re
from dataclasses import replace

import numpy as np
import pytest

import rigidez as rz
from tests.report.chapters.models import portal, with_members
from tests.report.pdf_reading import matrices, page_texts, value

NUMBER = r"−?[\d.]+"


def by_name(pdf):
    pages = [k for k, text in enumerate(page_texts(pdf), 1) if re.search(r"k ?[123] =|K =|q =", text)]
    found = {}
    for matrix in matrices(pdf, pages):
        found.setdefault(matrix.name, []).append(matrix)
    return found


def close(actual, expected, digits=5):
    np.testing.assert_allclose(actual, expected, atol=10.0**-digits * np.abs(expected).max(), rtol=0)


def assembled(printed, sums=None):
    """K from each k₃ and its labels. `sums` has the terms of the labels d1, d2, …"""
    order = len(printed["K"][0].values)
    K = np.zeros((order, order))
    for k3 in printed["k3"]:
        terms = [(sums or {}).get(label) or {int(label): 1.0} for label in k3.rows]
        C = np.array([[row.get(k + 1, 0.0) for k in range(order)] for row in terms])
        K += C.T @ k3.values @ C
    return K


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    path = tmp_path_factory.mktemp("portal") / "portal.pdf"
    rz.write_report(rz.analyze(portal()), path)
    return path.read_bytes()


@pytest.fixture(scope="module")
def printed(pdf):
    return by_name(pdf)


def test_k3_follows_from_the_printed_f_and_transformations(printed):
    f, k1, T12, k2, T23, k3 = (printed[name][0].values for name in ("f", "k1", "T12", "k2", "T23", "k3"))
    EA, EI, L = 200e6 * 5e-3, 200e6 * 8e-5, 5
    close(f, [[L / EA, 0, 0], [0, L / 3 / EI, -L / 6 / EI], [0, -L / 6 / EI, L / 3 / EI]])
    close(np.linalg.inv(f), k1)
    close(T12.T @ k1 @ T12, k2)
    close(T23[:2, :2], [[0.6, 0.8], [-0.8, 0.6]])
    np.testing.assert_allclose(T23.T @ k2 @ T23, k3, rtol=2e-5)


def test_K_is_the_sum_of_the_printed_k3(printed):
    np.testing.assert_allclose(assembled(printed), printed["K"][0].values, rtol=2e-5)


def test_the_printed_q_solves_the_printed_equations(printed):
    K, Q, q = (printed[name][0].values for name in "KQq")
    close(Q[:, 0], [20, -36, -36, 0, -36, 36])  # wL/2 and wL²/12
    assert (np.abs(K @ q - Q) <= 1e-5 * (np.abs(K) @ np.abs(q))).all()


def test_end_forces_follow_from_the_printed_q(pdf, printed):
    k2, T23, k3 = (printed[name][1] for name in ("k2", "T23", "k3"))
    p3 = printed["q"][0].values[[int(label) - 1 for label in k3.rows], 0]
    row = rf"((?:{NUMBER} ){{6}})"
    found = re.search(rf"beam complementary {row}\+ primary {row}= final {row}", " ".join(page_texts(pdf)))
    complementary, primary, final = (np.array([value(text) for text in part.split()]) for part in found.groups())
    close(k2.values @ T23.values @ p3, complementary, digits=3)  # N is a small difference of the two sways
    close(primary, [0, 36, 36, 0, 36, -36])
    close(complementary + primary, final)


def test_the_span_moment_follows_from_the_printed_end_forces(pdf):
    text = " ".join(page_texts(pdf))
    _, fy, mz = map(value, re.search(r"= final (\S+) (\S+) (\S+)", text).groups())
    _, _, moment, at = map(value, re.search(r"beam max" + r" (\S+)" * 4, text).groups())  # after Vy and its x
    assert "Mz=−mzi+∫Vydx" in text.replace(" ", "")
    assert (moment, at) == (pytest.approx(-mz + fy**2 / (2 * 12), rel=1e-5), pytest.approx(fy / 12, abs=1e-3))


def test_K_follows_through_rigid_members_and_a_turned_roller(pdf_of):
    supports = [rz.Support("A", "fixed"), rz.Support("D", "roller", angle=30)]
    pdf = pdf_of(with_members(portal(supports=supports), rigid=("axial",)))
    sums = {}
    for label, terms in re.findall(r"(d\d) \w U[XY] ((?:[−+]? ?[\d.]* ?q ?\d+ )+)", " ".join(page_texts(pdf))):
        parts = re.findall(r"([−+]?) ?([\d.]*) ?q ?(\d+) ", terms)
        sums[label] = {int(k): value(sign + (factor or "1")) for sign, factor, k in parts}
    printed = by_name(pdf)
    assert len(sums) >= 3
    close(assembled(printed, sums), printed["K"][0].values, digits=4)


def test_an_axially_rigid_portal_has_the_textbook_3_by_3(pdf_of):
    model = with_members(portal(), rigid=("axial",))
    model = replace(model, nodes=[replace(node, x=3) if node.name == "A" else node for node in model.nodes])
    EI, h, L = 16000, 4, 6
    sway, turn = 6 * EI / h**2, 4 * EI / h + 4 * EI / L
    expected = [[24 * EI / h**3, sway, sway], [sway, turn, 2 * EI / L], [sway, 2 * EI / L, turn]]
    close(by_name(pdf_of(model))["K"][0].values, expected)


def test_a_settlement_enters_Q_through_the_printed_restrained_block(pdf_of):
    model = portal(node_loads=[], member_loads=[], settlements=[rz.Settlement("A", UY=-0.01)])
    printed = by_name(pdf_of(model))
    K_fr = printed["Kfr"][0]
    close(printed["Q"][0].values[:, 0], 0.01 * K_fr.values[:, K_fr.columns.index("8")])
