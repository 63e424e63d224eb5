"""Lists of each vertex's neighbours: plain, networkx's multiline form, LAD, LGL and Ligra's."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.table.cells import NUMBER, delimiter_of, is_whole, split
from cliquebench.formats.text import Block, data_lines, numbered_lines, whole_numbers
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph

_AFTER_COLON = re.compile(r"\s*([^:]+?)\s*:(?:\s+(.*))?")


def _cells(text: str, delimiter: str) -> list[str]:
    """`1: 2 3` and `1: [2, 3]` too."""
    if found := _AFTER_COLON.fullmatch(text[:-1] + ": " if text.endswith(":") else text):
        rest = (found[2] or "").strip().strip("[]")
        return [found[1], *filter(None, split(rest, "," if "," in rest else " "))]
    return list(filter(None, split(text, delimiter)))


def _delimiter(lines: list[str]) -> str:
    """Vertices without a later neighbour stand alone, and say nothing."""
    return delimiter_of(["", *(line for line in lines if re.search(r"\S[\s,;|]+[^\s,;|]", line))])


def is_adjacency_list(lines: list[str], whole: bool) -> bool:
    """No vertex starts two lines, and what follows its first neighbour are vertices too."""
    if all(re.match(r"\s*[^\s:,;|]+ ?:(\s|$)", line) for line in lines):
        return True
    delimiter = _delimiter(lines[:200])
    rows = [row for line in lines if (row := _cells(line, delimiter))]
    starts, widths = {row[0] for row in rows}, {len(row) for row in rows}
    if len(starts) < len(rows) or max(widths, default=0) < 3:
        return False
    if any(len(set(row[1:])) < len(row) - 1 for row in rows):
        return False
    arcs = {(row[0], other) for row in rows for other in row[1:]}
    below_titles = rows[3:] if len(rows) > 8 else rows[1:]
    if len({len(row) for row in below_titles}) <= 1:
        return whole and all((v, u) in arcs for u, v in arcs)
    further = [cell for row in rows for cell in row[2:]]
    known = starts | {row[1] for row in rows if len(row) > 1}
    if not whole and len(widths) > 3:
        return all(map(is_whole, [*known, *further])) or any(cell in starts for cell in further)
    only_starts = all(v in starts for _, v in arcs)
    mostly_known = sum(cell in known for cell in further) >= 0.8 * len(further)
    seconds_recur = any(row[1] in starts for row in rows if len(row) > 1)
    return (only_starts and widths != {2, 3}) or (
        len(widths) > 2 and mostly_known and seconds_recur
    )


def read_adjacency_list(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    edges, lines = NamedEdges(), data_lines(blocks)
    head = list(islice(lines, 200))
    delimiter = _delimiter([text for _, text in head])
    for part in (head, lines):
        for _, text in part:
            if cells := _cells(text, delimiter):
                edges.add_list(cells[0], cells[1:])
    return edges.finish(name)


def is_multiline(lines: list[str]) -> bool:
    """`VERTEX DEGREE`, and then a line for each neighbour, with its attributes in braces."""
    at = 0
    while at < len(lines):
        words = lines[at].split()
        if len(words) != 2 or not is_whole(words[1]):
            return False
        below = lines[at + 1 : at + 1 + int(words[1])]
        if not all(re.fullmatch(r"\S+ \{.*\}", line) for line in below):
            return False
        at += 1 + int(words[1])
    return any(line.endswith("}") for line in lines)


def read_multiline(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    edges, lines = NamedEdges(), data_lines(blocks)
    for line, text in lines:
        vertex, *degree = text.split()
        if len(degree) != 1 or not is_whole(degree[0]):
            raise file_error(name, line, "a multiline adjacency list wants `VERTEX DEGREE` here")
        others = [below.split()[0] for _, below in islice(lines, int(degree[0]))]
        if len(others) < int(degree[0]):
            raise file_error(name, line, "fewer neighbours follow than this says. Is it cut off?")
        edges.add_list(vertex, others)
    return edges.finish(name)


def is_lad(lines: list[str], whole: bool) -> bool:
    """n, and then for each vertex its degree and its neighbours."""
    first, *rows = (line.split() for line in lines)
    if len(first) != 1 or not all(is_whole(word) for row in (first, *rows) for word in row):
        return False
    fits = len(rows) == int(first[0]) if whole else len(rows) <= int(first[0])
    return fits and all(int(row[0]) == len(row) - 1 for row in rows) and max(map(len, rows)) > 2


def read_lad(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    edges, lines = NamedEdges(), data_lines(blocks)
    first, text = next(lines, (1, ""))
    if len(header := whole_numbers(name, first, text)) != 1:
        raise file_error(name, first, "LAD starts with the number of vertices")
    v = -1
    for v, (line, text) in enumerate(lines):
        degree, *others = whole_numbers(name, line, text)
        if degree != len(others) or max([v, *others]) >= header[0]:
            raise file_error(
                name, line, f"LAD wants a degree, and so many vertices below {header[0]:,}"
            )
        edges.add_list(str(v), map(str, others))
    if v + 1 != header[0]:
        raise file_error(name, first, f"this promises {header[0]:,} vertices, but {v + 1:,} follow")
    return edges.finish(name)


def is_lgl(lines: list[str]) -> bool:
    """`# VERTEX` above its neighbours, each perhaps with a weight. `lines` has the comments too."""
    heads = {line[2:].strip() for line in lines if line.startswith("# ")}
    rows = [line.split() for line in lines if not line.startswith("# ")]
    if not lines[0].startswith("# ") or not rows or any(len(head.split()) != 1 for head in heads):
        return False
    if not all(len(row) == 1 or (len(row) == 2 and NUMBER.fullmatch(row[1])) for row in rows):
        return False
    recurring = len(heads & {row[0] for row in rows})
    return (
        len(heads) > 1
        and (recurring > 1 or all(len(row) == 1 for row in rows))
        and not _groups(lines)
    )


def _groups(lines: list[str]) -> bool:
    """An edge list may also stand under comments that name the vertex which starts its rows."""
    return all(
        below.split()[0] == line[2:].strip()
        for line, below in pairwise(lines)
        if line.startswith("# ")
    )


def read_lgl(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    edges, vertex = NamedEdges(), ""
    for line, text in numbered_lines(blocks):
        words = text.split()
        if words[:1] == ["#"] and len(words) == 2:
            edges.add_vertex(vertex := words[1])
        elif words and (not vertex or len(words) > 2):
            raise file_error(name, line, "LGL wants `# VERTEX` here, or a neighbour and its weight")
        elif words:
            edges.add_edge(vertex, words[0])
    return edges.finish(name)


def read_ligra(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    """A word, n, m, n offsets, m neighbours, and perhaps m weights."""
    words = (word for _, text in data_lines(blocks) for word in text.split())

    def take(count: int) -> np.ndarray:
        parts = [np.zeros(0, np.int64)]
        while count > 0:
            some = whole_numbers(name, None, " ".join(islice(words, min(count, 1 << 18))))
            if not some:
                raise file_error(
                    name, None, "fewer numbers follow than it promises. Is it cut off?"
                )
            parts.append(np.array(some, np.int64))
            count -= len(some)
        return np.concatenate(parts)

    next(words, None)
    n, m = take(2).tolist()
    degrees, builder = np.diff(take(n), append=m), GraphBuilder()
    neighbours = take(m)
    if degrees.min(initial=0) < 0 or degrees.sum() != m or neighbours.max(initial=-1) >= n:
        raise file_error(name, None, "its offsets and neighbours do not fit its sizes")
    builder.add(np.column_stack((np.repeat(np.arange(n), degrees), neighbours)))
    return builder.finish(name, declared_vertices=n)


def read_edge_index(name: str, blocks: Iterator[Block], notes: list[str]) -> Graph:
    """One row of sources above one of targets."""
    lines = list(islice(data_lines(blocks), 3))
    delimiter = delimiter_of([text[:10_000] for _, text in lines] or [""])
    rows = [[re.sub(r"(?<=\d)\.0+$", "", c) for c in split(text, delimiter)] for _, text in lines]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or not all(map(all, rows)):
        raise file_error(name, None, "an edge index is two full rows of one length")
    edges = NamedEdges()
    for source, target in zip(*rows, strict=True):
        edges.add_edge(source, target)
    return edges.finish(name)
