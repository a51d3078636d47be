"""The calculation report."""

from os import PathLike
from pathlib import Path

from rigidez.analysis.results import Results
from rigidez.model import Problem
from rigidez.report.chapters import building
from rigidez.report.chapters.assembly import write_assembly
from rigidez.report.chapters.checks import write_checks
from rigidez.report.chapters.comparison import write_comparison
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data import write_data
from rigidez.report.chapters.earthquakes import write_earthquakes
from rigidez.report.chapters.first_page import PROGRAM, title_of, write_first_page
from rigidez.report.chapters.freedoms import write_freedoms
from rigidez.report.chapters.glyphs import glyph_warnings
from rigidez.report.chapters.loads import write_loads
from rigidez.report.chapters.member_forces import write_member_forces
from rigidez.report.chapters.members import write_members
from rigidez.report.chapters.modes import write_modes
from rigidez.report.chapters.moving import write_moving
from rigidez.report.chapters.order import DETAILS, chapters_at
from rigidez.report.chapters.results import write_results
from rigidez.report.chapters.routes import write_routes
from rigidez.report.chapters.solution import write_solution
from rigidez.report.chapters.stability import write_stability
from rigidez.report.typeset.markup import plain
from rigidez.report.typeset.pages import Running, render
from rigidez.text import LANGUAGES

_WRITERS = {
    "data": write_data,
    "freedoms": write_freedoms,
    "members": write_members,
    "assembly": write_assembly,
    "loads": write_loads,
    "solution": write_solution,
    "forces": write_member_forces,
    "results": write_results,
    "checks": write_checks,
    "routes": write_routes,
    "comparison": write_comparison,
    "stability": write_stability,
    "earthquakes": write_earthquakes,
    "modes": write_modes,
    "moving": write_moving,
}


def write_report(
    results: Results, path: str | PathLike[str], *, language: str | None = None, detail: str = "standard"
) -> list[Problem]:
    """Write the PDF, and return the report's own warnings, such as characters that its font lacks.

    Args:
        results: What `analyze` returned. They are printed in the project's units.
        path: The file to write, or to replace.
        language: "en" or "es". None is the project's.
        detail: "summary", "standard" or "full".
    """
    language = language or results.model.project.language or "en"
    for name, value, allowed in (("language", language, LANGUAGES), ("detail", detail, DETAILS)):
        if value not in allowed:
            raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")
    report, own = Report(results, language, detail), glyph_warnings(results.model)
    _write_chapters(report)
    write_first_page(report, [*results.warnings, *own])
    Path(path).write_bytes(render(report.blocks, report.style, _running(report)))
    return own


def _write_chapters(report: Report) -> None:
    """All but the first, which is written last."""
    writers = _WRITERS | building.WRITERS if report.results.building else _WRITERS
    for name in chapters_at(report.detail)[1:]:
        writers[name](report)


def _running(report: Report) -> Running:
    project, source = report.model.project, report.model.source
    revision = report.say("first.revision", revision=project.revision) if project.revision else ""
    footer = " · ".join(plain(part) for part in (project.job, revision, source.name, PROGRAM) if part)
    return Running(plain(title_of(report)), project.author, footer, PROGRAM)
