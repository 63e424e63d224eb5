"""Writes and reads labels as cells of a spreadsheet.

A label that starts like a formula needs care, because the spreadsheet would run it.
"""

import csv
import re

from cliquebench.formats.table.cells import ERRORS, NO_VALUE, is_delimiter_hint
from cliquebench.graph.labels import Labels

_FORMULA = re.compile(r"'*\s*[-+=@]")
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
_WIDENED = re.compile(r"[0-9]+\.0")  # as a data frame writes a column that has gaps
_MISSING = {word.casefold() for word in (*NO_VALUE, *ERRORS)}
_FAILED_FORMULA = re.compile(r"\s*#(N/A|[A-Z/0]+[!?])")


def guarded(label: str) -> str:
    """Returns the label with an apostrophe in front, if a spreadsheet would run it as a formula.

    Such a label gets one more apostrophe even if it has some already, so that it can be read back.
    """
    return f"'{label}" if _FORMULA.match(label) and not _NUMBER.fullmatch(label) else label


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def cells_of(line: str, delimiter: str = ",", spaced: bool = False) -> list[str]:
    """Returns the labels in a line of CSV.

    Empty cells are dropped, because spreadsheets pad short rows with them.
    """
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=spaced), [])
    except csv.Error:
        return [line]
    return [unguarded(cell) for cell in cells if cell]


def vertex_of(cell: str, labels: Labels) -> int | None:
    """Returns the vertex that a cell names, or None.

    An exact match is preferred. Otherwise the label may differ in blanks and accents.
    """
    if (vertex := labels.find(cell)) is not None:
        return vertex
    vertex = labels.find(_plain(cell))
    return labels.find_loosely(cell) if vertex is None and cell else vertex


def clique_of(cell: str) -> str:
    """Returns the clique's name in a cell, or "" if the cell stands for a missing value."""
    return "" if cell.strip().casefold() in _MISSING else _plain(cell)


def _plain(cell: str) -> str:
    plain = cell.strip()
    return plain.removesuffix(".0") if _WIDENED.fullmatch(plain) else plain


def is_remark(line: str) -> bool:
    """Tells whether a line is a comment or Excel's `sep=;`.

    A row that starts with a failed formula, such as `#N/A`, is an error and not a comment.
    """
    commented = line.lstrip().startswith("#") and not _FAILED_FORMULA.match(line)
    return commented or bool(is_delimiter_hint(line))
