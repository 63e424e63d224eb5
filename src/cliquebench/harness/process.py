"""Resident memory of processes, and their ties to their parents."""

import contextlib
import ctypes
import os
import re
import resource
import signal
import sys
from collections.abc import Iterable
from pathlib import Path

import psutil

from cliquebench.base.machine import memory_bytes

MEGABYTE = 2**20
STARTED_BY = "CLIQUEBENCH_STARTED_BY"  # tells a step if its parent died while it was starting
_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


def machine_megabytes() -> float:
    return memory_bytes() / MEGABYTE


def resident_megabytes(processes: Iterable[psutil.Process], only_own: bool = False) -> float:
    """With `only_own`, the pages that a fork still shares with its parent are left out."""
    total = 0
    for process in processes:
        with contextlib.suppress(psutil.Error):
            total += process.memory_full_info().uss if only_own else process.memory_info().rss
    return total / MEGABYTE


def start_peak_anew() -> float:
    """Resets this process's high-water mark, and returns its resident memory.

    The allocator first returns its free pages, which would hide a run's first megabytes.
    """
    with contextlib.suppress(AttributeError):
        ctypes.CDLL(None).malloc_trim(0)
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
    return resident_megabytes([psutil.Process()])


def peak_megabytes() -> float:
    """This process's high-water mark, as the kernel keeps it. No spike escapes it."""
    with contextlib.suppress(OSError):
        if match := re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()):
            return int(match[1]) / 1024
    return peak_of(resource.getrusage(resource.RUSAGE_SELF))


def peak_of(usage: resource.struct_rusage) -> float:
    return usage.ru_maxrss / (MEGABYTE if sys.platform == "darwin" else 1024)


def be_killed_first() -> None:
    """If the system runs out of memory, it then takes the run, and not those that record it."""
    with contextlib.suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000")


def adopt_orphans(wanted: bool = True) -> None:
    """On Linux, a descendant whose parent ends becomes a child of this process."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, int(wanted))


def die_with_parent(parent: int | None = None) -> None:
    """On Linux, even a `kill -9` of the parent then leaves this process not running."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
    if parent is not None and os.getppid() != parent:
        os._exit(1)
