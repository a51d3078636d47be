"""What a section's row says of its form: a parametric shape, or the polygons of CompositeShapeDef."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rigidez.model import Section
from rigidez.model.shapes import section_properties
from rigidez.model.shapes.outline import Outline, from_polygons
from rigidez.model.shapes.polygons import ImpossibleShape, is_sound, signed_area
from rigidez.workbook.saf.sections.shape_codes import SHAPES, outline_of, parameter_count, section_fields
from rigidez.workbook.saf.table import Row, numbers_in, text_of

MOST_VERTICES = 5000


class Undrawn(Exception):
    """Why a section's form is unknown: an error at a cell, but only if something needs the form."""

    def __init__(self, row: Row, key: str, header: str, **values: Any) -> None:
        self.row, self.key, self.header, self.values = row, key, header, values

    def refuse(self) -> None:
        self.row.refuse(self.key, self.header, **self.values)


@dataclass(frozen=True)
class Drawing:
    """`shape` is a key of SHAPES, or empty for polygons."""

    outline: Outline
    shape: str = ""
    parameters: tuple[float, ...] = ()

    @cached_property
    def native(self) -> dict[str, Any]:
        """The shape and dimensions of a Section, where it is one of our own shapes."""
        return section_fields(self.shape, self.parameters)

    @property
    def sizes(self) -> dict[str, Any]:
        """The fields of a Section that give its depth and width."""
        return self.native or {"h": self.outline.depth, "b": self.outline.width}

    def value(self, name: str) -> float:
        """A, Iz, Iy or J, in our axes. Raises ImpossibleShape."""
        return section_properties(Section(**self.native))[name] if self.native else getattr(self.outline, name)


def shaped(shape: str, parameters: Sequence[float]) -> Drawing:
    return Drawing(outline_of(shape, parameters), shape, tuple(parameters))


def read_shape(row: Row, scale: float) -> Drawing:
    shape = row.key("Shape")
    if shape not in SHAPES:
        raise Undrawn(row, "saf.shape.unknown", "Shape")
    numbers = numbers_in(text_of(row.cell("Parameters")))
    if numbers is None or len(numbers) != parameter_count(shape):
        raise Undrawn(row, "saf.shape.parameters", "Parameters", count=parameter_count(shape))
    try:
        return shaped(shape, [numbers[0] * scale, numbers[1]] if shape == "polygon" else [n * scale for n in numbers])
    except ImpossibleShape:
        raise Undrawn(row, "saf.shape.impossible", "Parameters") from None


def read_polygons(row: Row, scale: float) -> Drawing:
    """From a row of CompositeShapeDef."""
    headers = [h for k in row.table.numbered("Polygon contour") if row.has(h := f"Polygon contour {k}")]
    contours = []
    for header in headers or ["Polygon contour 1"]:
        vertices = [numbers_in(vertex) for vertex in text_of(row.cell(header)).strip("| ").split("|")]
        if len(vertices) < 3 or any(vertex is None or len(vertex) != 2 for vertex in vertices):
            raise Undrawn(row, "saf.polygon.vertices", header)
        contours.append(np.array(vertices) * scale)
    if sum(map(signed_area, contours)) < 0:
        row.warn("saf.polygon_reversed", headers[0])
        contours = [contour[::-1] for contour in contours]
    try:
        if sum(map(len, contours)) <= MOST_VERTICES and is_sound(contours):
            return Drawing(from_polygons(contours))
    except ImpossibleShape:
        pass
    raise Undrawn(row, "saf.polygon.impossible", headers[0], limit=MOST_VERTICES)
