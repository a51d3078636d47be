"""Members, with their materials, sections and segments."""

from dataclasses import replace

import pytest

from rigidez import Case, JointSpring, Material, MemberLoad, Section, Segment
from tests.model.examples import BAR, STEEL, bar, plus, told

ONLY_E = Material(E=200e6)
DEEP = Section("deep", shape="rectangle", b=0.2, h=0.8)
SPACE = "space frame"


def shaped(shape, **dimensions):
    return bar(section=Section(shape=shape, **dimensions))


def tapered(start, end):
    return bar(segments=(Segment(None, start, end),))


def stepped(*lengths, **options):
    return bar(segments=tuple(Segment(length, BAR) for length in lengths), **options)


def weighed(model):
    return plus(model, cases=[Case("1", self_weight=1)])


def twisted(model):
    return plus(model, member_loads=[MemberLoad("1", "moment", 1, "X", start=2)])


ACCEPTED = [
    *(bar(kind) for kind in ("axial", "beam", "plane truss", "plane frame", "grid", "space truss", SPACE)),
    bar("beam", ONLY_E, Section(Iz=1)),
    bar("beam", None, None, type="truss"),
    bar("space truss", ONLY_E, Section(A=1), release_start=("hinge",), spring_end=0, rigid_start=1),
    bar("plane frame", ONLY_E, Section(A=1, Iz=1, Iy=0, J=0, Avy=0), release_end=("mx", "my"), rigid=("torsion",)),
    bar("plane frame", ONLY_E, Section(Iz=1), rigid=("axial",)),
    bar("plane frame", ONLY_E, Section(A=1, Avy=1), rigid=("bending",)),
    bar(SPACE, None, None, rigid=("all",)),
    bar(SPACE, ONLY_E, Section(A=1, Iz=1, Iy=1), release_end=("mx",)),
    bar(SPACE, ONLY_E, Section(A=1, Iz=1, Iy=1), joint_springs=(JointSpring("end", "mx", 0),)),
    bar(SPACE, roll=30, release_start=("my",), spring_start=500),
    bar(type="spring", stiffness=5),
    bar("axial", None, None, type="isolator", stiffness=5),
    bar("beam", None, None, type="isolator", shear_stiffness=5),
    bar(spring_end=0, release_end=("hinge",)),
    shaped("pipe", d=0.2, t=0.1, h=0.2),
    stepped(1, None, 1),
    stepped(1, 3.000001, rigid_end=1),
    tapered(BAR, DEEP),
    weighed(bar("beam", None, None, type="isolator", shear_stiffness=1)),
    weighed(bar("plane frame", None, None, type="spring", stiffness=5)),
    weighed(bar("beam", Material(E=200e6, weight=0), Section(Iz=1))),
]


@pytest.mark.parametrize("model", ACCEPTED)
def test_accepted(model):
    assert told(model) == []


PROPERTIES = [
    (bar(material=Material(E=0)), "not_positive Material!E:1"),
    (bar(material=Material(E=1e-40)), "out_of_range.small Material!E:1"),
    (bar(material=Material(E=200e6, nu=30)), "out_of_range.nu Material!nu:1"),
    (bar(material=Material(E=200e6, nu=-1)), "out_of_range.nu Material!nu:1"),
    (bar(material=Material(E=200e6, weight=-77)), "negative Material!weight:1"),
    (bar("grid", Material(E=200e6, G=0)), "not_positive Material!G:1"),
    (bar(section=Section(A=0, Iz=1)), "not_positive Section!A:1"),
    (bar(section=Section(A=1, Iz=0)), "not_positive Section!Iz:1"),
    (bar(section=Section(A=1, Iz=-1)), "not_positive Section!Iz:1"),
    (bar(section=Section(A=1, Iz=1, Avy=-1)), "negative Section!Avy:1"),
    (bar(material=None), "missing_property.no_material Member!material:1"),
    (bar(section=None), "missing_property.no_section Member!section:1"),
    (bar(material=Material(G=80e6)), "missing_property.material Material!E:1"),
    (bar("grid", Material(nu=0.3), rigid=("bending",)), "missing_property.material Material!E:1"),
    (bar("grid", ONLY_E), "missing_property.G Material!G:1"),
    (bar("beam", ONLY_E, Section(Iz=1, Avy=1)), "missing_property.G Material!G:1"),
    (bar("plane truss", section=Section(Iz=1)), "missing_property.section Section!A:1"),
    (bar(SPACE, section=Section(A=1, Iz=1, J=1)), "missing_property.section Section!Iy:1"),
    (twisted(bar("grid", section=Section(Iz=1), release_end=("mx",))), "missing_property.section Section!J:1"),
    (bar(type="spring"), "missing_property.stiffness Member!stiffness:1"),
    (bar(type="spring", stiffness=0), "not_positive Member!stiffness:1"),
    (bar(type="isolator", stiffness=1), "missing_property.stiffness Member!shear_stiffness:1"),
    (shaped("box", b=1, h=1), "shape.missing Section!t:1"),
    (shaped("circle", d=0), "not_positive Section!d:1"),
    (shaped("circle", d=1, t=0.1), "shape.unused Section!t:1"),
    (shaped("pipe", d=0.2, t=6), "shape.impossible Section!t:1"),
    (shaped("box", b=0.2, h=1, t=0.1), "shape.impossible Section!t:1"),
    (shaped("I", b=1, h=1, tf=0.5, tw=0.1), "shape.impossible Section!tf:1"),
    (shaped("T", b=1, h=1, tf=1, tw=0.1), "shape.impossible Section!tf:1"),
    (shaped("T", b=1, h=1, tf=0.1, tw=2), "shape.impossible Section!tw:1"),
    (shaped("circle", d=1e20), "out_of_range.shape Section!shape:1"),
    (bar(material=Material(E=210000)), "?implausible_modulus Material!E:1"),
    (bar(material=Material(E=2.1e11)), "?implausible_modulus Material!E:1"),
    (bar(material=Material(E=200e6, G=60e6, nu=0.3)), "?unused_nu Material!nu:1"),
]
OPTIONS = [
    (bar("plane truss", type="frame"), "member_type.no_rotations Member!type:1"),
    (bar("space truss", type="isolator"), "member_type.no_rotations Member!type:1"),
    (bar("grid", type="spring", stiffness=1), "member_type.no_axial Member!type:1"),
    (bar(stiffness=1), "ignored_option.type Member!stiffness:1"),
    (bar(type="spring", stiffness=1, shear_stiffness=1), "ignored_option.type Member!shear_stiffness:1"),
    (bar(type="spring", stiffness=1, rigid=("axial",)), "ignored_option.type Member!rigid:1"),
    (bar(type="spring", stiffness=1, rigid_end=1), "ignored_option.type Member!rigid_end:1"),
    (bar("beam", type="isolator", shear_stiffness=1, spring_end=0), "ignored_option.type Member!spring_end:1"),
    (stepped(1, type="spring", stiffness=1), "ignored_option.segments Segment!:1"),
    (bar(type="truss", spring_start=1), "ignored_option.type Member!spring_start:1"),
    (bar("grid", roll=90), "ignored_option.roll Member!roll:1"),
    (bar(inertia_factor=0), "not_positive Member!inertia_factor:1"),
    (bar(spring_end=-1), "negative Member!spring_end:1"),
    (bar(spring_end=1, release_end=("hinge",)), "joint_spring.released Member!spring_end:1"),
    (bar(joint_springs=(JointSpring("end", "fz", 1),)), "joint_spring.absent JointSpring!stiffness:1"),
    (
        bar(joint_springs=tuple(JointSpring("end", "fx", k) for k in (1, 2))),
        "joint_spring.twice JointSpring!stiffness:2",
    ),
    (stepped(1, rigid_start=2, rigid_end=3), "rigid_zones Member!rigid_end:1"),
]
SEGMENTS = [
    (stepped(2, 2.99), "segments.total Segment!length:2"),
    (stepped(2, 3, rigid_start=0.5), "segments.total Segment!length:2"),
    (stepped(None, 1, None), "segments.blanks Segment!length:3"),
    (stepped(None, 5), "segments.no_rest Segment!length:1"),
    (stepped(0, 4), "not_positive Segment!length:1"),
    (tapered(BAR, Section(shape="circle", d=0.3)), "taper.shapes Segment!end_section:1"),
    (tapered(BAR, replace(DEEP, Avy=0.1)), "taper.one_end Segment!end_section:1"),
    (tapered(Section(A=1, Iz=1), Section(A=1, Iz=2)), "?typed_taper Segment!end_section:1"),
    (bar(segments=(Segment(None, Section(A=1)),)), "missing_property.section Section!Iz:2"),
]
SELF_WEIGHT = [
    (weighed(bar("axial")), "absent_direction.self_weight Case!self_weight:1"),
    (weighed(bar(material=ONLY_E)), "missing_property.material Material!weight:1"),
    (weighed(bar("beam", section=Section(Iz=1))), "missing_property.section Section!A:1"),
    (weighed(bar(section=Section(Iz=1), rigid=("axial",))), "?weightless_member Member!rigid:1"),
    (weighed(bar(material=replace(STEEL, weight=7850))), "?implausible_weight Material!weight:1"),
]


@pytest.mark.parametrize(("model", "problem"), PROPERTIES + OPTIONS + SEGMENTS + SELF_WEIGHT)
def test_one_fault_is_one_problem(model, problem):
    assert told(model) == [problem]


@pytest.mark.parametrize(("setting", "needs_G"), [(None, False), (True, True), (False, False)])
def test_a_shape_needs_G_only_under_shear_deformation(setting, needs_G):
    model = bar(material=ONLY_E)
    model = replace(model, project=replace(model.project, shear_deformation=setting))
    assert told(model) == ["missing_property.G Material!G:1"] * needs_G


@pytest.mark.parametrize(
    ("force", "length", "E"),
    [
        ("N", "mm", 210000),
        ("MN", "m", 210000),
        ("kgf", "cm", 2.1e6),
        ("tf", "m", 2e6),
        ("kip", "in", 29000),
        ("lbf", "ft", 2e8),
    ],
)
def test_usual_moduli_are_plausible_in_their_units(force, length, E):
    model = bar(material=Material(E=E))
    assert told(replace(model, project=replace(model.project, force_unit=force, length_unit=length))) == []
