"""Cytoscape's SIF: a vertex, a relation, and any number of neighbours."""

from itertools import chain

from cliquebench.formats.format import Format, by_lines
from cliquebench.formats.input import Input
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.table.columns import Table
from cliquebench.formats.table.delimiters import delimiter_of
from cliquebench.formats.table.headers import likely_pairs
from cliquebench.formats.text import Block, data_lines
from cliquebench.graph.csr import Graph


def _cells(text: str, by_tabs: bool) -> list[str]:
    return [cell.strip() for cell in text.split("\t" if by_tabs else None) if cell.strip()]


def _has_relations(triples: Table) -> bool:
    """Tells whether the middle column holds relations, as in `ash knows birch`.

    It must have few distinct words, none of them a vertex, and the outer columns must share labels.
    """
    left, middle, right = triples.columns
    few = middle.is_constant or (left.kind == "text" and 2 * len(middle.values) <= len(left.cells))
    own = not middle.values & (left.values | right.values)
    are_words = middle.kind == "text" and middle.values != {":"}
    return are_words and few and own and triples.look_like_ends((0, 2))


def is_sif(lines: list[str], whole: bool) -> bool:
    """Tells whether the lines look like SIF.

    A file with three cells in every row does not count, because it is read as an ordinary table.
    """
    by_tabs = any("\t" in line for line in lines)
    rows = [_cells(line, by_tabs) for line in lines]
    widths = set(map(len, rows))
    if any(likely_pairs(next((row for row in rows if len(row) > 1), []))) and max(widths) == 3:
        return False  # a table of triples, with a title above its header
    if 2 in widths or len(widths) == 1 or delimiter_of(lines[:200]) not in " \t":
        return False
    triples = [(row[0], row[1], other) for row in rows for other in row[2:]]
    if len(triples) < 4 or not _has_relations(Table(triples)):
        return False
    further = [cell for row in rows for cell in row[3:]]
    vertices = {cell for row in rows for cell in (row[0], *row[2:3])}
    return 2 * sum(cell in vertices for cell in further) >= len(further)


def read_sif(file: Input) -> Graph:
    """Reads a SIF file. If its first block has a tab, only tabs separate the cells."""
    edges, head = NamedEdges(file), next(file.blocks, Block(b"", 1))
    by_tabs = b"\t" in head.text
    for line, text in data_lines(chain([head], file.blocks)):
        cells = _cells(text, by_tabs)
        if len(cells) == 2:
            cause = "SIF wants a relation between the ends. For an edge list, give --format edges."
            raise file.error(line, cause)
        edges.add_list(cells[0], cells[2:])
    return edges.finish()


FORMATS = [
    Format("sif", "Cytoscape's SIF", read_sif, turn=48, fits=by_lines(is_sif), suffixes=(".sif",)),
]
