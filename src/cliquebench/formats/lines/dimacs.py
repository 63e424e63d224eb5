"""DIMACS as text and in binary, PACE's form of it, and graphs in `t`, `v` and `e` lines."""

import re
from collections.abc import Iterator

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.archive import Content
from cliquebench.formats.table.layout import Layout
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


def read_dimacs(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    reader, sizes = EdgeReader(name, Layout()), None
    for block in blocks:
        for found in _PROBLEM.finditer(block.text):
            if sizes or found[1] in _NO_GRAPHS:
                cause = "a second graph starts" if sizes else f"this is {_NO_GRAPHS[found[1]]}"
                raise file_error(name, _line_of(found, block), cause)
            n, m, more = int(found[2]), int(found[3]), found[4].split()
            if found[1] == b"ocr" and more and more[0].isdigit():  # two sides, and then the edges
                n, m = n + m, int(more[0][:18])
            sizes = n, m, _line_of(found, block)
        _refuse_stray(name, _STRAY, block, "DIMACS")
        reader.read(Block(_NOT_AN_EDGE.sub(b"", block.text), block.first_line))
    if not sizes:
        raise file_error(name, None, "DIMACS needs a line `p edge VERTICES EDGES`")
    n, m, line = sizes
    check_entries(name, line, m, reader.builder.edges_read, notes)
    if (highest := reader.builder.codes().max(initial=0)) > n:
        raise file_error(name, line, f"this promises {n:,} vertices, but an edge has {highest:,}")
    return reader.finish(notes, n)


def is_binary_dimacs(head: bytes) -> bool:
    found = _BINARY.match(head)
    return bool(found and _PROBLEM.search(head[found.end() : found.end() + int(found[1])]))


def read_binary_dimacs(content: Content, notes: list[str]) -> Graph:
    """The length of a text, the text, and the lower triangle in bits: whole bytes for each row."""
    stream, builder = content.stream, GraphBuilder()
    length = stream.readline(8).strip()
    sizes = _PROBLEM.search(stream.read(min(int(length), BLOCK))) if length.isdigit() else None
    if not sizes:
        raise file_error(content.name, 1, "binary DIMACS starts with the length of its text")
    n, m = int(sizes[2]), int(sizes[3])
    for v in range(n):
        row = stream.read(v // 8 + 1)
        if len(row) <= v // 8:
            raise file_error(
                content.name, None, f"it ends at vertex {v + 1:,} of {n:,}. Is it cut off?"
            )
        others = np.flatnonzero(np.unpackbits(np.frombuffer(row, np.uint8), count=v + 1))
        builder.add(np.column_stack((np.full(len(others), v), others)) + 1)
    check_entries(content.name, 1, m, builder.edges_read, notes)
    return builder.finish(content.name, declared_vertices=n)


def read_tve(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    reader, graphs = EdgeReader(name, Layout()), []
    for block in blocks:
        for found in _TVE_GRAPH.finditer(block.text):
            graphs.append((_line_of(found, block), int(found[1] or 0)))
            if len(graphs) > 1:
                raise file_error(name, graphs[1][0], "a second graph starts. Save each as a file.")
        _refuse_stray(name, _TVE_STRAY, block, "t, v and e")
        edges = re.sub(rb"(?m)^[ \t]*(?:e|[tv].*)", b"", block.text)
        reader.read(Block(edges, block.first_line))
    if graphs and graphs[0][1] > reader.builder.edges_read:
        notes.append(f"line {graphs[0][0]} may promise {graphs[0][1]:,} edges, and fewer follow")
    return reader.finish(notes)
