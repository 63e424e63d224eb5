"""Checks that a table's rows look like edges, and not like a matrix or lists of vertices."""

import re
from collections.abc import Sequence
from itertools import pairwise

from cliquebench.base.errors import Doubt
from cliquebench.formats.table.cells import NUMBER, is_whole
from cliquebench.formats.table.columns import Table, common
from cliquebench.formats.table.ends import FEWEST_ROWS
from cliquebench.formats.table.headers import Ends, key_of, likely_pairs, sure_pairs

_OR_EDGES = "If each row starts with an edge, give --columns 1,2."
_RELATIVE = "friend|follow|parent|child|cit|ref|neighbo|other|manager|partner|node|vertex"
Rows = Sequence[Sequence[str]]


def check_shape(table: Table, by_blanks: bool) -> None:
    rows, widths = table.rows, {len(row) for row in table.rows}
    if not rows or max(widths) < 3:
        return
    if len(rows) == 2 and len(widths) == 1 and min(widths) > 4 and not table.header:
        raise Doubt(f"these seem to be two rows of ends. Give --format edge-index. {_OR_EDGES}")
    if len(rows) > 2 and _is_incidence(rows):
        raise Doubt(
            "this looks like a matrix that is not square. If its rows and columns are two sides of "
            f"a graph, give --format biadjacency. {_OR_EDGES}"
        )
    if by_blanks and _has_split_names(table):
        raise Doubt(
            "the names seem to hold spaces, and only spaces part the two ends. "
            f"Save the file with tabs or commas between them. {_OR_EDGES}"
        )
    if not table.header and (_lists_vertices(rows, widths) or _are_even_lists(table, widths)):
        raise Doubt(
            f"{'the rows differ in length, and ' * (len(widths) > 1)}all the cells look like "
            "vertices. If each row is a vertex and its neighbours, give --format adjlist. Rows of "
            f"cliques, or of neighbours alone, must first be turned into edges. {_OR_EDGES}"
        )


def _is_incidence(rows: Rows) -> bool:
    """Tells whether the rows look like a matrix, such as an incidence matrix.

    After an optional row name, all cells must be numbers. They must be only zeros and ones, or have
    many zeros even in the first two columns.
    """
    named = not all(NUMBER.fullmatch(row[0]) for row in rows if row)
    if not named and len({row[0] for row in rows if row}) == len(rows) > 3:
        named = min(map(len, rows)) > 4
    values = [row[named:] for row in rows]
    if min(map(len, values)) < 3 or not all(NUMBER.fullmatch(c) for row in values for c in row):
        return False
    zeros = [[not cell.strip("0.,e+") for cell in row] for row in values]
    both_often_zero = all(4 * sum(row[i] for row in zeros) >= len(rows) for i in (0, 1))
    binary = {cell.removesuffix(".0") for row in values for cell in row} == {"0", "1"}
    return binary or (both_often_zero and 3 * sum(map(sum, zeros)) > sum(map(len, zeros)))


def _has_split_names(table: Table) -> bool:
    rows, (first, second) = table.rows, table[0, 1]
    if all(row[-1:] == ["{}"] for row in rows):
        return any(len(row) > 3 for row in rows)
    are_linked = 2 * common(first, second) >= min(len(first.values), len(second.values))
    if len(rows) < FEWEST_ROWS or first.kind != "text" or are_linked or table.header:
        return False
    names = first.values | second.values
    recur = any(column.kind == "text" and column.values & names for column in table.columns[2:])
    return recur and {len(row) for row in rows} != {3}


def _lists_vertices(rows: Rows, widths: set[int]) -> bool:
    if len(widths - {1}) < 3:
        return False
    further = [cell for row in rows for cell in row[2:] if cell]
    ends = {cell for row in rows for cell in row[:2]}
    if max(widths) > 5 and all(map(is_whole, [*ends, *further])):
        return True
    return len(set(further)) > 2 and 2 * sum(cell in ends for cell in further) > len(further)


def _are_even_lists(table: Table, widths: set[int]) -> bool:
    """Tells whether rows of one length are sets of vertices, as a list of cliques has them."""
    rows, pairs = table.rows, pairwise(table.columns)
    if len(widths) > 1 or len(rows) <= FEWEST_ROWS or any(len({*row}) < len(row) for row in rows):
        return False
    if not all(2 * common(a, b) >= min(len(a.values), len(b.values)) for a, b in pairs):
        return False
    if not all(is_whole(cell) for row in rows for cell in row):
        return all(column.kind == "text" for column in table.columns)
    return all(int(a) < int(b) for row in rows for a, b in pairwise(row))


def note_two_sides(table: Table, ends: Ends, notes: list[str]) -> None:
    """Warns if columns such as `dish_id,spice_id` seem to be the two sides of a bipartite graph.

    It does so only if both columns are numbered from 0 or 1, so that their ids collide.
    """
    one, two = table[ends]
    keys = [key_of(column.name) for column in (one, two)]
    are_ids = all(
        key.endswith("id") and key != "id" and not re.search(_RELATIVE, key) for key in keys
    )
    if (
        not are_ids
        or any((*sure_pairs(keys), *likely_pairs([one.name, two.name])))
        or keys[0] in keys[1]
    ):
        return
    if common(one, two) and all(c.kind == "numbers" and c.values & {"0", "1"} for c in (one, two)):
        notes.append(
            f"{table.title(*ends)} were read as one set of vertices. "
            "If they number two kinds of thing, give --format bipartite"
        )
