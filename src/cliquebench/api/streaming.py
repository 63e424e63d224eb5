"""Cliques as an iterator, from threads that wait whenever the reader does."""

import contextlib
import queue
import threading
from collections.abc import Iterator
from dataclasses import replace

from cliquebench.api.graphs import GraphLike, load
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Label
from cliquebench.harness.running.measure import Method, run
from cliquebench.kernels.threads import sharing_stop, stop, task_queue
from cliquebench.kernels.types import Int32s
from cliquebench.problems.lookup import make_listing_request
from cliquebench.registry import Algorithm, Request


class _Abandoned(Exception):
    pass


def cliques(
    graph: GraphLike, k: int | str, *, algo: str | None = None, threads: int | None = None
) -> Iterator[tuple[Label, ...]]:
    """Yields every k-clique once, without holding them all in memory.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k
        The number of vertices in a clique, or `"omega"` for the largest cliques.
    algo
        The algorithm with its options, as in `kclist`. The default is `best`.
    threads
        How many threads the algorithm may use. The default is one for each core.

    Returns
    -------
    Iterator
        A tuple of labels for each clique. The order is fixed only on one thread.

    Examples
    --------
    >>> diamond = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
    >>> sorted(map(sorted, cliquebench.cliques(diamond, 3)))
    [[1, 2, 3], [2, 3, 4]]
    """
    return _stream(*make_listing_request(algo, k, threads=threads), load(graph))


def maximal_cliques(
    graph: GraphLike, k: int = 2, *, algo: str | None = None, threads: int | None = None
) -> Iterator[tuple[Label, ...]]:
    """Yields every clique that no further vertex can extend.

    Parameters
    ----------
    graph
        Anything that `load` takes.
    k
        Cliques with fewer vertices than this are left out.
    algo
        The algorithm with its options, as in `best`. The default is `best`.
    threads
        How many threads the algorithm may use. The default is one for each core.

    Returns
    -------
    Iterator
        A tuple of labels for each clique. The order is fixed only on one thread.

    Examples
    --------
    >>> sorted(map(sorted, cliquebench.maximal_cliques([(1, 2), (1, 3), (2, 3), (3, 4)])))
    [[1, 2, 3], [3, 4]]
    """
    return _stream(*make_listing_request(algo, k, threads=threads, maximal=True), load(graph))


def _stream(algorithm: Algorithm, request: Request, graph: Graph) -> Iterator[tuple[Label, ...]]:
    blocks: queue.Queue[Int32s | BaseException | None] = queue.Queue(2)
    abandoned, searches = threading.Event(), task_queue(0, 1)

    def hand_over(item: Int32s | BaseException | None) -> None:
        while not abandoned.is_set():
            with contextlib.suppress(queue.Full):
                return blocks.put(item, timeout=0.05)
        raise _Abandoned

    def produce() -> None:
        with contextlib.suppress(_Abandoned), sharing_stop(searches):
            try:
                listing = replace(request, consumer=lambda rows: hand_over(rows.copy()))
                run(algorithm, graph, listing, Method(verify=False, supervised=False))
            except Exception as failure:
                hand_over(failure)
            hand_over(None)

    threading.Thread(target=produce, daemon=True).start()
    try:
        while (block := blocks.get()) is not None:
            if isinstance(block, BaseException):
                raise block
            yield from Groups.of_rows(block).labelled(graph.labels)
    finally:
        abandoned.set()
        stop(searches)
