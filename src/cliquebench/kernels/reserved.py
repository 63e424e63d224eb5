"""Arrays for output whose size is not known beforehand, for kernels that cannot allocate.

Address space is free: such an array is as long as it could ever need to be, or as the machine's
memory, and only the pages that are written become real.
"""

import contextlib
import mmap
import os
import sys

import numpy as np
from numpy.typing import DTypeLike

NO_RESERVE = getattr(mmap, "MAP_NORESERVE", 0x4000 * (sys.platform == "linux"))  # from Python 3.13
_SMALL_PAGES = 1 << 20  # bytes at the start, so that a short use stays small


def address_space(size: int) -> mmap.mmap:
    pages = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE | NO_RESERVE)
    if size > _SMALL_PAGES and hasattr(mmap, "MADV_HUGEPAGE"):
        with contextlib.suppress(OSError):  # so that filling it faults 512 times less
            pages.madvise(mmap.MADV_HUGEPAGE, _SMALL_PAGES)
    return pages


def reserved(most_rows: int, dtype: DTypeLike, *row_shape: int) -> np.ndarray:
    """Zeroed, and perhaps shorter than asked: a kernel must check its length if it can be."""
    row_bytes = max(np.dtype(dtype).itemsize * int(np.prod(row_shape)), 1)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    rows = max(min(most_rows, memory // 2 // row_bytes), 1)
    while rows:
        with contextlib.suppress(OSError):  # under a limit on address space, ask for less
            return np.ndarray((rows, *row_shape), dtype, address_space(rows * row_bytes))
        rows //= 2
    raise MemoryError
