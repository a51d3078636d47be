"""Three jobs of everyday size: their reports keep to their budgets, and hold all that is designed."""

import re
from functools import cache
from pathlib import Path

import pytest

import rigidez as rz
from tests.report.pdf_reading import beyond_margins, page_texts

JOBS, SAMPLES = Path(__file__).with_name("jobs"), Path(__file__).parents[2] / "samples"
BUILDING, SHED, GIRDER = (JOBS / f"{n}.xlsx" for n in ("edificio-de-cinco-pisos", "steel-shed", "three-span-girder"))


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    analyzed = cache(lambda path: rz.analyze(rz.read(path)))

    @cache
    def write(path, detail):
        file = tmp_path_factory.mktemp("job") / "report.pdf"
        rz.write_report(analyzed(path), file, language="en", detail=detail)
        return analyzed(path), page_texts(pdf := file.read_bytes()), beyond_margins(pdf)

    return write


@pytest.mark.parametrize(
    ("path", "budgets"),
    [
        (SHED, {"summary": 40, "standard": 110}),
        (BUILDING, {"summary": 50, "standard": 120}),
        (GIRDER, {"summary": 15, "standard": 45}),
        (SAMPLES / "office-building.xlsx", {"standard": 60}),
    ],
    ids=["shed", "building", "girder", "office"],
)
def test_the_pages_keep_to_their_budget(report, path, budgets):
    for detail, most in budgets.items():
        _, pages, strays = report(path, detail)
        assert len(pages) <= most
        assert not strays


def test_the_buildings_summary_defines_and_designs_every_member_and_support(report):
    results, pages, _ = report(BUILDING, "summary")
    text, model = " ".join(pages).replace("−", "-"), results.model
    for member in model.members:
        assert f"{member.name} {member.start} {member.end} " in text
        assert re.search(rf"{member.name} max (N|-?\d)", text)  # a column's sets, or a beam's moments
    for node in model.nodes:
        assert f"{node.name} {node.x:g} {node.y:g} {node.z:g} " in text
    for support in model.supports:
        assert f"{support.node} max FZ" in text


def test_the_buildings_first_page_takes_forces_from_strength_and_drift_from_the_corner(report):
    first = report(BUILDING, "summary")[1][0]
    assert re.search(r"Última Bending moment M ?z −28\.03", first)
    assert "168" not in first.partition("Governing results")[2]
    assert re.search(r"Largest drift: 2\.5\s% in storey P2, at node A1-2 \(Der1\)", first)


def test_the_girders_envelope_is_in_the_contents_and_its_governing_combinations_are_printed(report):
    _, pages, _ = report(GIRDER, "summary")
    assert "Envelope diagrams" in pages[0]
    for name in re.findall(r"combination (U\S+)", pages[0]):
        assert f"Combination {name} {name} = 1.25 × D" in " ".join(pages)
        assert f"Loads of case {name.partition('-')[2]} " in " ".join(pages)


def test_the_sheds_uplift_is_marked(report):
    results, pages, _ = report(SHED, "summary")
    factored = [c.name for c in results.model.combinations if c.group == "ULS"]
    lifted = [s.node for s in results.model.supports if min(results.reaction(s.node, c)["FZ"] for c in factored) < 0]
    assert lifted
    assert " ".join(pages).count("uplift") >= len(lifted)


def test_a_combinations_tables_name_it_and_one_for_drift_disowns_its_forces(report):
    text = " ".join(report(BUILDING, "summary")[1])
    assert set(re.findall(r"Reactions, combination (\w+)", text)) == {"Ú2", "Ú3", "Der1"}
    assert re.findall(r"(\w+) = [^=]*? This combination is used only for displacements", text) == ["Der1"]
    assert "Deflected shape, combination Der1" in text and "(tf·m), combination Der1" not in text


def test_a_frames_two_moment_envelopes_say_which_is_which(report):
    text = " ".join(report(BUILDING, "summary")[1])
    found = re.findall(r"in the (beams|columns): envelope\. Elevations? on lines? (\w)", text)
    assert found == [(part, line) for line in "AB123" for part in ("beams", "columns")]
