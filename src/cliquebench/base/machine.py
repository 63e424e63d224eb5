"""The processors and memory that this process may use: the machine's, or its container's."""

import math
import os
import resource
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

from cliquebench.base import system


def available_cores() -> int:
    cores = len(system.allowed_processors()) or os.cpu_count() or 1
    return math.ceil(min(cores, cgroup_limits(system.OWN_PROCESS)[0]))


def machine_cores() -> int:
    """Returns the number of logical processors of the machine, or of its container.

    Unlike `available_cores`, it is the same for every job on one node.
    """
    return math.ceil(min(os.cpu_count() or 1, cgroup_limits(system.OWN_PROCESS)[0]))


def memory_bytes() -> int:
    physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return int(min(physical, cgroup_limits(system.OWN_PROCESS)[1]))


def free_address_space() -> float:
    """Returns the bytes of address space that are left, or infinity if there is no limit.

    Login nodes often set such a limit with `ulimit -v`.
    """
    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return math.inf
    import psutil

    return max(limit - psutil.Process().memory_info().vms, 0)


def spare_address_space() -> None:
    """Makes all threads share one heap if the address space is limited.

    One heap is enough, because kernels do not allocate memory.
    """
    if free_address_space() < math.inf:
        system.use_one_heap()


@cache
def cgroup_limits(process: Path) -> tuple[float, float]:
    """Returns the tightest limits on cores and on bytes of memory that a process's cgroups set.

    It reads cgroups of version 1 and 2. A limit that is not set is infinity.
    """
    cores, memory = [math.inf], [math.inf]
    for folder in _cgroup_folders(process):
        with suppress(OSError, ValueError):
            quota, period = map(int, (folder / "cpu.max").read_text().split())
            cores.append(quota / period)
        with suppress(OSError, ValueError):
            quota = int((folder / "cpu.cfs_quota_us").read_text())
            cores.append(quota / int((folder / "cpu.cfs_period_us").read_text()))
        for name in ("memory.max", "memory.limit_in_bytes"):
            with suppress(OSError, ValueError):
                memory.append(int((folder / name).read_text()))
    return min(limit for limit in cores if limit > 0), min(limit for limit in memory if limit > 0)


def _lines(path: Path) -> list[str]:
    try:
        return path.read_text(errors="replace").splitlines()
    except OSError:
        return []


def _cgroup_folders(process: Path) -> Iterator[Path]:
    """Yields the folders of the process's cgroups, and of their parents up to the mount point."""
    groups = [line.split(":", 2) for line in _lines(process / "cgroup")]
    for line in _lines(process / "mountinfo"):
        mount, _, about = (part.split() for part in line.partition(" - "))
        if about[:1] not in (["cgroup"], ["cgroup2"]):
            continue
        for _, controllers, group in groups:
            wanted = set(controllers.split(",")) if controllers else set()
            if wanted <= set(about[-1].split(",")) and bool(wanted) == (about[0] == "cgroup"):
                path = PurePosixPath(group)
                inner = path.relative_to(mount[3]) if path.is_relative_to(mount[3]) else Path()
                yield from (Path(mount[4], part) for part in (inner, *inner.parents))
