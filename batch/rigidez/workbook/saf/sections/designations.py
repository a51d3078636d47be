"""The overall size of a catalogue profile, where its name tells it. SAF gives no size for such a profile."""

import re

_IPE_WIDTHS = {80: 46, 100: 55, 120: 64, 140: 73, 160: 82, 180: 91, 200: 100, 220: 110, 240: 120, 270: 135}
_IPE_WIDTHS |= {300: 150, 330: 160, 360: 170, 400: 180, 450: 190, 500: 200, 550: 210, 600: 220}
_HEA_DEPTHS = {100: 96, 120: 114, 140: 133, 160: 152, 180: 171}  # the rest are 10 mm short of their name
_SIZE = r"([0-9]{2,4}(?:\.[0-9])?)"


def size_of(profile: str) -> tuple[float | None, float | None]:
    """The depth and the width in mm, each only where the centroid lies midway across it."""
    name = re.sub(r"\s", "", profile.partition("|")[0].upper())
    name = re.sub(r"^HE([0-9]+)([AB])$", r"HE\2\1", name)
    if found := re.fullmatch(r"(IPE|IPN|UPN|UPE|HEA|HEB)([0-9]{2,4})", name):
        family, size = found[1], int(found[2])
        depth = _HEA_DEPTHS.get(size, size - 10) if family == "HEA" else size
        return depth, _IPE_WIDTHS.get(size) if family == "IPE" else min(size, 300) if family[0] == "H" else None
    if found := re.fullmatch(rf"[SR]HS(?:CF)?{_SIZE}[X/×]{_SIZE}[X/×][0-9.]+", name):
        return float(found[1]), float(found[2])
    if found := re.fullmatch(rf"[SC]HS(?:CF)?{_SIZE}[X/×][0-9.]+", name):
        return float(found[1]), float(found[1])
    return None, None
