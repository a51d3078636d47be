"""The written files read back as plain data: a workbook's rows, a JSON's leaves and a PDF's tables."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from math import isclose

import pypdfium2
from python_calamine import CalamineWorkbook

_PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?)(?:·10(-?\d+))?")
_CAPTION = re.compile(r"Table ([\w.]+)\. (?:Frames? .+?\. )?(.+?)(?:, (?:case|combination) .+?)?(?: \(continued\))?")
_FRAME = re.compile(r"[\d.]+ Frames? (.+?) \(layout .*")
_SECTION = re.compile(r"(?:[\d.]+ )?(?:Frames? .+?\. )?(?:(?:[Cc]ase|[Cc]ombination) (.+?)(?:: .*)?|([Ee]nvelope.*))")


def sheets(path):
    """Each sheet's rows, by header."""
    book = CalamineWorkbook.from_path(path)
    tables = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in tables.items()}


def leaves(value, path=()):
    for key, part in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(part, (dict, list)):
            yield from leaves(part, (*path, key))
        else:
            yield (*path, key), part


def differences(found, expected, noise=1e-9):
    """The leaves of `expected` that `found` lacks or has otherwise, beyond round-off."""
    found = dict(leaves(found))
    return {key: (found.get(key), value) for key, value in leaves(expected) if not _same(found.get(key), value, noise)}


def _same(a, b, noise):
    return isclose(a, b, rel_tol=1e-9, abs_tol=noise) if isinstance(a, float) and isinstance(b, float) else a == b


def pdf_lines(path):
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path))
    return [" ".join(line.split()) for page in pages for line in page.splitlines()]


@dataclass
class PrintedTable:
    frame: str | None
    section: str | None  # the name of a case or combination, or an envelope's heading
    caption: str
    lines: list[str] = field(default_factory=list)  # from its header to the next caption or heading

    def check(self, rows):
        """`rows` are pairs of a label and values by symbol, in order. A row of zeros may be left out."""
        first = next(k for k, line in enumerate(self.lines) if k and any(_after(label, line) for label, _ in rows))
        powers, rest = _powers(" ".join(self.lines[:first]), rows[0][1]), self.lines[first:]
        assert powers, self
        for label, values in rows:
            found = next((k for k, line in enumerate(rest) if _after(label, line)), None)
            wanted = [values[symbol] / 10**power for symbol, power in powers.items()]
            if found is not None and shows(_after(label, rest[found]), wanted):
                rest = rest[found + 1 :]
            else:
                assert max(map(abs, values.values())) < 1e-12, (self.section, self.caption, label, wanted, rest[:3])


def pdf_tables(lines, cases):
    """Each with its continuations, under the heading that it follows."""
    found, frame, section, table = {}, None, None, None
    for line in lines:
        if caption := _CAPTION.fullmatch(line):
            table = found.setdefault(caption[1], PrintedTable(frame, section, caption[2]))
        elif heading := _FRAME.fullmatch(line):
            frame, table = re.split(", | and ", heading[1])[0], None
        elif (heading := _SECTION.fullmatch(line)) and (heading[2] or heading[1] in cases):
            section, table = heading[1] or heading[2].capitalize(), None
        elif table:
            table.lines.append(line)
    return list(found.values())


def _after(label, line):
    return line[len(label) :] if line.startswith(label + " ") else ""


def _powers(header, symbols):
    """Of those symbols that the header has, from left to right, the power of ten in the unit."""
    found = (re.search(rf"(?<!\S)({re.escape(s)})(?!\S)(?: 10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?", header) for s in symbols)
    return {m[1]: int((m[2] or "0").translate(_PLAIN)) for m in sorted(filter(None, found), key=re.Match.start)}


def shows(text, values):
    """Whether the text has these values in order, each to its last printed digit. Other cells may lie between."""
    numbers = filter(None, map(_NUMBER.fullmatch, text.translate(_PLAIN).split()))
    printed = (Decimal(f"{number[1]}e{number[2] or 0}") for number in numbers)
    return all(any(_rounds_to(value, number) for number in printed) for value in values)


def _rounds_to(value, number):
    digit = 10.0 ** number.as_tuple().exponent
    return abs(value - float(number)) <= 0.501 * (digit if digit != 1 else max(0.01, 1e-3 * abs(value)))
