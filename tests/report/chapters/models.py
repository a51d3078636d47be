"""Small models for the report's tests."""

from dataclasses import replace

import rigidez as rz

STEEL = rz.Material("steel", E=200e6, nu=0.3, alpha=12e-6)
SECTION = rz.Section("profile", A=5e-3, Iz=8e-5)


def portal(**changes):
    """Fixed feet, a leaning left leg (3-4-5), 12 kN/m on the 6 m beam and 20 kN sideways."""
    points = {"A": (0, 0), "B": (3, 4), "C": (9, 4), "D": (9, 0)}
    ends = {"leg": "AB", "beam": "BC", "post": "DC"}
    model = rz.Model(
        rz.Project("plane frame", "kN", "m", title="Portal"),
        [rz.Node(name, *point) for name, point in points.items()],
        [rz.Member(name, start, end, STEEL, SECTION) for name, (start, end) in ends.items()],
        [rz.Support("A", "fixed"), rz.Support("D", "fixed")],
        node_loads=[rz.NodeLoad("B", FX=20)],
        member_loads=[rz.MemberLoad("beam", "distributed", -12, "Y")],
    )
    return replace(model, **changes)


def with_project(model, **settings):
    return replace(model, project=replace(model.project, **settings))


def with_members(model, **options):
    return replace(model, members=[replace(member, **options) for member in model.members])


def long_beam(spans):
    """Continuous, with every span of another length, so that no two members print alike."""
    xs = [4.0 * k + 0.001 * k * k for k in range(spans + 1)]
    return rz.Model(
        rz.Project("beam", "kN", "m"),
        [rz.Node(f"n{k}", x) for k, x in enumerate(xs)],
        [rz.Member(f"m{k}", f"n{k}", f"n{k + 1}", STEEL, SECTION) for k in range(spans)],
        [rz.Support(f"n{k}", "pinned") for k in range(spans + 1)],
        member_loads=[rz.MemberLoad(f"m{k}", "distributed", -10, "Y") for k in range(spans)],
    )
