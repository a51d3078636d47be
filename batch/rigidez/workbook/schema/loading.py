"""The sheets of cases, loads and combinations."""

from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, Table
from rigidez.workbook.schema.common import (
    CASE,
    CASE_WORDS,
    DESCRIPTION,
    LOADED,
    MEMBER_WORDS,
    NODE,
    UPRIGHT,
    name_column,
    number_column,
    per_direction,
)

CASES = Table(
    "cases",
    (
        name_column("name", "case", CASE_WORDS),
        number_column("self_weight", "number", "self weight factor", UPRIGHT & LOADED),
        DESCRIPTION,
    ),
    synonyms="case, load cases, caso, casos de carga, estados de carga",
    defines=True,
    limit="cases",
)
NODE_LOADS = Table(
    "node_loads",
    (CASE, NODE, *per_direction(FORCES, "number", ("force", "force"), ("moment", "moment"))),
    labels=("node", "case"),
    synonyms="node load, nodal loads, joint loads, cargas en nodos, cargas nodales, cargas en los nudos, cargas nudos",
    structures=LOADED,
    adds_up=True,
)
MEMBER_LOADS = Table(
    "member_loads",
    (
        CASE,
        Column(
            "member", "members", "selection", synonyms=f"{MEMBER_WORDS}, members, elements, bars, barras", required=True
        ),
        Column(
            "type", "load_type", "keyword", keywords=words.LOAD_TYPE, synonyms="load type, tipo de carga", required=True
        ),
        Column("direction", "load_direction", "keyword", keywords=words.AXIS, synonyms="dir"),
        Column("axes", "axes", "keyword", keywords=words.AXES, synonyms="coordinate system, sistema"),
        Column("value", "value", "amount", synonyms="start value, magnitude, valor inicial, magnitud", required=True),
        Column("end_value", "end_value", "amount"),
        Column("start", "from", "amount", quantity="length", synonyms="position, at, posición"),
        Column("end", "to", "amount", quantity="length"),
    ),
    labels=("member", "case"),
    synonyms="member load, element loads, bar loads, cargas en elementos, cargas en miembros, cargas en las barras",
    structures=LOADED,
    adds_up=True,
)
SETTLEMENTS = Table(
    "settlements",
    (CASE, NODE, *per_direction(DIRECTIONS, "number", ("settlement", "length"), ("imposed_rotation", "rotation"))),
    labels=("node", "case"),
    synonyms="settlement, support displacements, asentamiento, asientos",
    structures=LOADED,
    adds_up=True,
)
COMBINATIONS = Table(
    "combinations",
    (
        name_column("name", "combination", "combo, load combination, combinación de carga"),
        DESCRIPTION,
        Column("group", "group", "text"),
    ),
    synonyms="combination, load combinations, combos, combinación, combinaciones de carga",
    defines=True,
    adds_up=True,
    matrix=Column("factors", "factors", "number"),
    limit="combinations",
)
