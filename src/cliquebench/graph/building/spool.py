"""The edges of a graph that is being read, and its array: in memory, or on disk where needed."""

import io
import tempfile
from collections.abc import Iterator
from typing import IO

import numpy as np
import psutil

from cliquebench.base import progress
from cliquebench.base.disk import require_room, spill_folder
from cliquebench.base.machine import memory_bytes
from cliquebench.kernels.reserved import address_space
from cliquebench.kernels.types import Int32s

BYTES_PER_PAIR = 8
_IN_MEMORY = 32 << 20  # bytes
_PAIRS_AT_ONCE = 1 << 19
_USABLE_MEMORY = 0.8  # of what is available


def expect_pairs(pairs: int) -> None:
    """Fails at once if the disk has no room to spool this many pairs.

    The graph's cache takes about as much room, but is written only after the spool is gone.
    """
    if pairs * BYTES_PER_PAIR > _IN_MEMORY:
        require_room(spill_folder(), pairs * BYTES_PER_PAIR, "reading the graph")


class Spool:
    """A temporary store for pairs of vertex numbers. If it grows large it moves to a file, which
    has no name, so that no crash leaves it behind."""

    def __init__(self) -> None:
        self.pairs = 0
        self._file: IO[bytes] = io.BytesIO()

    def add(self, ends: Int32s) -> None:
        self.pairs += len(ends) // 2
        if isinstance(self._file, io.BytesIO) and self.pairs * BYTES_PER_PAIR > _IN_MEMORY:
            held, self._file = self._file, tempfile.TemporaryFile(dir=spill_folder())  # noqa: SIM115
            self._file.write(held.getbuffer())
        self._file.write(ends.data)

    def chunks(self, activity: str) -> Iterator[Int32s]:
        """Yields the stored pairs in chunks. Each chunk overwrites the one before."""
        buffer = np.empty(2 * min(self.pairs, _PAIRS_AT_ONCE), np.int32)
        self._file.seek(0)
        while self.pairs and (size := self._file.readinto(buffer.data.cast("B"))):  # type: ignore[attr-defined]
            progress.report(activity, self._file.tell() // BYTES_PER_PAIR, self.pairs)
            yield buffer[: size // 4]

    def close(self) -> None:
        self._file.close()


def neighbour_array(most: int, expected: int) -> Int32s:
    """Returns an array for `most` vertices, of which only the written part takes memory.

    The array is a mapped file if the `expected` number of vertices does not fit in memory.
    """
    if 4 * most <= _IN_MEMORY:
        return np.empty(most, np.int32)
    if 4 * expected <= _USABLE_MEMORY * min(psutil.virtual_memory().available, memory_bytes()):
        return np.ndarray(most, np.int32, address_space(4 * most))
    require_room(spill_folder(), 4 * expected, "sorting the graph")
    with tempfile.TemporaryFile(dir=spill_folder()) as file:
        return np.asarray(np.memmap(file, np.int32, "w+", shape=most))
