"""Polynomials with coefficients of any size, for kernels: each coefficient is a row of digits.

A polynomial is a run of rows in one array. Rows are wide enough for any count of the graph.
"""

import math
from typing import NamedTuple

import numpy as np

from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.reserved import reserved, room
from cliquebench.kernels.types import Int32s, Int64s

_BITS = 31  # so that a product of two digits fits a word
_MASK = (1 << _BITS) - 1


class Totals(NamedTuple):
    """The sum of terms x^j (1 + x)^aside. Expanding those is left to the end, and done once."""

    row_of: Int32s  # [aside, j]: a row of `rows`, or 0
    rows: Int32s
    keys: Int32s  # the aside and j of each row
    used: Int64s  # one element


def digits_for(most: int) -> int:
    return most.bit_length() // _BITS + 1


def new_totals(capacity: int, high: int, digits: int) -> Totals:
    most = (capacity + 1) * (high + 1) + 1
    rows = room(most, np.int32, digits)
    row_of = np.zeros((capacity + 1, high + 1), np.int32)
    return Totals(row_of, rows, reserved(len(rows), np.int32, 2), np.zeros(16, np.int64))


def expand(totals: list[Totals], low: int, high: int) -> list[int]:
    """Returns the coefficients from `low` to `high` of the sum of all threads' totals."""
    by_aside: dict[int, list[tuple[int, int]]] = {}
    for own in totals:
        used = slice(1, own.used[0] + 1)
        values = np.zeros(own.used[0], object)
        for digit in np.flatnonzero(own.rows[used].any(axis=0)).tolist():
            values += own.rows[used, digit].astype(object) << _BITS * digit
        for (aside, j), value in zip(own.keys[used].tolist(), values, strict=True):
            by_aside.setdefault(aside, []).append((j, value))
    if low == high:
        terms = ((aside, *term) for aside, found in by_aside.items() for term in found)
        return [sum(value * math.comb(aside, high - j) for aside, j, value in terms)]
    summed = np.zeros(high + 1, object)
    for aside in range(max(by_aside, default=0), -1, -1):  # Horner's rule in 1 + x
        summed[1:] = summed[1:] + summed[:-1]
        for j, value in by_aside.get(aside, ()):
            summed[j] += value
    return list(summed[low:])


@inline
def add_number(rows: Int32s, row: int, digit: int, value: int) -> None:
    while value:
        summed = rows[row, digit] + (value & _MASK)
        rows[row, digit] = summed & _MASK
        value = (value >> _BITS) + (summed >> _BITS)
        digit += 1


@inline
def add_row(target: Int32s, row: int, source: Int32s, other: int) -> None:
    carry = 0
    for digit in range(target.shape[1]):
        carry += np.int64(target[row, digit]) + source[other, digit]
        target[row, digit] = carry & _MASK
        carry >>= _BITS


@inline
def length(rows: Int32s, row: int) -> int:
    digits = rows.shape[1]
    while digits and rows[row, digits - 1] == 0:
        digits -= 1
    return digits


@inline
def row_for(totals: Totals, aside: int, j: int) -> int:
    if totals.row_of[aside, j] == 0:
        row = totals.used[0] + 1
        if row >= min(len(totals.rows), len(totals.keys)):
            raise MemoryError
        totals.used[0] = totals.row_of[aside, j] = row
        totals.keys[row, 0], totals.keys[row, 1] = aside, j
    return totals.row_of[aside, j]


@helper
def multiply(rows: Int32s, left: int, right: int, product: int, high: int) -> None:
    """Adds the product of two polynomials, up to degree `high`, to the rows from `product` on.

    One factor is in the rows from `left` to `right`, and the other from `right` to `product`.
    """
    for i in range(right - left):
        own = length(rows, left + i)
        for j in range(min(product - right, high + 1 - i) if own else 0):
            for other in range(length(rows, right + j)):
                times = np.int64(rows[right + j, other])
                for digit in range(own):
                    add_number(rows, product + i + j, digit + other, times * rows[left + i, digit])


@helper
def spread(rows: Int32s, start: int, degree: int, aside: int, high: int) -> int:
    """Multiplies a polynomial by (1 + x)^aside in place, and returns its new degree."""
    for _ in range(aside):
        if degree < high:
            degree += 1
            rows[start + degree, :] = 0
        for j in range(degree, 0, -1):
            add_row(rows, start + j, rows, start + j - 1)
    return degree
