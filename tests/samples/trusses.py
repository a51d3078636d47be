"""The truss samples: a roof and a tower."""

from itertools import pairwise

from rigidez import Case, Combination, Material, Member, MemberLoad, Model, Node, NodeLoad, Project, Section, Support
from tests.samples.materials import STEEL


def roof_truss():
    """A Pratt truss at 5 m centres. The roof deck bears directly on its rafters."""
    rafter = Section("RHS 150x100x6", shape="box", b=0.1, h=0.15, t=0.006)
    tie = Section("SHS 100x5", shape="box", b=0.1, h=0.1, t=0.005)
    web = Section("CHS 76x4", shape="pipe", d=0.0761, t=0.004)
    bottom = [Node(str(i + 1), 3 * i, 0) for i in range(7)]
    top = [Node(str(i + 7), 3 * i, round(1.2 * min(i, 6 - i), 1)) for i in range(1, 6)]
    bars = [
        *((i, j, rafter) for i, j in pairwise([1, 8, 9, 10, 11, 12, 7])),
        *((i, j, tie) for i, j in pairwise(range(1, 8))),
        *((i, i + 6, web) for i in range(2, 7)),
        *((i, j, web) for i, j in ((2, 9), (3, 10), (5, 10), (6, 11))),
    ]
    rafters = [str(i) for i in range(1, 7)]
    return Model(
        Project("plane truss", "kN", "m", title="Pratt roof truss, 18 m span", job="Sports hall", revision="A"),
        [*bottom, *top],
        [Member(str(n), str(i), str(j), STEEL, section) for n, (i, j, section) in enumerate(bars, 1)],
        [Support("1", "pinned"), Support("7", "roller")],
        cases=[
            Case("Dead", self_weight=1, description="Self weight, roofing, and services hung from the tie"),
            Case("Snow", description="0.8 kN/m² on plan"),
            Case("Wind", description="Suction normal to the roof, with the wind from the left"),
        ],
        node_loads=[NodeLoad(node.name, case="Dead", FY=-3) for node in bottom[1:-1]],
        member_loads=[
            *(MemberLoad(name, "distributed", -2, "Y", case="Dead") for name in rafters),
            *(MemberLoad(name, "distributed", -4, "Y", case="Snow", axes="projected") for name in rafters),
            *(MemberLoad(name, "distributed", 4.2, "Y", case="Wind", axes="local") for name in rafters[:3]),
            *(MemberLoad(name, "distributed", 2.8, "Y", case="Wind", axes="local") for name in rafters[3:]),
        ],
        combinations=[
            Combination("ULS 1", {"Dead": 1.35, "Snow": 1.5}, description="Snow", group="Ultimate"),
            Combination("ULS 2", {"Dead": 1, "Wind": 1.5}, description="Uplift", group="Ultimate"),
            Combination("SLS", {"Dead": 1, "Snow": 1}, description="Deflection under snow", group="Service"),
        ],
    )


def lattice_tower():
    """A square tower of three panels, in US units: nodes 1 to 4 are its feet, and 13 to 16 its top."""
    steel = Material("A53 B", E=29000, nu=0.3, alpha=6.5e-6, weight=0.000284)
    leg = Section("Pipe 4 STD", shape="pipe", d=4.5, t=0.237)
    diagonal = Section("Pipe 3 STD", shape="pipe", d=3.5, t=0.216)
    strut = Section("Pipe 2 STD", shape="pipe", d=2.375, t=0.154)
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    points = [(x * half, y * half, z) for half, z in ((60, 0), (48, 144), (36, 288), (24, 432)) for x, y in corners]
    bars = []
    for panel in range(3):
        below, above = ([4 * level + corner % 4 + 1 for corner in range(5)] for level in (panel, panel + 1))
        bars += [(below[c], above[c], leg) for c in range(4)]
        bars += [(below[c + panel % 2], above[c + 1 - panel % 2], diagonal) for c in range(4)]
        bars += [(above[c], above[c + 1], strut) for c in range(4)]
        bars.append((above[0], above[2], strut))
    wind = {node: force for first, force in ((5, 0.25), (9, 0.25), (13, 0.6)) for node in range(first, first + 4)}
    return Model(
        Project(
            "space truss",
            "kip",
            "in",
            title="Lattice antenna tower, 36 ft",
            job="Relay station",
            revision="A",
            temperature_unit="F",
            paper="Letter",
        ),
        [Node(str(n), *point) for n, point in enumerate(points, 1)],
        [Member(str(n), str(i), str(j), steel, section) for n, (i, j, section) in enumerate(bars, 1)],
        [Support(str(node), "pinned") for node in range(1, 5)],
        cases=[
            Case("Dead", self_weight=1.1, description="Self weight with 10 % for connections, and the platform"),
            Case("Wind X", description="Wind on a face, with a dish at node 14"),
            Case("Wind XY", description="Wind on a corner"),
        ],
        node_loads=[
            *(NodeLoad(str(node), case="Dead", FZ=-0.75) for node in range(13, 17)),
            *(NodeLoad(str(node), case="Wind X", FX=force) for node, force in wind.items()),
            NodeLoad("14", case="Wind X", FX=0.9),
            *(
                NodeLoad(str(node), case="Wind XY", FX=round(0.8 * f, 3), FY=round(0.8 * f, 3))
                for node, f in wind.items()
            ),
        ],
        combinations=[
            Combination("LRFD 1", {"Dead": 1.2, "Wind X": 1}, description="Face wind", group="Ultimate"),
            Combination("LRFD 2", {"Dead": 1.2, "Wind XY": 1}, description="Corner wind", group="Ultimate"),
            Combination("LRFD 3", {"Dead": 0.9, "Wind XY": 1}, description="Uplift at the feet", group="Ultimate"),
            Combination("Sway", {"Dead": 1, "Wind X": 0.3}, description="Service wind on the dish", group="Service"),
        ],
    )
