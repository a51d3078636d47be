"""The results JSON, for a simple span whose answers are closed forms."""

import json

import pytest

import rigidez as rz
from rigidez.report.json_file import write_json
from tests.analysis.small_models import EI, bar, near, on_span, solved

COMBINATIONS = [
    rz.Combination("U1", {"D": 1.4}, group="ultimate"),
    rz.Combination("U2", {"D": 0.9, "W": 1.5}, group="ultimate"),
    rz.Combination("S", {"D": 1.0}, group="service"),
    rz.Combination("same as U1", {"D": 1.4}),
]


def bounds(high, high_case, low, low_case):
    return {"max": near(high), "max_case": high_case, "min": near(low), "min_case": low_case}


@pytest.fixture
def written(tmp_path):
    def write(combinations):
        loads = [on_span("distributed", -10, case="D"), on_span("distributed", 8, case="W")]
        tables = {"member_loads": loads, "combinations": combinations}
        results = solved("beam", {"a": (0,), "b": (6,)}, [bar("ab")], [("a", "pinned"), ("b", "roller")], **tables)
        write_json(results, tmp_path / "out.json")
        return json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))

    return write


def test_a_case_holds_the_components_that_the_structure_has(written):
    document = written(COMBINATIONS)
    assert (document["format"], document["structure"], document["units"]) == (1, "beam", {"force": "kN", "length": "m"})
    case = document["cases"]["U1"]
    assert case["displacements"]["a"] == near({"UY": 0, "RZ": -14 * 6**3 / (24 * EI)})
    assert case["reactions"]["b"] == near({"FY": 42, "MZ": 0})
    assert case["members"]["ab"]["end"] == near({"fy": 42, "mz": 0})
    assert list(case["members"]["ab"]["extremes"]) == ["Vy", "Mz", "dy"]


def test_the_envelope_is_over_the_combinations_and_a_tie_goes_to_the_first(written):
    envelope = written(COMBINATIONS)["envelope"]
    assert envelope["reactions"]["a"]["FY"] == bounds(42, "U1", -9, "U2")
    moments = envelope["members"]["ab"]["extremes"]["Mz"]
    assert moments == bounds(63, "U1", -13.5, "U2")
    assert envelope["members"]["ab"]["start"]["mz"]["max_case"] == "U1"


def test_each_group_has_its_own_envelope(written):
    groups = written(COMBINATIONS)["group_envelopes"]
    assert list(groups) == ["ultimate", "service"]
    assert groups["service"]["members"]["ab"]["extremes"]["dy"]["min"] == near(-5 * 10 * 6**4 / (384 * EI))


def test_without_combinations_the_envelope_is_over_the_cases(written):
    assert written([])["envelope"]["reactions"]["a"]["FY"] == bounds(30, "D", -24, "W")


def test_every_member_of_a_long_beam_has_its_own_entry(tmp_path):
    points = {f"n{i}": (i / 100,) for i in range(301)}
    members, loads = [bar(f"m{i}", f"n{i}", f"n{i + 1}") for i in range(300)], [rz.NodeLoad("n300", FY=-1)]
    write_json(solved("beam", points, members, [("n0", "fixed")], node_loads=loads), tmp_path / "out.json")
    document = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))
    moments = near([3 - i / 100 for i in range(300)], rel=1e-7)
    assert [entry["start"]["mz"] for entry in document["cases"]["1"]["members"].values()] == moments
    assert [-entry["extremes"]["Mz"]["min"] for entry in document["envelope"]["members"].values()] == moments
