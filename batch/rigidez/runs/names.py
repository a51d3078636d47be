"""The names of the files that a run writes, and how to tell them from inputs."""

import os
import unicodedata
import zipfile
from pathlib import Path, PurePosixPath

from rigidez.runs.options import FAILURE_SUFFIXES, SUFFIXES

STATE_FOLDER = ".rigidez"
OUTDATED_FOLDER = "_outdated"
SUMMARY_MARK = "rigidez-summary"  # in the document properties of our summary.xlsx
COPY_MARK = "rigidez-problems"  # and in those of NAME.problems.xlsx, since a model may have such a name
SUMMARY_WORKBOOKS = ("summary.xlsx", "summary.rigidez.xlsx")  # the second, where the first is a user's own
RESERVED = ("summary.json", "summary.html", *SUMMARY_WORKBOOKS, STATE_FOLDER, OUTDATED_FOLDER)


def folded(name: str) -> str:
    """A name as Windows and macOS compare it."""
    return unicodedata.normalize("NFC", name).casefold()


def printable(name: str) -> str:
    """Without what UTF-8 can't hold, such as the stray bytes of a file name."""
    return name.encode("utf-8", "replace").decode("utf-8")


def output_names(stem: str) -> dict[str, str]:
    """Each output that a workbook may have, with its format."""
    return {stem + suffix: kind for kind, suffix in (SUFFIXES | FAILURE_SUFFIXES).items()}


def outdated_name(name: str) -> str:
    """`a/b.pdf` is set aside as `_outdated/a/b.outdated.pdf`."""
    path = PurePosixPath(name)
    return f"{OUTDATED_FOLDER}/{path.with_suffix('.outdated' + path.suffix)}"


def is_our_workbook(path: Path) -> bool:
    """Whether a spreadsheet is the output of a run, this one or another."""
    name = folded(path.name)
    if name.endswith((".problems.xlsx", ".problems.outdated.xlsx")):
        return _marked(path, COPY_MARK)
    if name in SUMMARY_WORKBOOKS:
        return _marked(path, SUMMARY_MARK)
    return name.endswith((".results.xlsx", ".results.outdated.xlsx"))


def _marked(path: Path, mark: str) -> bool:
    if not os.path.isfile(path):
        return False
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            return mark.encode() in properties.read(1 << 16)
    except Exception:  # a damaged archive can raise almost anything
        return False
