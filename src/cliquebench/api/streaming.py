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
    """Every k-clique once, in bounded memory. Their order is fixed only on one thread.

    `k="omega"` gives the largest cliques.
    """
    return _stream(*make_listing_request(algo, k, threads=threads), load(graph))


def maximal_cliques(
    graph: GraphLike, k: int = 2, *, algo: str | None = None, threads: int | None = None
) -> Iterator[tuple[Label, ...]]:
    """As `cliques`, for those of at least k vertices that no vertex extends."""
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
