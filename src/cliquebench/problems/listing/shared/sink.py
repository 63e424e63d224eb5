"""Where every lister puts its cliques.

COUNT may add up a whole last level at once. The other modes visit each clique. EACH adds one for
it, and does nothing else. CHECKSUM also adds the product of its vertices' keys. EMIT writes it to a
buffer, and calls back into Python when that is full: the kernel waits meanwhile, which bounds the
memory however slow the consumer is.
"""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from cliquebench.graph.subgraphs.degree_table import new_degree_table
from cliquebench.kernels.bits import wrapping_add, wrapping_mul
from cliquebench.kernels.jit import inline
from cliquebench.kernels.scalar import add_one
from cliquebench.kernels.threads import stop
from cliquebench.kernels.types import Int32s, Int64s, Words
from cliquebench.registry import Consumer

COUNT, EACH, CHECKSUM, EMIT = range(4)
# These are the entries of a tally.
CLIQUES, BRANCHES, PLEXES, SUM, TABLED, WORK, LARGEST_TASK, _BUFFERED = range(8)
KEY_OFFSET = 0x1E3779B97F4A7C15  # vertex v has the odd key 2v + KEY_OFFSET

_BUFFER_VERTICES = 1 << 17


class Sink(NamedTuple):
    mode: int
    k: int
    path: Int32s  # the vertices of the partial clique
    products: Int64s  # [i]: the product of the keys of the path's first i vertices
    tally: Int64s
    buffer: Int32s
    flush: int  # the address of a C function without arguments
    queue: Int64s  # of tasks, which also says when to stop
    table: Words  # for COUNT: the degrees of a one-word subgraph, whose size is tally[TABLED]


@contextmanager
def open_sink(mode: int, k: int, queue: Int64s, consumer: Consumer | None) -> Iterator[Sink]:
    """Yields one thread's sink. An error in the consumer stops all threads, and is raised here."""
    buffer = np.empty((max(_BUFFER_VERTICES // k, 1) if consumer else 0, k), np.int32)
    tally = np.zeros(32, np.int64)
    failures: list[BaseException] = []

    def flush() -> None:
        try:
            if consumer and tally[_BUFFERED] and not failures:
                consumer(buffer[: tally[_BUFFERED]])
        except BaseException as failure:
            failures.append(failure)
            stop(queue)
        tally[_BUFFERED] = 0

    callback = ctypes.CFUNCTYPE(None)(flush)
    address = ctypes.cast(callback, ctypes.c_void_p).value or 0
    path, products = np.zeros(k + 32, np.int32), np.ones(k + 16, np.int64)
    mode = EMIT if consumer else mode
    yield Sink(mode, k, path, products, tally, buffer, address, queue, new_degree_table())
    flush()
    if failures:
        raise failures[0]


@intrinsic
def _call(context: Any, address: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        function = ir.FunctionType(ir.VoidType(), []).as_pointer()
        builder.call(builder.inttoptr(args[0], function), [])
        return context.get_dummy_value()

    return types.none(types.int64), emit


@inline
def reads_vertices(sink: Sink) -> bool:
    """Returns whether the sink needs to know which vertices a clique has."""
    return sink.mode >= CHECKSUM


@inline
def hold(sink: Sink, wanted: int, vertex: int) -> None:
    """Adds a vertex to the partial clique, which lacks `wanted` vertices before it."""
    if reads_vertices(sink):
        place = sink.k - wanted
        sink.path[place] = vertex
        sink.products[place + 1] = wrapping_mul(sink.products[place], 2 * vertex + KEY_OFFSET)


@inline
def complete(sink: Sink, vertex: int) -> None:
    """Visits the clique of the k - 1 held vertices and this one."""
    last = sink.k - 1
    if sink.mode == CHECKSUM:
        product = wrapping_mul(sink.products[last], 2 * vertex + KEY_OFFSET)
        sink.tally[SUM] = wrapping_add(sink.tally[SUM], product)
    elif sink.mode == EMIT:
        row = sink.tally[_BUFFERED]
        for place in range(last):
            sink.buffer[row, place] = sink.path[place]
        sink.buffer[row, last] = vertex
        sink.tally[_BUFFERED] = row + 1
        if row + 1 == len(sink.buffer):
            _call(sink.flush)


@inline
def take_listed(sink: Sink, vertices: Int32s, last: np.ndarray, size: int) -> int:
    """Takes the cliques that end in `vertices[v]` for a v in `last[:size]`, and counts them."""
    if sink.mode == EACH:
        found = 0
        for _ in range(size):
            found = add_one(found)
        return found
    if reads_vertices(sink):
        for i in range(size):
            complete(sink, vertices[last[i]])
    return size


@inline
def close_task(sink: Sink) -> None:
    """Records the work of the task just done: its branches, and its cliques if each is visited."""
    tally = sink.tally
    work = tally[BRANCHES] + (0 if sink.mode == COUNT else tally[CLIQUES])
    tally[LARGEST_TASK] = max(tally[LARGEST_TASK], work - tally[WORK])
    tally[WORK] = work


@inline
def emit_group(sink: Sink, members: Int32s) -> None:
    """Writes a clique of any size to the buffer, followed by -1.

    The sink's k must be 1. `by_size` turns the buffer back into cliques.
    """
    if sink.tally[_BUFFERED] + len(members) >= len(sink.buffer):
        _call(sink.flush)
    row = sink.tally[_BUFFERED]
    for i, v in enumerate(members):
        sink.buffer[row + i, 0] = v
    sink.buffer[row + len(members), 0] = -1
    sink.tally[_BUFFERED] = row + len(members) + 1


def by_size(consumer: Consumer) -> Consumer:
    """Returns a consumer that sorts what `emit_group` wrote into one block for each clique size,
    and passes each block to `consumer`."""

    def sort(column: Int32s) -> None:
        ends = np.flatnonzero(column[:, 0] < 0)
        sizes = np.diff(ends, prepend=-1) - 1
        for size in np.flatnonzero(np.bincount(sizes)):
            consumer(column[:, 0][ends[sizes == size, None] + np.arange(-size, 0)])

    return sort
