"""Small models with known answers, and a workbook read back by another library."""

import re

from python_calamine import CalamineWorkbook

import rigidez as rz
from rigidez.report.results_workbook import write_results_workbook

STEEL, BAR = rz.Material("steel", E=200e6, nu=0.3), rz.Section("bar", A=0.01, Iz=1e-4)
EI = 2e4


def simple_beam(name="1", case="P", title="Beam"):
    """5 m, simply supported: 10 kN at 2 m, a couple of 20 kN·m at 1.25 m, and 4 kN/m."""
    return rz.Model(
        rz.Project("beam", "kN", "m", title=title),
        [rz.Node("A"), rz.Node("B", 5)],
        [rz.Member(name, "A", "B", STEEL, BAR)],
        [rz.Support("A", "pinned"), rz.Support("B", "pinned")],
        member_loads=[
            rz.MemberLoad(name, "point", -10, "Y", case=case, start=2),
            rz.MemberLoad(name, "moment", 20, "Z", case="M", start=1.25),
            rz.MemberLoad(name, "distributed", -4, "Y", case="W"),
        ],
        combinations=[
            rz.Combination("U1", {case: 1.5, "W": 1.2}, group="ultimate"),
            rz.Combination("U2", {"M": 1.5}, group="ultimate"),
            rz.Combination("S", {"W": 1}, group="service"),
        ],
    )


def springs(count):
    """In a line from a fixed node, each of 100 kN/m; case 1 pulls the last node by 5 kN, case 2 the first by 7."""
    return rz.Model(
        rz.Project("axial", "kN", "m"),
        [rz.Node(str(n), n) for n in range(count + 1)],
        [rz.Member(str(n), str(n), str(n + 1), type="spring", stiffness=100) for n in range(count)],
        [rz.Support("0", "fixed")],
        node_loads=[rz.NodeLoad(str(count), FX=5), rz.NodeLoad("1", case="2", FX=7)],
    )


def written(model, folder, language="en"):
    """Each sheet's rows."""
    write_results_workbook(rz.analyze(model), folder / "a.results.xlsx", language)
    book = CalamineWorkbook.from_path(folder / "a.results.xlsx")
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def records(rows, **wanted):
    found = [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
    return [row for row in found if all(row[key] == value for key, value in wanted.items())]


def as_excel_reads(text):
    return re.sub("_x([0-9A-F]{4})_", lambda found: chr(int(found[1], 16)), text)
