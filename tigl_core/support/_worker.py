"""Calls functions in a subprocess, so that a library can neither print, hold the interpreter, nor crash its caller.

It is a plain subprocess, since `multiprocessing` would run the user's script again.
"""

import faulthandler
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeVar

from ._errors import TiglError

T = TypeVar("T")

_GRACE = 5.0  # seconds past a time limit, after which a subprocess whose parent was killed ends itself


class WorkerError(TiglError):
    """The error of a `Worker` whose process has ended. Its text says how, and gives the last line that was printed."""


class Worker:
    """A subprocess in which to run code that may crash or hang, such as a compiled library.

    The subprocess starts at the first `call`, is kept for later calls, and ends with this process.

    Args:
        quiet: Whether to hide what the subprocess prints. Otherwise that goes to standard error.
    """

    def __init__(self, *, quiet: bool = True) -> None:
        self._quiet, self._turn = quiet, threading.Lock()
        # By the process that owns each, which a fork changes.
        self._running: dict[int, tuple[subprocess.Popen[bytes], IO[bytes] | None]] = {}

    def call(self, function: Callable[..., T], *arguments: Any, timeout: float | None = None) -> T:
        """Calls a module-level function in the subprocess, and returns its result.

        The function, its arguments and its result must all be picklable. A `TiglError` of the function is raised here.
        A crash raises a `WorkerError`, and a call that takes more than `timeout` seconds a `TimeoutError`. After either
        of those, or an interrupt, the next call starts a new process.
        """
        request = pickle.dumps((pickle.dumps((function, arguments)), timeout))
        with self._turn, _without_sigpipe():
            process, log = self._started()
            assert process.stdin and process.stdout
            late = threading.Event()

            def expire() -> None:
                late.set()
                process.kill()

            timer = threading.Timer(min(timeout or 0, threading.TIMEOUT_MAX), expire)
            try:
                if timeout is not None:
                    timer.start()
                process.stdin.write(request)
                process.stdin.flush()
                result, error = pickle.load(process.stdout)
            except (OSError, EOFError, ValueError, pickle.UnpicklingError):
                ending = _ending(process, log)
                self.close()
                raise TimeoutError if late.is_set() else WorkerError(ending) from None
            except BaseException:
                self.close()
                raise
            finally:
                timer.cancel()
        if error:
            raise error
        return result

    def close(self) -> None:
        """Ends the process at once. Another thread may do so during a `call`."""
        if running := self._running.pop(os.getpid(), None):
            process, log = running
            with suppress(OSError), process:
                process.kill()
            if log:
                log.close()

    def _started(self) -> tuple[subprocess.Popen[bytes], IO[bytes] | None]:
        running = self._running.get(os.getpid())
        if running is None or running[0].poll() is not None:
            self.close()
            try:
                log = tempfile.TemporaryFile() if self._quiet else None  # noqa: SIM115
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()"],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    env=_environment(),
                    start_new_session=True,  # Ctrl-C is for the caller to act on
                )
            except OSError as error:
                raise TiglError(f"cannot start a worker process: {error}") from error
            running = self._running[os.getpid()] = process, log
        return running


def _environment() -> dict[str, str]:
    """A program that embeds this Python may have set PYTHONHOME for another, so what we ignore, the worker does too."""
    ignored = "PYTHON" if sys.flags.ignore_environment else ()
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ignored)}
    return kept | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}


@contextmanager
def _without_sigpipe() -> Iterator[None]:
    """Python ignores SIGPIPE, but a C program that embeds it would die of writing to a worker that has ended."""
    if sys.platform == "win32" or sys.platform == "darwin" or signal.getsignal(signal.SIGPIPE) == signal.SIG_IGN:
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
    try:
        yield
    finally:
        if signal.SIGPIPE not in before:
            signal.sigtimedwait({signal.SIGPIPE}, 0)
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _ending(process: subprocess.Popen[bytes], log: IO[bytes] | None) -> str:
    with suppress(subprocess.TimeoutExpired):
        process.wait(_GRACE)
    status = process.returncode or 0
    how, said = f"exit status {status}", []
    with suppress(ValueError):
        how = signal.Signals(-status).name
    if log:
        with suppress(ValueError):  # another thread has closed it
            log.seek(0)
            said = log.read().decode(errors="replace").strip().splitlines()[-1:]
    return ": ".join([f"crashed ({how})", *said])


def _serve() -> None:
    """The subprocess. A thread reads the requests, so that it ends the process as soon as the parent's pipe closes."""
    # On Windows, Ctrl-C does not wake a caller that waits on a pipe, so it must end this process, which closes that.
    signal.signal(signal.SIGINT, signal.SIG_DFL if sys.platform == "win32" else signal.SIG_IGN)
    source, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:  # on Windows a DLL that loads waits for a pending read of standard input
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)  # what a library prints must not get among the answers
    requests: queue.SimpleQueue[tuple[bytes, float | None]] = queue.SimpleQueue()

    def listen() -> None:
        with suppress(EOFError, pickle.UnpicklingError):
            while True:
                requests.put(pickle.load(source))
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        request, timeout = requests.get()
        if timeout is not None:  # no Python thread runs while OpenCASCADE does, but this watchdog does
            faulthandler.dump_traceback_later(min(timeout, threading.TIMEOUT_MAX / 2) + _GRACE, exit=True)
        function, arguments = pickle.loads(request)
        try:
            answer: tuple[Any, TiglError | None] = function(*arguments), None
        except TiglError as error:
            answer = None, error
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(answer, answers)
        answers.flush()
