"""The options of a form, typed as text or given as numbers, and their refusals."""

import re
from collections.abc import Iterable, Mapping
from math import inf
from typing import Any

from rigidez.model import Project
from rigidez.model.units import LENGTH_UNITS, UnitSystem, convert, parse_unit
from rigidez.text import catalogue, say
from rigidez.workbook.log import Refused
from rigidez.workbook.numerals import split_number
from rigidez.workbook.words import shortened

# Within these a form keeps its digits, and its displacements stay small.
SHORTEST, LONGEST = 0.001, 200.0  # m
UNEVEN = 20  # the longest length over the shortest
MOST_BAYS, MOST_STOREYS = 500, 100
MOST_PIECES = 50  # of one span

_REPEATED = re.compile(r"(?:([0-9]{1,18})\*)?([^*]+)")
_FEET_AND_INCHES = re.compile(r"""(['′]) ?-? ?(?=[0-9.]+ ?["″])""")


class FormError(ValueError):
    """An option can't be used. The command line spells `option` as its flag."""

    def __init__(self, key: str, option: str, language: str, /, **values: Any) -> None:
        self.key, self.option, self.values = f"forms.refused.{key}", option, values
        super().__init__(say(language, self.key, option=option, **values))


class Options:
    """A form asks for each option that it has a use for. `what` names the form, in messages."""

    def __init__(self, project: Project, what: str, given: Mapping[str, Any]) -> None:
        self.what, self.language = what, project.language or "en"
        self.units = UnitSystem(project.force_unit, project.length_unit)
        self.metre = 1 / LENGTH_UNITS[project.length_unit]
        self.left = {option: value for option, value in given.items() if value is not None}
        self._least, self._most = SHORTEST * self.metre, LONGEST * self.metre

    def refusal(self, key: str, option: str, /, **values: Any) -> FormError:
        return FormError(key, option, self.language, what=self.what, unit=self.units.length, **values)

    def lengths(self, option: str, most: int = MOST_BAYS, longest: float = inf) -> list[float]:
        """A list that is needed, in the project's unit. Each length narrows the range of the later ones."""
        if option not in self.left:
            raise self.refusal("missing", option)
        runs = self._runs(option, most)
        for _, length in runs:
            self._check(option, length, self._least, min(self._most, longest))
            self._least, self._most = max(self._least, length / UNEVEN), min(self._most, length * UNEVEN)
        return [length for times, length in runs for _ in range(times)]

    def length(self, option: str, least: float, most: float) -> float | None:
        """One that may be left out."""
        if option not in self.left:
            return None
        ((_, length),) = self._runs(option, 1)
        if least > most:
            raise self.refusal("no_range", option)
        self._check(option, length, least, most)
        return length

    def whole_numbers(self, option: str, least: int, most: int, only_one: bool = False) -> list[int]:
        """Empty if it is left out."""
        if option not in self.left:
            return []
        given = self.left.pop(option)
        words = re.findall(r"[^\s,;]+", given) if isinstance(given, str) else list(map(str, _listed(given)))
        numbers = [int(word) for word in words if re.fullmatch("[0-9]{1,9}", word) and least <= int(word) <= most]
        if not words or len(numbers) < len(words) or (only_one and len(words) > 1):
            key = "count" if only_one else "whole"
            raise self.refusal(key, option, least=least, most=most, text=shortened(str(given)))
        return numbers

    def check_sum(self, option: str, total: float, most: float | None = None) -> None:
        """By default, of lengths that are spanned as one."""
        if total > (most := most or LONGEST * self.metre) * (1 + 1e-6):
            raise self.refusal("sum", option, value=total, most=most)

    def finish(self) -> None:
        """Refuse what the form has not asked for."""
        if self.left:
            raise self.refusal("unused", next(iter(self.left)))

    def _check(self, option: str, length: float, least: float, most: float) -> None:
        """The bounds are printed to six digits, and a bound that is typed as printed passes."""
        if not float(f"{least:g}") <= float(f"{length:g}") <= float(f"{most:g}"):
            raise self.refusal("range", option, least=least, most=most, value=length)

    def _runs(self, option: str, most: int) -> list[tuple[int, float]]:
        """How many of each length, up to `most` in all."""
        given = self.left.pop(option)
        try:
            runs = self._typed(option, given) if isinstance(given, str) else [(1, float(n)) for n in _listed(given)]
        except Refused as ambiguous:
            raise self.refusal("thousands", option, **ambiguous.values) from None
        if not runs or not all(times > 0 and length > 0 for times, length in runs):
            raise self.refusal("length" if most == 1 else "lengths", option, text=shortened(str(given)))
        if (count := sum(times for times, _ in runs)) > most:
            raise self.refusal("one" if most == 1 else "many", option, most=most, count=count)
        return runs

    def _typed(self, option: str, text: str) -> list[tuple[int, float]]:
        """Empty if any item is no length."""
        tidy = re.sub(r" ?[*xX×@] ?", "*", " ".join(text.split()))
        tidy = re.sub(r"""(?<=[0-9]) (?=[^\W\d]|['′"″])""", "", _FEET_AND_INCHES.sub(r"\1", tidy))
        items = [item for item in re.split(r", |[ ;]", tidy) if item]
        if len(items) == 1 and "," in tidy and catalogue(self.language, "input").get("decimal_mark") != ",":
            raise self.refusal("comma", option, text=shortened(text))
        runs, units = [], set()
        for item in items:
            if not (found := _REPEATED.fullmatch(item)) or not (split := split_number(found[2])):
                return []
            number, word = split
            unit = parse_unit(word or self.units.length)
            if unit is None or (ratio := self.units.ratio(unit, "length")) is None:
                return []
            units.add(parse_unit("ft") if _FEET_AND_INCHES.search(item) else unit if word else None)
            runs.append((int(found[1] or 1), convert(number, ratio)))
        if len(units) > 1:  # as in "4 5 m" or "20 ft 6 in"
            raise self.refusal("units", option)
        return runs


def _listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) else [given]
