"""From pairs of vertex codes to a clean CSR graph, in linear time and bounded extra memory.

Pairs are kept in a spool that moves to disk when it grows. They are bucketed under their larger
end, which exposes duplicates, and two transpositions then leave every list sorted, with no
comparison sort. All three steps work within the final array, or one of half its size.
"""

import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from cliquebench.base import progress
from cliquebench.base.errors import InputError
from cliquebench.graph.csr import Cleaning, Graph
from cliquebench.graph.jit import kernel
from cliquebench.graph.labels import Labels
from cliquebench.graph.numbering import Numbering
from cliquebench.graph.types import Csr, Int32s, Int64s

_SPOOL_IN_MEMORY = 128 << 20
_PAIRS_AT_ONCE = 1 << 19


class GraphBuilder:
    """Takes edges in chunks. A code of at least 0 is a numeric label; ~i is text label i."""

    def __init__(self) -> None:
        self._numbering = Numbering()
        self._spool = tempfile.SpooledTemporaryFile(_SPOOL_IN_MEMORY)  # noqa: SIM115
        self.edges_read = 0

    def add(self, pairs: Int64s) -> None:
        self._spool.write(self._numbering.number(pairs.reshape(-1)).data)
        self.edges_read += len(pairs)

    def codes(self) -> Int64s:
        """The distinct codes met so far."""
        return self._numbering.codes()

    def finish(
        self,
        name: str,
        texts: Labels | None = None,
        declared_vertices: int = 0,
        relabel: Labels | None = None,
    ) -> Graph:
        """`texts` holds the text labels. With `relabel`, a code is instead a place in that."""
        met = relabel.select(self.codes()) if relabel else Labels(self.codes())
        met = replace(texts, codes=met.codes) if texts else met
        codes = met.codes
        # Numbers rise; texts follow in the order of their numbers, which is their appearance.
        order = np.lexsort((np.where(codes < 0, ~codes, codes), codes < 0))
        rank = np.empty(len(codes), np.int32)
        rank[order] = np.arange(len(codes), dtype=np.int32)
        with self._spool:
            csr, loops = self._assemble(rank)
        csr, kept = _without_isolated(csr)
        labels = met.select(order[kept])
        cleaning = Cleaning(
            edges_read=self.edges_read,
            self_loops=loops,
            duplicates=self.edges_read - loops - len(csr.neighbours) // 2,
            isolated_vertices=max(declared_vertices, len(codes)) - len(kept),
        )
        return Graph(csr, labels, name, cleaning)

    def _chunks(self, activity: str) -> Iterator[Int32s]:
        buffer = np.empty(2 * _PAIRS_AT_ONCE, np.int32)
        self._spool.seek(0)
        while size := self._spool.readinto(buffer.data.cast("B")):
            progress.report(activity, self._spool.tell() // 8, self.edges_read)
            yield buffer[: size // 4]

    def _assemble(self, rank: Int32s) -> tuple[Csr, int]:
        n = len(rank)
        cursor = np.zeros(n + 1, np.int64)
        for ends in self._chunks("counting degrees"):
            _count_by_larger_end(ends, rank, cursor)
        np.cumsum(cursor, out=cursor)
        smaller = np.empty(cursor[n], np.int32)
        for ends in self._chunks("sorting edges"):
            _bucket_by_larger_end(ends, rank, cursor, smaller)
        loops = self.edges_read - len(smaller)

        offsets = np.zeros(n + 1, np.int64)
        m = _drop_duplicates(cursor, smaller, np.full(n, -1, np.int32), offsets)
        np.cumsum(offsets, out=offsets)
        smaller.resize(2 * m, refcheck=False)  # in place, so the peak is the final array's
        _symmetrise(offsets, cursor, smaller)
        return Csr(offsets, smaller), loops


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


def _without_isolated(csr: Csr) -> tuple[Csr, Int64s]:
    has_edge = csr.offsets[1:] > csr.offsets[:-1]
    kept = np.flatnonzero(has_edge)
    if len(kept) == len(has_edge):
        return csr, kept
    _renumber(csr.neighbours, np.cumsum(has_edge, dtype=np.int32) - np.int32(1))
    return Csr(np.append(csr.offsets[kept], csr.offsets[-1]), csr.neighbours), kept


@kernel
def _count_by_larger_end(ends: Int32s, rank: Int32s, counts: Int64s) -> None:
    for i in range(0, len(ends), 2):
        u, v = rank[ends[i]], rank[ends[i + 1]]
        counts[max(u, v)] += u != v


@kernel
def _bucket_by_larger_end(ends: Int32s, rank: Int32s, cursor: Int64s, smaller: Int32s) -> None:
    """Fills each bucket from its back, so `cursor` ends up as the buckets' offsets."""
    for i in range(0, len(ends), 2):
        u, v = rank[ends[i]], rank[ends[i + 1]]
        if u != v:
            cursor[max(u, v)] -= 1
            smaller[cursor[max(u, v)]] = min(u, v)


@kernel
def _drop_duplicates(bucket: Int64s, smaller: Int32s, seen_by: Int32s, degree: Int64s) -> int:
    """Compacts the buckets in place, and counts v's degree in `degree[v + 1]`."""
    kept = 0
    for v in range(len(seen_by)):
        first, last = bucket[v], bucket[v + 1]
        bucket[v] = kept
        for u in smaller[first:last]:
            if seen_by[u] != v:
                seen_by[u] = v
                smaller[kept] = u
                kept += 1
                degree[u + 1] += 1
        degree[v + 1] += kept - bucket[v]
    bucket[len(seen_by)] = kept
    return kept


@kernel
def _symmetrise(offsets: Int64s, cursor: Int64s, neighbours: Int32s) -> None:
    """Spreads the compact buckets of smaller neighbours into whole, sorted lists."""
    n = len(offsets) - 1
    # Move each bucket to the front of its list: last first, as they all move to the right.
    for v in range(n - 1, -1, -1):
        size = cursor[v + 1] - cursor[v]
        for i in range(size - 1, -1, -1):
            neighbours[offsets[v] + i] = neighbours[cursor[v] + i]
        cursor[v + 1] = offsets[v] + size
    # Visiting v in rising order writes the larger neighbours of each u sorted. v's own cursor
    # moves only after its visit, so it still marks the end of its bucket.
    for v in range(n):
        for u in neighbours[offsets[v] : cursor[v + 1]]:
            neighbours[cursor[u + 1]] = v
            cursor[u + 1] += 1
    # The same again rewrites the smaller neighbours, now sorted.
    for v in range(n):
        cursor[v] = offsets[v]
    for u in range(n):
        for v in neighbours[cursor[u] : offsets[u + 1]]:
            neighbours[cursor[v]] = u
            cursor[v] += 1


@kernel
def _renumber(vertices: Int32s, number: Int32s) -> None:
    for i in range(len(vertices)):
        vertices[i] = number[vertices[i]]
