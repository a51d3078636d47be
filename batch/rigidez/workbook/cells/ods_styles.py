"""The number formats of an OpenDocument file, by the name of a cell's style."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from xml.etree.ElementTree import Element

from rigidez.workbook.cells.archive import local_name
from rigidez.workbook.cells.book import Cell, Merge, PlusMinus, Suffixed, corners
from rigidez.workbook.cells.conditional import OWN_VALUE, Rule, value_tests
from rigidez.workbook.cells.format_codes import Section, parse_code, parse_condition
from rigidez.workbook.cells.formats import NumberFormat

OFFICE, TABLE, TEXT, STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "datastyle")
)
_CODES = {"date-style": "d", "time-style": "d", "boolean-style": '"BOOLEAN"'}
STYLE_ELEMENTS = ("style", "number-style", "currency-style", "percentage-style", "text-style", *_CODES)
_DIGITS = {"scientific-number": "0E+0", "fraction": "?/?", "text-content": "@"}
_SHOWN = re.compile(r"(\D*?)([.,]?\d(?:[\d.,\s'’/]*\d)?(?:[eE][-+]?\d+)?)(.*)")


class Styles:
    def __init__(self) -> None:
        self.hidden_tables: set[str] = set()
        self._cells: dict[str, Element] = {}
        self._numbers: dict[str, Element] = {}
        self.format = lru_cache(maxsize=None)(self._format)
        self.rules = lru_cache(maxsize=None)(self._rules)

    def add(self, style: Element) -> None:
        name = style.get(f"{STYLE}name", "")
        if local_name(style.tag) != "style":
            self._numbers[name] = style
        elif any(properties.get(f"{TABLE}display") == "false" for properties in style):
            self.hidden_tables.add(name)
        elif style.get(f"{STYLE}family", "table-cell") == "table-cell":
            self._cells[name] = style

    def _format(self, name: str) -> NumberFormat | None:
        """The style's own, or else its nearest ancestor's."""
        for _ in range(50):
            if (style := self._cells.get(name)) is None:
                break
            if (number := self._numbers.get(style.get(f"{STYLE}data-style-name", ""))) is not None:
                return NumberFormat([*map(self._mapped, number.findall(f"{STYLE}map")[:20]), _section(number)])
            name = style.get(f"{STYLE}parent-style-name", "")
        return None

    def _mapped(self, link: Element) -> Section:
        style = self._numbers.get(link.get(f"{STYLE}apply-style-name", ""))
        section = Section("unclear") if style is None else _section(style)
        condition = parse_condition(link.get(f"{STYLE}condition", "").replace("value()", ""))
        return replace(section, condition=condition) if condition else replace(section, kind="unclear")

    def _rules(self, name: str) -> list[Rule]:
        """The style's conditional formatting, with no areas yet. Only the first rule that holds applies."""
        links = self._cells[name].findall(f"{STYLE}map") if name in self._cells else []
        rules = [self._rule(link) for link in links]
        return rules if any(rule.format for rule in rules) else []

    def _rule(self, link: Element) -> Rule:
        condition = re.sub(r"^\w+:", "", link.get(f"{STYLE}condition", ""))
        if between := re.fullmatch(r"cell-content-is-(?:not-)?between\((.*),(.*)\)", condition):
            tests = value_tests("between", between.groups())
        else:
            tests = [re.sub(r"^is-true-formula\((.*)\)$", r"\1", condition).replace("cell-content()", OWN_VALUE)]
        base = corners(link.get(f"{STYLE}base-cell-address", "").rpartition(".")[2]) or Merge(1, 1, 1, 1)
        applied = self.format(name := link.get(f"{STYLE}apply-style-name", ""))
        keeps_own = applied is None or (applied.is_plain and f"{STYLE}data-style-name" not in self._cells[name].attrib)
        return Rule([], base[:2], tests, None if keeps_own else applied, "-not-between" in condition)


def _section(style: Element) -> Section:
    """By way of the code that Excel has for it."""
    kind, code, factor, colour = local_name(style.tag), "", 1.0, ""
    for part in style:
        name = local_name(part.tag)
        if name in ("text", "currency-symbol"):
            text = _literal(part.text or "")
            code += text.replace("\\%", "%") if kind == "percentage-style" else text
        elif name == "number":
            code += _digits(part)
            factor = float(part.get(f"{_NUMBER}display-factor", 1))
        elif name == "text-properties":
            colour = repr(part.attrib)
        else:
            code += _DIGITS.get(name, "")
    section = replace(parse_code(_CODES.get(kind, code))[0], colour=colour)
    if not 1e-30 < factor < 1e30:
        return replace(section, kind="unclear")
    return replace(section, scale=section.scale / Fraction(str(factor)))


def _digits(number: Element) -> str:
    """Text among the digits has its position counted leftward from the decimal point."""
    texts = {int(text.get(f"{_NUMBER}position", 0)): _literal(text.text or "") for text in number}
    places = range(min(max(texts, default=0), 30), -1, -1)
    decimals = ".0" if number.get(f"{_NUMBER}decimal-places", "1") != "0" else ""
    return "".join("0" + texts.get(place, "") for place in places) + decimals


def _literal(text: str) -> str:
    return "".join(f"\\{character}" for character in text[:200])


def as_shown(stored: float, shown: str) -> Cell:
    """For a number whose style tells nothing: the text kept with it may still show a unit."""
    if not shown.strip("0123456789.,-") or not (found := _SHOWN.fullmatch(shown[:80])):
        return stored
    before, digits, after = found.groups()
    if stored < 0:
        before = re.sub("[-−–]", "", before)
    percent = "%" in before + after
    powers = [power for power in ((0, 2) if percent else (0, -3, -6, -9)) if _shows(digits, stored * 10.0**power)]
    section = Section(before=before, after=after, percent=percent and powers != [0])
    if powers and not percent:
        section = replace(section, scale=Fraction(10) ** powers[0])
    cell = NumberFormat([section]).read(stored)
    return cell if isinstance(cell, PlusMinus) or (isinstance(cell, Suffixed) and cell.suffix) else stored


def _shows(digits: str, number: float) -> bool:
    """Whether the digits are the number rounded, with either mark as the decimal one."""
    for mark in ".,":
        if found := re.fullmatch(rf"(\d*)(?:\{mark}(\d+))?([eE].*)?", re.sub(rf"[^\deE+\-/\{mark}]", "", digits)):
            whole, decimals, exponent = found.groups("")
            step = float(f"1{exponent}") / 10 ** len(decimals)
            if abs(float(f"0{whole}.{decimals}{exponent}") - abs(number)) <= 0.51 * step + 1e-14 * abs(number):
                return True
    return False
