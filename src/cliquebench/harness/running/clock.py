"""Times one call of an algorithm. This file is part of every record's fingerprint."""

import resource
import time
from typing import NamedTuple

from numba.core.event import install_timer

from cliquebench.base.interrupts import interruptible
from cliquebench.graph.csr import Graph
from cliquebench.registry import Algorithm, Answer, Request


class Timing(NamedTuple):
    seconds: float  # the algorithm's own figure if it gives one, and else the wall time
    wall_seconds: float
    cpu_seconds: float


def timed(algorithm: Algorithm, graph: Graph, request: Request) -> tuple[Answer, Timing]:
    """Calls the algorithm once. Any time in which numba compiles or loads code is taken off."""
    # `best` takes Ctrl-C for the end of its budget, and a user's code may need its own thread.
    stays = algorithm.anytime or algorithm.is_users
    solve, compiling = algorithm.solve if stays else interruptible(algorithm.solve), [0.0]
    with install_timer("numba:compiler_lock", compiling.append):
        used, started = _cpu_seconds(), time.perf_counter()
        answer = solve(graph, request)
        wall, used = time.perf_counter() - started, _cpu_seconds() - used
    wall, used = wall - sum(compiling), max(used - sum(compiling), 0)
    seconds = wall if answer.seconds is None else answer.seconds
    return answer, Timing(seconds, wall, answer.usage.cpu_seconds if answer.usage else used)


def _cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime
