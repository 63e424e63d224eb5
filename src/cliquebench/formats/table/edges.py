"""Edge tables: SNAP and plain edge lists, CSV, KONECT and Matrix Market.

All are one edge a line. They differ in what stands above the edges, and files in the wild have
that wrong in many ways, so a size line is believed only where the edges below bear it out.
"""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from cliquebench.base.errors import InputError, file_error
from cliquebench.formats.table import interning, scanner
from cliquebench.formats.hints import Hints
from cliquebench.formats.table.layout import Layout, detect_layout, is_comment
from cliquebench.formats.text import Block
from cliquebench.graph.build import GraphBuilder
from cliquebench.graph.csr import Graph
from cliquebench.graph.types import Int64s

SECOND_SIDE = "right:"
_HEAD_LINES = 100_000
_FAULTS = {
    scanner.MISSING_END: "an edge needs two ends",
    scanner.OPEN_QUOTE: "a quote is never closed",
    scanner.HASH_LABEL: "a label starts with # or %, which also start comments. Add a header "
    "line such as 'source,target' to read them all as labels",
}


def read_table(
    name: str,
    blocks: Iterator[Block],
    notes: list[str],
    kind: str,
    hints: Hints,
) -> Graph:
    head = _first_with_data(blocks)
    lines = head.text.split(b"\n", _HEAD_LINES)[:-1]
    layout = detect_layout(name, [line[:100_000].decode(errors="ignore") for line in lines], notes,
                           hints.columns)  # fmt: skip
    banner = next((line.lower() for line in layout.comments if "matrixmarket" in line.lower()), "")
    if " array " in banner:
        raise file_error(name, 1, "a dense Matrix Market array is not read. Save it as coordinate.")
    sizes = _size_line(layout, kind == "mtx" or bool(banner))
    bipartite = any(re.match(r"%\s*bip\b", line) for line in layout.comments[:1])
    bipartite |= kind == "bipartite" or (len(sizes) == 3 and sizes[0] != sizes[1])
    sizes = [] if bipartite and len(sizes) == 2 else sizes
    if bipartite:
        notes.append(f"the graph is bipartite, so its second side is labelled '{SECOND_SIDE}ID'")

    reader = EdgeReader(name, layout, bipartite)
    skipped = layout.first_row_line + 1 if sizes else layout.skipped_lines
    for block in chain([drop_lines(head, skipped)], blocks):
        reader.read(block)
    size_line = head.first_line + layout.first_row_line
    if len(sizes) == 3:
        check_entries(name, size_line, sizes[2], reader.builder.edges_read, notes)
    elif sizes and not _is_size_line(sizes, reader.builder, notes):
        reader.builder.add(np.array([sizes], np.int64))
        sizes = []
    return reader.finish(notes, declared_vertices=sum(sizes[: 1 + bipartite]))


class EdgeReader:
    """Feeds blocks of lines through the scanner into a graph."""

    def __init__(self, name: str, layout: Layout, bipartite: bool = False) -> None:
        self.name = name
        self.builder = GraphBuilder()
        self._texts = interning.no_texts()
        self._unread = Block(b"", 0)  # from a quote that the next block may close
        prefix = np.frombuffer(bytearray(SECOND_SIDE.encode() * bipartite), np.uint8)
        ends = [
            row[i] for row in layout.rows for i in (layout.source, layout.target) if i < len(row)
        ]
        named = layout.has_header and not all(end.isdecimal() for end in ends)
        comments = not (named and layout.delimiter != " ")  # as in a table of hashtags
        self._dialect = scanner.Dialect(
            ord(layout.delimiter), layout.source, layout.target, prefix, comments
        )

    def read(self, block: Block) -> None:
        carried = self._unread.text
        if carried:
            block = Block(carried + block.text, self._unread.first_line)
        pairs, fault, offset = self._scan(block.text)
        self.builder.add(pairs)
        self._unread = Block(b"", 0)
        if fault:
            self._unread = drop_lines(block, block.text.count(b"\n", 0, offset))
            if fault != scanner.OPEN_QUOTE or (carried and offset == 0):
                raise self._error(fault)

    def finish(self, notes: list[str], declared_vertices: int = 0) -> Graph:
        if self._unread.text:
            raise self._error(scanner.OPEN_QUOTE)
        texts = interning.as_labels(self._texts)
        if texts and not len(self._dialect.second_side):
            words = int((self.builder.codes() < 0).sum())
            if 0 < 2 * words < len(self.builder.codes()):
                notes.append(f"most labels are numbers, but {words} not, such as '{texts[0]}'")
        return self.builder.finish(self.name, texts, declared_vertices)

    def _scan(self, text: bytes) -> tuple[Int64s, int, int]:
        lines = text.count(b"\n") + 1
        room = len(text) + lines * len(self._dialect.second_side)
        self._texts = interning.with_room(self._texts, 2 * lines, room)
        pairs = np.empty((lines, 2), np.int64)
        size, fault, offset = scanner.scan(
            np.frombuffer(text, np.uint8), self._dialect, self._texts, pairs
        )
        return pairs[:size], fault, offset

    def _error(self, fault: int) -> InputError:
        found = self._unread.text.partition(b"\n")[0][:80].decode(errors="ignore")
        return file_error(self.name, self._unread.first_line, f"{_FAULTS[fault]}: {found!r}")


def drop_lines(block: Block, count: int) -> Block:
    parts = block.text.split(b"\n", count)
    return Block(parts[-1], block.first_line + len(parts) - 1)


def _first_with_data(blocks: Iterator[Block]) -> Block:
    block = Block(b"", 1)
    for block in blocks:
        while block.text:
            lines = block.text.split(b"\n", _HEAD_LINES)[:-1]
            if any(line.strip() and not is_comment(line[:99].decode("latin-1")) for line in lines):
                return block
            block = drop_lines(block, len(lines))
    return block


def _size_line(layout: Layout, matrix_market: bool) -> list[int]:
    """The first row, if it may be `rows columns entries` or `n m`."""
    if layout.has_header or not layout.rows or (layout.source, layout.target) != (0, 1):
        return []
    first = layout.rows[0]
    if not all(re.fullmatch(r"0|[1-9][0-9]{0,17}", cell) for cell in first):
        return []
    sizes = list(map(int, first))
    below = layout.rows[1:]
    if len(sizes) == 3 and (matrix_market or sizes[0] == sizes[1]):
        fewer_columns = bool(below) and all(len(row) == 2 for row in below)
        if fewer_columns or (matrix_market and _size_line_is_present(layout, sizes)):
            return sizes
    return sizes if len(sizes) == 2 and not matrix_market else []


def _size_line_is_present(layout: Layout, sizes: list[int]) -> bool:
    """Three columns throughout: the first row is an entry if it cannot bound the others."""
    if layout.comments and re.fullmatch(r"[%#\s]*\d+\s+\d+\s+\d+", layout.comments[-1]):
        return False
    below = [row for row in layout.rows[1:] if len(row) >= 2 and "".join(row[:2]).isdecimal()]
    bounded = all(
        float(row[0] or 0) <= sizes[0] and float(row[1] or 0) <= sizes[1] for row in below
    )
    return bounded and 2 * sizes[2] >= len(below)


def check_entries(name: str, line: int, declared: int, found: int, notes: list[str]) -> None:
    if found < declared and 2 * found != declared:  # some count both directions
        cause = f"the size line promises {declared:,} entries, but {found:,} follow. Is it cut off?"
        raise file_error(name, line, cause)
    if found > declared:
        notes.append(f"the size line promises {declared:,} entries, but {found:,} follow")


def _is_size_line(sizes: list[int], builder: GraphBuilder, notes: list[str]) -> bool:
    """`n m` is a size line if m edges on n vertices follow, and it names no two of them."""
    n, m = sizes
    codes = builder.codes()
    if m != builder.edges_read or len(codes) > n or codes.max(initial=0) > n:
        return False
    if m == 0 and n > 0:
        return False
    if n in codes and m in codes:
        notes.append(f"the first line, '{n} {m}', was read as an edge, but may be a size line")
        return False
    notes.append(f"took the first line, '{n} {m}', for the numbers of vertices and edges")
    return True
