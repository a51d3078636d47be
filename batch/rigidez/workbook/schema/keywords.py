"""The words that a cell may choose from."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from rigidez.model import keywords as model
from rigidez.model.shapes import SHAPE_DIMENSIONS
from rigidez.model.structures import DIRECTIONS, END_FORCES, STRUCTURES, StructureType
from rigidez.text import LANGUAGES, catalogue, input_words
from rigidez.workbook.words import fold, folded


@dataclass(frozen=True, eq=False)
class Keywords:
    """`values` are the model's. `key` finds their names and synonyms, and the words for an empty cell."""

    key: str
    values: Collection[str]

    def name(self, value: str, language: str) -> str:
        return catalogue(language, "schema").get(f"word.{self.key}.{value.replace(' ', '_')}", value)

    def names(self, language: str) -> list[str]:
        return [self.name(value, language) for value in self.values]

    def synonyms(self, value: str) -> tuple[str, ...]:
        return input_words(f"keyword.{self.key}.{value.replace(' ', '_')}")

    @cached_property
    def lookup(self) -> dict[str, str | None]:
        """From every folded spelling."""
        found: dict[str, str | None] = dict.fromkeys(folded(f"blank.{self.key}"))
        for value in self.values:
            names = (self.name(value, language) for language in LANGUAGES)
            found |= dict.fromkeys(map(fold, (value, *names, *self.synonyms(value))), value)
        return found


STRUCTURE = Keywords("structure", STRUCTURES)
LANGUAGE = Keywords("language", LANGUAGES)
PAPER = Keywords("paper", model.PAPERS)
ANALYSIS = Keywords("analysis", model.ANALYSES)
SHAPE = Keywords("shape", SHAPE_DIMENSIONS)
MEMBER_TYPE = Keywords("member_type", model.MEMBER_TYPES)
RELEASE = Keywords("release", model.RELEASES)
ACTS = Keywords("acts", model.ACTS)
RIGID = Keywords("rigid", model.RIGID_MODES)
SUPPORT_TYPE = Keywords("support_type", model.SUPPORT_TYPES)
LOAD_TYPE = Keywords("load_type", model.LOAD_TYPES)
AXIS = Keywords("axis", model.AXIS_NAMES)
AXES = Keywords("axes", model.LOAD_AXES)
AREA_DIRECTION = Keywords("area_direction", model.AREA_DIRECTIONS)
AREA_AXES = Keywords("axes", model.AREA_AXES)
SPAN = Keywords("span", model.AXIS_NAMES)
DIRECTION = Keywords("direction", DIRECTIONS)
CHECK = Keywords("check", model.CHECKS)
RULE = Keywords("rule", model.RULES)
SCALE = Keywords("scale", model.SCALES)
PATTERN = Keywords("pattern", model.PATTERNS)
USE = Keywords("use", model.USES)
MASS = Keywords("mass", model.MASS_PLACES)
FLAG = Keywords("flag", ("yes", "no"))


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
        AREA_DIRECTION: dict.fromkeys("XY", not stretches),
        MASS: {"lateral": not stretches},
        SPAN: {"Z": not stretches},
        CHECK: {"deflection": not bends, "drift": not (stretches and kind.nodes_turn)},
        DIRECTION: {direction: direction not in kind.directions for direction in DIRECTIONS},
    }.get(words, {})
    return [value for value in words.values if not absent.get(value)]
