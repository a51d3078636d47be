"""How much of each section and material there is. Lengths run from node to node, as the self weight does."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.members.sections import stretches
from rigidez.analysis.results.geometry import Geometry
from rigidez.model import Material, Section
from rigidez.model.shapes import section_properties, taper_properties


@dataclass(frozen=True)
class Weight:
    section: Section
    material: Material | None
    length: float
    volume: float | None  # None where the section has no area
    weight: float | None  # None without a volume, or where the material has no weight
    end_section: Section | None = None  # of a taper


def weights(geometry: Geometry) -> list[Weight]:
    """In the order of their first members. Springs, and members without a section, are left out."""
    table, members = geometry.members, geometry.model.members
    lengths, springs = np.bincount(table.make, table.length).tolist(), table.of_type("spring")
    # A member, the sections, and the lengths of the rigid zone before, of the stretch, and of the zone after
    parts: list[tuple[int, Section, Section | None, tuple[float, float, float]]] = [
        (geometry.model.member_index[make.name], make.section, None, (0.0, length, 0.0))
        for make, length in zip(table.makes, lengths, strict=True)
        if make.section and not make.segments
    ]
    placed = stretches(table)
    for i, s in enumerate(placed):
        first, last = (
            i == 0 or placed[i - 1].member != s.member,
            i + 1 == len(placed) or placed[i + 1].member != s.member,
        )
        zones = s.start * first, s.stop - s.start, (table.length[s.member] - s.stop) * last
        parts.append((s.member, s.section, s.end_section, zones))
    totals: dict[tuple[Section, Section | None, Material | None], np.ndarray] = {}
    for m, section, end_section, zones in sorted(parts, key=lambda part: part[0]):
        if not springs[m]:
            key = section, end_section, members[m].material
            totals[key] = totals.get(key, 0.0) + np.array(zones)
    return [_weight(*key, *zones.tolist()) for key, zones in totals.items()]


def _weight(
    section: Section, end_section: Section | None, material: Material | None, before: float, along: float, after: float
) -> Weight:
    """An area is at most quadratic along a taper, so Simpson's rule is exact."""
    at = np.array([0.0, 0.5, 1.0])
    known = taper_properties(section, end_section, at, None) if end_section else section_properties(section)
    volume = float(np.sum(known.get("A", 0.0) * (np.array([1, 4, 1]) * along / 6 + [before, 0, after]))) or None
    weight = volume * material.weight if volume and material and material.weight is not None else None
    return Weight(section, material, before + along + after, volume, weight, end_section)
