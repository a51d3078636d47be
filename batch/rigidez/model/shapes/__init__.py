"""The geometry of cross-sections. The depth h lies along local y, which is up; the width b along z, to the right.

A `Section`'s own shapes have closed forms (formulas.py, sections.py). Any other is drawn by its corners (parametric.py)
or given as polygons, and its properties are those of its `Outline` (outline.py).
The catalogue's profiles are in rolled.py.
"""

from rigidez.model.shapes.formulas import DIMENSIONS, PROPERTIES, SHAPE_DIMENSIONS
from rigidez.model.shapes.sections import profile_of, section_properties, taper_properties

__all__ = ["DIMENSIONS", "PROPERTIES", "SHAPE_DIMENSIONS", "profile_of", "section_properties", "taper_properties"]
