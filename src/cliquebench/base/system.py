"""All that cliquebench does differently on Linux and on macOS.

Linux offers special means to measure and control processes, and each has a portable substitute
here. Setting CLIQUEBENCH_PORTABLE=1 switches the special means off, so that the code that macOS
runs can be tested on Linux.
"""

import ctypes
import mmap
import os
import re
import resource
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

IS_MAC = sys.platform == "darwin"
IS_LINUX = sys.platform == "linux" and os.environ.get("CLIQUEBENCH_PORTABLE") != "1"

_ROOT = Path("/" if IS_LINUX else os.devnull)  # elsewhere, reading below it fails at once
OWN_PROCESS, CPU_INFO, DEVICES = _ROOT / "proc/self", _ROOT / "proc/cpuinfo", _ROOT / "sys/devices"
NO_RESERVE = getattr(mmap, "MAP_NORESERVE", 0x4000) if IS_LINUX else 0  # named from Python 3.13

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36
_M_ARENA_MAX = -8
_LOOK_EVERY = 0.1


def allowed_processors() -> list[int]:
    """Returns the logical processors that this process may use, or none if that is unknown."""
    return sorted(os.sched_getaffinity(0)) if IS_LINUX else []


def pin_to(processors: list[int]) -> bool:
    """Confines this thread and all that it starts to the processors. Returns whether it could."""
    with suppress(OSError):
        if processors and IS_LINUX:
            os.sched_setaffinity(0, processors)
            return True
    return False


def sysctl(name: str) -> str:
    """Returns what macOS says about the machine under this name, or an empty string."""
    if IS_MAC:
        import subprocess

        with suppress(OSError, subprocess.CalledProcessError):
            asking = ["/usr/sbin/sysctl", "-n", name]
            return subprocess.check_output(asking, stderr=subprocess.DEVNULL, text=True).strip()
    return ""


def prefer_huge_pages(pages: mmap.mmap, start: int) -> None:
    """Asks for huge pages from this offset on, which cause 512 times fewer page faults."""
    if IS_LINUX:
        with suppress(OSError, AttributeError):
            pages.madvise(mmap.MADV_HUGEPAGE, start)


def use_one_heap() -> None:
    """Keeps glibc from reserving 64 MB of address space for each thread."""
    os.environ.setdefault("MALLOC_ARENA_MAX", "1")
    _call_linux("mallopt", _M_ARENA_MAX, 1)


def reset_peak_memory() -> None:
    """Resets this process's high-water mark, where that can be done.

    The allocator first returns its free pages, which would hide a run's first megabytes.
    """
    _call_linux("malloc_trim", 0)
    with suppress(OSError):
        (OWN_PROCESS / "clear_refs").write_text("5")


def peak_megabytes() -> float:
    """Returns this process's peak memory. The system records it, so even a short spike counts."""
    with suppress(OSError):
        if match := re.search(r"VmHWM:\s*(\d+)", (OWN_PROCESS / "status").read_text()):
            return int(match[1]) / 1024
    return peak_of(resource.getrusage(resource.RUSAGE_SELF))


def peak_of(usage: resource.struct_rusage) -> float:
    """Returns the peak in megabytes. macOS counts it in bytes, and Linux in kilobytes."""
    return usage.ru_maxrss / (2**20 if IS_MAC else 1024)


def be_killed_first() -> None:
    """Asks Linux to kill this process first if memory runs out.

    The processes that write its record then survive.
    """
    with suppress(OSError):
        (OWN_PROCESS / "oom_score_adj").write_text("1000")


def adopt_orphans(wanted: bool = True) -> bool:
    """Makes this process adopt each descendant whose parent ends. Returns whether it can."""
    _call_linux("prctl", _PR_SET_CHILD_SUBREAPER, int(wanted))
    return IS_LINUX


def die_with_parent(parent: int) -> None:
    """Ends this process when its parent ends, even if that is by `kill -9`."""
    _call_linux("prctl", _PR_SET_PDEATHSIG, int(signal.SIGKILL))
    if os.getppid() != parent:
        os._exit(1)
    if not IS_LINUX:
        threading.Thread(target=_follow, args=(parent,), daemon=True).start()


def _follow(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(_LOOK_EVERY)
    os.kill(os.getpid(), signal.SIGKILL)


def _call_linux(function: str, *arguments: int) -> None:
    if IS_LINUX:
        with suppress(AttributeError):  # not every C library has them all
            getattr(ctypes.CDLL(None), function)(*arguments)
