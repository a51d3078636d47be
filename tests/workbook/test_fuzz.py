"""Any bytes give a model or a clear refusal. Set RIGIDEZ_FUZZ to a number to run that many times more cases."""

import contextlib
import io
import math
import random
import re
import struct

import olefile
import pytest

from rigidez.model import ModelError
from rigidez.model.units import QUANTITIES, UnitSystem, parse_unit
from rigidez.text import LANGUAGES
from rigidez.workbook.cells import Unusable
from rigidez.workbook.cells.format_codes import parse_code
from rigidez.workbook.cells.formats import NumberFormat
from rigidez.workbook.cells.ods_styles import as_shown
from rigidez.workbook.log import Refused
from rigidez.workbook.reading import read_bytes
from rigidez.workbook.values import in_units, read_amount
from tests.fuzzing import TIMES
from tests.workbook.books import unzipped, zipped
from tests.workbook.test_cells import FORMATS, SAVED
from tests.workbook.test_formats import formats_workbook

CODES = [*'00##?.,,;;%"\\_*@-+()/ :eE[]', "General", "E+00", "[Red]", "[>=1000]", "[<0]", "[$tf-409]", '" kN"', "mm"]
UNITS = [
    *"0199/·*^-()., e%°'\"²⁴⁻x",
    "kN",
    "tf",
    "mm",
    "ft",
    "ksi",
    "rad",
    "10^",
    "1e99",
    "^9",
    "^-9",
    "GPa9",
    "/Pa9",
    "ton",
    "İ",
    "٣",
]
NUMBERS = [0.0, -0.0, 1.0, -2.5, 1500.0, 5e-324, 1e308, -1e308, math.inf, math.nan]
VALUES = [
    *("", " ", "0", "1", "-1", "2", "3.5", "1e308", "-1e308", "1e-320", "nan", "inf", "16384", "1048576", "9" * 30),
    *("A1", "XFD1048576", "A1:XFD1048576", "B3:A1", "A0", "s", "b", "e", "d", "str", "true", "date", "percentage"),
    *("all", "1 to 99999999999", "1e99 mm^9", "50%", "_xD835_", "{0}", "²", "#REF!", "Total", "Node", "building"),
]


def cases(count):
    return (random.Random(seed) for seed in range(count * TIMES))


def jumble(chance, pieces, most=12):
    return "".join(chance.choices(pieces, k=chance.randrange(most)))


def is_read(data):
    """Otherwise it is refused. Either way each message can be said, and written."""
    try:
        problems, read = read_bytes(data, "a.xlsx").problems, True
    except ModelError as refusal:
        problems, read = refusal.problems, False
        assert any(problem.severity == "error" for problem in problems)
    assert all(problem.message(language).encode() for problem in problems for language in LANGUAGES)
    return read


def mutated_xml(chance, data):
    """One to three values or texts are replaced, or elements dropped, doubled or moved."""
    parts = unzipped(data)
    names = [name for name in parts if re.search("sheet|content|styles|Strings|workbook", name)]
    for name in chance.choices(names, k=chance.randint(1, 3)):
        xml = parts[name].decode()
        pattern = chance.choice(['(?<==")(?!http|urn)[^"]*', "(?<=>)[^<]+", r"<([\w:]+)[^<>]*(/>|>[^<]*</\1>)"])
        if found := list(re.finditer(pattern, xml)):
            old, other = chance.choice(found), chance.choice(found)[0]
            new = chance.choice(["", old[0] * 2, other] if old[0][:1] == "<" else [other, chance.choice(VALUES)])
            parts[name] = (xml[: old.start()] + new + xml[old.end() :]).encode()
    return zipped(parts)


def mutated_records(chance, data):
    """A few records get another code, number or byte, in a container that stays sound."""
    file = io.BytesIO(data)
    with olefile.OleFileIO(file, write_mode=True) as container:
        stream, records, end = bytearray(container.openstream("Workbook").read()), [], 0
        while end + 4 <= len(stream):
            records.append((end, end := end + 4 + struct.unpack_from("<H", stream, end + 2)[0]))
        for start, end in chance.choices(records, k=chance.randint(1, 3)):
            other = chance.choice(records)[0]
            place, new = chance.choice([
                (start, stream[other : other + 2]),
                (max(end - 8, start), struct.pack("<d", chance.choice(NUMBERS))),
                (chance.randrange(start, end), chance.choice([b"\0", b"\xff", chance.randbytes(1)])),
            ])  # fmt: skip
            stream[place : place + len(new)] = new
        container.write_stream("Workbook", bytes(stream[: container.get_size("Workbook")]))
        return file.getvalue()


def test_random_bytes_are_refused():
    starts = [b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"\xff\xfe", b"<?xml"]
    for chance in cases(100):
        assert not is_read(chance.choice(starts) + chance.randbytes(chance.randrange(2000)))


@pytest.mark.parametrize("extension", FORMATS)
def test_corrupt_bytes_give_a_model_or_a_refusal(extension):
    data, outcomes = (SAVED / f"formulas.{extension}").read_bytes(), set()
    for chance in cases(25):
        corrupt = bytearray(data)
        for _ in range(chance.randint(1, 8)):
            corrupt[chance.randrange(len(data))] = chance.randrange(256)
        outcomes.add(is_read(bytes(corrupt)))
    assert False in outcomes


@pytest.mark.parametrize("extension", FORMATS)
def test_mutated_contents_give_a_model_or_a_refusal(extension):
    formats = formats_workbook() if extension == "xlsx" else (SAVED / f"formats.{extension}").read_bytes()
    files = [formats, *[(SAVED / f"formulas.{extension}").read_bytes()] * 2]
    mutated = mutated_records if extension == "xls" else mutated_xml
    assert {is_read(mutated(chance, chance.choice(files))) for chance in cases(40)} == {True, False}


def check_amount(cell, chance):
    with contextlib.suppress(Refused):
        units = chance.choice([UnitSystem("kN", "m"), UnitSystem("lbf", "in", "F")])
        assert math.isfinite(in_units(read_amount(cell), chance.choice(list(QUANTITIES)), units))


def test_any_format_code_gives_a_cell():
    for chance in cases(1000):
        cell = NumberFormat(parse_code(jumble(chance, CODES))).read(chance.choice(NUMBERS))
        assert isinstance(cell, float | bool | Unusable)
        check_amount(cell, chance)


def test_any_text_gives_a_finite_amount_or_a_refusal():
    for chance in cases(1000):
        text = jumble(chance, UNITS)
        assert (unit := parse_unit(text)) is None or unit.size > 0
        check_amount(chance.choice(["1", "-2,5 ", "1e300 ", "0"]) + text, chance)
        check_amount(as_shown(chance.choice(NUMBERS), text), chance)
