"""What a job asks for, and limits that fit the machine or the partition.

A job asks for more than its runs' limits, so that the supervisor lives to write their records.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from cliquebench.base.schema import Slurm
from cliquebench.harness.process import machine_megabytes
from cliquebench.harness.records import Limits

_USABLE = 0.9  # of the memory and of a job's time; beyond that, the system would stop a run first
_LEAST_VERIFY_SECONDS = 10
_WORKER_MB = 300  # the process that a run is forked from
_JOB_MB = 1024  # on a cluster, with the two Snakemakes that start it
_START_SECONDS = 900  # for loading, and for compiling on a node of another kind
_SECONDS_PER_EDGE = 8 / 50e6  # to page the graph in from a slow shared disk
_FIRST_MB, _FIRST_BYTES_PER_EDGE = 8192, 100


class Capacity(NamedTuple):
    """The most memory and time that one job can have."""

    memory_mb: float
    seconds: float
    overhead_mb: int

    @classmethod
    def of(cls, slurm: Slurm) -> "Capacity":
        if not slurm["enabled"]:
            return cls(machine_megabytes(), math.inf, _WORKER_MB)
        memory_mb, seconds = slurm["max_memory"] or math.inf, slurm["max_time"] or math.inf
        return cls(float(memory_mb), float(seconds), _JOB_MB)

    def limits(self, seconds: float, memory_mb: float) -> Limits:
        room = min(_USABLE * self.memory_mb, max(self.memory_mb - self.overhead_mb, 512))
        time = max(self.seconds - _START_SECONDS, self.seconds / 2)
        seconds = min(seconds, _USABLE * time)
        verify_seconds = min(max(seconds, _LEAST_VERIFY_SECONDS), time - seconds)
        return Limits(seconds, memory_mb if memory_mb <= room else math.floor(room), verify_seconds)

    def request_mb(self, limit_mb: float) -> int:
        return math.floor(min(math.ceil(limit_mb) + self.overhead_mb, self.memory_mb))

    def minutes(self, limits: Iterable[Limits], edges: int) -> int:
        """Returns the minutes that a job asks for, to do runs under these limits.

        The result never exceeds the capacity. A job that runs out of time is started again, and
        continues with the runs that are left.
        """
        runs = sum((each.seconds or 0) + (each.verify_seconds or 0) for each in limits)
        seconds = runs + _START_SECONDS + _SECONDS_PER_EDGE * edges
        return max(math.floor(min(seconds + 59, self.seconds) / 60), 1)


def first_allowance_mb(limit_mb: float, edges: int) -> float:
    """Returns the memory that a run may use in its job's first attempt.

    Most runs need far less than the papers' limits of up to 512 GB. Asking for that much would let
    only one job run on a node.
    """
    return min(limit_mb, round(_FIRST_MB + _FIRST_BYTES_PER_EDGE * edges / 2**20))
