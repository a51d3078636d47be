"""Names that differ only in their kind of space, as after pasting from a web page or a PDF."""

import re
from collections import defaultdict
from dataclasses import replace

from rigidez.workbook.schema.columns import in_format
from rigidez.workbook.tables.headers import HeaderFinder
from rigidez.workbook.tables.sheet_names import Contents

_ODD_SPACE = re.compile(r"[^\S ]|  ")
_BETWEEN_NAMES = re.compile(r"(\s*[;,]\s*)")


def unify_spaces(contents: Contents) -> None:
    """Spells each such name as the row that defines it does. Two that are both defined stay apart."""
    rows = (cells for sheet in contents.sheets.values() for cells in sheet.rows.values())
    texts = {cell for cells in rows for cell in cells.values() if type(cell) is str}
    if not any(map(_ODD_SPACE.search, texts)):
        return
    spellings: dict[str, set[str]] = defaultdict(set)
    for name in (name for text in texts for name in _BETWEEN_NAMES.split(text)[::2]):
        spellings[" ".join(name.split())].add(name)
    defined = _defined(contents)
    spelling: dict[str, str] = {}
    for plain, names in spellings.items():
        if len(names) > 1 and len(names & defined) < 2:
            spelling |= dict.fromkeys(names, min(names & defined, default=plain))
    new = {text: "".join(spelling.get(part, part) for part in _BETWEEN_NAMES.split(text)) for text in texts}
    for table, sheet in contents.sheets.items() if spelling else ():
        respelt = {r: {p: new[c] if type(c) is str else c for p, c in cells.items()} for r, cells in sheet.rows.items()}
        contents.sheets[table] = replace(sheet, rows=respelt)


def _defined(contents: Contents) -> set[str]:
    names: set[str] = set()
    for table, sheet in contents.sheets.items():
        if table.defines and (heading := HeaderFinder(sheet, in_format(table, contents.format)).find()):
            for place in (place for place, column in heading.known.items() if column.field == table.labels[0]):
                cells = (cells.get(place) for row, cells in sheet.rows.items() if row > heading.last)
                names.update(name for cell in cells if type(cell) is str for name in _BETWEEN_NAMES.split(cell))
    return names
