"""Numbers 64-bit codes from 0, in memory that depends on how many there are, not on their size."""

import numpy as np

from cliquebench.base.errors import InputError
from cliquebench.kernels.bits import scramble
from cliquebench.kernels.jit import inline, kernel
from cliquebench.kernels.types import MAX_VERTICES, Int32s, Int64s

_LEAST_DIRECT_RANGE = 1 << 22


class Numbering:
    """Gives each code a number, in the order of first appearance.

    The table holds a number plus one, or zero. It is indexed by the code itself while codes are
    small, which is the common case and twice as fast, and by their hash once one is not.
    """

    def __init__(self) -> None:
        self._codes = np.empty(0, np.int64)
        self._count = 0
        self._table = np.zeros(0, np.int32)
        self._direct = True

    def codes(self) -> Int64s:
        return self._codes[: self._count]

    def number(self, codes: Int64s) -> Int32s:
        numbers = np.empty(len(codes), np.int32)
        if len(codes):
            self._make_room(len(codes), max(int(codes.max()), ~int(codes.min())) + 1)
            self._count = _look_up(
                codes, numbers, self._table, self._direct, self._codes, self._count
            )
        if self._count > MAX_VERTICES:
            raise InputError(f"the graph has more than {MAX_VERTICES:,} vertices")
        return numbers

    def _make_room(self, arriving: int, span: int) -> None:
        most = self._count + arriving
        if most > len(self._codes):
            self._codes.resize(most + most // 2, refcheck=False)
        direct = self._direct and span <= max(_LEAST_DIRECT_RANGE, 4 * most, len(self._table) // 2)
        needed = 2 * span if direct else 2 * most
        if direct != self._direct or needed > len(self._table):
            self._direct = direct
            self._table = np.zeros(1 << (needed - 1).bit_length(), np.int32)
            scratch = np.empty(self._count, np.int32)
            _look_up(self.codes(), scratch, self._table, direct, self._codes, 0)


@inline
def _slot_of(code: int, table: Int32s, direct: bool, known: Int64s) -> int:
    mask = len(table) - 1
    if direct:
        return code & mask  # negative codes wrap into the upper half
    slot = scramble(code) & mask
    while table[slot] != 0 and known[table[slot] - 1] != code:
        slot = (slot + 1) & mask
    return slot


@kernel
def _look_up(
    codes: Int64s, numbers: Int32s, table: Int32s, direct: bool, known: Int64s, count: int
) -> int:
    for i in range(len(codes)):
        slot = _slot_of(codes[i], table, direct, known)
        if table[slot] == 0:
            known[count] = codes[i]
            count += 1
            table[slot] = count
        numbers[i] = table[slot] - 1
    return count
