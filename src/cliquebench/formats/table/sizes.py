"""Recognises a line above the edges that gives the graph's size.

Real files often have wrong sizes, so such a line is trusted only if the edges below agree with it.
"""

import re

from cliquebench.base.errors import file_error
from cliquebench.formats.table.layout import Layout
from cliquebench.formats.table.reader import EdgeReader


def size_line(layout: Layout, matrix_market: bool) -> list[int]:
    """Returns the first row's numbers if they may be `rows columns entries` or `n m`, or []."""
    rows = layout.table.rows
    if layout.has_header or layout.counts or not rows or layout.picked[:2] != (0, 1):
        return []
    first, *below = rows
    if not all(re.fullmatch(r"0|[1-9][0-9]{0,17}", cell) for cell in first):
        return []
    sizes = list(map(int, first))
    if len(sizes) == 3 and (matrix_market or sizes[0] == sizes[1]):
        fewer_columns = bool(below) and all(len(row) == 2 for row in below)
        if fewer_columns or (matrix_market and _size_line_is_present(layout, sizes)):
            return sizes
    return sizes if len(sizes) == 2 and not matrix_market else []


def _size_line_is_present(layout: Layout, sizes: list[int]) -> bool:
    """Tells whether the first row gives the sizes, in a matrix where all rows have three cells.

    It is an ordinary entry if the other rows exceed the sizes that it would give.
    """
    if layout.comments and re.fullmatch(r"[%#\s]*\d+\s+\d+\s+\d+", layout.comments[-1]):
        return False
    below = [row for row in layout.table.rows[1:] if len(row) >= 2 and "".join(row[:2]).isdecimal()]
    bounded = all(
        float(row[0] or 0) <= sizes[0] and float(row[1] or 0) <= sizes[1] for row in below
    )
    return bounded and 2 * sizes[2] >= len(below)


def check_entries(name: str, line: int, declared: int, found: int, notes: list[str]) -> None:
    if found < declared and 2 * found != declared:  # some count both directions
        cause = f"the size line promises {declared:,} entries, but {found:,} follow. Is it cut off?"
        raise file_error(name, line, cause)
    if found > declared:
        notes.append(f"the size line promises {declared:,} entries, but {found:,} follow")


def is_size_line(sizes: list[int], layout: Layout, reader: EdgeReader, notes: list[str]) -> bool:
    """Tells whether a first line `n m` gives the graph's size, and is not an edge.

    It does if m edges on at most n vertices follow, and n and m are not both vertices.
    """
    n, m = sizes
    codes, found = reader.builder.codes(), reader.rows
    bounds = len(codes) <= n and codes.max(initial=0) <= n and (found > 0 or n == 0)
    stands_out = len(layout.table.rows) > 3 and all(len(row) > 2 for row in layout.table.rows[1:])
    is_an_edge, first = n in codes and m in codes, f"the first line, '{n} {m}',"
    counts = m == found or (2 * m == found and m > n)
    if bounds and (counts or stands_out) and not is_an_edge:
        wrong = "" if counts else f", though {found:,} edges follow"
        notes.append(f"took {first} for the numbers of vertices and edges{wrong}")
        return True
    if stands_out or (bounds and (counts or (found > 3 and m > n >= codes.max() >= n - 1))):
        notes.append(f"{first} was read as an edge, but may be a size line")
    return False


def check_counts(name: str, counts: list[int], reader: EdgeReader, notes: list[str]) -> int:
    """Checks the numbers that stand alone on the first lines (n, m or both) against the edges.

    Returns the number of vertices that they declare, or 0.
    """
    found, fits = reader.rows, len(reader.builder.codes()) <= counts[0]
    if len(counts) == 2 and fits:
        check_entries(name, 2, counts[1], found // 2 if found == 2 * counts[1] else found, notes)
    elif not fits and counts != [found]:
        cause = f"an edge needs two ends, and '{counts[0]}' is not the number of vertices or edges"
        raise file_error(name, 1, cause)
    notes.append(f"took {' and '.join(map(str, counts))} at the top for the graph's size")
    return 0 if counts == [found] else counts[0]
