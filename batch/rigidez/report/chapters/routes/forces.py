"""The unknown forces that the matrix routes share: their list, their labels, and their vectors by load case."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from rigidez.analysis.working.routes.unknowns import Unknowns
from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.condensing import case_heads
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.routes import sizes
from rigidez.report.chapters.symbols import BASIC, dof_words
from rigidez.report.typeset.document import Markup, Matrix, Numbers, Table, Text, math
from rigidez.report.typeset.numbers import denoised


def numbered(count: int) -> list[str]:
    return [str(k + 1) for k in range(count)]


class Forces:
    def __init__(self, report: Report, unknowns: Unknowns) -> None:
        self.report, self.unknowns, self.printed = report, unknowns, sizes.printed(unknowns)
        self.cases = report.results.solved[: sizes.CASES]
        self.order = unknowns.A.shape[1]

    @cached_property
    def labels(self) -> list[str]:
        return [f"P{k + 1}" for k in range(len(self.unknowns))]

    @cached_property
    def initial(self) -> bool:
        """Whether any load case has initial deformations."""
        unknowns = self.unknowns
        return bool(denoised(unknowns.p0 * unknowns.lever[:, None], unknowns.equations.length / 100).any())

    def place(self, k: int) -> str:
        """The member, or the support spring."""
        unknowns, report = self.unknowns, self.report
        if k < len(unknowns.member):
            return report.model.members[unknowns.member[k]].name
        dof = unknowns.springs[k - len(unknowns.member)]
        return report.say("routes.forces.spring", at=dof_words(report, dof))

    def like(self, k: int) -> tuple[str, str]:
        """The components that have the units of a force and of its deformation."""
        unknowns = self.unknowns
        if k < len(unknowns.member):
            return BASIC[unknowns.basic[k]][2:]
        turns = unknowns.springs[k - len(unknowns.member)].direction[0] == "R"
        return ("M", "R") if turns else ("F", "U")

    def symbol(self, k: int, deformation: bool = False) -> str:
        unknowns = self.unknowns
        if k >= len(unknowns.member):
            return math("u_s" if deformation else f"{self.like(k)[0]}_s")
        basic, paired = unknowns.basic[k], unknowns.paired[k]
        if not paired:
            return math(BASIC[basic][deformation])
        both = f"{BASIC[basic][deformation]} {'+' if paired > 0 else '−'} {BASIC[basic + 1][deformation]}"
        return math(both if deformation else f"({both})/2")

    def keys(self, chosen: Sequence[int], below: Sequence[str] = ()) -> list[Text]:
        """The columns that name some forces, and the rows `below` them."""
        say, blank = self.report.say, [""] * len(below)
        return [
            Text(say("routes.forces.row"), [self.labels[k] for k in chosen] + blank, optional=True),
            Text(say("report.member"), [*map(self.place, chosen), *below]),
            Text(say("routes.forces.force"), [*map(self.symbol, chosen), *blank], optional=True),
        ]

    def by_case(self, name: str, values: Floats, kind: str, entry: str, rows: Ints | None = None) -> Matrix:
        """`kind` is the letter of what it holds: forces P, deformations p, loads Q or displacements q."""
        report, main, shown = self.report, self.unknowns.equations, len(self.cases)
        lever, labels = (self.unknowns.lever, self.labels) if kind in "Pp" else (main.lever, numbered(self.order))
        if rows is not None:
            lever, labels = lever[rows], [f"R{k + 1}" for k in range(len(rows))]
        scale = np.outer(lever, main.force) if kind in "PQ" else np.outer(1 / lever, main.length / 100)
        heads = case_heads(report, self.cases)
        caption = report.say(f"routes.caption.{entry}") + f" ({self.units(kind)})"
        return Matrix(math(name), values[:, :shown], labels, heads, caption=caption, scale=scale[:, :shown])

    def units(self, kind: str) -> str:
        units, turning = self.report.units, not self.report.bars
        return units.force + f", {units.moment}" * turning if kind in "PQ" else units.length + ", rad" * turning

    def matrix(
        self, name: str, values: Floats, rows: Sequence[str], columns: Sequence[str], entry: str, scale: Floats
    ) -> Matrix:
        force, length = self.report.units.force, self.report.units.length
        of_bars = {"K": f"{force}/{length}", "F": f"{length}/{force}", "fR": f"{length}/{force}"}  # the rest are ratios
        units = of_bars.get(entry) if self.report.bars else self.report.units.system
        caption = self.report.say(f"routes.caption.{entry}") + (f" ({units})" if units else "")
        return Matrix(math(name), values, rows, columns, caption=caption, scale=scale)

    def write(self) -> None:
        report, unknowns, working = self.report, self.unknowns, self.report.working
        report.section(report.say("routes.forces.title"))
        if not len(unknowns):
            report.note("routes.forces.none")
            return
        rigid = working.members.Z.any() or report.model.floors
        remarks = {"springs": working.springs, "paired": unknowns.paired.any(), "rigid": rigid}
        parts = [report.say("routes.forces.unknowns", forces=len(unknowns), order=self.order)]
        parts += [report.say(f"routes.forces.{entry}") for entry, applies in remarks.items() if applies]
        report.paragraph(Markup(" ").join([*parts, report.say("routes.forces.equations")]))
        report.formula("A^T P = Q_S", "A q = f P + p_0")
        parts = [report.say("routes.forces.symbols")]
        remarks = {"released": working.members.primary.P0.any(), "imposed": working.u0.any()}
        parts += [report.say(f"routes.forces.{entry}") for entry, applies in remarks.items() if applies]
        report.paragraph(Markup(" ").join(parts if self.initial else [*parts, report.say("routes.forces.no_initial")]))
        if not self.printed:
            report.note("routes.forces.too_large", forces=sizes.PRINTED_FORCES, order=sizes.PRINTED_ORDER)
            return
        report.show(self._table())
        initial = [self.by_case("p_0", unknowns.p0, "p", "p0")] if self.initial else []
        report.show(*([self.by_case("Q_S", unknowns.Q, "Q", "QS")] if self.order else []), *initial)
        if len(self.cases) < len(report.results.solved):
            report.note(
                report.worded("routes.cases_left_out", "routes_left_out"),
                shown=len(self.cases),
                count=len(report.results.solved),
            )

    def _table(self) -> Table:
        report, everyone = self.report, range(len(self.unknowns))
        columns: list[Text | Numbers] = [*self.keys(everyone)]
        columns.append(Text(report.say("routes.forces.deformation"), [self.symbol(k, True) for k in everyone]))
        columns.append(
            Text(report.say("report.unit"), [", ".join(map(report.units.of, self.like(k))) for k in everyone])
        )
        for name, matrix in (("f", self.unknowns.f), ("k", self.unknowns.k)):
            own = matrix.diagonal()
            columns.append(Numbers(math(name), own, scale=0.0, factored=True))
            coupled = (matrix.toarray() - np.diag(own)).sum(axis=1)
            cells = np.where(coupled, coupled, np.nan)
            columns.append(Numbers(math(f"{name}′"), cells, scale=own, factored=True, optional=True))
        coupling = self.unknowns.f.count_nonzero() > len(everyone)
        return Table(columns, report.say("routes.forces.table_coupled" if coupling else "routes.forces.table"), keys=3)
