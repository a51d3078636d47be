"""The words that a cell may choose from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from rigidez.model.structures import DIRECTIONS, END_FORCES, StructureType
from rigidez.text import LANGUAGES, catalogue
from rigidez.workbook.words import fold, folded


@dataclass(frozen=True, eq=False)
class Keywords:
    """`synonyms` has each of the model's values, with other words for it. `blanks` are words for an empty cell."""

    key: str
    synonyms: Mapping[str, str]
    blanks: str = ""

    def name(self, value: str, language: str) -> str:
        return catalogue(language, "schema").get(f"word.{self.key}.{value.replace(' ', '_')}", value)

    def names(self, language: str) -> list[str]:
        return [self.name(value, language) for value in self.synonyms]

    @cached_property
    def lookup(self) -> dict[str, str | None]:
        """From every folded spelling."""
        found: dict[str, str | None] = dict.fromkeys(folded(self.blanks))
        for value, synonyms in self.synonyms.items():
            names = {fold(self.name(value, language)) for language in LANGUAGES}
            found |= dict.fromkeys(names | folded(synonyms) | {fold(value)}, value)
        return found


_NONE = "none, no, ninguno, ninguna"

STRUCTURE = Keywords(
    "structure",
    {
        "axial": "springs, resortes",
        "beam": "continuous beam, viga continua",
        "plane truss": "planar truss, 2D truss, truss 2D, cercha plana, celosía plana, armadura 2D",
        "plane frame": "planar frame, 2D frame, frame 2D, marco plano, pórtico 2D",
        "grid": "grillage, malla, emparrillado",
        "space truss": "3D truss, truss 3D, cercha espacial, celosía espacial, armadura 3D",
        "space frame": "3D frame, frame 3D, marco espacial, pórtico 3D",
        "building": "",
    },
)
LANGUAGE = Keywords("language", {"en": "English, inglés", "es": "Spanish, español, castellano"})
PAPER = Keywords("paper", {"A4": "", "Letter": "US Letter"})
SHAPE = Keywords(
    "shape",
    {
        "rectangle": "rectangular, rect",
        "circle": "circular, round",
        "pipe": "CHS, tubo circular",
        "box": "RHS, SHS, tubo rectangular",
        "I": "doble T, I section",
        "T": "tee, T section",
    },
    f"{_NONE}, general",
)
MEMBER_TYPE = Keywords(
    "member_type",
    {"frame": "beam, column, marco, viga, columna", "truss": "cercha, celosía", "spring": "muelle", "isolator": ""},
)
RELEASE = Keywords(
    "release",
    {"hinge": "hinged, pin, pinned, rótula, articulado, articulada"} | dict.fromkeys(END_FORCES, ""),
    _NONE,
)
RIGID = Keywords("rigid", {"axial": "axil", "bending": "flexure", "torsion": "", "all": "todos, toda, todas"}, _NONE)
SUPPORT_TYPE = Keywords(
    "support_type",
    {
        "fixed": "clamped, fix, encastre, empotramiento, empotrada, apoyo empotrado",
        "pinned": "pin, hinge, hinged, articulación, articulada, apoyo articulado",
        "roller": "móvil, apoyo móvil, rodillos",
    },
    f"{_NONE}, free, libre",
)
LOAD_TYPE = Keywords(
    "load_type",
    {
        "distributed": "uniform, UDL, distributed load, uniforme, repartida, distribuido, carga distribuida, "
        "uniformemente distribuida",
        "triangular": "",
        "trapezoidal": "trapecial",
        "point": "concentrated, point load, concentrada, carga puntual",
        "moment": "couple, point moment, par, momento puntual",
        "distributed moment": "momento repartido",
        "temperature": "thermal, térmica",
        "gradient": "temperature gradient, gradiente térmico",
        "misfit": "lack of fit, desajuste, error de fabricación, error de montaje",
    },
)
AXIS = Keywords("axis", dict.fromkeys("XYZ", ""))
AXES = Keywords("axes", {"global": "", "local": "", "projected": "proyectado, proyectada, proyectadas"})
DIRECTION = Keywords("direction", dict.fromkeys(DIRECTIONS, ""))
FLAG = Keywords(
    "flag",
    {
        "yes": "1, x, y, s, true, verdadero, ✓, ✔, fixed, restrained, restringido",
        "no": "0, n, false, falso, free, libre",
    },
)


def choices(words: Keywords, kind: StructureType) -> list[str]:
    """The values that can make sense in a structure, for its drop-down lists."""
    stretches, bends = 0 in kind.components, 5 in kind.components
    absent = {
        MEMBER_TYPE: {
            "frame": kind.default_member != "frame",
            "isolator": kind.default_member != "frame",
            "spring": not stretches,
        },
        RELEASE: {component: component not in kind.end_forces for component in END_FORCES},
        RIGID: {"axial": not stretches, "bending": kind.default_member != "frame", "torsion": 3 not in kind.components},
        SUPPORT_TYPE: {"roller": kind.up is None},
        LOAD_TYPE: dict.fromkeys(("moment", "distributed moment", "gradient"), not bends)
        | dict.fromkeys(("temperature", "misfit"), not stretches),
        AXIS: {"X": not stretches and kind.up != "Z", "Y": not bends, "Z": not bends},
        DIRECTION: {direction: direction not in kind.directions for direction in DIRECTIONS},
    }.get(words, {})
    return [value for value in words.synonyms if not absent.get(value)]
