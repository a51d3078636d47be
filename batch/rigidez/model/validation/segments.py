"""Stepped and tapered members."""

from math import fsum

from rigidez.model.model import POSITION_TOLERANCE
from rigidez.model.records import Member, Section, Segment
from rigidez.model.shapes import profile_of
from rigidez.model.validation.context import Context
from rigidez.model.validation.properties import check_signs

_PROPERTY_OF = {0: "A", 1: "Avy", 2: "Avz", 3: "J", 4: "Iy", 5: "Iz"}  # by local component


def check_segments(context: Context) -> None:
    tables = context.tables
    for segment in tables.sound(Segment):
        if not check_signs(segment, context.found, positive=("length",)):
            tables.set_aside(segment)
        if segment.end_section and tables.is_sound(segment.section, segment.end_section):
            _check_taper(context, segment, segment.section, segment.end_section)
    for member, _, _, length in context.lines.values():
        if member.segments and context.type_of(member) in ("frame", "truss") and tables.is_sound(*member.segments):
            _check_lengths(context, member, length)


def _check_lengths(context: Context, member: Member, length: float) -> None:
    flexible = length - member.rigid_start - member.rigid_end
    total = fsum(segment.length or 0 for segment in member.segments)
    blank = [segment for segment in member.segments if segment.length is None]
    values = {"total": total, "flexible": float(flexible)}
    if len(blank) > 1:
        context.found.error("segments.blanks", blank[1], "length")
    elif blank and flexible - total <= POSITION_TOLERANCE * length:
        context.found.error("segments.no_rest", blank[0], "length", **values)
    elif not blank and abs(flexible - total) > POSITION_TOLERANCE * length:
        context.found.error("segments.total", member.segments[-1], "length", **values)


def _check_taper(context: Context, segment: Segment, start: Section, end: Section) -> None:
    if len({profile and profile.form for profile in map(profile_of, (start, end))}) > 1:
        context.found.error("taper.profiles", segment, "end_section")
        return
    if start.shape != end.shape:
        context.found.error("taper.shapes", segment, "end_section")
        return
    first, last = (context.tables.properties[id(section)] for section in (start, end))
    used = [_PROPERTY_OF[component] for component in context.kind.components]
    if lopsided := [name for name in used if bool(first.get(name)) != bool(last.get(name))]:
        context.found.error("taper.one_end", segment, "end_section", properties=lopsided)
    elif typed := [n for n in used if (getattr(start, n) or getattr(end, n)) and first.get(n) != last.get(n)]:
        context.found.warning("typed_taper", segment, "end_section", properties=typed)
