"""Nodes and their supports."""

from dataclasses import replace
from typing import Any

from rigidez.model import Model, Node, Origin, Project, Support
from rigidez.model.structures import DIRECTIONS
from rigidez.workbook.log import of
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.structure import SUPPORT_COLUMNS
from rigidez.workbook.sheets.selections import Selector
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD


def read_nodes(book: Workbook) -> tuple[list[Node], list[Support]]:
    """With the supports that are typed beside them."""
    nodes, supports = [], []
    support_fields = {column.field for column in SUPPORT_COLUMNS}
    for origin, values in book.rows(schema.NODES):
        held = {field: values.pop(field) for field in support_fields & values.keys()}
        nodes.append(Node(**values, origin=origin))
        if any(held.values()):
            supports.append(Support(values["name"], **_support_values(book, origin, held), origin=origin))
    return nodes, supports


def read_supports(book: Workbook, nodes: Selector) -> list[Support]:
    supports = []
    for origin, values in book.rows(schema.SUPPORTS):
        chosen = nodes.select(origin, "node", values.pop("node"))
        support = Support("", **_support_values(book, origin, values), origin=origin)
        supports += [replace(support, node=node) for node in chosen]
    return supports


def _support_values(book: Workbook, origin: Origin, values: dict[str, Any]) -> dict[str, Any]:
    flags = {direction: values.pop(f"held.{direction}", None) for direction in DIRECTIONS}
    if (structure := book.context.structure) and isinstance(kind := values.get("type"), str):
        for direction in Model(Project(structure, "", "")).held(Support("", kind)):
            if flags[direction] is False:
                book.log.error("contradictory_flag", of(origin, f"held.{direction}"), direction=direction)
    held = tuple(direction for direction, flag in flags.items() if flag is True)
    return values | {"held": BAD if any(flag is BAD for flag in flags.values()) else held}
