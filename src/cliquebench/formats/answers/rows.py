"""Writes and reads solutions and listings as lines of the user's labels, separated by tabs."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.answers.cells import cells_of, is_remark, vertex_of
from cliquebench.formats.archive import open_content
from cliquebench.formats.scanning.numbers import read_number
from cliquebench.formats.text import Block, line_blocks, numbered_lines
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels, on_one_line
from cliquebench.kernels.jit import kernel
from cliquebench.kernels.types import Bytes, Int32s, Int64s

_ZERO, _TAB, _NEWLINE, _SPACE = b"0\t\n "
_ROWS_AT_ONCE = 1 << 16


class RowFormatter:
    """Formats rows of vertices as lines of text.

    Every label is converted to bytes once, so a row only needs copying. Threads may share it.
    """

    def __init__(self, labels: Labels) -> None:
        if labels.text.min(initial=_SPACE) < _SPACE:  # a line break or a tab would end the label
            labels = Labels.of_texts(on_one_line(str(labels[v])) for v in range(len(labels)))
        self._ends = np.zeros(len(labels) + 1, np.int64)
        digits = len(str(labels.codes.max(initial=0)))
        self._text = np.empty(len(labels.text) + digits * len(labels), np.uint8)
        _spell(labels.codes, labels.text, labels.ends, self._text, self._ends)
        self._widths = np.diff(self._ends) + 1

    def format(self, rows: Groups) -> memoryview:
        lines = np.empty(self._widths[rows.members].sum(), np.uint8)
        _join(rows, self._text, self._ends, lines)
        return lines.data

    def write(self, rows: Groups, file: IO[bytes]) -> None:
        for first in range(0, rows.size, _ROWS_AT_ONCE):
            file.write(self.format(rows.slice(first, first + _ROWS_AT_ONCE)))


def read_rows(path: Path, labels: Labels) -> Groups:
    with open_content(path) as content:
        return rows_of_blocks(path, line_blocks(content, []), labels)


def rows_of_blocks(path: Path, blocks: Iterable[Block], labels: Labels) -> Groups:
    """Reads one group of vertices from each line.

    In a line without a tab, the labels may be separated by commas or else by spaces.
    """
    parts = [Groups.of_lists([])]
    for block in blocks:
        rows = numbered_rows(block, labels)
        parts.append(Groups.of_lists(_named_rows(path, block, labels)) if rows is None else rows)
    sizes = np.concatenate([[0], *(np.diff(part.offsets) for part in parts)])
    return Groups(np.cumsum(sizes), np.concatenate([part.members for part in parts]))


def numbered_rows(block: Block, labels: Labels) -> Groups | None:
    """Returns the block's rows, or None unless every label is a plain number that the graph has."""
    if not (labels.are_numbers and len(labels)):
        return None
    codes, ends = np.zeros((2, len(block.text) // 2 + 2), np.int64)
    if (rows := _scan_numbers(np.frombuffer(block.text, np.uint8), codes, ends)) < 0:
        return None
    codes = codes[: ends[rows]]
    vertices = np.minimum(labels.codes.searchsorted(codes), len(labels) - 1).astype(np.int32)
    return (
        Groups(ends[: rows + 1].copy(), vertices)
        if (labels.codes[vertices] == codes).all()
        else None
    )


def _readings(text: str) -> Iterator[list[str]]:
    """Yields the ways to split a line into labels.

    The first keeps all blanks, which the files that we write need.
    """
    yield text.split("\t")
    if "\t" not in text:
        yield cells_of(text)
    text = text.strip()
    if "\t" in text:
        yield [name.strip() for name in text.split("\t") if name.strip()]
        yield cells_of(text, "\t")
    else:
        yield [text]
        yield from (cells_of(text), text.split(), cells_of(text, ";"))
        yield cells_of(text, spaced=True)


def _vertices_in(text: str, labels: Labels) -> list[int] | None:
    """Returns the line's vertices, from the first split that gives only vertices, or None."""
    for names in _readings(text):
        row = [vertex for name in names if (vertex := vertex_of(name, labels)) is not None]
        if len(row) == len(names):
            return row
    return None


def _unknown_name(text: str, labels: Labels) -> str:
    """Returns the first name that is not a vertex, in the most likely split of the line."""
    if "\t" in text:
        likeliest = [name.strip() for name in text.split("\t") if name.strip()]
    else:
        likeliest = cells_of(text) if "," in text else text.split()
    return next((name for name in likeliest if vertex_of(name, labels) is None), text)


def _named_rows(path: Path, block: Block, labels: Labels) -> list[list[int]]:
    rows, lines = [], numbered_lines([block])
    for line, text in lines:
        row = _vertices_in(text, labels)
        while row is None and text.count('"') % 2 and not is_remark(text):
            if not (below := next(lines, None)):  # a label of CSV may span lines
                break
            row = _vertices_in(text := f"{text}\n{below[1]}", labels)
        if row:
            rows.append(row)
        elif row is None and text.strip() and not is_remark(text):
            name = _unknown_name(text.strip().partition("\n")[0], labels)
            raise file_error(path, line, f"the graph has no vertex '{name}'")
    return rows


@kernel
def _scan_numbers(text: Bytes, codes: Int64s, ends: Int64s) -> int:
    """Fills `codes` with the numbers in the text, and `ends` with the end of each row.

    Returns the number of rows, or -1 if some word is not a plain number.
    """
    rows = size = at = 0
    while at < len(text):
        if text[at] > _SPACE:
            codes[size], at = read_number(text, at)
            if codes[size] < 0 or text[at] > _SPACE:
                return -1
            size += 1
        if text[at] == _NEWLINE and size > ends[rows]:
            rows += 1
            ends[rows] = size
        at += 1
    return rows


@kernel
def _spell(codes: Int64s, texts: Bytes, text_ends: Int64s, out: Bytes, ends: Int64s) -> None:
    at = 0
    for v, code in enumerate(codes):
        if code < 0:
            for byte in texts[text_ends[~code] : text_ends[~code + 1]]:
                out[at] = byte
                at += 1
        else:
            place = 1
            while place <= code // 10:
                place *= 10
            while place:
                out[at] = _ZERO + code // place % 10
                at += 1
                place //= 10
        ends[v + 1] = at


@kernel
def _join(rows: Groups, text: Bytes, ends: Int64s, out: Bytes) -> None:
    at = 0
    for row in range(len(rows.offsets) - 1):
        members: Int32s = rows.members[rows.offsets[row] : rows.offsets[row + 1]]
        for v in members:
            for byte in text[ends[v] : ends[v + 1]]:
                out[at] = byte
                at += 1
            out[at] = _TAB
            at += 1
        out[at - 1] = _NEWLINE
