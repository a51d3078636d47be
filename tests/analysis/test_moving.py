"""Vehicles, line weights and influence lines."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rigidez as rz
from rigidez.workbook.writing import write_model
from tests.analysis.random_models import random_model
from tests.analysis.small_models import EI, bar, model
from tests.workbook.books import model_of, refusal, told

TRUCK = [rz.Axle("truck", distance, weight) for distance, weight in ((0, 35), (4.3, 145), (8.6, 145))]
TANDEM = [rz.Axle("tandem", 0, 110), rz.Axle("tandem", 1.2, 110)]


def girder(**tables):
    """20 + 25 + 20 m, under HL-93 with impact on the truck alone."""
    concrete = rz.Material("C35", E=34e6, nu=0.2, weight=25)
    section = rz.Section("T", shape="T", b=2.4, h=1.5, tf=0.2, tw=0.45)
    path = ("1", "2", "3")
    return model(
        "beam",
        {"A": (0,), "B": (20,), "C": (45,), "D": (65,)},
        [bar(name, *ends, section, concrete) for name, ends in zip(path, ("AB", "BC", "CD"), strict=True)],
        [(node, "pinned") for node in "ABCD"],
        cases=[rz.Case("D", self_weight=1)],
        member_loads=[rz.MemberLoad(name, "distributed", -6, "Y", case="D") for name in path],
        vehicles=TRUCK,
        moving_loads=[
            rz.MovingLoad("LL", path, "truck", factor=2.33 / 1.75),
            rz.MovingLoad("LL", path, line_weight=9.3),
        ],
        combinations=[rz.Combination("U", {"D": 1.25, "LL": 1.75}, group="ULS")],
        **tables,
    )


def under(structure, cases):
    """The same structure, under these ordinary cases alone."""
    loads = [replace(load, case=str(i)) for i, own in enumerate(cases) for load in own]
    parts = structure.project, structure.nodes, structure.members, structure.supports
    return rz.analyze(rz.Model(*parts, cases=[rz.Case(str(i)) for i in range(len(cases))], member_loads=loads))


def random_path(structure, dice):
    """Its members, each with whether the path runs its way."""
    node, path = dice.choice(structure.nodes).name, []
    while len(path) < 3:
        joined = [{m.start, m.end} for m, _ in path]
        ahead = [m for m in structure.members if node in (m.start, m.end) and {m.start, m.end} not in joined]
        if not ahead:
            break
        path.append((member := dice.choice(ahead), member.start == node))
        node = member.end if member.start == node else member.start
    return path


def random_position(structure, path, axles, line_weight, dice):
    lengths, up = [structure.length(member) for member, _ in path], structure.kind.up
    front, way, loads, start = dice.uniform(-3, sum(lengths) + 3), dice.choice([1, -1]), [], 0.0
    for (member, forward), length in zip(path, lengths, strict=True):
        for axle in axles:
            if 0 <= (x := front - way * axle.distance - start) <= length:
                loads.append(rz.MemberLoad(member.name, "point", -axle.weight, up, start=x if forward else length - x))
        if line_weight and dice.random() < 0.7:
            a, b = dice.choice([(0, length), sorted(dice.uniform(0, length) for _ in range(2))])
            loads.append(rz.MemberLoad(member.name, "distributed", -line_weight, up, start=a, end=b))
        start += length
    return loads


def check_random_model(structure, seed):
    dice, plain = random.Random(seed), random_model(structure, seed)
    path, line_weight = random_path(plain, dice), dice.choice([0, 4.0])
    axles = [rz.Axle("v", d, dice.uniform(20, 90)) for d in (0, dice.uniform(0.5, 2), dice.uniform(2.5, 6))]
    row = rz.MovingLoad("V", [member.name for member, _ in path], "v", line_weight=line_weight)
    results = rz.analyze(replace(plain, vehicles=axles, moving_loads=[row], combinations=()))
    column, outcomes = results.place["V"], results.outcomes
    sampled = under(plain, [random_position(plain, path, axles, line_weight, dice) for _ in range(40)]).states

    def slack(name):
        return 3e-4 * np.abs(outcomes.extremes[name].max[column] - outcomes.extremes[name].min[column]).max() + (
            1e-8 * outcomes.scale(name, column)
        )

    for part, names in (("displacements", "directions"), ("reactions", "forces"), ("end_forces", "end_forces")):
        (high, low), values = (bound[column] for bound in getattr(outcomes, part)), getattr(sampled, part)
        room = 1e-5 * (high - low) + [1e-7 * outcomes.scale(name, column) for name in getattr(plain.kind, names)]
        assert (values <= high + room).all() and (values >= low - room).all(), part
    asked = []
    for name, found in outcomes.extremes.items():
        assert (sampled.extremes[name].max <= found.max[column] + slack(name)).all(), name
        assert (sampled.extremes[name].min >= found.min[column] - slack(name)).all(), name
        for member in (dice.choice(path)[0], dice.choice(plain.members)):
            bound, x = dice.choice(["max", "min"]), dice.uniform(0, plain.length(member))
            peak = results.extreme(member.name, name, "V")
            asked.append((name, bound, member.name, x, results.along(member.name, x, "V", bound=bound)[name]))
            if name[0] != "d":  # a deflection jumps at a sliding joint, and its peak may be on either side
                asked.append((name, bound, member.name, peak[f"{bound}_at"], peak[bound]))
    placed = under(plain, [results.placed_loads("V", name, bound, member=m, x=x) for name, bound, m, x, _ in asked])
    for i, (name, bound, member, x, value) in enumerate(asked):
        assert placed.along(member, x, str(i))[name] == approx(value, abs=slack(name)), (name, bound, member, x)
    traffic = results.traffic
    for row in traffic.governed:
        assert row.placed == approx(row.value, rel=3e-4, abs=1e-6 * outcomes.scale(row.spot.quantity, column))
        assert sum(position.value for position in row.positions) == approx(row.placed, rel=1e-4, abs=1e-9)


@pytest.mark.parametrize(("structure", "seed"), [("plane truss", 2), ("plane frame", 3), ("grid", 4)])
def test_no_position_falls_outside_its_range_and_the_reported_one_reaches_it(structure, seed):
    check_random_model(structure, seed)


def test_the_girder_s_shear_is_that_of_a_fine_sweep():
    assert rz.analyze(girder()).extreme("2", "Vy", "U")["max"] == approx(1419, abs=0.5)


def test_axles_at_both_ends_of_the_path_count_together():
    cantilever = "beam", {"a": (0,), "b": (1.2,)}, [bar("ab")], [("a", "fixed")]
    results = rz.analyze(model(*cantilever, vehicles=TANDEM, moving_loads=[rz.MovingLoad("1", "ab", "tandem")]))
    assert results.reaction("a", "1", bound="max") == approx({"FY": 220, "MZ": 132})
    assert results.displacement("b", "1", bound="min")["UY"] == approx(-110 * 1.2**3 / (3 * EI))


def test_a_peak_where_an_axle_is_about_to_leave_the_path():
    """The path is the first 5.37 m of a span of 20. The peak is under the middle axle, with another at its end."""
    span = "beam", {"a": (0,), "c": (5.37,), "b": (20,)}, [bar("ac"), bar("cb")], [("a", "pinned"), ("b", "pinned")]
    axles = [rz.Axle("v", distance, weight) for distance, weight in ((0, 30), (1.2, 100), (2.4, 30))]
    results = rz.analyze(model(*span, vehicles=axles, moving_loads=[rz.MovingLoad("V", "ac", "v")]))
    reaction, peak = 160 * (20 - 4.17) / 20, results.extreme("ac", "Mz", "V")
    assert (peak["max"], peak["max_at"]) == approx((reaction * 4.17 - 30 * 1.2, 4.17))


def test_a_negative_factor_swaps_the_bounds_and_limits_take_them():
    span = "beam", {"a": (0,), "b": (10,)}, [bar("ab")], [("a", "pinned"), ("b", "pinned")]
    results = rz.analyze(
        model(
            *span,
            vehicles=[rz.Axle("one", 0, 100)],
            moving_loads=[rz.MovingLoad("V", "ab", "one", line_weight=2)],
            combinations=[rz.Combination("U", {"V": -2})],
            limits=[rz.Limit("deflection", "ab", divisor=300, under="V")],
        )
    )
    peak = results.extreme("ab", "Mz", "U")
    assert (peak["max"], peak["min"], peak["min_at"]) == approx((0, -2 * (250 + 25), 5))
    assert results.limits[0].value == approx(100 * 10**3 / (48 * EI) + 5 * 2 * 10**4 / (384 * EI))
    axle, line = results.placed_loads("U", "Mz", "min", member="ab", x=5)
    assert (axle.value, axle.start, line.value, line.start, line.end) == approx((200, 5, 4, 0, 10))


def test_floors_and_second_order_take_a_moving_load_as_it_is_in_first_order():
    points = {"a": (0, 0), "b": (0, 4), "c": (6, 4), "d": (6, 0)}
    frame = model(
        "plane frame",
        points,
        [bar(name) for name in ("ab", "bc", "dc")],
        [("a", "fixed"), ("d", "pinned")],
        floors=[rz.Floor("roof", 4)],
        node_loads=[rz.NodeLoad("b", FY=-900, case="D")],
        vehicles=TANDEM,
        moving_loads=[rz.MovingLoad("V", "bc", "tandem")],
        combinations=[rz.Combination("U", {"D": 1, "V": 1})],
    )
    first, second = (
        rz.analyze(replace(frame, project=replace(frame.project, analysis=way))) for way in ("linear", "second order")
    )
    assert second.extreme("bc", "Mz", "V") == approx(first.extreme("bc", "Mz", "V"))
    assert all(row.placed + row.signed == approx(row.value, rel=1e-5) for row in second.traffic.governed)
    assert "linear_moving" in [problem.code for problem in second.warnings]
    high, low = first.ranged.bounds(lambda own: own.floors.displacements[0, 0], "displacements")
    sway = [first.displacement("b", "V", bound=bound)["UX"] for bound in ("max", "min")]
    assert [high[first.place["V"]], low[first.place["V"]]] == approx(sway) and any(sway)


def test_a_sway_s_horizontal_forces_move_with_the_axles():
    post = "plane frame", {"a": (0, 0), "b": (0, 4), "c": (3, 4)}, [bar("ab"), bar("bc")], [("a", "fixed")]
    combinations = [rz.Combination("U", {"V": 1.5}, sway_x=0.01)]
    moving = [rz.MovingLoad("V", "bc", "tandem")]
    results = rz.analyze(model(*post, vehicles=TANDEM, moving_loads=moving, combinations=combinations))
    assert results.reaction("a", "V", bound="min")["FX"] == 0
    assert results.reaction("a", "U", bound="min")["FX"] == approx(-1.5 * 2.2)
    assert results.reaction("a", "U", bound="max")["MZ"] == approx(1.5 * (110 * (3 + 1.8) + 2.2 * 4))
    assert all(row.placed == approx(row.value, rel=1e-5) for row in results.traffic.governed)


def test_a_shear_s_line_has_both_sides_of_its_jump():
    span = "beam", {"a": (0,), "b": (10,)}, [bar("ab")], [("a", "pinned"), ("b", "pinned")]
    asked = [rz.InfluenceLine("V", "W", "vy", member="ab", at=4)]
    results = rz.analyze(model(*span, moving_loads=[rz.MovingLoad("W", "ab", line_weight=1)], influence_lines=asked))
    line = results.influence_lines["V"]
    distance, value = np.array(line.distance), np.array(line.value)
    assert value[np.isclose(distance, 4)] == approx([-0.4, 0.6])
    assert value == approx(-distance / 10 + (np.arange(len(value)) > value.argmin()))
    assert (line.area_positive, line.area_negative) == approx((1.8, -0.8))


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_sheets_are_written_and_read_back(language, tmp_path):
    lines = [rz.InfluenceLine("M", "LL", "Mz", member="2", at=0), rz.InfluenceLine("R", "LL", "FY", node="B")]
    typed = girder(influence_lines=lines)
    typed = replace(typed, moving_loads=[*typed.moving_loads, rz.MovingLoad("LL", ("3", "2", "1"), "truck")])
    write_model(typed, tmp_path / "girder.xlsx", language)
    read = rz.read(tmp_path / "girder.xlsx")
    for table in ("vehicles", "moving_loads", "influence_lines", "combinations"):
        assert getattr(read, table) == getattr(typed, table)


MEMBERS = [["Member", "Start", "End", "E", "A", "I", "Type", "Acts"]]
MEMBERS += [[k + 1, *ends, 2e8, 0.01, 1e-3] for k, ends in enumerate(("AB", "BC", "CD"))]
AXLES, LINES = ["Vehicle", "Distance", "Weight"], ["Name", "Case", "Quantity", "Node", "Member", "At"]
GOOD = ["V", "1 to 3", "lorry"]


def book(row=GOOD, **sheets):
    return {
        "Project": [["Structure", "plane frame"], ["Force unit", "kN"], ["Length unit", "m"], ["Format", 2]],
        "Nodes": [["Node", "X", "Y"], *([name, 5 * k, 0] for k, name in enumerate("ABCD"))],
        "Members": MEMBERS,
        "Supports": [["Node", "Type"], ["A; D", "pinned"]],
        "Vehicles": [AXLES, ["lorry", 0, 50], ["lorry", 2, 80]],
        "Moving loads": [["Case", "Member", "Vehicle", "Line weight", "Factor"], row],
    } | {name.replace("_", " "): rows for name, rows in sheets.items()}


def asking(*row):
    return book(Influence_lines=[LINES, ["line", *row]])


@pytest.mark.parametrize(
    ("sheets", "said"),
    [
        (book(["V", "1; 3", "lorry"]), "broken_path Moving loads!B2"),
        (book(["V", "2; 1; 3", "lorry"]), "broken_path Moving loads!B2"),
        (book(["V", "1; 9", "lorry"]), "unknown_name Moving loads!B2"),
        (book(["V", 1, "lory"]), "unknown_name Moving loads!C2"),
        (book(["V", 1, None, 0]), "moving Moving loads!C2"),
        (book(["V", 1, "lorry", -9.3]), "negative Moving loads!D2"),
        (book(["V", 1, "lorry", None, 0]), "not_positive Moving loads!E2"),
        (book(Vehicles=[AXLES, ["lorry", 0, -50]]), "not_positive Vehicles!C2"),
        (book(Vehicles=[AXLES, ["lorry", -1, 50]]), "negative Vehicles!B2"),
        (book(Members=[*MEMBERS, [4, "A", "C", 2e8, 0.01, None, "truss", "tension only"]]), "moving Moving loads!A2"),
        (book(Node_loads=[["Case", "Node", "FY"], ["V", "B", -5]]), "moving Node loads!A2"),
        (book(Cases=[["Case", "Self weight"], ["V", 1]]), "moving Cases!B2"),
        (book(Cases=[["Case", "Pattern"], ["V", "yes"]]), "moving Cases!B2"),
        (asking("W", "FY", "A"), "unknown_name Influence lines!B2"),
        (asking("V", "FY", "B"), "influence Influence lines!D2"),
        (asking("V", "FY"), "influence Influence lines!D2"),
        (asking("V", "FY", "A", 1), "influence Influence lines!E2"),
        (asking("V", "Vy", "A"), "influence Influence lines!C2"),
        (asking("V", "T", None, 1, 2), "influence Influence lines!C2"),
        (asking("V", "Mz", None, 1), "influence Influence lines!F2"),
        (asking("V", "Mz", None, 1, 5.1), "influence Influence lines!F2"),
        (asking("V", "UY", "B", None, 1), "influence Influence lines!F2"),
    ],
)
def test_refusals_name_their_cells(sheets, said):
    assert said in [line.replace("'", "") for line in told(refusal(model_of, sheets))]


def test_spacings_typed_for_distances_and_an_unused_vehicle_get_warnings():
    axles = [AXLES, ["lorry", 0, 35], ["lorry", 4.3, 145], ["lorry", 4.3, 145], ["van", 0, 9]]
    assert told(model_of(book(Vehicles=axles)).problems) == ["axle_distances Vehicles!B4", "unused_vehicle Vehicles!A5"]
    assert not model_of(book()).problems
