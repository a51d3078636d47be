"""The user's own limits. What only the results can tell, such as that a member is bent, is refused by the analysis."""

from rigidez.model.combinations import families_of
from rigidez.model.keywords import CHECKS
from rigidez.model.limits import taken_by_name
from rigidez.model.records import Case, Combination, Floor, Limit, Member, Seismic
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown
from rigidez.model.validation.names import Names, case_entries
from rigidez.model.validation.properties import check_signs

LEAST_DIVISOR = 5  # a deflection or a drift of L/5 is no limit, but a slip such as 2 for 2 %


def check_limits(context: Context) -> None:
    tables, found = context.tables, context.found
    if not tables.sound(Limit):
        return
    places = {
        "member": Names("member", (member.name for member in tables.every(Member)), found),
        "floor": Names("floor", (floor.name for floor in tables.every(Floor)), found),
    }
    families = families_of(tables.sound(Case), tables.sound(Seismic))
    taken = taken_by_name(case_entries(tables) or ["1"], families, tables.sound(Combination))
    states = Names("state", taken, found)
    for limit in tables.sound(Limit):
        if not limit.where:
            found.error("blank", limit, "where")
        places[CHECKS[limit.check].thing].require_items([limit], "where")
        if tables.is_sound(*tables.every(Combination)):
            states.require_items([limit], "under")
        _check_amount(context, limit)
        if limit.check == "deflection":
            _check_deflection(context, limit)


def _check_amount(context: Context, limit: Limit) -> None:
    found = context.found
    if not check_signs(limit, found, positive=("limit", "factor")):
        return
    if (limit.limit is None) == (limit.divisor is None):
        found.error("limit.one_value", limit, "limit")
    elif limit.divisor is not None and limit.check == "stress":
        found.error("limit.stress_share", limit, "limit")
    elif limit.divisor is not None and limit.divisor <= LEAST_DIVISOR:
        found.error("limit.divisor", limit, "limit", value=float(limit.divisor))
    elif limit.limit and limit.check == "drift" and limit.limit * LEAST_DIVISOR >= 1:
        found.error("limit.drift", limit, "limit", value=float(limit.limit))
    elif limit.limit and limit.check == "deflection" and 0 < context.size <= limit.limit * LEAST_DIVISOR:
        found.warning(
            "implausible_limit", limit, "limit", value=float(limit.limit), unit=context.tables.project.length_unit
        )


def _check_deflection(context: Context, limit: Limit) -> None:
    members = (context.members[name] for name in limit.where if name in context.members)
    if context.kind.up is None:
        context.found.error("limit.no_deflection", limit, "check", structure=context.structure)
    elif bar := next((member for member in members if context.type_of(member) == "truss"), None):
        context.found.warning("truss_deflection", limit, "where", name=shown(bar.name))
