"""The compiled scanner of edge tables: a block of lines in, pairs of label codes out.

A line of two plain numbers takes a short path. Any other is read field by field, with quotes.
"""

from typing import NamedTuple

from cliquebench.formats.table.interning import MAX_DIGITS, Texts, code_of_pending
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.types import Bytes, Int64s

_NEWLINE, _SPACE, _TAB, _QUOTE, _HASH, _PERCENT, _ZERO = b'\n \t"#%0'
BLANKS = _SPACE  # as a delimiter: any run of spaces and tabs

# What became of a line.
EDGE, SKIPPED, MISSING_END, OPEN_QUOTE, HASH_LABEL = range(5)
LONE_ROWS, ZERO_ENTRIES = range(2)  # what is counted in `passed_over`
_LOWER_CASE, _E = 0x20, ord("e")


class Dialect(NamedTuple):
    delimiter: int
    source: int  # columns, from 0
    target: int
    second_side: Bytes  # put before each target, which keeps a bipartite graph apart
    comments: bool  # whether lines that start with # or % are comments
    lone_ends: bool  # whether a row may leave the cell of an end empty
    zeros: bool  # whether the columns after the ends are a value, of which zero is no edge
    passed_over: Int64s


@inline
def _is_padding(byte: int, delimiter: int) -> bool:
    return byte == _SPACE or (byte == _TAB and delimiter != _TAB)


@inline
def _ends_field(byte: int, delimiter: int) -> bool:
    return byte == _NEWLINE or byte == delimiter or (byte == _TAB and delimiter == BLANKS)


@inline
def read_number(text: Bytes, at: int) -> tuple[int, int]:
    """A plain number and the position after it, or -1."""
    value, i = 0, at
    while 0 <= text[i] - _ZERO <= 9 and i - at < MAX_DIGITS:
        value = 10 * value + (text[i] - _ZERO)
        i += 1
    return -1 if i == at or (text[at] == _ZERO and i > at + 1) else value, i


@inline
def _copy_field(text: Bytes, at: int, delimiter: int, out: Bytes, stop: int) -> tuple[int, int]:
    """Appends a field to `out` without quotes and padding. Returns both new positions."""
    while _is_padding(text[at], delimiter):
        at += 1
    start = stop
    if text[at] == _QUOTE:
        at += 1
        while at < len(text) and (text[at] != _QUOTE or text[at + 1] == _QUOTE):
            if stop > start or text[at] > _SPACE:
                out[stop] = max(text[at], _SPACE)  # a label holds no tab or line feed
                stop += 1
            at += 1 + (text[at] == _QUOTE)
        if at == len(text):
            return -1, stop
        at += 1
    while not _ends_field(text[at], delimiter):
        out[stop] = max(text[at], _SPACE)
        stop += 1
        at += 1
    while stop > start and out[stop - 1] == _SPACE:
        stop -= 1
    return at, stop


@helper
def _read_fields(
    text: Bytes, at: int, dialect: Dialect, texts: Texts, pair: Int64s
) -> tuple[int, int]:
    """Returns what became of the line, and the position of its line feed."""
    while _is_padding(text[at], dialect.delimiter):
        at += 1
    if dialect.comments and (text[at] == _HASH or text[at] == _PERCENT):
        while text[at] != _NEWLINE:
            at += 1
        return SKIPPED, at
    column = filled = ends_found = 0
    while True:
        start = texts.ends[texts.known[0]]
        if column == dialect.target:
            for byte in dialect.second_side:
                texts.text[start] = byte
                start += 1
        at, stop = _copy_field(text, at, dialect.delimiter, texts.text, start)
        if at < 0:
            return OPEN_QUOTE, at
        filled += stop > start
        if stop > start and (column == dialect.source or column == dialect.target):
            if dialect.comments and (texts.text[start] == _HASH or texts.text[start] == _PERCENT):
                return HASH_LABEL, at
            pair[int(column == dialect.target)] = code_of_pending(texts, stop)
            ends_found += 1
        if text[at] == _NEWLINE:
            has_both_cells = column >= max(dialect.source, dialect.target)
            if filled and ends_found < 2 and has_both_cells and dialect.lone_ends:
                dialect.passed_over[LONE_ROWS] += 1
                return SKIPPED, at
            return EDGE if ends_found == 2 else MISSING_END if filled else SKIPPED, at
        at += 1
        column += 1


@inline
def _read_two_numbers(text: Bytes, at: int, delimiter: int, pair: Int64s) -> int:
    """The position of the line feed, or -1 if the line needs the long path."""
    source, at = read_number(text, at)
    if source < 0 or text[at] == _NEWLINE or not _ends_field(text[at], delimiter):
        return -1
    target, at = read_number(text, at + 1)
    if target < 0 or not _ends_field(text[at], delimiter):
        return -1
    while text[at] != _NEWLINE:
        if text[at] == _QUOTE:
            return -1
        at += 1
    pair[0], pair[1] = source, target
    return at


@helper
def _is_zero(text: Bytes, at: int, end: int) -> bool:
    """Whether the line has cells after its first two, and all are zero."""
    cells, zeros, in_exponent, before = 0, 0, False, _SPACE
    for byte in text[at:end]:
        cells += byte > _SPACE >= before
        before = byte
        if cells > 2:
            in_exponent = byte > _SPACE and (in_exponent or byte | _LOWER_CASE == _E)
            if byte > _ZERO and not in_exponent:
                return False
            zeros += byte == _ZERO
    return zeros > 0


@kernel
def scan(text: Bytes, dialect: Dialect, texts: Texts, pairs: Int64s) -> tuple[int, int, int]:
    """Returns the number of pairs, and the fault and offset of the line that stopped it, if any.

    `text` ends in a line feed, which stops every inner loop.
    """
    numbers_first = dialect.source == 0 and dialect.target == 1 and len(dialect.second_side) == 0
    size = at = 0
    while at < len(text):
        end = _read_two_numbers(text, at, dialect.delimiter, pairs[size]) if numbers_first else -1
        outcome = EDGE
        if end < 0:
            outcome, end = _read_fields(text, at, dialect, texts, pairs[size])
            if outcome > SKIPPED:
                return size, outcome, at
        if dialect.zeros and outcome == EDGE and _is_zero(text, at, end):
            dialect.passed_over[ZERO_ENTRIES] += 1
            outcome = SKIPPED
        size += outcome == EDGE
        at = end + 1
    return size, EDGE, at
