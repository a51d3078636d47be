"""Find the workbooks under the paths of a command, and give each a name in the output folder."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from rigidez.runs.names import RESERVED, folded, is_our_workbook, output_names, printable
from rigidez.runs.options import UsageError
from rigidez.text import Phrase

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods", ".saf")


@dataclass(frozen=True, slots=True)
class Workbook:
    """`path` is relative to the folder searched, and `folder` is that folder's name where there are several.

    A folder that can't be listed is a Workbook too, so that it is reported as one that can't be read.
    """

    file: Path
    path: str
    folder: str = ""
    keeps_extension: bool = False
    refusal: Phrase | None = None

    @property
    def name(self) -> str:
        """Where it would stand in the output folder."""
        return f"{self.folder}/{self.path}" if self.folder else self.path

    @property
    def label(self) -> str:
        return printable(self.name)

    @property
    def stem(self) -> str:
        """What the paths of its outputs start with."""
        return self.name if self.keeps_extension else os.path.splitext(self.name)[0]


def find_workbooks(paths: Sequence[Path], out: Path | None = None) -> list[Workbook]:
    """Each workbook once, in a steady order. The folder `out` is not entered, unless it is one of the paths."""
    for path in paths:
        if not os.path.exists(path):
            raise UsageError("runs.usage.no_such_path", path=str(path))
    several = len({path.resolve() for path in paths if path.is_dir()}) > 1
    found: dict[Path, Workbook] = {}
    for path in paths:
        if path.is_dir():
            root = path.resolve()
            folder = (os.path.basename(os.path.abspath(path)) or root.drive.strip(":\\/")) if several else ""
            for file, name in _search(root, "", root, {root, out.resolve()} if out else {root}):
                found.setdefault(file, Workbook(file, name, folder))
        elif not _is_skipped(path):
            file = path.parent.resolve() / path.name
            found.setdefault(file, Workbook(file, path.name))
    if not found:
        raise UsageError("runs.usage.no_workbooks", paths=[str(path) for path in paths], extensions=EXTENSIONS)
    return list(found.values())


def name_outputs(workbooks: Sequence[Workbook]) -> list[Workbook]:
    """Workbooks that differ only by extension keep it. Those whose outputs would still meet are refused."""
    names = defaultdict(set)
    for workbook in workbooks:
        names[folded(workbook.stem)].add(folded(workbook.name))
    named = [replace(workbook, keeps_extension=len(names[folded(workbook.stem)]) > 1) for workbook in workbooks]
    claims = defaultdict(list)
    for workbook in named:
        for output in output_names(workbook.stem):
            claims[folded(output)].append(workbook)
    return [replace(workbook, refusal=_clash(workbook, claims)) for workbook in named]


def _clash(workbook: Workbook, claims: dict[str, list[Workbook]]) -> Phrase | None:
    top, *below = PurePosixPath(workbook.name).parts
    if below and folded(top) in RESERVED:
        return Phrase("runs.name_clash.reserved", {"name": top})
    for output in output_names(workbook.stem):
        if others := [printable(str(other.file)) for other in claims[folded(output)] if other is not workbook]:
            return Phrase("runs.name_clash.other", {"output": printable(output), "others": others[:3]})
    return None


def _search(folder: Path, prefix: str, root: Path, seen: set[Path]) -> Iterator[tuple[Path, str]]:
    """Files, each with its path from the root. A link to a folder is followed where it leads somewhere new."""
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: (folded(entry.name), entry.name))
    except OSError:
        yield folder, prefix or "./"
        return
    for entry in entries:
        path = Path(entry.path)
        if entry.name.startswith("."):
            continue
        if os.path.isdir(path):
            target = path.resolve()
            elsewhere = not target.is_relative_to(root) and not root.is_relative_to(target)
            if target not in seen and (target == path or elsewhere):
                seen.add(target)
                yield from _search(target, f"{prefix}{entry.name}/", root, seen)
        elif path.suffix.lower() in EXTENSIONS and not _is_skipped(path):
            yield path, prefix + entry.name


def _is_skipped(file: Path) -> bool:
    return file.name.startswith(("~$", ".~lock.")) or is_our_workbook(file)
