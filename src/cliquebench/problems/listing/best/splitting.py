"""Counting by the clique polynomial P(S), whose coefficient at x^j counts the j-cliques in S.

- A vertex adjacent to all others is set aside, for a factor 1 + x.
- If the complement of S falls into components, P(S) is the product of theirs. Pivoting multiplies
  the branches of such parts, where this adds them, and dense cores split often.
- Otherwise P(S) = P(S - v) + x P(S ∩ N(v)), for a vertex v of least degree.

Route: `wide.py` takes each vertex's later neighbours down to one word, `narrow.py` does nearly all
the work, and `digits.py` keeps the sums exact.
"""

import math

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import Dag, max_out_degree, orient_on_threads, rough_order
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.threads import next_task, run_threads, task_queue
from cliquebench.kernels.types import Int32s
from cliquebench.problems.listing.best.digits import Totals, digits_for, expand
from cliquebench.problems.listing.best.narrow import Narrow, new_narrow
from cliquebench.problems.listing.best.wide import Wide, add_polynomial, new_wide


def count_by_splitting(graph: Graph, k: int, threads: int) -> list[int]:
    """The number of k-cliques, or for k = 0 the numbers of all sizes from 2 up to ω."""
    dag = orient_on_threads(graph.csr, rough_order(graph.csr, max(k - 1, 1)), threads)
    capacity, queue = max_out_degree(dag), task_queue(len(dag.vertices), threads)
    low, high = (k - 1, k - 1) if k else (1, capacity)  # a root is one vertex of its cliques
    if low > capacity:
        return [0] if k else []
    digits = digits_for(len(dag.vertices) * math.comb(capacity, min(high, capacity // 2)))

    def work() -> Totals:
        wide = new_wide(capacity, high, digits, queue)
        _count(dag, new_subgraph(dag, capacity), NO_RANKS, low, high, wide, new_narrow())
        return wide.totals

    counts = expand(run_threads(work, queue, threads), low, high)
    return counts if k else [count for count in counts if count]


@kernel
def _count(
    dag: Dag, sub: Subgraph, no_ranks: Int32s, low: int, high: int, wide: Wide, small: Narrow
) -> None:
    task = next_task(wide.queue, -1)
    while task >= 0:
        size = take_later_neighbours(dag, len(dag.vertices) - 1 - task, sub)
        if size >= low:
            induce(dag, sub, size, no_ranks, ANY_RANK)
            add_polynomial(wide, small, sub.rows, size, low, high)
        task = next_task(wide.queue, task)
