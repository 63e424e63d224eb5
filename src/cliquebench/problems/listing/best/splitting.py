"""Counting by the clique polynomial P(S), whose coefficient at x^j counts the j-cliques in S.

- A vertex adjacent to all others is set aside, for a factor 1 + x.
- If the complement of S falls into components, P(S) is the product of theirs. Pivoting multiplies
  the branches of such parts, where this adds them, and dense cores split often.
- Otherwise P(S) = P(S - v) + x P(S ∩ N(v)), for a vertex v of least degree.
- If the wanted cliques are nearly the largest, a set with too few colours is dropped.

Route: `graph/subgraphs/blocks.py` cuts out each vertex's later neighbours, `wide.py` takes them
down to one word, `narrow.py` does nearly all the work, and `digits.py` keeps the sums exact.
`joined.py` finds an end of the order that is better counted as one set.
"""

import math

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.graph.order import order_by_degree_class, rough_order
from cliquebench.graph.subgraphs.bitsets import fill
from cliquebench.graph.subgraphs.blocks import (
    BlockLists,
    Cutter,
    block_lists,
    cut_out,
    gather_last,
    gather_roots,
    make_symmetric,
    new_cutter,
    release,
    select_root,
)
from cliquebench.kernels.bits import words_for
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import next_task, run_threads, task_queue
from cliquebench.kernels.types import Int64s
from cliquebench.problems.listing.best.digits import Totals, digits_for, expand
from cliquebench.problems.listing.best.joined import joined_end
from cliquebench.problems.listing.best.narrow import Narrow, load_narrow, new_narrow
from cliquebench.problems.listing.best.wide import (
    Wide,
    add_polynomial,
    add_triangles_of_root,
    new_wide,
)

_SHALLOW = 6  # up to this k, peeling takes longer than its smaller neighbourhoods save
_SHALLOW_IF_DENSE, _DENSE = 4, 40  # the same for a graph with so many edges for each vertex
_MOST_ROOTS = 128  # in one task


def count_by_splitting(graph: Graph, k: int, threads: int) -> list[int]:
    """Returns a list with the number of k-cliques, or for k = 0 with those of sizes 2 to ω."""
    shallow = _SHALLOW_IF_DENSE if graph.m > _DENSE * graph.n else _SHALLOW
    ordered = order_by_degree_class if 0 < k <= shallow else rough_order
    lists = block_lists(graph.csr, ordered(graph.csr, max(k - 1, 1)), threads)
    most = int(lists.degrees.max(initial=0))
    low, high = (k, k) if k else (2, most + 1)
    if low > most + 1:
        return [0] if k else []
    joined = joined_end(lists, most)
    bounds, capacity = _task_bounds(len(lists.places), joined, threads), max(most, joined)
    queue = task_queue(len(bounds) - 1, threads)
    digits = digits_for(len(lists.places) * math.comb(capacity, min(high, capacity // 2)))

    def work() -> Totals:
        wide = new_wide(capacity, high, digits, queue)
        _count(lists, bounds, joined, low, high, new_cutter(lists, capacity), wide, new_narrow())
        return wide.totals

    counts = expand(run_threads(work, queue, threads), low, high)
    return counts if k else [count for count in counts if count]


def load_orders(graph: Graph) -> None:
    for ordered in (order_by_degree_class, rough_order):
        ordered(graph.csr, 1)


def _task_bounds(n: int, joined: int, threads: int) -> Int64s:
    """Returns the bounds that divide the roots into tasks. Task i has the roots from `bounds[i]`
    down to `bounds[i + 1]`, and task 0 has the joined end.

    The first tasks are small, as the end of the order has the hardest roots.
    """
    growing = np.arange(1, _MOST_ROOTS).repeat(8 * (threads - 1))
    sizes = np.concatenate(([0, joined], growing, np.full(n // _MOST_ROOTS + 1, _MOST_ROOTS)))
    bounds = n - 1 - np.cumsum(sizes)
    return np.append(bounds[: max(np.count_nonzero(bounds >= 0), 1)], -1)


@kernel
def _count(
    lists: BlockLists,
    bounds: Int64s,
    joined: int,
    low: int,
    high: int,
    cutter: Cutter,
    wide: Wide,
    small: Narrow,
) -> None:
    task = next_task(wide.queue, -1)
    while task >= 0:
        first, stop = bounds[task], bounds[task + 1]
        while first > stop:
            if task == 0:
                last, blocks = first - 1, gather_last(lists, cutter, joined)
            else:
                last, blocks = gather_roots(lists, cutter, first, stop, low - 1)
            _count_group(lists, cutter, blocks, (first, last), min(task, 1), low, high, wide, small)
            release(cutter, blocks)
            first = last if task else stop
        task = next_task(wide.queue, task)


@inline
def _count_group(
    lists: BlockLists,
    cutter: Cutter,
    blocks: int,
    roots: tuple[int, int],
    held: int,
    low: int,
    high: int,
    wide: Wide,
    small: Narrow,
) -> None:
    """Counts the cliques that start at each root of a falling range. If `held` is 0, it instead
    counts all the cliques among the cutter's members."""
    span, uses = cut_out(lists, cutter, blocks), 0
    are_triangles = held == 1 and low == high == 3
    if not are_triangles:
        make_symmetric(cutter, span)
    for root in range(roots[0], roots[1], -1):
        uses += lists.degrees[root]
    is_loaded = span <= 64 and high > 4 and uses > 2 * span  # the roots then share one table
    if is_loaded:
        load_narrow(small, cutter.rows, span)
    for root in range(roots[0], roots[1], -1):
        if not held:
            fill(wide.sets, 0, span, words_for(span))
        elif lists.degrees[root] >= low - 1:
            select_root(lists, cutter, root, wide.sets, words_for(span))
        else:
            continue
        if are_triangles:
            add_triangles_of_root(wide, cutter.later, span)
        else:
            add_polynomial(wide, small, cutter.rows, span, is_loaded, held, low, high)
