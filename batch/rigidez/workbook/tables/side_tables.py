"""Small tables that stand beside the real one, share its header row, and may share its words."""

from dataclasses import replace

from rigidez.model.problems import ProblemLog
from rigidez.workbook.cells import Cell, Sheet
from rigidez.workbook.log import at
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.tables.headers import Header, Heading
from rigidez.workbook.tables.unknown_columns import NOTES
from rigidez.workbook.values import looks_numeric
from rigidez.workbook.words import fold, shortened

Block = list[Header]


def set_apart(sheet: Sheet, table: SheetSchema, heading: Heading, log: ProblemLog) -> None:
    """A block of headers past an empty column is part of the table, unless it has row labels of its own.

    Then its columns are left unread where it is plainly another table, and refused where it might be either.
    """
    key, blocks = table.labels[0], _blocks(heading)
    main = max(blocks, key=lambda block: (key in _fields(block), len(_fields(block))))
    if len(blocks) == 1 or key not in _fields(main):
        return
    labels = _cells(sheet, heading, next(h for h in main if h.column and h.column.field == key))
    for block in blocks:
        if block is main or not _fields(block) or not _has_own_labels(block, main):
            continue
        known = {header: cells for header in block if header.column and (cells := _cells(sheet, heading, header))}
        first = _cells(sheet, heading, block[0]).values()
        overhangs = any(row not in labels and looks_numeric(c) for cells in known.values() for row, c in cells.items())
        is_needed = _fields(main) <= set(table.labels) or any(
            h.column and h.column.required and h.column.field not in _fields(main) for h in block
        )
        is_other = overhangs or bool(_fields(block) & _fields(main))
        is_labelled = any(isinstance(c, str) for c in first) and not any(map(looks_numeric, first))
        if not is_needed and (is_other or is_labelled):
            for header in known:
                if not is_other:
                    log.error("side_table", at(sheet.name, header.row, header.place), column=shortened(header.text))
                heading.headers[header.place] = replace(header, column=None, is_apart=True)


def _blocks(heading: Heading) -> list[Block]:
    blocks: list[Block] = []
    for place, header in heading.headers.items():
        if place - 1 not in heading.headers:
            blocks.append([])
        blocks[-1].append(header)
    return blocks


def _fields(block: Block) -> set[str]:
    return {header.column.field for header in block if header.column}


def _has_own_labels(block: Block, main: Block) -> bool:
    """Under an unknown first header; or it repeats a name column of the table, beside unknown headers only."""
    first = block[0]
    if first.column is None:
        return fold(first.text) not in NOTES and not _fields(main) <= _fields(block)
    is_name = first.column.kind in ("name", "selection") and first.column.field in _fields(main)
    return is_name and len(block) > 1 and len(_fields(block)) == 1


def _cells(sheet: Sheet, heading: Heading, header: Header) -> dict[int, Cell]:
    return {
        row: cells[header.place] for row, cells in sheet.rows.items() if row > heading.row and header.place in cells
    }
