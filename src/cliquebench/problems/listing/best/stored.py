"""All k-cliques in one array, for the algorithms that are meant to store them."""

import threading

import numpy as np

from cliquebench.graph.csr import Graph
from cliquebench.kernels.types import Int32s
from cliquebench.problems.listing.best.solve import best
from cliquebench.registry import Request


def all_cliques(graph: Graph, k: int, threads: int) -> Int32s:
    """Returns all k-cliques, one in each row. Their order is repeatable only on one thread."""
    k = min(k, graph.n + 1)
    cliques, size, turn = np.empty((0, k), np.int32), 0, threading.Lock()

    def store(rows: Int32s) -> None:
        nonlocal size
        with turn:
            if size + len(rows) > len(cliques):  # in place: the system moves pages, not bytes
                cliques.resize((size + size // 8 + len(rows), k), refcheck=False)
            cliques[size : size + len(rows)] = rows
            size += len(rows)

    best(graph, Request(k, threads=threads, consumer=store, shortcuts=False))
    return cliques[:size]
