"""METIS: a header, and a line with each vertex's neighbours."""

from array import array

import numpy as np

from cliquebench.formats.format import Format, Head
from cliquebench.formats.input import Input
from cliquebench.formats.table.cells import NUMBER, is_comment, is_whole
from cliquebench.formats.text import numbered_lines, whole_numbers
from cliquebench.graph.building.build import GraphBuilder
from cliquebench.graph.csr import Graph


def metis_layout(header: list[int]) -> slice | None:
    """Returns the slice of a vertex's line that holds its neighbours.

    It follows from the header `n m [fmt [ncon]]`. Returns None if the header is not valid.
    """
    flags = f"{header[2]:03d}" if len(header) > 2 else "000"
    if not 2 <= len(header) <= 4 or len(flags) != 3 or set(flags) - {"0", "1"}:
        return None
    size, weights, edge_weights = map(int, flags)
    return slice(size + weights * max([*header[3:], 1]), None, 1 + edge_weights)


def read_metis(file: Input) -> Graph:
    lines = ((line, text) for line, text in numbered_lines(file.blocks) if not is_comment(text))
    first, text = next(((line, text) for line, text in lines if text.strip()), (1, ""))
    header = whole_numbers(file.name, first, text)
    if not (neighbours := metis_layout(header)):
        raise file.error(first, "METIS starts with `VERTICES EDGES [FORMAT [WEIGHTS]]`")
    builder, pending, (n, m) = GraphBuilder(), array("q"), header[:2]
    listed = 0
    for v, (line, text) in enumerate(lines, 1):
        ends = whole_numbers(file.name, line, " ".join(text.split()[neighbours]))
        if ends and not (v <= n and min(ends) >= 1 and max(ends) <= n):
            raise file.error(line, f"this is beyond the header's vertices 1 to {n:,}")
        listed += len(ends)
        if neighbours.step == 2:  # each neighbour has a weight after it
            weights = zip(ends, [*text.split()[neighbours.start + 1 :: 2], None], strict=False)
            ends = [w for w, weight in weights if file.weights.keeps(weight, line)]
        pending.extend(end for w in ends for end in (v, w))
        if len(pending) > 1 << 18:
            builder.add(np.array(pending, np.int64).reshape(-1, 2))
            del pending[:]
    builder.add(np.array(pending, np.int64).reshape(-1, 2))
    if listed != 2 * m:
        cause = f"this promises {m:,} edges, but the lists hold {listed / 2:,.0f}"
        raise file.error(first, cause)
    return builder.finish(file.name, declared_vertices=n, first_vertex=1)


def is_metis(start: Head) -> bool:
    """Tells whether the file looks like METIS.

    The header must fit the lines, and each edge within the lines examined must be listed at both
    its ends.
    """
    if len(start.lines) < 2:
        return False
    lines = start.uncommented[start.uncommented.index(start.lines[0]) :]
    whole, by_name = start.is_whole, start.suffix in (".graph", ".metis")
    head, *words = [line.split() for line in lines[:2000]]
    if not all(map(is_whole, head)) or not (neighbours := metis_layout(list(map(int, head)))):
        return False
    if not all(NUMBER.fullmatch(word) for row in words for word in row):
        return False
    if not all(is_whole(word) for row in words for word in row[neighbours]):
        return False
    n, m, widths = int(head[0]), int(head[1]), {len(row) for row in words if row}
    if by_name and len(widths) > 1:
        return True
    arcs = {(v, int(w)) for v, row in enumerate(words, 1) for w in row[neighbours]}
    fits = len(lines) - 1 <= n and all(
        1 <= w <= n and w != v and (w > len(words) or (w, v) in arcs) for v, w in arcs
    )
    complete = whole and len(lines) <= 2000
    if complete:
        fits = fits and len(arcs) == 2 * m
    regular = len(widths) == 1 and widths != {2} and n * min(widths) == 2 * m
    return fits and (by_name or regular or (widths != {2} if complete else len(widths) > 2))


FORMATS = [
    Format("metis", "METIS", read_metis, turn=43, fits=is_metis),
]
