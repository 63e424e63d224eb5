"""Sorting inside kernels, without allocation."""

from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.types import Int32s, Int64s

RADIX_BUCKETS = 257
_FEW = 40


@inline
def sort_few(values: Int32s | Int64s, size: int) -> None:
    """Sorts the first `size` values by insertion. It suits short lists, and callers that take
    quadratic time anyway."""
    for i in range(1, size):
        value, j = values[i], i
        while j > 0 and values[j - 1] > value:
            values[j] = values[j - 1]
            j -= 1
        values[j] = value


@helper
def sort_by_high_bits(
    keys: Int64s, size: int, low_bits: int, spare: Int64s, starts: Int64s
) -> None:
    """Sorts the first `size` keys. They must not be negative, and must differ from each other above
    their lowest `low_bits` bits."""
    if size <= _FEW:
        sort_few(keys, size)
        return
    differing = 0
    for key in keys[:size]:
        differing |= key ^ keys[0]
    for shift in range(low_bits, 63, 8):
        if differing >> shift & 255:
            starts[:] = 0
            for i in range(size):
                spare[i] = keys[i]
                starts[(keys[i] >> shift & 255) + 1] += 1
            for digit in range(255):
                starts[digit + 1] += starts[digit]
            for key in spare[:size]:
                keys[starts[key >> shift & 255]] = key
                starts[key >> shift & 255] += 1
