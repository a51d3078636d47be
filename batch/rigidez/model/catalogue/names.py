"""What a profile's name says, however it is spelt: `HE 200 B`, `hss 5-1/2x5-1/2x0.25`, `RHS 200×100×6,3 cold`."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from rigidez.text import input_words

LONGEST = 60
TUBES = ("RHS", "SHS", "CHS")

_FAMILIES = {"UNP": "UPN", "INP": "IPN", "LNP": "L", "UKB": "UB", "UKC": "UC"}
_SIZE = r"(?:[0-9]+-)?[0-9]+/[0-9]+|[0-9]*\.?[0-9]+"
_NAME = re.compile(rf"([A-Z]*)((?:{_SIZE})(?:X(?:{_SIZE})){{0,2}})([A-Z]*)")


class Designation(NamedTuple):
    """`suffix` is a pipe's weight, or `cold` for a cold-formed tube."""

    family: str
    sizes: tuple[float, ...]
    suffix: str = ""


def folded(name: str) -> str:
    """In capitals, with no accents or spaces, and no hyphen but that of 3-1/2."""
    text = unicodedata.normalize("NFKD", re.sub("(?<=[0-9])(?=[¼-¾⅛-⅞])", "-", name[: 4 * LONGEST])).upper()
    text = text.translate(str.maketrans("×*,⁄", "XX./"))
    return re.sub(r"[\s_()\u0300-\u036f]|(?<![0-9])-|-(?![0-9]+/)|(?<=[A-WYZ])\.(?![0-9])", "", text)


def designation(name: str) -> Designation | None:
    text = folded(name)
    if any(tube in text for tube in TUBES):
        text = text.replace("/", "X")
    if len(text) > LONGEST or not (found := _NAME.fullmatch(text)):
        return None
    family, suffix, sizes = found[1], found[3], tuple(map(_size, found[2].split("X")))
    if not family or family == "HE":  # 254x254x73 UC, HE 200 B
        family, suffix = family + suffix, ""
    family = _FAMILIES.get(family, family)
    if tube := re.fullmatch(r"(CF|HF)?([RSC]HS)(CF|HF)?", family):
        family, suffix = tube[2], (tube[1] or "") + (tube[3] or "") + suffix
        suffix = _finishes().get(suffix, suffix)
    if family in ("L", "SHS") and len(sizes) == 2:
        sizes = sizes[0], *sizes
    return Designation(family, sizes, suffix) if min(sizes) > 0 else None


@cache
def _finishes() -> dict[str, str]:
    return {folded(word): finish for finish in ("cold", "") for word in input_words(f"finish.{finish or 'hot'}")}


def _size(text: str) -> float:
    if "/" not in text:
        return float(text)
    whole, _, fraction = text.rpartition("-")
    above, below = fraction.split("/")
    if not whole and int(above) > int(below):  # 3 1/2, without its space
        whole, above = above[:-1], above[-1]
    return int(whole or 0) + int(above) / int(below) if int(below) else 0.0
