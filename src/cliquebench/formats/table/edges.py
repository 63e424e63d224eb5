"""Edge tables: SNAP and plain edge lists, CSV, KONECT and Matrix Market: one edge a line."""

import re
from functools import partial
from itertools import chain

import numpy as np

from cliquebench.formats.format import Format, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.named import BIPARTITE_NOTE
from cliquebench.formats.scanning.rewriting import plain_blocks
from cliquebench.formats.table.doubts import note_error_rows, note_lone_first_row, without_total
from cliquebench.formats.table.layout import detect_layout
from cliquebench.formats.table.reader import EdgeReader
from cliquebench.formats.table.sizes import check_counts, check_entries, is_size_line, size_line
from cliquebench.formats.text import Block, drop_lines
from cliquebench.graph.csr import Graph

_DATA = re.compile(rb"^[ \t]*[^#%\s]", re.MULTILINE)


def read_table(file: Input, is_mtx: bool = False, bipartite: bool = False) -> Graph:
    blocks, notes = plain_blocks(file), file.notes
    head = next((block for block in blocks if _DATA.search(block.text)), Block(b"", 1))
    layout = detect_layout(file, head, is_mtx)
    sizes = size_line(layout, is_mtx or bool(layout.banner))
    bipartite |= "bip" in layout.konect[:1] or (len(sizes) == 3 and sizes[0] != sizes[1])
    sizes = [] if bipartite and len(sizes) == 2 else sizes
    if bipartite:
        notes.append(BIPARTITE_NOTE)
    if "dynamic" in layout.konect:
        notes.append("lines with -1 remove an edge in this KONECT file, but were read as edges")

    reader = EdgeReader(file, layout, bipartite)
    note_error_rows(head, notes)
    skipped = layout.first_row + 1 if sizes else layout.skipped_lines
    for block in chain([drop_lines(head, skipped)], blocks):
        note_error_rows(block, notes)
        reader.read(without_total(block, layout, notes))
    reader.flush()
    declared = sum(sizes[: 1 + bipartite])
    if len(sizes) == 3:
        _check_matrix(file, reader, head.first_line + layout.first_row, sizes[2])
    elif sizes and not is_size_line(sizes, layout, reader, notes):
        reader.builder.add(np.array([sizes] * file.weights.keeps(None), np.int64), is_first=True)
        declared = 0
    elif layout.counts:
        declared = check_counts(file.name, layout.counts, reader, notes)
    graph = reader.finish(declared)
    if layout.table.rows and not layout.has_header:
        note_lone_first_row(graph, [c.cells[0] for c in layout.table[layout.picked[:2]]], notes)
    return graph


def _check_matrix(file: Input, reader: EdgeReader, line: int, promised: int) -> None:
    check_entries(file.name, line, promised, reader.rows, file.notes)
    if promised == 2 * reader.rows > 0:
        file.notes.append(
            f"only half of the {promised:,} promised entries follow. "
            "Either the size line counts both directions, or the file is cut off"
        )
    if reader.zeros:
        file.notes.append(f"{reader.zeros:,} entries are zero, and so are no edges")


_table = partial(Format, title="a table", is_layout=True, has_columns=True)
_BANNER = starting_with(r"\s*[%#]+\s*matrixmarket")
FORMATS = [
    _table("edges", read=read_table, other_names=("edgelist", "csv", "tsv", "snap", "konect")),
    _table("bipartite", read=partial(read_table, bipartite=True)),
    Format("mtx", "Matrix Market", partial(read_table, is_mtx=True), 25, _BANNER, (".mtx",)),
]
