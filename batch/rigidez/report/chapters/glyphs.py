"""The warning about characters that the font lacks."""

from collections.abc import Iterator

from rigidez.model import Model, Origin, Problem, warning
from rigidez.report.typeset.fonts import missing_characters

_PROJECT = ("title", "job", "client", "author", "checker", "revision")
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
    named = (model.nodes, model.members, model.materials, model.sections, model.coordinates, model.floors)
    loads = (model.node_loads, model.member_loads, model.settlements, model.floor_loads)
    tables = [
        ([model.project], _PROJECT),
        *((table, ("name",)) for table in named),
        (model.cases, ("name", "description")),
        *((table, ("case",)) for table in loads if not model.cases),
        (model.combinations, ("name", "description", "group")),
        (model.frames, ("name", "layout")),
    ]
    for table, fields in tables:
        for field in fields:
            yield from ((r.origin, field, text) for r in table if not (text := getattr(r, field)).isascii())  # type: ignore[attr-defined]
    yield from ((None, "", text) for text in (model.source.name, model.source.program))
