"""Which processor this is, and which of its cores give fair timings."""

import platform
import re
from functools import cache
from pathlib import Path

from cliquebench.base import system
from cliquebench.base.machine import available_cores

_SLOW = 0.7  # a core with less than this share of the greatest capacity is an efficiency core
_VECTORS = re.compile(r"sse4_\d|avx\w*|bmi2|asimd|sve\d?")


def timing_cores() -> int:
    """Returns how many runs of one thread can be timed at once, each on a fast core of its own."""
    if system.IS_MAC:
        return int(
            system.sysctl("hw.perflevel0.physicalcpu") or system.sysctl("hw.physicalcpu") or 1
        )
    return min(len(fast_cores()), available_cores()) or available_cores()


def fast_cores() -> list[list[int]]:
    """Returns the physical cores that this process may use, each as its logical processors.

    Efficiency cores are left out, unless there are no others.
    """
    allowed = system.allowed_processors()
    capacity = {cpu: int(_about(cpu, "cpu_capacity") or 1) for cpu in allowed}
    efficient = _numbers(_text(system.DEVICES / "cpu_atom/cpus"))  # Intel lists them
    least = _SLOW * max(capacity.values(), default=0)
    fast = [cpu for cpu in allowed if cpu not in efficient and capacity[cpu] >= least]
    cores: dict[int, list[int]] = {}
    for cpu in fast or allowed:
        cores.setdefault(core_of(cpu), []).append(cpu)
    return list(cores.values())


def core_of(cpu: int) -> int:
    """Returns the lowest of the logical processors that share a physical core with this one."""
    return min(_numbers(_about(cpu, "topology/thread_siblings_list")), default=cpu)


@cache
def processor_name() -> str:
    if system.IS_MAC:
        return system.sysctl("machdep.cpu.brand_string") or platform.machine()
    if names := _described("model name"):
        return names[0]
    # An ARM processor has only the numbers of its maker and of its kinds of core.
    makers, parts = _described("CPU implementer"), _described("CPU part")
    if makers and parts:
        return f"{platform.machine()}, maker {makers[0]}, part {' and '.join(parts)}"
    return next(iter(_described("cpu")), platform.machine())


@cache
def vector_instructions() -> str:
    """Returns the processor's sets of vector and bit instructions, as Linux names them."""
    if system.IS_MAC:
        features = (
            system.sysctl("machdep.cpu.features")
            + " "
            + system.sysctl("machdep.cpu.leaf7_features")
        )
        flags = features.lower().replace(".", "_").split() or ["asimd"]
    else:
        flags = " ".join(_described("flags") or _described("Features")).split()
    return " ".join(sorted(set(filter(_VECTORS.fullmatch, flags))))


def _described(key: str) -> list[str]:
    """Returns the different values that the logical processors have for a key."""
    return sorted(set(re.findall(rf"^{key}\s*: (.*)", _text(system.CPU_INFO), re.MULTILINE)))


def _about(cpu: int, name: str) -> str:
    return _text(system.DEVICES / f"system/cpu/cpu{cpu}" / name)


@cache
def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:
        return ""


def _numbers(ranges: str) -> set[int]:
    """Reads a list such as `0-3,8`."""
    ends = (part.split("-") for part in ranges.split(",") if part)
    return {number for each in ends for number in range(int(each[0]), int(each[-1]) + 1)}
