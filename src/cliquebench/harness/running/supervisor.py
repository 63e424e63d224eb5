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
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, NoReturn

import psutil

from cliquebench.base import progress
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
from cliquebench.harness.running.messages import Crashed, Message, Progress, Rejected, Stopped

Task = Callable[[], Iterable[Message]]

KILLED = "the run was killed from outside, perhaps by the system for lack of memory"
_LOOK_EVERY = 0.02
_LIST_CHILDREN_EVERY = 0.25  # this reads all of /proc, so it is done less often
_OUTPUT_KEPT = 8000


class Counted(Enum):
    """Says which processes count towards a run's memory."""

    RUN = auto()  # the run's, and that of any children, which are seldom looked for
    FAMILY = auto()  # the same, but children are looked for every time
    CHILDREN = auto()  # only that of the programs that the run has started


class Supervisor:
    """Starts a task in a child process, and enforces its limits.

    Use it in a `with` statement, and read `messages()`. Leaving the statement kills the run and all
    that it has started.
    """

    def __init__(self, task: Task, memory_mb: float | None = None) -> None:
        self.peak_mb = 0.0
        self.counted = Counted.RUN
        self._on_interrupt = signal.getsignal(signal.SIGINT)
        self._memory_mb = memory_mb or math.inf
        self._deadline = math.inf
        self._output, self._was_interrupted = b"", False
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
        """Forwards the next Ctrl-C to the child. Any later one interrupts this process again."""

        def pass_on(*signal_and_frame: object) -> None:
            signal.signal(signal.SIGINT, self._on_interrupt)
            self._was_interrupted = True
            with contextlib.suppress(psutil.Error, IndexError):
                self._own[0].send_signal(signal.SIGINT)

        signal.signal(signal.SIGINT, pass_on)

    @property
    def output(self) -> str:
        """Returns the end of what the child has printed."""
        self._drain()
        return self._output.decode(errors="replace").strip()

    def messages(self) -> Iterator[Message]:
        """Yields the task's messages. If it cannot finish, the last is `Stopped` or `Crashed`."""
        while True:
            sources: list[Any] = [self._inbox, self._printed]
            ready = wait(sources, _LOOK_EVERY)
            if self._printed in ready and not self._drain():
                self._inbox.poll(_LOOK_EVERY)
            if self._inbox.poll():
                message = self._receive()
                if message is None:
                    return
                yield message
                if isinstance(message, Stopped | Crashed):
                    return
                if not isinstance(message, Progress):
                    continue
            if (is_too_large := self._uses_too_much()) or time.monotonic() > self._deadline:
                yield Stopped("memory" if is_too_large else "timeout")
                return

    def _receive(self) -> Message | None:
        """Returns the child's next message, or None if the task has finished."""
        try:
            message = self._inbox.recv()
        except (EOFError, OSError):
            message = self._death()
        if isinstance(message, OSError):  # the listing cannot be written
            raise message
        if isinstance(message, Crashed) and self._was_interrupted:  # it had no answer yet
            raise KeyboardInterrupt
        if isinstance(message, Crashed):
            return Crashed(f"{self.output}\n{message.log}".strip(), message.was_killed)
        return message

    def _drain(self) -> bool:
        with contextlib.suppress(BlockingIOError):
            piece = os.read(self._printed, 1 << 16)
            self._output = (self._output + piece)[-_OUTPUT_KEPT:]
            return bool(piece)
        return False

    def _uses_too_much(self) -> bool:
        before, is_due = self._family, time.monotonic() - self._listed > _LIST_CHILDREN_EVERY
        if is_due or self.counted is not Counted.RUN:
            with contextlib.suppress(psutil.Error):
                self._family = self._keeper.children(recursive=True) or self._family
            self._listed = time.monotonic()
        children = {each for each in self._family if each not in self._own}
        forks = set(filter(_is_ours, children))
        resident = resident_megabytes(children - forks)
        if self.counted is not Counted.CHILDREN:
            # A new fork may be about to become a program, and borrow the run's pages until then.
            resident += resident_megabytes(forks.intersection(before), only_own=True)
            resident += resident_megabytes(self._own)
        self.peak_mb = max(self.peak_mb, resident)
        return resident > self._memory_mb

    def _death(self) -> Stopped | Crashed:
        """Returns the message for a run that died without sending one.

        The system may have killed a run whose memory grew too fast for our checks, and that counts
        as over the memory limit.
        """
        try:
            code, peak_mb = self._line.recv()
        except (EOFError, OSError):
            code, peak_mb = -signal.SIGKILL, 0
        self.peak_mb = max(self.peak_mb, peak_mb)
        aborted_for_memory = code == -signal.SIGABRT and tells_of_shortage(self.output)
        if peak_mb > self._memory_mb or aborted_for_memory:
            return Stopped("memory")
        if code in (-signal.SIGKILL, -signal.SIGTERM):
            return Crashed(KILLED, was_killed=True)
        if code < 0:
            return Crashed(f"the run died of {signal.Signals(-code).name}")
        return Crashed(f"the run ended with code {code} and no answer")


def _is_ours(process: psutil.Process) -> bool:
    try:
        return process.cmdline() in ([], psutil.Process().cmdline())
    except psutil.Error:
        return True


def _run(task: Task, outbox: Connection, printing: int) -> NoReturn:
    try:
        os.dup2(printing, 1)
        os.dup2(printing, 2)
        # A progress display may have replaced these, and its lock may be held for ever.
        sys.stdout = sys.stderr = os.fdopen(printing, "w", buffering=1, errors="replace")
        work_directly()
        with progress.listening(lambda *state: outbox.send(Progress(*state))):
            for message in task():
                outbox.send(message)
    except CannotWrite as failure:
        outbox.send(OSError(failure.errno, failure.strerror, failure.filename))
    except InvalidAnswer as fault:
        outbox.send(Rejected(str(fault)))
    except (ProgramError, TooLarge) as log:
        outbox.send(Crashed(str(log)))
    except BaseException as failure:
        if is_shortage(failure):  # then there may be no memory to write out a traceback
            outbox.send(Stopped("memory"))
        else:
            outbox.send(Crashed(traceback.format_exc()[-_OUTPUT_KEPT:]))
    finally:
        try:
            outbox.send(None)
        finally:
            os._exit(0)
