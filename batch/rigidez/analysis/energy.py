"""Clapeyron's balance of work and energy, which holds for every sound linear model:

    ½ Σ loads · u  +  ½ Σ reactions · settlements  −  ½ ∫ S ε₀ dx  =  ½ ∫ c S² dx  +  ½ Σ F²/k

The work of span loads is integrated along the deflected members, so the balance checks the diagrams too.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.arrays import Floats
from rigidez.analysis.members.pieces import at_site, mean, multiply

if TYPE_CHECKING:
    from rigidez.analysis.results import Results

_MODES = ("axial", "shear", "shear", "torsion", "bending", "bending")


@dataclass(frozen=True)
class Energy:
    """Each term has a value for each load case."""

    work: dict[str, Floats]  # node_loads (floor loads too), span_loads, settlements, initial_strains
    strain: dict[str, Floats]  # axial, bending, shear, torsion, springs; in a building also typed_frames
    scale: Floats

    @property
    def residual(self) -> Floats:
        return np.sum(list(self.work.values()), axis=0) - np.sum(list(self.strain.values()), axis=0)


def energy(results: "Results") -> Energy:
    cases = len(results.model.case_names)
    work = {name: np.zeros(cases) for name in ("node_loads", "span_loads", "settlements", "initial_strains")}
    strain = {name: np.zeros(cases) for name in ("axial", "bending", "shear", "torsion", "springs")}
    floor = np.zeros(cases)
    if building := results.building:
        work["node_loads"] += (building.Q * building.q).sum(axis=0) / 2
        for frame in results.frames.values():
            for name, part in frame.energy.strain.items():
                strain[name] += part
        if typed := [placed for placed in building.frames if not placed.layout.condensation]:
            strain["typed_frames"] = np.sum([(p.forces * p.displacements).sum(axis=0) for p in typed], axis=0) / 2
    else:
        solution = results.solution
        dofs = solution.system.dofs
        work["node_loads"] += (solution.loading.applied * solution.u).sum(axis=0) / 2
        work["settlements"] += (solution.reactions * (dofs.turn @ solution.loading.settlements)).sum(axis=0) / 2
        strain["springs"] += 1 / dofs.springs[solution.system.springs] @ solution.spring_forces**2 / 2
        for batch in results.batches(cases) if results.model.members else ():
            _add_members(results, batch, work, strain)
        # Where a structure moves without forces, or is loaded without moving, every term is round-off.
        floor = 1e-6 * results.scales["energy"][:cases]
    return Energy(work, strain, np.abs([*work.values(), *strain.values()]).sum(axis=0) + floor)


def _add_members(results: "Results", batch: slice, work: dict[str, Floats], strain: dict[str, Floats]) -> None:
    members, curves = results.solution.system.members, results.diagrams(batch)
    compliance, half = members.compliance, members.pieces.length / 2
    springs = members.table.of_type("spring", "isolator")[members.pieces.member]
    for c, force in curves.forces.items():
        S, moved = force.coefficients, curves.displacements[c].coefficients
        stored = mean(multiply(multiply(compliance.along[c][:, :, None], S), S))
        strain[_MODES[c]][batch] += (half * ~springs) @ stored
        strain["springs"][batch] += (half * springs) @ stored
        for site in np.flatnonzero(compliance.joints[:, :, c].any(axis=0)).tolist():
            strain["springs"][batch] += compliance.joints[:, site, c] @ at_site(force, compliance.sites, site) ** 2 / 2
        if c in curves.loads.line:
            work["span_loads"][batch] += half @ mean(multiply(curves.loads.line[c], moved))
        if c in curves.loads.point:
            at_ends = np.array([moved[0], moved.sum(axis=0)])
            work["span_loads"][batch] += (curves.loads.point[c] * at_ends).sum(axis=(0, 1)) / 2
        if c in curves.loads.strain:
            work["initial_strains"][batch] -= half @ mean(multiply(curves.loads.strain[c], S))
