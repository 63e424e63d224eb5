"""Runs a task in a forked process, under limits on wall time and resident memory.

The child sends messages, and the parent does the watching: no signal or alarm reaches compiled
code, and a limit on address space would count pages that are never touched.
"""

import contextlib
import math
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, NoReturn

import psutil

from cliquebench.base.errors import (
    CannotWrite,
    InvalidAnswer,
    ProgramError,
    TooLarge,
    is_shortage,
    tells_of_shortage,
)
from cliquebench.base.interrupts import work_directly
from cliquebench.harness.process import resident_megabytes
from cliquebench.harness.running.keeper import keep

Send = Callable[[str, Any], None]

KILLED = "the run was killed from outside, perhaps by the system for lack of memory"
_LOOK_EVERY = 0.02
_LIST_CHILDREN_EVERY = 0.25  # this reads all of /proc, so it is done less often
_OUTPUT_KEPT = 8000


class Supervisor:
    """Use it in a `with`, and read `messages()`. Leaving kills the run and all it started."""

    def __init__(self, task: Callable[[Send], None], memory_mb: float = math.inf) -> None:
        self.peak_mb = 0.0
        self.expects_children = False  # then they are listed at every look, and only they count
        self._on_interrupt = signal.getsignal(signal.SIGINT)
        self._memory_mb = memory_mb
        self._deadline = math.inf
        self._output = b""
        self._inbox, outbox = Pipe(duplex=False)
        self._line, keepers_line = Pipe()
        self._printed, printing = os.pipe()
        sys.stdout.flush()
        sys.stderr.flush()
        if (keeper := os.fork()) == 0:
            self._line.close()
            keep(lambda: _run(task, outbox, printing), keepers_line)
        outbox.close()
        keepers_line.close()
        os.close(printing)
        os.set_blocking(self._printed, False)
        self._keeper = psutil.Process(keeper)
        self._family: list[psutil.Process] = []
        self._listed = time.monotonic()
        with contextlib.suppress(EOFError, psutil.Error):
            self._family = [psutil.Process(self._line.recv())]
        self._own = self._family[:]

    def __enter__(self) -> "Supervisor":
        return self

    def __exit__(self, *exception: object) -> None:
        if signal.getsignal(signal.SIGINT) is not self._on_interrupt:
            signal.signal(signal.SIGINT, self._on_interrupt)
        for process in self._family:  # in case the keeper itself was killed
            with contextlib.suppress(psutil.Error):
                process.kill()
        self._line.close()
        self._inbox.close()
        with contextlib.suppress(ChildProcessError):
            os.waitpid(self._keeper.pid, 0)
        os.close(self._printed)

    def allow(self, seconds: float) -> None:
        """Sets the time limit, from now."""
        self._deadline = time.monotonic() + seconds

    def pass_on_interrupt(self) -> None:
        """The next Ctrl-C goes to the child. Any after that is ours again."""

        def pass_on(*signal_and_frame: object) -> None:
            signal.signal(signal.SIGINT, self._on_interrupt)
            with contextlib.suppress(psutil.Error, IndexError):
                self._own[0].send_signal(signal.SIGINT)

        signal.signal(signal.SIGINT, pass_on)

    @property
    def output(self) -> str:
        """The end of what the child printed."""
        self._drain()
        return self._output.decode(errors="replace").strip()

    def messages(self) -> Iterator[tuple[str, Any]]:
        """The child's messages. The last is `timeout`, `memory`, `error` or `killed`, unless the
        reader stops before."""
        while True:
            sources: list[Any] = [self._inbox, self._printed]
            ready = wait(sources, _LOOK_EVERY)
            if self._printed in ready and not self._drain():
                self._inbox.poll(_LOOK_EVERY)
            if self._inbox.poll():
                try:
                    kind, content = self._inbox.recv()
                except (EOFError, OSError):
                    yield self._death()
                    return
                yield kind, content
                if kind != "progress":
                    continue
            if self._uses_too_much():
                yield "memory", None
                return
            if time.monotonic() > self._deadline:
                yield "timeout", None
                return

    def _drain(self) -> bool:
        with contextlib.suppress(BlockingIOError):
            piece = os.read(self._printed, 1 << 16)
            self._output = (self._output + piece)[-_OUTPUT_KEPT:]
            return bool(piece)
        return False

    def _uses_too_much(self) -> bool:
        if time.monotonic() - self._listed > _LIST_CHILDREN_EVERY or self.expects_children:
            with contextlib.suppress(psutil.Error):
                self._family = self._keeper.children(recursive=True) or self._family
            self._listed = time.monotonic()
        counted = self._family
        if self.expects_children:  # a child that has not yet become its program is a copy of ours
            counted = [each for each in counted if each not in self._own and not _is_ours(each)]
        resident = resident_megabytes(counted)
        self.peak_mb = max(self.peak_mb, resident)
        return resident > self._memory_mb

    def _death(self) -> tuple[str, str | None]:
        """The system may have stopped a run that took memory faster than we look."""
        try:
            code, peak_mb = self._line.recv()
        except (EOFError, OSError):
            code, peak_mb = -signal.SIGKILL, 0
        self.peak_mb = max(self.peak_mb, peak_mb)
        aborted_for_memory = code == -signal.SIGABRT and tells_of_shortage(self.output)
        if peak_mb > self._memory_mb or aborted_for_memory:
            return "memory", None
        if code in (-signal.SIGKILL, -signal.SIGTERM):
            return "killed", KILLED
        if code < 0:
            return "error", f"the run died of {signal.Signals(-code).name}"
        return "error", f"the run ended with code {code} and no answer"


def _is_ours(process: psutil.Process) -> bool:
    try:
        return process.cmdline() in ([], psutil.Process().cmdline())
    except psutil.Error:
        return True


def _run(task: Callable[[Send], None], outbox: Connection, printing: int) -> NoReturn:
    def send(kind: str, content: Any) -> None:
        outbox.send((kind, content))

    try:
        os.dup2(printing, 1)
        os.dup2(printing, 2)
        # A progress display may have replaced these, and its lock may be held for ever.
        sys.stdout = sys.stderr = os.fdopen(printing, "w", buffering=1, errors="replace")
        work_directly()
        task(send)
    except CannotWrite as failure:
        send("unwritten", (failure.errno, failure.strerror, failure.filename))
    except InvalidAnswer as fault:
        send("wrong", str(fault))
    except (ProgramError, TooLarge) as log:
        send("error", str(log))
    except BaseException as failure:
        if is_shortage(failure):
            send("memory", None)
        else:
            send("error", traceback.format_exc()[-_OUTPUT_KEPT:])
    finally:
        os._exit(0)
