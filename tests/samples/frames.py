"""The plane frames and the grillage."""

from rigidez import (
    Case,
    Combination,
    Coordinate,
    Floor,
    FloorLoad,
    Material,
    Member,
    MemberLoad,
    Model,
    Node,
    NodeLoad,
    Project,
    Section,
    Support,
)
from tests.samples.materials import CONCRETE, HEB_240, IPE_330, IPE_400, STEEL, rectangle


def portal():
    steel = Material("S355", E=210e6)
    column, beam = Section("HEB 200", A=0.00781, Iz=5.696e-5), Section("IPE 330", A=0.00626, Iz=1.177e-4)
    return Model(
        Project("plane frame", "kN", "m", title="Steel portal frame, 6 m span", job="Workshop", revision="A"),
        [Node("1", 0, 0), Node("2", 0, 4), Node("3", 6, 4), Node("4", 6, 0)],
        [
            Member("1", "1", "2", steel, column),
            Member("2", "2", "3", steel, beam),
            Member("3", "4", "3", steel, column),
        ],
        [Support("1", "fixed"), Support("4", "fixed")],
        cases=[Case("1", description="Roof load and wind")],
        node_loads=[NodeLoad("2", FX=15)],
        member_loads=[MemberLoad("2", "distributed", -20, "Y")],
    )


def two_storey_frame():
    """A moment bay with bolted end plates, and a second bay whose beams are pinned at the outer column."""
    lines, levels = {"A": 0, "B": 7.5, "C": 13.5}, (0, 4.2, 7.8)
    columns = [Member(f"C{line}{i}", f"{line}{i - 1}", f"{line}{i}", STEEL, HEB_240) for i in (1, 2) for line in lines]
    beams = []
    for i, section, joint in ((1, IPE_400, 90e3), (2, IPE_330, 50e3)):
        start = {"spring_start": joint, "rigid_start": 0.12}
        beams += [
            Member(f"AB{i}", f"A{i}", f"B{i}", STEEL, section, **start, spring_end=joint, rigid_end=0.12),
            Member(f"BC{i}", f"B{i}", f"C{i}", STEEL, section, **start, release_end=("hinge",)),
        ]
    spread = {"Dead": (-20, -11), "Live": (-15, -4)}
    return Model(
        Project(
            "plane frame", "kN", "m", title="Two-storey steel frame with semi-rigid joints", job="Offices", revision="A"
        ),
        [Node(f"{line}{i}", x, y) for i, y in enumerate(levels) for line, x in lines.items()],
        [*columns, *beams],
        [Support("A0", "fixed"), Support("B0", "fixed"), Support("C0", "pinned", KRZ=8000)],
        cases=[
            Case("Dead", self_weight=1, description="Self weight, slabs, finishes and cladding"),
            Case("Live", description="Offices, a safe on the first floor, and roof access"),
            Case("Wind", description="From the left, gathered at the floors"),
        ],
        node_loads=[NodeLoad(node, case="Dead", FY=-18) for node in ("A1", "C1")],
        member_loads=[
            *(
                MemberLoad(f"{bay}{i}", "distributed", w, "Y", case=case)
                for case, loads in spread.items()
                for i, w in enumerate(loads, 1)
                for bay in ("AB", "BC")
            ),
            MemberLoad("AB1", "point", -20, "Y", case="Live", start=2.5),
        ],
        floors=[Floor("First", 4.2), Floor("Roof", 7.8)],
        floor_loads=[FloorLoad("First", case="Wind", FX=20), FloorLoad("Roof", case="Wind", FX=11)],
        combinations=[
            Combination(
                "ULS 1", {"Dead": 1.35, "Live": 1.5, "Wind": 0.9}, description="Live load leading", group="Ultimate"
            ),
            Combination(
                "ULS 2", {"Dead": 1.35, "Live": 1.05, "Wind": 1.5}, description="Wind leading", group="Ultimate"
            ),
            Combination("SLS 1", {"Dead": 1, "Live": 1}, description="Beam deflections", group="Service"),
            Combination("SLS 2", {"Dead": 1, "Live": 0.7, "Wind": 1}, description="Storey drifts", group="Service"),
        ],
    )


def portico():
    """Written in Spanish. Every member is axially rigid, and K is condensed to the sway of each floor."""
    hormigon = Material("Hormigón", E=2.17e6, nu=0.2, weight=2.4)
    columna, viga = rectangle("C40x40", 0.4, 0.4), rectangle("V30x45", 0.3, 0.45)
    extremos = {"C1": "13", "C2": "24", "C3": "35", "C4": "46", "V1": "34", "V2": "56"}
    tipos = {"C": (columna, 0.8), "V": (viga, 0.5)}
    return Model(
        Project(
            "plane frame",
            "tf",
            "m",
            title="Pórtico de dos pisos axialmente rígido: condensación estática",
            job="Vivienda",
            revision="A",
            language="es",
        ),
        [Node(str(n), *punto) for n, punto in enumerate([(x, y) for y in (0, 3.2, 6) for x in (0, 5.5)], 1)],
        [
            Member(nombre, i, j, hormigon, tipos[nombre[0]][0], rigid=("axial",), inertia_factor=tipos[nombre[0]][1])
            for nombre, (i, j) in extremos.items()
        ],
        [Support("1", "fixed"), Support("2", "fixed")],
        cases=[
            Case("Muerta", self_weight=1, description="Peso propio, losas y paredes"),
            Case("Viva", description="Vivienda y cubierta accesible"),
            Case("Sismo", description="Fuerzas laterales equivalentes"),
        ],
        node_loads=[NodeLoad("3", case="Sismo", FX=1.6), NodeLoad("5", case="Sismo", FX=2.4)],
        member_loads=[
            MemberLoad(barra, "trapezoidal", w, "Y", case=caso, start=2)
            for barra, caso, w in (
                ("V1", "Muerta", -2.4),
                ("V2", "Muerta", -1.8),
                ("V1", "Viva", -0.8),
                ("V2", "Viva", -0.4),
            )
        ],
        coordinates=[Coordinate("d1", "3", "UX"), Coordinate("d2", "5", "UX")],
        combinations=[
            Combination("U1", {"Muerta": 1.2, "Viva": 1.6}, description="Cargas gravitatorias", group="Resistencia"),
            Combination(
                "U2", {"Muerta": 1.2, "Viva": 1, "Sismo": 1}, description="Sismo hacia la derecha", group="Resistencia"
            ),
            Combination(
                "U3", {"Muerta": 0.9, "Sismo": -1}, description="Sismo hacia la izquierda", group="Resistencia"
            ),
            Combination("S1", {"Muerta": 1, "Viva": 1}, description="Flechas", group="Servicio"),
        ],
    )


def deck_grillage():
    """Three girders, A to C, on elastomeric bearings. The slab's weight is in the girders' flanges."""
    girder = Section("Girder", shape="T", b=3, h=1.2, tf=0.22, tw=0.5)
    end_beam, cross_beam = rectangle("End beam", 0.5, 0.9), rectangle("Cross beam", 0.3, 0.8)
    girders = [Member(f"G{g}{i}", f"{g}{i}", f"{g}{i + 1}", CONCRETE, girder) for g in "ABC" for i in range(1, 5)]
    crossing = [
        Member(f"{g}{h}{i}", f"{g}{i}", f"{h}{i}", CONCRETE, end_beam if i in (1, 5) else cross_beam)
        for i in range(1, 6)
        for g, h in ("AB", "BC")
    ]

    def along(line, kind, value, direction, case):
        return [MemberLoad(f"G{line}{i}", kind, value, direction, case=case) for i in range(1, 5)]

    return Model(
        Project("grid", "kN", "m", title="Skew deck grillage, 16 m span", job="Farm overbridge", revision="A"),
        [Node(f"{g}{i + 1}", 4 * i + j, 3 * j) for j, g in enumerate("ABC") for i in range(5)],
        [*girders, *crossing],
        [Support(f"{g}{i}", KZ=900e3) for i in (1, 5) for g in "ABC"],
        cases=[
            Case("Dead", self_weight=1, description="Self weight and surfacing"),
            Case("Parapets", description="On the overhangs, 1.3 m outside the edge girders"),
            Case("Traffic", description="Lane load and a tandem over girder A"),
        ],
        member_loads=[
            *(load for line in "ABC" for load in along(line, "distributed", -7, "Z", "Dead")),
            *along("A", "distributed", -8, "Z", "Parapets"),
            *along("A", "distributed moment", 10.4, "X", "Parapets"),
            *along("C", "distributed", -8, "Z", "Parapets"),
            *along("C", "distributed moment", -10.4, "X", "Parapets"),
            *along("A", "distributed", -27, "Z", "Traffic"),
            MemberLoad("GA2", "point", -300, "Z", case="Traffic", start=3.4),
            MemberLoad("GA3", "point", -300, "Z", case="Traffic", start=0.6),
        ],
        combinations=[
            Combination(
                "ULS", {"Dead": 1.35, "Parapets": 1.35, "Traffic": 1.35}, description="Traffic", group="Ultimate"
            ),
            Combination(
                "SLS 1", {"Dead": 1, "Parapets": 1, "Traffic": 1}, description="Characteristic", group="Service"
            ),
            Combination("SLS 2", {"Dead": 1, "Parapets": 1}, description="Permanent", group="Service"),
        ],
    )
