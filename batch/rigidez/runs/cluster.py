"""Workers on a Dask cluster. A job travels as bytes and so do its outputs: no file system is shared.

Dask can't stop a task that hangs, so each of its threads hands the job to a process of its own, as a local run does.
"""

import logging
import math
import multiprocessing
import multiprocessing.util
import pickle
import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any

import pebble.concurrent

from rigidez.runs.options import Resources, UsageError
from rigidez.runs.outcome import Job, Outcome, failure
from rigidez.runs.workers import Worker
from rigidez.version import __version__

PATIENCE = 30.0  # seconds to wait for a worker to join a cluster that has none, or for a sign of life from one
CONNECT_PATIENCE = 10.0
MOST_JOBS = 512

_thread = threading.local()


class ClusterPool:
    """The counterpart of LocalPool. Dask itself gives the jobs of a lost worker to another.

    A frozen worker keeps its connection, so Dask goes on giving it jobs. Those are sent again, to the others.
    """

    def __init__(self, resources: Resources) -> None:
        self._resources = resources
        self._patience = min(CONNECT_PATIENCE, resources.timeout)
        self._client = _connect(resources.scheduler or "", self._patience)
        self._threads = ThreadPoolExecutor(MOST_JOBS)
        self._over = threading.Event()
        self._census_lock = threading.Lock()
        self._slots, self._counted, self._staffed = 0, -math.inf, time.monotonic()
        self._heard: dict[str, tuple[float, float]] = {}  # each worker's last heartbeat, and when we first saw it
        self._awake: set[str] = set()
        self._stranded: set[str] = set()  # the keys of the tasks that frozen workers have
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise

    @property
    def capacity(self) -> int:
        return self._resources.jobs or max(2 * self._census(), 1)

    def submit(self, job: Job) -> Future[Outcome]:
        return self._threads.submit(self._run, job)

    def close(self) -> None:
        self._over.set()
        self._threads.shutdown(cancel_futures=True)
        with suppress(Exception):
            self._client.close(timeout=2)

    def _check_workers(self) -> None:
        self._await_workers()
        workers = sorted(self._awake)
        for worker, version in zip(workers, self._threads.map(self._version, workers), strict=True):
            if version is None:  # frozen, until its next heartbeat
                self._heard[worker], self._counted = (self._heard[worker][0], -math.inf), -math.inf
            elif version != __version__:
                key = "runs.wrong_version.other" if version else "runs.wrong_version.none"
                raise UsageError(key, worker=worker, theirs=version, ours=__version__)
        self._await_workers()

    def _await_workers(self) -> None:
        while not self._census():
            if self._over.wait(0.2):
                raise UsageError("runs.usage.no_workers", address=self._resources.scheduler)

    def _version(self, worker: str) -> str | None:
        """None if it doesn't answer."""
        run = partial(self._client.run, _remote_function(), __version__, None, workers=[worker])
        with suppress(Exception):
            return self._client.sync(run, callback_timeout=self._patience)[worker]
        return None

    def _census(self) -> int:
        """The threads that are awake, counted at most once a second. The run is over after too long with none."""
        with self._census_lock:
            if time.monotonic() - self._counted > 1 and not self._over.is_set():
                self._slots = 0
                with suppress(Exception):  # a scheduler that doesn't answer has no workers for us
                    self._slots = self._count()
                self._counted = time.monotonic()
                if self._slots:
                    self._staffed = self._counted
                elif self._counted - self._staffed > PATIENCE:
                    self._over.set()
            return self._slots

    def _count(self) -> int:
        ask = partial(self._client.sync, callback_timeout=CONNECT_PATIENCE)
        workers, now = ask(self._client.scheduler.identity)["workers"], time.monotonic()
        heard = {name: (worker["last_seen"], now) for name, worker in workers.items()}
        heard |= {name: old for name, old in self._heard.items() if name in heard and old[0] == heard[name][0]}
        silence = min(PATIENCE, self._resources.timeout)
        self._heard, self._awake = heard, {name for name, (_, when) in heard.items() if now - when < silence}
        stranded: set[str] = set()
        if frozen := sorted(heard.keys() - self._awake):
            for question in (self._client.scheduler.processing, self._client.scheduler.has_what):
                stranded.update(*ask(question, workers=frozen).values())
        self._stranded = stranded
        return sum(workers[name]["nthreads"] for name in self._awake)

    def _run(self, job: Job) -> Outcome:
        from distributed import KilledWorker

        try:
            answer = self._ask(pickle.dumps((job, self._resources.timeout)))
        except KilledWorker:
            return failure(job.options, "runs.worker_lost.cluster")
        except Exception:  # Dask has many ways to say that the connection is gone
            return failure(job.options, "runs.cluster_lost", address=self._resources.scheduler)
        outcome = pickle.loads(answer) if isinstance(answer, bytes) else None
        version = outcome.version if outcome else answer
        if outcome is None or version != __version__:
            return failure(job.options, "runs.wrong_version.joined", ours=__version__)
        return outcome

    def _ask(self, payload: bytes) -> bytes | str:
        while not self._over.is_set():
            awake = self._awake
            only = sorted(awake) if awake and self._heard.keys() - awake else None
            task = self._client.submit(_remote_function(), __version__, payload, pure=False, workers=only)
            step = 0.5
            while not self._over.is_set():
                try:
                    return task.result(timeout=step)
                except TimeoutError:  # which also breaks off the transfer of a large result, so the next gets longer
                    step = 2 * step if task.done() else 0.5
                if self._census() and (task.key in self._stranded or (only and self._awake.isdisjoint(only))):
                    task.release()
                    break
        raise CancelledError


def _connect(address: str, patience: float) -> Any:
    try:
        import dask
        from distributed import Client
    except ImportError:
        raise UsageError("runs.usage.no_dask") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)  # it logs tracebacks for what we put into words
    warnings.filterwarnings("ignore", "Sending large graph")
    dask.config.set({"distributed.comm.timeouts.connect": f"{patience}s"})
    try:  # in a daemon thread, since Dask's own time limit doesn't cover the handshake with a frozen scheduler
        connecting: Any = pebble.concurrent.thread(lambda: Client(address, timeout=patience, set_as_default=False))()
        return connecting.result(2 * patience + 1)
    except (OSError, ValueError, TypeError, RuntimeError, AssertionError):
        raise UsageError("runs.usage.no_scheduler", address=address) from None


def _remote_function() -> Callable[[str, bytes | None], bytes | str]:
    """A nested function is sent by value, so it also runs where Rigidez is missing or of another version."""

    def rigidez(version: str, payload: bytes | None) -> bytes | str:
        """The pickled outcome; or else the version installed here, empty if there is none."""
        try:
            from rigidez import __version__ as installed
        except ImportError:
            return ""
        if payload is None or installed != version:
            return installed
        from rigidez.runs.cluster import serve

        return serve(payload)

    return rigidez


def serve(payload: bytes) -> bytes:
    """Do a job, in a thread of a Dask worker."""
    if not hasattr(_thread, "worker"):
        # Dask's nanny makes its workers daemons, which may have no children lest they be orphaned. Ours end with
        # their parent, and are closed before multiprocessing waits for them at exit.
        multiprocessing.current_process().daemon = False
        _thread.worker = Worker()
        multiprocessing.util.Finalize(None, _thread.worker.close, exitpriority=20)
    return pickle.dumps(_thread.worker.run(*pickle.loads(payload)))
