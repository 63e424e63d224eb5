"""A binary heap of items, least (key, item) first. The caller keeps its size."""

from cliquebench.graph.jit import inline
from cliquebench.graph.types import Int32s, Int64s


@inline
def precedes(key: Int64s, one: int, other: int) -> bool:
    return (key[one] < key[other]) | ((key[one] == key[other]) & (one < other))


@inline
def sift_down(heap: Int32s, size: int, key: Int64s, place: int) -> None:
    """Restores the heap after the key at `place` has risen."""
    item, child = heap[place], 2 * place + 1
    while child < size:
        child += child + 1 < size and precedes(key, heap[child + 1], heap[child])
        if precedes(key, item, heap[child]):
            break
        heap[place] = heap[child]
        place, child = child, 2 * child + 1
    heap[place] = item


@inline
def push(heap: Int32s, size: int, key: Int64s, item: int) -> int:
    """Returns the new size."""
    place = size
    while place and precedes(key, item, heap[(place - 1) >> 1]):
        heap[place], place = heap[(place - 1) >> 1], (place - 1) >> 1
    heap[place] = item
    return size + 1


@inline
def heapify(heap: Int32s, size: int, key: Int64s) -> None:
    for place in range(size // 2 - 1, -1, -1):
        sift_down(heap, size, key, place)


@inline
def drop_least(heap: Int32s, size: int, key: Int64s) -> int:
    """Returns the new size."""
    heap[0] = heap[size - 1]
    sift_down(heap, size - 1, key, 0)
    return size - 1
