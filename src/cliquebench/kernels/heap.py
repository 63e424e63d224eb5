"""A binary heap of rows (key, item), the least first. The caller keeps its size.

A key stands beside its item, so that a step of a large heap is one cache miss.
"""

from cliquebench.kernels.jit import inline
from cliquebench.kernels.types import Int64s

KEY, ITEM = range(2)


@inline
def precedes(heap: Int64s, place: int, key: int, item: int) -> bool:
    return (heap[place, KEY] < key) | ((heap[place, KEY] == key) & (heap[place, ITEM] < item))


@inline
def put(heap: Int64s, place: int, key: int, item: int) -> None:
    heap[place, KEY], heap[place, ITEM] = key, item


@inline
def sift_down(heap: Int64s, size: int, place: int, key: int, item: int) -> None:
    """Replaces the row at `place` by (key, item), and moves it down to restore the heap.

    The new row must not be smaller than the row that it replaces.
    """
    child = 2 * place + 1
    while child < size:
        child += child + 1 < size and precedes(heap, child + 1, heap[child, KEY], heap[child, ITEM])
        if not precedes(heap, child, key, item):
            break
        put(heap, place, heap[child, KEY], heap[child, ITEM])
        place, child = child, 2 * child + 1
    put(heap, place, key, item)


@inline
def push(heap: Int64s, size: int, key: int, item: int) -> int:
    """Adds the row (key, item) to the heap, and returns the new size."""
    place = size
    while place and not precedes(heap, (place - 1) >> 1, key, item):
        parent = (place - 1) >> 1
        put(heap, place, heap[parent, KEY], heap[parent, ITEM])
        place = parent
    put(heap, place, key, item)
    return size + 1


@inline
def heapify(heap: Int64s, size: int) -> None:
    for place in range(size // 2 - 1, -1, -1):
        sift_down(heap, size, place, heap[place, KEY], heap[place, ITEM])


@inline
def drop_least(heap: Int64s, size: int) -> int:
    """Removes the least row from the heap, and returns the new size."""
    sift_down(heap, size - 1, 0, heap[size - 1, KEY], heap[size - 1, ITEM])
    return size - 1
