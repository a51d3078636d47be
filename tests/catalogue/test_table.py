"""Every row of the table against its own dimensions, and names against published properties."""

import subprocess
import sys
from functools import cache
from math import cos, degrees, radians, sin

import numpy as np
import pytest
from pytest import approx

from rigidez import Material, Section
from rigidez.model.catalogue import find_profile, listed_name, looked_up, suggestion
from rigidez.model.catalogue.profiles import TABLE, table
from rigidez.model.shapes import section_properties
from rigidez.model.shapes.fibres import fibres, taper_fibres
from rigidez.model.shapes.outline import from_corners
from rigidez.model.shapes.rolled import closed_form, corners
from rigidez.model.units import UnitSystem

# AISC's own area or inertia of these is 2 to 3.5 % from that of their diameter and design wall.
ODD_PIPES = {
    f"Pipe{size}" for size in ("10STD", "26XS", "24XS", "20XS", "18XS", "16XS", "14XS", "12XS", "1/2XS", "12XXS")
}


def section(name, unit="cm", **cells):
    return looked_up(Section(profile=name, **cells), UnitSystem("kN", unit))


def moduli(found):
    """The least elastic moduli, from the fibres."""
    outline, properties = fibres(found), section_properties(found)
    z, y = np.abs(outline.points).max(axis=0) + outline.radius
    return {"Wz": properties["Iz"] / y, "Wy": properties["Iy"] / z}


@cache
def rows(is_us):
    return [row for row in table().values() if (row["source"] == "aisc") == is_us]


def test_no_two_rows_answer_to_one_name():
    assert None not in table()
    assert len(table()) == len(TABLE.read_text(encoding="utf-8").splitlines()) - 1
    families = "IPE IPN HEA HEB HEM UPN UPE L UB UC W S HP C MC WT HSS PIPE"
    assert {key.family for key in table()} == set(families.split())


def test_european_rows_have_the_properties_of_their_outlines():
    """By Green's theorem, where the table has closed forms; and the other way round for sloped flanges."""
    for row in rows(False):
        profile = find_profile(row["name"], "mm")
        if row["slope"]:
            assert profile.factors == approx(dict.fromkeys(profile.factors, 1), abs=0.07), row["name"]
            found = closed_form(profile.form, profile.sizes)
        else:
            outline = from_corners(corners(profile.form, profile.sizes))
            found = {"A": outline.A, "Iz": outline.principal_axes.major, "Iy": outline.principal_axes.minor}
            assert profile.factors["J"] == approx(1, abs=0.015), row["name"]
        for name in ("A", "Iz", "Iy"):
            assert profile.listed[name] == approx(found[name], rel=5e-3 if row["slope"] else 5e-4), row["name"]


def test_british_rows_weigh_what_their_names_say():
    for key, row in table().items():
        if row["source"] == "british":
            assert float(row["A"]) * 7850e-6 == approx(key.sizes[2], abs=0.5 + 0.005 * key.sizes[2]), row["name"]


def test_us_rows_agree_with_their_dimensions_and_their_moduli():
    """AISC rounds all to three digits, and lists no radii or slopes: those of HP, MC and L are the least sure."""
    wrong = []
    for row in rows(True):
        name, found = row["name"], section(row["name"], "in")
        rough = name.startswith(("HP", "MC", "C", "L")) or name in ODD_PIPES
        factors = find_profile(name, "in").factors
        ratios = factors | {key: float(row[key]) / value for key, value in moduli(found).items()}
        tolerances = dict.fromkeys(ratios, 0.055 if rough else 0.02)
        if row["form"] == "angle":  # AISC measures to the middle of a toe's thickness, and not to its corner
            for axis in "zy":
                listed = float(row[f"I{axis}"]) / float(row[f"W{axis}"])
                reach = listed * ratios.pop(f"W{axis}")
                wrong += [(name, axis, reach)] * (not 0.97 * listed < reach < 1.03 * listed + float(row["t"]) / 2)
        tolerances["J"] = 0.17 if rough or row["slope"] else 0.045 if row["form"] == "box" else 0.02
        wrong += [(name, key, ratio) for key, ratio in ratios.items() if abs(ratio - 1) > tolerances[key]]
    assert not wrong


# The section tables of EN 10365, EN 10210-2, EN 10056-1 and BS 4-1 in cm, and AISC's in inches.
PUBLISHED = {
    "IPE 300": {"A": 53.81, "Iz": 8356, "Iy": 603.8, "Wz": 557.1},
    "HEB 200": {"A": 78.08, "Iz": 5696, "Iy": 2003, "J": 59.6, "Wz": 569.6},
    "RHS 200x100x6": {"A": 34.2, "Iz": 1754, "Iy": 589, "J": 1414, "Wz": 175},
    "L 100x100x10": {"Iz": 280, "Iy": 73.0},
    "UB 457x191x67": {"A": 85.5, "Iz": 29380, "Iy": 1452, "J": 37.1},
    "UB 610x229x101": {"A": 129, "Iz": 75780, "Iy": 2915, "J": 77.0},
    "UC 254x254x73": {"A": 93.1, "Iz": 11410, "J": 57.6},
    "W12x26": {"A": 7.65, "Iz": 204, "Iy": 17.3, "J": 0.300, "Wz": 33.4},
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_properties(name):
    found = section(name, "in" if name[0] == "W" else "cm")
    properties = section_properties(found) | moduli(found)
    assert {key: properties[key] for key in PUBLISHED[name]} == approx(PUBLISHED[name], rel=3e-3)


def test_the_torsion_constant_of_an_ipe_lies_between_the_tables():
    assert 19.75 <= section_properties(section("IPE 300"))["J"] <= 20.1


@pytest.mark.parametrize(
    ("name", "outer", "inner"),
    [("x6", 9, 6), ("x6 cold", 12, 6), ("x10 cold", 25, 15), ("x12 cold", 36, 24)],
)
def test_a_tubes_corners_are_those_of_its_standard(name, outer, inner):
    t = float(name[1:].split()[0])
    area = 2 * t * (300 - 2 * t) - (4 - np.pi) * (outer**2 - inner**2)
    assert section_properties(section(f"RHS 200x100{name}", "mm"))["A"] == approx(area)


def test_a_round_tube_is_a_ring():
    I = np.pi * (114.3**4 - 104.3**4) / 64
    found = section_properties(section("CHS 114.3x5", "mm"))
    assert (found["A"], found["Iz"], found["Iy"], found["J"]) == approx((np.pi * 5 * 109.3, I, I, 2 * I))


@pytest.mark.parametrize(
    "name", ["HEA 200", "IPN 200", "UPE 200", "UPN 200", "C10x20", "WT7x45", "L 150x75x9", "RHS 200x100x10 cold"]
)
def test_fibres_reach_as_far_as_the_outline_in_every_direction(name):
    profile, found = find_profile(name, "mm"), fibres(section(name, "mm"))
    outline = from_corners(corners(profile.form, profile.sizes))
    turn = radians(outline.principal_axes.angle) if profile.form == "angle" else 0.0
    points = outline.contours[0] @ [[cos(turn), -sin(turn)], [sin(turn), cos(turn)]]
    angles = np.linspace(0, 2 * np.pi, 48)
    ways = np.array([np.cos(angles), np.sin(angles)])
    assert (np.array(found.points) @ ways).max(axis=0) + found.radius == approx((points @ ways).max(axis=0), abs=0.1)
    properties = section_properties(section(name, "mm"))
    assert (properties["width"], properties["depth"]) == approx(np.ptp(points, axis=0), abs=0.1)


def test_fibres_follow_a_haunch():
    found = taper_fibres(section("IPE 400", "mm", h=760), section("IPE 400", "mm"), np.array([0, 0.5, 1]))
    assert np.abs(found.points).max(axis=0) == approx(np.array([[90, 90, 90], [380, 290, 200]]))


def test_an_unequal_angle_is_turned_as_aisc_lists():
    profile = find_profile("L6x4x1/2", "in")
    assert degrees(closed_form("angle", profile.sizes)["turn"]) == approx(degrees(np.arctan(0.44)), abs=0.3)


def test_shear_areas_are_the_webs_and_the_flanges():
    assert "Avy" not in section_properties(section("IPE 300"))
    found = section_properties(section("IPE 300", "mm"), True)
    assert (found["Avy"], found["Avz"]) == approx((300 * 7.1, 5 / 6 * 2 * 150 * 10.7))
    assert section_properties(section("L 100x10", "mm"), True)["Avz"] == approx(5 / 6 * 1000)


SPELLINGS = {
    "HEB 200": ["HE200B", "heb200", "HE 200 B", "HE-200-B", "HE-B 200", " h e b 200"],
    "UPN 200": ["UNP200", "upn-200"],
    "L 100x100x10": ["L100x10", "l 100 × 100 × 10", "L100*100*10"],
    "L3-1/2x3-1/2x1/4": ["L 3 1/2 x 3 1/2 x 1/4", "L3.5x3.5x.25", "L3½x3½x¼"],
    "HSS6.625x0.280": ["hss 6.625X.28"],
    "Pipe4XS": ["pipe 4 xs", "PIPE4XS"],
    "Pipe1-1/2STD": ["Pipe 1 1/2 Std."],
    "UC 254x254x73": ["254x254x73 UC", "UKC254x254x73"],
    "SHS 100x100x5": ["SHS 100x5", "shs100/100/5", "SHS 100x5 hot"],
    "RHS 200x100x6.3 cold": ["RHS 200x100x6,3 en frío", "CFRHS200X100X6.3", "RHS 200x100x6.3 (cold-formed)"],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(name):
    assert {listed_name(section(spelt)) for spelt in (name, *SPELLINGS[name])} == {name}


@pytest.mark.parametrize(
    ("name", "near"),
    [
        ("IPE 310", "IPE 300"),
        ("IEP 300", "IPE 300"),
        ("W12x27", "W12x26"),
        ("HE 200 AA", "HEA 200"),
        ("IPE 300 A", "IPE 300"),
        ("2L 50x50x5", None),
        ("SHS 200x100x6", "RHS 200x100x6"),
        ("RHS 100x5", "SHS 100x100x5"),
        ("RHS 200x100x6 colt", "RHS 200x100x6"),
        ("SHS 100x50", None),
        ("RHS 200x100", None),
        ("W310x39", None),
        ("UC 356x406x235", None),
        ("CHS 100x0", None),
        ("L 1/0x5", None),
        ("column", None),
        ("IPE " + "9" * 500, None),
    ],
)
def test_near_misses(name, near):
    assert find_profile(name, "m") is None
    assert suggestion(Section, name) == near


def material(name, *units):
    return looked_up(Material(name), UnitSystem(*units))


def test_grades_in_any_units():
    steel = material("s 355 J2", "N", "mm")
    assert (steel.E, steel.shear_modulus, steel.alpha) == approx((210e3, 81e3, 12e-6), rel=3e-3)
    assert material("S275", "kgf", "m").weight == approx(7850)
    assert material("S275", "kN", "m", "F").alpha == approx(12e-6 / 1.8)
    us = material("ASTM A572 Gr. 50", "kip", "in", "F")
    assert (us.E, us.G, us.alpha, us.weight) == approx((29000, 11200, 6.5e-6, 0.49 / 1728))
    assert suggestion(Material, "S257") in ("S275", "S235")


@pytest.mark.parametrize("name", ["C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"])
def test_concrete_has_the_secant_modulus_of_en_1992(name):
    assert 1000 * round(22 * ((int(name[1:3]) + 8) / 10) ** 0.3) == material(name, "N", "mm").E


def test_the_table_is_read_only_for_a_name():
    program = """
import rigidez as rz
from rigidez.model.catalogue.profiles import table
for section in (rz.Section("IPE 300", A=1), rz.Section("SHS 100x5"), rz.Section("IPE 300")):
    rz.Model(rz.Project("axial", "kN", "m"), members=[rz.Member("1", "A", "B", rz.Material("S275"), section)])
    print(table.cache_info().currsize)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["0", "0", "1"]
