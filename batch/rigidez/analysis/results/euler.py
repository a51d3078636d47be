"""The load at which each truss bar buckles between its pins: π² EI / L², about its weaker principal axis."""

from dataclasses import replace

import numpy as np

from rigidez.analysis.members.pieces import mean
from rigidez.analysis.members.sections import profiles, stretches
from rigidez.analysis.members.signs import MY, MZ
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats
from rigidez.model import Member, Model
from rigidez.model.catalogue import find_profile
from rigidez.model.shapes import profile_of

_SAME_AREA = 0.05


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
        named = replace(table, makes=[_as_named(table.model, make) for make in table.makes])
        profile = profiles(named, pieces, stretches(table))
        compliance = np.maximum(*(pieces.total(weights * mean(profile[c])) for c in (MY, MZ)))
        np.divide(np.pi**2, compliance * table.length**2, out=loads, where=bars & (compliance > 0))
    return loads


def _as_named(model: Model, member: Member) -> Member:
    """A bar's section that is named like a profile, and typed with its area, has that profile's least I.

    That is so where no I is typed, and where an angle's is not about its principal axes.
    """
    section = member.section
    if model.member_type(member) != "truss" or not (section and section.A) or section.shape or profile_of(section):
        return member
    profile = find_profile(section.name, model.project.length_unit)
    if profile is None or abs(section.A / profile.listed["A"] - 1) > _SAME_AREA:
        return member
    least, most = sorted(profile.listed[name] for name in ("Iy", "Iz"))
    typed = min(filter(None, (section.Iy, section.Iz)), default=None)
    if typed is None or (profile.form == "angle" and 1.2 * least < typed < most):
        return replace(member, section=replace(section, Iy=least))
    return member
