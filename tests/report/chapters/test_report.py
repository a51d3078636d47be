import re
from dataclasses import replace
from pathlib import Path

import pypdfium2
import pytest

import rigidez as rz
from rigidez.model import Origin, Phrase, Source
from rigidez.report.chapters.caps import CAPS
from tests.report.chapters.models import SECTION, STEEL, long_beam, portal, with_members, with_project
from tests.report.pdf_reading import beyond_margins, page_texts

SAMPLES = sorted((Path(__file__).parents[3] / "samples").glob("*.xlsx"))
NOISE = re.compile(r"·10⁻(?:¹[³⁴⁵⁶⁷⁸⁹]|[²³][⁰¹²³⁴⁵⁶⁷⁸⁹])")
UNTIDY = re.compile(r"\bnan\b|\binf\b|\de[-+]\d\d\b|−0\.0+(?![\d.])|[$\x00-\x08]|</?(?:b|i|q|sub|sup)>")


def chapters(pdf):
    return [int(mark.get_title().split()[0]) for mark in pypdfium2.PdfDocument(pdf).get_toc(max_depth=1)]


def text_of(pdf):
    return " ".join(page_texts(pdf))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_no_sample_has_text_beyond_the_margins_or_untidy_numbers(pdf_of, sample):
    pdf = pdf_of(rz.read(sample), detail="full", language=("es", "en")[SAMPLES.index(sample) % 2])
    text = text_of(pdf)
    assert not beyond_margins(pdf)
    assert not UNTIDY.findall(text) + NOISE.findall(text)


@pytest.mark.parametrize(("detail", "expected"), [("summary", [1, 2, 9, 10]), ("standard", list(range(1, 11)))])
def test_chapters_by_detail(pdf_of, detail, expected):
    assert chapters(pdf_of(portal(), detail=detail)) == expected


def test_a_portal_takes_about_ten_pages(pdf_of):
    assert 8 <= len(page_texts(pdf_of(portal()))) <= 12


@pytest.mark.parametrize("option", [{"detail": "long"}, {"language": "fr"}])
def test_an_unknown_option_is_refused(pdf_of, option):
    with pytest.raises(ValueError, match="must be one of"):
        pdf_of(portal(), **option)


def test_the_same_model_gives_the_same_bytes_and_the_date_that_was_set(pdf_of, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    first = pdf_of(portal())
    pdf_of(with_project(portal(), title="Другой ψ"), language="es", detail="summary")
    assert pdf_of(portal()) == first
    assert "2023-11-14" in page_texts(first)[0]


def test_paper_digits_and_language_follow_the_project(pdf_of):
    pdf = pdf_of(with_project(portal(), paper="Letter", digits=4, language="es"))
    assert pypdfium2.PdfDocument(pdf)[0].get_size() == (612, 792)
    assert "Página 2 de" in text_of(pdf)
    assert " 104.2 " in text_of(pdf)  # L/3EI = 104.167·10⁻⁶
    assert not beyond_margins(pdf)


def test_the_first_page_has_the_source_and_chapter_2_its_notes(pdf_of):
    source = Source("nave.xlsx", "ab" * 32, notes=(Phrase("report.case", {"name": "from a note"}),))
    pages = page_texts(pdf_of(portal(source=source), detail="summary"))
    assert all(text in pages[0] for text in ("nave.xlsx", "ab" * 32, rz.__version__, "All 3 checks pass"))
    assert "Case from a note" in pages[1]


def test_a_failed_check_is_on_the_first_page_however_long_the_title(pdf_of):
    results = rz.analyze(with_project(portal(), title="long " * 3000))
    results._solution.reactions[0] += 1.0
    pages = page_texts(pdf_of(results, detail="summary"))
    assert "CHECKS FAILED: 2 of 3" in pages[0]
    assert " ".join(pages).count("FAILS") == 2


def named(name):
    """A cantilever with this name wherever a user can type one."""
    material, section = replace(STEEL, name=name), replace(SECTION, name=name)
    return rz.Model(
        rz.Project("plane frame", "kN", "m", title=name, job=name, author=name, revision=name),
        [rz.Node(name, 0, 0), rz.Node(f"{name}2", 0, 3)],
        [rz.Member(name, name, f"{name}2", material, section)],
        [rz.Support(name, "fixed")],
        cases=[rz.Case(name, description=name)],
        node_loads=[rz.NodeLoad(f"{name}2", case=name, FX=1)],
        combinations=[rz.Combination(f"{name}{k}", {name: k}, group=name) for k in (1, 2)],
    )


@pytest.mark.parametrize("name", ["Peñón ΔφΩ Жук", "<b>=1+1{x}$a_1$&"])
def test_names_come_out_as_typed(pdf_of, name):
    pages = page_texts(pdf_of(named(name), detail="full"))
    assert f"Job {name} Client" in pages[0]
    assert all(f"{words} {name}" in " ".join(pages) for words in ("Member", "Case", f"Case {name}:", "node"))


def test_very_long_names_wrap_and_stay_within_the_margins(pdf_of):
    name = "Wide" * 60 + "end"
    pdf = pdf_of(named(name), detail="full")
    assert name in page_texts(pdf)[0].replace(" ", "")
    assert not beyond_margins(pdf)


def test_a_character_that_the_font_lacks_gives_a_warning(tmp_path):
    model = with_project(portal(), title="Puente 橋", origin=Origin("Project", 4, {"title": "B"}))
    (problem,) = rz.write_report(rz.analyze(model), tmp_path / "a.pdf", detail="summary")
    assert (problem.severity, problem.code, problem.place) == ("warning", "missing_glyph", "Project!B4")
    assert "U+6A4B" in page_texts((tmp_path / "a.pdf").read_bytes())[0]
    assert rz.write_report(rz.analyze(portal()), tmp_path / "a.pdf", detail="summary") == []


def test_a_warning_prints_real_powers_of_ten(pdf_of):
    page = page_texts(pdf_of(with_members(portal(), material=replace(STEEL, E=2.1e17)), detail="summary"))[0]
    assert "E = 2.1·10¹⁷ kN/m² is 2.1·10¹¹ GPa" in page


def test_bars_are_marked_tension_or_compression(pdf_of):
    """A wall bracket: 30 kN on a 3-4-5 triangle."""
    model = rz.Model(
        rz.Project("plane truss", "kN", "m"),
        [rz.Node("1", 0, 0), rz.Node("2", 0, 3), rz.Node("3", 4, 0)],
        [rz.Member("strut", "1", "3", STEEL, SECTION), rz.Member("tie", "2", "3", STEEL, SECTION)],
        [rz.Support("1", "pinned"), rz.Support("2", "pinned")],
        node_loads=[rz.NodeLoad("3", FY=-30)],
    )
    text = text_of(pdf_of(model))
    assert "strut −40.0000 compression tie 50.0000 tension" in text
    assert "statically determinate" in text


def test_the_envelope_names_the_governing_combination(pdf_of):
    rows = [("up", -0.5, "outer"), ("down", 2.0, "outer"), ("half", 0.5, "inner"), ("once", 1.0, "inner")]
    combinations = [rz.Combination(name, {"1": factor}, group=group) for name, factor, group in rows]
    text = text_of(pdf_of(replace(long_beam(1), combinations=combinations), detail="summary"))
    assert re.search(r"n0 max 40\.010 down 0 min −10\.00[23] up 0", text)  # wL/2 with L = 4.001
    assert re.search(r"n0 max 20\.005 once 0 min 10\.00[23] half 0", text)
    assert "Envelope of reactions, group inner" in text


def test_member_options_and_the_shear_parameter_are_printed(pdf_of):
    model = with_members(portal(), section=replace(SECTION, Avy=2e-3), rigid_start=1.0, spring_end=500.0)
    text = text_of(pdf_of(model))
    assert "rigid zone at the start, 1 m long" in text
    assert "500 kN·m/rad" in text
    assert "the simple supports are at their faces" in text
    assert f"= {12 * 8e-5 * 2.6 / 2e-3 / 4**2:.6g};" in text  # Φ = 12 EI / (G Av ℓ²) of the leg


@pytest.mark.parametrize(
    "model",
    [
        portal(node_loads=[], member_loads=[]),
        portal(supports=[rz.Support(node, "fixed") for node in "ABCD"]),
        with_members(portal(), rigid=("all",)),
    ],
    ids=["no loads", "nothing free", "all rigid"],
)
def test_a_model_with_nothing_to_solve_still_has_every_chapter(pdf_of, model):
    pdf = pdf_of(model)
    assert chapters(pdf) == list(range(1, 11))
    assert not UNTIDY.findall(text_of(pdf))


def test_standard_detail_leaves_nothing_out_of_60_members(pdf_of):
    text = text_of(pdf_of(long_beam(60)))
    assert all(f"Member m{k} L" in text for k in range(60))
    assert "results workbook" not in text


def test_a_large_model_has_a_bounded_report_that_says_where_the_rest_is(pdf_of):
    pages = page_texts(pdf_of(long_beam(2001)))
    assert len(pages) < 35
    assert "printed for 1 of its 2001 members" in " ".join(pages)
    assert "The results workbook has them all" in " ".join(pages)


def test_the_setting_working_chooses_whose_working_is_printed(pdf_of):
    text = text_of(pdf_of(with_project(long_beam(90), working=("m7", "m70"))))
    assert "printed for 2 of its 90 members: those that the setting Working names" in text
    assert re.findall(r"(m\d+) complementary", text) == ["m7", "m70"]


def test_the_running_header_names_a_case_only_over_a_page_that_is_all_that_case(pdf_of):
    names = ["North", "South", "East", "West"]
    loads = [rz.MemberLoad(f"m{k}", "distributed", -10, "Y", case=name) for name in names for k in range(60)]
    pages = page_texts(pdf_of(replace(long_beam(60), member_loads=loads), detail="summary"))
    headed = [(found[1], page) for page in pages if (found := re.search(r"Results · Case (\w+)", page))]
    assert headed
    assert not [name for name, page in headed if set(re.findall(r"[Cc]ase (North|South|East|West)", page)) != {name}]


def test_full_detail_prints_every_member(pdf_of):
    count = CAPS["standard"].members + 1
    text = text_of(pdf_of(long_beam(count), detail="full"))
    assert all(f"Member m{k} L" in text and f"m{k} complementary" in text for k in range(count))
