"""The sheets of cases, loads and combinations."""

from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.workbook.schema import keywords as words
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.common import (
    CASE,
    CASE_WORDS,
    DESCRIPTION,
    LOADED,
    MEMBER_WORDS,
    NODE,
    UPRIGHT,
    load_sheet_words,
    name_column,
    number_column,
    per_direction,
)

_AXES_WORDS = (
    "coordinate system, coord system, local/global, global/local, sistema, sistema de coordenadas, sistema de ejes"
)
_VALUE_WORDS = (
    "start value, value start, initial value, magnitude, intensity, w1, q1, "
    "valor inicial, valor inicio, magnitud, intensidad"
)
_FROM_WORDS = "position, start position, at, posición, posición inicial"

CASES = SheetSchema(
    "cases",
    (
        name_column("name", "case", CASE_WORDS),
        number_column("self_weight", "number", "self weight factor, SW, factor de peso propio, PP", UPRIGHT & LOADED),
        DESCRIPTION,
    ),
    synonyms="case, load cases, caso, casos de carga, estados de carga",
    lookalikes="load patterns, hipótesis, hipótesis de carga",
    defines=True,
    limit="cases",
)
NODE_LOADS = SheetSchema(
    "node_loads",
    (CASE, NODE, *per_direction(FORCES, "number", ("force", "force"), ("moment", "moment"))),
    labels=("node", "case"),
    synonyms="cargas nodales, fuerzas nodales, "
    + load_sheet_words("node, nodal, joint", "nudo, nudos, nodo, nodos, juntas"),
    structures=LOADED,
    adds_up=True,
)
MEMBER_LOADS = SheetSchema(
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
        Column(
            "axes", "axes", "keyword", keywords=words.AXES, synonyms=_AXES_WORDS, lookalikes="referencia, reference"
        ),
        Column("value", "value", "amount", synonyms=_VALUE_WORDS, lookalikes="w, q, P, load, carga", required=True),
        Column("end_value", "end_value", "amount", synonyms="final value, value end, valor fin, w2, q2"),
        Column(
            "start",
            "from",
            "amount",
            quantity="length",
            synonyms=_FROM_WORDS,
            lookalikes="start, inicio, x, x1, distance, distancia",
        ),
        Column(
            "end", "to", "amount", quantity="length", synonyms="end position, posición final", lookalikes="end, fin, x2"
        ),
    ),
    labels=("member", "case"),
    synonyms=load_sheet_words("member, element, bar, span", "barra, barras, elemento, elementos, miembro, miembros"),
    structures=LOADED,
    adds_up=True,
)
SETTLEMENTS = SheetSchema(
    "settlements",
    (CASE, NODE, *per_direction(DIRECTIONS, "number", ("settlement", "length"), ("imposed_rotation", "rotation"))),
    labels=("node", "case"),
    synonyms="settlement, support settlements, support displacements, prescribed displacements, imposed displacements, "
    "asentamiento, asientos, asentamientos de apoyos, desplazamientos impuestos, desplazamientos prescritos",
    structures=LOADED,
    adds_up=True,
)
COMBINATIONS = SheetSchema(
    "combinations",
    (
        name_column("name", "combination", "combo, comb, load combination, combinación de carga"),
        DESCRIPTION,
        Column("group", "group", "text"),
    ),
    synonyms="combination, load combinations, combos, load combos, combinación, combinaciones de carga",
    lookalikes="comb",
    defines=True,
    adds_up=True,
    matrix=Column("factors", "factors", "number"),
    limit="combinations",
)
