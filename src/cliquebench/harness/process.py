"""The resident memory of processes."""

import contextlib
from collections.abc import Iterable

import psutil

from cliquebench.base.machine import memory_bytes
from cliquebench.base.system import reset_peak_memory

MEGABYTE = 2**20
STARTED_BY = "CLIQUEBENCH_STARTED_BY"  # tells a step if its parent died while it was starting


def machine_megabytes() -> float:
    return memory_bytes() / MEGABYTE


def resident_megabytes(processes: Iterable[psutil.Process], only_own: bool = False) -> float:
    """Returns the total resident memory of the processes.

    With `only_own`, the pages that a fork still shares with its parent are left out.
    """
    total = 0
    for process in processes:
        with contextlib.suppress(psutil.Error):
            total += process.memory_full_info().uss if only_own else process.memory_info().rss
    return total / MEGABYTE


def start_peak_anew() -> float:
    """Resets this process's high-water mark, and returns its resident memory."""
    reset_peak_memory()
    return resident_megabytes([psutil.Process()])
