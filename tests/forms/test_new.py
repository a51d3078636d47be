"""`rigidez new` with geometry: its options, its workbook, and the example of its page."""

import pytest

import rigidez as rz
from tests.forms.pages import as_documented, new


@pytest.mark.parametrize(
    ("text", "language", "xs"),
    [
        ("3.5 2*3", "en", [3.5, 6.5, 9.5]),
        ("3,5; 2 x 3", "en", [3.5, 6.5, 9.5]),
        ("4, 5, 6", "en", [4, 9, 15]),
        ("2*4,5", "es", [4.5, 9]),
        ("350 cm 2×300cm", "en", [3.5, 6.5, 9.5]),
        ("10' 2*12'-6\"", "en", [3.048, 6.858, 10.668]),
        ("12' 6\"", "en", [3.81]),
    ],
)
def test_lengths_as_they_are_typed(text, language, xs):
    model = rz.generate(rz.Project("beam", "kN", "m", language=language), bays=text)
    assert [node.x for node in model.nodes] == [0, *xs]


@pytest.mark.parametrize(
    ("options", "told"),
    [
        *((f"beam --bays '{text}'", "lengths above zero") for text in ("0", "4 -3", "0*3", "2.5*3", "", "nan", "3kN")),
        ("beam --bays 4,5", "comma"),
        ("beam --bays '1,500 900'", "may mean 1500 or 1.500"),
        ("beam --bays '20 ft 6 in'", "same unit"),
        ("beam --bays 1e999", "from 0.001 to 200 m"),
        ("beam --bays '6 0.1'", "from 0.3 to 120 m"),
        ("beam --bays 999999999999*3", "at most 500"),
        ("beam --bays 4 --storeys 3", "--storeys doesn't apply"),
        ("beam --bays 4 --units kN", "--units takes"),
        ("beam --units 'ton ft'", "--units takes"),
        ("beam --bays 4 --material oak", "S235"),
        ("beam --bays 4 --form shed", "plane frame / space frame"),
        ("beam --bays 4 --form dome", "pratt"),
        ("building --storeys 3", "--storeys doesn't apply"),
        ("building --bays 4", "generated as a space frame"),
        ("shed --bays 20", "add --form"),
        ("'plane truss' --form fink --bays 4", "one of pratt, howe, warren, not"),
        ("'plane frame' --form shed --bays 9 --storeys 3 --rise 10%", "--rise takes one length above zero"),
        ("grid --bays 4", "--bays-y is needed"),
        ("'plane truss' --bays 4", "needs --form"),
        ("'plane truss' --form howe --bays 30*10", "add up to 200 m"),
        ("'plane truss' --form howe --bays 4 --material C25/30", "steel"),
        ("'plane frame' --bays 1 --storeys 30*3", "add up to 60 m"),
        ("'plane frame' --form shed --bays 9 --storeys 2*3", "one length"),
        ("'plane frame' --form shed --bays 9 --storeys 3 --purlins 1", "--purlins doesn't apply"),
        ("'plane frame' --form 'circular arch' --bays 10 --rise 6", "from 0.5 to 5 m"),
        ("'plane frame' --form 'circular arch' --bays '2 30' --rise 1", "No one --rise"),
        ("'plane frame' --form 'circular arch' --bays 10 --pieces 1", "from 2 to 50"),
        ("'space frame' --form shed --bays 9 --bays-y 2*5 --storeys 3 --braced 3", "from 1 to 2"),
        ("'space frame' --form shed --bays 300*9 --bays-y 300*5 --storeys 3", "limit of 200 000"),
        ("'space frame' --bays 50*4 --bays-y 50*4 --storeys 50*3", "members than the limit of 200 000"),
        ("viga --bays 0 --lang es", "mayores que cero"),
    ],
)
def test_a_bad_option_gets_one_line_and_no_file(options, told, tmp_path):
    result = new(tmp_path / "a.xlsx", f"--structure {options}")
    assert result.exit_code == 2 and told in result.output and result.output.count("\n") == 1
    assert not list(tmp_path.iterdir())


def test_a_file_is_never_written_over(tmp_path):
    (tmp_path / "a.xlsx").write_text("kept")
    assert new(tmp_path / "a.xlsx", "--structure beam --bays 4").exit_code == 2
    assert (tmp_path / "a.xlsx").read_text() == "kept"


def test_in_code_a_refusal_names_the_argument():
    with pytest.raises(ValueError, match=r"^bays_y is needed"):
        rz.generate(rz.Project("grid", "kN", "m"), bays=[4, 4])
    with pytest.raises(rz.ModelError):
        rz.generate(rz.Project("grid", "kN", "yard"), bays=4, bays_y=4)


@pytest.mark.parametrize(
    ("structure", "units", "language", "options"),
    [
        ("beam", "kgf cm", "es", {"bays": "500*400"}),  # no line's letters read as a word
        ("grid", "N mm", "en", {"bays": "2*1500", "bays_y": "3*1250"}),
        ("plane frame", "lbf in", "es", {"bays": "2*240", "storeys": "144", "material": "C25/30"}),
        ("space frame", "tf m", "es", {"bays": "2*5", "bays_y": "4,5", "storeys": "3,5 3"}),
        ("space frame", "kip ft", "en", {"form": "shed", "bays": "60", "bays_y": "2*25", "storeys": "20"}),
        ("space frame", "kN m", "es", {"form": "nave", "bays": "2*9", "bays_y": "5", "storeys": "4"}),
        ("plane truss", "MN m", "es", {"form": "warren", "bays": "3*2.2"}),
        ("plane frame", "kN m", "en", {"form": "circular arch", "bays": "25"}),
    ],
)
def test_the_workbook_reads_back_as_the_model_with_no_warning(structure, units, language, options, tmp_path):
    flags = " ".join(f"--{name.replace('_', '-')} '{text}'" for name, text in options.items())
    result = new(tmp_path / "a.xlsx", f"--structure '{structure}' --units '{units}' --lang {language} {flags}")
    assert result.exit_code == 0
    model = rz.read(tmp_path / "a.xlsx")
    assert [model.project.force_unit, model.project.length_unit, model.project.language] == [*units.split(), language]
    assert model == rz.generate(model.project, **options)
    assert not rz.analyze(model).warnings


def test_a_building_in_thirty_rows(tmp_path):
    model, typed = as_documented("new.md", "## A building in thirty rows", tmp_path)
    results = rz.analyze(model)
    assert not results.warnings
    assert (typed, len(model.nodes), len(model.members), len(results.names)) == (28, 120, 255, 6 + 14)

    def total(case, force):
        return sum(results.reaction(support.node, case)[force] for support in model.supports)

    frame = 25 * (20 * 15.5 * 0.4 * 0.4 + 5 * (75 * 0.25 * 0.45 + 72 * 0.25 * 0.4))
    assert total("D", "FZ") == pytest.approx(frame + 5 * (5 * 15 * 18 + 6 * 66))
    assert total("L", "FZ") == pytest.approx(9 * 15 * 18)
    assert total("U2 (-WX)", "FX") == pytest.approx(1.3 * 0.8 * 18 * 15.5)
    assert total("U3 (+EX, -EY)", "FY") == pytest.approx(0.3 * 750)
