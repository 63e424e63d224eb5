"""Matrices as text: adjacency and biadjacency tables, and Matrix Market's dense arrays."""

import math
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from cliquebench.base.errors import file_error
from cliquebench.formats.format import Format, Head, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.named import BIPARTITE_NOTE, SECOND_SIDE, NamedEdges
from cliquebench.formats.table.cells import is_whole, split
from cliquebench.formats.table.delimiters import delimiter_of
from cliquebench.formats.text import Block, data_lines, numbered_lines, whole_numbers
from cliquebench.graph.csr import Graph

_WORDS = {"true": 1.0, "false": 0.0, "na": 0.0, "n/a": 0.0, "null": 0.0, "-": 0.0, "": 0.0}
_SAMPLE = 50


class Names(NamedTuple):
    of_columns: list[str] | None  # from the first row, if that is a header
    in_rows: bool  # whether each row starts with its name


def as_number(cell: str) -> float | None:
    """Returns the number in a cell, or None if it holds other text.

    Every value that means no edge gives zero, including NA, NaN and infinity.
    """
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return _WORDS.get(cell.lower())
    return value if math.isfinite(value) else 0.0


def _counts_up(cells: list[str]) -> bool:
    return len(cells) > 2 and any(cells == [str(i + s) for i in range(len(cells))] for s in (0, 1))


def _names(rows: list[list[str]], height: int) -> Names:
    """Finds out whether the first row and the first column hold the names of the vertices.

    A symmetric matrix of weights also repeats its first row in its first column. So numbers count
    as names only if the corner cell is not a number, or if they count up.
    """
    first, starts = rows[0], [row[0] for row in rows[1:]]
    corner_is_text = not first[0] or as_number(first[0]) is None
    for names in ([first[1:]] if corner_is_text or _counts_up(first[1:]) else []) + [first]:
        distinct = len(set(names)) == len(names) and len(set(starts)) == len(starts)
        wider = names is not first or len(rows[1]) > len(first) or corner_is_text
        if distinct and wider and set(starts) <= set(names):
            return Names(names, True)
    has_row_names = all(as_number(row[0]) is None for row in rows)
    if has_row_names and None not in map(as_number, first[1:]):
        return Names(None, True)
    if None in map(as_number, first) or (height == len(first) + 1 and _counts_up(first)):
        return Names(first, False)
    return Names(None, False)


def _below_count(lines: list[str]) -> bool:
    """Tells whether the first line only gives the matrix's size."""
    size = lines[0].replace(",", " ").split()
    if not (len(lines) > 3 and 1 <= len(size) <= 2 and all(map(is_whole, size))):
        return False
    return len(split(lines[1], delimiter_of(lines[1:_SAMPLE]))) == int(size[0]) > 2


def is_matrix(head: Head) -> bool:
    if len(head.lines) < 2:
        return False
    lines, whole = head.lines[_below_count(head.lines) :], head.is_whole
    delimiter = delimiter_of(lines[:_SAMPLE])
    rows = [split(line, delimiter) or [""] for line in lines]
    names, labelled = _names(rows[:_SAMPLE], len(rows))
    rows = [row[labelled:] for row in rows[bool(names) :]]
    width = len(names) if names else max(map(len, rows))
    square = len(rows) == width if whole and len(lines) < 1999 else len(rows) <= width
    if not square or width < 3:
        return False
    values = [list(map(as_number, row)) for row in rows]
    if any(None in row for row in values):
        return False
    cells = {(i, j): x for i, row in enumerate(values) for j, x in enumerate(row) if x}
    symmetric = all(j >= len(values) or cells.get((j, i)) == x for (i, j), x in cells.items())
    hollow = not any(i == j for i, j in cells)
    return bool(labelled and names) or symmetric or hollow or set(cells.values()) <= {1}


def _rows(name: str, blocks: Iterator[Block]) -> tuple[list[tuple[int, str]], str]:
    lines = list(data_lines(blocks))
    if len(lines) < 2:
        raise file_error(name, None, "a matrix needs at least two rows")
    lines = lines[_below_count([text for _, text in lines[:_SAMPLE]]) :]
    return lines, delimiter_of([text for _, text in lines[:_SAMPLE]])


def _add_row(edges: NamedEdges, own: str, cells: list[str], names: list[str], blanks: bool) -> bool:
    """Adds the edges of one row of a matrix, and returns whether the row was valid.

    Missing cells at the end count as zeros, unless the cells are separated by blanks.
    """
    values = list(map(as_number, cells))
    if None in values or len(values) > len(names) or (blanks and len(values) < len(names)):
        return False
    edges.add_vertex(own)
    for other, value in zip(names, values, strict=False):
        if value:
            edges.add_edge(own, other, value)
    return True


def read_matrix(file: Input) -> Graph:
    """Reads an adjacency matrix, in which every non-zero entry is an edge.

    If the matrix has no names, the vertices are numbered from 0.
    """
    lines, delimiter = _rows(file.name, file.blocks)
    names, labelled = _names([split(t, delimiter) or [""] for _, t in lines[:_SAMPLE]], len(lines))
    lines = lines[1:] if names else lines
    starts = [(split(text, delimiter) or [""])[0] for _, text in lines] if labelled else []
    names, edges = names or starts or list(map(str, range(len(lines)))), NamedEdges(file)
    if len(names) != len(lines):
        cause = f"a matrix of {len(names)} columns has {len(lines)} rows. If they are two sides of "
        raise file.error(lines[0][0], cause + "a graph, give --format biadjacency.")
    for own in names:
        edges.add_vertex(own)
    for own, (line, text) in zip(starts or names, lines, strict=True):
        if own not in edges.vertices:
            raise file.error(line, f"no column of the matrix is called '{own[:40]}'")
        cells = split(text, delimiter)[labelled:]
        if not _add_row(edges, own, cells, names, delimiter == " "):
            raise file.error(line, f"a row of this matrix needs {len(names)} numbers")
    return edges.finish()


def read_biadjacency(file: Input) -> Graph:
    """Reads a matrix whose rows and columns are the two sides of a bipartite graph."""
    lines, delimiter = _rows(file.name, file.blocks)
    rows = [(line, split(text, delimiter) or [""]) for line, text in lines]
    first = rows[0][1]
    has_header = not first[0] or None in map(as_number, first[1:])
    rows = rows[has_header:]
    labelled = (has_header and not first[0]) or any(as_number(row[0]) is None for _, row in rows)
    width = max(len(row) for _, row in rows) - labelled
    if has_header:
        names = first[1:] if labelled and (len(first) > width or not first[0]) else first
    else:
        names = list(map(str, range(width)))
    names, edges = [SECOND_SIDE + each for each in names], NamedEdges(file)
    for place, (line, row) in enumerate(rows):
        own = row[0] if labelled else str(place)
        if not _add_row(edges, own, row[labelled:], names, delimiter == " "):
            raise file.error(line, f"a row of this matrix needs {len(names)} numbers")
    file.notes.append(BIPARTITE_NOTE)
    return edges.finish()


def read_dense_mtx(file: Input) -> Graph:
    """Reads a dense Matrix Market array.

    Its entries are listed column by column. In a symmetric matrix, each column starts at the
    diagonal.
    """
    head = next(file.blocks)
    banner = next(text for _, text in numbered_lines([head]) if text.strip()).lower()
    lines = data_lines(chain([head], file.blocks))
    first, text = next(lines, (1, ""))
    if len(sizes := whole_numbers(file.name, first, text)) != 2 or not all(sizes):
        raise file.error(first, "a dense Matrix Market array starts with `ROWS COLUMNS`")
    (height, width), edges = sizes, NamedEdges(file)
    side, is_general, skew = (
        SECOND_SIDE if height != width else "",
        "general" in banner,
        "skew" in banner,
    )
    places = (
        (row, column)
        for column in range(1, width + 1 if is_general else min(width, height) + 1)
        for row in range(1 if is_general else column + skew, height + 1)
    )
    for line, text in lines:
        values, place = list(map(as_number, text.split())), next(places, None)
        if None in values or not place or len(values) != 1 + ("complex" in banner):
            raise file.error(line, f"this is no entry of a {height:,} by {width:,} array")
        if any(values):
            edges.add_edge(str(place[0]), f"{side}{place[1]}", values[0] or values[-1])
    if next(places, None):
        raise file.error(first, "the array has fewer entries than this says. Is it cut off?")
    if side:
        file.notes.append(BIPARTITE_NOTE)
    return edges.finish()


FORMATS = [
    Format(
        "matrix",
        "an adjacency matrix",
        read_matrix,
        turn=44,
        fits=is_matrix,
        is_layout=True,
        is_never_guessed=True,
    ),
    Format("biadjacency", "a matrix between two sides", read_biadjacency, is_layout=True),
    Format(
        "mtx-array",
        "a dense Matrix Market array",
        read_dense_mtx,
        turn=24,
        marked=starting_with(r"\s*[%#]+\s*matrixmarket\s+matrix\s+array"),
        form_of="mtx",
    ),
]
