"""From spooled pairs to sorted neighbour lists, in linear time and within the final array.

Pairs are bucketed under their larger end, which exposes duplicates. Two transpositions then leave
every list sorted, with no comparison sort. A file that repeats its edges many times would not fit
the final array, so it is bucketed a range of vertices at a time.
"""

from functools import partial

import numpy as np

from cliquebench.base import background, progress
from cliquebench.graph.building.spool import Spool, neighbour_array
from cliquebench.kernels.bits import lowest_bit, scramble, shift_right
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Bytes, Csr, Int32s, Int64s

_SKETCH_BITS = 12
_LEAST_ROOM = 1 << 24
_MOST_PASSES = 16
_MANY_ENDS = 1 << 16
_VERTICES_AT_ONCE = 1 << 20


def assemble(spool: Spool, rank: Int32s) -> tuple[Csr, int]:
    """Returns the graph of the spooled pairs, and how many of the pairs were loops.

    The number i in the spool becomes the vertex `rank[i]`.
    """
    n = len(rank)
    bucket, sketch = np.zeros(n + 1, np.int64), np.zeros(1 << _SKETCH_BITS, np.uint8)
    for ends in spool.chunks("counting degrees"):
        sketching = background.begin(partial(_sketch, ends, sketch), len(ends) > _MANY_ENDS)
        _count_by_larger_end(ends, rank, bucket)
        sketching()
    pairs = int(np.cumsum(bucket, out=bucket)[n])
    room = max(round(2.2 * _distinct(sketch)), _LEAST_ROOM, pairs // _MOST_PASSES)
    neighbours, offsets = neighbour_array(2 * pairs, room), np.zeros(n + 1, np.int64)
    m = _fill_buckets(spool, rank, bucket, neighbours, room, offsets)
    spool.close()
    np.cumsum(offsets, out=offsets)
    _symmetrise(offsets, bucket, neighbours)
    return Csr(offsets, neighbours[: 2 * m]), spool.pairs - pairs


def _distinct(sketch: Bytes) -> float:
    """Returns HyperLogLog's estimate of the number of distinct pairs. It is within a few percent
    unless the number is small."""
    return float(0.7213 * len(sketch) ** 2 / np.exp2(-sketch.astype(float)).sum())


def _fill_buckets(
    spool: Spool, rank: Int32s, bucket: Int64s, smaller: Int32s, room: int, degree: Int64s
) -> int:
    """Stores each distinct edge in the bucket of its larger end, and returns the number of edges.

    On entry, `bucket` holds where each bucket ends if duplicates are counted. On return, it holds
    where each bucket starts.
    """
    n, seen_by = len(rank), np.full(len(rank), -1, np.int32)
    low = done = kept = 0
    while low < n:
        high = low + max(int(np.searchsorted(bucket[low:n], done + room - kept, "right")), 1)
        shift, done = kept - done, int(bucket[high - 1])
        bucket[low:high] += shift
        for ends in spool.chunks("sorting edges"):
            _bucket_in_halves(ends, rank, low, high, bucket, smaller)
        kept = _drop_duplicates(bucket, low, high, done + shift, smaller, seen_by, degree)
        low = high
    bucket[n] = kept
    return kept


def _bucket_in_halves(
    ends: Int32s, rank: Int32s, low: int, high: int, cursor: Int64s, smaller: Int32s
) -> None:
    """Puts a chunk of pairs into their buckets. If the chunk is large, two threads each take half
    of the range, because nearly every write misses the cache."""
    is_shared = len(ends) > _MANY_ENDS and background.has_second_thread()
    half = (cursor[low] + cursor[high - 1]) // 2
    middle = low + int(np.searchsorted(cursor[low:high], half)) if is_shared else high
    upper = partial(_bucket_by_larger_end, ends, rank, middle, high, cursor, smaller)
    waiting = background.begin(upper) if is_shared else None
    _bucket_by_larger_end(ends, rank, low, middle, cursor, smaller)
    if waiting:
        waiting()


def _symmetrise(offsets: Int64s, cursor: Int64s, neighbours: Int32s) -> None:
    """Spreads the compact buckets of smaller neighbours into whole, sorted lists."""
    n = len(offsets) - 1
    ranges = [(v, min(v + _VERTICES_AT_ONCE, n)) for v in range(0, n, _VERTICES_AT_ONCE)]
    _spread_buckets(offsets, cursor, neighbours)
    for low, high in ranges:
        _write_larger(offsets, cursor, neighbours, low, high)
        progress.report("building lists", high, 2 * n)
    cursor[:] = offsets
    for low, high in ranges:
        _write_smaller(offsets, cursor, neighbours, low, high)
        progress.report("building lists", n + high, 2 * n)


@kernel
def _count_by_larger_end(ends: Int32s, rank: Int32s, counts: Int64s) -> None:
    for i in range(0, len(ends), 2):
        u, v = rank[np.uint32(ends[i])], rank[np.uint32(ends[i + 1])]
        counts[np.uint32(max(u, v))] += u != v


@kernel
def _sketch(ends: Int32s, sketch: Bytes) -> None:
    for i in range(0, len(ends), 2):
        hashed = scramble(max(ends[i], ends[i + 1]) << 32 | min(ends[i], ends[i + 1]))
        slot = shift_right(hashed, 64 - _SKETCH_BITS)
        sketch[slot] = max(sketch[slot], lowest_bit(hashed) + 1)


@kernel
def _bucket_by_larger_end(
    ends: Int32s, rank: Int32s, low: int, high: int, cursor: Int64s, smaller: Int32s
) -> None:
    """Fills each bucket of the range from its back."""
    for i in range(0, len(ends), 2):
        u, v = rank[np.uint32(ends[i])], rank[np.uint32(ends[i + 1])]
        larger = np.uint32(max(u, v))
        if u != v and low <= larger < high:
            cursor[larger] -= 1
            smaller[np.uint64(cursor[larger])] = min(u, v)


@kernel
def _drop_duplicates(
    bucket: Int64s, low: int, high: int, end: int, smaller: Int32s, seen_by: Int32s, degree: Int64s
) -> int:
    """Compacts the range's buckets in place, and counts v's degree in `degree[v + 1]`."""
    kept = bucket[low]
    for v in range(low, high):
        first, last = bucket[v], bucket[v + 1] if v + 1 < high else end
        bucket[v] = kept
        for u in smaller[first:last]:
            if seen_by[u] != v:
                seen_by[u] = v
                smaller[kept] = u
                kept += 1
                degree[u + 1] += 1
        degree[v + 1] += kept - bucket[v]
    return kept


@kernel
def _spread_buckets(offsets: Int64s, cursor: Int64s, neighbours: Int32s) -> None:
    """Moves each bucket to the front of its list. The last goes first, as all move to the right."""
    for v in range(len(offsets) - 2, -1, -1):
        size = cursor[v + 1] - cursor[v]
        for i in range(size - 1, -1, -1):
            neighbours[offsets[v] + i] = neighbours[cursor[v] + i]
        cursor[v + 1] = offsets[v] + size


@kernel
def _write_larger(offsets: Int64s, cursor: Int64s, neighbours: Int32s, low: int, high: int) -> None:
    """Appends to each list the larger neighbours, which come out sorted because v rises.

    The cursor of v moves only after v is visited, so until then it marks the end of v's bucket.
    """
    for v in range(low, high):
        for u in neighbours[offsets[v] : cursor[v + 1]]:
            place = cursor[np.uint64(u + 1)]
            neighbours[np.uint64(place)], cursor[np.uint64(u + 1)] = v, place + 1


@kernel
def _write_smaller(
    offsets: Int64s, cursor: Int64s, neighbours: Int32s, low: int, high: int
) -> None:
    """Writes the smaller neighbours again, now sorted, in the same way as `_write_larger`."""
    for u in range(low, high):
        for v in neighbours[cursor[u] : offsets[u + 1]]:
            place = cursor[np.uint32(v)]
            neighbours[np.uint64(place)], cursor[np.uint32(v)] = u, place + 1
