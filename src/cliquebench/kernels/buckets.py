"""Buckets of vertices, indexed by small numbers and stored in blocks of a few cache lines.

A list linked from vertex to vertex costs a cache miss for each, and each must wait for the one
before. A block gives 63 vertices for one wait.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.kernels.jit import inline
from cliquebench.kernels.prefetch import prefetch
from cliquebench.kernels.types import Int32s, Int64s

_BLOCK = 64  # the first slot links to the next block of the bucket, or of the free ones


class Buckets(NamedTuple):
    top: Int64s  # [number]: where its next vertex goes; 0 if it is empty
    slots: Int32s  # block 0 links to the first free block, and counts those ever used


def new_buckets(vertices: int, highest: int) -> Buckets:
    slots = np.empty(_BLOCK * (vertices // (_BLOCK - 1) + min(highest + 1, vertices) + 1), np.int32)
    slots[:2] = 0
    return Buckets(np.zeros(highest + 1, np.int64), slots)


@inline
def file_under(buckets: Buckets, number: int, v: int) -> None:
    slots, top = buckets.slots, buckets.top[number]
    if top & (_BLOCK - 1) == 0:
        block = slots[0]
        if block:
            slots[0] = slots[_BLOCK * block]
        else:
            block = slots[1] = slots[1] + 1
        slots[_BLOCK * block] = max(top // _BLOCK - 1, 0)
        top = _BLOCK * block + 1
    slots[top] = v
    buckets.top[number] = top + 1


@inline
def empty_into(buckets: Buckets, number: int, out: Int32s) -> int:
    """Moves the vertices of a bucket to `out`, the newest first, and returns their number."""
    slots, top, size = buckets.slots, buckets.top[number], 0
    buckets.top[number] = 0
    while top > _BLOCK:
        block = (top - 1) // _BLOCK
        for slot in range(0, _BLOCK + 1, 16):
            prefetch(slots, _BLOCK * slots[_BLOCK * block] + slot)
        for slot in range(top - 1, _BLOCK * block, -1):
            out[size] = slots[slot]
            size += 1
        top = _BLOCK * (slots[_BLOCK * block] + 1)
        slots[_BLOCK * block], slots[0] = slots[0], block
    return size
