"""Small models in second order, or with buckling modes."""

from dataclasses import replace
from math import pi

import pytest

import rigidez as rz
from tests.analysis.small_models import EI, bar, model

L = 6.0
EULER = pi**2 * EI / L**2


def asking(structure, second_order=True, modes=None):
    analysis = "second order" if second_order else "linear"
    return replace(structure, project=replace(structure.project, analysis=analysis, buckling_modes=modes))


def checked(structure, second_order=True, modes=None):
    results = rz.analyze(asking(structure, second_order, modes))
    assert [check for check in results.checks if not check.passed] == []
    return results


def refused(structure, second_order=True, modes=None):
    with pytest.raises(rz.ModelError) as caught:
        rz.analyze(asking(structure, second_order, modes))
    return caught.value


def strut(P, *loads, near="pinned", far=("UY",), FY=0.0, tables=None, **options):
    """The member ab along X, pushed at b."""
    supports = [rz.Support("a", near), *([rz.Support("b", held=far)] if far else [])]
    tables = {"node_loads": [rz.NodeLoad("b", FX=-P, FY=FY)], "member_loads": loads} | (tables or {})
    return model("plane frame", {"a": (0,), "b": (L,)}, [bar("ab", **options)], supports, **tables)


def bay(P=300.0, H=0.0, diagonals=("ac", "db"), **tables):
    """Pinned columns ab and dc, 3 high and 4 apart, under a rigid beam. The diagonals have 5000 kN/m."""
    members = [bar("ab", type="truss"), bar("dc", type="truss"), bar("bc", type="truss", rigid="axial")]
    members += [rz.Member(name, *name, type="spring", stiffness=5e3, acts="tension only") for name in diagonals]
    loads = [rz.NodeLoad("b", FX=H, FY=-P), rz.NodeLoad("c", FY=-P)]
    points = {"a": (0, 0), "b": (0, 3), "c": (4, 3), "d": (4, 0)}
    return model("plane frame", points, members, [("a", "pinned"), ("d", "pinned")], node_loads=loads, **tables)
