"""The catalogues of texts: one folder per language, one TOML file per topic.

The key `model.unknown_name.near` is the entry `unknown_name.near` of `model.toml`. Entries are `str.format` patterns.
The topic `input` is different: it lists the words that users may type, and en/input.toml explains it.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

_HERE = Path(__file__).parent

LANGUAGES = ("en", *sorted({file.parent.name for file in _HERE.glob("*/input.toml")} - {"en"}))


@dataclass(frozen=True)
class Phrase:
    """A text whose language is chosen later. It may be a value in another phrase, alone or in a list."""

    key: str
    values: Mapping[str, Any] = field(default_factory=dict)

    def text(self, language: str) -> str:
        return say(language, self.key, **self.values)


def say(language: str, key: str, /, **values: Any) -> str:
    """The text of `key`, with its values filled in. Lists are joined by commas."""
    topic, _, entry = key.partition(".")
    return catalogue(language, topic)[entry].format(**{k: _spell(v, language) for k, v in values.items()})


@cache
def catalogue(language: str, topic: str) -> dict[str, str]:
    file = _HERE / language / f"{topic}.toml"
    return dict(_flatten(tomllib.loads(file.read_text(encoding="utf-8"))))


@cache
def input_words(entry: str, axis: str = "") -> tuple[str, ...]:
    """The words that any language lists under an entry of the topic `input`. `axis` fills `{axis}`."""
    words: list[str] = []
    for language in LANGUAGES:
        for form in filter(None, map(str.strip, catalogue(language, "input").get(entry, "").split(","))):
            if "{" not in form:
                words.append(form)
                continue
            parts = form.replace("{axis}", axis).replace("}", "{").split("{")  # every second one names a list
            choices = (input_words(f"list.{part}", axis) if i % 2 else (part,) for i, part in enumerate(parts))
            words += map("".join, product(*choices))
    return tuple(words)


def input_pattern(entry: str) -> str:
    """A regular expression for any of `input_words(entry)`."""
    return f"(?:{'|'.join(map(re.escape, input_words(entry)))})"


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, entry in table.items():
        if isinstance(entry, dict):
            yield from _flatten(entry, f"{prefix}{name}.")
        else:
            yield prefix + name, entry


def _spell(value: Any, language: str) -> Any:
    if isinstance(value, Phrase):
        return value.text(language)
    if isinstance(value, list | tuple):
        return ", ".join(str(_spell(item, language)) for item in value)
    return value
