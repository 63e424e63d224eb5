"""Cytoscape's SIF: a vertex, a relation, and any number of neighbours."""

from collections.abc import Iterator
from itertools import chain

from cliquebench.base.errors import file_error
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.table.cells import delimiter_of
from cliquebench.formats.table.columns import Column, is_relation
from cliquebench.formats.table.headers import likely_ends
from cliquebench.formats.text import Block, data_lines
from cliquebench.graph.csr import Graph


def _cells(text: str, by_tabs: bool) -> list[str]:
    return [cell.strip() for cell in text.split("\t" if by_tabs else None) if cell.strip()]


def is_sif(lines: list[str]) -> bool:
    """With three cells in every row it is a table like any other."""
    by_tabs = any("\t" in line for line in lines)
    rows = [_cells(line, by_tabs) for line in lines]
    widths = set(map(len, rows))
    if any(likely_ends(next((row for row in rows if len(row) > 1), []))) and max(widths) == 3:
        return False  # a table of triples, with a title above its header
    if 2 in widths or len(widths) == 1 or delimiter_of(lines[:200]) not in " \t":
        return False
    triples = [(row[0], row[1], other) for row in rows for other in row[2:]]
    columns = [Column(list(cells)) for cells in zip(*triples, strict=True)]
    if len(triples) < 4 or not is_relation(*columns):
        return False
    further = [cell for row in rows for cell in row[3:]]
    vertices = {cell for row in rows for cell in (row[0], *row[2:3])}
    return 2 * sum(cell in vertices for cell in further) >= len(further)


def read_sif(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    """If the file has a tab, only tabs part the cells."""
    edges, head = NamedEdges(), next(blocks, Block(b"", 1))
    by_tabs = b"\t" in head.text
    for line, text in data_lines(chain([head], blocks)):
        cells = _cells(text, by_tabs)
        if len(cells) == 2:
            cause = "SIF wants a relation between the ends. For an edge list, give --format edges."
            raise file_error(name, line, cause)
        edges.add_list(cells[0], cells[2:])
    return edges.finish(name)
