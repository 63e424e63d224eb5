"""DIMACS as text and in binary, PACE's form of it, and graphs in `t`, `v` and `e` lines."""

import re

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.format import COMMENTS, Format, Head, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.table.reader import EdgeReader
from cliquebench.formats.table.sizes import check_entries
from cliquebench.formats.text import BLOCK, Block
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph

_PROBLEM = re.compile(
    rb"^[ \t]*p[ \t]+(?:([a-zA-Z]\w*)[ \t]+)?(\d{1,18})[ \t]+(\d{1,18})(.*)", re.M
)
_STRAY = re.compile(
    rb"^(?![ \t]*([cpndvx#%]|[ea][ \t]+\d+[ \t]+\d+\b|\d+[ \t]+\d+[ \t]*$|$)).*", re.M
)
_NOT_AN_EDGE = re.compile(rb"^[ \t]*(?:[ea]|[cpndvx].*)", re.MULTILINE)
_NO_GRAPHS = {
    b"cnf": "a formula",
    b"wcnf": "a formula",
    b"hs": "a hypergraph",
    b"htd": "a hypergraph",
}
_BINARY = re.compile(rb"(\d{1,6})\n(?=[cp][ \t\n])")
_TVE_STRAY = re.compile(rb"^(?![ \t]*([tv#%]|e[ \t]+\d+[ \t]+\d+\b|$)).*", re.MULTILINE)
_TVE_GRAPH = re.compile(rb"^[ \t]*t[ \t](?![ \t]*#[ \t]*-1)(?:[ \t]*\d+[ \t]+(\d{1,18}))?", re.M)


def _line_of(found: re.Match[bytes], block: Block) -> int:
    return block.first_line + block.text.count(b"\n", 0, found.start())


def _refuse_stray(name: str, pattern: re.Pattern[bytes], block: Block, kind: str) -> None:
    if stray := pattern.search(block.text):
        text = stray[0][:60].decode("latin-1")
        raise file_error(name, _line_of(stray, block), f"not a line of {kind}: {text!r}")


def read_dimacs(file: Input) -> Graph:
    reader, sizes = EdgeReader(file), None
    for block in file.blocks:
        for found in _PROBLEM.finditer(block.text):
            if sizes or found[1] in _NO_GRAPHS:
                cause = "a second graph starts" if sizes else f"this is {_NO_GRAPHS[found[1]]}"
                raise file.error(_line_of(found, block), cause)
            n, m, more = int(found[2]), int(found[3]), found[4].split()
            if found[1] == b"ocr" and more and more[0].isdigit():  # two sides, and then the edges
                n, m = n + m, int(more[0][:18])
            sizes = n, m, _line_of(found, block)
        _refuse_stray(file.name, _STRAY, block, "DIMACS")
        reader.read(Block(_NOT_AN_EDGE.sub(b"", block.text), block.first_line))
    if not sizes:
        raise file.error(None, "DIMACS needs a line `p edge VERTICES EDGES`")
    n, m, line = sizes
    check_entries(file.name, line, m, reader.rows, file.notes)
    if (highest := reader.builder.codes().max(initial=0)) > n:
        raise file.error(line, f"this promises {n:,} vertices, but an edge has {highest:,}")
    return reader.finish(n)


def is_binary_dimacs(head: Head) -> bool:
    found = _BINARY.match(head.bytes)
    return bool(found and _PROBLEM.search(head.bytes[found.end() : found.end() + int(found[1])]))


def read_binary_dimacs(file: Input) -> Graph:
    """Reads binary DIMACS.

    The file holds the length of a text header, the header, and the lower triangle of the adjacency
    matrix as bits. Each row is padded to whole bytes.
    """
    stream, builder = file.opened.stream, GraphBuilder()
    length = stream.readline(8).strip()
    sizes = _PROBLEM.search(stream.read(min(int(length), BLOCK))) if length.isdigit() else None
    if not sizes:
        raise file_error(file.name, 1, "binary DIMACS starts with the length of its text")
    n, m = int(sizes[2]), int(sizes[3])
    for v in range(n):
        row = stream.read(v // 8 + 1)
        if len(row) <= v // 8:
            raise file_error(
                file.name, None, f"it ends at vertex {v + 1:,} of {n:,}. Is it cut off?"
            )
        others = np.flatnonzero(np.unpackbits(np.frombuffer(row, np.uint8), count=v + 1))
        builder.add(np.column_stack((np.full(len(others), v), others)) + 1)
    check_entries(file.name, 1, m, builder.edges_read, file.notes)
    return builder.finish(file.name, declared_vertices=n, first_vertex=1)


def read_tve(file: Input) -> Graph:
    reader, graphs = EdgeReader(file), []
    for block in file.blocks:
        for found in _TVE_GRAPH.finditer(block.text):
            graphs.append((_line_of(found, block), int(found[1] or 0)))
            if len(graphs) > 1:
                raise file.error(graphs[1][0], "a second graph starts. Save each as a file.")
        _refuse_stray(file.name, _TVE_STRAY, block, "t, v and e")
        edges = re.sub(rb"(?m)^[ \t]*(?:e|[tv].*)", b"", block.text)
        reader.read(Block(edges, block.first_line))
    if graphs and graphs[0][1] > reader.rows:
        file.notes.append(
            f"line {graphs[0][0]} may promise {graphs[0][1]:,} edges, and fewer follow"
        )
    return reader.finish()


FORMATS = [
    Format(
        "dimacs-binary",
        "binary DIMACS",
        read_binary_dimacs,
        turn=10,
        marked=is_binary_dimacs,
        form_of="dimacs",
    ),
    Format(
        "dimacs",
        "DIMACS",
        read_dimacs,
        turn=23,
        marked=starting_with(
            r"(?>(?:\s*+[c#%][^\n]*+)*)\s*+p[ \t]+"
            r"(\w+[ \t]+\d+[ \t]+\d+|\d+[ \t]+\d+(?=\s+(c[^\n]*\s+)*[en][ \t]))"
        ),
        own_suffixes=(".clq",),
        other_names=("pace",),
    ),
    Format(
        "tve",
        "lines of t, v and e",
        read_tve,
        turn=28,
        marked=starting_with(
            COMMENTS
            + r"(t[ \t]+[#\d][^\n]*+\s++v[ \t]+\d|(?>(v[ \t]+\d[^\n]*+\s++){2,})e[ \t]+\d+[ \t]+\d)"
        ),
    ),
]
