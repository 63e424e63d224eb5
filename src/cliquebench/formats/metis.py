"""Formats with a line for each vertex: METIS, and the adjacency matrix."""

from array import array
from collections.abc import Iterator

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.table.layout import delimiter_of, is_comment, split
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.text import Block, numbered_lines, whole_numbers
from cliquebench.graph.build import GraphBuilder
from cliquebench.graph.csr import Graph


def metis_layout(header: list[int]) -> slice | None:
    """Which numbers of a vertex's line are neighbours, by the header `n m [fmt [ncon]]`."""
    flags = f"{header[2]:03d}" if len(header) > 2 else "000"
    if not 2 <= len(header) <= 4 or len(flags) != 3 or set(flags) - {"0", "1"}:
        return None
    size, weights, edge_weights = map(int, flags)
    return slice(size + weights * (header[3] if len(header) == 4 else 1), None, 1 + edge_weights)


def read_metis(name: str, blocks: Iterator[Block]) -> Graph:
    lines = ((line, text) for line, text in numbered_lines(blocks) if not is_comment(text))
    first, text = next(((line, text) for line, text in lines if text.strip()), (1, ""))
    header = whole_numbers(name, first, text)
    if not (neighbours := metis_layout(header)):
        raise file_error(name, first, "METIS starts with `VERTICES EDGES [FORMAT [WEIGHTS]]`")
    builder, pending, (n, m) = GraphBuilder(), array("q"), header[:2]
    for v, (line, text) in enumerate(lines, 1):
        ends = whole_numbers(name, line, text)[neighbours]
        if ends and not (v <= n and min(ends) >= 1 and max(ends) <= n):
            raise file_error(name, line, f"this is beyond the header's vertices 1 to {n:,}")
        pending.extend(end for w in ends for end in (v, w))
        if len(pending) > 1 << 18:
            builder.add(np.array(pending, np.int64).reshape(-1, 2))
            del pending[:]
    builder.add(np.array(pending, np.int64).reshape(-1, 2))
    if builder.edges_read != 2 * m:
        cause = f"this promises {m:,} edges, but the lists hold {builder.edges_read / 2:,.0f}"
        raise file_error(name, first, cause)
    return builder.finish(name, declared_vertices=n)


def as_number(cell: str) -> float | None:
    try:
        return float(cell.replace(",", ".") or 0)
    except ValueError:
        return None


def matrix_names(rows: list[list[str]]) -> tuple[list[str] | None, bool]:
    """The names in the first row if it is a header, and whether each row starts with its name."""
    first, below = rows[0], rows[1:]
    names = (
        first[1:]
        if len(first) > 1 and (not first[0] or first[1:2] == below[0][:1] != ["0"])
        else first
    )
    labelled = [row[0] for row in below[: len(names)]] == names[: len(below)] and len(
        set(names)
    ) == len(names)
    is_header = labelled or any(as_number(cell) is None for cell in first)
    return names if is_header else None, labelled


def read_matrix(name: str, blocks: Iterator[Block]) -> Graph:
    """Any entry but zero is an edge. Without names, the vertices count from 0."""
    lines = [
        (line, text)
        for line, text in numbered_lines(blocks)
        if text.strip() and not is_comment(text)
    ]
    if len(lines) < 2:
        raise file_error(name, None, "an adjacency matrix needs at least two rows")
    delimiter = delimiter_of([text for _, text in lines[:50]])
    names, labelled = matrix_names([split(text, delimiter) or [""] for _, text in lines[:50]])
    lines = lines[1:] if names else lines
    names, edges = names or list(map(str, range(len(lines)))), NamedEdges()
    if len(names) != len(lines):
        raise file_error(
            name, lines[0][0], f"a matrix of {len(names)} columns has {len(lines)} rows"
        )
    for own in names:
        edges.add_vertex(own)
    for own, (line, text) in zip(names, lines, strict=True):
        values = list(map(as_number, split(text, delimiter)[labelled:]))
        if (
            None in values
            or len(values) > len(names)
            or (delimiter == " " and len(values) < len(names))
        ):
            raise file_error(name, line, f"a row of this matrix needs {len(names)} numbers")
        for other, value in zip(names, values, strict=False):
            if value:
                edges.add_edge(own, other)
    return edges.finish(name)
