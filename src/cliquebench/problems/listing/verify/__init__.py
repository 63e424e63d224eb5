"""Checks counts with its own order, subgraphs, search and arithmetic.

Counts are kept modulo a prime of 50 bits that is drawn for each check. Smaller ones are thus
compared exactly. A larger one that is wrong passes only if the prime divides its error.

Route: `neighbourhoods.py` gives each vertex's higher neighbours, `search.py` takes them down to 64
vertices, and `one_word.py` counts within those.
"""

import math
import secrets
from collections import Counter

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.reserved import reserved
from cliquebench.kernels.threads import run_threads, task_queue
from cliquebench.kernels.types import Int64s
from cliquebench.problems.listing.verify.neighbourhoods import Higher, higher_neighbours, new_local
from cliquebench.problems.listing.verify.one_word import new_one_word
from cliquebench.problems.listing.verify.search import TOTAL, Search, count
from cliquebench.registry import OMEGA, Answer, Request

_SHORTEST_DENSE_END = 128


def verify(graph: Graph, request: Request, answer: Answer) -> str | None:
    claimed = {int(k): number for k, number in answer.metrics.get("counts", {}).items()}
    if request.k == OMEGA:
        omega = answer.metrics["omega"]
        if graph.m and not answer.value:
            return f"there is no {omega}-clique, so that is not the largest size"
        claimed = {omega + 1: 0, omega: answer.value}
    elif request.k:
        claimed = {request.k: answer.value}
    elif sum(claimed.values()) != answer.value:
        return f"the counts add up to {sum(claimed.values())}, not {answer.value}"
    for k, counts in (answer.per_vertex or {}).items():
        if sum(counts.tolist()) != k * claimed.get(k, 0):
            return f"the vertices' counts for k = {k} do not add up to k times the graph's"
    prime, higher = _draw_prime(), higher_neighbours(graph, request.threads)
    most = int(higher.sizes.max(initial=0))
    low, high = (min(claimed), max(claimed)) if request.k else (2, most + 1)
    found = _count_cliques(higher, low, high, prime, request.threads) if low <= most + 1 else {}
    for k in claimed if request.k else sorted({*claimed, *found}):
        number, residue = claimed.get(k, 0), found.get(k, 0) % prime
        bound = graph.n * math.comb(most, k - 1)
        if residue != number % prime or not 0 <= number <= bound:
            modulo = f" modulo {prime}" if bound >= prime else ""
            return f"a second method finds {residue} {k}-cliques{modulo}, not {number}"
    return None


def _draw_prime() -> int:
    while True:
        odd = secrets.randbits(49) | 1 << 49 | 1
        if all(pow(base, odd - 1, odd) == 1 for base in (2, 3, 5, 7)):
            return odd


def _dense_end(higher: Higher) -> int:
    """Returns how many of the highest vertices are nearly a clique, if they are many, or else 0.

    They are counted as one set, as each of them would have all the rest as its neighbourhood.
    """
    sizes = higher.sizes[::-1][: 2 * int(higher.sizes.max())]
    lengths = np.arange(1, len(sizes) + 1)
    fits = 16 * np.maximum.accumulate(lengths - 1 - sizes) <= lengths
    return int(lengths[fits & (lengths >= _SHORTEST_DENSE_END)].max(initial=0))


def _count_cliques(higher: Higher, low: int, high: int, prime: int, threads: int) -> dict[int, int]:
    """Returns for the sizes from `low` to `high` numbers that equal the counts modulo the prime."""
    n, dense = len(higher.sizes), _dense_end(higher)
    most = max(int(higher.sizes.max()), dense)
    binomials = np.zeros((most + 1, high + 1), np.int64)
    binomials[:, 0] = 1
    for size in range(most):
        binomials[size + 1, 1:] = (binomials[size, 1:] + binomials[size, :-1]) % prime

    def counted(highest: int, tasks: int, held: int) -> Counter[int]:
        queue = task_queue(tasks, threads)

        def work() -> Int64s:
            optional, unseen = np.zeros((2, most + 4), np.int64)
            sets = np.zeros((most + 4, most // 64 + 1), np.int64)
            counts, parts = (
                reserved(most + 4, np.int64, high + 1),
                (new_local(n, most), new_one_word()),
            )
            search = Search(*parts, sets, optional, unseen, counts, binomials, prime, queue)
            count(higher, highest, low - held, high - held, search)
            return counts[TOTAL].astype(object)

        total = np.sum(run_threads(work, queue, min(threads, tasks)), axis=0)
        return Counter({k: total[k - held] for k in range(low, high + 1)})

    of_roots = counted(0, n - dense, 1) if n > dense else Counter()
    return of_roots + (counted(dense, 1, 0) if dense else Counter())
