"""Codes for labels. A plain whole number is its own code; any other text gets ~0, ~1, ..."""

from typing import NamedTuple

import numpy as np

from cliquebench.graph.labels import Labels
from cliquebench.kernels.bits import scramble, wrapping_mul
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.types import Bytes, Int32s, Int64s

MAX_DIGITS = 18
_ZERO, _POINT = b"0."


class Texts(NamedTuple):
    """A hash set of byte strings. The label being read is written at the end of `text`."""

    text: Bytes
    ends: Int64s
    table: Int32s  # a text's number plus one, or zero
    known: Int64s  # one element: how many there are


def no_texts() -> Texts:
    return Texts(
        np.empty(0, np.uint8), np.zeros(1, np.int64), np.zeros(2, np.int32), np.zeros(1, np.int64)
    )


def with_room(texts: Texts, labels: int, size: int) -> Texts:
    """Returns the set with room for `labels` more labels and `size` more bytes.

    Spare room is cheap, because pages that stay unused cost no memory.
    """
    count = int(texts.known[0])
    used = int(texts.ends[count])
    if used + size > len(texts.text):
        texts = texts._replace(text=_grown(texts.text[:used], 2 * (used + size)))
    if count + labels >= len(texts.ends):
        room = 1 << (count + labels).bit_length()
        ends = _grown(texts.ends[: count + 1], room)
        texts = texts._replace(ends=ends, table=np.zeros(2 * room, np.int32))
        if count:
            _rehash(texts)
    return texts


def as_labels(texts: Texts) -> Labels | None:
    count = int(texts.known[0])
    text, ends = texts.text[: texts.ends[count]].copy(), texts.ends[: count + 1].copy()
    return Labels(~np.arange(count, dtype=np.int64), text, ends) if count else None


def _grown(array: np.ndarray, size: int) -> np.ndarray:
    larger = np.empty(size, array.dtype)
    larger[: len(array)] = array
    return larger


@inline
def _plain_number(text: Bytes, start: int, stop: int) -> int:
    """Returns the value of a label such as `12` or `12.0`, or -1 for any other label.

    `012` counts as text, so that it is written back unchanged.
    """
    value, i = 0, start
    while i < stop and i - start < MAX_DIGITS and 0 <= text[i] - _ZERO <= 9:
        value = 10 * value + (text[i] - _ZERO)
        i += 1
    if i == start or (text[start] == _ZERO and i > start + 1):
        return -1
    if i + 1 < stop and text[i] == _POINT:
        i += 1
        while i < stop and text[i] == _ZERO:
            i += 1
    return value if i == stop else -1


@inline
def _slot_of(texts: Texts, start: int, stop: int) -> int:
    text, mask, hashed = texts.text, len(texts.table) - 1, 0
    for i in range(start, stop):
        hashed = wrapping_mul(hashed ^ text[i], 0x100000001B3)
    slot = scramble(hashed) & mask
    while texts.table[slot] != 0:
        other = texts.ends[texts.table[slot] - 1]
        if texts.ends[texts.table[slot]] - other == stop - start:
            same = 0
            while same < stop - start and text[other + same] == text[start + same]:
                same += 1
            if same == stop - start:
                break
        slot = (slot + 1) & mask
    return slot


@helper
def code_of_pending(texts: Texts, stop: int) -> int:
    """Returns the code of the label just read, and adds the label to the set if it is new text.

    The label stands in `texts.text`, from the end of the known texts up to `stop`.
    """
    count = texts.known[0]
    number = _plain_number(texts.text, texts.ends[count], stop)
    if number >= 0:
        return number
    slot = _slot_of(texts, texts.ends[count], stop)
    if texts.table[slot] == 0:
        texts.table[slot] = texts.known[0] = count + 1
        texts.ends[count + 1] = stop
    return -texts.table[slot]


@kernel
def _rehash(texts: Texts) -> None:
    for i in range(texts.known[0]):
        texts.table[_slot_of(texts, texts.ends[i], texts.ends[i + 1])] = i + 1
