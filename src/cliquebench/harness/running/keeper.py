"""The process between a supervisor and its run, which sees to it that nothing outlives them.

A run can be killed, and so can its supervisor, but neither can then clean up. The keeper does
nothing else, adopts whatever the run's children leave behind, and outlives both by a moment.
"""

import contextlib
import os
import shutil
import signal
import tempfile
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import NamedTuple, NoReturn

import psutil

from cliquebench.base import system

_LOOK_EVERY = 0.02


class Ending(NamedTuple):
    code: int  # negative for a signal
    peak_mb: float


def keep(run: Callable[[], object], line: Connection) -> NoReturn:
    """Starts the run in a child process, watches it, and cleans up after it.

    It sends the run's process id over `line`, and later an `Ending` if the run ends by itself. If
    `line` is closed, it kills the run. The run's temporary files go into a folder that is removed
    at the end.
    """
    try:
        os.setsid()
        system.adopt_orphans()
        scratch = tempfile.tempdir = tempfile.mkdtemp(prefix="cliquebench-")
        keeper, pid = os.getpid(), os.fork()
        if pid == 0:
            line.close()
            os.setpgid(0, 0)
            system.die_with_parent(keeper)
            system.be_killed_first()
            run()
            os._exit(0)
        try:
            _watch(pid, line)
        finally:
            _kill_all(pid)
            shutil.rmtree(scratch, ignore_errors=True)
    finally:
        os._exit(0)


def _watch(pid: int, line: Connection) -> None:
    line.send(pid)
    while not line.poll(_LOOK_EVERY):
        ended, status, usage = os.wait4(-1, os.WNOHANG)
        if ended == pid:
            line.send(Ending(os.waitstatus_to_exitcode(status), system.peak_of(usage)))
            return


def _kill_all(pid: int) -> None:
    """Kills the run and all its descendants.

    It repeats until no child is left, because this process adopts the children of each killed one.
    """
    with contextlib.suppress(ChildProcessError):
        if os.waitpid(pid, os.WNOHANG)[0] == 0:
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(pid, signal.SIGKILL)
    with contextlib.suppress(ChildProcessError):
        while True:
            os.waitpid(-1, os.WNOHANG)
            for orphan in psutil.Process().children(recursive=True):
                with contextlib.suppress(psutil.NoSuchProcess):
                    orphan.kill()
            os.wait()
