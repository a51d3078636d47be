"""The samples that lie along one line: a pile and a bridge girder."""

from rigidez import (
    Case,
    Combination,
    Member,
    MemberLoad,
    Model,
    Node,
    NodeLoad,
    Project,
    Section,
    Segment,
    Settlement,
    Support,
)
from tests.samples.materials import CONCRETE


def energy_pile():
    """X is the depth below the pile's head. The soil is a spring at each node, and the raft a spring above."""
    cased, bored = Section("Cased 900", shape="circle", d=0.9), Section("Bored 750", shape="circle", d=0.75)
    depths = {"Head": 0, "2": 4, "3": 8, "4": 12, "5": 16, "Toe": 20}
    soil = {"2": 40e3, "3": 70e3, "4": 110e3, "5": 150e3, "Toe": 260e3}
    shaft = [
        Member("1", "Head", "2", CONCRETE, cased),
        Member("2", "2", "3", CONCRETE, segments=(Segment(2, cased), Segment(None, bored))),
        Member("3", "3", "4", CONCRETE, bored),
        Member("4", "4", "5", CONCRETE, bored),
        Member("5", "5", "Toe", CONCRETE, bored),
    ]
    return Model(
        Project("axial", "kN", "m", title="Stepped energy pile in layered soil, 20 m", job="Foundations", revision="A"),
        [Node("Raft", -2), *(Node(name, depth) for name, depth in depths.items())],
        [Member("Restraint", "Raft", "Head", type="spring", stiffness=90e3), *shaft],
        [Support("Raft", "fixed"), *(Support(node, KX=k) for node, k in soil.items())],
        cases=[
            Case("Column", description="Column load at the head; X is the depth"),
            Case("Downdrag", description="Negative skin friction of the fill, over the top 6 m"),
            Case("Heating", description="Heat stored in summer, +18 °C"),
            Case("Shrinkage", description="Each 4 m length is 0.4 mm too short"),
        ],
        node_loads=[NodeLoad("Head", case="Column", FX=2400)],
        member_loads=[
            MemberLoad("1", "distributed", 0, "X", case="Downdrag", end_value=40),
            MemberLoad("2", "distributed", 40, "X", case="Downdrag", end_value=60, start=0, end=2),
            *(MemberLoad(member.name, "temperature", 18, case="Heating") for member in shaft),
            *(MemberLoad(member.name, "misfit", -0.0004, case="Shrinkage") for member in shaft),
        ],
        combinations=[
            Combination(
                "ULS 1",
                {"Column": 1.35, "Downdrag": 1.35, "Heating": 0.9},
                description="Column leading",
                group="Ultimate",
            ),
            Combination(
                "ULS 2",
                {"Column": 1.15, "Downdrag": 1.35, "Heating": 1.5},
                description="Heating leading",
                group="Ultimate",
            ),
            Combination(
                "SLS", {"Column": 1, "Downdrag": 1, "Shrinkage": 1}, description="Long-term settlement", group="Service"
            ),
        ],
    )


def bridge_girder():
    """One of the two T girders of a road bridge, haunched over its piers."""
    span, pier = (
        Section(name, shape="T", b=4.0, h=h, tf=0.25, tw=0.7) for name, h in (("Midspan", 1.4), ("Pier", 2.2))
    )
    rising, constant, falling = Segment(7, span, pier), Segment(None, span), Segment(7, pier, span)
    spans = [
        Member("West", "A", "B", CONCRETE, segments=(constant, rising)),
        Member("Main", "B", "C", CONCRETE, segments=(falling, constant, rising)),
        Member("East", "C", "D", CONCRETE, segments=(falling, constant)),
    ]
    return Model(
        Project("beam", "kN", "m", title="Haunched bridge girder, 22 + 30 + 22 m", job="River crossing", revision="A"),
        [Node("A", 0), Node("B", 22), Node("C", 52), Node("D", 74)],
        spans,
        [Support("A", "roller"), Support("B", "pinned"), Support("C", "roller"), Support("D", "roller")],
        cases=[
            Case("Dead", self_weight=1, description="Self weight, surfacing and parapet"),
            Case("Traffic", description="Lane load and a tandem on the main span"),
            Case("Settlement", description="Pier B settles 15 mm"),
            Case("Sun", description="The deck is 12 °C warmer than the soffit"),
        ],
        member_loads=[
            *(MemberLoad(member.name, "distributed", -14, "Y", case="Dead") for member in spans),
            MemberLoad("Main", "distributed", -29.5, "Y", case="Traffic"),
            *(MemberLoad("Main", "point", -300, "Y", case="Traffic", start=at) for at in (14.4, 15.6)),
            *(MemberLoad(member.name, "gradient", 12, "Y", case="Sun", axes="local") for member in spans),
        ],
        settlements=[Settlement("B", case="Settlement", UY=-0.015)],
        combinations=[
            Combination("ULS 1", {"Dead": 1.35, "Traffic": 1.35}, description="Traffic", group="Ultimate"),
            Combination(
                "ULS 2",
                {"Dead": 1.35, "Traffic": 1.35, "Settlement": 1.2, "Sun": 0.9},
                description="Traffic with imposed deformations",
                group="Ultimate",
            ),
            Combination(
                "SLS 1",
                {"Dead": 1, "Traffic": 1, "Settlement": 1, "Sun": 0.6},
                description="Characteristic",
                group="Service",
            ),
            Combination(
                "SLS 2", {"Dead": 1, "Settlement": 1, "Sun": 0.5}, description="Quasi-permanent", group="Service"
            ),
        ],
    )
