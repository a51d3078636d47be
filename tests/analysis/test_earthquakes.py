"""The static method, response spectra and their ranges."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rigidez as rz
from rigidez.analysis.results.drifts import column_drifts
from rigidez.report.json_file import write_json
from rigidez.workbook.writing import write_model
from tests.analysis.changes import renumbered
from tests.analysis.small_models import EI, bar, model
from tests.workbook.books import model_of, refusal, told

BOX = rz.Section("box", shape="rectangle", b=0.1, h=0.3)
FLAT = [rz.SpectrumPoint("flat", 0, 0.3), rz.SpectrumPoint("flat", 10, 0.3)]
SLOPING = [rz.SpectrumPoint("s", T, Sa) for T, Sa in ((0, 0.2), (0.1, 0.5), (0.4, 0.5), (9, 0.05))]


def portal(**tables):
    """With one mass, on a floor, it has one mode."""
    return model(
        "plane frame",
        {"a": (0, 0), "b": (0, 4), "c": (6, 4), "d": (6, 0)},
        [bar(name, section=BOX) for name in ("ab", "bc", "dc")],
        [("a", "fixed"), ("d", "pinned")],
        floors=[rz.Floor("roof", 4)],
        masses=[rz.Mass(200, floor="roof")],
        member_loads=[
            rz.MemberLoad("bc", "distributed", -30, "Y", case="D"),
            rz.MemberLoad("bc", "point", -20, "Y", start=2.0, case="D"),
        ],
        spectra=FLAT,
        **tables,
    )


@pytest.fixture(scope="module")
def twins():
    """One mode's range is ± the static case with the same base shear."""
    limits = [rz.Limit("deflection", "bc", divisor=300), rz.Limit("drift", "roof", 0.02), rz.Limit("stress", "bc", 3e5)]
    shared = {"limits": limits, "combinations": [rz.Combination("U", {"D": 1.2, "E": 1.5}, plus_minus=("E",))]}
    rows = rz.Seismic("E", "X", spectrum="flat"), rz.Seismic("E", "X", coefficient=0.3)
    return [rz.analyze(portal(seismic=[row], **shared)) for row in rows]


def test_a_range_of_one_mode_is_the_envelope_of_both_signs(twins):
    ranged, signed = twins
    assert (ranged.names, ranged.ranges) == (("D", "U (E = 0)"), ("E", "U"))
    assert [results.seismic["E"].base_shear for results in twins] == approx([60, 60])
    for bound, pick in (("max", max), ("min", min)):
        for read, *where in (
            ("reaction", "a"),
            ("displacement", "c"),
            ("end_force", "bc", "end"),
            ("along", "bc", 1.7),
        ):
            both = [getattr(signed, read)(*where, case) for case in ("U (+E)", "U (-E)")]
            expected = {name: pick(one[name] for one in both) for name in both[0]}
            assert getattr(ranged, read)(*where, "U", bound=bound) == approx(expected, rel=1e-9, abs=1e-12)
        for quantity in ("Mz", "Vy", "dy"):
            found = pick(
                (signed.extreme("bc", quantity, case) for case in ("U (+E)", "U (-E)")), key=lambda e: e[bound]
            )
            own = ranged.extreme("bc", quantity, "U")
            assert (own[bound], own[f"{bound}_at"]) == (
                approx(found[bound], rel=1e-9),
                approx(found[f"{bound}_at"], 1e-4),
            )


def test_design_values_and_limits_take_a_range_as_they_take_states(twins):
    ranged, signed = twins
    assert [row.case for row in ranged.limits] == ["U"] * 3
    assert [row.value for row in ranged.limits] == approx([row.value for row in signed.limits], rel=1e-3)
    for own, other in zip(ranged.design.moments, signed.design.moments, strict=True):
        assert (own.max, own.min) == (approx(other.max), approx(other.min))
    assert np.abs(column_drifts(ranged).ratios[..., -1]) == approx(np.abs(column_drifts(signed).ratios[..., -2:]).max())
    sets, both = ranged.design.support_sets, [signed.reaction("a", case) for case in ("U (+E)", "U (-E)")]
    row = next(k for k, own in enumerate(sets.governs) if ("min", "FY") in own)
    worst = [max((one[name] for one in both), key=abs) for name in ("FX", "MZ")]
    assert sets.forces[row] == approx([worst[0], min(one["FY"] for one in both), worst[1]])


def test_a_range_has_no_signed_result(twins, tmp_path):
    with pytest.raises(ValueError, match="bound="):
        twins[0].reaction("a", "U")
    write_json(twins[0], tmp_path / "a.json")
    written = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))
    assert (list(written["cases"]), list(written["ranges"])) == (["D"], ["E", "U"])
    assert written["envelope"]["reactions"]["a"]["MZ"]["min_case"] == "U"


def test_scaling_the_forces_leaves_the_displacements():
    """A cantilever of height 4 with 100 kN on top: 0.3 g gives 30 kN, and the least is 45."""
    rows = [rz.Seismic(name, "X", spectrum="flat", coefficient=0.45, scale=name) for name in ("all", "forces")]
    tables = {"masses": [rz.Mass(100, node="b")], "spectra": FLAT, "seismic": rows}
    results = rz.analyze(model("plane frame", {"a": (0, 0), "b": (0, 4)}, [bar("ab")], [("a", "fixed")], **tables))
    for case, force in (("all", 45), ("forces", 30)):
        assert results.reaction("a", case, bound="min")["MZ"] == approx(-45 * 4)
        assert results.displacement("b", case, bound="max")["UX"] == approx(force * 4**3 / (3 * EI))
        assert results.extreme("ab", "dy", case)["max"] == approx(force * 4**3 / (3 * EI))


@pytest.mark.parametrize(("case", "combinations"), [("1", []), ("E", [rz.Combination("1", {"E": 1})])])
def test_a_spectrum_alone_may_take_the_default_case_s_name(case, combinations, tmp_path):
    tables = {"masses": [rz.Mass(100, node="b")], "spectra": FLAT, "combinations": combinations}
    tables["seismic"] = [rz.Seismic(case, "X", spectrum="flat")]
    results = rz.analyze(model("plane frame", {"a": (0, 0), "b": (0, 4)}, [bar("ab")], [("a", "fixed")], **tables))
    assert results.reaction("a", "1", bound="max")["FX"] == approx(30)
    write_json(results, tmp_path / "a.json")
    written = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))
    assert (written["cases"], written["envelope"]["reactions"]["a"]["FY"]["max_case"]) == ({}, "1")


def test_a_spectrum_acts_on_a_frame_with_a_joint_that_nothing_turns():
    """Two bars at 45° hold 100 kN, so 0.3 g across gives each 30/√2."""
    bars, rows = [bar("ab", type="truss"), bar("cb", type="truss")], [rz.Seismic("E", "X", spectrum="flat")]
    tables = {"masses": [rz.Mass(100, node="b")], "spectra": FLAT, "seismic": rows}
    tables["cases"] = [rz.Case(name) for name in "DLW"]
    points, supports = {"a": (0, 0), "b": (3, 3), "c": (6, 0)}, [("a", "pinned"), ("c", "pinned")]
    results = rz.analyze(model("plane frame", points, bars, supports, **tables))
    assert results.extreme("ab", "N", "E")["max"] == approx(30 / 2**0.5)


def tower(seed, angle=0.0, force=1.0, length=1.0):
    """Two storeys on four uneven columns, turned by `angle` with its earthquakes. One kN and one m are as given."""
    dice, (c, s) = random.Random(seed), (np.cos(np.radians(angle)), np.sin(np.radians(angle)))

    def at(x, y):
        return length * (c * x - s * y), length * (s * x + c * y)

    plan = [(x + dice.uniform(-1, 1), y + dice.uniform(-1, 1)) for x, y in ((0, 0), (7, 0), (7, 5), (0, 5))]
    steel, members = rz.Material("steel", E=2e8 * force / length**2, nu=0.3, weight=78 * force / length**3), []
    for k in (1, 2):
        for i in range(4):
            column = rz.Section(f"c{i}{k}", shape="circle", d=length * dice.uniform(0.12, 0.2))
            members.append(rz.Member(f"C{i}{k}", f"{i}.{k - 1}", f"{i}.{k}", steel, column))
            members.append(rz.Member(f"B{i}{k}", f"{i}.{k}", f"{(i + 1) % 4}.{k}", steel, column))
    heading, shared = angle + dice.uniform(0, 180), {"coefficient": 0.6, "eccentricity_share": 0.05}
    return rz.Model(
        rz.Project("space frame", *(("kN", "m") if force == 1 else ("N", "mm")), modes=6, mass="lateral"),
        [rz.Node(f"{i}.{k}", *at(*point), 3 * k * length) for k in range(3) for i, point in enumerate(plan)],
        members,
        [rz.Support(f"{i}.0", "fixed") for i in range(4)],
        cases=[rz.Case("D", self_weight=1)],
        floors=[rz.Floor(str(k), 3 * k * length) for k in (1, 2)],
        masses=[
            rz.Mass(case="D"),
            *(rz.Mass(150 * force, floor=k, radius=2 * length, **dict(zip("xy", at(3, 2), strict=True))) for k in "12"),
        ],
        spectra=SLOPING,
        seismic=[rz.Seismic("E", angle=heading, spectrum="s", **shared), rz.Seismic("S", angle=heading, **shared)],
        combinations=[rz.Combination("U", {"D": 1, "E": 1, "S": 0.5})],
    )


def invariants(structure, force=1.0, length=1.0):
    results, beams = rz.analyze(structure), ("B01", "B22")
    moments = [results.extreme(name, "Mz", "U")[bound] / length for name in beams for bound in ("max", "min")]
    axial = [results.end_force(name, "start", "U", bound="min")["fx"] for name in ("C01", "C32")]
    forces = np.array([*moments, *axial, results.seismic["E"].base_shear]) / force
    return [*forces, results.seismic["E"].scale, results.displacement("2.2", "U", bound="max")["RZ"]]


@pytest.mark.parametrize("seed", range(4))
def test_units_numbering_and_turning_a_building_with_its_earthquakes_change_nothing(seed):
    expected = approx(invariants(tower(seed)), rel=1e-6)
    assert invariants(tower(seed, force=1e3, length=1e3), 1e3, 1e3) == expected
    assert invariants(renumbered(tower(seed))) == expected
    assert invariants(tower(seed, angle=37.0 + 70 * seed)) == expected


def test_earthquakes_are_written_and_read_back(tmp_path):
    first = tower(0)
    first = replace(first, seismic=[*first.seismic, rz.Seismic("V", "Z", spectrum="s", rule="SRSS", factor=0.5)])
    write_model(first, tmp_path / "a.xlsx", "es")
    assert (rz.read(tmp_path / "a.xlsx").seismic, rz.read(tmp_path / "a.xlsx").spectra) == (
        first.seismic,
        first.spectra,
    )


# What is refused, and what is warned of

HEADER = ["Case", "Direction", "Spectrum", "Factor", "Coefficient", "Eccentricity", "Exponent", "Rule", "Damping"]
SLAB = {  # its sway along X and its twist have close periods
    "Project": [["Structure", "building"], ["Format", 2], ["Force unit", "kN"], ["Length unit", "m"]],
    "Floors": [["Floor", "Level", "X", "Y"], [1, 3, 0, 0]],
    "Frames": [
        ["Frame", "Layout", "Angle", "X", "Y"],
        ["S", "P", 0, 0, -3.9],
        ["N", "P", 0, 0, 4.1],
        ["Y", "P", 90, 0, 0],
    ],
    "Lateral stiffness": [["Layout", "Floor", "Storey stiffness"], ["P", 1, 2e4]],
    "Masses": [["Floor", "Weight", "Size X", "Size Y"], [1, 1000, 10, 10]],
    "Spectra": [["Spectrum", "Period [s]", "Sa (g)"], ["s", 0, 0.3], ["s", 4, 0.3]],
}
POST = {
    "Project": [["Structure", "space frame"], *SLAB["Project"][1:]],
    "Nodes": [["Node", "X", "Y", "Z"], ["a", 0, 0, 0], ["b", 0, 0, 3]],
    "Members": [["Member", "Start", "End", "Material", "Section"], [1, "a", "b", "S275", "HEB 200"]],
    "Supports": [["Node", "Type"], ["a", "fixed"]],
    "Masses": [["Node", "Weight"], ["b", 10]],
    "Spectra": SLAB["Spectra"],
}


def outcome(base, *rows, **sheets):
    def warnings():
        return rz.analyze(model_of(base | {"Seismic": [HEADER, *rows]} | sheets)).warnings

    try:
        return told([problem for problem in warnings() if problem.code != "unused_spectrum" or not rows])
    except rz.ModelError:
        return ["refused: " + line for line in told(refusal(warnings))]


def spectrum(*points):
    return {"Spectra": [SLAB["Spectra"][0], *(["s", *point] for point in points)]}


E, STATIC = ["E", "X", "s"], ["S", "X", None, None, 0.1]


@pytest.mark.parametrize(
    ("base", "row", "sheets", "said"),
    [
        (SLAB, ["E", "30°", "s", None, "8%", "5%", None, "cqc", "2%"], {}, None),
        (SLAB, E, spectrum((0, 7.4), (4, 7.4)), "spectrum_units Spectra!C2"),
        (SLAB, E, spectrum((1, 0.3), (4, 0.1)), "outside_spectrum Seismic!C2"),
        (SLAB, [*E, None, None, None, None, "SRSS"], {}, "close_modes Seismic!H2"),
        (SLAB, E, {"Project": [*SLAB["Project"], ["Modes", 2]]}, "low_participation Seismic!B2"),
        (SLAB, [*STATIC, "5%"], {}, "one_sided_torsion Seismic!F2"),
        (SLAB, [*E, None, None, 0.05], {}, "implausible_seismic Seismic!F2"),
        (SLAB, [*E, None, 8], {}, "implausible_seismic Seismic!E2"),
        (POST, E, {"Masses": [["Node", "Weight"], ["a", 10]]}, "no_mass Seismic!B2"),
        (POST, E, {"Masses": [["Node", "Weight"]]}, "no_mass Seismic!B2"),
        (
            POST,
            ["E", "Z", "s"],
            {"Floors": SLAB["Floors"], "Masses": [["Node", "Floor", "Weight"], ["b", None, 10], [None, 1, 5]]},
            "vertical_parts Seismic!B2",
        ),
    ],
)
def test_warnings_name_their_cells(base, row, sheets, said):
    found = outcome(base, row, **sheets)
    assert said in found if said else not found
    assert not any(line.startswith("refused") for line in found)


def test_a_twin_of_the_other_sign_and_an_unused_spectrum():
    assert outcome(SLAB, [*STATIC, "5%"], ["T", *STATIC[1:], "-5%"]) == []
    assert "unused_spectrum Spectra!A2" in outcome(SLAB, **{"Floor loads": [["Floor", "FX"], [1, 5]]})


@pytest.mark.parametrize(("base", "said"), [(2850, ["sunken_base Seismic!E2"]), (0, []), (-1.5, [])])
def test_a_building_that_stands_above_level_0_is_warned_of(base, said):
    sheets = {
        "Floors": [SLAB["Floors"][0], [1, base + 3, 0, 0]],
        "Nodes": [["Node", "Layout", "X", "Y"], ["a", "P", 0, base], ["b", "P", 0, base + 3]],
        "Members": [POST["Members"][0], [1, "a", "b", "S275", "HEB 400"]],
        "Supports": POST["Supports"],
        "Lateral stiffness": SLAB["Lateral stiffness"][:1],
    }
    assert outcome(SLAB, STATIC, **sheets) == said


TIE = [
    [*POST["Members"][0], "Type", "Acts"],
    POST["Members"][1],
    [2, "a", "b", "S275", "HEB 100", "truss", "tension only"],
]


@pytest.mark.parametrize(
    ("base", "row", "sheets", "said"),
    [
        (SLAB, ["E", "Z", "s"], {}, "seismic Seismic!B2"),
        (SLAB, ["E", "-X", "s"], {}, "signed_direction Seismic!B2"),
        (SLAB, ["E", "north", "s"], {}, "unknown_keyword Seismic!B2"),
        (SLAB, ["E", "X", "soft"], {}, "unknown_name Seismic!C2"),
        (SLAB, ["E", "X"], {}, "seismic Seismic!E2"),
        (SLAB, ["S", "X", None, 0.2, 0.1], {}, "seismic Seismic!D2"),
        (SLAB, [*E, None, None, None, 2], {}, "seismic Seismic!G2"),
        (SLAB, [*STATIC, None, 20], {}, "seismic Seismic!G2"),
        (SLAB, [*E, *[None] * 5, 5], {}, "seismic Seismic!I2"),
        (SLAB, [*E, -1], {}, "not_positive Seismic!D2"),
        (SLAB, [*E, None, None, "500%"], {}, "seismic Seismic!F2"),
        (SLAB, [*E, None, None, "5 kN"], {}, "wrong_dimension Seismic!F2"),
        (SLAB, [*E, None, None, "5%"], {"Masses": [["Floor", "Weight", "Radius"], [1, 9, 4]]}, "no_extent Seismic!F2"),
        (SLAB, E, {"Floor loads": [["Case", "Floor", "FX"], ["E", 1, 5]]}, "seismic Floor loads!A2"),
        (SLAB, E, spectrum((1, 0.3), (1, 0.2)), "spectrum Spectra!B3"),
        (SLAB, E, spectrum((0, 0), (1, 0)), "spectrum Spectra!C2"),
        (SLAB, E, spectrum((0, 0.3), (1, "3 m/s2")), "wrong_dimension Spectra!C3"),
        (SLAB, [*E, None, 0.1], spectrum((0, 0), (3, 0), (4, 0.1)), "nothing_to_scale Seismic!E2"),
        (POST, ["S", "Z", None, None, 0.1], {}, "seismic Seismic!C2"),
        (POST, [*E, None, None, 1], {}, "seismic Seismic!F2"),
        (POST, STATIC, {"Masses": [["Node", "Weight"], ["a", 10]]}, "no_weight Seismic!E2"),
        (POST, STATIC, {"Masses": [["Case"], ["S"]]}, "seismic Masses!A2"),
        (POST, E, {"Cases": [["Case", "Self weight"], ["E", 1]]}, "seismic Cases!B2"),
        (POST, E, {"Cases": [["Case", "Family"], ["wind", "E"]]}, "duplicate_name Cases!B2"),
        (POST, E, {"Members": TIE}, "seismic Seismic!C2"),
    ],
)
def test_refusals_name_their_cells(base, row, sheets, said):
    assert outcome(base, row, **sheets) == [f"refused: {said}"]
