"""Checks counts with its own order, subgraphs, search and arithmetic.

The cliques of a graph are those without a vertex v, and those with it, which lie among its
neighbours. Vertices adjacent to all others are optional, as any subset of them extends any clique.
Two sets that are joined whole are counted apart, and their counts are convolved.

Counts are kept modulo a prime of 50 bits that is drawn for each check. Smaller ones are thus
compared exactly. A larger one that is wrong passes only if the prime divides its error.
"""

import math
import secrets
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.bits import (
    bit,
    bits_below,
    lowest_bit,
    popcount,
    without_lowest,
    words_for,
    wrapping_add,
    wrapping_mul,
)
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import next_task, run_threads, stopped, task_queue
from cliquebench.kernels.types import Csr, Int32s, Int64s, Words
from cliquebench.registry import OMEGA, Answer, Request


class _Search(NamedTuple):
    local: Int32s
    adjacent: Words  # [vertex, word]
    sets: Words  # [depth, word]
    optional: Int64s  # [depth]: how many vertices are optional
    counts: Int64s  # [_TOTAL, or a part of a split set; size of the cliques]
    binomials: Int64s
    prime: int
    queue: Int64s


_TOTAL = 0


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    if request.k == OMEGA:
        omega = answer.metrics["omega"]
        if graph.m and not answer.value:
            return f"there is no {omega}-clique, so that is not the largest size"
        larger = verify(graph, replace(request, k=omega + 1), Answer(0))
        return larger or verify(graph, replace(request, k=omega), answer)
    claimed = {int(k): count for k, count in answer.metrics.get("counts", {}).items()}
    if request.k:
        claimed = {request.k: answer.value}
    elif sum(claimed.values()) != answer.value:
        return f"the counts add up to {sum(claimed.values())}, not {answer.value}"
    for k, counts in (answer.per_vertex or {}).items():
        if sum(counts.tolist()) != k * claimed.get(k, 0):
            return f"the vertices' counts for k = {k} do not add up to k times the graph's"
    prime = _draw_prime()
    found, most = _count_cliques(graph, request.k, prime, request.threads)
    for k in [request.k] if request.k else sorted({*claimed, *found}):
        count, residue = claimed.get(k, 0), found.get(k, 0)
        bound = graph.n * math.comb(most, k - 1)
        if residue != count % prime or not 0 <= count <= bound:
            modulo = f" modulo {prime}" if bound >= prime else ""
            return f"a second method finds {residue} {k}-cliques{modulo}, not {count}"
    return None


def _draw_prime() -> int:
    while True:
        odd = secrets.randbits(49) | 1 << 49 | 1
        if all(pow(base, odd - 1, odd) == 1 for base in (2, 3, 5, 7)):
            return odd


def _count_cliques(graph: Graph, k: int, prime: int, threads: int) -> tuple[dict[int, int], int]:
    """The residues by size, and the most later neighbours that a vertex has."""
    later = Csr(np.zeros(graph.n + 1, np.int64), np.empty(graph.m + 1, np.int32))
    _point_to_higher_degree(graph.csr, later)
    most = int(np.diff(later.offsets).max(initial=0))
    low, high = (k - 1, k - 1) if k else (1, most)  # vertices besides the root
    if low > most:
        return {}, most
    binomials = np.zeros((most + 1, high + 1), np.int64)
    binomials[:, 0] = 1
    for n in range(most):
        binomials[n + 1, 1:] = (binomials[n, 1:] + binomials[n, :-1]) % prime
    queue = task_queue(graph.n, threads)

    def work() -> Int64s:
        search = _Search(
            np.full(graph.n, -1, np.int32),
            np.zeros((most + 1, most // 64 + 1), np.int64),
            np.zeros((most + 4, most // 64 + 1), np.int64),
            np.zeros(most + 4, np.int64),
            reserved(most + 4, np.int64, high + 1),
            binomials,
            prime,
            queue,
        )
        _count(later, low, high, search)
        return search.counts[_TOTAL].astype(object)

    total = np.sum(run_threads(work, queue, threads), axis=0) % prime
    return {j + 1: total[j] for j in range(low, high + 1) if total[j]}, most


@kernel
def _point_to_higher_degree(csr: Csr, later: Csr) -> None:
    offsets, size = csr.offsets, 0
    for v in range(len(offsets) - 1):
        for w in csr.neighbours[offsets[v] : offsets[v + 1]]:
            later.neighbours[size] = w
            size += (offsets[w + 1] - offsets[w], w - v) > (offsets[v + 1] - offsets[v], 0)
        later.offsets[v + 1] = size


@inline
def _load(later: Csr, members: Int32s, search: _Search) -> None:
    for i, v in enumerate(members):
        search.local[v] = i
        for word in range(words_for(len(members))):
            search.adjacent[i, word] = 0
            search.sets[0, word] = bits_below(len(members) - 64 * word)
    for i, v in enumerate(members):
        for w in later.neighbours[later.offsets[v] : later.offsets[v + 1]]:
            j = search.local[w]
            if j >= 0:
                search.adjacent[i, j >> 6] |= bit(j)
                search.adjacent[j, i >> 6] |= bit(i)
    for v in members:
        search.local[v] = -1


@inline
def _plus_product(summed: int, left: int, right: int, prime: int) -> int:
    """Floats guess the quotient to within one, and the rest is then right in wrapping words."""
    quotient = int(float(left) * float(right) * (1.0 / prime))
    rest = wrapping_add(wrapping_mul(left, right), wrapping_mul(quotient, -prime))
    rest += prime * ((rest < 0) - (rest >= prime)) + summed
    return rest - prime * (rest >= prime)


@inline
def _survey(search: _Search, depth: int, words: int) -> tuple[int, int, int, int]:
    """Makes the vertices adjacent to all optional. Of the rest: their number, their edges, one of
    least degree, and that degree."""
    members, size = search.sets[depth], 0
    for word in range(words):
        size += popcount(members[word])
    least, ends, full = size << 32, 0, 0
    for word in range(words):
        waiting, kept = members[word], 0
        while waiting:
            v, degree = 64 * word + lowest_bit(waiting), 0
            waiting = without_lowest(waiting)
            for other in range(words):
                degree += popcount(search.adjacent[np.uint64(v), other] & members[other])
            kept |= bit(v) * (degree < size - 1)
            least, ends = min(least, degree << 32 | v), ends + degree
        full += popcount(members[word] ^ kept)
        search.sets[depth + 1, word] = kept
    for word in range(words):
        members[word] = search.sets[depth + 1, word]
    search.optional[depth] += full
    edges = (ends - full * (size - 1) - full * (size - full)) // 2
    return size - full, edges, least & 0xFFFFFFFF, (least >> 32) - full


@inline
def _take_part(search: _Search, depth: int, v: int, words: int) -> int:
    """Grows a part from v in the next set, until all the rest is adjacent to all of it. Returns
    the part's size."""
    members, part, done = search.sets[depth], search.sets[depth + 1], search.sets[depth + 2]
    for word in range(words):
        part[word] = done[word] = 0
    size = 0
    while v >= 0:
        done[v >> 6] |= bit(v)
        size, latest, v = size + 1, v, -1
        for word in range(words):
            part[word] |= members[word] & ~search.adjacent[latest, word]
            if part[word] != done[word]:
                v = 64 * word + lowest_bit(part[word] & ~done[word])
    return size


@inline
def _convolve(
    first: Int64s, second: Int64s, total: Int64s, held: int, low: int, high: int, prime: int
) -> None:
    for j in range(max(low - held, 0), min(high - held, len(first) + len(second) - 2) + 1):
        summed = total[held + j]
        for i in range(max(j - len(second) + 1, 0), min(j + 1, len(first))):
            summed = _plus_product(summed, first[i], second[j - i], prime)
        total[held + j] = summed


@inline
def _add_leaf(
    ways: Int64s, total: Int64s, held: int, small: tuple[int, ...], low: int, high: int, prime: int
) -> None:
    """`small` counts the leaf's cliques of up to two vertices, and `ways` its optional subsets."""
    for j, found in enumerate(small):
        for size in range(max(low, held + j), high + 1):
            if ways[size - held - j] == 0:
                break
            total[size] = _plus_product(total[size], found, ways[size - held - j], prime)


@inline
def _without_zeros(counts: Int64s, most: int) -> int:
    while most and counts[most] == 0:
        most -= 1
    return most + 1


@helper
def _add_cliques(search: _Search, first: int, row: int, low: int, high: int, words: int) -> None:
    """Adds the cliques of `sets[first]` and its optional vertices to a row of counts. Later rows
    are free. Sizes below `low` may be missed."""
    sets, optional, prime, depth = search.sets, search.optional, search.prime, first
    if row + 2 >= len(search.counts):
        raise MemoryError
    total, part, rest = search.counts[row], search.counts[row + 1], search.counts[row + 2]
    while depth >= first and not stopped(search.queue):
        if words == 1:
            size, edges, v, degree = _survey(search, depth, 1)
        else:
            size, edges, v, degree = _survey(search, depth, words)
        held, free = depth - first, optional[depth]
        wanted, spare = high - held, held + free + size - low
        if spare < 0:
            depth -= 1
            continue
        if wanted <= 2 or edges <= 2:  # no triangle is left, or none that matters
            _add_leaf(search.binomials[free], total, held, (1, size, edges), low, high, prime)
            depth -= 1
            continue
        dense = size > 8 and wanted > 3 and 5 * degree >= 3 * size
        taken = _take_part(search, depth, v, words) if dense else size
        if taken == size:
            sets[depth, v >> 6] ^= bit(v)
            for word in range(words):
                sets[depth + 1, word] = sets[depth, word] & search.adjacent[v, word]
            optional[depth + 1] = free
            depth += 1
            continue
        for word in range(words):
            sets[depth, word] ^= sets[depth + 1, word]
        others = size - taken + free
        part[: taken + 1] = optional[depth + 1] = 0
        _add_cliques(search, depth + 1, row + 1, taken - spare, min(wanted, taken), words)
        rest[: others + 1] = 0
        _add_cliques(search, depth, row + 2, others - spare, min(wanted, others), words)
        one = part[: _without_zeros(part, min(wanted, taken))]
        other = rest[: _without_zeros(rest, min(wanted, others))]
        _convolve(one, other, total, held, low, high, prime)
        depth -= 1


@kernel
def _count(later: Csr, low: int, high: int, search: _Search) -> None:
    root = next_task(search.queue, -1)
    while root >= 0:
        members = later.neighbours[later.offsets[root] : later.offsets[root + 1]]
        if len(members) >= low:
            _load(later, members, search)
            search.optional[0] = 0
            _add_cliques(search, 0, _TOTAL, low, high, words_for(len(members)))
        root = next_task(search.queue, root)
