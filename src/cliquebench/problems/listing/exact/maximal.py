"""Large cliques for the models of `exact`, if they are few enough."""

import numpy as np

from cliquebench.graph.groups import Groups
from cliquebench.graph.order import Dag, max_out_degree
from cliquebench.graph.subgraphs.bitsets import fill
from cliquebench.graph.subgraphs.maximal import TTT, WHOLE, append_maximal, new_maximal_stack
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.reserved import reserved, room
from cliquebench.kernels.threads import stopped
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.anytime import Race

_LEAST_EFFORT = 10_000  # edges; a graph as small as a warm-up's is always listed to the end


def forward_maximal_cliques(dag: Dag, most: int, race: Race) -> Groups | None:
    """Returns the cliques that no vertex later than their first extends, or None if there are more
    than `most`.

    They include all maximal ones. Each starts with its first vertex, in the DAG's numbers.
    The result is also None if listing them takes more than half of the time that is left.
    """
    capacity = max_out_degree(dag)
    out = Groups(reserved(most + 1, np.int64), room((most + 1) * (capacity + 1), np.int32))
    stack, path = new_maximal_stack(capacity, capacity), np.zeros(capacity + 2, np.int32)
    sub, counts = new_subgraph(dag, capacity), list[int]()
    race.until(
        race.left / 2, lambda q: counts.append(_list(dag, sub, NO_RANKS, stack, path, out, q))
    )
    return None if counts[0] < 0 else out.slice(0, counts[0])


@kernel
def _list(
    dag: Dag,
    sub: Subgraph,
    no_ranks: Int32s,
    stack: Words,
    path: Int32s,
    out: Groups,
    queue: Int64s,
) -> int:
    count = effort = 0
    for root in range(len(dag.vertices) - 1, -1, -1):  # the dense end overflows soonest
        size = take_later_neighbours(dag, root, sub)
        effort += size
        if effort > _LEAST_EFFORT and stopped(queue):
            return -1
        if size:
            induce(dag, sub, size, no_ranks, ANY_RANK)
            fill(stack, WHOLE, size, words_for(size))
            first, path[0], sub.vertices[size] = out.offsets[count], size, root
            count = append_maximal(sub.rows, stack, words_for(size), TTT, path, 1, out, count)
            if count < 0:
                break
            for i in range(first, out.offsets[count]):
                out.members[i] = sub.vertices[out.members[i]]
    return count
