"""The exporting program's internal forces, their comparison with ours, and its chapter."""

from dataclasses import replace

import pytest

import rigidez
from rigidez.analysis.results.comparison import compare
from rigidez.report.chapters.caps import CAPS
from rigidez.workbook.saf import read_saf
from tests.report.pdf_reading import beyond_margins, page_texts
from tests.workbook.saf.files import File, book_of, close, simple_span

RESULTS = "ResultInternalForce1D"


def result(file, member, x, index=1, **cells):
    row = {"Member": member, "Result_for": "Load case", "Load_case": "LC", "Section_at": x, "Index": index}
    return file.add(RESULTS, **row | dict.fromkeys(("N", "Vy", "Vz", "Mx", "My", "Mz"), 0) | cells)


@pytest.mark.parametrize("setting", ["ZYX", "MinusZMinusYX", "YZMinusX", "MinusYZX"])
def test_the_formats_own_example_of_signs(setting):
    """On a span of 6, qz = −1 gives Vz = 3 and My = 4.5; qy = 1 gives Vy = −3 and Mz = −4.5."""
    file = simple_span(6, File(section_axes=setting)).line("B", "Z", -1).line("B", "Y", 1)
    file.force("N2", "X", 7).force("N2", "Mx", 2)
    result(result(file, "B", 3, 2, N=7, Mx=-2, My=4.5, Mz=-4.5), "B", 0, 1, N=7, Mx=-2, Vz=3, Vy=-3)
    found = compare(rigidez.analyze(file.read()))
    assert found.theirs == close(found.ours)
    assert found.largest == close([7, 3, 3, 2, 4.5, 4.5])


def test_the_two_sides_of_a_jump_go_by_index_and_to_their_parts():
    file = simple_span(6, Internal_nodes="N3").nodes(N3=(2, 0, 0)).force("N3", "Z", -3).point("B", "Z", -9, 14 / 3)
    for x, index, Vz, My in ((4.667, 6, -8, 32 / 3), (4.667, 5, 1, 32 / 3), (2.00001, 3, 1, 8), (1.99999, 2, 4, 8)):
        result(file, "B", x, index, Vz=Vz, My=My)
    results = result(file, "B", 6.0004, 7, Vz=-8).solve(convert=False)
    points = results.model.source.reference_forces
    assert [(p.member, p.side) for p in points] == [("B.1", -1), ("B.2", 1), ("B.2", -1), ("B.2", 1), ("B.2", -1)]
    assert [p.x for p in points] == close([2, 0, 8 / 3, 8 / 3, 4])
    assert compare(results).relative.max() < 1e-9


def test_a_lone_row_at_a_point_load_is_either_side():
    for Vz in (3, -3):
        file = result(simple_span().point("B", "Z", -6, 3), "B", 3, Vz=Vz, My=9)
        assert compare(file.solve(convert=False)).relative.max() < 1e-9


def test_a_linear_combination_is_compared_under_our_name_for_it():
    file = simple_span().line("B", "Z", -1)
    file.add(
        "StructuralLoadCombination", Name="LC", Category="ULS", Type="Linear", Load_factor_1=2, Load_case_name_1="LC"
    )
    result(file, "B", 3, Result_for="Load combination", Load_case=None, Load_combination="LC", My=9)
    found = compare(file.solve("renamed", convert=False))
    assert (found.columns.tolist(), found.ours[0, 5], found.theirs[0, 5]) == ([1], close(9), 9)


def test_rows_that_cannot_be_compared_are_told_of_and_refuse_nothing():
    file = simple_span(6, Internal_nodes="N3").nodes(N3=(2, 0, 0))
    file.add("StructuralLoadCombination", Name="C", Category="According national standard", Load_case_name_1="LC")
    result(file, "B", 1, Result_for="Load combination", Load_case=None, Load_combination="C")
    result(result(result(result(file, "B", 2), "X", 1), "B", 9), "B", 1, N="?")
    results = file.solve("combination_left_out", "results_unread", convert=False)
    assert compare(results) is None
    assert {"saf.note.results_left_out", "saf.note.results_at_joints"} <= {n.key for n in results.model.source.notes}


def test_the_table_may_go_on_to_the_right():
    tables = result(result(simple_span(), "B", 1, N=5), "B", 2, N=6).tables()
    headers, first, second = tables[RESULTS]
    tables[RESULTS] = [[*headers, None, *headers], [*first, None, *second]]
    assert [(p.x, p.values[0]) for p in read_saf(book_of(tables)).source.reference_forces] == [(1, 5), (2, 6)]


def three_cantilevers():
    """With a tip load of 10 each. The file is right about B0, 2 % off in B1, and has other axes in B2."""
    file = File(Source_application="Other <b>")
    for k, cells in enumerate([{"Vz": 10, "My": -40}, {"Vz": 10, "My": -39.2}, {"Vy": 10, "Mz": -40}]):
        file.nodes(**{f"S{k}": (0, k, 0), f"E{k}": (4, k, 0)}).bar(f"B{k}", f"S{k};E{k}").support(f"S{k}")
        result(file.force(f"E{k}", "Z", -10), f"B{k}", 0, **cells)
    return file.solve(convert=False)


def test_the_largest_differences_come_first():
    found = compare(three_cantilevers())
    assert found.members[found.worst_points].tolist() == [2, 1, 0]
    assert found.by_member(found.relative)[:, 5] == close([1, 0.02, 0])
    assert found.turned.tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("language", "title", "rest"),
    [("en", "Comparison with the exporting", "differ by 0 % at most"), ("es", "Comparación con el", "mucho en un 0 %")],
)
def test_the_chapter_lists_them_within_its_limit(tmp_path, monkeypatch, language, title, rest):
    monkeypatch.setitem(CAPS, "summary", replace(CAPS["summary"], rows=2))
    rigidez.write_report(three_cantilevers(), tmp_path / "report.pdf", language=language, detail="summary")
    pdf = (tmp_path / "report.pdf").read_bytes()
    chapter = " ".join(page_texts(pdf)).rpartition(title)[2]
    assert "Other <b>" in chapter and rest in chapter
    assert chapter.rindex("B2") < chapter.rindex("B1") and "−39.2 −40" in chapter
    assert not beyond_margins(pdf)


@pytest.mark.parametrize(("moment", "warned"), [(4.4, []), (4.0, ["forces_differ"])])
def test_a_large_difference_is_a_warning(moment, warned):
    file = result(simple_span(6).line("B", "Z", -1), "B", 3, My=moment)
    assert [problem.code for problem in rigidez.analyze(file.read()).warnings] == warned
