"""Points of SAF that are easily taken another way."""

import pytest

from tests.workbook.saf.files import File, cantilever, close


@pytest.mark.parametrize(("direction", "component"), [("Mx", 3), ("Mz", 5)])
@pytest.mark.parametrize("rise", [0, 3])
def test_a_projected_line_moment_is_per_length_on_plan(direction, component, rise):
    file = File().nodes(N1=(0, 0, 0), N2=(4, 0, rise)).bar("B", "N1;N2").support("N1")
    results = file.line("B", direction, 2, Location="Projection").solve()
    assert results.states.reactions[0, 0, component] == close(-8)


def test_a_header_whose_unit_contradicts_the_system_is_warned_of():
    file = cantilever().force("N2", "Z", -1)
    material = file.sheets["StructuralMaterial"][0]
    material["E modulus [GPa]"] = material.pop("E_modulus") / 1e3
    material["Unit mass [kg/m3]"] = material.pop("Unit_mass")
    header, modulus = file.read().problems
    assert (header.code, header.place) == ("header_unit", "StructuralMaterial!D1")
    assert "read in MPa" in header.message() and "SAF takes it in MPa" in modulus.message()


def test_a_manufactured_section_takes_its_polygon():
    file = File().section("P", Profile="plate")
    file.add("CompositeShapeDef", Name="plate", Material_name_1="steel", Polygon_contour_1="0;0|100;0|100;300|0;300")
    section = cantilever(file=file, Cross_section="P").read().sections[0]
    assert (section.A, section.Iz) == (close(0.03), close(0.1 * 0.3**3 / 12))
