"""The k-cliques through each vertex, by pivoting.

A leaf's cliques all contain its held vertices, and C(p - 1, k - h - 1) of them contain any one that
is set aside. Two running totals add these up. A vertex subtracts its total when it enters the path
and adds it when it leaves, so no leaf walks the path. Sums wrap at 2^64; where the graph's count
is larger, the search is repeated modulo primes, and the Chinese remainder theorem joins them.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cliquebench.graph.order import Dag, max_out_degree
from cliquebench.graph.subgraphs.bitsets import (
    degree_within,
    fill,
    members_of,
    narrow,
    pop_lowest,
    remove,
    size_of,
)
from cliquebench.graph.subgraphs.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.kernels.bits import words_for, wrapping_add, wrapping_mul
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.threads import fetch_add, next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.problems.listing.shared.pivoting import (
    UNIVERSAL,
    USELESS,
    Nodes,
    branch_around,
    new_nodes,
    survey,
)

_HELD, _ASIDE = range(2)
_SHIFT = 3  # binomials[p + 1, j + _SHIFT] is C(p, j), and 0 where p or j is negative


class _Sums(NamedTuple):
    k: int
    modulus: int  # 0 for 2^64
    binomials: Int64s
    totals: Int64s  # [_HELD] and [_ASIDE]
    local: Int64s  # [vertex of the subgraph]
    path: Int32s  # the vertex that each node began by holding
    set_aside: Int32s  # the vertices that are set aside, in order
    members: Int32s


def counts_per_vertex(dag: Dag, n: int, k: int, total: int, threads: int) -> np.ndarray:
    """Returns the number of k-cliques through each vertex of the graph.

    `total` is the graph's count. If that does not fit an int64, the array holds Python integers.
    """
    counts = np.zeros(n, np.int64 if total < 2**63 else object)
    if total:
        found = _residues(dag, k, 0, threads)
        if total >= 2**63:
            found, product = found.view(np.uint64).astype(object), 2**64
            for prime in _primes():
                if product > total:
                    break
                missing = _residues(dag, k, prime, threads).astype(object) - found
                found += missing * pow(product, -1, prime) % prime * product
                product *= prime
        counts[dag.vertices] = found
    return counts


def _primes() -> Iterator[int]:
    for odd in range(2**31 - 1, 2, -2):
        if all(odd % divisor for divisor in range(3, math.isqrt(odd) + 1, 2)):
            yield odd


def _residues(dag: Dag, k: int, modulus: int, threads: int) -> Int64s:
    capacity, queue = max_out_degree(dag), task_queue(len(dag.vertices), threads)
    binomials = np.zeros((capacity + 2, k + _SHIFT + 1), np.int64)
    binomials[1:, _SHIFT] = 1
    for p in range(2, capacity + 2):
        row = binomials[p - 1, _SHIFT:-1] + binomials[p - 1, _SHIFT + 1 :]
        binomials[p, _SHIFT + 1 :] = row % modulus if modulus else row
    counts = np.zeros(len(dag.vertices), np.int64)

    def work() -> None:
        lists = (np.zeros(capacity + 32, np.int32) for _ in range(3))
        totals, local = np.zeros(16, np.int64), np.zeros(capacity + 16, np.int64)
        sums = _Sums(k, modulus, binomials, totals, local, *lists)
        sub = new_subgraph(dag, capacity)
        _count(dag, sub, NO_RANKS, new_nodes(capacity, k), sums, counts, queue)

    run_threads(work, queue, threads)
    return counts


@inline
def _add(sums: _Sums, array: Int64s, i: int, times: int, amount: int) -> None:
    array[i] = wrapping_add(array[i], wrapping_mul(times, amount))
    if sums.modulus:
        array[i] %= sums.modulus


@inline
def _credit_leaf(rows: Words, nodes: Nodes, held: int, edges: int, sums: _Sums, words: int) -> None:
    """Adds the cliques of a leaf to the running totals and to its candidates' counts.

    The candidates must have no triangle, or none that fits into a k-clique with the held vertices.
    """
    wanted, aside = sums.k - held + _SHIFT, nodes.aside[held]
    ways, size = sums.binomials[aside + 1], members_of(nodes.candidates, held, words, sums.members)
    for taken, times in enumerate((1, size, edges)):
        _add(sums, sums.totals, _HELD, times, ways[wanted - taken])
        _add(sums, sums.totals, _ASIDE, times, sums.binomials[aside, wanted - taken - 1])
    for v in sums.members[:size]:
        _add(sums, sums.local, v, 1, ways[wanted - 1])
        degree = degree_within(rows, v, nodes.candidates, held, words)
        _add(sums, sums.local, v, degree, ways[wanted - 2])


@inline
def _reduce(rows: Words, nodes: Nodes, held: int, span: int, sums: _Sums, words: int) -> bool:
    sets, k = nodes.candidates, sums.k
    while True:
        size, aside = size_of(sets, held, words), nodes.aside[held]
        if held + aside + size < k:
            return True
        edges, chosen, degree = survey(rows, nodes, held, span, size, k - held - aside - 1, words)
        if k <= held + 2:
            break
        universal = members_of(nodes.found, UNIVERSAL, words, sums.set_aside[aside:])
        for v in sums.set_aside[aside : aside + universal]:
            _add(sums, sums.local, v, -1, sums.totals[_ASIDE])
        nodes.aside[held] += universal
        for word in range(words):
            sets[held, word] &= ~(nodes.found[UNIVERSAL, word] | nodes.found[USELESS, word])
        if size_of(nodes.found, USELESS, words) == 0:
            if degree - universal > 1:
                branch_around(rows, nodes, held, chosen, words)
                return False
            edges -= universal * (size - universal) + universal * (universal - 1) // 2
            break
    _credit_leaf(rows, nodes, held, edges, sums, words)
    return True


@inline
def _search(rows: Words, size: int, nodes: Nodes, sums: _Sums, queue: Int64s, words: int) -> None:
    sets, held = nodes.candidates, 1
    fill(sets, 1, size, words)
    nodes.aside[1] = 0
    while held and not stopped(queue):
        v = pop_lowest(nodes.branches, held, words)
        if v >= 0:
            remove(sets, held, v)
            narrow(sets, held + 1, held, rows, v, words)
            held += 1
            nodes.aside[held], sums.path[held] = nodes.aside[held - 1], v
            _add(sums, sums.local, v, -1, sums.totals[_HELD])
        if _reduce(rows, nodes, held, size, sums, words):
            for w in sums.set_aside[nodes.aside[held - 1] : nodes.aside[held]]:
                _add(sums, sums.local, w, 1, sums.totals[_ASIDE])
            if held > 1:
                _add(sums, sums.local, sums.path[held], 1, sums.totals[_HELD])
            held -= 1


@kernel
def _count(
    dag: Dag,
    sub: Subgraph,
    no_ranks: Int32s,
    nodes: Nodes,
    sums: _Sums,
    counts: Int64s,
    queue: Int64s,
) -> None:
    task = next_task(queue, -1)
    while task >= 0:
        root = len(dag.vertices) - 1 - task
        size = take_later_neighbours(dag, root, sub)
        if size >= sums.k - 1:
            induce(dag, sub, size, no_ranks, ANY_RANK)
            sums.totals[:] = 0
            sums.local[:size] = 0
            if size <= 64:
                _search(sub.rows, size, nodes, sums, queue, 1)
            else:
                _search(sub.rows, size, nodes, sums, queue, words_for(size))
            fetch_add(counts, root, sums.totals[_HELD])
            for v in range(size):
                fetch_add(counts, sub.vertices[v], sums.local[v])
        task = next_task(queue, task)
