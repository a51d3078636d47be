"""A workbook with no loads or no supports, which were likely typed where nothing is read."""

from collections.abc import Sequence

from rigidez.model import Model
from rigidez.model.model import RECORDS
from rigidez.model.problems import ProblemLog, listed

_PASSIVE = ("nodes", "members", "supports", "cases", "combinations", "limits", "spectra", "vehicles")
_LOADS = ("node_loads", "member_loads", "settlements")


def warn_of_omissions(model: Model, unread: Sequence[str], log: ProblemLog) -> None:
    """`unread` names the sheets with numbers that were not read."""
    variant, names = "unread" if unread else "plain", listed(unread, 8)
    if model.members and not model.supports:
        log.warning(f"no_supports.{variant}", names=names)
    if model.members and not _has_work(model):
        log.warning(f"no_loads.{variant}", names=names)


def _has_work(model: Model) -> bool:
    """Loads, or a table that asks for something without them, as Coordinates, Floors and Masses do."""
    return (
        any(case.self_weight for case in model.cases)
        or any(any(load.values) for loads in (model.node_loads, model.settlements) for load in loads)
        or any(load.value or load.end_value for load in model.member_loads)
        or any(getattr(model, table) for table in RECORDS if table not in (*_PASSIVE, *_LOADS))
    )
