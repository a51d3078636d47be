"""What the modes of every structure share: how many are found, how they are turned and signed, and their checks."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.findings import listed
from rigidez.analysis.results import Results
from rigidez.analysis.results.modes import Modes
from rigidez.analysis.results.vibration import TOLERANCE, ModeChecks, Vibration, cumulative_shares
from rigidez.analysis.solvers.eigen import EQUAL, MOST_FOUND, Crowded, Unverified
from rigidez.arrays import Floats, Sparse, peak
from rigidez.model import Model, ModelError, Phrase, Problem, error, warning

ENOUGH = 0.9  # of the moving mass
SOUGHT = (12, 48, 200)  # modes, in turn, until they hold that much
_STILL = 1e-6  # of a mode's size: a displacement or a participation that is round-off
_NEAR = 0.95  # of the last ω² of a trial: above this, a mode may be missing
_AT_ONCE = 32  # modes


@dataclass
class Found:
    """Modes in all the unknowns: the q, then any interior amplitudes."""

    values: Floats
    vectors: Floats  # with φᵀ M φ = 1
    K: Sparse
    M: Sparse
    inertia: Floats  # (unknowns, 3): M r
    total: Floats
    moving: Floats

    @property
    def participation(self) -> Floats:
        return self.vectors.T @ self.inertia


class Oscillator(ABC):
    def __init__(self, model: Model, directions: Sequence[Floats], size: int) -> None:
        """`size` is the number of the q. Raises ModelError."""
        self.model, self.size = model, size
        try:
            self.found, complete = self._enough(directions)
        except Unverified:
            raise ModelError([error("vibration.modes_unverified", model.project.origin, "modes")]) from None
        except Crowded as crowd:
            values = {"first": crowd.before + 1, "most": MOST_FOUND}
            raise ModelError([error("vibration.crowded_modes", model.project.origin, "modes", **values)]) from None
        found = self.found
        _turn(found)
        u = self.displacements(found.vectors[:size])
        signs = self._signs(u)
        found.vectors *= signs
        u *= signs
        checks = self._checks(complete)
        self.vibration = Vibration(
            model=model,
            values=found.values,
            q=found.vectors[:size],
            u=u,
            participation=found.participation,
            total=found.total,
            moving=found.moving,
            M=found.M[:size][:, :size],
            inertia=found.inertia[:size],
            interior=len(found.vectors) - size,
            from_interior=self._from_interior,
            complete=complete,
            checks=checks,
            warnings=tuple(self._warnings(checks)),
            shapes=self.shapes,
        )

    # What each kind of structure gives

    @abstractmethod
    def lowest(self, count: int, whole_sets: bool = True) -> Found:
        """Or as many as exist; with `whole_sets`, also any that equal the last. Raises Unverified and Crowded."""

    @abstractmethod
    def solve(self, loads: Floats) -> Floats:
        """K⁻¹ times some columns, in the q."""

    @abstractmethod
    def displacements(self, q: Floats) -> Floats:
        """As `Vibration.u`."""

    @property
    @abstractmethod
    def layout(self) -> tuple[Floats, Floats]:
        """For each of the `displacements`, its direction among UX … RZ, and the lever that makes it a length."""

    @property
    def shapes(self) -> Callable[[slice], Modes] | None:
        return None

    @abstractmethod
    def under(self, names: Sequence[str], on_floors: Floats) -> Results:
        """Static cases with these `names`, of FX, FY and MZ at the floors' centres: (3, floors, cases)."""

    @abstractmethod
    def _as_states(self, names: Sequence[str]) -> Results: ...

    @cached_property
    def modal_results(self) -> Results:
        """Each mode's shape under its inertia forces ω² M φ, named "1", "2", … There must be a mode."""
        return self._as_states([str(i + 1) for i in range(len(self.vibration))])

    # The steps

    def _enough(self, directions: Sequence[Floats]) -> tuple[Found, bool]:
        """The modes, and whether they are all that there are."""
        if asked := self.model.project.modes:
            found = self.lowest(asked)
            return found, len(found.values) < asked
        for count in SOUGHT:
            # A floor's like beams have hundreds of equal periods, so a trial's last set is left cut until it is needed.
            is_trial = count < SOUGHT[-1]
            try:
                found = self.lowest(count, whole_sets=not is_trial)
            except Crowded as crowd:
                if not crowd.before:
                    raise
                return self.lowest(crowd.before), False
            shares = [cumulative_shares(found.participation, found.moving, found.total, d) for d in directions]
            reached = np.min([np.ones(len(found.values)), *shares], axis=0) >= ENOUGH * (1 - 1e-9)
            if reached.any():
                stop = next(own.stop for own in _sets(found.values) if reached[own].any())
                if is_trial and len(reached) == count and found.values[stop - 1] > _NEAR * found.values[-1]:
                    return self.lowest(stop), False
                found.values, found.vectors = found.values[:stop], found.vectors[:, :stop].copy()
                return found, stop == len(reached) < count
            if len(found.values) < count:
                break
        return found, len(found.values) < count

    def _from_interior(self, mode: int) -> Floats:
        return self.found.M[: self.size, self.size :] @ self.found.vectors[self.size :, mode]

    def _signs(self, u: Floats) -> Floats:
        """The largest translation is positive; or else the largest rotation; or else the largest along a member."""
        (direction, lever), signs = self.layout, np.ones(u.shape[1])
        tie = 1e-4 if len(self.found.vectors) > self.size else 1e-6
        for i in range(len(signs)):
            moved = u[:, i] * lever
            still = _STILL * max(peak(moved), self.found.total.max() ** -0.5)
            for own in (moved[direction < 3], moved):
                if peak(own) > still:
                    signs[i] = np.sign(own[(np.abs(own) >= peak(own) * (1 - tie)).argmax()])
                    break
            else:
                assert self.shapes
                signs[i] = np.sign(self.shapes(slice(i, i + 1)).largest_translation(0)[0])
        return signs

    def _checks(self, complete: bool) -> ModeChecks:
        found, count = self.found, len(self.found.values)
        products, residuals, root = np.zeros((count, count)), np.zeros(count), np.sqrt(found.K.diagonal())[:, None]
        for some in (slice(start, start + _AT_ONCE) for start in range(0, count, _AT_ONCE)):
            x = np.ascontiguousarray(found.vectors[:, some])
            inertia = found.M @ x
            products[:, some] = found.vectors.T @ inertia
            left = found.K @ x - inertia * found.values[some]
            residuals[some] = peak(left / root, 0) / peak(abs(found.K) @ np.abs(x) / root, 0)
        effective = found.participation**2
        masses = effective.sum(axis=0) - found.moving.diagonal()
        if complete and count:
            # A mode too stiff to tell from round-off is not found, so what is missing is weighted by 1/ω².
            b, inner = np.split(found.inertia, [self.size])
            static = (b * self.solve(b)).sum(axis=0) + (inner**2).sum(axis=0)
            masses = np.maximum(masses, np.abs(static - effective.T @ (1 / found.values)) * found.values[0])
        return ModeChecks(products, residuals, np.maximum(masses, 0.0) / (found.total.max() or 1.0))

    def _warnings(self, checks: ModeChecks) -> Iterator[Problem]:
        model, origin = self.model, self.model.project.origin
        for kind, relative in checks.worst.items():
            if not relative <= TOLERANCE:
                check = Phrase(f"vibration.check.{kind}")
                yield warning("vibration.check_failed", origin, "modes", check=check, relative=relative)
        if not len(self.found.values):
            if model.project.modes:
                yield warning("vibration.no_modes." + ("held" if model.weights.total else "massless"), origin, "modes")
            return
        if model.acts_one_way:
            member = next((member for member in model.members if member.acts), None)
            row = member or next(support for support in model.supports if support.one_way)
            yield warning("vibration.two_way_modes", row.origin, "acts" if member else "one_way")
        if model.project.structure != "plane frame":
            floors = model.weights.floors
            points = [p.record for p in model.weights.parts if p.weight and not floors[p.floor].radius]
            if points:
                names = listed(list(dict.fromkeys(row.floor for row in points)))
                yield warning("vibration.point_floor", points[0].origin, "radius", floors=names)


def _sets(values: Floats) -> list[slice]:
    """Of equal periods."""
    starts = np.flatnonzero(np.diff(values, prepend=0) > EQUAL * values).tolist()
    return [slice(*pair) for pair in zip(starts, [*starts[1:], len(values)], strict=False)]


def _turn(found: Found) -> None:
    """In each set of equal periods, the first mode takes all the participation along X, the next along Y, then Z."""
    participation = found.participation
    for own in (own for own in _sets(found.values) if own.stop - own.start > 1):
        taken = np.zeros((own.stop - own.start, 0))
        for along in participation[own].T:
            left = along - taken @ (taken.T @ along)
            if np.linalg.norm(left) > _STILL * np.sqrt(found.total.max()):
                taken = np.column_stack([taken, left / np.linalg.norm(left)])
        if taken.size:
            found.vectors[:, own] = found.vectors[:, own] @ np.linalg.qr(taken, mode="complete")[0]
        found.values[own] = found.values[own].mean()
