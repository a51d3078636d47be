"""Which of the model's shapes each of SAF's parametric shapes is. The parameters come in SAF's order."""

from collections.abc import Callable, Sequence
from inspect import signature
from typing import Any

from rigidez.model.shapes import parametric
from rigidez.model.shapes.outline import Outline, from_corners
from rigidez.model.shapes.parametric import upside_down
from rigidez.model.shapes.polygons import need
from rigidez.workbook.saf.table import key_of

_SHAPES: dict[str, Callable[..., parametric.Shape]] = {
    "Rectangle": parametric.rectangle,
    "Circle": parametric.circle,
    "Pipe": parametric.pipe,
    "Tube": parametric.tube,
    "Box": parametric.box,
    "I Section": lambda h, top, bottom, tb, tt, tw: parametric.i_section(h, tw, top, bottom, tt, tb, 0),
    "I rolled": lambda h, b, tf, tw, r: parametric.i_section(h, tw, b, b, tf, tf, r),
    "I rolled asymmetric": parametric.i_section,
    "I Section with haunch": parametric.haunched_i,
    "T Section": lambda h, b, tf, tw: upside_down(parametric.inverted_tee(h, b, tf, tw, 0)),
    "T tee": parametric.inverted_tee,
    "L Section": parametric.angle,
    "L Section opposite": lambda h, b, flat, upright: upside_down(parametric.angle(h, b, flat, upright)),
    "Angle": lambda h, b, t, root, toe: parametric.angle(h, b, t, t, root, toe),
    "U Section": lambda h, b, tf, tw: parametric.channel(h, b, tf, tw, 0),
    "Channel": parametric.channel,
    "C Section": lambda b, tw, tl, h, tf, lip: parametric.lipped_channel(b, tw, tl, h, tf, lip, 0, 0),
    "Cold formed Channel": lambda h, b, t, r: parametric.channel(h, b, t, t, r, r + t),
    "Cold formed Channel with lips": lambda h, b, t, r, lip: parametric.lipped_channel(b, t, t, h, t, lip, r, r + t),
    "Z zee": parametric.zed,
    "X Section": parametric.cross,
    "Trapezoid": parametric.trapezoid,
    "Polygon": parametric.regular_polygon,
    "Oval": parametric.oval,
    "Double rectangle": lambda b, h, gap: parametric.double_rectangle(h, b, gap),
}
SHAPES = {key_of(name): shape for name, shape in _SHAPES.items()}


def parameter_count(shape: str) -> int:
    """SAF gives every required dimension, and no optional one."""
    return sum(p.default is p.empty for p in signature(SHAPES[shape]).parameters.values())


def outline_of(shape: str, parameters: Sequence[float]) -> Outline:
    """`shape` is a key of SHAPES. Raises ImpossibleShape."""
    need(min(parameters) >= 0)
    return from_corners(SHAPES[shape](*parameters))


def section_fields(shape: str, parameters: Sequence[float]) -> dict[str, Any]:
    """The shape and dimensions of a Section, where it is one of a Section's own shapes."""
    match shape, parameters:
        case "rectangle", (h, b):
            return {"shape": "rectangle", "h": h, "b": b}
        case "circle", (d,):
            return {"shape": "circle", "d": d}
        case "pipe", (d, t):
            return {"shape": "pipe", "d": d, "t": t}
        case "tube", (h, b, t, 0, 0):
            return {"shape": "box", "h": h, "b": b, "t": t}
        case "box", (b, t, h, bottom, top) if t == bottom == top:
            return {"shape": "box", "h": h, "b": b, "t": t}
        case "isection", (h, b, bottom, tf, top, tw) if b == bottom and tf == top:
            return {"shape": "I", "h": h, "b": b, "tf": tf, "tw": tw}
        case ("irolled", (h, b, tf, tw, 0)) | ("tsection", (h, b, tf, tw)):
            return {"shape": shape[0].upper(), "h": h, "b": b, "tf": tf, "tw": tw}
        case "ttee", (h, b, tf, tw, 0):
            return {"shape": "inverted T", "h": h, "b": b, "tf": tf, "tw": tw}
    return {}
