"""A paper's experiment on updates, in a form that any dynamic algorithm can run."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from time import perf_counter
from typing import NamedTuple, Protocol

import numpy as np

from cliquebench.base.errors import InvalidAnswer
from cliquebench.base.specs import Option
from cliquebench.graph.csr import Graph
from cliquebench.graph.mutable import MutableGraph, apply_edges
from cliquebench.kernels.types import Flags, Int32s
from cliquebench.registry import Answer, Request

OURS = "updates"  # the algorithm that runs a problem's experiment with the paper's method


class Batch(NamedTuple):
    """Updates in their order. No edge is in one batch twice."""

    edges: Int32s
    inserting: Flags
    is_timed: bool = True

    @classmethod
    def of(cls, edges: Int32s, inserting: bool, is_timed: bool = True) -> "Batch":
        return cls(edges, np.full(len(edges), inserting), is_timed)


class Workload(NamedTuple):
    absent: Int32s  # the graph's edges that are missing at the start
    batches: list[Batch]


class Spent(NamedTuple):
    """The seconds that a dynamic algorithm took, and for how many updates."""

    start: float
    updates: float
    edges: int


@dataclass(frozen=True)
class Experiment:
    options: Mapping[str, Option]  # those that choose the workload
    draw: Callable[[Graph, Request], Workload]
    describe: Callable[[Answer, Request, Spent], Answer]  # adds the time and the paper's measures


class Dynamic(Protocol):
    def update(self, edges: Int32s, inserting: Flags) -> object: ...

    def solution(self) -> object: ...


def snapshot(graph: Graph, mutable: MutableGraph) -> Graph:
    return replace(graph, csr=mutable.snapshot(), known_digest=None)


def run_workload(
    experiment: Experiment,
    graph: Graph,
    request: Request,
    start: Callable[[Graph], Dynamic],
    as_answer: Callable[[object], Answer],
    verify: Callable[[Graph, Request, Answer], str | None],
) -> Answer:
    """Runs a user's algorithm, which gets its own copies of the graph and of each batch.

    Some workloads end with the graph that they began with, where doing nothing would pass. So the
    solution is verified after every batch: here for the earlier ones, and by the run for the last.
    """
    workload, mutable = experiment.draw(graph, request), MutableGraph(graph)
    apply_edges(mutable.pool, workload.absent.copy(), False)
    first = snapshot(graph, mutable)
    began = perf_counter()
    dynamic = start(first)
    starting, updating, reading, count = perf_counter() - began, 0.0, 0.0, 0
    for number, (edges, inserting, is_timed) in enumerate(workload.batches, 1):
        given = edges.copy(), inserting.copy()
        began = perf_counter()
        dynamic.update(*given)
        updated = perf_counter()
        answer = as_answer(dynamic.solution())
        if is_timed:
            updating, count = updating + updated - began, count + len(edges)
            reading += perf_counter() - updated
        mutable.reserve(edges[inserting])
        apply_edges(mutable.pool, edges[~inserting], False)
        apply_edges(mutable.pool, edges[inserting], True)
        now = snapshot(graph, mutable)
        if number < len(workload.batches) and (fault := verify(now, request, answer)):
            raise InvalidAnswer(f"after batch {number} of its updates, {fault}")
    answer = replace(answer, graph=now, metrics={"solution_seconds": reading})
    return experiment.describe(answer, request, Spent(starting, updating, count))
