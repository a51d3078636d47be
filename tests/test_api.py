"""The public API, and the examples of its page."""

import re
import shutil
from pathlib import Path

import pytest

import rigidez
from tests.analysis.small_models import span

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


def test_the_examples_run(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    for example in re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL):
        exec(example, {})
    assert (tmp_path / "portal.pdf").read_bytes().startswith(b"%PDF")


def test_every_public_name_exists_and_is_documented():
    for name in rigidez.__all__:
        assert getattr(rigidez, name)
        assert name in PAGE


def test_a_wrong_question_gets_a_plain_answer():
    results = span("fixed", None)
    with pytest.raises(KeyError, match="name one of the cases"):
        results.displacement("b", "wind")
    with pytest.raises(ValueError, match="not on member"):
        results.along("ab", 7.0)
