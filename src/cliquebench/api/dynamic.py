"""Solutions that follow a changing graph."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

import numpy as np

from cliquebench.api.graphs import GraphLike, load
from cliquebench.base.interrupts import interruptible
from cliquebench.graph.labels import Label
from cliquebench.graph.mutable import MutableGraph
from cliquebench.kernels.types import Int32s
from cliquebench.problems.lookup import checked_parameters, make_request

Edges = Iterable[tuple[Label, Label]]


class _Dynamic(ABC):
    """A new label makes a new vertex. Inserting an edge that is there, or a loop, or deleting one
    that is not there, changes nothing. The graph that was given is never changed."""

    def __init__(self, graph: GraphLike) -> None:
        self._start = load(graph)
        self._graph = MutableGraph(self._start)

    @abstractmethod
    def _update(self, edges: Int32s, inserting: bool) -> None: ...

    def insert(self, u: Label, v: Label) -> None:
        self.insert_many([(u, v)])

    def delete(self, u: Label, v: Label) -> None:
        self.delete_many([(u, v)])

    def insert_many(self, edges: Edges) -> None:
        self._update(self._graph.edges_of(edges, create=True), True)

    def delete_many(self, edges: Edges) -> None:
        self._update(self._graph.edges_of(edges, create=False), False)


class DynamicCover(_Dynamic):
    """A k-clique τ-cover under edge insertions and deletions, by the hierarchy of `kcc`."""

    def __init__(self, graph: GraphLike, k: int, tau: int = 1) -> None:
        from cliquebench.problems.cover.shared.dynamic import DynamicHierarchy

        k, tau = checked_parameters("cover", k, tau)
        super().__init__(graph)
        self._hierarchy = interruptible(DynamicHierarchy)(self._graph, k - tau, "rd")

    def _update(self, edges: Int32s, inserting: bool) -> None:
        self._hierarchy.update(edges, inserting)

    @property
    def solution(self) -> list[Label]:
        return [self._graph.label(v) for v in self._hierarchy.cover().tolist()]

    @property
    def value(self) -> int:
        return len(self._hierarchy.cover())


class DynamicPacking(_Dynamic):
    """A maximal set of disjoint k-cliques under edge insertions and deletions.

    It starts from `lp`'s packing, and swaps one clique for two or more wherever an update allows.
    """

    def __init__(self, graph: GraphLike, k: int, *, threads: int | None = None) -> None:
        from cliquebench.problems.pack.shared.dynamic import MaintainedPacking

        algorithm, request = make_request("pack", "lp:scores=pivot", k, threads=threads)
        super().__init__(graph)
        start = interruptible(algorithm.solve)(self._start, request).solution
        assert start is not None
        self._packing = interruptible(MaintainedPacking)(
            self._graph, start.members.reshape(-1, k), request.threads
        )

    def _update(self, edges: Int32s, inserting: bool) -> None:
        self._packing.update(edges, np.full(len(edges), inserting))

    @property
    def solution(self) -> list[tuple[Label, ...]]:
        return [tuple(map(self._graph.label, row)) for row in self._packing.packing().tolist()]

    @property
    def value(self) -> int:
        return len(self._packing.packing())
