"""Lists of each vertex's neighbours: plain, networkx's multiline form, LAD, LGL and Ligra's."""

import re
from itertools import chain, islice, pairwise, repeat

import numpy as np

from cliquebench.base.errors import file_error
from cliquebench.formats.format import Format, Head, by_lines, starting_with
from cliquebench.formats.input import Input
from cliquebench.formats.named import NamedEdges
from cliquebench.formats.scanning.rewriting import TUPLE
from cliquebench.formats.table.cells import NUMBER, is_whole, split
from cliquebench.formats.table.delimiters import delimiter_of
from cliquebench.formats.text import data_lines, numbered_lines, whole_numbers
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph

_AFTER_COLON = re.compile(r"\s*([^:]+?)\s*:(?:\s+(.*))?")


def _cells(text: str, delimiter: str) -> list[str]:
    """Splits a line into a vertex and its neighbours.

    It also accepts the forms `1: 2 3;`, `1: [2, 3]` and `(0, 1) (0, 2)`.
    """
    if re.fullmatch(rf"(?>(?:\s*{TUPLE})+)\s*", text):
        return re.findall(TUPLE, text)
    if found := _AFTER_COLON.fullmatch(text[:-1] + ": " if text.endswith(":") else text):
        rest = (found[2] or "").strip().rstrip(";").strip("[] ")
        return [found[1], *filter(None, split(rest, "," if "," in rest else " "))]
    return list(filter(None, split(text, delimiter)))


def _delimiter(lines: list[str]) -> str:
    """Returns the delimiter of an adjacency list.

    Lines with only one vertex are ignored, because they show no delimiter.
    """
    return delimiter_of(["", *(line for line in lines if re.search(r"\S[\s,;|]+[^\s,;|]", line))])


def is_adjacency_list(lines: list[str], whole: bool) -> bool:
    """Tells whether the lines look like an adjacency list.

    No vertex may start two lines, and the cells after the first neighbour must look like vertices
    too.
    """
    if all(re.match(r"\s*[^\s:,;|]+ ?:(\s|$)", line) for line in lines):
        return True
    delimiter = _delimiter(lines[:200])
    if delimiter != " " and any(split(line, delimiter)[:1] == [""] for line in lines[1:200]):
        return False  # a row that starts with an empty cell is no vertex's list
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


def read_adjacency_list(file: Input) -> Graph:
    edges, lines = NamedEdges(file), data_lines(file.blocks)
    head = list(islice(lines, 200))
    delimiter = _delimiter([text for _, text in head])
    for part in (head, lines):
        for _, text in part:
            if cells := _cells(text, delimiter):
                edges.add_list(cells[0], cells[1:])
    return edges.finish()


def is_multiline(lines: list[str]) -> bool:
    """Tells whether the lines are networkx's multiline adjacency list.

    There, each line `VERTEX DEGREE` is followed by one line for each neighbour, with the edge's
    attributes in braces.
    """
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


def read_multiline(file: Input) -> Graph:
    edges, lines = NamedEdges(file), data_lines(file.blocks)
    for line, text in lines:
        vertex, *degree = text.split()
        if len(degree) != 1 or not is_whole(degree[0]):
            raise file.error(line, "a multiline adjacency list wants `VERTEX DEGREE` here")
        others = list(islice(lines, int(degree[0])))
        if len(others) < int(degree[0]):
            raise file.error(line, "fewer neighbours follow than this says. Is it cut off?")
        edges.add_vertex(vertex)
        for at, below in others:
            other, *rest = below.split(maxsplit=1)
            attributes = dict(re.findall(r"'(\w+)': ([^,}]*)", "".join(rest)))
            edges.add_edge(vertex, other, file.weights.among(attributes), at)
    return edges.finish()


def is_lad(lines: list[str], whole: bool) -> bool:
    """Tells whether the lines are LAD: n, and then each vertex's degree and neighbours."""
    first, *rows = (line.split() for line in lines)
    if len(first) != 1 or not all(is_whole(word) for row in (first, *rows) for word in row):
        return False
    fits = len(rows) == int(first[0]) if whole else len(rows) <= int(first[0])
    return fits and all(int(row[0]) == len(row) - 1 for row in rows) and max(map(len, rows)) > 2


def read_lad(file: Input) -> Graph:
    edges, lines = NamedEdges(file), data_lines(file.blocks)
    first, text = next(lines, (1, ""))
    if len(header := whole_numbers(file.name, first, text)) != 1:
        raise file.error(first, "LAD starts with the number of vertices")
    v = -1
    for v, (line, text) in enumerate(lines):
        degree, *others = whole_numbers(file.name, line, text)
        if degree != len(others) or max([v, *others]) >= header[0]:
            raise file_error(
                file.name, line, f"LAD wants a degree, and so many vertices below {header[0]:,}"
            )
        edges.add_list(str(v), map(str, others))
    if v + 1 != header[0]:
        raise file.error(first, f"this promises {header[0]:,} vertices, but {v + 1:,} follow")
    return edges.finish()


def is_lgl(head: Head) -> bool:
    """Tells whether the file is LGL.

    There, each line `# VERTEX` is followed by that vertex's neighbours, with optional weights.
    """
    if not head.lines:
        return False
    lines = [line for line in head.every_line[:2000] if line.strip()] or [""]
    heads = {line[2:].strip() for line in lines if line.startswith("# ")}
    rows = [line.split() for line in lines if not line.startswith("# ")]
    if not lines[0].startswith("# ") or not rows or any(len(each.split()) != 1 for each in heads):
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
    """Tells whether each comment `# VERTEX` is followed by a row that starts with that vertex.

    Such a file is an edge list with comments, and not LGL.
    """
    return all(
        below.split()[0] == line[2:].strip()
        for line, below in pairwise(lines)
        if line.startswith("# ")
    )


def read_lgl(file: Input) -> Graph:
    edges, vertex = NamedEdges(file), ""
    for line, text in numbered_lines(file.blocks):
        words = text.split()
        if words[:1] == ["#"] and len(words) == 2:
            edges.add_vertex(vertex := words[1])
        elif words and (not vertex or len(words) > 2):
            raise file.error(line, "LGL wants `# VERTEX` here, or a neighbour and its weight")
        elif words:
            edges.add_edge(vertex, words[0], next(iter(words[1:]), None), line)
    return edges.finish()


def read_ligra(file: Input) -> Graph:
    """Reads Ligra's format: a keyword, n, m, n offsets, m neighbours, and perhaps m weights."""
    words = (word for _, text in data_lines(file.blocks) for word in text.split())

    def take(count: int) -> np.ndarray:
        parts = [np.zeros(0, np.int64)]
        while count > 0:
            some = whole_numbers(file.name, None, " ".join(islice(words, min(count, 1 << 18))))
            if not some:
                raise file_error(
                    file.name, None, "fewer numbers follow than it promises. Is it cut off?"
                )
            parts.append(np.array(some, np.int64))
            count -= len(some)
        return np.concatenate(parts)

    is_weighted = next(words, "").lower().startswith("weighted")
    n, m = take(2).tolist()
    degrees, builder = np.diff(take(n), append=m), GraphBuilder()
    neighbours = take(m)
    if degrees.min(initial=0) < 0 or degrees.sum() != m or neighbours.max(initial=-1) >= n:
        raise file.error(None, "its offsets and neighbours do not fit its sizes")
    pairs = np.column_stack((np.repeat(np.arange(n), degrees), neighbours))
    builder.add(
        pairs[file.weights.kept(islice(chain(words, repeat(None)), m))] if is_weighted else pairs
    )
    return builder.finish(file.name, declared_vertices=n, first_vertex=0)


def read_edge_index(file: Input) -> Graph:
    """Reads a file of two rows: the sources of all edges, and below them the targets."""
    lines = list(islice(data_lines(file.blocks), 3))
    delimiter = delimiter_of([text[:10_000] for _, text in lines] or [""])
    rows = [[re.sub(r"(?<=\d)\.0+$", "", c) for c in split(text, delimiter)] for _, text in lines]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or not all(map(all, rows)):
        raise file.error(None, "an edge index is two full rows of one length")
    edges = NamedEdges(file)
    for source, target in zip(*rows, strict=True):
        edges.add_edge(source, target)
    return edges.finish()


FORMATS = [
    Format("lgl", "LGL", read_lgl, turn=42, fits=is_lgl, suffixes=(".lgl",)),
    Format("lad", "LAD", read_lad, turn=46, fits=by_lines(is_lad)),
    Format(
        "multiline-adjlist",
        "networkx's multiline adjacency list",
        read_multiline,
        turn=47,
        fits=by_lines(lambda lines, _: is_multiline(lines)),
    ),
    Format(
        "adjlist",
        "a list of each vertex's neighbours",
        read_adjacency_list,
        turn=49,
        fits=by_lines(is_adjacency_list),
        suffixes=(".adjlist",),
        is_layout=True,
    ),
    Format(
        "ligra",
        "Ligra's adjacency graph",
        read_ligra,
        turn=27,
        marked=starting_with(r"\s*(weighted)?adjacencygraph\s"),
    ),
    Format(
        "edge-index", "a row of sources above a row of targets", read_edge_index, is_layout=True
    ),
]
