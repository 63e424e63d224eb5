"""Do a table's rows have the shape of edges at all?"""

from cliquebench.base.errors import Doubt
from cliquebench.formats.table.cells import NUMBER, is_whole
from cliquebench.formats.table.columns import columns_of, shared

_OR_EDGES = "If each row starts with an edge, give --columns 1,2."


def check_shape(rows: list[list[str]], by_blanks: bool, has_header: bool) -> None:
    widths = {len(row) for row in rows}
    if not rows or max(widths) < 3:
        return
    cells = [cell for row in rows for cell in row]
    numbers = all(NUMBER.fullmatch(cell) for cell in cells)
    if len(rows) == 2 and len(widths) == 1 and min(widths) > 4 and not has_header:
        raise Doubt(f"these seem to be two rows of ends. Give --format edge-index. {_OR_EDGES}")
    if len(rows) > 2 and _is_incidence(rows):
        raise Doubt(
            "this looks like a matrix that is not square. If its rows and columns are two sides of "
            f"a graph, give --format biadjacency. {_OR_EDGES}"
        )
    if by_blanks and _has_split_names(rows, numbers):
        raise Doubt(
            "the names seem to hold spaces, and only spaces part the two ends. "
            f"Save the file with tabs or commas between them. {_OR_EDGES}"
        )
    if not has_header and _lists_vertices(rows, widths):
        raise Doubt(
            "the rows differ in length, and all their cells look like vertices. If each is a "
            f"vertex and its neighbours, give --format adjlist. {_OR_EDGES}"
        )


def _is_incidence(rows: list[list[str]]) -> bool:
    """Numbers after the row's name, if it has one, and zeros in the very columns of the ends."""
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


def _has_split_names(rows: list[list[str]], numbers: bool) -> bool:
    if numbers:
        return False
    if all(row[-1:] == ["{}"] for row in rows):
        return any(len(row) > 3 for row in rows)
    first, second, *_ = columns = columns_of(rows)
    if len(rows) < 4 or first.kind != "text" or shared(first, second) >= 0.2:
        return False
    names = first.values | second.values
    recur = any(column.kind == "text" and column.values & names for column in columns[2:])
    is_triple = {len(row) for row in rows} == {3}
    return recur and not is_triple


def _lists_vertices(rows: list[list[str]], widths: set[int]) -> bool:
    if len(widths - {1}) < 3:
        return False
    further = [cell for row in rows for cell in row[2:] if cell]
    ends = {cell for row in rows for cell in row[:2]}
    if max(widths) > 5 and all(map(is_whole, [*ends, *further])):
        return True
    return len(set(further)) > 2 and 2 * sum(cell in ends for cell in further) > len(further)
