"""Edge tables: SNAP and plain edge lists, CSV, KONECT and Matrix Market: one edge a line."""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from cliquebench.formats.hints import Hints
from cliquebench.formats.named import BIPARTITE_NOTE
from cliquebench.formats.table.cells import is_comment
from cliquebench.formats.table.doubts import note_lone_first_row, without_total
from cliquebench.formats.table.layout import detect_layout
from cliquebench.formats.table.reader import EdgeReader
from cliquebench.formats.table.scanner import ZERO_ENTRIES
from cliquebench.formats.table.sizes import check_counts, check_entries, is_size_line, size_line
from cliquebench.formats.text import Block, drop_lines
from cliquebench.graph.csr import Graph

_HEAD_LINES = 100_000
_TUPLE = rb'\((?:[^()"\n]|\([^()"\n]*+\))*+\)'
_TUPLE_ENDS = re.compile(rb"^(%s)[ ,;](%s)(?=[ ,;\n]).*" % (_TUPLE, _TUPLE), re.MULTILINE)


def read_table(name: str, blocks: Iterator[Block], notes: list[str], hints: Hints) -> Graph:
    head = _first_with_data(blocks)
    if _TUPLE_ENDS.search(head.text, 0, 1 << 16):  # as networkx writes the vertices of a grid
        head, blocks = _with_tabs(head), map(_with_tabs, blocks)
    lines = (line[:100_000].decode(errors="ignore") for line in _lines(head))
    layout = detect_layout(name, lines, notes, hints)
    del lines
    sizes = size_line(layout, hints.format == "mtx" or bool(layout.banner))
    bipartite = "bip" in layout.konect[:1] or hints.format == "bipartite"
    bipartite |= len(sizes) == 3 and sizes[0] != sizes[1]
    sizes = [] if bipartite and len(sizes) == 2 else sizes
    if bipartite:
        notes.append(BIPARTITE_NOTE)
    if "dynamic" in layout.konect:
        notes.append("lines with -1 remove an edge in this KONECT file, but were read as edges")

    reader = EdgeReader(name, layout, bipartite)
    skipped = layout.row_lines[0] + 1 if sizes else layout.skipped_lines
    reader.look_for_errors(head)
    for block in chain([drop_lines(head, skipped)], blocks):
        reader.read(without_total(block, layout, notes))
    declared = sum(sizes[: 1 + bipartite])
    if len(sizes) == 3:
        _check_matrix(reader, head.first_line + layout.row_lines[0], sizes[2], notes)
    elif sizes and not is_size_line(sizes, layout, reader.builder, notes):
        reader.builder.add(np.array([sizes], np.int64))
        declared = 0
    elif layout.counts:
        declared = check_counts(name, layout.counts, reader.builder, notes)
    graph = reader.finish(notes, declared)
    if layout.rows and not layout.header:
        note_lone_first_row(graph, layout.rows[0][:2], notes)
    return graph


def _lines(block: Block) -> list[bytes]:
    return block.text.split(b"\n", _HEAD_LINES)[:-1]


def _with_tabs(block: Block) -> Block:
    return Block(_TUPLE_ENDS.sub(rb"\1\t\2", block.text), block.first_line)


def _check_matrix(reader: EdgeReader, line: int, promised: int, notes: list[str]) -> None:
    zeros = int(reader.passed_over[ZERO_ENTRIES])
    found = reader.builder.edges_read + zeros
    check_entries(reader.name, line, promised, found, notes)
    if promised == 2 * found > 0:
        notes.append(
            f"only half of the {promised:,} promised entries follow. "
            "Either the size line counts both directions, or the file is cut off"
        )
    if zeros:
        notes.append(f"{zeros:,} entries are zero, and so are no edges")


def _first_with_data(blocks: Iterator[Block]) -> Block:
    block = Block(b"", 1)
    for block in blocks:
        while block.text:
            lines = _lines(block)
            if any(line.strip() and not is_comment(line[:99].decode("latin-1")) for line in lines):
                return block
            block = drop_lines(block, len(lines))
    return block
