"""The compatibility matrix, the force method and the unit load, against a worked example and closed forms."""

import numpy as np
import pytest

import rigidez as rz
from rigidez.analysis.working.routes.compatibility import compatibility
from rigidez.analysis.working.routes.force_method import force_method
from tests.analysis.random_models import MEMBER_STRUCTURES, random_model
from tests.analysis.small_models import ALPHA, DEPTH, EA, EI, SECTION, G, bar, near, on_span, solved, span
from tests.verification.reference import FILES, load, run


def case(name):
    return load(next(file for file in FILES if file.stem.startswith(name)))


def test_the_ten_bar_truss_gives_the_printed_working(tmp_path):
    """UNAM, Curso de Análisis Estructural (1974), section 4.4, which cuts bars 9 and 10."""
    results, _ = run(case("unam-10"), tmp_path)
    found = force_method(results.working.unknowns)
    assert found.redundants.tolist() == [8, 9]
    columns = {
        f"F{dof.name}{dof.direction[1].lower()}": b for dof, b in zip(results.coordinates, found.b0.T, strict=True)
    }
    columns |= {"R1": found.bR[:, 0], "R2": found.bR[:, 1], "1": found.P0[:, 0]}
    ours = {f"cases/{name}/members/{m + 1}/end/fx": b[m] for name, b in columns.items() for m in range(10)}
    ours |= {f"condensed/F/{i}/{j}": value for (i, j), value in np.ndenumerate(found.flexibility)}
    ours |= {f"cases/1/coordinates/u{i + 1}": gap for i, gap in enumerate(found.gaps[:, 0])}
    for path, printed, tolerance, _ in case("unam-09")["expected"]:
        assert ours[path] == pytest.approx(printed, abs=tolerance), path
    assert found.P[2:, 0] == pytest.approx([-1.44, 3.28, 1.02, -4.72, -5.65, 1.88, -0.435, -1.45], abs=0.01)
    assert found.q[[4, 6], 0] == pytest.approx([1.88, 1.45], abs=0.01)


def test_a_continuous_beam_is_hinged_over_its_middle_support_and_feels_a_settlement():
    points, supports = {"a": (0,), "m": (2,), "b": (4,), "c": (8,)}, [(node, "pinned") for node in "abc"]
    results = solved(
        "beam", points, [bar("am"), bar("mb"), bar("bc")], supports, settlements=[rz.Settlement("b", UY=-0.01)]
    )
    found = force_method(own := results.working.unknowns)
    assert (own.member[found.redundants].tolist(), own.basic[found.redundants].tolist()) == ([2], [2])
    assert found.flexibility[0, 0] == near(2 * 4 / (3 * EI))
    assert found.R[0, 0] == near(-3 * EI * 0.01 / 4**2)


def test_a_heated_bar_against_a_spring_removes_the_spring():
    supports = [("a", "fixed"), rz.Support("b", KX=EA / 5)]
    results = solved("axial", {"a": (0,), "b": (5,)}, [bar("ab")], supports, member_loads=[on_span("temperature", 30)])
    own, push = results.working.unknowns, EA * ALPHA * 30 / 2
    found, direct = force_method(own), compatibility(own)
    assert found.redundants.tolist() == [1]
    assert [*found.P[:, 0], *direct.P[:, 0]] == near([-push, push] * 2)
    assert [*direct.B[:, 0], direct.F[0, 0]] == near([0.5, 0.5, 2.5 / EA])


def test_a_fixed_beam_has_only_redundants():
    found = force_method(span("fixed", "fixed", on_span("distributed", -4)).working.unknowns)
    assert found.R[:, 0] == near([0, 12, -12])


def test_unit_load_at_a_cantilever_s_tip():
    results = span("fixed", None, on_span("distributed", -4))
    found = results.working.unit_load(force_method(results.working.unknowns).b0)
    assert found.unit == near([0, -6, 0])
    assert found.total == near(-4 * 6**4 / (8 * EI))


def test_unit_load_within_a_span_with_shear_and_a_gradient():
    section = rz.Section("deep", A=SECTION.A, Iz=SECTION.Iz, Avy=0.004, h=DEPTH)
    results = span(
        "pinned", "roller", on_span("distributed", -4), on_span("gradient", -10, axes="local"), section=section
    )
    found = results.working.unit_load()
    assert found.span.moment.min() == near(-6 / 4)
    assert found.total == near(-5 * 4 * 6**4 / (384 * EI) - 4 * 36 / (8 * G * 0.004) - ALPHA * 10 / DEPTH * 36 / 8)


def test_no_unit_load_where_nothing_moves():
    results = span("fixed", None)
    assert results.working.unit_load() is None


@pytest.mark.parametrize("structure", MEMBER_STRUCTURES)
def test_every_route_agrees_on_models_that_mix_all_features(structure):
    for seed in range(3):
        results = rz.analyze(random_model(structure, seed))
        own = results.working.unknowns
        found = force_method(own)
        assert len(found.redundants) == results.working.indeterminacy
        differences = [*found.differences.values(), *compatibility(own).differences.values()]
        differences += [results.working.unit_load(b0).difference for b0 in (found.b0, None)]
        assert max(differences) < 1e-9
