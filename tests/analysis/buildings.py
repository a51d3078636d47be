"""Small buildings, for the tests of floors."""

from itertools import pairwise

from rigidez import Floor, Frame, LateralStiffness, Material, Member, Model, Node, Project, Section, Support

E, HEIGHT, BAY = 2.5e7, 3.0, 5.0
CONCRETE = Material("Concrete", E=E, nu=0.2)
COLUMN = Section("Column", A=0.16, Iz=2e-3, Iy=2e-3, J=3e-3)
BEAM = Section("Beam", A=0.15, Iz=3e-3, Iy=1e-3, J=2e-3)


def floors(count, centres=None):
    centres = centres or [(0, 0)] * count
    return [Floor(str(j), j * HEIGHT, x, y) for j, (x, y) in enumerate(centres, 1)]


def portal(layout, storeys, *, foot="fixed", columns=None, beams=None):
    """Nodes, members and supports of a one-bay frame. `columns` and `beams` are options of those members."""
    tag = layout or ""
    lines = [
        [Node(f"{tag}{side}{j}", x, j * HEIGHT, layout=layout) for j in range(storeys + 1)]
        for side, x in (("l", 0), ("r", BAY))
    ]
    members = [
        Member(f"C{top.name}", below.name, top.name, CONCRETE, COLUMN, **(columns or {}))
        for line in lines
        for below, top in pairwise(line)
    ]
    members += [
        Member(f"B{left.name}", left.name, right.name, CONCRETE, BEAM, **(beams or {}))
        for left, right in list(zip(*lines, strict=True))[1:]
    ]
    return lines[0] + lines[1], members, [Support(line[0].name, foot) for line in lines]


def by_storeys(layout, stiffnesses):
    """None for a floor that the layout does not reach."""
    return [LateralStiffness(layout, str(j), k) for j, k in enumerate(stiffnesses, 1) if k]


def by_matrix(layout, KL):
    names = [str(j + 1) for j in range(len(KL))]
    return [
        LateralStiffness(layout, name, row=dict(zip(names, map(float, row), strict=True)))
        for name, row in zip(names, KL, strict=True)
    ]


def square(along_x, along_y=None):
    """Four frames around the origin."""
    half, along_y = BAY / 2, along_y or along_x
    return [
        Frame("A", along_x, 0, 0, -half),
        Frame("B", along_x, 0, 0, half),
        Frame("1", along_y, 90, -half, 0),
        Frame("2", along_y, 90, half, 0),
    ]


def building(levels, frames, typed=(), modelled=(), loads=(), **tables):
    nodes, members, supports = ([record for layout in modelled for record in layout[k]] for k in range(3))
    return Model(
        Project("building", "kN", "m"),
        nodes,
        members,
        supports,
        floors=levels,
        frames=frames,
        lateral_stiffness=typed,
        floor_loads=loads,
        **tables,
    )


def space_box(storeys, columns=None, beams=None, **tables):
    """The space frame that `square` makes of `portal`."""
    corners = {"a": (-1, -1), "b": (1, -1), "c": (1, 1), "d": (-1, 1)}
    nodes = [
        Node(f"{at}{j}", x * BAY / 2, y * BAY / 2, j * HEIGHT)
        for j in range(storeys + 1)
        for at, (x, y) in corners.items()
    ]
    members = []
    for j in range(1, storeys + 1):
        for at, following in pairwise("abcda"):
            members.append(Member(f"C{at}{j}", f"{at}{j - 1}", f"{at}{j}", CONCRETE, COLUMN, **(columns or {})))
            members.append(Member(f"B{at}{j}", f"{at}{j}", f"{following}{j}", CONCRETE, BEAM, **(beams or {})))
    tables = {"floors": floors(storeys)} | tables
    return Model(
        Project("space frame", "kN", "m"), nodes, members, [Support(f"{at}0", "fixed") for at in corners], **tables
    )
