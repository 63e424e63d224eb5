"""Labels as cells of a spreadsheet, where one that starts like a formula would be run."""

import csv
import re

_FORMULA = re.compile(r"'*\s*[-+=@]")
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")


def guarded(label: str) -> str:
    """An apostrophe keeps it text. One that has apostrophes there already gets another."""
    return f"'{label}" if _FORMULA.match(label) and not _NUMBER.fullmatch(label) else label


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def cells_of(line: str, delimiter: str = ",") -> list[str]:
    """The labels in a line of CSV. Empty cells, with which spreadsheets pad short rows, go."""
    try:
        cells = next(csv.reader([line], delimiter=delimiter), [])
    except csv.Error:
        return [line]
    return [unguarded(cell) for cell in cells if cell]
