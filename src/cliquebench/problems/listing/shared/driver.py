"""The code that all listers share around their kernels: options, threads, sinks and the answer."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import perf_counter

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.kernels.threads import run_threads, task_queue
from cliquebench.kernels.types import Int64s
from cliquebench.problems.listing.shared.sink import (
    BRANCHES,
    CHECKSUM,
    CLIQUES,
    COUNT,
    EACH,
    LARGEST_TASK,
    PLEXES,
    SUM,
    WORK,
    Sink,
    open_sink,
)
from cliquebench.problems.listing.shared.top import Opener, Top, by_degeneracy, new_opener
from cliquebench.registry import Answer, Request

_MODES = {"count": COUNT, "each": EACH, "checksum": CHECKSUM}
SINK = {"sink": Option("count", choices=tuple(_MODES))}
VERTEX_OPTIONS = {"parallel": Option("node", choices=("node", "edge")), **SINK}

TopMaker = Callable[[Graph, int, int], Top]  # takes the graph, k and the number of threads
Lister = Callable[[Top, Opener, Sink], None]  # allocates one thread's workspace, and lists


def vertex_top(request: Request) -> TopMaker:
    return partial(by_degeneracy, edge_tasks=request.options.get("parallel") == "edge")


def run_lister(graph: Graph, request: Request, make_top: TopMaker, lister: Lister) -> Answer:
    if request.k == 0:
        return _each_k_in_turn(lambda k: run_lister(graph, replace(request, k=k), make_top, lister))
    k, started = min(request.k, graph.n + 3), perf_counter()
    top = make_top(graph, k, request.threads)
    ordered = perf_counter()
    queue = task_queue(top.tasks, request.threads)
    mode = _MODES[request.options.get("sink", "count")]

    def work() -> Int64s:
        with open_sink(mode, k, queue, request.consumer) as sink:
            lister(top, new_opener(top), sink)
        return sink.tally

    tallies = np.array(run_threads(work, queue, request.threads))
    tally = tallies.sum(axis=0)
    metrics: dict[str, object] = {
        "order_seconds": ordered - started,
        "search_seconds": perf_counter() - ordered,
        "branches": int(tally[BRANCHES]),
        "plexes": int(tally[PLEXES]),
    }
    if tally[WORK]:
        metrics["largest_task_share"] = int(tallies[:, LARGEST_TASK].max()) / int(tally[WORK])
    if mode == CHECKSUM and not request.consumer:
        metrics["checksum"] = hex(int(tally[SUM]) % 2**64)
    return Answer(int(tally[CLIQUES]), metrics=metrics)


def _each_k_in_turn(count: Callable[[int], Answer]) -> Answer:
    counts: list[int] = []
    while found := count(len(counts) + 2).value:
        counts.append(found)
    return Answer.of_counts(counts)
