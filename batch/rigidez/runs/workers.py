"""Worker processes on this machine.

Each worker is a Pebble pool of one. The workers of a larger pool share a pipe and its lock, so one that is killed
while it is idle, or while it sends a result, takes the others' workbooks with it.
"""

import gc
import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from queue import LifoQueue

import pebble

from rigidez.runs.options import Resources
from rigidez.runs.outcome import Job, Outcome, cause, failure

pebble.CONSTS.sleep_unit = 0.02  # closing a pool waits this long
pebble.CONSTS.term_timeout = 0.2  # a worker has nothing to save

START_ALLOWANCE = 20.0  # seconds beyond the time limit for a new worker to take its first job
START_ATTEMPTS = 3
JOBS_PER_PROCESS = 500  # a fresh process then gives back whatever memory the libraries have kept
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")

_tidying = threading.Lock()  # in a worker: held for good once its parent has gone


class Worker:
    """One process, started when first needed and replaced after a fault."""

    def __init__(self) -> None:
        self._pool: pebble.ProcessPool | None = None
        self._scratch = ""
        self._jobs = 0
        self._cancelled = False

    def start(self, formats: tuple[str, ...], method: str = "spawn") -> pebble.ProcessPool:
        self.close()
        self._scratch, self._jobs = os.path.join(tempfile.gettempdir(), f"rigidez-{os.urandom(12).hex()}"), 0
        context = multiprocessing.get_context(method)
        with _ctrl_c_deferred(method):
            self._pool = pebble.ProcessPool(1, initializer=_prepare, initargs=(self._scratch, formats), context=context)
            if not self._pool.active:  # asking starts it
                raise BrokenExecutor
        return self._pool

    def run(self, job: Job, timeout: float) -> Outcome:
        for _ in range(START_ATTEMPTS):
            try:
                return self._attempt(job, timeout)
            except TimeoutError:
                self.close()
                return failure(job.options, "runs.timeout", seconds=timeout)
            except pebble.ProcessExpired as death:
                self.close()
                return failure(job.options, "runs.worker_lost.killed", status=death.exitcode)
            except OSError as fault:
                self.close()
                return failure(job.options, "runs.worker_lost.not_started", cause=cause(fault))
            except RuntimeError:  # the process was lost before it took the job, which is not the workbook's doing
                self.close()
                if self._cancelled:
                    break
            except Exception as fault:  # outside the job itself, such as no memory left to send its outputs
                self.close()
                return failure(job.options, "runs.unexpected", detail=repr(fault)[:200], place=__name__)
        return failure(job.options, "runs.worker_lost.silent")

    def cancel(self) -> None:
        """Make `run` give up. May be called from another thread."""
        self._cancelled = True

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool is not None:
            pool.stop()
            pool.join()
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _attempt(self, job: Job, timeout: float) -> Outcome:
        pool = self._pool if self._pool and self._jobs < JOBS_PER_PROCESS else self.start(job.options.formats)
        self._jobs += 1
        future = pool.schedule(_process, (job,), timeout=timeout)
        # Pebble's clock starts when the process takes the job. This one covers a process that never does.
        waited, step = 0.0, 0.1
        while not wait([future], step).done:
            waited += step
            if waited > timeout + START_ALLOWANCE and future.running():
                raise TimeoutError
            if waited > timeout + START_ALLOWANCE or self._cancelled or not pool.active:
                raise BrokenExecutor  # a pool that breaks just as it is given a job never answers
        return future.result()


class LocalPool:
    """Runs jobs side by side. `capacity` jobs at a time keep every worker busy."""

    def __init__(self, resources: Resources) -> None:
        count = resources.jobs or available_cores()
        self.capacity = 2 * count
        self._timeout = resources.timeout
        self._threads = ThreadPoolExecutor(count)
        self._workers = [Worker() for _ in range(count)]
        self._idle: LifoQueue[Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def submit(self, job: Job) -> Future[Outcome]:
        if _can_fork():
            with suppress(OSError, RuntimeError):  # the job tries again, and reports the fault
                self._workers[-1].start(job.options.formats, "fork")
        return self._threads.submit(self._run, job)

    def close(self) -> None:
        for worker in self._workers:
            worker.cancel()
        self._threads.shutdown(cancel_futures=True)
        with ThreadPoolExecutor(len(self._workers)) as closing:
            list(closing.map(Worker.close, self._workers))

    def _run(self, job: Job) -> Outcome:
        worker = self._idle.get()
        try:
            return worker.run(job, self._timeout)
        finally:
            self._idle.put(worker)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _can_fork() -> bool:
    """Forking spares the first worker our imports. It is safe only on Linux, before any thread or BLAS has started."""
    return sys.platform == "linux" and threading.active_count() == 1 and "numpy" not in sys.modules


@contextmanager
def _ctrl_c_deferred(method: str) -> Iterator[None]:
    """A process started meanwhile never gets Ctrl-C, at which it would print a traceback while it is still starting."""
    if sys.platform == "win32":
        yield
        return
    if method == "spawn":
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # first, since it unblocks the signal
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare(scratch: str, formats: tuple[str, ...]) -> None:
    """The first thing that a worker process does."""
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a Python handler would wait for a factorization to end
    threading.Thread(target=_end_with_parent, args=(scratch,), daemon=True).start()
    tempfile.tempdir = scratch
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1"))
    if "numpy" in sys.modules:  # loaded by the parent's main script, too early for the variables
        from threadpoolctl import threadpool_limits

        threadpool_limits(1)
    gc.disable()  # modules are no garbage: looking through them slows the imports, and every collection after
    from rigidez.runs.job import preload

    preload(formats)
    gc.freeze()
    gc.enable()


def _end_with_parent(scratch: str) -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _tidying.acquire()
        with suppress(OSError):  # renamed first, so that the job under way can add nothing to it
            os.rename(scratch, f"{scratch}-ended")
        for folder in (scratch, f"{scratch}-ended"):
            shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)


def _process(job: Job) -> Outcome:
    """The scratch folder exists only during a job, so that a worker that ends while idle leaves nothing."""
    from rigidez.runs.job import process

    scratch = tempfile.gettempdir()
    with _tidying:
        os.makedirs(scratch, mode=0o700, exist_ok=True)
    try:
        return process(job)
    finally:
        with _tidying:
            shutil.rmtree(scratch, ignore_errors=True)
