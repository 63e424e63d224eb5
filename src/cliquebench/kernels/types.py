"""The array types of kernels, and the two ways of holding neighbour lists."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]
Floats = NDArray[np.float64]
Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Words = NDArray[np.int64]  # signed, as numba turns a mix of int64 and uint64 into floats

MAX_VERTICES = 2**31 - 2
PADDING = 8  # vector code loads whole blocks, so its arrays reach this far beyond their last list


class Csr(NamedTuple):
    """The neighbours of v are `neighbours[offsets[v] : offsets[v + 1]]`."""

    offsets: Int64s
    neighbours: Int32s

    def as_lists(self) -> "Lists":
        return Lists(self.offsets[:-1], self.offsets[1:], self.neighbours)


class Lists(NamedTuple):
    """The neighbours of v are `neighbours[start[v] : stop[v]]`, so lists may have gaps between."""

    start: Int64s
    stop: Int64s
    neighbours: Int32s
