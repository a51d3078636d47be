"""What each combination is used for: forces, displacements, or both."""

import re
import unicodedata
from functools import cache

from rigidez.model.keywords import USES
from rigidez.model.records import Combination
from rigidez.text import input_words


def uses_of(combination: Combination) -> tuple[str, ...]:
    """As typed; or else as a word of its group's name says, such as ULS or service; or else both."""
    return (combination.use,) if combination.use else _named(combination.group) or USES


@cache
def _named(group: str) -> tuple[str, ...]:
    return tuple(use for use in USES if _words(group) & _words(" ".join(input_words(f"used_for.{use}"))))


def _words(text: str) -> set[str]:
    """Without letter case, accents or digits; `E.L.U.` is one word."""
    bare = re.sub(r"[\u0300-\u036f]|(?<=\b[^\W\d])\.", "", unicodedata.normalize("NFKD", text)).casefold()
    return set(re.findall(r"[^\W\d_]+", bare))
