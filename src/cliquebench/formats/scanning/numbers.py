"""Compiled readers of the numbers in a table's cells."""

import numpy as np

from cliquebench.formats.scanning.interning import MAX_DIGITS
from cliquebench.kernels.bits import wrapping_add, wrapping_mul
from cliquebench.kernels.jit import helper, inline
from cliquebench.kernels.types import Bytes

_ZERO, _PLUS, _MINUS, _POINT, _COMMA, _E, _N = b"0+-.,en"
_LOWER_CASE = 0x20
_TRUE, _FALSE, _INF = (int.from_bytes(word) for word in (b"true", b"false", b"inf"))
_POWERS = 10.0 ** np.arange(301)


@inline
def read_number(text: Bytes, at: int) -> tuple[int, int]:
    """Returns a plain number, or -1 if there is none, and the position after it."""
    value, i = 0, at
    first = digit = text[np.uint64(at)] - _ZERO
    while 0 <= digit <= 9:
        value, i = wrapping_add(wrapping_mul(value, 10), digit), i + 1
        digit = text[np.uint64(i)] - _ZERO
    is_plain = (0 < i - at <= MAX_DIGITS) & ((first != 0) | (i == at + 1))
    return value if is_plain else -1, i


@inline
def read_weight(text: Bytes, start: int, stop: int) -> float:
    """Returns the number in a cell, which may have a decimal comma and an exponent, or NaN."""
    is_negative = start < stop and text[start] == _MINUS
    at = start + (is_negative or (start < stop and text[start] == _PLUS))
    digits = value = power = points = 0
    while at < stop and (0 <= text[at] - _ZERO <= 9 or text[at] == _POINT or text[at] == _COMMA):
        if text[at] < _ZERO:
            points += 1
        elif value < 10 ** (MAX_DIGITS - 1):
            value, power, digits = 10 * value + (text[at] - _ZERO), power - points, digits + 1
        else:
            power += 1 - points
        at += 1
    size = float(value) if digits and points < 2 else _of_word(text, at, stop)
    if digits and at < stop:
        exponent = _exponent(text, at, stop)
        if exponent != exponent:
            return np.nan
        power += int(exponent)
    size = size * _POWERS[min(power, 300)] if power >= 0 else size / _POWERS[min(-power, 300)]
    return -size if is_negative else size


@helper
def _exponent(text: Bytes, at: int, stop: int) -> float:
    first = at + 1 + (at + 1 < stop and (text[at + 1] == _PLUS or text[at + 1] == _MINUS))
    value = 0
    for byte in text[first:stop]:
        value = min(10 * value + (byte - _ZERO), 999) if 0 <= byte - _ZERO <= 9 <= value + 9 else -1
    if text[at] | _LOWER_CASE != _E or first >= stop or value < 0:
        return np.nan
    return -value if text[first - 1] == _MINUS else value


@helper
def _of_word(text: Bytes, start: int, stop: int) -> float:
    word = 0
    for byte in text[start : min(stop, start + 7)]:
        word = word << 8 | byte | _LOWER_CASE
    return 1.0 if word == _TRUE else 0.0 if word == _FALSE else np.inf if word == _INF else np.nan


@inline
def is_missing(text: Bytes, start: int, stop: int) -> bool:
    """Tells whether a cell that is no number stands for no value, as `NA`, `null` and `-` do."""
    return stop - start < 2 or (stop - start < 5 and text[start] | _LOWER_CASE == _N)
