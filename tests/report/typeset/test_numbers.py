import numpy as np
import pytest

from rigidez.report.typeset.columns import Numbers, written
from rigidez.report.typeset.numbers import common_power, denoised, fixed, number, symmetric_scale


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.0, "0"),
        (-0.0, "0"),
        (1500.0, "1500"),
        (-2 / 3, "−0.666667"),
        (1234567.8, "1234570"),
        (2.1e8, "2.1·10⁸"),
        (-1.25e-7, "−1.25·10⁻⁷"),
        (float("nan"), ""),
        (float("inf"), "∞"),
    ],
)
def test_number(value, text):
    assert number(value) == text


def test_what_rounds_to_nothing_has_no_sign():
    assert [fixed(v, 3) for v in (-0.0004, -0.0006, 10.0)] == ["0", "−0.001", "10.000"]


def test_a_real_value_too_small_for_its_column_is_not_printed_as_zero():
    (column,) = written([Numbers("M", [70.9086, -1.8e-5, 1e-13], "kN·m", scale=100.0, fixed=True)], 6)
    assert column.texts == ["70.9086", "−1.8·10⁻⁵", "0"]


def test_noise_is_judged_against_like_quantities():
    assert denoised([1e-15, 1e-7], scale=10.0).tolist() == [0, 1e-7]
    assert denoised([1e-15, 2e-15], scale=1e-14).tolist() == [1e-15, 2e-15]


def test_a_soft_spring_beside_a_stiff_one_is_not_noise():
    K = np.array([[1e12, 1e-6], [1e-6, 1.0]])
    assert denoised(K, symmetric_scale(K)).tolist() == [[1e12, 0], [0, 1]]


@pytest.mark.parametrize(("values", "power"), [([12, 3456], 0), ([4e5, 2e3], 3), ([2e-6, 5e-5], -6), ([0, 0], 0)])
def test_common_power(values, power):
    assert common_power(np.array(values, dtype=float)) == power


def test_columns_of_one_unit_share_their_power_of_ten():
    ux, uy = written([Numbers("UX", [0.004], "m", fixed=True), Numbers("UY", [-0.00002], "m", fixed=True)], 4)
    assert (ux.unit, ux.texts, uy.unit, uy.texts) == ("10⁻³ m", ["4.000"], "10⁻³ m", ["−0.02000"])
