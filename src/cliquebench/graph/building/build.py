"""From pairs of vertex codes, in chunks, to a clean graph with its labels."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from cliquebench.base import background
from cliquebench.base.errors import InputError
from cliquebench.base.interrupts import interruptible
from cliquebench.graph.building.assemble import assemble
from cliquebench.graph.building.numbering import Numbering
from cliquebench.graph.building.spool import Spool
from cliquebench.graph.csr import Cleaning, Graph
from cliquebench.graph.labels import Labels, Lone
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s

_MANY_PAIRS = 10_000


class GraphBuilder:
    """Collects pairs of vertex codes, and builds a graph from them.

    A code of at least 0 is a numeric label, and the code ~i stands for text label i.
    """

    def __init__(self) -> None:
        self._numbering = Numbering()
        self._spool = Spool()
        self._renamed: Int64s | None = None
        self._first_pairs = np.zeros((0, 2), np.int32)
        self._catch_up: Callable[[], object] = lambda: None  # waits for the pairs in the background

    @property
    def edges_read(self) -> int:
        self._catch_up()
        return self._spool.pairs

    @interruptible
    def add(self, pairs: Int64s, is_first: bool = False) -> None:
        """Adds pairs of codes. `is_first` says that the source has them before all the other
        pairs."""
        self._catch_up()
        self._add(pairs, is_first)

    def add_meanwhile(self, pairs: Int64s) -> None:
        """Adds pairs like `add`, but may return before it is done. The array must not be
        changed."""
        self._catch_up()
        self._catch_up = background.begin(lambda: self._add(pairs), len(pairs) > _MANY_PAIRS)

    def _add(self, pairs: Int64s, is_first: bool = False) -> None:
        numbers = self._numbering.number(pairs.reshape(-1))
        if is_first or not len(self._first_pairs):
            ends = numbers.reshape(-1, 2)
            self._first_pairs = ends[ends[:, 0] != ends[:, 1]][:1]
        self._spool.add(numbers)

    def add_vertices(self, codes: Int64s) -> None:
        """Adds vertices, which keep their labels even if they get no edge."""
        self._catch_up()
        self._numbering.number(codes)

    def codes(self) -> Int64s:
        """Returns the distinct codes that have been added so far."""
        self._catch_up()
        return self._numbering.codes() if self._renamed is None else self._renamed

    def rename(self, new: Mapping[int, int]) -> None:
        """Replaces codes by new ones, and merges the vertices that then share a code.

        It must be called after the last `add`.
        """
        if new:
            self._renamed = np.array(
                [new.get(code, code) for code in self.codes().tolist()], np.int64
            )

    @interruptible
    def finish(
        self,
        name: str,
        texts: Labels | None = None,
        declared_vertices: int = 0,
        relabel: Labels | None = None,
        first_vertex: int | None = None,
    ) -> Graph:
        """Builds the graph from the pairs that were added, and returns it.

        `texts` holds the text labels. If `relabel` is given, each code is instead an index into it.
        Declared vertices count from `first_vertex`, or else from 1 unless there is a vertex 0.
        """
        labels, rank = self._ranked_labels(texts, relabel)
        is_vertex = np.zeros(len(rank), np.bool_)  # one that was renamed leaves its place empty
        is_vertex[rank] = True
        first_edge = tuple(map(str, labels.of(rank[self._first_pairs.ravel()])))
        csr, loops = assemble(self._spool, rank)
        has_edge = csr.offsets[1:] > csr.offsets[:-1]
        cleaning = Cleaning(
            edges_read=self.edges_read,
            self_loops=loops,
            duplicates=self.edges_read - loops - len(csr.neighbours) // 2,
            isolated_vertices=max(declared_vertices, int(is_vertex.sum())) - int(has_edge.sum()),
            first_edge=first_edge,
        )
        listed = replace(labels, codes=labels.codes[is_vertex & ~has_edge])
        lone = Lone(listed, _declared(labels, declared_vertices, first_vertex))
        if not has_edge.all():
            csr, labels = _keep(csr, has_edge, rank), replace(labels, codes=labels.codes[has_edge])
        return Graph(csr, labels, name, cleaning, lone=lone)

    def _ranked_labels(self, texts: Labels | None, relabel: Labels | None) -> tuple[Labels, Int32s]:
        """Returns the labels in their final order, and the position of each vertex in that order.

        Numbers come first, in rising order. Texts follow in the order of their first appearance.
        """
        met = relabel.select(self.codes()) if relabel else Labels(self.codes())
        met = replace(texts, codes=met.codes) if texts else met
        self._numbering = Numbering()  # frees its tables before the lists are built
        # Codes are sorted as unsigned numbers, in which text i counts as 2^63 + i.
        order = np.argsort((met.codes ^ (met.codes >> 63 & 2**63 - 1)).view(np.uint64))
        rank = np.empty(len(order), np.int32)
        rank[order] = np.arange(len(order), dtype=np.int32)
        if self._renamed is not None:  # merged vertices all take the place of the first of them
            _, first, same = np.unique(met.codes, return_index=True, return_inverse=True)
            rank = rank[first[same]]
        return met.select(order), rank


def _declared(labels: Labels, count: int, first: int | None) -> range:
    """Returns the numbers of all the vertices, if some were declared but never named."""
    if count <= len(labels) or not labels.are_numbers:
        return range(0)
    first = int(labels.codes.min(initial=1) > 0) if first is None else first
    return range(first, first + count) if labels.codes.max(initial=0) < first + count else range(0)


def from_chunks(chunks: Iterable[Int64s], name: str, declared_vertices: int = 0) -> Graph:
    builder = GraphBuilder()
    for pairs in chunks:
        builder.add(pairs)
    return builder.finish(name, declared_vertices=declared_vertices, first_vertex=0)


def from_edges(edges: ArrayLike, name: str = "graph") -> Graph:
    """Returns the graph whose edges are the given pairs of whole numbers, which become its
    labels."""
    pairs = np.array(edges, np.int64).reshape(-1, 2)
    if pairs.size and pairs.min() < 0:
        raise InputError(f"{name}: vertex numbers must not be negative")
    return from_chunks([pairs], name)


def _keep(csr: Csr, has_edge: Flags, spare: Int32s) -> Csr:
    n = _close_gaps(csr, has_edge, spare)
    return Csr(csr.offsets[: n + 1], csr.neighbours)


@kernel
def _close_gaps(csr: Csr, has_edge: Flags, number: Int32s) -> int:
    n = 0
    for v in range(len(has_edge)):
        number[v] = n
        csr.offsets[n] = csr.offsets[v]
        n += has_edge[v]
    csr.offsets[n] = len(csr.neighbours)
    for i in range(len(csr.neighbours)):
        csr.neighbours[i] = number[csr.neighbours[i]]
    return n
