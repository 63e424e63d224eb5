"""LASAGNE's `.nde`: n, then n lines with a vertex and its degree, then the edges."""

from collections.abc import Iterator
from itertools import chain

from cliquebench.base.errors import file_error
from cliquebench.formats.format import Format, by_lines
from cliquebench.formats.input import Input
from cliquebench.formats.table.cells import is_whole
from cliquebench.formats.table.reader import EdgeReader
from cliquebench.formats.text import Block, drop_lines, numbered_lines, whole_numbers
from cliquebench.graph.csr import Graph


def is_nde(lines: list[str], whole: bool) -> bool:
    """Tells whether the lines are in the format `.nde`.

    An edge list below a line with n looks similar, but it would repeat a first vertex or end too
    soon.
    """
    first, *rows = (line.split() for line in lines)
    if len(first) != 1 or not is_whole(first[0]) or rows[0][:1] not in (["0"], ["1"]):
        return False
    listed = rows[: int(first[0])]
    if not listed or not all(len(row) == 2 and all(map(is_whole, row)) for row in listed):
        return False
    ids = [int(row[0]) for row in listed]
    ends, edges = sum(int(row[1]) for row in listed), len(rows) - len(listed)
    loops = sum(len(row) > 1 and row[0] == row[1] for row in rows[len(listed) :])
    if len(set(ids)) == len(ids) and (not whole or _fits(ends, edges, loops)):
        return True
    is_path_or_cycle = int(first[0]) - len(rows) in (0, 1)
    return ids == list(range(ids[0], ids[0] + len(ids))) and not is_path_or_cycle  # and cut off


def read_nde(file: Input) -> Graph:
    n, ends, rest = _degrees(file.name, file.blocks)
    reader = EdgeReader(file)
    for block in chain([rest], file.blocks):
        reader.read(block)
    graph, found = reader.finish(n), reader.rows
    if not _fits(ends, found, graph.cleaning.self_loops):
        cause = f"read as .nde, the degrees promise {ends // 2:,} edges, but {found:,} follow"
        advice = f"If lines 2 to {n + 1:,} are edges too and not degrees, give --format edges."
        raise file.error(1, f"{cause}. The file may be cut off. {advice}")
    return graph


def _fits(ends: int, edges: int, loops: int) -> bool:
    """Tells whether the sum of the degrees, `ends`, agrees with the number of edges.

    A file may count an edge at both ends or at one, and a loop twice, once or not at all.
    """
    return any(each * (edges - loops) <= ends <= each * edges for each in (1, 2))


def _degrees(name: str, blocks: Iterator[Block]) -> tuple[int, int, Block]:
    """Reads the degrees, and returns n, the sum of the degrees and the rest of the block."""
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


FORMATS = [
    Format(
        "nde", "LASAGNE's nde", read_nde, turn=45, own_suffixes=(".nde",), fits=by_lines(is_nde)
    ),
]
