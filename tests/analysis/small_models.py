"""Shorthand for the small models of the closed-form tests, in kN and m."""

import pytest

import rigidez as rz

E, G, A, I, J, ALPHA, DEPTH = 2e8, 8e7, 0.01, 2e-4, 1e-4, 1.2e-5, 0.4
EA, EI = E * A, E * I
STEEL = rz.Material("steel", E=E, G=G, alpha=ALPHA, weight=78.0)
SECTION = rz.Section("s", A=A, Iz=I, Iy=I / 4, J=J, h=DEPTH, b=0.2)


def bar(name, start=None, end=None, section=SECTION, material=STEEL, **options):
    """`bar("ab")` runs from node a to node b."""
    return rz.Member(name, start or name[0], end or name[1], material, section, **options)


def model(structure, points, members, supports, **tables):
    """`points` maps names to coordinates; a support is a record or `(node, type)`."""
    nodes = [rz.Node(name, *map(float, point)) for name, point in points.items()]
    supports = [row if isinstance(row, rz.Support) else rz.Support(*row) for row in supports]
    return rz.Model(rz.Project(structure, "kN", "m"), nodes, members, supports, **tables)


def solved(*arguments, **tables):
    results = rz.analyze(model(*arguments, **tables))
    assert [check for check in results.checks if not check.passed] == []
    return results


def span(left, right, *loads, length=6.0, structure="plane frame", **options):
    """The one member ab along X, with these types of support at its ends."""
    supports = [(node, kind) for node, kind in (("a", left), ("b", right)) if kind]
    return solved(structure, {"a": (0,), "b": (length,)}, [bar("ab", **options)], supports, member_loads=loads)


def on_span(kind, value, direction="Y", **options):
    return rz.MemberLoad("ab", kind, value, None if kind in ("temperature", "misfit") else direction, **options)


def refusal(*arguments, **tables):
    """The first problem of a model that must be refused."""
    with pytest.raises(rz.ModelError) as caught:
        rz.analyze(model(*arguments, **tables))
    return caught.value.problems[0]


def codes(results):
    return [problem.code for problem in results.warnings]


def near(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=1e-11)
