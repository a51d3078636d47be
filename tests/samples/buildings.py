"""The samples with rigid floors in plan: a space frame, and a building made of plane frames."""

from itertools import pairwise

from rigidez import (
    Case,
    Combination,
    Floor,
    FloorLoad,
    Frame,
    LateralStiffness,
    Member,
    MemberLoad,
    Model,
    Node,
    Project,
    Support,
)
from tests.samples.materials import CONCRETE, rectangle


def office_building():
    """Two bays by one, with two-way slabs. The middle columns are turned to stiffen the short direction."""
    column, beam = rectangle("Column", 0.35, 0.45), rectangle("Beam", 0.3, 0.5)
    plan = {f"{row}{i}": (x, y) for row, y in (("A", 0), ("B", 5)) for i, x in enumerate((0, 6, 12), 1)}
    long, short = [("A1", "A2"), ("A2", "A3"), ("B1", "B2"), ("B2", "B3")], [(f"A{i}", f"B{i}") for i in (1, 2, 3)]
    members, loads = [], []
    for level, pressures in ((1, {"Dead": 5.6, "Live": 3}), (2, {"Dead": 5, "Live": 1})):
        for at in plan:
            ends, roll = (f"{at}.{level - 1}", f"{at}.{level}"), 90 if at.endswith("2") else 0
            members.append(Member(str(len(members) + 1), *ends, CONCRETE, column, roll=roll, inertia_factor=0.7))
        for i, j in long + short:
            name = str(len(members) + 1)
            members.append(Member(name, f"{i}.{level}", f"{j}.{level}", CONCRETE, beam, inertia_factor=0.35))
            shape, start = ("trapezoidal", 2.5) if (i, j) in long else ("triangular", None)
            width = 5 if (i, j) == ("A2", "B2") else 2.5
            loads += [MemberLoad(name, shape, -q * width, "Z", case=case, start=start) for case, q in pressures.items()]
    return Model(
        Project(
            "space frame",
            "kN",
            "m",
            title="Two-storey concrete building with rigid floors",
            job="Site offices",
            revision="A",
        ),
        [Node(f"{at}.{level}", x, y, z) for level, z in enumerate((0, 3.6, 6.8)) for at, (x, y) in plan.items()],
        members,
        [Support(f"{at}.0", "fixed") for at in plan],
        cases=[
            Case("Dead", self_weight=1, description="Self weight, slabs and finishes"),
            Case("Live", description="Offices, and roof access"),
            Case("Quake X", description="Lateral forces along X, 5 % eccentric"),
            Case("Quake Y", description="Lateral forces along Y, 5 % eccentric"),
        ],
        member_loads=sorted(loads, key=lambda load: load.case),
        floors=[Floor("First", 3.6, 6.4, 2.5), Floor("Roof", 6.8, 6, 2.5)],
        floor_loads=[
            FloorLoad("First", case="Quake X", FX=52, MZ=13),
            FloorLoad("Roof", case="Quake X", FX=80, MZ=20),
            FloorLoad("First", case="Quake Y", FY=52, MZ=31.2),
            FloorLoad("Roof", case="Quake Y", FY=80, MZ=48),
        ],
        combinations=[
            Combination("ULS 1", {"Dead": 1.35, "Live": 1.5}, description="Gravity", group="Ultimate"),
            Combination(
                "ULS 2",
                {"Dead": 1, "Live": 0.3, "Quake X": 1, "Quake Y": 0.3},
                description="Earthquake along X",
                group="Ultimate",
            ),
            Combination(
                "ULS 3",
                {"Dead": 1, "Live": 0.3, "Quake X": 0.3, "Quake Y": 1},
                description="Earthquake along Y",
                group="Ultimate",
            ),
            Combination("SLS", {"Dead": 1, "Live": 1}, description="Deflections", group="Service"),
        ],
    )


LEVELS = (0, 3.5, 6.7, 9.9)


def _layout(layout, storeys, column, beam, **beam_options):
    """Nodes, members and supports of a plane frame. `storeys` lists the X of each storey's columns."""
    tag = layout[0]
    nodes, members = [], []
    for level, xs in enumerate([storeys[0], *storeys]):
        here = [Node(f"{tag}{level}{i}", x, LEVELS[level], layout=layout) for i, x in enumerate(xs, 1)]
        nodes += here
        if level:
            for i, node in enumerate(here, 1):
                below = f"{tag}{level - 1}{i}"
                members.append(Member(f"{tag}C{level}{i}", below, node.name, CONCRETE, column, inertia_factor=0.7))
            for i, (left, right) in enumerate(pairwise(here), 1):
                ends = left.name, right.name
                members.append(Member(f"{tag}B{level}{i}", *ends, CONCRETE, beam, inertia_factor=0.35, **beam_options))
    return nodes, members, [Support(node.name, "fixed") for node in nodes if node.y == 0]


def irregular_building():
    """A plan of 15 × 10 m with one corner cut off; the top storey is set back to 10 × 10 m."""
    column, beam = rectangle("Column", 0.4, 0.4), rectangle("Beam", 0.3, 0.5)
    wall, lintel = rectangle("Wall", 0.2, 1.6), rectangle("Lintel", 0.2, 0.6)
    layouts = [
        _layout("Long", [(0, 5, 10, 15), (0, 5, 10, 15), (0, 5, 10)], column, beam),
        _layout("Walls", [(0, 3.6)] * 3, wall, lintel, rigid_start=0.8, rigid_end=0.8),
        _layout("Skew", [(0, 7.07)] * 2, column, beam),
    ]
    nodes, members, supports = ([record for part in parts for record in part] for parts in zip(*layouts, strict=True))
    forces = {"1": 80, "2": 150, "3": 140}
    return Model(
        Project(
            "building",
            "kN",
            "m",
            title="Three-storey building with walls, a setback and a skew frame",
            job="Corner block",
            revision="A",
            shear_deformation=True,
        ),
        nodes,
        members,
        supports,
        cases=[
            Case("Quake X", description="Lateral forces along X"),
            Case("Quake Y", description="Lateral forces along Y"),
            Case("Torsion", description="Accidental eccentricity, 5 % of each floor's length"),
        ],
        floors=[Floor("1", 3.5, 6.97, 4.7), Floor("2", 6.7, 6.97, 4.7), Floor("3", 9.9, 5, 5)],
        floor_loads=[
            *(FloorLoad(floor, case="Quake X", FX=force) for floor, force in forces.items()),
            *(FloorLoad(floor, case="Quake Y", FY=force) for floor, force in forces.items()),
            *(FloorLoad(floor, case="Torsion", MZ=torque) for floor, torque in (("1", 60), ("2", 112.5), ("3", 70))),
        ],
        frames=[
            Frame("A", "Long", 0, 0, 0),
            Frame("B", "Long", 0, 0, 5),
            Frame("C", "Two bays", 0, 0, 10),
            Frame("1", "Walls", 90, 0, 0),
            Frame("2", "Two bays", 90, 5, 0),
            Frame("3", "Two bays", 90, 10, 0),
            Frame("4", "Stair wall", 90, 15, 0),
            Frame("S", "Skew", 135, 15, 5),
        ],
        lateral_stiffness=[
            *(LateralStiffness("Two bays", floor, k) for floor, k in (("1", 22000), ("2", 14000), ("3", 13000))),
            # A cantilever wall of 0.2 × 2 m, cracked: the inverse of its flexibility matrix, rounded.
            LateralStiffness("Stair wall", "1", row={"1": 750000, "2": -260000}),
            LateralStiffness("Stair wall", "2", row={"1": -260000, "2": 119000}),
        ],
        combinations=[
            Combination(
                "ULS 1", {"Quake X": 1, "Quake Y": 0.3, "Torsion": 1}, description="Mainly along X", group="Ultimate"
            ),
            Combination(
                "ULS 2", {"Quake X": 0.3, "Quake Y": 1, "Torsion": 1}, description="Mainly along Y", group="Ultimate"
            ),
            Combination(
                "ULS 3",
                {"Quake X": 0.3, "Quake Y": 1, "Torsion": -1},
                description="Mainly along Y, torsion reversed",
                group="Ultimate",
            ),
            Combination(
                "SLS", {"Quake X": 0.5, "Torsion": 0.5}, description="Drifts in a frequent earthquake", group="Service"
            ),
        ],
    )
