"""Feed workbooks to the workers, a few at a time, so that memory doesn't grow with their number."""

import hashlib
import posixpath
import stat
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from pathlib import Path
from typing import Protocol

from rigidez.runs.discovery import Workbook
from rigidez.runs.names import printable
from rigidez.runs.options import Options, Resources
from rigidez.runs.outcome import Job, Outcome, cause, failure
from rigidez.text import Phrase

LARGE_FILE = 10_000_000  # bytes: only above this is the reader's limit worth importing

Done = tuple[Workbook, str, Outcome]  # with the SHA-256 of the bytes that the outcome came from


class Pool(Protocol):
    @property
    def capacity(self) -> int: ...

    def submit(self, job: Job) -> Future[Outcome]: ...

    def close(self) -> None: ...


def open_pool(resources: Resources) -> Pool:
    """A local pool starts no process until it is given a job."""
    if resources.scheduler is not None:
        from rigidez.runs.cluster import ClusterPool

        return ClusterPool(resources)
    from rigidez.runs.workers import LocalPool

    return LocalPool(resources)


def dispatch(
    workbooks: Iterable[Workbook],
    options: Options,
    pool: Pool,
    skip: Callable[[Workbook, str], bool] = lambda workbook, sha256: False,
) -> Iterator[Done]:
    """Outcomes as they come. A file is read once: the bytes that are hashed are the bytes that are analysed."""
    running: dict[Future[Outcome], tuple[Workbook, str]] = {}
    for workbook in workbooks:
        data = workbook.refusal or _load(workbook.file)
        if isinstance(data, Phrase):
            yield workbook, "", failure(options, data.key, **data.values)
            continue
        sha256 = hashlib.sha256(data).hexdigest()
        if not skip(workbook, sha256):
            job = Job(printable(workbook.file.name), posixpath.basename(workbook.stem), data, options)
            running[pool.submit(job)] = workbook, sha256
        while running and len(running) >= pool.capacity:
            yield from _finished(running)
    while running:
        yield from _finished(running)


def _finished(running: dict[Future[Outcome], tuple[Workbook, str]]) -> Iterator[Done]:
    for future in wait(running, 0.25, FIRST_COMPLETED).done:  # on Windows, Ctrl-C can't break an endless wait
        yield *running.pop(future), future.result()


def _load(file: Path) -> bytes | Phrase:
    """The file's bytes, or why there are none."""
    try:
        status = file.stat()
        if stat.S_ISDIR(status.st_mode):
            return Phrase("runs.cannot_read.folder")
        if not stat.S_ISREG(status.st_mode):  # opening a pipe would hang the run
            return Phrase("runs.cannot_read.special")
        if status.st_size > LARGE_FILE:
            from rigidez.workbook.limits import LIMITS, MEGABYTE, too_large

            if status.st_size > LIMITS["file"] * MEGABYTE:  # refused without loading it
                problem = too_large("file")
                return Phrase(problem.key, problem.values)
        return file.read_bytes()
    except OSError as fault:
        return Phrase("runs.cannot_read.file", {"cause": cause(fault)})
