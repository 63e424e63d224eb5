"""DIMACS (`p edge n m`, then `e u v`) and LASAGNE's `.nde` (n, n degrees, then the edges)."""

import re
from collections.abc import Iterator
from itertools import chain

from cliquebench.base.errors import file_error
from cliquebench.formats.table.layout import Layout
from cliquebench.formats.table.edges import EdgeReader, check_entries, drop_lines
from cliquebench.formats.text import Block, numbered_lines, whole_numbers
from cliquebench.graph.csr import Graph

_PROBLEM = re.compile(rb"^[ \t]*p[ \t]+\w+[ \t]+(\d{1,18})[ \t]+(\d{1,18})", re.MULTILINE)
_STRAY = re.compile(rb"^(?![ \t]*([cpndvx#%]|[ea][ \t]+\d+[ \t]+\d+\b|$)).*", re.MULTILINE)
_NOT_AN_EDGE = re.compile(rb"^[ \t]*(?:[ea]|[cpndvx].*)", re.MULTILINE)


def read_dimacs(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    reader, sizes = EdgeReader(name, Layout()), None
    for text, first in blocks:
        if stray := _STRAY.search(text):
            line = first + text.count(b"\n", 0, stray.start())
            raise file_error(
                name, line, f"not a line of DIMACS: {stray[0][:60].decode('latin-1')!r}"
            )
        if not sizes and (found := _PROBLEM.search(text)):
            sizes = int(found[1]), int(found[2]), first + text.count(b"\n", 0, found.start())
        reader.read(Block(_NOT_AN_EDGE.sub(b"", text), first))
    if not sizes:
        raise file_error(name, None, "DIMACS needs a line `p edge VERTICES EDGES`")
    n, m, line = sizes
    check_entries(name, line, m, reader.builder.edges_read, notes)
    if (highest := reader.builder.codes().max(initial=0)) > n:
        raise file_error(name, line, f"this promises {n:,} vertices, but an edge has {highest:,}")
    return reader.finish(notes, n)


def read_nde(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    n, ends, rest = _degrees(name, blocks)
    reader = EdgeReader(name, Layout())
    for block in chain([rest], blocks):
        reader.read(block)
    if ends not in (found := reader.builder.edges_read, 2 * found):
        cause = f"read as .nde, the degrees promise {ends // 2:,} edges, but {found:,} follow"
        raise file_error(name, 1, cause)
    return reader.finish(notes, n)


def _degrees(name: str, blocks: Iterator[Block]) -> tuple[int, int, Block]:
    """The number of vertices, the sum of their degrees, and what follows them in the same block."""
    n, listed, ends = -1, -1, 0
    for block in blocks:
        for line, text in numbered_lines([block]):
            if not (numbers := whole_numbers(name, line, text)):
                continue
            if len(numbers) != (1 if n < 0 else 2):
                wanted = "the number of vertices" if n < 0 else "a vertex and its degree"
                raise file_error(name, line, f".nde wants {wanted} here")
            n, ends = (numbers[0], 0) if n < 0 else (n, ends + numbers[1])
            listed += 1
            if listed == n:
                return n, ends, drop_lines(block, line + 1 - block.first_line)
    raise file_error(name, 1, "read as .nde, the file ends before all its vertices are listed")
