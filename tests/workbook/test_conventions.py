"""Workbooks kept by other conventions than ours: each is read rightly, or told what to do."""

import pytest

from tests.workbook.books import errors


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Materials!B2": None}, "missing_property Materials!B2"),
        ({"Materials": [["Material"], ["steel"]]}, "missing_property Materials!A2"),
        ({"Sections!B2": None, "Sections!C2": "-"}, "missing_property Sections!B2"),
    ],
)
def test_a_row_without_values_is_one_error_at_that_row(changes, expected):
    assert errors(changes) == [expected]
