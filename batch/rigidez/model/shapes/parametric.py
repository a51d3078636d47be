"""Shapes by their dimensions, as the corners of their contours: `outline.from_corners` gives their properties.

`h` and `b` are the overall depth and width, `d` a diameter, and `t`, `tf` and `tw` the thickness of a wall, a flange
and a web. Dimensions that contradict each other raise ImpossibleShape.
"""

from math import cos, pi, sin

from rigidez.model.shapes.fillets import Corners
from rigidez.model.shapes.polygons import need

Shape = list[Corners]


def _block(left: float, bottom: float, right: float, top: float, radius: float = 0.0) -> Corners:
    need(left < right, bottom < top)
    return [(left, bottom, radius), (right, bottom, radius), (right, top, radius), (left, top, radius)]


def _mirrored(half: Corners) -> Shape:
    """From the right half, bottom to top."""
    return [half + [(-corner[0], *corner[1:]) for corner in reversed(half)]]


def upside_down(contours: Shape) -> Shape:
    return [[(corner[0], -corner[1], *corner[2:]) for corner in reversed(contour)] for contour in contours]


def rectangle(h: float, b: float) -> Shape:
    return [_block(0, 0, b, h)]


def double_rectangle(h: float, b: float, gap: float) -> Shape:
    return [_block(0, 0, b, h), _block(b + gap, 0, 2 * b + gap, h)]


def trapezoid(h: float, top: float, bottom: float) -> Shape:
    return _mirrored([(bottom / 2, 0), (top / 2, h)])


def oval(h: float, straight: float) -> Shape:
    """Two half circles, `straight` apart."""
    return [_block(0, 0, h + straight, h, h / 2)]


def circle(d: float) -> Shape:
    return oval(d, 0)


def pipe(d: float, t: float) -> Shape:
    return tube(d, d, t, d / 2, d / 2 - t)


def tube(h: float, b: float, t: float, outer: float, inner: float) -> Shape:
    """With the radii of its `outer` and `inner` corners."""
    need(t > 0)
    return [_block(0, 0, b, h, outer), _block(t, t, b - t, h - t, inner)[::-1]]


def box(b: float, side: float, h: float, bottom: float, top: float) -> Shape:
    """With the thicknesses of its walls."""
    need(min(side, bottom, top) > 0)
    return [_block(0, 0, b, h), _block(side, bottom, b - side, h - top)[::-1]]


def i_section(h: float, tw: float, top: float, bottom: float, tt: float, tb: float, r: float) -> Shape:
    """The flanges are `top` and `bottom` wide, and `tt` and `tb` thick; `r` is the root radius."""
    need(min(tw, tt, tb) > 0, tw <= min(top, bottom), tt + tb < h)
    web = [(tw / 2, tb, r), (tw / 2, h - tt, r)]
    return _mirrored([(bottom / 2, 0), (bottom / 2, tb), *web, (top / 2, h - tt), (top / 2, h)])


def haunched_i(h: float, b: float, tf: float, tw: float, rise: float, run: float) -> Shape:
    """Between web and flange is a triangle, `rise` high and `run` wide."""
    need(min(tf, tw) > 0, tw + 2 * run <= b, 2 * (tf + rise) <= h)
    lower = [(b / 2, 0), (b / 2, tf), (tw / 2 + run, tf), (tw / 2, tf + rise)]
    return _mirrored([*lower, *((right, h - up) for right, up in reversed(lower))])


def inverted_tee(h: float, b: float, tf: float, tw: float, r: float) -> Shape:
    """The flange is at the bottom; `r` is the root radius."""
    need(0 < tf < h, 0 < tw <= b)
    return _mirrored([(b / 2, 0), (b / 2, tf), (tw / 2, tf, r), (tw / 2, h)])


def angle(h: float, b: float, flat: float, upright: float, root: float = 0.0, toe: float = 0.0) -> Shape:
    """An L, with the thicknesses of its `flat` and `upright` legs and the radii at its `root` and each `toe`."""
    need(0 < flat < h, 0 < upright < b)
    toe = min(toe, flat, upright)
    return [[(0, 0), (b, 0), (b, flat, toe), (upright, flat, root), (upright, h, toe), (0, h)]]


def channel(h: float, b: float, tf: float, tw: float, root: float, back: float = 0.0) -> Shape:
    """Open to the right, with the radii inside (`root`) and outside (`back`) the corners of its web."""
    need(0 < 2 * tf < h, 0 < tw < b)
    return [[(0, 0, back), (b, 0), (b, tf), (tw, tf, root), (tw, h - tf, root), (b, h - tf), (b, h), (0, h, back)]]


def _flank(h: float, tip: float, face: float, tf: float, r: float, toe: float, slope: float, at: float) -> Corners:
    """From the bottom flange's toe to the top one's, by the `face` of the web."""
    thin, thick = tf - slope * at, tf + slope * (tip - face - at)
    need(thin > 0, 2 * thick < h, 0 < face < tip)
    lower: Corners = [(tip, 0), (tip, thin, min(toe, thin)), (face, thick, r)]
    return lower + [(corner[0], h - corner[1], *corner[2:]) for corner in reversed(lower)]


def sloped_i(h: float, b: float, tf: float, tw: float, r: float, toe: float, slope: float, gauge: float) -> Shape:
    """The flanges' inner faces have a `slope`, and are `tf` thick at `gauge` from their toes."""
    return _mirrored(_flank(h, b / 2, tw / 2, tf, r, toe, slope, gauge))


def sloped_channel(h: float, b: float, tf: float, tw: float, r: float, toe: float, slope: float, gauge: float) -> Shape:
    """Open to the right, with flanges as those of `sloped_i`."""
    return [[(0, 0), *_flank(h, b, tw, tf, r, toe, slope, gauge), (0, h)]]


def lipped_channel(b: float, tw: float, tl: float, h: float, tf: float, lip: float, r: float, back: float) -> Shape:
    """The lips are `tl` thick and `lip` high overall; the corners' radii are `r` inside and `back` outside."""
    need(min(tw, tl, tf) > 0, tw + tl < b, tf <= lip < h / 2)
    lower: Corners = [(0, 0, back), (b, 0, back), (b, lip), (b - tl, lip), (b - tl, tf, r), (tw, tf, r)]
    return [lower + [(corner[0], h - corner[1], *corner[2:]) for corner in reversed(lower)]]


def zed(h: float, b: float, tf: float, tw: float, root: float, toe: float) -> Shape:
    """The bottom flange points right. Each is `b` wide, web included; `root` and `toe` are radii."""
    need(0 < 2 * tf < h, 0 < tw < b)
    half: Corners = [(0, 0), (b, 0), (b, tf, min(toe, tf)), (tw, tf, root)]
    return [half + [(tw - corner[0], h - corner[1], *corner[2:]) for corner in half]]


def cross(b: float, upright: float, h: float, flat: float) -> Shape:
    """With the thicknesses of its `upright` and `flat` arms."""
    need(0 < upright < b, 0 < flat < h)
    lower = [(upright / 2, -h / 2), (upright / 2, -flat / 2), (b / 2, -flat / 2)]
    return _mirrored([*lower, *((right, -up) for right, up in reversed(lower))])


def regular_polygon(radius: float, sides: float) -> Shape:
    """With a vertex at the top, `radius` from its centre."""
    need(3 <= sides <= 1000, sides == int(sides))
    return [[(-radius * sin(2 * pi * k / sides), radius * cos(2 * pi * k / sides)) for k in range(int(sides))]]
