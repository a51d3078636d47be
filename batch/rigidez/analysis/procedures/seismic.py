"""Earthquakes. The static method is a load case already; a spectrum gives a range, from the modes:

y = Γ Sa g / ω²        R = √(Σᵢ Σⱼ ρᵢⱼ yᵢ Rᵢ yⱼ Rⱼ) + |R under the accidental torques|
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rigidez.analysis.findings import listed
from rigidez.analysis.procedures.modal import Oscillator, oscillator_of
from rigidez.analysis.procedures.modal.oscillator import ENOUGH
from rigidez.analysis.procedures.ranges import CaseTerm
from rigidez.analysis.results import Results
from rigidez.analysis.results.earthquakes import Earthquake, Response
from rigidez.analysis.results.terms import Spread
from rigidez.arrays import Floats
from rigidez.model import Model, ModelError, Problem, Seismic, error, warning
from rigidez.model.static_method import Shaken

_IDLE = 1e-16  # of the whole mass: an effective mass below this is round-off
_SLIGHT = 1e-4  # of the moving mass: a mode with less is not warned of
_CLOSE = 0.9  # a ratio of periods, above which SRSS is unsafe


def refuse_earthquakes(model: Model) -> None:
    """What the weights alone can tell."""
    if refusals := [problem for shaken in model.shaken.values() for problem in _refusals(shaken)]:
        raise ModelError(refusals)


def _refusals(shaken: Shaken) -> Iterator[Problem]:
    row, floors = shaken.row, shaken.model.floors
    if row.coefficient and not shaken.weight:
        yield error("earthquakes.no_weight", row.origin, "coefficient", name=row.name)
    if row.eccentricity_share:
        bare = np.flatnonzero((shaken.extents == 0) & (shaken.by_floor(shaken.w) > 0)).tolist()
        if names := [floors[j].name for j in bare]:
            yield error("earthquakes.no_extent", row.origin, "eccentricity", name=row.name, floors=listed(names))


def add_earthquakes(results: Results) -> list[CaseTerm]:
    """Gives the results their `seismic` and, with a spectrum, their modes. Returns the terms of the spectrum cases."""
    model = results.model
    results.seismic = {name: Earthquake(own, None, tuple(_sunken_base(own))) for name, own in model.shaken.items()}
    cases = [row.name for row in model.seismic if row.spectrum]
    if not cases:
        return []
    oscillator = oscillator_of(results, [model.shaken[name].direction for name in cases])
    results.vibration = oscillator.vibration
    for name in cases:
        found = Earthquake(model.shaken[name], _response(oscillator, model.shaken[name]))
        if found.least_shear and not found.own_shear:
            raise ModelError([error("earthquakes.nothing_to_scale", found.shaken.row.origin, "coefficient", name=name)])
        results.seismic[name] = replace(found, warnings=tuple(_warnings(found.shaken, found.response)))
    return _terms(results, oscillator)


def _response(oscillator: Oscillator, shaken: Shaken) -> Response:
    model, row, modes, r = shaken.model, shaken.row, oscillator.vibration, shaken.direction
    participation = modes.participation @ r
    participation[participation**2 <= _IDLE * modes.total.max()] = 0.0
    periods, accelerations = np.array(model.spectrum(row.spectrum or "")).T
    Sa = row.factor * np.interp(modes.periods, periods, accelerations)
    y = participation * Sa * model.gravity / modes.values
    shears = np.zeros((len(model.floors), len(modes)))
    if shears.size and (row.direction != model.kind.up or model.project.structure == "building"):
        top = oscillator.modal_results.storeys.top[:2]
        shears = np.tensordot(r[: len(top)], top, 1) * y
    moving = float(r @ modes.moving @ r)
    return Response(
        periods=modes.periods,
        accelerations=Sa,
        participation=participation,
        effective_weights=model.gravity * participation**2,
        moving_weight=model.gravity * moving * (moving > 1e-9 * modes.total.max()),
        amplitudes=y,
        correlation=correlation(modes.periods, row),
        storey_shears=shears,
        eccentricities=shaken.eccentricities,
    )


def correlation(periods: Floats, row: Seismic) -> Floats:
    """ρ. Equal periods are the very same number.

    >>> round(float(correlation(np.array([1.0, 0.9]), Seismic("E"))[0, 1]), 3)
    0.473
    """
    beta, zeta = periods[:, None] / periods, row.damping
    if row.rule == "SRSS":
        return (beta == 1).astype(float)
    return 8 * zeta**2 * (1 + beta) * beta**1.5 / ((1 - beta**2) ** 2 + 4 * zeta**2 * beta * (1 + beta) ** 2)


def _terms(results: Results, oscillator: Oscillator) -> list[CaseTerm]:
    """A term for each case's modes, and one for its accidental torsion."""
    responses = {name: one.response for name, one in results.seismic.items() if one.response}
    terms: list[tuple[str, Spread[Results]]] = []
    for name, found in responses.items():
        if len(y := found.amplitudes):
            terms.append((name, Spread(oscillator.modal_results, found.correlation * np.outer(y, y))))
        else:
            terms.append((name, Spread(results, np.zeros((len(results.names),) * 2))))
    if twisted := [name for name, found in responses.items() if found.torques.any()]:
        loads = np.zeros((3, len(results.model.floors), len(twisted)))
        loads[2] = np.transpose([responses[name].torques for name in twisted])
        static = oscillator.under(twisted, loads)
        alone = zip(twisted, np.eye(len(twisted)), strict=True)
        terms += [(name, Spread(static, np.diag(own))) for name, own in alone]
    scaled = ((name, term, results.seismic[name]) for name, term in terms)
    return [
        CaseTerm(name, term, one.scale, one.scale if one.shaken.row.scale == "all" else 1.0)
        for name, term, one in scaled
    ]


def _sunken_base(shaken: Shaken) -> Iterator[Problem]:
    """A building's heights count from level 0, even where its frames stand higher, as at a site's elevation."""
    model = shaken.model
    if model.project.structure == "building" and model.supports:
        level = float(min(model.nodes[model.node_index[support.node]].y for support in model.supports))
        if level > 0.01 * shaken.h.max(initial=0.0):
            values = {"name": shaken.row.name, "level": level, "unit": model.project.length_unit}
            yield warning("earthquakes.sunken_base", shaken.row.origin, "coefficient", **values)


def _warnings(shaken: Shaken, found: Response | None) -> Iterator[Problem]:
    assert found
    model, row = shaken.model, shaken.row
    if (
        shaken.direction[2 if model.kind.up == "Z" else 1]
        and model.project.structure != "building"
        and model.weights.parts
    ):
        yield warning("earthquakes.vertical_parts", row.origin, "direction", name=row.name)
    if not found.moving_weight:
        yield warning("earthquakes.no_mass", row.origin, "direction", name=row.name)
        return
    shares = found.effective_weights / found.moving_weight
    if shares.sum() < ENOUGH * (1 - 1e-9):
        values = {"share": int(1000 * shares.sum()) / 10, "count": len(shares), "name": row.name}
        yield warning("earthquakes.low_participation", row.origin, "direction", **values)
    acting, points = np.flatnonzero(shares > _SLIGHT), model.spectrum(row.spectrum or "")
    periods = found.periods[acting]
    if len(outside := acting[(periods < points[0][0]) | (periods > points[-1][0])]):
        values = {"modes": listed((outside + 1).tolist()), "first": points[0][0], "last": points[-1][0]}
        yield warning("earthquakes.outside_spectrum", row.origin, "spectrum", name=row.name, **values)
    ratios = periods[1:] / periods[:-1]
    if row.rule == "SRSS" and len(close := np.flatnonzero((ratios >= _CLOSE) & (ratios < 1))):
        first, second = (acting[close[0] : close[0] + 2] + 1).tolist()
        yield warning("earthquakes.close_modes", row.origin, "rule", name=row.name, first=first, second=second)
