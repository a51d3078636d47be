"""The output folder: one run at a time, and files that appear whole or not at all."""

import hashlib
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from rigidez.runs.names import STATE_FOLDER, folded, outdated_name, printable
from rigidez.runs.options import UsageError
from rigidez.runs.outcome import cause
from rigidez.runs.records import Record


class WriteError(Exception):
    """`name` is the file in the output folder that could not be written, and `cause` says why."""

    def __init__(self, name: str, fault: OSError) -> None:
        super().__init__(name)
        self.name, self.cause = printable(name), cause(fault)


class OutputFolder:
    """Names are paths inside the folder, with forward slashes. Every change raises WriteError if it can't be made."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._records = root / STATE_FOLDER / "records"
        self._staging = root / STATE_FOLDER / "staging"

    @contextmanager
    def locked(self, on_wait: Callable[[], None]) -> Iterator[None]:
        """Wait for any other run to end. The system frees the lock of a run that is killed."""
        lock = FileLock(self.root / STATE_FOLDER / "lock")
        try:
            self._records.mkdir(parents=True, exist_ok=True)
            try:
                lock.acquire(timeout=0)
            except Timeout:
                on_wait()
                lock.acquire(poll_interval=0.2)
            shutil.rmtree(self._staging, ignore_errors=True)
            self._staging.mkdir(exist_ok=True)
        except OSError as fault:
            lock.release()
            raise UsageError("runs.usage.bad_out", path=str(self.root), cause=cause(fault)) from None
        try:
            yield
        finally:
            lock.release()

    @contextmanager
    def staged(self, files: Mapping[str, bytes]) -> Iterator[None]:
        """Write the files out of sight, and put them in place once the block has ended well."""
        drafts = {name: self._staging / f"{number}.part" for number, name in enumerate(files)}
        try:
            for name, draft in drafts.items():
                with _writing(name), draft.open("wb") as file:
                    file.write(files[name])
                    file.flush()
                    os.fsync(file.fileno())
            yield
            for name, draft in drafts.items():
                with _writing(name):
                    _move(draft, self.root / name)
        finally:
            for draft in drafts.values():
                with suppress(OSError):
                    draft.unlink()

    def write(self, name: str, data: bytes) -> None:
        with self.staged({name: data}):
            pass

    def size(self, name: str) -> int | None:
        """None where there is no such file."""
        path = self.root / name
        return os.path.getsize(path) if os.path.isfile(path) else None

    def set_aside(self, name: str) -> None:
        with _writing(name):
            _move(self.root / name, self.root / outdated_name(name))

    def remove(self, name: str) -> None:
        with _writing(name):
            (self.root / name).unlink()

    def recall(self, stem: str) -> Record:
        try:
            return Record.decode(self._record_file(stem).read_bytes())
        except OSError:
            return Record()

    def remember(self, stem: str, record: Record) -> None:
        draft = self._staging / "record.part"
        with _writing(STATE_FOLDER):
            draft.write_bytes(record.encode())
            os.replace(draft, self._record_file(stem))

    def _record_file(self, stem: str) -> Path:
        return self._records / hashlib.sha256(folded(stem).encode("utf-8", "surrogatepass")).hexdigest()[:32]


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as fault:
        raise WriteError(name, fault) from fault


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    os.replace(source, target)
