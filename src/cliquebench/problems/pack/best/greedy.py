"""Making a packing maximal, at any k."""

import numpy as np

from cliquebench.graph.groups import Groups, joined
from cliquebench.graph.order import Dag
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Int64s
from cliquebench.problems.pack.best.lightest import ENDLESS, Lightest, find_lightest, new_lightest

FIRST_EFFORT = 500  # steps for each vertex in HG's plain search, which is too slow at large k


def with_free_cliques(
    dag: Dag, k: int, packing: Groups, queue: Int64s, needed: bool = True
) -> Groups:
    """Returns the packing with free k-cliques added. It is maximal unless the queue is stopped.

    If it is not `needed`, the call only loads the kernel.
    """
    taken = np.isin(dag.vertices, packing.members, kind="table") | (not needed)
    rows = np.empty((len(taken) // k + 1, k), np.int32)
    size = _take(dag, taken.astype(np.int64), new_lightest(dag, k), rows, queue)
    return joined(packing, Groups.of_rows(dag.vertices[rows[:size]]))


@kernel
def _take(dag: Dag, taken: Int64s, work: Lightest, rows: Int32s, queue: Int64s) -> int:
    size = 0
    for root in range(len(taken)):
        if stopped(queue):
            break
        if find_lightest(dag, taken, root, 1, ENDLESS, work, queue)[0] == 0:
            for i, v in enumerate(work.clique):
                rows[size, i], taken[v] = v, 1
            size += 1
    return size
