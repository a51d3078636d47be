"""How large a route may be to be printed, and to be worked at all: most take full matrices."""

from rigidez.analysis.working.routes.unknowns import Unknowns

PRINTED_FORCES, PRINTED_ORDER = 48, 30  # unknown forces and coordinates
WORKED_FORCES, WORKED_ORDER = 1200, 400
REPEATED = 8  # the order up to which K is printed again
BY_HAND = 15  # coordinates
REDUNDANTS = 120  # named, where the force method's matrices are not printed
CASES = 6  # printed side by side
TERMS = 40  # of the unit-load table, where the matrices are not printed
CURVES = 120  # elastic curves printed, but one case at least; with more members, at mid-length alone


def worked(unknowns: Unknowns) -> bool:
    return len(unknowns) <= WORKED_FORCES and unknowns.A.shape[1] <= WORKED_ORDER


def printed(unknowns: Unknowns) -> bool:
    return len(unknowns) <= PRINTED_FORCES and unknowns.A.shape[1] <= PRINTED_ORDER
