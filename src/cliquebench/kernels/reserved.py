"""Arrays for output whose size is not known beforehand, for kernels that cannot allocate.

Such an array is address space, and only the pages that are written become real.
"""

import contextlib
import mmap

import numpy as np
from numpy.typing import DTypeLike

from cliquebench.base.machine import free_address_space, memory_bytes
from cliquebench.base.system import NO_RESERVE, prefer_huge_pages

_SMALL_PAGES = 1 << 20  # bytes at the start, so that a short use stays small
_SHARES = 8  # under `ulimit -v`, one array takes this part of what is left


def address_space(size: int) -> mmap.mmap:
    try:
        pages = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE | NO_RESERVE)
    except OSError:
        raise MemoryError(f"{size:,} bytes of address space cannot be had") from None
    if size > _SMALL_PAGES:
        prefer_huge_pages(pages, _SMALL_PAGES)
    return pages


def _row_bytes(dtype: DTypeLike, row_shape: tuple[int, ...]) -> int:
    return max(np.dtype(dtype).itemsize * int(np.prod(row_shape)), 1)


def reserved(rows: int, dtype: DTypeLike, *row_shape: int) -> np.ndarray:
    """Returns an array of zeros with exactly `rows` rows. Only written pages take memory."""
    size = max(rows, 1) * _row_bytes(dtype, row_shape)
    return np.ndarray((rows, *row_shape), dtype, address_space(size))


def room(most_rows: int, dtype: DTypeLike, *row_shape: int) -> np.ndarray:
    """Returns an array of zeros with at most `most_rows` rows. It is shorter if memory is scarce,
    so the kernel that fills it must check its length."""
    most_bytes = min(memory_bytes() / 2, free_address_space() / _SHARES)
    rows = min(most_rows, int(most_bytes) // _row_bytes(dtype, row_shape))
    while rows > 1:
        with contextlib.suppress(MemoryError):  # a system that does not overcommit gives less
            return reserved(rows, dtype, *row_shape)
        rows //= 2
    return reserved(1, dtype, *row_shape)
