"""The compiled scanner of edge tables: a block of lines in, pairs of label codes out.

A line of two plain numbers takes a short path. Any other is read field by field, with quotes.
"""

from typing import NamedTuple

import numpy as np

from cliquebench.formats.scanning.interning import Texts, code_of_pending
from cliquebench.formats.scanning.numbers import is_missing, read_number, read_weight
from cliquebench.kernels.jit import helper, inline, kernel
from cliquebench.kernels.types import Bytes, Int64s

_NEWLINE, _SPACE, _TAB, _QUOTE, _HASH, _PERCENT, _BACKSLASH, _NINE = b'\n \t"#%\\9'
BLANKS = _SPACE  # as a delimiter: any run of spaces and tabs

# What became of a line. From `WIDE_EDGE` on, the scanner stops.
EDGE, SKIPPED, WIDE_EDGE, MISSING_END, WAITING, OPEN_QUOTE, SWALLOWS, HASH_LABEL, NO_WEIGHT = range(
    9
)
_QUOTED, _STRAY = EDGE, SKIPPED  # what a quote is, unless it is `WAITING` or `SWALLOWS`


class Dialect(NamedTuple):
    delimiter: int
    source: int  # columns, from 0
    target: int
    weight: int  # or -1
    needs_weight: bool
    width: int  # a row with more cells stops the scanner
    second_side: Bytes  # put before each target, which keeps a bipartite graph apart
    comments: bool  # whether lines that start with # or % are comments
    lone_ends: bool  # whether a row may leave the cell of an end empty
    is_last: bool = False  # whether no further text can close a quote


class Rows(NamedTuple):
    """What the scanner writes."""

    pairs: Int64s
    weights: np.ndarray
    lone: Int64s  # the codes of vertices whose row has no other end
    met_at: Int64s  # for each new text label, the offset of its line
    counts: Int64s  # of the pairs, the lone rows, and the new text labels


@inline
def _is_padding(byte: int, delimiter: int) -> bool:
    return byte == _SPACE or (byte == _TAB and delimiter != _TAB)


@inline
def _ends_field(byte: int, delimiter: int) -> bool:
    return byte == _NEWLINE or byte == delimiter or (byte == _TAB and delimiter == BLANKS)


@inline
def _after_padding(text: Bytes, at: int, delimiter: int) -> int:
    while _is_padding(text[at], delimiter):
        at += 1
    return at


@helper
def _judge_quote(text: Bytes, opening: int, dialect: Dialect, column: int) -> int:
    """Decides whether the quotation mark at `opening` starts a quoted cell.

    A quoted cell may span lines if it closes at the end of a cell, and those lines do not look like
    rows. The result is `_QUOTED`, `_STRAY`, `SWALLOWS` (it would hide rows) or `WAITING` (more text
    is needed).
    """
    last_end, delimiter = max(dialect.source, dialect.target), dialect.delimiter
    needed = last_end if delimiter == _TAB else max(last_end, column)
    is_spaced = opening > 0 and text[opening - 1] == _SPACE  # else `, ` is prose
    breaks = like_rows = unlike = 0
    at, parts = opening + 1, column
    while at < len(text) and (text[at] != _QUOTE or text[at + 1] == _QUOTE):
        if text[at] == _NEWLINE:
            if breaks or column < last_end:
                like_rows += parts >= needed
                unlike += breaks > 0 and parts < needed and text[at - 1] != _NEWLINE
            breaks, parts = breaks + 1, 0
        elif _ends_field(text[at], delimiter):
            parts += is_spaced or text[at + 1] != _SPACE
        at += 1 + (text[at] == _QUOTE)
    if at == len(text):
        return _STRAY if dialect.is_last else WAITING
    if not breaks or text[at - 1] == _BACKSLASH:
        return _QUOTED
    after = at + 1 if delimiter == BLANKS else _after_padding(text, at + 1, delimiter)
    if not _ends_field(text[after], delimiter):
        return _STRAY
    return SWALLOWS if not unlike and (like_rows or parts >= needed) else _QUOTED


@inline
def _copy_field(
    text: Bytes, at: int, delimiter: int, is_quoted: bool, out: Bytes, stop: int
) -> tuple[int, int]:
    """Appends a field to `out` without quotes and padding. Returns both new positions."""
    start = stop
    if is_quoted:
        at += 1
        while text[at] != _QUOTE or text[at + 1] == _QUOTE:
            if stop > start or text[at] > _SPACE:
                out[stop] = max(text[at], _SPACE)  # a label holds no tab or line feed
                stop += 1
            at += 1 + (text[at] == _QUOTE)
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
    text: Bytes, at: int, dialect: Dialect, texts: Texts, rows: Rows
) -> tuple[int, int]:
    """Returns what became of the line, and the position of its line feed."""
    at = _after_padding(text, at, dialect.delimiter)
    if dialect.comments and (text[at] == _HASH or text[at] == _PERCENT):
        while text[at] != _NEWLINE:
            at += 1
        return SKIPPED, at
    row, out = rows.counts[0], texts.text
    column = width = ends_found = code = 0
    ends_in_word, weight = False, np.nan
    while True:
        at, start = _after_padding(text, at, dialect.delimiter), texts.ends[texts.known[0]]
        is_end = column == dialect.source or column == dialect.target
        quote = _judge_quote(text, at, dialect, column) if text[at] == _QUOTE else -1
        if quote > _STRAY or (quote == _STRAY and is_end):
            return OPEN_QUOTE if quote == _STRAY else quote, at
        for byte in dialect.second_side[: len(dialect.second_side) * (column == dialect.target)]:
            out[start] = byte
            start += 1
        at, stop = _copy_field(text, at, dialect.delimiter, quote == _QUOTED, out, start)
        if stop > start:
            width, ends_in_word = column + 1, out[start] > _NINE
            if is_end:
                if dialect.comments and (out[start] == _HASH or out[start] == _PERCENT):
                    return HASH_LABEL, at
                code = code_of_pending(texts, stop)
                rows.pairs[row, int(column == dialect.target)] = code
                ends_found += 1
            elif column == dialect.weight:
                weight = read_weight(out, start, stop)
                if dialect.needs_weight and weight != weight and not is_missing(out, start, stop):
                    return NO_WEIGHT, at
        if text[at] == _NEWLINE:
            break
        at += 1
        column += 1
    if ends_found == 2:
        rows.weights[row] = weight
        is_odd = ends_in_word or max(dialect.source, dialect.target) > 1
        return WIDE_EDGE if width > dialect.width and is_odd else EDGE, at
    if width and not (dialect.lone_ends and column >= max(dialect.source, dialect.target)):
        return MISSING_END, at
    rows.lone[rows.counts[1]] = code
    rows.counts[1] += ends_found
    return SKIPPED, at


@inline
def _read_two_numbers(text: Bytes, at: int, dialect: Dialect, rows: Rows, row: int) -> int:
    """Returns the position of the line feed, or -1 if the line needs the long path."""
    source, at = read_number(text, at)
    after = text[np.uint64(at)]
    if source < 0 or after == _NEWLINE or not _ends_field(after, dialect.delimiter):
        return -1
    target, at = read_number(text, at + 1)
    if target < 0 or not _ends_field(text[np.uint64(at)], dialect.delimiter):
        return -1
    if dialect.weight >= 0:
        start = at
        for _ in range(dialect.weight - 1):
            start = at = _after_padding(text, at + (text[at] != _NEWLINE), dialect.delimiter)
            while not _ends_field(text[at], dialect.delimiter) and text[at] != _QUOTE:
                at += 1
        rows.weights[row] = read_weight(text, start, at)
        if rows.weights[row] != rows.weights[row]:
            return -1
    while text[np.uint64(at)] != _NEWLINE:
        if text[at] == _QUOTE:
            return -1
        at += 1
    rows.pairs[np.uint64(row), 0], rows.pairs[np.uint64(row), 1] = source, target
    return at


@kernel
def scan(text: Bytes, at: int, dialect: Dialect, texts: Texts, rows: Rows) -> tuple[int, int]:
    """Reads from an offset on. Returns the outcome and offset of the line that stopped it, if any.

    `text` ends in a line feed, which stops every inner loop.
    """
    numbers_first = dialect.source == 0 and dialect.target == 1 and len(dialect.second_side) == 0
    row = rows.counts[0]
    while at < len(text):
        end = _read_two_numbers(text, at, dialect, rows, row) if numbers_first else -1
        outcome = EDGE
        if end < 0:
            rows.counts[0], known = row, texts.known[0]
            outcome, end = _read_fields(text, at, dialect, texts, rows)
            for _ in range(known, texts.known[0]):
                rows.met_at[rows.counts[2]] = at
                rows.counts[2] += 1
            if outcome > SKIPPED:
                return outcome, at
        row += outcome == EDGE
        at = end + 1
    rows.counts[0] = row
    return EDGE, at
