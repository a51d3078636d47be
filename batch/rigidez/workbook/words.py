"""Matching the words that people type: sheets, headers and keywords."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from rigidez.text import input_words

_ACCENTS = re.compile("[\u0300-\u036f]")
_BREAKS = re.compile(r"[\s_.,:;*/()\[\]{}]+|(?<=\w)\s*[-–—]\s*(?=\w)")
_LINKS = frozenset(input_words("links"))
LONGEST_WORD = 80


@lru_cache(maxsize=1 << 14)
def words_of(text: str) -> tuple[str, ...]:
    """Without letter case, accents and punctuation. A leading minus stays, since `-Y` is not `Y`."""
    text = text[: 4 * LONGEST_WORD]
    bare = (text if text.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFKD", text))).casefold()
    return (bare,) if bare.isalnum() else tuple(filter(None, _BREAKS.split(bare)))


def fold(text: str) -> str:
    """Equal for texts that differ only in letter case, accents, spacing and punctuation."""
    return "".join(words_of(text))


def folded(*entries: str) -> frozenset[str]:
    """The words of some entries of the catalogue `input`."""
    return frozenset(fold(word) for entry in entries for word in input_words(entry))


def spelt(*names: str) -> frozenset[str]:
    """Folded, and also without the small words that headers leave out: `Moment inertia`."""
    found = set()
    for name in names:
        words = sum(map(words_of, name.split()), ())  # a few hundred words make thousands of names
        found.add("".join(words))
        if len(words) > 2 and not _LINKS.isdisjoint(words):
            found.add("".join(word for word in words if word not in _LINKS))
    return frozenset(found)


def is_typo(typed: str, word: str) -> bool:
    """Whether two folded words differ by one slip of the hand, or by two where they are long."""
    return _within(typed, word, 2 if min(len(typed), len(word)) >= 7 else 1)


def _within(a: str, b: str, slips: int) -> bool:
    if abs(len(a) - len(b)) > slips or slips < 0:
        return False
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if not (a and b):
        return len(a + b) <= slips
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return any(_within(*rest, slips - 1) for rest in rests)


def nearest(typed: str, names: Iterable[str]) -> str | None:
    """The name to suggest for a misspelt one."""
    by_fold = {fold(name): name for name in names}
    close = get_close_matches(fold(typed), by_fold, 1)
    return by_fold[close[0]] if close else None


def shortened(text: str) -> str:
    """For quoting a cell in a message."""
    text = " ".join(text.split())
    return text if len(text) <= LONGEST_WORD else f"{text[:LONGEST_WORD]}…"
