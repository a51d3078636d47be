"""Write templates/ and docs/workbook.md from the schema: `python -m tests.workbook.regenerate`.

The page's prose is in reference.md, beside this file. A sheet that it doesn't place comes after the others.
"""

from itertools import groupby
from pathlib import Path
from string import Template

from rigidez.model.structures import STRUCTURES
from rigidez.model.units import unit_label
from rigidez.text import LANGUAGES, say
from rigidez.workbook.limits import LIMITS
from rigidez.workbook.schema import keywords
from rigidez.workbook.schema.sheets import PROJECT, TABLES
from rigidez.workbook.templates import write_template

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "workbook.md"
TEMPLATES = {
    Path(language, f"{keywords.STRUCTURE.name(structure, language).replace(' ', '-').replace('ó', 'o')}.xlsx"): (
        structure,
        language,
    )
    for language in LANGUAGES
    for structure in STRUCTURES
}
KEYWORDS = {
    "Structure": keywords.STRUCTURE,
    "Shape": keywords.SHAPE,
    "Member's Type": keywords.MEMBER_TYPE,
    "Release": keywords.RELEASE,
    "Rigid": keywords.RIGID,
    "Support's Type": keywords.SUPPORT_TYPE,
    "Load's Type": keywords.LOAD_TYPE,
    "Axes": keywords.AXES,
    "Flags": keywords.FLAG,
    "Language": keywords.LANGUAGE,
    "Paper": keywords.PAPER,
}
LIMITED = {
    "file": "MB of file",
    "unpacked": "MB once unpacked",
    "sheets": "sheets",
    "cells": "filled cells, in all sheets",
    "rows": "filled rows, in all sheets",
    "markup": "XML elements, which formatted empty cells add to",
    "merges": "merged ranges in one sheet",
    "nodes": "nodes",
    "members": "members",
    "table": "rows in any other table",
    "loads": "loads and supports, with lists, runs, `all` and area loads written out",
    "cases": "load cases",
    "combinations": "combinations, with families and ± factors written out",
    "searched": "names searched by lists, patterns and planes; long ones, and each new pattern or plane, count as many",
}


def markdown_table(headers, rows):
    return "\n".join(f"| {' | '.join(row)} |" for row in (headers, ["---"] * len(headers), *rows))


def only_in(structures, within=frozenset(STRUCTURES)):
    present = [name for name in STRUCTURES if name in structures and name in within]
    absent = [name for name in STRUCTURES if name not in structures and name in within]
    if not absent:
        return ""
    return f" *Only in {', '.join(present)}.*" if len(present) <= len(absent) else f" *Not in {', '.join(absent)}.*"


def since(part):
    return f" *Format {part.since}.*" if part.since > 1 and not getattr(part, "any_format", False) else ""


def column_row(columns, table):
    """Neighbouring columns that differ only in their axis share a row."""
    first = columns[0]
    mark = "**" if first.required else ""
    names = [
        " ".join(f"{mark}`{column.title.text(language)}`{mark}" for column in columns) for language in ("en", "es")
    ]
    spanish = "" if names[0] == names[1] else names[1].replace("*", "")
    unit = "" if first.kind == "unit" else unit_label(first.quantity, "F", "L", "degree")
    meaning = first.help.text("en")
    if len(columns) > 1:
        meaning = say("en", first.help.key, axis="/".join(column.symbol[-1] for column in columns), symbol="axes")
    structures = {name for column in columns for name in column.structures}
    return names[0], spanish, unit, meaning + only_in(structures, table.structures) + since(first)


def sheet_section(table):
    groups = [list(group) for _, group in groupby(table.own, lambda column: (column.key, column.quantity))]
    rows = [column_row(group, table) for group in groups]
    if table.matrix:
        unit = unit_label(table.matrix.quantity, "F", "L", "degree")
        rows.append((table.matrix.title.text("en"), "", unit, table.matrix.help.text("en")))
    headers = ["Setting" if table is PROJECT else "Column", "Spanish", "Unit", "Meaning"]
    lead = f"Spanish: `{table.title.text('es')}`. {table.help.text('en')}{only_in(table.structures)}{since(table)}"
    return f"### {table.title.text('en')}\n\n{lead}\n\n{markdown_table(headers, rows)}"


def structure_rows():
    for name, kind in STRUCTURES.items():
        building = name == "building"
        moves = "UX UY RZ of each floor" if building else " ".join(kind.directions)
        yield f"`{name}`", " ".join(kind.coordinates) + " in plan" * building, moves, "" if building else kind.up or ""


def keyword_rows():
    columns = [column for table in TABLES for column in table.own if column.keywords not in (None, *KEYWORDS.values())]
    others = {column.keywords: column.title.text("en") for column in columns}
    for title, words in (
        *KEYWORDS.items(),
        *((title, words) for words, title in others.items() if title not in KEYWORDS),
    ):
        for value in words.values:
            synonyms = ", ".join(words.synonyms(value))
            if synonyms or words.name(value, "es") != value:
                yield title, f"`{value}`", f"`{words.name(value, 'es')}`", synonyms
                title = ""


def reference_page():
    page = Template(Path(__file__).with_name("reference.md").read_text(encoding="utf-8"))
    parts = {table.key: sheet_section(table) for table in TABLES}
    parts["other_sheets"] = "".join(f"\n\n{part}" for key, part in parts.items() if key not in page.get_identifiers())
    parts["structures"] = markdown_table(["Structure", "Coordinates", "Degrees of freedom", "Up"], structure_rows())
    parts["keywords"] = markdown_table(["Cell", "English", "Spanish", "Also"], keyword_rows())
    parts["sizes"] = markdown_table(["At most", ""], [(f"{n:,}", LIMITED[what]) for what, n in LIMITS.items()])
    return page.substitute(parts)


def main():
    for name, (structure, language) in TEMPLATES.items():
        path = ROOT / "templates" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        write_template(path, structure, language)
    PAGE.write_text(reference_page(), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
