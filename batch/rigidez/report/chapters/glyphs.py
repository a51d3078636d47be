"""The warning about characters that the font lacks."""

from collections.abc import Iterator
from typing import Any

from rigidez.model import Model, Origin, Problem, warning
from rigidez.model.fields import Defines, field_types
from rigidez.model.model import RECORDS
from rigidez.report.typeset.fonts import missing_characters

_FIRST = ("nodes", "members", "materials", "sections", "coordinates", "floors")  # looked at before the other tables
_MOST = 12  # characters named


def glyph_warnings(model: Model) -> list[Problem]:
    """One for the whole model, at the first cell that has such a character."""
    found = [(origin, field, lacking) for origin, field, text in _texts(model) if (lacking := missing_characters(text))]
    if not found:
        return []
    characters = list(dict.fromkeys(character for _, _, lacking in found for character in lacking))
    named = [f"{character} (U+{ord(character):04X})" for character in characters[:_MOST]]
    origin, field, _ = found[0]
    return [warning("report.missing_glyph", origin, field, characters=named + ["…"] * (len(characters) > _MOST))]


def _texts(model: Model) -> Iterator[tuple[Origin | None, str, str]]:
    """Every text of the user's that may be printed and is not plain ASCII."""
    tables: list[Any] = [[model.project], *(getattr(model, table) for table in dict.fromkeys((*_FIRST, *RECORDS)))]
    columns = [
        (table, field)
        for table in filter(None, tables)
        for field, kind in field_types(table[0].__class__).items()
        if isinstance(kind.mark, Defines) or kind.default == "" or (kind.is_load_case and not model.cases)
    ]
    for table, field in (*columns, (model.frames, "layout")):
        yield from ((r.origin, field, text) for r in table if not (text := getattr(r, field)).isascii())
    yield from ((None, "", text) for text in (model.source.name, model.source.program))
