"""Each check can fail, and the energy splits as the closed forms say."""

from dataclasses import replace

import pytest

import rigidez as rz
from rigidez.analysis.procedures.linear.structure import StructureResults
from tests.analysis.small_models import EA, EI, SECTION, G, J, bar, near, on_span, solved, span


def cantilever():
    supports, loads = [rz.Support("a", "pinned", held=("RX", "RZ"), KRY=1e5)], [rz.NodeLoad("b", FX=50, FZ=-10, MX=2)]
    members = [bar("ab", section=replace(SECTION, Avy=0.003))]
    return solved("space frame", {"a": (0,), "b": (4,)}, members, supports, node_loads=loads)


def test_the_strain_energy_by_kind():
    strain = {name: values[0] for name, values in cantilever().balance.energy.strain.items()}
    assert strain == near(
        {
            "axial": 50**2 * 4 / (2 * EA),
            "bending": 10**2 * 4**3 / (6 * EI),
            "shear": 10**2 * 4 / (2 * G * 0.003),
            "torsion": 2**2 * 4 / (2 * G * J),
            "springs": 40**2 / (2 * 1e5),
        }
    )


@pytest.mark.parametrize(("spoilt", "kind"), [("reactions", "equilibrium"), ("end_forces", "joint"), ("u", "energy")])
def test_a_wrong_result_fails_its_check_and_comes_first_among_the_warnings(spoilt, kind):
    good = cantilever()
    bad = StructureResults(good.model, replace(good._solution, **{spoilt: getattr(good._solution, spoilt) * 1.0001}))
    assert kind in [check.kind for check in bad.checks if not check.passed]
    assert bad.warnings[0].code == "check_failed"


def test_a_structure_that_is_loaded_without_moving_passes():
    isolator = {"type": "isolator", "shear_stiffness": 70.0, "stiffness": 1e4, "structure": "beam"}
    assert span("fixed", "fixed", on_span("trapezoidal", -9.3, start=1.3), **isolator).along("ab", 4)["dy"] == near(0)
    assert span("fixed", "fixed", on_span("distributed moment", 7.7, "Z"), length=4.3).along("ab", 1)["dy"] == near(0)


def test_a_structure_that_moves_without_forces_passes():
    supports = [("a", "pinned"), ("b", "roller")]
    tables = {
        "settlements": [rz.Settlement("b", UY=-0.013)],
        "member_loads": [rz.MemberLoad("ab", "gradient", 17, "Y")],
    }
    results = solved("plane frame", {"a": (1e5, 3e5), "b": (1e5 + 4.1, 3e5 + 0.7)}, [bar("ab")], supports, **tables)
    assert results.reaction("a") == pytest.approx({"FX": 0, "FY": 0, "MZ": 0}, abs=1e-9)


def test_a_settling_stiff_stub_does_not_make_real_forces_look_like_round_off():
    """In effect a propped cantilever, rigid for its first 0.05, whose fixed end settles."""
    points, members = {"s": (0,), "a": (0.05,), "b": (6,)}, [bar("sa", section=replace(SECTION, Iz=2e4)), bar("ab")]
    tables = {"settlements": [rz.Settlement("s", UY=-0.02)], "member_loads": [on_span("distributed", -10)]}
    results = solved("beam", points, members, [("s", "fixed"), ("b", "roller")], **tables)
    prop = 3 * 10 * 5.95 / 8 + 3 * EI * 0.02 / 5.95**3
    assert results.reaction("b")["FY"] == near(prop, rel=1e-7)
    assert results.extreme("ab", "Mz")["max_at"] == near(5.95 - prop / 10, rel=1e-7)
    assert results.states.noise("FY") < 1e-5
