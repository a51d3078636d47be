"""Clapeyron's balance of work and energy, which holds for every sound linear model:

    ½ Σ loads · u  +  ½ Σ reactions · settlements  −  ½ ∫ S ε₀ dx  =  ½ ∫ c S² dx  +  ½ Σ F²/k

The work of span loads is integrated along the deflected members, so the balance checks the diagrams too.
"""

import numpy as np

from rigidez.analysis.floors.building import Building
from rigidez.analysis.members.along import Diagrams
from rigidez.analysis.members.pieces import at_site, mean, multiply
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.results.checks import Energy
from rigidez.analysis.results.states import States
from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats

Terms = dict[str, Floats]

_MODES = ("axial", "shear", "shear", "torsion", "bending", "bending")


def structure_energy(solution: Solution, states: States, stored: Terms) -> Energy:
    """The first of the `states` are those of the solution. `stored` adds to their strain energy."""
    cases, system = solution.u.shape[1], solution.system
    work, strain = _no_terms(cases)
    strain |= stored
    work["node_loads"] += ((solution.loading.applied + solution.idle_moments) * solution.u).sum(axis=0) / 2
    work["settlements"] += (solution.reactions * (system.dofs.turn @ solution.loading.settlements)).sum(axis=0) / 2
    strain["springs"] += 1 / system.dofs.springs[system.springs] @ solution.spring_forces**2 / 2
    for batch in states.batches(cases) if len(system.members) else ():
        _add_members(system.members, states.diagrams(batch), batch, work, strain)
    # Where a structure moves without forces, or is loaded without moving, every term is round-off.
    return _energy(work, strain, 1e-6 * states.scales["energy"][:cases])


def building_energy(building: Building, modelled: list[Energy]) -> Energy:
    """From that of its `modelled` frames."""
    work, strain = _no_terms(building.Q.shape[1])
    work["node_loads"] += (building.Q * building.q).sum(axis=0) / 2
    for frame in modelled:
        for name, part in frame.strain.items():
            strain[name] += part
    if typed := [i for i, placed in enumerate(building.frames) if not placed.layout.model]:
        strain["typed_frames"] = (building.forces * building.displacements)[typed].sum(axis=1).sum(axis=0) / 2
    return _energy(work, strain, 0.0)


def _no_terms(cases: int) -> tuple[Terms, Terms]:
    work = {name: np.zeros(cases) for name in ("node_loads", "span_loads", "settlements", "initial_strains")}
    return work, {name: np.zeros(cases) for name in ("axial", "bending", "shear", "torsion", "springs")}


def _energy(work: Terms, strain: Terms, least: Floats | float) -> Energy:
    return Energy(work, strain, np.abs([*work.values(), *strain.values()]).sum(axis=0) + least)


def _add_members(members: Members, curves: Diagrams, batch: slice, work: Terms, strain: Terms) -> None:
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
