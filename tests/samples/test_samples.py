"""The workbooks in samples/ are current, and sound."""

import pytest

import rigidez
from rigidez.model.structures import STRUCTURES
from tests.samples.build import FOLDER, SAMPLES


def test_the_folder_holds_the_samples_and_nothing_else():
    assert sorted(path.name for path in FOLDER.iterdir()) == sorted(f"{name}.xlsx" for name in SAMPLES)


def test_every_structure_type_has_a_sample():
    assert {build().project.structure for build in SAMPLES.values()} == set(STRUCTURES)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_current_and_gives_no_warning(name):
    model = rigidez.read(FOLDER / f"{name}.xlsx")
    assert model == SAMPLES[name](), "run: python -m tests.samples.build"
    assert [str(problem) for problem in rigidez.analyze(model).warnings] == []


def test_the_portal_carries_its_loads():
    results = rigidez.analyze(SAMPLES["portal"]())
    left, right = results.reaction("1"), results.reaction("4")
    assert (left["FX"] + right["FX"], left["FY"] + right["FY"]) == pytest.approx((-15, 20 * 6))
