"""From pairs of vertex codes, in chunks, to a clean graph with its labels."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from cliquebench.base.errors import InputError
from cliquebench.base.interrupts import interruptible
from cliquebench.graph.building.assemble import assemble
from cliquebench.graph.building.numbering import Numbering
from cliquebench.graph.building.spool import Spool
from cliquebench.graph.csr import Cleaning, Graph
from cliquebench.graph.labels import Labels
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Csr, Flags, Int32s, Int64s


class GraphBuilder:
    """A code of at least 0 is a numeric label; ~i is text label i."""

    def __init__(self) -> None:
        self._numbering = Numbering()
        self._spool = Spool()
        self._renamed: Int64s | None = None

    @property
    def edges_read(self) -> int:
        return self._spool.pairs

    @interruptible
    def add(self, pairs: Int64s) -> None:
        self._spool.add(self._numbering.number(pairs.reshape(-1)))

    def codes(self) -> Int64s:
        """The distinct codes met so far."""
        return self._numbering.codes() if self._renamed is None else self._renamed

    def rename(self, new: Mapping[int, int]) -> None:
        """After the last `add`. Vertices that come to share a code become one."""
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
    ) -> Graph:
        """`texts` holds the text labels. With `relabel`, a code is instead a place in that."""
        labels, rank = self._ranked_labels(texts, relabel)
        distinct = len(rank) if self._renamed is None else len(np.unique(rank))
        csr, loops = assemble(self._spool, rank)
        has_edge = csr.offsets[1:] > csr.offsets[:-1]
        cleaning = Cleaning(
            edges_read=self.edges_read,
            self_loops=loops,
            duplicates=self.edges_read - loops - len(csr.neighbours) // 2,
            isolated_vertices=max(declared_vertices, distinct) - int(has_edge.sum()),
        )
        if not has_edge.all():
            csr, labels = _keep(csr, has_edge, rank), replace(labels, codes=labels.codes[has_edge])
        return Graph(csr, labels, name, cleaning)

    def _ranked_labels(self, texts: Labels | None, relabel: Labels | None) -> tuple[Labels, Int32s]:
        """Numbers rise; texts follow in the order of their numbers, which is their appearance."""
        met = relabel.select(self.codes()) if relabel else Labels(self.codes())
        met = replace(texts, codes=met.codes) if texts else met
        self._numbering = Numbering()  # frees its tables before the lists are built
        # As unsigned numbers, with text i as 2^63 + i.
        order = np.argsort((met.codes ^ (met.codes >> 63 & 2**63 - 1)).view(np.uint64))
        rank = np.empty(len(order), np.int32)
        rank[order] = np.arange(len(order), dtype=np.int32)
        if self._renamed is not None:  # all take the place of the first, and leave theirs empty
            _, first, same = np.unique(met.codes, return_index=True, return_inverse=True)
            rank = rank[first[same]]
        return met.select(order), rank


def from_chunks(chunks: Iterable[Int64s], name: str, declared_vertices: int = 0) -> Graph:
    builder = GraphBuilder()
    for pairs in chunks:
        builder.add(pairs)
    return builder.finish(name, declared_vertices=declared_vertices)


def from_edges(edges: ArrayLike, name: str = "graph") -> Graph:
    """The graph of a few pairs of whole numbers, which become its labels."""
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
