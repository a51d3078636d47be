import pytest

from rigidez import Combination
from rigidez.model.uses import uses_of

FORCES, DISPLACEMENTS = ("forces",), ("displacements",)


@pytest.mark.parametrize(
    ("groups", "expected"),
    [
        (["ULS", "uls 2", "ULS-STR", "Ultimate", "ELU", "E.L.U.", "Última", "ULTIMA", "ELU1"], FORCES),
        (["SLS", "SLS char.", "service", "Drift", "ELS", "Servicio", "Derivas X"], DISPLACEMENTS),
        (["", "Wind", "Pulse", "panels", "ULS and SLS"], FORCES + DISPLACEMENTS),
    ],
)
def test_a_groups_name_tells_the_use(groups, expected):
    assert {uses_of(Combination("C", {}, group=group)) for group in groups} == {expected}


def test_a_typed_use_goes_before_the_groups_name():
    assert uses_of(Combination("C", {}, group="ULS", use="displacements")) == DISPLACEMENTS
