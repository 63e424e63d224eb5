"""Reads an answer in the format `table`, even after a spreadsheet or a data frame has changed it.

Columns are found by their names, so the user may sort rows and columns, and add other columns.
"""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from cliquebench.base.errors import file_error
from cliquebench.formats.answers.cells import cells_of, clique_of, is_remark, unguarded, vertex_of
from cliquebench.formats.answers.rows import numbered_rows
from cliquebench.formats.answers.writers import EDGES, TABLE_HEADER, Written
from cliquebench.formats.table.cells import split
from cliquebench.formats.text import Block, drop_lines, numbered_lines
from cliquebench.graph.groups import Groups
from cliquebench.graph.labels import PLAIN_NUMBER, Labels

CLIQUE, VERTEX = TABLE_HEADER
_DELIMITERS = ",;\t|"
_MOST_LINES_ABOVE = 20


class Header(NamedTuple):
    line: int
    delimiter: str
    names: list[str]
    spaced: bool = False  # a space follows each delimiter, and is no part of a label


def find_header(blocks: list[Block], labels: Labels) -> Header | None:
    """Returns the table's header, or None if there is none.

    Titles and comments may stand above it. A row of vertices may not, because it would be lost.
    """
    for line, text in islice(numbered_lines(blocks), _MOST_LINES_ABOVE + 1):
        if (own := text.strip().split(",")) in ([*TABLE_HEADER], [*TABLE_HEADER, EDGES]):
            return Header(line, ",", own)  # even if vertices have these names
        readings = [text.split(), *(cells_of(text, each) for each in _DELIMITERS)]
        if any(_are_vertices(cells, labels) for cells in readings):
            return None
        for delimiter in _DELIMITERS:
            if VERTEX in (names := _as_names(split(text, delimiter))):
                return Header(line, delimiter, names, f"{delimiter} " in text)
    return None


def read_table(path: Path, blocks: list[Block], header: Header, labels: Labels) -> Written:
    """Reads the rows below the header, and groups them by the column `clique`.

    Without that column, as in a cover, each row is a group of its own.
    """
    if len(header.names) == 1 and (column := _column_of_numbers(blocks, header, labels)):
        return Written(column)
    cliques: dict[str, list[int]] = defaultdict(list)
    edges: dict[str, set[str]] = defaultdict(set)
    for line, cells in _rows_below(path, blocks, header):
        row = dict(zip(header.names, cells, strict=False))
        number, name = clique_of(row.get(CLIQUE, "")), unguarded(row.get(VERTEX, ""))
        vertex = vertex_of(name, labels)
        if vertex is None and len(header.names) == 1:  # a row may end in a delimiter all the same
            vertex = vertex_of(name.rstrip(_DELIMITERS), labels)
        if vertex is None and _is_no_row(cells, header):
            continue
        if any(cell.strip() for cell in cells[len(header.names) :]):
            raise file_error(path, line, "the row has more cells than the header")
        if not name or (CLIQUE in header.names and not number):
            wanted = "a clique's number and a vertex" if CLIQUE in header.names else "a vertex"
            raise file_error(path, line, f"a row needs {wanted}")
        if vertex is None:
            raise file_error(path, line, f"the graph has no vertex '{name}'")
        cliques[number or str(line)].append(vertex)
        edges[number or str(line)].add(row.get(EDGES, "").strip().removesuffix(".0"))
    stated = _stated_edges(edges.values()) if {CLIQUE, EDGES} <= set(header.names) else None
    return Written(Groups.of_lists(list(cliques.values())), stated)


def _stated_edges(teams: Iterable[set[str]]) -> list[int] | None:
    """Returns the number of edges that the table states for each team.

    Returns None unless each team has one whole number. The column is then taken to be the user's
    own.
    """
    cells = [team.pop() if len(team) == 1 else "" for team in teams]
    return [*map(int, cells)] if all(map(PLAIN_NUMBER.fullmatch, cells)) else None


def _is_no_row(cells: list[str], header: Header) -> bool:
    return is_remark(cells[0]) or _as_names(cells) == header.names or not "".join(cells).strip()


def _column_of_numbers(blocks: list[Block], header: Header, labels: Labels) -> Groups | None:
    """Reads a large cover quickly, with compiled code.

    Returns None unless each row is one plain number.
    """
    below = drop_lines(Block(b"".join(block.text for block in blocks), 1), header.line)
    rows = numbered_rows(below, labels)
    return rows if rows is not None and rows.size == len(rows.members) else None


def _rows_below(path: Path, blocks: list[Block], header: Header) -> Iterator[tuple[int, list[str]]]:
    """Yields the line number and the cells of each row below the header.

    A cell, such as a user's note, may span lines. A table of one column is split only at tabs.
    """
    lines = (f"{text}\n" for _, text in islice(numbered_lines(blocks), header.line, None))
    delimiter = header.delimiter if len(header.names) > 1 else "\t"
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=header.spaced)
    try:
        for cells in reader:
            if any(cells):
                yield header.line + reader.line_num, cells
    except csv.Error as fault:
        raise file_error(path, header.line + reader.line_num, f"broken CSV ({fault})") from None


def _as_names(cells: list[str]) -> list[str]:
    return [cell.strip().casefold() for cell in cells]


def _are_vertices(cells: list[str], labels: Labels) -> bool:
    return bool(cells) and all(vertex_of(cell, labels) is not None for cell in cells)
