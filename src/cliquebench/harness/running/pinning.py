"""Gives each timed run physical cores of its own.

A run holds a lock on a file for each of its cores. Thus the jobs of one campaign keep apart, and so
do all the campaigns and commands of one user.
"""

import fcntl
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import psutil

from cliquebench.base.files import private_folder
from cliquebench.base.machine import available_cores
from cliquebench.base.processors import core_of, fast_cores
from cliquebench.base.system import allowed_processors


@contextmanager
def own_cores(threads: int) -> Iterator[list[int]]:
    """Reserves a free physical core for each thread, and yields one logical processor of each.

    The list is empty if too few cores are free. It is also empty under a container's CPU quota,
    because other containers may then use the same cores without our knowing.
    """
    cores = fast_cores()
    taken: list[int] = []
    with ExitStack() as held:
        if cores and available_cores() == len(allowed_processors()):
            here = core_of(psutil.Process().cpu_num())  # the system chose it as an idle one
            for first, *_ in sorted(cores, key=lambda core: core_of(core[0]) < here):
                if len(taken) < threads and _claim(core_of(first), held):
                    taken.append(first)
        if len(taken) < threads:
            held.close()
        yield taken if len(taken) == threads else []


def _claim(core: int, held: ExitStack) -> bool:
    with suppress(OSError), ExitStack() as attempt:
        file = attempt.enter_context((private_folder("cores") / str(core)).open("a"))
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        held.enter_context(attempt.pop_all())
        return True
    return False
