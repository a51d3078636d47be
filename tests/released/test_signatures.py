"""Programs and scripts written against 0.1.0 keep working."""

import json
from dataclasses import FrozenInstanceError
from pathlib import Path

import pytest
from scipy.sparse import issparse

import rigidez as rz
from tests.released.signatures import described

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "signatures.json").read_text(encoding="utf-8"))
NOW = described()
BY_PLACE = ("positional_only", "positional_or_keyword", "argument", "argument ...")


@pytest.mark.parametrize("name", RELEASED)
def test_a_signature_only_gains_optional_parameters_after_the_old_ones(name):
    old, now = RELEASED[name], NOW[name]
    assert [p for p in now if p in old] == old
    assert [p for p in now if p not in old and p[2] == "required"] == []
    placed = [p for p in old if p[1] in BY_PLACE]
    assert [p for p in now if p[1] in BY_PLACE][: len(placed)] == placed


def test_results_keep_their_documented_members():
    model = rz.read(HERE / "files" / "template.xlsx")
    results = rz.analyze(model)
    assert isinstance(results, rz.Results)
    assert (results.model, results.names, results.warnings) == (model, ("Live", "Dead", "U", "S"), ())
    assert results.frames == {}
    assert results.coordinates == [("node", "2", "RZ"), ("node", "3", "UY"), ("node", "3", "RZ")]
    assert issparse(results.K)
    assert (results.K.shape, results.Q.shape, results.q.shape) == ((3, 3), (3, 4), (3, 4))
    assert list(results.displacement("3", "U")) == ["UY", "RZ"]
    assert list(results.reaction("1", "U")) == ["FY", "MZ"]
    assert list(results.end_force("1", "start", "U")) == ["fy", "mz"]
    assert list(results.along("1", 2.0, "U")) == ["Vy", "Mz", "dy"]
    assert list(results.extreme("1", "Mz", "U")) == ["max", "max_at", "min", "min_at"]
    with pytest.raises(FrozenInstanceError):
        model.nodes[0].x = 1


def test_a_buildings_frames_are_results():
    frames = rz.analyze(rz.read(HERE / "files" / "building.xlsx")).frames
    assert {name: isinstance(frame, rz.Results) for name, frame in frames.items()} == {"South": True}


def test_a_member_keeps_its_matrices():
    member = rz.analyze(rz.read(HERE / "files" / "template.xlsx")).member("1")
    shapes = {"f": (2, 2), "k1": (2, 2), "T12": (2, 4), "k2": (4, 4), "T23": (4, 4), "k3": (4, 4)}
    shapes |= {"S": (2, 2), "Z": (2, 0)}
    assert {name: getattr(member, name).shape for name in shapes} == shapes
    assert (member.length, member.components, member.directions) == (5, ("fy", "mz"), ("UY", "RZ"))
    assert len(member.basic_forces) == 2
    assert member.k2[1, 1] == pytest.approx(4 * 11e6 * (0.15 * 0.4**3 / 12) / 5)


def test_a_problem_keeps_its_members(tmp_path):
    with pytest.raises(rz.ModelError) as refusal:
        rz.read(tmp_path / "missing.xlsx")
    (problem,) = refusal.value.problems
    assert isinstance(problem, rz.Problem)
    assert (problem.severity, problem.sheet, problem.cell, problem.place) == ("error", None, None, "")
    assert problem.code == problem.key.split(".")[1]
    assert str(problem) == problem.message() == problem.message("en") != problem.message("es")
