"""Graphs so small that plain Python lists all their cliques in a moment.

`best` and `exact` answer from that list, with the MIP solver where one is needed. A first try on a
few edges thus waits for no search to be compiled.
"""

from collections.abc import Iterator
from itertools import islice

from cliquebench.graph.csr import Graph

_MOST_EDGES, _MOST_CLIQUES = 100, 1000
Clique = tuple[int, ...]


def tiny_cliques(graph: Graph) -> dict[Clique, bool] | None:
    """Returns each clique of two or more vertices, as a sorted tuple, with whether it is maximal.

    Returns None if the graph has too many edges or cliques.
    """
    if graph.m > _MOST_EDGES:
        return None
    around = [set(graph.neighbours(v).tolist()) for v in range(graph.n)]

    def extensions(clique: Clique, common: set[int]) -> Iterator[tuple[Clique, bool]]:
        for v in sorted(v for v in common if v > clique[-1]):
            yield (*clique, v), not common & around[v]
            yield from extensions((*clique, v), common & around[v])

    every = (found for v in range(graph.n) for found in extensions((v,), around[v]))
    cliques = dict(islice(every, _MOST_CLIQUES + 1))
    return cliques if len(cliques) <= _MOST_CLIQUES else None
