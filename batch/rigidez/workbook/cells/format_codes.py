"""Excel's number format codes, taken apart into sections.

The libraries for these codes only render rounded text. Reading needs what they keep to themselves: the section that
applies, its scale, and the text on either side of the digits.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from rigidez.workbook.cells.book import TRUTH_WORDS

Condition = tuple[str, float]

_TOKEN = re.compile(
    r"""(?P<quoted>"[^"]*")|(?P<escaped>\\.)|(?P<padding>[_*].)|(?P<bracket>\[[^\]]*\])
    |(?P<digits>general|standard|\.?[0\#?][0\#?.,]*(?:e[-+]?[0\#?]+|\ ?/\ ?[\d\#?]+)?)|(?P<bare>.)""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
_CONDITION = re.compile(r"\s*(<=|>=|<>|!=|<|>|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*")
_BETWEEN_GROUPS = re.compile(r"[\s,'’+-]*")  # as in 12 500, or the chainage 12+500


@dataclass(frozen=True)
class Section:
    """It shows `before`, the number times `scale`, and `after`. Under a true `percent` sign, a hundred times that.

    The kind `words` shows no digits, and `text` is for cells that hold text.
    """

    kind: Literal["number", "words", "text", "date", "truth", "unclear"] = "number"
    before: str = ""
    after: str = ""
    scale: Fraction = Fraction(1)
    percent: bool = False
    colour: str = ""
    condition: Condition | None = None


def parse_condition(text: str) -> Condition | None:
    found = _CONDITION.fullmatch(text)
    return (found[1], float(found[2])) if found else None


def parse_code(code: str) -> list[Section]:
    """The first section whose condition holds, or that has none, applies. Those by position are spelt out."""
    parts: list[list[tuple[str, str]]] = [[]]
    for token in _TOKEN.finditer(code[:1000]):
        if token[0] == ";":
            parts.append([])
        else:
            parts[-1].append((token.lastgroup or "", token[0]))
    sections = [_section(part) for part in parts[:4]]
    if sections[0].kind == "truth":
        return sections[:1]
    texts = [section for section in sections if section.kind == "text"]
    numbers = [section for section in sections if section.kind != "text"][:3]
    implied = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(numbers), [])
    for place, condition in enumerate(implied):
        numbers[place] = replace(numbers[place], condition=numbers[place].condition or condition)
    return numbers + texts


def _section(tokens: Sequence[tuple[str, str]]) -> Section:
    texts, runs, bare, section = [""], [], "", Section()
    for kind, token in tokens:
        if kind == "digits" or token == "@":
            runs.append(token)
            texts.append("")
        elif kind == "quoted":
            texts[-1] += token[1:-1]
        elif kind == "escaped":
            texts[-1] += token[1]
        elif kind == "bare":
            texts[-1] += token
            bare += token if runs or token != "," else ""
        elif token.startswith("[$"):
            texts[-1] += re.sub(r"-(?:[0-9A-Fa-f]+|x-\w+|[a-z]{2,3}-[A-Z][\w,-]+)$", "", token[2:-1])
            texts[-1] += " " * bool(runs)
        elif kind == "padding" and runs:
            texts[-1] += " "
        elif re.fullmatch(r"(?i)\[(h+|m+|s+)\]", token):
            bare += "h"
        elif kind == "bracket" and token[1] in "<>=":
            condition = parse_condition(token[1:-1])
            section = replace(section, condition=condition, kind="number" if condition else "unclear")
        elif kind == "bracket":
            section = replace(section, colour=section.colour + token.lower())
    section = replace(section, before=texts[0], after=" ".join(texts[1:]), percent="%" in bare)
    if not runs and texts[0].upper() in (*TRUTH_WORDS, "BOOLEAN"):
        return replace(section, kind="truth")
    if "@" in runs:
        return replace(section, kind="text")
    if re.search("[dmyhs]", bare, re.IGNORECASE):  # unless it is a unit that lacks its quotes, as in 0.0 mm
        return replace(section, kind="unclear" if runs and not texts[0] and ":" not in bare else "date")
    if section.kind == "unclear" or re.search(r'[,"\[]', bare):
        return replace(section, kind="unclear")
    return _scaled(section, runs, texts[1:]) if runs else replace(section, kind="words")


def _scaled(section: Section, runs: list[str], texts: list[str]) -> Section:
    """`texts` follow each run of digits. Commas after the digits divide by 1000; a quoted point or zeros move them."""
    digits, after = "".join(runs), texts[-1]
    commas = 0 if re.search("[eE/]", digits) else sum(map(len, re.findall(r",+(?=\.|$)", digits)))
    power, whole = -3 * commas, not re.search("[.eE/]", digits)
    for place, text in enumerate(texts[:-1], 1):
        if text == "." and whole and texts.count(".") == 1:
            power -= len("".join(runs[place:]).replace(",", ""))
            whole = False
        elif not _BETWEEN_GROUPS.fullmatch(text):
            return replace(section, kind="unclear")
    if zeros := re.match(r"(?:[, ]?000)+(?!\d)|0+|\.0+", after):
        power += zeros[0].count("0") if whole and after[0] != "." else 0
        after = after[zeros.end() :]
    if abs(power) > 30:
        return replace(section, kind="unclear")
    return replace(section, after=after, scale=Fraction(10) ** power)
