"""A packing under edge insertions and deletions (section V)."""

from collections import defaultdict
from typing import Any

import numpy as np

from cliquebench.graph.cursor import Cursor, new_cursor
from cliquebench.graph.journal import Journal
from cliquebench.graph.mutable import MutableGraph, grown
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.threads import next_task, run_threads, task_queue
from cliquebench.kernels.types import Flags, Int32s, Int64s, Lists
from cliquebench.problems.pack.shared.index import (
    END,
    FREE,
    LIVE,
    ROWS,
    Index,
    add_candidates_of,
    link,
    new_index,
)
from cliquebench.problems.pack.shared.swaps import apply_updates, new_work


class MaintainedPacking:
    """Starts from a maximal packing, with one clique a row, and keeps it maximal."""

    def __init__(self, graph: MutableGraph, packing: Int32s, threads: int) -> None:
        self.graph = graph
        self._index = index = new_index(packing, graph.capacity)
        self._journal = Journal(index.owner, FREE)
        self._work = new_work(index, self._journal.notes)
        owners, queue = packing.min(axis=1), task_queue(len(packing), threads)

        def find() -> None:
            cursor, seeds = new_cursor(index.k, graph.capacity), np.zeros(16, np.int32)
            _find_candidates(graph.pool.lists, index, cursor, seeds, owners, queue)

        run_threads(find, queue, threads)
        # Threads interleave their rows. Sorting by owner makes later ties the same on any number.
        rows = self._rows()
        rows[:] = rows[np.argsort(index.owner[rows[:, -1]], kind="stable")]
        _link_all(index)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles only the graph and the packing, as the index reserves far more than it holds."""
        return MaintainedPacking, (self.graph, self.packing(), 1)

    @property
    def index_size(self) -> int:
        return int(self._index.counters[LIVE])

    def candidates(self) -> Int32s:
        return self._rows()[self._rows()[:, 0] != END]

    def packing(self) -> Int32s:
        owner = self._index.owner
        packed = np.flatnonzero(owner != FREE).astype(np.int32)
        return packed[np.argsort(owner[packed], kind="stable")].reshape(-1, self._index.k)

    def update(self, edges: Int32s, inserting: Flags) -> None:
        self.graph.reserve(edges[inserting])
        index, n = self._index, self.graph.capacity
        if n > len(index.owner):
            longer = {
                name: grown(getattr(index, name), n, END) for name in ("owner", "mate", "first")
            }
            self._index = index._replace(**longer)  # type: ignore[arg-type]
            self._journal.grow(len(self._index.owner))
            self._work = new_work(self._index, self._journal.notes)
        apply_updates(self.graph.pool, self._index, self._work, edges, inserting)

    def are_packed(self, edges: Int32s) -> Flags:
        """Tells for each edge whether it lies within a clique of the packing."""
        first, second = self._index.owner[edges].T
        return (first == second) & (first != FREE)

    def changes(self) -> tuple[list[list[int]], list[list[int]]]:
        """Returns the cliques that were formed and those that were broken since the last call."""
        if not (noted := self._journal.take(self._index.owner.take)):
            return [], []
        old: dict[int, list[int]] = defaultdict(list)
        new: dict[int, list[int]] = defaultdict(list)
        for v, old_owner, new_owner in noted:
            old[old_owner].append(v)
            new[new_owner].append(v)
        old[FREE] = new[FREE]
        formed = [clique for owner, clique in new.items() if clique != old.get(owner)]
        return formed, [clique for owner, clique in old.items() if clique != new.get(owner)]

    def _rows(self) -> Int32s:
        index = self._index
        return index.cells[: index.counters[ROWS] * index.k].reshape(-1, index.k)


@kernel
def _find_candidates(
    lists: Lists, index: Index, cursor: Cursor, seeds: Int32s, owners: Int32s, queue: Int64s
) -> None:
    task = next_task(queue, -1)
    while task >= 0:
        add_candidates_of(lists, index, cursor, owners[task], seeds, False)
        task = next_task(queue, task)


@kernel
def _link_all(index: Index) -> None:
    for row in range(index.counters[ROWS]):
        link(index, row)
