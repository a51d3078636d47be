"""Matrix structural analysis, from a workbook to a calculation report.

    model = rigidez.read("portal.xlsx")
    results = rigidez.analyze(model)
    rigidez.write_report(results, "portal.pdf")

The names in `__all__` are the public API; the sub-packages are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rigidez.version import __version__

if TYPE_CHECKING:
    from rigidez.analysis.analyze import analyze
    from rigidez.analysis.results import Results
    from rigidez.forms.generate import generate
    from rigidez.model import (
        AreaLoad,
        Axle,
        Case,
        Combination,
        Coordinate,
        Floor,
        FloorLoad,
        Frame,
        InfluenceLine,
        JointSpring,
        LateralStiffness,
        Limit,
        Mass,
        Material,
        Member,
        MemberLoad,
        Model,
        ModelError,
        MovingLoad,
        Node,
        NodeLoad,
        Problem,
        Project,
        Section,
        Segment,
        Seismic,
        Settlement,
        SpectrumPoint,
        Support,
    )
    from rigidez.report.pdf import write_report
    from rigidez.workbook.reading import read
    from rigidez.workbook.selecting.in_code import select

__all__ = [
    "AreaLoad",
    "Axle",
    "Case",
    "Combination",
    "Coordinate",
    "Floor",
    "FloorLoad",
    "Frame",
    "InfluenceLine",
    "JointSpring",
    "LateralStiffness",
    "Limit",
    "Mass",
    "Material",
    "Member",
    "MemberLoad",
    "Model",
    "ModelError",
    "MovingLoad",
    "Node",
    "NodeLoad",
    "Problem",
    "Project",
    "Results",
    "Section",
    "Segment",
    "Seismic",
    "Settlement",
    "SpectrumPoint",
    "Support",
    "__version__",
    "analyze",
    "generate",
    "read",
    "select",
    "write_report",
]

_HOMES = {
    "read": "workbook.reading",
    "select": "workbook.selecting.in_code",
    "analyze": "analysis.analyze",
    "generate": "forms.generate",
    "Results": "analysis.results",
    "write_report": "report.pdf",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line starts without SciPy or ReportLab."""
    if name not in __all__:
        raise AttributeError(f"module 'rigidez' has no attribute {name!r}")
    return getattr(import_module(f"rigidez.{_HOMES.get(name, 'model')}"), name)


def __dir__() -> list[str]:
    return list(__all__)
