"""Everything that can be found wrong with a model before it is analysed.

The analysis trusts a model without errors, so whatever it would ignore or misuse is refused here. The first pass
sets aside the records that hold values of the wrong kind; the others see only the rest, and so can do arithmetic.
"""

from rigidez.model.model import Model
from rigidez.model.problems import Problem
from rigidez.model.validation.area_loads import check_area_loads
from rigidez.model.validation.building import check_building
from rigidez.model.validation.cases import check_combinations, check_sway
from rigidez.model.validation.context import Context
from rigidez.model.validation.conventions import check_conventions
from rigidez.model.validation.findings import Findings
from rigidez.model.validation.floors import check_floors
from rigidez.model.validation.geometry import check_geometry
from rigidez.model.validation.groups import check_groups
from rigidez.model.validation.limits import check_limits
from rigidez.model.validation.masses import check_masses
from rigidez.model.validation.member_loads import check_member_loads
from rigidez.model.validation.members import check_members
from rigidez.model.validation.moving import check_moving
from rigidez.model.validation.names import check_names
from rigidez.model.validation.needed_properties import check_needed_properties, check_self_weight
from rigidez.model.validation.nodal import check_nodal
from rigidez.model.validation.one_way import check_one_way
from rigidez.model.validation.overlaps import check_overlaps
from rigidez.model.validation.patterns import check_patterns
from rigidez.model.validation.plausibility import check_plausibility
from rigidez.model.validation.profiles import check_angles
from rigidez.model.validation.properties import check_materials, check_sections
from rigidez.model.validation.segments import check_segments
from rigidez.model.validation.seismic import check_seismic
from rigidez.model.validation.stability import check_stability
from rigidez.model.validation.values import check_values

__all__ = ["validate"]


def validate(model: Model) -> list[Problem]:
    """Every error, then every warning. Never raises, whatever the records hold."""
    found = Findings()
    tables = check_values(model, found)
    check_names(tables, found)
    check_groups(tables, found)
    check_materials(tables, found)
    check_sections(tables, found)
    check_combinations(tables, found)
    if tables.kind is not None:
        context = Context(tables, tables.kind, found, model.source.is_saf)
        check_geometry(context)
        check_members(context)
        check_segments(context)
        check_angles(context)
        twisted = check_member_loads(context)
        check_area_loads(context, model)
        check_needed_properties(context, twisted)
        check_self_weight(context)
        check_nodal(context)
        check_one_way(context)
        check_sway(context)
        check_stability(context)
        check_floors(context)
        check_building(context)
        check_seismic(context)
        check_patterns(context)
        check_moving(context)
        check_limits(context)
        check_overlaps(context)
        check_plausibility(context)
        check_conventions(context)
        check_masses(context, model)
    return found.problems()
