"""The benchmark frames in Rigidez, OpenSees and PyNite.

Each function gets its input ready, and returns the job to be timed: from data in memory to the displacements
(cases, nodes, directions) and local end forces (cases, members, ends × components) of every case.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np

import rigidez as rz
from rigidez.model.axes import member_axes


def with_rigidez(model, validate=False):
    """`read` returns a model already validated; one built in code is validated by `analyze`."""
    assert not model.problems

    def job():
        results = rz.analyze(replace(model) if validate else model)
        return results.states.displacements, results.states.end_forces.reshape(
            len(results.names), len(model.members), -1
        )

    return job


def with_opensees(model, system, numberer):
    """One factorization serves all the cases: each is a load pattern that is on at one step alone."""
    import openseespy.opensees as ops

    size, dofs = len(model.kind.coordinates), model.kind.dofs
    tag = {name: i + 1 for name, i in model.node_index.items()}
    points = np.array([(node.x, node.y, node.z) for node in model.nodes])
    ends = np.array([(tag[member.start], tag[member.end]) for member in model.members])
    local_z = member_axes(points[ends[:, 1] - 1] - points[ends[:, 0] - 1], 0.0, model.kind.up)[:, 2]
    vectors, transform = np.unique(local_z, axis=0, return_inverse=True)
    elements = []
    for member, pair, t in zip(model.members, ends.tolist(), transform.tolist(), strict=True):
        s, E, G = member.section, member.material.E, member.material.G
        elements.append((*pair, *((s.A, E, s.Iz) if size == 2 else (s.A, E, G, s.J, s.Iy, s.Iz)), t + 1))
    on_nodes, on_members = defaultdict(list), defaultdict(lambda: defaultdict(list))
    for load in model.node_loads:
        on_nodes[load.case].append((tag[load.node], *(float(load.values[d]) for d in dofs)))
    for load in model.member_loads:
        on_members[load.case][load.value].append(model.member_index[load.member] + 1)
    points, cases = points[:, :size].tolist(), model.case_names

    def job():
        ops.wipe()
        ops.model("basic", "-ndm", size, "-ndf", len(dofs))
        for n, point in enumerate(points, 1):
            ops.node(n, *point)
        for support in model.supports:
            ops.fix(tag[support.node], *[1] * len(dofs))
        for t, vector in enumerate(vectors.tolist(), 1):
            ops.geomTransf("Linear", t, *(vector if size == 3 else ()))
        for m, element in enumerate(elements, 1):
            ops.element("elasticBeamColumn", m, *element)
        for step, case in enumerate(cases, 1):
            ops.timeSeries("Path", step, "-dt", 1.0, "-values", *(float(t == step) for t in range(len(cases) + 2)))
            ops.pattern("Plain", step, step)
            for row in on_nodes[case]:
                ops.load(*row)
            for value, loaded in on_members[case].items():
                ops.eleLoad("-ele", *loaded, "-type", "-beamUniform", value, 0.0)
        ops.constraints("Plain")
        ops.numberer(numberer)
        ops.system(system)
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        moved, forces = [], []
        for _ in cases:
            assert ops.analyze(1) == 0
            moved.append(np.array([ops.nodeDisp(n + 1) for n in range(len(points))]))
            forces.append(np.array([ops.eleResponse(m + 1, "localForce") for m in range(len(elements))]))
        return np.array(moved), np.array(forces)

    return job


def with_pynite(model):
    """PyNite's Y is up, so its X, Y, Z are our X, Z, −Y. Its local axes are then ours."""
    from Pynite import FEModel3D

    def job():
        peer = FEModel3D()
        for material in model.materials:
            peer.add_material(material.name, material.E, material.G, 0.2, 0.0)
        for section in model.sections:
            peer.add_section(section.name, section.A, section.Iy, section.Iz, section.J)
        for node in model.nodes:
            peer.add_node(node.name, node.x, node.z, -node.y)
        for support in model.supports:
            peer.def_support(support.node, *[True] * 6)
        for m in model.members:
            peer.add_member(m.name, m.start, m.end, m.material.name, m.section.name)
        for case in model.case_names:
            peer.add_load_combo(case, {case: 1.0})
        for load in model.node_loads:
            peer.add_node_load(load.node, *(("FX", load.FX) if load.FX else ("FZ", -load.FY)), case=load.case)
        for load in model.member_loads:
            peer.add_member_dist_load(load.member, "Fy", load.value, load.value, case=load.case)
        peer.analyze_linear(check_stability=False, sparse=True)
        moved = np.array([peer.D(case).reshape(-1, 6) for case in model.case_names])
        forces = np.array([[m.f(case).ravel() for m in peer.members.values()] for case in model.case_names])
        return moved[:, :, [0, 2, 1, 3, 5, 4]] * [1, -1, 1, 1, -1, 1], forces

    return job
