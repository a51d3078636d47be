"""Random stable models that mix every member, support and load."""

import random
from dataclasses import replace

import rigidez as rz
from rigidez.model.structures import END_FORCES, STRUCTURES

MEMBER_STRUCTURES = [name for name in STRUCTURES if name != "building"]
CASES = ("A", "B", "S")  # S alone has settlements


def random_model(structure, seed):
    return _Maker(structure, seed).model()


class _Maker:
    def __init__(self, structure, seed):
        self.kind, self.dice = STRUCTURES[structure], random.Random(seed)
        self.turns = max(self.kind.dofs) > 2
        self.material = rz.Material("m", E=self.between(2e7, 4e7), nu=0.25, alpha=1e-5, weight=24.0)

    def between(self, low, high):
        return self.dice.uniform(low, high)

    def sometimes(self, chance=0.3):
        return self.dice.random() < chance

    def model(self):
        count = self.dice.randint(4, 6)
        nodes = [self.node(i) for i in range(count)]
        shear = self.dice.choice([True, False])
        bare = rz.Model(rz.Project(self.kind.name, "kN", "m", shear_deformation=shear), nodes)
        members, supports = self.skeleton(bare)
        for i in range(self.dice.randint(1, 3)):
            members.append(self.extra_member(bare, f"x{i}", *self.dice.sample(nodes, 2)))
        supports.append(self.spring_support(nodes[-1]))
        model = replace(bare, members=members, supports=supports)
        forces = [(node, force) for node in nodes for force in self.kind.forces if self.sometimes()]
        settled = supports[0]
        return replace(
            model,
            cases=[rz.Case(c, self_weight=1.0 if c == "A" and self.kind.up else 0.0) for c in CASES],
            node_loads=[
                rz.NodeLoad(n.name, case=self.dice.choice("AB"), **{f: self.between(-30, 30)}) for n, f in forces
            ],
            member_loads=[load for member in members for _ in range(2) for load in self.member_load(model, member)],
            settlements=[
                rz.Settlement(settled.node, case="S", **{d: self.between(-1e-3, 1e-3) for d in model.held(settled)})
            ],
            combinations=[rz.Combination("U", {case: self.between(-2, 2) for case in CASES})],
        )

    def node(self, i):
        """Round a helix, so that no three are nearly in line nor four nearly in a plane."""
        corners = [(0, 0, 0), (5, 0, 1), (2, 4, -1), (3, 1, 5), (8, 5, 3), (-1, 8, 6)]
        if len(self.kind.coordinates) == 2:
            corners = [(0, 0), (5, -1), (2, 4), (8, 3), (6, 8), (12, 6)]
        place = corners[i] if len(self.kind.coordinates) > 1 else (4 * i,)
        return rz.Node(f"n{i}", *(x + self.between(-0.4, 0.4) for x in place))

    def skeleton(self, model):
        """Statically determinate, so that its members may be rigid whatever the loads."""
        nodes, reach = model.nodes, 1 if self.turns else len(self.kind.dofs)
        supports = [rz.Support(node.name, "fixed", angle=self.angle()) for node in nodes[:reach]]
        pairs = [(nodes[j], nodes[i]) for i in range(reach, len(nodes)) for j in range(i - reach, i)]
        members = []
        for i, pair in enumerate(pairs):
            member = self.plain_member(model, f"m{i}", *self.dice.sample(pair, 2))
            if self.sometimes():
                member = replace(member, rigid=self.dice.sample(["axial", "bending", "torsion", "all"], 1))
            members.append(member)
        return members, supports

    def angle(self):
        return self.between(-180, 180) if len(self.kind.coordinates) > 1 and self.sometimes(0.5) else 0.0

    def spring_support(self, node):
        springs = {
            f"K{d.removeprefix('U')}": self.between(1e3, 1e5) for d in self.kind.directions if self.sometimes(0.6)
        }
        return rz.Support(node.name, angle=self.angle(), **springs)

    def section(self):
        return rz.Section(shape="rectangle", b=self.between(0.2, 0.4), h=self.between(0.3, 0.8))

    def plain_member(self, model, name, start, end):
        member = rz.Member(name, start.name, end.name, self.material, self.section())
        options = {"roll": self.between(-180, 180)} if len(self.kind.coordinates) == 3 else {}
        options |= {zone: self.between(0.1, 0.5) for zone in ("rigid_start", "rigid_end") if self.sometimes()}
        if self.sometimes():
            first = rz.Segment(self.between(0.5, 1.5), self.section(), self.section() if self.sometimes(0.6) else None)
            options["segments"] = (
                first,
                rz.Segment(None, self.section(), self.section() if self.sometimes() else None),
            )
        if self.turns:
            options |= {end: self.between(1e4, 1e5) for end in ("spring_start", "spring_end") if self.sometimes()}
            options["inertia_factor"] = self.dice.choice([1.0, 0.5])
        if self.kind.name == "space frame" and self.sometimes():
            where = self.dice.choice(["start", "end"]), self.dice.choice(END_FORCES[:5])
            options["joint_springs"] = (rz.JointSpring(*where, self.between(1e4, 1e5)),)
        return replace(member, **options)

    def extra_member(self, model, name, start, end):
        stretches = 0 in self.kind.components
        types = ["truss", *["spring"] * stretches, *["isolator", "frame", "frame", "frame"] * self.turns]
        match self.dice.choice(types):
            case "spring":
                return rz.Member(
                    name, start.name, end.name, self.material, type="spring", stiffness=self.between(1e3, 1e5)
                )
            case "isolator":
                stiffnesses = {"stiffness": self.between(1e4, 1e5), "shear_stiffness": self.between(1e3, 1e4)}
                return rz.Member(
                    name, start.name, end.name, self.material, self.section(), type="isolator", **stiffnesses
                )
            case "truss":
                return replace(self.plain_member(model, name, start, end), type="truss", **_NO_SPRINGS)
        releases = [
            (["hinge"], []),
            (["hinge"], ["hinge"]),
            (["fy"], []),
            (["fx", "fy"], ["mz"]),
            (["mx", "fz", "my"], []),
        ]
        first, last = self.dice.sample(self.dice.choice(releases), 2)
        member = self.plain_member(model, name, start, end)
        springs = {"spring_start": None} if {"hinge", "mz"} & {*first} else {}
        springs |= {"spring_end": None} if {"hinge", "mz"} & {*last} else {}
        return replace(member, release_start=first, release_end=last, joint_springs=(), **springs)

    def member_load(self, model, member):
        """One load, or none where the dice give one that this member can't take."""
        length, components = model.length(member), self.kind.components
        marks = [
            0.0,
            length,
            member.rigid_start,
            length - member.rigid_end,
            *(self.between(0, length) for _ in range(4)),
        ]
        start, end = sorted(self.dice.sample(sorted(set(marks)), 2))
        kind = self.dice.choice([*_FORCES, "moment", "distributed moment", "temperature", "gradient", "misfit"])
        load = rz.MemberLoad(member.name, kind, self.between(-20, 20), case=self.dice.choice("AB"))
        if kind in ("temperature", "misfit"):
            return [replace(load, value=load.value * (1e-4 if kind == "misfit" else 1))] * (0 in components)
        if kind == "gradient":
            sides = ["XYZ"[c] for c in components if c in (1, 2)] if member.section else []
            return [replace(load, direction=self.dice.choice(sides), axes="local")] if sides else []
        moment, twists = kind not in _FORCES, model.member_type(member) == "frame"
        axes = self.dice.choice(
            ["local", "global", *["projected"] * (kind in _FORCES[:3] and self.kind.name != "axial")]
        )
        if moment and not twists:
            axes = "local"
        present = components if axes == "local" else self.kind.dofs
        directions = ["XYZ"[c % 3] for c in present if (c > 2) == moment and (twists or c != 3)]
        if not directions:
            return []
        load = replace(load, direction=self.dice.choice(directions), axes=axes, start=self.dice.choice([start, end]))
        if kind.startswith("distributed"):
            return [replace(load, start=start, end=end, end_value=self.between(-20, 20))]
        return [replace(load, start=start, end=end) if kind == "trapezoidal" else load]


_FORCES = ("distributed", "triangular", "trapezoidal", "point")
_NO_SPRINGS = {"spring_start": None, "spring_end": None, "joint_springs": ()}
