"""Writes a clean graph in the formats that other programs read. Labels become plain numbers."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cliquebench.base.errors import TooLarge
from cliquebench.formats.answers.rows import RowFormatter
from cliquebench.graph.csr import Graph
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import Labels

_ROWS_AT_ONCE = 1 << 16


class Writer(NamedTuple):
    write: Callable[[Graph, Labels, Path], None]
    first_vertex: int

    def numbers(self, graph: Graph) -> Labels:
        return Labels(np.arange(graph.n, dtype=np.int64) + self.first_vertex)


def _write_text(path: Path, header: str, rows: Groups, numbers: Labels, lead: bytes = b"") -> None:
    formatter = RowFormatter(numbers)
    with path.open("wb") as file:
        file.write(header.encode())
        for first in range(0, rows.size, _ROWS_AT_ONCE):
            text = bytes(formatter.format(rows.slice(first, first + _ROWS_AT_ONCE)))
            file.write(lead + text[:-1].replace(b"\t", b" ").replace(b"\n", b"\n" + lead) + b"\n")


def _edge_lines(header: str, first_vertex: int, lead: bytes = b"", falling: bool = False) -> Writer:
    def write(graph: Graph, numbers: Labels, path: Path) -> None:
        edges = Groups.of_rows(graph.edges()[:, ::-1] if falling else graph.edges())
        _write_text(path, header.format(n=graph.n, m=graph.m), edges, numbers, lead)

    return Writer(write, first_vertex)


def _metis(graph: Graph, numbers: Labels, path: Path) -> None:
    _write_text(path, f"{graph.n} {graph.m}\n", Groups(*graph.csr), numbers)


def _binary(graph: Graph, numbers: Labels, path: Path) -> None:
    """Writes a folder with two files of 32-bit integers.

    `b_degree.bin` holds 4, n, 2m and the degrees. `b_adj.bin` holds all neighbour lists.
    """
    if 2 * graph.m >= 2**32:
        raise TooLarge("the binary format holds fewer than 2^31 edges")
    path.mkdir()
    sizes = np.array([4, graph.n, 2 * graph.m], np.uint32).view(np.int32)
    np.concatenate((sizes, graph.degrees())).tofile(path / "b_degree.bin")
    graph.csr.neighbours.tofile(path / "b_adj.bin")


_BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"
WRITERS = {
    "edges": _edge_lines("", 0),
    "edges-falling": _edge_lines("", 0, falling=True),
    "edges-with-sizes": _edge_lines("{n} {m}\n", 0),
    "dimacs": _edge_lines("p edge {n} {m}\n", 1, b"e "),
    "mtx": _edge_lines(_BANNER + "{n} {n} {m}\n", 1, falling=True),
    "metis": Writer(_metis, 1),
    "binary": Writer(_binary, 0),
}
