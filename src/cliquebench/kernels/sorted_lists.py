"""Intersections of sorted lists, which compare eight values of each list at a time."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from cliquebench.kernels.bits import bits_below, choose, lowest_bit, popcount, without_lowest
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.types import Int32s, Int64s

_I32 = ir.IntType(32)
_BLOCK = ir.VectorType(_I32, 8)
_SKEW = 24


@intrinsic
def _block_matches(context: Any, left: Any, i: Any, right: Any, j: Any, j_stop: Any) -> Any:
    """Returns a bit for each of `left[i : i + 8]` that is in `right[j : min(j + 8, j_stop)]`."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        def block(place: int) -> Any:
            array = context.make_array(signature.args[place])(context, builder, args[place])
            address = builder.gep(array.data, [args[place + 1]])
            return builder.load(builder.bitcast(address, _BLOCK.as_pointer()), align=4, typ=_BLOCK)

        room = builder.trunc(builder.sub(args[4], args[3]), _I32)
        room = builder.insert_element(_BLOCK(None), room, _I32(0))
        inside = builder.icmp_signed(
            "<", _BLOCK(list(range(8))), builder.shuffle_vector(room, room, _BLOCK(None))
        )
        ours, theirs, found = block(0), builder.select(inside, block(2), _BLOCK([-1] * 8)), None
        for step in range(8):  # XOR-ing the lane numbers meets every pair, by the cheapest shuffles
            turned = builder.shuffle_vector(theirs, theirs, _BLOCK([i ^ step for i in range(8)]))
            equal = builder.icmp_signed("==", ours, turned)
            found = equal if found is None else builder.or_(found, equal)
        return builder.zext(builder.bitcast(found, ir.IntType(8)), ir.IntType(64))

    return types.int64(left, types.int64, right, types.int64, types.int64), emit


@inline
def first_at_least(values: Int32s | Int64s, start: int, stop: int, wanted: int) -> int:
    """Returns the first index from `start` whose value is at least `wanted`, or else `stop`.

    It is a binary search whose steps do not branch on the data.
    """
    size = stop - start
    while size > 1:
        half = size >> 1
        start = choose(values[start + half - 1] < wanted, start + half, start)
        size -= half
    return start + (size == 1 and values[start] < wanted)


@inline
def _step(left: Int32s, i: int, i_stop: int, right: Int32s, j: int, j_stop: int) -> tuple[int, int]:
    """Returns i and j, moved past the block whose last value is lower, or past both on a tie."""
    one, other = left[np.uint64(min(i + 7, i_stop - 1))], right[np.uint64(min(j + 7, j_stop - 1))]
    return i + 8 * (one <= other), j + 8 * (other <= one)


@inline
def count_common(left: Int32s, i: int, i_stop: int, right: Int32s, j: int, j_stop: int) -> int:
    common = 0
    while i < i_stop and j < j_stop:
        common += popcount(_block_matches(left, i, right, j, j_stop) & bits_below(i_stop - i))
        i, j = _step(left, i, i_stop, right, j, j_stop)
    return common


@inline
def _search_each(few: Int32s, many: Int32s, j: int, j_stop: int, out: Int32s, at: int) -> int:
    for value in few:
        j = first_at_least(many, j, j_stop, value)
        out[at] = value
        at += j < j_stop and many[j] == value
    return at


@inline
def common_values(
    left: Int32s, i: int, i_stop: int, right: Int32s, j: int, j_stop: int, out: Int32s, at: int
) -> int:
    """Appends the intersection to `out` at `at`, and returns where it ends."""
    if (i_stop - i) * _SKEW < j_stop - j:
        return _search_each(left[i:i_stop], right, j, j_stop, out, at)
    if (j_stop - j) * _SKEW < i_stop - i:
        return _search_each(right[j:j_stop], left, i, i_stop, out, at)
    while i < i_stop and j < j_stop:
        found = _block_matches(left, i, right, j, j_stop) & bits_below(i_stop - i)
        while found:
            out[at] = left[i + lowest_bit(found)]
            at += 1
            found = without_lowest(found)
        i, j = _step(left, i, i_stop, right, j, j_stop)
    return at


@inline
def _search_places(
    few: Int32s, many: Int32s, j: int, j_stop: int, own: Int32s, found: Int32s
) -> int:
    j_start, size = j, 0
    for place, value in enumerate(few):
        j = first_at_least(many, j, j_stop, value)
        own[size], found[size] = place, j - j_start
        size += j < j_stop and many[j] == value
    return size


@helper
def common_places(
    left: Int32s, i: int, i_stop: int, right: Int32s, j: int, j_stop: int, out: Int32s
) -> int:
    """Finds the values that two sorted lists have in common, and returns their number.

    `out[0]` gets their positions in the left list, and `out[1]` those in the right one. Positions
    count from the start of each list.
    """
    if (i_stop - i) * _SKEW < j_stop - j:
        return _search_places(left[i:i_stop], right, j, j_stop, out[0], out[1])
    if (j_stop - j) * _SKEW < i_stop - i:
        return _search_places(right[j:j_stop], left, i, i_stop, out[1], out[0])
    i_start, j_start, size = i, j, 0
    while i < i_stop and j < j_stop:
        here = _block_matches(left, i, right, j, j_stop) & bits_below(i_stop - i)
        if here:
            there = _block_matches(right, j, left, i, i_stop) & bits_below(j_stop - j)
            while here:
                out[0, size] = i - i_start + lowest_bit(here)
                out[1, size] = j - j_start + lowest_bit(there)
                size += 1
                here, there = without_lowest(here), without_lowest(there)
        i, j = _step(left, i, i_stop, right, j, j_stop)
    return size
