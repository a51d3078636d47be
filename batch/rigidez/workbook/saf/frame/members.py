"""From a bar's parts to the model's members."""

from dataclasses import replace
from typing import Any

from rigidez.model import Member, Segment
from rigidez.model.shapes import section_properties
from rigidez.workbook.saf.frame.arms import Arms, axes_along, roll_of
from rigidez.workbook.saf.frame.bar import RIGID, Bar, Station
from rigidez.workbook.saf.frame.joints import member_fields
from rigidez.workbook.saf.frame.parts import Part
from rigidez.workbook.saf.vectors import norm

_COLUMNS = {"start": "Nodes", "end": "Nodes", "section": "Cross section", "material": "Cross section", "roll": "LCS"}
_COLUMNS["acts"] = "Behaviour in analysis"


def members_of(bar: Bar, parts: list[Part], arms: Arms) -> list[Member]:
    """Also gives each part its name, length and axes."""
    nodes, origin = arms.nodes, bar.row.origin(**_COLUMNS)
    anchors: dict[Station, str] = {}

    def end_node(part: Part, side: int) -> str:
        station = part.stations[side]
        point = (nodes.points[station.node] if station.node else bar.point(station.x)) + part.offsets[side]
        if station not in anchors:
            anchors[station] = station.node or nodes.add(f"{bar.name}@{station.x:.6g}", point, origin)
        return arms.tip(anchors[station], point, origin, part.nominal, part.pivots[side])

    if bar.acts and not all(part.is_truss for part in parts):
        bar.row.refuse("saf.unsupported.one_way", "Behaviour in analysis")
    members = []
    for number, part in enumerate(parts, 1):
        start, end = end_node(part, 0), end_node(part, 1)
        span = nodes.points[end] - nodes.points[start]
        part.name = arms.namer.new(f"{bar.name}.{number}") if len(parts) > 1 else bar.name
        part.length, part.axes = norm(span), axes_along(span, part.nominal[1])
        members.append(Member(part.name, start, end, roll=roll_of(part.axes), origin=origin, **_make(part)))
    return members


def _make(part: Part) -> dict[str, Any]:
    segments = _segments(part)
    material = part.bar.profiles(part.start, part.end)[0].material
    fields: dict[str, Any] = {"material": material, "section": segments[0].section}
    if any(segment.end_section or segment.section is not segments[0].section for segment in segments):
        fields |= {"section": None, "segments": (*segments[:-1], replace(segments[-1], length=None))}
    if part.is_truss:
        return (
            fields
            | {"type": "truss", "acts": part.bar.acts}
            | member_fields(*((joint[0], *RIGID[1:]) for joint in part.joints))
        )
    if part.bar.axial_only:  # which needs no more than an area in the file
        known = [section_properties(segment.section).keys() for segment in segments]
        lacks_bending = not all({"Iy", "Iz"} <= keys for keys in known)
        lacks_torsion = material.shear_modulus is None or not all("J" in keys for keys in known)
        fields["rigid"] = ("bending",) * lacks_bending + ("torsion",) * lacks_torsion
    return fields | member_fields(*part.joints)


def _segments(part: Part) -> list[Segment]:
    stretches, segments = part.bar.within(part.start, part.end), []
    bounds = [part.start, *(stretch.start for stretch in stretches[1:]), part.end]
    for stretch, a, b in zip(stretches, bounds, bounds[1:], strict=False):
        start, end = (min(max(stretch.fraction(x), 0.0), 1.0) for x in (a, b))
        segments += stretch.taper.segments(start, end, part.position(b) - part.position(a), part.bar.row)
    return segments
