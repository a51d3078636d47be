"""The PDF, the results workbook, the JSON and the API say the same, and a combination is its factored cases."""

import json
import re
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import rigidez as rz
from rigidez.model.structures import INTERNAL_FORCES
from rigidez.report.chapters.extent import Extent
from rigidez.report.json_file import write_json
from rigidez.report.results_workbook import write_results_workbook
from tests.report.pdf_reading import value as printed_value
from tests.report.written import differences, leaves, pdf_lines, pdf_tables, sheets, shows

ROOT = Path(__file__).parents[2]
SAMPLES, FILES = sorted((ROOT / "samples").iterdir()), ROOT / "tests" / "released" / "files"
BEAM = FILES / "template.xlsx"  # its coordinate moves in every case; its report has the working too
ENDS, BOUNDS = ("start", "end"), {"max": max, "min": min}
FOR_FORCES = ("Ultimate", "Resistencia", "ULS")
SUMMED = {  # sheet: the headers whose values add up
    "Displacements": ".*",
    "Reactions": ".*",
    "End forces": ".*",
    "Coordinates": ".*",
    "Floors": ".*",
    "Frames": ".*",
    "Storeys": r"(Drift|Storey) .*",
    "Torsion shears": r"(Direct|Torsional|From) .*",
}


def with_choices():
    """A family of winds, with either sign."""
    model = rz.read(ROOT / "samples" / "portal.xlsx")
    node = model.members[0].end
    return replace(
        model,
        cases=[rz.Case("G"), rz.Case("W1", family="W"), rz.Case("W2", family="W")],
        node_loads=[rz.NodeLoad(node, case="W1", FX=12), rz.NodeLoad(node, case="W2", FX=3, MZ=20)],
        member_loads=[rz.MemberLoad(member.name, "distributed", -5, "Y", case="G") for member in model.members],
        combinations=[rz.Combination("U", {"G": 1.2, "W": 1.5}, group="ULS", plus_minus=("W",))],
    )


@pytest.fixture(scope="module", params=[*SAMPLES, BEAM, None], ids=lambda path: path.name if path else "choices")
def job(request, tmp_path_factory):
    folder, model = tmp_path_factory.mktemp("agreement"), rz.read(request.param) if request.param else with_choices()
    results = rz.analyze(model)
    detail = "standard" if request.param == BEAM or not Extent(results, "summary").small else "summary"
    rz.write_report(results, folder / "a.pdf", language="en", detail=detail)
    write_results_workbook(results, folder / "a.xlsx", "en")
    write_json(results, folder / "a.json")
    lines = pdf_lines(folder / "a.pdf")
    return SimpleNamespace(
        model=model,
        small=Extent(results, detail).small,
        results=results,
        parts=results.frames if model.frames else {None: results},
        book=sheets(folder / "a.xlsx"),
        json=json.loads((folder / "a.json").read_text(encoding="utf-8")),
        text=" ".join(lines),
        tables=pdf_tables(lines, results.names),
    )


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9)


def numbers(row):
    """By header, without its unit."""
    return {header.split(" [")[0]: value for header, value in row.items() if isinstance(value, float)}


def rows_of(job, sheet, frame=None, **wanted):
    return [row for row in job.book.get(sheet, []) if row.get("Frame") == frame and wanted.items() <= row.items()]


@cache
def answers(results, case):
    """What the API says, laid out as a case of the JSON."""
    model, members = results.model, {}
    for name in (member.name for member in model.members):
        members[name] = {end: results.end_force(name, end, case) for end in ENDS}
        members[name]["extremes"] = {q: results.extreme(name, q, case) for q in results.along(name, 0, case)}
    held = {support.node for support in model.supports}
    return {
        "displacements": {node.name: results.displacement(node.name, case) for node in model.nodes},
        "reactions": {node.name: results.reaction(node.name, case) for node in model.nodes if node.name in held},
        "members": members,
    }


def envelopes(model, names):
    """The cases of the whole envelope and of each group's."""
    found = {"": [c.name for c in model.expanded_combinations] or list(names)}
    return found | {
        g: [c.name for c in model.expanded_combinations if c.group == g]
        for c in model.expanded_combinations
        if (g := c.group)
    }


def test_a_combination_is_the_sum_of_its_factored_cases(job):
    """In the JSON and the workbook, which the other tests tie to the API and the PDF."""
    cases = {name: dict(leaves(case)) for name, case in job.json["cases"].items()}
    for combination in job.model.expanded_combinations:
        factors = combination.factors
        own = {k: v for k, v in cases[combination.name].items() if not {"extremes", "centre_of_rigidity"} & set(k)}
        assert not differences(own, {key: sum(f * cases[case][key] for case, f in factors.items()) for key in own})
        for sheet in SUMMED.keys() & job.book.keys():
            headers = [h for h in numbers_headers(job.book[sheet]) if re.fullmatch(SUMMED[sheet], h)]
            by_case = {
                case: np.array([[row[h] or 0.0 for h in headers] for row in job.book[sheet] if row["Case"] == case])
                for case in (combination.name, *factors)
            }
            assert by_case[combination.name].size
            expected = sum(f * by_case[case] for case, f in factors.items())
            np.testing.assert_allclose(by_case[combination.name], expected, 1e-9, 1e-9, err_msg=sheet)


def numbers_headers(rows):
    return [header for header, value in rows[0].items() if isinstance(value, float)]


def test_the_factors_are_written_as_typed(job):
    for combination in job.model.expanded_combinations:
        factors = {case: factor for case, factor in combination.factors.items() if factor}
        (row,) = rows_of(job, "Cases", Case=combination.name)
        assert {h.removeprefix("Factor of "): v for h, v in numbers(row).items() if h != "No."} == factors
        terms = " ".join(f"{'−' if f < 0 else '+'} {abs(f):g} × {case}" for case, f in factors.items())
        terms = re.sub(r"^\+ |(?<=^−) ", "", terms)
        assert job.text.replace("− ", "−").count(terms.replace("− ", "−")) >= (1 if job.model.frames else 2), terms


def test_nodes_and_members_agree(job):
    for (frame, results), case in product(job.parts.items(), job.results.names):
        said, written = answers(results, case), job.json["cases"][case]
        if frame:
            assert not differences(written["frame_members"][frame], said["members"])
        else:
            assert not differences(written, said)
        for sheet in ("Displacements", "Reactions"):
            found = {row["Node"]: numbers(row) for row in rows_of(job, sheet, frame, Case=case)}
            assert not differences(found, said[sheet.lower()])
        found = {}
        for row in rows_of(job, "End forces", frame, Case=case):
            found.setdefault(row["Member"], {})[row["End"]] = numbers(row)
        for row in rows_of(job, "Extremes", frame, Case=case):
            values = numbers(row)
            found[row["Member"]]["extremes"] = {
                q: {b: values[f"{q} {b}"] for b in BOUNDS} | {f"{b}_at": values[f"x of {q} {b}"] for b in BOUNDS}
                for q in said["members"][row["Member"]]["extremes"]
            }
        assert not differences(found, said["members"])
        for row in [row for row in rows_of(job, "Along members", frame, Case=case) if not row["Side"]][::23]:
            values = numbers(row)
            x = values.pop("x")
            assert values == close(results.along(row["Member"], x, case))


def printed_rows(model, said):
    """By a table's caption, the rows that it should have."""
    members = [(member, said["members"][member.name]) for member in model.members]
    return {
        "Displacements": list(said["displacements"].items()),
        "Reactions": list(said["reactions"].items()),
        "End forces (local axes)": [
            row for m, s in members for row in ((f"{m.name} {m.start}", s["start"]), (m.end, s["end"]))
        ],
        "Axial forces": [(m.name, {"N": s["end"].get("fx")}) for m, s in members],
        "Extremes along the members": [
            (label, {q: found[bound] for q, found in s["extremes"].items()})
            for m, s in members
            if any(e["max"] - e["min"] > 1e-9 for q, e in s["extremes"].items() if model.kind.nodes_turn or q[0] != "d")
            for label, bound in ((f"{m.name} max", "max"), ("min", "min"))
        ],
    }


def test_the_report_prints_each_case(job):
    checked = set()
    for table in job.tables:
        results = job.parts.get(table.frame) if table.section in job.results.names else None
        if results and (rows := printed_rows(results.model, answers(results, table.section)).get(table.caption)):
            table.check(rows)
            checked.add((table.section, table.caption.split()[0].replace("Axial", "End")))
    printed = job.model.case_names[:1] if job.model.frames and not job.small else job.results.names
    assert checked >= set(product(printed, ("Displacements", "Reactions", "End")))


def test_the_design_tables_agree(job):
    """Forces come from the combinations for forces; the workbook's rows are the API's, and the PDF has them."""
    factored = [c.name for c in job.model.expanded_combinations if c.group in FOR_FORCES]
    for frame, results in job.parts.items():
        cases = factored or [c.name for c in job.model.expanded_combinations] or job.results.names
        for row in rows_of(job, "Design members", frame):
            for name in (name for name in numbers(row) if name in INTERNAL_FORCES):
                extremes = [results.extreme(row["Member"], name, case)[bound] for case in cases for bound in BOUNDS]
                assert abs(numbers(row)[name]) == close(max(map(abs, extremes)))
        for row in rows_of(job, "Design forces together", frame):
            forces = numbers(row)
            x = forces.pop("x")
            places = [results.along(row["Member"], at, row["Under"]) for at in (x, x * (1 - 1e-11))]
            assert row["Under"] in cases
            assert any(forces == pytest.approx({name: at[name] for name in forces}, abs=1e-6) for at in places)
        rows = rows_of(job, "Design supports", frame)
        for row in rows:
            assert row["Under"] in cases
            assert numbers(row) == close(results.reaction(row["Node"], row["Under"]))
        for table in (t for t in job.tables if (t.frame, t.caption) == (frame, "Reactions that occur together")):
            first = {row["Node"]: row for row in reversed(rows)}
            table.check([(node, numbers(first[node])) for node in dict.fromkeys(row["Node"] for row in rows)])


def test_envelopes_bound_their_cases(job):
    for frame, results in job.parts.items() if len(job.results.names) > 1 else ():
        said = {case: dict(leaves(answers(results, case))) for case in results.names}
        for group, cases in envelopes(job.model, results.names).items():
            written = job.json["group_envelopes"][group] if group else job.json["envelope"]
            written = {"members": written["frame_members"][frame]} if frame else written
            for (*key, bound), value in leaves({k: written[k] for k in written.keys() - {"floors"}}):
                if bound in BOUNDS:
                    key = (*key, bound) if "extremes" in key else tuple(key)
                    assert not differences([value], [BOUNDS[bound](said[case][key] for case in cases)]), key
            for kind in ("displacements", "reactions"):
                bounds = {}
                for (top, node, *rest), _ in said[cases[0]].items():
                    for bound, pick in BOUNDS.items() if top == kind else ():
                        value = pick(said[case][top, node, *rest] for case in cases)
                        bounds.setdefault(node, {}).setdefault(bound, {})[rest[0]] = value
                rows = rows_of(
                    job, f"Envelope {kind}", frame, Envelope=group or job.book[f"Envelope {kind}"][0]["Envelope"]
                )
                for row, (node, own) in zip(rows, bounds.items(), strict=True):
                    assert row["Node"] == node
                    assert numbers(row) == close({f"{c} {bound}": v for (bound, c), v in leaves(own)})
                caption = f"Envelope of {kind}" + f", group {group}" * bool(group)
                tables = [t for t in job.tables if (t.frame, t.caption) == (frame, caption) and job.small]
                assert tables or not job.small or group not in results.groups or len(cases) == 1
                for table in tables:
                    table.check([r for n, b in bounds.items() for r in ((f"{n} max", b["max"]), ("min", b["min"]))])


def test_the_equations_agree(job):
    results = job.results
    for sheet, values in (("Loads Q", results.Q), ("Solution q", results.q)):
        assert np.array([[row[case] for case in results.names] for row in job.book[sheet]]) == close(values)
    assert results.K @ results.q == pytest.approx(results.Q, abs=1e-8 * np.abs(results.Q).max())


def test_coordinates_agree(job):
    expected = {term.name: dict.fromkeys(job.results.names, 0.0) for term in job.model.coordinates}
    for term, case in product(job.model.coordinates, job.results.names):
        expected[term.name][case] += term.factor * job.results.displacement(term.node, case)[term.direction]
    for name, values in expected.items():
        assert {case: job.json["cases"][case]["coordinates"][name] for case in values} == close(values)
        rows = rows_of(job, "Coordinates", Coordinate=name)
        assert {row["Case"]: numbers(row)["Value"] for row in rows} == close(values)
        matrix = job.text.rpartition("Values of the coordinates")[2]
        power = re.match(r"[^=]*= (?:(10\S+) ×)?", matrix)[1] or "10⁰"
        row = re.search(rf"((?:[−\d.]+ ){{{len(values)}}}){name} ", matrix)[1]
        assert shows(row, [v / printed_value("1·" + power) for v in values.values()]), row


def test_floors_agree(job):
    floors, rows = [floor.name for floor in job.model.floors], []
    for case, (k, floor) in product(job.results.names, enumerate(floors)):
        moved = job.json["cases"][case]["floors"][floor]
        for j, (place, name, direction) in enumerate(job.results.coordinates):
            if (place, name) == ("floor", floor):
                assert moved[direction] == close(job.results.q[j, job.results.names.index(case)])
        if job.model.frames:
            assert moved == close(job.results.displacement(floor, case))
        (row,), (storey,) = (
            rows_of(job, "Floors", Case=case, Floor=floor),
            rows_of(job, "Storeys", Case=case, Storey=floor),
        )
        assert {direction: numbers(row)[direction] for direction in moved} == close(moved)
        symbols = ["V"] if len(moved) == 1 else ["Vx", "Vy", "T"]
        shears = [value for header, value in numbers(storey).items() if header.startswith("Storey ")]
        rows.append((floor if k else f"{case} {floor}", moved, dict(zip(symbols, shears, strict=True))))
    for caption, k in (("Floor displacements and storey drifts", 1), ("Storey shears", 2)) if floors else ():
        (table,) = [table for table in job.tables if table.caption == caption]
        table.check([(row[0], row[k]) for row in rows])


def test_a_buildings_frames_agree(job):
    for case in job.results.names if job.model.frames else ():
        printed = []
        for row in (row for row in job.book["Frames"] if row["Case"] == case):
            values, frame, floor = numbers(row), row["Frame"], row["Floor"]
            written = job.json["cases"][case]["frames"][frame][floor]
            assert written == close({"displacement": values["Displacement"], "force": values["Force"]})
            label = f"{frame} {floor}"
            printed.append((label, {"a": values["Displacement"], "H": values["Force"], "V": values["Storey shear"]}))
        next(t for t in job.tables if re.fullmatch(rf"(Case|Combination) {case}(: .*)?", t.caption)).check(printed)


def test_a_diagram_that_is_not_drawn_again_has_its_factor(tmp_path):
    rz.write_report(rz.analyze(rz.read(FILES / "truss.xls")), tmp_path / "a.pdf", detail="summary")
    found = re.findall(r"is (\S+) × that of case Dead", " ".join(pdf_lines(tmp_path / "a.pdf")))
    assert found == ["1.3", "−0.9", "0.7"]
