import pytest

from tests.verification import page, reference


@pytest.mark.parametrize("file", reference.FILES, ids=lambda file: file.stem)
def test_case_agrees_with_its_source(file, tmp_path):
    case = reference.load(file)
    results, compared = reference.run(case, tmp_path)
    assert case["source"] and compared
    assert [comparison for comparison in compared if not comparison.agrees] == []
    assert [check for check in results.checks if not check.passed] == []


def test_the_verification_page_lists_every_case():
    text = page.PAGE.read_text(encoding="utf-8")
    assert [file.stem for file in reference.FILES if f"{file.name})" not in text] == []
