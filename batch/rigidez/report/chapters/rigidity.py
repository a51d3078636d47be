"""The centres of rigidity of the storeys, case by case."""

import numpy as np

from rigidez.analysis.results.floors import Floors
from rigidez.arrays import peak
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.floor_tables import Quantity, case_table, printed_columns
from rigidez.report.chapters.names import listing
from rigidez.report.typeset.document import Numbers, Table, math


def write_centres_of_rigidity(report: Report) -> None:
    floors = report.results.floors
    assert floors
    known = np.isfinite(floors.centres_of_rigidity).sum(axis=1) > 0
    if not known.any():
        return
    report.section(report.say("buildings.rigidity.title"))
    report.text("buildings.rigidity.method")
    report.formula("Y_r = Σ (Y_m F_x − M_h) / Σ F_x", "X_r = Σ (X_m F_y + M_h) / Σ F_y")
    columns = printed_columns(report, len(report.model.floors), known.any(axis=0))
    for along in range(2):
        multiples = _distinct_columns(report, floors, along, [c for c in columns if known[1 - along, c]])
        report.show(_table(report, floors, along, list(multiples)))
        for column, others in multiples.items():
            if others:
                values = {"names": listing(report, others), "source": report.results.names[column]}
                report.text("buildings.rigidity.same", axis="XY"[along], **values)
    report.cases_left_out(len(columns), int(known.any(axis=0).sum()))


def _distinct_columns(report: Report, floors: Floors, along: int, columns: list[int]) -> dict[int, list[str]]:
    """The columns to print, each with the combinations whose floor loads along X (0) or Y (1) are a multiple of its."""
    multiples: dict[int, list[str]] = {}
    first: dict[bytes, int] = {}
    for column in columns:
        forces = floors.loads[along][:, column]
        shape = np.round(forces / (forces[np.abs(forces).argmax()] or 1.0), 12) + 0.0
        source = first.setdefault(shape.tobytes(), column)
        if source == column or report.results.names[column] in report.model.state_names:
            multiples[column] = []
        else:
            multiples[source].append(report.results.names[column])
    return multiples


def _table(report: Report, floors: Floors, along: int, columns: list[int]) -> Table:
    """Under the floor loads along X (0) or Y (1), which place the centre across that direction."""
    units, across = report.units, "YX"[along]
    centres, masses = floors.centres_of_rigidity[1 - along], floors.centres[1 - along]
    size = peak(np.nan_to_num(floors.centres_of_rigidity)) + peak(floors.centres) + report.model.floors[-1].level
    forces, moved = floors.loads[along], floors.unturned[along]
    quantities = [
        Quantity(math(f"F_{'xy'[along]}"), forces, units.force),
        *(Quantity(name, moved[k], units.length, moved) for k, name in enumerate(("UX", "UY"))),
        Quantity(math("M_h"), floors.holding_torques[along], units.moment, forces * size),
    ]
    off, over = math(f"{across}_r − {across}_m"), report.say("buildings.eccentricity")
    places = [
        Numbers(math(f"{across}_r"), centres[:, columns].T, units.length, scale=size),
        Numbers(off, (centres - masses)[:, columns].T, units.length, scale=size, over=over),
    ]
    numbers = [*(quantity.column(columns, fixed=False) for quantity in quantities), *places]
    return case_table(report, columns, numbers, report.say("buildings.rigidity.table", axis="XY"[along]))
