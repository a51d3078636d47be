"""The same structure, described another way."""

import random
from dataclasses import fields, replace

import numpy as np
from scipy.spatial.transform import Rotation

import rigidez as rz
from rigidez.model.axes import member_axes, support_axes
from rigidez.model.structures import DIRECTIONS, FORCES


def renumbered(model):
    dice = random.Random(0)
    tables = {name: getattr(model, name) for name in ("nodes", "members", "supports", "member_loads")}
    return replace(model, **{name: dice.sample(rows, len(rows)) for name, rows in tables.items()})


def reversed_members(model):
    """Local x turns round; so does y where Y is up, and z where Z is."""
    flipped = "XZ" if model.kind.up == "Z" else "XY"

    def member(m):
        return replace(
            m,
            **{"start": m.end, "end": m.start, "roll": -m.roll},
            **{f"{a}_{b}": getattr(m, f"{a}_{c}") for a in ("release", "spring", "rigid") for b, c in _SWAP.items()},
            joint_springs=[replace(spring, end=_SWAP[spring.end]) for spring in m.joint_springs],
            segments=[
                rz.Segment(s.length, s.end_section or s.section, s.end_section and s.section) for s in m.segments[::-1]
            ],
        )

    def load(row):
        length = model.length(model.members[model.member_index[row.member]])
        sign = -1 if row.axes == "local" and row.direction in flipped else 1
        values = [sign * value for value in (row.value, row.end_value) if value is not None][::-1]
        places = [max(length - x, 0.0) for x in (row.start, row.end) if x is not None][::-1]
        return replace(
            row, **dict(zip(("value", "end_value"), values, strict=False)), **dict(zip(_SWAP, places, strict=False))
        )

    return replace(model, members=map(member, model.members), member_loads=map(load, model.member_loads))


_SWAP = {"start": "end", "end": "start"}


def axes_of(model, member):
    start, end = (model.nodes[model.node_index[name]] for name in (member.start, member.end))
    return member_axes([end.x - start.x, end.y - start.y, end.z - start.z], member.roll, model.kind.up)[0]


def turned(model, R, structure=None):
    """Every point and vector times R. Self weight keeps its direction, so R must too, or the weight be left out."""
    project = replace(model.project, structure=structure or model.project.structure)
    new = replace(model, project=project, nodes=[rz.Node(n.name, *(R @ (n.x, n.y, n.z)).tolist()) for n in model.nodes])

    def member(m):
        _, y, z = axes_of(new, replace(m, roll=0.0)) @ R @ axes_of(model, m)[1]
        return replace(m, roll=float(np.degrees(np.arctan2(z, y))) if len(new.kind.coordinates) == 3 else 0.0)

    def support(s):
        axes = R @ support_axes(s.angle).T
        angles = Rotation.from_matrix(axes).as_euler("ZYX", degrees=True).round(12).tolist()
        return replace(
            s, type=None, held=model.held(s), **dict(zip(("angle", "angle_y", "angle_x"), angles, strict=True))
        )

    def member_load(row):
        if row.axes == "local" or row.direction is None:
            return [row]
        along = axes_of(model, model.members[model.member_index[row.member]])[0, "XYZ".index(row.direction)]
        shares = R[:, "XYZ".index(row.direction)] * (np.sqrt(1 - along**2) if row.axes == "projected" else 1)
        parts = [(axis, share) for axis, share in zip("XYZ", shares.tolist(), strict=True) if share]
        return [replace(scaled_load(row, share), direction=axis, axes="global") for axis, share in parts]

    def node_load(row):
        return replace(row, **dict(zip(FORCES, (np.kron(np.eye(2), R) @ row.values).tolist(), strict=True)))

    return replace(
        new,
        members=map(member, model.members),
        supports=map(support, model.supports),
        node_loads=map(node_load, model.node_loads),
        member_loads=[part for row in model.member_loads for part in member_load(row)],
    )


def in_space(model):
    """A plane frame stood in the X-Z plane of a space frame, and held in that plane."""
    R = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])
    supported = {support.node for support in model.supports}
    supports = [*model.supports, *(rz.Support(node.name) for node in model.nodes if node.name not in supported)]
    new = turned(replace(model, supports=supports), R, "space frame")
    return replace(new, supports=[replace(s, held=(*s.held, "UZ", "RX", "RY")) for s in new.supports]), R


def scaled_load(row, factor):
    return replace(row, value=row.value * factor, end_value=row.end_value and row.end_value * factor)


def in_units(model, force, length):
    """From kN and m to units in which those are `force` and `length`."""
    powers = {
        (0, 1): "x y z level b h length rigid_start rigid_end start end UX UY UZ",
        (1, 0): "FX FY FZ",
        (1, 1): "MX MY MZ KRX KRY KRZ spring_start spring_end",
        (1, -1): "KX KY KZ stiffness shear_stiffness",
        (0, 2): "A",
        (0, 4): "Iy Iz J",
        (1, -2): "E G",
        (1, -3): "weight",
    }
    factor = {name: force**a * length**b for (a, b), names in powers.items() for name in names.split()}
    loads = {"point": force, "distributed moment": force, "moment": force * length, "misfit": length}
    loads |= {"temperature": 1.0, "gradient": 1.0}

    def convert(item, name=""):
        if isinstance(item, tuple):
            return tuple(map(convert, item))
        if isinstance(item, rz.JointSpring):
            return replace(item, stiffness=item.stiffness * force * length ** (1 if item.component[0] == "m" else -1))
        if isinstance(item, rz.MemberLoad):
            item = scaled_load(item, loads.get(item.type, force / length))
        if hasattr(item, "origin") or isinstance(item, rz.Model):
            return replace(item, **{f.name: convert(getattr(item, f.name), f.name) for f in fields(item)})
        return item * factor.get(name, 1.0) if isinstance(item, float) else item

    return replace(convert(model), project=replace(model.project, force_unit="N", length_unit="mm"))


def split(model, member, x):
    """A frame member as two, with a node `cut` at x within its flexible length."""
    length, begin = model.length(member), model.nodes[model.node_index[member.start]]
    node = rz.Node("cut", *((begin.x, begin.y, begin.z) + x * axes_of(model, member)[0]).tolist())
    before, after = _split_segments(member, length, x)
    first = replace(member, end="cut", release_end=(), spring_end=None, rigid_end=0.0, segments=before)
    last = replace(
        member, name="rest", start="cut", release_start=(), spring_start=None, rigid_start=0.0, segments=after
    )
    first = replace(first, joint_springs=[spring for spring in member.joint_springs if spring.end == "start"])
    last = replace(last, joint_springs=[spring for spring in member.joint_springs if spring.end == "end"])
    share = (x - member.rigid_start) / (length - member.rigid_start - member.rigid_end)
    loads = [row for row in model.member_loads if row.member != member.name]
    for row in (row for row in model.member_loads if row.member == member.name):
        if row.type == "misfit":
            loads += [scaled_load(row, share), replace(scaled_load(row, 1 - share), member="rest")]
        elif row.start is None:
            loads += [row, replace(row, member="rest")]
        elif row.type in ("point", "moment"):
            loads.append(row if row.start < x else replace(row, member="rest", start=row.start - x))
        else:
            loads += _split_line_load(row, length, x)
    members = [first if m is member else m for m in model.members]
    return replace(model, nodes=[*model.nodes, node], members=[*members, last], member_loads=loads)


def _split_line_load(row, length, x):
    corners = [(row.start, row.value), (row.end, row.end_value)]
    if not row.type.startswith("distributed"):
        corners = [
            (0.0, 0.0),
            (row.start, row.value),
            (row.start if row.end is None else row.end, row.value),
            (length, 0.0),
        ]
        row = replace(row, type="distributed")
    for (x0, w0), (x1, w1) in zip(corners, corners[1:], strict=False):  # noqa: RUF007
        for name, a, b, shift in ((row.member, x0, min(x1, x), 0.0), ("rest", max(x0, x), x1, x)):
            if b > a:
                values = np.interp([a, b], [x0, x1], [w0, w1]).tolist()
                yield replace(row, member=name, start=a - shift, end=b - shift, value=values[0], end_value=values[1])


def _split_segments(member, length, x):
    before, after, x0 = [], [], member.rigid_start
    for segment in member.segments:
        x1 = length - member.rigid_end if segment.length is None else x0 + segment.length
        a, b = segment.section, segment.end_section or segment.section
        if x0 < x < x1:
            sides = {side: float(np.interp(x, [x0, x1], [getattr(a, side), getattr(b, side)])) for side in "bh"}
            before.append(rz.Segment(x - x0, a, replace(a, **sides)))
            after.append(rz.Segment(x1 - x, replace(a, **sides), b))
        else:
            (before if x1 <= x else after).append(replace(segment, length=x1 - x0))
        x0 = x1
    return before, after


def by_name(results, table, nodes):
    """`displacements` or `reactions` of these nodes, with all six components."""
    full = np.zeros((len(results.names), len(nodes), len(DIRECTIONS)))
    full[:, :, results.model.kind.dofs] = getattr(results.states, table)[
        :, [results.model.node_index[n.name] for n in nodes]
    ]
    return full
