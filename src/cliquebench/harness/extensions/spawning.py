"""Starts a program in such a way that the system reports its peak memory correctly.

A process inherits the peak memory of the process that it was forked from, and ours is over 100 MB.
So a small shell forks the program and ends, and we adopt the program. The shell passes the
arguments on as "$@", without interpreting them.
"""

import os
import signal
import subprocess
from collections.abc import Mapping
from pathlib import Path

from cliquebench.base.system import adopt_orphans, peak_of
from cliquebench.registry import Usage

_OPEN_INPUT = 'exec 3<&0 4<"$1"; shift; '
_RUN = 'read go <&3; exec "$@" <&4 3<&- 4<&-'


class Spawned:
    """A program that waits until `start` is called, so that starting the shell is not timed."""

    def __init__(
        self, arguments: list[str], folder: Path, environment: Mapping[str, str], stdin: str
    ) -> None:
        self.ended, self._is_adopted = False, adopt_orphans()
        script = _OPEN_INPUT + (f"({_RUN}) & echo $!" if self._is_adopted else _RUN)
        try:
            self._shell = subprocess.Popen(
                ["/bin/sh", "-c", script, "sh", stdin, *arguments],
                cwd=folder,
                env=environment,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
            )
            assert self._shell.stdin
            assert self._shell.stdout
            self._gate, self.output, self._pid = (
                self._shell.stdin,
                self._shell.stdout,
                self._shell.pid,
            )
            if self._is_adopted:
                self._pid = int(self.output.readline())
                self._shell.wait()
        finally:
            adopt_orphans(False)

    def start(self) -> None:
        self._gate.close()

    def wait(self) -> tuple[int, Usage]:
        """Waits for the program to end, and returns its exit code and the resources it used."""
        try:
            _, status, usage = os.wait4(self._pid, 0)
        except BaseException:
            os.kill(self._pid, signal.SIGKILL)
            raise
        finally:
            self.ended = True
        used = Usage(peak_of(usage), usage.ru_utime + usage.ru_stime)
        return os.waitstatus_to_exitcode(status), used
