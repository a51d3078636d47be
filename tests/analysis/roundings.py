"""Models that are degenerate in some way, and the ways to type them inexactly."""

import random
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
from scipy.spatial.transform import Rotation

import rigidez as rz
from tests.analysis import changes
from tests.analysis.small_models import SECTION, bar, model

HINGED = {"release_start": "hinge", "release_end": "hinge"}
ROUND = replace(SECTION, Iy=SECTION.Iz)
STEPS = (0.001, 0.001, 0.0001, 0.003048, 0.003175, 0.00254)  # m: 0.01 ft, 1/8 in and 0.1 in among them


def chain(structure, places, supports, load=("Y", "local"), **options):
    """Members from each point to the next, uniformly loaded. `supports` maps numbers to types or to directions held."""
    points = {f"n{i}": place if isinstance(place, tuple) else (place,) for i, place in enumerate(places)}
    members = [bar(f"m{i}", *pair, section=ROUND, **options) for i, pair in enumerate(pairwise(points))]
    rows = [
        rz.Support(f"n{i}", *[s] * isinstance(s, str), held=s * isinstance(s, tuple) or ()) for i, s in supports.items()
    ]
    loads = [rz.MemberLoad(m.name, "distributed", -10.0, load[0], axes=load[1]) for m in members]
    return model(structure, points, members, rows, member_loads=loads)


def continuous(dice, structure=None, **options):
    """On pins alone, so that it can spin; with nodes between them."""
    count = dice.choice([2, 3, 6, 12])
    places = np.cumsum([0, *(dice.uniform(9, 16) / count for _ in range(count))]).tolist()
    pins = dict.fromkeys((0, count // 2, count), "pinned")
    return chain(structure or dice.choice(["grid", "space frame"]), places, pins, **options)


def rigid_continuous(dice):
    return continuous(dice, rigid=dice.choice(["axial", "bending", "all"]))


def rigid_tie(dice):
    return continuous(dice, "plane frame", rigid=dice.choice(["axial", "all"]))


def gerber(dice):
    """A hinge passes the spin from one part to the next."""
    beam = chain(dice.choice(["grid", "space frame"]), (0, 3, 6, 7.5, 10, 13), dict.fromkeys((0, 2, 5), "pinned"))
    return replace(beam, members=[replace(m, release_end="hinge") if m.name == "m2" else m for m in beam.members])


def clamped_in_bending(dice):
    """Its supports turn with it, and leave it free to spin."""
    held = ("UZ", "RY")
    return chain("grid", dice.choice([(0, 6), (0, 2, 5, 9)]), {0: held, 1: held})


def with_couples(dice):
    beam = continuous(dice, "space frame")
    members = [replace(m, release_start="mx", release_end="mx") for m in beam.members]
    return replace(
        beam,
        members=dice.choice([members, beam.members]),
        node_loads=[rz.NodeLoad("n0", MY=30.0)],
        member_loads=[rz.MemberLoad("m1", "moment", 20.0, "Y", start=0.4)],
    )


def hinged_grid(dice):
    """Square on square, with a couple that cancels so that its rotations must be solved for."""
    size = dice.choice([2, 3])
    top = {f"t{i}{j}": (2 * i, 2 * j, 1.5) for i, j in product(range(size + 1), repeat=2)}
    points = top | {f"b{i}{j}": (2 * i + 1, 2 * j + 1, 0) for i, j in product(range(size), repeat=2)}
    pairs = [
        (a, b)
        for a, b in product(points, repeat=2)
        if a < b and np.linalg.norm(np.subtract(points[a], points[b])) < 2.1
    ]
    pins = [(name, "pinned") for name in top if {"0", str(size)} & set(name)]
    loads = [*(rz.NodeLoad(name, FZ=-10.0) for name in points), rz.NodeLoad("b00", MZ=1.0), rz.NodeLoad("b00", MZ=-1.0)]
    return model("space frame", points, [bar(a + b, a, b, ROUND, **HINGED) for a, b in pairs], pins, node_loads=loads)


def truss_on_columns(dice):
    """A plane truss, hinged, in a space frame. The columns' rotations twist its bars."""
    truss = {"a": (0, 0, 4), "b": (3, 0, 4), "c": (6, 0, 4), "d": (1.5, 0, 5.5), "e": (4.5, 0, 5.5)}
    wall = {"u": (3, 4, 4), "v": (1.5, 4, 5.5), "w": (4.5, 4, 5.5)}
    members = [bar(name, section=ROUND, **HINGED) for name in ("ab", "bc", "ad", "db", "be", "ec", "de")]
    members += [bar(name, type="truss") for name in ("bu", "dv", "ew")]
    members += [bar(name, section=ROUND) for name in ("fa", "gc")]
    supports = [("f", "fixed"), ("g", "fixed"), *((name, "pinned") for name in wall)]
    loads = [rz.NodeLoad("d", FZ=-100.0), rz.NodeLoad("a", FY=dice.uniform(5, 20))]
    return model("space frame", truss | wall | {"f": (0, 0, 0), "g": (6, 0, 0)}, members, supports, node_loads=loads)


ONE_WAY = {"release_start": "mz", "release_end": "mz"}


def pinned_in_its_plane(dice):
    """A plane truss in a space frame, whose joints are rigid out of its plane. Its pins are parallel."""
    wide = dice.choice([0.3, 2.0])
    points = {"a": (0, 0, 0), "b": (4, 0, 0), "c": (8, 0, 0), "d": (4 - wide, 0, 3), "e": (4 + wide, 0, 3)}
    members = [bar(name, section=ROUND, **ONE_WAY) for name in ("ab", "bc", "ad", "db", "be", "ec", "de")]
    loads = [rz.NodeLoad("d", FY=2.0, FZ=-20.0)]
    return model("space frame", points, members, [("a", "fixed"), ("c", "fixed")], node_loads=loads)


def four_pins(dice):
    """A linkage in space, while its pins are parallel."""
    points = {"a": (0, 0, 0), "b": (dice.uniform(0.2, 2), 0, 3), "c": (5, 0, 4), "d": (7, 0, 0)}
    members = [bar("ab", **ONE_WAY), bar("bc"), bar("dc", **ONE_WAY)]
    return model("space frame", points, members, [("a", "fixed"), ("d", "fixed")])


def bars_in_line(dice):
    structure, kind = dice.choice([("plane truss", {}), ("plane frame", HINGED), ("plane truss", {"rigid": "axial"})])
    return chain(structure, (0, dice.uniform(0.3, 6), 6.5), {0: "pinned", 2: "pinned"}, **kind)


def three_hinges(dice):
    beam = chain("plane frame", np.linspace(0, 12, 13).tolist(), {0: "pinned", 12: "pinned"})
    hinged, rigid = f"m{dice.randrange(11)}", dice.choice([(), (), "axial"])
    return replace(
        beam, members=[replace(m, rigid=rigid, release_end=("hinge",) * (m.name == hinged)) for m in beam.members]
    )


def outrigger(dice):
    """It can swing about its line of pins."""
    beam = continuous(dice)
    return replace(
        beam, nodes=[*beam.nodes, rz.Node("tip", 0.0, 2.0)], members=[*beam.members, bar("arm", "n0", "tip")]
    )


def roller_in_line(dice):
    """The roller's reaction passes through the pin."""
    return chain("plane frame", (0, dice.uniform(1, 4), 6), {0: "pinned", 2: ("UX",)})


def parallel_rollers(dice):
    return chain("plane frame", ((0, 0), (4, 1), (9, 0)), dict.fromkeys(range(3), ("UY",)))


def crossing(dice):
    """A node where two diagonals cross in a plane."""
    points = {"a": (0, 0, 0), "b": (4, 0, 0), "c": (4, 1, 3), "d": (0, 1, 3), "x": (2, 0.5, 1.5), "e": (2, 5, 0)}
    members = [bar(name, rigid=dice.choice([(), (), "axial"])) for name in ("ax", "bx", "cx", "dx")]
    members += [bar(name) for name in ("ad", "bc", "cd", "ce", "de")]
    return model("space truss", points, members, [(n, "pinned") for n in "abe"], node_loads=[rz.NodeLoad("c", FX=5.0)])


def concurrent_braces(dice):
    """A rigid floor on pinned columns, whose three braces all point at one place in plan."""
    tops = {"a": (3, 0), "b": (-2, 3), "c": (-2, -2)}
    points = {name: (x, y, 3) for name, (x, y) in tops.items()}
    for name, (x, y) in tops.items():
        points |= {f"{name}1": (x, y, 0), f"{name}2": (2 * x, 2 * y, 0)}
    members = [bar(foot, foot, foot[0], type="truss") for foot in points if foot not in tops]
    supports = [(foot, "pinned") for foot in points if foot not in tops]
    return model("space frame", points, members, supports, floors=[rz.Floor("1", 3.0, 0.0, 0.0)])


SOUND = (
    continuous,
    rigid_continuous,
    rigid_tie,
    gerber,
    clamped_in_bending,
    with_couples,
    hinged_grid,
    truss_on_columns,
    pinned_in_its_plane,
)
MECHANISMS = (
    bars_in_line,
    three_hinges,
    outrigger,
    roller_in_line,
    parallel_rollers,
    crossing,
    concurrent_braces,
    four_pins,
)


def retyped(exact, seed):
    """The model turned; and that, moved far away, rounded, and in kN and m or in N and mm. Then 1, or 1000."""
    dice = random.Random(seed)
    spatial = len(exact.kind.coordinates) == 3
    tilt = dice.uniform(-40, 40) * (spatial and not exact.floors and dice.random() < 0.5)
    R = Rotation.from_euler("ZY", [dice.uniform(-180, 180), tilt], degrees=True).as_matrix()
    turned = changes.turned(exact, R)
    step, decimals = dice.choice(STEPS), dice.choice([1, 2, 3])
    far = dice.choice([(0, 0, 0), (512345.678, 4123456.789, 2850.0 * spatial)])
    points = np.round((np.array([(n.x, n.y, n.z) for n in turned.nodes]) + far) / step) * step
    typed = replace(
        turned,
        nodes=[rz.Node(node.name, *point) for node, point in zip(turned.nodes, points.tolist(), strict=True)],
        members=[replace(m, roll=round(m.roll, decimals)) for m in turned.members],
        floors=[rz.Floor(f.name, points[:, 2].max(), f.x + far[0], f.y + far[1]) for f in turned.floors],
        supports=[
            replace(s, angle=round(s.angle, decimals), angle_y=round(s.angle_y, decimals)) for s in turned.supports
        ],
    )
    return (turned, changes.in_units(typed, 1e3, 1e3), 1e3) if dice.random() < 0.3 else (turned, typed, 1.0)


def arch_thrust(expected, typed, metre):
    """The most axial force that kinks can truly add. A beam between pins that is off their line by y is an arch:

    H = ∫ M y / EI dx / (∫ y² / EI dx + L / EA)  ≤  max |M| · max |y| · A / I
    """
    exact, rounded = (np.array([(n.x, n.y, n.z) for n in m.nodes]) for m in (expected.model, typed))
    offset = np.linalg.norm(np.ptp(rounded / metre - exact, axis=0))
    moment = max(np.abs([e.max, e.min]).max() for name, e in expected.states.extremes.items() if name[0] == "M")
    return moment * offset * ROUND.A / ROUND.Iz


def fault(exact, seed):
    """What is wrong with the results of the model retyped, if anything: more than 1 %, besides an arch's thrust."""
    turned, typed, metre = retyped(exact, seed)
    try:
        expected = rz.analyze(turned)
    except rz.ModelError as refusal:
        assert refusal.problems[0].code == "mechanism"
        expected = None
    try:
        found = rz.analyze(typed)
    except rz.ModelError as refusal:
        return None if expected is None and refusal.problems[0].code == "mechanism" else str(refusal)
    codes = [problem.code for problem in found.warnings]
    if expected is None:
        return None if "near_mechanism" in codes else f"a mechanism gave only {codes}"
    if new := {*codes} - {"rigid_nearly_redundant", "leaning_column", *(problem.code for problem in expected.warnings)}:
        return f"new warnings {new}"
    length = np.mean([exact.length(member) for member in exact.members])
    thrust = arch_thrust(expected, typed, metre) * (np.array(exact.kind.components) == 0)
    for table, present, units, levers, besides in (
        ("displacements", exact.kind.dofs, (1, metre), (length, 1), 1e-4),  # of rotations, then of translations
        ("end_forces", exact.kind.components, (metre**2, metre), (1 / length, 1), thrust),
    ):
        unit, lever = (np.where(np.array(present) > 2, *pair) for pair in (units, levers))
        ours, theirs = getattr(found.states, table) / unit * lever, getattr(expected.states, table) * lever
        if (np.abs(ours - theirs) > 0.01 * np.abs(theirs).max() + besides).any():
            return f"{table} differ by {np.abs(ours - theirs).max():.3g} in {np.abs(theirs).max():.3g}"
    return None
