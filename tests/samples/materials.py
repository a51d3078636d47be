"""The materials and rolled sections that the samples share, in kN and m."""

from rigidez import Material, Section

STEEL = Material("S355", E=210e6, nu=0.3, alpha=12e-6, weight=78.5)
CONCRETE = Material("C30", E=33e6, nu=0.2, alpha=10e-6, weight=25)

HEB_240 = Section("HEB 240", shape="I", b=0.24, h=0.24, tf=0.017, tw=0.01)
IPE_330 = Section("IPE 330", shape="I", b=0.16, h=0.33, tf=0.0115, tw=0.0075)
IPE_400 = Section("IPE 400", shape="I", b=0.18, h=0.4, tf=0.0135, tw=0.0086)


def rectangle(name, b, h):
    return Section(name, shape="rectangle", b=b, h=h)
