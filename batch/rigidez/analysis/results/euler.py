"""The load at which each truss bar buckles between its pins: π² EI / L², about its weaker axis."""

import numpy as np

from rigidez.analysis.members.pieces import mean
from rigidez.analysis.members.sections import profiles, stretches
from rigidez.analysis.members.signs import MY, MZ
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats


def euler_loads(states: States) -> Floats:
    """By member; infinite for all but the bars with a known I that can be compressed.

    Where the section varies, 1/EI is weighted by the square of the half sine wave.
    """
    table, pieces = states.geometry.members, states.pieces
    loads = np.full(len(table.length), np.inf)
    bars = table.of_type("truss") & ~table.rigid[table.make, MZ]
    if bars.any():
        bars &= np.array([member.acts != "tension only" for member in table.model.members])
        ends = np.array([pieces.start, pieces.start + pieces.length]) / table.length[pieces.member]
        weights = np.diff(ends - np.sin(2 * np.pi * ends) / (2 * np.pi), axis=0)[0]
        profile = profiles(table, pieces, stretches(table))
        compliance = np.maximum(*(pieces.total(weights * mean(profile[c])) for c in (MY, MZ)))
        np.divide(np.pi**2, compliance * table.length**2, out=loads, where=bars & (compliance > 0))
    return loads
