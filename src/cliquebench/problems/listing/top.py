"""The top level of every lister: the tasks that threads claim, and the driver around a kernel."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.jit import inline
from cliquebench.graph.order import Dag, degeneracy_order, max_out_degree, orient
from cliquebench.graph.subgraph import (
    ANY_RANK,
    NO_RANKS,
    Subgraph,
    induce,
    new_subgraph,
    take_later_neighbours,
)
from cliquebench.graph.threads import run_threads, task_queue
from cliquebench.graph.types import Int32s, Int64s
from cliquebench.problems.listing.sink import (
    BRANCHES,
    CHECKSUM,
    CLIQUES,
    COUNT,
    SUM,
    Sink,
    hold,
    open_sink,
)
from cliquebench.registry import Answer, Request

SINK = {"sink": Option("count", choices=("count", "checksum"))}


class Top(NamedTuple):
    dag: Dag
    tasks: int
    capacity: int  # the most vertices that a top branch can have
    colours: Int32s  # of the DAG's vertices, if the whole graph is coloured
    ranks: Int32s


def by_degeneracy(graph: Graph, k: int) -> Top:
    """One task for each vertex of the (k - 1)-core, with its later neighbours as candidates."""
    dag = orient(graph.csr, degeneracy_order(graph.csr, k - 1).order)
    return Top(dag, len(dag.vertices), max_out_degree(dag), np.zeros(0, np.int32), NO_RANKS)


@inline
def open_branch(top: Top, task: int, sub: Subgraph, sink: Sink) -> tuple[int, int]:
    """Builds a task's subgraph. Returns its size, 0 if it is too small, and the vertices wanted.

    Tasks run from the end of the order, so that the dense core does not come last.
    """
    root, wanted = top.tasks - 1 - task, sink.k - 1
    size = take_later_neighbours(top.dag, root, sub)
    sink.tally[BRANCHES] += 1
    if size < wanted:
        return 0, wanted
    hold(sink, sink.k, top.dag.vertices[root])
    induce(top.dag, sub, size, top.ranks, ANY_RANK)
    return size, wanted


Lister = Callable[[Top, Subgraph, Sink], None]


def run_lister(
    graph: Graph, request: Request, make_top: Callable[[Graph, int], Top], lister: Lister
) -> Answer:
    """`lister` allocates one thread's workspace and calls its kernel."""
    if request.k == 0:
        return _each_k_in_turn(lambda k: run_lister(graph, replace(request, k=k), make_top, lister))
    k = min(request.k, graph.n + 2)
    top = make_top(graph, k)
    queue = task_queue(top.tasks, request.threads)
    mode = CHECKSUM if request.options.get("sink") == "checksum" else COUNT

    def work() -> Int64s:
        with open_sink(mode, k, queue, request.consumer) as sink:
            lister(top, new_subgraph(top.dag, top.capacity), sink)
        return sink.tally

    tally = np.sum(run_threads(work, queue, request.threads), axis=0)
    metrics = {"branches": int(tally[BRANCHES])}
    if mode == CHECKSUM and not request.consumer:
        return Answer(
            int(tally[CLIQUES]), metrics={**metrics, "checksum": f"{int(tally[SUM]) % 2**64:#x}"}
        )
    return Answer(int(tally[CLIQUES]), metrics=metrics)


def _each_k_in_turn(count: Callable[[int], Answer]) -> Answer:
    counts: list[int] = []
    while found := count(len(counts) + 2).value:
        counts.append(found)
    return every_k(counts)


def every_k(counts: list[int]) -> Answer:
    """The answer when no k is given, from the counts for k = 2, 3, ..."""
    by_k = {str(k): count for k, count in enumerate(counts, 2) if count}
    return Answer(sum(counts), metrics={"counts": by_k})
